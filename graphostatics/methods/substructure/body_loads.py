"""The weight, the buoyancy and the earth pressure on each course of a body (Melan, Abb. 182, 187 and 188).

1. The bed joints cut the body into courses. Each has its weight at its centroid, and its part under water is buoyed up.
2. Each face that the earth touches is cut into pieces, over which the vertical pressure in the earth is linear.
3. A steep piece takes Rebhann's pressure. A flat one takes the weight of the earth above it, and tan²(45° − φ/2) of
   the vertical pressure sideways.

`levels` holds the heights of the bed joints over the base, from the top down.
"""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, extent, merged, normal, unit, xy
from graphostatics.methods.substructure.earth_pressure import rebhann
from graphostatics.methods.substructure.forces import BUOYANCY, EARTH, WEIGHT, AppliedForce
from graphostatics.structures.substructure.body import Body
from graphostatics.structures.substructure.wall import Backfill

STEEP_FACE_ANGLE = 30.0  # degrees from the vertical; a flatter face carries the earth above it as weight
ROUNDING = 1e-9  # a share that is only rounding noise
SHORTEST_PIECE = 1e-6  # of a face: it is not cut nearer to its ends


class RetainedEarth(Struct, frozen=True, eq=False):
    """The earth behind a wall or an abutment."""

    start: Array  # the point at which its surface begins
    side: int  # on which it lies from there: -1 to the left, 1 to the right
    unit_weight: float
    backfill: Backfill | None = None  # None for the fill of an arch, which is level and presses by `lateral_ratio`
    lateral_ratio: float = 0.0  # the horizontal pressure over the vertical
    surcharge: float = 0.0
    steep_face_angle: float = STEEP_FACE_ANGLE

    def surface(self, x: Array) -> Array:
        """The y of the ground."""
        start_x, start_y = self.start
        gradient = math.tan(math.radians(self.backfill.slope)) if self.backfill else 0.0
        return start_y + gradient * self.side * (x - start_x)

    def vertical_pressure(self, points: Array, body: Body) -> Array:
        """The effective pressure: that of the surcharge and the earth above, less the earth's buoyancy."""
        x, y = points.T
        surface = self.surface(x)
        overburden = self.unit_weight * (surface - y)
        submerged_depth = np.maximum(np.minimum(body.water_level, surface) - y, 0)
        buoyancy = body.water_unit_weight * submerged_depth
        return np.maximum(self.surcharge + overburden - buoyancy, 0)


def course_weights(body: Body, levels: Array) -> Iterator[AppliedForce]:
    """The weight of each course, and the buoyancy of its part under water."""
    region = shapely.Polygon(body.outline)
    far = 10 * extent(body.outline)  # well beyond the body
    left_of_base = body.base[0]
    far_left = left_of_base[0] - far
    far_below = left_of_base[1] - far
    water = shapely.box(far_left, far_below, far_left + 2 * far, max(body.water_level, far_below))
    base_axes = array([body.base_direction, body.base_normal])
    for course, (top, bottom) in enumerate(pairwise([far, *levels])):
        strip = array([(-far, bottom), (far, bottom), (far, top), (-far, top)])
        masonry = region & shapely.Polygon(left_of_base + strip @ base_axes)
        parts = ((WEIGHT, masonry, -body.unit_weight), (BUOYANCY, masonry & water, body.water_unit_weight))
        for symbol, part, lift_per_volume in parts:
            if lift_per_volume and part.area > ROUNDING * region.area:
                centroid = array(part.centroid.coords[0])
                lift = lift_per_volume * part.area * body.width
                yield AppliedForce(course, symbol, centroid, xy(0.0, lift))


def earth_forces(body: Body, earth: RetainedEarth, levels: Array) -> Iterator[AppliedForce]:
    """The earth pressure on each piece of each face that the earth touches."""
    faces_above_base = pairwise([*body.outline[1:], body.outline[0]])
    for start, end in faces_above_base:
        outward_x, outward_y = -normal(unit(end - start))
        is_flat = abs(outward_y) > math.sin(math.radians(earth.steep_face_angle)) + ROUNDING
        is_turned_away = outward_x * earth.side < -ROUNDING
        is_steep_back = not (is_flat or is_turned_away)
        is_upper_face = outward_y > ROUNDING
        if is_steep_back or is_upper_face:  # no earth touches the front or an underside
            yield from _forces_on_face(body, earth, array([start, end]), levels, is_steep_back)


