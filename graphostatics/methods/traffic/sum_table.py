"""The traffic at its worst for very many weighted sums of a few influence lines, by superposition (Melan, § 3).

A search for the worst stress places the traffic on hundreds of sums of the same lines of N and M. A train's passage
over a sum of lines is the sum of its passages over each. So:

1. Run each train over each line once, and tabulate its effects.
2. For each sum, weigh and add those rows of the table. The train stops where the total is greatest.
3. The uniform load lies where the sum is positive. Take each line's area up to the ends of those stretches.

This finds the effects of the positions that `moving_load` would, to about eight digits, for many sums at once.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from graphostatics.geometry.plane import Array, Indices, array
from graphostatics.methods.traffic.influence_line import NOISE, InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.passage import effects_over
from graphostatics.methods.traffic.position import TIE_TOLERANCE
from graphostatics.structures.train import Train

LinesByPlace: TypeAlias = Sequence[Sequence[InfluenceLine]]

# These change the speed and the memory alone.
MOST_ENTRIES = 5_000_000  # in the table
MOST_POINTS = 4000  # of a line: a long viaduct would keep a large table for each of its spans, and gain little
BLOCK_ENTRIES = 120_000  # of the table, that are weighed at once


class _TabulatedTrain(NamedTuple):
    passages: list[Array]  # for each direction, its effects by place, line and position of the train
    uniform: float


class SumTable:
    """What the traffic does on the influence lines of some places. The lines of one place have the same x."""

    def __init__(self, trains: Sequence[Train], lines_by_place: LinesByPlace, axle_lines: LinesByPlace) -> None:
        """The uniform load lies on `lines_by_place`, and the axles stand on `axle_lines`."""
        # These three are indexed by place, line and point.
        self._x = _table_of(lines_by_place, lambda line: line.x)
        self._ordinates = _table_of(lines_by_place, lambda line: line.y)
        self._running_areas = _table_of(lines_by_place, lambda line: line.running_areas)

        self._trains = [_TabulatedTrain(_passages(train, axle_lines), train.uniform) for train in trains]
        most_axles = max(len(train.axles) for train in trains)
        self._rows_per_block = 1 + BLOCK_ENTRIES // (self._ordinates[0].size * max(most_axles, 1))

    def greatest(self, places: Indices, weights: Array) -> Array:
        """For each place, the effects on its lines when their sum with its row of `weights` is greatest."""
        _, line_count, _ = self._ordinates.shape
        effects = np.zeros(weights.shape)
        for first in range(0, len(places), self._rows_per_block):
            block = slice(first, first + self._rows_per_block)
            effects[block, :line_count] = self._of_worst_train(places[block], weights[block, :line_count])
        return effects

    def _of_worst_train(self, places: Indices, weights: Array) -> Array:
        has_uniform_load = any(train.uniform for train in self._trains)
        areas = self._areas_where_positive(places, weights) if has_uniform_load else np.zeros(weights.shape)
        by_train = array([_of_axles(train.passages, places, weights) + train.uniform * areas for train in self._trains])
        worst_trains = (by_train * weights).sum(axis=-1).argmax(axis=0)
        return by_train[worst_trains, np.arange(len(places))]

    def _areas_where_positive(self, places: Indices, weights: Array) -> Array:
        """Of each line, over the stretches on which the sum is positive."""
        sums = _weighed(self._ordinates[places], weights)
        noise = NOISE * np.abs(sums).max(axis=1)
        is_positive = sums > noise[:, None]
        areas = self._running_areas[places, :, -1] * is_positive[:, -1:]

        # The sum of each of these rows changes its sign between the point `before` and the next.
        changes = is_positive[:, 1:] != is_positive[:, :-1]
        row, before = np.divmod(np.flatnonzero(changes), changes.shape[1])
        ends = array([sums[row, before], sums[row, before + 1]])
        sum_before, sum_after = np.where(np.abs(ends) > noise[row], ends, 0.0)
        area_to_change = self._areas_to(places[row], before, share=sum_before / (sum_before - sum_after))
        ends_stretch = is_positive[row, before, None]
        np.add.at(areas, row, np.where(ends_stretch, area_to_change, -area_to_change))
        return areas

    def _areas_to(self, places: Indices, before: Indices, share: Array) -> Array:
        """Of the lines of each place, from their start to a share of the way from one point to the next."""
        width = (self._x[places, :, before + 1] - self._x[places, :, before]) * share[:, None]
        first = self._ordinates[places, :, before]
        rise = (self._ordinates[places, :, before + 1] - first) * share[:, None]
        return self._running_areas[places, :, before] + width * (first + rise / 2)


def sum_table(
    moving_load: MovingLoad, lines_at: Callable[[int], Sequence[InfluenceLine]], place_count: int
) -> SumTable | None:
    """The table for these places. None if the traffic's effects do not add up, or if the table would be too large."""
    lines = lines_at(0)
    x = moving_load.line_for_axles(lines[0]).x
    if not all(_adds_up(train, length=float(x[-1] - x[0])) for train in moving_load.trains):
        return None
    axle_runs = sum(len(train.axles) * len(train.directions) for train in moving_load.trains)
    arrays_per_line = 3 + axle_runs  # the first three hold the line itself
    point_count = max(len(x), len(lines[0].x))  # a stretch may leave more of another place's line
    entries = place_count * len(lines) * point_count * arrays_per_line
    if entries > MOST_ENTRIES or point_count > MOST_POINTS:
        return None

    lines_by_place = []
    axle_lines = []
    for place in range(place_count):
        lines = lines_at(place)
        for_axles = [moving_load.line_for_axles(line) for line in lines]
        if not all(np.array_equal(line.x, for_axles[0].x) for line in for_axles[1:]):
            return None  # the train's positions would differ from line to line
        lines_by_place.append([moving_load.line_for_spread_loads(line) for line in lines])
        axle_lines.append(for_axles)
    return SumTable(moving_load.trains, lines_by_place, axle_lines)


