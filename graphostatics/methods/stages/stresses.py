"""The stresses that each stage adds, and the worst joint of the ribs or the first layers while they stand alone."""

from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, merged, xy
from graphostatics.methods.arch.joint_stresses import JointStresses, effects_on_whole_section, joint_effects
from graphostatics.methods.arch.stresses import MEASURES, Measure, Peak
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.loads.governing import SEARCH_TOLERANCE
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.peaks import first_greatest
from graphostatics.methods.stages.cracked_layers import LOWER, UPPER
from graphostatics.methods.stages.layers import LayeredStresses, layers_under_own_weight
from graphostatics.methods.stages.lines import earlier_line, stage_of
from graphostatics.methods.stages.ribs import chord_stresses
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Joints
from graphostatics.structures.arch.stage import BareRibs, FirstLayers, PartOfRing
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.loads.strains import free_strains


class AddedStresses(NamedTuple):
    """What one stage adds in some joints, with all of its section bearing."""

    N: Array
    M: Array  # about the centroid of what bears
    joints: Joints | None  # of the masonry or concrete that bears; None for bare ribs
    edges: Array | None  # at their TOP and BOTTOM
    steel: Array  # in each layer of steel, the upper one first


def added_stresses(line: ThrustLine, stations: Array) -> AddedStresses:
    """Of one of the `stage_lines`."""
    stage = stage_of(line)
    bridge = stage.bridge
    if isinstance(stage, FirstLayers):
        forces = line.joints(stations)
        layers = LayeredStresses.of_first(bridge, stations, stage.count)
        moment = forces.M - forces.N * layers.offsets
        faces = layers.linear(forces.N, moment)
        edges = xy(faces[:, -1, UPPER], faces[:, 0, LOWER])
        return AddedStresses(forces.N, moment, layers.joints, edges, steel=np.empty((len(stations), 0)))

    sections = bridge.ring.sections(stations)
    modular_ratio = sections.steel.modular_ratio if sections.steel else 0.0
    if isinstance(stage, BareRibs):
        forces = line.joints(stations)
        steel = modular_ratio * chord_stresses(sections, forces.N, forces.M)
        return AddedStresses(forces.N, forces.M - forces.N * stage.offsets(stations), None, None, steel)

    whole = JointStresses.of_whole_section(bridge, stations).under(effects_on_whole_section(bridge, line, stations))
    joints = whole.joints
    strains = free_strains(line.case, sections, bridge.arch.expansion)
    steel = np.zeros((len(stations), len(sections.steel_layers)))
    for layer, (_, depth) in enumerate(sections.steel_layers):
        from_forces = whole.N / joints.area + whole.M * (joints.above - depth) / joints.inertia
        locked_in = (bridge.modulus or 0.0) * sum(strain.locked_in_steel(depth) for strain in strains)
        steel[:, layer] = modular_ratio * (from_forces + locked_in)
    return AddedStresses(whole.N, whole.M, joints, whole.edges, steel)


def summed_faces(bridge: ArchBridge, line: ThrustLine, stations: Array) -> Array:
    """Of a ring in layers under the line's case: the uncracked stresses, by joint, layer and face."""
    stresses = JointStresses.unloaded(bridge, stations).under(joint_effects(bridge, line, stations))
    assert isinstance(stresses, LayeredStresses)
    return stresses.faces


class StandingAlone:
    """Ribs or first layers under all that they carry before the next stage, at the dead load's factor."""

    def __init__(self, stage: PartOfRing, arrangement: Arrangement) -> None:
        bridge = stage.bridge
        factor = arrangement.factors[DEAD]
        self._arrangement = arrangement
        self._stations = merged(bridge.fine_stations, bridge.stress_peak_stations([]))
        self._steel = None
        if isinstance(stage, FirstLayers):
            state = layers_under_own_weight(bridge, self._stations)[stage.count - 1]
            self._stresses: JointStresses = state.under(factor * state.effects)
        else:
            line = earlier_line(stage, Case("", [], factor))
            effects = effects_on_whole_section(bridge, line, self._stations)
            self._stresses = JointStresses.of_whole_section(bridge, self._stations).under(effects)
            self._steel = np.abs(added_stresses(line, self._stations).steel).max(axis=1)

    def peak(self, measure: Measure) -> Peak:
        """Bare ribs have only the measure "steel", and their peak holds only the forces of its joint."""
        values = MEASURES[measure](self._stresses) if self._steel is None else self._steel
        joint = first_greatest(values, SEARCH_TOLERANCE)
        stresses = self._stresses.under(self._stresses.effects[[joint]], np.array([joint]))
        return Peak(measure, float(values[joint]), float(self._stations[joint]), stresses, self._arrangement)
