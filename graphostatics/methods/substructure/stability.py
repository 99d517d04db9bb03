"""The line of resistance down through a body, and the stability of its base (Melan, Abb. 182, 189 and 193).

1. Lay off the forces on the body from the top down, course by course.
2. With the pole at the start of this force polygon, each ray is the resultant so far, and its side of the funicular
   is that resultant's line of action.
3. The side under each course cuts the bed joint there in the centre of pressure. These make the line of resistance.
4. The last ray and its centre of pressure give the pressure on the ground, and the safety against sliding.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import ORIGIN, RIGHT, UP, Array, array, clockwise_moment, dot, norm
from graphostatics.methods.substructure.forces import AppliedForce, points_and_vectors
from graphostatics.methods.substructure.joint_limits import LimitName, edge_pressure
from graphostatics.structures.substructure.body import Body

NEGLIGIBLE_SHEAR = 1e-9  # of the normal force
NEGLIGIBLE_OVERTURNING = 1e-6  # of the restoring moment


class WorstJoint(Struct, frozen=True):
    """The joint that comes nearest to a limit."""

    utilisation: float  # infinite where it has no bound
    y: float  # of the joint's middle
    back_force: float = 0.0  # that the ground puts on a back face, in the limiting case that is worse for it


class BaseStability(Struct, frozen=True):
    """The force on the base and what follows from it. A factor of safety is None where nothing acts against it."""

    N: float  # positive in compression
    T: float  # to the right
    eccentricity: float | None  # to the right of the middle; None where the body lifts off
    pressure: float | None  # the greatest; None where the body lifts off or tips over
    least_pressure: float
    bearing_length: float  # of the part of the base that stays in compression
    friction_needed: float | None
    sliding_factor: float | None
    overturning_factor: float | None
    holds: bool  # the whole body, not its base alone


class LineOfResistance(Struct, frozen=True, eq=False, dict=True):
    """The construction for one load case, on the joints that are drawn."""

    name: str
    body: Body
    joints: Array  # the left and the right end of each, from the top down to the base
    forces: Sequence[AppliedForce]  # those of the force polygon: one for each symbol on each course
    separate_forces: Sequence[AppliedForce]  # the same, before they were combined
    worst_joints: Mapping[LimitName, WorstJoint]  # among all the joints that are checked
    has_back_face: bool = False

    @cached_property
    def funicular(self) -> Funicular:
        points, vectors = points_and_vectors(self.forces)
        no_force = Resultant(ORIGIN, 0.0)  # along the first side, which puts the pole at the start of the polygon
        return Funicular(ForcePolygon.of(points, vectors), no_force)

    @cached_property
    def crossing_sides(self) -> list[int]:
        """For each joint, the side of the funicular that crosses it: the number of forces above that joint."""
        sides = []
        for course in range(len(self.joints)):
            sides.append(sum(force.course <= course for force in self.forces))
        return sides

    @cached_property
    def centres_of_pressure(self) -> Array:
        """One point on the line of each joint; NaN where the joint has no compression."""
        middles = self.joints.mean(axis=1)
        resultants = self.funicular.rays[self.crossing_sides]
        normal_forces = -dot(resultants, self.body.base_normal)
        moments = self.funicular.about(middles, np.array(self.crossing_sides))
        eccentricities = moments / np.where(normal_forces > 0, normal_forces, np.nan)
        return middles + eccentricities[:, None] * self.body.base_direction

    @property
    def resultant(self) -> Array:
        """The force on the base: to the right, and up."""
        return self.funicular.rays[-1]

    @property
    def base_length(self) -> float:
        left, right = self.body.base
        return float(norm(right - left))

    @cached_property
    def base(self) -> BaseStability:
        body = self.body
        N = -float(dot(self.resultant, body.base_normal))
        T = float(dot(self.resultant, body.base_direction))
        if N <= 0:
            return self._lifted_base(N, T)

        left, right = body.base
        length = self.base_length
        e = float(dot(self.centres_of_pressure[-1] - (left + right) / 2, body.base_direction))
        edge_distance = length / 2 - abs(e)
        mean_pressure = N / (length * body.width)
        greatest_pressure = float(edge_pressure(array(N), array(N * e), array(length), body.width))

        friction_needed = abs(T) / N
        sliding_factor = None
        if self.has_back_face:  # it resists too, whatever it takes in this limiting case
            used = self.worst_joints["sliding"].utilisation
            sliding_factor = 1 / used if used > NEGLIGIBLE_SHEAR else None
        elif body.foundation.friction and friction_needed > NEGLIGIBLE_SHEAR:
            sliding_factor = body.foundation.friction / friction_needed

        return BaseStability(
            N=N,
            T=T,
            eccentricity=e,
            pressure=greatest_pressure if np.isfinite(greatest_pressure) else None,
            least_pressure=mean_pressure * max(1 - 6 * abs(e) / length, 0.0),
            bearing_length=min(length, max(3 * edge_distance, 0.0)),
            friction_needed=friction_needed,
            sliding_factor=sliding_factor,
            overturning_factor=self._overturning_factor(),
            holds=self.utilisation <= 1,
        )

    def _lifted_base(self, N: float, T: float) -> BaseStability:
        return BaseStability(
            N=N,
            T=T,
            eccentricity=None,
            pressure=None,
            least_pressure=0.0,
            bearing_length=0.0,
            friction_needed=None,
            sliding_factor=0.0,
            overturning_factor=self._overturning_factor(),
            holds=False,
        )

    def _overturning_factor(self) -> float | None:
        """About the worse edge of the base; None if nothing turns the body about either."""
        left, right = self.body.base
        about_left = self._overturning_factor_about(left, clockwise=False)
        about_right = self._overturning_factor_about(right, clockwise=True)
        factor = min(about_left, about_right)
        return None if np.isinf(factor) else factor

    def _overturning_factor_about(self, edge: Array, clockwise: bool) -> float:
        """The restoring moments over the overturning ones. Each force is split into its two parts where it acts."""
        points, vectors = points_and_vectors(self.separate_forces)
        arms = points - edge
        of_horizontal_parts = clockwise_moment(arms, vectors * RIGHT)
        of_vertical_parts = clockwise_moment(arms, vectors * UP)
        moments = np.concatenate([of_horizontal_parts, of_vertical_parts])
        if not clockwise:
            moments = -moments
        overturning = moments[moments > 0].sum()
        restoring = -moments[moments < 0].sum()
        if overturning > NEGLIGIBLE_OVERTURNING * restoring:
            return float(restoring / overturning)
        return np.inf

    @property
    def utilisation(self) -> float:
        """The greatest of any limit."""
        return max(joint.utilisation for joint in self.worst_joints.values())

    @property
    def severity(self) -> tuple[float, float]:
        """A key that sorts cases: the greatest utilisation, and then the sum of the finite ones.

        Both are rounded, so that rounding noise does not decide between equal cases.
        """
        utilisations = [joint.utilisation for joint in self.worst_joints.values()]
        sum_of_finite = sum(utilisation for utilisation in utilisations if np.isfinite(utilisation))
        return float(f"{self.utilisation:.5g}"), float(f"{sum_of_finite:.5g}")
