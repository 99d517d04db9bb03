"""How a drawing is made: the file's [drawing], overridden by options."""

from collections.abc import Sequence
from typing import TypedDict

from msgspec import structs

from graphostatics.drawing.plate import SheetSetup
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.files.decoding import Decoder
from graphostatics.files.units import stress_unit
from graphostatics.structures.structure import DrawingKeys, Language, Orientation, Paper, Structure, Style


class Options(TypedDict, total=False):
    """The keys of the table [drawing]."""

    paper: Paper
    orientation: Orientation
    style: Style
    language: Language
    scale: float
    force_scale: float | str
    cases: Sequence[str]
    section: float | str


def plate_options_for(structure: Structure, options: Options) -> PlateOptions:
    decoded = structure.in_statics(Decoder(structure.units).part(DrawingKeys, options))
    overrides = {key: getattr(decoded, key) for key in options}
    drawing = structs.replace(structure.drawing, **overrides)
    return PlateOptions(structure.units, drawing, stress_unit(structure.units), structure.datum)


def sheet_setup_for(options: PlateOptions, title: str, caption: str) -> SheetSetup:
    return SheetSetup(
        title=title,
        structure=caption,
        units=f"{options.units.length}, {options.units.force}",
        say=options.say,
        coloured=options.drawing.style == "colour",
        paper=options.drawing.paper,
        orientation=options.drawing.orientation,
        in_series=True,
    )
