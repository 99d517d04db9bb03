"""A curved or bent bar between two supports: what an arch and a frame have in common.

A station names a place on the axis by its share of the axis's length: 0 at the left support and 1 at the right.
The origin is the left springing. As in Melan, J is a section's moment of inertia and F its area.
"""

from functools import cached_property
from typing import Literal

import numpy as np
from msgspec import Struct

from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.cases import Case, Loaded
from graphostatics.structures.loads.loading import Loading

Support = Literal["fixed", "hinged", "roller"]  # a roller moves level
PIECES = 640  # the error falls with the square of this; here it is near 1e-5 of the thrust


class Link(Struct, frozen=True, eq=False):
    """A straight piece between a springing and firm ground: a pier, a rigid footing or a spring.

    Its flexibilities are multiplied by the member's modulus, as the member's own ds/J and ds/F are.
    """

    run: Array  # from its upper end towards the ground
    bending: float = 0.0  # rotation under a unit moment: ∫ds/J
    sliding: float = 0.0  # horizontal movement under a unit horizontal force


class Member(Loaded, frozen=True, kw_only=True):
    """The description that both the construction and the analytical route read."""

    @cached_property
    def axis(self) -> Curve:
        """The line through the centroids of the sections, from left to right."""
        raise NotImplementedError

    @property
    def clamped(self) -> bool:
        """Whether both supports take moments."""
        raise NotImplementedError

    @property
    def end_supports(self) -> tuple[Support, Support]:
        """How the left end and the right end are held."""
        return ("fixed", "fixed") if self.clamped else ("hinged", "hinged")

    @property
    def right_foot(self) -> float | None:
        """Its station, if the axis runs on from there to where it began, as round a closed box."""
        return None

    @property
    def hinge(self) -> float | None:
        """The station of an inner hinge."""
        return None

    @property
    def modulus(self) -> float | None:
        """Young's modulus, if it is given. Only deflections and restraints need it."""
        return None

    @property
    def is_staged(self) -> bool:
        """Whether some of its loads act before it is finished."""
        return False

    @property
    def links(self) -> tuple[list[Link], list[Link]]:
        """From the left springing and from the right one to firm ground."""
        return [], []

    @cached_property
    def section_stations(self) -> Array:
        """The sections whose forces are reported."""
        raise NotImplementedError

    def flexibilities(self, stations: Array) -> tuple[Array, Array]:
        """1/J and 1/F at each station."""
        raise NotImplementedError

    def loading(self, case: Case, cuts: Array) -> Loading:
        """The forces of a case. A distributed load is given as one force for each slice between the cuts."""
        raise NotImplementedError

    def free_strains(self, case: Case, stations: Array) -> tuple[Array, Array]:
        """The strain of the axis, and the sagging curvature, that the case would cause without supports."""
        return np.zeros_like(stations), np.zeros_like(stations)

    def support_movement(self, case: Case) -> Array:
        """The movement of the right support against the left, as (right, up)."""
        return np.zeros(2)

    @property
    def span(self) -> float:
        return float(self.axis.end[0])

    @property
    def is_determinate(self) -> bool:
        """Whether statics alone gives its reactions, as with three hinges."""
        return not self.clamped and self.hinge is not None

    @property
    def breaks(self) -> list[float]:
        """Stations at which every division must have a point."""
        return [] if self.hinge is None else [self.hinge]

    def divided(self, pieces: int) -> Array:
        """Stations that cut the axis into about so many equal pieces, with a cut at the hinge."""
        return self.axis.divided(pieces, self.breaks)

    @cached_property
    def fine_stations(self) -> Array:
        """The division on which the answers are found. It does not depend on what is drawn or reported."""
        return self.divided(PIECES)
