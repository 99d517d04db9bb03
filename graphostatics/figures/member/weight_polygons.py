"""Elastic weights as a force polygon, and their funicular, for arches and frames (Melan, Abb. 15, 24 and 62).

`polygon_name` is the name of the figure that holds a funicular's force polygon. It ties each side to its ray.
"""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale, round_below
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.figures.parts.polygons import draw_load_line, draw_pole_distance, draw_rays, draw_sides
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import (
    DOWN,
    Array,
    Indices,
    Line,
    array,
    clockwise_moment,
    dot,
    extent,
    norm,
    unit,
    xy,
)
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.weight_polygons import HorizontalWeightFunicular, pole_distance_for

LENGTH_POWERS = {"w": "⁻²", "w′": "⁻²", "w″": "⁻³"}  # the unit of each kind of weight is this power of a length
MOST_PROJECTION_LINES = 33
HEIGHTS_GAP = 0.08  # of a funicular's size: from it to the vertical that bears the heights
NO_CORRECTION = 1e-6  # of mm₂: with a smaller correction, m₁ falls on m₂ and is not lettered

# Where `draw_sides` puts the number of a side, as one walks along it.
NUMBERS_LEFT = 1
NUMBERS_RIGHT = -1


def weight_scale(options: PlateOptions, symbol: str, preferred_size: float = 46.0) -> Scale:
    """The scale of the force polygons of the weights w, w′ or w″."""
    name = options.say("Weights {symbol}", symbol=lettering.italic(symbol))
    return Scale(
        name, f"{options.units.length}{LENGTH_POWERS[symbol]}", preferred_size, least_size=20.0, greatest_growth=1.3
    )


def round_pole_distance(weights: ElasticWeights, name: str, depth: float, longest_unit: float) -> float:
    """A round pole distance that makes a redundant's funicular about so deep, without making its unit too long."""
    exact = pole_distance_for(weights, name, depth, longest_unit)
    return round_below(exact * 1.15)  # a round value just above is taken too


def length_text(options: PlateOptions, value: float, span: float) -> str:
    """A length with its unit, rounded as all lengths that are read from the construction are."""
    return f"{options.say.number(value, span / 10)} {options.units.length}"


def polygon_figure(
    options: PlateOptions, name: str, caption: str, scale: Scale, funicular: Funicular, step: int, along: Array = DOWN
) -> Figure:
    """The force polygon of weights that act in the direction `along`, with its rays and its pole distance p."""
    figure = Figure(name, caption, scale)
    figure.step = step
    figure.margin = array([4.0, 3.5])
    draw_load_line(figure, funicular.polygon, funicular.pole)
    draw_rays(figure, funicular, name, pens.RAY.but(weight=0.13))
    pole_distance = abs(float(clockwise_moment(funicular.pole, along)))
    draw_pole_distance(figure, funicular, f"{formula('$p$')} = {options.say.short(pole_distance)} {scale.unit}", along)
    return figure


def funicular_figure(
    name: str,
    caption: str,
    structure: Figure,
    funicular: Funicular,
    polygon_name: str,
    step: int,
    hatched: bool = True,
) -> Figure:
    """The funicular of weights that act down, under the figure of its structure. Its base line is y = 0."""
    figure = diagram_under(structure, name, caption)
    figure.step = step
    figure.margin = array([4.0, 3.0])
    corners = funicular.corners
    x, y = corners.T
    base = xy(x, 0.0)
    pen = pens.STRING if hatched else pens.THIN_STRING
    draw_sides(figure, funicular, polygon_name, corners[[0, -1]], pen, NUMBERS_RIGHT)
    figure.line(base[[0, -1]], pens.BASE)
    if hatched:
        figure.hatch_ordinates(base, corners, -y)
    return figure


def project_down(figure: Figure, source: Figure, starts: Array, ends: Array) -> None:
    """Projection lines from points of the figure above. Where there are many, only some are drawn."""
    shown = thinned_indices(len(starts), MOST_PROJECTION_LINES)
    figure.project(source, starts[shown], ends[shown])


