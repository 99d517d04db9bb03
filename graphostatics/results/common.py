"""The results that every structure has: those that come before its own, and those that come after."""

from msgspec import UNSET, UnsetType, field

from graphostatics.results.quantities import Ratio, X
from graphostatics.results.record import Record


class Stretch(Record, kw_only=True):
    """A part of the span.

    from: Where it begins.
    to: Where it ends.
    """

    start: X = field(name="from")
    end: X = field(name="to")


class UnitNames(Record, kw_only=True):
    """The file's units.

    length: Of every length in the results.
    force: Of every force.
    stress: Of stresses in printed tables and CSV. Here they are in force per length squared.
    """

    length: str
    force: str
    stress: str


class Heading(Record, kw_only=True):
    """What the results are of.

    title: The file's title, or else its name.
    kind: The table that describes the structure, such as "arch".
    units: The file's units.
    """

    title: str
    kind: str
    units: UnitNames


class PlateDifference(Record, kw_only=True):
    """One plate against the analytical route.

    plate: Its name.
    difference: Between construction and analysis, as a share of the greatest result.
    """

    plate: str
    difference: Ratio


class Crosscheck(Record, kw_only=True):
    """The constructions against the analytical route.

    difference: The greatest of them all.
    plates: Each plate that has an analytical route.
    """

    difference: Ratio
    plates: list[PlateDifference]


class CheckResult(Record, kw_only=True):
    """One limit of one part.

    name: The part and the limit.
    part: Such as "ring" or "pier 2".
    utilisation: 1 is the limit; null if it has no bound.
    holds: Whether the utilisation is at most 1.
    where: The place that is worst off, in words.
    under: The loads that govern, in words.
    """

    name: str
    part: str
    utilisation: Ratio | None
    holds: bool
    where: str
    under: str


class ClassResult(Record, kw_only=True):
    """The verdict with one class of CS 454 as the only traffic.

    name: Such as "normal traffic" or "18 t".
    utilisation: The greatest of all the checks; null if it has no bound.
    holds: Whether every check holds.
    governing: The name of the check with that utilisation.
    where: The place that is worst off, in words.
    under: The loads that govern, in words.
    """

    name: str
    utilisation: Ratio | None
    holds: bool
    governing: str
    where: str
    under: str


class RatingResult(Record, kw_only=True):
    """Which traffic may cross.

    heaviest: The name of the heaviest class that holds; null if there is none.
    classes: From the heaviest down to that one. Each covers the lighter ones.
    """

    heaviest: str | None
    classes: list[ClassResult]


class VerdictResult(Record, kw_only=True):
    """The verdict.

    holds: True only if every check that was made holds; null if none could be made, or if hinges or a centring hold,
        but the ring has no check.
    utilisation: The greatest; null if it has no bound, or if nothing was checked.
    governing: The name of its check.
    checks: Every check of every part.
    not_checked: What was not checked, and the key that would let it be.
    rating: Of an arch with "CS 454" in `traffic.model`: the heaviest class that may cross.
    """

    holds: bool | None
    utilisation: Ratio | None
    governing: str | None
    checks: list[CheckResult]
    not_checked: list[str]
    rating: RatingResult | UnsetType = UNSET


class Conclusion(Record, kw_only=True):
    """What is said of the results.

    check: The constructions against the analytical route.
    verdict: Whether the structure holds.
    notes: What a reader must know of what was done to the input, or of an estimate.
    warnings: What was used as given, but deserves a second look.
    """

    check: Crosscheck
    verdict: VerdictResult
    notes: list[str]
    warnings: list[str]
