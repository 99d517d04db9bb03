"""Writes a working line by line.

An expression names earlier quantities in braces: "2·{N}/(3·{b}·{c})". It is set once in symbols and once in numbers.
Its value is not worked out from those. It comes from the analysis, so whoever gets the same has checked that.
"""

import math
import re
from collections.abc import Mapping, Sequence

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.lettering import italic
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array
from graphostatics.structures.quantities import NUMBER, STRESS, Dimension
from graphostatics.studies.working import Block, Equation, Working
from graphostatics.tables import Table, rounded, utilisation_text

DIGITS = 5
MOST_DIGITS = 10
LEAST_DIGITS_OF_PLACE = 4
MILLIMETRE = 1e-3  # metres
SMALL_SHARE = 0.1  # a force or a length that is less than this share of its kind gets no further decimals
FIELD = re.compile(r"\{(.+?)\}")
OPENS_A_TERM = ("", "(", "|")  # after these, a negative number needs no brackets


def digits_for(difference: float, of: float) -> int:
    """So many that a small `difference` between numbers of the size `of` keeps four of them."""
    if not 0 < abs(difference) < abs(of):
        return DIGITS
    lost = math.floor(math.log10(abs(of / difference)))
    return min(DIGITS + lost, MOST_DIGITS)


def table_of(title: str, columns: Mapping[str, Sequence[str]], text_columns: int = 1) -> Table:
    """`columns` has the cells under each heading."""
    rows = list(zip(*columns.values(), strict=True))
    return Table(title, list(columns), rows, text_columns)


class Calculation:
    """All values are in the file's units. `like` is a size beside which a value loses its decimals, and its noise."""

    def __init__(self, options: PlateOptions, digits: int = DIGITS) -> None:
        self.options = options
        self.say = options.say
        self.digits = digits
        self._blocks: list[Block] = []
        self._given: list[list[str]] = []  # the rows of the table that is being filled
        self._numbers: dict[str, str] = {}  # as they are printed, by symbol

    def add(self, block: Block) -> None:
        self._end_table()
        self._blocks.append(block)

    def given(self, symbol: str, meaning: str, value: float, dimension: Dimension = NUMBER, like: float = 0.0) -> None:
        """A quantity that goes in. Those that follow one another make one table."""
        self._given.append([meaning, italic(symbol), self._keep(symbol, value, dimension, like)])

    def derive(
        self, symbol: str, expression: str, value: float, dimension: Dimension = NUMBER, like: float = 0.0
    ) -> None:
        in_symbols, in_numbers = self._set(expression)
        self.add(Equation(f"{italic(symbol)} = {in_symbols}", in_numbers, self._keep(symbol, value, dimension, like)))

    def total(self, symbol: str, term: str, values: Sequence[float], dimension: Dimension, like: float) -> None:
        """The sum of a table's column, each of whose cells is a `term`. It is the sum of the cells as printed."""
        first, *others = [cell for cell in self.column(values, like) if cell != "0"] or ["0"]
        signed = [f"− {cell[1:]}" if cell.startswith("−") else f"+ {cell}" for cell in others]
        like = max([like, *map(abs, values)])
        as_printed = [float(rounded(value, like, self.digits)) for value in values]
        result = self._keep(symbol, math.fsum(as_printed), dimension, like)
        self.add(Equation(f"{italic(symbol)} = Σ {formula(term)}", " ".join([first, *signed]), result))

    def column(self, values: Sequence[float], like: float) -> list[str]:
        return self.options.column(values, like, self.digits)

    def positions(self, values: Array, length: float) -> list[str]:
        """The cells of a column of x or y on a structure so long. They end at the millimetre, but on a small one."""
        millimetres = length * self.options.units.metres / MILLIMETRE
        digits = max(math.floor(math.log10(millimetres)) + 1, LEAST_DIGITS_OF_PLACE)
        return self.options.coordinates(values, length, min(digits, self.digits))

    def conclude(self, expression: str, utilisation: float) -> None:
        """The last equation, whose result reads as in the verdict."""
        say = self.say
        result = say.local(utilisation_text(utilisation))
        if utilisation > 1 and round(utilisation, 2) == 1:
            exact = say.local(f"{utilisation:.{self.digits - 1}f}")
            result = say("{exact}, rounded up to {rounded}", exact=exact, rounded=result)
        in_symbols, in_numbers = self._set(expression)
        comparison = "≤" if utilisation <= 1 else ">"
        self.add(Equation(f"{italic('η')} = {in_symbols}", in_numbers, f"{result} {comparison} 1"))

    def unbounded(self, reason: str) -> None:
        """Ends a working whose utilisation no formula gives."""
        self.add(f"{reason} {self.say('So the utilisation has no bound.')}")

    def working(self, title: str, figure: Figure | None, part: str = "") -> Working:
        """`part` names one of several, such as "span 2"."""
        self._end_table()
        return Working(f"{title} ({part})" if part else title, self._blocks, figure)

    def _end_table(self) -> None:
        if self._given:
            say = self.say
            headings = [say("Quantity"), say("Symbol"), say("Value")]
            self._blocks.append(Table("", headings, self._given, text_columns=2))
            self._given = []

    def _keep(self, symbol: str, value: float, dimension: Dimension, like: float) -> str:
        """Keeps the number for later expressions, and gives it with its unit."""
        shown = float(rounded(value, like, self.digits))
        self._numbers[symbol] = self.say.short(shown, self.digits)
        unit = self.options.units.name(dimension)
        text = f"{self._numbers[symbol]} {unit}".rstrip()
        stress_unit, unit_size = self.options.stress
        if dimension == STRESS and not math.isclose(unit_size, 1):
            text += f" = {self.say.short(shown / unit_size)} {stress_unit}"
        return text

    def _set(self, expression: str) -> tuple[str, str]:
        """In symbols, and in numbers."""

        def number(field: re.Match[str]) -> str:
            text = self._numbers[field[1]]
            before = expression[: field.start()][-1:]
            is_squared = expression[field.end() :].startswith("²")
            needs_brackets = text.startswith("−") and (is_squared or before not in OPENS_A_TERM)
            return f"({text})" if needs_brackets else text

        return FIELD.sub(lambda field: italic(field[1]), expression), FIELD.sub(number, expression)
