"""A file that describes a wall and the earth behind it."""

import math
from functools import cached_property
from typing import Annotated

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array
from graphostatics.structures.quantities import (
    ANGLE,
    NOT_NEGATIVE,
    STRESS,
    Bounds,
    FrictionAngle,
    Size,
    UnitWeight,
)
from graphostatics.structures.structure import Part, Structure
from graphostatics.structures.substructure.body import Body, Foundation

ANGLE_TOLERANCE = 1e-9  # degrees
STEEPEST_FRICTION_ANGLE = 55
STEEPEST_PRESSURE = 85  # degrees from the horizontal
THINNEST_WEDGE = 1  # degrees between the back and the natural slope


class Backfill(Part, frozen=True, kw_only=True):
    """Earth without cohesion behind a wall or an abutment.

    unit_weight: Of the earth.
    friction_angle: Its angle of repose.
    wall_friction: The angle of friction between the earth and the wall.
    slope: Of the ground, rising away from the wall.
    surcharge: On the ground, per horizontal area.
    """

    unit_weight: UnitWeight
    friction_angle: FrictionAngle
    wall_friction: FrictionAngle = 0.0
    slope: Annotated[float, ANGLE, Bounds(least=-40, most=60)] = 0.0
    surcharge: Annotated[float, STRESS, NOT_NEGATIVE] = 0.0

    def __post_init__(self) -> None:
        remedy = f"Give at most the friction angle, {self.friction_angle:g}°."
        if not self.unit_weight:
            raise InputError("earth cannot be weightless", "Give more than 0.", "unit_weight")
        if self.friction_angle > STEEPEST_FRICTION_ANGLE:
            raise InputError(
                "no earth without cohesion stands so steep",
                f"Give at most {STEEPEST_FRICTION_ANGLE}°.",
                "friction_angle",
            )
        if abs(self.slope) > self.friction_angle + ANGLE_TOLERANCE:
            raise InputError("ground steeper than its friction angle does not stand", remedy, "slope")
        if self.wall_friction > self.friction_angle + ANGLE_TOLERANCE:
            raise InputError("the earth would shear before it slid on the wall", remedy, "wall_friction")


class Wall(Foundation, frozen=True, kw_only=True):
    """A wall, per unit length. y counts from its foot. Give its two widths to have its stability checked.

    height: Of its back, up to the ground.
    batter: The angle of its back from the vertical; positive where the earth rests on it.
    top_width: Of the masonry.
    base_width: Of the masonry.
    """

    height: Size
    batter: Annotated[float, ANGLE, Bounds(least=-45, most=45)] = 0.0
    top_width: Size | None = None
    base_width: Size | None = None

    def __post_init__(self) -> None:
        required_keys = ("top_width", "base_width", "unit_weight")
        stability_keys = (*required_keys, "water_level", "friction", "allowable")
        present = [key for key in stability_keys if getattr(self, key) is not None]
        missing = [key for key in required_keys if key not in present]
        if present and missing:
            raise InputError(f'"{present[0]}" asks for the stability, which needs "{missing[0]}"', "Add that key.")

    @property
    def back(self) -> Array:
        """The foot of the back face, which is the origin, and its top. The earth lies to the right."""
        top_x = -self.height * math.tan(math.radians(self.batter))
        return array([(0, 0), (top_x, self.height)])


class RetainingWall(Structure, frozen=True, kw_only=True):
    """A wall under earth pressure.

    wall: The wall.
    backfill: The earth behind it.
    """

    wall: Wall
    backfill: Backfill

    def __post_init__(self) -> None:
        batter = self.wall.batter
        if batter + self.backfill.wall_friction > STEEPEST_PRESSURE:
            raise InputError("the pressure would act almost upright", "Give less batter or friction.", "wall.batter")
        if self.backfill.friction_angle - batter >= 90 - THINNEST_WEDGE:
            cause = "the back leans over to the slope at which the earth stands by itself, and takes no pressure"
            raise InputError(cause, "Give a steeper back.", "wall.batter")

    @cached_property
    def body(self) -> Body | None:
        """The masonry of a unit length of wall; None if the file gives no widths."""
        wall = self.wall
        if wall.top_width is None or wall.base_width is None:
            return None
        heel, top_of_back = wall.back
        top_of_front = top_of_back - (wall.top_width, 0)
        toe = heel - (wall.base_width, 0)
        corners = array([heel, top_of_back, top_of_front, toe])
        return Body.from_corners(
            corners, width=1.0, unit_weight=wall.unit_weight or 0.0, foundation=wall, units=self.units
        )
