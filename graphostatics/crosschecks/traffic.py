"""The extremes of traffic on an influence line, by trying each axle on each of its many points."""

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.traffic import Train


def _area_to(x: Array, y: Array, ends: Array) -> Array:
    areas = np.append(0.0, np.cumsum(np.diff(x) * (y[1:] + y[:-1]) / 2))
    return np.interp(ends, x, areas)


def areas(x: Array, y: Array) -> Array:
    """The positive and the negative one."""
    return np.array([np.trapezoid(np.maximum(y, 0), x), np.trapezoid(np.minimum(y, 0), x)])


def greatest(x: Array, y: Array, train: Train, dispersal: tuple[Array, Array] | None = None) -> float:
    """Of the sum of load times ordinate. The line is zero beyond its first and its last x."""
    adverse = np.maximum(y, 0)
    uniform = train.uniform * float(np.trapezoid(adverse, x))
    places, per_axle = (x, y) if dispersal is None else _dispersed(x, y, *dispersal)
    if train.separable:
        per_axle = np.maximum(per_axle, 0)
    length = places[-1] - places[0]
    best = 0.0
    for way in (1, -1):
        for leading in train.offsets:
            offsets = way * (train.offsets - leading)
            near = np.abs(offsets) <= 1.001 * length
            axles = places[:, None] + offsets[near]
            on_line = (axles > places[0] - 1e-10 * length) & (axles < places[-1] + 1e-10 * length)
            values = (np.interp(axles, places, per_axle) * on_line) @ train.axles[near]
            if train.clear is not None:
                gap = places[:, None] + (offsets.min() - train.clear, offsets.max() + train.clear)
                values -= train.uniform * np.diff(_area_to(x, adverse, gap))[:, 0]
            best = max(best, float(values.max()))
    return uniform + best


def _dispersed(x: Array, y: Array, at: Array, halves: Array) -> tuple[Array, Array]:
    before = np.linspace(x[0] - halves[0], x[0], 64, endpoint=False)
    after = np.linspace(x[-1], x[-1] + halves[-1], 65)[1:]
    places = np.concatenate([before, x, after])
    half = np.interp(places, at, halves)
    return places, (_area_to(x, y, places + half) - _area_to(x, y, places - half)) / (2 * half)
