"""Draws the factor at collapse for each place of the traffic, between two axes and over the line of the factor 1."""

import math

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import round_below
from graphostatics.figures.arch.pressure_line import draw_clipped_curve
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, LEFT, RIGHT, UP, Array, array, xy
from graphostatics.methods.masonry.collapse import Collapse

HIGHEST_DRAWN = 3.0  # times the least factor
LOWEST_TOP = 1.25  # so that the line at 1 is always shown
OVERHANG = 0.05  # of the span, beyond each end
TICK_STEPS = (1, 2, 5)  # times a power of ten
FEWEST_FACTOR_TICKS = 2
FEWEST_X_TICKS = 5
LIMIT_PEN = pens.ALARM.but(layer="axes", weight=0.25, linetype="long")


def factor_figure(options: PlateOptions, arch: Figure, collapse: Collapse, start: float, end: float) -> Figure:
    """For places from x = `start` to `end`."""
    assert collapse.state is not None
    say = options.say
    if len(collapse.position.axles):
        caption = say("The factor for each place of the governing axle")
    else:
        caption = say("The factor for each place of the load's governing end")
    figure = diagram_under(arch, "factors", caption, options.ordinates(say("Factors"), "", preferred_size=38.0))
    figure.step = 4
    overhang = OVERHANG * min(end - start, collapse.state.stonework.arches[0].span)
    top = max(HIGHEST_DRAWN * collapse.factor, LOWEST_TOP)
    window = array([(start - overhang, 0.0), (end + overhang, top)])
    _draw_axes(options, figure, window)

    x, factors = collapse.factor_curve(start, end).T
    finite_factors = np.minimum(factors, 30 * top)
    draw_clipped_curve(figure, xy(x, finite_factors), np.isfinite(factors), window, pens.CURVE)

    if start <= collapse.axle_x <= end:
        lowest = xy(collapse.axle_x, collapse.factor)
        foot = xy(collapse.axle_x, 0.0)
        figure.segments(array([[lowest, foot]]), pens.CONSTRUCTION)
        figure.dots(lowest)
        figure.label(say.number(collapse.factor), lowest, clear=1.2)
    return figure


def _draw_axes(options: PlateOptions, figure: Figure, window: Array) -> None:
    say = options.say
    (left, _), (right, top) = window.tolist()
    figure.line([(left, top), (left, 0.0), (right, 0.0)], pens.BASE)
    figure.line([(left, 1.0), (right, 1.0)], LIMIT_PEN)
    places_on_limit = xy(left + (right - left) * array([0.55, 0.8, 0.3]), 1.0)
    figure.label(say("1: the traffic as given"), places_on_limit, size=lettering.SMALL, pen=LIMIT_PEN, optional=True)
    figure.label("1", (right, 1.0), RIGHT, size=lettering.SMALL, pen=LIMIT_PEN)

    factors = _round_values(0.0, top, FEWEST_FACTOR_TICKS)
    _draw_ticks(options, figure, xy(left, factors), factors, along=UP, side=LEFT)
    figure.reserve_room((left, top), offset=(-lettering.width(say.short(factors[-1]), lettering.SMALL), 0))

    datum = options.datum
    x = _round_values(datum.x(left), datum.x(right), FEWEST_X_TICKS)
    _draw_ticks(options, figure, xy(x - datum.origin_x, 0.0), x, along=RIGHT, side=DOWN)
    name = say("$x$ in {unit}", unit=options.units.length)
    figure.label(name, (right, 0.0), (1, -1), size=lettering.SMALL)
    figure.reserve_room((right, 0.0), offset=(lettering.width(name, lettering.SMALL) - 2, -3))


def _round_values(low: float, high: float, fewest: int) -> Array:
    step = round_below((high - low) / fewest, TICK_STEPS)
    return step * np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)


def _draw_ticks(options: PlateOptions, figure: Figure, points: Array, values: Array, along: Array, side: Array) -> None:
    figure.ticks(points, np.broadcast_to(along, points.shape), pens.BASE)
    for point, value in zip(points, values.tolist(), strict=True):
        text = options.say.short(value, digits=9)
        figure.label(text, point, side, size=lettering.SMALL, optional=True, strict=True, clear=1.5)
