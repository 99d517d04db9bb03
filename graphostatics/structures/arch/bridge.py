"""A file that describes an arch: the ring with all that it carries."""

from collections.abc import Iterable
from functools import cached_property
from typing import Annotated, Any, ClassVar, Self

import numpy as np
from msgspec import field

from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, array, merged, running_sum, xy
from graphostatics.structures.arch.applied_loads import direct_loading, indirect_loading
from graphostatics.structures.arch.arch import Arch
from graphostatics.structures.arch.couples import cuts_beside_couples, require_valid_couples
from graphostatics.structures.arch.fill import Fill
from graphostatics.structures.arch.input_warnings import input_warnings
from graphostatics.structures.arch.ring import Ring
from graphostatics.structures.arch.stress_check import StressCheck
from graphostatics.structures.arch.validation import require_consistent_tables, require_use_for_hinges
from graphostatics.structures.datum import Datum
from graphostatics.structures.hinges import HingeTables
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import RESTRAINTS, Load
from graphostatics.structures.loads.loading import Loading
from graphostatics.structures.loads.strains import free_strains
from graphostatics.structures.masonry import Centring, Limits
from graphostatics.structures.member.member import PIECES, Link, Member
from graphostatics.structures.quantities import Entries
from graphostatics.structures.sizing import Sizing, checked_traffic
from graphostatics.structures.skew import Skew
from graphostatics.structures.stages import Layers, Ribs
from graphostatics.structures.structure import P
from graphostatics.structures.substructure.abutments import Abutment, Viaduct, abutments_by_side
from graphostatics.structures.substructure.wall import Backfill
from graphostatics.structures.traffic import Traffic

JOINT_OFFSET = 1e-6  # of the axis: a joint so far from a load or a corner lies just to one side of it
MOST_POINT_LOADS = 500  # of more than this, the lightest make no peak of stress that matters
ABRUPT_CHANGE = 0.06  # of the inertia, over one piece of the fine division
MOST_SUBDIVISIONS = 16  # of a piece in which the inertia changes abruptly
SAME_STATION = 1e-6  # a new cut so near an old one is left out
SYMMETRY_TOLERANCE = 1e-7  # of the span, or of the axis
KEPT_LOADINGS = 16
LEAST_DISPERSAL = 1e-5  # of the span: an axle is never spread over no length at all


