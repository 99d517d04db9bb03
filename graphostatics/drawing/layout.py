"""From a plate to a sheet: the paper, the arrangement, the scales, and then every mark.

1. Papers are tried from the smallest allowed upwards.
2. The first that holds the plate is taken, with its best layout.
3. The figures are drawn, their labels placed, and the notes and the border added.

Lengths are millimetres. Large paper is laid out as a smaller sheet, and then enlarged with its lettering and pens.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import structs

from graphostatics.drawing import font, lettering, pens
from graphostatics.drawing.arranging import Layout, best_layout
from graphostatics.drawing.collisions import gives_way_to_lettering
from graphostatics.drawing.figure import Figure, Placement
from graphostatics.drawing.fitting import greatest_extents
from graphostatics.drawing.grid import Grid
from graphostatics.drawing.hatching import parts_outside
from graphostatics.drawing.labels import Label, place_labels
from graphostatics.drawing.marks import OUTWARD, Mark, Sheet, Stroke, Text, rectangle, scaled_pen, text_at, transformed
from graphostatics.drawing.measure import CAPTION_LINE_HEIGHT, Factors, MeasuredFigure, X, Y
from graphostatics.drawing.paper import INSET, MARGIN, PADDING, PAPERS, STANDARD_PAPER
from graphostatics.drawing.plate import Plate, SheetSetup
from graphostatics.errors import InputError, warn
from graphostatics.geometry.plane import ORIGIN, Array, array

LABEL_PADDING = 0.5  # from the thin border to the labels
LETTERING_HALO = 0.5  # the white that is left around lettering on hatching


def lay_out(plate: Plate, setup: SheetSetup) -> Sheet:
    """The plate on the paper that was asked for, or else on the smallest from A3 up that holds it."""
    figures = {figure.name: MeasuredFigure(figure, plate.letter(figure)) for figure in plate.figures}
    papers = list(PAPERS)
    first = papers.index(setup.paper or STANDARD_PAPER)
    for paper in papers[first:]:
        layout = best_layout(plate, setup, figures, paper)
        if layout is None:
            continue
        if setup.paper not in (None, paper):
            raise _too_large(plate, setup, figures, needed_paper=paper)
        return _draw_sheet(plate, setup, layout)
    raise _too_large(plate, setup, figures, needed_paper=None)


def _too_large(
    plate: Plate, setup: SheetSetup, figures: Mapping[str, MeasuredFigure], needed_paper: str | None
) -> InputError:
    scales = greatest_extents(figures.values())
    statements: dict[bool, str] = {}  # of lengths and of forces; later ones follow from the first
    for scale in scales:
        if scale.fixed and scale.name:
            statements.setdefault(bool(scale.metres), scale.statement(scale.fixed, setup.say))
    fixed_scales = list(statements.values())
    cause = f'the plate "{lettering.plain(plate.heading)}" does not fit on {setup.paper or "any paper"}'
    if fixed_scales:
        cause += f" at {' and '.join(fixed_scales)}"
        advice = "choose a smaller scale"
    else:
        advice = "draw fewer cases or sections"
    if needed_paper is None:
        return InputError(cause, f"Even A0 is too small; {advice}.")
    return InputError(cause, f"It needs {needed_paper}; or {advice}.")


def _draw_sheet(plate: Plate, setup: SheetSetup, layout: Layout) -> Sheet:
    enlargement = PAPERS[layout.paper].enlargement
    heavy_border = array([MARGIN, MARGIN, layout.width / enlargement - MARGIN, layout.height / enlargement - MARGIN])
    thin_border = heavy_border - INSET * OUTWARD
    _, bottom, right, _ = thin_border
    notes_box = array([right - layout.notes.width, bottom, right, bottom + layout.notes.height])

    factors = layout.scales.factors
    placements = layout.grid.placements(factors, thin_border - PADDING * OUTWARD, enlargement)
    label_frame = thin_border - LABEL_PADDING * OUTWARD
    marks = figure_marks(layout.grid, factors, placements, label_frame, reserved=[notes_box + OUTWARD])

    scale_values = layout.scales.stated_values(plate.figures, enlargement)
    marks += layout.notes.marks(notes_box, scale_values, enlargement, layout.paper)
    marks.append(Stroke(pens.BORDER, [rectangle(*heavy_border)], closed=True))
    marks.append(Stroke(pens.BORDER.but(weight=0.18), [rectangle(*thin_border)], closed=True))
    if enlargement != 1:
        marks = [transformed(mark, ORIGIN, enlargement, scaled_pen(mark.pen, enlargement)) for mark in marks]

    title = sheet_title(setup, plate.heading)
    return finish_sheet(Sheet(title, layout.width, layout.height, marks, setup.coloured, enlargement=enlargement))


def sheet_title(setup: SheetSetup, subject: str) -> str:
    """The title in a file's metadata, such as "Village bridge: Thrust line"."""
    return ": ".join(text for text in (setup.title, lettering.plain(subject)) if text)


