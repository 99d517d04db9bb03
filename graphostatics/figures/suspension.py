"""The plates `cable` and `influence-lines` of a suspension bridge (Hoening, Abb. 1 to 6)."""

import math
from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.beam.girder import draw_cases, draw_vertical_loads
from graphostatics.figures.parts.diagrams import denoised, diagram_under
from graphostatics.figures.parts.options import NUMERALS, PlateOptions
from graphostatics.figures.parts.polygons import draw_load_line, draw_pole_distance, draw_rays, draw_sides
from graphostatics.figures.traffic.influence_lines import areas_table, line_figure
from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import DOWN, ORIGIN, Array, array, segments_of, xy
from graphostatics.methods.suspension.deflection_theory import CableState
from graphostatics.structures.suspension import SuspensionBridge
from graphostatics.tables import Table

HOENING = "Hoening 1940, Abb. "
PANELS = 12


def _top(bridge: SuspensionBridge) -> float:
    """The towers' height over the girder, which the theory does not need."""
    return max(bridge.suspension.side_rise or 0.0, 1.15 * bridge.suspension.sag)


def bridge_figure(
    options: PlateOptions, bridge: SuspensionBridge, caption: str, cable: pens.Pen = pens.CURVE
) -> Figure:
    figure, keys, top = Figure("bridge", caption, options.lengths(300.0, 110.0)), bridge.suspension, _top(bridge)
    x, hangers = bridge.divided(120), bridge.divided(round(2 * PANELS * bridge.length / keys.span))
    points = xy(x, top - bridge.cable_depth(x))
    figure.line(points, cable)
    figure.line(xy(array(bridge.ends), 0.0), pens.MEMBER)
    figure.segments(
        np.stack([xy(hangers, 0.0), xy(hangers, top - bridge.cable_depth(hangers))], axis=1),
        pens.JOINT.but(weight=0.13),
    )
    figure.segments(array([[(at, 0), (at, top)] for at in (0, keys.span)]), pens.MEMBER)
    for at in bridge.supports:
        figure.symbol(
            (at, 0),
            symbols.pin(rolls=bool(at))[: -1 if keys.girder.continuous and at in (0, keys.span) else None],
            [(0, -6)],
        )
    for end, way in ((points[0], -1), (points[-1], 1)) if keys.backstay and keys.backstay.run else ():
        assert keys.backstay is not None
        anchor = end + keys.backstay.run * xy(way, -math.tan(math.radians(keys.backstay.angle)))
        figure.line([end, anchor], pens.CURVE)
        figure.symbol(anchor, symbols.ground(5.0, 0.0, (anchor - end) / math.dist(anchor, end)))
    for a, b in segments_of(xy(bridge.supports, 0.0)):
        figure.dimension(a, b, options.say.short(b[0] - a[0], 5), -12.0)
    return figure


def cable_plate(
    options: PlateOptions, bridge: SuspensionBridge, states: Sequence[CableState], remarks: Sequence[str]
) -> Plate:
    say, first, several = options.say, states[0], len(states) > 1
    caption = say("The cable as a funicular: {case}", case=say.case(first.hanging.case.name))
    figure = bridge_figure(options, bridge, caption, pens.THIN_CURVE)
    draw_vertical_loads(options, figure, first.hanging.loads, 1.12 * _top(bridge))
    forces = _hang(options, figure, bridge, first)
    scale = options.ordinates(say("Deflections"), options.units.length, 44.0)
    down = diagram_under(figure, "deflections", say("Deflection $y$"), scale)
    moments = diagram_under(figure, "moments", say("Moment $M$ of the girder"), options.moments(48.0))
    x, lines, down.step, moments.step = [each.hanging.x for each in states], [each.lines() for each in states], 2, 2
    draw_cases(options, down, x, [denoised(each[1], 1e-4 * bridge.suspension.sag) for each in lines])
    draw_cases(
        options, moments, x, [denoised(each[0], 1e-9 * bridge.dead_pull * bridge.suspension.sag) for each in lines]
    )
    for upper, lower in ((figure, down), (down, moments)):
        lower.project(upper, xy(bridge.supports, 0.0), xy(bridge.supports, 0.0))
    columns = [
        [
            f"{numeral}  " * several + say.case(each.hanging.case.name)
            for numeral, each in zip(NUMERALS, states, strict=False)
        ],
        options.column([each.added for each in states], 0.01 * bridge.dead_pull),
        *(
            options.column([each[index][np.abs(each[index]).argmax()] for each in lines], like)
            for index, like in ((1, 1e-4 * bridge.length), (0, 1e-6 * bridge.dead_pull * bridge.length))
        ),
    ]
    units = options.units
    headings = [
        say("Case"),
        *(
            f"{formula(symbol)}\n{unit}"
            for symbol, unit in (("Δ$H$", units.force), ("max $y$", units.length), ("max $M$", units.moment))
        ),
    ]
    return Plate(
        say("Cable and stiffening girder"),
        [figure, forces, down, moments],
        [
            "bridge forces / deflections # / moments #",
            "bridge bridge / deflections deflections / moments moments / forces #",
            "bridge forces / deflections forces / moments forces",
        ],
        _steps(options, bridge),
        [Table("", headings, list(zip(*columns, strict=True)))],
        remarks,
        HOENING + "1–5",
    )


