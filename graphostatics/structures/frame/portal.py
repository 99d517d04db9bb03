"""A file that describes a portal frame."""

from functools import cached_property, partial
from itertools import pairwise
from typing import ClassVar, Literal

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve, straight
from graphostatics.geometry.plane import Array, array
from graphostatics.structures.loads.cases import Case, require_within
from graphostatics.structures.loads.load import Load
from graphostatics.structures.loads.loading import Loading, spread_loading
from graphostatics.structures.member.member import Member
from graphostatics.structures.quantities import Area, Inertia, Modulus, Sections, Size
from graphostatics.structures.structure import Part

CLEAR_OF_CORNER = 1e-9  # in stations: a section this far from a corner belongs to one member only


class Bar(Part, frozen=True, kw_only=True):
    """The cross-section of a frame's beam or posts.

    inertia: Its moment of inertia.
    area: Its area; without it there is no axial strain.
    """

    inertia: Inertia
    area: Area | None = None


class Frame(Part, frozen=True, kw_only=True):
    """A beam on two equal posts, with stiff corners.

    supports: How the feet are held.
    span: Between the axes of the posts.
    height: From the feet to the axis of the beam.
    beam: The beam's cross-section.
    posts: The posts' cross-section.
    modulus: Young's modulus, for deflections.
    sections: The x of each section of the beam to report; its ends and eighths when absent.
    """

    supports: Literal["hinged", "fixed"]
    span: Size
    height: Size
    beam: Bar
    posts: Bar
    modulus: Modulus | None = None
    sections: Sections | None = None

    def __post_init__(self) -> None:
        if not 1e-3 <= self.height / self.span <= 1e3:
            raise InputError("height and span differ more than a thousandfold", "Check their units.", "height")
        for number, x in enumerate(self.sections or (), 1):
            require_within(x, self.span, f"sections[{number}]", "the section")


class PortalFrame(Member, frozen=True, kw_only=True):
    """A portal frame and its loads.

    frame: The beam, the posts and the feet.
    """

    frame: Frame

    load_keys: ClassVar[tuple[str, ...]] = ("x", "from", "to", "down", "right", "post", "y")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.require_loads_within(self.frame.span)
        for key, load in self.keyed_loads():
            self._require_valid_place(key, load)

    def _require_valid_place(self, key: str, load: Load) -> None:
        """A load on the beam is placed by x, and one on a post by a height within the post."""
        if load.post is None:
            if load.y is not None:
                raise InputError("the load has a height but no post", 'Add post = "left" or "right".', key)
            return
        if load.x is not None:
            raise InputError("a load on a post is placed by its height", 'Write "y" for "x".', f"{key}.x")
        for name, y in (("y", load.y), ("from", load.start), ("to", load.end)):
            require_within(y, self.frame.height, f"{key}.{name}", "the load", "post")

    @cached_property
    def outline(self) -> Array:
        """The left foot, both corners and the right foot."""
        span = self.frame.span
        height = self.frame.height
        return array([(0, 0), (0, height), (span, height), (span, 0)])

    @cached_property
    def axis(self) -> Curve:
        members = [straight(start, end) for start, end in pairwise(self.outline)]
        return Curve(members, samples=6)

    @property
    def clamped(self) -> bool:
        return self.frame.supports == "fixed"

    @property
    def modulus(self) -> float | None:
        return self.frame.modulus

    def station(self, distance: Array, post: str | None = None) -> Array:
        """The station of an x on the beam, or of a height y on the "left" or the "right" post."""
        if post is None:
            from_left_foot = self.frame.height + distance
        elif post == "left":
            from_left_foot = distance
        else:
            from_left_foot = self.axis.length - distance
        return np.clip(from_left_foot / self.axis.length, 0, 1)

    @cached_property
    def section_stations(self) -> Array:
        eighths = np.linspace(0, self.span, 9)
        x = eighths if self.frame.sections is None else array(self.frame.sections)
        # The end sections belong to the beam, not to the corner.
        left_corner, right_corner = self.axis.corners
        return np.clip(self.station(x), left_corner + CLEAR_OF_CORNER, right_corner - CLEAR_OF_CORNER)

    def flexibilities(self, stations: Array) -> tuple[Array, Array]:
        beam = self.frame.beam
        posts = self.frame.posts
        left_corner, right_corner = self.axis.corners
        on_beam = (left_corner < stations) & (stations <= right_corner)
        over_inertia = np.where(on_beam, 1 / beam.inertia, 1 / posts.inertia)
        over_area = np.where(on_beam, _over_area(beam), _over_area(posts))
        return over_inertia, over_area

    def loading(self, case: Case, cuts: Array) -> Loading:
        parts = []
        for post in (None, "left", "right"):  # None is the beam
            coordinate = "y" if post else "x"
            places, vectors = case.forces(coordinate, post)
            stations = self.station(places, post)
            parts.append(Loading(stations, self.axis.point(stations), vectors))

            spread = case.spread_loads(post)
            if len(spread):
                along = "xy".index(coordinate)
                parts.append(spread_loading(self.axis, cuts, spread, partial(self.station, post=post), along))
        return Loading.of(parts)


def _over_area(bar: Bar) -> float:
    """1/F; zero for a bar without axial strain."""
    return 1 / bar.area if bar.area else 0.0
