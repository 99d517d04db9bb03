"""The written part of a plate: steps, tables, scale bars and the title block."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.drawing import pens
from graphostatics.drawing.lettering import LARGE, NORMAL, SMALL, width, wrapped
from graphostatics.drawing.marks import Mark, Stroke, rectangle, text_at, transformed
from graphostatics.drawing.plate import Plate, SheetSetup
from graphostatics.drawing.scales import Scale, round_below
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.tables import Table

PITCH = 3.7
PAD = 3.5
BAR_HEIGHT = 7.0
RULE = pens.NOTE.but(weight=0.35)


class Block(Struct, frozen=True, eq=False):
    """Marks that hang below and right of the origin."""

    marks: Sequence[Mark]
    height: float
    width: float = 0.0

    def at(self, corner: Array) -> list[Mark]:
        return [transformed(mark, corner) for mark in self.marks]

    def __add__(self, other: "Block") -> "Block":
        marks = [*self.marks, *other.at(xy(0.0, -self.height))]
        return Block(marks, self.height + other.height, max(self.width, other.width))


def paragraph(text: str, room: float, size: float = SMALL, indent: float = 0.0, step: int = 0) -> Block:
    lines, pitch = wrapped(text, size, room - indent), PITCH * size / SMALL
    marks = [text_at(line, (indent, -pitch * (i + 0.75)), size, step=step) for i, line in enumerate(lines)]
    return Block(marks, pitch * len(lines) + 0.7)


def _heading(text: str, room: float) -> Block:
    return Block([], 1.6) + paragraph(text, room, NORMAL + 0.2)


def table_block(table: Table, room: float = 0.0, widest_name: float = 42.0) -> Block:
    """Ruled above, below and under the headings. A heading's unit stands on a line of its own."""
    head = [heading.split("\n") for heading in table.headings]
    body = [
        [wrapped(cell, SMALL, widest_name) if i < table.names else [cell] for i, cell in enumerate(row)]
        for row in table.rows
    ]
    rows = [head, *body]
    widths = array(
        [max(width(line, SMALL) for cell in column for line in cell or [""]) for column in zip(*rows, strict=True)]
    )
    gap = max((room - widths.sum() - 2) / max(1, len(widths) - 1), 3.2)
    rights = np.cumsum(widths + gap) - gap + 1
    total = float(rights[-1] + 1)
    marks: list[Mark] = []
    y, rules = -0.4, [0.0]
    for row in rows:
        for column, cell in enumerate(row):
            x, align = (rights[column] - widths[column], 0) if column < table.names else (rights[column], 1)
            marks += [text_at(line, (x, y - PITCH * (i + 0.78)), align=align) for i, line in enumerate(cell) if line]
        y -= PITCH * max(1, *map(len, row))
        if row is head:
            rules.append(y - 0.6)
            y -= 1.0
    rules.append(y - 0.6)
    marks += [Stroke(pen, [array([(0, y), (total, y)])]) for y, pen in zip(rules, (RULE, pens.NOTE, RULE), strict=True)]
    body_block = Block(marks, 2.2 - y, total)
    return (_heading(table.title, max(room, total)) if table.title else Block([], 1.8)) + body_block


def scale_bar(scale: Scale, value: float, enlargement: float, room: float, say: Translator) -> Block:
    """A chequered bar of a round length, with its numbers above."""
    per_unit = scale.millimetres_per_unit(value) * scale.shown / enlargement
    room = max(room - width(f" {scale.unit}", SMALL) - 4, 8.0)
    length = round_below(room / per_unit, (1, 2, 3, 4, 5, 6, 8))
    parts = {"3": 3, "5": 5, "1": 5, "6": 6}.get(f"{length:e}"[0], 4)
    x = np.linspace(0, length * per_unit, parts + 1)
    boxes = [rectangle(x[i], -5.2, x[i + 1], -4.3) for i in range(parts)]
    marks: list[Mark] = [Stroke(pens.NOTE, boxes[::2], True, "ink"), Stroke(pens.NOTE, boxes[1::2], True)]
    marks.append(Stroke(pens.NOTE, np.stack([xy(x, -4.3), xy(x, -3.7)], axis=1)))
    texts = [say.short(length * i / parts) for i in range(parts + 1)]
    roomy = max(width(text, SMALL) for text in texts) + 1.5 < x[1]
    marks += [text_at(texts[i], (x[i], -3.0), align=0.5) for i in (range(parts) if roomy else (0,))]
    marks.append(text_at(f"{texts[-1]} {scale.unit}".rstrip(), (x[-1] - width(texts[-1], SMALL) / 2, -3.0)))
    return Block(marks, BAR_HEIGHT)


def _is_stacked(scale: Scale, room: float) -> bool:
    """Whether its bar must stand below its words. It is settled before the scale's value is."""
    return room - width(f"{scale.name}  1 cm = 0000 {scale.unit}", SMALL) < 30


