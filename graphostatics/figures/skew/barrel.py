"""The plate `skew`: the face, the plan, the square section and the unrolled soffit (Melan, Abb. 212 to 215)."""

import math
from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import MELAN, PlateOptions, thinned_indices
from graphostatics.figures.skew.soffit import COURSE, CURVE_PIECES, EDGE, corners_of, name_corners, soffit_figure
from graphostatics.geometry.plane import DOWN, LEFT, RIGHT, UP, Array, array, normal, unit, xy
from graphostatics.methods.skew.courses import GREATEST_STRAY, Courses, greatest_rise_ratio
from graphostatics.methods.skew.soffit import Soffit, square_over_given
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.skew import Skew
from graphostatics.tables import Table

MOST_NUMBERED = 9  # joints of the face
HELIX_PIECES = 48
IMPOST_BREADTH = 0.04  # of the span: the hatched strip behind an impost, in plan
ANGLE_RADIUS = 0.55  # of the barrel's width, or of its span if that is less
ARRANGEMENTS = (
    "face soffit / plan soffit / square soffit / square angles",
    "face soffit / plan soffit / square angles",
    "face square / plan soffit / plan angles",
)


def skew_plate(
    options: PlateOptions, bridge: ArchBridge, skew: Skew, soffit: Soffit, courses: Courses, remarks: Sequence[str]
) -> Plate:
    say = options.say
    scale = options.lengths(170.0, least=30.0)
    to_square = square_over_given(skew)
    to_face = to_square / math.cos(soffit.skew)

    face = Figure("face", say("The near face"), scale)
    _draw_ring(face, bridge, soffit, courses, stretch=to_face)
    _draw_span(face, bridge, to_face, options.length("$l$", soffit.face_span))
    square = Figure("square", say("The square section"), scale)
    square.step = 1
    _draw_ring(square, bridge, soffit, courses, stretch=to_square)
    _draw_span(square, bridge, to_square, options.length("$l$·cos $α$", soffit.square_span))
    described = face if skew.section == "face" else square
    described.origin = bridge.datum

    left_springing, right_springing = bridge.ring.joints(array([0.0, 1.0])).intrados * (to_face, 1.0)
    plan = _plan_figure(options, scale, skew, soffit, courses, left_x=float(left_springing[0]))
    plan.under = face
    springings = array([left_springing, right_springing])
    plan.project(face, springings, springings * RIGHT)

    unrolled = soffit_figure(options, scale, soffit, courses)
    _number_joints(unrolled, soffit.point(courses.on_face), outwards=DOWN)
    return Plate(
        heading=say("Skew barrel, English courses") if courses.bond else say("Skew barrel, French courses"),
        figures=[face, plan, square, unrolled, _angles_figure(options, unrolled, soffit, courses)],
        arrangements=ARRANGEMENTS,
        steps=_steps(options, courses),
        tables=[_table(options, soffit, courses)],
        remarks=[*_remarks(options, skew, courses), *remarks],
        source=MELAN + "212–215",
    )


def _draw_ring(figure: Figure, bridge: ArchBridge, soffit: Soffit, courses: Courses, stretch: float) -> None:
    """The ring of [arch] with each x times `stretch`, and a joint where each course meets the near face."""
    factors = xy(stretch, 1.0)
    ring = bridge.ring.joints(elevation.smooth_stations(bridge))
    figure.line(elevation.outline_of(ring) * factors, pens.OUTLINE, closed=True)
    figure.line(ring.intrados * factors, EDGE)
    joints = bridge.ring.joints(soffit.station(courses.on_face))
    figure.segments(elevation.joint_segments(joints)[1:-1] * factors, pens.JOINT)
    _number_joints(figure, joints.extrados * factors, outwards=normal(joints.tangents * factors))
    left, right = ring.intrados[[0, -1]] * factors
    figure.label("A", left, toward=(-1, -1))
    figure.label("B", right, toward=(1, -1))


def _draw_span(figure: Figure, bridge: ArchBridge, stretch: float, text: str) -> None:
    left, right = bridge.ring.joints(array([0.0, 1.0])).intrados * (stretch, 1.0)
    _, lowest = figure.bounds[0]
    figure.dimension(left, right, text, offset=-8.0, at=float(lowest))


def _number_joints(figure: Figure, points: Array, outwards: Array) -> None:
    """Some of those between the springings. They have the same numbers in each figure."""
    sides = np.broadcast_to(outwards, points.shape)
    for number in thinned_indices(len(points) - 1, MOST_NUMBERED)[1:]:
        figure.label(str(number), points[number], sides[number], size=lettering.SMALL, optional=True)


def _plan_figure(
    options: PlateOptions, scale: Scale, skew: Skew, soffit: Soffit, courses: Courses, left_x: float
) -> Figure:
    """The soffit from above, with the near face under its elevation."""
    figure = Figure("plan", options.say("Plan of the soffit"), scale)
    shift = xy(left_x, 0.0)
    corners = soffit.in_plan(corners_of(soffit)) + shift
    near_left, near_right, far_left, far_right = corners
    figure.line([near_left, near_right, far_right, far_left], EDGE, closed=True)
    for impost, outwards in ((array([near_left, far_left]), LEFT), (array([near_right, far_right]), RIGHT)):
        behind = impost[::-1] + IMPOST_BREADTH * soffit.face_span * outwards
        figure.hatch(np.vstack([impost, behind]), angle=90 + 45 * soffit.hand, spacing=1.0)
        figure.reserve_room(behind)
    name_corners(figure, corners)

    figure.step = 4
    for joint in courses.joints:
        points = np.linspace(joint[0], joint[-1], HELIX_PIECES + 1) if courses.bond else joint
        figure.line(soffit.in_plan(points) + shift, COURSE.but(weight=0.18))

    figure.step = 0
    near, far = (near_left, far_left) if soffit.hand > 0 else (near_right, far_right)
    _draw_skew_angle(options, figure, skew, near, far, radius=ANGLE_RADIUS * min(skew.width, soffit.face_span))
    near, far = (near_right, far_right) if soffit.hand > 0 else (near_left, far_left)
    width = options.stated_length("$b$", skew.width)
    figure.dimension(far, near, width, offset=soffit.hand * 10.0, axis=1)
    return figure


