"""The plate `elastic-weights`: Melan's Abb. 15, and Abb. 24 for an arch with hinges.

This module draws the elastic centre and the influence lines of H and X₁ (Abb. 15 a to h). The lines of the moment and
of the vertical reactions follow in `elastic_weights_effects`.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch.elastic_weights_builder import PlateBuilder, drawn_weight_funicular
from graphostatics.figures.arch.elastic_weights_effects import add_moment_line, add_reaction_lines
from graphostatics.figures.member.weight_polygons import (
    draw_ordinate,
    draw_unit_length,
    horizontal_funicular_figure,
    length_text,
    polygon_figure,
)
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import draw_point
from graphostatics.geometry.plane import RIGHT, array, unit, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.weight_polygons import (
    WeightFunicular,
    centre_funicular,
    horizontal_weight_funicular,
)
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

ARRANGEMENTS = {
    "fixed": [
        ". arch centre-polygon centre / w-polygon H-line unit-polygon H-unit / w1-polygon X1-line # # / "
        "w2-polygon M-line # # / w2-polygon V-lines # #",
        ". arch centre-polygon centre / w-polygon H-line unit-polygon H-unit / w1-polygon X1-line unit-polygon . / "
        "w2-polygon M-line . . / w2-polygon V-lines . .",
        "centre-polygon arch centre / w-polygon H-line unit-polygon / . . H-unit / w1-polygon X1-line . / "
        "w2-polygon M-line . / w2-polygon V-lines .",
    ],
    "one-hinged": [
        ". arch . . / w-polygon H-line unit-polygon H-unit / w1-polygon X1-line # # / . M-line # # / . V-lines # #",
        ". arch . . / w-polygon H-line unit-polygon H-unit / w1-polygon X1-line unit-polygon . / . M-line . . / "
        ". V-lines . .",
    ],
    "two-hinged": [
        ". arch . . / w-polygon H-line unit-polygon H-unit / w-polygon M-line # #",
        ". arch . . / w-polygon H-line unit-polygon H-unit / w-polygon M-line unit-polygon H-unit",
    ],
}


def elastic_weights_plate(
    options: PlateOptions, bridge: ArchBridge, weights: ElasticWeights, remarks: Sequence[str]
) -> Plate:
    is_fixed = bridge.arch.supports == "fixed"
    plate = PlateBuilder(options, bridge, weights)
    if is_fixed:
        _add_elastic_centre(plate)
    thrust_funicular = _add_H_line(plate)
    _add_unit_of_thrust(plate, thrust_funicular)
    if bridge.clamped:
        _add_X1_line(plate)
    add_moment_line(plate)
    if bridge.clamped:
        add_reaction_lines(plate)
    return Plate(
        options.say("Influence lines by elastic weights"),
        plate.figures,
        ARRANGEMENTS[bridge.arch.supports],
        plate.steps,
        [Table("", [options.say("Result"), "", ""], plate.results, text_columns=2)],
        remarks,
        MELAN + ("15" if is_fixed else "24"),
        unlettered=["arch"],
    )


def _add_elastic_centre(plate: PlateBuilder) -> None:
    """The weights w″ acting sideways, which give the height t₀ of the elastic centre (Abb. 15 a, b)."""
    options = plate.options
    say = options.say
    step = plate.step(
        "Give each point its weight $w$″ = Δ$s$/$J$. Acting sideways ({a}), the weights have a funicular ({b}) "
        "whose outer sides meet level with the elastic centre S; acting down (k), they give its vertical."
    )
    funicular = centre_funicular(plate.weights, plate.X2_funicular)
    scale = plate.weight_scales["w″"]
    polygon = polygon_figure(options, "centre-polygon", say("$w$″ sideways"), scale, funicular, step, along=RIGHT)

    centre = plate.weights.centre
    crossing = funicular.resultant_point()  # of the outer sides
    crossing_x, t0 = crossing
    ends = array([crossing, crossing])
    figure = horizontal_funicular_figure(
        "centre", say("Height of S"), plate.arch, funicular, polygon.name, ends, RIGHT, step, with_heights=False
    )
    figure.beside = plate.arch
    figure.project(plate.arch, array([centre]), array([crossing]))
    draw_point(figure, crossing, "", toward=(0, -1))
    figure.dimension(xy(crossing_x, 0.0), crossing, options.length("$t$₀", t0, plate.span / 10), offset=0.0, axis=1)
    figure.line(xy(figure.bounds[:, 0], 0.0), pens.BASE)
    plate.figures += [polygon, figure]
    plate.add_result(say("Elastic centre S"), "$x$, $t$₀", _centre_text(plate, centre[0], centre[1]))


def _add_H_line(plate: PlateBuilder) -> WeightFunicular:
    """The weights w acting down, whose funicular is the influence line of H (Abb. 15 c, d)."""
    say = plate.options.say
    weights = plate.weights
    if not plate.bridge.clamped:
        axis = say("the chord XX")
    elif not weights.slope:
        axis = say("the level axis XX")
    else:
        axis = say("the conjugate axis XX, which slopes so that the weights $w$′ have no moment about it")
        plate.add_result(say("Slope of XX"), "tan $τ$", say.number(weights.slope, 0.1))
    closing = say(" The hinge takes the weight that closes the polygon.") if plate.bridge.hinge else ""
    step = plate.step(
        "With $y$ the height above {axis}, hang the weights $w$ = $y$·Δ$s$/$J$ from the points ({a}).{closing} "
        "Their funicular ({b}) is the influence line of the thrust $H$. Side $i$ ends under point $i$.",
        axis=axis,
        closing=closing,
    )

    vertical = drawn_weight_funicular(weights, "H", plate.points)
    funicular = vertical.funicular
    polygon = plate.add_polygon("w-polygon", "w", funicular, step)
    figure = plate.add_funicular("H-line", say("Thrust $H$ = $ζ$ / $mm$₂"), funicular, polygon.name, step)
    heights = np.round(funicular.corners[:, 1] / plate.span, 9)  # so that noise does not choose between equals
    deepest_corner = funicular.corners[np.argmin(heights)]
    draw_ordinate(plate.options, figure, "$ζ$", deepest_corner, plate.span)
    return vertical


def _add_unit_of_thrust(plate: PlateBuilder, vertical: WeightFunicular) -> None:
    """The weights w acting along XX, which give the length mm₂ that stands for the unit load (Abb. 15 e, f)."""
    options = plate.options
    say = options.say
    weights = plate.weights
    step = plate.step(
        "The same weights along XX ({a}) cut $mm$₁ from it ({b}). The axial weights Δ$s$/$F$ add $c$₁, "
        "and the curve between the points adds $c$₂: $mm$₂ stands for the unit load."
    )
    horizontal = horizontal_weight_funicular(weights, vertical)
    along = unit(weights.axis.direction)
    scale = plate.weight_scales["w"]
    polygon = polygon_figure(options, "unit-polygon", say("$w$ along XX"), scale, horizontal.funicular, step, along)
    ends = array([horizontal.m, horizontal.m1])
    figure = horizontal_funicular_figure(
        "H-unit", say("The unit of $H$"), plate.arch, horizontal.funicular, polygon.name, ends, along, step
    )
    draw_unit_length(options, figure, horizontal, weights.axis)
    plate.figures += [polygon, figure]

    c1 = horizontal.axial_correction
    c2 = horizontal.correction - c1
    greatest_ordinate = weights.redundants["H"].influence_line.max() * vertical.unit_length
    plate.add_result(say("Axial strain; curve"), "$c$₁, $c$₂", _two_lengths(plate, c1, c2))
    plate.add_result(say("Correction"), "$c$ = $m$₁$m$₂", length_text(options, horizontal.correction, plate.span))
    plate.add_result(say("Thrust of a unit load"), "max $H$", say.number(greatest_ordinate / horizontal.unit_length))


def _add_X1_line(plate: PlateBuilder) -> None:
    """The weights w′ acting down, whose funicular is the influence line of X₁, and its unit 4·nn₀ (Abb. 15 g, h)."""
    step = plate.step(
        "With $x$ counted to the left of {centre}, the weights $w$′ = $x$·Δ$s$/$J$ ({a}) give the line of $X$₁ "
        "({b}). At a quarter of the span its first side cuts off $nn$₀, a quarter of its unit.",
        centre="C" if plate.bridge.hinge else "S",
    )
    funicular = drawn_weight_funicular(plate.weights, "X1", plate.points).funicular
    polygon = plate.add_polygon("w1-polygon", "w′", funicular, step)
    figure = plate.add_funicular("X1-line", formula("$X$₁ = $ζ$′ / (4·$nn$₀)"), funicular, polygon.name, step)

    x = plate.points[:, 0]
    quarter = x[0] + np.ptp(x) / 4
    n0 = xy(quarter, 0.0)
    n = xy(quarter, funicular.side(0).height(quarter))
    figure.segments(array([[funicular.corners[0], n]]), pens.THIN_STRING, [f"{polygon.name}-0"])
    figure.segments(array([[n0, n]]), pens.CONSTRUCTION.but(weight=0.35))
    draw_point(figure, n0, formula("$n$₀"), toward=(0, 1))
    draw_point(figure, n, formula("$n$"), toward=(-1, -0.3))
    near_n = n0 + 0.85 * (n - n0)
    figure.label(plate.options.length("$nn$₀", -n[1], plate.span / 10), near_n, toward=(1, 0))


def _two_lengths(plate: PlateBuilder, first: float, second: float) -> str:
    """Such as "10.000; 2.667 m"."""
    return f"{plate.options.say.number(first, plate.span / 10)}; {length_text(plate.options, second, plate.span)}"


def _centre_text(plate: PlateBuilder, x: float, t0: float) -> str:
    """Its x as the user counts, and its height over the left end of the axis."""
    options = plate.options
    return f"{options.say.coordinate(options.datum.x(x), like=x)}; {length_text(options, t0, plate.span)}"
