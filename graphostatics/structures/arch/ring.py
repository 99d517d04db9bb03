"""The body of an arch about its axis: faces, kern, voussoirs."""

from collections.abc import Callable
from typing import Annotated, Literal, NamedTuple, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, area_and_centroid, even_steps, normal
from graphostatics.structures.datum import Datum
from graphostatics.structures.member.section import CrossSections, Outline, Reinforcement
from graphostatics.structures.quantities import INHERITED, NUMBER, POSITIVE, Bounds
from graphostatics.structures.structure import Part

Law: TypeAlias = Callable[[Array], Array]  # a value for each station

LEAST_COSINE = 0.05  # of the slope at a springing, for a law that divides by it
CURVATURE_PIECES = 32  # the ring's thickness is compared with its radius on so many pieces of the axis
AT_CORNER = 1e-9  # of the axis: a station so near a corner is the corner's own
MITRE_CLEARANCE = 0.55  # of the thickness: a joint reaches half of it to either side, and a little more keeps clear
HAUNCH_BOUNDS = ((0.05, 0.55), (0.45, 0.95))  # stations: however lopsided the axis, a haunch lies in each half of it


class Thicknesses(NamedTuple):
    """Of a ring, at the three places by which it is sized."""

    crown: float
    haunch: float
    springing: float


def haunch_stations(axis: Curve) -> Array:
    """Those of the quarter points of the span."""
    return np.clip(axis.station(axis.end[0] * np.array([0.25, 0.75])), *HAUNCH_BOUNDS)


def haunch_law_shares(axis: Curve) -> Law:
    """For each station, the shares of the crown's, the haunch's and the springing's value that make up its own.

    From each haunch a parabola runs to the crown, and another to the springing. Both have their vertex at the haunch.
    """
    left, right = haunch_stations(axis).tolist()

    def shares(stations: Array) -> Array:
        of_crown = np.interp(stations, [left, 0.5, right], [0.0, 1.0, 0.0]) ** 2
        of_springing = np.interp(stations, [0.0, left, right, 1.0], [1.0, 0.0, 0.0, 1.0]) ** 2
        return np.stack([of_crown, 1 - of_crown - of_springing, of_springing], axis=-1)

    return shares


class Taper(Part, frozen=True, kw_only=True):
    """A value that changes from the crown to the springings.

    crown: The value at the crown.
    haunch: That at the quarter points of an arch's span; from there it changes parabolically to crown and springing.
    springing: The value at both springings; it changes linearly along the arch, from the middle of its length.
    law: "parabolic" reaches `springing` with no cusp; "secant" divides by the slope's cosine; "ritter" is his law.
    n: Of Ritter's law: the crown's inertia over the springing's inertia times its cosine.
    """

    crown: Annotated[float, INHERITED, POSITIVE]
    haunch: Annotated[float, INHERITED, POSITIVE] | None = None
    springing: Annotated[float, INHERITED, POSITIVE] | None = None
    law: Literal["parabolic", "secant", "ritter"] | None = None
    n: Annotated[float, NUMBER, Bounds(above=0, most=10)] | None = None

    def __post_init__(self) -> None:
        if self.haunch is not None and (self.springing is None or self.law not in (None, "parabolic")):
            raise InputError("the haunch lies between two other values", 'Give "springing", and no "law".', "haunch")
        if self.law == "parabolic" and self.springing is None:
            raise InputError("the parabolic law needs the value at the springings", 'Add "springing".', "law")
        if self.law != "parabolic" and (self.springing is None) == (self.law is None):
            raise InputError("the crown's value needs one rule to go with it", 'Give either "springing" or "law".')
        if (self.law == "ritter") != (self.n is not None):
            raise InputError("Ritter's law and its n go together", 'Give law = "ritter" and "n", or neither.')

    def share_of_increase(self, from_crown: Array) -> Array:
        """How much of the way to the springing's value is made at these shares of the length from the crown."""
        return from_crown**2 if self.law == "parabolic" else from_crown

    def along(self, axis: Curve, key: str) -> Law:
        """The value at each station of the axis. `key` says what it is: "thickness", "area" or "inertia"."""
        if self.haunch is not None:
            shares = haunch_law_shares(axis)
            values = np.array([self.crown, self.haunch, self.springing])
            return lambda stations: shares(stations) @ values
        if self.springing is not None:
            increase = self.springing - self.crown
            return lambda stations: self.crown + increase * self.share_of_increase(np.abs(2 * stations - 1))

        def cos_slope(stations: Array) -> Array:
            return axis.tangent(stations)[..., 0]

        springings = np.array([0.0, 1.0])
        if cos_slope(springings).min() < LEAST_COSINE:
            raise InputError(
                "this law grows without bound where the axis stands upright",
                "Give { crown, springing } instead, or a flatter arch.",
                f"{key}.law",
            )
        n = self.n
        if n is None:
            return lambda stations: self.crown / cos_slope(stations)
        power = 1.0 if key == "inertia" else 1 / 3  # a rectangle's inertia grows with the cube of its depth
        span = axis.end[0]

        def ritters_law(stations: Array) -> Array:
            """Ritter's eq. 16: J_crown / (J·cos φ) = 1 − (1 − n)·z²."""
            x = axis.point(stations)[..., 0]
            z = 2 * x / span - 1  # from the crown, in half spans
            crown_over_inertia = cos_slope(stations) * (1 - (1 - n) * z * z)
            return self.crown / crown_over_inertia**power

        return ritters_law


