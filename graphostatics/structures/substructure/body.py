"""A block of masonry that stands on the ground: a wall, an abutment or a pier."""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, area_and_centroid, extent, norm, normal, turning, unit
from graphostatics.structures.quantities import UNIT_WEIGHT, Coordinate, Friction, Strength, UnitWeight
from graphostatics.structures.structure import Part, Units

WATER = 9806.65  # N/m³


class Founded(Part, frozen=True, kw_only=True):
    """What a body weighs and what it stands on.

    unit_weight: Of its masonry.
    water_level: The y of the water on both sides; what lies below it is buoyed up.
    friction: The coefficient of friction on its base.
    allowable: The allowable pressure on the ground.
    """

    unit_weight: UnitWeight | None = None
    water_level: Coordinate | None = None
    friction: Friction | None = None
    allowable: Strength | None = None


class Body(Struct, frozen=True, eq=False, dict=True):
    """The outline runs anticlockwise, and begins with the two ends of the base."""

    outline: Array
    width: float
    unit_weight: float
    water: float  # its unit weight
    keys: Founded

    @classmethod
    def of(cls, corners: Array, width: float, unit_weight: float, keys: Founded, units: Units) -> "Body":
        """The base is the flatter of the two edges that meet at the lowest corner."""
        corners = corners[norm(corners - np.roll(corners, 1, axis=0)) > 1e-9 * np.ptp(corners)]
        ways = unit(np.roll(corners, -1, axis=0) - corners)
        corners = corners[np.abs(turning(np.roll(ways, 1, axis=0), ways)) > 1e-9]
        if len(corners) < 3 or abs(area_and_centroid(corners)[0]) < 1e-8 * extent(corners) ** 2:
            raise InputError("the body is a sliver", "Check the units of its height and its widths.")
        corners = corners[:: 1 if area_and_centroid(corners)[0] > 0 else -1]
        lowest, ways = int(corners[:, 1].argmin()), unit(np.roll(corners, -1, axis=0) - corners)
        first = lowest - int(ways[lowest - 1, 0] > ways[lowest, 0])
        return cls(np.roll(corners, -first, axis=0), width, unit_weight, WATER / units.in_si(UNIT_WEIGHT), keys)

    @cached_property
    def along(self) -> Array:
        """The direction of the base and of the bed joints, to the right."""
        return unit(self.outline[1] - self.outline[0])

    @property
    def up(self) -> Array:
        return normal(self.along)

    @property
    def water_level(self) -> float:
        return -np.inf if self.keys.water_level is None else self.keys.water_level
