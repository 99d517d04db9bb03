"""Diagrams along a span: a curve over a base line, hatched, with its greatest values written at it."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, xy


def diagram_under(leader: Figure, name: str, caption: str, ordinates: Scale) -> Figure:
    figure = Figure(name, caption, leader.scales[0], ordinates)
    figure.under = leader
    return figure


def denoised(values: Array, like: float) -> Array:
    """Values that are nothing beside `like` become zero, so that no scale is chosen for rounding noise."""
    return values if np.abs(values).max(initial=0) > 1e-5 * like else np.zeros_like(values)


def peaks(values: Array, ends: bool = True, most: int = 8, share: float = 0.12) -> list[int]:
    """The greatest ordinate of each stretch of one sign, unless it is small; and the ends."""
    level = np.round(values / (np.abs(values).max() or 1.0), 5)
    parts = np.split(np.arange(len(level)), np.flatnonzero(np.diff(np.sign(level))) + 1)
    found = [int(part[np.argmax(np.abs(level[part]))]) for part in parts] + ([0, len(level) - 1] if ends else [])
    return sorted(sorted({i for i in found if abs(level[i]) > share}, key=lambda i: -abs(level[i]))[:most])


def draw_diagram(
    figure: Figure,
    x: Array,
    values: Array,
    say: Translator,
    pen: Pen = pens.CURVE,
    hatched: bool = True,
    shown: float = 1.0,
    down: bool = True,
) -> None:
    """Positive values hang below the base, as moments do on the side that they stretch."""
    base, tips = xy(x, 0.0), xy(x, -values if down else values)
    figure.line(base[[0, -1]], pens.BASE)
    figure.line(tips, pen)
    if not hatched:
        return
    figure.area(base, tips, values)
    figure.segments(np.stack([base[[0, -1]], tips[[0, -1]]], axis=1), pens.THIN_CURVE)
    write_values(figure, base, tips, values / shown, say)
    if not values.any():
        figure.label(say("zero throughout"), base[[0, -1]].mean(axis=0))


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
    like = like or float(np.abs(values).max())
    for i in peaks(values, ends, most):
        if abs(values[i]) > 0.02 * like:
            text = say.number(values[i], like, 4 if like >= 100 else 3)
            figure.label(text, tips[i], tips[i] - base[i], size=lettering.SMALL)
