"""What an arch stands on: its abutments, or the piers of a viaduct."""

from typing import Annotated, Literal

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array
from graphostatics.structures.arch.ring import Taper
from graphostatics.structures.positions import Move
from graphostatics.structures.quantities import LENGTH, Bounds, Entries, Inertia, Level, Modulus, Place, Size
from graphostatics.structures.structure import Part, replaced
from graphostatics.structures.substructure.back_face import BackFace
from graphostatics.structures.substructure.body import Foundation

MOST_SPANS = 50
LEAST_AREA = 1e-6  # of an outline, over the square of its perimeter


class Abutment(Foundation, frozen=True, kw_only=True):
    """The body under a springing. Its weight is the arch's when absent.

    outline: Its corners; the lowest edge is its base. With the origin "axis", from its end, x towards the span.
    side: The one springing that it stands under; both when absent.
    width: Of the strip of it that carries the arch's strip; the same when absent.
    ground: The y of the earth's surface over the springing; that of the road when absent.
    back_face: Lets the ground behind it take a part of the thrust. It needs `friction`.
    """

    outline: Annotated[list[Place], Entries(least=3, most=500)]
    side: Literal["left", "right"] | None = None
    width: Size | None = None
    ground: Level | None = None
    back_face: BackFace | None = None

    def __post_init__(self) -> None:
        import shapely

        region = shapely.Polygon(self.outline)
        if not region.is_valid or region.area <= LEAST_AREA * region.length**2:
            raise InputError("the outline crosses itself or has no area", "List its corners in order.", "outline")
        if self.back_face and not self.friction:
            cause = "what the back face must take depends on the friction on the base"
            raise InputError(cause, 'Add "friction" to the abutment.', "back_face")

    def from_right_springing(self, springing: Array) -> "Abutment":
        """From the coordinates of the whole arch to its own. An outline that stands for both sides is the left one."""
        end_x, end_y = springing.tolist()
        moved = Move(lambda x: end_x - x, lambda y: y - end_y).of(self)
        return moved if self.side else replaced(moved, outline=self.outline)


def abutments_by_side(given: Abutment | list[Abutment] | None) -> dict[str, Abutment]:
    """A single table that names no side stands for both."""
    if given is None:
        return {}
    tables = given if isinstance(given, list) else [given]
    by_side = {}
    for side in ("left", "right"):
        for abutment in tables:
            stands_for_both = len(tables) == 1 and not abutment.side
            if abutment.side == side or stands_for_both:
                by_side[side] = abutment
    return by_side


class Pier(Foundation, frozen=True, kw_only=True):
    """Each pier of a viaduct. Its weight is the arch's when absent.

    height: From its fixed base to the springings.
    thickness: At the springings, between the two intradoses.
    base_thickness: At its base; the same when absent.
    width: Of the strip of it that carries the arch's strip; the same when absent.
    inertia: One value for its whole height, in place of the rectangle's.
    modulus: Its Young's modulus; that of the arch when absent.
    standing: Whether it must also hold one bare ring alone, while the next is not yet built.
    """

    height: Size
    thickness: Size
    base_thickness: Size | None = None
    width: Size | None = None
    inertia: Inertia | None = None
    modulus: Modulus | None = None
    standing: bool = False


class Span(Part, frozen=True, kw_only=True):
    """How one arch of a viaduct differs from [arch].

    span: Between its springings.
    rise: Of its crown.
    thickness: Of its ring.
    """

    span: Size | None = None
    rise: Size | None = None
    thickness: Size | Annotated[Taper, LENGTH] | None = None


class Viaduct(Part, frozen=True, kw_only=True):
    """A row of arches on piers that sway, between firm abutments.

    spans: How many arches like [arch] there are; or a table for each, empty where it is the same.
    loaded: The number of the one that carries the cases of forces that are not permanent; the middle when absent.
    pier: The piers.
    """

    spans: Annotated[int, Bounds(least=2, most=MOST_SPANS)] | Annotated[list[Span], Entries(least=2, most=MOST_SPANS)]
    loaded: Annotated[int, Bounds(least=1)] | None = None
    pier: Pier

    def __post_init__(self) -> None:
        span_count = len(self.span_tables)
        if self.loaded and self.loaded > span_count:
            raise InputError("there is no such span", f"Give a number from 1 to {span_count}.", "loaded")

    @property
    def span_tables(self) -> list[Span]:
        """A table for every span, also where the file gives only their number."""
        if isinstance(self.spans, list):
            return self.spans
        return [Span()] * self.spans

    @property
    def loaded_index(self) -> int:
        """The loaded span, counted from 0. Of two middle spans it is the left one."""
        if self.loaded:
            return self.loaded - 1
        return (len(self.span_tables) - 1) // 2
