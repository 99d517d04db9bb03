"""From a plate to a sheet: the paper, the arrangement, the scales, and then every mark.

1. Papers are tried from the smallest allowed upwards.
2. On each, every arrangement is fitted with round scales, in both orientations, and the best score wins.
3. The figures are drawn, their labels placed, and the notes and the border added.

Lengths are millimetres. Large paper is laid out as a smaller sheet, and then enlarged with its lettering and pens.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct, structs

from graphostatics.drawing import font, lettering, pens
from graphostatics.drawing.collisions import gives_way_to_lettering
from graphostatics.drawing.figure import Figure, Placement
from graphostatics.drawing.fitting import ChosenScales, ScaleFitter, greatest_extents
from graphostatics.drawing.grid import NOTES, Grid
from graphostatics.drawing.hatching import parts_outside
from graphostatics.drawing.labels import Label, place_labels
from graphostatics.drawing.marks import OUTWARD, Mark, Sheet, Stroke, Text, rectangle, scaled_pen, text_at, transformed
from graphostatics.drawing.measure import CAPTION_LINE_HEIGHT, Factors, MeasuredFigure, X, Y
from graphostatics.drawing.notes import Notes, NotesFormat
from graphostatics.drawing.plate import Plate, SheetSetup
from graphostatics.drawing.scales import Scale
from graphostatics.errors import InputError, warn
from graphostatics.geometry.plane import ORIGIN, Array, array


class Paper(NamedTuple):
    long_side: float
    short_side: float
    enlargement: float = 1.0  # of lettering and pens


# In the order in which they are tried.
PAPERS = {
    "A4": Paper(297.0, 210.0),
    "Letter": Paper(279.4, 215.9),
    "A3": Paper(420.0, 297.0),
    "A2": Paper(594.0, 420.0, enlargement=1.25),
    "A1": Paper(841.0, 594.0, enlargement=1.5),
    "A0": Paper(1189.0, 841.0, enlargement=2.0),
}
STANDARD_PAPER = "A3"  # the first that is tried, and the one for which scales give their preferred size

MARGIN = 10.0  # from the paper's edge to the heavy border
INSET = 1.0  # from the heavy border to the thin one
PADDING = 2.0  # from the thin border to the figures
LABEL_PADDING = 0.5  # from the thin border to the labels
LETTERING_HALO = 0.5  # the white that is left around lettering on hatching

NARROW_NOTES = NotesFormat(column_width=96.0, column_count=1)
WIDE_NOTES = NotesFormat(column_width=124.0, column_count=1)
NARROWEST_COLUMN = 85.0
WIDEST_COLUMN = 140.0  # of notes that run along the foot of the sheet
SHRUNK = 0.6  # of their least size: so small may figures get before a larger paper is taken
CRAMPED = 0.35  # the same, before the paper that was asked for is refused
SMALL_PAPERS = ("A4", "Letter")
POLYGON_ON_SMALL_PAPER = 0.5  # of a force polygon's least size on A3
MOST_FOR_NOTES = 0.2  # of a small sheet; beyond it, the steps are left out
LANDSCAPE_BONUS = 0.08  # a sheet stays on its side unless standing it up gains more than this in score
EMPTY_NOTES_PENALTY = 1.0  # in score, for a panel that is all empty


class _Terms(NamedTuple):
    """What a layout must keep to."""

    orientations: Sequence[str]
    least_size_factor: float
    has_large_polygon: bool
    has_steps: bool
    is_cramped: bool = False  # the notes are set as on a small sheet


class _Arrangement(NamedTuple):
    rows: list[list[str]]  # the name in each cell, the notes too
    notes_format: NotesFormat


class _Layout(Struct, frozen=True):
    """One way in which a plate fits on a paper."""

    paper: str
    width: float
    height: float
    grid: Grid
    notes: Notes
    scales: ChosenScales

    @property
    def score(self) -> float:
        bonus = LANDSCAPE_BONUS if self.width > self.height else 0.0
        return round(self.scales.score + bonus - EMPTY_NOTES_PENALTY * self.notes.empty_share, 6)


def lay_out(plate: Plate, setup: SheetSetup) -> Sheet:
    """The plate on the paper that was asked for, or else on the smallest from A3 up that holds it."""
    figures = {figure.name: MeasuredFigure(figure, plate.letter(figure)) for figure in plate.figures}
    papers = list(PAPERS)
    first = papers.index(setup.paper or STANDARD_PAPER)
    for paper in papers[first:]:
        layout = _best_layout(plate, setup, figures, paper)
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


def _best_layout(plate: Plate, setup: SheetSetup, figures: Mapping[str, MeasuredFigure], paper: str) -> _Layout | None:
    long_side, _, enlargement = PAPERS[paper]
    size_factor = long_side / PAPERS[STANDARD_PAPER].long_side / enlargement
    polygon_factor = POLYGON_ON_SMALL_PAPER if paper in SMALL_PAPERS else size_factor
    for terms in _terms_in_turn(plate, setup, paper):
        fitter = ScaleFitter(
            figures.values(),
            preferred_size_factor=size_factor,
            least_size_factor=terms.least_size_factor,
            polygon_factor=polygon_factor if terms.has_large_polygon else 0.0,
            enlargement=enlargement,
        )
        shown = plate if terms.has_steps else structs.replace(plate, steps=())
        layouts = list(_layouts_that_fit(shown, setup, figures, paper, terms, fitter))
        if layouts:
            return max(layouts, key=lambda layout: layout.score)
    return None


def _terms_in_turn(plate: Plate, setup: SheetSetup, paper: str) -> Iterator[_Terms]:
    """What gives way, in order: the diagrams' size, the steps, the force polygon's size, and a series' orientation."""
    has_polygon = any(figure.scales[X].least_polygon for figure in plate.figures)
    is_chosen = paper == setup.paper
    for orientations in _orientations_in_turn(setup, is_chosen):
        for has_large_polygon in (True, False) if has_polygon else (False,):
            may_lose_steps = bool(plate.steps) and (has_large_polygon or is_chosen)
            for has_steps in (True, False) if may_lose_steps else (True,):
                for least_size_factor in (1.0, SHRUNK):
                    yield _Terms(orientations, least_size_factor, has_large_polygon, has_steps)
        if is_chosen:
            yield _Terms(orientations, CRAMPED, has_large_polygon=False, has_steps=False, is_cramped=True)


