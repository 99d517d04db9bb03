"""The thrust line of a member under one case, and the forces on its joints (Melan, Abb. 1, 2, 6 and 16).

The thrust line is the funicular of the loads whose first side is the left reaction. With three hinges, it is the
funicular through them (Abb. 6). Otherwise (Abb. 16):

1. Each load times its ordinate in a redundant's influence line gives that redundant.
2. Temperature, shrinkage and moving supports open a gap along each redundant, which it must close (eq. 36).
3. The left reaction is that of the simple beam, plus the redundants.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import UP, Array, Indices, array, clockwise_moment, dot, merged, normal, xy
from graphostatics.methods.effect_curve import ROUNDING_NOISE, zeroed_noise
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.mesh import Mesh
from graphostatics.results.member import Reaction, Reactions
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import RESTRAINTS
from graphostatics.structures.loads.loading import Loading
from graphostatics.structures.member.member import Member

ON_JOINT = 1e-11  # a force this near a joint's station stands on it
SAME_STATION = 1e-14  # two cuts this near each other are one
NO_COMPRESSION = 1e-9  # of the greatest force on a joint: a smaller N is rounding noise
NO_FORCE = 1e-7  # of the reaction's moment over the span: with no greater force, the reaction is a couple


class JointForces(Struct, frozen=True, eq=False):
    """What the part left of each joint puts on the part right of it."""

    points: Array  # where the joints cut the axis
    N: Array  # compression
    Q: Array  # towards the extrados
    M: Array  # stretching the underside

    @property
    def eccentricity(self) -> Array:
        """Of the centre of pressure, towards the extrados. Infinite where the joint has no compression."""
        greatest_force = np.hypot(self.N, self.Q).max(initial=0)
        is_compressed = NO_COMPRESSION * greatest_force < self.N
        divisor = np.where(is_compressed, self.N, 1.0)
        return np.where(is_compressed, self.M / divisor, np.inf)


class ThrustLine(Struct, frozen=True, eq=False, dict=True):
    """A member in equilibrium under a case. All its forces follow from the left reaction."""

    member: Member
    case: Case
    reaction: Resultant  # at the left: the first side of the funicular
    redundants: dict[str, float]

    @property
    def has_thrust(self) -> bool:
        """Whether any force passes through the member; a bare couple has no line."""
        by_halves = self.member.loading(self.case, np.array([0.0, 0.5, 1.0]))
        greatest_force = np.abs(self.funicular(by_halves).rays).max()
        return bool(greatest_force > NO_FORCE * abs(self.reaction.moment) / self.member.span)

    @property
    def last_side(self) -> Resultant:
        """What the member puts on its right support."""
        return self._fine_funicular().force(-1)

    def funicular(self, loading: Loading) -> Funicular:
        """The funicular of the case's forces, however finely they are divided."""
        return Funicular(ForcePolygon.of(loading.points, loading.vectors), self.reaction)

    @cached_property
    def fine_loading(self) -> Loading:
        return self.member.loading(self.case, self.member.fine_stations)

    def _fine_funicular(self) -> Funicular:
        return self.funicular(self.fine_loading)

    @property
    def typical_moment(self) -> float:
        """Beside which a moment is judged to be negligible."""
        _, moment = self._typical_sizes(self._fine_funicular())
        return moment

    def _typical_sizes(self, funicular: Funicular) -> tuple[float, float]:
        """The greatest force in the member, and that times its length. Rounding noise is judged beside these."""
        length = self.member.axis.length
        force = max(float(np.abs(funicular.rays).max()), abs(self.reaction.moment) / length)
        return force, force * length

    def joints(self, stations: Array) -> JointForces:
        """Each joint's force is the ray of the side that cuts it; its moment, that side's distance times the ray."""
        cuts = merged(self.member.fine_stations, stations, apart=SAME_STATION)
        needs_no_cut = np.array_equal(cuts, self.member.fine_stations)
        loading = self.fine_loading if needs_no_cut else self.member.loading(self.case, cuts)
        funicular = self.funicular(loading)
        sides = sides_at(loading, stations)
        rays = funicular.rays[sides]
        points, tangents = self.member.axis.point_and_tangent(stations)
        typical_force, typical_moment = self._typical_sizes(funicular)
        return JointForces(
            points,
            N=zeroed_noise(dot(rays, tangents), typical_force),
            Q=zeroed_noise(dot(rays, normal(tangents)), typical_force),
            M=zeroed_noise(funicular.about(points, sides), typical_moment),
        )

    def reactions(self) -> Reactions:
        """H inward, V up and the sagging moment at each support."""
        funicular = self._fine_funicular()
        first_side = funicular.force(0)
        last_side = funicular.force(-1)
        typical_force, typical_moment = self._typical_sizes(funicular)
        left_H, left_V = zeroed_noise(first_side.vector, typical_force).tolist()
        # The last side acts on the right support. The reaction is its opposite, and inward there is to the left.
        right_H, right_V = zeroed_noise(last_side.vector * (1, -1), typical_force).tolist()
        left_M = 0.0
        right_M = 0.0
        is_fixed = [support == "fixed" for support in self.member.end_supports]
        if any(is_fixed):
            moments = array([first_side.about(self.member.axis.start), last_side.about(self.member.axis.end)])
            left_M, right_M = zeroed_noise(moments * is_fixed, typical_moment).tolist()
        return Reactions(left=Reaction(H=left_H, V=left_V, M=left_M), right=Reaction(H=right_H, V=right_V, M=right_M))


