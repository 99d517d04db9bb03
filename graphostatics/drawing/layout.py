"""From a plate to a sheet: the paper, the arrangement, the scales, and then every mark."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import Struct, structs

from graphostatics.drawing import font, lettering, pens
from graphostatics.drawing.collisions import LAYERS_CUT_BY_LETTERING
from graphostatics.drawing.figure import Figure, Placement
from graphostatics.drawing.fitting import Fit, Ladders, extents
from graphostatics.drawing.grid import NOTES, Grid
from graphostatics.drawing.hatching import parts_outside
from graphostatics.drawing.labels import Label, place_labels
from graphostatics.drawing.marks import Mark, Sheet, Stroke, Text, heavier, rectangle, text_at, transformed
from graphostatics.drawing.measure import CAPTION_PITCH, Measure
from graphostatics.drawing.notes import Notes, NotesFormat
from graphostatics.drawing.plate import Plate, SheetSetup
from graphostatics.errors import InputError, warn
from graphostatics.geometry.plane import ORIGIN, Array, array

# The long side, the short side, and how much lettering and pens are enlarged.
PAPERS = {
    "A4": (297.0, 210.0, 1.0),
    "Letter": (279.4, 215.9, 1.0),
    "A3": (420.0, 297.0, 1.0),
    "A2": (594.0, 420.0, 1.25),
    "A1": (841.0, 594.0, 1.5),
    "A0": (1189.0, 841.0, 2.0),
}
MARGIN = 10.0
INSET = 1.0  # from the heavy border to the thin one
PADDING = 2.0  # from the thin border to the figures


class _Layout(Struct, frozen=True):
    paper: str
    size: tuple[float, float]
    grid: Grid
    notes: Notes
    fit: Fit


def lay_out(plate: Plate, setup: SheetSetup) -> Sheet:
    measures = {figure.name: Measure(figure, plate.letter(figure)) for figure in plate.figures}
    names = list(PAPERS)
    for paper in names[names.index(setup.paper or "A3") :]:
        layout = _best(plate, setup, measures, paper)
        if not layout and plate.verdict and paper == setup.paper:  # on a small sheet, the steps make room for it
            layout = _best(structs.replace(plate, steps=()), setup, measures, paper)
        if layout:
            if setup.paper not in (None, paper):
                raise _too_large(plate, setup, measures, f"It needs {paper}")
            return _sheet(plate, setup, layout)
    raise _too_large(plate, setup, measures, "Even A0 is too small")


def _too_large(plate: Plate, setup: SheetSetup, measures: Mapping[str, Measure], need: str) -> InputError:
    fixed = [s.statement(s.fixed, setup.say) for s in extents(measures.values()) if s.fixed and s.name]
    at = f" at {' and '.join(fixed)}" if fixed else ""
    other = "choose a smaller scale" if fixed else "draw fewer cases or sections"
    cause = f'the plate "{lettering.plain(plate.heading)}" does not fit on {setup.paper or "any paper"}{at}'
    return InputError(cause, f"{need}; {'or ' if need.startswith('It') else ''}{other}.")


def _best(plate: Plate, setup: SheetSetup, measures: Mapping[str, Measure], paper: str) -> _Layout | None:
    long, short, enlargement = PAPERS[paper]
    sizes = {"landscape": (long, short), "portrait": (short, long)}
    named = {s for f in plate.figures for s in (*f.scales, *(overlay.scale for overlay in f.overlay_scales)) if s.name}
    for relax in (1.0, 0.6):
        ladders = Ladders(measures.values(), long / 420 / enlargement, enlargement, relax)
        layouts, known = [], dict[tuple[float, int], Notes]()
        for size in [sizes[setup.orientation]] if setup.orientation else sizes.values():
            room = [side / enlargement - 2 * (MARGIN + INSET + PADDING) for side in size]
            for rows, shape in _arrangements(plate.arrangements, room[0] + 2 * PADDING, size[0] > size[1]):
                if shape not in known:
                    known[shape] = Notes(plate, setup, NotesFormat(*shape), named)
                notes = known[shape]
                grid = Grid(rows, measures, (notes.width - 2 * PADDING * (shape[1] > 1), notes.height))
                if notes.tables_fit and (fit := ladders.fit(grid, room)):
                    layouts.append(_Layout(paper, size, grid, notes, fit))
        if layouts:
            # A sheet stays on its side unless standing it up gains a good deal.
            return max(layouts, key=lambda each: round(each.fit.score + 0.08 * (each.size[0] > each.size[1]), 6))
    return None


def _arrangements(
    texts: Sequence[str], width: float, landscape: bool
) -> Iterator[tuple[list[list[str]], tuple[float, int]]]:
    """Each grid with the place of the notes, and the width and number of their columns."""
    columns = 2 if width < 240 else 3 if width < 430 else 4
    for text in texts:
        rows = [row.split() for row in text.split("/")]
        if NOTES in text:
            yield from ((rows, (column, 1)) for column in (96.0, 124.0))
            continue
        yield [*rows, [NOTES] * len(rows[0])], (width / columns, columns)
        if landscape:
            yield [[*row, NOTES] for row in rows], (96.0, 1)


def _sheet(plate: Plate, setup: SheetSetup, layout: _Layout) -> Sheet:
    enlargement, notes = PAPERS[layout.paper][2], layout.notes
    width, height = (side / enlargement for side in layout.size)
    border = array([MARGIN, MARGIN, width - MARGIN, height - MARGIN])
    inward = array([1, 1, -1, -1])
    inner = border + INSET * inward
    box = array([inner[2] - notes.width, inner[1], inner[2], inner[1] + notes.height])
    placements = layout.grid.placements(layout.fit.factors, inner + PADDING * inward, enlargement)
    marks = figure_marks(layout.grid, layout.fit, placements, inner + 0.5 * inward, [box - inward])
    marks += notes.marks(box, layout.fit.stated(plate.figures, enlargement), enlargement, layout.paper)
    marks.append(Stroke(pens.BORDER, [rectangle(*border)], closed=True))
    marks.append(Stroke(pens.BORDER.but(weight=0.18), [rectangle(*inner)], closed=True))
    if enlargement != 1:
        marks = [transformed(mark, ORIGIN, enlargement, heavier(mark.pen, enlargement)) for mark in marks]
    title = ": ".join(filter(None, (setup.title, lettering.plain(plate.heading))))
    return finish_sheet(Sheet(title, *layout.size, marks, setup.coloured, enlargement=enlargement))


def figure_marks(
    grid: Grid, fit: Fit, placements: Mapping[Figure, Placement], frame: Array, reserved: Sequence[Array] = ()
) -> list[Mark]:
    """The figures with their captions, projection lines and placed labels."""
    marks: list[Mark] = []
    labels: list[Label] = []
    for measure in grid.measures:
        figure, place = measure.figure, placements[measure.figure]
        marks += _caption(measure, fit, place)
        for each in figure.marks(place):
            (labels.append(each) if isinstance(each, Label) else marks.append(each))
        for source, starts, ends, step in figure.projections:
            if grid.aligned(source, figure):
                marks.append(
                    Stroke(
                        pens.PROJECTION,
                        np.stack([placements[source].to_paper(starts), place.to_paper(ends)], axis=1),
                        step=step,
                    )
                )
    marks += list(place_labels(labels, marks, frame, reserved))
    boxes = array([mark.box for mark in marks if isinstance(mark, Text)]).reshape(-1, 4) + array([-0.5, -0.5, 0.5, 0.5])
    return [_behind_lettering(mark, boxes) for mark in marks]


def _behind_lettering(mark: Mark, boxes: Array) -> Mark:
    faint = mark.pen.layer in LAYERS_CUT_BY_LETTERING or mark.pen == pens.ACTION
    if isinstance(mark, Stroke) and faint and isinstance(mark.paths, np.ndarray) and len(mark.paths):
        return structs.replace(mark, paths=parts_outside(mark.paths, boxes))
    return mark


def _caption(measure: Measure, fit: Fit, place: Placement) -> Iterator[Mark]:
    lines, length = measure.caption(fit.factors)
    left = place.shift[0] + (sum(measure.limits(0, fit.factors)) - length) / 2
    top = place.shift[1] + measure.room(1, fit.factors)[1] - 3.2
    if lines and measure.letter:
        yield text_at(measure.letter, (left, top), lettering.LARGE, pen=pens.LETTERING)
    for index, line in enumerate(lines):
        yield text_at(line, (left + measure.indent, top - index * CAPTION_PITCH), lettering.NORMAL, pen=pens.LETTERING)


def finish_sheet(sheet: Sheet) -> Sheet:
    """Without empty strokes, and with a warning of what could not be lettered."""
    characters = {
        character
        for mark in sheet.marks
        if isinstance(mark, Text)
        for character, _ in lettering.typeset(mark.text).inked
    }
    if missing := sorted(character for character in characters if font.glyph(character).missing):
        warn(f"the fonts have no glyph for {' '.join(missing)}, so a box is drawn. Use Latin, Greek or Cyrillic.")
    return structs.replace(
        sheet, marks=[mark for mark in sheet.marks if not isinstance(mark, Stroke) or len(mark.paths)]
    )
