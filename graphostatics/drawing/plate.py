"""A plate before it is laid out: figures, how they may be arranged, and the notes."""

from collections.abc import Sequence

from msgspec import Struct

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.tables import Table

FIGURE_LETTERS = "abcdefghiklmnopqrstuvwxyz"  # the old plates skip j


class Plate(Struct, frozen=True, eq=False):
    """What one sheet shows. It holds no sizes: the layout chooses the paper, the scales and every position.

    Attributes:
        heading: The name of the construction, for the title block.
        figures: In the order of their letters. The scale of the first is made as large as the sheet allows.
        arrangements: The grids that the layout may choose from, such as "arch forces / moments #".
            A grid lists figure names row by row from the top, with "/" between the rows. A name that is repeated
            spans those cells, and "." is an empty cell. "#" holds the notes, and must be in the lower right corner;
            without it they go beside or below the figures. The letters must run row by row, or column by column.
        steps: The steps of the construction, which are numbered from 1 as `Figure.step` counts them.
        tables: Results, set in the notes after the steps.
        remarks: Paragraphs after the tables.
        source: The book and figure that the construction follows, for the title block.
        unlettered: The names of figures that have a caption but get no letter.
        verdict: Its heading, and then its paragraphs.
        upright_arrangements: Further ones, for a sheet that stands upright.
    """

    heading: str
    figures: Sequence[Figure]
    arrangements: Sequence[str]
    steps: Sequence[str] = ()
    tables: Sequence[Table] = ()
    remarks: Sequence[str] = ()
    source: str = ""
    unlettered: Sequence[str] = ()
    verdict: Sequence[str] = ()
    upright_arrangements: Sequence[str] = ()

    def letter(self, figure: Figure) -> str:
        """a to z, then aa, bb and so on. Empty for a figure that is unlettered or has no caption."""
        lettered = [other for other in self.figures if other.caption and other.name not in self.unlettered]
        if figure not in lettered:
            return ""
        rounds, position = divmod(lettered.index(figure), len(FIGURE_LETTERS))
        return FIGURE_LETTERS[position] * (rounds + 1)


class SheetSetup(Struct, frozen=True):
    """What all plates of one structure have in common.

    Attributes:
        title: The first line of the title block.
        structure: A description of the structure, for the title block.
        units: The units, as the title block lists them.
        say: The language of the lettering.
        coloured: Whether the pens' colours show.
        paper: A name from `paper.PAPERS`, or None for the smallest from A3 up that holds the plate.
        orientation: "landscape", "portrait", or None to leave it to the layout.
        in_series: Whether the plate is one of a series, which all lie on their side unless that is impossible.
    """

    title: str = ""
    structure: str = ""
    units: str = ""
    say: Translator = Translator()
    coloured: bool = False
    paper: str | None = None
    orientation: str | None = None
    in_series: bool = False
