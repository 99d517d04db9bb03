"""Arrows, dimension lines, hinges and supports.

All sizes are millimetres on paper. A symbol without a position of its own is drawn about the origin, and
`Figure.symbol` sets it on a point of the model.
"""

from collections.abc import Iterable

import numpy as np
from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.labels import Label
from graphostatics.drawing.marks import Disc, Mark, Stroke
from graphostatics.drawing.pens import Pen
from graphostatics.geometry.plane import DOWN, ORIGIN, Array, Points, array, dot, norm, normal, unit, xy

THIN = pens.SYMBOL.but(weight=0.18)
HEAVY = pens.SYMBOL.but(weight=0.35)

SHORTEST_ARROW = 1e-6
ARROWHEAD_HALF_WIDTH = 0.17  # of its length

DIMENSION_ARROWHEAD = 1.9
SHORT_DIMENSION = 5.0  # up to this length, the arrowheads stand outside and point inwards
OUTSIDE_TAIL = 3.0  # how far a short dimension line then runs on beyond each end
EXTENSION_GAP = 0.8  # between a measured point and its extension line
EXTENSION_OVERRUN = 0.9  # of an extension line beyond the dimension line
SHORTEST_EXTENSION = 1.2  # a point that is nearer to the dimension line gets a tick across it

GROUND_STROKE_RUN = 1.2
GROUND_STROKE_DROP = 1.4
BEARING_HALF_WIDTH = 1.9
BEARING_HEIGHT = 3.2
ROLLER_RADIUS = 0.45
ROLLER_CENTRES = ((-1.2, -3.75), (0, -3.75), (1.2, -3.75))
ROLLER_BEARING_HEIGHT = 4.3


def in_step(marks: Iterable[Mark], step: int) -> list[Mark]:
    """The marks, assigned to a step of the construction."""
    return [structs.replace(mark, step=step) for mark in marks]


def arrowhead(tip: Array, direction: Array, length: float, pen: Pen, step: int = 0) -> Stroke:
    """A solid triangle that points along the unit vector `direction`."""
    base = tip - direction * length
    half_width = normal(direction) * length * ARROWHEAD_HALF_WIDTH
    corners = array([tip, base + half_width, base - half_width])
    return Stroke(pen.but(weight=0.13, linetype="solid"), [corners], closed=True, fill="ink", step=step)


def arrow(tail: Array, tip: Array, pen: Pen, step: int = 0) -> list[Mark]:
    length = float(norm(tip - tail))
    if length < SHORTEST_ARROW:
        return []
    direction = unit(tip - tail)
    # The head grows with the pen, but leaves a short arrow some of its shaft.
    head_length = min(1.7 + 2.6 * pen.weight, 0.7 * length)
    shaft_end = tip - direction * head_length * 0.8  # inside the head, so that the tip stays sharp
    shaft = Stroke(pen, [array([tail, shaft_end])], step=step)
    return [shaft, arrowhead(tip, direction, head_length, pen, step)]


def dimension(measured: Array, line: Array, text: str, across: Array, step: int) -> list[Mark | Label]:
    """A dimension `line` with its extension lines from the two `measured` points. `across` is a unit normal to it."""
    start, end = line
    direction = unit(end - start)
    length = float(norm(end - start))
    if length > SHORT_DIMENSION:
        shaft = line
        end_head_direction = direction
    else:
        shaft = line + np.outer((-OUTSIDE_TAIL, OUTSIDE_TAIL), direction)
        end_head_direction = -direction

    outward = unit(line - measured)
    marks: list[Mark | Label] = [
        Stroke(pens.DIMENSION, [shaft, *_extension_lines(measured, line, outward, across)], step=step),
        arrowhead(start, -end_head_direction, DIMENSION_ARROWHEAD, pens.DIMENSION, step),
        arrowhead(end, end_head_direction, DIMENSION_ARROWHEAD, pens.DIMENSION, step),
    ]
    if text:
        marks.append(_dimension_label(text, line, outward[0], across, step))
    return marks


def _extension_lines(measured: Array, line: Array, outward: Array, across: Array) -> Array:
    stands_off = (norm(line - measured) > SHORTEST_EXTENSION)[:, None]
    starts = np.where(stands_off, measured + EXTENSION_GAP * outward, line - EXTENSION_OVERRUN * across)
    ends = line + EXTENSION_OVERRUN * np.where(stands_off, outward, across)
    return np.stack([starts, ends], axis=1)


