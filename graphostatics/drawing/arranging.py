"""The best way to set a plate on one paper.

Every arrangement is fitted with round scales, with each place that the notes may take, and the best score wins. If none
fits, the terms are eased one by one. Lengths are millimetres.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct, structs

from graphostatics.drawing.fitting import ChosenScales, ScaleFitter
from graphostatics.drawing.grid import NOTES, Grid
from graphostatics.drawing.measure import MeasuredFigure, X
from graphostatics.drawing.notes import Notes, NotesFormat
from graphostatics.drawing.paper import INSET, MARGIN, PADDING, PAPERS, SMALL_PAPERS, STANDARD_PAPER
from graphostatics.drawing.plate import Plate, SheetSetup
from graphostatics.drawing.scales import Scale

NARROW_NOTES = NotesFormat(column_width=96.0, column_count=1)
WIDE_NOTES = NotesFormat(column_width=124.0, column_count=1)
NARROWEST_COLUMN = 85.0
WIDEST_COLUMN = 140.0  # of notes that run along the foot of the sheet
SHRUNK = 0.6  # of their least size: so small may figures get before a larger paper is taken
CRAMPED = 0.35  # the same, before the paper that was asked for is refused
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


class Layout(Struct, frozen=True):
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


def best_layout(plate: Plate, setup: SheetSetup, figures: Mapping[str, MeasuredFigure], paper: str) -> Layout | None:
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
) -> Iterator[Layout]:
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
                yield Layout(paper, width, height, grid, notes, scales)


def _stated_scales(plate: Plate) -> set[Scale]:
    """The scales that get a bar in the title block."""
    scales: set[Scale] = set()
    for figure in plate.figures:
        scales.update(figure.scales)
        scales.update(overlay.scale for overlay in figure.overlay_scales)
    return {scale for scale in scales if scale.name}


def _arrangements(plate: Plate, border_width: float, landscape: bool) -> Iterator[_Arrangement]:
    """Each of the plate's grids, with each place and format that the notes may take in it."""
    for text in plate.arrangements if landscape else [*plate.arrangements, *plate.upright_arrangements]:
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
