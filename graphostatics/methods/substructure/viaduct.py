"""Arches in a row on piers that sway (Melan, Abb. 23, eq. 48 and 49).

1. Take each arch with firm springings. On the top of a pier, the forces of its two arches then do not balance.
2. What is left over sways and turns that top, against the bending of the pier and the stiffness of the arches.
3. That movement adds forces along each arch's conjugate axes, which shift its thrust line.

Melan keeps the sway alone; the turn is counted here too. The same steps under a unit load give the influence lines.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import Resultant, components_of
from graphostatics.geometry.plane import RIGHT, UP, Array, array, merged, xy
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.effect_curve import zeroed_noise
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.influence import (
    Influence,
    ReactionLines,
    force_coefficients,
    moment_coefficients,
    reaction_lines,
)
from graphostatics.methods.member.thrust_line import ThrustLine, thrust_line
from graphostatics.methods.traffic.envelope import factored_traffic_case
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, arch_moving_load
from graphostatics.progress import tracked
from graphostatics.structures.substructure.viaduct import RowLayout
from graphostatics.structures.substructure.viaduct_loads import RowLoads

PIER_PIECES = 400  # each has one elastic weight
LOAD_POSITIONS_OVER_PIER = 16
ARCHES_PER_STRIDE = 6  # for every so many arches, the unit load skips one more position
SAME_POSITION = 1e-9  # of the length that the unit load travels

HORIZONTAL, VERTICAL, MOMENT = range(3)  # the components of a force: to the right, up, and clockwise
BENDING_COMPONENTS = [HORIZONTAL, MOMENT]  # a pier does not shorten, so the vertical force on it moves nothing


class RowState(Struct, frozen=True, eq=False):
    """The row under one set of loads. The movements of the piers are multiplied by the arch's modulus."""

    name: str
    loads: RowLoads
    firm_lines: Sequence[ThrustLine]  # of each arch on firm springings
    lines: Sequence[ThrustLine]  # of each arch after the piers have moved
    sways: Array  # of each pier's top, to the right
    rotations: Array  # of each pier's top, clockwise


class _ArchRedundant(NamedTuple):
    """A redundant force of one arch, at unit value."""

    arch_index: int
    reaction: Array  # its components at the arch's left springing
    on_piers: Array  # its horizontal force and its moment on the top of every pier, in turn
    flexibility: float  # the movement that it makes along its own line of action, times the modulus


class _UnitLoadForces(NamedTuple):
    """What a unit load that travels along the row puts on the piers while the springings are firm."""

    x: Array
    on_piers: Array  # by pier, component and x


