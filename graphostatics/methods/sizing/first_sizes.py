"""Which of Melan's formulas an arch takes, by its hinges and its steel, and the ring that they give together."""

from typing import Literal, NamedTuple

from graphostatics.methods.sizing import steel as reinforced
from graphostatics.methods.sizing import thickness as plain
from graphostatics.methods.sizing.design import steel_of, thicknesses_of
from graphostatics.methods.sizing.thickness import Design
from graphostatics.results.sizing import SteelSizes
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Thicknesses

Place = Literal["crown", "haunch", "springing"]

# Where the formulas ask for next to nothing, as in a ring that carries only itself:
LEAST_THICKNESS = 1 / 150  # of the span
LEAST_COVERS = 4  # a ring with steel is so many times as thick as its cover
LEAST_COSINE = 0.5  # the thickness of a fixed ring grows as sec φ only up to this slope


class FirstSize(NamedTuple):
    """The thickness that one formula asks for."""

    place: Place
    by_stress: bool  # or else for no tension
    equation: int | None  # Melan's number
    thickness: float | None  # None if the ring's own weight uses up the allowable stress

    @property
    def key(self) -> str:
        """Its field in `FirstThicknesses`."""
        return self.place if self.by_stress else f"{self.place}_no_tension"


def first_sizes(bridge: ArchBridge, design: Design, springing_force: float) -> list[FirstSize]:
    """Those by stress need `stresses.allowable`. Those for no tension are for masonry under traffic."""
    sizes = _by_stress(bridge, design, springing_force)
    if bridge.is_masonry and design.half_span:
        if bridge.clamped:
            sizes.append(FirstSize("crown", False, 20, plain.fixed_crown_for_no_tension(design)))
        else:
            sizes.append(FirstSize("haunch", False, 22, plain.haunch_for_no_tension(design)))
    return sorted(sizes, key=lambda size: size.place)  # the alphabet runs from the crown to the springing


def _by_stress(bridge: ArchBridge, design: Design, springing_force: float) -> list[FirstSize]:
    """With steel, each is d′ over 1 + nα/100, for the α that the file's ring has at that place (eq. 26)."""
    allowable = bridge.stresses.allowable
    if not allowable:
        return []
    steel = steel_of(bridge)
    transformed = reinforced.transformed(design, steel)
    given = thicknesses_of(bridge)

    def size(place: Place, equations: tuple[int, int] | None, depth: float | None) -> FirstSize:
        thickness = None if depth is None else depth / steel.deepening(getattr(given, place))
        plain_equation, steel_equation = equations or (None, None)
        return FirstSize(place, True, steel_equation if steel.area else plain_equation, thickness)

    if bridge.clamped:
        return [size("crown", (18, 25), plain.fixed_crown_by_stress(transformed, allowable))]
    return [
        size("crown", (13, 23), plain.hinged_crown_by_stress(transformed, allowable)),
        size("haunch", (21, 28), plain.haunch_by_stress(transformed, allowable)),
        size("springing", None, springing_force / (bridge.arch.width * allowable)),
    ]


def first_ring(bridge: ArchBridge, design: Design, sizes: list[FirstSize]) -> Thicknesses | None:
    """The greatest size at each place; None if a formula has no answer.

    A fixed ring grows from its crown as sec φ. One with three hinges keeps the crown that was assumed if that is
    enough, since its haunch was sized for that weight; and it is nowhere thinner.
    """
    reinforcement = bridge.arch.reinforcement
    least = max(LEAST_THICKNESS * design.span, LEAST_COVERS * reinforcement.cover if reinforcement else 0.0)
    needed = dict.fromkeys(Thicknesses._fields, least)
    for size in sizes:
        if size.thickness is None:
            return None
        needed[size.place] = max(needed[size.place], size.thickness)

    if bridge.clamped:
        crown = needed["crown"]
        springing_cosine, _ = bridge.axis.tangent(bridge.axis.station(0.0)).tolist()
        haunch = crown / max(design.cosine, LEAST_COSINE)
        return Thicknesses(crown, haunch, springing=max(haunch, crown / max(springing_cosine, LEAST_COSINE)))
    crown = max(needed["crown"], design.crown)
    return Thicknesses(crown, haunch=max(needed["haunch"], crown), springing=max(needed["springing"], crown))


def steel_sizes(bridge: ArchBridge, design: Design) -> SteelSizes | None:
    """For the file's own thickness. None without steel or an allowable stress, or if no depth would do."""
    steel = steel_of(bridge)
    allowable = bridge.stresses.allowable
    if not (steel.area and allowable):
        return None
    transformed = reinforced.transformed(design, steel)
    if bridge.clamped:
        depth = design.crown
        needed_depth = plain.fixed_crown_by_stress(transformed, allowable)
        if needed_depth is None:
            return None
        tension = reinforced.fixed_tension(transformed, needed_depth)
        on_ribs = reinforced.rib_compression(design, steel, depth, cosine=1.0)
    else:
        depth = thicknesses_of(bridge).haunch
        needed_depth = plain.haunch_by_stress(transformed, allowable)
        tension = reinforced.haunch_tension(transformed, needed_depth)
        on_ribs = reinforced.rib_compression(design, steel, depth, design.cosine)

    percent = steel.percent(depth)
    sizes = SteelSizes(
        depth=needed_depth,
        percent_given=percent,
        percent_compression=reinforced.percent_for_compression(steel, depth, needed_depth),
        tensile_stress=tension / percent,
    )
    with_concrete = steel.modular_ratio * allowable  # the most that the steel takes as a part of the whole section
    if steel.rib_share:
        sizes.rib_stress = on_ribs / percent + with_concrete
    allowable_steel = bridge.stresses.allowable_steel
    if allowable_steel:
        sizes.percent_tension = tension / allowable_steel
    if allowable_steel and steel.rib_share:
        left_for_ribs = allowable_steel - with_concrete
        sizes.percent_ribs = on_ribs / left_for_ribs if left_for_ribs > 0 else None
    return sizes
