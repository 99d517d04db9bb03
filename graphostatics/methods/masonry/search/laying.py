"""Laying the uniform load in each position of a sweep: where the mechanism sinks, until it stays there.

A joint that slides follows the end of the load, wherever that is, so laying the load again does not move that end.
Where the lowest mechanisms slide, each end of the load is therefore pushed to either side for as long as that helps.
"""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask, ends_of_runs, xy
from graphostatics.methods.masonry.joint_forces import Q
from graphostatics.methods.masonry.search.coarse_model import CoarseModel, sinks_of
from graphostatics.methods.masonry.search.courses import Course
from graphostatics.methods.masonry.search.traffic_paths import Sums
from graphostatics.methods.traffic.position import Position, position_of
from graphostatics.progress import tracked

MOST_LAYINGS = 6  # of the uniform load, in one position
LEAST_GAIN = 1e-9  # a new laying counts if it lowers the factor by more than this share
POINT_LOAD = 1e-7  # of the length: to either side of an axle that is not spread
BATCH_SIZE = 100_000  # positions times joints that are worked on at once
PROMISING = 1.5  # times the least: the uniform load alone is laid again only where its first factor is under this
MOST_KNOWN = 40  # mechanisms, and so many more for each span
PUSHES = np.array([-16, -8, -4, -2, -1, 1, 2, 4, 8, 16])  # of an end of the load, in cells
MOST_PUSHES = 8
MOST_PUSHED = 4  # positions


class Sweep(Struct, frozen=True, eq=False):
    """Each position has a row. It is filled in as lower factors are found."""

    model: CoarseModel
    course: Course
    x: Array
    factors: Array
    is_covered: Mask  # by position and cell: whether the uniform load is on
    is_adverse: Mask  # by position and axle: false for an axle that is left off because it relieves
    slides: Mask  # by position: whether a joint of its mechanism does
    sinkings: Array  # by position and cell: the reciprocal of the factor that a unit load there has on the mechanism

    @classmethod
    def begun(cls, model: CoarseModel, course: Course, x: Array) -> "Sweep":
        cell_count = len(model.cell_middles) if course.train.uniform else 0
        return cls(
            model,
            course,
            x,
            factors=np.full(len(x), np.inf),
            is_covered=np.zeros((len(x), cell_count), bool),
            is_adverse=np.ones(course.axles(x).shape, bool),
            slides=np.zeros(len(x), bool),
            sinkings=np.zeros((len(x), cell_count)),
        )

    def sinking(self, row: int) -> Array:
        """Against x, as (n, 2)."""
        return xy(self.model.cell_middles[: self.sinkings.shape[1]], self.sinkings[row])

    def position(self, row: int) -> Position:
        stretches = self.model.cell_edges[ends_of_runs(self.is_covered[row])].reshape(-1, 2)
        x = self.x[[row]]
        course = self.course
        (axles,) = course.axles(x)
        (patches,) = course.patches(x)
        return position_of(course.train, axles, stretches, self.is_adverse[row], patches)

    @property
    def lowest_rows(self) -> Indices:
        """One for each finite factor, from the lowest up."""
        order = np.argsort(self.factors, kind="stable")
        order = order[np.isfinite(self.factors[order])]
        factors = self.factors[order]
        is_new = np.append(True, factors[1:] > factors[:-1] * (1 + 1e-6))[: len(order)]
        return order[is_new]

    @property
    def lowest_mechanisms(self) -> Array:
        """Their `sinkings`."""
        return self.sinkings[self.lowest_rows[: MOST_KNOWN + 4 * len(self.model.stonework.arches)]]


def lay(result: Sweep, rows: Indices, sinkings: Array, most_layings: int = MOST_LAYINGS) -> None:
    """Lays the uniform load where these are positive, and then where the mechanism sinks, until it stays there.

    Lower factors are kept. A row may be given more than once.
    """
    for batch in batches(result.model, np.arange(len(rows))):
        _lay_batch(result, rows[batch], sinkings[batch], most_layings)


def _lay_batch(result: Sweep, rows: Indices, sinkings: Array, most_layings: int) -> None:
    model = result.model
    hinges = None
    last_factors = np.full(len(rows), np.inf)
    for _ in range(most_layings):
        is_covered = sinks_of(sinkings)
        is_applied = np.ones((len(rows), result.is_adverse.shape[1]), bool)
        if result.course.train.separable:  # only the axles that sink
            is_applied = sinkings_under_axles(result, rows, sinkings) > 0
        intensities = is_covered * uniform_weights(result, rows) / np.diff(model.cell_edges)
        of_uniform_load = model.paths.of_cells(model.cell_edges, intensities)
        mechanisms = model.collapse(of_uniform_load + train_sums(result, rows, is_applied), hinges)
        sinkings = model.sinkings(mechanisms)

        slides = np.count_nonzero(mechanisms.movements[..., Q], axis=1) > 0
        for index in np.flatnonzero(mechanisms.factors < result.factors[rows] * (1 - LEAST_GAIN)).tolist():
            row = rows[index]
            if mechanisms.factors[index] < result.factors[row]:
                result.factors[row] = mechanisms.factors[index]
                result.is_covered[row] = is_covered[index]
                result.is_adverse[row] = is_applied[index]
                result.slides[row] = slides[index]
                result.sinkings[row] = sinkings[index]

        has_moved = (sinks_of(sinkings) != is_covered).any(axis=1)
        goes_on = has_moved & (mechanisms.factors < last_factors * (1 - LEAST_GAIN))
        if not goes_on.any():
            break
        rows = rows[goes_on]
        sinkings = sinkings[goes_on]
        last_factors = mechanisms.factors[goes_on]
        hinges = None if mechanisms.hinges is None else mechanisms.hinges[goes_on]


