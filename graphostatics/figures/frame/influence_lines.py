"""The plate `influence-lines` of a portal frame: H along the beam and along the post (Melan, Abb. 61, 62 and 64)."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.frame.elevation import draw_frame
from graphostatics.figures.frame.moments import moment_figure
from graphostatics.figures.member.weight_polygons import (
    draw_ordinate,
    draw_unit_length,
    funicular_figure,
    horizontal_funicular_figure,
    length_text,
    polygon_figure,
    round_pole_distance,
    weight_scale,
)
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import draw_centre, number_points
from graphostatics.geometry.plane import RIGHT, Array, Line, array, normal, xy
from graphostatics.methods.frame.weight_polygons import division_stations
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.member.weight_polygons import (
    HorizontalWeightFunicular,
    WeightFunicular,
    horizontal_weight_funicular,
    weight_funicular_on_frame,
)
from graphostatics.structures.frame import PortalFrame
from graphostatics.tables import Table

POST_DIVISIONS = 4
BEAM_DIVISIONS = 8
# Which of the division points lie on a member. Each corner lies on two.
ON_LEFT_POST = slice(POST_DIVISIONS + 1)
ON_BEAM = slice(POST_DIVISIONS, -POST_DIVISIONS)
AT_MID_SPAN = POST_DIVISIONS + BEAM_DIVISIONS // 2

ARRANGEMENTS = (
    "frame w-polygon w-polygon / beam-line unit-polygon post-line / moments # #",
    "frame w-polygon . / beam-line unit-polygon post-line / moments unit-polygon post-line",
)


def frame_influence_plate(
    options: PlateOptions, frame: PortalFrame, weights: ElasticWeights, example: ThrustLine, remarks: Sequence[str]
) -> Plate:
    """`example` is the frame under one horizontal force W on its left post."""
    say = options.say
    stations = drawn_stations(frame)
    vertical = drawn_frame_funicular(frame, weights, "H")
    horizontal = horizontal_weight_funicular(weights, vertical)

    elevation = _elevation(options, frame, weights, stations)
    scale = weight_scale(options, "w", preferred_size=62.0)
    polygon = polygon_figure(options, "w-polygon", say("Weights $w$"), scale, vertical.funicular, step=2)
    beam_line = _beam_line(options, frame, elevation, vertical, polygon.name)
    turned_polygon = polygon_figure(
        options, "unit-polygon", say("$w$ sideways"), scale, horizontal.funicular, step=3, along=RIGHT
    )
    post_line = _post_line(options, elevation, horizontal, weights.axis, turned_polygon.name)

    force, _ = example.case.loads[0]
    force_height = force.y or 0.0
    thrust_ratio = -example.reaction.vector[0] / force.vector[0]  # H/W at the foot below the force
    xi_text = options.length("$ξ$", thrust_ratio * vertical.unit_length, frame.span / 10)
    _draw_post_ordinate(post_line, horizontal, force_height, thrust_ratio, xi_text)

    caption = say("Moments under $W$ at {a}", a=options.stated_length("$a$", force_height))
    moments = moment_figure(options, "moments", caption, elevation.scales[0], options.moments(), frame, example, step=5)
    moments.under = elevation
    return Plate(
        say("Influence lines of the thrust"),
        [elevation, polygon, beam_line, turned_polygon, post_line, moments],
        ARRANGEMENTS,
        _steps(options, frame),
        [_results(options, frame, vertical, horizontal, thrust_ratio)],
        remarks,
        MELAN + ("64, 65" if frame.clamped else "61, 62"),
    )


def drawn_frame_funicular(frame: PortalFrame, weights: ElasticWeights, name: str) -> WeightFunicular:
    """The weights of a redundant acting down at the division points, with a round pole distance."""
    pole_distance = round_pole_distance(weights, name, depth=0.2 * frame.span, longest_unit=0.7 * frame.span)
    return weight_funicular_on_frame(weights, drawn_stations(frame), pole_distance, name)


def drawn_stations(frame: PortalFrame) -> Array:
    """The division points of any frame. Each member of a plain portal has its own number of them."""
    if not frame.is_plain_portal:
        return division_stations(frame)
    corner_numbers = np.cumsum([0, POST_DIVISIONS, BEAM_DIVISIONS, POST_DIVISIONS])
    return np.interp(np.arange(corner_numbers[-1] + 1), corner_numbers, frame.outline.stations)


def _elevation(options: PlateOptions, frame: PortalFrame, weights: ElasticWeights, stations: Array) -> Figure:
    """The frame with its dimensions, the axis XX and the numbered division points."""
    scale = options.lengths(preferred_size=150.0, least=45.0)
    figure = Figure("frame", options.say("The frame and its division"), scale)
    draw_frame(figure, frame)
    _draw_dimensions(options, figure, frame)
    figure.step = 1
    _draw_axis(options, figure, frame, weights.centre)
    points = frame.axis.point(stations)
    number_points(figure, points, normal(frame.axis.tangent(stations)), clear=1.4)
    figure.dots(points, radius=0.5)
    return figure


def _draw_dimensions(options: PlateOptions, figure: Figure, frame: PortalFrame) -> None:
    """The span, the height and both moments of inertia."""
    left_foot, left_corner, _, right_foot = frame.outline.points
    _, height = frame.outline.size.tolist()
    post, beam, _ = frame.frame.bars
    figure.dimension(left_foot, right_foot, options.stated_length("$l$", frame.span), offset=-10.0)
    figure.dimension(left_foot, left_corner, options.stated_length("$h$", height), offset=-9.0, axis=1)
    figure.reserve_room(left_foot, offset=(-12, 0))

    def inertia_text(inertia: float) -> str:
        return f"{formula('$J$')} = {options.say.short(inertia)} {options.units.length}⁴"

    # Both stand between two division points.
    on_beam = xy(0.31 * frame.span, height)
    on_post = xy(0.0, 0.38 * height)
    figure.label(inertia_text(beam.inertia), on_beam, toward=(0, -1), clear=1.4)
    figure.label(inertia_text(post.inertia), on_post, toward=(1, 0), clear=1.4)
    if haunch := frame.frame.haunch:
        at_post = options.say("{inertia} at the post", inertia=inertia_text(haunch.inertia))
        haunch_start = xy(frame.span - haunch.length, height)
        figure.dimension(haunch_start, xy(frame.span, height), options.stated_length("$v$", haunch.length), offset=7.0)
        figure.label(at_post, xy(frame.span, 0.8 * height), toward=(-1, 0), clear=1.4)


def _draw_axis(options: PlateOptions, figure: Figure, frame: PortalFrame, centre: Array) -> None:
    """The axis XX, and with fixed feet the elastic centre S at its height t₀."""
    centre_x, centre_y = centre
    left_end = xy(0.0, centre_y)
    right_end = xy(frame.span, centre_y)
    figure.line([left_end, right_end], pens.AXIS.but(weight=0.25))
    figure.label("X", left_end, toward=(1, 0.8), clear=1.8)
    figure.label("X", right_end, toward=(-1, 0.8), clear=1.8)
    if frame.clamped:
        draw_centre(figure, centre, "S")
        figure.dimension(xy(centre_x, 0.0), centre, options.length("$t$₀", centre_y), offset=0.0, axis=1)
        figure.line(frame.outline.feet, pens.LINE_OF_ACTION)


def _beam_line(
    options: PlateOptions, frame: PortalFrame, elevation: Figure, vertical: WeightFunicular, polygon_name: str
) -> Figure:
    """The influence line of H for a load on the beam, with its ordinate ζ at mid-span."""
    funicular = vertical.funicular
    caption = options.say("$H$ for a load on the beam")
    figure = funicular_figure("beam-line", caption, elevation, funicular, polygon_name, step=2)
    figure.project(elevation, funicular.polygon.points[ON_BEAM], funicular.corners[ON_BEAM])
    draw_ordinate(options, figure, "$ζ$", funicular.corners[AT_MID_SPAN], frame.span)
    return figure


def _post_line(
    options: PlateOptions, elevation: Figure, horizontal: HorizontalWeightFunicular, axis: Line, polygon_name: str
) -> Figure:
    """The unit mm₂, and the influence line of H for a force on the left post, hatched from the vertical through m₂."""
    caption = options.say("$H$ for a force on the post")
    ends = array([horizontal.m, horizontal.m1])
    figure = horizontal_funicular_figure(
        "post-line", caption, elevation, horizontal.funicular, polygon_name, ends, along=RIGHT, step=3
    )
    draw_unit_length(options, figure, horizontal, axis)

    figure.step = 4
    corners = horizontal.funicular.corners[ON_LEFT_POST]
    heights = corners[:, 1]
    through_m2 = xy(horizontal.m2[0], heights)
    through_m = xy(horizontal.m[0], heights)
    figure.line(through_m2[[0, -1]], pens.BASE)
    figure.line(through_m[[0, -1]], pens.BASE)
    figure.hatch_ordinates(through_m2, corners, np.ones(len(corners)), signs=False)
    return figure


def _draw_post_ordinate(
    figure: Figure, horizontal: HorizontalWeightFunicular, height: float, thrust_ratio: float, text: str
) -> None:
    """Dimensions ξ = mm₂·H/W at the height of the force."""
    base_x = horizontal.m2[0]
    tip_x = base_x + (horizontal.m[0] - base_x) * thrust_ratio
    figure.dimension(xy(tip_x, height), xy(base_x, height), text, offset=0.0)


def _results(
    options: PlateOptions,
    frame: PortalFrame,
    vertical: WeightFunicular,
    horizontal: HorizontalWeightFunicular,
    thrust_ratio: float,
) -> Table:
    say = options.say
    zeta = -vertical.funicular.corners[AT_MID_SPAN, 1]
    rows = [
        [say("Load at mid-span"), formula("$H$/$P$ = $ζ$/$mm$₂"), say.number(zeta / vertical.unit_length)],
        [say("Force at the height $a$"), formula("$H$/$W$ = $ξ$/$mm$₂"), say.number(thrust_ratio)],
        [say("Correction"), formula("$c$ = $m$₁$m$₂"), length_text(options, horizontal.correction, frame.span)],
    ]
    return Table("", [say("Result"), "", ""], rows, text_columns=2)


def _steps(options: PlateOptions, frame: PortalFrame) -> list[str]:
    say = options.say
    through = say("the feet")
    last_step = say("The moments (f) follow by statics, and are drawn on the stretched side.")
    if frame.clamped:
        through = say("S, the centroid of the weights Δ$s$/$J$")
        last_step += say(
            " The weights $x$·Δ$s$/$J$ and Δ$s$/$J$ give $X$₁ and $X$₂ in the same way, and with them the moments at "
            "the feet."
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
        last_step,
    ]
