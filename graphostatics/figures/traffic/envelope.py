"""The plate `traffic` of any structure: the worst positions, and the envelope of moments."""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.figures.parts.diagrams import diagram_under, write_values
from graphostatics.figures.parts.options import PlateOptions, thinned
from graphostatics.figures.traffic.influence_lines import draw_position, line_figure
from graphostatics.geometry.plane import Array, xy
from graphostatics.methods.arch.envelope import Envelope
from graphostatics.tables import Table


def envelope_figure(
    options: PlateOptions,
    leader: Figure,
    name: str,
    caption: str,
    scale: Scale,
    x: Array,
    extremes: Array,
    down: bool = True,
) -> Figure:
    """The band between the greatest and the least values."""
    figure, sign = diagram_under(leader, name, caption, scale), -1 if down else 1
    base, like = xy(x, 0.0), float(np.abs(extremes).max()) / scale.shown
    figure.line(base[[0, -1]], pens.BASE)
    greatest, least = extremes.T
    edges = [(greatest, 0 * least)] if np.array_equal(greatest, least) else [(greatest, least), (least, greatest)]
    for values, other in edges:
        figure.line(xy(x, sign * values), pens.CURVE)
        write_values(figure, xy(x, sign * other), xy(x, sign * values), values / scale.shown, options.say, like)
    for part in (np.maximum(extremes, 0), np.minimum(extremes, 0)):
        figure.area(xy(x, sign * part[:, 1]), xy(x, sign * part[:, 0]), part.sum(axis=1))
    figure.segments(np.stack([xy(x[[0, -1]], sign * each[[0, -1]]) for each in extremes.T], axis=1), pens.THIN_CURVE)
    return figure


def traffic_plate(
    options: PlateOptions,
    structure: Figure,
    x: Array,
    dense: Envelope,
    columns: Mapping[str, Array],
    remarks: Sequence[str],
    more: Sequence[Figure] = (),
) -> Plate:
    """`dense` is the envelope at the many `x`; `columns` are the table's, by heading; `more` stands below."""
    say, figures, values = options.say, [structure], dense.values
    scale, span = options.ordinates(say("Influence lines"), options.units.length, 34.0), float(x[-1])
    for column, (name, symbol) in enumerate((("greatest", "max $M$"), ("least", "min $M$"))):
        index = dense.governing(column)
        value = say.equals(symbol, values[index, column], options.units.moment)
        caption = say("{value} at {x}", value=value, x=options.length("$x$", x[index], span))
        figure = line_figure(options, structure, name, caption, scale, dense.line(index, column), 1)
        figure.step = 2
        draw_position(options, figure, dense.positions[index][column], span, float(x[0]))
        figures.append(figure)
    caption = say("Envelope of the moments")
    figures.append(envelope_figure(options, structure, "envelope", caption, options.moments(55.0), x, values))
    figures += more
    shown = thinned(len(next(iter(columns.values()))), 17)
    like = {heading: float(np.abs(values).max()) if options.units.moment in heading else 0.0 for heading in columns}
    rows = list(
        zip(*(options.column(column[shown], like[heading]) for heading, column in columns.items()), strict=True)
    )
    return Plate(
        say("Traffic in its worst positions"),
        figures,
        [" / ".join(figure.name for figure in figures)],
        _steps(options, dense),
        [Table(say("Under traffic alone"), list(columns), rows, names=0)],
        remarks,
    )


def _steps(options: PlateOptions, dense: Envelope) -> list[str]:
    say, train, units, parts = options.say, dense.moving_load.train, options.units, []
    if train.uniform:
        load = f"{say.short(train.uniform)} {units.force}/{units.length}"
        parts.append(say("The uniform load of {load} covers every stretch of one sign.", load=load))
    if len(train.axles):
        parts.append(
            say(
                "The train (axles in {unit}) is run both ways and stops where the sum of load times ordinate is worst.",
                unit=units.force,
            )
        )
    if dense.moving_load.dispersal:
        parts.append(say("Each axle spreads through the fill."))
    return [
        say("Draw the influence line of $M$ for a section; b and c show those that govern."),
        " ".join(parts),
        say("Doing so for every section gives the envelope (d)."),
    ]
