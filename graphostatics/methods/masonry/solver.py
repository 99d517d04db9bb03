"""Hands the conditions of the joints to the simplex solver HiGHS: only those that matter, and each only once.

Only a few of the thousands of conditions bind. So the solver gets a sample of them, and then those that its answer
breaks most, until it breaks none (constraint generation). With crushing these are new tangents (Kelley's method).

The moving load stands on the right side of the conditions, and the standing load has a factor, which is an unknown.
The least such factor is the reciprocal of the greatest factor on the moving load. Another position of the moving load
changes only the right sides, so the solver goes on from the mechanism that it had.
"""

from itertools import groupby

import highspy
import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask
from graphostatics.methods.masonry.joint_forces import N
from graphostatics.methods.masonry.joint_limits import Conditions, JointLimits

NOISE = 1e-9  # in the assembly's units, where the loads total one
FIRST_JOINTS = 16  # of each ring or pier, whose conditions are handed over at first
MOST_CONDITIONS = 120  # that a solver keeps from one position to the next
MOST_CONDITIONS_OF_PART = 8  # and so many more for each ring and pier
MOST_ROUNDS = 400
LEAST_STANDING_FACTOR = 1e-9  # a smaller one is zero
LEAST_MULTIPLIER = 1e-3  # of the greatest
PRIMAL_SIMPLEX = 4  # HiGHS's number for it
OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "presolve": "off",
    "threads": 1,
    "simplex_scale_strategy": 0,  # the assembly is scaled already
    "simplex_dual_edge_weight_strategy": 0,  # the others cost more to start than they save
    "primal_feasibility_tolerance": NOISE / 10,
    "dual_feasibility_tolerance": NOISE,
}


class Margins(Struct, frozen=True, eq=False):
    """More unknowns: how far the line keeps inside the conditions. Several joints share one."""

    of_joint: Indices  # the number of each joint's margin
    weights: Array  # by kind of condition and joint: a margin of one takes so much from the condition


class Optimum(Struct, frozen=True, eq=False):
    """A line that meets all the conditions, and the mechanism that keeps it from being any better."""

    unknowns: Array  # of the assembly
    standing_factor: float
    margins: Array
    forces: Array  # N, Q and M of each joint
    binding: Conditions
    multipliers: Array  # the dual value of each binding condition: how far its joint gives way

    @property
    def binding_joints(self) -> Indices:
        """Without those that give way too little to be seen."""
        sizes = np.abs(self.multipliers)
        return self.binding.joints[sizes > LEAST_MULTIPLIER * sizes.max(initial=0)]


