"""A table file as rows of cells: delimited text, text in columns, or a workbook's sheets."""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from msgspec import Struct

from graphostatics.errors import InputError, suggest
from graphostatics.files.text import MEGABYTE, Text, decoded
from graphostatics.structures.quantities import MOST_POINTS

Cell: TypeAlias = str | float
MOST_ROWS = MOST_POINTS + 100  # with room for titles and headings
MOST_LINES = 2 * MOST_POINTS  # every other one may be empty
MOST_COLUMNS = 200
LONGEST_LINE = 5000  # characters that are read of a line of text in columns
LARGEST_UNPACKED = 30 * MEGABYTE
DELIMITERS = (";", "\t", "|", ",")  # in the order in which they are tried
SPACES = " "  # the delimiter of text in columns, which is tried last
XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"  # an encrypted xlsx has it too
ZIP_SIGNATURE = b"PK\x03\x04"
# A cell in quotes, or a word. A unit in brackets belongs to the heading before it.
_SPACED_CELL = re.compile(r""""([^"]*)"|(\S+(?: ?[\[(][^\])]{0,20}[\])])?)""")


class Row(Struct, frozen=True):
    line: int
    cells: list[Cell]


class Grid(Struct, frozen=True):
    """One sheet of a workbook, or a text split at one delimiter. Empty rows and ruled lines are left out."""

    rows: list[Row]
    delimiter: str = ""
    sheet: str = ""
    text: Text = Text("", "utf-8")


def candidate_grids(content: bytes, path: Path, sheet: str | None, encoding: str | None) -> Iterator[Grid]:
    """The grids in which to look for a table: each sheet of a workbook, or a text split at each of its delimiters."""
    if content.startswith(XLS_SIGNATURE):
        raise InputError("this is an old or a locked workbook", "Save it as xlsx or CSV.", source=str(path))
    if content.startswith(ZIP_SIGNATURE):
        yield from _workbook_grids(content, path, sheet)
        return
    if sheet is not None:
        raise InputError("this file is text, and has no sheets", "Remove the key.", "sheet")
    yield from _text_grids(content, path, encoding)


def _require_row_count(count: int, most: int, path: Path) -> None:
    if count > most:
        raise InputError(f"the table has more than {MOST_POINTS:,} rows", "Thin it out.", source=str(path))


def _text_grids(content: bytes, path: Path, encoding: str | None) -> Iterator[Grid]:
    line_count = max(content.count(b"\n"), content.count(b"\r"))
    _require_row_count(line_count, MOST_LINES, path)
    text = decoded(content, path, encoding)
    filled_lines = [line for line in text.content.split("\n") if line.strip(" \t;,|")]
    _require_row_count(len(filled_lines), MOST_ROWS, path)
    for delimiter in DELIMITERS:
        if delimiter in text.content:
            yield Grid(list(_delimited_rows(text.content, delimiter, path)), delimiter, text=text)
    yield Grid(list(_spaced_rows(text.content)), SPACES, text=text)


def _delimited_rows(text: str, delimiter: str, path: Path) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for values in reader:
            if cells := _cells(values):
                yield Row(reader.line_num, cells)
    except csv.Error:
        remedy = "Close its quotes, or check the file."
        raise InputError("a cell is far too long", remedy, source=f"{path}:{reader.line_num}") from None


def _spaced_rows(text: str) -> Iterator[Row]:
    for line_number, line in enumerate(text.split("\n"), 1):
        values = [quoted or word for quoted, word in _SPACED_CELL.findall(line[:LONGEST_LINE])]
        if cells := _cells(values):
            yield Row(line_number, cells)


def _cells(values: Sequence[Any]) -> list[Cell]:
    """A row's cells up to the last that is filled; none for a ruled line such as "---+---"."""
    cells = [_cell(value) for value in values[:MOST_COLUMNS]]
    while cells and cells[-1] == "":
        cells.pop()
    is_ruled_line = all(isinstance(cell, str) and not cell.strip("-=_+:| ") for cell in cells)
    return [] if is_ruled_line else cells


def _cell(value: Any) -> Cell:
    if value is None:
        return ""
    if type(value) in (int, float):  # but not bool
        return float(value)
    return " ".join(str(value).split())


def _workbook_grids(content: bytes, path: Path, sheet_name: str | None) -> list[Grid]:
    try:
        _require_small_workbook(content, path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it does not know
            return [_sheet_grid(sheet, path) for sheet in _worksheets(content, sheet_name)]
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in ways that no list would cover
        remedy = "Save it again as xlsx or CSV."
        raise InputError("this is not a sound xlsx workbook", remedy, source=str(path)) from None


def _require_small_workbook(content: bytes, path: Path) -> None:
    """It looks into the archive, which is far quicker than parsing it."""
    import zipfile

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
            cause = f"the workbook unpacks to more than {LARGEST_UNPACKED // MEGABYTE} MB"
            raise InputError(cause, "Save the one sheet as CSV.", source=str(path))
        for name in archive.namelist():
            _require_row_count(archive.read(name).count(b"</row>"), MOST_ROWS, path)


def _worksheets(content: bytes, sheet_name: str | None) -> list[Any]:
    """The sheet of that name, or all of them."""
    import openpyxl

    sheets = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True).worksheets
    if sheet_name is None:
        return sheets
    named = [sheet for sheet in sheets if sheet.title.strip().lower() == sheet_name.lower()]
    if sheet_name and not named:
        titles = [sheet.title for sheet in sheets]
        raise InputError("the workbook has no such sheet", suggest(sheet_name, titles), "sheet")
    return named


def _sheet_grid(sheet: Any, path: Path) -> Grid:
    sheet.reset_dimensions()  # some programs write a wrong size
    rows = []
    for line_number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if cells := _cells(values):
            _require_row_count(line_number, MOST_LINES, path)
            rows.append(Row(line_number, cells))
    return Grid(rows, sheet=sheet.title)
