"""Points and loads that a structure file takes from other files."""

from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any, get_args

import numpy as np

from graphostatics.errors import InputError
from graphostatics.files.decoding import Decoder, dimension_of, entry, keys_of, names_a_file, tidy, unwrapped, within
from graphostatics.files.table_file import Source, TableFile, read_table
from graphostatics.files.units import factor_of
from graphostatics.geometry.plane import Array, array
from graphostatics.locale import Message
from graphostatics.structures.loads.cases import DEAD
from graphostatics.structures.quantities import AREA, INERTIA, LENGTH, Dimension
from graphostatics.structures.structure import Part, Structure, Units

POINT_COLUMNS = {"x": LENGTH, "y": LENGTH, "thickness": LENGTH, "area": AREA, "inertia": INERTIA}


class References:
    """Reads the other files, and remembers where each value came from."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.paths: list[Path] = []
        self.places: dict[str, list[str | int]] = {}  # by list: each entry's line, or its number as it was written
        self.warnings: list[str] = []
        self.notes: list[str] = []

    def filled_in(self, tables: Mapping[str, Any], kind: type[Structure], units: Units) -> dict[str, Any]:
        """The tables with the other files' contents in place of their names."""
        filled = dict(tables)
        for key, value in tables.items():
            name = tidy(str(key))
            if name == "arch" and isinstance(value, Mapping) and names_a_file(entry(value, "points")):
                with within("arch"):
                    filled[key] = self._with_points(value, units)
            elif name == "loads" and name in keys_of(kind):
                entries = [value] if names_a_file(value) else value
                if isinstance(entries, list | tuple) and any(map(names_a_file, entries)):
                    part = get_args(unwrapped(keys_of(kind)[name].hint)[0])[0]
                    filled[key] = self._loads(list(entries), part, units, _names(tables))
        return filled

    def _source(self, value: Any, units: Units) -> tuple[Source, Path]:
        source = Decoder(units).part(Source, value if isinstance(value, Mapping) else {"file": str(value)})
        written = str(entry(value, "file") if isinstance(value, Mapping) else value).strip()
        path = self.folder / written.replace("\\", "/")
        self.paths.append(path)
        try:
            beside = (
                [each.name for each in path.parent.iterdir()] if not path.is_file() and path.parent.is_dir() else []
            )
            alike = [name for name in beside if name.lower() == path.name.lower()]
            if len(alike) == 1:  # as on the Windows machine that the files may come from
                self.paths.append(path := path.with_name(alike[0]))
            if path.is_file():
                return source, path
        except OSError:
            beside = []
        near = [f'Did you mean "{name}"?' for name in get_close_matches(path.name, beside, 1, 0.8)]
        raise InputError(f"there is no file {path}", near[0] if near else "Give its path from the structure file.")

    def _with_points(self, arch: Mapping[str, Any], units: Units) -> dict[str, Any]:
        with within("points"):
            source, path = self._source(entry(arch, "points"), units)
            with within("unit"):
                factor_of(source.unit or "m", LENGTH, units)
            drawn = path.suffix.lower() in (".dxf", ".dwg")
            for key in ("columns", "sheet", "decimal", "encoding") if drawn else ("layer",):
                if getattr(source, key):
                    raise InputError("this key means nothing in such a file", "Remove it.", key)
            read = self._drawn(source, path, units) if drawn else self._surveyed(source, path, units)
        rest = {key: value for key, value in arch.items() if tidy(str(key)) != "points"}
        if entry(rest, "corners") is not None:
            read.pop("corners", None)
        for key in sorted(read.keys() & {tidy(str(key)) for key in rest}):
            raise InputError(f"{path.name} has a column for this too", "Remove the key, or the column.", key)
        return rest | read

    def _drawn(self, source: Source, path: Path, units: Units) -> dict[str, Any]:
        from graphostatics.files.dxf_curve import read_curve

        points, corners, unit = read_curve(path, source.layer)
        if not (unit := source.unit or unit):
            remedy = f'Give it, as in {{ file = "{path.name}", unit = "mm" }}.'
            raise InputError("the drawing does not say which unit it is in", remedy, source=str(path))
        points = points * factor_of(unit, LENGTH, units)
        self.places["arch.points"] = [str(path)] * len(points)
        self.notes.append(Message("{file} was read in {unit}.", file=path.name, unit=unit))
        return {"points": points} | ({"corners": points[corners, 0] - points[[0, -1], 0].min()} if corners else {})

    def _surveyed(self, source: Source, path: Path, units: Units) -> dict[str, Any]:
        table = read_table(path, source, dict.fromkeys(POINT_COLUMNS, True), [["x"], ["y"]])
        stated = [key for key, column in table.columns.items() if column.unit]
        for key in table.columns.keys() - stated if stated and not source.unit else ():
            if any(column.unit.lower() != units.length for k, column in table.columns.items() if k in stated[:1]):
                remedy = f'Give every heading its unit, as in "{key} [{units.name(POINT_COLUMNS[key])}]".'
                raise InputError(f'"{key}" has no unit, but "{stated[0]}" has', remedy, source=_heading(table))
        read = {key: _measures(table, key, POINT_COLUMNS[key], source.unit, units) for key in table.columns}
        for key in ("points", *read):
            self.places[f"arch.{key}"] = [f"{table.place}:{line}" for line, _ in table.rows]
        if table.unused:
            self.notes.append(
                Message("{file}: not read: {columns}.", file=table.place, columns=", ".join(table.unused))
            )
        return {"points": np.column_stack([read.pop("x"), read.pop("y")]), **read}

    def _loads(self, entries: list[Any], part: type[Part], units: Units, names: set[str]) -> list[Any]:
        loads: list[Any] = []
        places = self.places["loads"] = []
        for number, each in enumerate(entries, 1):
            if not names_a_file(each):
                loads.append(each)
                places.append(number)
                continue
            given = dict(each) if isinstance(each, Mapping) else {"file": each}
            # The entry's other keys, such as its case, hold for every row.
            common = {tidy(str(k)): given.pop(k) for k in list(given) if tidy(str(k)) in keys_of(part)}
            try:
                table, rows = self._load_rows(*self._source(given, units), part, names)
            except InputError as error:
                if not error.source:
                    error.key, self.places["loads"] = f"loads[{number}]" if len(entries) > 1 else "loads", []
                raise
            loads += [common | row for row in rows]
            places += [f"{table.place}:{line}" for line, _ in table.rows]
        return loads

    def _load_rows(
        self, source: Source, path: Path, part: type[Part], names: set[str]
    ) -> tuple[TableFile, list[dict[str, Any]]]:
        dimensions = {name: dimension_of(key.hint) for name, key in keys_of(part).items()}
        sizes = [key for key, each in dimensions.items() if each and key not in ("x", "y", "from", "to")]
        table = read_table(path, source, {key: bool(each) for key, each in dimensions.items()}, [sizes])
        rows: list[dict[str, Any]] = [{} for _ in table.rows]
        for key, column in table.columns.items():
            if dimensions[key]:
                usual = column.unit or (source.unit if dimensions[key] is LENGTH else "")
                for row, (_, number, unit) in zip(rows, table.numbers(key), strict=True):
                    row |= {} if number is None else {key: f"{number!r} {unit or usual}" if unit or usual else number}
                continue
            for row, (_, cell) in zip(rows, table.texts(key), strict=True):
                row |= {key: _spelt(f"{cell:g}" if isinstance(cell, float) else cell, names)} if cell != "" else {}
        if table.unused:
            self.warnings.append(
                Message(
                    "{file}: these columns are no keys of a load: {columns}.",
                    file=table.place,
                    columns=", ".join(table.unused),
                )
            )
        words = " ".join({value for row in rows for value in row.values() if isinstance(value, str)})
        self.warnings += table.cells.text.encoding_warnings(
            " ".join(sorted(words.split())), path, Message(', or give "encoding"')
        )
        return table, rows


