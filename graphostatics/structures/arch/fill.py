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
    Distance,
    Entries,
    FrictionAngle,
    Level,
    Offset,
    Size,
    UnitWeight,
    UsualRange,
)
from graphostatics.structures.structure import Part


class FillLayer(Part, frozen=True, kw_only=True):
    """A layer of another weight than the rest of the fill.

    thickness: Of a layer that follows the road, such as paving or ballast. These are listed from the top.
    level: Instead: the y up to which a backing reaches.
    unit_weight: Of the layer.
    """

    thickness: Size | None = None
    level: Level | None = None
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
    passive: The share of the full passive pressure with which the fill may resist in limit analysis, such as 0.33.
    """

    depth: Annotated[Distance, UsualRange(least=1e-3, most=100, units=("mm", "m"))]
    unit_weight: UnitWeight
    slope: Annotated[float, NUMBER, Bounds(least=-0.5, most=0.5)] = 0.0
    camber: Offset = 0.0
    layers: Annotated[list[FillLayer], Entries(most=20)] = field(default_factory=list)
    friction_angle: FrictionAngle | None = None
    pressure_ratio: Annotated[float, NUMBER, Bounds(least=0, most=10)] | None = None
    passive: Annotated[float, NUMBER, Bounds(least=0, most=1)] | None = None

    def __post_init__(self) -> None:
        if self.friction_angle is not None and self.pressure_ratio is not None:
            raise InputError("the friction angle gives this ratio already", "Remove one of them.", "pressure_ratio")
        if self.passive is not None and self.friction_angle is None:
            remedy = 'Add "friction_angle" to [fill], or remove the key.'
            raise InputError("the passive pressure depends on the fill's friction angle", remedy, "passive")

    @property
    def earth_pressure_coefficient(self) -> float:
        """The horizontal earth pressure over the vertical one: as stated, or tan²(45° − φ/2) (Melan, Abb. 188)."""
        if self.friction_angle is None:
            return self.pressure_ratio or 0.0
        return math.tan(math.radians(45 - self.friction_angle / 2)) ** 2

    @property
    def passive_coefficient(self) -> float:
        """The greatest horizontal pressure over the vertical one: `passive` times tan²(45° + φ/2), or the active."""
        active = self.earth_pressure_coefficient
        return max(self.passive / active, active) if self.passive else active

    @property
    def _paving(self) -> list[FillLayer]:
        """The layers that follow the road, from the top down."""
        return [layer for layer in self.layers if layer.thickness]

    @property
    def _backing(self) -> list[FillLayer]:
        """The layers that lie on the ring and reach up to a level, from the top down."""
        backing = [layer for layer in self.layers if layer.level is not None]
        return sorted(backing, key=lambda layer: layer.level or 0.0, reverse=True)

    @property
    def unit_weights(self) -> Array:
        """Of every layer from the top down: the paving, the fill itself, and the backing."""
        paving = [layer.unit_weight for layer in self._paving]
        backing = [layer.unit_weight for layer in self._backing]
        return array([*paving, self.unit_weight, *backing])

    def road_level(self, x: Array, summit: Array, span: float) -> Array:
        """The level of the road at each x. It lies `depth` above `summit`, the highest point of the extrados."""
        summit_x, summit_y = summit
        by_slope = self.slope * (x - summit_x)
        by_camber = 4 * self.camber * (x * (span - x) - summit_x * (span - summit_x)) / span**2
        return summit_y + self.depth + by_slope + by_camber

    def boundaries(self, road: Array, back: Array) -> Array:
        """The levels that bound the layers, one row each, from that of the `road` down to the extrados (`back`)."""
        levels = [road]
        for layer in self._paving:
            levels.append(levels[-1] - (layer.thickness or 0.0))
        for layer in self._backing:
            levels.append(np.minimum(levels[-1], layer.level or 0.0))
        levels.append(back)
        return np.maximum(array(levels), back)

    def strips(self, extrados: Array, road: Array) -> tuple[Array, Array]:
        """The weight per width and the centroid of the strip over each piece of the extrados."""
        x, y = extrados.T
        boundaries = xy(x, self.boundaries(road, y))
        tops = boundaries[:-1]
        bottoms = boundaries[1:]
        # One trapezium for each layer and strip, anticlockwise from its lower left corner.
        trapezia = np.stack([bottoms[:, :-1], bottoms[:, 1:], tops[:, 1:], tops[:, :-1]], axis=2)
        areas, centroids = area_and_centroid(trapezia)
        layer_weights = areas * self.unit_weights[:, None]
        weights = layer_weights.sum(axis=0)

        left_ends = extrados[:-1]
        first_moments = (layer_weights[..., None] * (centroids - left_ends)).sum(axis=0)
        nonzero_weights = np.where(weights == 0, 1.0, weights)
        return weights, left_ends + first_moments / nonzero_weights[:, None]

    def earth_pressures(self, extrados: Array, road: Array) -> tuple[Array, Array]:
        """The horizontal force per width on each piece of the extrados, positive to the right, and where it acts."""
        _, y = extrados.T
        layer_depths = -np.diff(self.boundaries(road, y), axis=0)
        pressures = (self.earth_pressure_coefficient * self.unit_weights) @ layer_depths
        end_sums = pressures[:-1] + pressures[1:]
        chords = np.diff(extrados, axis=0)
        _, rises = chords.T
        forces = end_sums / 2 * rises

        # The pressure on a piece is a trapezium, whose centroid lies at this share of its length.
        nonzero_sums = np.where(end_sums == 0, 1.0, end_sums)
        centroid_shares = (1 + pressures[1:] / nonzero_sums) / 3
        return forces, extrados[:-1] + centroid_shares[:, None] * chords
