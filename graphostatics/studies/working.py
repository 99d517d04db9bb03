"""The working of a check: what a checking engineer needs to redo it on a calculator. Only the report asks for it."""

from typing import TypeAlias

from msgspec import Struct

from graphostatics.drawing.figure import Figure
from graphostatics.tables import Table


class Equation(Struct, frozen=True):
    """One line of a calculation. It reads: `symbols` = `numbers` = `result`."""

    symbols: str  # such as "σ = 2·N/(3·b·c)"
    numbers: str  # the right side with the numbers put in, such as "2·150.0/(3·1.000·0.1000)"
    result: str  # with its unit, such as "1000 kN/m² = 1.000 MPa"


Block: TypeAlias = str | Table | Equation  # a text is a paragraph


class Working(Struct, frozen=True):
    """The last equation gives the utilisation. If that has no bound, the last block is a sentence that says why."""

    title: str  # such as "Compression in the ring"
    blocks: list[Block]
    figure: Figure | None = None
