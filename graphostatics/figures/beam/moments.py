"""The plate `moments` of a beam: the funicular, its closing lines, the reactions and the shear."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import round_below
from graphostatics.drawing.translator import formula
from graphostatics.figures.beam.girder import beam_figure, draw_cases, draw_upright, support_name
from graphostatics.figures.parts.diagrams import denoised, diagram_under, draw_diagram, write_values
from graphostatics.figures.parts.options import NUMERALS, PlateOptions, thinned
from graphostatics.figures.parts.polygons import draw_load_line, draw_rays, draw_sides
from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import ORIGIN, Array, array, lever_rule, running_sum, xy
from graphostatics.methods.beam.beam import BeamState
from graphostatics.tables import Table

TILT = 0.07  # of a single span's closing line, as any pole would give it


def moments_plate(options: PlateOptions, states: Sequence[BeamState], remarks: Sequence[str]) -> Plate:
    say, first, beam = options.say, states[0], states[0].beam
    figure = beam_figure(options, beam, say("The beam: {case}", case=say.case(first.case.name)))
    draw_upright(options, figure, beam.upright(first.case))
    like = float(np.abs(first.reactions).max())
    form, forces = _construction(options, figure, first)
    shear = diagram_under(figure, "shear", say("Shear $Q$"), options.ordinates(say("Shears"), options.units.force))
    shear.step, x = 4, first.mesh.x
    steps = np.column_stack([first.shear(x), first.shear(x, 1)]).ravel()
    draw_diagram(shear, np.repeat(x, 2), denoised(steps, like), say, down=False)
    shear.project(form, xy(beam.supports, 0.0), xy(beam.supports, 0.0))
    figures = [figure, forces, form, shear]
    if len(states) > 1:
        figures.append(diagram_under(figure, "cases", say("The moments of each case"), options.moments(36.0)))
        lines = [denoised(each.moment(each.mesh.x), like * beam.length) for each in states]
        draw_cases(options, figures[-1], [each.mesh.x for each in states], lines)
    return Plate(
        say("Reactions, shear and moment"),
        figures,
        [
            "beam forces / funicular forces / shear forces / cases forces",
            "beam forces / funicular forces / shear # / cases #",
            "beam / funicular / shear / cases / forces",
        ],
        _steps(options, len(beam.supports) > 2),
        [_table(options, states)],
        remarks,
    )


def _construction(options: PlateOptions, leader: Figure, state: BeamState) -> tuple[Figure, Figure]:
    """Each span has a pole of its own, at one distance, so that the funiculars stand side by side."""
    say, beam, supports = options.say, state.beam, state.beam.supports
    x, sizes = _drawn_forces(state)
    smooth, total = state.mesh.x, float(np.abs(np.concatenate([sizes, state.reactions])).sum()) / 2 or 1.0
    moments = denoised(state.moment(smooth), total * beam.length)
    depth = max(float(np.ptp(moments)), float(np.abs(state.hung.below_chords(smooth, supports)).max()))
    distance = round_below(max(depth / (0.14 * beam.length), 0.1 * total))
    caption = say("Funicular and closing line; moments in {unit}", unit=options.units.moment)
    form, forces = (
        Figure("funicular", caption, leader.scales[0]),
        Figure("forces", say("Force polygon"), options.forces(150.0)),
    )
    form.under, forces.step = leader, 1
    whole, tilt = ForcePolygon.of(xy(x, 0.0), xy(0.0, -sizes)), TILT * (len(supports) == 2)
    draw_load_line(forces, whole, xy(distance, 0.0))
    form.step = forces.step = 2
    cuts = [0, *np.searchsorted(x, supports[1:-1]).tolist(), len(x)]
    reach, chords = (
        [beam.ends[0], *supports[1:-1], beam.ends[1]],
        np.diff(state.hung.height(supports)) / np.diff(supports),
    )
    for span, chord in enumerate(chords):
        own = slice(cuts[span], cuts[span + 1])
        pole, start = xy(distance, tilt * distance - chord), xy(supports[span], 0.0)
        # The side that crosses the span's left support passes through its point on the base line.
        passed = whole.resultant(own.start, int(np.searchsorted(x, supports[span])))
        first = Resultant.at(start, whole.vertices[own.start] + passed.vector - pole) + passed * -1
        funicular = Funicular(ForcePolygon.of(whole.points[own], whole.vectors[own]), first)
        name = "O" + lettering.subscript(span + 1) * (len(chords) > 1)
        draw_rays(forces, funicular, f"span{span}", pens.RAY.but(weight=0.13), name, False, whole.vertices[own.start])
        ends = xy(array(reach[span : span + 2]), funicular.heights(array(reach[span : span + 2]), np.array([0, -1])))
        draw_sides(form, funicular, f"span{span}", ends, pens.THIN_STRING, 0)
    form.step = forces.step = 3
    tips = xy(smooth, tilt * smooth - state.hung.below_chords(smooth, supports) / distance)
    base = tips + xy(0.0, moments / distance)
    form.line(tips, pens.CURVE)
    form.line(base[np.isin(smooth, [*beam.ends, *supports])], pens.OUTLINE)
    form.area(base, tips, moments)
    write_values(form, base, tips, moments, say)
    for at in tips[np.isin(smooth, beam.hinges)]:
        form.symbol(at, symbols.hinge(0.7))
    form.project(leader, xy(supports, 0.0), base[np.isin(smooth, supports)])
    _draw_reactions(options, forces, state, xy(distance, tilt * distance - chords))
    return form, forces


def _drawn_forces(state: BeamState) -> tuple[Array, Array]:
    """A crowd of forces is gathered: those of one sign between two drawn points become one."""
    beam = state.beam
    x, sizes = beam.upright(state.case).sliced(beam.drawn)
    if len(x) <= 3 * len(beam.drawn):
        return x, sizes
    group = np.unique(2 * lever_rule(beam.drawn, x)[0] + (sizes > 0), return_inverse=True)[1]
    sums = np.bincount(group, sizes)
    order = np.argsort(places := np.bincount(group, sizes * x) / sums, kind="stable")
    return places[order], array(sums[order])


def _draw_reactions(options: PlateOptions, forces: Figure, state: BeamState, poles: Array) -> None:
    divides = xy(0.0, -running_sum(state.reactions))
    forces.segments(np.stack([poles, divides[1:-1]], axis=1), pens.CLOSING.but(weight=0.35))
    forces.reach(divides)
    like = float(np.abs(state.reactions).max())
    for index in thinned(len(state.reactions), 12):
        if abs(state.reactions[index]) > 0.01 * like:
            text = f"{support_name(index)} = {options.say.number(state.reactions[index], like)}"
            forces.dimension(
                divides[index],
                divides[index + 1],
                text,
                -5.0 - 6.0 * (index % 2) * bool(state.reactions.min() < 0),
                axis=1,
            )
    lowest = float(forces.bounds[0, 1])
    forces.dimension(
        ORIGIN + (0, lowest),
        poles[-1],
        formula("$H$ = ") + f"{options.say.short(poles[0, 0])} {options.units.force}",
        -5.0,
    )


def _steps(options: PlateOptions, continuous: bool) -> list[str]:
    say = options.say
    closing = say("The closing line joins the points in which the outer sides cut the supports' verticals.")
    if continuous:
        closing = say(
            "The closing line passes through each hinge. Elsewhere it is laid so that the elastic weights $M$·Δ$x$/$J$ "
            "leave no kink over a support."
        )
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


def _table(options: PlateOptions, states: Sequence[BeamState]) -> Table:
    say, shown = options.say, thinned(len(states[0].reactions), 12)
    like = max(float(np.abs(each.reactions).max()) for each in states)
    names = [
        f"{numeral}  " * (len(states) > 1) + say.case(each.case.name)
        for numeral, each in zip(NUMERALS, states, strict=False)
    ]
    rows = [[name, *options.column(each.reactions[shown], like)] for name, each in zip(names, states, strict=True)]
    title, supports = (say("Reactions, {unit}", unit=options.units.force), [support_name(i) for i in shown])
    if len(shown) > 5:
        heads = [say("Support"), *NUMERALS[: len(states)]]
        return Table(
            title + ": " + ", ".join(names), heads, list(zip(supports, *(row[1:] for row in rows), strict=True))
        )
    return Table(title, [say("Case"), *supports], rows)
