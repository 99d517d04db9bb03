"""The thickness of a ring whose axis is the thrust line of the mean load (Melan, § 19, Abb. 92 and 93).

The traffic p₁ on one half of the span bends such a ring at the quarter points: by about p₁l²/100 if it is fixed, and by
p₁l²/64 if it has three hinges. Each formula asks for the depth at which that moment and the thrust together just reach
the allowable stress, or just leave the joint without tension. A hinge has only the direct force of the full load.
"""

import math

from msgspec import Struct


class Design(Struct, frozen=True, kw_only=True):
    """What the formulas take, for a strip of unit width."""

    span: float  # l
    rise: float  # f
    radius: float  # ϱ₀, of the mean load's thrust line at the crown
    crown: float  # d₀, as it was assumed
    unit_weight: float  # γ, of the ring
    cover: float  # γ₁u₀: all that lies on the crown for good
    whole_span: float  # p
    half_span: float  # p₁

    @property
    def reduced_rise(self) -> float:
        """f₀: the rise of the parabola that has the crown's curvature (eq. 11)."""
        return self.span**2 / (8 * self.radius)

    @property
    def cosine(self) -> float:
        """cos φ at the quarter point, where the axis has about the slope of the half arch's chord."""
        return self.span / math.hypot(self.span, 2 * self.rise)

    @property
    def dead_load(self) -> float:
        """g₀, at the crown."""
        return self.unit_weight * self.crown + self.cover

    @property
    def superimposed(self) -> float:
        """w: the cover and half of p₁ (eq. 17)."""
        return self.cover + self.half_span / 2

    @property
    def one_sided_load(self) -> float:
        """g₀ + p₁/2: times the radius, it is the thrust H₁ with traffic on one half."""
        return self.dead_load + self.half_span / 2

    @property
    def bending(self) -> float:
        """p₁f₀: times the radius, it is p₁l²/8."""
        return self.half_span * self.reduced_rise

    @property
    def full_thrust(self) -> float:
        """H with traffic on the whole span (eq. 12)."""
        return (self.dead_load + self.whole_span) * self.radius

    def spare_stress(self, allowable: float) -> float:
        """What the ring's own weight leaves of the allowable stress, however thick the ring is."""
        return allowable - self.unit_weight * self.radius


def fixed_crown_by_stress(design: Design, allowable: float) -> float | None:
    """d₀ of a fixed ring that grows as sec φ (eq. 18); None if its own weight uses up the allowable stress."""
    spare_stress = design.spare_stress(allowable)
    if spare_stress <= 0:
        return None
    thrust = design.superimposed * design.radius
    bending = design.bending * design.cosine**2 * design.radius
    return (thrust + math.sqrt(thrust**2 + 2 * bending * spare_stress)) / (2 * spare_stress)


def fixed_crown_for_no_tension(design: Design) -> float:
    """d₀ of the same ring (eq. 20). The root is in the denominator, so that it holds for a weightless ring too."""
    bending = design.bending * design.cosine**2
    if not bending:
        return 0.0
    load = design.superimposed
    return bending / (load + math.sqrt(load**2 + 2 * design.unit_weight * bending))


def hinged_crown_by_stress(design: Design, allowable: float) -> float | None:
    """d₀ at a hinge (eq. 13); None if the ring's own weight uses up the allowable stress."""
    spare_stress = design.spare_stress(allowable)
    if spare_stress <= 0:
        return None
    return (design.cover + design.whole_span) * design.radius / spare_stress


def haunch_by_stress(design: Design, allowable: float) -> float:
    """d₁ of a three-hinged ring (eq. 21)."""
    thrust = design.one_sided_load * design.radius
    bending = design.bending * design.cosine**2 * design.radius
    return (thrust + math.sqrt(thrust**2 + 3 * bending * allowable)) / (2 * allowable * design.cosine)


def haunch_for_no_tension(design: Design) -> float:
    """d₁ of a three-hinged ring (eq. 22)."""
    if not design.bending:
        return 0.0
    return 0.75 * design.bending * design.cosine / design.one_sided_load
