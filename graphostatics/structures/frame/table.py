"""The table [frame]."""

from functools import cached_property
from typing import Annotated, Literal

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, norm
from graphostatics.structures.datum import Datum
from graphostatics.structures.frame.outline import Outline
from graphostatics.structures.member.member import Support
from graphostatics.structures.quantities import Area, Entries, Expansion, Inertia, Modulus, Pair, Sections, Size
from graphostatics.structures.structure import Part

MOST_CORNERS = 60
SHORTEST_MEMBER = 1e-4  # of the frame's length; and the least that the feet lie apart in x
PORTAL_KEYS = ("span", "height", "beam", "posts")
KEYS_BY_MEMBER = ("inertia", "area", "depth")


class Bar(Part, frozen=True, kw_only=True):
    """The cross-section of a frame's beam, posts or floor.

    inertia: Its moment of inertia.
    area: Its area; without it there is no axial strain.
    depth: From face to face, for a gradient of temperature.
    """

    inertia: Inertia
    area: Area | None = None
    depth: Size | None = None


class Haunch(Part, frozen=True, kw_only=True):
    """The beam grows deeper towards both posts. Its inertia grows as the cube of its depth, and its area as the depth.

    length: Of each haunch, along the beam from the axis of the post.
    inertia: The beam's moment of inertia at that axis.
    law: How the depth grows. A parabola leaves the soffit without a kink.
    """

    length: Size
    inertia: Inertia
    law: Literal["linear", "parabolic"] = "linear"


