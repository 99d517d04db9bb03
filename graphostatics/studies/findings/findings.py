"""The findings of one structure, and how a terminal and a notebook show them."""

from collections.abc import Iterator
from itertools import islice

from msgspec import Struct

from graphostatics.drawing.lettering import plain
from graphostatics.files.terminal import INDENT, printable, table_lines, wrapped
from graphostatics.studies.findings.detail import NARROW_PAGE, PAGE, Room
from graphostatics.tables import Table

BULLET = "– "
NO_MATHEMATICS = "tex2jax_ignore mathjax_ignore"  # or a notebook would typeset a name with dollar signs


class Findings(Struct, frozen=True):
    """The words are translated, and may hold a plate's italics."""

    holds: bool | None
    headline: str  # a sentence that begins with "Verdict:"
    governing: str  # the sentence that names the governing check, with which the first block begins; or empty
    blocks: list[str | Table]  # what follows the headline: half a page at most
    assumptions: list[str]  # all of them, a sentence or two each

    def fits(self, room: Room) -> bool:
        lines = islice(self._lines(room.columns), room.lines + 1)
        return len(list(lines)) <= room.lines

    def text(self, one_line_verdict: bool = False) -> str:
        """With `one_line_verdict`, the first line has the governing check too, however long that makes it."""
        room = NARROW_PAGE if self.fits(NARROW_PAGE) else PAGE
        return plain("\n".join(self._lines(room.columns, one_line_verdict)))

    def _lines(self, width: int, one_line_verdict: bool = False) -> Iterator[str]:
        first, *others = self.blocks
        assert isinstance(first, str)
        moved_up = self.governing if one_line_verdict else ""
        yield f"{self.headline} {moved_up}".rstrip()
        yield from wrapped(first.removeprefix(moved_up), width)
        for block in others:
            yield from table_lines(block, width) if isinstance(block, Table) else wrapped(block, width, INDENT)

    def html(self, heading: str) -> str:
        """A fragment for a notebook."""
        parts = [_element("p", heading), f"<p>{_element('strong', self.headline)}</p>"]
        for block in self.blocks:
            parts.append(_html_table(block) if isinstance(block, Table) else _element("p", block))
        return _fragment(parts)


def html_without_findings(heading: str, reason: str) -> str:
    """What a notebook shows of a structure that cannot be computed."""
    return _fragment([_element("p", heading), f"<p>{_element('strong', reason)}</p>"])


def _fragment(parts: list[str]) -> str:
    return "\n".join([f'<div class="{NO_MATHEMATICS}">', *parts, "</div>"])


def _element(tag: str, text: str, alignment: str = "") -> str:
    from html import escape  # only a notebook needs it

    style = f' style="text-align: {alignment}"' if alignment else ""
    return f"<{tag}{style}>{escape(printable(plain(text)))}</{tag}>"


def _html_table(table: Table) -> str:
    rows = []
    for tag, row in [("th", table.headings), *(("td", row) for row in table.rows)]:
        words = [_element(tag, cell, "left") for cell in row[: table.text_columns]]
        numbers = [_element(tag, cell, "right") for cell in row[table.text_columns :]]
        rows.append(f"<tr>{''.join(words + numbers)}</tr>")
    return "\n".join(["<table>", *rows, "</table>"])
