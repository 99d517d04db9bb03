"""Setting a table as strips. It may go on over pages, under its repeated headings."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from msgspec import Struct, structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.blocks import HEAVY_RULE, Block, blank, level_rule
from graphostatics.drawing.marks import ALIGN_LEFT, ALIGN_RIGHT, text_at
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.report.document import ReportTable
from graphostatics.drawing.report.pagination import Strip, kept_together
from graphostatics.drawing.report.text import BASELINE, CAPTION_SIZE, DISPLAY_SPACE, LEADING, Column, tied, wrapped
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, array

Cell: TypeAlias = list[str]  # its lines

TABLE_SIZE = 3.2
RULE_OVERHANG = 1.0  # beyond the outer columns
RULE_PADDING = 0.7  # between a rule and the lettering
ROW_PADDING = 0.8  # under each row of a table in which cells are broken into lines
LEAST_GAP = 3.0  # between columns
WIDEST_GAP = 16.0  # a numbered table of few columns is not spread over the page
NEARLY_FULL = 0.75  # of the page's width: a table that takes more is spread after all
LONGEST_WORD = 32.0  # a longer one is broken rather than widen its column
SHORTEST_LINE = 22.0  # a table is rather cut in two than have its words broken into shorter lines
LONGEST_NUMBER = 45.0  # a longer cell is broken like words
ROUNDING_ROOM = 0.01  # so that a cell fits the column that was measured by it
NAME_SHARE = 0.48  # of a table of values, for what they are

LEAST_ROWS = 3  # on either side of a break
SHORT_TABLE = 10  # rows: it is never broken
MOST_LINES = 12  # of a strip; a taller row is several


def table_strips(table: ReportTable, column: Column, say: Translator) -> list[Strip]:
    """A table that is too wide is set in parts, one under another."""
    size = lettering.SMALL if table.is_small else max(TABLE_SIZE * column.scale, lettering.SMALL)
    continued = say("{title} (continued)", title=table.title) if table.title else ""
    strips = []
    for index, part in enumerate(_parts(table, size, column.width)):
        caption = _caption(table.label, continued if index else table.title, column)
        later_caption = _caption(table.label, continued, column)
        grid = _Grid.of(part, size, column.width)
        head = grid.head()
        first, *others = grid.rows(repeated_head=later_caption + head)
        opening = structs.replace(
            first, block=caption + head + first.block, space_before=DISPLAY_SPACE * column.em, repeated_head=None
        )
        least_rows = SHORT_TABLE if len(others) < SHORT_TABLE else LEAST_ROWS
        strips += kept_together([opening, *others], least_rows, LEAST_ROWS)
    return strips


def _caption(label: str, title: str, column: Column) -> Block:
    if not title:
        return blank()
    lines = column.labelled(label, title, CAPTION_SIZE * column.scale)
    return sum((line.block for line in lines), blank()) + blank(RULE_PADDING)


class _Widths(NamedTuple):
    """Three for each column, of which each is at least the one before."""

    least: Array
    cells_unbroken: Array
    headings_unbroken: Array


def _widths_of(table: ReportTable, size: float) -> _Widths:
    columns = []
    for index, holds_words in enumerate(table.holds_words):
        heading = table.headings[index] if table.headings else ""
        cells = {row[index] for row in table.rows}
        widest_cell = max((lettering.width(cell, size) for cell in cells), default=0.0)
        is_breakable = holds_words or widest_cell > LONGEST_NUMBER
        texts = [heading, *(cells if is_breakable else ())]
        longest_word = max(lettering.width(word, size) for text in texts for word in tied(text).split(" "))
        least = max(min(longest_word, LONGEST_WORD), 0.0 if is_breakable else widest_cell)
        widest_heading = max(lettering.width(line, size) for line in heading.split("\n"))
        columns.append(np.maximum.accumulate([least, widest_cell, min(widest_heading, LONGEST_WORD)]))
    return _Widths(*array(columns).T + ROUNDING_ROOM)


def _room_for_cells(column_count: int, width: float) -> float:
    return width - 2 * RULE_OVERHANG - LEAST_GAP * (column_count - 1)


def _parts(table: ReportTable, size: float, width: float) -> Iterator[ReportTable]:
    """A wide table is halved until each part fits."""
    widths = _widths_of(table, size)
    needed = np.clip(SHORTEST_LINE, widths.least, widths.cells_unbroken)
    count = len(needed)
    keys = table.key_columns
    if count - keys < 2 or needed.sum() <= _room_for_cells(count, width):
        yield table
        return
    middle = (keys + count + 1) // 2
    for columns in (range(middle), [*range(keys), *range(middle, count)]):
        half = structs.replace(
            table,
            headings=[table.headings[index] for index in columns],
            rows=[[row[index] for index in columns] for row in table.rows],
            holds_words=[table.holds_words[index] for index in columns],
        )
        yield from _parts(half, size, width)


def _column_widths(table: ReportTable, size: float, width: float) -> Array:
    room = _room_for_cells(len(table.holds_words), width)
    if not table.headings:
        return room * array([NAME_SHARE, 1 - NAME_SHARE])
    widths = _widths_of(table, size)
    if widths.least.sum() >= room:
        return widths.least * room / widths.least.sum()
    for narrow, wide in pairwise(widths):
        if wide.sum() > room:
            return _widened(narrow, wide, room)
    return widths.headings_unbroken


def _widened(narrow: Array, wide: Array, room: float) -> Array:
    """The room that is left goes to all columns alike, so that those which want little get all of it."""
    wanted = wide - narrow
    levels = np.sort([0.0, *wanted])
    given = [np.minimum(wanted, level).sum() for level in levels]
    return narrow + np.minimum(wanted, np.interp(room - narrow.sum(), given, levels))


class _Grid(Struct, frozen=True):
    """A table with the places of its columns."""

    table: ReportTable
    size: float
    lefts: list[float]
    widths: list[float]

    @classmethod
    def of(cls, table: ReportTable, size: float, room: float) -> "_Grid":
        widths = _column_widths(table, size, room)
        spare = room - 2 * RULE_OVERHANG - widths.sum()
        gap_count = max(1, len(widths) - 1)
        is_narrow = widths.sum() + gap_count * WIDEST_GAP < NEARLY_FULL * room
        gap = WIDEST_GAP if is_narrow and table.label else spare / gap_count
        lefts = RULE_OVERHANG + np.cumsum(widths + gap) - widths - gap
        return cls(table, size, lefts.tolist(), widths.tolist())

    def head(self) -> Block:
        """The headings between two rules. Their names end on one line, and their units share the next."""
        top = self._rule(HEAVY_RULE, above=0.0)
        if not any(self.table.headings):
            return top
        names, _, units = zip(*(heading.partition("\n") for heading in self.table.headings), strict=True)
        cells = self._cells(names)
        line_count = max(map(len, cells))
        block = top + self._lines([[""] * (line_count - len(cell)) + cell for cell in cells])
        if any(units):
            block += self._lines(self._cells(units))
        return block + self._rule(pens.NOTE)

    def rows(self, repeated_head: Block) -> list[Strip]:
        rows = [self._cells(row) for row in self.table.rows]
        padding = ROW_PADDING if any(len(cell) > 1 for row in rows for cell in row) else 0.0
        blocks = []
        for row in rows:
            for first in range(0, max(1, *map(len, row)), MOST_LINES):
                blocks.append(self._lines([cell[first : first + MOST_LINES] for cell in row]))
            blocks[-1] += blank(padding)
        *inner, last = blocks or [blank()]
        at_break = self._rule(pens.NOTE)
        strips = [Strip(block, repeated_head=repeated_head, closing_rule=at_break) for block in inner]
        return [*strips, Strip(last + self._rule(HEAVY_RULE), repeated_head=repeated_head)]

    def _cells(self, row: Sequence[str]) -> list[Cell]:
        return [wrapped(text, self.size, width) for text, width in zip(row, self.widths, strict=True)]

    def _lines(self, cells: Sequence[Cell]) -> Block:
        marks = []
        for cell, left, width, holds_words in zip(cells, self.lefts, self.widths, self.table.holds_words, strict=True):
            align = ALIGN_LEFT if holds_words else ALIGN_RIGHT
            for index, line in enumerate(cell):
                baseline = -self.size * (BASELINE + LEADING * index)
                if line:
                    marks.append(text_at(line, (left + align * width, baseline), self.size, align))
        return Block(marks, LEADING * self.size * max(1, *map(len, cells)))

    def _rule(self, pen: Pen, above: float = RULE_PADDING) -> Block:
        right = self.lefts[-1] + self.widths[-1] + RULE_OVERHANG
        return Block([level_rule(0.0, right, -above, pen)], above + RULE_PADDING)
