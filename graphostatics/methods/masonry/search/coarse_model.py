"""Stonework with few joints, on which the factor at collapse is found for many positions of the traffic.

The conditions are set up once, and a position changes only what the traffic adds to them. A single ring of rigid stone
without the fill's help has four unknowns, and `hinge_exchange` solves all its positions together. For anything else,
one linear program goes from position to position, each time from the mechanism of the last.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import Array, Indices, Mask, merged
from graphostatics.methods.masonry.assembly import Assembly
from graphostatics.methods.masonry.joint_limits import Conditions, JointLimits
from graphostatics.methods.masonry.search.hinge_exchange import BOUND, exchange_hinges
from graphostatics.methods.masonry.search.traffic_paths import Sums, TrafficPaths
from graphostatics.methods.masonry.solver import LineSolver
from graphostatics.methods.masonry.stonework import PLACES_PER_SPAN, Stonework
from graphostatics.structures.arch.bridge import JOINT_OFFSET

COARSE_JOINTS = 72
CELLS = 2 * COARSE_JOINTS  # the pieces of a span on which the uniform load is either on or off
UNBOUNDED_FACTOR = BOUND / 100  # a scaled factor so great means that no mechanism forms
LEAST_SINKING = 1e-7  # of the greatest movement: less than this is noise


class Mechanisms(Struct, frozen=True, eq=False):
    """A row for each position of the traffic."""

    factors: Array  # infinite where no mechanism forms
    joints: Indices  # those that move, padded with others that do not
    movements: Array  # of each of these: its closing, its slip and its rotation
    hinges: Indices | None = None  # the four conditions that bind, if they were found by exchange


def sinks_of(sinkings: Array) -> Mask:
    """By position and cell, whether a load there drives the mechanism."""
    return sinkings > LEAST_SINKING * np.abs(sinkings).max(axis=1, keepdims=True, initial=0)


class CoarseModel:
    """An axle will be put at each of the `places`. There is a joint on either side of each.

    These factors only rank the positions, so a line may break a condition by the `tolerance`.
    """

    def __init__(
        self,
        stonework: Stonework,
        friction: float | None,
        places: Array,
        tolerance: float,
        joint_count: int = COARSE_JOINTS,
    ) -> None:
        self._tolerance = tolerance
        self.stonework = stonework
        self.places = places
        self.x = stonework.x_at(places)
        beside = np.concatenate([places - JOINT_OFFSET, places + JOINT_OFFSET])
        self.assembly = Assembly(stonework, joint_count=joint_count, extra_places=beside)
        self.paths = TrafficPaths(self.assembly)
        self._limits = JointLimits(self.assembly, friction)

    @cached_property
    def cell_edges(self) -> Array:
        """The x between which the uniform load is on or off."""
        arches = self.stonework.arches
        even = [PLACES_PER_SPAN * index + arch.axis.divided(CELLS) for index, arch in enumerate(arches)]
        return merged(self.stonework.x_at(np.concatenate(even)), self.x)

    @cached_property
    def cell_middles(self) -> Array:
        return (self.cell_edges[:-1] + self.cell_edges[1:]) / 2

    def cell_at(self, x: Array) -> Indices:
        """Beyond an end, the cell at that end."""
        return np.searchsorted(self.cell_edges[1:-1], x)

    @property
    def solves_many_at_once(self) -> bool:
        """Whether the reaction and the factor are the only unknowns, and all conditions are known beforehand."""
        return self.assembly.unknown_count == 3 and not self._limits.crushes

    def collapse(self, sums: Sums, first_hinges: Indices | None = None) -> Mechanisms:
        """Under the traffic that has these sums. `first_hinges` are the `hinges` under a like load."""
        totals = sums.weights[:, -1]
        totals = np.where(totals > 0, totals, 1.0)
        on_joints = self.paths.on_joints(Sums(sums.weights / totals[:, None], sums.moments / totals[:, None]))
        if self.solves_many_at_once:
            scaled = self._by_exchanging_hinges(on_joints, first_hinges)
        else:
            scaled = self._one_after_another(on_joints)
        factors = np.where(scaled.factors < UNBOUNDED_FACTOR, scaled.factors, np.inf)
        factors *= self.assembly.unit_force / totals
        # Each mechanism is made so large that the traffic at its factor does a work of one on it.
        rows = np.arange(len(factors))[:, None]
        forces = on_joints.weights[rows, scaled.joints, None] * self.paths.of_weight[scaled.joints]
        forces += on_joints.moments[rows, scaled.joints, None] * self.paths.of_moment[scaled.joints]
        works = totals * (forces * scaled.movements).sum(axis=(1, 2))
        is_mechanism = (works > 0) & (factors > 0) & (factors < np.inf)
        sizes = np.zeros(len(factors))
        sizes[is_mechanism] = 1 / (works[is_mechanism] * factors[is_mechanism])
        return structs.replace(scaled, factors=factors, movements=sizes[:, None, None] * scaled.movements)

    def sinkings(self, mechanisms: Mechanisms) -> Array:
        """By position and cell: the work of a unit load there, over that which the mechanism takes up."""
        return self.paths.sinkings(mechanisms.joints, mechanisms.movements, self.cell_middles)

    @cached_property
    def _all_conditions(self) -> Conditions:
        """With M = 0 at a built hinge written as M ≤ 0 and -M ≤ 0."""
        tangents = self._limits.tangents(np.zeros(self.assembly.joint_count))
        kinds, joints = np.indices(tangents.capacities.shape).reshape(2, -1)
        at_hinges = self._limits.at_built_hinges()
        opposites = Conditions(at_hinges.joints, -at_hinges.weights, at_hinges.capacities)
        return tangents.chosen(kinds, joints) + at_hinges + opposites

    @cached_property
    def _left_sides(self) -> tuple[Array, Array, Array, Array]:
        """Of all the conditions: under a unit reaction, the standing load, and a unit weight and moment of traffic."""
        conditions = self._all_conditions
        (ring,) = self.assembly.parts
        return (
            (conditions.weights[:, None] @ ring.of_unknowns[conditions.joints]).squeeze(axis=1),
            conditions.under(self.assembly.standing),
            conditions.under(self.paths.of_weight),
            conditions.under(self.paths.of_moment),
        )

    def _by_exchanging_hinges(self, on_joints: Sums, first_hinges: Indices | None) -> Mechanisms:
        conditions = self._all_conditions
        on_reaction, standing, per_weight, per_moment = self._left_sides
        of_weight = on_joints.weights.take(conditions.joints, axis=1) * per_weight
        of_moment = on_joints.moments.take(conditions.joints, axis=1) * per_moment
        found = exchange_hinges(on_reaction, standing, of_weight + of_moment, first_hinges)
        movements = found.movements[..., None] * conditions.weights[found.hinges]
        return Mechanisms(found.factors, conditions.joints[found.hinges], movements, found.hinges)

    @cached_property
    def _solver(self) -> LineSolver:
        solver = LineSolver(self._limits, tolerance=self._tolerance)
        solver.seek_collapse()
        return solver

    def _one_after_another(self, on_joints: Sums) -> Mechanisms:
        factors = np.zeros(len(on_joints.weights))
        optima = {}
        for row, (weights, moments) in enumerate(zip(on_joints.weights, on_joints.moments, strict=True)):
            self._solver.move_load(weights[:, None] * self.paths.of_weight + moments[:, None] * self.paths.of_moment)
            optimum = self._solver.solve()
            if optimum is not None:
                factors[row] = 1 / max(optimum.standing_factor, 1 / BOUND)
                optima[row] = (optimum.binding, optimum.multipliers)
                self._solver.forget_idle_conditions()

        most_moving = max((len(binding) for binding, _ in optima.values()), default=0)
        joints = np.zeros((len(factors), most_moving), np.intp)
        movements = np.zeros((*joints.shape, 3))
        for row, (binding, multipliers) in optima.items():
            joints[row, : len(binding)] = binding.joints
            movements[row, : len(binding)] = multipliers[:, None] * binding.weights
        return Mechanisms(factors, joints, movements)
