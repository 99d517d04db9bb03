"""The size of a figure on paper, with its caption."""

import math
from collections.abc import Mapping
from typing import TypeAlias

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.lettering import LARGE, NORMAL, width, wrapped
from graphostatics.drawing.scales import Scale
from graphostatics.geometry.plane import ORIGIN

Factors: TypeAlias = Mapping[Scale, float]  # millimetres a model unit
CAPTION_PITCH = 4.0
NARROWEST_CAPTION = 40.0


class Measure:
    """A figure's size on paper, remembered for each scale that is tried."""

    def __init__(self, figure: Figure, letter: str) -> None:
        self.figure, self.letter = figure, letter
        bounds, margin = figure.bounds, figure.margin.tolist()
        self.extent = (bounds[1] - bounds[0]).tolist()
        # For each axis: the model coordinates that may set a limit, with the millimetres that they keep beyond them.
        self._lows = [{-margin[axis]: float(bounds[0, axis])} for axis in (0, 1)]
        self._highs = [{margin[axis]: float(bounds[1, axis])} for axis in (0, 1)]
        for points, offset in figure.reserved:
            for axis, beyond in enumerate(offset.tolist() if offset is not ORIGIN else ()):
                if abs(beyond) > margin[axis] / 2:
                    ends, outer = (self._highs, max) if beyond > 0 else (self._lows, min)
                    at, beyond = outer(points[:, axis].tolist()), beyond + math.copysign(margin[axis] / 2, beyond)
                    ends[axis][beyond] = outer(ends[axis].get(beyond, at), at)
        self.indent = width(letter, LARGE) + 2.2 if letter else 0.0
        self._limits: dict[tuple[int, float], tuple[float, float]] = {}
        self._captions: dict[float, tuple[list[str], float]] = {}

    def limits(self, axis: int, factors: Factors) -> tuple[float, float]:
        key = axis, factors[self.figure.scales[axis]]
        if key not in self._limits:
            low = min([at * key[1] + beyond for beyond, at in self._lows[axis].items()])
            high = max([at * key[1] + beyond for beyond, at in self._highs[axis].items()])
            self._limits[key] = round(low, 6), round(high, 6)
        return self._limits[key]

    def caption(self, factors: Factors) -> tuple[list[str], float]:
        """Its lines, and its width with the letter."""
        factor = factors[self.figure.scales[0]]
        if factor not in self._captions:
            low, high = self.limits(0, factors)
            lines = wrapped(self.figure.caption, NORMAL, max(high - low, NARROWEST_CAPTION) - self.indent)
            self._captions[factor] = lines, max((width(line, NORMAL) + self.indent for line in lines), default=0.0)
        return self._captions[factor]

    def room(self, axis: int, factors: Factors) -> tuple[float, float]:
        """The limits with the caption above."""
        (low, high), (lines, length) = self.limits(axis, factors), self.caption(factors)
        if axis:
            return low, high + CAPTION_PITCH * len(lines) + bool(lines)
        excess = max(0.0, length + 2 - (high - low)) / 2
        return low - excess, high + excess
