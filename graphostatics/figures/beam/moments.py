"""The plate `moments` of a beam: the force polygon, the funicular with its closing lines, the reactions and the shear.

It follows the usual funicular construction of a beam's moments. Each span has a pole of its own, all at one pole
distance H, so that the spans' funiculars stand side by side on one base line.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import structs

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import round_below
from graphostatics.drawing.translator import formula
from graphostatics.figures.beam.girder import beam_figure, draw_cases, draw_vertical_loads, greatest_of, support_name
from graphostatics.figures.member.reactions import Rounding
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.diagrams import diagram_under, draw_diagram, write_values
from graphostatics.figures.parts.options import NUMERALS, PlateOptions, case_titles, thinned_indices
from graphostatics.figures.parts.polygons import draw_load_line, draw_rays, draw_sides
from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import Array, array, lever_rule, running_sum, xy
from graphostatics.methods.beam.beam import BeamState
from graphostatics.methods.beam.peaks import shear_curve
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.tables import Table

SINGLE_SPAN_TILT = 0.07  # the slope of its base line, such as a freely chosen pole would give
FUNICULAR_DEPTH = 0.14  # of the beam's length: what the pole distance is chosen for
LEAST_POLE_DISTANCE = 0.1  # of the total load
MOST_REACTIONS = 12  # that are lettered or tabled
MOST_TABLE_COLUMNS = 5


def moments_plate(options: PlateOptions, states: Sequence[BeamState], remarks: Sequence[str]) -> Plate:
    """The construction for the first case, and the moments and reactions of all."""
    say = options.say
    state = states[0]
    beam = state.beam
    curves = [EffectCurve(each.mesh.x, each.moment(each.mesh.x)) for each in states]
    shears = shear_curve(state)
    greatest_reaction = max(float(np.abs(each.reactions).max()) for each in states)
    rounding = Rounding(force=max(greatest_reaction, greatest_of([shears])), moment=greatest_of(curves))

    elevation = beam_figure(options, beam, say("The beam: {case}", case=say.case(state.case.name)))
    draw_vertical_loads(options, elevation, beam.vertical_loads(state.case))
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
        _steps(options, is_continuous=len(beam.supports) > 2),
        [_reaction_table(options, states, rounding.force)],
        remarks,
    )


class BeamConstruction:
    """The load line, the poles and the funiculars as they are drawn for one case.

    The pole distance, and the slope of the base line that the poles' height gives, are chosen unless they are given.
    """

    def __init__(self, state: BeamState, pole_distance: float | None = None, tilt: float | None = None) -> None:
        self.state = state
        beam = state.beam
        supports = beam.supports
        self.force_x, forces = _drawn_forces(state)
        self.load_line = ForcePolygon.of(xy(self.force_x, 0.0), xy(0.0, -forces))

        total_load = float(np.abs(np.concatenate([forces, state.reactions])).sum()) / 2 or 1.0
        self.moments = state.moment(state.mesh.x)
        self.simple_moments = state.funicular.below_chords(state.mesh.x, supports)
        moment_range = max(float(np.ptp(self.moments)), float(np.abs(self.simple_moments).max()))
        for_depth = moment_range / (FUNICULAR_DEPTH * beam.length)
        self.pole_distance = pole_distance or round_below(max(for_depth, LEAST_POLE_DISTANCE * total_load))

        # Each pole lies where the chord of its span's funicular falls on the base line.
        usual_tilt = SINGLE_SPAN_TILT if len(supports) == 2 else 0.0
        self.tilt = usual_tilt if tilt is None else tilt
        chord_slopes = np.diff(state.funicular.height(supports)) / np.diff(supports)
        self.poles = xy(self.pole_distance, self.tilt * self.pole_distance - chord_slopes)

    def span_funicular(self, span: int, forces: slice) -> Funicular:
        """Of those forces. The side that crosses the span's left support meets the base line there."""
        load_line = self.load_line
        support_x = self.state.beam.supports[span]
        on_overhang = load_line.resultant(forces.start, int(np.searchsorted(self.force_x, support_x)))
        ray_at_support = load_line.vertices[forces.start] + on_overhang.vector - self.poles[span]
        first_side = Resultant.at(xy(support_x, self.tilt * support_x), ray_at_support) + on_overhang * -1
        return Funicular(ForcePolygon.of(load_line.points[forces], load_line.vectors[forces]), first_side)


def _drawn_forces(state: BeamState) -> tuple[Array, Array]:
    """The x and the size of each. Of too many, those of one sign between two division points become their resultant."""
    points = state.beam.division_points
    x, forces = state.beam.vertical_loads(state.case).as_point_loads(points)
    if len(x) <= 3 * len(points):
        return x, forces
    piece, _ = lever_rule(points, x)
    piece_and_sign = 2 * piece + (forces > 0)
    _, group = np.unique(piece_and_sign, return_inverse=True)
    resultants = np.bincount(group, forces)
    resultant_x = np.bincount(group, forces * x) / resultants
    order = np.argsort(resultant_x, kind="stable")
    return resultant_x[order], array(resultants[order])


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
    _draw_reactions(options, forces, construction.state.reactions, construction.poles, rounding.force)
    _draw_pole_distance(options, forces, construction)
    return form, forces


