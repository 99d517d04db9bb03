"""How a drawing is made: the file's [drawing], overridden by options."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from msgspec import structs

from graphostatics.drawing.plate import Office
from graphostatics.figures.parts.options import Desk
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


def desk_for(structure: Structure, options: Options) -> Desk:
    units: Units = structure.units
    given = Decoder(units).part(DrawingKeys, options)
    return Desk(
        units, structs.replace(structure.drawing, **{key: getattr(given, key) for key in options}), stress_unit(units)
    )


def office_for(desk: Desk, title: str, caption: str) -> Office:
    drawing, units = desk.drawing, f"{desk.units.length}, {desk.units.force}"
    return Office(title, caption, units, desk.say, drawing.style == "colour", drawing.paper, drawing.orientation)
