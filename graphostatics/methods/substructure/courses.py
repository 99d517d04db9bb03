"""A wall, an abutment or a pier, course by course under its loads (Melan, § 26, Abb. 182 and 189).

1. Cut the body by bed joints, and find the weight, the buoyancy and the earth pressure on each course.
2. Add these from the top down to what the arches put on it. That gives N, T and M on every joint.
3. These add up by superposition, so the loads that are worst for a limit can be sought case by case, and the
   traffic placed on the influence lines of the joint.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import Array, Indices, array
from graphostatics.methods.loads.arrangement import Arrangement, LoadEffects
from graphostatics.methods.loads.governing import GoverningSearch
from graphostatics.methods.substructure.bed_joints import MOMENT, NORMAL_FORCE, BedJoints, checked_joints, drawn_joints
from graphostatics.methods.substructure.body_loads import RetainedEarth, course_weights, earth_forces
from graphostatics.methods.substructure.forces import AppliedForce, combined_by_course
from graphostatics.methods.substructure.joint_limits import Limit, LimitName, limits_of
from graphostatics.methods.substructure.stability import LineOfResistance, WorstJoint
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.loads.cases import SURCHARGE
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.loads.situations import Factors, Situation
from graphostatics.structures.substructure.body import Body

SELF_WEIGHT = "\0own weight"  # the case of the body's weight, with its earth and water; no file can give this name


class BodyLoadFactors(Struct, frozen=True):
    """The factors on the loads that act on the body directly, and not through an arch."""

    weight: float = 1.0  # on the masonry, the earth and the water alike
    surcharge: float = 0.0
    is_backfilled: bool = True
    back_force: float = 0.0  # the factor on a unit force over the back face, if the body has one

    @classmethod
    def of(cls, factors: Factors) -> "BodyLoadFactors":
        """From the factors on the cases. A body has its weight even where a combination leaves out the dead load."""
        return cls(weight=factors.get(DEAD) or 1.0, surcharge=factors.get(SURCHARGE, 0.0))


class SuperstructureLoads(Struct, frozen=True, eq=False):
    """The resultant of what stands on a body: to the right, up, and clockwise about the body's origin."""

    cases: Mapping[str, Array]
    moving_load: MovingLoad | None = None
    influence_lines: Sequence[InfluenceLine] = ()  # one for each of the three components


