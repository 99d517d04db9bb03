"""The arrangement of a situation's loads that makes a sum of effects greatest, at many places at once.

Effects add up. So each group gives its worst member on its own, and the traffic is placed on the line of the sum.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, array
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, Position
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.situations import Factors, Situation

NOISE = 1e-9  # a load that adds no more than this share is left off


class Arrangement(Struct, frozen=True, eq=False):
    """Loads that act together."""

    situation: str  # the combination that they come from, if any
    factors: Factors
    position: Position | None = None  # of the traffic, if it is among them


class Effects:
    """What each load does at some places: a row for each place, and a column for each effect.

    `lines` gives a place's influence lines, on the same x, for the first columns. The traffic leaves the others alone.
    """

    def __init__(
        self,
        shape: tuple[int, int],
        cases: Mapping[str, Array],
        moving_load: MovingLoad | None,
        lines: Callable[[int], Sequence[InfluenceLine]],
    ) -> None:
        self.shape = shape
        self.cases = cases
        self._moving_load = moving_load
        self._lines = lru_cache(maxsize=256)(lines)
        self._placed: dict[tuple[float, ...], tuple[Array, Position]] = {}

    def of(self, case: str) -> Array:
        return self.cases[case] if case in self.cases else np.zeros(self.shape)

    def traffic(self, place: int, way: Array) -> tuple[Array, Position]:
        """The effects and the position of the unfactored traffic, where the sum of `way` times effect is greatest."""
        assert self._moving_load is not None
        key = (place, *way[:2].tolist())
        if key not in self._placed:
            lines = self._lines(place)
            summed = InfluenceLine(lines[0].x, way[: len(lines)] @ array([line.y for line in lines]))
            for sign, position in zip((1, -1), self._moving_load.worst(summed), strict=True):
                values = np.zeros(self.shape[1])
                values[: len(lines)] = [self._moving_load.effect(line, position) for line in lines]
                self._placed[place, *(sign * way[:2]).tolist()] = values, position
        return self._placed[key]


class Extremes(Struct, frozen=True, eq=False):
    """A row for each place that was asked for."""

    situation: Situation
    values: Array
    chosen: Sequence[Indices]  # for each group: the number of its member that acts, from 1; or 0
    positions: Sequence[Position]

    def arrangement(self, row: int) -> Arrangement:
        factors = dict(self.situation.always)
        for group, chosen in zip(self.situation.groups, self.chosen, strict=True):
            if chosen[row]:
                name = list(group)[chosen[row] - 1]
                factors[name] = group[name]
        return Arrangement(self.situation.name, factors, self.positions[row] if TRAFFIC in factors else None)


def extremes(effects: Effects, situation: Situation, places: Indices, ways: Array) -> Extremes:
    """At each place, the arrangement under which the sum of its row of `ways` times the effects is greatest."""
    nothing = np.zeros(ways.shape)
    placed = [effects.traffic(*each) for each in zip(places.tolist(), ways, strict=True)] if situation.traffic else []
    traffic = array([values for values, _ in placed]) if placed else nothing

    def effect(name: str, factor: float) -> Array:
        return factor * (traffic if name == TRAFFIC else effects.of(name)[places])

    total = sum((effect(*each) for each in situation.always.items()), nothing)
    chosen = []
    for group in situation.groups:
        members = array([nothing, *(effect(*each) for each in group.items())])
        gains = (members * ways).sum(axis=-1)
        noise = NOISE * (np.abs(gains).max(axis=0) + np.abs(total * ways).sum(axis=-1))
        chosen.append(np.argmax(gains >= gains.max(axis=0) - noise, axis=0))
        total = total + members[chosen[-1], np.arange(len(places))]
    return Extremes(situation, total, chosen, [position for _, position in placed])


def both_extremes(effects: Effects, situation: Situation) -> tuple[Extremes, Extremes]:
    """The greatest and the least of the first effect, at every place."""
    count, width = effects.shape
    ways = np.tile(np.eye(width)[0], (count, 1))
    return extremes(effects, situation, np.arange(count), ways), extremes(effects, situation, np.arange(count), -ways)
