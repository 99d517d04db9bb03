"""The frame of a design chart: a panel with a grid and numbered axes, on which curves are drawn in their own values."""

import math
from typing import NamedTuple

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.scales import Scale, round_below
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Array,
    Point,
    Points,
    array,
    clipped,
    ends_of_runs,
    segments_of,
    xy,
)

LEAST_STEPS = 6
ROOM_FOR_NUMBERS = 11.0  # millimetres
FAMILY = pens.THIN_CURVE
OWN = pens.THRUST  # the user's case
READING = pens.CLOSING.but(weight=0.35, linetype="dashed", colour="red")


class Axis(NamedTuple):
    """From zero, in round steps."""

    title: str
    step: float
    step_count: int

    @classmethod
    def reaching(cls, title: str, value: float) -> "Axis":
        step = round_below(value / LEAST_STEPS, steps=(1, 2, 5))
        return cls(title, step, math.ceil(round(value / step, 6)))

    @property
    def end(self) -> float:
        return self.step * self.step_count

    @property
    def marks(self) -> Array:
        return array(self.step * np.arange(self.step_count + 1))


def chart_figure(name: str, caption: str, preferred_size: float) -> Figure:
    """Its axes carry its scales, so it has no scale bar."""
    return Figure(name, caption, Scale("", "", preferred_size, least_size=70.0, greatest_growth=1.3))


class Panel(NamedTuple):
    """A rectangle of a chart's figure that is one unit high, with its lower left corner at (`left`, 0)."""

    figure: Figure
    across: Axis
    up: Axis
    width: float = 1.0
    left: float = 0.0

    def at(self, values: Points | Point) -> Array:
        return array(values) / (self.across.end / self.width, self.up.end) + (self.left, 0.0)

    def draw_frame(self, say: Translator, numbered_up: bool = True) -> None:
        figure = self.figure
        across, up = self.across, self.up
        uprights = np.stack([xy(across.marks, 0.0), xy(across.marks, up.end)], axis=1)
        levels = np.stack([xy(0.0, up.marks), xy(across.end, up.marks)], axis=1)
        figure.segments(self.at(np.concatenate([uprights[1:-1], levels[1:-1]])), pens.LINE_OF_ACTION)
        figure.line(self.at([(0, 0), (across.end, 0), (across.end, up.end), (0, up.end)]), pens.OUTLINE, closed=True)
        self.number_across(say, level=0.0, side=DOWN)
        if numbered_up:
            for value in up.marks[1:].tolist():
                figure.label(say.short(value), self.at((0, value)), LEFT, size=lettering.SMALL, strict=True)
            figure.label(up.title, self.at((0, up.end)), UP, clear=5.0)
            figure.reserve_room(self.at((0, up.end)), offset=(-ROOM_FOR_NUMBERS, 8.0))

    def number_across(self, say: Translator, level: float, side: Array) -> None:
        """Along the lower or the upper edge. A panel that adjoins another has no zero of its own."""
        for value in self.across.marks[1 if self.left else 0 :].tolist():
            self.figure.label(say.short(value), self.at((value, level)), side, size=lettering.SMALL, strict=True)
        middle = self.at((self.across.end / 2, level))
        self.figure.label(self.across.title, middle, side, clear=5.0, strict=True)
        self.figure.reserve_room(middle, offset=side * ROOM_FOR_NUMBERS)

    def curve(self, values: Points, pen: Pen) -> Array:
        """As far as it lies in the panel. Returns its points there, in the figure's units."""
        points = array(values)
        points = points[np.isfinite(points).all(axis=1)]
        if len(points) < 2:
            return np.empty((0, 2))
        parts, is_inside = clipped(segments_of(points), array([0.0, 0.0]), array([self.across.end, self.up.end]))
        runs = [np.vstack([parts[a:b, 0], parts[b - 1, 1]]) for a, b in ends_of_runs(is_inside).reshape(-1, 2)]
        for run in runs:
            self.figure.line(self.at(run), pen)
        return self.at(np.concatenate([np.empty((0, 2)), *runs]))

    def name_curve(self, points: Array, text: str, pen: Pen = FAMILY) -> None:
        """Outside the frame, where the `points` of `curve` leave it. The name of one of a family may give way."""
        end = points[-1]
        side = UP if math.isclose(end.item(1), 1.0) else RIGHT
        self.figure.label(text, end, side, size=lettering.SMALL, pen=pen, optional=pen == FAMILY, strict=True)
        self.figure.reserve_room(end, offset=side * (lettering.width(text, lettering.SMALL), lettering.SMALL))

    def mark(self, value: Point, text: str, toward: Point = (1, 1), strict: bool = False) -> None:
        """A point of the user's case."""
        self.figure.dots(self.at(value), radius=0.9, pen=pens.ALARM)
        self.figure.label(text, self.at(value), toward, pen=pens.ALARM, strict=strict, clear=1.8)
