"""Blocks of written matter, which are stacked into notes and pages: paragraphs, tables and scale bars.

Lengths are millimetres, and `room` is the width that a block may take.
"""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.drawing import pens
from graphostatics.drawing.lettering import NORMAL, SMALL, width, wrapped
from graphostatics.drawing.marks import (
    ALIGN_CENTRE,
    ALIGN_LEFT,
    ALIGN_RIGHT,
    Mark,
    Stroke,
    rectangle,
    text_at,
    transformed,
)
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.scales import Scale, round_below
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.tables import Table

Cell: TypeAlias = list[str]  # its lines

HEAVY_RULE = pens.NOTE.but(weight=0.35)
LINE_HEIGHT = 3.7  # of small lettering
BASELINE = 0.75  # below the top of its line, in line heights
PARAGRAPH_GAP = 0.7
HEADING_SIZE = NORMAL + 0.2

# Tables
CELL_BASELINE = 0.78
LEAST_COLUMN_GAP = 3.2
RULE_OVERHANG = 1  # beyond the outer columns
GAP_ABOVE_RULE = 0.6
GAP_BELOW_RULE = 0.4

# Scale bars, with their levels below the top of the block
BAR_BLOCK_HEIGHT = 7.0
BAR_NUMBERS_LEVEL = -3.0
BAR_TICKS_LEVEL = -3.7
BAR_TOP = -4.3
BAR_BOTTOM = -5.2
BAR_LENGTHS = (1, 2, 3, 4, 5, 6, 8)  # times a power of ten
BAR_DIVISIONS = {"1": 5, "2": 4, "3": 3, "4": 4, "5": 5, "6": 6, "8": 4}  # by the first digit of the length
LEAST_ROOM_FOR_BAR = 8.0
LEAST_ROOM_BESIDE_WORDS = 30.0
WIDEST_BAR_BESIDE_WORDS = 64.0
WIDEST_BAR_BELOW_WORDS = 60.0
COMPACT_ROW_HEIGHT = 3.9
WIDEST_COMPACT_BAR = 30.0


class Block(Struct, frozen=True, eq=False):
    """Marks that hang below and right of the origin. `upper + lower` stacks two blocks."""

    marks: Sequence[Mark]
    height: float
    width: float = 0.0  # given only for a table, which can be wider than its room

    def at(self, corner: Array) -> list[Mark]:
        """The marks, with the block's upper left corner at this point."""
        return [transformed(mark, corner) for mark in self.marks]

    def __add__(self, other: "Block") -> "Block":
        marks = [*self.marks, *other.at(xy(0.0, -self.height))]
        return Block(marks, self.height + other.height, max(self.width, other.width))


def blank(height: float = 0.0) -> Block:
    return Block([], height)


def level_rule(left: float, right: float, y: float, pen: Pen) -> Stroke:
    return Stroke(pen, [array([(left, y), (right, y)])])


def paragraph(text: str, room: float, size: float = SMALL, indent: float = 0.0, step: int = 0) -> Block:
    lines = wrapped(text, size, room - indent)
    line_height = LINE_HEIGHT * size / SMALL
    marks = []
    for index, line in enumerate(lines):
        baseline = -line_height * (index + BASELINE)
        marks.append(text_at(line, (indent, baseline), size, step=step))
    return Block(marks, line_height * len(lines) + PARAGRAPH_GAP)


def heading(text: str, room: float) -> Block:
    return blank(1.6) + paragraph(text, room, HEADING_SIZE)


