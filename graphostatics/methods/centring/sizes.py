"""The stresses in a centring and the sizes that it needs, by the allowable-stress rules of Melan's § 31.

A board of the lagging spans from frame to frame: b·h² = ¾·n·e·c²/s. A rib is bent between its joints, and may be a
strut too. The lowering gear takes the vertical force on a foot.
"""

import math
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import DOWN, Array, array
from graphostatics.methods.centring.ribs import LoadedRib
from graphostatics.methods.centring.struts import FrameForces
from graphostatics.structures.centring.sizes import CentringRib, Lagging, Lowering, LoweringKind
from graphostatics.structures.masonry import Centring
from graphostatics.structures.quantities import STRESS
from graphostatics.structures.structure import Units

# Melan's allowable stresses, in kg/cm². Of a range, it is the lower end.
TIMBER_STRESS = 75.0
GEAR_STRESSES: dict[LoweringKind, float] = {"wedges": 6.0, "sand-boxes": 5.0, "stools": 30.0, "screws": 600.0}
TIMBER_MODULUS = 100_000.0  # in kg/cm²; that of softwood, which § 31 does not give
MELANS_UNITS = Units(length="cm", force="kg")


class CentringSizes(Struct, frozen=True, eq=False, dict=True):
    centring: Centring
    units: Units
    spacing: float  # c, of the frames
    pressure: float  # n, the greatest anywhere
    ribs: list[LoadedRib]
    forces: FrameForces

    def _in_own_units(self, stress: float) -> float:
        return stress * MELANS_UNITS.in_si(STRESS) / self.units.in_si(STRESS)

    @property
    def allowable(self) -> float:
        """That for which the timber is sized."""
        return self.centring.allowable or self._in_own_units(TIMBER_STRESS)

    def gear_allowable(self, lowering: Lowering) -> float:
        """That for which the gear is sized."""
        return lowering.allowable or self._in_own_units(GEAR_STRESSES[lowering.kind])

    @property
    def _lagging_moment(self) -> float:
        """On a unit of a board's width."""
        lagging = self.centring.lagging
        pitch_ratio = lagging.pitch_ratio if lagging else 1.0
        return self.pressure * pitch_ratio * self.spacing**2 / 8

    @property
    def lagging_depth(self) -> float:
        return math.sqrt(6 * self._lagging_moment / self.allowable)

    def lagging_stress(self, lagging: Lagging) -> float:
        return 6 * self._lagging_moment / lagging.depth**2

    @property
    def rib_moments(self) -> Array:
        return array([rib.moment for rib in self.ribs])

    @property
    def rib_compressions(self) -> Array:
        return self.forces.compressions[: len(self.ribs)]

    def rib_stresses(self, rib: CentringRib) -> Array:
        area = rib.width * rib.depth
        section_modulus = area * rib.depth / 6
        return self.rib_compressions / area + self.rib_moments / section_modulus

    @cached_property
    def rib_depths(self) -> Array:
        """The h at which S/(b·h) + 6·M/(b·h²) is the allowable stress. Without a stated width, b = h."""
        rib = self.centring.rib
        leading_terms = [self.allowable * rib.width] if rib else [self.allowable, 0.0]
        forces = zip(self.rib_compressions, self.rib_moments, strict=True)
        return array([np.roots([*leading_terms, -S, -6 * M]).real.max() for S, M in forces])

    @property
    def strut_forces(self) -> Array:
        """The greatest in size, in each bar that is no rib."""
        return (self.forces.compressions + self.forces.tensions)[len(self.ribs) :]

    @property
    def strut_areas(self) -> Array:
        return self.strut_forces / self.allowable

    def shares_of_euler_load(self, area: float) -> Array:
        """Of each bar that is no rib, as a square timber that is pinned at its ends and free between them."""
        struts = slice(len(self.ribs), None)
        stiffness = self._in_own_units(TIMBER_MODULUS) * area**2 / 12
        euler_loads = math.pi**2 * stiffness / self.forces.frame.lengths[struts] ** 2
        return self.forces.compressions[struts] / euler_loads

    @property
    def foot_loads(self) -> Array:
        """The greatest downward force on each foot."""
        return self.forces.greatest_on_feet(DOWN)

    def gear_areas(self, lowering: Lowering) -> Array:
        return self.foot_loads / self.gear_allowable(lowering)
