"""The thrust line of a member under one case, and the forces on its joints (Melan, Abb. 1, 2, 6 and 16)."""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import Array, Indices, dot, merged, normal, turning, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.results.member import Reaction, Reactions
from graphostatics.structures.loads.cases import RESTRAINTS, Case, Loading
from graphostatics.structures.member.member import Member

ON_JOINT = 1e-11  # a force this near a joint's station stands on it


class JointForces(Struct, frozen=True, eq=False):
    """What the part left of each joint puts on the part right of it."""

    points: Array
    N: Array  # compression
    Q: Array  # towards the extrados
    M: Array  # stretching the underside

    @property
    def eccentricity(self) -> Array:
        """Of the centre of pressure, towards the extrados. Infinite where the joint has no compression."""
        pressed = 1e-9 * np.hypot(self.N, self.Q).max(initial=0) < self.N
        return np.where(pressed, self.M / np.where(pressed, self.N, 1.0), np.inf)


class ThrustLine(Struct, frozen=True, eq=False):
    member: Member
    case: Case
    reaction: Resultant  # at the left: the first side of the funicular
    redundants: dict[str, float]

    @property
    def has_thrust(self) -> bool:
        """Whether any force passes through the member; a bare couple has no line."""
        rays = self.funicular(self.member.loading(self.case, np.array([0.0, 0.5, 1.0]))).rays
        return bool(np.abs(rays).max() > 1e-7 * abs(self.reaction.moment) / self.member.span)

    @property
    def last_side(self) -> Resultant:
        """What the member puts on its right support."""
        return self.funicular(self.member.loading(self.case, self.member.fine_stations)).force(-1)

    def funicular(self, loading: Loading) -> Funicular:
        return Funicular(ForcePolygon.of(loading.points, loading.vectors), self.reaction)

    def joints(self, stations: Array) -> JointForces:
        """Each joint's force is the ray of the side that cuts it; its moment, that side's distance times the ray."""
        axis = self.member.axis
        loading = self.member.loading(self.case, merged(self.member.fine_stations, stations, apart=1e-14))
        funicular, sides = self.funicular(loading), sides_at(loading, stations)
        points, tangents, rays = axis.point(stations), axis.tangent(stations), funicular.rays[sides]
        return JointForces(points, dot(rays, tangents), dot(rays, normal(tangents)), funicular.about(points, sides))

    def reactions(self) -> Reactions:
        """H inward, V up and the bending moment at each support."""
        member = self.member
        funicular = self.funicular(member.loading(self.case, member.fine_stations))

        def reaction(side: int, up: int, point: Array) -> Reaction:
            thrust, vertical = funicular.rays[side].tolist()
            moment = float(funicular.force(side).about(point)) if member.clamped else 0.0
            return Reaction(H=thrust, V=up * vertical, M=moment)

        return Reactions(left=reaction(0, 1, member.axis.start), right=reaction(-1, -1, member.axis.end))


def sides_at(loading: Loading, stations: Array) -> Indices:
    """The side that crosses each joint. A force on a joint counts to its right, but at the left support to its left."""
    return np.searchsorted(loading.stations, np.maximum(stations - ON_JOINT, ON_JOINT))


def thrust_line(weights: ElasticWeights, case: Case) -> ThrustLine:
    member, rib = weights.member, weights.rib
    loading = member.loading(case, rib.stations)
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    values = weights.values(rib.nodal_forces(loading))
    if member.is_determinate and member.hinge is not None:
        hinges = member.axis.point(np.array([0.0, member.hinge, 1.0]))
        split = int(np.searchsorted(loading.stations, member.hinge))
        return ThrustLine(member, case, polygon.funicular_through(*hinges, split=split).force(0), values)
    if member.modulus and case.has(RESTRAINTS):
        free, moved = rib.free_strain(*member.free_strains(case, rib.middles)), member.support_movement(case)
        for name, each in weights.redundants.items():
            if each.elastic:
                values[name] -= (
                    member.modulus * (rib.gap(each.state, free) + float(each.state.vector @ moved)) / each.unit
                )
    reaction = beam_reaction(polygon, rib.nodes[0], rib.nodes[-1])
    for name, value in values.items():
        reaction += weights.redundants[name].state * value
    return ThrustLine(member, case, reaction, values)


def beam_reaction(polygon: ForcePolygon, pin: Array, roller: Array) -> Resultant:
    """At the pin of a simple beam whose other end rolls level."""
    total = polygon.resultant()
    at_roller = -total.about(pin) / turning(roller - pin, xy(0.0, 1.0))
    return Resultant.at(pin, -total.vector - xy(0.0, at_roller))
