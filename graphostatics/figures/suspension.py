"""The plates `cable` and `influence-lines` of a suspension bridge (Hoening, Abb. 1 to 6)."""

import math
from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.beam.girder import (
    draw_cases,
    draw_span_dimensions,
    draw_vertical_loads,
    greatest_of,
)
from graphostatics.figures.beam.supports import ROOM_UNDER_SUPPORT
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions, case_titles
from graphostatics.figures.parts.polygons import draw_load_line, draw_pole_distance, draw_rays, draw_sides
from graphostatics.figures.traffic.influence_lines import areas_table, influence_line_figure
from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import DOWN, ORIGIN, Array, array, xy
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.peaks import first_greatest
from graphostatics.methods.suspension.deflection_theory import CableState
from graphostatics.methods.suspension.peaks import girder_curves
from graphostatics.structures.suspension import Backstay, SuspensionBridge
from graphostatics.tables import Table

HOENING = "Hoening 1940, Abb. "
FUNICULAR_SIDES = 12  # in the main span
HANGER_PANELS = 2 * FUNICULAR_SIDES
CABLE_PIECES = 120
LOAD_LEVEL = 1.12  # of the towers' height: the loads are drawn above them

# No number gets more decimals than a value of this size would.
SMALL_DEFLECTION = 1e-4  # of the length
SMALL_LEVER = 1e-6  # of the length, for the dead load's H
SMALL_PULL = 0.01  # of that H


def tower_height(bridge: SuspensionBridge) -> float:
    """Above the girder. The theory does not need it, so one is chosen that keeps the cable above the girder."""
    return max(bridge.suspension.side_rise or 0.0, 1.15 * bridge.suspension.sag)


def cable_heights(bridge: SuspensionBridge, x: Array) -> Array:
    """Above the girder, under the dead load."""
    return tower_height(bridge) - bridge.cable_depth(x)


def bridge_figure(
    options: PlateOptions, bridge: SuspensionBridge, caption: str, cable_pen: pens.Pen = pens.CURVE
) -> Figure:
    """The elevation under the dead load."""
    suspension = bridge.suspension
    figure = Figure("bridge", caption, options.lengths(preferred_size=300.0, least=110.0))
    x = bridge.divided(CABLE_PIECES)
    cable = xy(x, cable_heights(bridge, x))
    figure.line(cable, cable_pen)
    figure.line(xy(array(bridge.ends), 0.0), pens.MEMBER)

    hanger_x = bridge.divided(round(HANGER_PANELS * bridge.length / suspension.span))
    figure.segments(_verticals(hanger_x, cable_heights(bridge, hanger_x)), pens.JOINT.but(weight=0.13))
    tower_x = array([0.0, suspension.span])
    figure.segments(_verticals(tower_x, tower_height(bridge)), pens.MEMBER)

    for support_x in bridge.supports:
        *bearing, hinge = symbols.pin(rolls=bool(support_x != 0))
        runs_on = suspension.girder.continuous and support_x in tower_x
        figure.symbol((support_x, 0), bearing if runs_on else [*bearing, hinge], [ROOM_UNDER_SUPPORT])
    if suspension.backstay and suspension.backstay.run:
        _draw_backstay(figure, suspension.backstay, cable[0], outward=-1)
        _draw_backstay(figure, suspension.backstay, cable[-1], outward=1)
    draw_span_dimensions(options, figure, bridge.supports, level=0.0)
    return figure


def _verticals(x: Array, heights: Array | float) -> Array:
    """Segments from the girder up to those heights."""
    return np.stack([xy(x, 0.0), xy(x, heights)], axis=1)


def _draw_backstay(figure: Figure, backstay: Backstay, cable_end: Array, outward: int) -> None:
    """`outward` is −1 at the left end and 1 at the right."""
    slope = math.tan(math.radians(backstay.angle))
    anchor = cable_end + backstay.run * xy(outward, -slope)
    direction = (anchor - cable_end) / math.dist(anchor, cable_end)
    figure.line([cable_end, anchor], pens.CURVE)
    figure.symbol(anchor, symbols.ground(width=5.0, down=direction))


def cable_plate(
    options: PlateOptions, bridge: SuspensionBridge, states: Sequence[CableState], remarks: Sequence[str]
) -> Plate:
    """The cable as a funicular under the first case, and the deflections and moments of all."""
    say = options.say
    first = states[0]
    caption = say("The cable as a funicular: {case}", case=say.case(first.case.name))
    elevation = bridge_figure(options, bridge, caption, cable_pen=pens.THIN_CURVE)
    draw_vertical_loads(options, elevation, first.equations.loads, LOAD_LEVEL * tower_height(bridge))
    forces = Figure("forces", say("The hangers' forces in the main span"), options.forces(preferred_size=110.0))
    draw_cable_funicular(options, elevation, forces, first)

    curves = [girder_curves(state) for state in states]
    deflection_curves = [each.deflections for each in curves]
    moment_curves = [each.moments for each in curves]
    deflection_like = max(SMALL_DEFLECTION * bridge.length, greatest_of(deflection_curves))
    moment_like = max(SMALL_LEVER * bridge.length * bridge.H_dead, greatest_of(moment_curves))
    support_points = xy(bridge.supports, 0.0)

    scale = options.ordinates(say("Deflections"), options.units.length, preferred_size=44.0)
    deflections = diagram_under(elevation, "deflections", say("Deflection $y$"), scale)
    deflections.step = 2
    draw_cases(options, deflections, deflection_curves, deflection_like)
    deflections.project(elevation, support_points, support_points)

    scale = options.moments(preferred_size=48.0)
    moments = diagram_under(elevation, "moments", say("Moment $M$ of the girder"), scale)
    moments.step = 2
    draw_cases(options, moments, moment_curves, moment_like)
    moments.project(deflections, support_points, support_points)

    greatest_deflections = options.column([_greatest_in_size(each) for each in deflection_curves], deflection_like)
    greatest_moments = options.column([_greatest_in_size(each) for each in moment_curves], moment_like)
    return Plate(
        say("Cable and stiffening girder"),
        [elevation, forces, deflections, moments],
        beside_force_polygon("bridge", "forces", "deflections", "moments"),
        _cable_steps(options, bridge),
        [_case_table(options, states, greatest_deflections, greatest_moments)],
        remarks,
        source=HOENING + "1–5",
    )


