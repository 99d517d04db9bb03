"""The size of a figure on paper, with its caption. Lengths are millimetres from the figure's origin."""

import math
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from graphostatics.drawing.figure import FactorRange, Figure
from graphostatics.drawing.lettering import LARGE, NORMAL, width, wrapped
from graphostatics.drawing.scales import Scale
from graphostatics.geometry.plane import ORIGIN

Factors: TypeAlias = Mapping[Scale, float]  # for each scale, the millimetres per model unit
Interval: TypeAlias = tuple[float, float]  # from low to high

# The axes
X = 0
Y = 1

CAPTION_LINE_HEIGHT = 4.0
CAPTION_GAP = 1.0  # below a caption, and to each side
GAP_AFTER_LETTER = 2.2
NARROWEST_CAPTION = 40.0


class Caption(NamedTuple):
    lines: list[str]
    width: float  # with the figure's letter


class _AxisLimits:
    """How far a figure reaches along one axis.

    A limit is a model coordinate, which moves with the scale, plus an overhang in millimetres, which does not.
    So which point is outermost depends on the scale, and the outermost is kept for each overhang.
    """

    def __init__(self, low: float, high: float, margin: float) -> None:
        self._margin = margin
        self._lowest_by_overhang = {(-margin, FactorRange()): low}
        self._highest_by_overhang = {(margin, FactorRange()): high}
        self._by_factor: dict[float, Interval] = {}

    def include(self, coordinates: list[float], offset: float, factors: FactorRange) -> None:
        """Keeps room for `offset` millimetres beyond the model coordinates, and half a margin more."""
        if abs(offset) <= self._margin / 2:
            return
        key = (offset + math.copysign(self._margin / 2, offset), factors)
        if offset > 0:
            self._highest_by_overhang[key] = max(self._highest_by_overhang.get(key, -math.inf), *coordinates)
        else:
            self._lowest_by_overhang[key] = min(self._lowest_by_overhang.get(key, math.inf), *coordinates)

    def at(self, factor: float) -> Interval:
        """The limits at so many millimetres per model unit."""
        if factor not in self._by_factor:
            low = min(_on_paper(self._lowest_by_overhang, factor))
            high = max(_on_paper(self._highest_by_overhang, factor))
            self._by_factor[factor] = (round(low, 6), round(high, 6))
        return self._by_factor[factor]


def _on_paper(coordinates: Mapping[tuple[float, FactorRange], float], factor: float) -> list[float]:
    return [
        coordinate * factor + overhang
        for (overhang, factors), coordinate in coordinates.items()
        if factors.holds(factor)
    ]


class MeasuredFigure:
    """A figure with its letter and its size on paper, which is remembered for each scale that is tried."""

    def __init__(self, figure: Figure, letter: str) -> None:
        self.figure = figure
        self.letter = letter
        self.caption_indent = width(letter, LARGE) + GAP_AFTER_LETTER if letter else 0.0
        self._captions: dict[float, Caption] = {}

        low, high = figure.bounds.tolist()
        margin = figure.margin.tolist()
        self.extent = [high[axis] - low[axis] for axis in (X, Y)]  # in model units
        self._limits = [_AxisLimits(low[axis], high[axis], margin[axis]) for axis in (X, Y)]
        for points, offset, factors in figure.reserved:
            if offset is ORIGIN:  # most have no offset, and are within the bounds already
                continue
            for axis in (X, Y):
                self._limits[axis].include(points[:, axis].tolist(), float(offset[axis]), factors)

    def limits(self, axis: int, factors: Factors) -> Interval:
        """How far the drawing and its margins reach."""
        return self._limits[axis].at(factors[self.figure.scales[axis]])

    def caption(self, factors: Factors) -> Caption:
        """The caption, broken into lines as wide as the drawing."""
        factor = factors[self.figure.scales[X]]
        if factor not in self._captions:
            left, right = self.limits(X, factors)
            room = max(right - left, NARROWEST_CAPTION) - self.caption_indent
            lines = wrapped(self.figure.caption, NORMAL, room)
            widest = max((width(line, NORMAL) + self.caption_indent for line in lines), default=0.0)
            self._captions[factor] = Caption(lines, widest)
        return self._captions[factor]

    def limits_with_caption(self, axis: int, factors: Factors) -> Interval:
        """How far the figure reaches with its caption centred above it."""
        low, high = self.limits(axis, factors)
        caption = self.caption(factors)
        if axis == X:
            excess = max(0.0, caption.width + 2 * CAPTION_GAP - (high - low)) / 2
            return low - excess, high + excess
        if not caption.lines:
            return low, high
        return low, high + CAPTION_LINE_HEIGHT * len(caption.lines) + CAPTION_GAP
