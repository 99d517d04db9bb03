"""The surfaces of earth and of water, with their usual symbols."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Stroke
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, norm, xy

HATCHED_DEPTH = 0.018  # of the length of the surface
# In millimetres on the paper:
SURCHARGE_HEIGHT = 2.6
WATER_TRIANGLE = array([(0, 0), (-1.3, 2.2), (1.3, 2.2)])
WATER_RIPPLES = array([[(-1.8, -0.8), (1.8, -0.8)], [(-1.0, -1.5), (1.0, -1.5)]])


def draw_ground(options: PlateOptions, figure: Figure, surface: Array, surcharge: float = 0.0) -> None:
    """The ground line between two points, hatched below, with the surcharge p (force per area) on it."""
    figure.line(surface, pens.OUTLINE.but(weight=0.5))
    depth = HATCHED_DEPTH * norm(surface[1] - surface[0])
    underside = surface[::-1] - xy(0.0, depth)
    figure.hatch(np.vstack([surface, underside]), angle=120, spacing=1.1)
    if not surcharge:
        return
    figure.distributed_load(surface, SURCHARGE_HEIGHT, pens.LOAD.but(weight=0.25))
    text = f"{formula('$p$')} = {options.say.short(surcharge)} {options.units.force}/{options.units.length}²"
    middle = surface.mean(axis=0)
    figure.label(text, middle, offset=(0, 3), size=lettering.SMALL, pen=pens.LOAD)
    figure.reserve_room(middle, offset=(0, 7))


def draw_water(figure: Figure, left: float, right: float, level: float) -> None:
    """The water level from x = `left` to `right`, marked near its left end."""
    figure.line(xy(array([left, right]), level), pens.CLOSING.but(colour="blue"))
    triangle = Stroke(pens.SYMBOL, [WATER_TRIANGLE], closed=True)
    ripples = Stroke(pens.SYMBOL.but(weight=0.18), WATER_RIPPLES)
    x = left + 0.06 * (right - left)
    figure.symbol((x, level), [triangle, ripples])
