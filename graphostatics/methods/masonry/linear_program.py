"""The safe theorem of limit analysis as a linear program: is there a thrust line that stays in the ring?

The left reaction fixes the force on every joint (Melan, § 2). So there are four unknowns: the reaction's parts H and V,
its clockwise moment about the origin, and the factor on the moving load. A joint's normal force N, shear Q and moment
M are linear in them. The force crosses the joint at M / N from the axis, so each joint sets these conditions:

     M - N · (distance to the extrados) ≤ 0     the line stays under the extrados
    -M - N · (distance to the intrados) ≤ 0     the line stays over the intrados
    ±Q - N · friction                   ≤ 0     the joint does not slide; only if a friction is given
     M                                  = 0     only at a hinge that was built

The first two are divided by their distance, so that they measure how far the line is out as a share of it.

N is positive in compression, Q towards the extrados, and M where it sags. So that all numbers are near one, lengths
count in spans and forces in the total of the standing load, and the moving load is scaled to that same total.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import ORIGIN, Array, Indices, Mask, merged, norm
from graphostatics.methods.member.thrust_line import sides_at
from graphostatics.methods.peaks import is_local_maximum
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case

# A joint's force, or a condition, is a row: its coefficient on each unknown, and then the standing load's own part.
H = 0
V = 1
MOMENT = 2
LOAD_FACTOR = 3
STANDING = 4
FORCE = slice(H, V + 1)
REACTION = slice(H, MOMENT + 1)
UNKNOWNS = slice(H, LOAD_FACTOR + 1)

JOINTS = 1440  # an eighth of a degree on a semicircle
BESIDE_LOAD = 1e-8  # of the axis: a point load has a joint so far to either side
SAME_STATION = 1e-10  # of the axis: joints that lie closer are one
NOISE = 1e-9  # in the program's units, where the loads total one
FIRST_CONDITIONS = 160  # about so many are handed to the solver at first
VIOLATION_WINDOW = 9  # so many neighbouring conditions are added around a peak of violation

# The status codes of scipy's linprog.
SOLVED = 0
INFEASIBLE = 2
UNBOUNDED = 3


class Solution(Struct, frozen=True, eq=False):
    """The answer to one linear program."""

    stands: bool  # some line meets all the conditions
    unknowns: Array | None = None  # H, V, moment and load factor; None if no line does, or the optimum has no bound
    multipliers: Array | None = None  # the dual value of each condition: positive where it binds, else zero
    hinge_multipliers: Array | None = None  # that of each built hinge


class JointMovements(Struct, frozen=True, eq=False):
    """A mechanism, as the movement in each joint. Its size is arbitrary, and it is zero but at the hinges."""

    rotations: Array  # positive where they sag; times the span, since the program's moments are divided by it
    openings: Array  # along the axis
    slips: Array  # along the joint, positive in the sense of Q


class GreatestLoadFactor(Struct, frozen=True, eq=False):
    """The collapse under one position of the moving load."""

    factor: float  # zero if the ring stands under no factor; infinite if no mechanism forms
    unknowns: Array | None = None  # of the last line that stays in the ring
    movements: JointMovements | None = None  # of the mechanism; None where the factor is zero or infinite


class ThrustLineProgram:
    """The linear program of one ring, under a standing load and a moving load in one position.

    `N`, `Q` and `M` have a row for each joint. A `thickness_share` thins the ring about its axis, under the same loads.
    """

    def __init__(
        self,
        bridge: ArchBridge,
        standing: Case,
        moving: Case | None = None,
        joint_count: int = JOINTS,
        extra_stations: Array | tuple[()] = (),
    ) -> None:
        self.bridge = bridge
        self.standing = standing
        self.moving = moving or Case("", [])

        cuts = merged(
            bridge.axis.divided(joint_count, bridge.breaks),
            self._stations_beside_point_loads(),
            bridge.arch.thin_spots,
            extra_stations,
            apart=SAME_STATION,
        )
        self.stations = bridge.ring.clear_of_corners(cuts)
        self.joints = bridge.ring.joints(self.stations)
        self.to_extrados = self.joints.above / bridge.span
        self.to_intrados = self.joints.below / bridge.span
        self.built_hinges = self._joints_of_built_hinges()

        # What acts left of each joint: the reaction, the moving load and the standing load. Each gives a force to the
        # right, a force up, and a moment about the origin. The reaction gives each of these by one unknown of its own.
        of_reaction = np.broadcast_to(np.eye(3), (len(self.stations), 3, 3))
        of_moving, self.moving_total = self._loads_left_of_joints(self.moving, cuts)
        of_standing, self.standing_total = self._loads_left_of_joints(standing, cuts)
        by_joint_part_and_column = np.dstack([of_reaction, of_moving, of_standing])
        right, up, moment = by_joint_part_and_column.swapaxes(0, 1)  # each has a row for each joint

        # Resolved along and across the axis, whose slope is φ, and taken about the axis' point in the joint.
        cosine, sine = self.joints.tangents.T[..., None]
        x, y = self.joints.points.T[..., None] / bridge.span
        self.N = right * cosine + up * sine
        self.Q = up * cosine - right * sine
        self.M = moment + up * x - right * y

    def _stations_beside_point_loads(self) -> Array:
        """The thrust line has a kink under a point load, so a hinge is likely there."""
        axis = self.bridge.axis
        if self.bridge.panel_points is None:
            moving_x, _ = self.moving.forces("x")
            standing_x, _ = self.standing.forces("x")
            loaded = np.concatenate([axis.station(moving_x), axis.station(standing_x)])
        else:
            loaded = axis.station(self.bridge.panel_points)
        return np.concatenate([loaded - BESIDE_LOAD, loaded + BESIDE_LOAD]).clip(0, 1)

    def _joints_of_built_hinges(self) -> list[int]:
        hinges = [] if self.bridge.clamped else [0.0, 1.0]
        if self.bridge.hinge is not None:
            hinges.append(self.bridge.hinge)
        return [int(np.abs(self.stations - station).argmin()) for station in hinges]

    def _loads_left_of_joints(self, case: Case, cuts: Array) -> tuple[Array, float]:
        """Their resultant at each joint as (right, up, moment), divided by the total of the loads; and that total."""
        loading = self.bridge.loading(case, cuts)
        total = float(norm(loading.vectors).sum()) or 1.0
        # With no force in its first side, each side of a funicular carries the resultant of the loads before it.
        funicular = Funicular(ForcePolygon.of(loading.points, loading.vectors), Resultant(ORIGIN, 0.0))
        sides = sides_at(loading, self.stations)
        moments = funicular.about(ORIGIN, sides) / self.bridge.span
        return np.column_stack([funicular.rays[sides], moments]) / total, total

    def conditions(self, thickness_share: float = 1.0, friction: float | None = None) -> Array:
        """Rows that may not be positive: all the joints' for the extrados, then for the intrados, then for sliding."""
        to_extrados = self.to_extrados[:, None]
        to_intrados = self.to_intrados[:, None]
        beyond_extrados = (self.M - thickness_share * to_extrados * self.N) / to_extrados
        beyond_intrados = (-self.M - thickness_share * to_intrados * self.N) / to_intrados
        if friction is None:
            return np.vstack([beyond_extrados, beyond_intrados])
        sliding_outwards = self.Q - friction * self.N
        sliding_inwards = -self.Q - friction * self.N
        return np.vstack([beyond_extrados, beyond_intrados, sliding_outwards, sliding_inwards])

    def conditions_with_built_hinges(self, friction: float | None) -> tuple[Array, Indices]:
        """The conditions, with M = 0 at a built hinge written as M ≤ 0 and -M ≤ 0; and the joint of each."""
        conditions = self.conditions(friction=friction)
        at_hinges = self.M[self.built_hinges] / self.to_extrados[self.built_hinges, None]
        joints = np.arange(len(conditions)) % len(self.stations)  # each kind of condition has a row for every joint
        joints = np.concatenate([joints, self.built_hinges, self.built_hinges])
        return np.vstack([conditions, at_hinges, -at_hinges]), joints.astype(np.intp)

    def load_factor(self, unknowns: Array) -> float:
        """The factor on the moving load as it was given, and not as the program has scaled it."""
        return float(unknowns[LOAD_FACTOR] * self.standing_total / self.moving_total)

    def left_reaction(self, unknowns: Array) -> Resultant:
        """In the file's units."""
        return Resultant(unknowns[FORCE], float(unknowns[MOMENT] * self.bridge.span)) * self.standing_total

    def fits(self, thickness_share: float = 1.0, friction: float | None = None) -> bool:
        """Whether the standing load alone has a line within that share of the ring, which needs no more friction."""
        no_objective = np.zeros(4)
        return self._minimise(no_objective, self.conditions(thickness_share, friction)).unknowns is not None

    def least_thrust(self) -> Solution:
        """Under the standing load alone."""
        return self._minimise(_objective(H), self.conditions())

    def greatest_thrust(self) -> Solution:
        """Under the standing load alone."""
        return self._minimise(_objective(H, sign=-1), self.conditions())

    def greatest_load_factor(self, friction: float | None = None) -> GreatestLoadFactor:
        """The factor at collapse: the greatest on the moving load for which a line still stays in the ring."""
        conditions = self.conditions(friction=friction)
        solution = self._minimise(_objective(LOAD_FACTOR, sign=-1), conditions, factor_bounds=(0, None))
        if not solution.stands:
            return GreatestLoadFactor(0.0)
        if solution.unknowns is None:
            return GreatestLoadFactor(np.inf)
        if solution.unknowns[LOAD_FACTOR] <= NOISE:
            return GreatestLoadFactor(0.0)
        factor = self.load_factor(solution.unknowns)
        return GreatestLoadFactor(factor, solution.unknowns, self._movements(solution, friction))

    def most_central_line(self, thickness_share: float, normal_forces: Array) -> Array | None:
        """The unknowns of the standing load's line that keeps farthest inside the faces; None if there is no optimum.

        The distance from a face is not linear in the unknowns, so `normal_forces` stand in for the line's own N.
        """
        # With no moving load, the factor's column is free. It takes the share by which the line passes the faces.
        conditions = self.conditions(thickness_share)
        conditions[:, LOAD_FACTOR] = -np.tile(normal_forces, 2)
        solution = self._minimise(_objective(LOAD_FACTOR), conditions, factor_bounds=(-thickness_share, None))
        if solution.unknowns is None:
            return None
        return np.append(solution.unknowns[REACTION], 0.0)

    def _movements(self, solution: Solution, friction: float | None) -> JointMovements:
        """The program's dual is the mechanism: a condition's multiplier is how far its joint gives way there."""
        assert solution.multipliers is not None and solution.hinge_multipliers is not None
        at_extrados, at_intrados, *sliding = solution.multipliers.reshape(-1, len(self.stations))
        rotations = at_extrados / self.to_extrados - at_intrados / self.to_intrados
        rotations[self.built_hinges] += solution.hinge_multipliers
        openings = at_extrados + at_intrados  # a joint that turns about a face opens at the axis
        if friction is None:
            return JointMovements(rotations, openings, slips=np.zeros_like(openings))
        outwards, inwards = sliding
        lifts = friction * (outwards + inwards)  # in limit analysis a joint lifts as it slides, as on saw teeth
        return JointMovements(rotations, openings + lifts, slips=outwards - inwards)

    def _minimise(
        self, objective: Array, conditions: Array, factor_bounds: tuple[float, float | None] = (0, 0)
    ) -> Solution:
        """Minimises `objective` @ unknowns. Unless `factor_bounds` frees it, the moving load is off.

        Only a few of the thousands of conditions bind. So the solver gets a sample of them, and then those that its
        answer violates most, until it violates none (constraint generation).
        """
        from scipy.optimize import linprog

        free = (None, None)
        at_hinges = self.M[self.built_hinges]
        is_used = self._sample_of_conditions(len(conditions))
        while True:
            result = linprog(
                objective,
                A_ub=conditions[is_used, UNKNOWNS],
                b_ub=-conditions[is_used, STANDING],
                A_eq=at_hinges[:, UNKNOWNS] if self.built_hinges else None,
                b_eq=-at_hinges[:, STANDING] if self.built_hinges else None,
                bounds=[free, free, free, factor_bounds],
                options={"presolve": False},
            )
            if result.status == INFEASIBLE:
                return Solution(stands=False)
            if result.status != SOLVED and not is_used.all():
                is_used[:] = True  # the conditions that were left out may be what bounds it
                continue
            if result.status == UNBOUNDED:
                return Solution(stands=True)
            if result.status != SOLVED:
                raise ArithmeticError(result.message)  # a solver that gave up has not shown that the ring stands
            to_add = _most_violated(conditions, result.x) & ~is_used
            if not to_add.any():
                break
            is_used |= to_add

        multipliers = np.zeros(len(conditions))
        multipliers[is_used] = -result.ineqlin.marginals
        return Solution(
            stands=True, unknowns=result.x, multipliers=multipliers, hinge_multipliers=-result.eqlin.marginals
        )

    def _sample_of_conditions(self, count: int) -> Mask:
        """Evenly spread ones, and those of both faces at both springings."""
        step = max(1, count // FIRST_CONDITIONS)
        is_used = np.arange(count) % step == 0
        joint_count = len(self.stations)
        extrados_at_springings = np.array([0, joint_count - 1])
        is_used[extrados_at_springings] = True
        is_used[extrados_at_springings + joint_count] = True
        return is_used


def evaluate(rows: Array, unknowns: Array) -> Array:
    """The value of each row, be it a joint's force or a condition, on the line that has these unknowns."""
    return rows @ np.append(unknowns, 1.0)


def _objective(unknown: int, sign: int = 1) -> Array:
    """Minimising this makes one unknown least, or with a negative sign greatest."""
    objective = np.zeros(4)
    objective[unknown] = sign
    return objective


def _most_violated(conditions: Array, unknowns: Array) -> Mask:
    """The violated conditions around each place where the line leaves the ring farthest."""
    excess = evaluate(conditions, unknowns)
    is_near_peak = np.convolve(is_local_maximum(excess), np.ones(VIOLATION_WINDOW), "same") > 0
    return (excess > NOISE) & is_near_peak
