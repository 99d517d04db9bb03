"""The soffit of a skew barrel, unrolled (Melan, § 28, Abb. 212 and 214).

1. The square section has the heights of the face, over a span that is shorter by cos α.
2. Lay off each point's arc of the square section across from the left impost. Along the barrel it stays where the
   plan has it. That gives the curve of the near face; the far one is the same curve, moved along by an impost's length.
3. A course that is square to this curve makes the joint angle γ with the imposts' direction.

The unrolled soffit is seen from above, as it lies on the lagging. A point of it is (across, along), from the near end
of the left impost. Angles are in radians, and have the sign of the skew.
"""

import math
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, norm, running_sum, xy
from graphostatics.structures.arch.ring import Ring
from graphostatics.structures.skew import Skew

PIECES = 4096  # of the ring
LONGEST_BARREL = 50  # spans


class Soffit(Struct, frozen=True, eq=False, dict=True):
    """Its arrays have a value for each of the `stations` of the ring."""

    skew: float  # α
    impost_length: float
    stations: Array
    square_section: Array  # points of the intrados, from its left end

    @cached_property
    def across(self) -> Array:
        return running_sum(norm(np.diff(self.square_section, axis=0)))

    @cached_property
    def along(self) -> Array:
        """Of the near face."""
        return self.square_section[:, 0] * math.tan(self.skew)

    @cached_property
    def joint_angles(self) -> Array:
        """The slope of the face's curve, and so the angle between its normal and the imposts."""
        return np.arctan(np.gradient(self.along, self.across, edge_order=2))

    @cached_property
    def face_arcs(self) -> Array:
        """The length of the face's curve so far, which unrolling does not change."""
        return running_sum(np.hypot(np.diff(self.across), np.diff(self.along)))

    @property
    def hand(self) -> int:
        """1 where the far face lies further to the right, and −1 otherwise."""
        return 1 if self.skew > 0 else -1

    @property
    def width(self) -> float:
        """Unrolled, between the imposts."""
        return float(self.across[-1])

    @property
    def square_span(self) -> float:
        return float(self.square_section[-1, 0])

    @property
    def face_span(self) -> float:
        return self.square_span / math.cos(self.skew)

    @cached_property
    def joint_angle_range(self) -> tuple[float, float]:
        """The least and the greatest, as if the skew were positive."""
        angles = self.hand * self.joint_angles
        return float(angles.min()), float(angles.max())

    def joint_angle(self, across: Array) -> Array:
        return array(np.interp(across, self.across, self.joint_angles))

    def station(self, across: Array) -> Array:
        return array(np.interp(across, self.across, self.stations))

    def point(self, across: Array, behind_face: Array | float = 0.0) -> Array:
        """On the unrolled soffit, so far behind the near face in the imposts' direction."""
        return xy(across, np.interp(across, self.across, self.along) + behind_face)

    def in_plan(self, points: Array) -> Array:
        """Points of the unrolled soffit, rolled up again and seen from above. x runs along the near face."""
        across = points[..., 0]
        along = points[..., 1]
        square_x = np.interp(across, self.across, self.square_section[:, 0])
        cosine = math.cos(self.skew)
        sine = math.sin(self.skew)
        return xy(square_x * cosine + along * sine, along * cosine - square_x * sine)


def square_over_given(skew: Skew) -> float:
    """A horizontal length of the square section, over the same of [arch]."""
    return math.cos(math.radians(skew.angle)) if skew.section == "face" else 1.0


def unrolled_soffit(ring: Ring, skew: Skew) -> Soffit:
    stations = ring.clear_of_corners(ring.axis.divided(PIECES))
    intrados = ring.joints(stations).intrados
    square_section = (intrados - intrados[0]) * (square_over_given(skew), 1.0)
    angle = math.radians(skew.angle)
    soffit = Soffit(angle, skew.width / math.cos(angle), stations, square_section)
    if skew.width > LONGEST_BARREL * soffit.face_span:
        cause = f"the barrel is more than {LONGEST_BARREL} times as wide as its span"
        raise InputError(cause, "Check the units, or give a part of it.", "skew.width")
    return soffit
