"""PDF and PNG, drawn from the SVG by CairoSVG.

pip does not install the cairo library itself, so whatever needs it is imported only once it is known to be there.
"""

import io
from collections.abc import Sequence
from importlib import import_module
from typing import TYPE_CHECKING

from msgspec import structs

from graphostatics.drawing.marks import Sheet, Text
from graphostatics.errors import InputError, OutputError
from graphostatics.render.svg import as_svg

if TYPE_CHECKING:
    from PIL.Image import Image

    from graphostatics.drawing.report.pages import Bookmark, Link

HOW_TO_INSTALL = (
    "Install it (Debian, Ubuntu: apt install libcairo2; Fedora: dnf install cairo; macOS: brew install cairo; "
    "Windows: conda install cairo, or the GTK runtime). SVG, DXF and HTML need nothing more."
)
CREATION_DATE = "2000-01-01T00:00:00Z"  # a real date would change the bytes
MILLIMETRES_PER_INCH = 25.4
LEAST_DPI = 10
MOST_PIXELS = 150_000_000
MOST_PIXELS_A_SIDE = 32_000


def _require_cairo() -> None:
    try:
        import_module("cairosvg")
    except (ImportError, OSError):
        raise OutputError("PDF and PNG need the cairo library, which was not found", HOW_TO_INSTALL) from None


def as_pdf(
    sheets: Sequence[Sheet], title: str, bookmarks: Sequence["Bookmark"] = (), links: Sequence["Link"] = ()
) -> bytes:
    """One page a sheet, each of its own size. CairoSVG draws the lines, and the lettering is added as real text."""
    _require_cairo()
    import cairocffi  # type: ignore[import-untyped]

    from graphostatics.render.cairosvg_surfaces import draw_on_page
    from graphostatics.render.pdf_navigation import add_bookmarks, add_links
    from graphostatics.render.pdf_text import PdfLettering

    output = io.BytesIO()
    document = cairocffi.PDFSurface(output, width_in_points=1, height_in_points=1)  # each page sets its own size
    document.set_metadata(cairocffi.PDF_METADATA_TITLE, title)
    document.set_metadata(cairocffi.PDF_METADATA_CREATE_DATE, CREATION_DATE)
    pdf_lettering = PdfLettering()
    for number, sheet in enumerate(sheets, start=1):
        lines = [mark for mark in sheet.marks if not isinstance(mark, Text)]
        draw_on_page(as_svg(structs.replace(sheet, marks=lines)).encode(), document)
        pdf_lettering.draw(sheet, document)
        add_links(document, number, links)
        document.show_page()
    add_bookmarks(document, bookmarks)
    document.finish()
    return output.getvalue()


def as_png(sheet: Sheet, dpi: float) -> bytes:
    size = _size_in_pixels(sheet, dpi)
    image = rasterised(as_svg(sheet).encode(), size)
    return png_of(image, dpi)


def _size_in_pixels(sheet: Sheet, dpi: float) -> tuple[int, int]:
    # The most pixels per millimetre that each limit allows.
    limit_by_area = (MOST_PIXELS / (sheet.width * sheet.height)) ** 0.5
    limit_by_side = MOST_PIXELS_A_SIDE / max(sheet.width, sheet.height)
    greatest_dpi = int(MILLIMETRES_PER_INCH * min(limit_by_area, limit_by_side))
    if not LEAST_DPI <= dpi <= greatest_dpi:
        raise InputError(
            f"this sheet cannot be a PNG at {dpi:g} dpi", f"Give from {LEAST_DPI} to {greatest_dpi} dpi, or write PDF."
        )
    width = round(sheet.width / MILLIMETRES_PER_INCH * dpi)
    height = round(sheet.height / MILLIMETRES_PER_INCH * dpi)
    return width, max(1, height)


def rasterised(svg: bytes, size: tuple[int, int]) -> "Image":
    """The SVG on white, at a width and height in pixels. Nothing that it refers to is loaded."""
    _require_cairo()
    from PIL import Image

    from graphostatics.render.cairosvg_surfaces import draw_as_pixels

    surface = draw_as_pixels(svg, size)
    surface.flush()
    # Cairo keeps a pixel as the bytes blue, green, red and alpha, and the rows from the top down.
    top_down = 1
    return Image.frombuffer("RGB", size, surface.get_data(), "raw", "BGRX", surface.get_stride(), top_down)


def png_of(image: "Image", dpi: float) -> bytes:
    """The image as a PNG file that states its resolution, so that it prints at true size."""
    output = io.BytesIO()
    image.save(output, "PNG", dpi=(dpi, dpi))
    return output.getvalue()
