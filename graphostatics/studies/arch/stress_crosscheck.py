"""The governing stress of a ring against the analytical route.

Three things are compared: N and M in its joint, the stresses that follow from them, and the placing of the traffic.
"""

import numpy as np

from graphostatics.crosschecks.arch import navier_stresses, sum_over_fibres
from graphostatics.crosschecks.lost_mortar import WornJoint
from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.crosschecks.member.unit_loads import AnalysedInfluenceLines
from graphostatics.geometry.plane import array
from graphostatics.methods.arch.joint_stresses import BOTTOM, TOP
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.arch.stresses import EDGE_EXTREMES, Peak, StressAnalysis
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.studies.crosscheck import relative_difference, stepped_extreme
from graphostatics.studies.member import LEAST_LEVER, noise_force

BESIDE_SPRINGING = 1e-9  # of the span
NEGLIGIBLE = 1e-6  # of a stress or a force


def peak_difference(peak: Peak, analysed: AnalysedMember, single_span: Span | None) -> float:
    """The greatest of the three differences. `analysed` is the arch under the peak's loads.

    The traffic can be placed anew only on an arch that stands alone, so `single_span` is None in a viaduct.
    """
    bridge = analysed.member
    assert isinstance(bridge, ArchBridge)
    differences = [_force_difference(peak, analysed, bridge), _stress_difference(peak, analysed, bridge)]
    if single_span and single_span.moving_load:
        differences.append(_traffic_difference(single_span, peak.station))
    return max(differences)


def _force_difference(peak: Peak, analysed: AnalysedMember, bridge: ArchBridge) -> float:
    """Compares N and M in the peak's joint with those by least work."""
    axial, shear, moment = analysed.forces(array([peak.station])).ravel().tolist()
    if bridge.arch.lost_mortar:
        moment -= axial * WornJoint(bridge, peak.station).offset

    # N or M may be next to nothing here, so each is measured against at least a size that is typical of the arch.
    reaction = max(_reaction(analysed, end=0), _reaction(analysed, end=1))
    typical_force = max(float(np.hypot(axial, shear)), abs(moment) / bridge.span, 0.5 * reaction, noise_force(bridge))
    kern_distance = float(peak.stresses.joints.thickness[0]) / 6
    _, axis_y = bridge.axis.samples.T
    typical_lever = max(kern_distance, LEAST_LEVER * float(np.ptp(axis_y)))

    in_axial = relative_difference(peak.stresses.N, axial, least=0.2 * typical_force)
    in_moment = relative_difference(peak.stresses.M, moment, least=typical_force * typical_lever)
    return max(in_axial, in_moment)


def _reaction(analysed: AnalysedMember, end: int) -> float:
    """The size of the force on the left (0) or the right (1) support."""
    horizontal, vertical, _moment = analysed.on_support(end)
    return float(np.hypot(horizontal, vertical))


def _stress_difference(peak: Peak, analysed: AnalysedMember, bridge: ArchBridge) -> float:
    """Compares the peak's stresses with those by Navier's formula and by the sum over fibres.

    Both start from the construction's own N and M, since a force near an edge would magnify any difference in those.
    """
    if bridge.layers:
        from graphostatics.studies.stages.crosscheck import layer_difference

        return layer_difference(bridge, analysed.case, peak)
    stresses = peak.stresses
    axial = float(stresses.N[0])
    moment = float(stresses.M[0])
    rib_axial = 0.0
    rib_moment = 0.0
    in_ribs = [0.0, 0.0]
    if bridge.ribs:
        from graphostatics.studies.stages.crosscheck import bare_ribs_at

        rib_axial, rib_moment, in_ribs = bare_ribs_at(bridge, analysed.case, peak.station)
    worn = WornJoint(bridge, peak.station) if bridge.arch.lost_mortar else None
    if worn:
        edges = worn.navier_stresses(analysed.case, axial, moment)
    else:
        edges = navier_stresses(bridge, analysed.case, peak.station, axial - rib_axial, moment - rib_moment)
    least_stress = NEGLIGIBLE * max(map(abs, in_ribs))  # the ribs may leave the concrete nothing
    differences = [relative_difference(stresses.edges[0], edges, least_stress)]
    analysed_values = {
        "compression": max(edges.max(), 0.0),
        "tension": max(-edges.min(), 0.0),
        "steel": 0.0,
    }

    cracked = stresses.cracked
    if cracked and cracked.in_equilibrium[0]:
        top = float(cracked.top[0])
        bottom = float(cracked.bottom[0])
        if worn:
            sums = worn.sum_over_fibres(top, bottom)
        else:
            sums = sum_over_fibres(bridge, analysed.case, peak.station, top, bottom, in_ribs)
        thickness = float(stresses.joints.thickness[0])  # M over this is a force, which can be compared along with N
        carried = [sums.axial, sums.moment / thickness]
        applied = [axial, moment / thickness]
        negligible_force = NEGLIGIBLE * float(np.abs(edges).max() * stresses.joints.area[0])
        differences.append(relative_difference(carried, applied, negligible_force))
        analysed_values["steel"] = sums.steel_stress
        if edges.min() < 0:
            analysed_values["compression"] = max(analysed_values["compression"], top, bottom)

    if peak.measure in analysed_values and np.isfinite(peak.value):
        differences.append(relative_difference(peak.value, analysed_values[peak.measure], least_stress))
    return max(differences)


def _traffic_difference(span: Span, station: float) -> float:
    """Compares the traffic's extreme stresses at both edges with those of stepping it over the analysed lines."""
    assert span.moving_load is not None
    analysis = StressAnalysis(span, array([station]))
    joint = analysis.joints
    edge_distances = {TOP: joint.above, BOTTOM: -joint.below}
    unit_loads = AnalysedInfluenceLines(span.bridge, station, span.bridge.panel_points)
    x, axial_line = unit_loads.force()
    if station == 0:  # its line begins just right of the springing, and an axle on that rests on the abutment
        x = x + BESIDE_SPRINGING * span.bridge.span
    _, moment_line = unit_loads.moment(float(analysis.unloaded.offsets[0]))

    constructed = []
    stepped = []
    for name, (edge, sign) in EDGE_EXTREMES.items():
        (edge_stresses,) = analysis.unloaded.under(analysis.traffic[name]).edges
        constructed.append(edge_stresses[edge])
        stress_line = axial_line / joint.area + moment_line * edge_distances[edge] / joint.inertia
        stepped.append(stepped_extreme(x, stress_line, span.moving_load, sign))
    # An axle that stands on a springing makes no stress at all.
    small_stress = 0.1 * span.moving_load.heaviest_axle / float(joint.area[0])
    return relative_difference(constructed, stepped, small_stress)
