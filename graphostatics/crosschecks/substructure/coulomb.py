"""Coulomb's closed form of the active earth pressure."""

from math import cos, radians, sin, sqrt, tan

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.substructure.wall import RetainingWall


def coulomb_force(structure: RetainingWall, surcharge: float) -> tuple[float, float]:
    """Its size, and the height at which it acts."""
    wall, earth = structure.wall, structure.backfill
    phi, delta, beta, batter = map(radians, (earth.friction_angle, earth.wall_friction, earth.slope, wall.batter))
    root = sqrt(max(sin(phi + delta) * sin(phi - beta), 0) / (cos(batter + delta) * cos(batter - beta)))
    coefficient = cos(phi - batter) ** 2 / (cos(batter) ** 2 * cos(batter + delta) * (1 + root) ** 2)
    of_earth = earth.unit_weight * wall.height / 2
    of_surcharge = surcharge * cos(batter) * cos(beta) / cos(batter - beta)
    force = coefficient * wall.height * (of_earth + of_surcharge)
    return force, wall.height * (of_earth / 3 + of_surcharge / 2) / (of_earth + of_surcharge)


def on_wall(structure: RetainingWall, surcharge: float) -> Array:
    """The same as its parts: to the right, up, and clockwise about the foot of the back."""
    force, y = coulomb_force(structure, surcharge)
    slope = radians(structure.wall.batter + structure.backfill.wall_friction)
    right = -force * cos(slope)
    up = -force * sin(slope)
    x = -y * tan(radians(structure.wall.batter))
    return np.array([right, up, y * right - x * up])
