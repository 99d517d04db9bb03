"""Cross-sections: a rectangle or any polygon, with or without steel. Depths count down from the upper face."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Annotated

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import (
    Array,
    Indices,
    Numbers,
    area_and_centroid,
    array,
    lever_rule,
    merged,
    running_sum,
)
from graphostatics.structures.quantities import AREA, NOT_NEGATIVE, NUMBER, Bounds, Entries, Pair, Size
from graphostatics.structures.structure import Part

Polygon = Annotated[list[Pair], Entries(least=3, most=500)]
_GAUSS = (1 + np.sqrt(0.6) * array([-1, 0, 1])) / 2, array([5, 8, 5]) / 18


class Reinforcement(Part, frozen=True, kw_only=True):
    """Steel near both faces, over the width of the strip.

    top: The area near the extrados.
    bottom: The area near the intrados.
    cover: From each face to the middle of its steel.
    modular_ratio: The steel's modulus over the concrete's.
    """

    top: Annotated[float, AREA, NOT_NEGATIVE] = 0.0
    bottom: Annotated[float, AREA, NOT_NEGATIVE] = 0.0
    cover: Size
    modular_ratio: Annotated[float, NUMBER, Bounds(least=1, most=100)]

    def __post_init__(self) -> None:
        if not (self.top or self.bottom):
            raise InputError("there is no steel", 'Give "top", "bottom" or both.')


class Outline(Struct, frozen=True, eq=False, dict=True):
    """A shape of unit depth, as bands in which the width changes linearly."""

    levels: Array
    widths: Array  # at the top and at the bottom of each band

    @classmethod
    @lru_cache(maxsize=16)
    def rectangle(cls, width: float) -> "Outline":
        return cls(array([0.0, 1.0]), array([[width, width]]))

    @classmethod
    def of(cls, boundary: Sequence[Sequence[float]], voids: Sequence[Sequence[Sequence[float]]]) -> "Outline":
        """From corners as (across, up)."""
        import shapely

        region = shapely.Polygon(boundary, voids)
        if not region.is_valid or region.area == 0:
            raise InputError(
                "the section crosses itself, has no area, or has a void outside it",
                "List the corners in order around each outline.",
                "section",
            )
        _, bottom, _, top = region.bounds
        rings = [array([(x, (top - y) / (top - bottom)) for x, y in ring]) for ring in (boundary, *voids)]
        levels = merged(*(ring[:, 1] for ring in rings))
        inner = levels[:-1, None] + np.diff(levels)[:, None] * array([0.25, 0.75])
        widths = _width(rings[0], inner) - sum(_width(ring, inner) for ring in rings[1:])
        return cls(levels, widths @ array([[1.5, -0.5], [-0.5, 1.5]]))

    def _partial(self, band: Indices, share: Array) -> Array:
        at = share[..., None] * _GAUSS[0]
        height = np.diff(self.levels)[band][..., None]
        width = self.widths[band, :1] * (1 - at) + self.widths[band, 1:] * at
        depth, strips = self.levels[band][..., None] + at * height, width * _GAUSS[1] * share[..., None] * height
        return (strips[..., None] * depth[..., None] ** np.arange(4)).sum(axis=-2)

    @cached_property
    def _whole_bands(self) -> Array:
        return running_sum(self._partial(np.arange(len(self.widths)), np.ones(len(self.widths))))

    def moments(self, share: Numbers) -> Array:
        """∫ b·zᵏ dz for k from 0 to 3, from the top down to a share of the depth."""
        band, within = lever_rule(self.levels, np.clip(array(share), 0, 1))
        return self._whole_bands[band] + self._partial(band, within)

    @property
    def whole(self) -> Array:
        return self._whole_bands[-1]


def _width(ring: Array, depths: Array) -> Array:
    (x0, z0), (x1, z1) = ring.T, np.roll(ring, -1, axis=0).T
    share = (depths[..., None] - z0) / np.where(z1 == z0, np.inf, z1 - z0)
    crossings = np.where((share > 0) & (share < 1), (x0 + share * (x1 - x0)) * np.sign(z1 - z0), 0.0)
    return crossings.sum(axis=-1) * np.sign(area_and_centroid(ring)[0])


class CrossSections(Struct, frozen=True, eq=False, dict=True):
    """The sections at some stations: one outline, stretched to each depth. Steel counts n times."""

    outline: Outline
    depth: Array
    steel: Reinforcement | None = None

    def concrete(self, first: Numbers = 0.0, last: Numbers = 1.0) -> Array:
        """∫ b·zᵏ dz between two shares of the depth."""
        return (self.outline.moments(last) - self.outline.moments(first)) * self.depth[..., None] ** np.arange(1, 5)

    @cached_property
    def bars(self) -> list[tuple[float, Array]]:
        """The transformed area and the depth of each layer of steel."""
        if self.steel is None:
            return []
        layers = (
            (self.steel.top, self.depth * 0 + self.steel.cover),
            (self.steel.bottom, self.depth - self.steel.cover),
        )
        return [(area * self.steel.modular_ratio, depth) for area, depth in layers if area]

    @cached_property
    def steel_moments(self) -> Array:
        return sum((area * depth[..., None] ** np.arange(4) for area, depth in self.bars), np.zeros(4))

    def properties(self) -> tuple[Array, Array, Array]:
        """The centroid's depth, the area and the inertia."""
        (area, first, second, _), depth = self.outline.whole.tolist(), self.depth
        area, first, second = area * depth, first * depth * depth, second * depth * depth * depth
        for steel, at in self.bars:
            area, first, second = area + steel, first + steel * at, second + steel * at * at
        return first / area, area, second - first * first / area
