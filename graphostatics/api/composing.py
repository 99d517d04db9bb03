"""Plates that come from no structure file: of a funicular, or of figures from other plates."""

from collections.abc import Sequence
from typing import Literal, Unpack

from msgspec import structs

from graphostatics.api.options import Options, plate_options_for, sheet_setup_for
from graphostatics.api.plate import Figure, Plate
from graphostatics.drawing import plate as drawn
from graphostatics.drawing.plate import SheetSetup
from graphostatics.errors import InputError
from graphostatics.files.decoding import Decoder, checked_text
from graphostatics.files.structure_file import StructureFile
from graphostatics.geometry.funicular import Funicular
from graphostatics.structures.structure import DrawingKeys, Paper, Structure, Style, Units


def draw(
    funicular: Funicular, *, title: str = "", length: str = "m", force: str = "kN", **options: Unpack[Options]
) -> Plate:
    """The plate of a funicular with its force polygon and resultant, in the given units."""
    from graphostatics.figures.forces import resultant_plate

    structure = StructureFile({"title": title, "units": {"length": length, "force": force}}).build(Structure)
    plate_options = plate_options_for(structure, options)
    return Plate(
        "resultant",
        resultant_plate(plate_options, funicular),
        sheet_setup_for(plate_options, structure.title, ""),
        StructureFile({}),
    )


def compose(
    figures: Sequence[Figure | Sequence[Figure]],
    *,
    title: str = "",
    heading: str = "",
    notes: Sequence[str] = (),
    paper: Paper | None = None,
    orientation: Literal["landscape", "portrait"] | None = None,
    style: Style | None = None,
) -> Plate:
    """A plate of figures from any plates. Each entry is a row: one figure, or several side by side."""
    rows = [[row] if isinstance(row, Figure) else list(row) for row in figures]
    if not rows or not all(row and all(isinstance(each, Figure) for each in row) for row in rows):
        raise InputError("there is a row without figures", "Give figures from Plate.figure, or lists of them.")
    first = rows[0][0]._plate._sheet_setup
    given = {key: value for key, value in (("paper", paper), ("orientation", orientation), ("style", style)) if value}
    keys = Decoder(Units()).part(DrawingKeys, given)
    units = "; ".join(dict.fromkeys(each._plate._sheet_setup.units for row in rows for each in row))
    coloured = keys.style == "colour" if style else first.coloured
    setup = SheetSetup(checked_text(title), "", units, first.say, coloured, keys.paper, keys.orientation)
    return _composed(rows, setup, checked_text(heading), [checked_text(note) for note in notes])


def _composed(rows: Sequence[Sequence[Figure]], setup: drawn.SheetSetup, heading: str, notes: Sequence[str]) -> Plate:
    given = [figure for row in rows for figure in row]
    copies = [figure._figure.copy(f"figure-{number}") for number, figure in enumerate(given, 1)]
    copy_of = {figure._figure: copy for figure, copy in zip(given, copies, strict=True)}
    plate = drawn.Plate(heading, copies, [_arrangement(rows)], remarks=notes)
    scales = list(dict.fromkeys(scale for copy in copies for scale in copy.scales))
    # Figures from different plates keep their own scales, so each bar says which figures it serves.
    renamed = {
        scale: structs.replace(
            scale, name=f"{scale.name} ({', '.join(plate.letter(c) for c in copies if scale in c.scales)})"
        )
        for scale in scales
        if scale.name and sum(other.name == scale.name for other in scales) > 1
    }
    for copy in copies:
        copy.scales = renamed.get(copy.scales[0], copy.scales[0]), renamed.get(copy.scales[1], copy.scales[1])
        copy.projections = [(copy_of[each[0]], *each[1:]) for each in copy.projections if each[0] in copy_of]
    return Plate("composed", plate, setup, StructureFile({}))


def _arrangement(rows: Sequence[Sequence[Figure]]) -> str:
    """The last figure of a short row takes the rest of it."""
    across, names, count = max(map(len, rows)), [], 0
    for row in rows:
        names.append(" ".join(f"figure-{count + min(column + 1, len(row))}" for column in range(across)))
        count += len(row)
    return " / ".join(names)
