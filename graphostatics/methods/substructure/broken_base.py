"""An abutment that bears on its base and on its back face (Melan, § 26, Abb. 183).

The resultant R splits into R₁ on the base and R₂ on the back. R₂ is parallel to the base, and acts at the middle of
the back. Its size is indeterminate, and lies between two limiting cases:

- Back first: the back takes all that its allowable pressure lets it, but no more than the thrust along the base.
- Friction first: the base takes all that its friction can, and the back only the rest.

1. R₂ meets R's line in S.
2. Close the triangle of R and R₂ by R₁.
3. The parallel to R₁ through S cuts the base in its centre of pressure.

Neither case can be relied on. So the base and the bed joints must hold in both, and then they hold between them too.
Earth that is filled in behind presses on the back face already, and uses up some of its allowable pressure.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import Array, Numbers, array, dot
from graphostatics.methods.substructure.bed_joints import MOMENT, NORMAL_FORCE, SHEAR_FORCE, BedJoints
from graphostatics.methods.substructure.body_loads import RetainedEarth, earth_forces
from graphostatics.methods.substructure.courses import BodyAnalysis, BodyLoadFactors
from graphostatics.methods.substructure.forces import BACK, RESULTANT, AppliedForce, springing_force
from graphostatics.methods.substructure.joint_limits import Limit, LimitName, sliding_utilisation
from graphostatics.methods.substructure.stability import LineOfResistance, WorstJoint
from graphostatics.structures.substructure.back_face import BearingBack
from graphostatics.structures.substructure.body import Body

BASE = -1  # among the joints


class Thrust(NamedTuple):
    """What pushes a body along its base, and what can hold it. Each is a sum of the loads' shares."""

    thrust: Array  # towards the back
    friction: Array  # all that the base can give
    reserve: Array  # what the back may take beside the earth's pressure

    @property
    def back_first(self) -> Array:
        """R₂ in that limiting case."""
        return np.maximum(np.minimum(self.thrust, self.reserve), 0)

    @property
    def friction_first(self) -> Array:
        """R₂ in that limiting case."""
        return np.maximum(self.thrust - np.maximum(self.friction, 0), 0)

    @property
    def resistance(self) -> Array:
        """To sliding. The back is no help against a thrust towards the span."""
        return self.friction + np.where(self.thrust > 0, np.maximum(self.reserve, 0), 0)


class LimitingCase(Struct, frozen=True, eq=False):
    """One way in which the resultant splits."""

    back_force: float  # R₂
    back_pressure: float  # with that of the earth
    construction: LineOfResistance  # of R and R₂ alone, on the base


class LimitingCases(NamedTuple):
    back_first: LimitingCase
    friction_first: LimitingCase


