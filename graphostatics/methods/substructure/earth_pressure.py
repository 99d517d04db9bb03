"""Rebhann's construction of the active earth pressure on a wall (Melan, Abb. 187). The earth lies to the right.

AB is the back of the wall, φ the friction angle of the earth, and φ₁ that between earth and wall.

1. From A draw the natural slope, at φ to the horizontal. The guide line from B, at φ + φ₁ to the wall, meets it in R.
2. Draw Rm parallel to the ground. A semicircle on the wall's line gives n; make Ap = An.
3. Draw pr parallel to the ground and rE parallel to the guide line, and make rs = rE. AE is the slip plane.
4. The earth pressure is the weight of the triangle Ers. A triangle of the same area and the wall's height shows how
   it is distributed, and it acts level with the centroid.
"""

import math
from enum import Enum, auto

from msgspec import Struct

from graphostatics.geometry.plane import Array, Line, area_and_centroid, array, dot, norm, normal, unit, xy
from graphostatics.structures.substructure.wall import Backfill

# The sines of the angles to the ground below which the guide line, and the natural slope, no longer cut it cleanly.
GUIDE_LINE_PARALLEL = 1e-6
NATURAL_SLOPE_PARALLEL = 1e-9


def direction_at(degrees: float) -> Array:
    """The unit vector at this angle, anticlockwise from the x axis."""
    angle = math.radians(degrees)
    return xy(math.cos(angle), math.sin(angle))


class Degeneracy(Enum):
    """Why the parallels of the construction give no point, so that the triangle is set up at R instead."""

    GUIDE_LINE_ON_GROUND = auto()
    GROUND_AT_FRICTION_ANGLE = auto()


class Rebhann(Struct, frozen=True, eq=False):
    """The construction for one plane face. The points bear Melan's letters."""

    A: Array
    B: Array
    R: Array
    m: Array
    n: Array
    p: Array
    r: Array
    E: Array
    s: Array
    degeneracy: Degeneracy | None
    force_direction: Array  # the unit vector of the earth pressure on the wall
    depth: float  # of A below the ground

    @property
    def triangle(self) -> Array:
        return array([self.r, self.E, self.s])

    @property
    def area(self) -> float:
        """Of the triangle Ers."""
        signed_area, _ = area_and_centroid(self.triangle)
        return abs(float(signed_area))

    @property
    def coefficient(self) -> float:
        """The earth pressure per unit of depth, over the vertical pressure at that depth."""
        return 2 * self.area / self.depth**2


def rebhann(back: Array, backfill: Backfill) -> Rebhann:
    """Steps 1 to 3, for a face whose foot and top are `back`."""
    A, B = back
    wall = Line(A, unit(B - A))
    wall_x, wall_y = wall.direction
    batter = math.degrees(math.atan2(-wall_x, wall_y))
    ground = Line(B, direction_at(backfill.slope))
    natural_slope = Line(A, direction_at(backfill.friction_angle))
    guide_line = Line(B, direction_at(batter + backfill.friction_angle + backfill.wall_friction - 90))

    R = guide_line.meet(natural_slope)
    m = Line(R, ground.direction).meet(wall)
    n = _point_on_semicircle(wall, B, m)
    p = A + float(norm(n - A)) * wall.direction

    degeneracy = None
    if _sine_between(ground, guide_line) < GUIDE_LINE_PARALLEL:
        degeneracy = Degeneracy.GUIDE_LINE_ON_GROUND
        r = R
        E = (B + R) / 2
    elif _sine_between(ground, natural_slope) < NATURAL_SLOPE_PARALLEL:
        degeneracy = Degeneracy.GROUND_AT_FRICTION_ANGLE
        r = R
        E = B
    else:
        r = Line(p, ground.direction).meet(natural_slope)
        E = Line(r, guide_line.direction).meet(ground)
    s = r - float(norm(E - r)) * natural_slope.direction

    force_direction = -direction_at(batter + backfill.wall_friction)
    depth = float(ground.height(A[0]) - A[1])
    return Rebhann(A, B, R, m, n, p, r, E, s, degeneracy, force_direction, depth)


def _point_on_semicircle(wall: Line, B: Array, m: Array) -> Array:
    """The point n, for which An is the geometric mean of Am and AB. The semicircle stands on the longer of the two."""
    A = wall.point
    Am = max(float(dot(m - A, wall.direction)), 0.0)
    AB = float(norm(B - A))
    shorter = min(Am, AB)
    longer = max(Am, AB)
    altitude = math.sqrt(shorter * (longer - shorter))
    return A + shorter * wall.direction + altitude * normal(wall.direction)


def _sine_between(first: Line, second: Line) -> float:
    """Without its sign. Both directions must be unit vectors."""
    return abs(float(dot(normal(first.direction), second.direction)))


class EarthPressure(Struct, frozen=True, eq=False):
    """The earth pressure on a unit length of wall."""

    construction: Rebhann
    pressure_at_foot: float  # per height of wall
    pressure_at_top: float
    force: float
    point: Array  # where it acts on the back

    @property
    def vector(self) -> Array:
        """To the right, and up."""
        return self.force * self.construction.force_direction


def earth_pressure(back: Array, backfill: Backfill) -> EarthPressure:
    """Step 4. The surcharge adds a strip to the triangle of pressures, as a layer of earth of its weight would."""
    construction = rebhann(back, backfill)
    foot, top = back
    height = float(top[1] - foot[1])
    from_earth = 2 * backfill.unit_weight * construction.area / height
    from_surcharge = from_earth * backfill.surcharge / (backfill.unit_weight * construction.depth)
    at_foot = from_earth + from_surcharge
    diagram = array([(0, 0), (at_foot, 0), (from_surcharge, height), (0, height)])
    force, centroid = area_and_centroid(diagram)
    point = foot + (top - foot) * centroid[1] / height
    return EarthPressure(construction, at_foot, from_surcharge, float(force), point)
