"""A moment or a shear, together with the section that has to carry it."""

from collections.abc import Sequence
from typing import NamedTuple

from graphostatics.methods.concrete.bending import Bending, Limit
from graphostatics.methods.loads.arrangement import Arrangement

EQUAL_DIGITS = 6  # utilisations that agree in these are equal, and the first counts


class Demand(NamedTuple):
    value: float  # with its sign
    bending: Bending
    stirrups: float = 0.0  # their area per length
    x: float | None = None  # in a beam
    arrangement: Arrangement | None = None  # in a beam

    def stress(self, limit: Limit) -> float:
        return abs(self.value) * self.bending.stress(limit)

    def utilisation(self, limit: Limit) -> float:
        return abs(self.value) * self.bending.utilisation(limit, self.stirrups)


def worst_of(demands: Sequence[Demand], limit: Limit) -> Demand:
    """Of equals, the first."""
    greatest = max(demand.utilisation(limit) for demand in demands) or 1.0
    return max(demands, key=lambda demand: round(demand.utilisation(limit) / greatest, EQUAL_DIGITS))


def worst_for_shear(bendings: Sequence[Bending], limit: Limit) -> Bending:
    """Of the senses in which a section may be bent, that which is worst for the shear or the bond."""
    reinforced = [bending for bending in bendings if bending.has_steel]
    return max(reinforced or bendings, key=lambda bending: bending.utilisation(limit))
