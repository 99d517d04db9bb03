"""A plate before it is laid out: figures, how they may be arranged, and the notes."""

from collections.abc import Sequence

from msgspec import Struct

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.tables import Table


class Plate(Struct, frozen=True, eq=False):
    """An arrangement is a grid of figure names, rows parted by "/". A name may span cells, "." is an empty cell,
    and "#" holds the notes in the lower right corner; without it they go beside or below the figures.

    The scale of the first figure is made as large as the sheet allows. Letters follow the order of `figures`.
    """

    heading: str
    figures: Sequence[Figure]
    arrangements: Sequence[str]
    steps: Sequence[str] = ()
    tables: Sequence[Table] = ()
    remarks: Sequence[str] = ()
    source: str = ""
    unlettered: Sequence[str] = ()
    verdict: Sequence[str] = ()  # its heading, and then its paragraphs

    def letter(self, figure: Figure) -> str:
        lettered = [each for each in self.figures if each.caption and each.name not in self.unlettered]
        if figure not in lettered:
            return ""
        index = lettered.index(figure)
        return "abcdefghiklmnopqrstuvwxyz"[index % 25] * (1 + index // 25)  # the old plates skip j


class SheetSetup(Struct, frozen=True):
    """What all plates of one structure have in common."""

    title: str = ""
    structure: str = ""
    units: str = ""
    say: Translator = Translator()
    coloured: bool = False
    paper: str | None = None
    orientation: str | None = None