def draw_ordinate(options: PlateOptions, figure: Figure, symbol: str, point: Array, span: float) -> None:
    """Dimensions the depth of a point below the base line."""
    x, y = point
    figure.dimension(xy(x, 0.0), point, options.length(symbol, -y, span / 10), offset=0.0, axis=1)


def horizontal_funicular_figure(
    name: str,
    caption: str,
    structure: Figure,
    funicular: Funicular,
    polygon_name: str,
    ends: Array,
    along: Array,
    step: int,
    with_heights: bool = True,
) -> Figure:
    """The funicular of weights that act along a level or inclined axis. Its outer sides are drawn on to `ends`.

    Each weight shows its line of action. Level ones start from the points' heights, which are set off on a vertical,
    unless the figure is to stand beside its structure, without `with_heights`.
    """
    figure = Figure(name, caption, structure.scales[0])
    figure.step = step
    figure.margin = array([4.0, 4.0])
    corners = funicular.corners
    outer_corners = corners[[0, -1]]
    runs_to_the_right = corners[-1, 0] > corners[0, 0]
    numbers = NUMBERS_LEFT if runs_to_the_right else NUMBERS_RIGHT
    draw_sides(figure, funicular, polygon_name, outer_corners, pens.STRING.but(weight=0.35), numbers)
    outer_sides = np.stack([outer_corners, ends], axis=1)
    outer_rays = [f"{polygon_name}-0", f"{polygon_name}-{len(corners)}"]
    figure.segments(outer_sides, pens.THIN_STRING, outer_rays)

    points = funicular.polygon.points
    shown = np.array(thinned_indices(len(points), MOST_PROJECTION_LINES))
    if along[1] != 0:
        half_length = 0.2 * np.ptp(corners[:, 0]) * along
        lines_of_action = np.stack([corners[shown] - half_length, corners[shown] + half_length], axis=1)
        figure.segments(lines_of_action, pens.LINE_OF_ACTION)
    elif with_heights:
        _draw_heights(figure, points[:, 1], corners, shown)
    return figure


def _draw_heights(figure: Figure, heights: Array, corners: Array, shown: Indices) -> None:
    """A vertical at the left, with each point at its height and its line of action across to its corner."""
    left = figure.bounds[0, 0] - HEIGHTS_GAP * extent(figure.bounds)
    figure.line(xy(left, array([heights.min(), heights.max()])), pens.BASE)
    on_vertical = xy(left, heights)
    figure.segments(np.stack([on_vertical[shown], corners[shown]], axis=1), pens.PROJECTION)
    figure.dots(on_vertical[shown], radius=0.3, fill="ink")


def draw_unit_length(options: PlateOptions, figure: Figure, horizontal: HorizontalWeightFunicular, axis: Line) -> None:
    """The points m, m₁ and m₂ on the axis, and the dimension mm₂ that stands for the unit load."""
    m = horizontal.m
    m1 = horizontal.m1
    m2 = horizontal.m2
    along = unit(m2 - m)
    length = float(norm(m2 - m))
    overshoot = along * 0.12 * length
    figure.line([m - overshoot, m2 + overshoot], pens.AXIS)
    figure.dots([m, m1, m2], radius=0.4)
    figure.label(formula("$m$"), m, toward=(-along[0], 1))
    if abs(horizontal.correction) > NO_CORRECTION * length:
        figure.label(formula("$m$₁"), m1, toward=(-along[0], -1))
    figure.label(formula("$m$₂"), m2, toward=(along[0], 1))

    left, right = sorted((m, m2), key=lambda point: float(dot(point, axis.direction)))
    text = options.length("$mm$₂", length)
    if axis.direction[1] == 0:
        bottom = float(figure.bounds[0, 1])
        figure.dimension(left, right, text, offset=-5.5, at=bottom)
    else:
        figure.dimension(left, right, text, offset=9.0, axis=None)
