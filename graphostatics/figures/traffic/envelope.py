"""The plate `traffic` of any structure: the worst positions of the traffic, and the envelope of the moments.

It follows the method of influence lines: each section's line is loaded where that makes its moment greatest or least.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.blocks import table_block
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.paper import SMALL_PAPERS
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import column_heading
from graphostatics.figures.parts.abscissa import Abscissa
from graphostatics.figures.parts.diagrams import write_values
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.figures.traffic.influence_lines import draw_traffic, influence_line_figure, ordinate_scale
from graphostatics.geometry.plane import Array, xy
from graphostatics.methods.traffic.envelope import Envelope
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.tables import Table

# The name of the figure and the symbol for each of an envelope's two columns.
EXTREMES = (("greatest", "max $M$"), ("least", "min $M$"))
# The symbol of each field of the results that the table may hold, in its order. Spaces keep like headings apart.
TABLED_SYMBOLS = {
    "M_max": "max $M$",
    "N_at_M_max": "$N$",
    "Q_at_M_max": "$Q$",
    "M_min": "min $M$",
    "N_at_M_min": "$N$ ",
    "Q_at_M_min": "$Q$ ",
    "Q_max": "max $Q$",
    "M_at_Q_max": "$M$",
    "Q_min": "min $Q$",
    "M_at_Q_min": "$M$ ",
}
MOST_ROWS = 17
MOST_ROWS_OF_HALVES = 13
# In millimetres: what a column of the notes can hold.
WIDEST_TABLE = 125.0
WIDEST_TABLE_ON_SMALL_PAPER = 88.0


def traffic_plate(
    options: PlateOptions,
    structure: Figure,
    x: Array,
    envelope: Envelope,
    columns: Mapping[str, Array],
    remarks: Sequence[str],
    more: Sequence[Figure] = (),
    with_permanent_cases: bool = False,
    *,
    along: Abscissa | None = None,
    greatest_force: float = 0.0,
) -> Plate:
    """The structure, the two influence lines that govern, the envelope, and any `more` figures below.

    `envelope` holds the moments at the close sections `x`. `columns` are the table's, by the fields of the results.
    The envelope is plotted `along` that abscissa, or else over x. `greatest_force` is the greatest that `more` show.
    """
    say = options.say
    greatest_moment = float(np.abs(envelope.values).max())
    governing = _governing_lines(options, structure, x, envelope, greatest_moment)
    scale = options.moments(preferred_size=55.0)
    along = along or Abscissa(structure)
    moments = envelope_figure(options, along, "envelope", say("Envelope of the moments"), scale, x, envelope.values)
    figures = [structure, *governing, moments, *more]
    table_title = say("With the permanent cases") if with_permanent_cases else say("Under traffic alone")
    one_under_another = " / ".join(figure.name for figure in figures)
    on_companions = say("In the table, each extreme is followed by what acts with it; $Q$ on the section's worse side.")
    return Plate(
        say("Traffic in its worst positions"),
        figures,
        arrangements=[one_under_another],
        steps=[*traffic_steps(options, envelope.moving_load), on_companions],
        tables=_fitted(
            options, _table(options, table_title, columns, float(np.ptp(x)), greatest_moment, greatest_force)
        ),
        remarks=remarks,
    )


def _governing_lines(
    options: PlateOptions, structure: Figure, x: Array, envelope: Envelope, greatest_moment: float
) -> list[Figure]:
    """The influence lines of the sections with the greatest and the least moment, each under its worst traffic."""
    say = options.say
    scale = ordinate_scale(options, "M", preferred_size=34.0)
    start = float(x[0])
    end = float(x[-1])
    figures = []
    for column, (name, symbol) in enumerate(EXTREMES):
        section = envelope.governing(column)
        moment = say.equals(symbol, envelope.values[section, column], options.units.moment, greatest_moment)
        caption = say("{value} at {x}", value=moment, x=options.abscissa(x[section], end - start))
        figure = influence_line_figure(options, structure, name, caption, scale, envelope.line(section, column), step=1)
        figure.step = 2
        draw_traffic(options, figure, envelope.positions[section][column], start=start, end=end)
        figures.append(figure)
    return figures


def envelope_figure(
    options: PlateOptions,
    along: Abscissa,
    name: str,
    caption: str,
    scale: Scale,
    x: Array,
    extremes: Array,
    down: bool = True,
    like: float = 0.0,
    digits: int = 4,
) -> Figure:
    """The hatched band between the greatest and the least value at each x, which are the two columns of `extremes`.

    With `down`, positive values lie below the base line. The values are rounded as by `write_values`.
    """
    figure = along.diagram(name, caption, scale)
    places = along(x)
    sign = -1 if down else 1

    def plotted(values: Array) -> Array:
        return xy(places, sign * values)

    figure.line(xy(places[[0, -1]], 0.0), pens.BASE)
    greatest, least = extremes.T
    like = max(like, float(np.abs(extremes).max())) / scale.unit_size
    # Each edge's numbers stand on the side away from the opposite edge; those of a single curve, away from the base.
    edges = [(greatest, least), (least, greatest)]
    if np.array_equal(greatest, least):
        edges = [(greatest, np.zeros_like(least))]
    for edge, opposite in edges:
        figure.line(plotted(edge), pens.CURVE)
        write_values(figure, plotted(opposite), plotted(edge), edge / scale.unit_size, options.say, like, digits=digits)

    positive_part = np.maximum(extremes, 0)
    negative_part = np.minimum(extremes, 0)
    for part in (positive_part, negative_part):
        upper, lower = part.T
        figure.hatch_ordinates(plotted(lower), plotted(upper), upper + lower)
    end_ordinates = np.stack([plotted(greatest), plotted(least)], axis=1)[[0, -1]]
    figure.segments(end_ordinates, pens.THIN_CURVE)
    along.mark_joints(figure)
    return figure


def _table(
    options: PlateOptions,
    title: str,
    columns: Mapping[str, Array],
    length: float,
    greatest_moment: float,
    greatest_force: float,
) -> Table:
    """The column of x, and then the moments and the forces. Each kind is rounded as the figures round it."""
    units = options.units
    tabled = thinned_indices(len(columns["x"]), MOST_ROWS)
    effects = {field: columns[field][tabled] for field in TABLED_SYMBOLS if field in columns}
    forces = [values for field, values in effects.items() if not field.startswith("M")]
    greatest_force = float(np.abs(forces).max(initial=max(greatest_force, greatest_moment / length)))
    headings = [column_heading("$x$", units.length)]
    cells = [options.coordinates(options.datum.x(columns["x"][tabled]), length)]
    for field, values in effects.items():
        unit, like = (units.moment, greatest_moment) if field.startswith("M") else (units.force, greatest_force)
        headings.append(column_heading(TABLED_SYMBOLS[field], unit))
        cells.append(options.column(values, like))
    return Table(title, headings, list(zip(*cells, strict=True)), text_columns=0)


def _fitted(options: PlateOptions, table: Table) -> list[Table]:
    """A table that is too wide for the notes is cut in two. Each half keeps the column of x."""
    widest = WIDEST_TABLE_ON_SMALL_PAPER if options.drawing.paper in SMALL_PAPERS else WIDEST_TABLE
    if table_block(table, room=0.0).width <= widest:
        return [table]
    rows = [table.rows[row] for row in thinned_indices(len(table.rows), MOST_ROWS_OF_HALVES)]
    column_count = len(table.headings)
    middle = (column_count + 1) // 2
    halves = []
    for title, chosen in ((table.title, range(middle)), ("", (0, *range(middle, column_count)))):
        headings = [table.headings[column] for column in chosen]
        halves.append(Table(title, headings, [[row[column] for column in chosen] for row in rows], text_columns=0))
    return halves


def traffic_steps(options: PlateOptions, moving_load: MovingLoad) -> list[str]:
    say = options.say
    placing = []
    vehicle_count = len({train.name for train in moving_load.trains})
    if vehicle_count > 1:
        placing.append(
            say("Each of the {count} vehicles is placed alone, and the worst is drawn.", count=vehicle_count)
        )
    placing += [*_uniform_load_steps(options, moving_load), *_train_steps(options, moving_load)]
    if moving_load.even_spread and moving_load.has_axles:
        length = f"{say.short(2 * moving_load.even_spread)} {options.units.length}"
        placing.append(say("Each axle bears on {length}, and has the mean ordinate there.", length=length))
    elif moving_load.dispersal and not moving_load.even_spread:
        placing.append(say("Each axle spreads through the fill."))
    if moving_load.kept_to:
        placing.append(say("Only what stands on the marked stretch counts."))
    return [
        say("Draw the influence line of $M$ for a section; b and c show those that govern."),
        " ".join(placing),
        say("Doing so for every section gives the envelope (d)."),
    ]


def _uniform_load_steps(options: PlateOptions, moving_load: MovingLoad) -> list[str]:
    say = options.say
    intensity, *others = {train.uniform for train in moving_load.trains}
    if others:
        return [say("If a vehicle has a uniform load, that covers every stretch of one sign.")]
    if not intensity:
        return []
    load = f"{say.short(intensity)} {options.units.force}/{options.units.length}"
    return [say("The uniform load of {load} covers every stretch of one sign.", load=load)]


def _train_steps(options: PlateOptions, moving_load: MovingLoad) -> list[str]:
    say = options.say
    unit = options.units.force
    trains = moving_load.trains
    stands_still = any(train.at is not None for train in trains)
    steps = []
    if moving_load.has_axles and stands_still:
        steps.append(say("The train (axles in {unit}) stands still, and is left off where it relieves.", unit=unit))
    elif moving_load.has_axles:
        steps.append(
            say(
                "The train (axles in {unit}) is run both ways and stops where the sum of load times ordinate is worst.",
                unit=unit,
            )
        )
    elif any(len(train.patches) for train in trains):
        steps.append(say("The train stands still.") if stands_still else say("The train stops where it is worst."))
    if any(len(train.patches) for train in trains) and not moving_load.kept_to:
        steps.append(say("A spread load that goes with the train is never cut: the whole area under it counts."))
    if any(train.play is not None for train in trains):
        steps.append(say("A spacing that may vary takes its worst value."))
    return steps
