"""Plates that come from no structure file: of a funicular, or of figures from other plates."""

from collections.abc import Sequence
from typing import Unpack

from msgspec import structs

from graphostatics.api.options import Options, plate_options_for, sheet_setup_for
from graphostatics.api.plate import Figure, Plate
from graphostatics.drawing import plate as drawn
from graphostatics.drawing.plate import SheetSetup
from graphostatics.errors import InputError
from graphostatics.files.decoding import Decoder, checked_text
from graphostatics.files.structure_file import StructureFile
from graphostatics.geometry.funicular import Funicular
from graphostatics.structures.structure import DrawingKeys, Orientation, Paper, Structure, Style, Units


def draw(
    funicular: Funicular, *, title: str = "", length: str = "m", force: str = "kN", **options: Unpack[Options]
) -> Plate:
    """Draws a funicular with its force polygon and its resultant.

    Args:
        funicular: From a `ForcePolygon`.
        title: For the title block.
        length: The unit that its coordinates are in: "m", "cm", "mm", "ft" or "in".
        force: The unit that its forces are in: "N", "kN", "MN", "kg", "t", "lb" or "kip".
        **options: As for `Model.plate`.

    Returns:
        The plate `resultant`.

    Raises:
        InputError: If a unit or an option is wrong.

    Examples:
        >>> polygon = gs.ForcePolygon([gs.Force(x=2, down=30), gs.Force(x=6, down=10)])
        >>> gs.draw(polygon.funicular(), title="Two loads")
        <Plate 'resultant' of 'Two loads'>
    """
    from graphostatics.figures.forces import resultant_plate

    structure = StructureFile({"title": title, "units": {"length": length, "force": force}}).build(Structure)
    plate_options = plate_options_for(structure, options)
    plate = resultant_plate(plate_options, funicular)
    setup = sheet_setup_for(plate_options, structure.title, caption="")
    return Plate("resultant", plate, setup, StructureFile({}))


def compose(
    figures: Sequence[Figure | Sequence[Figure]],
    *,
    title: str = "",
    heading: str = "",
    notes: Sequence[str] = (),
    paper: Paper | None = None,
    orientation: Orientation | None = None,
    style: Style | None = None,
) -> Plate:
    """Sets figures from any plates together on a plate of your own. Each keeps its scales.

    Args:
        figures: The rows from the top, each one figure or several side by side.
        title: For the title block.
        heading: The plate's own heading.
        notes: Paragraphs beside the figures.
        paper: "A4" to "A0", or "Letter"; by default A3 or the next size that holds the figures.
        orientation: By default, whichever gives the larger figures.
        style: "ink" or "colour"; by default that of the first figure's plate, whose language is used too.

    Returns:
        The plate `composed`, whose figures are named `figure-1` and so on.

    Raises:
        InputError: If a row has no figure, or an option is wrong.

    Examples:
        >>> plate = gs.load("plates/three-hinged-vault.toml").plate("thrust-line")
        >>> annex = gs.compose([[plate.figure("arch"), plate.figure("forces")]], title="Annex B", paper="A4")
        >>> [figure.letter for figure in annex.figures]
        ['a', 'b']
    """
    rows = [[row] if isinstance(row, Figure) else list(row) for row in figures]
    if not rows or not all(map(_holds_figures, rows)):
        raise InputError("there is a row without figures", "Give figures from Plate.figure, or lists of them.")
    choices = {"paper": paper, "orientation": orientation, "style": style}
    drawing = Decoder(Units()).part(DrawingKeys, {key: choice for key, choice in choices.items() if choice})
    setups = [figure._plate._sheet_setup for row in rows for figure in row]
    setup = SheetSetup(
        title=checked_text(title),
        structure="",
        units="; ".join(dict.fromkeys(setup.units for setup in setups)),
        say=setups[0].say,
        coloured=drawing.style == "colour" if style else setups[0].coloured,
        paper=drawing.paper,
        orientation=drawing.orientation,
    )
    plate = _composed(rows, checked_text(heading), [checked_text(note) for note in notes])
    return Plate("composed", plate, setup, StructureFile({}))


def _holds_figures(row: Sequence[object]) -> bool:
    return bool(row) and all(isinstance(entry, Figure) for entry in row)


def _composed(rows: Sequence[Sequence[Figure]], heading: str, notes: Sequence[str]) -> drawn.Plate:
    originals = [figure._figure for row in rows for figure in row]
    copies = [figure.copy(f"figure-{number}") for number, figure in enumerate(originals, 1)]
    plate = drawn.Plate(heading, copies, [_arrangement(rows)], remarks=notes)
    _tell_scales_apart(plate)
    copy_of = dict(zip(originals, copies, strict=True))
    for copy in copies:
        # A projection line is kept if the figure at its other end came along.
        copy.projections = [
            (copy_of[source], starts, ends, step)
            for source, starts, ends, step in copy.projections
            if source in copy_of
        ]
    return plate


def _tell_scales_apart(plate: drawn.Plate) -> None:
    """Figures from different plates keep their own scales, so each bar of a shared name says which it serves."""
    scales = list(dict.fromkeys(scale for figure in plate.figures for scale in figure.scales))
    names = [scale.name for scale in scales]
    renamed = {}
    for scale in scales:
        if scale.name and names.count(scale.name) > 1:
            letters = ", ".join(plate.letter(figure) for figure in plate.figures if scale in figure.scales)
            renamed[scale] = structs.replace(scale, name=f"{scale.name} ({letters})")
    for figure in plate.figures:
        across, up = figure.scales
        figure.scales = renamed.get(across, across), renamed.get(up, up)


def _arrangement(rows: Sequence[Sequence[Figure]]) -> str:
    """The last figure of a short row takes the rest of it."""
    columns = max(map(len, rows))
    lines = []
    figures_above = 0
    for row in rows:
        numbers = [figures_above + min(column + 1, len(row)) for column in range(columns)]
        lines.append(" ".join(f"figure-{number}" for number in numbers))
        figures_above += len(row)
    return " / ".join(lines)
