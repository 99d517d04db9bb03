"""The verdict: every check of every part, and what was not checked.

The results, the plates and the report all take it from here, so that they cannot disagree.
"""

import math
from collections.abc import Sequence

from msgspec import Struct

from graphostatics.drawing.lettering import plain
from graphostatics.drawing.translator import Translator
from graphostatics.results.common import CheckResult, VerdictResult
from graphostatics.tables import Table, utilisation_text

MOST_NAMED = 6  # failing checks, beside the governing one
TIE_TOLERANCE = 1e-4  # of checks whose utilisations differ by less than this share, the first governs


class Check(Struct, frozen=True):
    """One limit of one part, at the place and under the loads that are worst for it. The words are translated."""

    part: str  # such as "ring"
    limit: str  # such as "compression"
    utilisation: float  # 1 at the limit; infinite where it has no bound
    where: str  # such as "at x = 3.00 m"
    under: str  # the loads, such as "dead + traffic"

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
            utilisation=finite_or_none(self.utilisation),
            holds=self.holds,
            where=plain(self.where),
            under=plain(self.under),
        )


class Omission(Struct, frozen=True):
    """What was not checked, and how it could be."""

    subject: str
    remedy: str

    def __str__(self) -> str:
        capitalised = self.subject[:1].upper() + self.subject[1:]
        return f"{capitalised}: {self.remedy}."


def cannot_be_checked(say: Translator, subject: str) -> Omission:
    """The omission of something that cannot be checked at all."""
    return Omission(subject, say("no key checks this"))


def needs_key(say: Translator, subject: str, key: str) -> Omission:
    """The omission of something that would be checked if the file gave this key."""
    return Omission(subject, say("give {key}", key=key))


class Verdict(Struct, frozen=True):
    say: Translator
    checks: Sequence[Check]
    omissions: Sequence[Omission]

    @property
    def holds(self) -> bool | None:
        """Whether every check holds; None if nothing was checked."""
        if not self.checks:
            return None
        return all(check.holds for check in self.checks)

    @property
    def _failing(self) -> list[Check]:
        return [check for check in self.checks if not check.holds]

    @property
    def governing(self) -> Check | None:
        """The check with the greatest utilisation. In a tie, one that fails goes before one that just holds."""
        candidates = self._failing or self.checks
        greatest = max((check.utilisation for check in candidates), default=0.0)
        for check in candidates:
            if check.utilisation >= greatest * (1 - TIE_TOLERANCE):
                return check
        return None

    def results(self) -> VerdictResult:
        governing = self.governing
        utilisations = [check.utilisation for check in self.checks]
        return VerdictResult(
            holds=self.holds,
            utilisation=finite_or_none(max(utilisations)) if utilisations else None,
            governing=governing.name if governing else None,
            checks=[check.result() for check in self.checks],
            not_checked=[plain(str(omission)) for omission in self.omissions],
        )

    @property
    def headline(self) -> str:
        say = self.say
        if self.holds is None:
            return say("Verdict: none, as nothing was checked")
        if self.holds:
            return say("Verdict: holds in all that was checked")
        return say("Verdict: DOES NOT HOLD")

    @property
    def paragraphs(self) -> list[str]:
        """The verdict as a plate letters it, with the headline first."""
        subjects = "; ".join(omission.subject for omission in self.omissions)
        not_checked = self.say("Not checked: {subjects}.", subjects=subjects)
        return [self.headline, *self._reasons, not_checked]

    @property
    def chapter(self) -> list[str | Table]:
        """The verdict as the report sets it out."""
        blocks: list[str | Table] = [f"{self.headline}."]
        if self.checks:
            blocks += self._reasons
            blocks.append(self.table)
        blocks.append(self.say("Not checked:"))
        blocks += [f"– {omission}" for omission in self.omissions]
        return blocks

    @property
    def table(self) -> Table:
        """A row for each check."""
        say = self.say
        headings = [say("Check"), say("Where"), say("Under"), say("Utilisation"), say("Holds")]
        rows = []
        for check in self.checks:
            holds = say("yes") if check.holds else say("NO")
            rows.append([check.name, check.where, check.under, self._utilisation_text(check), holds])
        return Table(say("Checks"), headings, rows, text_columns=3)

    @property
    def _reasons(self) -> list[str]:
        """One paragraph on the governing check and on any others that fail; none if nothing was checked."""
        say = self.say
        governing = self.governing
        if governing is None:
            return []
        paragraph = say(
            "Governing: {name}, {where}; utilisation {used}.",
            name=governing.name,
            used=self._utilisation_text(governing),
            where=governing.where,
        )
        also_failing = [check.name for check in self._failing if check is not governing]
        if also_failing:
            names = "; ".join(also_failing[:MOST_NAMED])
            if len(also_failing) > MOST_NAMED:
                names += say("; and {more} more", more=len(also_failing) - MOST_NAMED)
            paragraph += say(" Failing too: {names}.", names=names)
        return [paragraph]

    def _utilisation_text(self, check: Check) -> str:
        if check.utilisation == math.inf:
            return self.say("unbounded")
        return self.say.local(utilisation_text(check.utilisation))


def finite_or_none(utilisation: float) -> float | None:
    """The number as the results give it: None if it is not finite, since JSON has no infinity."""
    return float(utilisation) if math.isfinite(utilisation) else None
