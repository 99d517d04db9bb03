"""How temperature and shrinkage deform a section that is free to move, and what they lock in (Ritter, § 4).

Each fibre would take an imposed strain, a polynomial in its depth z below the upper face. But the section stays plane,
and takes the linear strain that leaves no axial force and no moment. The difference is locked in as a stress.
Strains are positive when they lengthen; locked-in stresses are positive in compression.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, running_sum
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.structures.member.section import CrossSections


class Layer(Struct, frozen=True, eq=False):
    """A layer of the concrete, with the strain that is imposed on it."""

    upper_share: float  # its upper boundary, as a share of the depth
    lower_share: float  # its lower boundary
    strain: Array  # the coefficients of 1, z and z² at each station


class FreeStrain(Struct, frozen=True, eq=False):
    """The strain that one load causes in sections that no support restrains."""

    sections: CrossSections
    layers: list[Layer]
    steel_strain: Array  # imposed on the steel: the coefficients of 1, z and z²
    top_strain: Array  # of the plane section, at the upper face
    curvature: Array  # positive when sagging

    def strain_at(self, depth: Array) -> Array:
        """The strain of the plane section at a depth below the upper face."""
        return self.top_strain + self.curvature * depth

    def locked_in_concrete(self, share: float) -> Array:
        """The compression that is locked into the concrete at a share of the depth, over its modulus."""
        depth = share * self.sections.depth
        for layer in self.layers:
            if layer.upper_share <= share <= layer.lower_share:
                return _polynomial_at(layer.strain, depth) - self.strain_at(depth)
        return depth * 0  # the concrete is cracked here

    def locked_in_steel(self, depth: Array) -> Array:
        """The compression that is locked into steel at that depth, over the steel's modulus."""
        return _polynomial_at(self.steel_strain, depth) - self.strain_at(depth)

    def steel_excess_compression(self) -> list[Array]:
        """For each layer of steel: by what strain it is compressed more than the concrete around it."""
        steel_layers = self.sections.steel_layers
        compressions = [self.locked_in_steel(depth) for _, depth in steel_layers]
        force: Array | float = 0.0
        moment_about_top: Array | float = 0.0
        for (steel_area, depth), compression in zip(steel_layers, compressions, strict=True):
            force = force + steel_area * compression
            moment_about_top = moment_about_top + steel_area * depth * compression

        # The concrete takes the opposite force and moment, with a compression that is linear in the depth.
        area, first_moment, second_moment, _ = np.moveaxis(self.sections.concrete_moments(), -1, 0)
        determinant = area * second_moment - first_moment * first_moment
        slope = (first_moment * force - area * moment_about_top) / determinant
        at_top = -(force + first_moment * slope) / area
        return [
            compression - at_top - slope * depth
            for (_, depth), compression in zip(steel_layers, compressions, strict=True)
        ]


def free_strains(case: Case, sections: CrossSections, expansion: float | None) -> list[FreeStrain]:
    """One for each temperature and each shrinkage in the case."""
    return [free_strain(load, factor, sections, expansion or 0.0) for load, factor in case.loads if load.is_strain]


def free_strain(load: Load, factor: float, sections: CrossSections, expansion: float) -> FreeStrain:
    """The plane strain under which the locked-in stresses are in equilibrium (Ritter's eq. 31 to 33)."""
    thermal_strain = factor * _thermal_strain(load, sections, expansion)
    layers = _concrete_layers(load, factor, thermal_strain)

    # Each part of the section has its moments of area ∫ b·zᵏ dz, for k from 0 to 3, and its imposed strain.
    parts = [(sections.concrete_moments(layer.upper_share, layer.lower_share), layer.strain) for layer in layers]
    parts.append((sections.steel_moments, thermal_strain))
    area = sum(moments[..., 0] for moments, _ in parts)
    first_moment = sum(moments[..., 1] for moments, _ in parts)
    second_moment = sum(moments[..., 2] for moments, _ in parts)

    # What would hold the imposed strain ε back, over the modulus: ∫ b·ε dz and ∫ b·ε·z dz.
    force = sum((moments[..., 0:3] * strain).sum(axis=-1) for moments, strain in parts)
    moment_about_top = sum((moments[..., 1:4] * strain).sum(axis=-1) for moments, strain in parts)

    determinant = area * second_moment - first_moment * first_moment
    curvature = (area * moment_about_top - first_moment * force) / determinant
    top_strain = (force - first_moment * curvature) / area
    return FreeStrain(sections, layers, thermal_strain, array(top_strain), array(curvature))


def _thermal_strain(load: Load, sections: CrossSections, expansion: float) -> Array:
    """The coefficients of 1, z and z² at each station.

    The load's `temperature` is that of the axis under a gradient, and that of the faces under a warmer core.
    """
    depth = sections.depth
    axis_depth, _, _ = sections.properties()
    gradient = (load.gradient or 0.0) / depth
    core_slope = 4 * (load.core_temperature or 0.0) / depth  # of the core's parabola, at the upper face
    constant = (load.temperature or 0.0) + gradient * axis_depth
    linear = core_slope - gradient
    quadratic = -core_slope / depth
    return expansion * np.stack([constant, linear, quadratic], axis=-1)


def _concrete_layers(load: Load, factor: float, thermal_strain: Array) -> list[Layer]:
    """The layers of the uncracked concrete from the top down, each with the thermal strain less its shrinkage."""
    shrinkages = np.atleast_1d(load.shrinkage or 0.0)
    shares = array(load.layers or np.ones(len(shrinkages)))
    boundaries = np.minimum(running_sum(shares) / shares.sum(), load.uncracked or 1.0)
    layers = []
    for upper, lower, shrinkage in zip(boundaries[:-1], boundaries[1:], shrinkages, strict=True):
        if lower > upper:
            shortening = array([factor * shrinkage, 0, 0])
            layers.append(Layer(upper, lower, thermal_strain - shortening))
    return layers


def _polynomial_at(coefficients: Array, depth: Array) -> Array:
    constant = coefficients[..., 0]
    linear = coefficients[..., 1]
    quadratic = coefficients[..., 2]
    return constant + (linear + quadratic * depth) * depth
