"""A report as numbered sheets. Written pages stand upright; each plate keeps its own sheet."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from msgspec import Struct, structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.blocks import level_rule
from graphostatics.drawing.layout import finish_sheet
from graphostatics.drawing.marks import ALIGN_RIGHT, Mark, Sheet, text_at
from graphostatics.drawing.paper import MARGIN, PAPERS
from graphostatics.drawing.report.document import Part, Report
from graphostatics.drawing.report.flow import (
    LEFT_MARGIN,
    RIGHT_MARGIN,
    TOP_MARGIN,
    TextArea,
    chapter_heading,
    contents,
    flow,
    section_heading,
)
from graphostatics.drawing.report.front_page import front_block
from graphostatics.drawing.report.pagination import Page, Strip, height_of, kept_together, marks_of, paginated, tops_of
from graphostatics.drawing.report.text import Column
from graphostatics.geometry.plane import xy

FOOTER_RULE_LEVEL = 16.0
FOOTER_BASELINE = 12.0
PLATE_FOOTER_BASELINE = 5.8  # between the border and the edge of the paper
ROOM_FOR_PAGE_NUMBER = 35.0
FULL_CONTENTS = 0.6  # of a page: contents that take more have it to themselves
LEAST_UNDER_HEADING = 3  # lines
FRONT = "front"  # the anchor of page 1
CONTENTS = "contents"


class Anchor(NamedTuple):
    """A place that can be jumped to."""

    page: int  # from 1
    depth: float  # below the top edge


class Bookmark(NamedTuple):
    title: str
    anchor: Anchor
    inner: Sequence["Bookmark"] = ()


class Link(NamedTuple):
    """A box that leads somewhere. It counts from the upper left corner of its page."""

    page: int
    box: tuple[float, float, float, float]  # left, top, width and height
    target: Anchor


class Pages(Struct, frozen=True):
    sheets: Sequence[Sheet]
    bookmarks: Sequence[Bookmark] = ()
    links: Sequence[Link] = ()


class _PlatePage(NamedTuple):
    number: str
    title: str
    sheet: Sheet


_Content: TypeAlias = Page | _PlatePage


def pages_of(report: Report) -> Pages:
    area = TextArea.on(report.paper)
    front = [Strip(front_block(report.front, area, report.say), anchor=FRONT)]
    body = list(_body(report, Column(area.width)))
    anchors = _anchors([front, *_paginated(report, body, page_numbers={})])
    page_numbers = {name: anchor.page for name, anchor in anchors.items()}
    pages = [front, *_paginated(report, body, page_numbers)]

    sheets = []
    for number, page in enumerate(pages, start=1):
        page_number = report.say("Page {number} of {count}", number=number, count=len(pages))
        if isinstance(page, _PlatePage):
            sheets.append(_plate_sheet(page, page_number))
        else:
            sheets.append(_written_sheet(report, page, page_number))
    return Pages(sheets, _bookmarks(report, anchors), list(_links(pages, anchors, area)))


def _body(report: Report, column: Column) -> Iterator[list[Strip] | _PlatePage]:
    """The plates, and the runs of written matter between them."""

    def under_heading(parts: Sequence[Part]) -> list[Strip]:
        return kept_together(flow(parts, column, report.say), first=LEAST_UNDER_HEADING, last=0)

    strips = []
    for chapter in report.chapters:
        strips += chapter_heading(chapter.number, chapter.title, column)
        strips += under_heading(chapter.parts)
        for number, section in chapter.numbered_sections():
            if section.plate is None:
                strips += section_heading(number, section.title, column)
                strips += under_heading(section.parts)
                continue
            if strips:
                yield strips
                strips = []
            yield _PlatePage(number, section.title, section.plate.sheet)
    if strips:
        yield strips


def _paginated(
    report: Report, body: Sequence[list[Strip] | _PlatePage], page_numbers: Mapping[str, int]
) -> list[_Content]:
    """All that follows page 1."""
    area = TextArea.on(report.paper)
    column = Column(area.width)
    heading, *rule = chapter_heading("", report.say("Contents"), column)
    opening = flow(report.front.overleaf, column, report.say)
    opening += [structs.replace(heading, anchor=CONTENTS), *rule, *contents(report.chapters, page_numbers, column)]

    first, *others = body
    assert isinstance(first, list), "a chapter begins with its heading"
    stands_alone = FULL_CONTENTS * area.height < height_of(opening) <= area.height
    runs = [opening, first, *others] if stands_alone else [opening + first, *others]
    pages: list[_Content] = []
    for run in runs:
        pages += [run] if isinstance(run, _PlatePage) else paginated(run, area.height)
    return pages


def _anchors(pages: Sequence[_Content]) -> dict[str, Anchor]:
    anchors = {}
    for number, page in enumerate(pages, start=1):
        if isinstance(page, _PlatePage):
            anchors[page.number] = Anchor(number, 0.0)
        else:
            # A jump shows the margin's worth of paper above its heading.
            anchors |= {strip.anchor: Anchor(number, top) for strip, top in tops_of(page) if strip.anchor}
    return anchors


def _bookmarks(report: Report, anchors: Mapping[str, Anchor]) -> list[Bookmark]:
    bookmarks = [Bookmark(report.say("Findings"), anchors[FRONT]), Bookmark(report.say("Contents"), anchors[CONTENTS])]
    for chapter in report.chapters:
        inner = [Bookmark(f"{number} {each.title}", anchors[number]) for number, each in chapter.numbered_sections()]
        bookmarks.append(Bookmark(f"{chapter.number} {chapter.title}", anchors[chapter.number], inner))
    return bookmarks


def _links(pages: Sequence[_Content], anchors: Mapping[str, Anchor], area: TextArea) -> Iterator[Link]:
    for number, page in enumerate(pages, start=1):
        if isinstance(page, _PlatePage):
            continue
        for strip, top in tops_of(page):
            if strip.link:
                box = (LEFT_MARGIN, TOP_MARGIN + top, area.width, strip.block.height)
                yield Link(number, box, anchors[strip.link])


def _written_sheet(report: Report, page: Page, page_number: str) -> Sheet:
    width = PAPERS[report.paper].short_side
    height = PAPERS[report.paper].long_side
    right = width - RIGHT_MARGIN
    marks = marks_of(page, xy(LEFT_MARGIN, height - TOP_MARGIN))
    marks.append(level_rule(LEFT_MARGIN, right, FOOTER_RULE_LEVEL, pens.NOTE))
    marks += _footer(report.front.title, page_number, LEFT_MARGIN, right, FOOTER_BASELINE)
    return finish_sheet(Sheet(report.front.title, width, height, marks, report.coloured))


def _plate_sheet(page: _PlatePage, page_number: str) -> Sheet:
    sheet = page.sheet
    margin = MARGIN * sheet.enlargement
    footer = _footer(f"{page.number} {page.title}", page_number, margin, sheet.width - margin, PLATE_FOOTER_BASELINE)
    return structs.replace(sheet, marks=[*sheet.marks, *footer])


def _footer(words: str, page_number: str, left: float, right: float, baseline: float) -> list[Mark]:
    first_line, *more = lettering.wrapped(words, lettering.SMALL, right - left - ROOM_FOR_PAGE_NUMBER) or [""]
    shown = f"{first_line} …" if more else first_line
    return [text_at(shown, (left, baseline)), text_at(page_number, (right, baseline), align=ALIGN_RIGHT)]
