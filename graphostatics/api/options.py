"""How a drawing is made: the file's [drawing], overridden by options."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from msgspec import structs

from graphostatics.drawing.plate import SheetSetup
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.files.decoding import Decoder
from graphostatics.files.units import stress_unit
from graphostatics.structures.structure import DrawingKeys, Language, Paper, Structure, Style, Units


class Options(TypedDict, total=False):
    """The keys of the table [drawing]."""

    paper: Paper
    orientation: Literal["landscape", "portrait"]
    style: Style
    language: Language
    scale: float
    force_scale: float | str
    cases: Sequence[str]
    section: float | str


def plate_options_for(structure: Structure, options: Options) -> PlateOptions:
    units: Units = structure.units
    given = Decoder(units).part(DrawingKeys, options)
    return PlateOptions(
        units, structs.replace(structure.drawing, **{key: getattr(given, key) for key in options}), stress_unit(units)
    )


def sheet_setup_for(plate_options: PlateOptions, title: str, caption: str) -> SheetSetup:
    drawing, units = plate_options.drawing, f"{plate_options.units.length}, {plate_options.units.force}"
    return SheetSetup(
        title, caption, units, plate_options.say, drawing.style == "colour", drawing.paper, drawing.orientation
    )