def figure_marks(
    grid: Grid,
    factors: Factors,
    placements: Mapping[Figure, Placement],
    label_frame: Array,
    reserved: Sequence[Array] = (),
    caption_pen: pens.Pen = pens.LETTERING,
) -> list[Mark]:
    """The figures with their captions, projection lines and labels, which keep off the `reserved` boxes."""
    marks: list[Mark] = []
    labels: list[Label] = []
    for measured in grid.figures:
        placement = placements[measured.figure]
        marks += _caption(measured, factors, placement, caption_pen)
        for mark in measured.figure.marks(placement):
            if isinstance(mark, Label):
                labels.append(mark)
            else:
                marks.append(mark)
        marks += _projection_lines(measured.figure, grid, placements)
    marks += list(place_labels(labels, marks, label_frame, reserved))

    text_boxes = array([mark.box for mark in marks if isinstance(mark, Text)]).reshape(-1, 4)
    halos = text_boxes + LETTERING_HALO * OUTWARD
    return [_cut_behind_lettering(mark, halos) for mark in marks]


def _caption(measured: MeasuredFigure, factors: Factors, placement: Placement, pen: pens.Pen) -> Iterator[Mark]:
    """The figure's letter and its caption, centred above it."""
    caption = measured.caption(factors)
    origin_x, origin_y = placement.shift
    figure_left, figure_right = measured.limits(X, factors)
    _, top = measured.limits_with_caption(Y, factors)
    left = origin_x + (figure_left + figure_right - caption.width) / 2
    first_baseline = origin_y + top - lettering.NORMAL

    if caption.lines and measured.letter:
        yield text_at(measured.letter, (left, first_baseline), lettering.LARGE, pen=pen)
    for index, line in enumerate(caption.lines):
        baseline = first_baseline - index * CAPTION_LINE_HEIGHT
        yield text_at(line, (left + measured.caption_indent, baseline), lettering.NORMAL, pen=pen)


def _projection_lines(figure: Figure, grid: Grid, placements: Mapping[Figure, Placement]) -> Iterator[Mark]:
    for source, starts, ends, step in figure.projections:
        if grid.are_aligned(source, figure):
            segments = np.stack([placements[source].to_paper(starts), placements[figure].to_paper(ends)], axis=1)
            yield Stroke(pens.PROJECTION, segments, step=step)


def _cut_behind_lettering(mark: Mark, boxes: Array) -> Mark:
    """Faint lines lose their parts inside the boxes. Other marks stay whole."""
    is_faint = gives_way_to_lettering(mark.pen) or mark.pen == pens.LINE_OF_ACTION
    if is_faint and isinstance(mark, Stroke) and isinstance(mark.paths, np.ndarray) and len(mark.paths):
        return structs.replace(mark, paths=parts_outside(mark.paths, boxes))
    return mark


def finish_sheet(sheet: Sheet) -> Sheet:
    """The sheet without its empty strokes. Warns of any character that could not be lettered."""
    characters = lettering.inked_characters(mark.text for mark in sheet.marks if isinstance(mark, Text))
    missing = sorted(character for character in characters if font.glyph(character).missing)
    if missing:
        warn(f"the fonts have no glyph for {' '.join(missing)}, so a box is drawn. Use Latin, Greek or Cyrillic.")
    marks = [mark for mark in sheet.marks if not isinstance(mark, Stroke) or len(mark.paths)]
    return structs.replace(sheet, marks=marks)