class RowOfArches:
    """The elastic analysis of a viaduct.

    An array of forces has a row for each component, and a column for each load. On an arch the moment is taken about
    that arch's origin, and on a pier about the middle of its top.
    """

    def __init__(self, row: RowLayout, weights: Sequence[ElasticWeights]) -> None:
        self.row = row
        self.weights = weights  # the elastic weights of each arch
        self._firm_reaction_lines = [reaction_lines(arch_weights) for arch_weights in weights]

    def _forces_on_piers(self, arch_index: int, first_side: Array, last_side: Array) -> Array:
        """By pier, what one arch puts on it when its thrust line has these outer sides."""
        pier_tops = xy(self.row.pier_middles - self.row.arch_starts[arch_index], 0.0)
        forces = np.zeros((len(pier_tops), *first_side.shape))
        left_pier = arch_index - 1
        right_pier = arch_index
        for pier, force in ((left_pier, -first_side), (right_pier, last_side)):
            if 0 <= pier < len(pier_tops):  # at the ends of the row stand the abutments
                to_pier_top = array(
                    [force_coefficients(RIGHT), force_coefficients(UP), moment_coefficients(pier_tops[pier])]
                )
                forces[pier] = to_pier_top @ force
        return forces

    @cached_property
    def _redundants(self) -> list[_ArchRedundant]:
        """Those that a movement of the springings calls up. One that a hinge settles by statics is not among them."""
        redundants = []
        for arch_index, weights in enumerate(self.weights):
            for redundant in weights.redundants.values():
                if not redundant.is_elastic:
                    continue
                reaction = components_of(redundant.unit_state)
                on_piers = self._forces_on_piers(arch_index, first_side=reaction, last_side=reaction)
                bending_forces = on_piers[:, BENDING_COMPONENTS].ravel()
                redundants.append(
                    _ArchRedundant(arch_index, reaction, bending_forces, flexibility=redundant.flexibility)
                )
        return redundants

    @cached_property
    def _stiffness(self) -> Array:
        """The matrix of the whole row against the sway and the rotation of every pier's top, over the modulus."""
        of_piers = np.kron(np.eye(self.row.pier_count), _pier_stiffness(self.row))
        of_arches = sum(
            np.outer(redundant.on_piers, redundant.on_piers) / redundant.flexibility for redundant in self._redundants
        )
        return of_piers + of_arches

    def _pier_movements(self, on_piers: Array) -> Array:
        """Step 2: the sway and the rotation of every pier in turn, times the modulus, with a column for each load."""
        load_count = on_piers.shape[-1]
        unbalanced = on_piers[:, BENDING_COMPONENTS].reshape(-1, load_count)
        return array(np.linalg.solve(self._stiffness, unbalanced))

    def _added_reactions(self, movements: Array) -> Array:
        """Step 3: by arch, what these movements of the piers add to its left reaction."""
        load_count = movements.shape[-1]
        added = np.zeros((len(self.weights), 3, load_count))
        for redundant in self._redundants:
            # By virtual work, this is how far the springings give way along the redundant.
            yielding = redundant.on_piers @ movements
            added[redundant.arch_index] -= np.outer(redundant.reaction, yielding / redundant.flexibility)
        return added

    def state(self, name: str, loads: RowLoads) -> RowState:
        """The thrust lines and the movements of the piers under these loads."""
        firm_lines = [thrust_line(weights, case) for weights, case in zip(self.weights, loads.cases, strict=True)]
        on_piers = np.zeros((self.row.pier_count, 3, 1))  # one column, for the one set of loads
        on_piers[:, MOMENT, 0] = loads.pier_moments
        for arch_index, line in enumerate(firm_lines):
            first_side = components_of(line.reaction)[:, None]
            last_side = components_of(line.last_side)[:, None]
            on_piers += self._forces_on_piers(arch_index, first_side, last_side)
        # Equal arches balance each other, and what rounding leaves over must not move their pier.
        greatest_force = float(np.abs(on_piers[:, [HORIZONTAL, VERTICAL]]).max())
        on_piers[:, HORIZONTAL] = zeroed_noise(on_piers[:, HORIZONTAL], greatest_force)
        on_piers[:, MOMENT] = zeroed_noise(on_piers[:, MOMENT], greatest_force * self.row.bridge.span)

        movements = self._pier_movements(on_piers)
        added_reactions = self._added_reactions(movements)[..., 0]
        lines = []
        for line, added in zip(firm_lines, added_reactions, strict=True):
            reaction = line.reaction + Resultant(added[[HORIZONTAL, VERTICAL]], float(added[MOMENT]))
            lines.append(ThrustLine(line.member, line.case, reaction, {}))
        sways, rotations = movements.reshape(-1, 2).T
        return RowState(name, loads, firm_lines, lines, sways, rotations)

    def state_under(self, arrangement: Arrangement, name: str = "") -> RowState:
        return self.state(name, self.loads_under(arrangement))

    def loads_under(self, arrangement: Arrangement) -> RowLoads:
        """The factored cases and the traffic of an arrangement, shared out among the arches and piers."""
        static_loads = self.row.loads(self.row.bridge.combined("", arrangement.factors))
        traffic = factored_traffic_case(arrangement, self.moving_load, self.row.length)
        return static_loads + self.row.traffic_loads(traffic)

    def lines_under(self, arrangement: Arrangement) -> Sequence[ThrustLine]:
        """The thrust line of each arch."""
        return self.state_under(arrangement).lines

    @cached_property
    def states(self) -> dict[str, RowState]:
        """Of each case on its own, and of each combination."""
        cases = tracked(self.row.bridge.cases.items(), "Solving the cases")
        return {name: self.state(name, self.row.loads(case)) for name, case in cases}

    @cached_property
    def moving_load(self) -> MovingLoad | None:
        return arch_moving_load(self.row.bridge, self.row)

    def _load_positions(self, arch_index: int) -> Array:
        """The x on one arch between which its influence lines count as straight. A long row does with fewer."""
        arch = self.row.arches[arch_index]
        if arch.panel_points is not None:
            return arch.panel_points
        x = self._firm_reaction_lines[arch_index].x
        stride = 1 + len(self.row.arches) // ARCHES_PER_STRIDE
        hinge_x = arch.axis.point(array(arch.breaks))[:, 0]
        return merged(x[::stride], x[-1:], hinge_x, apart=SAME_POSITION * arch.span)

    @cached_property
    def _unit_load_forces(self) -> _UnitLoadForces:
        """Step 1, for a unit load at each position along the row."""
        positions = []
        forces = []
        for arch_index, lines in enumerate(self._firm_reaction_lines):
            x = self._load_positions(arch_index)
            reaction = array([np.interp(x, lines.x, ordinates) for ordinates in (lines.H, lines.V, lines.moment)])
            unit_load = array([np.zeros_like(x), -np.ones_like(x), x])
            positions.append(self.row.arch_starts[arch_index] + x)
            forces.append(self._forces_on_piers(arch_index, first_side=reaction, last_side=reaction + unit_load))
        x_on_arches = np.concatenate(positions)
        forces_on_arches = np.concatenate(forces, axis=-1)

        # A pier's top is rigid, so every line runs straight across it.
        over_piers = [np.linspace(left[-1], right[0], LOAD_POSITIONS_OVER_PIER) for left, right in pairwise(positions)]
        x = merged(x_on_arches, *over_piers, apart=SAME_POSITION * self.row.length)
        on_piers = np.apply_along_axis(lambda ordinates: np.interp(x, x_on_arches, ordinates), -1, forces_on_arches)
        return _UnitLoadForces(x, on_piers)

    @cached_property
    def _added_reaction_lines(self) -> Array:
        """Steps 2 and 3 for the unit load: what the piers' movement adds to a reaction, by arch, component and x."""
        return self._added_reactions(self._pier_movements(self._unit_load_forces.on_piers))

    def pier_influence_lines(self, pier: int) -> list[InfluenceLine]:
        """Of the three components of the force on a pier's top."""
        x, with_firm_springings = self._unit_load_forces
        added = np.zeros((3, len(x)))
        for arch_index in (pier, pier + 1):
            reaction = self._added_reaction_lines[arch_index]
            added += self._forces_on_piers(arch_index, first_side=reaction, last_side=reaction)[pier]
        return [InfluenceLine(x, ordinates) for ordinates in with_firm_springings[pier] + added]

    @cached_property
    def spans(self) -> list[Span]:
        """Each arch as it stands in the row, with influence lines that reach over the whole row."""
        spans = []
        for index, arch in enumerate(self.row.arches):
            added_H, added_V, added_moment = self._added_reaction_lines[index]
            added_lines = ReactionLines(self._unit_load_forces.x, added_H, added_V, added_moment)
            start = float(self.row.arch_starts[index])
            influence = Influence(arch, self._firm_reaction_lines[index], added_lines, start)
            lines = {name: state.lines[index] for name, state in self.states.items()}
            spans.append(
                Span(self.weights[index], lines, influence, self.moving_load, self.row.bridge.standalone_cases)
            )
        return spans


def _pier_stiffness(row: RowLayout) -> Array:
    """The matrix of one pier against the sway and the rotation of its top, over the arch's modulus.

    It is the inverse of the flexibility, which is made of the pier's elastic weights and their moments about the top.
    """
    height = row.pier.height
    depths = (np.arange(PIER_PIECES) + 0.5) * height / PIER_PIECES
    elastic_weights = row.pier_flexibility(depths) * height / PIER_PIECES
    total_weight = elastic_weights @ np.ones_like(depths)
    first_moment = elastic_weights @ depths
    second_moment = elastic_weights @ depths**2
    flexibility = [[second_moment, first_moment], [first_moment, total_weight]]
    return array(np.linalg.inv(flexibility))
