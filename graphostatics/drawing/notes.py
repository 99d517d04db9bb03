"""The written part of a plate: steps, tables, remarks, the verdict and the title block. Lengths are millimetres."""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from graphostatics.drawing import pens
from graphostatics.drawing.blocks import (
    BASELINE,
    HEAVY_RULE,
    LINE_HEIGHT,
    Block,
    blank,
    heading,
    level_rule,
    paragraph,
    scale_row_height,
    scale_rows,
    table_block,
)
from graphostatics.drawing.lettering import LARGE, NORMAL
from graphostatics.drawing.marks import ALIGN_RIGHT, Mark, Stroke, text_at
from graphostatics.drawing.plate import Plate, SheetSetup
from graphostatics.drawing.scales import Scale
from graphostatics.geometry.plane import Array, array, xy

SIDE_PADDING = 3.5  # of a column
END_PADDING = 1.5  # above and below the text of a column
STEP_NUMBER_RIGHT = 3.4
STEP_INDENT = 4.6
TITLE_SIZE = LARGE + 0.8
PLATE_HEADING_SIZE = NORMAL + 0.4
LEAST_SPACE_BETWEEN_RULES = 5.0
LONGEST_PAPER_NAME = "Letter"  # stands in for the paper until that is chosen


class NotesFormat(NamedTuple):
    column_width: float
    column_count: int


class _Flow(NamedTuple):
    """The blocks, shared out among columns of one height."""

    height: float
    columns: list[list[Block]]


class Notes:
    """The notes of a plate, flowed into columns of one width. The title block ends the last column."""

    def __init__(self, plate: Plate, setup: SheetSetup, format: NotesFormat, scales: Collection[Scale]) -> None:
        """`scales` are those that will get a bar in the title block."""
        self._plate = plate
        self._setup = setup
        self._scales = scales
        self._column_width = format.column_width
        self._column_count = format.column_count
        self._text_width = format.column_width - 2 * SIDE_PADDING
        self.width = format.column_width * format.column_count

    @property
    def height(self) -> float:
        return self._flow.height

    @property
    def tables_fit(self) -> bool:
        """Whether no table is wider than a column."""
        return all(block.width <= self._text_width + 0.01 for block in self._blocks)

    def marks(self, box: Array, scale_values: Mapping[Scale, float], enlargement: float, paper: str) -> Iterator[Mark]:
        """The notes within a box (left, bottom, right, top) at the lower right corner of the border."""
        left, bottom, right, top = box
        yield Stroke(HEAVY_RULE, [array([(left, bottom), (left, top), (right, top)])])
        for index, blocks in enumerate(self._flow.columns):
            x = left + index * self._column_width + SIDE_PADDING
            y = top - END_PADDING
            for block in blocks:
                yield from block.at(xy(x, y))
                y -= block.height
        for index in range(1, self._column_count):
            x = left + index * self._column_width
            yield Stroke(pens.NOTE, [array([(x, bottom), (x, top)])])

        scales = scale_rows(scale_values, enlargement, self._text_width, self._setup.say)
        title_block = self._title_block(scales, paper)
        corner = xy(right - self._column_width + SIDE_PADDING, bottom + title_block.height)
        top_rule, *contents = title_block.at(corner)
        space_above = top - bottom - title_block.height
        if space_above >= LEAST_SPACE_BETWEEN_RULES:  # otherwise the notes' own rule closes the title block
            yield top_rule
        yield from contents

    @cached_property
    def _blocks(self) -> list[Block]:
        """All but the title block, in the order of reading. A block is never split between columns."""
        blocks = [self._step(number, text) for number, text in enumerate(self._plate.steps, start=1)]
        if blocks:
            say = self._setup.say
            blocks[0] = heading(say("The construction"), self._text_width) + blocks[0]
        blocks += [table_block(table, self._text_width) for table in self._plate.tables]
        blocks += [paragraph(remark, self._text_width) for remark in self._plate.remarks]
        if self._plate.verdict:
            blocks.append(self._verdict())
        return blocks

    def _step(self, number: int, text: str) -> Block:
        numeral = text_at(f"{number}.", (STEP_NUMBER_RIGHT, -BASELINE * LINE_HEIGHT), align=ALIGN_RIGHT, step=number)
        body = paragraph(text, self._text_width, indent=STEP_INDENT, step=number)
        return Block([numeral, *body.marks], body.height)

    def _verdict(self) -> Block:
        title, *texts = self._plate.verdict
        block = heading(title, self._text_width)
        for text in texts:
            block += paragraph(text, self._text_width)
        return block

    def _title_block(self, scales: Block, paper: str) -> Block:
        """Three fields, each under a rule: what is drawn; the scales; and the source, units and paper."""
        setup = self._setup
        say = setup.say
        room = self._text_width

        title = paragraph(setup.title, room, TITLE_SIZE) if setup.title else blank()
        subject = paragraph(self._plate.heading, room, PLATE_HEADING_SIZE)
        if setup.structure:
            subject += paragraph(setup.structure, room)
        units = say("Units {units}", units=setup.units) if setup.units else ""
        particulars = [text for text in (self._plate.source, units, paper) if text]
        foot = paragraph("  ·  ".join(particulars), room)

        block = blank()
        for pen, contents in ((HEAVY_RULE, title + subject), (pens.NOTE, scales), (pens.NOTE, foot)):
            rule = level_rule(-SIDE_PADDING, room + SIDE_PADDING, 0.0, pen)
            block += Block([rule], height=1.4) + contents + blank(0.4)
        return block

    @cached_property
    def _flow(self) -> _Flow:
        """The lowest columns that hold everything, found by raising them a millimetre at a time."""
        scales_height = sum(scale_row_height(scale, self._text_width) for scale in self._scales)
        title_height = self._title_block(blank(scales_height), LONGEST_PAPER_NAME).height + END_PADDING
        block_heights = [block.height for block in self._blocks]

        # No column can be lower than the title block, than any other block, or than an even share of them all.
        even_share = (sum(block_heights) + title_height) / self._column_count
        padded_heights = [block_height + 2 * END_PADDING for block_height in block_heights]
        height = max(title_height + END_PADDING, even_share, *padded_heights)
        while True:
            columns, last_column_height = self._fill_columns(height)
            has_spare_column = len(columns) < self._column_count
            title_fits_below = len(columns) == self._column_count and last_column_height + title_height <= height
            if has_spare_column or title_fits_below:
                return _Flow(height, columns)
            height += 1.0

    def _fill_columns(self, height: float) -> tuple[list[list[Block]], float]:
        """The blocks in as many columns of this height as they need, and how far the last is filled."""
        columns: list[list[Block]] = [[]]
        filled = 2 * END_PADDING
        for block in self._blocks:
            if filled + block.height > height:
                columns.append([])
                filled = 2 * END_PADDING
            columns[-1].append(block)
            filled += block.height
        return columns, filled
