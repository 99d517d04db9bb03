"""A reinforced section by Melan's formulas (§ 13, eq. 13 to 16; § 15, eq. 2 to 5), with no strips and no funicular."""

import math
from typing import NamedTuple

from graphostatics.structures.concrete.section import SAGGING, ConcreteSection

HALVINGS = 60


class AnalysedSection(NamedTuple):
    neutral_axis: float  # from the compressed face
    inertia: float
    lever_arm: float
    concrete: float  # the stress under a unit moment
    steel: float  # the same, in the layer that has the most
    tension: float  # the same, in the concrete at the stretched face


def analysed(section: ConcreteSection, sense: int, mu: float = 0.0) -> AnalysedSection:
    """The neutral axis lies where the static moments of the compressed and the stretched areas are equal."""
    h = section.depth
    n = section.modular_ratio
    d = section.flange_thickness
    flange = (0.0, d) if sense == SAGGING else (h - d, h)
    rectangles = [(section.width, 0.0, h), (section.flange_width - section.width, *flange)]
    near, far = (section.top, section.bottom) if sense == SAGGING else (section.bottom, section.top)
    layers = [(steel.area, z) for steel, z in ((near, section.cover), (far, h - section.cover)) if steel.area]

    def moment_of_side(x: float, side: int, power: int) -> float:
        """Of the areas above (side 1) or below (−1) the axis."""

        def reach(z: float) -> float:
            return max(side * (x - z), 0.0)

        of_concrete = sum(b * abs(reach(a) ** (power + 1) - reach(z) ** (power + 1)) for b, a, z in rectangles)
        of_steel = sum(n * area * reach(z) ** power for area, z in layers)
        return (1.0 if side > 0 else mu) * of_concrete / (power + 1) + of_steel

    low, high = 0.0, h
    for _ in range(HALVINGS):
        x = (low + high) / 2
        if moment_of_side(x, 1, power=1) < moment_of_side(x, -1, power=1):
            low = x
        else:
            high = x
    J = moment_of_side(x, 1, power=2) + moment_of_side(x, -1, power=2)
    furthest_steel = max(abs(z - x) for _, z in layers)
    return AnalysedSection(x, J, J / moment_of_side(x, 1, power=1), x / J, n * furthest_steel / J, mu * (h - x) / J)


def slab_formulas(n: float, k: float) -> tuple[float, float]:
    """α′ in per cent by eq. 2, and C by eq. 3."""
    return 100 * n / (2 * k * (k + n)), math.sqrt(6 * (k + n) ** 2 / (n * (3 * k + 2 * n)))
