"""A curved or bent bar between two supports: what an arch and a frame have in common."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.cases import Case, Loaded, Loading

PIECES = 640  # the error falls with the square of this; here it is near 1e-5 of the thrust


class Link(Struct, frozen=True, eq=False):
    """A straight piece between a springing and firm ground: a pier, a rigid footing or a spring.

    Its flexibilities are multiplied by the member's modulus, as the member's own ds/J and ds/F are.
    """

    run: Array  # from its upper end towards the ground
    bending: float = 0.0
    sliding: float = 0.0  # horizontal movement under a unit horizontal force


class Member(Loaded, frozen=True, kw_only=True):
    """The description that both the construction and the analytical route read."""

    @cached_property
    def axis(self) -> Curve:
        raise NotImplementedError

    @property
    def clamped(self) -> bool:
        """Whether the supports take moments."""
        raise NotImplementedError

    @property
    def hinge(self) -> float | None:
        """The station of an inner hinge."""
        return None

    @property
    def modulus(self) -> float | None:
        return None

    @property
    def links(self) -> tuple[list[Link], list[Link]]:
        """From the left springing and from the right one to firm ground."""
        return [], []

    @cached_property
    def section_stations(self) -> Array:
        raise NotImplementedError

    def flexibilities(self, stations: Array) -> tuple[Array, Array]:
        """1/J and 1/F."""
        raise NotImplementedError

    def loading(self, case: Case, cuts: Array) -> Loading:
        """The forces of a case. What is spread is given as one force for each slice between the cuts."""
        raise NotImplementedError

    def free_strains(self, case: Case, stations: Array) -> tuple[Array, Array]:
        """The stretch of the axis, and the sagging curvature, that the case would cause without supports."""
        return np.zeros_like(stations), np.zeros_like(stations)

    def support_movement(self, case: Case) -> Array:
        """Of the right support against the left, as (right, up)."""
        return np.zeros(2)

    @property
    def span(self) -> float:
        return float(self.axis.end[0])

    @property
    def is_determinate(self) -> bool:
        return not self.clamped and self.hinge is not None

    @property
    def breaks(self) -> list[float]:
        """Stations at which every division must have a point."""
        return [] if self.hinge is None else [self.hinge]

    def divided(self, pieces: int) -> Array:
        """For sums along the member."""
        return self.axis.divided(pieces, self.breaks)

    @cached_property
    def fine_stations(self) -> Array:
        """The division on which the answers are found. It does not depend on what is drawn or reported."""
        return self.divided(PIECES)
