"""The results of a frame."""

from msgspec import UNSET, UnsetType

from graphostatics.results.member import ElasticCentre, Reactions, SectionForces
from graphostatics.results.record import Record


class FrameCase(Record, kw_only=True):
    """A frame under one case.

    reactions: At its feet.
    sections: Along the beam.
    """

    reactions: Reactions
    sections: list[SectionForces]


class FrameResults(Record, kw_only=True):
    """The results of a frame.

    cases: Each case on its own, and each combination.
    elastic_centre: Of a frame with fixed feet.
    """

    cases: dict[str, FrameCase]
    elastic_centre: ElasticCentre | UnsetType = UNSET
