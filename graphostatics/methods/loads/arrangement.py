"""The arrangement of a situation's loads that makes a weighted sum of effects greatest, by superposition.

Such a sum is, for one, the stress at an edge: so much of N plus so much of M. It is found at many places at once.

1. Add the effects of the cases that always act.
2. Place the traffic where it is worst on the influence line of the sum.
3. Effects add up, so each group of loads is settled on its own: take the member that adds most, or none.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Numbers, array
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.methods.traffic.search import finds_both_at_once, worst_position
from graphostatics.methods.traffic.sum_table import SumTable, sum_table
from graphostatics.progress import tracked
from graphostatics.structures.loads.cases import TRAFFIC, Loaded
from graphostatics.structures.loads.situations import Factors, Situation

NOISE = 1e-9  # a load that adds no more than this share is left off
TRAFFIC_EFFECTS = slice(0, 2)  # the traffic has at most the first two effects
CACHED_PLACES = 256  # whose influence lines are kept


class Arrangement(Struct, frozen=True, eq=False):
    """Loads that act together."""

    situation: str  # the combination that they come from, if any
    factors: Factors
    position: Position | None = None  # of the traffic, if it is among them


def static_arrangements(structure: Loaded, permanent: Arrangement) -> dict[str, Arrangement]:
    """Those without traffic, by name: the `permanent` load, that with each other case, and the combinations."""
    permanent_name = structure.permanent_case.name
    has_permanent_load = any(name in structure.permanent for name in structure.case_names)
    other_cases = [name for name in structure.case_names if name not in structure.permanent]

    arrangements = {}
    if has_permanent_load or not other_cases:
        arrangements[permanent_name] = permanent
    for case in other_cases:
        name = f"{permanent_name} + {case}" if has_permanent_load else case
        arrangements[name] = Arrangement("", {**permanent.factors, case: 1.0})
    for name in structure.combinations:
        if name not in structure.envelopes:
            arrangements[name] = Arrangement(name, structure.factors(name))
    return arrangements


class PlacedTraffic(NamedTuple):
    """The unfactored traffic in one position, and its effects at one place."""

    effects: Array
    position: Position


class LoadEffects:
    """What each load does at some places: a row for each place, and a column for each effect.

    `cases` has such an array of `shape` for each load case, by name.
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
        self._lines = lines
        self._placed: dict[tuple[float, ...], PlacedTraffic] = {}
        self._tabulated: dict[tuple[float, ...], Array] = {}

    def of_case(self, name: str) -> Array:
        """Zero for a name that `cases` lacks."""
        return self.cases[name] if name in self.cases else np.zeros(self.shape)

    def traffic(self, place: int, weights: Array) -> PlacedTraffic:
        """The traffic where the sum of `weights` times the effects at this place is greatest."""
        assert self._moving_load is not None
        key = _cache_key(place, weights)
        if key not in self._placed:
            lines = _lines_at(self._lines, place)
            ordinates = array([line.y for line in lines])
            line_of_sum = InfluenceLine(lines[0].x, weights[: len(lines)] @ ordinates)
            if finds_both_at_once(self._moving_load, line_of_sum):
                greatest, least = self._moving_load.worst_positions(line_of_sum)
                # The least of this sum is the greatest of its opposite, which is mostly asked for next.
                self._placed[_cache_key(place, -weights)] = self._traffic_in(least, lines)
            else:
                greatest = worst_position(self._moving_load, line_of_sum, sign=1)
            self._placed[key] = self._traffic_in(greatest, lines)
        return self._placed[key]

    def _traffic_in(self, position: Position, lines: Sequence[InfluenceLine]) -> PlacedTraffic:
        assert self._moving_load is not None
        _, effect_count = self.shape
        effects = np.zeros(effect_count)
        effects[: len(lines)] = [self._moving_load.effect(line, position) for line in lines]
        return PlacedTraffic(effects, position)

    @cached_property
    def traffic_table(self) -> SumTable | None:
        """For the effects of `traffic` at many places at once; None if there is none to be had."""
        if self._moving_load is None:
            return None
        place_count, _ = self.shape
        return sum_table(self._moving_load, partial(_lines_at, self._lines), place_count)

    def tabulated_traffic(self, places: Indices, weights: Array) -> Array:
        """From the `traffic_table`. Each row is kept, since every check and situation begins with the same sums."""
        assert self.traffic_table is not None
        keys = list(zip(places.tolist(), *weights[:, TRAFFIC_EFFECTS].T.tolist(), strict=True))
        new_rows = [row for row, key in enumerate(keys) if key not in self._tabulated]
        found = self.traffic_table.greatest(places[new_rows], weights[new_rows])
        self._tabulated.update(zip([keys[row] for row in new_rows], found, strict=True))
        return array([self._tabulated[key] for key in keys]).reshape(weights.shape)