class BrokenBaseAnalysis(BodyAnalysis):
    """Its `limits` of sliding and of the back's pressure are on the base, and are judged by `utilisations` alone."""

    def __init__(
        self,
        body: Body,
        earth: RetainedEarth | None,
        skewback_ends: Array,
        masonry_strength: float | None,
        back: BearingBack,
    ) -> None:
        super().__init__(body, earth, skewback_ends, masonry_strength)
        self.back = back
        sliding = next(limit for limit in self.limits if limit.name == "sliding")
        self.limits.append(structs.replace(sliding, name="back pressure"))
        self._earth_on_back: dict[BodyLoadFactors, float] = {}
        pushes = self._back_forces(1.0, self.checked_joints)
        self.under_unit_back_force = self.checked_joints.forces(self.summed_from_top(pushes))

    def _body_loads(self, factors: BodyLoadFactors, joints: BedJoints) -> list[AppliedForce]:
        others = super()._body_loads(structs.replace(factors, back_force=0.0), joints)
        return [*others, *self._back_forces(factors.back_force, joints)]

    def _back_forces(self, back_force: float, joints: BedJoints) -> Iterator[AppliedForce]:
        """The share of R₂ on each course."""
        back = self.back
        push = -back.outwards * back_force * self.body.base_direction
        heights = np.minimum([back.height, *joints.levels], back.height).tolist()
        for course, (top, bottom) in enumerate(pairwise(heights)):
            if back_force and top > bottom:
                yield AppliedForce(course, BACK, back.point((top + bottom) / 2), push * (top - bottom) / back.height)

    def earth_on_back(self, factors: BodyLoadFactors) -> float:
        """The push of the earth along the base, below the top of the back face."""
        earth = self.factored_earth(factors)
        if earth is None:
            return 0.0
        if factors not in self._earth_on_back:
            forces = earth_forces(self.factored_body(factors), earth, levels=array([self.back.height, 0.0]))
            along_base = sum(dot(force.vector, self.body.base_direction) for force in forces if force.course)
            self._earth_on_back[factors] = -self.back.outwards * float(along_base)
        return self._earth_on_back[factors]

    def thrust(self, joint_forces: Array, reserve: Numbers) -> Thrust:
        """From N, T and M on each joint, without R₂."""
        on_base = joint_forces[..., BASE, :]
        thrust = self.back.outwards * on_base[..., SHEAR_FORCE]
        return Thrust(thrust, self.back.friction * on_base[..., NORMAL_FORCE], np.broadcast_to(reserve, thrust.shape))

    def thrust_under(self, top_forces: Sequence[AppliedForce], factors: BodyLoadFactors) -> Thrust:
        return self.thrust(self.joint_forces(factors, top_forces), self.reserve(factors))

    def reserve(self, factors: BodyLoadFactors) -> float:
        return self.back.capacity - self.earth_on_back(factors)

    def back_pressure(self, reserve: Array, back_force: Numbers) -> Array:
        earth = self.back.capacity - reserve
        return (earth + back_force) / self.back.area

    def utilisations(self, limit: Limit, joint_forces: Array, thrust: Thrust, back_force: Array) -> Array:
        """At each of the limit's joints. `joint_forces` are without R₂, and may have rows, as the rest then has."""
        if limit.name == "sliding":
            return sliding_utilisation(thrust.thrust, thrust.resistance)[..., None]
        if limit.name == "back pressure":
            return (self.back_pressure(thrust.reserve, back_force) / self.back.allowable)[..., None]
        forces = (joint_forces + back_force[..., None, None] * self.under_unit_back_force)[..., limit.joints, :]
        lengths = self.checked_joints.lengths[limit.joints]
        return limit.utilisation(forces[..., NORMAL_FORCE], forces[..., MOMENT], lengths)

    @staticmethod
    def back_forces_for(limit: Limit, thrust: Thrust) -> list[Array]:
        """R₂ in the limiting cases that can break a limit: each case keeps one of them by its definition."""
        if limit.name == "sliding":
            return [thrust.back_first]
        if limit.name == "back pressure":
            return [thrust.friction_first]
        return [thrust.friction_first, thrust.back_first]

    def line_of_resistance(
        self,
        top_forces: Sequence[AppliedForce],
        factors: BodyLoadFactors,
        further_back_forces: Mapping[LimitName, float] | None = None,
    ) -> LineOfResistance:
        """In the limiting case that is worse for the base. Each limit is judged in the one that is worse for it.

        A limit that has one of the `further_back_forces` is judged with that R₂ as well.
        """
        joint_forces = self.joint_forces(factors, top_forces)
        thrust = self.thrust(joint_forces, self.reserve(factors))
        worst_joints = {}
        for limit in self.limits:
            back_forces = self.back_forces_for(limit, thrust)
            if further_back_forces and limit.name in further_back_forces:
                back_forces.append(array(further_back_forces[limit.name]))
            joints = [self._worst_joint_with(limit, joint_forces, thrust, force) for force in back_forces]
            worst_joints[limit.name] = max(joints, key=lambda joint: joint.utilisation)

        def moment_on_base(back_force: Array) -> float:
            return abs(float(joint_forces[BASE, MOMENT] + back_force * self.under_unit_back_force[BASE, MOMENT]))

        worse = float(max(thrust.friction_first, thrust.back_first, key=moment_on_base))
        line = self.constructed(top_forces, structs.replace(factors, back_force=worse), worst_joints)
        return structs.replace(line, has_back_face=True)

    def _worst_joint_with(self, limit: Limit, joint_forces: Array, thrust: Thrust, back_force: Array) -> WorstJoint:
        worst = self.worst_of(limit, self.utilisations(limit, joint_forces, thrust, back_force))
        return structs.replace(worst, back_force=float(back_force))

    def limiting_cases(self, top_forces: Sequence[AppliedForce], factors: BodyLoadFactors) -> LimitingCases:
        """Steps 1 to 3."""
        whole = super().line_of_resistance(top_forces, factors)
        resultant = whole.funicular.force(len(whole.forces))
        thrust = self.thrust_under(top_forces, factors)
        base = BedJoints(self.body, levels=array([0.0]))

        def split(back_force: float) -> LimitingCase:
            on_back = list(self._back_forces(back_force, base))
            forces = [*springing_force(RESULTANT, resultant, self.body.outline.mean(axis=0)), *on_back]
            construction = structs.replace(whole, joints=self.body.base[None], forces=forces, separate_forces=forces)
            return LimitingCase(back_force, float(self.back_pressure(thrust.reserve, back_force)), construction)

        return LimitingCases(split(float(thrust.back_first)), split(float(thrust.friction_first)))
