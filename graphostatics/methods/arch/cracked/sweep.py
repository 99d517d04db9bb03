"""The stops of the trains as they cross a span, by which a search that is not linear tries them."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, merged
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH, InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position, position_of
from graphostatics.structures.train import Train

FINEST_STEP = 1e-3  # of the span: of stops that are nearer to one another, only the first is made
ON_STEP = 1e-6  # of a step: keeps rounding noise from deciding which step a stop is in
MOST_STOPS = 256  # of one train in one direction
SPACING_STEP = 0.25  # of the span: between the spacings that are tried, where one may vary


class Stop(NamedTuple):
    """A train that is headed in one direction, with its offset 0 at x."""

    train: Train
    direction: int
    x: float


class Sweep:
    """The trains at any stop. The influence line says where the uniform load lies, and which axles relieve."""

    def __init__(self, moving_load: MovingLoad, line: InfluenceLine) -> None:
        self._trains = moving_load.trains
        self._axle_line = moving_load.line_for_axles(line)
        self._stretches = line.stretches(sign=1)

    def position(self, stop: Stop) -> Position:
        train = stop.train
        axles = stop.x + stop.direction * train.offsets
        patches = train.patches_at(stop.x, stop.direction)
        return position_of(train, axles, self._stretches, self._axle_line(axles) > 0, patches)

    def stops(self, x: Array) -> Iterator[Stop]:
        """Each axle, and each end of a patch, at each of these x. A train that stands still has no stops."""
        length = float(x[-1] - x[0])
        for varying in self._trains:
            if varying.at is not None:
                continue
            for train in varying.with_fixed_spacings(SPACING_STEP * length):
                for direction in train.directions:
                    places = merged((x[:, None] - direction * train.marks).ravel(), apart=0.0)
                    for place in _thinned(places, FINEST_STEP * length):
                        yield Stop(train, direction, place)
                    yield from _stops_at_edges(train, direction, length)


def _stops_at_edges(train: Train, direction: int, length: float) -> Iterator[Stop]:
    """Each axle just to either side of each end of the stretch that the train is kept to."""
    for edge in train.kept_to.edges.tolist() if train.kept_to else ():
        for offset, side in product(train.offsets[:MOST_STOPS].tolist(), (-1, 1)):
            yield Stop(train, direction, edge + side * JUMP_WIDTH * length - direction * offset)


def _thinned(places: Array, finest_step: float) -> list[float]:
    """The first of the places in each step; and of more than `MOST_STOPS` such, an even sample."""
    _, firsts = np.unique(np.floor(places / finest_step + ON_STEP), return_index=True)
    stride = 1 + len(firsts) // MOST_STOPS
    return list(places[firsts[::stride]].tolist())
