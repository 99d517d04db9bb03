"""The verdict: every check of every part, and what was not checked.

The results, the plates and the report all take it from here, so that they cannot disagree.
"""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from msgspec import UNSET, Struct

from graphostatics.drawing.lettering import plain
from graphostatics.drawing.translator import Translator
from graphostatics.results.common import CheckResult, ClassResult, RatingResult, VerdictResult
from graphostatics.tables import Table

if TYPE_CHECKING:
    from graphostatics.drawing.figure import Figure
    from graphostatics.figures.parts.options import PlateOptions
    from graphostatics.studies.working import Working

MOST_NAMED = 6  # failing checks, beside the governing one
TIE_TOLERANCE = 1e-4  # of checks whose utilisations differ by less than this share, the first governs


class Check(Struct, frozen=True):
    """One limit of one part, at the place and under the loads that are worst for it. The words are translated."""

    part: str  # such as "ring"
    limit: str  # such as "compression"
    utilisation: float  # 1 at the limit; infinite where it has no bound
    where: str  # such as "at x = 3.00 m"
    under: str  # the loads, such as "dead + traffic"
    # These two are called only for a report, and only while the study lives.
    working: Callable[["PlateOptions"], "Working"]
    overview: Callable[["PlateOptions"], "Figure"] | None = None  # the whole structure, if the working shows a part
    bears_traffic: bool = True  # False for a part that is gone by then, and so says nothing of which class may cross

    @property
    def name(self) -> str:
        return f"{self.part}, {self.limit}"

    @property
    def unnumbered_part(self) -> str:
        """The same for all spans, and for all piers."""
        return re.sub(r"\d", "", self.part)

    @property
    def holds(self) -> bool:
        return bool(self.utilisation <= 1)

    def utilisation_text(self, say: Translator) -> str:
        return say.utilisation(self.utilisation)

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
    rating: "Rating | None" = None
    names_loads: bool = False  # its paragraphs say which loads govern, as they must where vehicles differ
    lacks_ring: bool = False  # lesser parts of an arch are checked, but not its ring: it may fail, but cannot hold

    @property
    def holds(self) -> bool | None:
        """Whether every check holds; None if nothing was checked, or if none fails but the ring has none."""
        if self._failing:
            return False
        return True if self.checks and not self.lacks_ring else None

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

    @property
    def worst_first(self) -> list[Check]:
        """The governing check, then the others that fail, and then those that hold; each from the worst down."""
        governing = self.governing

        def rank(check: Check) -> tuple[bool, bool, float]:
            without_noise = round(check.utilisation, 6)
            return check is not governing, check.holds, -without_noise

        return sorted(self.checks, key=rank)

    def results(self) -> VerdictResult:
        governing = self.governing
        utilisations = [check.utilisation for check in self.checks]
        return VerdictResult(
            holds=self.holds,
            utilisation=finite_or_none(max(utilisations)) if utilisations else None,
            governing=governing.name if governing else None,
            checks=[check.result() for check in self.checks],
            not_checked=[plain(str(omission)) for omission in self.omissions],
            rating=self.rating.results() if self.rating else UNSET,
        )

    @property
    def headline(self) -> str:
        say = self.say
        if not self.checks:
            return say("Verdict: none, as nothing was checked")
        if self.holds is None:
            return say("Verdict: none, as the ring was not checked")
        if self.holds:
            return say("Verdict: holds in all that was checked")
        return say("Verdict: DOES NOT HOLD")

    @property
    def paragraphs(self) -> list[str]:
        """The verdict as a plate letters it, with the headline first."""
        subjects = "; ".join(omission.subject for omission in self.omissions)
        not_checked = self.say("Not checked: {subjects}.", subjects=subjects)
        rating = [self.rating.paragraph] if self.rating else []
        return [self.headline, *self._reasons, *rating, not_checked]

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
            used=governing.utilisation_text(say),
            where=governing.where,
        )
        if self.names_loads:
            paragraph += say(" Under {loads}.", loads=governing.under)
        also_failing = [check.name for check in self._failing if check is not governing]
        if also_failing:
            names = "; ".join(also_failing[:MOST_NAMED])
            if len(also_failing) > MOST_NAMED:
                names += say("; and {more} more", more=len(also_failing) - MOST_NAMED)
            paragraph += say(" Failing too: {names}.", names=names)
        return [paragraph]


class Rating(Struct, frozen=True):
    """Which class of traffic may cross: the governing check of the whole verdict under each class that was tried."""

    say: Translator
    governing_checks: Mapping[str, Check]  # by the class's name, from the heaviest down to the first that holds

    @property
    def lightest_failing(self) -> str | None:
        failing = [name for name, check in self.governing_checks.items() if not check.holds]
        return failing[-1] if failing else None

    @property
    def heaviest(self) -> str | None:
        """The heaviest class that holds."""
        return next((name for name, check in self.governing_checks.items() if check.holds), None)

    def results(self) -> RatingResult:
        classes = [
            ClassResult(
                name=name,
                utilisation=finite_or_none(check.utilisation),
                holds=check.holds,
                governing=check.name,
                where=plain(check.where),
                under=plain(check.under),
            )
            for name, check in self.governing_checks.items()
        ]
        return RatingResult(heaviest=self.heaviest, classes=classes)

    @property
    def paragraph(self) -> str:
        """The answer, and why the next heavier class may not cross."""
        say = self.say
        if self.heaviest:
            used = self.governing_checks[self.heaviest].utilisation_text(say)
            text = say(
                "Heaviest class of CS~454 that may cross: {name}; utilisation {used}.", name=self.heaviest, used=used
            )
        else:
            text = say("No class of CS~454 may cross.")
        if self.lightest_failing:
            check = self.governing_checks[self.lightest_failing]
            text += say(
                " Under {name}: {check}; utilisation {used}.",
                name=self.lightest_failing,
                check=check.name,
                used=check.utilisation_text(say),
            )
        return text

    @property
    def table(self) -> Table:
        """A row for each class."""
        say = self.say
        headings = [say("Class"), say("Check"), say("Under"), say("Utilisation"), say("Holds")]
        rows = []
        for name, check in self.governing_checks.items():
            holds = say("yes") if check.holds else say("NO")
            rows.append([name, f"{check.name}, {check.where}", check.under, check.utilisation_text(say), holds])
        return Table(say("Classes of CS~454"), headings, rows, text_columns=3)


def finite_or_none(utilisation: float) -> float | None:
    """The number as the results give it: None if it is not finite, since JSON has no infinity."""
    return float(utilisation) if math.isfinite(utilisation) else None
