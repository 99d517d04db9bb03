"""The results as the tables of an appendix."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from graphostatics.drawing.report.document import Part, ReportTable, Section
from graphostatics.drawing.translator import Translator
from graphostatics.progress import tracked
from graphostatics.results.keys import Key
from graphostatics.structures.quantities import FORCE, LENGTH, NUMBER, Dimension
from graphostatics.structures.structure import Units
from graphostatics.studies.description import numbers
from graphostatics.studies.description.input_words import case_name, choice_for
from graphostatics.studies.description.numbers import Unit, decimals_for, fixed, heading_over, with_unit
from graphostatics.studies.description.result_choice import RESULT_TABLES
from graphostatics.studies.description.result_headings import ANY, ResultTable
from graphostatics.tables import utilisation_text

NO_VALUE = "–"
MOST_LISTED = 12  # numbers in one cell
SMALL_STRUCTURE = 2.0  # metres: its lengths are given to a tenth of a millimetre
# A column has the decimals of its greatest number, or of this share of what is usual in the structure, if more.
LEAST_SHARE = 1e-2
LEAST_MOVEMENT = 1e-6  # of the structure's size, likewise
COORDINATES = ("x", "y", "span", "height", "length")  # the lengths by which the size of a structure is judged
MOVEMENTS = ("deflection", "sway", "crown_drop", "at_collapse", "at_collapse_with_friction")
SMALL_LENGTHS = (*MOVEMENTS, "travel", "contact_width", "residual_rms", "residual_max")
NAMES_OF_CASES = ("load", "about")
MILLIRADIAN = Unit("mrad", 1e-3)


class _Row(NamedTuple):
    names: tuple[str, ...]  # of its case and the like, in words
    values: Mapping[str, Any]
    key: Key  # of its record
    number: int = 0  # from 1, if it is an entry of a list


def result_sections(results: Mapping[str, Any], root: Key, units: Units, say: Translator) -> list[Section]:
    """`root` describes the results, which are in the language of `say`."""
    rows_by_path = {
        table.path: list(_rows(table, results, root, say)) for tables in RESULT_TABLES.values() for table in tables
    }
    writer = _Writer(say, units, [row for rows in rows_by_path.values() for row in rows])
    sections = []
    for title, chosen in tracked(RESULT_TABLES.items(), "Writing the tables"):
        parts: list[Part] = []
        for table in chosen:
            tables = list(writer.tables(table, rows_by_path[table.path]))
            if tables and table.remark:
                parts.append(say(table.remark))
            parts += tables
        if parts:
            sections.append(Section(say(title), parts))
    return sections


def is_single(key: Key) -> bool:
    """Whether it fills one cell: a number, a text, or a list of these."""
    return key.value.json_type != "object"


def _rows(table: ResultTable, results: Mapping[str, Any], root: Key, say: Translator) -> Iterator[_Row]:
    def rows_under(value: Any, key: Key, steps: Sequence[str], names: tuple[str, ...]) -> Iterator[_Row]:
        if isinstance(value, list):
            for number, entry in enumerate(value, start=1):
                yield _Row(names, entry, key.value, number)
        elif not steps:
            yield _Row(names, value, key)
        elif steps[0] == ANY:
            for name, inner in value.items():
                words = say.text(table.row_names.get(name, name)) if key.keys else case_name(say, name)
                yield from rows_under(inner, key.under(name), steps[1:], (*names, words))
        elif steps[0] in value:
            yield from rows_under(value[steps[0]], key.under(steps[0]), steps[1:], names)

    return rows_under(results, root, table.steps, names=())


def _sizes(rows: Sequence[_Row], name: str) -> list[float]:
    values = [row.values.get(name) for row in rows]
    return [abs(value) for value in values if isinstance(value, float)]


class _Writer:
    def __init__(self, say: Translator, units: Units, all_rows: Sequence[_Row]) -> None:
        self._say = say
        self._units = units
        self._greatest: dict[Dimension, float] = {}  # of each dimension, in all the results
        places: dict[str, list[float]] = {}
        for row in all_rows:
            for name, value in row.values.items():
                if isinstance(value, float):
                    dimension = row.key.keys[name].dimension
                    self._greatest[dimension] = max(abs(value), self._greatest.get(dimension, 0.0))
                    if name in COORDINATES:
                        places.setdefault(name, []).append(value)
        # Coordinates may count from far away, so it is their range that tells.
        extents = [max(each) - min(each) if name in ("x", "y") else max(each) for name, each in places.items()]
        self._size = max(extents, default=0.0) or 1 / units.metres

    def tables(self, table: ResultTable, rows: Sequence[_Row]) -> Iterator[ReportTable]:
        title = self._say(table.title)
        if not table.is_apart:
            yield from self._table(table, title, rows)
            return
        for (name,), own_rows in groupby(rows, lambda row: row.names):
            yield from self._table(table, f"{title}: {name}", [row._replace(names=()) for row in own_rows])

    def _table(self, table: ResultTable, title: str, rows: Sequence[_Row]) -> Iterator[ReportTable]:
        """None, if there is nothing to show."""
        say = self._say
        present = {name for row in rows for name, value in row.values.items() if value != []}
        described = rows[0].key.keys if rows else {}
        keys = {
            name: key for name, key in described.items() if name in present and is_single(key) and table.shows(name)
        }
        if not keys:
            return
        units = {name: self._unit(name, key.value) for name, key in keys.items()}
        words = {name: say.text(table.heading(name)) for name in keys}
        cells = {name: self._column(name, keys, units, rows) for name in keys}

        if not rows[0].names and not rows[0].number:
            values = [[words[name], self._value(cells[name][0], units[name])] for name in keys]
            yield ReportTable.of_values(title, values)
            return
        leading = [say(heading) for heading in (*table.names, table.counts) if heading]
        body = []
        for index, row in enumerate(rows):
            count = [str(row.number)] if table.counts else []
            body.append([*row.names, *count, *(cells[name][index] for name in keys)])
        headings = [*leading, *(heading_over(words[name], units[name].name) for name in keys)]
        holds_words = [True] * len(leading) + [key.json_type in ("string", "array") for key in keys.values()]
        yield ReportTable(title, headings, body, holds_words, key_columns=_key_columns(leading, keys), is_small=True)

    @staticmethod
    def _value(cell: str, unit: Unit) -> str:
        return cell if cell == NO_VALUE else with_unit(cell, unit.name)

    def _unit(self, name: str, key: Key) -> Unit:
        if name in SMALL_LENGTHS:
            return numbers.unit_of_movements(self._units)
        return MILLIRADIAN if name in ("turn", "turn_min", "turn_max") else numbers.unit_of(key.dimension, self._units)

    def _column(self, name: str, keys: Mapping[str, Key], units: Mapping[str, Unit], rows: Sequence[_Row]) -> list[str]:
        """The columns of one unit have the same decimals."""
        key = keys[name].value
        unit = units[name]
        alike = [other for other in keys if units[other] == unit] if unit.name else [name]
        greatest = max((size for other in alike for size in _sizes(rows, other)), default=0.0)
        decimals = self._decimals(key.dimension, unit, greatest)
        return [self._cell(name, row.values.get(name, ""), key, unit, decimals) for row in rows]

    def _decimals(self, dimension: Dimension, unit: Unit, greatest: float) -> int:
        metres = self._units.metres
        if unit == MILLIRADIAN:
            return decimals_for(max(greatest, LEAST_MOVEMENT) / unit.size)
        if dimension == NUMBER or dimension.angle:
            return 2 if dimension.angle else 3
        if unit.is_movement:
            return decimals_for(max(greatest, LEAST_MOVEMENT * self._size) / unit.size)
        if dimension == LENGTH:
            is_small = self._size * metres < SMALL_STRUCTURE
            return numbers.decimals_down_to(numbers.MILLIMETRE / (10 if is_small else 1), self._units)
        usual = self._greatest.get(dimension, 0.0)
        if dimension.force == 1 and dimension.length > 0:  # all the moments may be noise, as in a funicular arch
            usual = max(usual, LEAST_SHARE * self._greatest.get(FORCE, 0.0) * self._size)
        return decimals_for(max(greatest, LEAST_SHARE * usual) / unit.size)

    def _cell(self, name: str, value: Any, key: Key, unit: Unit, decimals: int) -> str:
        say = self._say
        if value is None:
            return say("unbounded") if name == "utilisation" else NO_VALUE
        if isinstance(value, bool):
            return say("yes") if value else say("no")
        if isinstance(value, list):
            cells = [self._cell(name, entry, key, unit, decimals) for entry in value[:MOST_LISTED]]
            return say.separator.join([*cells, "…"] if len(value) > MOST_LISTED else cells)
        if name in NAMES_OF_CASES:
            return case_name(say, value)
        if not isinstance(value, float):
            return say.text(choice_for(name, value)) if key.choices else say.case(str(value))
        if name == "utilisation":
            return say.local(utilisation_text(value))
        if "factor" in name and value < 1:  # it must never read as 1
            value = min(value, 1 - 10.0**-decimals)
        elif not unit.name and abs(value) >= 10:
            decimals = decimals_for(abs(value))
        return fixed(say, value / unit.size, decimals)


def _key_columns(leading: Sequence[str], keys: Mapping[str, Key]) -> int:
    """The names; or else the first value, with any words that follow it."""
    _, *others = keys.values()
    has_words = bool(others) and others[0].json_type == "string"
    return len(leading) or 1 + has_words
