"""The active earth pressure on a wall from Coulomb's closed formula, as a check on Rebhann's construction."""

from math import cos, radians, sin, sqrt, tan

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.substructure.wall import RetainingWall


def coulomb_force(structure: RetainingWall, surcharge: float) -> tuple[float, float]:
    """The earth pressure per length of wall, and the height above the foot at which it acts."""
    height = structure.wall.height
    backfill = structure.backfill
    phi = radians(backfill.friction_angle)
    delta = radians(backfill.wall_friction)
    beta = radians(backfill.slope)
    batter = radians(structure.wall.batter)

    sines = max(sin(phi + delta) * sin(phi - beta), 0)
    cosines = cos(batter + delta) * cos(batter - beta)
    root = sqrt(sines / cosines)
    denominator = cos(batter) ** 2 * cos(batter + delta) * (1 + root) ** 2
    active_coefficient = cos(phi - batter) ** 2 / denominator

    # The mean vertical pressures: the earth's is a triangle, and the surcharge's a rectangle.
    from_earth = backfill.unit_weight * height / 2
    from_surcharge = surcharge * cos(batter) * cos(beta) / cos(batter - beta)
    mean_pressure = from_earth + from_surcharge
    force = active_coefficient * height * mean_pressure
    height_of_force = height * (from_earth / 3 + from_surcharge / 2) / mean_pressure
    return force, height_of_force


def coulomb_components(structure: RetainingWall, surcharge: float) -> Array:
    """The earth pressure on the wall: to the right, up, and clockwise about the foot of the back."""
    force, y = coulomb_force(structure, surcharge)
    x = -y * tan(radians(structure.wall.batter))
    inclination = radians(structure.wall.batter + structure.backfill.wall_friction)
    right = -force * cos(inclination)
    up = -force * sin(inclination)
    return np.array([right, up, y * right - x * up])
