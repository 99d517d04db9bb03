"""Figures in a grid: how much room they need at given scales, and where each then stands.

Columns are rigid. Rows only say what stands above what, so each column is filled to its own measure.
Figures that share their x, or their y, are moved along that axis as one group. Lengths are millimetres.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from msgspec import Struct, field

from graphostatics.drawing.figure import Figure, Placement
from graphostatics.drawing.measure import Factors, Interval, MeasuredFigure, X, Y
from graphostatics.drawing.scales import Scale
from graphostatics.geometry.plane import Array, array, running_sum

NOTES = "#"  # their name in an arrangement
EMPTY = "."
GAP = 2.5  # between figures
FIT_TOLERANCE = 1e-6
SETTLING_PASSES = 30
MOST_ABOVE_ROW = 18.0  # by which a caption may stand above the first of its row


class _Cells(NamedTuple):
    """The columns and the rows that something takes; `cells[X]` and `cells[Y]`. Rows count from the bottom."""

    columns: set[int]
    rows: set[int]


class _Group(Struct, eq=False, dict=True):
    """Figures that share their coordinate along one axis. The group without figures is the notes."""

    axis: int
    cells: _Cells
    members: list[MeasuredFigure]
    sizes: dict[object, float] = field(default_factory=dict)  # remembered for each choice of scales

    @cached_property
    def own_factors(self) -> Callable[[Factors], object]:
        """Picks out the factors on which the group's size depends."""
        scales: list[Scale] = []
        for member in self.members:
            scales += member.figure.scales if self.axis == Y else [member.figure.scales[X]]
        return itemgetter(*scales)

    def limits(self, factors: Factors) -> Interval:
        if len(self.members) == 1:
            return self.members[0].limits_with_caption(self.axis, factors)
        limits = [member.limits_with_caption(self.axis, factors) for member in self.members]
        return min(low for low, _ in limits), max(high for _, high in limits)


