"""The plates `deflection` (by Mohr's elastic weights) and `influence-lines` of a beam."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.drawing import pens
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.beam.girder import beam_figure, draw_vertical_loads, greatest_of
from graphostatics.figures.beam.supports import support_name, write_settlements
from graphostatics.figures.member.deflection import deflection_unit, mohr_figures, mohr_steps
from graphostatics.figures.parts.diagrams import diagram_under, draw_diagram
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.traffic.influence_lines import areas_table, draw_traffic, influence_line_figure
from graphostatics.geometry.plane import RIGHT, UP, array, lumped_by_lever_rule, xy
from graphostatics.methods.beam.beam import BeamInfluence, BeamState
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.search import worst_position
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.tables import Table

ROOM = 1.6  # times the deflection's depth, for the base line and the labels
CANTILEVER_ROOM = 0.7  # less, so that it is drawn deeper: its rays would lie too close


def beam_deflection_plate(options: PlateOptions, states: Sequence[BeamState], remarks: Sequence[str]) -> Plate:
    """The construction for the first case, and the extreme deflections of all."""
    say = options.say
    state = states[0]
    beam = state.beam
    x = state.mesh.x

    caption = say("The beam: {case}", case=say.case(state.case.name))
    elevation = beam_figure(options, beam, caption, preferred_size=250.0)
    draw_vertical_loads(options, elevation, state.loads)
    write_settlements(options, elevation, beam, state.case)

    moments = diagram_under(elevation, "moments", say("Bending moment $M$"), options.moments(preferred_size=42.0))
    moments.step = 1
    draw_diagram(moments, state.drawn_x, state.moment(state.drawn_x), say)

    curves = [EffectCurve(each.mesh.x, each.deflection(each.mesh.x)) for each in states]
    deflections = curves[0].values
    points = xy(beam.division_points, 0.0)
    weights = lumped_by_lever_rule(beam.division_points, x, state.elastic_weights)
    room = CANTILEVER_ROOM if beam.is_cantilever else ROOM
    depth_to_fit = room * float(np.ptp(np.append(deflections, 0.0)))
    polygon, funicular, enlargement = mohr_figures(
        options,
        elevation,
        points,
        weights,
        curves[0],
        depth_to_fit,
        like=greatest_of(curves),
        left_drop=deflections[0],
        right_drop=deflections[-1],
    )

    return Plate(
        say("Deflection"),
        [elevation, moments, polygon, funicular],
        ["beam . / moments weights / funicular weights", "beam . / moments weights / funicular #"],
        _deflection_steps(options, beam, enlargement),
        [_deflection_table(options, states, curves)],
        remarks,
    )


def _deflection_steps(options: PlateOptions, beam: BeamBridge, enlargement: float) -> list[str]:
    say = options.say
    first_step = say("Give each point the weight $M$·Δ$x$/$EJ$, and a hinge its turn (Mohr).")
    *laying_off, reading = mohr_steps(options, enlargement, first_step)
    if beam.has_springs or beam.is_fixed.any():
        times = say.short(enlargement)
        reading = say(
            "Their funicular, measured from the base line, is the deflection enlarged {times} times.", times=times
        )
        if beam.is_fixed.any():
            reading += say(" That line has the slope of the true curve at a fixed support.")
        if beam.has_springs:
            reading += say(" A spring lies below it by its reaction over $k$, and by any settlement.")
        reading += say(" The true curve (thin) passes through its corners, and bears the values.")
    return [*laying_off, reading]


def _deflection_table(options: PlateOptions, states: Sequence[BeamState], curves: Sequence[EffectCurve]) -> Table:
    say = options.say
    unit, unit_size = deflection_unit(options)
    greatest = greatest_of(curves) / unit_size
    rows = []
    for state, curve in zip(states, curves, strict=True):
        extremes = options.column([curve.values.max() / unit_size, curve.values.min() / unit_size], greatest)
        rows.append([say.case(state.case.name), *extremes])
    return Table(say("Deflection, positive down"), [say("Case"), f"max\n{unit}", f"min\n{unit}"], rows)


class _DrawnLine(Struct, frozen=True, eq=False):
    """An influence line, with what its figure needs."""

    name: str  # of the figure
    title: str
    symbol: str
    line: InfluenceLine
    is_moment: bool
    step: int  # of the construction


def _drawn_lines(options: PlateOptions, influence: BeamInfluence, section: float) -> list[_DrawnLine]:
    """M and Q at the section, the moment of a fixed or over an inner support, and the first two reactions."""
    say = options.say
    beam = influence.beam
    lines = [
        _DrawnLine("M", say("Moment"), formula("$M$"), influence.moment(section), is_moment=True, step=3),
        _DrawnLine("Q", say("Shear"), formula("$Q$"), influence.shear(section), is_moment=False, step=3),
    ]
    if beam.is_fixed.any():
        fixed = int(beam.is_fixed.argmax())
        title = say("Fixing moment of {support}, clockwise,", support=support_name(fixed))
        line = influence.fixing_moment(fixed)
        lines.append(_DrawnLine("fixing", title, formula("$M$′"), line, is_moment=True, step=1))
    elif len(beam.bearing) > 2:
        inner = beam.bearing[1]
        title = say("Moment over {support},", support=support_name(inner))
        line = influence.moment(beam.supports[inner])
        lines.append(_DrawnLine("support", title, formula("$M$′"), line, is_moment=True, step=1))
    for support in beam.bearing[:2].tolist():
        name = support_name(support)
        lines.append(_DrawnLine(name, say("Reaction"), name, influence.reaction(support), is_moment=False, step=2))
    return lines


def beam_influence_plate(
    options: PlateOptions,
    influence: BeamInfluence,
    section: float,
    moving_load: MovingLoad | None,
    remarks: Sequence[str],
) -> Plate:
    """The lines for the section at that x, with the traffic where it gives the greatest moment."""
    say = options.say
    beam = influence.beam
    caption = say("The section E at {x}", x=options.abscissa(section, beam.length))
    elevation = beam_figure(options, beam, caption)
    section_point = xy(section, 0.0)
    elevation.ticks(array([section_point]), array([RIGHT]), pens.OUTLINE, length=4.0)
    elevation.label("E", section_point, UP, clear=2.4)

    moment_scale = options.ordinates(say("Moments"), options.units.length, preferred_size=36.0)
    force_scale = options.ordinates(say("Forces"), "", preferred_size=26.0)
    support_points = xy(beam.supports, 0.0)
    lines = _drawn_lines(options, influence, section)
    figures = [elevation]
    for drawn in lines:
        scale = moment_scale if drawn.is_moment else force_scale
        caption = f"{drawn.title} {drawn.symbol}"
        figure = influence_line_figure(options, elevation, drawn.name, caption, scale, drawn.line, drawn.step)
        figure.project(figures[-1], support_points, support_points)
        if moving_load and drawn.name == "M":
            for_greatest = worst_position(moving_load, drawn.line, sign=1)
            left_end, right_end = beam.ends
            draw_traffic(options, figure, for_greatest, start=left_end, end=right_end)
        figures.append(figure)

    table = areas_table(options, [(drawn.symbol, drawn.line, drawn.is_moment) for drawn in lines])
    one_under_another = " / ".join(figure.name for figure in figures)
    return Plate(
        say("Influence lines"), figures, [one_under_another], _influence_steps(options, beam), [table], remarks
    )


def _influence_steps(options: PlateOptions, beam: BeamBridge) -> list[str]:
    say = options.say
    if beam.is_cantilever:
        moments = say(
            "Each ordinate is the effect of a unit load above it. The fixing moment is the load times its arm."
        )
        reactions = say("The one support takes the whole load.")
    else:
        moments = say(
            "Each ordinate is the effect of a unit load above it. The line of the moment over an inner support comes "
            "from the funicular of that moment's elastic weights, or from a hinge."
        )
        if beam.is_fixed.any():
            moments += say(" So does that of a fixing moment.")
        reactions = say(
            "A reaction is that of the simple spans, plus the slopes that those moments give the closing line."
        )
    section = say("The reactions left of E, less the load while it stands there, give $M$ and $Q$ (b, c).")
    return [moments, reactions, section]
