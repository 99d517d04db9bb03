"""The written matter of a report as one run of strips: its parts, its headings and its contents."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.blocks import Block, level_rule
from graphostatics.drawing.marks import ALIGN_RIGHT, Text, text_at
from graphostatics.drawing.paper import PAPERS
from graphostatics.drawing.report.document import (
    Chapter,
    Conclusion,
    Enumeration,
    Formula,
    Listing,
    Part,
    Picture,
    ReportTable,
)
from graphostatics.drawing.report.faces import BoldText
from graphostatics.drawing.report.pagination import Strip, leading_on, spaced
from graphostatics.drawing.report.tables import table_strips
from graphostatics.drawing.report.text import BASELINE, DISPLAY_SPACE, LABEL_GAP, Column, with_marks, wrapped
from graphostatics.drawing.translator import Translator

LEFT_MARGIN = 25.0  # with room for filing holes
RIGHT_MARGIN = 20.0
TOP_MARGIN = 20.0
BOTTOM_MARGIN = 23.0

CHAPTER_SIZE = 5.2
SECTION_SIZE = 4.0
SPACE_ABOVE_CHAPTER = 9.0
SPACE_ABOVE_SECTION = 6.0
HEADING_INDENT = 10.0  # of the words, behind the number

SPACE_ABOVE_LISTED_CHAPTER = 1.8
PAGE_NUMBER_ROOM = 12.0
LEADER = pens.NOTE.but(linetype="dotted")


class TextArea(NamedTuple):
    """That of an upright page."""

    width: float
    height: float

    @classmethod
    def on(cls, paper: str) -> "TextArea":
        size = PAPERS[paper]
        return cls(size.short_side - LEFT_MARGIN - RIGHT_MARGIN, size.long_side - TOP_MARGIN - BOTTOM_MARGIN)


def flow(parts: Sequence[Part], column: Column, say: Translator) -> list[Strip]:
    strips: list[Strip] = []
    previous = None
    for part in parts:
        own = _strips_of(part, column, say)
        if isinstance(previous, ReportTable | Picture | Listing):
            own = spaced(own, DISPLAY_SPACE * column.em)
        if _belong_together(previous, part):
            strips[-1:] = leading_on(strips[-1:])
        strips += own
        previous = part
    return strips


def _belong_together(previous: Part | None, part: Part) -> bool:
    """A sentence stays with what it introduces, a formula with the next, and a conclusion with its grounds."""
    if isinstance(part, Conclusion):
        return not isinstance(previous, Picture)
    if isinstance(previous, str):
        return previous.endswith(":") or isinstance(part, Formula | Listing | ReportTable | Enumeration)
    return isinstance(previous, Formula) and isinstance(part, Formula)


def _strips_of(part: Part, column: Column, say: Translator) -> list[Strip]:
    match part:
        case str():
            return column.paragraph(part)
        case Conclusion():
            return column.paragraph(part.text, BoldText)
        case Enumeration():
            return column.enumeration(part)
        case ReportTable():
            return table_strips(part, column, say)
        case Formula():
            return column.formula(part)
        case Picture():
            return column.picture(part)
        case Listing():
            return column.listing(part)


def chapter_heading(number: str, title: str, column: Column) -> list[Strip]:
    rule = Strip(Block([level_rule(0.0, column.width, -0.3, pens.NOTE)], height=1.0))
    words = _heading(number, title, CHAPTER_SIZE, column)
    return spaced(leading_on([*words, rule]), SPACE_ABOVE_CHAPTER)


def section_heading(number: str, title: str, column: Column) -> list[Strip]:
    return spaced(_heading(number, title, SECTION_SIZE, column), SPACE_ABOVE_SECTION)


def _heading(number: str, title: str, size: float, column: Column) -> list[Strip]:
    first, *others = column.labelled(number, title, size, HEADING_INDENT if number else 0.0, BoldText)
    return leading_on([structs.replace(first, anchor=number), *others])


def contents(chapters: Sequence[Chapter], page_numbers: Mapping[str, int], column: Column) -> list[Strip]:
    """A line for each heading. They take the same room whatever the page numbers are, or if there are none yet."""
    strips = []
    for chapter in chapters:
        entry = _entry(chapter.number, chapter.title, page_numbers.get(chapter.number), column, is_chapter=True)
        sections = list(chapter.numbered_sections()) if chapter.lists_sections else []
        strips += spaced(leading_on(entry) if sections else entry, SPACE_ABOVE_LISTED_CHAPTER)
        for number, section in sections:
            strips += _entry(number, section.title, page_numbers.get(number), column, is_chapter=False)
    return strips


def _entry(number: str, title: str, page_number: int | None, column: Column, is_chapter: bool) -> list[Strip]:
    em = column.em
    baseline = -BASELINE * em
    number_x = 0.0 if is_chapter else HEADING_INDENT
    title_x = number_x + HEADING_INDENT
    face = BoldText if is_chapter else Text
    lines = Column(column.width - PAGE_NUMBER_ROOM).labelled("", title, em, title_x, face)
    lines[0] = with_marks(lines[0], column.lines(number, em, number_x, face)[0].block.marks)

    last_words = wrapped(title, em, column.width - PAGE_NUMBER_ROOM - title_x)[-1]
    leader_start = title_x + lettering.width(last_words, em) + LABEL_GAP * em
    leader = level_rule(column.width - PAGE_NUMBER_ROOM + LABEL_GAP * em, leader_start, baseline, LEADER)
    page = text_at(str(page_number or ""), (column.width, baseline), em, ALIGN_RIGHT)
    last = lines[-1]
    lines[-1] = structs.replace(last, block=Block([*last.block.marks, leader, page], last.block.height))
    return [structs.replace(line, link=number) for line in lines]
