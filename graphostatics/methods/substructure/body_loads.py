"""What acts on a wall, an abutment or a pier: its weight, the water and the earth (Melan, Abb. 182 and 188)."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, dot, merged, normal, unit, xy
from graphostatics.methods.substructure.earth_pressure import rebhann
from graphostatics.structures.substructure.body import Body
from graphostatics.structures.substructure.wall import Backfill

STEEP = 30.0  # degrees from the vertical; a flatter face carries the earth above it as weight


class Action(Struct, frozen=True, eq=False):
    """A force on the course of masonry with that number, counted from the top."""

    course: int
    symbol: str
    point: Array
    vector: Array


class Earth(Struct, frozen=True, eq=False):
    """It lies to one side of the point `start` of its surface."""

    start: Array
    behind: int  # -1 to the left, 1 to the right
    unit_weight: float
    backfill: Backfill | None = None  # without it, the earth presses sideways by `ratio`
    ratio: float = 0.0
    surcharge: float = 0.0
    steep: float = STEEP

    def surface(self, x: Array) -> Array:
        slope = math.tan(math.radians(self.backfill.slope)) if self.backfill else 0.0
        return self.start[1] + slope * self.behind * (x - self.start[0])

    def pressure(self, points: Array, body: Body) -> Array:
        """Vertical, between the grains."""
        surface, y = self.surface(points[:, 0]), points[:, 1]
        submerged = np.maximum(np.minimum(body.water_level, surface) - y, 0)
        return np.maximum(self.surcharge + self.unit_weight * (surface - y) - body.water * submerged, 0)


def weights(body: Body, levels: Array) -> Iterator[Action]:
    """Of the courses between bed joints at these heights over the base, and the lift of the water on each."""
    region, far = shapely.Polygon(body.outline), 10 * float(np.ptp(body.outline, axis=0).max())
    left, bottom = body.outline[0] - far
    water = shapely.box(left, bottom, left + 2 * far, max(body.water_level, bottom))
    for course, (top, foot) in enumerate(pairwise([far, *levels])):
        strip = body.outline[0] + array([(-far, foot), (far, foot), (far, top), (-far, top)]) @ [body.along, body.up]
        part = region & shapely.Polygon(strip)
        for symbol, piece, up in (("G", part, -body.unit_weight), ("A", part & water, body.water)):
            if up and piece.area > 1e-9 * region.area:
                yield Action(course, symbol, array(piece.centroid.coords[0]), xy(0.0, up * piece.area * body.width))


def earth_forces(body: Body, earth: Earth, levels: Array) -> Iterator[Action]:
    """On each piece of each face that the earth touches."""
    for a, b in pairwise([*body.outline[1:], body.outline[0]]):
        outward = -normal(unit(b - a))
        flat = abs(outward[1]) > math.sin(math.radians(earth.steep)) + 1e-9 or outward[0] * earth.behind < -1e-9
        if flat and outward[1] <= 1e-9:  # the front and the underside
            continue
        heights, clearance = dot(array([a, b]) - body.outline[0], body.up), earth.surface(xy(a[0], b[0])) - (a[1], b[1])
        crossings = [_shares(heights, levels), _shares(clearance, 0.0), _shares(xy(a[0], b[0]), earth.start[0])]
        shares = merged([0.0, 1.0], _shares(xy(a[1], b[1]), body.keys.water_level or 0.0), *crossings)
        for ends in pairwise(a + shares[:, None] * (b - a)):
            middle = (ends[0] + ends[1]) / 2
            before = flat and earth.behind * (middle[0] - earth.start[0]) < 0
            if not before and middle[1] < earth.surface(middle[0]) + 1e-9 * np.ptp(body.outline):
                course = int((levels[:-1] > dot(middle - body.outline[0], body.up)).sum())
                yield from _on_piece(body, earth, array(sorted(ends, key=lambda end: end[1])), flat, course)


def _shares(ends: Array, values: Array | float) -> Array:
    shares = (np.atleast_1d(values) - ends[0]) / (ends[1] - ends[0] or np.inf)
    return shares[(shares > 1e-6) & (shares < 1 - 1e-6)]


def _on_piece(body: Body, earth: Earth, ends: Array, flat: bool, course: int) -> Iterator[Action]:
    """`ends` runs from the lower to the upper."""
    pressures, (run, rise) = earth.pressure(ends, body), ends[1] - ends[0]
    if not pressures.any():
        return
    point, mean = (
        ends[0] + (ends[1] - ends[0]) * (1 + pressures[1] / pressures.sum()) / 3,
        pressures.mean() * body.width,
    )
    if earth.backfill and not flat:
        found = rebhann(array([(0, 0), (earth.behind * run, rise)]), earth.backfill)
        yield Action(
            course, "E", point, mean * found.coefficient * found.depth * found.force_direction * (earth.behind, 1)
        )
        return
    ratio = math.tan(math.radians(45 - earth.backfill.friction_angle / 2)) ** 2 if earth.backfill else earth.ratio
    vector = mean * xy(
        -earth.behind * ratio * rise * (earth.behind * run <= 0), -abs(run) * (flat or earth.behind * run < 0)
    )
    if vector.any():
        yield Action(course, "E", point, vector)
