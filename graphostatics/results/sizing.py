"""The first sizes of an arch, by the allowable-stress rules of 1911."""

from typing import Annotated, Literal

from msgspec import UNSET, UnsetType

from graphostatics.results.quantities import Magnitude, Ratio, Size, Stress, Thrust, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import LINE_LOAD, STRESS

LineLoad = Annotated[float, measured(LINE_LOAD, "down")]
TensileStress = Annotated[float, measured(STRESS, "tension")]


class FirstThicknesses(Record, kw_only=True):
    """What each of Melan's formulas asks for at one place. None of them alone makes a ring that holds.

    crown: For the allowable stress (eq. 18 or 25; at a hinge, 13 or 23); null if the ring's own weight exceeds that.
    crown_no_tension: So that the traffic opens no joint of a fixed ring (eq. 20).
    haunch: For the allowable stress at the quarter points of a three-hinged ring (eq. 21 or 28).
    haunch_no_tension: So that the traffic opens no joint there (eq. 22).
    springing: For the allowable stress at a hinge, under the direct force.
    """

    crown: Size | UnsetType | None = UNSET
    crown_no_tension: Size | UnsetType = UNSET
    haunch: Size | UnsetType = UNSET
    haunch_no_tension: Size | UnsetType = UNSET
    springing: Size | UnsetType = UNSET


class SteelSizes(Record, kw_only=True):
    """The steel at both faces together, in per cent of the file's section: at a fixed crown, or at a hinged haunch.

    depth: The depth d′ of plain concrete that has the allowable stress (eq. 25 or 28).
    percent_given: What the file has.
    percent_compression: What makes the file's thickness act as d′ (eq. 26).
    percent_tension: With stresses.allowable_steel: the least for the tension; 0 if there is none (eq. 27 or 29).
    percent_ribs: With that and [ribs]: the least for their load (eq. 30 or 31); null if no amount is enough.
    tensile_stress: In the file's steel (eq. 27 or 29).
    rib_stress: With [ribs]: the compression in the file's steel (eq. 30 or 31).
    """

    depth: Size
    percent_given: Ratio
    percent_compression: Ratio
    percent_tension: Ratio | UnsetType = UNSET
    percent_ribs: Ratio | UnsetType | None = UNSET
    tensile_stress: TensileStress
    rib_stress: Stress | UnsetType = UNSET


class SizedRing(Record, kw_only=True):
    """A ring for `arch.thickness`: the first sizes, thickened until its joints and stresses hold under all the loads.

    crown: Its thickness at the crown.
    haunch: At the quarter points of the span.
    springing: At the springings.
    utilisation: The greatest of those checks, by the exact analysis.
    still_failing: The other checks of the verdict that fail with this ring, such as those of the abutments.
    """

    crown: Size
    haunch: Size
    springing: Size
    utilisation: Ratio
    still_failing: list[str]


class RuleOfThumb(Record, kw_only=True):
    """One empirical rule. It is no limit.

    part: What it sizes: the thickness of the crown, that of an abutment or a pier at the springing, or the clear span.
    rule: Whose it is.
    meant_for: The bridges from which it was drawn.
    size: By the rule; null outside its range, or if the file lacks what it needs.
    computed: The same part of `ring`; null where there is none.
    given: The same part in the file; null where there is none.
    """

    part: Literal["crown", "abutment", "pier", "span"]
    rule: str
    meant_for: str
    size: Size | None
    computed: Size | None
    given: Size | None


class SizingResults(Record, kw_only=True):
    """First sizes. They are no checks, and the verdict does not rest on them.

    whole_span: The traffic p on the whole span, as a uniform load on the strip.
    half_span: The traffic p₁ on half of it, likewise.
    crown_radius: Of the mean load's thrust line, or as stated.
    H: With traffic on the whole span, from that radius (Melan, eq. 12).
    springing_force: Under the same load.
    thickness: By each formula.
    steel: Of a reinforced ring.
    ring: With stresses.allowable: one that holds; null if none was found.
    rules: The rules of thumb. Where the formulas do not apply, only these are given, and a note says why.
    """

    whole_span: LineLoad | UnsetType = UNSET
    half_span: LineLoad | UnsetType = UNSET
    crown_radius: Size | UnsetType = UNSET
    H: Thrust | UnsetType = UNSET
    springing_force: Magnitude | UnsetType = UNSET
    thickness: FirstThicknesses | UnsetType = UNSET
    steel: SteelSizes | UnsetType = UNSET
    ring: SizedRing | UnsetType | None = UNSET
    rules: list[RuleOfThumb]
