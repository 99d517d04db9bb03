"""The results of a suspension bridge."""

from typing import Annotated

from msgspec import UNSET, UnsetType

from graphostatics.results.peaks import GirderPeak, MomentPeak, Peaks
from graphostatics.results.quantities import BendingMoment, Deflection, MomentArea, Shear, Tension, X, measured
from graphostatics.results.record import Record
from graphostatics.structures.quantities import LENGTH, NUMBER


class GirderSection(Record, kw_only=True):
    """One section of the stiffening girder.

    x: From the left tower.
    M: The bending moment.
    deflection: From where it hangs under the dead load.
    """

    x: X
    M: BendingMoment
    deflection: Deflection


class SuspensionCase(Record, kw_only=True):
    """The bridge under one case, with the dead load on.

    H_added: What the case adds to the horizontal part of the cable force.
    H: That horizontal part in all.
    cable_force: The greatest force along the cable of the suspended spans. A steep backstay carries more.
    sections: Of the girder.
    peaks: The greatest and the least effects anywhere, also between the sections.
    """

    H_added: Tension
    H: Tension
    cable_force: Tension
    sections: list[GirderSection]
    peaks: Peaks[GirderPeak]


class GirderInfluence(Record, kw_only=True):
    """The influence lines at one section.

    x: Of the section.
    H_ordinate: What a unit load there adds to H.
    M_area_positive: The area of the positive parts of the line of its moment.
    M_area_negative: The area of the negative parts.
    """

    x: X
    H_ordinate: Annotated[float, measured(NUMBER, "tension")]
    M_area_positive: MomentArea
    M_area_negative: MomentArea


class SuspensionInfluence(Record, kw_only=True):
    """The influence lines, for a small load.

    about: The case on top of which that load stands.
    H_area: The area of the line of H.
    sections: Of the girder.
    """

    about: str
    H_area: Annotated[float, measured(LENGTH, "tension")]
    sections: list[GirderInfluence]


class GirderExtremes(Record, kw_only=True):
    """The extremes at one section.

    x: Of the section.
    M_max: The greatest moment.
    M_min: The least moment.
    Q_at_M_max: The girder's shear force that goes with M_max, on the side of the section where it is greater in size.
    Q_at_M_min: That which goes with M_min.
    """

    x: X
    M_max: BendingMoment
    M_min: BendingMoment
    Q_at_M_max: Shear
    Q_at_M_min: Shear


class SuspensionEnvelope(Record, kw_only=True):
    """The extremes under moving loads.

    sections: Of the girder.
    peaks: The greatest and the least moment anywhere, also between the sections.
    """

    sections: list[GirderExtremes]
    peaks: Peaks[MomentPeak]


class SuspensionResults(Record, kw_only=True):
    """The results of a suspension bridge.

    H_dead: The horizontal part of the cable force under the dead load.
    cases: Each case, and each combination that does not name the traffic.
    influence: The influence lines.
    envelope: The extremes under the traffic, with the permanent cases on.
    envelopes: Those under each combination that names the traffic.
    """

    H_dead: Tension
    cases: dict[str, SuspensionCase]
    influence: SuspensionInfluence
    envelope: SuspensionEnvelope | UnsetType = UNSET
    envelopes: dict[str, SuspensionEnvelope] | UnsetType = UNSET
