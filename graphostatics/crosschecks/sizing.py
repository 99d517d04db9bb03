"""The first sizes, put back into Navier's formula. Melan's formulas are its solutions for the depth."""

import math
from typing import NamedTuple

from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.structure import replaced

# The moment at the quarter point under traffic on one half, over p₁l². Melan rounds the fixed ring's up to this.
FIXED_MOMENT = 1 / 96
HINGED_MOMENT = 1 / 64


def with_three_hinges(bridge: ArchBridge, case: Case) -> LeastWork:
    """The same ring under a case, with a hinge at each springing and one at mid-span."""
    arch = replaced(bridge.arch, supports="three-hinged", hinge_x=None, springing_stiffness=None, footing=None)
    return LeastWork(ArchBridge(arch=arch, fill=bridge.fill, units=bridge.units), case)


class OneSidedLoad(NamedTuple):
    """An arch with traffic on one half, as Melan simplifies it. The loads are per area."""

    span: float
    rise: float
    radius: float
    traffic: float
    is_fixed: bool

    def edge_stresses(self, dead_load: float, depth: float) -> tuple[float, float]:
        """The greater and the lesser at the quarter point. The `depth` of a fixed ring is that of its crown."""
        secant = 1 / math.cos(math.atan(2 * self.rise / self.span))
        force = (dead_load + self.traffic / 2) * self.radius * secant
        moment = (FIXED_MOMENT if self.is_fixed else HINGED_MOMENT) * self.traffic * self.span**2
        joint = depth * secant if self.is_fixed else depth
        direct = force / joint
        bending = 6 * moment / joint**2
        return direct + bending, direct - bending
