"""The results of a frame."""

from msgspec import UNSET, UnsetType

from graphostatics.results.member import ElasticCentre, Reactions, SectionForces
from graphostatics.results.peaks import FramePeak, Peaks
from graphostatics.results.record import Record


class FrameCase(Record, kw_only=True):
    """A frame under one case.

    reactions: At its feet.
    sections: Along the beam.
    peaks: The greatest and the least effects anywhere, also in the posts.
    """

    reactions: Reactions
    sections: list[SectionForces]
    peaks: Peaks[FramePeak]


class FrameResults(Record, kw_only=True):
    """The results of a frame.

    cases: Each case on its own, and each combination.
    elastic_centre: Of a frame with fixed feet.
    """

    cases: dict[str, FrameCase]
    elastic_centre: ElasticCentre | UnsetType = UNSET
