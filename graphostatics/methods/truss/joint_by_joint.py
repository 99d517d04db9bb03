"""The bar forces of a truss by the method of joints: the force polygon of one joint after another is closed.

1. Find three components of the reactions from the equilibrium of the whole truss.
2. Take a joint with no more than two unknown forces. Lay off its known forces, and close their polygon with a parallel
   to each unknown one. Go on to the next such joint.
3. Where there is none, or a support has a fourth reaction component, give one force a trial value and go on.
4. In the end some polygons fail to close, in proportion to the error of the trial values. That fixes those values: the
   method of false position.

In a mechanism some polygons have no unknown left, and close only because the loads do no work on its movement. The
little that rounded coordinates leave unbalanced is taken off the loads first.

The unknowns are numbered as the columns of the equilibrium matrix: first the bars, then the reaction components.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, clockwise_moment, dot, extent
from graphostatics.methods.truss.stability import Stability, stability
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.truss import Truss, TrussBridge

LEAST_SINE = 1e-3  # two bars that meet at a flatter angle give no clear intersection
NOISE = 1e-10  # of the greatest force: anything less is zero


class TrussForces(Struct, frozen=True, eq=False):
    """A truss under one case."""

    case: Case
    loads: Array  # (right, up) on each joint
    reactions: Array  # (right, up) on each joint
    tensions: Array  # of each bar; compression is negative
    joint_order: Sequence[int]  # in which the polygons were closed
    trial_unknowns: Sequence[int]  # those that were given trial values
    unbalanced: Array  # (right, up) on each joint: the part of its load that a mechanism does not hold
    stability: Stability | None  # of a mechanism's equilibrium


class _MethodOfJoints:
    """The method of joints, for all the cases at once.

    Each force is kept as a row of terms: its value in each case while the trial forces are zero, and then its value
    under each unit trial force.
    """

    def __init__(self, truss: Truss, loads: Array) -> None:
        """`loads` is indexed by joint, by direction (right, up) and by case."""
        self.truss = truss
        self.case_count = loads.shape[-1]
        unknown_count = truss.equilibrium_matrix.shape[1]
        self.directions = truss.equilibrium_matrix.reshape(len(truss.joints), 2, unknown_count)  # of each unit unknown

        acts_on_joint = np.asarray(self.directions.any(axis=1))
        self.unknowns_at = [set(np.flatnonzero(row).tolist()) for row in acts_on_joint]  # by joint: those still open
        self.joints_of = [np.flatnonzero(column).tolist() for column in acts_on_joint.T]  # by unknown

        self.resultants = loads.copy()  # of the known forces on each joint: the gap in its polygon
        self.forces = np.zeros((unknown_count, self.case_count))
        self.joint_order: list[int] = []
        self.trial_unknowns: list[int] = []

    def solve(self) -> Array:
        """The value of each unknown (rows) in each case (columns)."""
        self._find_reactions()
        while any(self.unknowns_at):
            self._advance()
        return self._corrected_forces()

    def _set_force(self, unknown: int, terms: Array) -> None:
        self.forces[unknown] = terms
        for joint in self.joints_of[unknown]:
            self.resultants[joint] += np.outer(self.directions[joint, :, unknown], terms)
            self.unknowns_at[joint].discard(unknown)

    def _set_trial_force(self, unknown: int) -> None:
        """Every force gets one more term."""
        self.trial_unknowns.append(unknown)
        self.resultants = np.pad(self.resultants, ((0, 0), (0, 0), (0, 1)))
        self.forces = np.pad(self.forces, ((0, 0), (0, 1)))
        terms = np.zeros(self.forces.shape[1])
        terms[-1] = 1.0
        self._set_force(unknown, terms)

    def _find_reactions(self) -> None:
        """The first three independent components, if it has so many, balance the truss; others get trial values."""
        truss = self.truss
        first_reaction = len(truss.bars)
        arms = (truss.points - truss.points.mean(axis=0)) / extent(truss.points)
        # Of each unit component: its force to the right, its force up, and its moment.
        unit_actions = array(
            [(*direction, clockwise_moment(arms[joint], direction)) for joint, direction in truss.reaction_components]
        )
        independent: list[int] = []
        for component in range(len(unit_actions)):
            rank = np.linalg.matrix_rank(unit_actions[[*independent, component]], tol=1e-8)
            if rank > len(independent):
                independent.append(component)
            else:
                self._set_trial_force(first_reaction + component)

        total_force = self.resultants.sum(axis=0)
        total_moment = clockwise_moment(arms[:, None], self.resultants.transpose(0, 2, 1)).sum(axis=0)
        reactions, *_ = np.linalg.lstsq(unit_actions[independent].T, -np.vstack([total_force, total_moment]))
        for component, terms in zip(independent, reactions, strict=True):
            self._set_force(first_reaction + component, terms)

    def _advance(self) -> None:
        """Closes the leftmost joint that can be closed, or else sets a trial force at a joint with fewest unknowns."""
        open_joints = [joint for joint, unknowns in enumerate(self.unknowns_at) if unknowns]
        open_joints.sort(key=self._precedence)
        for joint in open_joints:
            if len(self.unknowns_at[joint]) <= 2 and self._close_polygon(joint):
                self.joint_order.append(joint)
                return
        self._set_trial_force(min(self.unknowns_at[open_joints[0]]))

    def _precedence(self, joint: int) -> tuple[int, float, float]:
        """Fewest unknowns first, where one is no better than two; then from the left, and from below."""
        x, y = self.truss.points[joint].tolist()
        return max(len(self.unknowns_at[joint]), 2), x, y

    def _close_polygon(self, joint: int) -> bool:
        """Draws a parallel to each of the one or two unknown forces through an end of the gap. False if they miss."""
        unknowns = sorted(self.unknowns_at[joint])
        directions = self.directions[joint][:, unknowns].T
        gap = self.resultants[joint].T.copy()
        if len(unknowns) == 1:
            self._set_force(unknowns[0], -dot(gap, directions[0]))
            return True

        first, second = unknowns
        first_direction, second_direction = directions
        sine = clockwise_moment(first_direction, second_direction)
        if abs(sine) <= LEAST_SINE:
            return False
        self._set_force(first, -clockwise_moment(gap, second_direction) / sine)
        self._set_force(second, clockwise_moment(gap, first_direction) / sine)
        return True

    def _corrected_forces(self) -> Array:
        """With the trial forces at the values that close every polygon."""
        case_terms = slice(None, self.case_count)
        trial_terms = slice(self.case_count, None)
        gaps = self.resultants.reshape(-1, self.forces.shape[1])
        trial_values, *_ = np.linalg.lstsq(gaps[:, trial_terms], -gaps[:, case_terms])
        return self.forces[:, case_terms] + self.forces[:, trial_terms] @ trial_values


def truss_forces(bridge: TrussBridge) -> dict[str, TrussForces]:
    """By the name of the case."""
    return {forces.case.name: forces for forces in forces_under(bridge, list(bridge.cases.values()))}


def forces_under(bridge: TrussBridge, cases: Sequence[Case]) -> list[TrussForces]:
    truss = bridge.truss
    loads_by_case = [bridge.joint_loads(case) for case in cases]
    mechanism = truss.mechanism
    left_over = [mechanism.unbalanced(loads) if mechanism else np.zeros_like(loads) for loads in loads_by_case]
    method = _MethodOfJoints(truss, np.stack(loads_by_case, axis=-1) - np.stack(left_over, axis=-1))
    unknowns_by_case = method.solve().T

    forces = []
    for case, loads, unbalanced, unknowns in zip(cases, loads_by_case, left_over, unknowns_by_case, strict=True):
        unknowns = np.where(np.abs(unknowns) > NOISE * np.abs(unknowns).max(), unknowns, 0.0)
        tensions, components = np.split(unknowns, [len(truss.bars)])
        reactions = np.zeros_like(loads)
        for (joint, direction), size in zip(truss.reaction_components, components, strict=True):
            reactions[joint] += direction * size
        equilibrium = stability(mechanism, tensions) if mechanism else None
        order = method.joint_order
        forces.append(
            TrussForces(case, loads, reactions, tensions, order, method.trial_unknowns, unbalanced, equilibrium)
        )
    return forces