def sides_at(loading: Loading, stations: Array) -> Indices:
    """The side that crosses each joint. A force on a joint counts to its right, but at the left support to its left."""
    return np.searchsorted(loading.stations, np.maximum(stations - ON_JOINT, ON_JOINT))


def thrust_line(weights: ElasticWeights, case: Case) -> ThrustLine:
    """Finds the left reaction of a member under a case."""
    member = weights.member
    if member.is_staged:
        from graphostatics.methods.stages.lines import summed_line

        return summed_line(weights, case)
    mesh = weights.mesh
    loading = member.loading(case, mesh.stations)
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    redundants = weights.redundants_under(mesh.nodal_forces(loading))

    if member.is_determinate and member.hinge is not None:
        left, crown, right = member.axis.point(np.array([0.0, member.hinge, 1.0]))
        side_at_crown = int(np.searchsorted(loading.stations, member.hinge))
        funicular = polygon.funicular_through(left, crown, right, split=side_at_crown)
        return ThrustLine(member, case, funicular.force(0), redundants)

    if member.modulus and case.has(RESTRAINTS):
        for name, value in _redundants_of_restraint(weights, case, member.modulus).items():
            redundants[name] += value

    reaction = _simple_beam_reaction(polygon, mesh)
    for name, value in redundants.items():
        reaction += weights.redundants[name].unit_state * value
    return ThrustLine(member, case, reaction, redundants)


def _redundants_of_restraint(weights: ElasticWeights, case: Case, modulus: float) -> dict[str, float]:
    """The value of each elastic redundant that closes the gap of the free strains and of the supports' movement."""
    member = weights.member
    mesh = weights.mesh
    free_strain, free_curvature = member.free_strains(case, mesh.middles)
    free_deformation = mesh.free_deformation(free_strain, free_curvature)
    support_movement = member.support_movement(case)

    # The gap that would open if nothing in it cancelled.
    turns = np.abs(free_deformation.weights).sum()
    shifts = np.abs(free_deformation.elongations).sum() + np.abs(support_movement).sum() + turns * member.axis.length

    values = {}
    for name, redundant in weights.redundants.items():
        if redundant.is_elastic:
            from_strains = mesh.virtual_work(redundant.unit_state, free_deformation)
            from_supports = float(redundant.unit_state.vector @ support_movement)
            gap = from_strains + from_supports
            typical_gap = shifts * np.abs(redundant.unit_state.vector).sum() + turns * abs(redundant.unit_state.moment)
            if abs(gap) > ROUNDING_NOISE * typical_gap:
                values[name] = -modulus * gap / redundant.flexibility
    return values


def _simple_beam_reaction(polygon: ForcePolygon, mesh: Mesh) -> Resultant:
    """The left reaction of a simple beam, one of whose ends rolls level."""
    load = polygon.resultant()
    left = mesh.nodes[0]
    right = mesh.nodes[mesh.right_support]
    pin, roller = (right, left) if mesh.rolls_at_left else (left, right)
    at_roller = xy(0.0, -load.about(pin) / clockwise_moment(roller - pin, UP))
    return Resultant.at(left, at_roller if mesh.rolls_at_left else -load.vector - at_roller)