def _hang(options: PlateOptions, figure: Figure, bridge: SuspensionBridge, state: CableState) -> Figure:
    """The main span's cable, as the funicular of the hangers' forces gathered at a few points."""
    forces = Figure("forces", options.say("The hangers' forces in the main span"), options.forces(105.0))
    x = np.linspace(0, bridge.suspension.span, PANELS + 1)
    heights: Array = _top(bridge) - bridge.cable_depth(x) - state.lines(x)[1]
    polygon = ForcePolygon.of(xy(x[1:-1], 0.0), xy(0.0, -state.pull * np.diff(heights, 2) / (x[1] - x[0])))
    ends = xy(x[[0, -1]], heights[[0, -1]])
    funicular = polygon.funicular_through(*ends, pole_distance=-state.pull)
    figure.step = forces.step = 3
    draw_load_line(forces, polygon, funicular.pole)
    draw_rays(forces, funicular, "cable")
    draw_sides(figure, funicular, "cable", ends, pens.STRING, 1)
    draw_pole_distance(forces, funicular, options.force("$H$", state.pull), DOWN)
    forces.reach(ORIGIN)
    return forces


def _steps(options: PlateOptions, bridge: SuspensionBridge) -> list[str]:
    say = options.say
    return [
        say(
            "Under the dead load the cable is a parabola $Y$ with the pull {pull}, and the girder is free of moment.",
            pull=options.force("$H$₀", bridge.dead_pull),
        ),
        say(
            "Try an added pull Δ$H$. Girder and cable then share the simple beam's moment: 𝔐 = $M$ + $H$·($Y$ + $y$), "
            "with $M$ = −$EJy$″. That gives $y$ (c) and $M$ (d)."
        ),
        say(
            "The cable is the funicular of what the hangers carry, with the pole distance $H$ (a, b). Correct Δ$H$ "
            "until "
            "it is as long as pull and temperature make the cable. Cases do not add up; each is solved whole."
        ),
    ]


def pull_influence_plate(
    options: PlateOptions, bridge: SuspensionBridge, state: CableState, at: float, remarks: Sequence[str]
) -> Plate:
    say, moment = options.say, state.moment_line(at)
    caption = say(
        "The section E at {x}, about: {case}",
        x=options.length("$x$", at, bridge.length),
        case=say.case(state.hanging.case.name),
    )
    figure = bridge_figure(options, bridge, caption)
    draw_vertical_loads(options, figure, state.hanging.loads, 1.12 * _top(bridge))
    figure.dots((at, 0.0), 0.6, fill="ink")
    figure.label("E", (at, 0.0), DOWN, size=lettering.NORMAL, clear=1.4)
    pull = line_figure(
        options, figure, "H", say("Pull $H$"), options.ordinates(say("Forces"), "", 40.0), state.pull_line, 2
    )
    bending = line_figure(
        options,
        figure,
        "M",
        say("Moment $M$ at E"),
        options.ordinates(say("Moments"), options.units.length, 52.0),
        moment,
        3,
    )
    for upper, lower in ((figure, pull), (pull, bending)):
        lower.project(upper, xy(np.append(bridge.supports, at), 0.0), xy(np.append(bridge.supports, at), 0.0))
    steps = [
        say(
            "The lines hold for a small load on top of the stated one, under which the pull is {pull}.",
            pull=options.force("$H$", state.pull),
        ),
        say("That of $H$ (b) is the deflection when the cable is lengthened by one."),
        say("That of $M$ (c) is the line of the girder under the constant pull, less what the added pull takes away."),
    ]
    table = areas_table(options, [(formula("$H$"), state.pull_line, False), (formula("$M$"), moment, True)])
    return Plate(
        say("Influence lines"), [figure, pull, bending], ["bridge / H / M"], steps, [table], remarks, HOENING + "6"
    )
