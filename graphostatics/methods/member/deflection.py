"""The deflected axis: the funicular of the elastic weights under the actual load."""

from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import Array
from graphostatics.methods.member.elastic_weights import ElasticWeights, hinge_turn
from graphostatics.methods.member.rib import Rib, Strain
from graphostatics.methods.member.thrust_line import ThrustLine


class Deflection(Struct, frozen=True, eq=False):
    rib: Rib
    strain: Strain  # true angles and lengths, with the turn of a crown hinge
    movement: Array  # of each node, as (right, up)

    def down(self, stations: Array) -> Array:
        return -self.rib.at(self.movement[:, 1], stations)

    def right(self, stations: Array) -> Array:
        return self.rib.at(self.movement[:, 0], stations)


def deflection(weights: ElasticWeights, line: ThrustLine) -> Deflection:
    member, rib, case = weights.member, weights.rib, line.case
    assert member.modulus is not None
    forces = rib.nodal_forces(member.loading(case, rib.stations))
    thrust = Funicular(ForcePolygon.of(rib.nodes, forces), line.reaction)
    strain = rib.strain(thrust.about(rib.nodes, slice(1, None)), thrust.rays[1:-1]) * (1 / member.modulus)
    strain += rib.free_strain(*member.free_strains(case, rib.middles))
    moved = member.support_movement(case)
    for released in (each.state for each in weights.redundants.values() if not each.elastic):
        strain += hinge_turn(rib, released, strain, allowed=-float(released.vector @ moved))
    return Deflection(rib, strain, rib.movement(strain, drop=-moved[1]))