@lru_cache(maxsize=CACHED_PLACES)
def _lines_at(lines: Callable[[int], Sequence[InfluenceLine]], place: int) -> Sequence[InfluenceLine]:
    """One store serves all the effects, or the many rings and piers of a viaduct would fill the memory with theirs."""
    return lines(place)


def _cache_key(place: int, weights: Array) -> tuple[float, ...]:
    return (place, *weights[TRAFFIC_EFFECTS].tolist())


class Extremes(Struct, frozen=True, eq=False):
    """The worst arrangement for each place that was asked for, a row each."""

    situation: Situation
    values: Array  # of the effects under it
    acting_members: Sequence[Indices]  # by group and row: the number of the member that acts, from 1; 0 for none
    positions: Sequence[Position]  # of the traffic, whether or not it acts

    def arrangement(self, row: int) -> Arrangement:
        factors = dict(self.situation.always)
        for group, members in zip(self.situation.groups, self.acting_members, strict=True):
            if members[row]:
                name = list(group)[members[row] - 1]
                factors[name] = group[name]
        position = self.positions[row] if TRAFFIC in factors else None
        return Arrangement(self.situation.name, factors, position)


def extremes(effects: LoadEffects, situation: Situation, places: Indices, weights: Array) -> Extremes:
    """At each place, the arrangement under which the sum of its row of `weights` times the effects is greatest."""
    placed = []
    if situation.traffic:
        tracked_places = tracked(places.tolist(), "Placing the traffic")
        placed = [effects.traffic(place, row) for place, row in zip(tracked_places, weights, strict=True)]
    of_traffic = array([traffic.effects for traffic in placed]) if placed else np.zeros(weights.shape)
    total, acting_members = _settled(effects, situation, places, weights, of_traffic)
    return Extremes(situation, total, acting_members, [traffic.position for traffic in placed])


def tabulated_extremes(effects: LoadEffects, situation: Situation, places: Indices, weights: Array) -> Array:
    """The `values` of `extremes`, found many times faster from the table of the traffic, if there is one."""
    if not situation.traffic or effects.traffic_table is None:
        return extremes(effects, situation, places, weights).values
    total, _ = _settled(effects, situation, places, weights, effects.tabulated_traffic(places, weights))
    return total


def _settled(
    effects: LoadEffects, situation: Situation, places: Indices, weights: Array, of_traffic: Array
) -> tuple[Array, list[Indices]]:
    """The total effects, and the members of each group that act, once the traffic is placed."""
    no_effects = np.zeros(weights.shape)

    def factored_effects(name: str, factor: float) -> Array:
        return factor * (of_traffic if name == TRAFFIC else effects.of_case(name)[places])

    total = no_effects
    for name, factor in situation.always.items():
        total = total + factored_effects(name, factor)

    acting_members = []
    for group in situation.groups:
        members = [factored_effects(name, factor) for name, factor in group.items()]
        choices = array([no_effects, *members])  # by choice, place and effect
        gains = (choices * weights).sum(axis=-1)
        size_so_far = np.abs(total * weights).sum(axis=-1)
        noise = NOISE * (np.abs(gains).max(axis=0) + size_so_far)
        best_choice = np.argmax(gains >= gains.max(axis=0) - noise, axis=0)  # of equals, the first
        total = total + choices[best_choice, np.arange(len(places))]
        acting_members.append(best_choice)
    return total, acting_members


def both_extremes(effects: LoadEffects, situation: Situation) -> tuple[Extremes, Extremes]:
    """The greatest and the least of the first effect, at every place."""
    place_count, _ = effects.shape
    places = np.arange(place_count)
    first_effect = np.zeros(effects.shape)
    first_effect[:, 0] = 1.0
    greatest = extremes(effects, situation, places, first_effect)
    least = extremes(effects, situation, places, -first_effect)
    return greatest, least


def loads_in(situation: Situation) -> set[str]:
    """The names of all that may act in it."""
    return {name for factors in (situation.always, *situation.groups) for name in factors}


def greatest_and_least(situation: Situation, cases: Mapping[str, Array], of_traffic: Array) -> Array:
    """The extremes (columns) of one effect at each place (rows), where it does not matter which loads give them.

    `cases` has its value at each place, by name. `of_traffic` has the extremes of the unfactored traffic.
    """
    greatest = np.zeros(len(of_traffic))
    for name, factor in situation.always.items():
        greatest = greatest + factor * cases.get(name, 0.0)
    least = greatest
    for group in situation.groups:
        added: Numbers = 0.0
        taken_off: Numbers = 0.0
        for name, factor in group.items():
            highest, lowest = (factor * of_traffic).T if name == TRAFFIC else (factor * cases.get(name, 0.0),) * 2
            added = np.maximum(added, highest)
            taken_off = np.minimum(taken_off, lowest)
        greatest = greatest + added
        least = least + taken_off
    return np.column_stack([greatest, least])
