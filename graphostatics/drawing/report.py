"""A report, and its written chapters as pages. Lengths are millimetres."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.blocks import LINE_HEIGHT, Block, blank, level_rule, paragraph, table_block
from graphostatics.drawing.layout import PAPERS, finish_sheet
from graphostatics.drawing.marks import ALIGN_RIGHT, Sheet, text_at
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import xy
from graphostatics.tables import Table

SIDE_MARGIN = 20.0
TOP_MARGIN = 20.0
BOTTOM_MARGIN = 22.0
FOOTER_RULE_LEVEL = 16.0
FOOTER_BASELINE = 12.0

TITLE_SIZE = 7.0
SUBTITLE_SIZE = 4.0
CHAPTER_HEADING_SIZE = 4.8

ROOM_FOR_CHAPTER_HEADING = 25.0  # that a table leaves on its page
TABLE_WIDTH_RESERVE = 6.0  # since a table's width is judged by a sample
WIDEST_SPREAD_PER_COLUMN = 30.0  # a table of few columns is not spread over the whole page


class ReportPlate(Struct, frozen=True):
    """A plate in a report: laid out, and with the steps that a reader can go through."""

    heading: str
    sheet: Sheet
    steps: Sequence[str]


class Chapter(Struct, frozen=True):
    heading: str
    parts: Sequence[str | Table | ReportPlate]  # a string is a paragraph


class Report(Struct, frozen=True):
    title: str
    subtitle: str
    chapters: Sequence[Chapter]
    say: Translator
    paper: str = "A4"  # of the written pages


def pages(report: Report) -> list[Sheet]:
    """Written pages stand upright; each plate keeps its own sheet, and its place in the order."""
    width = PAPERS[report.paper].short_side
    height = PAPERS[report.paper].long_side
    text_width = width - 2 * SIDE_MARGIN
    text_height = height - TOP_MARGIN - BOTTOM_MARGIN
    contents = _paginated(_blocks_and_plates(report, text_width, text_height), text_height)

    sheets = []
    for number, content in enumerate(contents, start=1):
        if isinstance(content, Sheet):
            sheets.append(content)
        else:
            sheets.append(_written_page(report.title, content, f"{number} / {len(contents)}", width, height))
    return sheets


def _blocks_and_plates(report: Report, text_width: float, text_height: float) -> Iterator[Block | Sheet]:
    """All of the report in order. A chapter's heading is joined to its first block, so that it never ends a page."""
    yield paragraph(report.title, text_width, TITLE_SIZE) + paragraph(report.subtitle, text_width, SUBTITLE_SIZE)
    for number, chapter in enumerate(report.chapters, start=1):
        pending_heading = blank(5.0) + paragraph(f"{number}  {chapter.heading}", text_width, CHAPTER_HEADING_SIZE)
        for part in chapter.parts:
            if isinstance(part, ReportPlate):
                yield part.sheet
                continue
            for block in _blocks(part, text_width, tallest=text_height - ROOM_FOR_CHAPTER_HEADING):
                yield pending_heading + block
                pending_heading = blank()


def _paginated(items: Iterator[Block | Sheet], text_height: float) -> list[Block | Sheet]:
    """The content of each page: a plate, or as many blocks as it holds, stacked into one."""
    contents = [next(items)]
    for item in items:
        current = contents[-1]
        if isinstance(item, Block) and isinstance(current, Block) and current.height + item.height <= text_height:
            contents[-1] = current + item
        else:
            contents.append(item)
    return contents


def _written_page(title: str, body: Block, page_number: str, width: float, height: float) -> Sheet:
    """The body above a footer, which has the first line of the title and the page number."""
    right = width - SIDE_MARGIN
    marks = body.at(xy(SIDE_MARGIN, height - TOP_MARGIN))
    marks.append(level_rule(SIDE_MARGIN, right, FOOTER_RULE_LEVEL, pens.NOTE))
    room_beside_number = width - 3.2 * SIDE_MARGIN
    title_lines = lettering.wrapped(title, lettering.SMALL, room_beside_number)
    if title_lines:
        marks.append(text_at(title_lines[0], (SIDE_MARGIN, FOOTER_BASELINE)))
    marks.append(text_at(page_number, (right, FOOTER_BASELINE), align=ALIGN_RIGHT))
    return finish_sheet(Sheet(title, width, height, marks))


def _blocks(part: str | Table, text_width: float, tallest: float) -> Iterator[Block]:
    if isinstance(part, str):
        yield paragraph(part, text_width, lettering.NORMAL) + blank(0.8)
        return
    for table in _split_by_columns(part, text_width):
        yield from _split_by_rows(table, text_width, tallest)


def _split_by_columns(table: Table, text_width: float) -> Iterator[Table]:
    """A wide table is halved until each part fits. Every part repeats the first column."""
    headings = [heading.replace(" [", "\n[") for heading in table.headings]  # the unit goes on a line of its own
    longest_cells = [max(column, key=len) for column in zip(*table.rows, strict=True)]
    sample = Table("", headings, [longest_cells], table.text_columns)
    if len(headings) <= 2 or table_block(sample).width <= text_width - TABLE_WIDTH_RESERVE:
        yield Table(table.title, headings, table.rows, table.text_columns)
        return

    middle = (len(headings) + 1) // 2
    left_half = list(range(middle))
    right_half = [0, *range(middle, len(headings))]
    for columns in (left_half, right_half):
        half = Table(
            table.title,
            headings=[headings[column] for column in columns],
            rows=[[row[column] for column in columns] for row in table.rows],
            text_columns=len([column for column in columns if column < table.text_columns]),
        )
        yield from _split_by_columns(half, text_width)


def _split_by_rows(table: Table, text_width: float, tallest: float) -> Iterator[Block]:
    """A long table goes on under its repeated headings."""
    # Half a page at a time, less three lines for the title and the headings.
    rows_per_half_page = int(tallest / LINE_HEIGHT / 2) - 3
    rows_per_block = min(len(table.rows), rows_per_half_page) or 1
    # Up to two columns of words may take half the width each. More must leave some of it to the numbers.
    widest_name = text_width / 2 if table.text_columns <= 2 else text_width / (table.text_columns + 0.8)
    room = min(text_width, WIDEST_SPREAD_PER_COLUMN * len(table.headings))

    for first in range(0, len(table.rows), rows_per_block):
        title = table.title if first == 0 else f"{table.title} …"
        part = Table(title, table.headings, table.rows[first : first + rows_per_block], table.text_columns)
        block = table_block(part, room, widest_name)
        if block.height > tallest and len(part.rows) > 1:
            yield from _split_by_rows(part, text_width, tallest / 2)
        else:
            yield block + blank(1.5)
