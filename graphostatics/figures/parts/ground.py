"""The surfaces of earth and of water."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Stroke
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, norm, xy


def draw_ground(options: PlateOptions, figure: Figure, surface: Array, surcharge: float = 0.0) -> None:
    figure.line(surface, pens.OUTLINE.but(weight=0.5))
    figure.hatch(np.vstack([surface, surface[::-1] - xy(0.0, 0.018 * norm(surface[1] - surface[0]))]), 120, 1.1)
    if surcharge:
        figure.band(surface, 2.6, pens.LOAD.but(weight=0.25))
        text = f"{formula('$p$')} = {options.say.short(surcharge)} {options.units.force}/{options.units.length}²"
        figure.label(text, surface.mean(axis=0), offset=(0, 3), size=lettering.SMALL, pen=pens.LOAD)
        figure.reach(surface.mean(axis=0), (0, 7))


def draw_water(figure: Figure, left: float, right: float, level: float) -> None:
    figure.line(xy(array([left, right]), level), pens.CLOSING.but(colour="blue"))
    ripples = array([[(-1.8, -0.8), (1.8, -0.8)], [(-1.0, -1.5), (1.0, -1.5)]])
    marker = Stroke(pens.SYMBOL, [array([(0, 0), (-1.3, 2.2), (1.3, 2.2)])], closed=True)
    figure.symbol((left + 0.06 * (right - left), level), [marker, Stroke(pens.SYMBOL.but(weight=0.18), ripples)])