def _orientations_in_turn(setup: SheetSetup, paper_is_chosen: bool) -> list[list[str]]:
    if setup.orientation:
        return [[setup.orientation]]
    if not setup.in_series:
        return [["landscape", "portrait"]]
    return [["landscape"], ["portrait"]] if paper_is_chosen else [["landscape"]]


def _layouts_that_fit(
    plate: Plate,
    setup: SheetSetup,
    figures: Mapping[str, MeasuredFigure],
    paper: str,
    terms: _Terms,
    fitter: ScaleFitter,
) -> Iterator[_Layout]:
    long_side, short_side, enlargement = PAPERS[paper]
    stated_scales = _stated_scales(plate)
    notes_by_format: dict[NotesFormat, Notes] = {}
    is_compact = terms.is_cramped or paper in SMALL_PAPERS
    for orientation in terms.orientations:
        width, height = (long_side, short_side) if orientation == "landscape" else (short_side, long_side)
        room_width = width / enlargement - 2 * (MARGIN + INSET + PADDING)
        room_height = height / enlargement - 2 * (MARGIN + INSET + PADDING)
        border_width = room_width + 2 * PADDING
        for rows, notes_format in _arrangements(plate, border_width, landscape=width > height):
            if notes_format not in notes_by_format:
                notes_by_format[notes_format] = Notes(plate, setup, notes_format, stated_scales, is_compact)
            notes = notes_by_format[notes_format]
            if not notes.tables_fit:
                continue
            is_beside = all(NOTES in row for row in rows)  # then nothing can stand above them
            notes_area = notes.width * (room_height if is_beside else notes.height)
            if plate.steps and paper in SMALL_PAPERS and notes_area > MOST_FOR_NOTES * width * height:
                continue
            # Notes in several columns run from border to border, through the padding on both sides.
            notes_width = notes.width - 2 * PADDING if notes_format.column_count > 1 else notes.width
            grid = Grid(rows, figures, (notes_width, notes.height))
            scales = fitter.fit(grid, (room_width, room_height))
            if scales is not None:
                yield _Layout(paper, width, height, grid, notes, scales)


def _stated_scales(plate: Plate) -> set[Scale]:
    """The scales that get a bar in the title block."""
    scales: set[Scale] = set()
    for figure in plate.figures:
        scales.update(figure.scales)
        scales.update(overlay.scale for overlay in figure.overlay_scales)
    return {scale for scale in scales if scale.name}


def _arrangements(plate: Plate, border_width: float, landscape: bool) -> Iterator[_Arrangement]:
    """Each of the plate's grids, with each place and format that the notes may take in it."""
    for text in plate.arrangements:
        rows = [row.split() for row in text.split("/")]
        if NOTES in text:
            yield _Arrangement(rows, NARROW_NOTES)
            yield _Arrangement(rows, WIDE_NOTES)
            continue
        notes_below = [*rows, [NOTES] * len(rows[0])]
        for notes_format in _full_width_notes(border_width):
            yield _Arrangement(notes_below, notes_format)
        if landscape:
            notes_beside = [[*row, NOTES] for row in rows]
            yield _Arrangement(notes_beside, NARROW_NOTES)


def _full_width_notes(border_width: float) -> list[NotesFormat]:
    """As few columns as can be read. If they are fewer than three, one more too, which lets the scales stand apart."""
    fewest = math.ceil(border_width / WIDEST_COLUMN)
    counts = [fewest, 3] if fewest < 3 and border_width / 3 > NARROWEST_COLUMN else [fewest]
    return [NotesFormat(border_width / count, count) for count in counts]


def _draw_sheet(plate: Plate, setup: SheetSetup, layout: _Layout) -> Sheet:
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
) -> list[Mark]:
    """The figures with their captions, projection lines and labels, which keep off the `reserved` boxes."""
    marks: list[Mark] = []
    labels: list[Label] = []
    for measured in grid.figures:
        placement = placements[measured.figure]
        marks += _caption(measured, factors, placement)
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


def _caption(measured: MeasuredFigure, factors: Factors, placement: Placement) -> Iterator[Mark]:
    """The figure's letter and its caption, centred above it."""
    caption = measured.caption(factors)
    origin_x, origin_y = placement.shift
    figure_left, figure_right = measured.limits(X, factors)
    _, top = measured.limits_with_caption(Y, factors)
    left = origin_x + (figure_left + figure_right - caption.width) / 2
    first_baseline = origin_y + top - lettering.NORMAL

    if caption.lines and measured.letter:
        yield text_at(measured.letter, (left, first_baseline), lettering.LARGE, pen=pens.LETTERING)
    for index, line in enumerate(caption.lines):
        baseline = first_baseline - index * CAPTION_LINE_HEIGHT
        yield text_at(line, (left + measured.caption_indent, baseline), lettering.NORMAL, pen=pens.LETTERING)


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
