"""The plate `lunes`: the thrust lines that just stay in a dome without hoop tension.

a. The lune in section, with the lines of the least (I) and the greatest (II) thrust.
b. Its plan.
c. The images of its faces, in which a thrust line is a taut thread.
d. The force polygon.
e. The thinnest dome that stands (III).
"""

import math
from collections.abc import Mapping

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import column_heading
from graphostatics.figures.dome import section
from graphostatics.figures.dome.rays import draw_rays, load_line_figure
from graphostatics.figures.dome.section import LINE_PENS, LUNE_ANGLE, smoothly
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import DOWN, LEFT, Array, array, clipped, norm, normal, xy
from graphostatics.methods.dome.limit_lines import DomeLimits
from graphostatics.methods.dome.lune import Lune, drawn_joints, gathered_weights
from graphostatics.methods.dome.thread import LuneLine, image_of, taut_thread
from graphostatics.structures.dome import Dome
from graphostatics.tables import Table

SECTION_SIZE = 135.0  # mm, by preference
THREAD_SIZE = 75.0  # mm, by preference
DIMENSION_SPACING = 7.0  # mm between the dimension lines of the thrusts
LEAST_NUMBERED = 0.02  # of the greatest moment: the joints with less crowd too closely for numbers
DASHED = pens.CONSTRUCTION.but(linetype="dashed")
LAYOUTS = [
    "lune thread thinnest / plan forces #",
    "lune thread forces thinnest / plan . forces #",
    "lune thread forces / plan . thinnest",
]
LAYOUTS_WITHOUT_THINNEST = [
    "lune thread / plan forces",
    "lune thread forces / plan # #",
    "lune thread forces / plan . forces",
]


def lunes_plate(options: PlateOptions, dome: Dome, limits: DomeLimits, agreement: str) -> Plate:
    say = options.say
    lune = limits.lune
    lines = section.limit_lines_by_name(limits)
    polygon = gathered_weights(lune.polygon, drawn_joints(lune.stations), LUNE_ANGLE)
    elevation = _lune_figure(options, dome, lune, polygon, lines)
    steps = _steps(options, limits)
    figures = [
        elevation,
        _plan_figure(options, elevation, dome, limits),
        _thread_figure(options, elevation, lune, lines),
        _forces_figure(options, limits),
    ]
    if limits.thinnest:
        figures.append(_thinnest_figure(options, elevation, dome, limits.thinnest, limits.thickness_share, len(steps)))
    layouts = LAYOUTS if limits.thinnest else LAYOUTS_WITHOUT_THINNEST
    assumptions = say(
        "Assumed: neither the joints nor the hoops take tension, the stone does not crush, nothing slides, and the "
        "base stands firm."
    )
    remarks = [_findings(options, limits), assumptions, agreement]
    tables = [_table(options, dome, limits)] if lines or limits.thinnest else []
    return Plate(say("Lunes without hoop tension"), figures, layouts, steps, tables, remarks)


def _lune_figure(
    options: PlateOptions, dome: Dome, lune: Lune, polygon: ForcePolygon, lines: Mapping[str, LuneLine]
) -> Figure:
    say = options.say
    captions = [say("The lune"), say("The least thrust (I)"), say("The least (I) and the greatest (II) thrust")]
    figure = Figure("lune", captions[len(lines)], options.lengths(SECTION_SIZE))
    joints = drawn_joints(lune.stations)
    section.draw_section(figure, dome, lune.stations[joints])
    section.draw_dimensions(figure, dome, options)
    window = figure.bounds

    figure.step = 1
    section.draw_weights(figure, dome, polygon, ends=polygon.points)
    figure.dots(polygon.points[1:], radius=0.3, fill="ink")

    figure.step = 3
    for name, line in lines.items():
        if line.thrust:
            sides, is_shown = clipped(_sides(line, polygon), *window)
            keys = [f"line{name}-{joint}" for joint in 1 + np.flatnonzero(is_shown)]
            figure.segments(sides[is_shown], pens.THIN_STRING.but(weight=0.13), keys)
        section.draw_line(figure, line, LINE_PENS[name])
    return figure


def _sides(line: LuneLine, polygon: ForcePolygon) -> Array:
    """The force on each drawn joint but the first, from the line of action of the weight above to that of the next."""
    joints = drawn_joints(line.lune.stations)[1:]
    points = line.points[joints]
    thrusts = line.thrusts[joints]
    slopes = np.divide(line.lune.weights[joints], thrusts, out=np.zeros(len(joints)), where=thrusts > 0)
    starts_x = polygon.points[1:, 0]
    ends_x = np.append(starts_x[1:], points[-1, 0])
    ends = [xy(x, points[:, 1] - slopes * (x - points[:, 0])) for x in (starts_x, ends_x)]
    return np.where(thrusts[:, None, None] > 0, np.stack(ends, axis=1), points[:, None])


