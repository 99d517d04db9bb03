"""A report, and its written chapters as pages."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.layout import PAPERS, finish_sheet
from graphostatics.drawing.marks import Mark, Sheet, Stroke, text_at
from graphostatics.drawing.notes import PITCH, Block, paragraph, table_block
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import array, xy
from graphostatics.tables import Table

SIDE, HEAD, FOOT = 20.0, 20.0, 22.0


class ShownPlate(Struct, frozen=True):
    heading: str
    sheet: Sheet
    steps: Sequence[str]


class Chapter(Struct, frozen=True):
    heading: str
    parts: Sequence[str | Table | ShownPlate]


class Report(Struct, frozen=True):
    title: str
    subtitle: str
    chapters: Sequence[Chapter]
    say: Translator
    paper: str = "A4"


def pages(report: Report) -> list[Sheet]:
    """Written pages stand upright; each plate keeps its own sheet, and its place in the order."""
    height, width, _ = PAPERS[report.paper]
    room, bottom = width - 2 * SIDE, height - HEAD - FOOT
    flowed: list[Block | Sheet] = [paragraph(report.title, room, 7.0) + paragraph(report.subtitle, room, 4.0)]
    for number, chapter in enumerate(report.chapters, 1):
        lead = Block([], 5.0) + paragraph(f"{number}  {chapter.heading}", room, 4.8)
        for block in (block for part in chapter.parts for block in _blocks(part, room, bottom - 25)):
            last = flowed[-1]
            if isinstance(block, Block):
                block, lead = lead + block, Block([], 0.0)
            if isinstance(block, Block) and isinstance(last, Block) and last.height + block.height <= bottom:
                flowed[-1] = last + block
            else:
                flowed.append(block)
    return [
        each if isinstance(each, Sheet) else _page(report, each, f"{number} / {len(flowed)}", width, height)
        for number, each in enumerate(flowed, 1)
    ]


def _page(report: Report, body: Block, number: str, width: float, height: float) -> Sheet:
    marks: list[Mark] = body.at(xy(SIDE, height - HEAD))
    marks.append(Stroke(pens.NOTE, [array([(SIDE, 16.0), (width - SIDE, 16.0)])]))
    marks += [
        text_at(line, (SIDE, 12.0)) for line in lettering.wrapped(report.title, lettering.SMALL, width - 3.2 * SIDE)[:1]
    ]
    return finish_sheet(Sheet(report.title, width, height, [*marks, text_at(number, (width - SIDE, 12.0), align=1)]))


def _blocks(part: str | Table | ShownPlate, room: float, tallest: float) -> Iterator[Block | Sheet]:
    if isinstance(part, ShownPlate):
        yield part.sheet
    elif isinstance(part, str):
        yield paragraph(part, room, lettering.NORMAL) + Block([], 0.8)
    else:
        for table in _narrow_enough(part, room):
            yield from _short_enough(table, room, tallest)


def _narrow_enough(table: Table, room: float) -> Iterator[Table]:
    """A wide table is parted in two, each part with the first column."""
    headings = [heading.replace(" [", "\n[") for heading in table.headings]
    sample = Table("", headings, [[max(column, key=len) for column in zip(*table.rows, strict=True)]], table.names)
    if len(headings) <= 2 or table_block(sample).width <= room - 6:
        yield Table(table.title, headings, table.rows, table.names)
        return
    middle = (len(headings) + 1) // 2
    for columns in (range(middle), [0, *range(middle, len(headings))]):
        rows = [[row[i] for i in columns] for row in table.rows]
        names = sum(i < table.names for i in columns)
        yield from _narrow_enough(Table(table.title, [headings[i] for i in columns], rows, names), room)


def _short_enough(table: Table, room: float, tallest: float) -> Iterator[Block]:
    """A long table goes on under its repeated headings."""
    each = min(len(table.rows), int(tallest / PITCH / 2) - 3) or 1
    widest = room / max(2, table.names) if table.names < 3 else room / (table.names + 0.8)
    for first in range(0, len(table.rows), each):
        part = Table(table.title + " …" * bool(first), table.headings, table.rows[first : first + each], table.names)
        block = table_block(part, min(room, 30.0 * len(table.headings)), widest_name=widest)
        if block.height > tallest and len(part.rows) > 1:
            yield from _short_enough(part, room, tallest / 2)
        else:
            yield block + Block([], 1.5)