def table_block(table: Table, room: float = 0.0, widest_name: float = 42.0) -> Block:
    """A table under its title, ruled above, below and under the headings. It is spread to fill `room`.

    Columns of words are set flush left, and broken into lines at `widest_name`. Numbers are set flush right.
    A heading's unit stands on a line of its own.
    """
    head = [text.split("\n") for text in table.headings]
    body = [_cells(row, table.text_columns, widest_name) for row in table.rows]
    widths = array([_column_width(column) for column in zip(head, *body, strict=True)])
    spare_width = room - widths.sum() - 2 * RULE_OVERHANG
    gap = max(spare_width / max(1, len(widths) - 1), LEAST_COLUMN_GAP)
    rights = np.cumsum(widths + gap) - gap + RULE_OVERHANG
    lefts = rights - widths
    table_width = float(rights[-1] + RULE_OVERHANG)

    y = -GAP_BELOW_RULE
    marks = _row_marks(head, y, lefts, rights, table.text_columns)
    y -= _row_height(head)
    middle_rule = y - GAP_ABOVE_RULE
    y -= GAP_ABOVE_RULE + GAP_BELOW_RULE
    for row in body:
        marks += _row_marks(row, y, lefts, rights, table.text_columns)
        y -= _row_height(row)
    marks.append(level_rule(0, table_width, 0.0, HEAVY_RULE))
    marks.append(level_rule(0, table_width, middle_rule, pens.NOTE))
    marks.append(level_rule(0, table_width, y - GAP_ABOVE_RULE, HEAVY_RULE))

    title = heading(table.title, max(room, table_width)) if table.title else blank(1.8)
    return title + Block(marks, height=2.2 - y, width=table_width)


def _cells(row: Sequence[str], word_columns: int, widest_name: float) -> list[Cell]:
    words = [wrapped(text, SMALL, widest_name) for text in row[:word_columns]]
    numbers = [[text] for text in row[word_columns:]]
    return words + numbers


def _column_width(column: Sequence[Cell]) -> float:
    widest = 0.0
    for cell in column:
        for line in cell:
            widest = max(widest, width(line, SMALL))
    return widest


def _row_height(row: Sequence[Cell]) -> float:
    line_counts = [len(cell) for cell in row]
    return LINE_HEIGHT * max(1, *line_counts)


def _row_marks(row: Sequence[Cell], top: float, lefts: Array, rights: Array, word_columns: int) -> list[Mark]:
    marks: list[Mark] = []
    for column, cell in enumerate(row):
        if column < word_columns:
            x = lefts[column]
            align = ALIGN_LEFT
        else:
            x = rights[column]
            align = ALIGN_RIGHT
        for index, line in enumerate(cell):
            if line:
                baseline = top - LINE_HEIGHT * (index + CELL_BASELINE)
                marks.append(text_at(line, (x, baseline), align=align))
    return marks


def scale_bar(scale: Scale, value: float, enlargement: float, room: float, say: Translator) -> Block:
    """A chequered bar of a round length, with its numbers above."""
    millimetres_per_unit = _millimetres_per_unit(scale, value, enlargement)
    room_for_bar = max(room - width(f" {scale.unit}", SMALL) - 4, LEAST_ROOM_FOR_BAR)
    length = round_below(room_for_bar / millimetres_per_unit, BAR_LENGTHS)  # in the scale's unit
    x = _bar_divisions(length, millimetres_per_unit)
    divisions = len(x) - 1
    ticks = np.stack([xy(x, BAR_TOP), xy(x, BAR_TICKS_LEVEL)], axis=1)
    marks = [*_chequers(x, BAR_BOTTOM, BAR_TOP), Stroke(pens.NOTE, ticks)]

    # Where the numbers would crowd, only the two ends get one. The last is followed by the unit.
    numbers = [say.short(length * index / divisions) for index in range(divisions + 1)]
    division_width = x[1]
    all_fit = max(width(number, SMALL) for number in numbers) + 1.5 < division_width
    for index in range(divisions if all_fit else 1):
        marks.append(text_at(numbers[index], (x[index], BAR_NUMBERS_LEVEL), align=ALIGN_CENTRE))
    last_number_left = x[-1] - width(numbers[-1], SMALL) / 2
    marks.append(text_at(f"{numbers[-1]} {scale.unit}".rstrip(), (last_number_left, BAR_NUMBERS_LEVEL)))
    return Block(marks, BAR_BLOCK_HEIGHT)


