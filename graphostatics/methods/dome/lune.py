"""A lune of a dome, between two meridians: its joints, and the force polygon of its voussoirs' weights.

The weights and their centroids are those of the solids of revolution, by Guldin's rule. Forces are those of a lune of
one radian, so a thrust is also the tension that a ring would need to hold it.
"""

import math

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import ORIGIN, Array, Indices, clockwise_moment, dot, normal, xy
from graphostatics.structures.dome import Dome

RINGS = 720  # an eighth of a degree on a hemisphere
DRAWN_RINGS = 12


class Lune(Struct, frozen=True, eq=False):
    """The joints from the top down. Joint 0 is the upright on which the topmost hoop force can act.

    Force 0 of the polygon is the lantern, and force j the voussoir above joint j.
    """

    stations: Array
    middle: Array
    extrados: Array
    intrados: Array
    polygon: ForcePolygon

    @property
    def weights(self) -> Array:
        """Of all that lies above each joint."""
        return -self.polygon.vertices[1:, 1]

    def moments(self, points: Array) -> Array:
        """Of the weights above each joint, about a point of that joint; positive if they tip the lune inward."""
        without_thrust = self.polygon.funicular(pole=ORIGIN)
        return -without_thrust.about(points, sides=slice(1, None))

    def narrowed(self, shares: Array) -> "Lune":
        """Under the same weights, with only a share of each joint about its middle."""
        extrados = self.middle + shares[:, None] * (self.extrados - self.middle)
        intrados = self.middle + shares[:, None] * (self.intrados - self.middle)
        return structs.replace(self, extrados=extrados, intrados=intrados)


def drawn_joints(stations: Array) -> Indices:
    """The numbers of those joints that the plates and the results show."""
    in_drawn_rings = stations * DRAWN_RINGS
    return np.flatnonzero(np.abs(in_drawn_rings - in_drawn_rings.round()) < 1e-9)


def gathered_weights(polygon: ForcePolygon, joints: Indices, angle: float) -> ForcePolygon:
    """For a lune of this angle in radians: the lantern, and the resultant of the weights between each two joints."""
    weights = -polygon.vectors[1:, 1]
    gathered = np.add.reduceat(weights, joints[:-1])
    centroids = np.add.reduceat(weights[:, None] * polygon.points[1:], joints[:-1]) / gathered[:, None]
    vectors = np.vstack([polygon.vectors[0], xy(0.0, -gathered)])
    return ForcePolygon.of(np.vstack([polygon.points[0], centroids]), angle * vectors)


def funicular_with_hoops(points: Array, forces: Array) -> Funicular:
    """The funicular whose sides are these forces on joints, through these points.

    Each force of its polygon is the weight of a voussoir together with the push of its hoop.
    """
    vectors = np.diff(forces, axis=0)
    middles = (points[:-1] + points[1:]) / 2
    of_lower_joints = clockwise_moment(points[1:] - middles, forces[1:])
    of_upper_joints = clockwise_moment(points[:-1] - middles, forces[:-1])
    about_middles = of_lower_joints - of_upper_joints
    on_lines_of_action = middles + normal(vectors) * (about_middles / dot(vectors, vectors))[:, None]
    return Funicular(ForcePolygon.of(on_lines_of_action, vectors), Resultant.at(points[0], forces[0].copy()))


def lune_of(dome: Dome, share: float = 1.0) -> Lune:
    """The lune of the dome at a share of its thickness, with the weight that it then has. The lantern keeps its own."""
    stations = dome.meridian.divided(RINGS)
    middle = dome.meridian.point(stations)
    extrados, intrados = dome.faces(stations, share)
    voussoirs = np.stack([extrados[:-1], intrados[:-1], intrados[1:], extrados[1:]], axis=1)
    volumes, first_moments = _revolved(voussoirs)

    is_joint = np.ones(len(stations), dtype=bool)
    if dome.has_apex:
        tip = dome.tip(share)
        tip_volume, tip_moment = _revolved(np.stack([tip, middle[0], extrados[0]]))
        volumes[0] += tip_volume
        first_moments[0] += tip_moment
        # Joints square to the meridian would cross the axis here, so the keystone is one piece.
        is_joint[1:] = middle[1:, 0] >= extrados[1:, 0] - middle[1:, 0]
        extrados[0] = tip
        intrados[0] = 2 * middle[0] - tip
    extrados[0, 0] = middle[0, 0]
    intrados[0, 0] = middle[0, 0]

    joints = np.flatnonzero(is_joint)
    volumes = np.add.reduceat(volumes, joints[:-1])
    first_moments = np.add.reduceat(first_moments, joints[:-1])
    weights = np.append(dome.lantern / math.tau, dome.unit_weight * volumes)
    centroids_x = np.append(middle[0, 0], first_moments / volumes)
    heights = middle[joints, 1]
    middle_heights = np.append(heights[0], (heights[:-1] + heights[1:]) / 2)
    polygon = ForcePolygon.of(xy(centroids_x, middle_heights), xy(0.0, -weights))
    return Lune(stations[joints], middle[joints], extrados[joints], intrados[joints], polygon)


def _revolved(corners: Array) -> tuple[Array, Array]:
    """∫x·dA and ∫x²·dA of anticlockwise polygons: the volume of one radian, and its moment about the axis."""
    # Each polygon is a fan of triangles about its first corner.
    apex = corners[..., :1, :]
    second = corners[..., 1:-1, :]
    third = corners[..., 2:, :]
    areas = clockwise_moment(third - apex, second - apex) / 2
    a = apex[..., 0]
    b = second[..., 0]
    c = third[..., 0]
    mean_x = (a + b + c) / 3
    mean_x_squared = (a * a + b * b + c * c + a * b + b * c + c * a) / 6
    return (areas * mean_x).sum(axis=-1), (areas * mean_x_squared).sum(axis=-1)
