"""How far a hinge turns. A turn is positive where the joint opens at the intrados.

1. Under a load case, it is the kink that the funicular of the elastic weights has at the hinge.
2. Its influence line is the deflection of the arch under two opposite unit couples at the hinge (Maxwell's theorem).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.funicular import Resultant
from graphostatics.geometry.plane import array
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.loads.arrangement import LoadEffects
from graphostatics.methods.loads.greatest import Greatest, greatest_at_each
from graphostatics.methods.member.deflection import deflection
from graphostatics.methods.member.elastic_weights import hinge_rotation
from graphostatics.methods.member.influence import moment_coefficients
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.hinges import HingeSite, hinge_sites
from graphostatics.structures.loads.situations import Situation


class Turns(NamedTuple):
    least: Greatest
    greatest: Greatest

    @property
    def widest(self) -> Greatest:
        """That of the greater size."""
        return max(self, key=lambda turn: abs(turn.value))


def hinge_turns(span: Span, site: HingeSite, situations: Sequence[Situation]) -> Turns:
    """Of an arch with a modulus, whose springings do not turn."""
    by_case = {name: array([[_turn_under(span, line, site)]]) for name, line in span.lines.items()}
    effects = LoadEffects((1, 1), by_case, span.moving_load, lambda _place: [_influence_line(span, site)])
    (least,) = greatest_at_each(effects, situations, sign=-1)
    (greatest,) = greatest_at_each(effects, situations, sign=1)
    return Turns(least, greatest)


def _turn_under(span: Span, line: ThrustLine, site: HingeSite) -> float:
    mesh = span.weights.mesh
    deformation = deflection(span.weights, line).deformation
    if site.place == "crown":
        assert mesh.hinge_node is not None
        before, at_hinge, after = deformation.weights[mesh.hinge_node - 1 : mesh.hinge_node + 2]
        return float(at_hinge - (before + after) / 2)  # without the bending of the pieces that meet there
    _, rise_of_right_support = span.bridge.support_movement(line.case)
    closing_slope = mesh.vertical_movement(deformation, -rise_of_right_support).closing_slope
    return -closing_slope if site.place == "left" else closing_slope - float(deformation.weights.sum())


def _influence_line(span: Span, site: HingeSite) -> InfluenceLine:
    bridge = span.bridge
    mesh = span.weights.mesh
    redundants = span.weights.redundants.values()
    assert bridge.modulus is not None

    # The couples call up a force that has the moment 1 about this hinge, and none about any other.
    sites = hinge_sites(bridge)
    about_hinges = array([moment_coefficients(bridge.axis.point(other.station)) for other in sites])
    moments = array([other.place == site.place for other in sites])
    (H, V, moment), *_ = np.linalg.lstsq(about_hinges, moments)
    deformation = mesh.deformation_under(Resultant(array([H, V]), float(moment)))
    for redundant in redundants:
        if redundant.is_elastic:
            gap = mesh.virtual_work(redundant.unit_state, deformation)
            deformation += redundant.deformation * (gap / redundant.flexibility)
    for redundant in redundants:
        if not redundant.is_elastic:
            deformation += hinge_rotation(mesh, redundant.unit_state, deformation)

    up = mesh.vertical_movement(deformation).up / bridge.modulus
    direct = InfluenceLine(mesh.nodes[mesh.span_nodes, 0], up[mesh.span_nodes])
    return span.influence.for_load_on_road(direct, coefficients=np.zeros(3))
