"""The whole section of a dome, with one thrust line and the places that matter."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.dome.section import MIRROR, draw_axis, outline_of, smoothly
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.places import Place, draw_place
from graphostatics.geometry.plane import DOWN, Array, xy
from graphostatics.structures.dome import Dome


def dome_figure(
    options: PlateOptions, caption: str, dome: Dome, line: Array | None, places: Sequence[Place] = ()
) -> Figure:
    """`line` has the centres of pressure in the right half."""
    figure = Figure("structure", caption, options.with_free_scales().lengths())
    for side in (np.ones(2), MIRROR):
        figure.line(outline_of(dome) * side, pens.OUTLINE.but(weight=0.25), closed=True)
        if line is not None:
            figure.line(smoothly(line) * side, pens.THRUST.but(weight=0.6))
    if dome.lantern:
        top = xy(0.0, outline_of(dome)[:, 1].max())
        figure.force(top, DOWN, pens.LOAD.but(weight=0.5), options.force("$L$", dome.lantern), length=7.0)
    draw_axis(figure, dome)
    base = dome.meridian.end
    _, lowest = figure.bounds[0]
    figure.dimension(base * MIRROR, base, options.stated_length("$l$", dome.span), -5.0, at=float(lowest))
    for place in places:
        draw_place(figure, place)
    return figure
