"""The rows of a table file as entries of [[loads]]."""

from collections.abc import Collection, Mapping
from typing import Any, get_args

from graphostatics.files.headings import Layout
from graphostatics.files.hints import dimension_of, keys_of, split_annotated
from graphostatics.files.key_paths import look_up, normalised_key, value_at
from graphostatics.files.table_file import Source, TableFile
from graphostatics.structures.loads.cases import Loaded
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.quantities import LENGTH, Dimension
from graphostatics.structures.structure import Part, Structure

LOAD_POSITIONS = ("x", "y", "from", "to")  # a load's other numbers are its magnitudes
MOST_NAMES = 2000  # of cases and joints, whose spelling is remembered


def load_class_of(kind: type[Structure]) -> type[Part]:
    list_hint, _ = split_annotated(keys_of(kind)["loads"].hint)
    (load_class,) = get_args(list_hint)
    return load_class


def split_load_entry(entry: Any, load_class: type[Part]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The keys that say how to read the file, and those of a load, such as its case, which hold for every row."""
    if not isinstance(entry, Mapping):
        return {"file": entry}, {}
    reference = {}
    for_every_row = {}
    for written, value in entry.items():
        key = normalised_key(str(written))
        if key in keys_of(load_class):
            for_every_row[key] = value
        else:
            reference[written] = value
    return reference, for_every_row


def _dimensions(load_class: type[Part]) -> dict[str, Dimension | None]:
    """By key; None for one that holds text."""
    return {name: dimension_of(key.hint) for name, key in keys_of(load_class).items()}


def users_own_columns(kind: type[Structure], tables: Mapping[str, Any]) -> list[str]:
    """Keys of a load that are common headings too. Where the structure has no use for them, they are not read."""
    own = []
    if issubclass(kind, Loaded) and "moment" not in kind.load_keys:
        own.append("moment")
    if not (value_at(tables, "frame.points") or value_at(tables, "frame.floor")):
        own.append("member")
    return own


def load_layout(
    load_class: type[Part], source: Source, for_every_row: Collection[str], own_columns: Collection[str]
) -> Layout:
    """Where the entry gives the magnitude for every row, the table needs only their places."""
    dimensions = {key: dimension for key, dimension in _dimensions(load_class).items() if key not in own_columns}
    numeric_keys = [key for key, dimension in dimensions.items() if dimension]
    magnitudes = [key for key in numeric_keys if key not in LOAD_POSITIONS]
    has_magnitude = any(key in magnitudes for key in for_every_row)
    required = [key for key in dimensions if key != "case"] if has_magnitude else magnitudes
    return Layout(list(dimensions), numeric_keys, required=[required], user_headings=source.columns)


def load_rows(
    table: TableFile, load_class: type[Part], length_unit: str | None, names: set[str]
) -> list[dict[str, Any]]:
    """Each row as an entry of [[loads]] would be written. An empty cell gives no key."""
    dimensions = _dimensions(load_class)
    rows: list[dict[str, Any]] = [{} for _ in table.rows]
    for key in table.columns:
        if dimensions[key]:
            values = _quantities(table, key, length_unit if dimensions[key] is LENGTH else None)
        else:
            values = _names(table, key, names)
        for row, value in zip(rows, values, strict=True):
            if value is not None:
                row[key] = value
    return rows


def _quantities(table: TableFile, key: str, default_unit: str | None) -> list[str | float | None]:
    """A column's numbers. One with a unit becomes text such as "2.5 cm", which the decoder converts."""
    column_unit = table.columns[key].unit or default_unit
    values: list[str | float | None] = []
    for cell in table.numbers(key):
        unit = cell.unit or column_unit
        if cell.number is not None and unit:
            values.append(f"{cell.number!r} {unit}")
        else:
            values.append(cell.number)
    return values


def _names(table: TableFile, key: str, known_names: set[str]) -> list[str | float | None]:
    """A column's names of cases or joints. A workbook may hold them as numbers."""
    values: list[str | float | None] = []
    for _, cell in table.cells(key):
        name = f"{cell:g}" if isinstance(cell, float) else cell
        values.append(_first_spelling(name, known_names) if name else None)
    return values


def declared_names(tables: Mapping[str, Any]) -> set[str]:
    """The names of cases and joints in the structure file itself. It has not been checked yet."""
    names: list[Any] = [DEAD]
    loads = look_up(tables, "loads")
    if isinstance(loads, list):
        names += [look_up(load, "case") for load in loads if isinstance(load, Mapping)]
    combinations = look_up(tables, "combinations")
    if isinstance(combinations, Mapping):
        for factors in combinations.values():
            if isinstance(factors, Mapping):
                names += factors.keys()
    joints = value_at(tables, "truss.joints")
    if isinstance(joints, Mapping):
        names += joints.keys()
    return {name for name in names if isinstance(name, str)}


def _first_spelling(name: str, known_names: set[str]) -> str:
    """The known name that differs only in letter case, or else this one, which becomes known.

    A single letter is a name of its own, as G and g are.
    """
    if name in known_names or len(known_names) >= MOST_NAMES:
        return name
    in_other_case = [known for known in known_names if known.lower() == name.lower()]
    if len(in_other_case) == 1 and len(name) > 1:
        return in_other_case[0]
    known_names.add(name)
    return name
