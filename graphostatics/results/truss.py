"""The results of a truss."""

from typing import Literal

from msgspec import UNSET, UnsetType, field

from graphostatics.results.quantities import BendingMoment, ForceRight, ForceUp, Magnitude, Size, Tension
from graphostatics.results.record import Record


class TrussSupport(Record, kw_only=True):
    """One support.

    joint: The name of its joint.
    right: The horizontal reaction.
    up: The vertical reaction.
    """

    joint: str
    right: ForceRight
    up: ForceUp


class BarForce(Record, kw_only=True):
    """One bar.

    from: The name of its first joint.
    to: That of its second.
    length: Between them.
    tension: Its force; the mean, if a load stands on it.
    M: With a load on it, its moment of greatest size.
    tension_max: Its greatest force, then.
    tension_min: Its least force, then.
    """

    start: str = field(name="from")
    end: str = field(name="to")
    length: Size
    tension: Tension
    M: BendingMoment | UnsetType = UNSET
    tension_max: Tension | UnsetType = UNSET
    tension_min: Tension | UnsetType = UNSET


class MechanismAtRest(Record, kw_only=True):
    """How a truss that is a mechanism stands under one case.

    equilibrium: "stable" if it returns when it is moved a little, "unstable" if it may go on, and else "neutral".
    unbalanced: The greatest force on a joint that is left over, since the coordinates are rounded.
    """

    equilibrium: Literal["stable", "neutral", "unstable"]
    unbalanced: Magnitude


class TrussCase(Record, kw_only=True):
    """A truss under one case.

    supports: In the file's order.
    bars: In the file's order.
    mechanism: If the truss is one.
    """

    supports: list[TrussSupport]
    bars: list[BarForce]
    mechanism: MechanismAtRest | UnsetType = UNSET


class TrussResults(Record, kw_only=True):
    """The results of a truss.

    cases: Each case on its own, and each combination.
    """

    cases: dict[str, TrussCase]