def _forces_on_face(
    body: Body, earth: RetainedEarth, face: Array, levels: Array, is_steep_back: bool
) -> Iterator[AppliedForce]:
    for start, end in pairwise(_cuts_of_face(body, earth, face, levels)):
        middle = (start + end) / 2
        x, y = middle
        is_in_front_of_earth = earth.side * (x - earth.start[0]) < 0
        if is_in_front_of_earth and not is_steep_back:
            continue
        is_buried = y < earth.surface(x) + ROUNDING * np.ptp(body.outline)
        if is_buried:
            joints_above = levels[:-1] > body.height_over_base(middle)
            course = int(joints_above.sum())
            piece = array(sorted([start, end], key=lambda point: point[1]))
            yield from _force_on_piece(body, earth, piece, course, is_steep_back)


def _cuts_of_face(body: Body, earth: RetainedEarth, face: Array, levels: Array) -> Array:
    """The ends of a face, and between them the points at which the course or the law of the pressure changes."""
    x, y = face.T
    at_water_level = _crossings(y, body.foundation.water_level or 0.0)
    at_bed_joints = _crossings(body.height_over_base(face), levels)
    at_surface = _crossings(earth.surface(x) - y, 0.0)
    at_start_of_earth = _crossings(x, earth.start[0])
    shares = merged([0.0, 1.0], at_water_level, at_bed_joints, at_surface, at_start_of_earth)
    start, end = face
    return start + shares[:, None] * (end - start)


def _crossings(at_ends: Array, values: Array | float) -> Array:
    """The shares of a face at which a quantity that is linear along it takes these values."""
    at_start, at_end = at_ends
    if at_end == at_start:
        return np.empty(0)
    shares = (np.atleast_1d(values) - at_start) / (at_end - at_start)
    return shares[(shares > SHORTEST_PIECE) & (shares < 1 - SHORTEST_PIECE)]


def _force_on_piece(
    body: Body, earth: RetainedEarth, piece: Array, course: int, is_steep_back: bool
) -> Iterator[AppliedForce]:
    """The earth's force, if any, on a piece of a face. `piece` holds its lower end and its upper end."""
    pressures = earth.vertical_pressure(piece, body)
    if not pressures.any():
        return
    lower, upper = piece
    run, rise = upper - lower
    force_per_length = pressures.mean() * body.width
    upper_share = pressures[1] / pressures.sum()
    point = lower + (upper - lower) * (1 + upper_share) / 3  # at the centroid of the trapezium of pressures

    if earth.backfill and is_steep_back:
        # Rebhann's construction has the earth on the right, so earth on the left is mirrored there and back.
        construction = rebhann(array([(0, 0), (earth.side * run, rise)]), earth.backfill)
        force = force_per_length * construction.coefficient * construction.depth
        yield AppliedForce(course, EARTH, point, force * construction.force_direction * (earth.side, 1))
        return

    # A face that leans away from the earth lies under it. One that leans towards it overhangs, or faces the arch.
    lean_towards_earth = earth.side * run
    sideways = 0.0
    downwards = 0.0
    if is_steep_back or lean_towards_earth <= 0:
        sideways = -earth.side * _lateral_ratio(earth) * rise
    if lean_towards_earth < 0 or not is_steep_back:
        downwards = abs(run)
    vector = force_per_length * xy(sideways, -downwards)
    if vector.any():
        yield AppliedForce(course, EARTH, point, vector)


def _lateral_ratio(earth: RetainedEarth) -> float:
    """The horizontal pressure over the vertical, where Rebhann's construction is not used (Abb. 188)."""
    if earth.backfill:
        return math.tan(math.radians(45 - earth.backfill.friction_angle / 2)) ** 2
    return earth.lateral_ratio
