"""What a label must keep clear of: the lines on the sheet, and the lettering that is already placed.

Lengths are millimetres on paper. A box is left, bottom, right and top.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from graphostatics.drawing.marks import OUTWARD, Disc, Mark, Stroke
from graphostatics.drawing.pens import Pen
from graphostatics.geometry.plane import Array, Indices, array, clockwise_moment, dot, segments_of

LAYERS_CUT_BY_LETTERING = ("hatching", "projection")
HEAVIEST_CROSSABLE_WEIGHT = 0.3

# What it costs to set a label on a line. labels.py adds the costs of distance and side in the same points.
THIN_LINE_WEIGHT = 0.18
THIN_LINE_COST = 7.0  # for a line of that weight, and in proportion for others
GREATEST_THIN_LINES_COST = 40.0
BLOCKED_COST = 1000.0  # for a heavy line, a filled shape or a symbol

LINE_CLEARANCE = 0.4
LETTERING_CLEARANCE = (0.6, 0.35)  # to each side, and above and below
DISC_AS_CROSS = 0.8 * array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]])  # two segments that stand for a unit disc
CELL_WIDTH = 24
CELL_HEIGHT = 12


class Position(NamedTuple):
    """A place for a label, and what it costs."""

    box: Sequence[float]
    cost: float


def gives_way_to_lettering(pen: Pen) -> bool:
    """Such lines are no obstacle, and are left out behind a label. Dashed rays belong to a trial or a second line."""
    return pen.layer in LAYERS_CUT_BY_LETTERING or (pen.layer == "rays" and pen.linetype != "solid")


class LineObstacles:
    """The lines and discs of a sheet as segments, each with the cost of lettering across it."""

    def __init__(self, marks: Sequence[Mark], frame: Array) -> None:
        """`frame` is the box that labels must stay within."""
        import shapely

        self._frame = frame
        # One segment that costs nothing, so that there is always something to search.
        groups = [np.zeros((1, 2, 2))]
        group_costs = [0.0]
        for mark in marks:
            if isinstance(mark, Stroke) and len(mark.paths) and not gives_way_to_lettering(mark.pen):
                groups.append(_stroke_segments(mark))
                group_costs.append(_crossing_cost(mark))
        groups.append(_disc_segments([mark for mark in marks if isinstance(mark, Disc)]))
        group_costs.append(BLOCKED_COST)

        segments = array(np.round(np.concatenate(groups), 5))
        self._costs = np.repeat(group_costs, [len(group) for group in groups])
        self._tree = shapely.STRtree(shapely.linestrings(segments))
        self._runs = segments[:, 1] - segments[:, 0]
        self._moments = clockwise_moment(segments[:, 0], self._runs)  # of each run about the origin

    def costs(self, boxes: Array) -> Array:
        """The cost of a label in each of the boxes (n, 4): infinite outside the frame."""
        box_index, segment_index = self._crossings(boxes + LINE_CLEARANCE * OUTWARD)
        crossing_costs = self._costs[segment_index]
        totals = np.bincount(box_index, weights=crossing_costs, minlength=len(boxes))
        blocked = np.bincount(box_index, weights=crossing_costs >= BLOCKED_COST, minlength=len(boxes)) > 0
        costs = np.where(blocked, BLOCKED_COST, np.minimum(totals, GREATEST_THIN_LINES_COST))
        left_or_below = boxes[:, :2] < self._frame[:2]
        right_or_above = boxes[:, 2:] > self._frame[2:]
        outside = (left_or_below | right_or_above).any(axis=1)
        return np.where(outside, np.inf, costs)

    def _crossings(self, boxes: Array) -> tuple[Indices, Indices]:
        """Each pair of a box and a segment that passes through it, as their indices."""
        import shapely

        # The tree gives the segments whose bounds overlap those of a box's diagonal.
        diagonals = shapely.linestrings(boxes.reshape(-1, 2, 2))
        box_index, segment_index = self._tree.query(diagonals)

        # Such a segment crosses the box if its line is nearer to the centre than the farthest corner is, measured
        # square to the line. Both distances are here multiplied by the segment's length.
        lows = boxes[:, :2]
        highs = boxes[:, 2:]
        centres = (highs + lows)[box_index] / 2
        half_sizes = (highs - lows)[box_index] / 2
        runs = self._runs[segment_index]
        line_distance = np.abs(clockwise_moment(centres, runs) - self._moments[segment_index])
        corner_distance = dot(half_sizes, np.abs(runs[:, ::-1]))
        crosses = line_distance <= corner_distance
        return box_index[crosses], segment_index[crosses]


def _crossing_cost(stroke: Stroke) -> float:
    if stroke.pen.weight > HEAVIEST_CROSSABLE_WEIGHT or stroke.fill or stroke.pen.layer == "symbols":
        return BLOCKED_COST
    return THIN_LINE_COST * stroke.pen.weight / THIN_LINE_WEIGHT


def _stroke_segments(stroke: Stroke) -> Array:
    if isinstance(stroke.paths, np.ndarray) and stroke.paths.shape[1] == 2:
        return stroke.paths
    paths = [np.concatenate([path, path[:1]]) if stroke.closed else path for path in stroke.paths]
    if len(paths) == 1:
        return segments_of(paths[0])
    return np.concatenate([segments_of(path) for path in paths])


def _disc_segments(discs: Sequence[Disc]) -> Array:
    # The axes are the disc, the arm of its cross, the end of the arm, and the coordinate.
    centres = array([disc.centre for disc in discs]).reshape(-1, 1, 1, 2)
    radii = array([disc.radius for disc in discs]).reshape(-1, 1, 1, 1)
    return (centres + radii * DISC_AS_CROSS).reshape(-1, 2, 2)


class OccupiedBoxes:
    """The boxes of the lettering so far. Each is filed under the cells of the sheet that it touches, for speed."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[Sequence[float]]] = {}

    def add(self, box: Sequence[float], clearance: tuple[float, float] = LETTERING_CLEARANCE) -> None:
        left, bottom, right, top = box
        sideways, vertical = clearance
        padded = (left - sideways, bottom - vertical, right + sideways, top + vertical)
        for cell in _cells_touched(padded):
            self._cells.setdefault(cell, []).append(padded)

    def is_free(self, box: Sequence[float]) -> bool:
        left, bottom, right, top = box
        for cell in _cells_touched(box):
            for other_left, other_bottom, other_right, other_top in self._cells.get(cell, ()):
                if left < other_right and right > other_left and bottom < other_top and top > other_bottom:
                    return False
        return True

    def free_positions(self, boxes: Array, costs: Array, cost_limit: float = math.inf) -> Iterator[Position]:
        """Those of the boxes that are free and cost less than the limit, the cheapest first."""
        order = costs.argsort(kind="stable")
        for index, cost in zip(order.tolist(), costs[order].tolist(), strict=True):
            if not cost < cost_limit:
                break
            box = boxes[index].tolist()
            if self.is_free(box):
                yield Position(box, cost)


def _cells_touched(box: Sequence[float]) -> Iterator[tuple[int, int]]:
    left, bottom, right, top = box
    columns = range(int(left // CELL_WIDTH), int(right // CELL_WIDTH) + 1)
    rows = range(int(bottom // CELL_HEIGHT), int(top // CELL_HEIGHT) + 1)
    return product(columns, rows)
