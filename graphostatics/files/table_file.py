"""The columns of a table file, by their headings."""

import difflib
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Literal

from msgspec import Struct, field

from graphostatics.errors import InputError
from graphostatics.files import numerals
from graphostatics.files.cells import Cell, Cells, Row, readings
from graphostatics.files.units import is_unit
from graphostatics.structures.structure import Part

TITLE_ROWS = 60


class Source(Part, frozen=True, kw_only=True):
    """Another file that holds points or loads. Its name alone will do when no other key is needed.

    file: A table (CSV, TSV, text in columns, xlsx) or, for points, a DXF drawing; beside the structure file.
    unit: The unit of length, where the headings or the drawing give none; it overrides the drawing's.
    columns: The heading of each column that does not bear its key's name, as in { y = "Level" }.
    sheet: Of a workbook.
    decimal: The decimal mark, where the table leaves it open.
    encoding: Of text that is not Unicode, such as "cp1250".
    layer: Of a drawing.
    """

    file: str
    unit: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None
    encoding: str | None = None
    layer: str | None = None


class Column(Struct, frozen=True):
    index: int
    heading: str
    unit: str


class TableFile(Struct, frozen=True):
    place: str
    heading_line: int
    columns: dict[str, Column]
    rows: list[Row]
    decimal: str
    unused: list[str]  # headings
    cells: Cells

    def texts(self, key: str) -> Iterator[tuple[int, Cell]]:
        index = self.columns[key].index
        return ((line, cells[index] if index < len(cells) else "") for line, cells in self.rows)

    def numbers(self, key: str) -> Iterator[tuple[int, float | None, str]]:
        """Each row's line, its number unless the cell is empty, and the cell's own unit."""
        for line, cell in self.texts(key):
            if isinstance(cell, float) or not cell:
                yield line, cell if isinstance(cell, float) else None, ""
            elif (found := numerals.parse_number(cell, self.decimal)) and (not found[1] or is_unit(found[1])):
                yield line, *found
            else:
                remedy = "Mend the cell, or begin the row with # to leave it out."
                raise InputError(f'"{cell[:40]}" is not a number', remedy, key, f"{self.place}:{line}")


def _name_and_unit(heading: str) -> tuple[str, str]:
    found = re.fullmatch(r"(.*?)[ _]?[\[(] ?(.*?) ?[\])]", heading)
    if not found and (found := re.fullmatch(r"(.+?)(?: in | ?/ ?|_| |, ?)(\S+)", heading, re.IGNORECASE)):
        found = found if is_unit(found[2]) else None
    name, unit = found.groups() if found else (heading, "")
    return name.lower().strip(" #:").replace(" ", "_"), unit


def _columns(cells: Sequence[Cell], source: Source, keys: Collection[str]) -> list[tuple[str, Column]]:
    """Each heading with the key that it stands for, or with its own name."""
    renamed = {_name_and_unit(heading)[0]: key.lower() for key, heading in source.columns.items()}
    found = []
    for index, cell in enumerate(cells):
        name, unit = _name_and_unit(str(cell)[:80])
        key = renamed.get(name, f"({name})" if name in renamed.values() else name)
        found.append((key, Column(index, str(cell), unit)))
    if "z" not in keys and all(key != "y" for key, _ in found):  # surveyors call the height z
        return [("y" if key == "z" else key, column) for key, column in found]
    return found


def _heading_row(
    reading: Cells, source: Source, keys: Collection[str], needed: Sequence[Collection[str]]
) -> int | None:
    for index, (_, cells) in enumerate(reading.rows[:TITLE_ROWS]):
        names = {key for key, _ in _columns(cells[reading.delimiter == " " and cells[0] == "#" :], source, keys)}
        if all(names & set(each) for each in needed):
            following = [row for _, row in reading.rows[index + 1 : index + 3] if not _is_comment(row)]
            # A title may hold the same words, but no figures follow it.
            if not following or any(numerals.split_numeral(str(cell)) for row in following for cell in row):
                again = following and {key for key, _ in _columns(following[0], source, keys)}
                if not (again and all(again & set(each) for each in needed)):
                    return index
    return None


def _is_comment(cells: Sequence[Cell]) -> bool:
    return isinstance(cells[0], str) and bool(re.match(r"#(?![A-Z/0]+[!?]|N/A|##)", cells[0]))


def _bare_pairs(reading: Cells) -> Cells | None:
    """A table of two columns needs no headings."""
    rows = [row for row in reading.rows if not _is_comment(row[1])]
    first = next(
        (i for i, (_, cells) in enumerate(rows) if len(cells) == 2 and all(map(numerals.is_number, cells))), None
    )
    # What has two cells above the figures is a heading that we do not know, or a mistyped point.
    if first is None or any(
        len(cells) == 2 or numerals.is_number(cells[0]) for _, cells in rows[max(0, first - 1) : first]
    ):
        return None
    return Cells([(rows[first][0], ["x", "y"]), *rows[first:]], reading.delimiter, reading.sheet, reading.text)


