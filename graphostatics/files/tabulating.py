"""Nested results as readable tables."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from msgspec import Struct

from graphostatics.files.units import stress_unit
from graphostatics.files.verdict_text import verdict_text
from graphostatics.progress import tracked
from graphostatics.results.keys import Key
from graphostatics.structures.quantities import STRESS
from graphostatics.structures.structure import Units
from graphostatics.tables import Table, rounded_coordinate

Rows: TypeAlias = list[dict[str, Any]]
NOT_TABLED = ("title", "kind", "units", "notes", "warnings")
NAME = ""  # the key of the column that names the rows


class Unit(NamedTuple):
    name: str = ""
    size: float = 1.0  # in the file's units


class RowSet(Struct, frozen=True):
    """A part of the results that makes one table."""

    path: tuple[str, ...]  # the keys that lead to it
    rows: Rows
    columns: Mapping[str, Key]

    @property
    def keys(self) -> list[str]:
        return list(dict.fromkeys(key for row in self.rows for key in row))


class Tabulator(Struct, frozen=True):
    """Makes tables of one structure's results. `root` tells it the unit of each key."""

    units: Units
    root: Key

    def text(self, results: Mapping[str, Any]) -> str:
        """For a terminal: the tables, and then every check."""
        parts = [results["title"], *map(as_text, self.tables(results)), verdict_text(results["verdict"])]
        return "\n\n".join(filter(None, parts))

    def tables(self, results: Mapping[str, Any]) -> list[Table]:
        """Without the verdict, which is told in words."""
        span = results["geometry"]["span"] if results["kind"] == "arch" else math.inf
        return [
            self._table(part, span)
            for part in tracked(list(self.row_sets(results)), "Writing the tables")
            if part.path[:1] != ("verdict",)
        ]

    def row_sets(self, results: Mapping[str, Any]) -> Iterator[RowSet]:
        tabled = {name: value for name, value in results.items() if name not in NOT_TABLED}
        return _row_sets(tabled, self.root, ())

    def units_of(self, part: RowSet) -> dict[str, Unit]:
        return {name: Unit() if name == NAME else self._unit(part.columns[name]) for name in part.keys}

    def _unit(self, key: Key) -> Unit:
        dimension = key.value.dimension
        if dimension == STRESS:
            return Unit(*stress_unit(self.units))
        return Unit(self.units.name(dimension))

    def _table(self, part: RowSet, span: float) -> Table:
        """No length gets fewer decimals than the `span`, since an arch's x and y may count from far away."""
        units = self.units_of(part)
        largest = _largest(part.rows, units)
        at_most = {name: span if unit.name == self.units.length else math.inf for name, unit in units.items()}
        headings = [heading(self._word(name), unit.name) for name, unit in units.items()]
        cells = [
            [
                self._cell(self._entry(part, row, name), unit.size, largest[name], at_most[name])
                for name, unit in units.items()
            ]
            for row in part.rows
        ]
        first_cell = next(iter(part.rows[0].values()))
        return Table(self._title(part.path), headings, cells, text_columns=int(isinstance(first_cell, str)))

    def _word(self, key: str) -> str:
        return key.replace("_", " ")

    def _step(self, outer: Key, step: str) -> str:
        """In words: a record's key, or a name that the file gave."""
        return self._word(step) if outer.keys else step

    def _entry(self, part: RowSet, row: Mapping[str, Any], name: str) -> Any:
        """A row's value, with a key or a choice in words."""
        value = row.get(name)
        if not isinstance(value, str):
            return value
        if name == NAME:
            return self._step(part.columns[NAME], value)
        return self._word(value) if part.columns[name].choices else value

    def _title(self, path: Sequence[str]) -> str:
        words = []
        key = self.root
        for step in path:
            words.append(self._step(key, step))
            key = key.under(step)
        if len(path) > 1 and path[0] == "cases":
            words[:2] = [f"Case {words[1]}"]
        title = ", ".join(words)
        return title[:1].upper() + title[1:]

    def _cell(self, value: Any, size: float, largest: float, at_most: float) -> str:
        if value is None:
            return "-"
        if isinstance(value, bool):
            return "yes" if value else "no"
        if isinstance(value, float):
            reference = largest or 1.0
            like = min(max(reference, abs(value / size)), at_most)
            return rounded_coordinate(value / size, like, digits=5)
        if isinstance(value, list):
            return ", ".join(self._cell(entry, size, 0.0, at_most) for entry in value)
        return str(value)


def _row_sets(results: Mapping[str, Any], key: Key, path: tuple[str, ...]) -> Iterator[RowSet]:
    single = {name: value for name, value in results.items() if not isinstance(value, dict | list)}
    nested = {name: value for name, value in results.items() if name not in single and value}
    if single:
        yield RowSet(path, [single], key.keys)
    elif path and nested and _make_one_table(list(nested.values())):
        rows = [{NAME: name} | row for name, row in nested.items()]
        columns = key.under(next(iter(nested))).keys
        yield RowSet(path, rows, {NAME: key, **columns})
        return
    for name, value in nested.items():
        inner = key.under(name)
        if isinstance(value, dict):
            yield from _row_sets(value, inner, (*path, name))
        elif inner.value.keys:
            yield RowSet((*path, name), value, inner.value.keys)
        else:
            yield RowSet((*path, name), [{name: entry} for entry in value], {name: inner})


def _make_one_table(rows: list[Any]) -> bool:
    """Whether these are all dicts of single values under the same keys."""

    def is_flat(row: Any) -> bool:
        return isinstance(row, dict) and not any(isinstance(value, dict | list) for value in row.values())

    return all(is_flat(row) and row.keys() == rows[0].keys() for row in rows)


def _largest(rows: Rows, units: Mapping[str, Unit]) -> dict[str, float]:
    """For each column, the value that sets its decimals.

    Columns in one unit are rounded alike, so that what is only noise prints as zero. Deflections keep their own digits.
    """
    families = {name: name if not unit.name or name == "deflection" else unit.name for name, unit in units.items()}
    largest = dict.fromkeys(families.values(), 0.0)
    for name, unit in units.items():
        values = [abs(row[name]) / unit.size for row in rows if isinstance(row.get(name), float)]
        largest[families[name]] = max([largest[families[name]], *values])
    return {name: largest[family] for name, family in families.items()}


def heading(name: str, unit: str) -> str:
    return f"{name} [{unit}]" if unit else name


def as_text(table: Table) -> str:
    """With words to the left of their columns, and numbers to the right."""
    rows = [table.headings, *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [table.title]
    for row in rows:
        cells = [
            cell.ljust(width) if column < table.text_columns else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        ]
        lines.append(("  " + "  ".join(cells)).rstrip())
    return "\n".join(lines).lstrip("\n")
