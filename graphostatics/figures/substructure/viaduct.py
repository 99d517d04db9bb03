"""The plate `viaduct` (Melan, Abb. 23)."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch import pressure_line as pressure
from graphostatics.figures.arch.deflection import small_unit
from graphostatics.figures.parts.diagrams import denoised, diagram_under, draw_diagram
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.geometry.plane import ORIGIN, array, norm, xy
from graphostatics.methods.arch.pressure_line import pressure_line
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.substructure.viaduct import RowState
from graphostatics.structures.substructure.viaduct import Row
from graphostatics.tables import Table

MOST_DRAWN = 5


def viaduct_plate(
    options: PlateOptions, row: Row, weights: Sequence[ElasticWeights], state: RowState, remarks: Sequence[str]
) -> Plate:
    say, count = options.say, len(row.arches)
    first = max(0, min(row.keys.loaded_index - MOST_DRAWN // 2, count - MOST_DRAWN))
    shown = range(first, min(first + MOST_DRAWN, count))
    caption = say("Thrust lines: {case}, on span {span}", case=say.case(state.name), span=row.keys.loaded_index + 1)
    figure = Figure("row", caption, options.lengths(340.0, 120.0))
    caption = say("Bending moments; dashed with firm springings")
    moments = diagram_under(figure, "moments", caption, options.moments(42.0))
    for index in shown:
        _draw_span(options, figure, moments, row, index, weights[index], state)
    piers = range(max(first - 1, 0), min(shown.stop, count - 1))
    for index in piers:
        _draw_pier(figure, row, index, state)
    worst = max(piers, key=lambda index: float(f"{abs(state.movements[index, 0]):.6g}"))
    return Plate(
        say("Arches in a row"),
        [figure, moments, _pier_forces(options, state, worst)],
        ["row row / moments moments / forces #", "row forces / moments #", "row row / moments # / forces #"],
        _steps(options),
        _tables(options, row, state, shown, piers),
        remarks,
        MELAN + "23",
    )


def _draw_span(
    options: PlateOptions,
    figure: Figure,
    moments: Figure,
    row: Row,
    index: int,
    weights: ElasticWeights,
    state: RowState,
) -> None:
    bridge, line, firm, part = (
        row.arches[index],
        state.lines[index],
        state.firm[index],
        Figure("", "", figure.scales[0]),
    )
    ends = [end for end, at in ((0, 0), (1, len(row.arches) - 1)) if index == at]
    elevation.draw_arch(part, bridge, kern=False, cuts=elevation.ENDS, supports=ends)
    stations = elevation.stations_with_loads(bridge, bridge.axis.station(line.case.forces("x")[0]))
    part.label(str(index + 1), (bridge.span / 2, 0.0), (0, -1))
    if index == row.keys.loaded_index:
        _draw_loaded(part, row, state)
    found, before = pressure_line(line, bridge.ring, stations), firm.joints(stations).M
    part.step = moments.step = 3
    pressure.draw_pressure_line(part, found, elevation.window_of(bridge), pens.THRUST.but(weight=0.5))
    x, like = found.joints.points[:, 0] + row.starts[index], float(np.abs(found.forces.N).max()) * bridge.span
    draw_diagram(moments, x, denoised(found.forces.M, like), options.say)
    moments.step, part.step = 1, 2
    moments.line(xy(x, -denoised(before, like)), pens.THIN_CURVE.nth(1))
    if abs(added := float(line.reaction.vector[0] - firm.reaction.vector[0])) > 1e-6 * line.reaction.magnitude:
        at = bridge.span * array([0.3, 0.7])
        part.line(ends_of := xy(at, weights.axis.height(at)), pens.AXIS)
        for point, way in zip(ends_of, (1, -1), strict=True):
            part.force(
                point + (way * 0.08 * bridge.span, 0), (way * added, 0), pens.RESULTANT.but(weight=0.35), length=6.0
            )
        part.label(formula("Δ$H$"), ends_of.mean(axis=0), (0, -1), size=lettering.SMALL, pen=pens.RESULTANT)
    figure.include(part, xy(row.starts[index], 0.0))


def _draw_loaded(part: Figure, row: Row, state: RowState) -> None:
    index = row.keys.loaded_index
    bridge = row.arches[index]
    for load, _ in [each for each in state.lines[index].case.loads if each[0].is_force][:60]:
        x = array([load.x] if load.x is not None else [load.start, load.end])
        points = xy(x, elevation.top_of(bridge, x) if bridge.fill else bridge.summit[1])
        if load.x is not None:
            part.force(points[0], load.vector if any(load.vector) else (0, -1), pens.LOAD, length=7.0)
        else:
            part.band(points, 2.4, pens.LOAD.but(weight=0.25))


def _draw_pier(figure: Figure, row: Row, index: int, state: RowState) -> None:
    top, height = xy(row.middles[index], 0.0), row.pier.height
    figure.step = 0
    figure.line(row.body(index).outline + top, pens.OUTLINE, closed=True)
    figure.symbol(top - (0, height), symbols.ground(14.0), [(0, -2)])
    if row.given.fill:
        x = row.skewbacks[index, :, 1, 0] + top[0]
        figure.line(xy(x, row.given.road(array([row.given.span, 0.0]))), pens.OUTLINE)
    # The cubic that has the top's sway and turn.
    (sway, turn), up = state.movements[index], np.linspace(0, 1, 25)
    bent = sway * up**2 * (3 - 2 * up) + turn * height * up**2 * (up - 1)
    largest = float(np.abs(state.movements * (1, 0.15 * height)).max()) or 1.0
    figure.step = 2
    figure.line(
        top + xy(bent / largest * 0.3 * row.pier.thickness, (up - 1) * height),
        pens.THIN_CURVE.but(linetype="dashed", colour="red"),
    )


def _pier_forces(options: PlateOptions, state: RowState, pier: int) -> Figure:
    say = options.say
    caption = say("The arches' forces on pier {pier}", pier=pier + 1)
    figure = Figure("forces", caption, options.forces(80.0))
    for step, lines, pen in ((1, state.firm, pens.TRIAL_RAY), (3, state.lines, pens.RESULTANT.but(weight=0.35))):
        figure.step, left = step, lines[pier].last_side.vector
        total = left - lines[pier + 1].reaction.vector
        for tail, head in ((ORIGIN, left), (left, total), (ORIGIN, total)):
            figure.arrow(tail, head, pen.but(layer="forces"))
    for name, tail, head, side in (("$K$₁", ORIGIN, left, 1), ("$K$₂", left, total, 1), ("$R$", ORIGIN, total, -1)):
        figure.label_along(options.force(name, float(norm(head - tail))), tail, head, side, pen=pens.RESULTANT)
    figure.reach(total / 2, (-24, 0))
    return figure


def _steps(options: PlateOptions) -> list[str]:
    say = options.say
    return [
        say(
            "Find each arch's thrust $H$₀ with firm springings. On a pier the two arches' forces then do not balance "
            "(c, dashed)."
        ),
        say(
            "The pier's top sways by Δ$s$ and turns (a, enlarged). Each change of span Δ$l$ adds Δ$H$ = −$E$·Δ$l$/$C$ "
            "along the arch's axis of elasticity, and each turn adds a moment."
        ),
        say(
            "The piers come to rest where their bending holds what is left. That gives the thrust lines and the "
            "moments (b)."
        ),
    ]


def _tables(options: PlateOptions, row: Row, state: RowState, spans: range, piers: range) -> list[Table]:
    say, (unit, size), modulus = options.say, small_unit(options), row.given.modulus
    before, after = (array([lines[i].reaction.vector[0] for i in spans]) for lines in (state.firm, state.lines))
    columns = [options.column(values, float(np.abs(after).max()), 5) for values in (before, after - before, after)]
    headings = [say("Span"), *(f"{formula(symbol)}\n{options.units.force}" for symbol in ("$H$₀", "Δ$H$", "$H$"))]
    if modulus:
        sways = dict(zip(piers, options.column(state.movements[piers, 0] / modulus / size, digits=3), strict=True))
        columns.append([sways.get(index, "–") for index in spans])
        headings.append(say("Δ$s$ at right\n{unit}", unit=unit))
    return [Table("", headings, list(zip([str(index + 1) for index in spans], *columns, strict=True)))]
