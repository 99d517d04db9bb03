"""The stages of building an arch: what carries in each, on which hinges, and which loads it takes (Melan, § 20, § 22).

Every stage is described along the axis and the joints of the finished ring, and has its hinges on that axis. The
centroid of what carries lies off that axis by an offset, which counts towards the extrados.
"""

from functools import cached_property, lru_cache

import numpy as np
from msgspec import structs

from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, array, clockwise_moment
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Joints
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.loads.loading import Loading
from graphostatics.structures.member.member import Link, Member
from graphostatics.structures.member.section import CrossSections, Outline, SectionProperties
from graphostatics.structures.stages import CLAMPED, WITH_CROWN_HINGE, Supports
from graphostatics.structures.structure import replaced

CURVATURE_STEP = 1e-6  # of the axis, to either side of a station
GREATEST_STRETCH = 0.5  # by which a stage's own axis is longer or shorter; only a corner or a noisy axis reaches it
KEPT_BRIDGES = 16


class Stage(Member, frozen=True, kw_only=True):
    """One stage, as a member of its own."""

    bridge: ArchBridge
    supports: Supports

    def part_of(self, case: Case) -> Case:
        """What this stage takes of a case."""
        raise NotImplementedError

    def offsets(self, stations: Array) -> Array:
        return np.zeros_like(stations)

    @cached_property
    def axis(self) -> Curve:
        return self.bridge.axis

    @property
    def clamped(self) -> bool:
        return self.supports in CLAMPED

    @property
    def hinge(self) -> float | None:
        return self.bridge.arch.crown_hinge if self.supports in WITH_CROWN_HINGE else None

    @property
    def hinges(self) -> Array:
        """The stations of all its hinges."""
        return array(self.breaks if self.clamped else [0.0, *self.breaks, 1.0])

    @property
    def modulus(self) -> float | None:
        return self.bridge.modulus

    @property
    def links(self) -> tuple[list[Link], list[Link]]:
        return self.bridge.links

    @cached_property
    def fine_stations(self) -> Array:
        return self.bridge.fine_stations

    def divided(self, pieces: int) -> Array:
        return self.bridge.divided(pieces)


class WholeRing(Stage, frozen=True, kw_only=True):
    """The ring with all of its section: on its temporary hinges, or finished."""

    is_finished: bool

    def part_of(self, case: Case) -> Case:
        on_hinges, later = split_at_closing(self.bridge, case)
        return later if self.is_finished else on_hinges

    def flexibilities(self, stations: Array) -> tuple[Array, Array]:
        return self.bridge.flexibilities(stations)

    def free_strains(self, case: Case, stations: Array) -> tuple[Array, Array]:
        return self.bridge.free_strains(case, stations)

    def support_movement(self, case: Case) -> Array:
        return self.bridge.support_movement(case)

    def loading(self, case: Case, cuts: Array) -> Loading:
        """Without the ring's weight that ribs or layers have taken."""
        bridge = self.bridge
        if not (bridge.is_built_in_parts and case.self_weight_factor):
            return bridge.loading(case, cuts)
        of_ring, *of_fill = bridge.dead_loadings(case.self_weight_factor, cuts)
        share_left = 1 - bridge.ribs.share if bridge.ribs else 0.0
        applied = bridge.loading(structs.replace(case, self_weight_factor=0.0), cuts)
        return Loading.of([of_ring * share_left, *of_fill, applied])


class PartOfRing(Stage, frozen=True, kw_only=True):
    """Ribs or layers that carry some of the ring's weight before the rest of its section can bear."""

    def part_of(self, case: Case) -> Case:
        return Case(case.name, [], case.self_weight_factor)

    def properties(self, stations: Array) -> SectionProperties:
        """Its centroid's depth counts from the ring's extrados."""
        raise NotImplementedError

    def offsets(self, stations: Array) -> Array:
        return self.bridge.ring.properties(stations).above - self.properties(stations).centroid_depth

    def flexibilities(self, stations: Array) -> tuple[Array, Array]:
        """Per length of the ring's axis, beside which its own is longer or shorter."""
        before = (stations - CURVATURE_STEP).clip(0, 1)
        after = (stations + CURVATURE_STEP).clip(0, 1)
        turns = clockwise_moment(self.axis.tangent(before), self.axis.tangent(after))
        curvature = turns / ((after - before) * self.axis.length)
        stretch = 1 + (curvature * self.offsets(stations)).clip(-GREATEST_STRETCH, GREATEST_STRETCH)
        _, area, inertia = self.properties(stations)
        return stretch / inertia, stretch / area