class Frame(Part, frozen=True, kw_only=True):
    """Straight members with stiff corners: a beam on two equal posts, or any line through `points`.

    supports: How both feet are held, or the left and the right one. A roller moves level.
    span: Between the axes of the posts.
    height: From the feet to the axis of the beam.
    beam: The beam's cross-section.
    posts: The posts' cross-section.
    points: Instead of those four keys: the corners, from the left foot to the right. Every x and y counts as they do.
    inertia: With `points`: the moment of inertia of all members, or of each.
    area: Their area, in the same way; without it there is no axial strain.
    depth: Their depth, in the same way, for a gradient of temperature.
    haunch: Deepens the beam towards the posts. With `points`, the posts are the first member and the last.
    floor: Instead of `supports`: a member that joins the feet, and closes the frame to a box on the ground.
    modulus: Young's modulus, for deflections and restraints.
    expansion: The coefficient of thermal expansion.
    sections: The x of each section of the beam to report; its ends and eighths when absent.
    """

    supports: Support | tuple[Support, Support] | None = None
    span: Size | None = None
    height: Size | None = None
    beam: Bar | None = None
    posts: Bar | None = None
    points: Annotated[list[Pair], Entries(least=2, most=MOST_CORNERS)] | None = None
    inertia: Inertia | Annotated[list[Inertia], Entries(least=1, most=MOST_CORNERS)] | None = None
    area: Area | Annotated[list[Area], Entries(least=1, most=MOST_CORNERS)] | None = None
    depth: Size | Annotated[list[Size], Entries(least=1, most=MOST_CORNERS)] | None = None
    haunch: Haunch | None = None
    floor: Bar | None = None
    modulus: Modulus | None = None
    expansion: Expansion | None = None
    sections: Sections | None = None

    def __post_init__(self) -> None:
        self._require_supports_or_floor()
        if self.points is None:
            self._require_portal()
        else:
            self._require_sections_by_member(len(self.points) - 1)
            self._require_open_line()
        if self.haunch:
            self._require_room_for(self.haunch)

    def _require_supports_or_floor(self) -> None:
        if self.floor and self.supports:
            raise InputError("a closed box lies on the ground with its floor", "Remove the key.", "supports")
        if not (self.floor or self.supports):
            raise InputError('the key "supports" is missing', 'Add it; or add "floor", for a closed box.')
        if self.end_supports == ("roller", "roller"):
            cause = "on two rollers the frame cannot stand: it is free to roll sideways"
            raise InputError(cause, 'Hold one foot, as in ["hinged", "roller"].', "supports")

    def _require_portal(self) -> None:
        for key in PORTAL_KEYS:
            if getattr(self, key) is None:
                raise InputError(f'the key "{key}" is missing', 'Add it; or give "points" and "inertia" instead.')
        for key in KEYS_BY_MEMBER:
            if getattr(self, key) is not None:
                raise InputError('this key belongs to "points"', 'Give it under "beam" and "posts".', key)
        span, height = self._points[2].tolist()
        if not 1e-3 <= height / span <= 1e3:
            raise InputError("height and span differ more than a thousandfold", "Check their units.", "height")

    def _require_sections_by_member(self, count: int) -> None:
        for key in PORTAL_KEYS:
            if getattr(self, key) is not None:
                remedy = 'Remove it. With "points", the sections are given by "inertia" and "area".'
                raise InputError('the frame is given by its "points" already', remedy, key)
        if self.inertia is None:
            raise InputError('the key "inertia" is missing', "Add one value, or one for each member.")
        for key in KEYS_BY_MEMBER:
            values = getattr(self, key)
            if isinstance(values, list) and len(values) != count:
                cause = f"there are {len(values)} values for {count} members"
                raise InputError(cause, "Give one value, or one fewer than there are points.", key)

    def _require_open_line(self) -> None:
        import shapely

        points = self._points
        lengths = norm(np.diff(points, axis=0))
        least = SHORTEST_MEMBER * lengths.sum()
        if lengths.min() <= least:
            key = f"points[{lengths.argmin() + 2}]"
            raise InputError("this point lies on the one before it, or nearly", "Remove one of them.", key)
        if norm(points[-1]) <= least:
            remedy = 'End it at the right foot, and give "floor" for a closed box.'
            raise InputError("the line ends where it begins", remedy, "points")
        if not shapely.LineString(points).is_simple:
            raise InputError("the line crosses or touches itself", "List the corners in order along it.", "points")
        span, rise = points[-1].tolist()
        if abs(span) <= least and set(self.end_supports) == {"hinged", "roller"}:
            cause = "with its feet on one vertical the frame cannot stand: it is free to turn about the hinged foot"
            raise InputError(cause, "Set the feet apart.", "supports")
        if abs(span) <= least:
            remedy = "Set them apart; or turn the frame and its loads by a right angle."
            raise InputError("the feet lie on one vertical, so there is no left and no right one", remedy, "points")
        if span < 0:
            raise InputError("the last point lies left of the first", "List them from the left foot.", "points")
        if self.floor and (abs(rise) > self.outline.tolerance or (points[1:-1, 1] <= 0).any() or len(points) < 3):
            remedy = "Give both feet the same y, and the corners between them a greater one."
            raise InputError("the floor of a box is level, and all else lies above it", remedy, "points")

    def _require_room_for(self, haunch: Haunch) -> None:
        if len(self._points) < 4:
            raise InputError("there is no beam between two posts", "Give three members or more.", "haunch")
        first, last = self.haunched_members
        room = min(self.outline.length_of(first), self.outline.length_of(last)) / (2 if first == last else 1)
        if haunch.length > room + self.outline.tolerance:
            raise InputError("the beam has no room for this haunch", f"Give at most {room:.10g}.", "haunch.length")
        greatest = max(self.bars[first].inertia, self.bars[last].inertia)
        if not greatest <= haunch.inertia <= 1000 * min(self.bars[first].inertia, self.bars[last].inertia):
            cause = "a haunch is deeper than its beam, and at most ten times as deep"
            raise InputError(cause, f"Give the inertia at the post; the beam has {greatest:.10g}.", "haunch.inertia")

    @property
    def end_supports(self) -> tuple[Support, Support]:
        """The two ends of a box's axis are fixed to each other."""
        if isinstance(self.supports, tuple):
            return self.supports
        return self.supports or "fixed", self.supports or "fixed"

    @property
    def datum(self) -> Datum:
        """The left foot, as the user counts."""
        return Datum(*self.points[0]) if self.points else Datum()

    @cached_property
    def _points(self) -> Array:
        """From the left foot."""
        if self.points:
            return array(self.points) - self.points[0]
        return array([(0, 0), (0, self.height), (self.span, self.height), (self.span, 0)])

    @cached_property
    def outline(self) -> Outline:
        return Outline(self._points, has_floor=self.floor is not None)

    @cached_property
    def bars(self) -> list[Bar]:
        """The section of each member, without any haunch."""
        floor = [self.floor] if self.floor else []
        if self.beam and self.posts:
            return [self.posts, self.beam, self.posts, *floor]

        def bar(member: int) -> Bar:
            values = {key: getattr(self, key) for key in KEYS_BY_MEMBER}
            return Bar(**{key: value[member] if isinstance(value, list) else value for key, value in values.items()})

        return [*map(bar, range(len(self._points) - 1)), *floor]

    @property
    def haunched_members(self) -> tuple[int, int]:
        """That which begins with a haunch, and that which ends with one."""
        return 1, len(self._points) - 3

    @cached_property
    def haunch_stations(self) -> list[tuple[float, float]]:
        """For each haunch: where it is deepest, and where it runs out."""
        if self.haunch is None:
            return []
        first, last = self.haunched_members
        left, right = self.outline.stations[[first, last + 1]].tolist()
        reach = self.haunch.length / self.outline.axis.length
        return [(left, left + reach), (right, right - reach)]

    def deepening(self, stations: Array) -> Array:
        """The depth at each station, over that of its member's own section."""
        ratios = np.ones_like(stations)
        if self.haunch is None:
            return ratios
        power = 1 if self.haunch.law == "linear" else 2
        for member, (deepest, end) in zip(self.haunched_members, self.haunch_stations, strict=True):
            at_post = np.cbrt(self.haunch.inertia / self.bars[member].inertia)
            nearness = np.maximum((stations - end) / (deepest - end), 0.0)
            ratios += (self.outline.member_at(stations) == member) * (at_post - 1) * nearness**power
        return ratios
