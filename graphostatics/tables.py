"""A table of text, as printed on a terminal, on a plate or in a report."""

import math
from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct


class Table(Struct, frozen=True):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    text_columns: int = 1  # how many leading columns hold words; the rest hold numbers


def rounded(value: float, like: float = 0.0, digits: int = 4) -> str:
    """`value` with the decimals that give so many significant digits to it, or to `like` if that is larger.

    A value that is only rounding noise beside `like` thus prints as zero.
    """
    decimals = _decimals(max(abs(like), abs(value)), digits)
    if decimals is None:
        return "0"
    # Rounding twice keeps a value that lies on a tie from flipping with the last bit.
    value = round(value, decimals + 5)
    needs_exponent = not -6 < decimals < 10
    text = f"{round(value, decimals):.{digits - 1}e}" if needs_exponent else f"{value:.{max(decimals, 0)}f}"
    return "0" if float(text) == 0 else text


def rounded_coordinate(value: float, like: float, digits: int = 4) -> str:
    """An x or a y with the decimals of the length `like`, however far off its origin lies."""
    decimals = _decimals(abs(like), digits)
    if decimals is None or abs(value) <= abs(like):
        return rounded(value, like, digits)
    return f"{round(value, decimals + 5):.{max(decimals, 0)}f}"


@lru_cache(maxsize=64)  # all the numbers of a column ask for the same
def _decimals(size: float, digits: int) -> int | None:
    """Those that give so many significant digits to a number of this size; None if it is as good as zero."""
    magnitude = float(f"{size:.{digits}g}")  # 9.9999 gets the decimals of 10
    if magnitude < 1e-30:
        return None
    return digits - 1 - math.floor(math.log10(magnitude))


def utilisation_text(utilisation: float) -> str:
    """To two decimals. One that is over the limit never reads as 1.00."""
    if utilisation > 1:
        utilisation = max(utilisation, 1.01)
    return rounded(utilisation, like=1.0, digits=3)


def factor_text(factor: float) -> str:
    """To three digits. One that falls short of 1 never reads as 1.00."""
    if factor < 1:
        factor = min(factor, 0.999)
    return rounded(factor, digits=3)


def without_noise(value: float) -> float:
    """To ten digits, for a spreadsheet."""
    return float(f"{value:.10g}") + 0.0  # which turns −0 into 0