def _in_words(values: Mapping[Scale, float], say: Translator) -> dict[Scale, str]:
    return {scale: f"{scale.name}  {scale.statement(value, say)}" for scale, value in values.items()}


def _millimetres_per_unit(scale: Scale, value: float, enlargement: float) -> float:
    """Of the unit in which its bar is numbered."""
    return scale.millimetres_per_unit(value) * scale.unit_size / enlargement


def _bar_divisions(length: float, millimetres_per_unit: float) -> Array:
    first_digit = f"{length:e}"[0]
    return np.linspace(0, length * millimetres_per_unit, BAR_DIVISIONS[first_digit] + 1)


def _chequers(x: Array, bottom: float, top: float) -> list[Mark]:
    fields = [rectangle(left, bottom, right, top) for left, right in pairwise(x)]
    return [Stroke(pens.NOTE, fields[::2], closed=True, fill="ink"), Stroke(pens.NOTE, fields[1::2], closed=True)]


def compact_scale_rows(values: Mapping[Scale, float], enlargement: float, room: float, say: Translator) -> Block:
    """Each scale on one line: in words, and as a bar with its length behind it if there is room."""
    words = _in_words(values, say)
    bar_left = max((width(text, SMALL) for text in words.values()), default=0.0) + 3
    baseline = -BASELINE * COMPACT_ROW_HEIGHT
    rows = blank()
    for scale, value in values.items():
        marks: list[Mark] = [text_at(words[scale], (0, baseline))]
        millimetres_per_unit = _millimetres_per_unit(scale, value, enlargement)
        room_for_bar = min(room - bar_left - width(f" 000000 {scale.unit}", SMALL), WIDEST_COMPACT_BAR)
        if room_for_bar >= LEAST_ROOM_FOR_BAR:
            length = round_below(room_for_bar / millimetres_per_unit, BAR_LENGTHS)
            x = bar_left + _bar_divisions(length, millimetres_per_unit)
            marks += _chequers(x, baseline + 0.3, baseline + 1.2)
            marks.append(text_at(f"{say.short(length)} {scale.unit}".rstrip(), (x[-1] + 1.2, baseline)))
        rows += Block(marks, COMPACT_ROW_HEIGHT)
    return rows


def _bar_goes_below(scale: Scale, room: float) -> bool:
    """Whether a scale's bar must stand below its words. This is settled before the scale's value is."""
    widest_words = width(f"{scale.name}  1 cm = 0000 {scale.unit}", SMALL)
    return room - widest_words < LEAST_ROOM_BESIDE_WORDS


def scale_row_height(scale: Scale, room: float) -> float:
    """The height to keep for a scale in `scale_rows`, whatever its value will be."""
    if _bar_goes_below(scale, room):
        return BAR_BLOCK_HEIGHT + (LINE_HEIGHT + PARAGRAPH_GAP)
    return BAR_BLOCK_HEIGHT


def scale_rows(values: Mapping[Scale, float], enlargement: float, room: float, say: Translator) -> Block:
    """Each scale in words, with its bar beside them or, in a narrow place, below them."""
    words = _in_words(values, say)
    widths_before_bars = [width(text, SMALL) for scale, text in words.items() if not _bar_goes_below(scale, room)]
    bar_left = max(widths_before_bars, default=0.0) + 4

    rows = blank()
    for scale, value in values.items():
        if _bar_goes_below(scale, room):
            indent = 1.0  # for the half of the zero that stands left of the bar
            bar = scale_bar(scale, value, enlargement, min(room, WIDEST_BAR_BELOW_WORDS) - indent, say)
            rows += paragraph(words[scale], room) + Block(bar.at(xy(indent, 0.0)), BAR_BLOCK_HEIGHT)
        else:
            bar = scale_bar(scale, value, enlargement, min(room - bar_left, WIDEST_BAR_BESIDE_WORDS), say)
            statement = text_at(words[scale], (0, BAR_BOTTOM))
            rows += Block([statement, *bar.at(xy(bar_left, 0.0))], BAR_BLOCK_HEIGHT)
    return rows
