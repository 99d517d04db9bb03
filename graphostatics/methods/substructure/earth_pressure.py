"""Rebhann's construction of the active earth pressure (Melan, Abb. 187). The earth lies to the right."""

import math

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Line, area_and_centroid, array, dot, norm, normal, unit, xy
from graphostatics.structures.substructure.wall import Backfill

NEARLY = 1e-6  # the sine of an angle at which two lines no longer cut cleanly


def heading(degrees: float) -> Array:
    return xy(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))


class Rebhann(Struct, frozen=True, eq=False):
    """The points bear Melan's letters. Where the construction degenerates, `special` says how."""

    A: Array
    B: Array
    R: Array
    m: Array
    n: Array
    p: Array
    triangle: Array  # r, E and s
    special: str  # "", "slope" for ground at the friction angle, or "parallel"
    way: Array  # of the force on the wall
    depth: float  # of the foot below the ground

    @property
    def area(self) -> float:
        return abs(float(area_and_centroid(self.triangle)[0]))

    @property
    def coefficient(self) -> float:
        """The force for each unit of depth, over the vertical pressure there."""
        return 2 * self.area / self.depth**2


def rebhann(back: Array, earth: Backfill) -> Rebhann:
    a, b = back
    along, length = unit(b - a), float(norm(b - a))
    batter = math.degrees(math.atan2(-along[0], along[1]))
    ground, repose = Line(b, heading(earth.slope)), Line(a, heading(earth.friction_angle))
    guide = Line(b, heading(batter + earth.friction_angle + earth.wall_friction - 90))
    big_r = guide.meet(repose)
    m = Line(big_r, ground.direction).meet(Line(a, along))
    # An is the geometric mean of Am and AB, from a semicircle over the longer of them.
    short, long = sorted((max(float(dot(m - a, along)), 0.0), length))
    n = a + short * along + math.sqrt(short * (long - short)) * normal(along)
    p = a + float(norm(n - a)) * along
    special = ""
    if abs(dot(normal(ground.direction), guide.direction)) < NEARLY:
        special, r, e = "parallel", big_r, (b + big_r) / 2
    elif abs(dot(normal(ground.direction), repose.direction)) < 1e-9:
        special, r, e = "slope", big_r, b
    else:
        r = Line(p, ground.direction).meet(repose)
        e = Line(r, guide.direction).meet(ground)
    triangle = array([r, e, r - float(norm(e - r)) * repose.direction])
    depth = float(ground.height(a[0]) - a[1])
    return Rebhann(a, b, big_r, m, n, p, triangle, special, -heading(batter + earth.wall_friction), depth)


class EarthPressure(Struct, frozen=True, eq=False):
    construction: Rebhann
    ordinates: Array  # the force per height of wall, at its foot and at its top
    force: float
    point: Array  # of action


def earth_pressure(back: Array, earth: Backfill) -> EarthPressure:
    """The triangle, made into one of the wall's height; the surcharge adds a strip as a layer of earth would."""
    found, height = rebhann(back, earth), float(back[1, 1] - back[0, 1])
    foot = 2 * earth.unit_weight * found.area / height
    top = foot * earth.surcharge / (earth.unit_weight * found.depth)
    area, centroid = area_and_centroid(array([(0, 0), (foot + top, 0), (top, height), (0, height)]))
    point = back[0] + (back[1] - back[0]) * centroid[1] / height
    return EarthPressure(found, np.array([foot + top, top]), float(area), point)
