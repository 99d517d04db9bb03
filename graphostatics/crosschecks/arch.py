"""The stresses in one joint of an arch, found without the kern points and without iteration.

The edge stresses come from Navier's formula, σ = N/F ± M·a/J (Melan, § 2, eq. 1). A cracked section is checked
backwards: the stresses that were found are summed over thin fibres, which must give N and M again.

Compression is positive, and so is a moment that stretches the underside.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.strains import free_strains
from graphostatics.structures.member.section import CrossSections

FIBRES = 2000  # across the compression zone


class FibreSums(NamedTuple):
    """What a plane of stress amounts to in a cracked section."""

    axial: float
    moment: float  # about the centroid of the uncracked section
    steel_stress: float  # the greatest in size; 0 without steel


def navier_stresses(bridge: ArchBridge, case: Case, station: float, axial: float, moment: float) -> Array:
    """The stresses at the top and at the bottom of the uncracked section, with what the case locks in."""
    stations = np.array([station])
    joint = bridge.ring.joints(stations)
    edge_distances = np.concatenate([joint.above, -joint.below])
    stresses = axial / joint.area + moment * edge_distances / joint.inertia

    modulus = bridge.modulus or 0.0
    for strain in free_strains(case, bridge.ring.sections(stations), bridge.arch.expansion):
        at_top = strain.locked_in_concrete(0.0)  # at that share of the depth
        at_bottom = strain.locked_in_concrete(1.0)
        stresses += modulus * np.concatenate([at_top, at_bottom])
    return stresses


def sum_over_fibres(
    bridge: ArchBridge, case: Case, station: float, top: float, bottom: float, in_ribs: Sequence[float] = (0.0, 0.0)
) -> FibreSums:
    """Sums the plane of stress with these values at the faces over the compressed concrete and the steel.

    `in_ribs` is the stress, over n, that each layer of steel had before the concrete set.
    """
    section = bridge.ring.sections(np.array([station]))
    depth = float(section.depth[0])
    forces, force_depths = _concrete_fibres(section, top, bottom)

    modulus = bridge.modulus or 0.0
    modular_ratio = section.steel.modular_ratio if section.steel else 0.0
    strains = free_strains(case, section, bridge.arch.expansion)
    steel_stress = 0.0
    for layer, (transformed_area, bar_depth) in enumerate(section.steel_layers):
        excess_strains = [strain.steel_excess_compression()[layer] for strain in strains]
        locked_strain = sum(float(excess[0]) for excess in excess_strains)
        on_plane = top + (bottom - top) * float(bar_depth[0]) / depth
        stress = on_plane + locked_strain * modulus + in_ribs[layer]
        forces = np.append(forces, transformed_area * stress)
        force_depths = np.append(force_depths, bar_depth)
        steel_stress = max(steel_stress, abs(stress) * modular_ratio)

    centroid_depth, _, _ = section.properties()
    lever_arms = centroid_depth - force_depths
    return FibreSums(axial=float(forces.sum()), moment=float(forces @ lever_arms), steel_stress=steel_stress)


def _concrete_fibres(section: CrossSections, top: float, bottom: float) -> tuple[Array, Array]:
    """The force in each fibre of the compression zone, and the fibre's depth below the upper face."""
    depth = float(section.depth[0])

    # These are shares of the depth.
    neutral_axis = np.clip(top / (top - bottom), 0, 1) if top != bottom else 0.0
    start = 0.0 if top >= 0 else neutral_axis
    end = 1.0 if bottom >= 0 else neutral_axis
    cuts = np.linspace(start, end, FIBRES + 1)
    middles = (cuts[:-1] + cuts[1:]) / 2

    areas_above_cuts = section.outline.moments(cuts)[:, 0]  # of the outline at unit depth
    areas = np.diff(areas_above_cuts) * depth
    stresses = top + (bottom - top) * middles
    return areas * stresses, middles * depth
