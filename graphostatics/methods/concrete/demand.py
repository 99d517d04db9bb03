"""A moment or a shear, together with the section that has to carry it."""

from collections.abc import Sequence
from typing import NamedTuple

from graphostatics.geometry.plane import array
from graphostatics.methods.concrete.bending import Bending, Limit
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.peaks import most_utilised

TIE_TOLERANCE = 5e-7  # utilisations that differ by less than this share are equal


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
    utilisations = array([demand.utilisation(limit) for demand in demands])
    return demands[most_utilised(utilisations, TIE_TOLERANCE)]


def worst_for_shear(bendings: Sequence[Bending], limit: Limit) -> Bending:
    """Of the senses in which a section may be bent, that which is worst for the shear or the bond."""
    reinforced = [bending for bending in bendings if bending.has_steel]
    return max(reinforced or bendings, key=lambda bending: bending.utilisation(limit))