def push_ends(result: Sweep) -> None:
    """Of the load in the lowest positions that slide."""
    rows = result.lowest_rows
    rows = rows[result.slides[rows] & (result.factors[rows] < PROMISING * result.factors.min())][:MOST_PUSHED]
    cells = np.arange(result.is_covered.shape[1])
    for _ in range(MOST_PUSHES):
        tried_rows: list[int] = []
        layings = []
        for row in rows.tolist():
            ends = ends_of_runs(result.is_covered[row])[:, None, None]
            pushed_ends = ends + PUSHES[:, None]
            is_passed = (cells >= np.minimum(ends, pushed_ends)) & (cells < np.maximum(ends, pushed_ends))
            layings += list(result.is_covered[row] ^ is_passed.reshape(-1, len(cells)))
            tried_rows += [row] * (len(layings) - len(tried_rows))
        if not layings:
            break
        before = result.factors[rows]
        lay(result, np.array(tried_rows), np.array(layings, float), most_layings=2)
        rows = rows[result.factors[rows] < before]


def sinkings_under_axles(result: Sweep, rows: Indices, sinkings: Array) -> Array:
    """The mean sinking under each axle. `sinkings` are by row and cell, or by mechanism, one row and cell."""
    model = result.model
    edges = model.cell_edges
    axles = result.course.axles(result.x[rows])
    dispersal = result.course.moving_load.dispersal
    half_lengths = np.interp(axles, *dispersal) if dispersal else np.full(axles.shape, POINT_LOAD * edges[-1])
    areas_before = np.cumsum(sinkings * np.diff(edges), axis=-1) - sinkings * np.diff(edges)

    def area_to(x: Array) -> Array:
        x = x.clip(edges[0], edges[-1])
        cells = model.cell_at(x).reshape((1,) * (sinkings.ndim - 2) + x.shape)
        in_last_cell = np.take_along_axis(sinkings, cells, axis=-1) * (x - edges[cells])
        return np.take_along_axis(areas_before, cells, axis=-1) + in_last_cell

    means = (area_to(axles + half_lengths) - area_to(axles - half_lengths)) / (2 * half_lengths)
    return means * result.course.carries(axles)


def train_sums(result: Sweep, rows: Indices, is_applied: Mask) -> Sums:
    course = result.course
    paths = result.model.paths
    axles = course.axles(result.x[rows])
    dispersal = course.moving_load.dispersal
    half_lengths = np.interp(axles, *dispersal) if dispersal else 0.0
    loads = is_applied * course.carries(axles) * course.train.axles[: axles.shape[1]]
    patch_starts, patch_ends, intensities = np.moveaxis(course.patches(result.x[rows]), -1, 0)
    patch_starts = course.on_stretch(patch_starts).clip(0, paths.length)
    patch_ends = course.on_stretch(patch_ends).clip(0, paths.length)
    return paths.of_strips(
        starts=np.hstack([axles - half_lengths, patch_starts]),
        ends=np.hstack([axles + half_lengths, patch_ends]),
        weights=np.hstack([loads, intensities * (patch_ends - patch_starts)]),
    )


def uniform_weights(result: Sweep, rows: Indices) -> Array:
    """By position and cell, what the uniform load weighs there if it is on. A train may keep it clear of some."""
    train = result.course.train
    edges = result.course.on_stretch(result.model.cell_edges)
    lengths = np.broadcast_to(np.diff(edges), (len(rows), len(edges) - 1))
    axles = result.course.axles(result.x[rows])
    if train.clear is not None and axles.size:
        gap_start = axles.min(axis=1, keepdims=True) - train.clear
        gap_end = axles.max(axis=1, keepdims=True) + train.clear
        lengths = lengths - np.diff(np.clip(edges, gap_start, gap_end))
    return train.uniform * lengths


def batches(model: CoarseModel, rows: Indices) -> Iterator[Indices]:
    size = max(BATCH_SIZE // model.assembly.joint_count, 1)
    return tracked([rows[first : first + size] for first in range(0, len(rows), size)], "Moving the traffic")
