"""How much the findings tell, and the steps by which they are shortened until they fit."""

import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

from msgspec import Struct, structs

from graphostatics.files.terminal import clipped

ALL = sys.maxsize
MOST_LINES = 30
FEW_OMISSIONS = 6  # so many still read well in one paragraph


class Room(NamedTuple):
    columns: int
    lines: int


SCREEN = Room(columns=80, lines=23)  # the prompt takes the 24th
NARROW_PAGE = Room(columns=80, lines=MOST_LINES)
PAGE = Room(columns=100, lines=MOST_LINES)
REPORT_PAGE = Room(columns=100, lines=26)  # which leaves room for the picture


class Detail(Struct, frozen=True):
    """What is left out is always counted."""

    lists_omissions: bool = True  # each on a line of its own, and not in one paragraph
    groups_parts: bool = False  # one row for the same check of all spans, of all piers or of both abutments
    gives_remedies: bool = True
    rows: int = MOST_LINES
    notes: int = ALL
    omissions: int = ALL
    warnings: int = ALL
    failing_named: int = ALL  # of the failing checks that have no row
    longest_warning: int = ALL  # columns
    longest_cell: int = 160  # columns, of a cell or a name that the user wrote
    longest_sentence: int = 800  # columns, of a sentence that holds such names

    def name(self, text: str) -> str:
        return clipped(text, self.longest_cell)

    def sentence(self, text: str) -> str:
        return clipped(text, self.longest_sentence)


# Each step adds to those before it. What is missed least goes first; after the last, any findings fit on a PAGE.
REPORT_STEPS: tuple[dict[str, Any], ...] = (
    {},
    {"groups_parts": True},
    {"lists_omissions": False},
    {"rows": 12},
    {"rows": 10},
    {"rows": 8},
    {"gives_remedies": False},
    {"rows": 6},
    {"rows": 4},
)
STEPS: tuple[dict[str, Any], ...] = (
    *REPORT_STEPS,
    {"longest_cell": 48, "longest_sentence": 300, "longest_warning": 400},
    {"omissions": 12},
    {"notes": 1},
    {"omissions": 8, "longest_cell": 32},
    {"warnings": 3},
    {"rows": 2, "longest_sentence": 200},
    {"omissions": 5},
    {"warnings": 2, "longest_warning": 200},
    {"rows": 1, "longest_sentence": 140, "longest_cell": 24},
    {"warnings": 1, "notes": 0, "omissions": 2},
    {"failing_named": 4, "longest_sentence": 60, "longest_warning": 100},
)


def attempts(omission_count: int, for_report: bool = False) -> Iterator[tuple[Detail, Room]]:
    """From the best to the last resort. Nothing is left out for the sake of one screen.

    A report can go on overleaf, so it loses only the remedies and rows of the table, which its chapters have.
    """
    detail = Detail()
    yield detail, SCREEN
    if omission_count <= FEW_OMISSIONS:
        yield Detail(lists_omissions=False), SCREEN
    for step in REPORT_STEPS if for_report else STEPS:
        detail = structs.replace(detail, **step)
        yield detail, REPORT_PAGE if for_report else PAGE