def _draw_span_funiculars(form: Figure, forces: Figure, construction: BeamConstruction) -> None:
    """The rays and the sides of each span. An overhang goes with the span next to it."""
    beam = construction.state.beam
    left_end, right_end = beam.ends
    inner_supports = beam.supports[1:-1]
    bounds = array([left_end, *inner_supports, right_end])
    first_forces = [0, *np.searchsorted(construction.force_x, inner_supports).tolist(), len(construction.force_x)]
    span_count = len(construction.poles)
    first_and_last_side = np.array([0, -1])
    for span in range(span_count):
        funicular = construction.span_funicular(span, slice(first_forces[span], first_forces[span + 1]))
        key = f"span{span}"
        pole_name = "O" + lettering.subscript(span + 1) if span_count > 1 else "O"
        first_vertex = construction.load_line.vertices[first_forces[span]]
        draw_rays(forces, funicular, key, pens.RAY.but(weight=0.13), pole_name, numbered=False, shift=first_vertex)
        end_x = bounds[span : span + 2]
        ends = xy(end_x, funicular.heights(end_x, first_and_last_side))
        draw_sides(form, funicular, key, ends, pens.THIN_STRING, numbers=0)


def _draw_moment_area(
    options: PlateOptions, form: Figure, elevation: Figure, construction: BeamConstruction, like: float
) -> None:
    """The true funicular curve, the closing line, and the hatched moments between the two."""
    beam = construction.state.beam
    x = construction.state.mesh.x
    moments = construction.moments
    curve = xy(x, construction.tilt * x - construction.simple_moments / construction.pole_distance)
    closing_line = curve + xy(0.0, moments / construction.pole_distance)
    form.line(curve, pens.CURVE)
    form.line(closing_line[np.isin(x, beam.ends_and_supports)], pens.OUTLINE)
    form.hatch_ordinates(closing_line, curve, moments)
    write_values(form, closing_line, curve, moments, options.say, like)
    for hinge in curve[np.isin(x, beam.hinges)]:
        form.symbol(hinge, symbols.hinge(radius=0.7))
    form.project(elevation, xy(beam.supports, 0.0), closing_line[np.isin(x, beam.supports)])


def _draw_reactions(options: PlateOptions, forces: Figure, reactions: Array, poles: Array, like: float) -> None:
    """The closing rays, and the reactions that they cut from the load line."""
    cuts = xy(0.0, -running_sum(reactions))
    forces.segments(np.stack([poles, cuts[1:-1]], axis=1), pens.CLOSING.but(weight=0.35))
    forces.reserve_room(cuts)
    greatest = float(np.abs(reactions).max())
    do_overlap = reactions.min() < 0  # a negative reaction runs back along the load line
    for index in thinned_indices(len(reactions), MOST_REACTIONS):
        if abs(reactions[index]) > 0.01 * greatest:
            text = f"{support_name(index)} = {options.say.number(reactions[index], like)}"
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


def _steps(options: PlateOptions, is_continuous: bool) -> list[str]:
    say = options.say
    if is_continuous:
        closing = say(
            "The closing line passes through each hinge. Elsewhere it is laid so that the elastic weights $M$·Δ$x$/$J$ "
            "leave no kink over a support."
        )
    else:
        closing = say("The closing line joins the points in which the outer sides cut the supports' verticals.")
    return [
        say("Cut the spread loads into slices, and lay off all the forces from left to right (b)."),
        say(
            "Give each span a pole at the distance $H$, and draw its funicular (c). The true curve touches it at the "
            "ends of the slices."
        ),
        closing + say(" Each hatched ordinate times $H$ is the moment."),
        say(
            "The rays parallel to the closing line (dashed) cut the reactions from the load line. Reactions less "
            "loads give the shear (d)."
        ),
    ]


def _reaction_table(options: PlateOptions, states: Sequence[BeamState], like: float) -> Table:
    """A row for each case; or, if there are many supports, a row for each support."""
    say = options.say
    title = say("Reactions, {unit}", unit=options.units.force)
    tabled = thinned_indices(len(states[0].reactions), MOST_REACTIONS)
    supports = [support_name(index) for index in tabled]
    cases = case_titles(options, [state.case for state in states])
    reactions = [options.column(state.reactions[tabled], like) for state in states]

    if len(supports) > MOST_TABLE_COLUMNS:
        headings = [say("Support"), *NUMERALS[: len(states)]]
        support_rows = list(zip(supports, *reactions, strict=True))
        return Table(title + ": " + ", ".join(cases), headings, support_rows)
    case_rows = [[case, *values] for case, values in zip(cases, reactions, strict=True)]
    return Table(title, [say("Case"), *supports], case_rows)
