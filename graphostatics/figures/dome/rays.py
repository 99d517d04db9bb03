"""Draws the force polygon of a lune whose hoops add to its thrust, so that each ray has a pole of its own."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.dome.section import weight_names
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import draw_load_line
from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import LEFT, RIGHT, Array, xy


def load_line_figure(options: PlateOptions, caption: str, polygon: ForcePolygon) -> Figure:
    """The weights head to tail, as step 1. The end of each has the number of the joint that carries it."""
    figure = Figure("forces", caption, options.forces())
    figure.step = 1
    draw_load_line(figure, polygon, pole=LEFT, names=weight_names(polygon))
    for joint, vertex in enumerate(polygon.vertices[1:]):
        figure.label(str(joint), vertex, RIGHT, size=lettering.SMALL, optional=True, strict=True, clear=1.5)
    return figure


def draw_rays(figure: Figure, polygon: ForcePolygon, thrusts: Array, key: str, pen: Pen) -> Array:
    """To each joint's vertex, from a pole at the distance of its thrust on the level of the start. Gives the poles."""
    poles = xy(-thrusts, 0.0)
    vertices = polygon.vertices[1:]
    is_drawn = vertices[:, 1] < 0
    rays = np.stack([poles, vertices], axis=1)
    figure.segments(rays[is_drawn], pen, [f"{key}-{joint}" for joint in np.flatnonzero(is_drawn)])
    figure.line([(-thrusts.max(), 0.0), (0.0, 0.0)], pens.BASE)
    return poles
