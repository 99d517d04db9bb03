"""What Melan's charts for slabs (Abb. 38) and for T-beams (Abb. b) plot, for any ratio k of the two stresses."""

from typing import NamedTuple

import numpy as np
from msgspec import structs

from graphostatics.geometry.plane import Array
from graphostatics.methods.concrete.design import balanced_modulus, balanced_steel
from graphostatics.structures.concrete.section import SAGGING, ConcreteSection


class SlabFactors(NamedTuple):
    """By k, for a rectangle with steel at its stretched face alone."""

    steel: Array  # α′, in per cent of b·h′
    depth: Array  # C in h′ = C·√(M/(b·σ))


def slab_factors(section: ConcreteSection, k: Array) -> SlabFactors:
    b = section.width
    effective_depth = section.effective_depth
    steel = 100 * balanced_steel(section, SAGGING, k) / (b * effective_depth)
    return SlabFactors(steel, effective_depth * np.sqrt(b / balanced_modulus(section, SAGGING, k)))


def flange_ratio(section: ConcreteSection) -> float:
    """β: the area of the flange beside the web, over b·h."""
    return section.area / (section.width * section.depth) - 1


def steel_percentage(section: ConcreteSection, area: float) -> float:
    """α: of b·h."""
    return 100 * area / (section.width * section.depth)


def steel_on_flange_rays(section: ConcreteSection, k: Array, beta: float) -> Array:
    """The α that gives each k in a sagging T-beam like this, but with a flange of the ratio β. It is linear in β."""
    web_area = section.width * section.depth
    flange_width = section.width + beta * web_area / section.flange_thickness
    return 100 * balanced_steel(structs.replace(section, flange_width=flange_width), SAGGING, k) / web_area