def read_table(path: Path, source: Source, keys: Mapping[str, bool], needed: Sequence[Collection[str]]) -> TableFile:
    """`keys` says of each known column whether it holds numbers. One key of each set in `needed` must be there."""
    found, tried = [], []
    for reading in readings(path, source.sheet, source.encoding):
        tried.append(reading)
        if (index := _heading_row(reading, source, keys, needed)) is not None:
            found.append((reading, index))
            if not reading.sheet:
                break
    if not found and list(needed) == [["x"], ["y"]] and not source.columns:
        found = [(bare, 0) for bare in map(_bare_pairs, tried) if bare][: None if tried and tried[0].sheet else 1]
    if not found:
        names = " and ".join(" or ".join(f'"{key}"' for key in list(each)[:3]) for each in needed)
        raise InputError(
            f"no row has the headings {names}",
            'Add such a row, or name the columns, as in { file = "…", columns = { x = "Distance" } }.',
            source=str(path),
        )
    if len(found) > 1:
        sheets = ", ".join(f'"{reading.sheet}"' for reading, _ in found)
        raise InputError(f"the sheets {sheets} each hold such a table", 'Choose one with "sheet".', source=str(path))
    return _table(*found[0], f"{path}[{found[0][0].sheet}]" if found[0][0].sheet else str(path), source, keys)


def _table(reading: Cells, index: int, place: str, source: Source, keys: Mapping[str, bool]) -> TableFile:
    line, headings = reading.rows[index]
    rows = [row for row in reading.rows[index + 1 :] if not _is_comment(row[1]) and row[1] != headings]
    headings = headings[reading.delimiter == " " and headings[0] == "#" :]
    columns, unused = _sorted_out(_columns(headings, source, keys), source, keys, f"{place}:{line}")
    numeric = [key for key in columns if keys[key]]
    if rows and (units := _units_row(rows[0][1], [columns[key].index for key in numeric])):
        rows = rows[1:]
        for key, unit in zip(numeric, units, strict=True):
            columns[key] = Column(columns[key].index, columns[key].heading, columns[key].unit or unit)
    while rows and len(last := rows[-1][1]) == 1 and re.match(r"[^\W\d]{2}", str(last[0])):  # a closing remark
        rows = rows[:-1]
    if not rows:
        raise InputError("the table has headings but no rows", "Add them.", source=f"{place}:{line}")
    for number, cells in rows:
        spaced, count = reading.delimiter == " ", len(headings)
        if (len(cells) > count and not reading.sheet) or (spaced and len(cells) < count):
            remedy = {",": "With decimal commas, part the cells by semicolons.", " ": "Fill every cell, or use CSV."}
            cause = f"the row has {len(cells)} cells under {count} headings"
            raise InputError(cause, remedy.get(reading.delimiter, "Give each a heading."), source=f"{place}:{number}")
    table = TableFile(place, line, columns, rows, ".", unused, reading)
    texts = ((number, cell) for key in numeric for number, cell in table.texts(key) if isinstance(cell, str))
    mark = source.decimal or numerals.detect_decimal_mark(texts, reading.delimiter, place)
    return TableFile(place, line, columns, rows, mark, unused, reading)


def _sorted_out(
    named: Sequence[tuple[str, Column]], source: Source, keys: Collection[str], place: str
) -> tuple[dict[str, Column], list[str]]:
    columns: dict[str, Column] = {}
    for key, column in named:
        if key in columns:
            raise InputError(f'there are two columns "{key}"', "Rename one of them.", source=place)
        if key in keys:
            columns[key] = column
    for key, heading in source.columns.items():
        if key.lower() not in columns:
            cause = f'there is no heading "{heading}"' if key.lower() in keys else f'no column is read as "{key}"'
            raise InputError(cause, f"Pair a heading with one of: {', '.join(keys)}.", source=place)
    for key, column in named:
        if key == "z" and "y" in columns and "y" not in map(str.lower, source.columns):
            remedy = 'Name it, as in { file = "…", columns = { y = "z" } }.'
            raise InputError('either "y" or "z" may be the height', remedy, source=place)
        near = difflib.get_close_matches(key, [each for each in keys if each not in columns], 1, 0.8)
        if key not in keys and near and not key.startswith("("):
            raise InputError(f'the heading "{column.heading}" is unknown', f'Did you mean "{near[0]}"?', source=place)
    return columns, [column.heading for key, column in named if key not in keys and column.heading]


def _units_row(cells: Sequence[Cell], indices: Sequence[int]) -> list[str]:
    units = [str(cells[i]).strip("[]() ") if i < len(cells) else "" for i in indices]
    return units if any(units) and all(not unit or (unit != "1" and is_unit(unit)) for unit in units) else []