def scale_rows(values: Mapping[Scale, float], enlargement: float, room: float, say: Translator) -> Block:
    """Each scale in words, with its bar beside them or, in a narrow place, below them."""
    block = Block([], 0.0)
    texts = {scale: f"{scale.name}  {scale.statement(value, say)}" for scale, value in values.items()}
    start = max((width(text, SMALL) for scale, text in texts.items() if not _is_stacked(scale, room)), default=0.0) + 4
    for scale, value in values.items():
        if _is_stacked(scale, room):
            bar = scale_bar(scale, value, enlargement, min(room, 60.0) - 1, say)
            block += paragraph(texts[scale], room) + Block(bar.at(xy(1.0, 0.0)), BAR_HEIGHT)
        else:
            bar = scale_bar(scale, value, enlargement, min(room - start, 64.0), say)
            block += Block([text_at(texts[scale], (0, -5.2)), *bar.at(xy(start, 0.0))], BAR_HEIGHT)
    return block


class Notes:
    """The notes of a plate, flowed into columns of one width. The title block ends the last."""

    def __init__(self, plate: Plate, setup: SheetSetup, column: float, columns: int, scales: Collection[Scale]) -> None:
        self.plate, self.setup, self.column, self.columns = plate, setup, column, columns
        self.room = column - 2 * PAD
        self.width = column * columns
        self._scales = scales

    @cached_property
    def _blocks(self) -> list[Block]:
        say, blocks = self.setup.say, []
        for number, text in enumerate(self.plate.steps, 1):
            body = paragraph(text, self.room, indent=4.6, step=number)
            blocks.append(
                Block([text_at(f"{number}.", (3.4, -0.75 * PITCH), align=1, step=number), *body.marks], body.height)
            )
        if blocks:
            blocks[0] = _heading(say("The construction"), self.room) + blocks[0]
        blocks += [table_block(table, self.room) for table in self.plate.tables]
        blocks += [paragraph(remark, self.room) for remark in self.plate.remarks]
        if self.plate.verdict:
            heading, *texts = self.plate.verdict
            blocks.append(sum((paragraph(text, self.room) for text in texts), _heading(heading, self.room)))
        return blocks

    def _title_block(self, scales: Block, paper: str) -> Block:
        setup, say = self.setup, self.setup.say
        title = paragraph(setup.title, self.room, LARGE + 0.8) if setup.title else Block([], 0.0)
        about = paragraph(self.plate.heading, self.room, NORMAL + 0.4)
        if setup.structure:
            about += paragraph(setup.structure, self.room)
        units = say("Units {units}", units=setup.units) if setup.units else ""
        foot = paragraph("  ·  ".join(filter(None, (self.plate.source, units, paper))), self.room)
        block = Block([], 0.0)
        for index, part in enumerate((title + about, scales, foot)):
            rule = Stroke(RULE if index == 0 else pens.NOTE, [array([(-PAD, 0), (self.room + PAD, 0)])])
            block += Block([rule], 1.4) + part + Block([], 0.4)
        return block

    @cached_property
    def _flow(self) -> tuple[float, list[list[Block]]]:
        bars = sum(BAR_HEIGHT + (PITCH + 0.7) * _is_stacked(scale, self.room) for scale in self._scales)
        title = self._title_block(Block([], bars), "Letter").height + 1.5
        heights = [block.height for block in self._blocks]
        height = max([title + 1.5, *(each + 3 for each in heights), (sum(heights) + title) / self.columns])
        while True:
            columns: list[list[Block]] = [[]]
            used = 3.0
            for block in self._blocks:
                if used + block.height > height:
                    columns.append([])
                    used = 3.0
                columns[-1].append(block)
                used += block.height
            if len(columns) < self.columns or (len(columns) == self.columns and used + title <= height):
                return height, columns
            height += 1.0

    @property
    def height(self) -> float:
        return self._flow[0]

    @property
    def fits(self) -> bool:
        return all(block.width <= self.room + 0.01 for block in self._blocks)

    def marks(self, box: Array, values: Mapping[Scale, float], enlargement: float, paper: str) -> Iterator[Mark]:
        """Within a box (left, bottom, right, top) at the lower right corner of the border."""
        left, bottom, right, top = box
        yield Stroke(RULE, [array([(left, bottom), (left, top), (right, top)])])
        for index, blocks in enumerate(self._flow[1]):
            y = top - 1.5
            for block in blocks:
                yield from block.at(xy(left + index * self.column + PAD, y))
                y -= block.height
        for index in range(1, self.columns):
            yield Stroke(pens.NOTE, [xy(left + index * self.column, array([bottom, top]))])
        title = self._title_block(scale_rows(values, enlargement, self.room, self.setup.say), paper)
        flush = top - bottom - title.height < 5  # then the notes' own rule closes the title block
        yield from title.at(xy(right - self.column + PAD, bottom + title.height))[int(flush) :]
