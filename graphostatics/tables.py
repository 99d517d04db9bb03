"""A table of text, as printed on a terminal, on a plate or in a report."""

import math
from collections.abc import Sequence

from msgspec import Struct


class Table(Struct, frozen=True):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    names: int = 1  # how many leading columns hold words; the rest hold numbers


def rounded(value: float, like: float = 0.0, digits: int = 4) -> str:
    """`value` with the decimals that give `like` (or itself) so many digits. Rounding noise prints as zero."""
    size = float(f"{max(abs(like), abs(value)):.{digits}g}")
    if size < 1e-30:
        return "0"
    decimals = digits - 1 - math.floor(math.log10(size))
    # Rounding twice keeps a value that lies on a tie from flipping with the last bit.
    value = round(value, decimals + 5)
    text = f"{value:.{digits - 1}e}" if not -6 < decimals < 10 else f"{value:.{max(decimals, 0)}f}"
    return text if float(text) else "0"


def utilisation_text(utilisation: float) -> str:
    """One that is over the limit never reads as 1.00."""
    return rounded(utilisation if utilisation <= 1 else max(utilisation, 1.01), 1.0, 3)
