"""The greatest effect of a train of many axles on an influence line, by summing load times ordinate in many positions.

Trying each axle on each point would cost the square of their number, and bring the train to nearly the same position
over and over. Here it moves over the line once in small steps, and stops besides with each axle on each sharp corner.
"""

import numpy as np

from graphostatics.crosschecks.traffic import zero_beyond
from graphostatics.geometry.plane import Array
from graphostatics.structures.train import Train

STRIDE = 4  # points of the line to a step of the train
FINE_STEPS = 65  # between the two neighbours of the best position
FAINT = 1e-8  # of the greatest ordinate: the line counts as ended where it stays below this
SHARP = 1e-4  # of the greatest ordinate: how far a sharp corner turns the line aside within one of its pieces
ON_END = 1e-10  # of the line's length: an axle so little beyond an end stands on it


def greatest_effect_of_long_train(
    x: Array, y: Array, train: Train, dispersal: tuple[Array, Array] | None = None
) -> float:
    """On the line (x, y), which is zero beyond its ends. The train moves, and has no patches and no free spacings.

    `dispersal` is some x, and how far an axle spreads to either side at each of them.
    """
    if not (y > 0).any():
        return 0.0
    is_alive = np.abs(y) > FAINT * np.abs(y).max()
    first, last = np.flatnonzero(is_alive)[[0, -1]]
    reach = slice(max(first - 1, 0), last + 2)
    crossing = _Crossing(x[reach], y[reach], train, dispersal)
    to_the_right = crossing.greatest_gain(train.offsets, train.axles)
    turned_round = crossing.greatest_gain(-train.offsets[::-1], train.axles[::-1])
    x, y = zero_beyond(x, y, train.kept_to)
    return train.uniform * float(np.trapezoid(np.maximum(y, 0), x)) + max(to_the_right, turned_round, 0.0)


class _Crossing:
    """A train on a line."""

    def __init__(self, x: Array, y: Array, train: Train, dispersal: tuple[Array, Array] | None) -> None:
        self._train = train
        self._loaded_x, loaded_y = zero_beyond(x, y, train.kept_to)
        self._adverse_areas = _running_areas(self._loaded_x, np.maximum(loaded_y, 0))
        if dispersal is not None:
            x, y = _mean_ordinates(x, y, *dispersal)
        x, y = zero_beyond(x, y, train.kept_to)
        self._x = x
        self._y = np.maximum(y, 0) if train.separable else y
        self._margin = ON_END * (x[-1] - x[0])
        self._peak = x[y.argmax()]
        self._steps = x[::STRIDE]
        self._sharp_corners = _sharp_corners(x, y)

    def greatest_gain(self, offsets: Array, loads: Array) -> float:
        """What the train adds at most, with its axles at these rising offsets.

        Each axle leads the steps for as long as no other stands between it and the line's peak.
        """
        gaps = np.diff(offsets, prepend=-np.inf, append=np.inf)
        first_steps = np.searchsorted(self._steps, self._peak - gaps[1:])
        last_steps = np.searchsorted(self._steps, self._peak + gaps[:-1])
        greatest = -np.inf
        best_offsets = offsets
        best_place = self._peak
        for offset, first, last in zip(offsets, first_steps, last_steps, strict=True):
            places = np.concatenate([self._sharp_corners, self._steps[max(first - 1, 0) : last + 1]])
            gains = self._gains(places, offsets - offset, loads)
            if gains.max() > greatest:
                greatest = gains.max()
                best_offsets = offsets - offset
                best_place = places[gains.argmax()]
        nearest = np.searchsorted(self._x, best_place)
        around = self._x[np.clip([nearest - STRIDE, nearest + STRIDE], 0, len(self._x) - 1)]
        finely = self._gains(np.linspace(around[0], around[1], FINE_STEPS), best_offsets, loads)
        return float(max(greatest, finely.max()))

    def _gains(self, places: Array, offsets: Array, loads: Array) -> Array:
        """With the axle of offset zero on each place: load times ordinate, less the uniform load that is displaced."""
        start = self._x[0] - self._margin
        end = self._x[-1] + self._margin
        in_reach = slice(*np.searchsorted(offsets, [start - places.max(), end - places.min()]))
        axle_x = offsets[in_reach, None] + places
        ordinates = np.interp(axle_x, self._x, self._y) * ((axle_x > start) & (axle_x < end))
        gains: Array = loads[in_reach] @ ordinates
        clear = self._train.clear
        if clear is None:
            return gains
        area_before = np.interp(places + (offsets[0] - clear), self._loaded_x, self._adverse_areas)
        area_after = np.interp(places + (offsets[-1] + clear), self._loaded_x, self._adverse_areas)
        return gains - self._train.uniform * (area_after - area_before)


def _sharp_corners(x: Array, y: Array) -> Array:
    """The x of the line's ends, of its kinks, and of both sides of its jumps."""
    pieces = np.diff(x)
    turns = np.abs(np.diff(np.diff(y) / pieces)) * np.maximum(pieces[:-1], pieces[1:])
    return np.concatenate([x[[0, -1]], x[1:-1][turns > SHARP * np.abs(y).max()]])


def _running_areas(x: Array, y: Array) -> Array:
    return np.append(0.0, np.cumsum(np.diff(x) * (y[1:] + y[:-1]) / 2))


def _mean_ordinates(x: Array, y: Array, dispersal_x: Array, half_lengths: Array) -> tuple[Array, Array]:
    """The line of an axle that is spread. It bends most where a sharp corner lies under the axle."""
    corners = _sharp_corners(x, y)
    around = np.outer(np.interp(corners, dispersal_x, half_lengths), np.linspace(-1, 1, FINE_STEPS))
    beside_corners = (corners[:, None] + around).ravel()
    places = np.sort(np.concatenate([x, beside_corners]))
    places = places[np.diff(places, prepend=-np.inf) > ON_END * (x[-1] - x[0])]
    half_length = np.interp(places, dispersal_x, half_lengths)
    ends = np.clip([places - half_length, places + half_length], x[0], x[-1])
    before = np.searchsorted(x, ends, side="right") - 1
    areas = _running_areas(x, y)[before] + (ends - x[before]) * (y[before] + np.interp(ends, x, y)) / 2
    return places, (areas[1] - areas[0]) / (2 * half_length)