def _plan_figure(options: PlateOptions, elevation: Figure, dome: Dome, limits: DomeLimits) -> Figure:
    """The lune from above. The cap that stays whole under the least thrust is hatched."""
    say = options.say
    figure = diagram_under(elevation, "plan", say("The lune in plan"))
    lune = limits.lune
    extrados, intrados = dome.faces(lune.stations[drawn_joints(lune.stations)])
    angles = np.linspace(-LUNE_ANGLE / 2, LUNE_ANGLE / 2, 13)
    arc = xy(np.cos(angles), np.sin(angles))
    rim = intrados[0, 0]
    foot = extrados[-1, 0]
    figure.line(np.vstack([rim * arc, foot * arc[::-1]]), pens.OUTLINE, closed=True)
    for radius in extrados[:-1, 0]:
        if radius > rim:
            figure.line(radius * arc, pens.JOINT)
    figure.line(intrados[-1, 0] * arc, DASHED)
    figure.line([(0.0, 0.0), (foot + section.AXIS_OVERRUN * dome.span, 0.0)], pens.AXIS)
    figure.project(elevation, extrados[-1:], array([(foot, 0.0)]))

    if limits.least and limits.least.hinges:
        figure.step = 3
        _draw_cap(options, figure, limits.least, arc, foot)
    return figure


def _draw_cap(options: PlateOptions, plan: Figure, line: LuneLine, arc: Array, foot: float) -> None:
    """Hatches the rings in which the thrust grows. Under a heavy lantern they may begin below the rim, or be none."""
    say = options.say
    upper_hinge, *_ = line.hinges
    end = line.points[upper_hinge.joint, 0]
    plan.label(say("cracked"), (end + foot) / 2 * arc[0], DOWN, size=lettering.SMALL, clear=1.6)
    growing = np.flatnonzero(np.diff(line.thrusts[: upper_hinge.joint + 1]) > 0)
    if not len(growing):
        return
    start = line.points[growing[0], 0]
    cap = np.vstack([start * arc, end * arc[::-1]])
    plan.hatch(cap, spacing=0.9)
    plan.line(cap, pens.JOINT, closed=True)
    plan.label(say("whole"), (start + end) / 2 * arc[0], DOWN, size=lettering.SMALL, clear=1.6)


def _thread_figure(options: PlateOptions, elevation: Figure, lune: Lune, lines: Mapping[str, LuneLine]) -> Figure:
    """The faces at their own heights, against the moments of the weights."""
    say = options.say
    moments = Scale(say("Moments"), options.units.moment, THREAD_SIZE, least_size=30.0, greatest_growth=1.4)
    figure = Figure("thread", say("Moments $M$ of the weights"), moments, elevation.scales[0])
    figure.beside = elevation

    def image(points: Array) -> Array:
        heights, moments = image_of(lune, points)
        return xy(LUNE_ANGLE * moments, heights)

    figure.step = 2
    extrados = image(lune.extrados)
    intrados = image(lune.intrados)
    joints = drawn_joints(lune.stations)
    figure.line(np.vstack([smoothly(extrados), smoothly(intrados)[::-1]]), pens.OUTLINE.but(weight=0.25), closed=True)
    figure.segments(np.stack([intrados, extrados], axis=1)[joints], pens.JOINT)
    figure.line([(0.0, intrados[-1, 1]), extrados[0]], pens.BASE)
    figure.project(elevation, lune.extrados[joints[1:]], extrados[joints[1:]])
    for number, point in enumerate(extrados[joints]):
        if point[0] > LEAST_NUMBERED * extrados[-1, 0]:
            figure.label(str(number), point, (1, 0.5), size=lettering.SMALL, optional=True, clear=1.4)
    named = joints[-5:-3]
    figure.label(say("extrados"), extrados[named].mean(axis=0), (1, 0.5), size=lettering.SMALL, clear=3.5)
    figure.label(say("intrados"), intrados[named].mean(axis=0), (-1, -0.5), size=lettering.SMALL, optional=True)

    for name, line in lines.items():
        points = image(line.points)
        figure.line(smoothly(points), LINE_PENS[name])
        figure.label(name, points[-1], DOWN, pen=LINE_PENS[name], clear=1.6)
        for hinge in line.hinges:
            figure.symbol(points[hinge.joint], symbols.hinge())
    if not lines:
        thread = taut_thread(lune)
        figure.line(xy(LUNE_ANGLE * thread.moments, thread.heights), LINE_PENS["I"])
    figure.reserve_room(extrados[-1], offset=(0, -4))
    return figure


