"""A block of masonry that stands on the ground: a wall, an abutment or a pier."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, area_and_centroid, clockwise_moment, dot, extent, norm, normal, unit
from graphostatics.structures.quantities import UNIT_WEIGHT, Friction, Level, Strength, UnitWeight
from graphostatics.structures.structure import Part, Units

WATER_UNIT_WEIGHT = 9806.65  # N/m³
CORNER_TOLERANCE = 1e-9  # corners closer than this share of the outline's size, or turning by less, count as none
LEAST_AREA = 1e-8  # of an outline, over the square of its extent


class Foundation(Part, frozen=True, kw_only=True):
    """What a body weighs and what it stands on.

    unit_weight: Of its masonry.
    water_level: The y of the water on both sides; what lies below it is buoyed up.
    friction: The coefficient of friction on its base.
    allowable: The allowable pressure on the ground.
    """

    unit_weight: UnitWeight | None = None
    water_level: Level | None = None
    friction: Friction | None = None
    allowable: Strength | None = None


class Body(Struct, frozen=True, eq=False, dict=True):
    """The cross-section of a wall, an abutment or a pier, with its weight and its foundation."""

    outline: Array  # anticlockwise, beginning with the left and the right end of the base
    width: float  # square to the drawing
    unit_weight: float
    water_unit_weight: float
    foundation: Foundation

    @classmethod
    def from_corners(
        cls, corners: Array, width: float, unit_weight: float, foundation: Foundation, units: Units
    ) -> "Body":
        """The corners may run either way round, and begin anywhere."""
        corners = _true_corners(corners)
        if len(corners) < 3 or abs(_signed_area(corners)) < LEAST_AREA * extent(corners) ** 2:
            raise InputError("the body is a sliver", "Check the units of its height and its widths.")
        is_anticlockwise = _signed_area(corners) > 0
        if not is_anticlockwise:
            corners = corners[::-1]
        outline = np.roll(corners, -_start_of_base(corners), axis=0)
        water_unit_weight = WATER_UNIT_WEIGHT / units.in_si(UNIT_WEIGHT)
        return cls(outline, width, unit_weight, water_unit_weight, foundation)

    @property
    def base(self) -> Array:
        """The left and the right end of the base."""
        return self.outline[:2]

    @cached_property
    def base_direction(self) -> Array:
        """The unit vector along the base and the bed joints, to the right."""
        left, right = self.base
        return unit(right - left)

    @property
    def base_normal(self) -> Array:
        """The unit vector square to the base, upwards."""
        return normal(self.base_direction)

    def height_over_base(self, points: Array) -> Array:
        """Measured square to the base."""
        return dot(points - self.outline[0], self.base_normal)

    @property
    def water_level(self) -> float:
        """The y of the water; minus infinity where there is none."""
        if self.foundation.water_level is None:
            return -np.inf
        return self.foundation.water_level


def _signed_area(corners: Array) -> float:
    """Positive when the corners run anticlockwise."""
    area, _ = area_and_centroid(corners)
    return float(area)


def _edge_directions(corners: Array) -> Array:
    """The unit vector from each corner to the next."""
    return unit(np.roll(corners, -1, axis=0) - corners)


def _true_corners(points: Array) -> Array:
    """The points of an outline, without those that repeat the one before or lie on a straight edge."""
    edge_lengths = norm(points - np.roll(points, 1, axis=0))
    points = points[edge_lengths > CORNER_TOLERANCE * np.ptp(points)]
    leaving = _edge_directions(points)
    arriving = np.roll(leaving, 1, axis=0)
    sine_of_turn = clockwise_moment(arriving, leaving)
    return points[np.abs(sine_of_turn) > CORNER_TOLERANCE]


def _start_of_base(corners: Array) -> int:
    """The index of the base's left end. The base is the flatter of the two edges that meet at the lowest corner."""
    lowest = int(corners[:, 1].argmin())
    cosines = _edge_directions(corners)[:, 0]
    if cosines[lowest - 1] > cosines[lowest]:
        return lowest - 1
    return lowest
