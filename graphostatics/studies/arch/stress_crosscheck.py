"""The governing stress against the analytical route."""

import numpy as np

from graphostatics.crosschecks import arch as fibres
from graphostatics.crosschecks import traffic as stepping
from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.crosschecks.member.unit_loads import UnitLoads
from graphostatics.geometry.plane import array
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.arch.stresses import Peak, Stresses
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.member import LEAST_LEVER


def peak_difference(peak: Peak, analysed: AnalysedMember, alone: Span | None) -> float:
    """`analysed` is the arch under the peak's loads. If it stands `alone`, the traffic is placed anew too."""
    bridge = analysed.member
    assert isinstance(bridge, ArchBridge)
    found = peak.stresses
    axial, shear, moment = analysed.forces(array([peak.station]))[:, 0].tolist()
    thickness = float(found.joints.thickness[0])
    reaction = max(float(np.hypot(*analysed.on_support(end)[:2])) for end in (0, 1))
    force = max(float(np.hypot(axial, shear)), abs(moment) / bridge.span, 0.5 * reaction)
    lever = max(thickness / 6, LEAST_LEVER * float(np.ptp(bridge.axis.samples[:, 1])))
    differences = [
        relative_difference(found.N, axial, 0.2 * force),
        relative_difference(found.M, moment, force * lever),
    ]
    differences.append(_section_difference(peak, analysed, bridge))
    if alone and alone.moving_load:
        differences.append(_traffic_difference(alone, peak.station))
    return max(differences)


def _section_difference(peak: Peak, analysed: AnalysedMember, bridge: ArchBridge) -> float:
    """The stresses from the same N and M: near an edge they would magnify any difference in those."""
    found = peak.stresses
    axial = float(found.N[0])
    moment = float(found.M[0])
    edges = fibres.edge_stresses(bridge, analysed.case, peak.station, axial, moment)
    differences = [relative_difference(found.edges[0], edges)]
    values = {"compression": max(*edges, 0.0), "tension": max(*-edges, 0.0), "steel": 0.0}
    if (cracked := found.cracked) and cracked.holds[0]:
        plane = float(cracked.top[0]), float(cracked.bottom[0])
        carried_axial, carried_moment, values["steel"] = fibres.carried(bridge, analysed.case, peak.station, *plane)
        thickness = float(found.joints.thickness[0])
        least = 1e-6 * float(np.abs(edges).max() * found.joints.area[0])
        differences.append(
            relative_difference([carried_axial, carried_moment / thickness], [axial, moment / thickness], least)
        )
        if edges.min() < 0:
            values["compression"] = max(values["compression"], *plane)
    if peak.measure in values and np.isfinite(peak.value):
        differences.append(relative_difference(peak.value, values[peak.measure]))
    return max(differences)


def _traffic_difference(span: Span, station: float) -> float:
    """In the greatest and the least stress that the traffic gives each edge."""
    assert span.moving_load is not None
    joint = Stresses(span, array([station]))
    edges = joint.unloaded.under(array(list(joint.traffic.values()))).edges[:, 0]
    found = [edges[0, 0], edges[1, 0], edges[2, 1], edges[3, 1]]

    lines = UnitLoads(span.bridge, station, span.bridge.bearers)
    (x, axial), (_, moment) = lines.force(), lines.moment()
    stepped = []
    for fibre in (joint.joints.above, -joint.joints.below):
        line = axial / joint.joints.area + moment * fibre / joint.joints.inertia
        stepped += [
            sign * stepping.greatest(x, sign * line, span.moving_load.train, span.moving_load.dispersal)
            for sign in (1, -1)
        ]
    return relative_difference(found, stepped)