class BodyAnalysis:
    """A body with its bed joints and its limits, ready for any load case.

    `skewback_ends` holds the points at which arches bear on it, and `masonry_strength` is the allowable compression.
    """

    def __init__(
        self,
        body: Body,
        earth: RetainedEarth | None,
        skewback_ends: Array | None = None,
        masonry_strength: float | None = None,
    ) -> None:
        self.body = body
        self.earth = earth
        self.checked_joints = checked_joints(body, skewback_ends)
        self.drawn_joints = drawn_joints(self.checked_joints, skewback_ends)
        self.limits = limits_of(self.checked_joints, masonry_strength)
        self._body_loads_cache: dict[tuple[BodyLoadFactors, BedJoints], list[AppliedForce]] = {}

    @property
    def has_surcharge(self) -> bool:
        return self.earth is not None and self.earth.surcharge != 0

    def line_of_resistance(self, top_forces: Sequence[AppliedForce], factors: BodyLoadFactors) -> LineOfResistance:
        """Under the forces from the superstructure and the body's own factored loads."""
        joint_forces = self.joint_forces(factors, top_forces)
        worst_joints = {limit.name: self._worst_joint(limit, joint_forces) for limit in self.limits}
        return self.constructed(top_forces, factors, worst_joints)

    def constructed(
        self, top_forces: Sequence[AppliedForce], factors: BodyLoadFactors, worst_joints: Mapping[LimitName, WorstJoint]
    ) -> LineOfResistance:
        forces = [*top_forces, *self._body_loads(factors, self.drawn_joints)]
        return LineOfResistance(
            name="",
            body=self.factored_body(factors),
            joints=self.drawn_joints.ends,
            forces=combined_by_course(forces),
            separate_forces=forces,
            worst_joints=worst_joints,
        )

    def factored_earth(self, factors: BodyLoadFactors) -> RetainedEarth | None:
        if self.earth is None or not factors.is_backfilled:
            return None
        return structs.replace(
            self.earth,
            unit_weight=factors.weight * self.earth.unit_weight,
            surcharge=factors.surcharge * self.earth.surcharge,
        )

    def factored_body(self, factors: BodyLoadFactors) -> Body:
        return structs.replace(
            self.body,
            unit_weight=factors.weight * self.body.unit_weight,
            water_unit_weight=factors.weight * self.body.water_unit_weight,
        )

    def _body_loads(self, factors: BodyLoadFactors, joints: BedJoints) -> list[AppliedForce]:
        """The weight, the buoyancy and the earth pressure on the courses between these joints."""
        if (factors, joints) not in self._body_loads_cache:
            body = self.factored_body(factors)
            forces = list(course_weights(body, joints.levels))
            if earth := self.factored_earth(factors):
                forces += earth_forces(body, earth, joints.levels)
            self._body_loads_cache[factors, joints] = forces
        return self._body_loads_cache[factors, joints]

    def joint_forces(self, factors: BodyLoadFactors, top_forces: Sequence[AppliedForce] = ()) -> Array:
        """N, T and M on each checked joint."""
        joints = self.checked_joints
        return joints.forces(self.summed_from_top([*top_forces, *self._body_loads(factors, joints)]))

    def summed_from_top(self, forces: Iterable[AppliedForce]) -> Array:
        """The resultant above each checked joint."""
        on_courses = np.zeros((len(self.checked_joints.levels), 3))
        for force in forces:
            on_courses[force.course] += force.components
        return np.cumsum(on_courses, axis=0)

    def centres_of_pressure(self, factors: BodyLoadFactors, top_forces: Sequence[AppliedForce] = ()) -> Array:
        """One point on the line of each checked joint; NaN where it has no compression."""
        N, _, M = self.joint_forces(factors, top_forces).T
        eccentricities = M / np.where(N > 0, N, np.nan)
        middles: Array = self.checked_joints.ends.mean(axis=1)
        return middles + eccentricities[:, None] * self.body.base_direction

    def _worst_joint(self, limit: Limit, joint_forces: Array) -> WorstJoint:
        forces = joint_forces[limit.joints]
        lengths = self.checked_joints.lengths[limit.joints]
        return self.worst_of(limit, limit.utilisation(forces[:, NORMAL_FORCE], forces[:, limit.effect], lengths))

    def worst_of(self, limit: Limit, utilisations: Array) -> WorstJoint:
        """`utilisations` has one for each of the limit's joints."""
        worst = int(np.argmax(utilisations))
        _, y_of_ends = self.checked_joints.ends[limit.joints[worst]].T
        return WorstJoint(float(utilisations[worst]), float(y_of_ends.mean()))

    def governing_arrangement(
        self, limit: Limit, situations: Sequence[Situation], superstructure: SuperstructureLoads
    ) -> Arrangement:
        """Of all the loads that the situations allow, those that bring some joint nearest to a limit."""
        lengths = self.checked_joints.lengths[limit.joints]

        def utilisation(places: Indices, effects: Array) -> Array:
            normal_force, other_effect = effects.T
            return limit.utilisation(normal_force, other_effect, lengths[places])

        search = GoverningSearch(
            self._effects(limit, superstructure),
            [with_body_loads(situation) for situation in situations],
            first_search_directions(limit, lengths),
            utilisation,
        )
        worst = search.worst.arrangement
        factors = {name: factor for name, factor in worst.factors.items() if name != SELF_WEIGHT}
        return Arrangement(worst.situation, factors, worst.position)

    def _effects(self, limit: Limit, superstructure: SuperstructureLoads) -> LoadEffects:
        """N and the limit's other effect on each of its joints, from each case and from the traffic."""
        joints = self.checked_joints
        columns = [NORMAL_FORCE, limit.effect]
        joint_forces = {name: joints.forces(force) for name, force in superstructure.cases.items()}
        joint_forces |= self.body_load_cases
        cases = {name: forces[limit.joints][:, columns] for name, forces in joint_forces.items()}

        def influence_lines(place: int) -> list[InfluenceLine]:
            on_top = superstructure.influence_lines
            transformation = joints.transformations[limit.joints[place], columns]
            on_joint = transformation @ array([line.y for line in on_top])
            return [InfluenceLine(on_top[0].x, ordinates) for ordinates in on_joint]

        shape = (len(limit.joints), len(columns))
        return LoadEffects(shape, cases, superstructure.moving_load, influence_lines)

    @cached_property
    def body_load_cases(self) -> dict[str, Array]:
        """N, T and M on each checked joint, from the self-weight and from the surcharge alone."""
        self_weight = self.joint_forces(BodyLoadFactors())
        cases = {SELF_WEIGHT: self_weight}
        if self.has_surcharge:
            cases[SURCHARGE] = self.joint_forces(BodyLoadFactors(surcharge=1.0)) - self_weight
        return cases


def with_body_loads(situation: Situation) -> Situation:
    """Adds the self-weight, which always acts, and the surcharge, which may be absent.

    The surcharge is traffic on the approach, so a combination gives it the traffic's factor.
    """
    always = {**situation.always, SELF_WEIGHT: BodyLoadFactors.of(situation.always).weight}
    is_combination = bool(situation.name)
    surcharge_factor = situation.traffic if is_combination else 1.0
    return Situation(situation.name, always, [*situation.groups, {SURCHARGE: surcharge_factor}])


def first_search_directions(limit: Limit, lengths: Array) -> Array:
    """For each joint, the two sums of its effects that the search maximises first.

    They are N ± 6M/b, which go with the pressures at the two edges; or N ± T.
    """
    factors = 6 / lengths if limit.effect == MOMENT else np.ones_like(lengths)
    return array([[(1, factor), (1, -factor)] for factor in factors])
