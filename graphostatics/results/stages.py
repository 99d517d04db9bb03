"""The stages in which an arch is built."""

from msgspec import UNSET, UnsetType

from graphostatics.results.member import Reactions
from graphostatics.results.quantities import BendingMoment, Compression, Stress, X
from graphostatics.results.record import Record


class StageSection(Record, kw_only=True):
    """What one stage adds in one section, with nothing cracked.

    x: Of the section's point on the ring's axis.
    N: The axial force.
    M: The bending moment, about the centroid of what carries.
    stress_top: At the upper face of the masonry or concrete that carries.
    stress_bottom: At the intrados.
    summed_top: Of layers: at their upper face, once all the later stages have added their stresses.
    steel_top: In the steel near the extrados.
    steel_bottom: In the steel near the intrados.
    """

    x: X
    N: Compression
    M: BendingMoment
    stress_top: Stress | UnsetType = UNSET
    stress_bottom: Stress | UnsetType = UNSET
    summed_top: Stress | UnsetType = UNSET
    steel_top: Stress | UnsetType = UNSET
    steel_bottom: Stress | UnsetType = UNSET


class BuildingStage(Record, kw_only=True):
    """One stage, under its part of the permanent load and of the cases in arch.hinged_for.

    reactions: With M about the ends of the ring's axis.
    sections: At the reported sections.
    """

    reactions: Reactions
    sections: list[StageSection]
