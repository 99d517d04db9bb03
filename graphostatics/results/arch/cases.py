"""An arch under each case, and under traffic."""

from typing import Annotated

from msgspec import UNSET, UnsetType

from graphostatics.results.common import Stretch
from graphostatics.results.member import OutwardShear, Reactions, SectionForces
from graphostatics.results.peaks import ArchPeak, MomentPeak, Peaks
from graphostatics.results.quantities import (
    BendingMoment,
    Compression,
    MomentArea,
    Stress,
    Tension,
    Thrust,
    X,
    measured,
)
from graphostatics.results.record import Record
from graphostatics.structures.quantities import LENGTH


class ArchSection(SectionForces, kw_only=True):
    """One joint of the ring.

    eccentricity: Of the thrust line from the axis; null where N is not a compression.
    stress_top: At the extrados, with the whole section bearing.
    stress_bottom: At the intrados, likewise.
    locked_top: The part of stress_top that uneven temperature or shrinkage locks in.
    locked_bottom: That part of stress_bottom.
    """

    eccentricity: Annotated[float, measured(LENGTH, "towards the extrados")] | None
    stress_top: Stress | UnsetType = UNSET
    stress_bottom: Stress | UnsetType = UNSET
    locked_top: Stress | UnsetType = UNSET
    locked_bottom: Stress | UnsetType = UNSET


class ArchCase(Record, kw_only=True):
    """An arch under one case.

    reactions: On the ring at its springings. A tie's force is part of these, and does not reach the bearings.
    sections: At `arch.sections`, or else at the drawn divisions.
    peaks: The greatest and the least effects anywhere, also between the sections.
    outside_kern: Where the thrust line leaves the kern.
    outside_ring: Where it leaves the ring.
    tie_force: Along the tie, if there is one.
    """

    reactions: Reactions
    sections: list[ArchSection]
    peaks: Peaks[ArchPeak]
    outside_kern: list[Stretch]
    outside_ring: list[Stretch]
    tie_force: Tension | UnsetType = UNSET


class InfluenceAreas(Record, kw_only=True):
    """The influence line of the moment at one section.

    x: Of the section.
    M_area_positive: The area of the line's positive parts.
    M_area_negative: The area of its negative parts.
    load_divides: Where it changes sign.
    """

    x: X
    M_area_positive: MomentArea
    M_area_negative: MomentArea
    load_divides: list[X]


class ArchInfluence(Record, kw_only=True):
    """The influence lines.

    sections: That of the moment at each section.
    """

    sections: list[InfluenceAreas]


class ExtremeMoments(Record, kw_only=True):
    """The extremes at one section.

    x: Of the section.
    M_max: The greatest moment.
    N_at_M_max: The axial force that goes with it.
    M_min: The least moment.
    N_at_M_min: The axial force that goes with it.
    Q_at_M_max: The shear force that goes with M_max, on the side of the section where it is greater in size.
    Q_at_M_min: That which goes with M_min.
    axles_at_M_max: Where the axles stand for M_max, if the traffic has any.
    axles_at_M_min: Where they stand for M_min.
    vehicle_at_M_max: Which vehicle gives M_max, if they have names; null if none adds to it.
    vehicle_at_M_min: Which gives M_min.
    """

    x: X
    M_max: BendingMoment
    N_at_M_max: Compression
    M_min: BendingMoment
    N_at_M_min: Compression
    Q_at_M_max: OutwardShear
    Q_at_M_min: OutwardShear
    axles_at_M_max: list[X] | UnsetType = UNSET
    axles_at_M_min: list[X] | UnsetType = UNSET
    vehicle_at_M_max: str | UnsetType | None = UNSET
    vehicle_at_M_min: str | UnsetType | None = UNSET


class ArchEnvelope(Record, kw_only=True):
    """The extremes under moving loads.

    H_max: The greatest thrust at the left springing.
    sections: The extreme moments.
    peaks: The greatest and the least moment anywhere, also between the sections.
    """

    H_max: Thrust
    sections: list[ExtremeMoments]
    peaks: Peaks[MomentPeak]
