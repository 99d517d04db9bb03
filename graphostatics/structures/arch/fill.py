"""The fill between the extrados and the road."""

import math
from typing import Annotated

import numpy as np
from msgspec import field

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, area_and_centroid, array, xy
from graphostatics.structures.quantities import (
    NUMBER,
    Bounds,
    Coordinate,
    Distance,
    Entries,
    FrictionAngle,
    Size,
    UnitWeight,
)
from graphostatics.structures.structure import Part


class FillLayer(Part, frozen=True, kw_only=True):
    """A layer of another weight than the rest of the fill.

    thickness: Of a layer that follows the road, such as paving or ballast. These are listed from the top.
    level: Instead: the height above the left springing up to which a backing reaches.
    unit_weight: Of the layer.
    """

    thickness: Size | None = None
    level: Coordinate | None = None
    unit_weight: UnitWeight

    def __post_init__(self) -> None:
        if (self.thickness is None) == (self.level is None):
            raise InputError("a layer lies either under the road or on the ring", 'Give "thickness" or "level".')


class Fill(Part, frozen=True, kw_only=True):
    """The fill vertically above the extrados. Each voussoir carries the strip over its own back.

    depth: Over the highest point of the extrados, with the layers.
    unit_weight: Of the fill.
    slope: The road's rise to the right per length, such as "2 %".
    camber: How far the road, as a parabola, is higher at mid-span than over the springings.
    layers: Parts with another unit weight.
    friction_angle: Makes the fill press sideways too, as active earth pressure.
    pressure_ratio: Instead: the sideways pressure over the vertical one.
    """

    depth: Distance
    unit_weight: UnitWeight
    slope: Annotated[float, NUMBER, Bounds(least=-0.5, most=0.5)] = 0.0
    camber: Coordinate = 0.0
    layers: Annotated[list[FillLayer], Entries(most=20)] = field(default_factory=list)
    friction_angle: FrictionAngle | None = None
    pressure_ratio: Annotated[float, NUMBER, Bounds(least=0, most=10)] | None = None

    def __post_init__(self) -> None:
        if self.friction_angle is not None and self.pressure_ratio is not None:
            raise InputError("the friction angle gives this ratio already", "Remove one of them.", "pressure_ratio")

    @property
    def sideways(self) -> float:
        """Melan's Abb. 188."""
        if self.friction_angle is None:
            return self.pressure_ratio or 0.0
        return math.tan(math.radians(45 - self.friction_angle / 2)) ** 2

    @property
    def _ordered(self) -> tuple[list[FillLayer], list[FillLayer]]:
        backing = sorted((each for each in self.layers if each.level is not None), key=lambda each: -(each.level or 0))
        return [each for each in self.layers if each.thickness], backing

    @property
    def unit_weights(self) -> Array:
        """From the top down."""
        paving, backing = self._ordered
        return array(
            [*(each.unit_weight for each in paving), self.unit_weight, *(each.unit_weight for each in backing)]
        )

    def road(self, x: Array, summit: Array, span: float) -> Array:
        """Its height, given the highest point of the extrados."""
        cambered = 4 * self.camber * (x * (span - x) - summit[0] * (span - summit[0])) / span**2
        return summit[1] + self.depth + self.slope * (x - summit[0]) + cambered

    def boundaries(self, road: Array, back: Array) -> Array:
        """The heights between the layers, from the road down to the extrados."""
        (paving, backing), heights = self._ordered, [road]
        for layer in paving:
            heights.append(heights[-1] - (layer.thickness or 0.0))
        for layer in backing:
            heights.append(np.minimum(heights[-1], layer.level or 0.0))
        return np.maximum(array([*heights, back]), back)

    def strips(self, extrados: Array, road: Array) -> tuple[Array, Array]:
        """The weight per width and the centroid of the strip over each piece of the extrados."""
        lines = xy(extrados[:, 0], self.boundaries(road, extrados[:, 1]))
        corners = np.stack([lines[1:, :-1], lines[1:, 1:], lines[:-1, 1:], lines[:-1, :-1]], axis=2)
        areas, centroids = area_and_centroid(corners)
        weights = areas * self.unit_weights[:, None]
        total = weights.sum(axis=0)
        moments = (weights[..., None] * (centroids - extrados[:-1])).sum(axis=0)
        return total, extrados[:-1] + moments / np.where(total == 0, 1.0, total)[:, None]

    def pushes(self, extrados: Array, road: Array) -> tuple[Array, Array]:
        """The force to the right per width on each piece of the extrados, and where it acts."""
        pressure = -self.sideways * self.unit_weights @ np.diff(self.boundaries(road, extrados[:, 1]), axis=0)
        both, steps = pressure[:-1] + pressure[1:], np.diff(extrados, axis=0)
        share = (1 + pressure[1:] / np.where(both == 0, 1.0, both)) / 3
        return both / 2 * steps[:, 1], extrados[:-1] + share[:, None] * steps
