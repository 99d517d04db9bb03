"""The loads of a case as single forces along an axis, ready for a force polygon."""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct

from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, merged, xy
from graphostatics.structures.loads.spread_loads import SpreadLoads, intensity_at

COUPLE_ARM = 0.1  # of the axis's length: any arm gives the same answers, and this one draws well


class Loading(Struct, frozen=True, eq=False):
    """Forces in order along an axis. Each enters at its station, and acts through its point."""

    stations: Array
    points: Array
    vectors: Array  # (right, up)

    @classmethod
    def of(cls, parts: Sequence["Loading"]) -> "Loading":
        """Several loadings as one, sorted by station and without the forces that are zero."""
        stations = np.concatenate([np.empty(0), *(part.stations for part in parts)])
        points = np.concatenate([np.empty((0, 2)), *(part.points for part in parts)])
        vectors = np.concatenate([np.empty((0, 2)), *(part.vectors for part in parts)])
        order = np.argsort(stations, kind="stable")
        right, up = vectors.T
        is_nonzero = (right != 0) | (up != 0)
        order = order[is_nonzero[order]]
        # `take` is several times as fast as indexing rows.
        return cls(stations[order], points.take(order, axis=0), vectors.take(order, axis=0))

    @classmethod
    def weights(cls, stations: Array, points: Array, weights: Array) -> "Loading":
        """Vertical forces, from their sizes counted downward."""
        return cls(stations, points, xy(0.0, -weights))

    def __mul__(self, factor: float) -> "Loading":
        return Loading(self.stations, self.points, factor * self.vectors)


def spread_loading(
    axis: Curve, cuts: Array, loads: SpreadLoads, station_of: Callable[[Array], Array], along: int = 0
) -> Loading:
    """Spread loads as forces on the slices between the cuts: one on each, or two where a load varies.

    The loads are placed by x and are per length of x if `along` is 0, and so with y if it is 1. `station_of` gives
    the station of such a coordinate.
    """
    starts = station_of(loads.starts)
    ends = station_of(loads.ends)
    cuts = merged(cuts, starts, ends, apart=1e-14)
    middles = (cuts[:-1] + cuts[1:]) / 2
    points = axis.point(cuts)
    coordinates = points[:, along]
    loaded_lengths = np.abs(np.diff(coordinates))[:, None]
    if loads.are_uniform:
        chord_middles = (points[:-1] + points[1:]) / 2
        return Loading(middles, chord_middles, intensity_at(middles, starts, ends, loads.at_starts) * loaded_lengths)

    # A trapezoid is two triangles, each with its resultant at a third of the slice.
    is_loaded = intensity_at(middles, starts, ends, np.ones(len(loads))) > 0
    near, far = loads.over(coordinates[:-1], coordinates[1:])
    half_lengths = is_loaded[:, None] * loaded_lengths / 2
    thirds = np.diff(points, axis=0) / 3
    near_triangles = Loading(middles, points[:-1] + thirds, near * half_lengths)
    far_triangles = Loading(middles, points[1:] - thirds, far * half_lengths)
    return Loading.of([near_triangles, far_triangles])


def couple_loading(axis: Curve, stations: Array, moments: Array) -> Loading:
    """Each clockwise couple as two opposite level forces that enter at its station, one above it and one below.

    Being level, they weigh nothing, and they have the x of their station.
    """
    arm = COUPLE_ARM * axis.length
    points = axis.point(stations)
    above = Loading(stations, points + xy(0.0, arm / 2), xy(moments / arm, 0.0))
    below = Loading(stations, points - xy(0.0, arm / 2), xy(-moments / arm, 0.0))
    return Loading.of([above, below])
