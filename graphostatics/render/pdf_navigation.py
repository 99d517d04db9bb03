"""The bookmarks and the links of a PDF, by cairo's outlines and tags."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import cairocffi  # type: ignore[import-untyped]

from graphostatics.drawing.report.faces import searchable
from graphostatics.render.pdf_text import POINTS_PER_MILLIMETRE

if TYPE_CHECKING:
    from graphostatics.drawing.report.pages import Anchor, Bookmark, Link


def add_links(document: cairocffi.PDFSurface, page: int, links: Sequence["Link"]) -> None:
    """Gives the current page its links, and names the places on it to which any link leads.

    Older releases of cairo cannot link to a page that is still to come, but by a name.
    """
    context = cairocffi.Context(document)
    for target in dict.fromkeys(link.target for link in links if link.target.page == page):
        context.tag_begin(cairocffi.TAG_DEST, f"name='{_name(target)}' x=0 y={_points(target.depth)}")
        context.tag_end(cairocffi.TAG_DEST)
    for link in links:
        if link.page == page:
            box = " ".join(map(_points, link.box))
            context.tag_begin(cairocffi.TAG_LINK, f"dest='{_name(link.target)}' rect=[{box}]")
            context.tag_end(cairocffi.TAG_LINK)


def add_bookmarks(
    document: cairocffi.PDFSurface, bookmarks: Sequence["Bookmark"], parent: int = cairocffi.PDF_OUTLINE_ROOT
) -> None:
    """Call it once all the pages are there."""
    for title, anchor, inner in bookmarks:
        place = f"page={anchor.page} pos=[0 {_points(anchor.depth)}]"
        outline = document.add_outline(parent, "".join(map(searchable, title)), place)
        add_bookmarks(document, inner, outline)


def _name(anchor: "Anchor") -> str:
    return f"page-{anchor.page}-{anchor.depth:.0f}"


def _points(millimetres: float) -> str:
    return f"{millimetres * POINTS_PER_MILLIMETRE:.2f}"
