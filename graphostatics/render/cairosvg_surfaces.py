"""All that is used of CairoSVG beyond its documented functions: `parser.Tree` and the classes in `surface`.

`svg2pdf` and `svg2png` give only finished files. They cannot put several sheets into one PDF, leave a page open for
the lettering, or refuse a reference to another file; and a PNG would have to be encoded twice to state its resolution.

This is known to work with CairoSVG < 2.10. tests/render/test_libraries.py guards it.
"""

from typing import NoReturn

import cairocffi  # type: ignore[import-untyped]
from cairosvg.parser import Tree
from cairosvg.surface import PDFSurface, PNGSurface

from graphostatics.errors import InputError

SVG_DPI = 96


def draw_on_page(svg: bytes, document: cairocffi.PDFSurface) -> None:
    """Gives the document's current page the size of the SVG, draws it there, and leaves the page open."""

    class CurrentPage(PDFSurface):  # type: ignore[misc]
        @staticmethod
        def surface_class(_output: None, width: float, height: float) -> cairocffi.PDFSurface:
            """CairoSVG calls this for a new surface of a size in points."""
            document.set_size(width, height)
            return document

    CurrentPage(Tree(bytestring=svg), output=None, dpi=SVG_DPI)  # making a surface draws the tree on it


def draw_as_pixels(svg: bytes, size: tuple[int, int]) -> cairocffi.ImageSurface:
    """The SVG on white, at a width and height in pixels."""
    width, height = size
    tree = Tree(bytestring=svg, url_fetcher=_refuse_to_fetch)
    surface = PNGSurface(
        tree, output=None, dpi=SVG_DPI, output_width=width, output_height=height, background_color="white"
    )
    return surface.cairo


def _refuse_to_fetch(url: str, _resource_type: str) -> NoReturn:
    raise InputError(f"the SVG refers to {url}, which is not loaded", "Remove the reference.")
