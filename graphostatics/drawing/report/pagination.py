"""Filling pages with strips: the lines, rows and figures that are never cut."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from msgspec import Struct, structs

from graphostatics.drawing.blocks import Block
from graphostatics.drawing.marks import Mark
from graphostatics.geometry.plane import Array, xy

LEAST_FILLING = 0.3  # of a last page
TIGHT_SPACING = 0.7  # the share of the spaces that is kept, where that saves a nearly empty page


class Strip(Struct, frozen=True, eq=False):
    block: Block
    space_before: float = 0.0  # is dropped at the top of a page
    keeps_with_next: bool = False
    floats: bool = False  # it waits for the next page, and lets what follows fill this one, up to the next heading
    repeated_head: Block | None = None  # stands above it if it opens a page
    closing_rule: Block | None = None  # stands below it if it ends a page
    anchor: str = ""  # the name by which it is found, if it is a heading
    link: str = ""  # that of the heading to which it leads


Page: TypeAlias = list[Strip]


def kept_together(strips: Sequence[Strip], first: int, last: int) -> list[Strip]:
    """The strips, with no break among so many of the first or of the last."""
    kept = []
    for index, strip in enumerate(strips):
        following = len(strips) - 1 - index
        keeps = following > 0 and (index < first - 1 or following < last)
        kept.append(structs.replace(strip, keeps_with_next=True) if keeps else strip)
    return kept


def leading_on(strips: Sequence[Strip]) -> list[Strip]:
    """The strips, of which the last stays on the page of whatever follows."""
    return [*strips[:-1], *(structs.replace(strip, keeps_with_next=True) for strip in strips[-1:])]


def spaced(strips: Sequence[Strip], space: float) -> list[Strip]:
    """The strips, with at least this space above the first."""
    first = [structs.replace(strip, space_before=max(space, strip.space_before)) for strip in strips[:1]]
    return [*first, *strips[1:]]


def tops_of(page: Sequence[Strip]) -> Iterator[tuple[Strip, float]]:
    """Each strip, with its distance from the top of the text."""
    depth = 0.0
    for index, strip in enumerate(page):
        if index:
            depth += strip.space_before
        elif strip.repeated_head:
            depth += strip.repeated_head.height
        yield strip, depth
        depth += strip.block.height


def height_of(page: Sequence[Strip]) -> float:
    return max((top + strip.block.height for strip, top in tops_of(page)), default=0.0)


def marks_of(page: Sequence[Strip], corner: Array) -> list[Mark]:
    """The strips one under another, from this upper left corner."""
    marks = []
    if page and page[0].repeated_head:
        marks += page[0].repeated_head.at(corner)
    for strip, top in tops_of(page):
        marks += strip.block.at(corner - xy(0.0, top))
    if page and page[-1].closing_rule:
        marks += page[-1].closing_rule.at(corner - xy(0.0, height_of(page)))
    return marks


def paginated(strips: Sequence[Strip], height: float) -> list[Page]:
    """The strips on pages of this height. A last page that would be nearly empty is saved, or else given more."""
    pages = _filled(strips, height)
    if len(pages) < 2 or height_of(pages[-1]) >= LEAST_FILLING * height:
        return pages
    tight = [structs.replace(strip, space_before=TIGHT_SPACING * strip.space_before) for strip in strips]
    tight_pages = _filled(tight, height)
    if len(tight_pages) < len(pages):
        return tight_pages
    return [*pages[:-2], *_evened(pages[-2], pages[-1], height)]


def _runs(strips: Iterable[Strip]) -> Iterator[list[Strip]]:
    """The strips between two places at which a page may end."""
    run = []
    for strip in strips:
        run.append(strip)
        if not strip.keeps_with_next:
            yield run
            run = []
    if run:
        yield run


def _filled(strips: Sequence[Strip], height: float) -> list[Page]:
    pages: list[Page] = [[]]
    waiting: list[list[Strip]] = []  # figures

    def fits(run: list[Strip]) -> bool:
        return height_of(pages[-1] + run) <= height

    def place(runs: Iterable[list[Strip]]) -> None:
        for run in runs:
            # What no page could hold is broken after all.
            for piece in [run] if height_of(run) <= height else [[strip] for strip in run]:
                if pages[-1] and not fits(piece):
                    pages.append([])
                pages[-1] += piece

    for run in _runs(strips):
        opening = run[0]
        if opening.floats and not fits(run):
            waiting.append(run)
        elif opening.anchor or not fits(run):
            place([*waiting, run])
            waiting = []
        else:
            place([run])
    place(waiting)
    return pages


def _evened(full: Page, last: Page, height: float) -> tuple[Page, Page]:
    """The two pages, with the end of the full one moved over to the last."""
    for run in reversed(list(_runs(full))):
        rest = full[: -len(run)]
        if height_of(last) >= LEAST_FILLING * height or height_of(rest) < height_of(run + last):
            break
        full = rest
        last = run + last
    return full, last
