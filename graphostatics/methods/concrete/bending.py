"""The stresses of a reinforced section in one sense of bending, and what it carries (Melan, § 13, eq. 13 to 17).

Compression, steel, shear and bond are those of the cracked section. The concrete's tension is that with μ = 0.4.
"""

from enum import Enum
from functools import cached_property

from graphostatics.methods.concrete.neutral_axis import EffectiveSection, effective_section
from graphostatics.structures.concrete.concrete import Concrete
from graphostatics.structures.concrete.section import TENSION_SHARE, ConcreteSection

PLAIN_LEVER_ARM = 2 / 3  # of the depth: that of a rectangle without steel


class Limit(Enum):
    """What is held against an allowable stress, by the key of that."""

    COMPRESSION = "allowable"
    STEEL = "allowable_steel"
    TENSION = "allowable_tension"
    SHEAR = "allowable_shear"
    BOND = "allowable_bond"

    def allowable(self, concrete: Concrete) -> float | None:
        stress: float | None = getattr(concrete, self.value)
        return stress


LIMITS_OF_MOMENT = (Limit.COMPRESSION, Limit.STEEL, Limit.TENSION)


class Bending:
    """A section under a moment of one sense. Its stresses are those under a unit moment or a unit shear."""

    def __init__(self, concrete: Concrete, section: ConcreteSection, sense: int) -> None:
        self.concrete = concrete
        self.section = section
        self.sense = sense

    @property
    def has_steel(self) -> bool:
        """At the stretched face. Without it, the section carries no moment, and has no stresses."""
        return self.section.stretched_steel(self.sense).area > 0

    @cached_property
    def cracked(self) -> EffectiveSection:
        return effective_section(self.section, self.sense, tension_share=0.0)

    @cached_property
    def with_tension(self) -> EffectiveSection:
        return effective_section(self.section, self.sense, TENSION_SHARE)

    @property
    def steel_depth(self) -> float:
        """Of the more highly stressed layer, from the compressed face."""
        section = self.section
        has_compressed_steel = section.stretched_steel(-self.sense).area > 0
        if has_compressed_steel and self.cracked.neutral_axis > section.depth / 2:
            return section.cover
        return section.effective_depth

    @property
    def steel_stress(self) -> float:
        """In that layer; positive in compression."""
        return self.section.modular_ratio * (self.cracked.neutral_axis - self.steel_depth) / self.cracked.inertia

    @property
    def lever_arm(self) -> float:
        """z = J/S, between the resultants of compression and tension."""
        if not self.has_steel:
            return PLAIN_LEVER_ARM * self.section.depth
        return self.cracked.inertia / self.cracked.static_moment

    @property
    def lever_arm_in_shear(self) -> float:
        return min(self.lever_arm, self.concrete.lever_arm or self.lever_arm)

    def stress(self, limit: Limit) -> float:
        """Its size."""
        section = self.section
        match limit:
            case Limit.COMPRESSION:
                return self.cracked.neutral_axis / self.cracked.inertia
            case Limit.STEEL:
                return abs(self.steel_stress)
            case Limit.TENSION:
                return TENSION_SHARE * (section.depth - self.with_tension.neutral_axis) / self.with_tension.inertia
            case Limit.SHEAR:
                # The web passes the same force on below a flange, even where the neutral axis lies in that.
                return 1 / (section.width * self.lever_arm_in_shear)
            case Limit.BOND:
                area_over_perimeter = section.stretched_steel(self.sense).diameter / 4
                below_axis = section.effective_depth - self.cracked.neutral_axis
                return section.modular_ratio * below_axis * area_over_perimeter / self.cracked.inertia

    def utilisation(self, limit: Limit, stirrups: float = 0.0) -> float:
        """`stirrups` is their area per length. Without an allowable stress, it is the stress itself.

        A face without steel has no stress to hold against anything, so all but the shear then give 0.
        """
        allowable = limit.allowable(self.concrete) or 1.0
        if limit is Limit.SHEAR:
            of_stirrups = stirrups * (self.concrete.allowable_stirrups or 0.0) / self.section.width
            return self.stress(limit) / (allowable + of_stirrups)
        return self.stress(limit) / allowable if self.has_steel else 0.0

    @property
    def resistance(self) -> float:
        """The size of the moment that reaches the first of the allowable stresses; there must be one."""
        if not self.has_steel:
            return 0.0
        return 1 / max(self.utilisation(limit) for limit in LIMITS_OF_MOMENT if limit.allowable(self.concrete))

    def stirrups_needed(self, shear: float) -> float:
        """Their area per length, by eq. 16; negative where the concrete alone could take more."""
        concrete = self.concrete
        assert concrete.allowable_shear is not None
        assert concrete.allowable_stirrups is not None
        excess = abs(shear) * self.stress(Limit.SHEAR) - concrete.allowable_shear
        return excess * self.section.width / concrete.allowable_stirrups
