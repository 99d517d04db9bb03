"""A laid-out sheet as SVG, PDF, PNG or DXF. Each format's libraries are imported when it is first written."""

from collections.abc import Sequence

from graphostatics.drawing.marks import Sheet
from graphostatics.errors import InputError, suggest

FORMATS = ("svg", "pdf", "png", "dxf")


def require_format(format: str, known: Sequence[str] = FORMATS) -> None:
    if format not in known:
        raise InputError(f'this cannot be written as "{format}"', suggest(format, known))


def rendered(
    sheet: Sheet, format: str, dpi: float = 200, editable_text: bool = False, pixel_units: bool = False
) -> bytes:
    """The content of a file in one of the `FORMATS`. `dpi` is for PNG, and the other options are those of `as_svg`."""
    if format == "svg":
        from graphostatics.render.svg import as_svg

        return as_svg(sheet, editable_text=editable_text, pixel_units=pixel_units).encode()
    if format == "dxf":
        from graphostatics.render.dxf import as_dxf

        return as_dxf(sheet)

    from graphostatics.render import cairo

    if format == "pdf":
        return cairo.as_pdf([sheet], sheet.title)
    return cairo.as_png(sheet, dpi)
