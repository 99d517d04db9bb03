"""Arches in a row on piers that sway (Melan, Abb. 23).

Each arch is first taken with firm springings. What is then out of balance on a pier's top moves and turns it, and
that movement adds forces along the arches' conjugate axes. Melan keeps the sway alone; the turn is counted here too.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import Resultant, parts_of
from graphostatics.geometry.plane import RIGHT, UP, Array, array, merged, xy
from graphostatics.methods.arch.envelope import traffic_of
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.influence import Influence, ReactionLines, force_shares, moment_shares, reaction_lines
from graphostatics.methods.member.thrust_line import ThrustLine, thrust_line
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, moving_load_of
from graphostatics.structures.substructure.viaduct import Row, RowLoads

PIECES = 400  # of a pier
OVER_PIER = 16  # places of the unit load between two arches
PUSH_AND_TURN = [0, 2]  # a pier does not shorten, so the upright force on it moves nothing


class RowState(Struct, frozen=True, eq=False):
    name: str
    loads: RowLoads
    firm: Sequence[ThrustLine]
    lines: Sequence[ThrustLine]
    movements: Array  # of each pier's top, times the arch's modulus: to the right, and clockwise


class RowOfArches:
    """A force is (right, up, clockwise moment about its arch's origin), with a column for each load."""

    def __init__(self, row: Row, weights: Sequence[ElasticWeights]) -> None:
        self.row = row
        self.weights = weights
        self._firm_lines = [reaction_lines(each) for each in weights]

    def _on_tops(self, index: int, first: Array, last: Array) -> Array:
        """By pier, the force about the middle of its top, when one arch has these first and last sides."""
        tops = xy(self.row.middles - self.row.starts[index], 0.0)
        forces = np.zeros((len(tops), *first.shape))
        for pier, side in ((index - 1, -first), (index, last)):
            if 0 <= pier < len(tops):
                forces[pier] = array([force_shares(RIGHT), force_shares(UP), moment_shares(tops[pier])]) @ side
        return forces

    @cached_property
    def _redundants(self) -> list[tuple[int, Array, Array, float]]:
        """Each with its arch, its force, what that puts on the piers, and its unit."""
        found = []
        for index, weights in enumerate(self.weights):
            for each in (each for each in weights.redundants.values() if each.elastic):
                force = parts_of(each.state)
                found.append((index, force, self._on_tops(index, force, force)[:, PUSH_AND_TURN].ravel(), each.unit))
        return found

    @cached_property
    def _stiffness(self) -> Array:
        of_piers = np.kron(np.eye(len(self.row.middles)), _pier_stiffness(self.row))
        return of_piers + sum(np.outer(on_tops, on_tops) / unit for _, _, on_tops, unit in self._redundants)

    def _yielding(self, on_tops: Array) -> tuple[Array, Array]:
        """The piers' movements under these forces, and what those add to each arch's first side."""
        columns = on_tops.shape[-1]
        movements = array(np.linalg.solve(self._stiffness, on_tops[:, PUSH_AND_TURN].reshape(-1, columns)))
        added = np.zeros((len(self.weights), 3, columns))
        for index, force, of_redundant, unit in self._redundants:
            added[index] -= np.outer(force, of_redundant @ movements / unit)
        return movements, added

    def state(self, name: str, loads: RowLoads) -> RowState:
        firm = [thrust_line(weights, case) for weights, case in zip(self.weights, loads.cases, strict=True)]
        on_tops = np.zeros((len(self.row.middles), 3, 1))
        on_tops[:, 2, 0] = loads.on_piers[:, 1]
        for index, line in enumerate(firm):
            on_tops += self._on_tops(index, parts_of(line.reaction)[:, None], parts_of(line.last_side)[:, None])
        movements, added = self._yielding(on_tops)
        lines = [
            ThrustLine(line.member, line.case, line.reaction + Resultant(more[:2], float(more[2])), {})
            for line, more in zip(firm, added[..., 0], strict=True)
        ]
        return RowState(name, loads, firm, lines, movements.reshape(-1, 2))

    def under(self, arrangement: Arrangement, name: str = "") -> RowState:
        return self.state(name, self.loads_under(arrangement))

    def loads_under(self, arrangement: Arrangement) -> RowLoads:
        standing = self.row.loads(self.row.given.combined("", arrangement.factors))
        return standing + self.row.traffic_loads(traffic_of(arrangement, self.moving_load, self.row.length))

    def lines_under(self, arrangement: Arrangement) -> Sequence[ThrustLine]:
        return self.under(arrangement).lines

    @cached_property
    def states(self) -> dict[str, RowState]:
        """Of each case on its own, and of each combination."""
        return {name: self.state(name, self.row.loads(case)) for name, case in self.row.given.cases.items()}

    @cached_property
    def moving_load(self) -> MovingLoad | None:
        given = self.row.given
        return moving_load_of(given.traffic, given.units, self.row.dispersal)

    def _load_places(self, index: int) -> Array:
        """The x on one arch between which its lines count as straight. A long row does with fewer."""
        arch, x = self.row.arches[index], self._firm_lines[index].x
        if arch.bearers is not None:
            return arch.bearers
        stride = 1 + len(self.row.arches) // 6
        return merged(x[::stride], x[-1:], arch.axis.point(array(arch.breaks))[:, 0], apart=1e-9 * arch.span)

    @cached_property
    def _firm_tops(self) -> tuple[Array, Array]:
        """The x along the row, and the force on each pier's top under a unit load there, with firm springings."""
        places, forces = [], []
        for index, lines in enumerate(self._firm_lines):
            x = self._load_places(index)
            first = array([np.interp(x, lines.x, each) for each in (lines.H, lines.V, lines.moment)])
            load = array([0 * x, -np.ones_like(x), x])
            places.append(self.row.starts[index] + x)
            forces.append(self._on_tops(index, first, first + load))
        known = np.concatenate(places)
        # A pier's top is rigid, so every line runs straight across it.
        over_piers = [np.linspace(left[-1], right[0], OVER_PIER) for left, right in pairwise(places)]
        x = merged(known, *over_piers, apart=1e-9 * self.row.length)
        return x, np.apply_along_axis(lambda line: np.interp(x, known, line), -1, np.concatenate(forces, axis=-1))

    @cached_property
    def _added(self) -> Array:
        return self._yielding(self._firm_tops[1])[1]

    def pier_lines(self, pier: int) -> list[InfluenceLine]:
        """Of the force on a pier's top."""
        x, firm = self._firm_tops
        added = sum(self._on_tops(index, self._added[index], self._added[index])[pier] for index in (pier, pier + 1))
        return [InfluenceLine(x, line) for line in firm[pier] + added]

    @cached_property
    def spans(self) -> list[Span]:
        spans = []
        for index, arch in enumerate(self.row.arches):
            yielding = ReactionLines(self._firm_tops[0], *self._added[index])
            influence = Influence(arch, self._firm_lines[index], yielding, float(self.row.starts[index]))
            lines = {name: state.lines[index] for name, state in self.states.items()}
            spans.append(Span(self.weights[index], lines, influence, self.moving_load, self.row.given.whole_cases))
        return spans


def _pier_stiffness(row: Row) -> Array:
    """From its elastic weights: their sum, and their first and second moments about its top."""
    depths = (np.arange(PIECES) + 0.5) * row.pier.height / PIECES
    weights = row.flexibility(depths) * row.pier.height / PIECES
    total, first, second = (weights @ depths**power for power in range(3))
    return array(np.linalg.inv([[second, first], [first, total]]))