def _heading(table: TableFile) -> str:
    return f"{table.place}:{table.heading_line}"


def _measures(table: TableFile, key: str, dimension: Dimension, length: str | None, units: Units) -> Array:
    usual = table.columns[key].unit or (f"{length}^{dimension.length}" if length else "")
    factor, values, place = cache(lambda unit: factor_of(unit, dimension, units) if unit else 1.0), [], _heading(table)
    try:
        factor(usual)
        for line, number, unit in table.numbers(key):
            place = f"{table.place}:{line}"
            if number is None:
                raise InputError("the cell is empty", "Fill it, or begin the row with # to leave it out.")
            values.append(number * factor(unit or usual))
    except InputError as error:
        error.key, error.source = key, error.source or place
        raise
    return array(values)


def _names(tables: Mapping[str, Any]) -> set[str]:
    """Of the cases and joints that the structure file itself spells."""
    loads, combinations, truss = (entry(tables, key) for key in ("loads", "combinations", "truss"))
    cases = [entry(each, "case") for each in loads if isinstance(each, Mapping)] if isinstance(loads, list) else []
    keyed = [*(combinations.values() if isinstance(combinations, Mapping) else ())]
    keyed += [entry(truss, "joints")] if isinstance(truss, Mapping) else []
    names = [*cases, *(name for each in keyed if isinstance(each, Mapping) for name in each)]
    return {DEAD, *(name for name in names if isinstance(name, str))}


def _spelt(name: str, names: set[str]) -> str:
    """As it was first spelt, whatever its letter case. A new single letter is a name of its own, like G and g."""
    if name not in names and len(names) < 2000:
        alike = [each for each in names if each.lower() == name.lower()]
        if len(alike) == 1 and len(name) > 1:
            return alike[0]
        names.add(name)
    return name
