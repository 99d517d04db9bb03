"""How temperature and shrinkage deform a section that is free to move, and what they lock in (Ritter, § 4)."""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, running_sum
from graphostatics.structures.loads.cases import Case, Load
from graphostatics.structures.member.section import CrossSections


class Layer(Struct, frozen=True, eq=False):
    """Between two shares of the depth, the concrete would stretch by a polynomial in the depth."""

    first: float
    last: float
    strain: Array  # its three coefficients at each station


class FreeStrain(Struct, frozen=True, eq=False):
    """One load's effect. Plane sections stay plane, so what the fibres cannot follow is locked in."""

    sections: CrossSections
    layers: list[Layer]
    steel: Array  # the coefficients of the steel's own strain
    top: Array  # the stretch that results at the upper face
    curvature: Array  # sagging

    def stretch(self, depth: Array) -> Array:
        return self.top + self.curvature * depth

    def locked(self, share: float) -> Array:
        """The compression of the concrete at a share of the depth, over its modulus."""
        depth = share * self.sections.depth
        layer = next((each for each in self.layers if each.first <= share <= each.last), None)
        return depth * 0 if layer is None else _value(layer.strain, depth) - self.stretch(depth)

    def locked_in_steel(self, depth: Array) -> Array:
        """Over the steel's modulus."""
        return _value(self.steel, depth) - self.stretch(depth)

    def steel_ahead(self) -> list[Array]:
        """For each layer of steel: how much more it is compressed than the concrete that holds it back."""
        bars = self.sections.bars
        locked = [self.locked_in_steel(depth) for _, depth in bars]
        force = sum(area * own for (area, _), own in zip(bars, locked, strict=True))
        about_top = sum(area * depth * own for (area, depth), own in zip(bars, locked, strict=True))
        # The concrete takes the opposite of that force, as a plane of stress.
        area, first, second, _ = np.moveaxis(self.sections.concrete(), -1, 0)
        slope = (first * force - area * about_top) / (area * second - first * first)
        top = -(force + first * slope) / area
        return [own - top - slope * depth for (_, depth), own in zip(bars, locked, strict=True)]


def _value(coefficients: Array, depth: Array) -> Array:
    return coefficients[..., 0] + (coefficients[..., 1] + coefficients[..., 2] * depth) * depth


def _warming(load: Load, sections: CrossSections, expansion: float) -> Array:
    """`temperature` is that of the axis under a gradient, and that of the faces under a warmer core."""
    depth, axis = sections.depth, sections.properties()[0]
    gradient, core = (load.gradient or 0.0) / depth, 4 * (load.core_temperature or 0.0) / depth
    return expansion * np.stack([(load.temperature or 0.0) + gradient * axis, core - gradient, -core / depth], axis=-1)


def free_strain(load: Load, factor: float, sections: CrossSections, expansion: float) -> FreeStrain:
    """Ritter's eq. 31 to 33."""
    warming = factor * _warming(load, sections, expansion)
    shrinkage = np.atleast_1d(load.shrinkage or 0.0)
    shares = array(load.layers or np.ones(len(shrinkage)))
    bounds = np.minimum(running_sum(shares) / shares.sum(), load.uncracked or 1.0)
    layers = [
        Layer(first, last, warming - array([factor * strain, 0, 0]))
        for first, last, strain in zip(bounds[:-1], bounds[1:], shrinkage, strict=True)
        if last > first
    ]
    parts = [(sections.concrete(each.first, each.last), each.strain) for each in layers]
    parts.append((sections.steel_moments, warming))
    area, first, second = (sum(moments[..., k] for moments, _ in parts) for k in range(3))
    pull, turn = (sum((moments[..., k : k + 3] * strain).sum(axis=-1) for moments, strain in parts) for k in (0, 1))
    curvature = (area * turn - first * pull) / (area * second - first * first)
    return FreeStrain(sections, layers, warming, array((pull - first * curvature) / area), array(curvature))


def free_strains(case: Case, sections: CrossSections, expansion: float | None) -> list[FreeStrain]:
    return [free_strain(load, factor, sections, expansion or 0.0) for load, factor in case.loads if load.is_strain]