def _adds_up(train: Train, length: float) -> bool:
    """Whether it moves as a rigid row of axles that all count, with its uniform load running on under them."""
    is_rigid_row = not len(train.patches) and train.with_fixed_spacings(length) == [train]
    return is_rigid_row and train.at is None and train.clear is None and not train.separable


def _passages(train: Train, lines_by_place: LinesByPlace) -> list[Array]:
    """For each direction, the train's effects by place, line and position."""

    def passages_with(offsets: Array) -> Array:
        return _padded([effects_over(lines, train.axles, offsets) for lines in lines_by_place])

    if not len(train.axles):
        return []
    return [passages_with(direction * train.offsets) for direction in train.directions]


def _of_axles(passages: Sequence[Array], places: Indices, weights: Array) -> Array:
    """The effects of a train where their sum is greatest; of equal positions, in the first. It may be kept off."""
    rows = np.arange(len(places))
    effects = np.zeros(weights.shape)
    greatest_gains = np.zeros(len(places))
    for passage in passages:
        gains = _weighed(passage[places], weights)
        highest = gains.max(axis=1)
        noise = TIE_TOLERANCE * np.maximum(highest, -gains.min(axis=1))
        positions = (gains >= (highest - noise)[:, None]).argmax(axis=1)
        is_worse = gains[rows, positions] > greatest_gains + noise
        greatest_gains = np.where(is_worse, gains[rows, positions], greatest_gains)
        effects = np.where(is_worse[:, None], passage[places, :, positions], effects)
    return effects


def _weighed(values: Array, weights: Array) -> Array:
    """For each row, the sum over its lines of their values times their weights."""
    return (weights[:, None] @ values)[:, 0]


def _table_of(lines_by_place: LinesByPlace, values_of: Callable[[InfluenceLine], Array]) -> Array:
    """Some values of each line, by place, line and point."""
    return _padded([[values_of(line) for line in lines] for lines in lines_by_place])


def _padded(values_by_place: Sequence[Sequence[Array] | Array]) -> Array:
    """As one array. A line with fewer values than the others repeats its last."""
    most = max(len(values[0]) for values in values_by_place)
    table = np.empty((len(values_by_place), len(values_by_place[0]), most))
    for place, values in enumerate(values_by_place):
        count = len(values[0])
        table[place, :, :count] = values
        table[place, :, count:] = table[place, :, count - 1 : count]
    return table
