"""The plate `moments` of a beam: the force polygon, the funicular with its closing lines, the reactions and the shear.

It follows the usual funicular construction of a beam's moments. Each span has a pole of its own, all at one pole
distance H, so that the spans' funiculars stand side by side on one base line. A span here reaches from one support
that bears to the next, whatever free points lie between.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import structs

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator, formula
from graphostatics.figures.beam.construction import BeamConstruction
from graphostatics.figures.beam.girder import beam_figure, draw_cases, draw_vertical_loads, greatest_of
from graphostatics.figures.beam.supports import support_name, write_settlements
from graphostatics.figures.member.reactions import Rounding
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.diagrams import diagram_under, draw_diagram, write_values
from graphostatics.figures.parts.options import NUMERALS, PlateOptions, case_titles, thinned_indices
from graphostatics.figures.parts.polygons import draw_load_line, draw_rays
from graphostatics.geometry.plane import Array, Indices, array, running_sum, xy
from graphostatics.methods.beam.beam import BeamState
from graphostatics.methods.beam.peaks import shear_curve
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.tables import Table

MOST_REACTIONS = 12  # that are lettered or tabled
MOST_TABLE_COLUMNS = 5
MOST_JUMPS_WRITTEN = 6
SLIGHT_JUMP = 0.01  # of the greatest moment: its two sides are not written apart


def moments_plate(options: PlateOptions, states: Sequence[BeamState], remarks: Sequence[str]) -> Plate:
    """The construction for the first case, and the moments and reactions of all."""
    say = options.say
    state = states[0]
    beam = state.beam
    curves = [EffectCurve(each.drawn_x, each.moment(each.drawn_x)) for each in states]
    shears = shear_curve(state)
    greatest_reaction = max(float(np.abs(each.reactions).max()) for each in states)
    rounding = Rounding(force=max(greatest_reaction, greatest_of([shears])), moment=greatest_of(curves))

    elevation = beam_figure(options, beam, say("The beam: {case}", case=say.case(state.case.name)))
    draw_vertical_loads(options, elevation, state.loads)
    write_settlements(options, elevation, beam, state.case)
    funicular, forces = construction_figures(options, elevation, BeamConstruction(state), rounding)
    shear = _shear_figure(options, elevation, shears, rounding.force)
    shear.project(funicular, xy(beam.supports, 0.0), xy(beam.supports, 0.0))
    figures = [elevation, forces, funicular, shear]
    if len(states) > 1:
        figures.append(_cases_figure(options, elevation, curves, rounding.moment))

    return Plate(
        say("Reactions, shear and moment"),
        figures,
        beside_force_polygon(*(figure.name for figure in figures)),
        _steps(options, state),
        _reaction_tables(options, states, rounding),
        remarks,
    )


def construction_figures(
    options: PlateOptions, elevation: Figure, construction: BeamConstruction, rounding: Rounding
) -> tuple[Figure, Figure]:
    """The figure of the funicular, and that of the force polygon."""
    say = options.say
    caption = say("Funicular and closing line; moments in {unit}", unit=options.units.moment)
    form = diagram_under(elevation, "funicular", caption)
    forces = Figure("forces", say("Force polygon"), options.forces())

    forces.step = 1
    draw_load_line(forces, construction.load_line, xy(construction.pole_distance, 0.0))
    form.step = forces.step = 2
    _draw_span_funiculars(form, forces, construction)
    form.step = forces.step = 3
    _draw_moment_area(options, form, elevation, construction, rounding.moment)
    _draw_reactions(options, forces, construction, rounding.force)
    _draw_pole_distance(options, forces, construction)
    return form, forces


def _draw_span_funiculars(form: Figure, forces: Figure, construction: BeamConstruction) -> None:
    """The rays and the sides of each span. An overhang goes with the span next to it."""
    beam = construction.state.beam
    left_end, right_end = beam.ends
    inner_supports = construction.supports[1:-1]
    bounds = array([left_end, *inner_supports, right_end])
    first_forces = [0, *np.searchsorted(construction.force_x, inner_supports).tolist(), len(construction.force_x)]
    span_count = len(construction.poles)
    for span in range(span_count):
        funicular = construction.span_funicular(span, slice(first_forces[span], first_forces[span + 1]))
        key = f"span{span}"
        pole_name = "O" + lettering.subscript(span + 1) if span_count > 1 else "O"
        first_vertex = construction.load_line.vertices[first_forces[span]]
        draw_rays(forces, funicular, key, pens.RAY.but(weight=0.13), pole_name, numbered=False, shift=first_vertex)
        sides, rays = construction.sides(span, funicular, bounds[span], bounds[span + 1])
        form.segments(sides, pens.THIN_STRING, [f"{key}-{ray}" for ray in rays])


def _draw_moment_area(
    options: PlateOptions, form: Figure, elevation: Figure, construction: BeamConstruction, like: float
) -> None:
    """The true funicular curve, the closing line, and the hatched moments between the two."""
    beam = construction.state.beam
    x = construction.state.drawn_x
    moments = construction.moments
    curve = xy(x, construction.tilt * x - construction.simple_moments / construction.pole_distance)
    closing_line = curve + xy(0.0, moments / construction.pole_distance)
    form.line(curve, pens.CURVE)
    fixed_x = beam.supports[beam.is_fixed]
    corner_x = np.concatenate([beam.ends, beam.supports[beam.bearing], beam.past_jumps(fixed_x)])
    form.line(closing_line[np.isin(x, corner_x)], pens.OUTLINE)
    form.hatch_ordinates(closing_line, curve, moments)
    for end in (0, -1):
        if moments[end]:
            form.line([closing_line[end], curve[end]], pens.THIN_CURVE)
    # Over a fixed support it is the closing line that jumps, so only its corners tell the two sides apart.
    inner_fixed_x = np.intersect1d(fixed_x, beam.moment_jumps)
    is_at_corner = np.isin(x, [inner_fixed_x, beam.past_jumps(inner_fixed_x)])[:, None]
    bases = np.where(is_at_corner, curve, closing_line)
    tips = np.where(is_at_corner, closing_line, curve)
    for stretch in _between_jumps(construction):
        write_values(form, bases[stretch], tips[stretch], moments[stretch], options.say, like)
    for hinge in curve[np.isin(x, beam.hinges)]:
        form.symbol(hinge, symbols.hinge(radius=0.7))
    form.project(elevation, xy(beam.supports, 0.0), closing_line[np.isin(x, beam.supports)])


def _between_jumps(construction: BeamConstruction) -> list[slice]:
    """Each stretch gets its own values, so that both sides of a jump have theirs. Of too many, the whole is one."""
    x = construction.state.drawn_x
    moments = construction.moments
    after_jumps = x.searchsorted(construction.state.beam.moment_jumps) + 1
    sizes = np.abs(moments[after_jumps] - moments[after_jumps - 1])
    starts = after_jumps[sizes > SLIGHT_JUMP * np.abs(moments).max()].tolist()
    if len(starts) > MOST_JUMPS_WRITTEN:
        starts = []
    return [slice(start, stop) for start, stop in pairwise([0, *starts, len(x)])]


def _draw_reactions(options: PlateOptions, forces: Figure, construction: BeamConstruction, like: float) -> None:
    """The closing rays, and the reactions that they cut from the load line."""
    bearing = construction.state.beam.bearing
    reactions = construction.state.reactions[bearing]
    cuts = xy(0.0, -running_sum(reactions))
    if not construction.state.beam.is_cantilever:
        forces.segments(np.stack([construction.poles, cuts[1:-1]], axis=1), pens.CLOSING.but(weight=0.35))
    forces.reserve_room(cuts)
    greatest = float(np.abs(reactions).max())
    do_overlap = reactions.min() < 0  # a negative reaction runs back along the load line
    for index in thinned_indices(len(reactions), MOST_REACTIONS):
        if abs(reactions[index]) > 0.01 * greatest:
            text = f"{support_name(bearing[index])} = {options.say.number(reactions[index], like)}"
            is_staggered = do_overlap and index % 2 == 1
            forces.dimension(cuts[index], cuts[index + 1], text, offset=-11.0 if is_staggered else -5.0, axis=1)


def _draw_pole_distance(options: PlateOptions, forces: Figure, construction: BeamConstruction) -> None:
    (_, lowest), _ = forces.bounds
    text = formula("$H$ = ") + f"{options.say.short(construction.pole_distance)} {options.units.force}"
    forces.dimension((0.0, lowest), construction.poles[-1], text, offset=-5.0)


def _shear_figure(options: PlateOptions, elevation: Figure, shears: EffectCurve, like: float) -> Figure:
    say = options.say
    scale = options.ordinates(say("Shears"), options.units.force)
    figure = diagram_under(elevation, "shear", say("Shear $Q$"), scale)
    figure.step = 4
    draw_diagram(figure, shears.places, shears.values, say, down=False, like=like)
    return figure


def _cases_figure(options: PlateOptions, elevation: Figure, curves: Sequence[EffectCurve], like: float) -> Figure:
    caption = options.say("The moments of each case")
    scale = options.moments(preferred_size=36.0)
    scale = structs.replace(scale, name=f"{scale.name} (e)")  # the funicular has its own, through H
    figure = diagram_under(elevation, "cases", caption, scale)
    draw_cases(options, figure, curves, like)
    return figure


def _steps(options: PlateOptions, state: BeamState) -> list[str]:
    say = options.say
    funicular = say(
        "Give each span a pole at the distance $H$, and draw its funicular (c). The true curve touches it at the "
        "ends of the slices."
    )
    if state.loads.couples.any():
        funicular += say(" At a couple it jumps by the couple over $H$, and goes on parallel.")
    if state.beam.is_cantilever:
        reactions = say("The reaction is the whole load line. The forces left of a section give its shear (d).")
    else:
        reactions = say(
            "The rays parallel to the closing line (dashed) cut the reactions from the load line. Reactions less "
            "loads give the shear (d)."
        )
    return [
        say("Cut the spread loads into slices, and lay off all the forces from left to right (b)."),
        funicular,
        _closing_step(say, state.beam) + say(" Each hatched ordinate times $H$ is the moment."),
        reactions,
    ]


def _closing_step(say: Translator, beam: BeamBridge) -> str:
    if beam.is_cantilever:
        return say("The outer side at a free end, drawn on to the fixed support, is the closing line.")
    if len(beam.bearing) == 2 and not beam.is_fixed.any():
        return say("The closing line joins the points in which the outer sides cut the supports' verticals.")
    if beam.is_determinate:
        return say("The closing line is straight from support to support, and passes through each hinge.")
    step = say(
        "The closing line passes through each hinge. Elsewhere it is laid so that the elastic weights $M$·Δ$x$/$J$ "
        "leave no kink over a support."
    )
    if beam.is_fixed.any():
        step += say(" At a fixed one they leave no turn.")
    if beam.has_springs:
        step += say(" A spring sinks by its reaction over $k$.")
    return step


def _reaction_tables(options: PlateOptions, states: Sequence[BeamState], rounding: Rounding) -> list[Table]:
    say = options.say
    beam = states[0].beam
    cases = case_titles(options, [state.case for state in states])
    title = say("Reactions, {unit}", unit=options.units.force)
    reactions = array([state.reactions for state in states])
    tables = [_support_table(options, title, cases, beam.bearing, reactions, rounding.force)]
    if beam.is_fixed.any():
        title = say("Fixing moments, clockwise, {unit}", unit=options.units.moment)
        moments = array([state.fixing_moments for state in states])
        tables.append(_support_table(options, title, cases, np.flatnonzero(beam.is_fixed), moments, rounding.moment))
    return tables


def _support_table(
    options: PlateOptions, title: str, cases: Sequence[str], supports: Indices, values: Array, like: float
) -> Table:
    """A row for each case; or, if there are many supports, a row for each. `values` is by case and by any support."""
    say = options.say
    tabled = supports[thinned_indices(len(supports), MOST_REACTIONS)]
    names = [support_name(index) for index in tabled]
    cells = [options.column(of_case[tabled], like) for of_case in values]

    if len(names) > MOST_TABLE_COLUMNS:
        headings = [say("Support"), *NUMERALS[: len(cases)]]
        support_rows = list(zip(names, *cells, strict=True))
        return Table(title + ": " + ", ".join(cases), headings, support_rows)
    case_rows = [[case, *of_case] for case, of_case in zip(cases, cells, strict=True)]
    return Table(title, [say("Case"), *names], case_rows)