def _draw_skew_angle(options: PlateOptions, figure: Figure, skew: Skew, near: Array, far: Array, radius: float) -> None:
    """At the acute corner of the near face, between the impost and the square to the face."""
    figure.line([near, xy(near[0], far[1])], pens.AXIS)
    angles = np.radians(np.linspace(0, skew.angle, 25))
    arc = near + radius * xy(np.sin(angles), np.cos(angles))
    figure.line(arc, pens.DIMENSION)
    text = f"{formula('$α$')} = {options.say.short(abs(skew.angle))}°"
    figure.label(text, arc[[8, 4, 0]], toward=unit(arc[8] - near))


def _angles_figure(options: PlateOptions, unrolled: Figure, soffit: Soffit, courses: Courses) -> Figure:
    """The joint angle across the soffit; for straight courses, with their own and the band that it must stay in."""
    say = options.say
    figure = diagram_under(unrolled, "angles", say("Joint angle $γ$"), options.ordinates(say("Angles"), "°", 26.0))
    figure.step = 3
    across = np.linspace(0, soffit.width, CURVE_PIECES + 1)
    angles = np.degrees(soffit.hand * soffit.joint_angle(across))
    curve = xy(across, angles)
    figure.line(xy(across[[0, -1]], 0.0), pens.BASE)
    figure.line(curve, pens.CURVE)
    figure.hatch_ordinates(xy(across, 0.0), curve, angles, signs=False, spacing=1.6)
    greatest = int(angles.round(6).argmax())
    for index, side in ((greatest, UP), (0, LEFT), (-1, RIGHT)):
        figure.label(_degrees(options, math.radians(angles[index])), curve[index], side, size=lettering.SMALL)
    for index, side in ((0, LEFT), (-1, RIGHT)):
        figure.reserve_room(curve[index], offset=8 * side)
    if bond := courses.bond:
        figure.step = 4
        figure.line(xy(across[[0, -1]], math.degrees(bond.angle)), COURSE.but(weight=0.35))
        end = xy(soffit.width, math.degrees(bond.angle))
        figure.label(say("courses"), end, RIGHT, size=lettering.SMALL, pen=COURSE)
        figure.reserve_room(end, offset=12 * RIGHT)
        for bound in (bond.angle - GREATEST_STRAY, bond.angle + GREATEST_STRAY):
            figure.line(xy(across[[0, -1]], math.degrees(bound)), pens.CLOSING.but(weight=0.18))
    return figure


def _degrees(options: PlateOptions, angle: float) -> str:
    return options.say.number(math.degrees(angle), like=10, digits=3) + "°"


def _table(options: PlateOptions, soffit: Soffit, courses: Courses) -> Table:
    say = options.say
    least, greatest = soffit.joint_angle_range

    def length(value: float) -> str:
        return f"{say.number(value)} {options.units.length}"

    rows = [
        [say("Joint angle $γ$, greatest"), _degrees(options, greatest)],
        [say("Joint angle $γ$, least"), _degrees(options, least)],
        [say("Stones on the near face"), str(courses.stones)],
    ]
    if bond := courses.bond:
        rows += [
            [say("Angle of the courses"), _degrees(options, bond.angle)],
            [say("Greatest stray from square"), _degrees(options, bond.stray)],
            [say("Width of a course"), length(bond.width)],
            [say("Steps on each impost"), str(bond.steps)],
        ]
    ratio = say.number(greatest_rise_ratio(soffit.skew), digits=3)
    rows.append([say("Greatest $f$/$l$ of a circular face, for straight courses"), ratio])
    return Table(say("The courses"), [say("Quantity"), say("Value")], rows)


def _steps(options: PlateOptions, courses: Courses) -> list[str]:
    say = options.say
    if courses.bond:
        last = say(
            "Lay straight courses at the mean of the greatest and the least $γ$. Turn them until both faces have whole "
            "stones, and the imposts whole steps (hatched). $γ$ should stay within 10° of them (dashed in e)."
        )
    else:
        last = say(
            "From equal stones on the near face, draw each course square to all those parallels. The courses are one "
            "curve, moved along the barrel, and they change in width."
        )
    return [
        say("The square section (c) has the heights of the face (a), on a span that is shorter by cos~$α$."),
        say("Unroll its arc $s$ from the impost AC (d). Along the barrel, each point stays where the plan (b) has it."),
        say(
            "A course that is square to the faces and their parallels makes the angle $γ$ with the imposts (e): "
            "sin~$γ$ = sin~$α$·sin~$φ$, with $φ$ the slope of the joint in the face."
        ),
        last,
    ]


def _remarks(options: PlateOptions, skew: Skew, courses: Courses) -> list[str]:
    say = options.say
    if skew.section == "face":
        remarks = [say("The statics is that of a strip along the face, on the skew span.")]
    else:
        remarks = [say("The statics is that of the square section, not of the longer skew span.")]
    if courses.bond and courses.bond.strays_too_far:
        remarks.append(say("The courses stray TOO FAR from square to the faces."))
    return remarks
