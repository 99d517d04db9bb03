"""The stresses in the ring."""

from msgspec import UNSET, UnsetType

from graphostatics.results.quantities import BendingMoment, Compression, Ratio, Size, Stress, X
from graphostatics.results.record import Record


class GoverningStress(Record, kw_only=True):
    """The joint that is worst off.

    x: Of the joint; in a viaduct, as if its span were the first.
    load: The combination, or else the row of the table that comes nearest to the loads.
    under: The loads, in words.
    N: The axial force under them.
    M: The bending moment, about the centroid of the mortar that is left.
    open: Whether the joint is open right through.
    """

    x: X
    load: str
    under: str
    N: Compression
    M: BendingMoment
    open: bool


class StressRow(Record, kw_only=True):
    """One joint under one load.

    x: Of the joint.
    load: A case; or the traffic, or the total, that makes one edge's stress greatest or least.
    N: The axial force.
    M: The bending moment, about the centroid of the mortar that is left.
    stress_top: At the extrados, with the whole section bearing.
    stress_bottom: At the intrados, likewise.
    stress_cracked: The greatest compression without tension; null for a part of the load, or an open joint.
    compressed_depth: The depth that then bears.
    stress_steel: Of the layer of steel that is worse off, in the cracked section.
    open: Whether the joint is open right through.
    """

    x: X
    load: str
    N: Compression
    M: BendingMoment
    stress_top: Stress
    stress_bottom: Stress
    stress_cracked: Stress | UnsetType | None = UNSET
    compressed_depth: Size | UnsetType | None = UNSET
    stress_steel: Stress | UnsetType | None = UNSET
    open: bool | UnsetType = UNSET


class RingStresses(Record, kw_only=True):
    """The stresses in the ring. With stresses.redistribute, all but the table are those of the cracked ring.

    utilisation: Of the allowable stresses; null if a joint is open right through.
    holds: Whether that is at most 1. The verdict covers more.
    governing: The joint that is worst off.
    span: In a viaduct, the number of that joint's span.
    table: Melan's Tabelle III: each section under each load.
    """

    utilisation: Ratio | UnsetType | None = UNSET
    holds: bool | UnsetType = UNSET
    governing: GoverningStress | UnsetType = UNSET
    span: int | UnsetType = UNSET
    table: list[StressRow]
