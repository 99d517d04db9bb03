"""Pairs of figures that arches and frames share: elastic weights as a force polygon, and their funicular."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale, round_below
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.options import PlateOptions, thinned
from graphostatics.figures.parts.polygons import draw_load_line, draw_pole_distance, draw_rays, draw_sides
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import DOWN, Array, Line, array, dot, norm, unit, xy
from graphostatics.methods.member.weight_polygons import HorizontalWeightFunicular, WeightFunicular

POWERS = {"w": "⁻²", "w′": "⁻²", "w″": "⁻³"}


def weight_scale(options: PlateOptions, symbol: str, preferred_size: float = 46.0) -> Scale:
    name = options.say("Weights {symbol}", symbol=lettering.italic(symbol))
    return Scale(name, f"{options.units.length}{POWERS[symbol]}", preferred_size, least=20.0, stretch=1.3)


def near_round(value: float) -> float:
    return round_below(value * 1.15)


def polygon_figure(
    options: PlateOptions, name: str, caption: str, scale: Scale, funicular: Funicular, step: int, along: Array = DOWN
) -> Figure:
    figure = Figure(name, caption, scale)
    figure.step = step
    figure.margin = array([4.0, 3.5])
    draw_load_line(figure, funicular.polygon, funicular.pole)
    draw_rays(figure, funicular, name, pens.RAY.but(weight=0.13))
    distance = abs(float(funicular.pole[0] * along[1] - funicular.pole[1] * along[0]))
    draw_pole_distance(figure, funicular, formula("$p$ = ") + options.say.short(distance), along)
    return figure


def funicular_figure(
    name: str, caption: str, leader: Figure, line: WeightFunicular, key: str, step: int, hatched: bool = True
) -> Figure:
    """The funicular under its structure, with its closing line."""
    figure = Figure(name, caption, leader.scales[0])
    figure.under, figure.step = leader, step
    figure.margin = array([4.0, 3.0])
    corners = line.funicular.corners
    draw_sides(figure, line.funicular, key, corners[[0, -1]], pens.STRING if hatched else pens.THIN_STRING, -1)
    figure.line(xy(corners[[0, -1], 0], 0.0), pens.BASE)
    if hatched:
        figure.area(xy(corners[:, 0], 0.0), corners, -corners[:, 1])
    return figure


def project_down(figure: Figure, source: Figure, starts: Array, ends: Array) -> None:
    shown = thinned(len(starts), 33)
    figure.project(source, starts[shown], ends[shown])


def horizontal_funicular_figure(
    name: str,
    caption: str,
    leader: Figure,
    funicular: Funicular,
    key: str,
    ends: Array,
    along: Array,
    step: int,
    projected: bool = True,
) -> Figure:
    """The funicular of weights that act along a level or inclined axis, beside its structure."""
    figure = Figure(name, caption, leader.scales[0])
    figure.step, figure.margin = step, array([4.0, 4.0])
    corners, points = funicular.corners, funicular.polygon.points
    draw_sides(
        figure,
        funicular,
        key,
        corners[[0, -1]],
        pens.STRING.but(weight=0.35),
        1 if corners[-1, 0] > corners[0, 0] else -1,
    )
    figure.segments(np.stack([corners[[0, -1]], ends], axis=1), pens.THIN_STRING, [f"{key}-0", f"{key}-{len(corners)}"])
    shown = array(thinned(len(points), 33)).astype(int)
    if along[1] == 0:
        figure.beside = leader
        shown = (
            shown[shown >= np.argmax(np.round(points[:, 1], 9))]
            if np.allclose(points[:, 1], points[::-1, 1])
            else shown
        )
        if projected:
            figure.project(leader, points[shown], corners[shown])
    else:
        reach = 0.2 * np.ptp(corners[:, 0]) * along
        figure.segments(np.stack([corners[shown] - reach, corners[shown] + reach], axis=1), pens.ACTION)
    return figure


def draw_unit(options: PlateOptions, figure: Figure, found: HorizontalWeightFunicular, axis: Line) -> None:
    """The points m, m₁ and m₂ on the axis, and their distance below the figure."""
    along, length = unit(found.m2 - found.m), float(norm(found.m2 - found.m))
    figure.line([found.m - along * 0.12 * length, found.m2 + along * 0.12 * length], pens.AXIS)
    figure.dots([found.m, found.m1, found.m2], 0.4)
    figure.label(formula("$m$"), found.m, (-along[0], 1))
    if abs(found.correction) > 1e-6 * length:
        figure.label(formula("$m$₁"), found.m1, (-along[0], -1))
    figure.label(formula("$m$₂"), found.m2, (along[0], 1))
    left, right = sorted((found.m, found.m2), key=lambda point: float(dot(point, axis.direction)))
    text = options.length("$mm$₂", length)
    if axis.direction[1] == 0:
        figure.dimension(left, right, text, -5.5, at=float(figure.bounds[0, 1]))
    else:
        figure.dimension(left, right, text, 9.0, axis=None)
