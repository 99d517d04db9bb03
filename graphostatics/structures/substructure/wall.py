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
from graphostatics.structures.substructure.body import Body, Founded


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
        most = f"Give at most the friction angle, {self.friction_angle:g}°."
        if not self.unit_weight:
            raise InputError("earth cannot be weightless", "Give more than 0.", "unit_weight")
        if self.friction_angle > 55:
            raise InputError("no earth without cohesion stands so steep", "Give at most 55°.", "friction_angle")
        if abs(self.slope) > self.friction_angle + 1e-9:
            raise InputError("ground steeper than its friction angle does not stand", most, "slope")
        if self.wall_friction > self.friction_angle + 1e-9:
            raise InputError("the earth would shear before it slid on the wall", most, "wall_friction")


class Wall(Founded, frozen=True, kw_only=True):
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
        keys = ("top_width", "base_width", "unit_weight")
        given = [key for key in (*keys, "water_level", "friction", "allowable") if getattr(self, key) is not None]
        for key in (key for key in keys if given and key not in given):
            raise InputError(f'"{given[0]}" asks for the stability, which needs "{key}"', "Add that key.")

    @property
    def back(self) -> Array:
        """Its foot and its top. The earth lies to the right."""
        return array([(0, 0), (-self.height * math.tan(math.radians(self.batter)), self.height)])


class RetainingWall(Structure, frozen=True, kw_only=True):
    """A wall under earth pressure.

    wall: The wall.
    backfill: The earth behind it.
    """

    wall: Wall
    backfill: Backfill

    def __post_init__(self) -> None:
        batter, earth = self.wall.batter, self.backfill
        if batter + earth.wall_friction > 85:
            raise InputError("the pressure would act almost upright", "Give less batter or friction.", "wall.batter")
        if earth.friction_angle - batter >= 89:
            cause = "the back leans over to the slope at which the earth stands by itself, and takes no pressure"
            raise InputError(cause, "Give a steeper back.", "wall.batter")

    @cached_property
    def body(self) -> Body | None:
        wall, (foot, top) = self.wall, self.wall.back
        if wall.top_width is None or wall.base_width is None:
            return None
        corners = array([foot, top, top - (wall.top_width, 0), foot - (wall.base_width, 0)])
        return Body.of(corners, 1.0, wall.unit_weight or 0.0, wall, self.units)
