"""Stresses in sections whose masonry or concrete takes no tension (Melan, § 13)."""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Mask
from graphostatics.structures.member.section import CrossSections


class Cracked(Struct, frozen=True, eq=False):
    """The plane of stress, as its values at both faces; a negative value only shows where the plane runs."""

    sections: CrossSections
    top: Array
    bottom: Array
    holds: Mask  # False where no compression can carry the force
    ahead: Array  # as given to `cracked`

    @property
    def compression(self) -> Array:
        return np.maximum(np.maximum(self.top, self.bottom), 0)

    @property
    def depth(self) -> Array:
        """Of the compressed part."""
        first, last = _compressed(self.top, self.bottom)
        return (last - first) * self.sections.depth

    @property
    def steel(self) -> Array:
        """The stress of the steel that is worse off; compression is positive."""
        sections, worst = self.sections, np.zeros_like(self.top)
        for layer, (_, depth) in enumerate(sections.bars):
            stress = self.top + (self.bottom - self.top) * depth / sections.depth + self.ahead[..., layer]
            worst = np.where(np.abs(stress) > np.abs(worst), stress, worst)
        return worst * (sections.steel.modular_ratio if sections.steel else 0.0)


def _compressed(top: Array, bottom: Array) -> tuple[Array, Array]:
    neutral = np.clip(top / np.where(top == bottom, 1.0, top - bottom), 0, 1)
    return np.where(top >= 0, 0.0, neutral), np.where(bottom >= 0, 1.0, neutral)


def cracked(sections: CrossSections, axial: Array, moment: Array, ahead: Array | None = None) -> Cracked:
    """Takes the part in tension away and solves again, until the neutral axis stands still.

    Where the concrete has shrunk, each layer of steel is `ahead` of it by a stress, in the concrete's terms.
    """
    ahead = np.zeros(2) if ahead is None else ahead
    depth, whole = sections.depth, sections.concrete()
    about_top = axial * sections.properties()[0] - moment
    for layer, (steel, at) in enumerate(sections.bars):
        axial = axial - steel * ahead[..., layer]
        about_top = about_top - steel * ahead[..., layer] * at
    inside = (about_top > 1e-4 * axial * depth) & (about_top < (1 - 1e-4) * axial * depth)
    holds = inside | ((axial == 0) & (moment == 0)) | bool(sections.bars)
    axial, about_top = axial * holds, about_top * holds
    top = bottom = np.ones_like(about_top)
    for _ in range(80):
        # A trace of the whole section keeps one layer of steel from being a mechanism on the way.
        moments = sections.concrete(*_compressed(top, bottom)) + sections.steel_moments + 1e-15 * whole
        area, first, second = (moments[..., k] for k in range(3))
        slope = (area * about_top - first * axial) / np.maximum(area * second - first * first, 1e-300)
        last_top, top = top, (axial - first * slope) / area
        bottom = top + slope * depth
        if (np.abs(top - last_top) <= 1e-9 * (np.abs(top) + np.abs(bottom))).all():
            break
    return Cracked(sections, top, bottom, holds, ahead)
