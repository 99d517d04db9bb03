"""The verdict: every check of every part, and what was not checked. All that says "holds" speaks from here."""

import math
from collections.abc import Sequence

from msgspec import Struct

from graphostatics.drawing.lettering import plain
from graphostatics.drawing.translator import Translator
from graphostatics.results.common import CheckResult, VerdictResult
from graphostatics.tables import Table, utilisation_text

MOST_NAMED = 6
TIE = 1e-4  # of checks that are as near their limits as this, the first is named


class Check(Struct, frozen=True):
    part: str
    limit: str
    utilisation: float  # 1 is the limit; infinite where it has no bound
    where: str
    under: str

    @property
    def name(self) -> str:
        return f"{self.part}, {self.limit}"

    @property
    def holds(self) -> bool:
        return bool(self.utilisation <= 1)

    def result(self) -> CheckResult:
        return CheckResult(
            name=self.name,
            part=self.part,
            utilisation=bounded(self.utilisation),
            holds=self.holds,
            where=plain(self.where),
            under=plain(self.under),
        )


class Omission(Struct, frozen=True):
    """What was not checked, and how it could be."""

    subject: str
    remedy: str

    def __str__(self) -> str:
        return f"{self.subject[:1].upper()}{self.subject[1:]}: {self.remedy}."


def not_offered(say: Translator, subject: str) -> Omission:
    return Omission(subject, say("no key checks this"))


def needs_key(say: Translator, subject: str, key: str) -> Omission:
    return Omission(subject, say("give {key}", key=key))


class Verdict(Struct, frozen=True):
    say: Translator
    checks: Sequence[Check]
    omissions: Sequence[Omission]

    @property
    def holds(self) -> bool | None:
        return all(check.holds for check in self.checks) if self.checks else None

    @property
    def governing(self) -> Check | None:
        candidates = [check for check in self.checks if not check.holds] or self.checks
        greatest = max((check.utilisation for check in candidates), default=0.0)
        return next((check for check in candidates if check.utilisation >= greatest * (1 - TIE)), None)

    def results(self) -> VerdictResult:
        governing = self.governing
        return VerdictResult(
            holds=self.holds,
            utilisation=bounded(max(check.utilisation for check in self.checks)) if self.checks else None,
            governing=governing.name if governing else None,
            checks=[check.result() for check in self.checks],
            not_checked=[plain(str(omission)) for omission in self.omissions],
        )

    def _number(self, check: Check) -> str:
        if check.utilisation == math.inf:
            return self.say("unbounded")
        return self.say.local(utilisation_text(check.utilisation))

    @property
    def headline(self) -> str:
        say = self.say
        if self.holds is None:
            return say("Verdict: none, as nothing was checked")
        if self.holds:
            return say("Verdict: holds in all that was checked")
        return say("Verdict: DOES NOT HOLD")

    @property
    def _reasons(self) -> list[str]:
        say = self.say
        if (governing := self.governing) is None:
            return []
        text = say(
            "Governing: {name}, {where}; utilisation {used}.",
            name=governing.name,
            used=self._number(governing),
            where=governing.where,
        )
        if others := [check.name for check in self.checks if not check.holds and check is not governing]:
            names = "; ".join(others[:MOST_NAMED])
            if more := len(others[MOST_NAMED:]):
                names += say("; and {more} more", more=more)
            text += say(" Failing too: {names}.", names=names)
        return [text]

    @property
    def paragraphs(self) -> list[str]:
        """For a plate, with the headline first."""
        subjects = "; ".join(each.subject for each in self.omissions)
        omitted = self.say("Not checked: {subjects}.", subjects=subjects)
        return [self.headline, *self._reasons, omitted]

    @property
    def table(self) -> Table:
        say = self.say
        headings = [say("Check"), say("Where"), say("Under")]
        headings += [say("Utilisation"), say("Holds")]
        rows = [
            [each.name, each.where, each.under, self._number(each), say("yes") if each.holds else say("NO")]
            for each in self.checks
        ]
        return Table(say("Checks"), headings, rows, names=3)

    @property
    def chapter(self) -> list[str | Table]:
        """For the report."""
        heading = self.say("Not checked:")
        checked: list[str | Table] = [*self._reasons, self.table] if self.checks else []
        return [f"{self.headline}.", *checked, heading, *(f"– {each}" for each in self.omissions)]


def bounded(utilisation: float) -> float | None:
    return float(utilisation) if math.isfinite(utilisation) else None
