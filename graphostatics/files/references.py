"""Points and loads that a structure file takes from other files."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from graphostatics.errors import InputError
from graphostatics.files.decoding import Decoder
from graphostatics.files.headings import Layout
from graphostatics.files.hints import keys_of
from graphostatics.files.key_paths import errors_under, look_up, names_a_file, normalised_key
from graphostatics.files.load_table import (
    declared_names,
    load_class_of,
    load_layout,
    load_rows,
    split_load_entry,
    users_own_columns,
)
from graphostatics.files.table_file import X_AND_Y, Source, TableFile, read_table
from graphostatics.files.text import LARGEST_FILE, read_bytes
from graphostatics.files.units import conversion_factor
from graphostatics.geometry.plane import Array, array
from graphostatics.locale import Message
from graphostatics.structures.quantities import AREA, INERTIA, LENGTH
from graphostatics.structures.structure import Structure, Units

POINT_COLUMNS = {"x": LENGTH, "y": LENGTH, "thickness": LENGTH, "area": AREA, "inertia": INERTIA}
TABLE_KEYS = ("columns", "sheet", "decimal", "encoding")  # of a Source
DRAWING_KEYS = ("layer",)


class References:
    """Reads the files that a structure file names, and remembers where each value came from."""

    def __init__(self, folder: Path, units: Units) -> None:
        self.folder = folder
        self.units = units
        self.paths: list[Path] = []
        self.contents: dict[Path, bytes] = {}
        # By a list's key path, for each entry: its file and line, or else its number in the structure file.
        self.origins: dict[str, list[str | int]] = {}
        self.warnings: list[str] = []
        self.notes: list[str] = []

    def resolved(self, tables: Mapping[str, Any], kind: type[Structure]) -> dict[str, Any]:
        """The tables with the other files' contents in place of their names."""
        resolved = dict(tables)
        for written, value in tables.items():
            key = normalised_key(str(written))
            if key == "arch" and isinstance(value, Mapping) and names_a_file(look_up(value, "points")):
                with errors_under("arch"):
                    resolved[written] = self._arch_with_points(value)
            elif key == "loads" and key in keys_of(kind):
                entries = [value] if names_a_file(value) else value
                if isinstance(entries, list | tuple) and any(map(names_a_file, entries)):
                    resolved[written] = self._loads(entries, kind, tables)
        return resolved

    def _source(self, reference: Any) -> tuple[Source, Path]:
        """How to read the file, and its path. The reference is a file's name, or a table with the key `file`."""
        table = reference if isinstance(reference, Mapping) else {"file": str(reference)}
        source = Decoder(self.units).part(Source, table)
        name = str(look_up(table, "file")).strip()  # source.file has lost any double spaces
        return source, self._existing_file(self.folder / name.replace("\\", "/"))

    def _content(self, path: Path, largest: int = LARGEST_FILE) -> bytes:
        """A file is read once, so that a report's checksum is that of what was analysed."""
        if path not in self.contents:
            self.contents[path] = read_bytes(path, largest)
        return self.contents[path]

    def _existing_file(self, path: Path) -> Path:
        """The name may differ in letter case, as on the Windows machine that the files may come from."""
        self.paths.append(path)
        siblings = []
        try:
            if not path.is_file() and path.parent.is_dir():
                siblings = [sibling.name for sibling in path.parent.iterdir()]
            in_other_case = [name for name in siblings if name.lower() == path.name.lower()]
            if len(in_other_case) == 1:
                path = path.with_name(in_other_case[0])
                self.paths.append(path)
            if path.is_file():
                return path
        except OSError:
            siblings = []
        similar = get_close_matches(path.name, siblings, n=1, cutoff=0.8)
        remedy = f'Did you mean "{similar[0]}"?' if similar else "Give its path from the structure file."
        raise InputError(f"there is no file {path}", remedy)

    def _arch_with_points(self, arch: Mapping[str, Any]) -> dict[str, Any]:
        with errors_under("points"):
            source, path = self._source(look_up(arch, "points"))
            from_file = self._arch_keys(source, path)
        written = {key: value for key, value in arch.items() if normalised_key(str(key)) != "points"}
        if look_up(written, "corners") is not None:
            from_file.pop("corners", None)
        if "corners" in from_file and normalised_key(str(look_up(arch, "origin"))) != "measured":
            left_springing = from_file["points"][[0, -1], 0].min()
            from_file["corners"] = from_file["corners"] - left_springing
        given_twice = from_file.keys() & {normalised_key(str(key)) for key in written}
        if given_twice:
            remedy = "Remove the key, or the column."
            raise InputError(f"{path.name} has a column for this too", remedy, min(given_twice))
        return written | from_file

    def _arch_keys(self, source: Source, path: Path) -> dict[str, Any]:
        """The keys of [arch] that the file gives: its points, and perhaps its corners or its sections."""
        with errors_under("unit"):
            conversion_factor(source.unit or "m", LENGTH, self.units)  # refuses what is no unit of length
        if path.suffix.lower() in (".dxf", ".dwg"):
            _refuse_keys(source, TABLE_KEYS)
            return self._arch_keys_from_drawing(source, path)
        _refuse_keys(source, DRAWING_KEYS)
        return self._arch_keys_from_table(source, path)

    def _arch_keys_from_drawing(self, source: Source, path: Path) -> dict[str, Any]:
        from graphostatics.files.dxf_curve import LARGEST_DRAWING, read_curve

        curve = read_curve(self._content(path, LARGEST_DRAWING), path, source.layer)
        unit = source.unit or curve.unit
        if not unit:
            remedy = f'Give it, as in {{ file = "{path.name}", unit = "mm" }}.'
            raise InputError("the drawing does not say which unit it is in", remedy, source=str(path))
        points = curve.points * conversion_factor(unit, LENGTH, self.units)
        self.origins["arch.points"] = [str(path)] * len(points)
        self.notes.append(Message("{file} was read in {unit}.", file=path.name, unit=unit))
        if not curve.corners:
            return {"points": points}
        return {"points": points, "corners": points[curve.corners, 0]}

    def _arch_keys_from_table(self, source: Source, path: Path) -> dict[str, Any]:
        keys = list(POINT_COLUMNS)
        layout = Layout(keys, numeric_keys=keys, required=X_AND_Y, user_headings=source.columns)
        table = read_table(self._content(path), path, source, layout)
        if not source.unit:
            _refuse_partial_units(table, self.units)
        columns = {key: _converted_column(table, key, source.unit, self.units) for key in table.columns}
        for key in ("points", *columns):
            self.origins[f"arch.{key}"] = [*table.row_locations()]
        if table.unused_headings:
            unused = ", ".join(table.unused_headings)
            self.notes.append(Message("{file}: not read: {columns}.", file=table.name, columns=unused))
        points = np.column_stack([columns.pop("x"), columns.pop("y")])
        return {"points": points, **columns}

    def _loads(self, entries: Sequence[Any], kind: type[Structure], tables: Mapping[str, Any]) -> list[Any]:
        """The entries of `loads`, with the rows of each file in place of the entry that names it."""
        load_class = load_class_of(kind)
        names = declared_names(tables)
        own_columns = users_own_columns(kind, tables)
        loads: list[Any] = []
        origins: list[str | int] = []
        for number, entry in enumerate(entries, 1):
            if not names_a_file(entry):
                loads.append(entry)
                origins.append(number)
                continue
            reference, for_every_row = split_load_entry(entry, load_class)
            try:
                source, path = self._source(reference)
                layout = load_layout(load_class, source, for_every_row, own_columns)
                table = read_table(self._content(path), path, source, layout)
                rows = load_rows(table, load_class, source.unit, names)
            except InputError as error:
                if not error.source:
                    error.key = f"loads[{number}]" if len(entries) > 1 else "loads"
                raise
            self._warn_of_load_table(table, rows, path)
            loads += [for_every_row | row for row in rows]
            origins += table.row_locations()
        self.origins["loads"] = origins
        return loads

    def _warn_of_load_table(self, table: TableFile, rows: Sequence[Mapping[str, Any]], path: Path) -> None:
        """Of columns that were not read, and of names that a guessed encoding may have garbled."""
        if table.unused_headings:
            unused = ", ".join(table.unused_headings)
            self.warnings.append(
                Message("{file}: these columns are no keys of a load: {columns}.", file=table.name, columns=unused)
            )
        texts: set[str] = set()
        for row in rows:
            texts.update(value for value in row.values() if isinstance(value, str))
        words = sorted(" ".join(texts).split())
        self.warnings += table.text.encoding_warnings(" ".join(words), path, Message(', or give "encoding"'))


