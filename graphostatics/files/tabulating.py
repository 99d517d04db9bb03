"""Nested results as readable tables and as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from graphostatics.files.findings import findings
from graphostatics.files.units import stress_unit
from graphostatics.structures import quantities
from graphostatics.structures.quantities import Dimension
from graphostatics.structures.structure import Units
from graphostatics.tables import Table, rounded

Rows: TypeAlias = list[dict[str, Any]]
NOT_TABLED = ("title", "kind", "units", "notes", "warnings")


def row_sets(results: Mapping[str, Any], path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Rows]]:
    """Each part of the results that makes a table, with the keys that lead to it."""
    entries = {key: value for key, value in results.items() if path or key not in NOT_TABLED}
    if plain := {key: value for key, value in entries.items() if not isinstance(value, dict | list)}:
        yield path, [plain]
    nested = {key: value for key, value in entries.items() if key not in plain and value}
    if path and not plain and nested and _alike(list(nested.values())):
        yield path, [{"": key} | row for key, row in nested.items()]
        return
    for key, value in nested.items():
        if isinstance(value, dict):
            yield from row_sets(value, (*path, key))
        else:
            yield (*path, key), [_flat(row) if isinstance(row, dict) else {key: row} for row in value]


class Tabulator:
    """Knows the unit of each key of the results."""

    def __init__(self, units: Units, dimensions: Mapping[str, Dimension]) -> None:
        self.units = units
        self.dimensions = dimensions

    def _units(self, rows: Rows) -> dict[str, tuple[str, float]]:
        found = {}
        for key in dict.fromkeys(key for row in rows for key in row):
            dimension = self.dimensions.get(key.rpartition(" ")[2], quantities.NUMBER)
            found[key] = (
                stress_unit(self.units) if dimension is quantities.STRESS else (self.units.name(dimension), 1.0)
            )
        return found

    def table(self, path: Sequence[str], rows: Rows) -> Table:
        units = self._units(rows)
        # Columns in one unit are rounded alike, so that what is only noise prints as zero.
        largest: dict[str, float] = {}
        for key, (name, size) in units.items():
            values = [abs(row[key]) / size for row in rows if isinstance(row.get(key), float)]
            largest[_family(key, name)] = max([largest.get(_family(key, name), 0.0), *values])
        cells = [
            [_cell(row.get(key), size, largest[_family(key, name)]) for key, (name, size) in units.items()]
            for row in rows
        ]
        headings = [_heading(key.replace("_", " "), name) for key, (name, _) in units.items()]
        return Table(_title(path), headings, cells, names=int(isinstance(next(iter(rows[0].values())), str)))

    def tables(self, results: Mapping[str, Any]) -> list[Table]:
        """Without the verdict, which is told in words."""
        return [self.table(path, rows) for path, rows in row_sets(results) if path[:1] != ("verdict",)]

    def text(self, results: Mapping[str, Any]) -> str:
        parts = [results["title"], *map(as_text, self.tables(results)), findings(results["verdict"])]
        return "\n\n".join(filter(None, parts))

    def spreadsheets(self, results: Mapping[str, Any]) -> dict[str, bytes]:
        """Each table by name, unrounded. Like tables of all the cases make one."""
        gathered: dict[str, Rows] = {}
        for path, rows in row_sets(results):
            if path[:1] == ("cases",) and len(path) > 1:
                path, rows = path[2:] or path[:1], [{"case": path[1]} | row for row in rows]
            elif path[:1] == ("envelopes",):
                path, rows = (path[0], *path[2:]), [{"combination": path[1]} | row for row in rows]
            gathered.setdefault(_file_name(path), []).extend(rows)
        return {name: self.spreadsheet(rows) for name, rows in gathered.items()}

    def spreadsheet(self, rows: Rows) -> bytes:
        units = self._units(rows)
        headings = [_heading(key or "at", name) for key, (name, _) in units.items()]
        return as_csv([headings, *([_field(row.get(key), size) for key, (_, size) in units.items()] for row in rows)])


def _file_name(path: Sequence[str]) -> str:
    """A case's name may be in the path, and must not lead to another folder."""
    name = "-".join(step for step in path if step != "table")
    return re.sub(r'[_/\\:*?"<>|]', "-", name) or "results"


def as_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """With a byte-order mark, which tells Excel the encoding. Text that a spreadsheet would run gets an apostrophe."""
    text = io.StringIO()
    risky = ("=", "+", "-", "@", "\t", "\r")
    csv.writer(text).writerows(
        [f"'{each}" if isinstance(each, str) and each.startswith(risky) else each for each in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _field(value: Any, size: float) -> object:
    if isinstance(value, list):
        return "; ".join(str(_field(each, size)) for each in value)
    return float(f"{value / size:.10g}") if isinstance(value, float) else value


def _heading(key: str, unit: str) -> str:
    return f"{key} [{unit}]" if unit else key


def _family(key: str, unit: str) -> str:
    return key if not unit or "deflection" in key else unit


def _title(path: Sequence[str]) -> str:
    if len(path) > 1 and path[0] == "cases":
        return ", ".join([f"Case {path[1]}", *(step.replace("_", " ") for step in path[2:])])
    return ", ".join(path).replace("_", " ").capitalize()


def _alike(rows: list[Any]) -> bool:
    flat = all(isinstance(row, dict) and not any(isinstance(v, dict | list) for v in row.values()) for row in rows)
    return flat and all(row.keys() == rows[0].keys() for row in rows)


def _flat(row: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in row.items():
        flat |= _flat(value, f"{prefix}{key} ") if isinstance(value, dict) else {prefix + key: value}
    return flat


def _cell(value: Any, size: float, largest: float) -> str:
    if isinstance(value, float):
        return rounded(value / size, largest if largest > 1e-9 else 1.0, digits=5)
    if isinstance(value, list):
        return ", ".join(_cell(each, size, 0.0) for each in value)
    return "-" if value is None else ("yes" if value else "no") if isinstance(value, bool) else str(value)


def as_text(table: Table) -> str:
    rows = [table.headings, *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "  ".join(
            cell.ljust(w) if i < table.names else cell.rjust(w)
            for i, (cell, w) in enumerate(zip(row, widths, strict=True))
        )
        for row in rows
    ]
    return "\n".join([table.title, *(f"  {line}".rstrip() for line in lines)]).lstrip("\n")
