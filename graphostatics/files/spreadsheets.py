"""The results as CSV files."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from graphostatics.files.tabulating import NAME, Rows, Tabulator, Unit, heading
from graphostatics.tables import without_noise


def spreadsheets(tabulator: Tabulator, results: Mapping[str, Any]) -> dict[str, bytes]:
    """Each table by name, unrounded. The same table of all the cases makes one file."""
    gathered: dict[str, Rows] = {}
    units: dict[str, dict[str, Unit]] = {}
    for row_set in tabulator.row_sets(results):
        path, first_column = _regrouped(row_set.path)
        name = _file_name(path)
        gathered.setdefault(name, []).extend(first_column | row for row in row_set.rows)
        units.setdefault(name, {}).update(dict.fromkeys(first_column, Unit()) | tabulator.units_of(row_set))
    return {name: _spreadsheet(rows, units[name]) for name, rows in gathered.items()}


def _regrouped(path: tuple[str, ...]) -> tuple[tuple[str, ...], dict[str, str]]:
    """The name of a case or a combination moves from the path into a column."""
    match path:
        case ("cases", name, *rest):
            return tuple(rest) or ("cases",), {"case": name}
        case ("envelopes", name, *rest):
            return ("envelopes", *rest), {"combination": name}
    return path, {}


def _file_name(path: Sequence[str]) -> str:
    """A case's name may be in the path, and must not lead to another folder."""
    name = "-".join(step for step in path if step != "table")
    return re.sub(r'[_/\\:*?"<>|]', "-", name) or "results"


def _spreadsheet(rows: Rows, units: Mapping[str, Unit]) -> bytes:
    headings = [heading("at" if key == NAME else key, unit.name) for key, unit in units.items()]
    lines = ([_field(row.get(key), unit.size) for key, unit in units.items()] for row in rows)
    return as_csv([headings, *lines])


def _field(value: Any, size: float) -> object:
    if isinstance(value, list):
        return "; ".join(str(_field(entry, size)) for entry in value)
    return without_noise(value / size) if isinstance(value, float) else value


def as_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """With a byte-order mark, which tells Excel the encoding."""
    text = io.StringIO()
    csv.writer(text).writerows([_formula_escaped(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _formula_escaped(cell: object) -> object:
    """Text that a spreadsheet would run as a formula gets an apostrophe."""
    if isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r")):
        return f"'{cell}"
    return cell