def _refuse_keys(source: Source, keys: Sequence[str]) -> None:
    for key in keys:
        if getattr(source, key):
            raise InputError("this key means nothing in such a file", "Remove it.", key)


def _refuse_partial_units(table: TableFile, units: Units) -> None:
    """Beside "x [mm]", a bare "y" is more likely in millimetres too than in the file's unit of length."""
    with_unit = [key for key, column in table.columns.items() if column.unit]
    without_unit = [key for key in table.columns if key not in with_unit]
    if not with_unit or not without_unit:
        return
    first = with_unit[0]
    if table.columns[first].unit.lower() != units.length:
        key = without_unit[0]
        remedy = f'Give every heading its unit, as in "{key} [{units.name(POINT_COLUMNS[key])}]".'
        raise InputError(f'"{key}" has no unit, but "{first}" has', remedy, source=table.location(table.heading_line))


def _converted_column(table: TableFile, key: str, length_unit: str | None, units: Units) -> Array:
    """A column of points in the file's units. The unit is the cell's, or the heading's, or `length_unit`."""
    dimension = POINT_COLUMNS[key]
    column_unit = table.columns[key].unit
    if not column_unit and length_unit:
        column_unit = f"{length_unit}^{dimension.length}"

    @cache
    def factor(unit: str) -> float:
        return conversion_factor(unit, dimension, units) if unit else 1.0

    values = []
    line = table.heading_line
    try:
        factor(column_unit)  # a wrong unit is an error on the line of the headings
        for cell in table.numbers(key):
            line = cell.line
            if cell.number is None:
                raise InputError("the cell is empty", "Fill it, or begin the row with # to leave it out.")
            values.append(cell.number * factor(cell.unit or column_unit))
    except InputError as error:
        error.key = key
        error.source = error.source or table.location(line)
        raise
    return array(values)
