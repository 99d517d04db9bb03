"""The results of an arch under each load case."""

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.methods.arch.joint_stresses import LOCKED_BOTTOM, LOCKED_TOP, JointStresses, joint_effects
from graphostatics.methods.arch.pressure_line import pressure_line
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.progress import tracked
from graphostatics.results.arch.cases import ArchCase, ArchSection
from graphostatics.results.common import Stretch
from graphostatics.results.peaks import ArchPeak, Peaks
from graphostatics.results.record import rows_of
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.load import LOCKED_IN_STRAINS
from graphostatics.studies.arch.base import ArchBase

NO_THRUST = 1e6  # an eccentricity of so many spans comes from an N that is only rounding noise


def case_results(study: ArchBase) -> dict[str, ArchCase]:
    """The results of each case on its own and of each combination without traffic, by name."""
    bridge = study.structure
    unloaded = JointStresses.unloaded(bridge, bridge.section_stations)
    cases = {}
    for name, line in tracked(study.thrust_lines.items(), "Solving the cases"):
        eccentricity = line.joints(bridge.section_stations).eccentricity
        columns = study.section_columns(name)
        columns["eccentricity"] = np.where(np.abs(eccentricity) < NO_THRUST * bridge.span, eccentricity, np.nan)
        if bridge.is_loaded:
            columns |= _stress_columns(bridge, line, unloaded)
        sections = rows_of(ArchSection, **columns)
        cases[name] = _case_result(bridge, line, sections, study.peaks(name, ArchPeak))
    return cases


def _stress_columns(bridge: ArchBridge, line: ThrustLine, unloaded: JointStresses) -> dict[str, Array]:
    """The edge stresses at the sections, by the fields of `ArchSection`."""
    stresses = unloaded.under(joint_effects(bridge, line, bridge.section_stations))
    columns = {"stress_top": stresses.top, "stress_bottom": stresses.bottom}
    if line.case.has(LOCKED_IN_STRAINS) or (bridge.is_built_in_parts and line.case.self_weight_factor):
        columns["locked_top"] = stresses.effects[:, LOCKED_TOP]
        columns["locked_bottom"] = stresses.effects[:, LOCKED_BOTTOM]
    return columns


def _case_result(bridge: ArchBridge, line: ThrustLine, sections: list[ArchSection], peaks: Peaks[ArchPeak]) -> ArchCase:
    pressure = pressure_line(line, bridge.ring, bridge.fine_stations)
    case = ArchCase(
        reactions=line.reactions(),
        sections=sections,
        peaks=peaks,
        outside_kern=[Stretch(start=start, end=end) for start, end in pressure.stretches(pressure.outside_kern)],
        outside_ring=[Stretch(start=start, end=end) for start, end in pressure.stretches(pressure.outside_ring)],
    )
    if bridge.arch.tie:
        # The tie runs along the chord, and H is the level part of its force.
        case.tie_force = case.reactions.right.H * bridge.arch.chord_secant
    return case
