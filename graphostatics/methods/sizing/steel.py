"""The steel of a reinforced ring (Melan, § 20, eq. 23 to 31, Abb. 94).

Steel of α per cent, half at each face, makes a ring of depth d act like a plain one of depth d′ = d·(1 + nα/100).

1. The formulas of § 19 give d′, for a ring that is as much lighter as it is deeper (eq. 25 and 28).
2. The steel for compression makes up the difference between d′ and d (eq. 26).
3. The steel for tension takes the whole wedge of tension in the uncracked section (eq. 27 and 29).
4. Steel ribs that carried a share of the wet ring have that stress besides n times the concrete's (eq. 30 and 31).

All this is for the crown of a fixed ring, and for the haunch of one with three hinges.
"""

from msgspec import Struct, structs

from graphostatics.methods.sizing.thickness import Design


class Steel(Struct, frozen=True, kw_only=True):
    """That of a strip of unit width."""

    area: float  # at both faces together
    modular_ratio: float  # n
    rib_share: float  # 1 − k: of the ring's weight, which the steel carries alone

    def percent(self, depth: float) -> float:
        """α."""
        return 100 * self.area / depth

    def deepening(self, depth: float) -> float:
        """d′/d."""
        return 1 + self.modular_ratio * self.area / depth


NO_STEEL = Steel(area=0.0, modular_ratio=1.0, rib_share=0.0)


def transformed(design: Design, steel: Steel) -> Design:
    """The plain ring that stands for the reinforced one. It has only the weight that the concrete helps to carry."""
    deepening = steel.deepening(design.crown)
    unit_weight = design.unit_weight * (1 - steel.rib_share) / deepening
    return structs.replace(design, crown=design.crown * deepening, unit_weight=unit_weight)


def percent_for_compression(steel: Steel, depth: float, needed_depth: float) -> float:
    """α that makes the ring's `depth` d act as `needed_depth` d′ (eq. 26); 0 if the concrete alone is enough."""
    return max(100 * (needed_depth / depth - 1) / steel.modular_ratio, 0.0)


def fixed_tension(design: Design, needed_depth: float) -> float:
    """α·sₑ in a fixed ring (eq. 27)."""
    bending = design.bending * design.cosine**2
    if not bending:
        return 0.0
    share_in_tension = 0.5 - design.one_sided_load * needed_depth / bending
    return _wedge_of_tension(share_in_tension, bending * design.radius, needed_depth)


def haunch_tension(design: Design, needed_depth: float) -> float:
    """α·sₑ at the haunch of a three-hinged ring (eq. 29)."""
    bending = 1.5 * design.bending
    if not bending:
        return 0.0
    share_in_tension = 0.5 - design.one_sided_load * needed_depth / (bending * design.cosine)
    return _wedge_of_tension(share_in_tension, bending * design.radius, needed_depth)


def _wedge_of_tension(share_in_tension: float, twelve_moments: float, needed_depth: float) -> float:
    """A share of the depth that is negative means that there is no tension, and must not be squared."""
    return 100 * max(share_in_tension, 0.0) ** 2 * twelve_moments / needed_depth**2


def rib_compression(design: Design, steel: Steel, depth: float, cosine: float) -> float:
    """α·sₑ′ from the weight that hangs on the ribs, where the axis has that `cosine` (eq. 30 and 31).

    `design` is that of the true ring, and not of the transformed one.
    """
    thrust = steel.rib_share * design.unit_weight * design.crown * design.radius
    return 100 * thrust / (cosine * depth)
