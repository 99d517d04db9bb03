"""The results of a beam."""

from typing import Annotated

from msgspec import UNSET, UnsetType

from graphostatics.results.concrete import ReinforcedConcrete
from graphostatics.results.peaks import BeamForcePeak, BeamPeak, Peaks
from graphostatics.results.quantities import BendingMoment, Deflection, ForceUp, Ratio, Shear, X, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import INERTIA, MOMENT

FixingMoment = Annotated[float, measured(MOMENT, "clockwise")]


class BeamSupport(Record, kw_only=True):
    """One end of a span.

    x: Its place.
    V: Its reaction; 0 if it is free.
    M: The bending moment over it, read as at a section.
    M_fixing: If any support is fixed: the couple with which this one holds the beam.
    """

    x: X
    V: ForceUp
    M: BendingMoment
    M_fixing: FixingMoment | UnsetType = UNSET


class BeamSection(Record, kw_only=True):
    """One section.

    x: Its place.
    Q: The shear force just left of it; at the beam's left end, just right.
    Q_right: The shear force just right of it.
    M: The bending moment just left of it; at the beam's left end, just right.
    M_right: If a couple or a fixed support lies between the beam's ends: the bending moment just right of it.
    deflection: If the file gives a modulus.
    """

    x: X
    Q: Shear
    Q_right: Shear
    M: BendingMoment
    M_right: BendingMoment | UnsetType = UNSET
    deflection: Deflection | UnsetType = UNSET


class BeamCase(Record, kw_only=True):
    """A beam under one case.

    supports: From left to right.
    sections: At `beam.sections`, or else at the drawn divisions.
    peaks: The greatest and the least effects anywhere, also between the sections.
    """

    supports: list[BeamSupport]
    sections: list[BeamSection]
    peaks: Peaks[BeamPeak]


class TimberSection(Record, kw_only=True):
    """Dowelled timbers, by Hartmann.

    share: Their inertia over that of the solid beam.
    inertia: Their effective moment of inertia.
    """

    share: Ratio
    inertia: Annotated[float, measured(INERTIA)]


class SectionExtremes(Record, kw_only=True):
    """The extremes at one section.

    x: Its place.
    M_max: The greatest moment.
    M_min: The least moment.
    Q_max: The greatest shear force on either side of it.
    Q_min: The least.
    Q_at_M_max: The shear force that goes with M_max, on the side of the section where it is greater in size.
    Q_at_M_min: That which goes with M_min.
    M_at_Q_max: The moment that goes with Q_max.
    M_at_Q_min: That which goes with Q_min.
    """

    x: X
    M_max: BendingMoment
    M_min: BendingMoment
    Q_max: Shear
    Q_min: Shear
    Q_at_M_max: Shear
    Q_at_M_min: Shear
    M_at_Q_max: BendingMoment
    M_at_Q_min: BendingMoment


class SupportExtremes(Record, kw_only=True):
    """The extremes at one support.

    x: Its place.
    V_max: The greatest reaction.
    V_min: The least reaction.
    M_fixing_max: If any support is fixed: the greatest fixing moment of this one.
    M_fixing_min: The least.
    """

    x: X
    V_max: ForceUp
    V_min: ForceUp
    M_fixing_max: FixingMoment | UnsetType = UNSET
    M_fixing_min: FixingMoment | UnsetType = UNSET


class BeamEnvelope(Record, kw_only=True):
    """The extremes under moving loads.

    sections: Of the moments and shears.
    supports: Of the reactions.
    peaks: The greatest and the least effects anywhere, also between the sections.
    """

    sections: list[SectionExtremes]
    supports: list[SupportExtremes]
    peaks: Peaks[BeamForcePeak]


class BeamResults(Record, kw_only=True):
    """The results of a beam.

    cases: Each case on its own, and each combination that does not name the traffic.
    timbers: With `beam.timbers`.
    concrete: With `beam.concrete`.
    envelope: The extremes under the traffic alone.
    envelopes: Those under each combination that names the traffic.
    """

    cases: dict[str, BeamCase]
    timbers: TimberSection | UnsetType = UNSET
    concrete: ReinforcedConcrete | UnsetType = UNSET
    envelope: BeamEnvelope | UnsetType = UNSET
    envelopes: dict[str, BeamEnvelope] | UnsetType = UNSET
