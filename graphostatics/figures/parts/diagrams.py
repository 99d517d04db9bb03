"""Diagrams along a span, such as a bending moment diagram: a hatched curve over a base line, with its peak values."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, xy
from graphostatics.methods.peaks import EQUAL_ORDINATES, first_greatest, stretch_peaks

NOISE = 1e-5  # of a typical value
LEAST_WRITTEN = 0.05  # of a curve's greatest ordinate


def diagram_under(above: Figure, name: str, caption: str, ordinates: Scale | None = None) -> Figure:
    """An empty figure that stands under another and shares its abscissae, whose scale the ordinates have by default."""
    abscissae, _ = above.scales
    figure = Figure(name, caption, abscissae, ordinates)
    figure.under = above
    return figure


def denoised(values: Array, like: float) -> Array:
    """Zeros if all values are negligible beside the typical size `like`, so that no scale is chosen for noise."""
    if np.abs(values).max(initial=0) > NOISE * like:
        return values
    return np.zeros_like(values)


def draw_diagram(
    figure: Figure,
    x: Array,
    values: Array,
    say: Translator,
    pen: Pen = pens.CURVE,
    hatched: bool = True,
    down: bool = True,
    *,
    like: float = 0.0,
    digits: int = 4,
    prefix: str = "",
) -> None:
    """A curve over its base line; if `hatched`, with its area, its signs and its peak values.

    Any curve with a `prefix`, such as its numeral, has that before its values. Unhatched, it gets only its greatest
    and its least. Values are rounded as by `write_values`.
    With `down`, positive values lie below the base, as moments do on the side that they stretch.
    """
    base = xy(x, 0.0)
    tips = xy(x, -values if down else values)
    base_ends = base[[0, -1]]
    figure.line(base_ends, pens.BASE)
    figure.line(tips, pen)
    if not hatched:
        if prefix:
            _write_at(figure, _both_extremes(values), base, tips, values, say, like, digits, prefix)
        return
    figure.hatch_ordinates(base, tips, values)
    end_ordinates = np.stack([base_ends, tips[[0, -1]]], axis=1)
    figure.segments(end_ordinates, pens.THIN_CURVE)
    write_values(figure, base, tips, values, say, like, digits=digits, prefix=prefix)
    if not values.any():
        figure.label(_prefixed(prefix, say("zero throughout")), base_ends.mean(axis=0))


def write_values(
    figure: Figure,
    base: Array,
    tips: Array,
    values: Array,
    say: Translator,
    like: float = 0.0,
    ends: bool = True,
    *,
    digits: int = 4,
    prefix: str = "",
) -> None:
    """Writes the peaks at the tips of their ordinates.

    They get the decimals that give so many `digits` to the greatest, or to `like` if that is larger. A table that
    holds any of the same values must be rounded by the same `like`.
    """
    points = stretch_peaks(values, ends)
    points += [index for index in _both_extremes(values) if not (values[points] * values[index] > 0).any()]
    _write_at(figure, points, base, tips, values, say, like, digits, prefix)


def _both_extremes(values: Array) -> list[int]:
    """The indices of the greatest positive and of the least negative value, unless one is slight beside the other."""
    least_written = LEAST_WRITTEN * np.abs(values).max()
    sides = [sign * values for sign in (1, -1)]
    return [first_greatest(heights, EQUAL_ORDINATES) for heights in sides if heights.max() > least_written]


def _write_at(
    figure: Figure,
    points: list[int],
    base: Array,
    tips: Array,
    values: Array,
    say: Translator,
    like: float,
    digits: int,
    prefix: str,
) -> None:
    like = max(like, float(np.abs(values).max()))
    by_tip = {tuple(tips[i]): i for i in points}  # a jump at an end repeats its point
    for i in by_tip.values():
        number = say.number(values[i], like, digits)
        if number != "0":
            figure.label(_prefixed(prefix, number), tips[i], toward=tips[i] - base[i], size=lettering.SMALL)


def _prefixed(prefix: str, text: str) -> str:
    """Without the colon, "I 361" would pass for 1361."""
    return f"{prefix}: {text}" if prefix else text
