"""The results of limit analysis, and the pressure on the centring."""

from typing import Annotated, Literal

from msgspec import UNSET, UnsetType

from graphostatics.results.centring import CentringFrameResults
from graphostatics.results.common import Stretch
from graphostatics.results.quantities import Deflection, Ratio, Size, Stress, Thrust, X, Y, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import ANGLE

Face = Literal["extrados", "intrados", "axis", "left", "right"]


class HingePoint(Record, kw_only=True):
    """Where the thrust line touches a face; with `limits.strength`, the middle of the crushed block at that face.

    x: Of the point.
    y: Its height.
    face: The one that it touches; "axis" for a hinge that was built, and "left" or "right" in a pier.
    """

    x: X
    y: Y
    face: Face


class LimitLineResult(Record, kw_only=True):
    """A thrust line that just stays in the ring.

    H: Its thrust at the left springing.
    friction_needed: The greatest shear over compression in any joint.
    sliding_x: Where that joint is.
    slides: Whether that is more than `limits.friction`.
    hinges: Where the line touches a face.
    """

    H: Thrust
    friction_needed: Ratio
    sliding_x: X
    slides: bool | UnsetType = UNSET
    hinges: list[HingePoint]


class LimitLineResults(Record, kw_only=True):
    """Those of the lines that exist.

    least: The line of least thrust.
    greatest: The line of greatest thrust.
    thinnest: The one line in the thinnest ring that stands.
    """

    least: LimitLineResult | UnsetType = UNSET
    greatest: LimitLineResult | UnsetType = UNSET
    thinnest: LimitLineResult | UnsetType = UNSET


class CollapseResult(Record, kw_only=True):
    """The collapse under traffic. In a viaduct it is that of the whole row, and x counts along the row.

    factor: On the traffic, in its worst position; 0 if the arch can carry none, null if no mechanism forms.
    factor_with_friction: The same, with every joint's force within its friction angle.
    H: The thrust on the left abutment at collapse. This key and those below need a mechanism.
    friction_needed: The greatest shear over compression in any joint of the line at `factor`.
    sliding_x: Where that joint is.
    slides: Whether that is more than `limits.friction`.
    hinges: Of the mechanism.
    axles: Where the axles stand.
    uniform: Where the uniform load stands.
    vehicle: The one that governs, if the vehicles have names.
    """

    factor: Ratio | None
    factor_with_friction: Ratio | UnsetType | None = UNSET
    H: Thrust | UnsetType = UNSET
    friction_needed: Ratio | UnsetType = UNSET
    sliding_x: X | UnsetType = UNSET
    slides: bool | UnsetType = UNSET
    hinges: list[HingePoint] | UnsetType = UNSET
    axles: list[X] | UnsetType = UNSET
    uniform: list[Stretch] | UnsetType = UNSET
    vehicle: str | UnsetType = UNSET


class TiltResult(Record, kw_only=True):
    """The collapse under a sideways force on every weight. In a viaduct it is that of the whole row.

    acceleration: The least, either way, as a share of g; 0 if the arch does not stand, null if no mechanism forms.
    acceleration_with_friction: The same, with every joint's force within its friction angle.
    angle: The tilt of the ground that does the same. This key and those below need a mechanism.
    direction: In which the weights are pushed: the side that is tilted down. Of two equal ones, "right".
    hinges: Of the mechanism.
    """

    acceleration: Ratio | None
    acceleration_with_friction: Ratio | UnsetType | None = UNSET
    angle: Annotated[float, measured(ANGLE)] | UnsetType = UNSET
    direction: Literal["left", "right"] | UnsetType = UNSET
    hinges: list[HingePoint] | UnsetType = UNSET


class SpreadingResult(Record, kw_only=True):
    """The collapse on supports that move apart, each by half of the spread.

    at_collapse: How much the span has grown; 0 if the arch does not stand.
    at_collapse_with_friction: The same, or less if a joint slides before.
    share_of_span: `at_collapse` over the span of the axis.
    H_first: The thrust on the left support as it begins to move. This key and those below need an arch that stands.
    H: That thrust at collapse; null if it has no bound.
    crown_drop: Of the extrados at mid-span, at collapse.
    ends_by: "hinge" if a further one makes a mechanism; "snap-through" if the three can no longer reach across.
    hinges: Where they are at collapse, with the further one; on a symmetric arch, with both that may open.
    """

    at_collapse: Size
    at_collapse_with_friction: Size | UnsetType = UNSET
    share_of_span: Ratio
    H_first: Thrust | UnsetType = UNSET
    H: Thrust | UnsetType | None = UNSET
    crown_drop: Deflection | UnsetType = UNSET
    ends_by: Literal["hinge", "snap-through"] | UnsetType = UNSET
    hinges: list[HingePoint] | UnsetType = UNSET


class LimitResults(Record, kw_only=True):
    """The limit analysis under `limits.case`.

    fits: Whether any thrust line of `limits.case` stays in the ring. The verdict tries the other loads too.
    H_min: The least thrust at the left springing; null if no line fits.
    H_max: The greatest thrust; null too if it has no bound.
    thickness_factor: The ring's thickness over the least that holds a line; null if it has no bound.
    least_thickness: That least thickness, at the crown; null if no ring would do.
    stands_with_friction: Whether such a line fits with no joint sliding, given `limits.friction`.
    verdicts: The same in sentences.
    lines: The limit thrust lines.
    collapse: With [traffic].
    tilt: With `limits.tilt`.
    spreading: With `limits.spreading`.
    """

    fits: bool
    H_min: Thrust | None
    H_max: Thrust | None
    thickness_factor: Ratio | None
    least_thickness: Size | None
    stands_with_friction: bool | UnsetType = UNSET
    verdicts: list[str]
    lines: LimitLineResults
    collapse: CollapseResult | UnsetType = UNSET
    tilt: TiltResult | UnsetType = UNSET
    spreading: SpreadingResult | UnsetType = UNSET


class CentringSection(Record, kw_only=True):
    """The centring under one section.

    x: Of the section.
    pressure: The greatest there while the ring is laid, normal to the centring.
    """

    x: X
    pressure: Stress


class CentringResults(Record, kw_only=True):
    """The pressure of the voussoirs on the centring, and what its frames carry.

    pressure: The greatest anywhere.
    camber: By which to raise its crown: 0.003 of the clear span, and 0.0005 of the intrados' radius there.
    sections: The pressure at each section.
    frame: With centring.spacing: one frame.
    """

    pressure: Stress
    camber: Size
    sections: list[CentringSection]
    frame: CentringFrameResults | UnsetType = UNSET
