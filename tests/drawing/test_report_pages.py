"""The pages of made-up reports."""

import random
import re

import pytest

from graphostatics.drawing.marks import Sheet, Text, box_around, text_at
from graphostatics.drawing.paper import PAPERS
from graphostatics.drawing.report.document import (
    Chapter,
    Formula,
    FrontPage,
    Listing,
    Picture,
    Report,
    ReportTable,
    Section,
    Signatures,
    with_labels,
)
from graphostatics.drawing.report.flow import BOTTOM_MARGIN, LEFT_MARGIN, RIGHT_MARGIN, TOP_MARGIN, TextArea
from graphostatics.drawing.report.front_page import fitted
from graphostatics.drawing.report.pages import pages_of
from graphostatics.drawing.translator import Translator

SAY = Translator()
FRONT = FrontPage("Report", "Title", "Subtitle", "Verdict", ["Findings"], Signatures(["Prepared"], ["Name"]))


def sheets_of(*chapters, front=FRONT, paper="A4"):
    return pages_of(Report(front, [with_labels(chapter, SAY) for chapter in chapters], SAY, paper)).sheets


def body(sheet):
    """The lettering above the footer."""
    return [mark for mark in sheet.marks if isinstance(mark, Text) and mark.origin[1] > BOTTOM_MARGIN - 3]


def words(sheet):
    return [mark.text for mark in body(sheet)]


def assert_within_margins(sheet):
    left, bottom, right, top = box_around(body(sheet))
    assert left > LEFT_MARGIN - 0.5
    assert right < sheet.width - RIGHT_MARGIN + 0.5
    assert bottom > BOTTOM_MARGIN - 0.5
    assert top < sheet.height - TOP_MARGIN + 0.5


def table(name, row_count, column_count=3):
    headings = [f"head{column}\nkN" for column in range(column_count)]
    rows = [[f"{name}r{row}c{column}" for column in range(column_count)] for row in range(row_count)]
    return ReportTable(name, headings, rows, [False] * column_count)


@pytest.mark.parametrize("seed", range(4))
def test_nothing_is_lost_no_heading_ends_a_page_and_no_page_is_nearly_empty(seed):
    chance = random.Random(seed)
    sections = []
    for index in range(14):
        parts = [
            "word " * chance.randint(1, 60),
            Formula(["a = b", "1 + 2"]),
            table(f"T{index}", chance.randint(1, 30)),
        ]
        sections.append(Section(f"Heading{index}", chance.sample(parts, chance.randint(1, 3))))
    _, *sheets = sheets_of(Chapter("1", "Chapter", sections=sections, lists_sections=False))

    tables = [part for section in sections for part in section.parts if isinstance(part, ReportTable)]
    cells = [text for sheet in sheets for text in words(sheet) if re.fullmatch(r"T\d+r\d+c\d", text)]
    assert cells == [cell for each in tables for row in each.rows for cell in row]
    for sheet in sheets:
        assert_within_margins(sheet)
        assert not words(sheet)[-1].startswith(("Heading", "kN"))
        _, bottom, _, top = box_around(body(sheet))
        assert top - bottom > 0.25 * TextArea.on("A4").height


def test_a_long_table_goes_on_under_its_title_and_its_headings():
    _, first, *others = sheets_of(Chapter("1", "Chapter", [table("Forces", 150)]))
    assert "Forces" in words(first)
    assert len(others) == 2
    for sheet in others:
        assert words(sheet)[:3] == ["Table\N{NO-BREAK SPACE}1.1", "Forces (continued)", "head0"]


def test_a_wide_table_is_cut_in_parts_that_repeat_its_first_column():
    _, sheet = sheets_of(Chapter("1", "Chapter", [table("Wide", 1, column_count=12)]))
    assert_within_margins(sheet)
    assert [words(sheet).count(f"Wider0c{column}") for column in range(12)] == [2] + [1] * 11


def test_text_too_long_for_a_line_or_a_page_stays_on_the_paper():
    long_cells = ReportTable("W" * 300, ["a", "b"], [["x" * 300, "cell " * 2500]], (True, True))
    _, *sheets = sheets_of(Chapter("1", "Chapter", [long_cells, Listing("  k = " + "9" * 300), Formula(["f" * 300])]))
    for sheet in sheets:
        assert_within_margins(sheet)
    text = "".join(text for sheet in sheets for text in words(sheet))
    assert text.count("cell") == 2500
    assert "  k = " + "9" * 300 in text


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("paragraph_count", [1, 6, 40])
def test_page_1_is_one_page_and_what_it_cannot_hold_follows_it(paper, paragraph_count):
    def draw_picture(height):
        marks = [text_at("foot", (0, 1)), text_at("top", (0, height - 3))]
        return Picture("caption " * 40, Sheet("", TextArea.on(paper).width, height, marks))

    findings = [f"finding{index} " + "word " * 25 for index in range(paragraph_count)]
    front = FrontPage("Report", "W" * 300, "Subtitle", "Verdict", findings, FRONT.signatures)
    sheets = sheets_of(Chapter("1", "Chapter", ["Text"]), front=fitted(front, draw_picture, paper, SAY), paper=paper)

    first = sheets[0]
    assert first.height == PAPERS[paper].long_side
    assert_within_margins(first)
    *upper, prepared, _ = body(first)
    assert prepared.text == "Prepared"
    assert box_around(upper)[1] > prepared.box[3]
    assert {"top", "Verdict"} <= set(words(first))
    assert ("The findings go on overleaf." in words(first)) == (paragraph_count == 40)
    shown = re.findall(r"finding(\d+)", " ".join(text for sheet in sheets for text in words(sheet)))
    assert list(map(int, shown)) == list(range(paragraph_count))


def test_a_figure_that_does_not_fit_lets_the_text_fill_the_page_but_stays_in_its_section():
    picture = Picture("Sketch", Sheet("", 100, 150, [text_at("ink", (0, 1))]))
    sections = [Section("First", [table("Forces", 25), picture, "after"]), Section("Second", ["text"])]
    _, first, second = sheets_of(Chapter("1", "Chapter", sections=sections))
    assert words(first)[-1] == "after"
    assert words(second) == ["ink", "Figure\N{NO-BREAK SPACE}1.1", "Sketch", "1.2", "Second", "text"]