class LineSolver:
    """One linear program, kept from one solution to the next. The standing load's factor is one until it is freed."""

    def __init__(self, limits: JointLimits, margins: Margins | None = None, tolerance: float = NOISE) -> None:
        self.limits = limits
        self.assembly = limits.assembly
        self.standing_factor = self.assembly.unknown_count  # its column
        margin_count = int(margins.of_joint.max()) + 1 if margins else 0
        self.margin_columns = self.standing_factor + 1 + np.arange(margin_count)
        self._columns_of_parts = [np.append(part.unknowns, self.standing_factor)[None] for part in self.assembly.parts]
        self._margins = margins
        self._tolerance = tolerance
        self._moving = np.zeros_like(self.assembly.standing)

        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in OPTIONS.items():
            self._highs.setOptionValue(option, value)
        column_count = self.standing_factor + 1 + margin_count
        lower = np.full(column_count, -np.inf)
        lower[self.assembly.passive_unknowns] = 0.0
        self._highs.addVars(column_count, lower, np.full(column_count, np.inf))
        self.bound(self.standing_factor, 1.0, 1.0)
        self._limit_passive_forces()

        self._conditions = limits.at_built_hinges()
        self._hand_over(self._conditions, margin_weights=np.zeros(len(self._conditions)))
        self._add_first_conditions()
        self.move_load(self._moving)

    def bound(self, column: int, lower: float, upper: float) -> None:
        self._highs.changeColBounds(column, lower, upper)

    def minimise(self, columns: Indices | list[int], costs: Array | list[float]) -> None:
        """Sets the objective. It must have a least value under any conditions."""
        self._highs.changeColsCost(len(columns), np.array(columns, np.int32), np.array(costs, float))

    def seek_collapse(self) -> None:
        """Sets the objective of the least factor on the standing load."""
        self.bound(self.standing_factor, 0.0, np.inf)
        self.minimise([self.standing_factor], [1.0])

    def move_load(self, moving: Array) -> None:
        """Takes N, Q and M of each joint under the moving load."""
        self._moving = moving
        upper = -self._conditions.under(moving)
        lower = np.full(len(upper), -np.inf)
        hinges = slice(len(self.assembly.built_hinges))
        lower[hinges] = upper[hinges]
        rows = self._rows(np.arange(len(upper)))
        self._highs.changeRowsBounds(len(rows), rows, lower, upper)  # type: ignore[attr-defined]

    def begin_near(self, forces: Array, joints: Indices) -> None:
        """Hands over the conditions of joints that are likely to bind, as they are under these forces."""
        tangents = self.limits.tangents(forces[:, N])
        is_likely = np.zeros(tangents.capacities.shape, bool)
        is_likely[:, joints] = True
        kinds, joints = np.nonzero(is_likely)
        self._add(tangents.chosen(kinds, joints), kinds)

    def solve(self) -> Optimum | None:
        """None if no line meets the conditions."""
        for _ in range(MOST_ROUNDS):
            if not self._run():
                return None
            solution = self._highs.getSolution()
            values = np.array(solution.col_value)
            unknowns = values[: self.standing_factor]
            factor = float(values[self.standing_factor])
            margins = values[self.standing_factor + 1 :]
            forces = self.assembly.forces_of_unknowns(unknowns) + factor * self.assembly.standing + self._moving

            tangents = self.limits.tangents(forces[:, N] / max(factor, LEAST_STANDING_FACTOR))
            excess = tangents.excess(forces, factor)
            if self._margins:
                excess += self._margins.weights * margins[self._margins.of_joint]
            is_broken = excess > self._tolerance * (1 + np.abs(unknowns).max())
            if not is_broken.any():
                multipliers = -np.array(solution.row_dual[self._first_row :])
                binding = np.flatnonzero(np.abs(multipliers) > NOISE)
                return Optimum(unknowns, factor, margins, forces, self._conditions[binding], multipliers[binding])
            kinds, joints = np.nonzero(self._around(is_broken & _is_peak(excess)))
            self._add(tangents.chosen(kinds, joints), kinds)
        raise ArithmeticError("the thrust line does not settle")

    def forget_idle_conditions(self) -> None:
        """Once there are many, those that do not bind are taken back. That keeps it quick."""
        if len(self._conditions) <= MOST_CONDITIONS + MOST_CONDITIONS_OF_PART * len(self.assembly.parts):
            return
        statuses = self._highs.getBasis().row_status[self._first_row :]
        is_idle = np.array([status == highspy.HighsBasisStatus.kBasic for status in statuses])
        is_idle[: len(self.assembly.built_hinges)] = False
        self._highs.deleteRows(int(is_idle.sum()), self._rows(np.flatnonzero(is_idle)))
        self._conditions = self._conditions[np.flatnonzero(~is_idle)]

    def _run(self) -> bool:
        """Whether there is a solution. A solver that gave up has not shown that, so it is an error."""
        for attempt in range(3):
            self._highs.run()
            status = self._highs.getModelStatus()
            if status == highspy.HighsModelStatus.kOptimal:
                return True
            if status == highspy.HighsModelStatus.kInfeasible:
                return False
            self._highs.clearSolver()  # it may do better from the beginning
            if attempt:
                self._highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)
        raise ArithmeticError(self._highs.modelStatusToString(status))

    def _around(self, is_peak: Mask) -> Mask:
        """With some joints on either side, ever farther apart: the next line is likely to be out there."""
        is_near = is_peak.copy()
        step = 1
        while step * FIRST_JOINTS * 2 < len(self.assembly.rings[0].stations):
            is_near[:, step:] |= is_peak[:, :-step]
            is_near[:, :-step] |= is_peak[:, step:]
            step *= 2
        return is_near

    def _limit_passive_forces(self) -> None:
        """Each is at most its limit, times the factor on the standing load."""
        unknowns = self.assembly.passive_unknowns
        self._first_row = len(unknowns)
        columns = np.column_stack([unknowns, np.full(len(unknowns), self.standing_factor)])
        coefficients = np.column_stack([np.ones(len(unknowns)), -self.assembly.passive_limits])
        self._add_rows(columns, coefficients, upper=np.zeros(len(unknowns)))

    def _add_first_conditions(self) -> None:
        is_first = np.zeros(self.assembly.joint_count, bool)
        for part in self.assembly.parts:
            is_first[np.linspace(part.joints.start, part.joints.stop - 1, FIRST_JOINTS).astype(np.intp)] = True
        tangents = self.limits.tangents(np.zeros(len(is_first)))
        kinds, joints = np.nonzero(np.broadcast_to(is_first, tangents.capacities.shape))
        self._add(tangents.chosen(kinds, joints), kinds)

    def _add(self, conditions: Conditions, kinds: Indices) -> None:
        order = np.argsort(conditions.joints, kind="stable")
        conditions = conditions[order]
        margin_weights = self._margins.weights[kinds[order], conditions.joints] if self._margins else np.empty(0)
        self._hand_over(conditions, margin_weights)
        self._conditions += conditions

    def _hand_over(self, conditions: Conditions, margin_weights: Array) -> None:
        """Those of one ring or pier must follow one another."""
        assembly = self.assembly
        of_standing = conditions.under(assembly.standing) - conditions.capacities
        upper = -conditions.under(self._moving)
        part_numbers = assembly.part_of_joint[conditions.joints]
        first = 0
        for number, members in groupby(part_numbers.tolist()):
            rows = slice(first, first + len(list(members)))
            part = assembly.parts[number]
            joints = conditions.joints[rows]
            of_unknowns = conditions.weights[rows, None] @ part.of_unknowns[joints - part.joints.start]
            coefficients = np.concatenate([of_unknowns[:, 0], of_standing[rows, None]], axis=1)
            columns = self._columns_of_parts[number].repeat(len(joints), axis=0)
            if self._margins:
                coefficients = np.column_stack([coefficients, margin_weights[rows]])
                columns = np.column_stack([columns, self.margin_columns[self._margins.of_joint[joints]]])
            self._add_rows(columns, coefficients, upper[rows])
            first = rows.stop

    def _add_rows(self, columns: Indices, coefficients: Array, upper: Array) -> None:
        row_count, width = coefficients.shape
        starts = width * np.arange(row_count, dtype=np.int32)
        lower = np.full(row_count, -np.inf)
        indices = columns.astype(np.int32).ravel()
        self._highs.addRows(row_count, lower, upper, coefficients.size, starts, indices, coefficients.ravel())

    def _rows(self, conditions: Indices) -> np.ndarray:
        """The solver's own numbers for some of the conditions."""
        return (self._first_row + conditions).astype(np.int32)


def _is_peak(excess: Array) -> Mask:
    """Whether the line is out farther than in the joint on either side."""
    is_peak = np.ones(excess.shape, bool)
    is_peak[:, 1:] &= excess[:, 1:] >= excess[:, :-1]
    is_peak[:, :-1] &= excess[:, :-1] >= excess[:, 1:]
    return is_peak