class Grid:
    """One arrangement of a plate.

    Args:
        rows: The name in each cell, row by row from the top.
        figures: The figures by name, the plate's first figure first. Those that no cell names are left out.
        notes_size: The width and height of the notes.
    """

    def __init__(
        self, rows: Sequence[Sequence[str]], figures: Mapping[str, MeasuredFigure], notes_size: tuple[float, float]
    ) -> None:
        self._notes_size = notes_size
        self._rows = rows
        self._column_count = len(rows[0])
        self._cells = _cells_by_name(rows)
        self.figures = [measured for name, measured in figures.items() if name in self._cells]
        # Narrow groups first, so that one that spans several columns only adds what is still lacking.
        self._x_groups = sorted(self._groups(X), key=lambda group: len(group.cells.columns))
        # From the bottom up. Each has the indices of those that stand below it in any of its columns.
        self._y_groups = sorted(self._groups(Y), key=lambda group: min(group.cells.rows))
        self._below = [self._groups_below(index) for index in range(len(self._y_groups))]
        # The scale of a diagram's ordinates changes no width, so most trials find theirs remembered.
        self._width_factors = itemgetter(*(measured.figure.scales[X] for measured in self.figures))
        self._least_widths: dict[object, float] = {}

    def _groups(self, axis: int) -> list[_Group]:
        """Figures form a group if they are aligned with the same figure, and span the same columns (or rows)."""
        groups: dict[tuple[Figure, int, int], _Group] = {}
        for measured in self.figures:
            cells = self._cells[measured.figure.name]
            key = (_reference_figure(measured.figure, axis), min(cells[axis]), max(cells[axis]))
            group = groups.setdefault(key, _Group(axis, _Cells(set(), set()), members=[]))
            group.cells = _Cells(group.cells.columns | cells.columns, group.cells.rows | cells.rows)
            group.members.append(measured)
        if NOTES in self._cells:
            return [*groups.values(), _Group(axis, self._cells[NOTES], members=[])]
        return list(groups.values())

    def _groups_below(self, index: int) -> list[int]:
        columns = self._y_groups[index].cells.columns
        return [lower for lower in range(index) if self._y_groups[lower].cells.columns & columns]

    def _size(self, group: _Group, factors: Factors) -> float:
        """The room that a group takes along its axis."""
        if not group.members:
            return self._notes_size[group.axis]
        key = group.own_factors(factors)
        size = group.sizes.get(key)
        if size is None:
            low, high = group.limits(factors)
            size = high - low + GAP
            group.sizes[key] = size
        return size

    def _column_widths(self, factors: Factors) -> list[float]:
        widths = [0.0] * self._column_count
        for group in self._x_groups:
            columns = group.cells.columns
            lacking = self._size(group, factors) - sum([widths[column] for column in columns])
            if lacking > 0:
                for column in columns:
                    widths[column] += lacking / len(columns)
        return widths

    def _heights(self, factors: Factors) -> list[float]:
        return [self._size(group, factors) for group in self._y_groups]

    def _lowest_tops(self, heights: Sequence[float]) -> list[float]:
        """The top of each group, when all stand as low as they can."""
        tops: list[float] = []
        for height, below in zip(heights, self._below, strict=True):
            bottom = 0.0
            for lower in below:
                if tops[lower] > bottom:
                    bottom = tops[lower]
            tops.append(height + bottom)
        return tops

    def least_width(self, factors: Factors) -> float:
        key = self._width_factors(factors)
        if key not in self._least_widths:
            self._least_widths[key] = sum(self._column_widths(factors))
        return self._least_widths[key]

    def least_height(self, factors: Factors) -> float:
        return max(self._lowest_tops(self._heights(factors)))

    def fits(self, factors: Factors, room: tuple[float, float]) -> bool:
        width, height = room
        return (
            self.least_width(factors) <= width + FIT_TOLERANCE and self.least_height(factors) <= height + FIT_TOLERANCE
        )

    def drawn_area(self, factors: Factors) -> float:
        """The area that the figures take, without their captions."""
        areas = []
        for measured in self.figures:
            left, right = measured.limits(X, factors)
            bottom, top = measured.limits(Y, factors)
            areas.append((right - left) * (top - bottom))
        return sum(areas)

    def are_aligned(self, one: Figure, other: Figure) -> bool:
        """Whether two figures share their x or their y on the sheet."""
        for group in (*self._x_groups, *self._y_groups):
            figures = [member.figure for member in group.members]
            if one in figures and other in figures:
                return True
        return False

    @property
    def unaligned_count(self) -> int:
        """How many figures are not aligned with one that they take projection lines or their abscissae from."""
        count = 0
        for measured in self.figures:
            figure = measured.figure
            sources = [source for source, *_ in figure.projections]
            is_diagram = figure.scales[X] is not figure.scales[Y]
            if is_diagram and figure.under and figure.under.name in self._cells:
                sources.append(figure.under)
            if not all(self.are_aligned(source, figure) for source in sources):
                count += 1
        return count

    @property
    def rows_skipped(self) -> int:
        """How many rows are empty under the first figure. Their figures sink beside a later row, and are read late."""
        column = min(self._cells[self.figures[0].figure.name].columns)
        return sum(row[column] == EMPTY for row in self._rows)

    def rows_overtaken(self, factors: Factors, frame_height: float) -> int:
        """How many figures are pushed so far above their row that they would be read before it."""
        movable = [index for index, group in enumerate(self._y_groups) if group.members]
        leaders = {index: self._row_leader(index, movable) for index in movable}
        pairs = [
            (index, leader) for index, leader in leaders.items() if leader is not None and self._groups_above(leader)
        ]
        if not pairs:
            return 0
        heights = self._heights(factors)
        levels = self._y_middles(factors, frame_height)
        tops = [level + height / 2 for level, height in zip(levels, heights, strict=True)]
        return sum(tops[index] > tops[leader] + MOST_ABOVE_ROW for index, leader in pairs)

    def placements(self, factors: Factors, frame: Array, enlargement: float = 1.0) -> dict[Figure, Placement]:
        """Where each figure stands when they are spread over a frame (left, bottom, right, top)."""
        left, bottom, right, top = frame
        shifts = {measured.figure: np.zeros(2) for measured in self.figures}

        def centre(groups: Sequence[_Group], frame_edge: float, middles: Sequence[float]) -> None:
            for group, middle in zip(groups, middles, strict=True):
                for member in group.members:
                    low, high = group.limits(factors)
                    shifts[member.figure][group.axis] = round(frame_edge + middle - (low + high) / 2, 6)

        centre(self._x_groups, left, self._x_middles(factors, right - left))
        centre(self._y_groups, bottom, self._y_middles(factors, top - bottom))
        return {
            figure: Placement(array([factors[scale] for scale in figure.scales]), shift, enlargement)
            for figure, shift in shifts.items()
        }

    def _x_middles(self, factors: Factors, frame_width: float) -> list[float]:
        """The middle of each group's columns. Spare width is shared evenly among the columns that hold figures."""
        widths = array(self._column_widths(factors))
        holds_figure = np.zeros(self._column_count, dtype=bool)
        for group in self._x_groups:
            if group.members:
                holds_figure[list(group.cells.columns)] = True
        spare_width = frame_width - widths.sum()
        widths[holds_figure] += spare_width / holds_figure.sum()

        edges = running_sum(widths)
        middles = []
        for group in self._x_groups:
            left = edges[min(group.cells.columns)]
            right = edges[max(group.cells.columns) + 1]
            middles.append(float(left + right) / 2)
        return middles

    def _y_middles(self, factors: Factors, frame_height: float) -> list[float]:
        """The level of each group's middle.

        All start as low as they can stand, and the notes stay there. Pass after pass, each of the others moves to the
        middle between its neighbours above and below. But one that begins a row beside the first figure's columns
        brings its caption level with theirs, so that the letters are read in their order.
        """
        heights = self._heights(factors)
        lowest_tops = self._lowest_tops(heights)
        levels = [top - height / 2 for top, height in zip(lowest_tops, heights, strict=True)]
        movable = [index for index, group in enumerate(self._y_groups) if group.members]
        movable.reverse()  # from the top down
        above = {index: self._groups_above(index) for index in movable}
        row_leaders = {index: self._row_leader(index, movable) for index in movable}
        followers = {index: [other for other in movable if row_leaders[other] == index] for index in movable}

        for _ in range(SETTLING_PASSES):
            levels_before = list(levels)
            for index in movable:
                floor = max([levels[lower] + heights[lower] / 2 for lower in self._below[index]], default=0.0)
                ceiling = min([levels[upper] - heights[upper] / 2 for upper in above[index]], default=frame_height)
                lowest = floor + heights[index] / 2
                highest = ceiling - heights[index] / 2
                level = (lowest + highest) / 2
                leader = row_leaders[index]
                if leader is not None:
                    level = levels[leader] + (heights[leader] - heights[index]) / 2
                for follower in followers[index]:  # which may have no room further down
                    level = max(level, lowest_tops[follower] - heights[index] / 2)
                levels[index] = min(max(level, lowest), highest)
            if levels == levels_before:
                break
        return levels

    def _groups_above(self, index: int) -> list[int]:
        return [upper for upper, below in enumerate(self._below) if index in below]

    def _row_leader(self, index: int, candidates: Sequence[int]) -> int | None:
        """The group in the first figure's columns that begins in this one's top row; none if it stands there itself."""
        main_columns = self._cells[self.figures[0].figure.name].columns
        own_cells = self._y_groups[index].cells
        if own_cells.columns & main_columns:
            return None
        for candidate in candidates:
            cells = self._y_groups[candidate].cells
            if cells.columns & main_columns and max(cells.rows) == max(own_cells.rows):
                return candidate
        return None


def _cells_by_name(rows: Sequence[Sequence[str]]) -> dict[str, _Cells]:
    cells_by_name: dict[str, _Cells] = {}
    for row, names in enumerate(reversed(rows)):
        for column, name in enumerate(names):
            cells = cells_by_name.setdefault(name, _Cells(set(), set()))
            cells.columns.add(column)
            cells.rows.add(row)
    return cells_by_name


def _reference_figure(figure: Figure, axis: int) -> Figure:
    """The figure at the end of the chain of those that this one stands under (for x) or beside (for y)."""
    aligned_with = figure.under if axis == X else figure.beside
    if aligned_with is None:
        return figure
    return _reference_figure(aligned_with, axis)
