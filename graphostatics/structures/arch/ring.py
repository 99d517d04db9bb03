"""The body of an arch about its axis: faces, kern, voussoirs."""

from collections.abc import Callable
from typing import Annotated, Literal, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, area_and_centroid, normal
from graphostatics.structures.member.section import CrossSections, Outline, Reinforcement
from graphostatics.structures.quantities import INHERITED, NUMBER, POSITIVE, Bounds
from graphostatics.structures.structure import Part

Law: TypeAlias = Callable[[Array], Array]  # a value for each station
PROBES = np.arange(64) / 64


class Taper(Part, frozen=True, kw_only=True):
    """A value that changes from the crown to the springings.

    crown: The value at the crown.
    springing: The value at both springings; it changes linearly along the axis.
    law: With "secant", the crown's value over the cosine of the slope; with "ritter", his law of inertia.
    n: Of Ritter's law: the crown's inertia over the springing's inertia times its cosine.
    """

    crown: Annotated[float, INHERITED, POSITIVE]
    springing: Annotated[float, INHERITED, POSITIVE] | None = None
    law: Literal["secant", "ritter"] | None = None
    n: Annotated[float, NUMBER, Bounds(above=0, most=10)] | None = None

    def __post_init__(self) -> None:
        if (self.springing is None) == (self.law is None):
            raise InputError("the crown's value needs one rule to go with it", 'Give either "springing" or "law".')
        if (self.law == "ritter") != (self.n is not None):
            raise InputError("Ritter's law and its n go together", 'Give law = "ritter" and "n", or neither.')

    def along(self, axis: Curve, key: str) -> Law:
        if (springing := self.springing) is not None:
            return lambda s: self.crown + (springing - self.crown) * np.abs(2 * s - 1)
        if axis.tangent(np.array([0.0, 1.0]))[:, 0].min() < 0.05:
            raise InputError(
                "this law grows without bound where the axis stands upright",
                "Give { crown, springing } instead, or a flatter arch.",
                f"{key}.law",
            )
        if (n := self.n) is None:
            return lambda s: self.crown / axis.tangent(s)[..., 0]
        power = 1.0 if key == "inertia" else 1 / 3  # a rectangle's inertia grows with the cube of its depth

        def ritter(stations: Array) -> Array:
            """His eq. 16."""
            z = 2 * axis.point(stations)[..., 0] / axis.end[0] - 1
            return self.crown / (axis.tangent(stations)[..., 0] * (1 - (1 - n) * z * z)) ** power

        return ritter


class Joints(Struct, frozen=True, eq=False):
    """Cuts through the ring, normal to its axis. Distances along a joint count from the axis towards the extrados."""

    points: Array
    tangents: Array
    above: Array
    below: Array
    area: Array
    inertia: Array

    def at(self, distance: Array) -> Array:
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
        return self.inertia / (self.area * self.below)

    @property
    def lower_kern(self) -> Array:
        return -self.inertia / (self.area * self.above)


class Ring(Struct, frozen=True, eq=False):
    axis: Curve
    thickness: Law
    outline: Outline
    steel: Reinforcement | None = None
    area: Law | None = None
    inertia: Law | None = None

    def sections(self, stations: Array) -> CrossSections:
        return CrossSections(self.outline, self.thickness(stations), self.steel)

    def properties(self, stations: Array) -> tuple[Array, Array, Array, Array]:
        """The distances to the upper and the lower face, the area and the inertia."""
        sections = self.sections(stations)
        above, area, inertia = sections.properties()
        area, inertia = (law(stations) if law else own for law, own in ((self.area, area), (self.inertia, inertia)))
        return above, sections.depth - above, area, inertia

    def joints(self, stations: Array) -> Joints:
        above, below, area, inertia = self.properties(stations)
        if len(self.axis.corners):
            mitre = self.axis.mitre(stations)
            above, below, area, inertia = above * mitre, below * mitre, area * mitre, inertia * mitre**3
        return Joints(self.axis.point(stations), self.axis.tangent(stations), above, below, area, inertia)

    def about(self, axis: Curve, on_old_axis: Law) -> "Ring":
        """The same sections on another axis."""

        def moved(law: Law) -> Law:
            return lambda stations: law(on_old_axis(stations))

        area, inertia = (law and moved(law) for law in (self.area, self.inertia))
        return Ring(axis, moved(self.thickness), self.outline, self.steel, area, inertia)

    def clear_of_corners(self, stations: Array) -> Array:
        """Without the stations whose joints would cross the mitred joint of a corner."""
        corners = self.axis.corners
        reach = self.thickness(corners) * np.sqrt(np.maximum(self.axis.mitre(corners) ** 2 - 1, 0)) / self.axis.length
        apart = np.abs(stations[:, None] - corners)
        crossing = ((apart > 1e-9) & (apart < 0.55 * reach)).any(axis=1)
        return stations[~crossing | (stations <= 0) | (stations >= 1)]

    def voussoirs(self, cuts: Array) -> tuple[Array, Array]:
        """The volume and the centroid of each voussoir between the cuts."""
        joints = self.joints(cuts)
        inner, outer = joints.intrados, joints.extrados
        area, centroids = area_and_centroid(np.stack([inner[:-1], inner[1:], outer[1:], outer[:-1]], axis=1))
        width, first = self.outline.whole[:2]
        # An outline that is heavier towards one face has its centroid off the middle.
        depths = (inner[:-1] + inner[1:] - outer[:-1] - outer[1:]) / 2
        return area * width, centroids + (first / width - 0.5) * depths

    def require_room(self) -> None:
        """Joints must not cross inside the ring."""
        stations, middles = PROBES[1::2], PROBES[2::2]
        x, y = self.axis.tangent(stations).T
        angles, pieces = np.arctan2(y, x), self.axis.corners.searchsorted(stations)
        turns = np.abs(angles[1:] - angles[:-1]) * (pieces[1:] == pieces[:-1])
        radii, thickness = self.axis.length / 32 / np.maximum(turns, 1e-12), self.thickness(middles)
        if self.steel and 2 * self.steel.cover >= thickness.min():
            raise InputError("the steel lies beyond the middle of the ring", "Give less cover.", "reinforcement.cover")
        worst = int((thickness / radii).round(6).argmax())
        if thickness[worst] > radii[worst] * (1 + 1e-6):
            raise InputError(
                f"the ring is thicker ({thickness[worst]:.4g}) than its radius ({radii[worst]:.4g}) "
                f"at x = {self.axis.point(middles[worst])[0]:.4g}",
                "Make it thinner, or check the units.",
                "thickness",
            )
