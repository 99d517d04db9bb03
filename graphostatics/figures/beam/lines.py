"""The plates `deflection` and `influence-lines` of a beam."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch.deflection import mohr_figures, mohr_steps, small_unit
from graphostatics.figures.beam.girder import beam_figure, draw_upright, support_name
from graphostatics.figures.parts.diagrams import denoised, diagram_under, draw_diagram
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.traffic.influence_lines import areas_table, draw_position, line_figure
from graphostatics.geometry.plane import UP, array, shared_out, xy
from graphostatics.methods.beam.beam import BeamInfluence, BeamState
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.tables import Table


def beam_deflection_plate(options: PlateOptions, states: Sequence[BeamState], remarks: Sequence[str]) -> Plate:
    say, (unit, size), first, beam = options.say, small_unit(options), states[0], states[0].beam
    figure, x = (
        beam_figure(options, beam, say("The beam: {case}", case=say.case(first.case.name)), 250.0),
        first.mesh.x,
    )
    draw_upright(options, figure, beam.upright(first.case))
    diagram = diagram_under(figure, "moments", say("Bending moment $M$"), options.moments(42.0))
    diagram.step = 1
    draw_diagram(diagram, x, denoised(first.moment(x), float(np.abs(first.reactions).max()) * beam.length), say)
    down, drawn = first.deflection(x), beam.drawn
    weights = shared_out(drawn, x, first.weights)
    polygon, funicular, times = mohr_figures(
        options, figure, xy(drawn, 0.0), weights, 1.6 * float(np.ptp(down)), down[-1], down[0]
    )
    downs = [each.deflection(each.mesh.x) / size for each in states]
    like = max(float(np.abs(each).max()) for each in downs)
    rows = [
        [say.case(state.case.name), *options.column([each.max(), each.min()], like)]
        for state, each in zip(states, downs, strict=True)
    ]
    step = say("Give each point the weight $M$·Δ$x$/$EJ$, and a hinge its turn (Mohr).")
    title, headings = (say("Deflection, positive down"), [say("Case"), f"max\n{unit}", f"min\n{unit}"])
    return Plate(
        say("Deflection"),
        [figure, diagram, polygon, funicular],
        ["beam weights / moments weights / funicular weights", "beam weights / moments # / funicular #"],
        mohr_steps(options, times, step),
        [Table(title, headings, rows)],
        remarks,
    )


def beam_influence_plate(
    options: PlateOptions, influence: BeamInfluence, at: float, moving_load: MovingLoad | None, remarks: Sequence[str]
) -> Plate:
    say, beam = options.say, influence.beam
    figure = beam_figure(options, beam, say("The section E at {x}", x=options.length("$x$", at, beam.length)))
    figure.ticks(array([(at, 0.0)]), array([(1.0, 0.0)]), pens.OUTLINE, 4.0)
    figure.label("E", (at, 0.0), UP, clear=2.4)
    moments, forces = (
        options.ordinates(say("Moments"), options.units.length, 36.0),
        options.ordinates(say("Forces"), "", 26.0),
    )
    lines = {
        "M": (say("Moment"), formula("$M$"), influence.moment(at)),
        "Q": (say("Shear"), formula("$Q$"), influence.shear(at)),
    }
    if len(beam.supports) > 2:
        lines["support"] = (say("Moment over B,"), formula("$M$′"), influence.moment(beam.supports[1]))
    for index in (0, 1):
        lines[support_name(index)] = (say("Reaction"), support_name(index), influence.reaction(index))
    figures, turning = [figure], ("M", "support")
    for name, (caption, symbol, line) in lines.items():
        scale, step = moments if name in turning else forces, {"M": 3, "Q": 3, "support": 1}.get(name, 2)
        figures.append(line_figure(options, figure, name, f"{caption} {symbol}", scale, line, step))
        figures[-1].project(figures[-2], xy(beam.supports, 0.0), xy(beam.supports, 0.0))
    if moving_load:
        draw_position(options, figures[1], moving_load.worst(lines["M"][2])[0], *beam.ends[::-1])
    steps = [
        say(
            "Each ordinate is the effect of a unit load above it. The line of the moment over an inner support comes "
            "from the funicular of that moment's elastic weights, or from a hinge."
        ),
        say("A reaction is that of the simple spans, plus the slopes that those moments give the closing line."),
        say("The reactions left of E, less the load while it stands there, give $M$ and $Q$ (b, c)."),
    ]
    table = areas_table(options, [(symbol, line, name in turning) for name, (_, symbol, line) in lines.items()])
    return Plate(say("Influence lines"), figures, [" / ".join(each.name for each in figures)], steps, [table], remarks)