class RingProperties(NamedTuple):
    """Of the ring's cross-section at each station."""

    above: Array  # from the axis to the extrados
    below: Array  # from the axis to the intrados
    area: Array
    inertia: Array


class Joints(Struct, frozen=True, eq=False):
    """Cuts through the ring, normal to its axis. Distances along a joint count from the axis towards the extrados."""

    points: Array  # on the axis
    tangents: Array
    above: Array  # from the axis to the extrados
    below: Array  # from the axis to the intrados; positive
    area: Array
    inertia: Array

    def at(self, distance: Array) -> Array:
        """The point of each joint at that distance from the axis."""
        return self.points + distance[..., None] * normal(self.tangents)

    @property
    def extrados(self) -> Array:
        return self.at(self.above)

    @property
    def intrados(self) -> Array:
        return self.at(-self.below)

    @property
    def thickness(self) -> Array:
        return self.above + self.below

    @property
    def upper_kern(self) -> Array:
        """The distance of the upper kern point: a thrust through it leaves the intrados without stress."""
        return self.inertia / (self.area * self.below)

    @property
    def lower_kern(self) -> Array:
        """The distance of the lower kern point, which is negative."""
        return -self.inertia / (self.area * self.above)


class Ring(Struct, frozen=True, eq=False):
    """An axis with its cross-sections. A stated area or inertia replaces that of the outline."""

    axis: Curve
    thickness: Law
    outline: Outline
    steel: Reinforcement | None = None
    area: Law | None = None
    inertia: Law | None = None

    def sections(self, stations: Array) -> CrossSections:
        return CrossSections(self.outline, self.thickness(stations), self.steel)

    def properties(self, stations: Array) -> RingProperties:
        sections = self.sections(stations)
        above, area, inertia = sections.properties()
        below = sections.depth - above
        if self.area:
            area = self.area(stations)
        if self.inertia:
            inertia = self.inertia(stations)
        return RingProperties(above, below, area, inertia)

    def joints(self, stations: Array) -> Joints:
        """At a corner of the axis the joint is mitred, and so longer than the ring is thick."""
        above, below, area, inertia = self.properties(stations)
        if len(self.axis.corners):
            mitre = self.axis.mitre(stations)
            above = above * mitre
            below = below * mitre
            area = area * mitre
            inertia = inertia * mitre**3
        points, tangents = self.axis.point_and_tangent(stations)
        return Joints(points, tangents, above, below, area, inertia)

    def on_axis(self, axis: Curve, to_old_stations: Law) -> "Ring":
        """The same sections on another axis. `to_old_stations` maps that axis's stations to those of this ring."""

        def on_new_stations(law: Law) -> Law:
            return lambda stations: law(to_old_stations(stations))

        thickness = on_new_stations(self.thickness)
        area = on_new_stations(self.area) if self.area else None
        inertia = on_new_stations(self.inertia) if self.inertia else None
        return Ring(axis, thickness, self.outline, self.steel, area, inertia)

    def clear_of_corners(self, stations: Array) -> Array:
        """Without the stations whose joints would cross the mitred joint of a corner. The springings stay."""
        corners = self.axis.corners
        tan_half_kink = np.sqrt(np.maximum(self.axis.mitre(corners) ** 2 - 1, 0))
        mitre_extent = self.thickness(corners) * tan_half_kink / self.axis.length  # along the axis, in stations
        from_corners = np.abs(stations[:, None] - corners)
        within_mitre = (from_corners > AT_CORNER) & (from_corners < MITRE_CLEARANCE * mitre_extent)
        is_crossing = within_mitre.any(axis=1)
        is_springing = (stations <= 0) | (stations >= 1)
        return stations[~is_crossing | is_springing]

    def intrados_ends(self) -> Array:
        """The x between which the clear span lies."""
        return self.joints(np.array([0.0, 1.0])).intrados[:, 0]

    def voussoirs(self, cuts: Array) -> tuple[Array, Array]:
        """The volume and the centroid of each voussoir between the cuts."""
        return self.voussoirs_between(self.joints(cuts))

    def voussoirs_between(self, joints: Joints) -> tuple[Array, Array]:
        inner = joints.intrados
        outer = joints.extrados
        quadrilaterals = np.stack([inner[:-1], inner[1:], outer[1:], outer[:-1]], axis=1)
        areas, centroids = area_and_centroid(quadrilaterals)

        # An outline that is heavier towards one face has its centroid off the middle.
        mean_width, first_moment = self.outline.total_moments[:2]  # of the outline at unit depth, about its upper face
        share_below_middle = first_moment / mean_width - 0.5
        extrados_to_intrados = (inner[:-1] + inner[1:] - outer[:-1] - outer[1:]) / 2
        return areas * mean_width, centroids + share_below_middle * extrados_to_intrados

    def require_buildable(self, datum: Datum) -> None:
        """The steel must fit into the ring, and joints must not cross inside it."""
        stations, radii = self._radii_of_curvature()
        thickness = self.thickness(stations)
        if self.steel and 2 * self.steel.cover >= thickness.min():
            raise InputError("the steel lies beyond the middle of the ring", "Give less cover.", "reinforcement.cover")
        ratios = thickness / radii
        if ratios.max() > 1 + 1e-6:
            worst = int(ratios.round(6).argmax())  # rounded, so that the first of equals is named
            x, _ = self.axis.point(stations[worst])
            place = datum.quoted_x(x, self.axis.end[0])
            raise InputError(
                f"the ring is thicker ({thickness[worst]:.4g}) than its radius ({radii[worst]:.4g}) at x = {place}",
                "Make it thinner, or check the units.",
                "thickness",
            )

    def _radii_of_curvature(self) -> tuple[Array, Array]:
        """Stations between equal pieces of the axis, and the radius at each: a piece's length over the turn."""
        stations = even_steps(CURVATURE_PIECES)[1:-1]
        middles = even_steps(2 * CURVATURE_PIECES)[1::2]
        tangents = self.axis.tangent(middles)
        angles = np.arctan2(tangents[:, 1], tangents[:, 0])
        turns = np.abs(angles[1:] - angles[:-1])
        if len(self.axis.corners):  # a corner is mitred, so it does not count
            corners_passed = self.axis.corners.searchsorted(middles)
            turns[corners_passed[1:] != corners_passed[:-1]] = 0.0
        piece_length = self.axis.length / CURVATURE_PIECES
        return stations, piece_length / np.maximum(turns, 1e-12)