class BareRibs(PartOfRing, frozen=True, kw_only=True):
    """The two chords of the steel ribs under wet concrete. They count n times, as in the ring."""

    share: float  # of the ring's weight

    def properties(self, stations: Array) -> SectionProperties:
        upper, lower = self.bridge.ring.sections(stations).steel_layers
        area = upper.area + lower.area
        centroid_depth = (upper.area * upper.depth + lower.area * lower.depth) / area
        inertia = upper.area * lower.area / area * (lower.depth - upper.depth) ** 2
        return SectionProperties(centroid_depth, np.full_like(inertia, area), inertia)

    def loading(self, case: Case, cuts: Array) -> Loading:
        volumes, centroids = self.bridge.ring.voussoirs(cuts)
        unit_weight = case.self_weight_factor * self.share * self.bridge.arch.unit_weight
        return Loading.of([Loading.weights((cuts[:-1] + cuts[1:]) / 2, centroids, unit_weight * volumes)])


class FirstLayers(PartOfRing, frozen=True, kw_only=True):
    """The layers that are closed, under the weight of the next. The first carries its own weight too."""

    count: int

    @cached_property
    def levels(self) -> Array:
        assert self.bridge.layers is not None
        return self.bridge.layers.levels

    def properties(self, stations: Array) -> SectionProperties:
        level = self.levels.item(self.count)
        thickness = self.bridge.ring.thickness(stations)
        built = CrossSections(lower_part(self.bridge.ring.outline, level), level * thickness).properties()
        return built._replace(centroid_depth=built.centroid_depth + (1 - level) * thickness)

    def loading(self, case: Case, cuts: Array) -> Loading:
        joints = self.bridge.ring.joints(cuts)
        volumes, centroids = self._voussoirs_upto(joints, self.count + 1)
        if self.count > 1:
            carried, carried_centroids = self._voussoirs_upto(joints, self.count)
            volumes = volumes - carried
            ratios = np.divide(carried, volumes, out=np.zeros_like(volumes), where=volumes != 0)
            centroids = centroids + ratios[:, None] * (centroids - carried_centroids)  # the lever rule
        unit_weight = case.self_weight_factor * self.bridge.arch.unit_weight
        return Loading.of([Loading.weights((cuts[:-1] + cuts[1:]) / 2, centroids, unit_weight * volumes)])

    def _voussoirs_upto(self, joints: Joints, count: int) -> tuple[Array, Array]:
        """The volumes and the centroids of so many layers together."""
        level = self.levels.item(count)
        ring = structs.replace(self.bridge.ring, outline=lower_part(self.bridge.ring.outline, level))
        return ring.voussoirs_between(structs.replace(joints, above=level * joints.thickness - joints.below))


@lru_cache(maxsize=KEPT_BRIDGES)
def lower_part(outline: Outline, level: float) -> Outline:
    """What lies below a share of its height, stretched to unit depth again."""
    cut = 1 - level
    band = int(outline.levels[1:-1].searchsorted(cut, side="right"))
    widths = outline.widths[band:].copy()
    widths[0, 0] = np.interp(cut, outline.levels[band : band + 2], widths[0])
    return Outline((np.append(cut, outline.levels[band + 1 :]) - cut) / (1 - cut), widths)


def split_at_closing(bridge: ArchBridge, case: Case) -> tuple[Case, Case]:
    """What acts on the temporary hinges, and what acts after they are closed.

    Only a load of the file can be among the first: any other that names no case would pass for a dead load.
    """
    hinged_cases = bridge.arch.hinged_cases
    hinged_loads = {load for load in bridge.loads if load.case in hinged_cases}
    on_hinges = [(load, factor) for load, factor in case.loads if load in hinged_loads]
    later = [(load, factor) for load, factor in case.loads if load not in hinged_loads]
    weight_on_hinges = case.self_weight_factor if DEAD in hinged_cases else 0.0
    later_weight = case.self_weight_factor - weight_on_hinges
    return Case(case.name, on_hinges, weight_on_hinges), Case(case.name, later, later_weight, case.placed_forces)


@lru_cache(maxsize=KEPT_BRIDGES)
def stages_of(bridge: ArchBridge) -> list[Stage]:
    """In their order. The last is the finished arch."""
    arch = bridge.arch
    stages: list[Stage] = []
    if bridge.ribs:
        supports = bridge.ribs.supports or arch.supports_under_dead
        stages.append(BareRibs(bridge=bridge, supports=supports, share=bridge.ribs.share))
    if bridge.layers:
        for count in range(1, len(bridge.layers.shares)):
            stages.append(FirstLayers(bridge=bridge, supports=arch.supports_under_dead, count=count))
    if arch.hinged_cases:
        stages.append(WholeRing(bridge=bridge, supports="three-hinged", is_finished=False))
    stages.append(WholeRing(bridge=bridge, supports=arch.supports, is_finished=True))
    return stages


def on_three_hinges(bridge: ArchBridge) -> ArchBridge:
    """The ring and its fill as a three-hinged arch, without loads."""
    arch = replaced(bridge.arch, supports="three-hinged", springing_stiffness=None, footing=None)
    return ArchBridge(arch=arch, fill=bridge.fill, units=bridge.units)
