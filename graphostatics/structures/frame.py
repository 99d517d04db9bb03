"""A file that describes a portal frame."""

from functools import cached_property
from typing import ClassVar, Literal

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve, straight
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.structures.loads.cases import Case, Loading, require_within, spread_along
from graphostatics.structures.member.member import Member
from graphostatics.structures.quantities import Area, Inertia, Modulus, Sections, Size
from graphostatics.structures.structure import Part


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
            if load.post is None and load.y is not None:
                raise InputError("the load has a height but no post", 'Add post = "left" or "right".', key)
            if load.post is not None and load.x is not None:
                raise InputError("a load on a post is placed by its height", 'Write "y" for "x".', f"{key}.x")
            for name, y in (("y", load.y), ("from", load.start), ("to", load.end)) if load.post else ():
                require_within(y, self.frame.height, f"{key}.{name}", "the load", "post")

    @cached_property
    def outline(self) -> Array:
        """The left foot, both corners and the right foot."""
        span, height = self.frame.span, self.frame.height
        return array([(0, 0), (0, height), (span, height), (span, 0)])

    @cached_property
    def axis(self) -> Curve:
        return Curve([straight(*self.outline[i : i + 2]) for i in range(3)], samples=6)

    @property
    def clamped(self) -> bool:
        return self.frame.supports == "fixed"

    @property
    def modulus(self) -> float | None:
        return self.frame.modulus

    def station(self, distance: Array, post: str | None = None) -> Array:
        """Of x on the beam, or of y on a post."""
        before = {None: self.frame.height + distance, "left": distance, "right": self.axis.length - distance}[post]
        return np.clip(before / self.axis.length, 0, 1)

    @cached_property
    def section_stations(self) -> Array:
        x = np.linspace(0, self.span, 9) if self.frame.sections is None else array(self.frame.sections)
        # The end sections belong to the beam, not to the corner.
        return np.clip(self.station(x), self.axis.corners[0] + 1e-9, self.axis.corners[1] - 1e-9)

    def flexibilities(self, stations: Array) -> tuple[Array, Array]:
        beam, posts = (
            xy(1 / bar.inertia, 1 / bar.area if bar.area else 0.0) for bar in (self.frame.beam, self.frame.posts)
        )
        on_beam = np.searchsorted(self.axis.corners, stations) == 1
        return np.where(on_beam, beam[0], posts[0]), np.where(on_beam, beam[1], posts[1])

    def loading(self, case: Case, cuts: Array) -> Loading:
        parts = []
        for post in (None, "left", "right"):
            places, vectors = case.forces("y" if post else "x", post)
            stations = self.station(places, post)
            parts.append(Loading(stations, self.axis.point(stations), vectors))
            (starts, intensities), (ends, _) = case.forces("start", post), case.forces("end", post)
            if len(starts):
                stretch = self.station(starts, post), self.station(ends, post)
                parts.append(spread_along(self.axis, cuts, *stretch, intensities, along=int(post is not None)))
        return Loading.of(parts)
