"""The greatest effect of traffic on an influence line, by brute force: each axle is tried on each of its many points.

The effect is the sum of each axle times its ordinate, plus the uniform load times the positive area under it.
"""

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.traffic import Train

ON_END = 1e-10  # of the line's length: an axle so little beyond an end stands on it
REACH = 1.001  # times that length: axles that lie farther apart cannot both stand on the line
POINTS_BEYOND = 64  # on either side of the line, from where a spread axle still reaches it


def areas(x: Array, y: Array) -> Array:
    """The positive and the negative area under the line."""
    return np.array([np.trapezoid(np.maximum(y, 0), x), np.trapezoid(np.minimum(y, 0), x)])


def greatest_effect(x: Array, y: Array, train: Train, dispersal: tuple[Array, Array] | None = None) -> float:
    """The greatest effect on the line, which is zero beyond its first and its last x.

    `dispersal` is some x, and how far an axle spreads to either side at each of them.
    """
    adverse_y = np.maximum(y, 0)
    of_uniform_load = train.uniform * float(np.trapezoid(adverse_y, x))
    places, ordinates = (x, y) if dispersal is None else _dispersed(x, y, *dispersal)
    if train.separable:
        ordinates = np.maximum(ordinates, 0)

    of_train = 0.0
    for direction in (1, -1):
        for reference in train.offsets:
            offsets = direction * (train.offsets - reference)
            effects = _axle_effects(places, ordinates, offsets, train.axles)
            if train.clear is not None:  # the train displaces some of the uniform load
                area_before = _area_to(x, adverse_y, places + (offsets.min() - train.clear))
                area_after = _area_to(x, adverse_y, places + (offsets.max() + train.clear))
                effects -= train.uniform * (area_after - area_before)
            of_train = max(of_train, float(effects.max()))
    return of_uniform_load + of_train


def _axle_effects(x: Array, y: Array, offsets: Array, loads: Array) -> Array:
    """The sum of load times ordinate, with the axle of offset zero on each x in turn."""
    length = x[-1] - x[0]
    is_in_reach = np.abs(offsets) <= REACH * length
    axle_x = x[:, None] + offsets[is_in_reach]
    is_on_line = (axle_x > x[0] - ON_END * length) & (axle_x < x[-1] + ON_END * length)
    ordinates = np.where(is_on_line, np.interp(axle_x, x, y), 0.0)
    return ordinates @ loads[is_in_reach]


def _area_to(x: Array, y: Array, ends: Array) -> Array:
    """The area under the line from its start to each of `ends`."""
    trapezoids = np.diff(x) * (y[1:] + y[:-1]) / 2
    return np.interp(ends, x, np.append(0.0, np.cumsum(trapezoids)))


def _dispersed(x: Array, y: Array, dispersal_x: Array, half_lengths: Array) -> tuple[Array, Array]:
    """The line for an axle that is spread: the mean ordinate under its length."""
    before = np.linspace(x[0] - half_lengths[0], x[0], POINTS_BEYOND, endpoint=False)
    after = np.linspace(x[-1], x[-1] + half_lengths[-1], POINTS_BEYOND + 1)[1:]
    places = np.concatenate([before, x, after])
    half_length = np.interp(places, dispersal_x, half_lengths)
    area_under_axle = _area_to(x, y, places + half_length) - _area_to(x, y, places - half_length)
    return places, area_under_axle / (2 * half_length)
