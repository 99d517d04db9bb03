"""Placing labels: each takes the best of many nearby places that no other label and no heavy line holds.

1. A label gets candidate boxes around each of its anchors, on several sides and at one or two distances.
2. A candidate costs more the further it is from what was asked for, and for each line that it would cover.
3. Label by label, the cheapest free candidate is taken. Optional labels come last, and are left out if it is too dear.
4. Any other label without a good place tries again further away, with a leader.

Lengths are millimetres on paper. A box is left, bottom, right and top.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.drawing.collisions import BLOCKED_COST, THIN_LINE_COST, LineObstacles, OccupiedBoxes, Position
from graphostatics.drawing.font import Box
from graphostatics.drawing.marks import Mark, Stroke, Text, ink_box
from graphostatics.drawing.pens import Pen
from graphostatics.geometry.plane import Array, Indices, array, norm, unit, xy

# Beside an anchor. The sides are turns from the preferred one, the best first.
TURNS = np.radians([0, 45, -45, 90, -90, 180, 135, -135])
TURN_COSTS = array([0, 1.2, 1.3, 2.4, 2.5, 2.8, 3.2, 3.3])
OPTIONAL_TURN_COUNT = 6
NEXT_ANCHOR_COST = 0.5
RING_SPACING = 1.7  # between the two distances that are tried
OUTER_RING_COST = 2.0
OPTIONAL_COST_LIMIT = THIN_LINE_COST + 2.001  # an optional label may cover one thin line, but little more

# At the end of a leader.
LEADER_THRESHOLD = 2 * THIN_LINE_COST  # a leader is tried for a label that costs more than this
LEADER_LENGTHS = (5.0, 8.0, 12.0, 17.0, 24.0, 34.0)
LEADER_TURNS = np.radians(np.arange(-165, 180, 30))
LEADER_COST = 8
LEADER_COST_PER_MILLIMETRE = 0.45
LEADER_GAP_AT_ANCHOR = 0.6
LEADER_GAP_AT_TEXT = 0.5
LEADER_BOX = 1.0  # the spacing of the boxes that keep lettering off a leader


class Label(Struct, frozen=True, eq=False):
    """Text that is still to be placed near one of its anchors."""

    text: str
    anchors: Array  # (n, 2), the best first
    toward: Array  # the preferred side
    size: float
    pen: Pen
    optional: bool = False  # may be left out of a crowd
    clearance: float = 0.9  # between the anchor and the text
    vertical: bool = False
    strict: bool = False  # only on the preferred side
    step: int = 0

    @property
    def ink(self) -> Box:
        return ink_box(self.text, self.size, self.vertical)

    @property
    def half_size(self) -> tuple[float, float]:
        left, bottom, right, top = self.ink
        return (right - left) / 2, (top - bottom) / 2

    @property
    def preferred_angle(self) -> float:
        return math.atan2(self.toward[1], self.toward[0])

    def text_in(self, box: Sequence[float]) -> Text:
        """The text, with its ink filling the box."""
        left, bottom, _, _ = box
        ink = self.ink
        origin = array((left - ink.left, bottom - ink.bottom))
        return Text(self.pen, self.text, origin, self.size, self.vertical, self.step)


class _Candidates(NamedTuple):
    """Places for a label."""

    boxes: Array
    costs: Array


def place_labels(
    labels: Sequence[Label], marks: Sequence[Mark], frame: Array, reserved: Sequence[Array] = ()
) -> Iterator[Mark]:
    """The labels as text among the marks, with leaders where needed: within `frame`, and off the `reserved` boxes."""
    labels = [label for label in labels if label.text.strip()]
    if not labels:
        return
    labels.sort(key=lambda label: label.optional)

    lines = LineObstacles(marks, frame)
    occupied = OccupiedBoxes()
    for box in reserved:
        occupied.add(box.tolist(), clearance=(0, 0))
    for mark in marks:
        if isinstance(mark, Text):
            occupied.add(mark.box.tolist())

    for label, nearby in zip(labels, _nearby_candidates(labels, lines), strict=True):
        cost_limit = OPTIONAL_COST_LIMIT if label.optional else math.inf
        position = next(occupied.free_positions(nearby.boxes, nearby.costs, cost_limit), None)
        cost = position.cost if position else math.inf
        if not label.optional and cost > LEADER_THRESHOLD:
            with_leader = _position_with_leader(label, lines, occupied, cost_limit=cost)
            if with_leader:
                position = with_leader
                leader = _leader(label, position)
                for piece in _boxes_along(leader):
                    occupied.add(piece, clearance=(0, 0))
                yield leader
        if position:
            occupied.add(position.box)
            yield label.text_in(position.box)


def _position_with_leader(
    label: Label, lines: LineObstacles, occupied: OccupiedBoxes, cost_limit: float
) -> Position | None:
    """The cheapest whose leader passes through no lettering; failing that, the cheapest."""
    distant = _leader_candidates(label, lines)
    positions = list(occupied.free_positions(distant.boxes, distant.costs, cost_limit))
    for position in positions:
        if position.cost < BLOCKED_COST and all(map(occupied.is_free, _boxes_along(_leader(label, position)))):
            return position
    return positions[0] if positions else None


def _boxes_along(leader: Stroke) -> list[list[float]]:
    """A row of small boxes that stands for a leader, but for its start, near which other lettering may be."""
    start, end = leader.paths[0]
    count = math.ceil(float(norm(end - start)) / LEADER_BOX)
    centres = np.linspace(start, end, count + 1)[1:]
    return np.hstack([centres - LEADER_BOX / 4, centres + LEADER_BOX / 4]).round(5).tolist()


def _turn_count(label: Label) -> int:
    if label.strict:
        return 1
    # A number that strays to the far side of its line would seem to belong to another.
    return OPTIONAL_TURN_COUNT if label.optional else len(TURNS)


def _ring_count(label: Label) -> int:
    has_other_anchors = len(label.anchors) > 1
    return 1 if label.strict or (label.optional and has_other_anchors) else 2


def _nearby_candidates(labels: Sequence[Label], lines: LineObstacles) -> list[_Candidates]:
    """For each label, a box for every anchor, ring and turn. All labels are done in one array, for speed."""
    turn_counts = np.array([_turn_count(label) for label in labels])
    ring_counts = np.array([_ring_count(label) for label in labels])
    anchor_counts = np.array([len(label.anchors) for label in labels])
    counts = anchor_counts * ring_counts * turn_counts
    firsts = _first_indices(counts)

    # From here on there is a row for each candidate. Those of one label count through turns, rings and anchors.
    label_index = np.repeat(np.arange(len(labels)), counts)
    number_in_label = np.arange(len(label_index)) - firsts[label_index]
    anchor_and_ring, turn = np.divmod(number_in_label, turn_counts[label_index])
    anchor, ring = np.divmod(anchor_and_ring, ring_counts[label_index])

    all_anchors = np.concatenate([label.anchors for label in labels])
    points = all_anchors[_first_indices(anchor_counts)[label_index] + anchor]
    angles = array([label.preferred_angle for label in labels])[label_index] + TURNS[turn]
    distances = array([label.clearance for label in labels])[label_index] + RING_SPACING * ring
    half_sizes = array([label.half_size for label in labels])[label_index]
    boxes = _boxes_beside(points, angles, distances, half_sizes)
    costs = NEXT_ANCHOR_COST * anchor + OUTER_RING_COST * ring + TURN_COSTS[turn] + lines.costs(boxes)

    return [
        _Candidates(boxes[first : first + count], costs[first : first + count])
        for first, count in zip(firsts.tolist(), counts.tolist(), strict=True)
    ]


def _first_indices(counts: Indices) -> Indices:
    """Where each group starts, when groups of these sizes stand one after the other."""
    return counts.cumsum() - counts


def _leader_candidates(label: Label, lines: LineObstacles) -> _Candidates:
    """A box for every length and turn of a leader from the label's first anchor."""
    turns = np.tile(LEADER_TURNS, len(LEADER_LENGTHS))
    lengths = np.repeat(LEADER_LENGTHS, len(LEADER_TURNS))
    boxes = _boxes_beside(label.anchors[0], label.preferred_angle + turns, lengths, array(label.half_size))
    turn_costs = np.abs(turns + 0.01)  # a little uneven, so that left and right never tie
    return _Candidates(boxes, LEADER_COST + LEADER_COST_PER_MILLIMETRE * lengths + turn_costs + lines.costs(boxes))


def _boxes_beside(anchors: Array, angles: Array, distances: Array, half_sizes: Array) -> Array:
    """Boxes that touch a circle about their anchor: with the middle of a side, or at an oblique angle with a corner."""
    directions = xy(np.cos(angles), np.sin(angles))
    contact_points = anchors + directions * distances[:, None]
    # From about 27° off an axis, the box has slid all the way to its corner.
    centres = contact_points + half_sizes * np.clip(directions * 2.2, -1, 1)
    return array(np.round(np.hstack([centres - half_sizes, centres + half_sizes]), 5))


def _leader(label: Label, position: Position) -> Stroke:
    """The line from the label's first anchor to the nearest point of its box, stopping short of both."""
    anchor = label.anchors[0]
    box = array(position.box)
    end = np.clip(anchor, box[:2] - LEADER_GAP_AT_TEXT, box[2:] + LEADER_GAP_AT_TEXT)
    gap = min(LEADER_GAP_AT_ANCHOR, float(norm(end - anchor)) / 2)
    start = anchor + unit(end - anchor) * gap
    return Stroke(label.pen, [array([start, end])], step=label.step)
