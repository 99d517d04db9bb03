"""The thrust line of an arch that is built in stages (Melan, § 20.3 and § 22).

1. Share the loads out among the stages. Each takes those of its day.
2. Find each stage's left reaction on its own section and hinges.
3. Add the reactions. The funicular of all the loads from that sum is the thrust line in the finished ring.

On temporary hinges, a stage's line is the funicular through them (Abb. 6). For ribs and layers, the elastic weights
M·ds/J are taken about their own axis, and with the turns of the hinges they must close the gaps at the supports.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from msgspec import structs

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import ORIGIN, RIGHT, UP, Array, array, dot
from graphostatics.methods.effect_curve import zeroed_noise
from graphostatics.methods.member.deflection import Deflection, deflection
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.mesh import SIDE_AFTER_EACH_NODE, Deformation, Mesh
from graphostatics.methods.member.thrust_line import ThrustLine, thrust_line
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.stage import KEPT_BRIDGES, PartOfRing, Stage, on_three_hinges, stages_of
from graphostatics.structures.loads.cases import Case

NO_REACTION = Resultant(ORIGIN, 0.0)
OWN_WEIGHT = Case("", [], self_weight_factor=1.0)


class Closed(NamedTuple):
    """A stage that fits its supports."""

    reaction: Resultant
    deformation: Deformation  # times the modulus, with the turns of its hinges
    turns: Array  # of its hinges, times the modulus


def stage_of(line: ThrustLine) -> Stage:
    """That of one of the `stage_lines`."""
    assert isinstance(line.member, Stage)
    return line.member


def stage_lines(weights: ElasticWeights, case: Case) -> list[ThrustLine]:
    """The line of each stage under its part of a case. `weights` are those of the finished arch."""
    assert isinstance(weights.member, ArchBridge)
    *earlier, finished = stages_of(weights.member)
    lines = [earlier_line(stage, case) for stage in earlier]
    return [*lines, thrust_line(structs.replace(weights, member=finished), finished.part_of(case))]


def earlier_line(stage: Stage, case: Case) -> ThrustLine:
    """Of a stage before the last."""
    part = stage.part_of(case)
    if isinstance(stage, PartOfRing):
        return ThrustLine(stage, part, _under_own_weight(stage).reaction * part.self_weight_factor, {})
    loading = stage.loading(part, stage.fine_stations)
    side_at_crown = int(loading.stations.searchsorted(stage.hinges[1]))
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    funicular = polygon.funicular_through(*stage.axis.point(stage.hinges), split=side_at_crown)
    return ThrustLine(stage, part, funicular.force(0), {})


def summed_line(weights: ElasticWeights, case: Case) -> ThrustLine:
    """Its redundants are those of the last stage alone."""
    lines = stage_lines(weights, case)
    reaction = sum((line.reaction for line in lines), start=NO_REACTION)
    return ThrustLine(weights.member, case, reaction, lines[-1].redundants)


def is_loaded(line: ThrustLine) -> bool:
    """Whether its stage takes anything of the case."""
    return bool(line.case.loads or len(line.fine_loading.stations))


def on_its_hinges(line: ThrustLine) -> ThrustLine:
    """The same line in a three-hinged arch, if all its loads act on the temporary hinges. Otherwise itself."""
    bridge = line.member
    assert isinstance(bridge, ArchBridge)
    if not bridge.arch.hinged_cases:
        return line
    later = stages_of(bridge)[-1].part_of(line.case)
    if later.loads or (later.self_weight_factor and bridge.has_weight):
        return line
    return structs.replace(line, member=on_three_hinges(bridge))


def summed_deflection(weights: ElasticWeights, case: Case) -> Deflection:
    """What all the stages move the axis by. The arch must have a modulus."""
    *earlier, last = stage_lines(weights, case)
    total = deflection(structs.replace(weights, member=last.member), last)
    for line in earlier:
        stage = stage_of(line)
        assert stage.modulus is not None
        if not is_loaded(line):
            continue
        deformation = _closed(stage, line.case).deformation * (1 / stage.modulus)
        _, rise_of_support = stage.support_movement(line.case)
        movement = total.movement + weights.mesh.movement(deformation, settlement=-rise_of_support)
        without_noise = zeroed_noise(movement, float(np.abs(movement).max()))
        total = Deflection(weights.mesh, total.deformation + deformation, without_noise)
    return total


def turn_before_finishing(bridge: ArchBridge, case: Case, station: float) -> float:
    """How far a hinge of the finished arch has turned in the earlier stages. The arch must have a modulus."""
    assert bridge.modulus is not None
    turn = 0.0
    for stage in stages_of(bridge)[:-1]:
        turn += _closed(stage, stage.part_of(case)).turns.item(stage.hinges.tolist().index(station))
    return turn / bridge.modulus


@lru_cache(maxsize=KEPT_BRIDGES)
def _under_own_weight(stage: Stage) -> Closed:
    return _closed(stage, OWN_WEIGHT)


def _closed(stage: Stage, case: Case) -> Closed:
    """The reaction and the turns of the hinges that leave no gap at the supports and no moment in a hinge."""
    mesh = Mesh(stage)
    length = stage.axis.length
    unit_states = [Resultant(RIGHT, 0.0), Resultant(UP, 0.0), Resultant(ORIGIN, length)]
    hinge_nodes = mesh.left_springing + np.abs(mesh.stations - stage.hinges[:, None]).argmin(axis=1)

    # The stage as a cantilever from its right support.
    nodal_forces = mesh.nodal_forces(stage.loading(case, mesh.stations))
    moments, of_loads = _bent(stage, mesh, nodal_forces, NO_REACTION)
    modulus = stage.modulus or 0.0
    of_loads += mesh.free_deformation(*stage.free_strains(case, mesh.middles)) * modulus
    support_movement = stage.support_movement(case) * modulus
    gaps = array([mesh.virtual_work(unit, of_loads) + unit.vector @ support_movement for unit in unit_states])

    of_units = [_bent(stage, mesh, np.zeros_like(nodal_forces), unit)[1] for unit in unit_states]
    flexibility = array([[mesh.virtual_work(unit, each) for each in of_units] for unit in unit_states])
    lever_arms = array([unit.about(mesh.nodes[hinge_nodes]) for unit in unit_states])

    # Each block is brought to the size 1, which keeps the system well conditioned in any units.
    size = flexibility.max()
    arms = lever_arms / length
    system = np.block([[flexibility / size, arms], [arms.T, np.zeros((len(hinge_nodes),) * 2)]])
    solution = np.linalg.solve(system, -np.concatenate([gaps / size, moments[hinge_nodes] / length]))
    values, turns = np.split(solution, [len(unit_states)])

    at_nodes = np.zeros(len(mesh.nodes))
    at_nodes[hinge_nodes] = turns * size / length
    deformation = of_loads + Deformation(at_nodes, np.zeros_like(of_loads.elongations))
    reaction = NO_REACTION
    for unit, of_unit, value in zip(unit_states, of_units, values.tolist(), strict=True):
        reaction += unit * value
        deformation += of_unit * value
    return Closed(reaction, deformation, at_nodes[hinge_nodes])


def _bent(stage: Stage, mesh: Mesh, nodal_forces: Array, reaction: Resultant) -> tuple[Array, Deformation]:
    """The moments at the nodes, and how the ring's axis is deformed with the stage's own, times the modulus."""
    funicular = Funicular(ForcePolygon.of(mesh.nodes, nodal_forces), reaction)
    moments = funicular.about(mesh.nodes, SIDE_AFTER_EACH_NODE)
    forces_in_pieces = funicular.rays[1:-1]
    on_axis = mesh.deformation(moments, forces_in_pieces)

    # About the stage's own axis the moment is less by N times the offset, and its bending strains the ring's axis.
    pieces = slice(mesh.span_nodes.start, mesh.span_nodes.stop - 1)
    axial = dot(forces_in_pieces, mesh.tangents)[pieces]
    mean_moments = ((moments[:-1] + moments[1:]) / 2)[pieces]
    offsets = stage.offsets(mesh.middles)
    over_inertia = mesh.bending_flexibility[pieces] / mesh.lengths
    added_curvature = -axial * offsets * over_inertia
    strain = offsets * (mean_moments * over_inertia + added_curvature)
    return moments, on_axis + mesh.free_deformation(strain, added_curvature)
