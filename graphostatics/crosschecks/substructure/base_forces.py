"""The force on a body's base from the three equations of equilibrium, with the body weighed whole and not by courses.

The pressure follows from Navier's formula within the kern, and from a triangle of pressure outside it (Melan, § 26).
"""

from typing import NamedTuple

import numpy as np
import shapely

from graphostatics.geometry.plane import Array
from graphostatics.structures.substructure.body import Body


class BaseForces(NamedTuple):
    N: float  # square to the base, positive in compression
    T: float  # along the base, to the right
    M: float  # clockwise about its middle


def forces_on_base(body: Body, external_force: Array) -> BaseForces:
    """`external_force` is all but the body's weight and buoyancy: right, up, and clockwise about the origin."""
    right, up, moment = external_force.tolist()
    region = shapely.Polygon(body.outline)
    submerged = _below_water(region, body.water_level)
    for part, lift_per_volume in ((region, -body.unit_weight), (submerged, body.water_unit_weight)):
        if part.area:
            lift = lift_per_volume * part.area * body.width
            up += lift
            moment -= lift * part.centroid.x

    left_x, left_y = body.base[0].tolist()
    right_x, right_y = body.base[1].tolist()
    slope = np.arctan2(right_y - left_y, right_x - left_x)
    normal_force = right * np.sin(slope) - up * np.cos(slope)
    shear_force = right * np.cos(slope) + up * np.sin(slope)
    middle_x = (left_x + right_x) / 2
    middle_y = (left_y + right_y) / 2
    moment_about_middle = moment + up * middle_x - right * middle_y
    return BaseForces(float(normal_force), float(shear_force), moment_about_middle)


def _below_water(region: shapely.Polygon, water_level: float) -> shapely.Geometry:
    min_x, min_y, max_x, _ = region.bounds
    below_base = min_y - 1
    return region & shapely.box(min_x, below_base, max_x, max(water_level, below_base))


def greatest_pressure(body: Body, normal_force: float, moment: float) -> float | None:
    """The pressure under the more heavily loaded edge of the base; None where the force falls outside the base."""
    left, right = body.base
    length = float(np.hypot(*(right - left)))
    if abs(moment) >= normal_force * length / 2:
        return None
    is_within_kern = abs(moment) <= normal_force * length / 6
    if is_within_kern:
        return (normal_force / length + 6 * abs(moment) / length**2) / body.width
    edge_distance = length / 2 - abs(moment) / normal_force
    return 2 * normal_force / (3 * edge_distance * body.width)
