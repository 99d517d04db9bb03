"""A table of points or loads in a file: its columns by their keys, its rows, and its decimal mark."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal

from msgspec import Struct, field, structs

from graphostatics.errors import InputError
from graphostatics.files import numerals
from graphostatics.files.cells import SPACES, Cell, Grid, Row, candidate_grids
from graphostatics.files.headings import Column, Layout, is_comment, without_comment_sign
from graphostatics.files.text import Text
from graphostatics.files.units import is_unit
from graphostatics.structures.structure import Part

X_AND_Y = (("x",), ("y",))  # the required columns of a table of points
# For a row with the wrong number of cells, by the delimiter.
CELL_COUNT_REMEDIES = {
    ",": "With decimal commas, part the cells by semicolons.",
    SPACES: "Fill every cell, or use CSV.",
}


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


class NumberCell(Struct, frozen=True):
    line: int
    number: float | None  # None if the cell is empty
    unit: str = ""  # written in the cell itself


class TableFile(Struct, frozen=True, kw_only=True):
    name: str  # the file's path, with its sheet
    heading_line: int
    columns: dict[str, Column]
    unused_headings: list[str]
    rows: list[Row]
    text: Text  # empty for a workbook
    decimal_mark: str = "."

    def location(self, line: int) -> str:
        return f"{self.name}:{line}"

    def row_locations(self) -> list[str]:
        return [self.location(row.line) for row in self.rows]

    def cells(self, key: str) -> Iterator[tuple[int, Cell]]:
        """Each row's line, and its cell in that column."""
        position = self.columns[key].position
        for row in self.rows:
            yield row.line, _cell_at(row.cells, position)

    def numbers(self, key: str) -> Iterator[NumberCell]:
        for line, cell in self.cells(key):
            if isinstance(cell, float):
                yield NumberCell(line, cell)
            elif not cell:
                yield NumberCell(line, None)
            else:
                yield self._parsed(cell, key, line)

    def _parsed(self, cell: str, key: str, line: int) -> NumberCell:
        if parsed := numerals.parse_number(cell, self.decimal_mark):
            number, suffix = parsed
            if not suffix or is_unit(suffix):
                return NumberCell(line, number, suffix)
        remedy = "Mend the cell, or begin the row with # to leave it out."
        raise InputError(f'"{cell[:40]}" is not a number', remedy, key, self.location(line))


def read_table(content: bytes, path: Path, source: Source, layout: Layout) -> TableFile:
    grid = _find_table(content, path, source, layout)
    name = f"{path}[{grid.sheet}]" if grid.sheet else str(path)
    heading_row, *body = grid.rows
    heading_location = f"{name}:{heading_row.line}"
    headings = without_comment_sign(heading_row.cells, grid)
    columns, unused_headings = layout.match(headings, heading_location)
    numeric_columns = [column for column in columns.values() if column.key in layout.numeric_keys]

    # The headings may be repeated on each page.
    rows = [row for row in body if not is_comment(row.cells) and row.cells != heading_row.cells]
    if rows and (units := _units_in(rows[0], numeric_columns)):
        del rows[0]
        for column, unit in zip(numeric_columns, units, strict=True):
            columns[column.key] = structs.replace(column, unit=column.unit or unit)
    while rows and _is_remark(rows[-1]):
        rows.pop()
    if not rows:
        raise InputError("the table has headings but no rows", "Add them.", source=heading_location)
    _require_cell_counts(rows, len(headings), grid, name)

    table = TableFile(
        name=name,
        heading_line=heading_row.line,
        columns=columns,
        unused_headings=unused_headings,
        rows=rows,
        text=grid.text,
    )
    mark = source.decimal or numerals.detect_decimal_mark(_text_cells(table, numeric_columns), grid.delimiter, name)
    return structs.replace(table, decimal_mark=mark)


def _find_table(content: bytes, path: Path, source: Source, layout: Layout) -> Grid:
    """The one grid of the file that holds the table, from its row of headings down."""
    tried = []
    tables = []
    for grid in candidate_grids(content, path, source.sheet, source.encoding):
        tried.append(grid)
        index = layout.heading_index(grid)
        if index is not None:
            tables.append(structs.replace(grid, rows=grid.rows[index:]))
            if not grid.sheet:  # of a text, the first delimiter that works is the right one
                break
    if not tables and layout.required == X_AND_Y and not source.columns:
        tables = _tables_without_headings(tried)
    if not tables:
        raise _no_headings_error(path, layout)
    if len(tables) > 1:
        sheets = ", ".join(f'"{grid.sheet}"' for grid in tables)
        raise InputError(f"the sheets {sheets} each hold such a table", 'Choose one with "sheet".', source=str(path))
    return tables[0]


def _tables_without_headings(grids: Sequence[Grid]) -> list[Grid]:
    """A table of two columns of numbers needs no headings. It is given x and y."""
    tables = []
    for grid in grids:
        rows = [row for row in grid.rows if not is_comment(row.cells)]
        start = _first_point(rows)
        if start is not None:
            headings = Row(rows[start].line, ["x", "y"])
            tables.append(structs.replace(grid, rows=[headings, *rows[start:]]))
            if not grid.sheet:
                break
    return tables


def _first_point(rows: Sequence[Row]) -> int | None:
    """The index of the first row of two numbers, if it clearly begins the table."""
    for index, row in enumerate(rows):
        if len(row.cells) == 2 and all(map(numerals.is_number, row.cells)):
            if index == 0:
                return index
            above = rows[index - 1].cells
            may_be_headings_or_mistyped_point = len(above) == 2 or numerals.is_number(above[0])
            return None if may_be_headings_or_mistyped_point else index
    return None


def _no_headings_error(path: Path, layout: Layout) -> InputError:
    alternatives = []
    for group in layout.required:
        alternatives.append(" or ".join(f'"{key}"' for key in group[:3]))
    return InputError(
        f"no row has the headings {' and '.join(alternatives)}",
        'Add such a row, or name the columns, as in { file = "…", columns = { x = "Distance" } }.',
        source=str(path),
    )


def _cell_at(cells: Sequence[Cell], position: int) -> Cell:
    return cells[position] if position < len(cells) else ""


def _units_in(row: Row, columns: Sequence[Column]) -> list[str]:
    """The unit of each column, if the row is a row of units; otherwise nothing."""
    units = [str(_cell_at(row.cells, column.position)).strip("[]() ") for column in columns]
    filled = [unit for unit in units if unit]
    return units if filled and all(map(is_unit, filled)) else []


def _is_remark(row: Row) -> bool:
    """A single cell that begins with two letters."""
    return len(row.cells) == 1 and bool(re.match(r"[^\W\d]{2}", str(row.cells[0])))


def _require_cell_counts(rows: Sequence[Row], heading_count: int, grid: Grid, name: str) -> None:
    for row in rows:
        count = len(row.cells)
        has_too_many = count > heading_count and not grid.sheet  # a sheet may have notes beside the table
        has_too_few = count < heading_count and grid.delimiter == SPACES  # spaces cannot show which is empty
        if has_too_many or has_too_few:
            cause = f"the row has {count} cells under {heading_count} headings"
            remedy = CELL_COUNT_REMEDIES.get(grid.delimiter, "Give each a heading.")
            raise InputError(cause, remedy, source=f"{name}:{row.line}")


def _text_cells(table: TableFile, columns: Sequence[Column]) -> Iterator[tuple[int, str]]:
    """The cells of these columns that are still text, each with its line."""
    for column in columns:
        for line, cell in table.cells(column.key):
            if isinstance(cell, str):
                yield line, cell
