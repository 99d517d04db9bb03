"""The results of walls, abutments, piers and viaducts."""

from typing import Annotated, Generic, TypeVar

from msgspec import UNSET, UnsetType

from graphostatics.results.quantities import (
    BendingMoment,
    Compression,
    ForceDown,
    ForceRight,
    ForceUp,
    OffsetRight,
    Ratio,
    Size,
    Stress,
    Thrust,
    X,
    Y,
    measured,
)
from graphostatics.results.record import Record
from graphostatics.structures.quantities import ANGLE, LINE_LOAD, NUMBER

# A wall's forces are per unit of its length; those of an abutment or a pier are not.
Down = TypeVar("Down", bound=float)
Right = TypeVar("Right", bound=float)
WallDown = Annotated[float, measured(LINE_LOAD, "down")]
WallRight = Annotated[float, measured(LINE_LOAD, "to the right")]


class OnBase(Record, Generic[Down, Right], kw_only=True):
    """The force of a body on its base, under one arrangement of the loads. Of a broken base, the worse limiting case.

    N: Normal to the base.
    T: Along it.
    eccentricity: Of the force from the middle of the base; null if the body lifts off.
    pressure: The greatest on the ground; null if the body lifts off or tips over.
    least_pressure: At the other edge.
    bearing_length: How much of the base presses on the ground.
    friction_needed: The size of T over N.
    sliding_factor: The resistance, of the friction and any back face, over the push; null without either.
    overturning_factor: The holding over the tipping moment, about the worse edge; null if nothing tips.
    holds: Whether the whole body keeps all its limits, in its bed joints too.
    utilisation: The greatest of those limits; null if it has no bound.
    """

    N: Down
    T: Right
    eccentricity: OffsetRight | None
    pressure: Stress | None
    least_pressure: Stress
    bearing_length: Size
    friction_needed: Ratio | None
    sliding_factor: Ratio | None
    overturning_factor: Ratio | None
    holds: bool
    utilisation: Ratio | None


class Stability(Record, Generic[Down, Right], kw_only=True):
    """A wall, an abutment or a pier.

    holds: Whether it holds in every row of `base`.
    governing: The name of the row that is worst.
    base: The force on the base, by the name of the loads.
    """

    holds: bool
    governing: str
    base: dict[str, OnBase[Down, Right]]


class Split(Record, kw_only=True):
    """One limiting case of a broken base.

    back_force: R₂, on the back face and parallel to the base.
    back_pressure: The mean on that face, with the earth's.
    N: Normal to the base.
    T: What is left along it.
    eccentricity: Of that force from the middle of the base; null if the body lifts off.
    pressure: The greatest under the base; null if the body lifts off or tips over.
    least_pressure: At the other edge.
    friction_needed: The size of T over N.
    """

    back_force: Compression
    back_pressure: Stress
    N: ForceDown
    T: ForceRight
    eccentricity: OffsetRight | None
    pressure: Stress | None
    least_pressure: Stress
    friction_needed: Ratio | None


class Splits(Record, kw_only=True):
    """How the resultant may split between the base and the back face.

    back_first: The back face takes all that it may.
    friction_first: The friction on the base takes all that it can.
    """

    back_first: Split
    friction_first: Split


class AbutmentStability(Stability[ForceDown, ForceRight], kw_only=True):
    """An abutment.

    broken_base: With `back_face`: both limiting cases of each row of `base`.
    """

    broken_base: dict[str, Splits] | UnsetType = UNSET


class AbutmentResults(Record, kw_only=True):
    """The abutments that the file describes.

    left: Under the left springing.
    right: Under the right springing.
    """

    left: AbutmentStability | UnsetType = UNSET
    right: AbutmentStability | UnsetType = UNSET


class SpanForces(Record, kw_only=True):
    """One arch of a viaduct.

    H_firm: The thrust that it would have on firm springings.
    H: Its thrust in the row.
    V_left: The vertical reaction at its left springing.
    V_right: That at its right springing.
    M_left: The bending moment at its left springing.
    M_crown: That at mid-span.
    M_right: That at its right springing.
    """

    H_firm: Thrust
    H: Thrust
    V_left: ForceUp
    V_right: ForceUp
    M_left: BendingMoment
    M_crown: BendingMoment
    M_right: BendingMoment


class PierMovement(Record, kw_only=True):
    """The top of one pier.

    x: Of its middle, along the row.
    sway: How far it moves; null without `arch.modulus`.
    turn: How far it turns, in radians; null likewise.
    """

    x: X
    sway: OffsetRight | None
    turn: Annotated[float, measured(NUMBER, "clockwise")] | None


class ViaductCase(Record, kw_only=True):
    """The row under one arrangement of the loads.

    spans: From left to right.
    piers: Their tops, from left to right.
    """

    spans: list[SpanForces]
    piers: list[PierMovement]


class ViaductResults(Record, kw_only=True):
    """A row of arches on piers.

    cases: By the name of the loads.
    piers: The stability of each, by its number from 1.
    """

    cases: dict[str, ViaductCase]
    piers: dict[str, Stability[ForceDown, ForceRight]]


class EarthPressureResult(Record, kw_only=True):
    """The active earth pressure, per unit length of the wall.

    force: Its resultant E.
    horizontal: The horizontal part of E.
    vertical: Its vertical part.
    height: Of its point on the wall, over the foot.
    coefficient: E without the surcharge, over ½·γ·h².
    slip_angle: Of the plane of rupture.
    pressure_foot: The pressure at the foot.
    pressure_top: That at the top.
    """

    force: Annotated[float, measured(LINE_LOAD)]
    horizontal: Annotated[float, measured(LINE_LOAD, "against the wall")]
    vertical: WallDown
    height: Y
    coefficient: Ratio
    slip_angle: Annotated[float, measured(ANGLE, "up from the horizontal")]
    pressure_foot: Stress
    pressure_top: Stress


class WallResults(Record, kw_only=True):
    """The results of a wall.

    earth_pressure: By Rebhann's construction, with the surcharge and without any water. The earth lies to the right.
    stability: If the wall has its widths. Its row "dead" includes any surcharge, and "no surcharge" is without it.
    """

    earth_pressure: EarthPressureResult
    stability: Stability[WallDown, WallRight] | UnsetType = UNSET