class ArchBridge(Member, frozen=True, kw_only=True):
    """An arch and its loads.

    arch: The ring and its supports.
    fill: The fill over the ring.
    ribs: Steel ribs that carry part of the ring while it is wet.
    layers: Builds the ring in layers.
    traffic: Moving load.
    stresses: What the stresses are held against.
    limits: Asks for the limit thrust lines.
    centring: Asks for the pressure on the centring, and for the forces in it.
    hinges: How they are made: one table for all, or a list with one for the crown and one for the springings.
    abutment: One table for both abutments, or a list with one for each side.
    backfill: The earth behind the abutments.
    viaduct: Sets the arch in a row.
    skew: Asks for the courses of a skew barrel.
    sizing: Asks for first sizes, and for the rules of thumb.
    """

    arch: Arch
    fill: Fill | None = None
    ribs: Ribs | None = None
    layers: Layers | None = None
    traffic: Traffic | None = None
    stresses: StressCheck = field(default_factory=StressCheck)
    limits: Limits | None = None
    centring: Centring | None = None
    hinges: HingeTables | None = None
    abutment: Abutment | Annotated[list[Abutment], Entries(least=1, most=2)] | None = None
    backfill: Backfill | None = None
    viaduct: Viaduct | None = None
    skew: Skew | None = None
    sizing: Sizing | None = None

    load_keys: ClassVar[tuple[str, ...]] = (*Member.load_keys, "moment", *RESTRAINTS, "layers", "uncracked")
    takes_varying_loads: ClassVar[bool] = True

    @classmethod
    def from_given(cls, **keys: Any) -> Self:
        arch = keys.pop("arch")  # it has moved its own x
        if arch.counts_as_measured:
            keys = arch.to_statics.of_fields(cls, keys)
        if keys.get("sizing"):
            keys["traffic"] = checked_traffic(keys | {"arch": arch})
        bridge = cls(arch=arch, **keys)
        require_valid_couples(bridge)
        require_use_for_hinges(bridge)
        return bridge

    def __post_init__(self) -> None:
        super().__post_init__()
        require_consistent_tables(self)

    def warnings(self) -> list[str]:
        return input_warnings(self)

    @property
    def datum(self) -> Datum:
        return self.arch.datum

    def in_statics(self, part: P) -> P:
        return self.arch.to_statics.of(part)

    def datum_under(self, side: str) -> Datum:
        """That of an abutment, whose statics counts from its own end of the axis."""
        if side == "left" or not self.arch.counts_as_measured:
            return self.datum
        x, y = self.axis.end.tolist()
        return Datum(self.datum.x(x), self.datum.y(y))

    # What the file describes

    @cached_property
    def axis(self) -> Curve:
        return self.arch.axis

    @property
    def ring(self) -> Ring:
        return self.arch.ring

    @property
    def clamped(self) -> bool:
        return self.arch.clamped

    @property
    def hinge(self) -> float | None:
        return self.arch.hinge

    @property
    def modulus(self) -> float | None:
        return self.arch.modulus

    @property
    def is_built_in_parts(self) -> bool:
        """Whether ribs or layers carry weight before the whole section can."""
        return bool(self.ribs or self.layers)

    @property
    def is_staged(self) -> bool:
        return self.is_built_in_parts or bool(self.arch.hinged_cases)

    @property
    def has_weight(self) -> bool:
        if self.arch.unit_weight:
            return True
        return self.fill is not None and bool(self.fill.unit_weights.any())

    @property
    def is_loaded(self) -> bool:
        return bool(self.case_names or self.traffic)

    @property
    def has_traffic(self) -> bool:
        return self.traffic is not None

    @property
    def takes_tension(self) -> bool:
        """As [stresses] says; or else only a ring with a stated area or inertia, without steel or [limits]."""
        if self.stresses.tension is not None:
            return self.stresses.tension
        if self.limits or self.arch.reinforcement:
            return False
        return self.arch.area is not None or self.arch.inertia is not None

    @property
    def is_masonry(self) -> bool:
        """Whether its joints can open right through."""
        return not (self.takes_tension or self.arch.reinforcement)

    @property
    def masonry_strength(self) -> float | None:
        """The allowable compression that holds for the piers and abutments too."""
        return self.stresses.allowable if self.is_masonry else None

    @property
    def abutments(self) -> dict[str, Abutment]:
        """By side, each counted from its own end of the axis."""
        by_side = abutments_by_side(self.abutment)
        if "right" in by_side and self.arch.counts_as_measured:
            by_side["right"] = by_side["right"].from_right_springing(self.axis.end)
        return by_side

    @property
    def is_flooded(self) -> bool:
        """Whether the water at an abutment or a pier stands above the springings."""
        bodies = [*self.abutments.values(), *([self.viaduct.pier] if self.viaduct else [])]
        return any((body.water_level or 0.0) > 0 for body in bodies)

    # Geometry

    @cached_property
    def summit(self) -> Array:
        """The highest point of the extrados."""
        extrados = self.ring.joints(self.axis.divided(2048)).extrados
        _, levels = extrados.T
        return extrados[np.argmax(levels)]

    def road_level(self, x: Array) -> Array:
        """The level of the fill's surface at each x."""
        assert self.fill is not None
        return self.fill.road_level(x, self.summit, self.span)

    @cached_property
    def is_symmetric(self) -> bool:
        """Whether the ring and its hinge are symmetric about mid-span. The loads need not be."""
        joints = self.ring.joints(np.linspace(0, 1, 65))
        x, y = joints.points.T
        shape = np.column_stack([np.abs(x - self.span / 2), y, joints.above])
        shape_is_symmetric = np.abs(shape - shape[::-1]).max() < SYMMETRY_TOLERANCE * self.span
        inertia_is_symmetric = np.allclose(joints.inertia, joints.inertia[::-1], rtol=1e-6, atol=0)
        hinge_is_central = not self.hinge or abs(self.hinge - 0.5) < SYMMETRY_TOLERANCE
        return bool(shape_is_symmetric and inertia_is_symmetric and hinge_is_central)

    @cached_property
    def panel_points(self) -> Array | None:
        """The x of the panel points of a deck: the columns, the hangers and both springings. None without a deck."""
        columns = self.arch.columns or []
        hangers = self.arch.hangers or []
        if not (columns or hangers):
            return None
        inner = np.clip([*columns, *hangers], 0, self.span)
        return merged([0.0, self.span], inner, apart=1e-9 * self.span)

    @cached_property
    def dispersal(self) -> tuple[Array, Array] | None:
        """Many x, and at each how far an axle has spread to either side when it reaches the extrados."""
        traffic = self.traffic
        if not (traffic and (traffic.dispersal or traffic.contact)):
            return None
        stations = self.ring.clear_of_corners(self.fine_stations)
        x, extrados_levels = self.ring.joints(stations).extrados.T
        cover = self.road_level(x) - extrados_levels if self.fill else np.zeros_like(x)
        half_widths = traffic.contact / 2 + cover * np.tan(np.radians(traffic.dispersal))
        return x, np.maximum(half_widths, LEAST_DISPERSAL * self.span)

    # Stations along the axis

    def divided(self, pieces: int) -> Array:
        """Equal pieces; but where a listed section changes abruptly, as at a thin spot, they are cut smaller."""
        even = self.axis.divided(pieces, [self.arch.crown_hinge]) if self.is_staged else super().divided(pieces)
        if not (isinstance(self.arch.thickness, list) or isinstance(self.arch.inertia, list)):
            return even
        stations = merged(even, self.arch.thin_spots, apart=1e-7)
        bending_flexibility, _ = self.flexibilities(stations)
        # The relative change of the inertia in each piece, scaled to a piece of the fine division.
        changes = np.abs(np.diff(np.log(bending_flexibility))) * pieces / PIECES
        if changes.max() < ABRUPT_CHANGE:
            return even
        # Each smaller piece takes a quarter of an abrupt change.
        subdivisions = np.clip(np.ceil(4 * changes / ABRUPT_CHANGE), 1, MOST_SUBDIVISIONS)
        cuts = np.interp(np.arange(subdivisions.sum() + 1), running_sum(subdivisions), stations)
        next_even = even[np.searchsorted(even, cuts - SAME_STATION)]
        is_new = np.abs(cuts - next_even) > SAME_STATION
        return merged(even, cuts[is_new], apart=0.0)

    @cached_property
    def fine_stations(self) -> Array:
        beside_couples = cuts_beside_couples(self)
        stations = self.divided(PIECES)
        return merged(stations, beside_couples) if len(beside_couples) else stations

    @cached_property
    def drawn_stations(self) -> Array:
        return self.axis.divided(self.arch.divisions, self.breaks)

    @cached_property
    def joint_cuts(self) -> Array:
        """The fine division, cut at the drawn joints too."""
        return merged(self.fine_stations, self.drawn_stations)

    @cached_property
    def section_stations(self) -> Array:
        """Of the sections that the results report."""
        if self.arch.sections is None:
            return self.drawn_stations
        return self.axis.station(array(self.arch.sections))

    def stress_peak_stations(self, cases: Iterable[Case]) -> Array:
        """Where a stress can have a sharp peak: at thin spots, and on both sides of a corner or a point load."""
        load_x = _x_of_heaviest_point_loads(cases) if self.panel_points is None else self.panel_points
        left_of_loads = self.axis.station(load_x)  # a load on a joint counts to its right
        corners = self.axis.corners
        beside = np.concatenate([left_of_loads + JOINT_OFFSET, corners - JOINT_OFFSET, corners + JOINT_OFFSET])
        return merged(self.arch.thin_spots, left_of_loads, beside.clip(0, 1))

    # Deformation

    @property
    def links(self) -> tuple[list[Link], list[Link]]:
        return self.arch.links_to_ground("left"), self.arch.links_to_ground("right")

    def flexibilities(self, stations: Array) -> tuple[Array, Array]:
        section = self.ring.properties(stations)
        return 1 / section.inertia, 1 / section.area

    def free_strains(self, case: Case, stations: Array) -> tuple[Array, Array]:
        sections = self.ring.sections(stations)
        axis_depth, _, _ = sections.properties()
        axial_strain = np.zeros_like(stations)
        curvature = np.zeros_like(stations)
        for strain in free_strains(case, sections, self.arch.expansion):
            axial_strain = axial_strain + strain.strain_at(axis_depth)
            curvature = curvature + strain.curvature
        return axial_strain, curvature

    def support_movement(self, case: Case) -> Array:
        settlement = case.total("settlement")
        tie = self.arch.tie
        if not tie:
            return xy(case.total("spread"), -settlement)
        # The sliding support follows the tie, whatever the ground does sideways:
        # its movement along the chord is the tie's thermal elongation.
        chord = self.axis.end
        _, chord_rise = chord
        tie_strain = (tie.expansion or 0.0) * case.total("temperature")
        spread = (tie_strain * (chord @ chord) + settlement * chord_rise) / self.span
        return xy(spread, -settlement)

    # Loads

    def loading(self, case: Case, cuts: Array) -> Loading:
        parts = list(self._kept_dead_loadings(case.self_weight_factor, cuts))
        if self.panel_points is None:
            parts += direct_loading(case, self.axis, cuts)
        else:
            parts.append(indirect_loading(case, self.axis, self.panel_points))
        return Loading.of([*parts, *case.placed_forces])

    @cached_property
    def _last_dead_loadings(self) -> dict[tuple[float, bytes], list[Loading]]:
        return {}

    def _kept_dead_loadings(self, factor: float, cuts: Array) -> list[Loading]:
        """The last few are kept: a viaduct asks for them again at each pier."""
        kept = self._last_dead_loadings
        key = (factor, cuts.tobytes())
        kept[key] = kept.pop(key) if key in kept else self.dead_loadings(factor, cuts)
        if len(kept) > KEPT_LOADINGS:
            del kept[next(iter(kept))]
        return kept[key]

    def dead_loadings(self, factor: float, cuts: Array) -> list[Loading]:
        """The factored weights of the voussoirs between the cuts and of the fill on them, and its earth pressure."""
        if not (factor and (self.arch.unit_weight or self.fill)):
            return []
        middles = (cuts[:-1] + cuts[1:]) / 2
        joints = self.ring.joints(cuts)
        parts = []
        if self.arch.unit_weight:
            volumes, centroids = self.ring.voussoirs_between(joints)
            parts.append(Loading.weights(middles, centroids, factor * self.arch.unit_weight * volumes))
        if self.fill:
            extrados = joints.extrados
            x, _ = extrados.T
            road_levels = self.road_level(x)
            weights, centroids = self.fill.strips(extrados, road_levels)
            parts.append(Loading.weights(middles, centroids, factor * self.arch.width * weights))
            if self.fill.earth_pressure_coefficient:
                forces, points = self.fill.earth_pressures(extrados, road_levels)
                parts.append(Loading(middles, points, xy(factor * self.arch.width * forces, 0.0)))
        return parts


def _x_of_heaviest_point_loads(cases: Iterable[Case]) -> Array:
    """Without repeats, couples first, and at most `MOST_POINT_LOADS`."""
    point_loads: list[Load] = []
    for case in cases:
        point_loads += [load for load, _ in case.loads if load.x is not None]
    point_loads.sort(key=lambda load: (abs(load.moment or 0.0), np.hypot(*load.vector)), reverse=True)
    distinct_x = list(dict.fromkeys(load.x for load in point_loads))
    return array(distinct_x[:MOST_POINT_LOADS])