def _forces_figure(options: PlateOptions, limits: DomeLimits) -> Figure:
    """Of the lines in the dome or, if none fits, of that in the dome that would be thick enough."""
    lune = limits.lune
    lines = section.limit_lines_by_name(limits)
    caption = options.say("Force polygon")
    if not lines and limits.thinnest:
        lune = limits.thinnest.lune
        lines = {"III": limits.thinnest}
        caption = options.say("Force polygon of the thinnest dome")
    polygon = gathered_weights(lune.polygon, drawn_joints(lune.stations), LUNE_ANGLE)
    figure = load_line_figure(options, caption, polygon)
    figure.step = 3
    weight = float(norm(polygon.vertices[-1]))
    for index, (name, line) in enumerate(lines.items()):
        thrusts = LUNE_ANGLE * line.thrusts[drawn_joints(line.lune.stations)]
        poles = draw_rays(figure, polygon, thrusts, f"line{name}", pens.RAY.in_series(index))
        figure.dots(poles[thrusts < thrusts[-1]][1:], radius=0.3, fill="ink")
        figure.dots(poles[-1], radius=0.7)
        figure.label(name, poles[-1], LEFT + DOWN / 2, clear=1.4)
        if line.thrust:
            text = options.force("$H$", thrusts[-1], weight)
            figure.dimension(poles[-1], (0.0, 0.0), text, offset=DIMENSION_SPACING * (index + 0.8))
    figure.reserve_room((0.0, 0.0), offset=(0.0, DIMENSION_SPACING * len(lines) + 2))  # for the topmost text
    return figure


def _thinnest_figure(
    options: PlateOptions, elevation: Figure, dome: Dome, line: LuneLine, share: float, step: int
) -> Figure:
    """The thinnest dome and its line, with the dashed outline of the real one."""
    top_thickness, _ = dome.end_thicknesses
    thickness = options.length("$d$", share * top_thickness)
    caption = options.say("The thinnest dome (III): {thickness} at the top", thickness=thickness)
    figure = diagram_under(elevation, "thinnest", caption)
    figure.line(section.outline_of(dome), DASHED, closed=True)
    section.draw_axis(figure, dome)

    figure.step = step
    figure.line(section.outline_of(dome, share), pens.OUTLINE.but(weight=0.25), closed=True)
    section.draw_line(figure, line, pens.THRUST.but(weight=0.35))
    for hinge in line.hinges:
        station = line.lune.stations[hinge.joint]
        if 0 < station < 1:
            outwards = normal(dome.meridian.tangent(station))
            slope = options.say.equals("$φ$", math.degrees(dome.slope(station)), "°", like=100)
            away = outwards if hinge.face == "extrados" else -outwards
            figure.label(slope, line.points[hinge.joint], away, clear=3.5)
    return figure


def _steps(options: PlateOptions, limits: DomeLimits) -> list[str]:
    say = options.say
    steps = [
        say(
            "Cut a lune of {angle}° (b), and lay off the weights $G$ of its voussoirs (d).", angle=section.LUNE_DEGREES
        ),
        say(
            "At the height of each end of a joint, plot the moment $M$ about it of the weights above (c). There a "
            "thrust line is straight, and hoop compression bends it outward. The dome stands if a thread, drawn taut "
            "against the extrados, clears the intrados."
        ),
    ]
    if limits.least:
        steps.append(
            say(
                "The line's slope in c is the thrust $H$, and gives the poles in d. Line I follows the extrados over "
                "the cap, whose hoops build up $H$, and runs on straight through the hinges ○."
            )
        )
    if limits.least and limits.greatest:
        steps[-1] += say(
            " Line II is the flattest that needs no hoop force below the top; with more hoops, $H$ has no limit."
        )
    if limits.thinnest:
        steps.append(say("Change the thickness, and the weights with it, until the thread touches the intrados (e)."))
    return steps


def _findings(options: PlateOptions, limits: DomeLimits) -> str:
    say = options.say
    share = limits.thickness_share
    findings = [] if limits.least else [say("No thrust line fits in the dome.")]
    if not share:
        findings.append(say("The thickness factor has no upper limit: the middle surface needs no hoop tension."))
    elif math.isfinite(share):
        findings.append(say("The dome is {factor} times as thick as it must be.", factor=say.number(1 / share)))
    return " ".join(findings)


def _table(options: PlateOptions, dome: Dome, limits: DomeLimits) -> Table:
    say = options.say
    units = options.units
    all_lines = {
        say("I  least"): limits.least,
        say("II  greatest"): limits.greatest,
        say("III  thinnest dome"): limits.thinnest,
    }
    thrusts = {name: line.thrust for name, line in all_lines.items() if line}
    ring_tensions = array(list(thrusts.values()))
    columns = [options.column(ring_tensions * factor) for factor in (LUNE_ANGLE, 1 / dome.base_radius, 1.0)]
    headings = [
        say("Thrust"),
        column_heading("$H$", units.force),
        say("per length") + f"\n{units.force}/{units.length}",
        say("ring tension") + f"\n{units.force}",
    ]
    return Table("", headings, [list(row) for row in zip(thrusts, *columns, strict=True)])
