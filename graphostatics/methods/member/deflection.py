"""The deflected axis, by Mohr's theorem: the funicular of the elastic weights under the actual load.

1. The thrust line gives the moment at each node and the force in each piece, and so the weights M·ds/EJ.
2. Temperature and shrinkage add their free strain and curvature.
3. A hinge takes the weight that brings the ends back onto their supports.
4. The funiculars of all these weights give the movement of every node.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import Array
from graphostatics.methods.effect_curve import ROUNDING_NOISE, zeroed_noise
from graphostatics.methods.member.elastic_weights import ElasticWeights, hinge_rotation
from graphostatics.methods.member.mesh import SIDE_AFTER_EACH_NODE, Deformation, Mesh
from graphostatics.methods.member.thrust_line import ThrustLine


class Deflection(Struct, frozen=True, eq=False):
    """How far a member moves under one case."""

    mesh: Mesh
    deformation: Deformation  # true angles and lengths, with the rotation of a crown hinge
    movement: Array  # of each node, as (right, up)

    def down(self, stations: Array) -> Array:
        return 0.0 - self.mesh.interpolate(self.movement[:, 1], stations)

    def right(self, stations: Array) -> Array:
        return self.mesh.interpolate(self.movement[:, 0], stations)


def deflection(weights: ElasticWeights, line: ThrustLine) -> Deflection:
    """Under the case of this thrust line. The member must have a modulus."""
    member = weights.member
    mesh = weights.mesh
    assert member.modulus is not None

    nodal_forces = mesh.nodal_forces(line.fine_loading)
    funicular = Funicular(ForcePolygon.of(mesh.nodes, nodal_forces), line.reaction)
    moments = funicular.about(mesh.nodes, SIDE_AFTER_EACH_NODE)
    forces_in_pieces = funicular.rays[1:-1]
    deformation = mesh.deformation(moments, forces_in_pieces) * (1 / member.modulus)

    free_strain, free_curvature = member.free_strains(line.case, mesh.middles)
    deformation += mesh.free_deformation(free_strain, free_curvature)

    support_movement = member.support_movement(line.case)
    for redundant in weights.redundants.values():
        if not redundant.is_elastic:
            support_gap = -float(redundant.unit_state.vector @ support_movement)
            deformation += hinge_rotation(mesh, redundant.unit_state, deformation, support_gap)

    settlement = -support_movement[1]
    movement = mesh.movement(deformation, settlement)
    greatest = float(np.abs(movement).max())
    typical = line.typical_moment * member.axis.length * mesh.bending_flexibility.sum() / member.modulus
    if greatest <= ROUNDING_NOISE * typical:
        return Deflection(mesh, deformation * 0.0, np.zeros_like(movement))
    return Deflection(mesh, deformation, zeroed_noise(movement, greatest))
