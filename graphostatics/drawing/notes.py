"""The written part of a plate: steps, tables, remarks, the verdict and the title block. Lengths are millimetres."""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from graphostatics.drawing import pens
from graphostatics.drawing.blocks import (
    BASELINE,
    COMPACT_ROW_HEIGHT,
    HEAVY_RULE,
    LINE_HEIGHT,
    Block,
    blank,
    compact_scale_rows,
    heading,
    level_rule,
    paragraph,
    scale_row_height,
    scale_rows,
    table_block,
)
from graphostatics.drawing.lettering import LARGE, NORMAL
from graphostatics.drawing.marks import ALIGN_RIGHT, Mark, Stroke, text_at
from graphostatics.drawing.pens import Pen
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
    """The blocks, shared out among columns of one height. The last column may be empty but for the title block."""

    height: float
    columns: list[list[Block]]
    scales_apart: bool  # they stand at the foot of the column before the title block


class Notes:
    """The notes of a plate, flowed into columns of one width. The title block ends the last column."""

    def __init__(
        self, plate: Plate, setup: SheetSetup, format: NotesFormat, scales: Collection[Scale], compact: bool
    ) -> None:
        """`scales` are those that will get a bar in the title block; a `compact` one, on a small sheet."""
        self._plate = plate
        self._setup = setup
        self._scales = scales
        self._compact = compact
        self._column_width = format.column_width
        self._column_count = format.column_count
        self._text_width = format.column_width - 2 * SIDE_PADDING

    @property
    def width(self) -> float:
        """Columns for which there is no text are left out."""
        return self._column_width * len(self._flow.columns)

    @property
    def empty_share(self) -> float:
        """How much of the panel holds nothing."""
        filled = sum(block.height for block in self._blocks) + self._title_height + self._scales_height
        return 1 - filled / (self.height * len(self._flow.columns))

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
        for index in range(1, len(self._flow.columns)):
            x = left + index * self._column_width
            yield Stroke(pens.NOTE, [array([(x, bottom), (x, top)])])

        rows = compact_scale_rows if self._compact else scale_rows
        scales = self._scales_field(rows(scale_values, enlargement, self._text_width, self._setup.say))
        last_column = right - self._column_width
        if self._flow.scales_apart:
            yield from self._at_foot(scales, last_column - self._column_width, bottom, top)
            scales = blank()
        title_block = self._title_block(scales, paper)
        if not self._flow.columns[-1]:  # it then fills the column
            title_block = self._title_block(scales, paper, spare_height=top - bottom - title_block.height)
        yield from self._at_foot(title_block, last_column, bottom, top)

    @staticmethod
    def _at_foot(fields: Block, left: float, bottom: float, top: float) -> Iterator[Mark]:
        top_rule, *contents = fields.at(xy(left + SIDE_PADDING, bottom + fields.height))
        space_above = top - bottom - fields.height
        if space_above >= LEAST_SPACE_BETWEEN_RULES:  # otherwise the notes' own rule closes the fields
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

    def _title_block(self, scales: Block, paper: str, spare_height: float = 0.0) -> Block:
        """What is drawn; the field of the scales, unless it stands apart; and the source, units and paper."""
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

        return (
            self._field(HEAVY_RULE, blank(spare_height / 2) + title + subject + blank(spare_height / 2))
            + scales
            + self._field(pens.NOTE, foot)
        )

    def _field(self, pen: Pen, contents: Block) -> Block:
        rule = level_rule(-SIDE_PADDING, self._text_width + SIDE_PADDING, 0.0, pen)
        return Block([rule], height=1.4) + contents + blank(0.4)

    def _scales_field(self, rows: Block) -> Block:
        """A chart has none: its axes carry its scales."""
        return self._field(pens.NOTE, rows) if self._scales else blank()

    @cached_property
    def _title_height(self) -> float:
        """Without the scales."""
        return self._title_block(blank(), LONGEST_PAPER_NAME).height

    @cached_property
    def _scales_height(self) -> float:
        if self._compact:
            rows_height = COMPACT_ROW_HEIGHT * len(self._scales)
        else:
            rows_height = sum(scale_row_height(scale, self._text_width) for scale in self._scales)
        return self._scales_field(blank(rows_height)).height

    @cached_property
    def _flow(self) -> _Flow:
        """The lowest columns that hold everything, found by raising them a millimetre at a time."""
        block_heights = [block.height for block in self._blocks]

        # No column can be lower than any one block or field, or than an even share of them all.
        fields = [self._title_height, self._scales_height]
        even_share = sum([*block_heights, *fields]) / self._column_count
        padded_heights = [block_height + 2 * END_PADDING for block_height in block_heights]
        height = max(even_share, *fields, *padded_heights)
        while True:
            flow = self._flow_at(height, scales_apart=False)
            if self._scales and not flow:
                flow = self._flow_at(height, scales_apart=True)
            if flow:
                return flow
            height += 1.0

    def _flow_at(self, height: float, scales_apart: bool) -> _Flow | None:
        """The blocks in columns of this height; None if they need too many."""
        foot_height = self._scales_height if scales_apart else self._scales_height + self._title_height
        if foot_height > height:
            return None
        columns: list[list[Block]] = [[]]
        filled = 2 * END_PADDING
        for block in self._blocks:
            if filled + block.height > height:
                columns.append([])
                filled = 2 * END_PADDING
            columns[-1].append(block)
            filled += block.height
        if columns[-1] and filled + foot_height > height:
            columns.append([])
        if scales_apart:
            columns.append([])
        if len(columns) > self._column_count:
            return None
        return _Flow(height, columns, scales_apart)