def deflected_cable(state: CableState, x: Array) -> Array:
    """Its points at these x, with y from the unloaded girder."""
    return xy(x, cable_heights(state.bridge, x) - state.response(x).deflections)


def cable_funicular(state: CableState) -> Funicular:
    """The main span's deflected cable, as the funicular of the hangers' forces gathered at a few points."""
    x = np.linspace(0, state.bridge.suspension.span, FUNICULAR_SIDES + 1)
    cable = deflected_cable(state, x)
    spacing = x[1] - x[0]
    hanger_forces = state.H * np.diff(cable[:, 1], n=2) / spacing  # H times the cable's change of slope
    polygon = ForcePolygon.of(xy(x[1:-1], 0.0), xy(0.0, -hanger_forces))
    return polygon.funicular_through(cable[0], cable[-1], pole_distance=-state.H)


def draw_cable_funicular(options: PlateOptions, elevation: Figure, forces: Figure, state: CableState) -> None:
    funicular = cable_funicular(state)
    tower_tops = deflected_cable(state, array([0.0, state.bridge.suspension.span]))
    elevation.step = forces.step = 3
    draw_load_line(forces, funicular.polygon, funicular.pole)
    draw_rays(forces, funicular, "cable")
    draw_sides(elevation, funicular, "cable", tower_tops, pens.STRING)
    draw_pole_distance(forces, funicular, options.force("$H$", state.H), DOWN)
    forces.reserve_room(ORIGIN)


def _case_table(
    options: PlateOptions, states: Sequence[CableState], deflections: Sequence[str], moments: Sequence[str]
) -> Table:
    """For each case: the added H, and the greatest deflection and moment with their signs."""
    units = options.units
    headings = [
        options.say("Case"),
        column_heading("Δ$H$", units.force),
        column_heading("max $y$", units.length),
        column_heading("max $M$", units.moment),
    ]
    small_force = SMALL_PULL * states[0].bridge.H_dead
    columns = [
        case_titles(options, [state.case for state in states]),
        options.column([state.H_added for state in states], small_force),
        deflections,
        moments,
    ]
    rows = list(zip(*columns, strict=True))
    return Table("", headings, rows)


def _greatest_in_size(curve: EffectCurve) -> float:
    return float(curve.values[first_greatest(np.abs(curve.values))])


def _cable_steps(options: PlateOptions, bridge: SuspensionBridge) -> list[str]:
    say = options.say
    return [
        say(
            "Under the dead load the cable is a parabola $Y$ with the pull {pull}, and the girder is free of moment.",
            pull=options.force("$H$₀", bridge.H_dead),
        ),
        say(
            "Try an added pull Δ$H$. Girder and cable then share the simple beam's moment: 𝔐 = $M$ + $H$·($Y$ + $y$), "
            "with $M$ = −$EJy$″. That gives $y$ (c) and $M$ (d)."
        ),
        say(
            "The cable is the funicular of what the hangers carry, with the pole distance $H$ (a, b). Correct Δ$H$ "
            "until it is as long as pull and temperature make the cable. Cases do not add up; each is solved whole."
        ),
    ]


def suspension_influence_plate(
    options: PlateOptions, bridge: SuspensionBridge, state: CableState, section: float, remarks: Sequence[str]
) -> Plate:
    """The lines of H, and of M at the section with that x, for a small load on top of the state."""
    say = options.say
    caption = say(
        "The section E at {x}, about: {case}",
        x=options.abscissa(section, bridge.length),
        case=say.case(state.case.name),
    )
    elevation = bridge_figure(options, bridge, caption)
    draw_vertical_loads(options, elevation, state.equations.loads, LOAD_LEVEL * tower_height(bridge))
    elevation.dots((section, 0.0), radius=0.6, fill="ink")
    elevation.label("E", (section, 0.0), DOWN, size=lettering.NORMAL, clear=1.4)
    projected = xy(np.append(bridge.supports, section), 0.0)

    force_scale = options.ordinates(say("Forces"), "", preferred_size=40.0)
    H_figure = influence_line_figure(options, elevation, "H", say("Pull $H$"), force_scale, state.H_line, step=2)
    H_figure.project(elevation, projected, projected)

    moment_line = state.moment_line(section)
    moment_scale = options.ordinates(say("Moments"), options.units.length, preferred_size=52.0)
    M_figure = influence_line_figure(options, elevation, "M", say("Moment $M$ at E"), moment_scale, moment_line, step=3)
    M_figure.project(H_figure, projected, projected)

    steps = [
        say(
            "The lines hold for a small load on top of the stated one, under which the pull is {pull}.",
            pull=options.force("$H$", state.H),
        ),
        say("That of $H$ (b) is the deflection when the cable is lengthened by one."),
        say("That of $M$ (c) is the line of the girder under the constant pull, less what the added pull takes away."),
    ]
    table = areas_table(options, [(formula("$H$"), state.H_line, False), (formula("$M$"), moment_line, True)])
    figures = [elevation, H_figure, M_figure]
    return Plate(say("Influence lines"), figures, ["bridge / H / M"], steps, [table], remarks, source=HOENING + "6")
