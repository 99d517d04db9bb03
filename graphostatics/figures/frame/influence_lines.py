"""The plate `influence-lines` of a portal frame: H along the beam and along the post (Melan, Abb. 61, 62 and 64)."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch.elevation import number_points
from graphostatics.figures.frame import moments as frame_moments
from graphostatics.figures.member import weight_polygons as weight_figures
from graphostatics.figures.member.weight_polygons import (
    funicular_figure,
    horizontal_funicular_figure,
    polygon_figure,
    weight_scale,
)
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import draw_centre
from graphostatics.geometry.plane import RIGHT, array, normal, xy
from graphostatics.methods.member import weight_polygons
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.frame import PortalFrame
from graphostatics.tables import Table


def frame_influence_plate(
    options: PlateOptions, frame: PortalFrame, weights: ElasticWeights, example: ThrustLine, remarks: Sequence[str]
) -> Plate:
    """`example` is the frame under one horizontal force on its left post."""
    say, span, height = options.say, frame.span, frame.frame.height
    heights = np.linspace(0, height, 5)
    stations = np.concatenate(
        [
            frame.station(heights, "left"),
            frame.station(np.linspace(0, span, 9)[1:-1]),
            frame.station(heights[::-1], "right"),
        ]
    )
    points = frame.axis.point(stations)
    outline = _outline(options, frame, weights)
    number_points(outline, points, normal(frame.axis.tangent(stations)), 1.4)
    outline.dots(points, 0.5)

    distance = weight_polygons.distance_for(weights, "H", 0.2 * span, 0.7 * span, weight_figures.near_round)
    line = weight_polygons.weight_funicular_on_frame(weights, stations, distance)
    scale = weight_scale(options, "w", 62.0)
    polygon = polygon_figure(options, "w-polygon", say("Weights $w$"), scale, line.funicular, 2)
    beam = funicular_figure("beam-line", say("$H$ for a load on the beam"), outline, line, polygon.name, 2)
    corners = line.funicular.corners
    beam.project(outline, points[4:-4], corners[4:-4])
    middle = corners[len(corners) // 2]
    beam.dimension(xy(middle[0], 0.0), middle, options.length("$ζ$", -middle[1], span / 10), 0.0, axis=1)

    found = weight_polygons.sideways(weights, line)
    turned = polygon_figure(options, "unit-polygon", say("$w$ sideways"), scale, found.funicular, 3, RIGHT)
    caption = say("$H$ for a force on the post")
    post = horizontal_funicular_figure(
        "post-line", caption, outline, found.funicular, turned.name, array([found.m, found.m1]), RIGHT, 3
    )
    weight_figures.draw_unit(options, post, found, weights.axis)
    post.step = 4
    up = found.funicular.corners[:5]
    post.line(xy(found.m2[0], up[[0, -1], 1]), pens.BASE)
    post.line(xy(found.m[0], up[[0, -1], 1]), pens.BASE)
    post.area(xy(found.m2[0], up[:, 1]), up, np.ones(5), signs=False)
    a = example.case.loads[0][0].y or 0.0
    share = -example.reaction.vector[0] / example.case.loads[0][0].vector[0]
    at = xy(found.m2[0] + (found.m[0] - found.m2[0]) * share, a)
    post.dimension(at, xy(found.m2[0], a), options.length("$ξ$", share * line.unit, span / 10), 0.0)

    overlay = frame_moments.overlay_scale_for(frame, options.moments(), [frame_moments.moments_of(frame, example)])
    caption = say("Moments under $W$ at {a}", a=options.given("$a$", a))
    moments = frame_moments.moment_figure(options, "moments", caption, outline.scales[0], frame, example, overlay, 5)
    moments.under = outline
    rows = [
        [say("Load at mid-span"), formula("$H$/$P$ = $ζ$/$mm$₂"), say.number(-middle[1] / line.unit)],
        [say("Force at the height $a$"), formula("$H$/$W$ = $ξ$/$mm$₂"), say.number(share)],
        [
            say("Correction"),
            formula("$c$ = $m$₁$m$₂"),
            f"{say.number(found.correction, span / 10)} {options.units.length}",
        ],
    ]
    return Plate(
        say("Influence lines of the thrust"),
        [outline, polygon, beam, turned, post, moments],
        [
            "frame post-line moments / beam-line w-polygon unit-polygon",
            "frame post-line unit-polygon / beam-line w-polygon # / moments w-polygon #",
            "frame post-line / beam-line unit-polygon / moments w-polygon",
        ],
        _steps(options, frame),
        [Table("", [say("Result"), "", ""], rows, names=2)],
        remarks,
        MELAN + ("64, 65" if frame.clamped else "61, 62"),
    )


def _outline(options: PlateOptions, frame: PortalFrame, weights: ElasticWeights) -> Figure:
    say, (a, corner, _, b) = options.say, frame.outline
    figure = Figure("frame", say("The frame and its division"), options.lengths(150.0, 45.0))
    frame_moments.draw_frame(figure, frame)
    figure.dimension(a, b, options.given("$l$", frame.span), -10.0)
    figure.dimension(a, corner, options.given("$h$", frame.frame.height), -9.0, axis=1)
    figure.reach(a, (-12, 0))
    for bar, at, toward in (
        (frame.frame.beam, xy(0.31 * frame.span, corner[1]), (0, -1)),
        (frame.frame.posts, corner * 0.38, (1, 0)),
    ):
        figure.label(f"{formula('$J$')} = {say.short(bar.inertia)} {options.units.length}⁴", at, toward, clear=1.4)
    figure.step = 1
    ends = xy(array([0.0, frame.span]), weights.centre[1])
    figure.line(ends, pens.AXIS.but(weight=0.25))
    for end, side in zip(ends, (1, -1), strict=True):
        figure.label("X", end, (side, 0.8), clear=1.8)
    if frame.clamped:
        draw_centre(figure, weights.centre, "S")
        figure.dimension(
            xy(weights.centre[0], 0.0), weights.centre, options.length("$t$₀", weights.centre[1]), 0.0, axis=1
        )
        figure.line([a, b], pens.ACTION)
    return figure


def _steps(options: PlateOptions, frame: PortalFrame) -> list[str]:
    say = options.say
    through = say("the feet")
    if frame.clamped:
        through = say("S, the centroid of the weights Δ$s$/$J$")
    fixing = say(
        " The weights $x$·Δ$s$/$J$ and Δ$s$/$J$ give $X$₁ and $X$₂ in the same way, and with them the moments at the "
        "feet."
    )
    return [
        say(
            "Lay the axis XX through {through}. Give each point the weight $w$ = $y$·Δ$s$/$J$, with $y$ its height "
            "above XX.",
            through=through,
        ),
        say(
            "Acting down (b), the weights have a funicular (c) that is the influence line of $H$ for a load $P$ on "
            "the beam."
        ),
        say(
            "Acting sideways with the same pole (d), their outer sides cut $mm$₁ from XX (e). With the correction $c$ "
            "for the beam's axial strain, $mm$₂ stands for the unit load."
        ),
        say(
            "The same funicular, measured from the vertical through $m$₂ (hatched), is the influence line along the "
            "post: a force $W$ at the height $a$ puts $H$ = $W$·$ξ$/$mm$₂ on the foot below it, and the rest on the "
            "other."
        ),
        say("The moments (f) follow by statics, and are drawn on the stretched side.") + fixing * frame.clamped,
    ]