def _dimension_label(text: str, line: Array, outward: Array, across: Array, step: int) -> Label:
    """Along the line if it fits between the ends; otherwise level, on the side away from what is measured."""
    start, end = line
    run = end - start
    fits = lettering.width(text, lettering.NORMAL) < float(norm(run)) - 2
    vertical = bool(fits and abs(unit(run)[1]) > 0.99)

    side = across
    if vertical and across[0] > 0:
        side = -across  # to the left, which is above the line for one who reads it
    if not fits and dot(outward, across) < 0:
        side = -across

    shares = (0.5, 0.38, 0.62, 0.25, 0.75) if fits else (0.5, 0.0, 1.0)
    anchors = start + np.outer(shares, run)
    return Label(text, anchors, side, lettering.NORMAL, pens.LETTERING, vertical=vertical, step=step)


def _turned(points: Points, down: Array) -> Array:
    """Points drawn for ground that lies below, turned to ground that lies towards `down`."""
    coordinates = array(points)
    x = coordinates[..., :1]
    y = coordinates[..., 1:]
    return x * normal(down) - y * down


def ground(width: float, depth: float = 0.0, down: Array = DOWN) -> list[Mark]:
    """A stretch of ground line with its slanting strokes, `depth` from the origin along the unit vector `down`."""
    line = [(-width / 2, -depth), (width / 2, -depth)]
    stroke_count = max(2, round(width))  # about one a millimetre
    x = np.linspace(-width / 2 + GROUND_STROKE_RUN, width / 2, stroke_count)
    strokes = np.stack([xy(x, -depth), xy(x - GROUND_STROKE_RUN, -depth - GROUND_STROKE_DROP)], axis=1)
    return [Stroke(HEAVY, [_turned(line, down)]), Stroke(THIN, _turned(strokes, down))]


def hinge(radius: float = 0.85) -> list[Mark]:
    return [Disc(HEAVY, ORIGIN, radius)]


def pin(down: Array = DOWN, rolls: bool = False) -> list[Mark]:
    """A pinned support, or one on rollers, whose ground lies towards `down`. The last mark is the hinge."""
    triangle = [(0, 0), (-BEARING_HALF_WIDTH, -BEARING_HEIGHT), (BEARING_HALF_WIDTH, -BEARING_HEIGHT)]
    marks: list[Mark] = [Stroke(pens.SYMBOL, [_turned(triangle, down)], closed=True, fill="paper")]
    ground_depth = BEARING_HEIGHT
    if rolls:
        marks += [Disc(THIN, centre, ROLLER_RADIUS) for centre in _turned(ROLLER_CENTRES, down)]
        ground_depth = ROLLER_BEARING_HEIGHT
    return marks + ground(width=7.0, depth=ground_depth, down=down) + hinge(radius=0.75)


def cross(size: float = 0.9, pen: Pen = pens.ALARM) -> list[Mark]:
    """A diagonal cross that reaches `size` to each side."""
    diagonals = array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]])
    return [Stroke(pen, size * diagonals)]


def centroid_mark() -> list[Mark]:
    """A dot in a ring, for a centre of gravity."""
    return [Disc(pens.SYMBOL, ORIGIN, radius=1.1), Disc(THIN, ORIGIN, radius=0.3, fill="ink")]


def turning_arrow(clockwise: bool, pen: Pen, radius: float = 5.0, centre: Array = ORIGIN) -> list[Mark]:
    """A moment: an arrow along two thirds of a circle, open below."""
    angles = np.radians(np.linspace(-40, 200, 25))
    if clockwise:
        angles = angles[::-1]
    arc = centre + radius * xy(np.cos(angles), np.sin(angles))
    tip = arc[-1]
    direction = unit(tip - arc[-4])  # along the chord that the head covers
    return [Stroke(pen, [arc[:-2]]), arrowhead(tip, direction, length=2.6, pen=pen)]


def spring() -> list[Mark]:
    """An elastic support: a zigzag down to the ground."""
    x = array([0, 0, 0.7, -0.7, 0.7, -0.7, 0, 0])
    depths = array([0, 0.5, 0.8, 1.4, 2.0, 2.6, 2.9, 3.4])
    return [Stroke(THIN, [xy(x, -depths)]), *ground(width=3.0, depth=3.4)]
