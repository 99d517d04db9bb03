"""The tables of a structure file as tables of a report. Every key that applies is shown, given or not."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from msgspec import Struct, structs

from graphostatics.drawing.report.document import ReportTable
from graphostatics.drawing.translator import Translator
from graphostatics.files.hints import choices_of, dimension_of, keys_of, resolved_dimension
from graphostatics.structures.arch.ring import Taper
from graphostatics.structures.beam.beam import Beam, Support
from graphostatics.structures.frame.table import Frame
from graphostatics.structures.loads.load import FORCES
from graphostatics.structures.quantities import LINE_LOAD, Dimension
from graphostatics.structures.structure import Part, Structure, Units
from graphostatics.studies.description.input_words import capitalised, case_name, choice_for, word_for
from graphostatics.studies.description.numbers import GivenNumbers, Unit, heading_over, unit_of, with_unit
from graphostatics.studies.description.relevance import inapplicable_keys

MOST_IN_LINE = 24  # numbers; a longer list gets a table of its own
MOST_ROWS = 2000
MOST_COLUMNS = 9  # up to which a narrow table is set in several groups, side by side
LEAST_IN_GROUP = 8  # rows
NAMES_OF_CASES = ("case", "about")
ONE_A_POINT = ("thickness", "area", "inertia")  # as lists, they have a value for each measured point
ASKS_FOR_ANALYSIS = ("tilt", "spreading")  # as true or false
LOADS_ON_AREAS = ("surcharge",)  # they have the dimension of a stress, but not its unit


class Entry(NamedTuple):
    """One key with its value."""

    key: str
    words: str
    value: Any
    is_choice: bool
    numbers: GivenNumbers


class InputTables(Struct, frozen=True):
    say: Translator
    units: Units
    inapplicable: frozenset[tuple[str, str]] = frozenset()  # as `inapplicable_keys` gives them

    @classmethod
    def of(cls, structure: Structure, say: Translator) -> "InputTables":
        return cls(say, structure.units, inapplicable_keys(structure))

    def of_part(self, title: str, part: Part) -> list[ReportTable]:
        """A table of its values, and then one for each list that is long or holds tables."""
        entries = list(self.entries(part))
        with_points = []
        if any(entry.key == "points" for entry in entries):
            with_points = [entry for entry in entries if entry.key in ONE_A_POINT and isinstance(entry.value, list)]
        if isinstance(part, Frame):  # its lists have a value for each member
            with_points = []
        rows = []
        lists = []
        for entry in entries:
            words = capitalised(entry.words)
            if entry in with_points:
                continue
            if entry.key == "points":
                lists.append(self._numbered(words, [entry, *with_points]))
            elif isinstance(entry.value, list) and isinstance(entry.value[0], Part):
                lists.append(self.of_list(words, entry.value))
            elif isinstance(entry.value, list) and len(_flat(entry.value)) > MOST_IN_LINE:
                lists.append(self._numbered(f"{title}: {entry.words}", [entry]))
            else:
                rows.append([words, self._with_unit(entry)])
        return [ReportTable.of_values(title, rows), *lists] if rows else lists

    def of_list(self, title: str, parts: Sequence[Part]) -> ReportTable:
        """A row for each, and a column for each key that any of them has. A force follows its place."""
        rows = [{entry.words: entry for entry in self.entries(part)} for part in parts[:MOST_ROWS]]
        order = list(keys_of(type(parts[0])))
        samples = {words: entry for row in rows for words, entry in row.items()}
        columns = sorted(samples.values(), key=lambda entry: (entry.key in FORCES, order.index(entry.key)))

        headings = [self.say("No.")]
        cells = [[str(number) for number in range(1, len(rows) + 1)]]
        holds_words = [True]
        for column in columns:
            entries = [row.get(column.words) for row in rows]
            values = [entry.value for entry in entries if entry]
            are_numbers = all(isinstance(value, float) for value in values)
            texts = iter(column.numbers.column(values) if are_numbers else map(self._text, filter(None, entries)))
            headings.append(heading_over(capitalised(column.words), column.numbers.unit.name))
            cells.append([next(texts) if entry else "–" for entry in entries])
            holds_words.append(not are_numbers)
        return ReportTable(self._counted(title, len(parts)), headings, list(zip(*cells, strict=True)), holds_words)

    def entries(self, part: Part, enclosing: Dimension | None = None) -> Iterator[Entry]:
        """Those of a table within it are named after that, as in "tie, area"."""
        if getattr(part, "start", None) is not None:  # its forces are spread
            enclosing = LINE_LOAD
        for key, described in keys_of(type(part)).items():
            value = getattr(part, described.attribute)
            if isinstance(part, Taper) and key == "law":
                value = value or ("parabolic" if part.haunch else "linear")
            if value is None or value in ([], "") or self._is_idle_default(part, key, described.attribute):
                continue
            words = self.say.text(word_for(type(part), key))
            dimension = resolved_dimension(dimension_of(described.hint), enclosing)
            if isinstance(value, Part):
                for inner in self.entries(value, dimension):
                    yield inner._replace(key=key, words=f"{words}, {inner.words}")
            elif isinstance(part, Beam) and key == "supports":
                yield from self._supports_of_beam(words, value)
            elif key == "voids":
                for number, corners in enumerate(value, start=1):
                    yield Entry(key, f"{words} {number}", corners, False, self.numbers(dimension))
            else:
                yield Entry(key, words, value, bool(choices_of(described.hint)), self.numbers(dimension, key))

    def _supports_of_beam(self, words: str, supports: Sequence[Support]) -> Iterator[Entry]:
        for number, support in enumerate(supports, start=1):
            if isinstance(support, Part):
                yield from (entry._replace(words=f"{words} {number}, {entry.words}") for entry in self.entries(support))
            else:
                yield Entry("supports", f"{words} {number}", support, True, self.numbers(None))

    def _is_idle_default(self, part: Part, key: str, attribute: str) -> bool:
        if (type(part).__name__, key) not in self.inapplicable:
            return False
        default = next(field.default for field in structs.fields(part) if field.name == attribute)
        return bool(getattr(part, attribute) == default)

    def numbers(self, dimension: Dimension | None, key: str = "") -> GivenNumbers:
        unit = unit_of(dimension, self.units)
        if dimension and key in LOADS_ON_AREAS:
            unit = Unit(self.units.name(dimension))
        return GivenNumbers(self.say, self.units, dimension, unit)

    def _with_unit(self, entry: Entry) -> str:
        return with_unit(self._text(entry), entry.numbers.unit.name)

    def _text(self, entry: Entry) -> str:
        say = self.say
        value = entry.value
        if isinstance(value, bool) and entry.key in ASKS_FOR_ANALYSIS:
            return say("analysed") if value else say("not analysed")
        if isinstance(value, bool):
            return say("yes") if value else say("no")
        if isinstance(value, float):
            return entry.numbers.text(value)
        if isinstance(value, list | tuple):
            texts = [self._text(entry._replace(value=each)) for each in value]
            if entry.key == "bar":
                return "–".join(texts)
            if entry.key in FORCES:  # at either end of a spread load
                return " … ".join(texts)
            if entry.key == "supports":  # whose words may hold a comma
                return " / ".join(texts)
            if isinstance(value[0], tuple):
                texts = [f"({text})".replace(" ", "\N{NO-BREAK SPACE}") for text in texts]
            return say.separator.join(texts)
        if entry.is_choice:
            return say.text(choice_for(entry.key, value))
        return case_name(say, value) if entry.key in NAMES_OF_CASES else str(value)

    def _numbered(self, title: str, lists: Sequence[Entry]) -> ReportTable:
        """Lists of equal length, side by side. One of points has two columns."""
        count = len(lists[0].value)
        headings = [self.say("No.")]
        cells = [[str(number) for number in range(1, min(count, MOST_ROWS) + 1)]]
        for entry in lists:
            values = entry.value[:MOST_ROWS]
            if isinstance(values[0], tuple):
                columns = dict(zip((self.say("$x$"), self.say("$y$")), zip(*values, strict=True), strict=True))
            else:
                columns = {capitalised(entry.words): values}
            for words, column in columns.items():
                headings.append(heading_over(words, entry.numbers.unit.name))
                cells.append(entry.numbers.column(column))
        rows = list(zip(*cells, strict=True))
        return _in_groups(ReportTable(self._counted(title, count), headings, rows, [False] * len(headings)))

    def _counted(self, title: str, count: int) -> str:
        if count <= MOST_ROWS:
            return title
        return self.say("{title}, the first {shown} of {count}", title=title, shown=MOST_ROWS, count=count)


def _flat(values: Sequence[Any]) -> list[Any]:
    return [number for value in values for number in (value if isinstance(value, tuple) else [value])]


def _in_groups(table: ReportTable) -> ReportTable:
    """A narrow table cut into lengths, which stand side by side."""
    width = len(table.headings)
    row_count = len(table.rows)
    most_groups = max(1, MOST_COLUMNS // width)
    length = max(math.ceil(row_count / most_groups), min(row_count, LEAST_IN_GROUP))
    groups = math.ceil(row_count / length)
    blank_rows = [[""] * width] * (groups * length - row_count)
    padded = [*table.rows, *blank_rows]
    rows = [[cell for row in padded[first::length] for cell in row] for first in range(length)]
    return structs.replace(
        table, headings=[*table.headings] * groups, rows=rows, holds_words=[*table.holds_words] * groups, is_small=True
    )
