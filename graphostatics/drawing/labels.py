"""Placing labels: each takes the best of many nearby places that no other label and no heavy line holds."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise, product
from typing import TypeAlias

import numpy as np
import shapely
from msgspec import Struct

from graphostatics.drawing.marks import Disc, Mark, Stroke, Text, ink_box
from graphostatics.drawing.pens import Pen
from graphostatics.geometry.plane import Array, array, dot, norm, segments_of, turning, unit, xy

Box: TypeAlias = Sequence[float]  # left, bottom, right, top
LAYERS_CUT_BY_LETTERING = ("hatching", "projection")  # these give way to lettering
BLOCKED = 1000.0
THIN_LINE = 7.0
TURNS = np.radians([0, 45, -45, 90, -90, 180, 135, -135])
TURN_COSTS = array([0, 1.2, 1.3, 2.4, 2.5, 2.8, 3.2, 3.3])
FURTHER = 1.7
LEADERS = (5.0, 8.0, 12.0, 17.0, 24.0, 34.0)
BETWEEN_LABELS = (0.6, 0.35)
CROSS = 0.8 * array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]])  # stands for a disc
OFF_LINES = array([-0.4, -0.4, 0.4, 0.4])


class Label(Struct, frozen=True, eq=False):
    """Text that is still to be placed near one of its anchors."""

    text: str
    anchors: Array
    toward: Array
    size: float
    pen: Pen
    optional: bool = False
    clear: float = 0.9
    upright: bool = False
    strict: bool = False  # only on the side asked for
    step: int = 0

    def at(self, origin: Array) -> Text:
        return Text(self.pen, self.text, origin, self.size, self.upright, self.step)

    @property
    def ink(self) -> tuple[float, float, float, float]:
        return ink_box(self.text, self.size, self.upright)


def _boxes(anchors: Array, angles: Array, distances: Array, halves: Array) -> Array:
    """Each touches the circle about its anchor, with a corner where the way is oblique."""
    ways = xy(np.cos(angles), np.sin(angles))
    centres = anchors + ways * distances[:, None] + halves * np.clip(ways * 2.2, -1, 1)
    return array(np.round(np.hstack([centres - halves, centres + halves]), 5))


class _Obstacles:
    def __init__(self, marks: Sequence[Mark], frame: Array) -> None:
        segments, costs, self.frame = [np.zeros((1, 2, 2))], [0.0], frame
        for mark in marks:
            if isinstance(mark, Stroke) and len(mark.paths) and mark.pen.layer not in LAYERS_CUT_BY_LETTERING:
                segments.append(_segments(mark))
                heavy = mark.pen.weight > 0.3 or mark.fill or mark.pen.layer == "symbols"
                costs.append(BLOCKED if heavy else THIN_LINE * mark.pen.weight / 0.18)
        discs = array([(*mark.centre.tolist(), mark.radius) for mark in marks if isinstance(mark, Disc)]).reshape(-1, 3)
        segments.append((discs[:, None, None, :2] + discs[:, None, None, 2:] * CROSS).reshape(-1, 2, 2))
        self.costs = np.repeat([*costs, BLOCKED], [len(each) for each in segments])
        ends = array(np.round(np.concatenate(segments), 5))
        self.tree = shapely.STRtree(shapely.linestrings(ends))
        self.runs = ends[:, 1] - ends[:, 0]
        self.moments = turning(ends[:, 0], self.runs)

    def cost(self, boxes: Array) -> Array:
        """The tree finds the segments whose bounds meet a box; those whose line passes through it cross it."""
        padded = boxes + OFF_LINES
        box, segment = self.tree.query(shapely.linestrings(padded.reshape(-1, 2, 2)))
        middles, halves, runs = (
            (padded[:, 2:] + padded[:, :2])[box] / 2,
            (padded[:, 2:] - padded[:, :2])[box] / 2,
            self.runs[segment],
        )
        through = np.abs(turning(middles, runs) - self.moments[segment]) <= dot(halves, np.abs(runs[:, ::-1]))
        box, costs = box[through], self.costs[segment[through]]
        crossed, heavy = np.bincount(box, costs, len(boxes)), np.bincount(box, costs >= BLOCKED, len(boxes)) > 0
        outside = ((boxes[:, :2] < self.frame[:2]) | (boxes[:, 2:] > self.frame[2:])).any(axis=1)
        return np.where(outside, np.inf, np.where(heavy, BLOCKED, np.minimum(crossed, 40.0)))


def _segments(stroke: Stroke) -> Array:
    if isinstance(stroke.paths, np.ndarray) and stroke.paths.shape[1] == 2:
        return stroke.paths
    paths = [np.concatenate([path, path[:1]]) if stroke.closed else path for path in stroke.paths]
    return segments_of(paths[0]) if len(paths) == 1 else np.concatenate([segments_of(path) for path in paths])


class _Taken:
    """The boxes of the lettering so far, filed by the squares of the sheet that they touch."""

    def __init__(self) -> None:
        self._squares: dict[tuple[int, int], list[Box]] = {}

    @staticmethod
    def _touched(box: Box) -> Iterator[tuple[int, int]]:
        return product(range(int(box[0] // 24), int(box[2] // 24) + 1), range(int(box[1] // 12), int(box[3] // 12) + 1))

    def add(self, box: Box, margin: tuple[float, float] = BETWEEN_LABELS) -> None:
        box = box[0] - margin[0], box[1] - margin[1], box[2] + margin[0], box[3] + margin[1]
        for square in self._touched(box):
            self._squares.setdefault(square, []).append(box)

    def is_free(self, box: Box) -> bool:
        left, bottom, right, top = box
        return not any(
            left < other[2] and right > other[0] and bottom < other[3] and top > other[1]
            for square in self._touched(box)
            for other in self._squares.get(square, ())
        )

    def cheapest(self, boxes: Array, costs: Array, most: float = math.inf) -> tuple[Box, float] | None:
        """The free box that costs least, if that is under `most`."""
        order = costs.argsort(kind="stable")
        for index, cost in zip(order.tolist(), costs[order].tolist(), strict=True):
            if not cost < most:
                break
            if self.is_free(box := boxes[index].tolist()):
                return box, cost
        return None


def place_labels(
    labels: Sequence[Label], marks: Sequence[Mark], frame: Array, reserved: Sequence[Array] = ()
) -> Iterator[Mark]:
    """The labels as text, with leaders where needed. `reserved` boxes stay free."""
    labels = sorted((label for label in labels if label.text.strip()), key=lambda label: label.optional)
    if not labels:
        return
    obstacles, taken = _Obstacles(marks, frame), _Taken()
    for box in reserved:
        taken.add(box.tolist(), (0, 0))
    for mark in (each for each in marks if isinstance(each, Text)):
        taken.add(mark.box.tolist())
    boxes, costs, counts = _near(labels)
    costs += obstacles.cost(boxes)
    for label, (first, last) in zip(labels, pairwise([0, *accumulate(counts)]), strict=True):
        found = taken.cheapest(boxes[first:last], costs[first:last], THIN_LINE + 2.001 if label.optional else math.inf)
        if not label.optional and (not found or found[1] > 2 * THIN_LINE):
            far, far_costs = _far(label)
            if better := taken.cheapest(far, far_costs + obstacles.cost(far), found[1] if found else math.inf):
                found = better
                yield _leader(label, array(found[0]))
        if found:
            taken.add(found[0])
            yield label.at(array((found[0][0] - label.ink[0], found[0][1] - label.ink[1])))


def _sizes(label: Label) -> tuple[float, float, float]:
    """The angle of its preferred side, and half its width and height."""
    left, bottom, right, top = label.ink
    return math.atan2(label.toward[1], label.toward[0]), (right - left) / 2, (top - bottom) / 2


def _near(labels: Sequence[Label]) -> tuple[Array, Array, list[int]]:
    """Each label's box and its cost for every anchor, distance and turn from the preferred side; and their counts."""
    # A number that strays to the far side of its line would seem to belong to another.
    turns = np.array([1 if each.strict else 6 if each.optional else 8 for each in labels])
    rings = np.array([1 if each.strict or (each.optional and len(each.anchors) > 1) else 2 for each in labels])
    anchors = np.array([len(each.anchors) for each in labels])
    counts = anchors * rings * turns
    owner = np.repeat(np.arange(len(labels)), counts)
    rest, turn = np.divmod(np.arange(len(owner)) - (counts.cumsum() - counts)[owner], turns[owner])
    anchor, ring = np.divmod(rest, rings[owner])
    points = np.concatenate([each.anchors for each in labels])[(anchors.cumsum() - anchors)[owner] + anchor]
    sizes = array([(each.clear, *_sizes(each)) for each in labels])[owner]
    boxes = _boxes(points, sizes[:, 1] + TURNS[turn], sizes[:, 0] + FURTHER * ring, sizes[:, 2:])
    return boxes, 0.5 * anchor + 2.0 * ring + TURN_COSTS[turn], counts.tolist()


def _far(label: Label) -> tuple[Array, Array]:
    angle, *halves = _sizes(label)
    turns, distances = np.tile(np.radians(np.arange(-165, 180, 30)), len(LEADERS)), np.repeat(LEADERS, 12)
    return _boxes(label.anchors[0], angle + turns, distances, array(halves)), 8 + 0.45 * distances + np.abs(
        turns + 0.01
    )


def _leader(label: Label, box: Array) -> Stroke:
    anchor = label.anchors[0]
    end = np.clip(anchor, box[:2] - 0.5, box[2:] + 0.5)
    start = anchor + unit(end - anchor) * min(0.6, float(norm(end - anchor)) / 2)
    return Stroke(label.pen, [array([start, end])], step=label.step)
