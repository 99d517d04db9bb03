"""Sentences and tables in lines of a given width, as a terminal shows them."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, filterfalse, zip_longest

from graphostatics.tables import Table

INDENT = "  "
GAP = "  "  # between two columns
NARROWEST_COLUMN = 14  # of words, for as long as the first column can give way instead
ELLIPSIS = "…"
# Control characters, line separators, and the marks that turn the direction of writing.
UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
BETWEEN_WORDS = re.compile(r"(?<!=) (?!=)(?!(?<=\d )[A-Za-z]{1,3}\b)")  # "x = 3 m" stays on one line


def printable(text: str) -> str:
    """A user's name can then neither begin a line nor steer the terminal."""
    return UNPRINTABLE.sub(" ", text)


def width_of(text: str) -> int:
    """In columns, of which a Chinese or Japanese character takes two."""
    if text.isascii():
        return len(text)
    return len(text) + sum(
        unicodedata.east_asian_width(character) in "WF" for character in filterfalse(str.isascii, text)
    )


def _beginning(text: str, width: int) -> str:
    """As much as fits in so many columns."""
    text = text[:width]
    if text.isascii():
        return text
    ends = list(accumulate(map(width_of, text)))
    return text[: bisect_right(ends, width)]


def clipped(text: str, width: int) -> str:
    """With an ellipsis in its middle, if it is wider. The end of a name or a sentence often says the most."""
    if width_of(text) <= width:
        return text
    end = _beginning(text[::-1], width // 2)[::-1]
    beginning = _beginning(text, width - width_of(end) - len(ELLIPSIS))
    return f"{beginning}{ELLIPSIS}{end}"


def wrapped(text: str, width: int, indent: str = "") -> list[str]:
    """All lines but the first begin with `indent`. A word is broken only if it is wider than a line."""
    lines = []
    line = ""
    for word in filter(None, BETWEEN_WORDS.split(printable(text))):
        joined = f"{line} {word}" if line else word
        if line and width_of(joined) > width >= width_of(indent + word):
            lines.append(line)
            joined = indent + word
        while width_of(joined) > width:
            lines.append(_beginning(joined, width))
            joined = indent + joined.removeprefix(lines[-1])
        line = joined
    return [*lines, line]


def table_lines(table: Table, width: int) -> Iterator[str]:
    """Without its title. Words stand to the left of their columns and are wrapped there; numbers stand to the right."""
    rows = [table.headings, *table.rows]
    widths = _column_widths(rows, table.text_columns, width)
    for row in rows:
        cells = [wrapped(cell, column_width) for cell, column_width in zip(row, widths, strict=True)]
        for pieces in zip_longest(*cells, fillvalue=""):
            padded = []
            for column, piece in enumerate(pieces):
                padding = " " * (widths[column] - width_of(piece))
                padded.append(piece + padding if column < table.text_columns else padding + piece)
            yield (INDENT + GAP.join(padded)).rstrip()


def _column_widths(rows: Sequence[Sequence[str]], text_columns: int, width: int) -> list[int]:
    """The widest column of words gives way. The first, which names the rows, does so last."""
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    room = width - len(INDENT) - len(GAP) * (len(widths) - 1)
    while sum(widths) > room:
        may_shrink = [column for column in range(1, text_columns) if widths[column] > NARROWEST_COLUMN]
        widest = max(may_shrink or range(text_columns), key=widths.__getitem__)
        widths[widest] -= 1
    return widths
