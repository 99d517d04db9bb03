"""The stresses in Melan's steel ribs, and what they leave in the ring that is cast around them (§ 20.3).

Alone, the two chords share a joint's force by the lever rule. They keep that stress when the concrete sets, and the
concrete has none. So the ribs' stage acts on the finished section as a stress that is locked in, and the cracked
section is found exactly, as it is under shrinkage.
"""

from graphostatics.geometry.plane import Array, xy
from graphostatics.methods.arch.joint_stresses import LOCKED_BOTTOM, LOCKED_STEEL, LOCKED_TOP, unit_edge_stresses
from graphostatics.methods.stages.lines import earlier_line
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.stage import stages_of
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.member.section import CrossSections


def chord_stresses(sections: CrossSections, axial: Array, moment: Array) -> Array:
    """Over n, in the upper and the lower chord of the bare ribs. M is about the ring's axis."""
    axis_depth, _, _ = sections.properties()
    upper, lower = sections.steel_layers
    in_upper = (moment + axial * (lower.depth - axis_depth)) / (lower.depth - upper.depth)
    return xy(in_upper / upper.area, (axial - in_upper) / lower.area)


def with_ribs(bridge: ArchBridge, case: Case, stations: Array, effects: Array) -> Array:
    """The effects of a case on the whole section, with what its ribs have taken alone."""
    if not case.self_weight_factor:
        return effects
    forces = earlier_line(stages_of(bridge)[0], case).joints(stations)
    spared = (unit_edge_stresses(bridge.ring.joints(stations)) * xy(forces.N, forces.M)[:, None]).sum(axis=-1)
    effects = effects.copy()
    effects[:, [LOCKED_TOP, LOCKED_BOTTOM]] -= spared
    effects[:, LOCKED_STEEL] += chord_stresses(bridge.ring.sections(stations), forces.N, forces.M)
    return effects
