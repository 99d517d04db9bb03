"""Draws a deflection by Mohr's theorem: the polygon of the elastic weights, and their funicular."""

from typing import NamedTuple

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale, round_below
from graphostatics.figures.member.weight_polygons import funicular_figure, polygon_figure, project_down
from graphostatics.figures.parts.diagrams import write_values
from graphostatics.figures.parts.options import LEAST_FORCE_POLYGON, PlateOptions
from graphostatics.geometry.plane import Array, xy
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.member.weight_polygons import funicular_between_supports

MRAD_PER_RADIAN = 1000
ENLARGEMENTS = (1, 2, 2.5, 4, 5)  # the round factors, each times a power of ten
FUNICULAR_DEPTH = 0.2  # of its length: the enlarged deflection is no deeper


class DeflectionUnit(NamedTuple):
    name: str
    size: float  # in the file's unit of length


def deflection_unit(options: PlateOptions) -> DeflectionUnit:
    return DeflectionUnit(*options.units.movement)


class MohrFigures(NamedTuple):
    polygon: Figure
    funicular: Figure
    enlargement: float  # of the deflection, against the scale of lengths


def mohr_figures(
    options: PlateOptions,
    structure: Figure,
    points: Array,
    weights: Array,
    true_curve: EffectCurve,
    deepest: float,
    *,
    like: float,
    left_drop: float = 0.0,
    right_drop: float = 0.0,
    projected: bool = True,
) -> MohrFigures:
    """The force polygon of the weights and its funicular, with a pole that enlarges the deflection by a round factor.

    `weights` are the angles at `points`, in radians. `true_curve` is the deflection over x, whose peaks are written
    with the decimals of `like`. `deepest` is the range of deflections to leave room for.
    The drops are the deflections of the first and the last point. If `projected`, thin lines join each point
    to its corner.
    """
    say = options.say
    unit = deflection_unit(options)
    room = FUNICULAR_DEPTH * np.ptp(points[:, 0])
    enlargement = round_below(room / (deepest or 1.0), ENLARGEMENTS)
    funicular = funicular_between_supports(
        points,
        MRAD_PER_RADIAN * weights,
        pole_distance=MRAD_PER_RADIAN / enlargement,
        left_drop=left_drop * enlargement,
        right_drop=right_drop * enlargement,
    )
    scale = Scale(say("Weights"), "mrad", preferred_size=115.0, least_size=24.0, least_polygon=LEAST_FORCE_POLYGON)
    polygon = polygon_figure(options, "weights", say("Elastic weights"), scale, funicular, step=2)

    unit_name = say("inches") if unit.name == "in" else unit.name
    caption = say("Deflection in {unit}, enlarged {times} times", unit=unit_name, times=say.short(enlargement))
    figure = funicular_figure("funicular", caption, structure, funicular, polygon.name, step=3)
    x, deflections = true_curve
    curve = xy(x, -deflections * enlargement)
    figure.line(curve, pens.THIN_CURVE.but(weight=0.18))
    write_values(figure, xy(x, 0.0), curve, deflections / unit.size, say, like / unit.size)
    if projected:
        project_down(figure, structure, points, funicular.corners)
    return MohrFigures(polygon, figure, enlargement)


def mohr_steps(options: PlateOptions, enlargement: float, first_step: str) -> list[str]:
    """The steps of the construction. `first_step` says what the weights are."""
    say = options.say
    times = say.short(enlargement)
    return [
        first_step,
        say("Lay them off, and take the pole distance $p$ = 1/{times} radian.", times=times),
        say(
            "Their funicular, measured from the line through the supports, is the deflection enlarged {times} times.",
            times=times,
        )
        + say(" The true curve (thin) passes through its corners, and bears the values."),
    ]
