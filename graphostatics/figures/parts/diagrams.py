"""Diagrams along a span, such as a bending moment diagram: a hatched curve over a base line, with its peak values."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, xy
from graphostatics.methods.peaks import stretch_peaks

NOISE = 1e-5  # of a typical value
LEAST_WRITTEN = 0.02  # of the greatest value that shares the scale: a smaller peak gets no number

peaks = stretch_peaks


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
) -> None:
    """A curve over its base line; if `hatched`, with its area, its signs and its peak values.

    With `down`, positive values lie below the base, as moments do on the side that they stretch.
    """
    base = xy(x, 0.0)
    tips = xy(x, -values if down else values)
    base_ends = base[[0, -1]]
    figure.line(base_ends, pens.BASE)
    figure.line(tips, pen)
    if not hatched:
        return
    figure.hatch_ordinates(base, tips, values)
    end_ordinates = np.stack([base_ends, tips[[0, -1]]], axis=1)
    figure.segments(end_ordinates, pens.THIN_CURVE)
    write_values(figure, base, tips, values, say)
    if not values.any():
        figure.label(say("zero throughout"), base_ends.mean(axis=0))


def write_values(
    figure: Figure,
    base: Array,
    tips: Array,
    values: Array,
    say: Translator,
    like: float = 0.0,
    ends: bool = True,
    most: int = 8,
) -> None:
    """Writes the `peaks` at the tips of their ordinates, with the decimals of `like` or else of the greatest value."""
    greatest = like or float(np.abs(values).max())
    digits = 4 if greatest >= 100 else 3
    for i in stretch_peaks(values, ends, most):
        if abs(values[i]) > LEAST_WRITTEN * greatest:
            text = say.number(values[i], greatest, digits)
            figure.label(text, tips[i], toward=tips[i] - base[i], size=lettering.SMALL)
