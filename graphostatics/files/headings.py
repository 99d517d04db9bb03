"""Finding the row of headings in a table file, and matching its headings to keys."""

import difflib
import re
from collections.abc import Collection, Mapping, Sequence

from msgspec import Struct, structs

from graphostatics.errors import InputError
from graphostatics.files import numerals
from graphostatics.files.cells import SPACES, Cell, Grid
from graphostatics.files.units import is_unit

MOST_TITLE_ROWS = 60  # so far down are headings looked for
NO_MISSPELLINGS = ("comment", "comments", "movement", "monument")  # though each is nearly "moment"
LONGEST_HEADING = 80  # characters that are read of it


class Column(Struct, frozen=True):
    key: str  # that it stands for; of an unknown column, the name in its heading
    position: int  # from 0
    heading: str  # as it was written
    unit: str


class Layout(Struct, frozen=True):
    """The columns that a table may have, and those that it must have."""

    keys: Sequence[str]
    numeric_keys: Collection[str]
    required: Sequence[Sequence[str]]  # one key of each group must have a column
    user_headings: Mapping[str, str]  # by key: the headings that the structure file names in `columns`

    def heading_index(self, grid: Grid) -> int | None:
        """Which of the grid's rows holds the headings, if any."""
        for index, row in enumerate(grid.rows[:MOST_TITLE_ROWS]):
            if not self._has_required(without_comment_sign(row.cells, grid)):
                continue
            next_two = grid.rows[index + 1 : index + 3]
            following = [below.cells for below in next_two if not is_comment(below.cells)]
            if not following:
                return index
            # A title may hold the same words, but the headings follow it, or no numbers do.
            if any(map(_has_numeral, following)) and not self._has_required(following[0]):
                return index
        return None

    def match(self, headings: Sequence[Cell], source: str) -> tuple[dict[str, Column], list[str]]:
        """The known columns by their keys, and the headings of the others. `source` is the headings' file and line."""
        columns = self._columns(headings)
        known: dict[str, Column] = {}
        for column in columns:
            if column.key in known:
                raise InputError(f'there are two columns "{column.key}"', "Rename one of them.", source=source)
            if column.key in self.keys:
                known[column.key] = column
        self._require_user_headings(known, source)
        for column in columns:
            self._refuse_second_height(column, known, source)
            self._refuse_misspelling(column, known, source)
        unused = [column.heading for column in columns if column.key not in known and column.heading]
        return known, unused

    def _columns(self, headings: Sequence[Cell]) -> list[Column]:
        user_keys = {}
        for key, heading in self.user_headings.items():
            name, _ = _name_and_unit(heading)
            user_keys[name] = key.lower()
        columns = []
        for position, cell in enumerate(headings):
            name, unit = _name_and_unit(str(cell)[:LONGEST_HEADING])
            if name in user_keys:
                key = user_keys[name]
            elif name in user_keys.values():
                key = f"({name})"  # set aside, since the user has given its key to another column
            else:
                key = name
            columns.append(Column(key, position, str(cell), unit))
        has_y = any(column.key == "y" for column in columns)
        if not has_y and "z" not in self.keys:  # surveyors call the height z
            return [structs.replace(column, key="y") if column.key == "z" else column for column in columns]
        return columns

    def _has_required(self, cells: Sequence[Cell]) -> bool:
        keys = {column.key for column in self._columns(cells)}
        return all(keys.intersection(group) for group in self.required)

    def _require_user_headings(self, known: Collection[str], source: str) -> None:
        for key, heading in self.user_headings.items():
            if key.lower() in known:
                continue
            is_key = key.lower() in self.keys
            cause = f'there is no heading "{heading}"' if is_key else f'no column is read as "{key}"'
            raise InputError(cause, f"Pair a heading with one of: {', '.join(self.keys)}.", source=source)

    def _refuse_second_height(self, column: Column, known: Collection[str], source: str) -> None:
        height_is_named = any(key.lower() == "y" for key in self.user_headings)
        if column.key == "z" and "y" in known and not height_is_named:
            remedy = 'Name it, as in { file = "…", columns = { y = "z" } }.'
            raise InputError('either "y" or "z" may be the height', remedy, source=source)

    def _refuse_misspelling(self, column: Column, known: Collection[str], source: str) -> None:
        """A heading that is nearly a missing key must not be passed over."""
        is_set_aside = column.key.startswith("(")
        if column.key in known or is_set_aside or column.key in NO_MISSPELLINGS:
            return
        missing = [key for key in self.keys if key not in known]
        similar = difflib.get_close_matches(column.key, missing, n=1, cutoff=0.8)
        if similar:
            remedy = f'Did you mean "{similar[0]}"?'
            raise InputError(f'the heading "{column.heading}" is unknown', remedy, source=source)


def is_comment(cells: Sequence[Cell]) -> bool:
    """A row that begins with #, but not with a spreadsheet's error such as #DIV/0!, #N/A or ###."""
    first = cells[0]
    return isinstance(first, str) and bool(re.match(r"#(?![A-Z/0]+[!?]|N/A|##)", first))


def without_comment_sign(headings: list[Cell], grid: Grid) -> list[Cell]:
    """In text in columns, numpy and others write the headings as a comment: "# x y"."""
    if grid.delimiter == SPACES and headings[0] == "#":
        return headings[1:]
    return headings


def _has_numeral(cells: Sequence[Cell]) -> bool:
    return any(numerals.split_numeral(str(cell)) for cell in cells)


def _name_and_unit(heading: str) -> tuple[str, str]:
    """The name, spelt as a key, and the unit of a heading such as "X [mm]", "x (mm)", "x in mm", "x/mm" or "x_mm"."""
    name = heading
    unit = ""
    bracketed = re.fullmatch(r"(.*?)[ _]?[\[(] ?(.*?) ?[\])]", heading)
    appended = re.fullmatch(r"(.+?)(?: in | ?/ ?|_| |, ?)(?P<last_word>\S+)", heading, re.IGNORECASE)
    if bracketed:
        name, unit = bracketed.groups()
    elif appended and is_unit(appended["last_word"]):
        name, unit = appended.groups()
    return name.lower().strip(" #:").replace(" ", "_"), unit
