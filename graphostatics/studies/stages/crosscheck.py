"""The stresses that ribs and layers lock in, against the analytical route.

All start from the construction's own forces in each stage. The plate `stages` compares those with least work.
"""

from graphostatics.crosschecks.stages import LayerFibres, bare_rib_stresses
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.arch.stresses import Peak
from graphostatics.methods.stages.layers import LayeredStresses, layers_under_own_weight
from graphostatics.methods.stages.lines import earlier_line
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.stage import PartOfRing, stages_of
from graphostatics.structures.loads.cases import Case
from graphostatics.studies.crosscheck import relative_difference


def _forces_in_parts(bridge: ArchBridge, case: Case, station: float) -> Array:
    """N, and M about the ring's axis, with a row for the ribs or for each stage of layers."""
    parts = [stage for stage in stages_of(bridge) if isinstance(stage, PartOfRing)]
    forces = [earlier_line(stage, case).joints(array([station])) for stage in parts]
    return array([(each.N[0], each.M[0]) for each in forces])


def bare_ribs_at(bridge: ArchBridge, case: Case, station: float) -> tuple[float, float, list[float]]:
    """Their N and M, and the stress over n in each chord."""
    ((axial, moment),) = _forces_in_parts(bridge, case, station).tolist()
    return axial, moment, bare_rib_stresses(bridge, station, axial, moment).tolist()


def layer_difference(bridge: ArchBridge, case: Case, peak: Peak) -> float:
    """Compares the summed stresses with Navier's formula, and each cracked state with the sum over its fibres."""
    stresses = peak.stresses
    assert isinstance(stresses, LayeredStresses)
    fibres = LayerFibres(bridge, peak.station)
    earlier = _forces_in_parts(bridge, case, peak.station)
    total = array([stresses.N[0], stresses.M[0]])
    summed = fibres.summed_stresses(case, [*earlier, total - earlier.sum(axis=0)])
    differences = [relative_difference(stresses.faces[0], summed)]

    *of_own_weight, _ = layers_under_own_weight(bridge, array([peak.station]))
    states = [state.under(case.self_weight_factor * state.effects) for state in of_own_weight] + [stresses]
    as_forces = array([1.0, 1 / stresses.joints.thickness[0]])
    for state, applied in zip(states, [*earlier.cumsum(axis=0), total], strict=True):
        if state.cracked and state.cracked.in_equilibrium[0]:
            carried = fibres.carried(state.cracked.faces[0])
            differences.append(relative_difference(carried * as_forces, applied * as_forces))
    return max(differences)
