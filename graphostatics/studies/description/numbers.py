"""How many digits a report gives: to the input those that it was given with, and to results about four."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.drawing.translator import Translator
from graphostatics.files.units import stress_unit
from graphostatics.structures.quantities import LENGTH, STRESS, Dimension
from graphostatics.structures.structure import Units

DIGITS = 4
TYPED_DIGITS = 10  # a value that has more was not typed so, but converted from another unit or read from a drawing
CONVERTED_DIGITS = 5
TRUE_DIGITS = 13  # the others are rounding noise
MOST_TYPED_DECIMALS = 6  # of a length

# In metres.
MILLIMETRE = 1e-3
NOISE_IN_LENGTH = 1e-9  # which a move of the origin leaves


class Unit(NamedTuple):
    name: str = ""
    size: float = 1.0  # in the file's units
    is_movement: bool = False  # its digits do not end at the millimetre


def unit_of(dimension: Dimension | None, units: Units) -> Unit:
    if dimension == STRESS:
        return Unit(*stress_unit(units))
    return Unit(units.name(dimension)) if dimension else Unit()


def unit_of_movements(units: Units) -> Unit:
    return Unit(*units.movement, is_movement=True)


def with_unit(number: str, unit: str) -> str:
    if not unit:
        return number
    return f"{number}{unit}" if unit == "°" else f"{number}\N{NO-BREAK SPACE}{unit}"


def heading_over(words: str, unit: str) -> str:
    return f"{words}\n{unit}" if unit else words


def decimals_for(size: float, digits: int = DIGITS) -> int:
    """Those that give a number of this size so many digits. They are negative if it is rounded to tens or more."""
    magnitude = _to_digits(size, digits)
    return digits - 1 - math.floor(math.log10(magnitude)) if magnitude else 0


def decimals_down_to(metres: float, units: Units) -> int:
    """Those that a length in the file's unit needs, to be as exact as this."""
    return math.ceil(round(math.log10(units.metres / metres), 6))


def fixed(say: Translator, value: float, decimals: int) -> str:
    """Never with an exponent."""
    # Rounding twice keeps a value that lies on a tie from flipping with the last bit.
    rounded = round(round(value, decimals + 5), decimals)
    return say.local(f"{rounded + 0.0:.{max(decimals, 0)}f}")  # adding zero turns −0 into 0


class GivenNumbers(Struct, frozen=True):
    """Writes the values of one key of the input."""

    say: Translator
    units: Units
    dimension: Dimension | None
    unit: Unit

    def text(self, value: float) -> str:
        return fixed(self.say, value / self.unit.size, self._decimals(value))

    def column(self, values: Sequence[float]) -> list[str]:
        """All with the same decimals."""
        decimals = max(map(self._decimals, values), default=0)
        return [fixed(self.say, value / self.unit.size, decimals) for value in values]

    def _decimals(self, value: float) -> int:
        shown = value / self.unit.size
        is_length = self.dimension == LENGTH
        if is_length:
            shown = round(shown, decimals_down_to(NOISE_IN_LENGTH, self.units))
        shown = _to_digits(shown, TRUE_DIGITS)
        was_converted = _to_digits(shown, TYPED_DIGITS) != shown
        if is_length and (was_converted or _own_decimals(shown) > MOST_TYPED_DECIMALS):
            shown = round(shown, decimals_down_to(MILLIMETRE / 10, self.units))
        elif was_converted:
            shown = round(shown, decimals_for(abs(shown), CONVERTED_DIGITS))
        return _own_decimals(shown)


def _to_digits(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")


def _own_decimals(value: float) -> int:
    _, _, decimals = np.format_float_positional(value, trim="-").partition(".")
    return len(decimals)
