"""The results of a frame."""

from typing import Annotated

from msgspec import UNSET, UnsetType

from graphostatics.results.member import ElasticCentre, OutwardShear, Reactions, SectionForces
from graphostatics.results.peaks import FramePeak, Peaks
from graphostatics.results.quantities import BendingMoment, Compression, Deflection, ForceUp, Thrust, X, Y, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import LINE_LOAD

PressureUp = Annotated[float, measured(LINE_LOAD, "up")]
PressureInward = Annotated[float, measured(LINE_LOAD, "inward")]


class MemberEnd(Record, kw_only=True):
    """The section just inside one end of a member.

    member: Its number, from the left foot. A floor is the last, and runs back to the left.
    x: Of that end.
    y: Of that end.
    N: The axial force.
    Q: The shear force, across the member.
    M: The bending moment; sagging is that which stretches the inside.
    deflection: The vertical movement, if the file gives a modulus.
    """

    member: int
    x: X
    y: Y
    N: Compression
    Q: OutwardShear
    M: BendingMoment
    deflection: Deflection | UnsetType = UNSET


class MemberPeaks(Record, kw_only=True):
    """The greatest and the least forces anywhere in one member.

    member: Its number, from the left foot.
    M_max: The greatest moment.
    x_at_M_max: Where it is.
    y_at_M_max: The height of that place.
    M_min: The least moment.
    x_at_M_min: Where it is.
    y_at_M_min: The height of that place.
    N_max: The greatest axial force.
    N_min: The least.
    Q_max: The greatest shear force.
    Q_min: The least.
    """

    member: int
    M_max: BendingMoment
    x_at_M_max: X
    y_at_M_max: Y
    M_min: BendingMoment
    x_at_M_min: X
    y_at_M_min: Y
    N_max: Compression
    N_min: Compression
    Q_max: OutwardShear
    Q_min: OutwardShear


class FloorEdge(Record, kw_only=True):
    """What the ground puts on one end of a box's floor, per length of that.

    x: Of that end.
    pressure: It changes linearly to the other end.
    friction: It is the same all along.
    """

    x: X
    pressure: PressureUp
    friction: Annotated[float, measured(LINE_LOAD, "to the right")]


class FrameCase(Record, kw_only=True):
    """A frame under one case.

    reactions: At its feet, unless it is a closed box.
    ground: Instead, under a box: at the left and the right end of its floor.
    sections: Along the beam.
    ends: Both ends of every member, in order from the left foot.
    members: The peaks in each.
    peaks: The greatest and the least effects anywhere, also in the posts.
    """

    reactions: Reactions | UnsetType = UNSET
    ground: list[FloorEdge] | UnsetType = UNSET
    sections: list[SectionForces]
    ends: list[MemberEnd]
    members: list[MemberPeaks]
    peaks: Peaks[FramePeak]


class FrameExtremes(Record, kw_only=True):
    """The extremes at one section. A load of a case that stands on it counts to its right.

    member: The number of the member that it cuts.
    x: Its place.
    y: Its height.
    M_max: The greatest moment.
    N_at_M_max: The axial force that goes with it.
    Q_at_M_max: The shear force that goes with it; with an axle on the section, on the side where it is greater in size.
    M_min: The least moment.
    N_at_M_min: The axial force that goes with it.
    Q_at_M_min: The shear force that goes with it, likewise.
    Q_max: The greatest shear force.
    M_at_Q_max: The moment that goes with it.
    Q_min: The least shear force.
    M_at_Q_min: The moment that goes with it.
    N_max: The greatest axial force.
    N_min: The least.
    """

    member: int
    x: X
    y: Y
    M_max: BendingMoment
    N_at_M_max: Compression
    Q_at_M_max: OutwardShear
    M_min: BendingMoment
    N_at_M_min: Compression
    Q_at_M_min: OutwardShear
    Q_max: OutwardShear
    M_at_Q_max: BendingMoment
    Q_min: OutwardShear
    M_at_Q_min: BendingMoment
    N_max: Compression
    N_min: Compression


class FootExtremes(Record, kw_only=True):
    """The extremes at one foot.

    x: Its place.
    H_max: The greatest horizontal force.
    H_min: The least.
    V_max: The greatest vertical force.
    V_min: The least.
    M_max: The greatest moment.
    M_min: The least.
    """

    x: X
    H_max: Thrust
    H_min: Thrust
    V_max: ForceUp
    V_min: ForceUp
    M_max: BendingMoment
    M_min: BendingMoment


class FloorEdgeExtremes(Record, kw_only=True):
    """The extremes of the ground pressure at one end of a box's floor, per length of that.

    x: Of that end.
    pressure_max: The greatest.
    pressure_min: The least.
    """

    x: X
    pressure_max: PressureUp
    pressure_min: PressureUp


class FrameEnvelope(Record, kw_only=True):
    """The extremes under moving loads.

    supports: At the left and the right foot, unless the frame is a closed box.
    ground: Instead, under a box.
    sections: Along the beam.
    ends: At both ends of every member.
    members: Anywhere in each.
    peaks: The greatest and the least effects anywhere.
    """

    supports: list[FootExtremes] | UnsetType = UNSET
    ground: list[FloorEdgeExtremes] | UnsetType = UNSET
    sections: list[FrameExtremes]
    ends: list[FrameExtremes]
    members: list[MemberPeaks]
    peaks: Peaks[FramePeak]


class EarthOnMember(Record, kw_only=True):
    """The horizontal part of the earth pressure on one member of a post, per height.

    member: Its number, from the left foot.
    pressure_foot: From the earth's weight, at the member's lower end.
    pressure_top: The same at its upper end, or at the ground if that is lower.
    surcharge: What the surcharge adds all along.
    """

    member: int
    pressure_foot: PressureInward
    pressure_top: PressureInward
    surcharge: PressureInward


class FrameResults(Record, kw_only=True):
    """The results of a frame.

    cases: Each case on its own, and each combination that does not name the traffic.
    elastic_centre: Of a frame with fixed feet, or of a closed box.
    backfill: With `[backfill]`: its pressure on the posts.
    envelope: The extremes under the traffic alone.
    envelopes: Those under each combination that names the traffic.
    """

    cases: dict[str, FrameCase]
    elastic_centre: ElasticCentre | UnsetType = UNSET
    backfill: list[EarthOnMember] | UnsetType = UNSET
    envelope: FrameEnvelope | UnsetType = UNSET
    envelopes: dict[str, FrameEnvelope] | UnsetType = UNSET
