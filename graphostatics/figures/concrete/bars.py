"""The plate `bars`: where a beam's bars may end or be bent up, from the envelope of the moments (Melan, Abb. a, 82)."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import column_heading
from graphostatics.figures.concrete.elevation import RESISTING, draw_envelope, side_view, stepped
from graphostatics.figures.concrete.numbers import rounding
from graphostatics.figures.concrete.section import STEEL, area_unit
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.geometry.plane import LEFT, RIGHT, UP, array, xy
from graphostatics.methods.concrete.bars import EndedBars
from graphostatics.methods.concrete.beam import ConcreteBeam
from graphostatics.structures.concrete.section import HOGGING, SAGGING
from graphostatics.tables import Table

BAR = STEEL.but(weight=0.35)
ROW_HEIGHT = 6.0  # millimetres, of each bar that is drawn out
MOST_STRETCHES_NUMBERED = 6  # of one bar
LETTERS = {SAGGING: "u", HOGGING: "o"}  # as in the symbols of the steel


def bars_plate(options: PlateOptions, along: ConcreteBeam, remarks: Sequence[str]) -> Plate:
    say = options.say
    ended = along.ended_bars
    elevation = side_view(options, along, say("The beam, with its bars bent where they may end"))
    envelope = diagram_under(elevation, "moments", say("Envelope of the moments"), options.moments(75.0))
    draw_envelope(options, envelope, along.moments, down=True)
    by_face = {
        sense: [(f"{LETTERS[sense]}{number}", bars) for number, bars in enumerate(of_face, 1)]
        for sense, of_face in ended.items()
    }
    named = by_face[HOGGING][::-1] + by_face[SAGGING]  # from the top down, as they lie in the envelope

    for sense, of_face in by_face.items():
        level_before = 0.0
        for name, bars in of_face:
            _draw_on_envelope(envelope, along, bars, name, level_before)
            _draw_in_beam(elevation, along, bars, is_bent=level_before > 0)
            level_before = bars.bending.resistance
        if of_face and along.concrete.has_steel:
            envelope.step = 0
            carried = [-sense * stretch.bendings[sense].resistance for stretch in along.stretches]
            envelope.line(stepped(along, carried), RESISTING)

    figures = [elevation, envelope]
    if named:
        figures.append(_drawn_out(options, elevation, envelope, along, named))
    steps = [
        say("Rule the moment that the cracked section carries with one bar, with two, and so on, across the envelope."),
        say("A bar is needed where the envelope lies beyond the line of those before it."),
        say("From there on it may be bent at 45°. If it ends straight, it must run on by its anchorage."),
    ]
    return Plate(
        say("Bars on the envelope of the moments"),
        figures,
        [" / ".join(figure.name for figure in figures)],
        steps=steps,
        tables=[_table(options, named)] if named else [],
        remarks=[*_remarks(options, along, [bars for _, bars in named]), *remarks],
        source=MELAN + "a, 82",
    )


def _draw_on_envelope(figure: Figure, along: ConcreteBeam, bars: EndedBars, name: str, level_before: float) -> None:
    inner, outer = -bars.bending.sense * array([level_before, bars.bending.resistance])
    left_end, right_end = along.beam.ends
    figure.step = 1
    figure.line(xy(array([left_end, right_end]), outer), pens.LINE_OF_ACTION)
    figure.label(name, (left_end, (inner + outer) / 2), LEFT, size=lettering.SMALL, optional=True, strict=True)
    figure.step = 2
    for start, end in bars.in_tension:
        figure.line([(start, inner), (start, outer), (end, outer), (end, inner)], BAR)


def _draw_in_beam(figure: Figure, along: ConcreteBeam, bars: EndedBars, is_bent: bool) -> None:
    """The first bar of a face stays straight. So does one that could not reach the other face within the beam."""
    section = bars.bending.section
    own, other = (section.cover, section.effective_depth)[:: bars.bending.sense]
    run = abs(other - own)
    left_end, right_end = along.beam.ends
    figure.step = 3
    bends = {x for stretch in bars.in_tension for x in stretch} if is_bent else set()
    for start, end in bars.stretches:
        before = [(start - run, other)] if start in bends and start - run >= left_end else []
        after = [(end + run, other)] if end in bends and end + run <= right_end else []
        figure.line([*before, (start, own), (end, own), *after], BAR)


def _drawn_out(
    options: PlateOptions,
    elevation: Figure,
    envelope: Figure,
    along: ConcreteBeam,
    named: Sequence[tuple[str, EndedBars]],
) -> Figure:
    """Each bar in a row of its own, with the x of its ends, and its anchorage dashed."""
    size = ROW_HEIGHT * len(named)
    rows = Scale("", "", preferred_size=size, least_size=0.7 * size, greatest_growth=1.2)
    figure = diagram_under(elevation, "bars", options.say("Where each bar is needed"), rows)
    beam = along.beam
    left_end, right_end = beam.ends
    figure.reserve_room([(left_end, 0.5), (right_end, 0.5 - len(named))])
    for row, (name, bars) in enumerate(named):
        figure.step = 2
        figure.label(name, (left_end, -row), LEFT, size=lettering.SMALL, strict=True)
        for stretch in array(bars.stretches):
            figure.step = 2
            ends = xy(stretch, -row)
            figure.line(ends, STEEL.but(weight=0.5))
            figure.ticks(ends, array([RIGHT, RIGHT]), BAR)
            figure.project(envelope, xy(stretch, -bars.bending.sense * bars.bending.resistance), ends)
            if len(bars.stretches) <= MOST_STRETCHES_NUMBERED:
                for text, end in zip(options.coordinates(options.datum.x(stretch), beam.length), ends, strict=True):
                    figure.label(text, end, UP, size=lettering.SMALL, optional=True)
            if bars.anchorage:
                figure.step = 3
                anchored = (stretch + array([-1, 1]) * bars.anchorage).clip(left_end, right_end)
                figure.segments(np.stack([ends, xy(anchored, -row)], axis=1), BAR.but(weight=0.25, linetype="dashed"))
    return figure


def _table(options: PlateOptions, named: Sequence[tuple[str, EndedBars]]) -> Table:
    say = options.say
    units = options.units
    all_bars = [bars for _, bars in named]
    area, unit_area = area_unit(options)
    moments = [bars.bending.sense * bars.bending.resistance for bars in all_bars]
    columns = {
        "": [name for name, _ in named],
        say("Bars"): [str(bars.lot.bar_count or "") for bars in all_bars],
        column_heading("$F$", area): options.column([bars.lot.steel.area / unit_area for bars in all_bars]),
        column_heading("$M$", units.moment): [
            rounding(options).number(moment, like=np.abs(moments).max()) for moment in moments
        ],
        column_heading("$l$", units.length): [
            say.number(bars.anchorage) if bars.anchorage else "" for bars in all_bars
        ],
    }
    columns = {heading: cells for heading, cells in columns.items() if any(cells)}
    title = say("At the top (o) and at the bottom (u)")
    return Table(title, list(columns), list(zip(*columns.values(), strict=True)))


def _remarks(options: PlateOptions, along: ConcreteBeam, all_bars: Sequence[EndedBars]) -> list[str]:
    say = options.say
    sentences = []
    if along.concrete.has_steel:
        sentences.append(say("The long dashes show what the file's steel carries. The verdict is on that."))
    if any(bars.anchorage for bars in all_bars):
        sentences.append(say("The anchorage $l$ is dashed in (c)."))
    if any(not bars.lot.bar_count for bars in all_bars):
        sentences.append(say("Steel that is known only by its area is ended in quarters."))
    if any(bars.stretches != bars.in_tension for bars in all_bars):
        sentences.append(say("Beyond the last line, the bars of the other face are needed too, in compression."))
    sentences.append(say("Bond and shear may need more bars than the moments do."))
    return [" ".join(sentences)]
