"""The arches and piers of a viaduct, set out in a row."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from msgspec import Struct, structs

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, running_sum, xy
from graphostatics.structures.arch.arch import Arch
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.datum import UNMOVED, Datum
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.structure import replaced
from graphostatics.structures.substructure.abutments import Pier, Span, Viaduct
from graphostatics.structures.substructure.body import Body
from graphostatics.structures.substructure.viaduct_loads import RowLoads, case_on_span, load_over_piers, traffic_on_row

LEFT_SIDE, RIGHT_SIDE = range(2)  # of a pier, and the arch that springs from it there
INTRADOS, EXTRADOS = range(2)  # the two ends of a skewback
OVERLAP_TOLERANCE = 1e-9  # of a pier's thickness


class RowLayout(Struct, frozen=True, eq=False, dict=True):
    """Where the arches and piers of a viaduct stand. Pier i lies between arches i and i + 1.

    Each arch counts its own x from its left springing. The x of the row counts from that of the first arch.
    """

    bridge: ArchBridge  # as the file describes it: the arch of [arch], with the loads and the fill
    viaduct: Viaduct

    @property
    def pier(self) -> Pier:
        return self.viaduct.pier

    @property
    def pier_count(self) -> int:
        return len(self.arches) - 1

    @cached_property
    def arches(self) -> list[ArchBridge]:
        arches = []
        for number, span in enumerate(self.viaduct.span_tables, start=1):
            try:
                arches.append(self._arch_of(span))
            except InputError as error:
                error.key = f"viaduct.spans[{number}]"
                raise
        return arches

    def _arch_of(self, span: Span) -> ArchBridge:
        """The arch of [arch], with what the span's own table changes."""
        bridge = self.bridge
        changes = {key: value for key, value in structs.asdict(span).items() if value}
        if not changes:
            return bridge
        if bridge.arch.points or bridge.panel_points is not None:
            raise InputError("an arch of points or with columns cannot be varied", 'Give "spans" as a number.')
        # The lost mortar keeps the x that the user gave, which counts from this arch's own springing.
        given = structs.asdict(bridge.as_given(bridge.arch))
        arch = Arch.from_given(**given | changes | {"sections": None, "hinge_x": None})
        stresses = replaced(bridge.stresses, joints=None, tension=bridge.takes_tension)
        bare_ring = ArchBridge(arch=arch, units=bridge.units, stresses=stresses)
        traffic = replaced(bridge.traffic, at=None, start=None, end=None) if bridge.traffic else None  # of the row
        if bridge.fill is None:
            return replaced(bare_ring, traffic=traffic)
        # The road runs on at one level, so a lower crown has more fill.
        crown_drop = float(bridge.summit[1] - bare_ring.summit[1])
        depth = bridge.fill.depth + crown_drop
        if depth < 0:
            raise InputError("this arch rises above the road", "Give less rise, or more depth in [fill].")
        return replaced(bare_ring, fill=replaced(bridge.fill, depth=depth), traffic=traffic)

    @cached_property
    def _springing_joints(self) -> Array:
        """The ends of the joints on the piers, each from the end of its arch's axis: by pier, side, face, x or y."""
        by_arch = []
        for arch in self.arches:
            joints = arch.ring.joints(array([0.0, 1.0]))
            by_arch.append(np.stack([joints.intrados - joints.points, joints.extrados - joints.points], axis=1))
        # The last joint of one arch and the first of the next share a pier.
        return array([(left_arch[-1], right_arch[0]) for left_arch, right_arch in pairwise(by_arch)])

    @cached_property
    def springing_offsets(self) -> Array:
        """By pier and side: the x of the end of that arch's axis, from the pier's middle."""
        thickness = self.pier.thickness
        pier_faces = array([-0.5, 0.5]) * thickness
        intrados_x = self._springing_joints[:, :, INTRADOS, 0]
        offsets = pier_faces - intrados_x
        overlap = float(-np.diff(offsets).min())
        if overlap > OVERLAP_TOLERANCE * thickness:
            remedy = f"Give at least {thickness + overlap:.4g}."
            raise InputError("the axes of two arches would cross over the pier", remedy, "viaduct.pier.thickness")
        return offsets

    @property
    def _gaps(self) -> Array:
        """On each pier, the distance between the ends of the two axes."""
        return self.springing_offsets[:, RIGHT_SIDE] - self.springing_offsets[:, LEFT_SIDE]

    def skewback_ends(self, pier_index: int, face: int) -> Array:
        """Where the left and the right arch's INTRADOS or EXTRADOS ends on a pier, from the middle of its top."""
        springings = xy(self.springing_offsets[pier_index], 0.0)
        return self._springing_joints[pier_index, :, face] + springings

    @cached_property
    def arch_starts(self) -> Array:
        """The x of each arch's left springing in the row."""
        spans = array([arch.span for arch in self.arches[:-1]])
        return running_sum(spans + self._gaps)

    @property
    def pier_middles(self) -> Array:
        """The x of each pier's middle in the row."""
        return self.arch_starts[1:] - self.springing_offsets[:, RIGHT_SIDE]

    def datum_of_pier(self, pier_index: int) -> Datum:
        """Its statics counts from the middle of its top; and so does the user, unless the origin is as measured."""
        if not self.bridge.arch.counts_as_measured:
            return UNMOVED
        datum = self.bridge.datum
        return Datum(datum.x(float(self.pier_middles[pier_index])), datum.origin_y)

    @property
    def length(self) -> float:
        """From the first springing to the last."""
        return float(self.arch_starts[-1]) + self.arches[-1].span

    @property
    def road_over_pier(self) -> Array:
        """The height of the road at the left and at the right side of a pier. There must be fill."""
        return self.bridge.road_level(array([self.bridge.span, 0.0]))

    def fill_over_pier(self, pier_index: int) -> tuple[float, Array] | None:
        """The weight per width of the strip between the two extradoses, and its centroid; None if there is none."""
        ends = self.skewback_ends(pier_index, EXTRADOS)
        left_x, right_x = ends[:, 0]
        if self.bridge.fill is None or right_x <= left_x:
            return None
        (weight,), (centroid,) = self.bridge.fill.strips(ends, self.road_over_pier)
        return float(weight), centroid

    def pier_body(self, pier_index: int) -> Body:
        """The masonry of a pier, with the origin at the middle of its top."""
        pier = self.pier
        arch = self.bridge.arch
        top = self._top_of_pier(pier_index)
        if pier.height <= -2 * top[:, 1].min():
            raise InputError("the pier is no higher than the ring is thick", "Check it.", "viaduct.pier.height")
        half_base = (pier.base_thickness or pier.thickness) / 2
        corners = array([(-half_base, -pier.height), (half_base, -pier.height), *top])
        unit_weight = arch.unit_weight if pier.unit_weight is None else pier.unit_weight
        return Body.from_corners(corners, pier.width or arch.width, unit_weight, pier, self.bridge.units)

    def _top_of_pier(self, pier_index: int) -> Array:
        """Its corners from right to left: up one skewback, and down the other."""
        left_intrados, right_intrados = self.skewback_ends(pier_index, INTRADOS)
        left_extrados, right_extrados = self.skewback_ends(pier_index, EXTRADOS)
        if left_extrados[0] > right_extrados[0]:
            # The two rings grow together, so the pier ends where their skewbacks meet.
            thickness = self.pier.thickness
            share = thickness / (thickness + left_extrados[0] - right_extrados[0])
            both_skewbacks = left_extrados - left_intrados + right_extrados - right_intrados
            apex = (left_intrados + right_intrados + share * both_skewbacks) / 2
            return array([right_intrados, apex, apex, left_intrados])
        return array([right_intrados, right_extrados, left_extrados, left_intrados])

    def pier_flexibility(self, depths: Array) -> Array:
        """A pier's 1/J at these depths below the springings, times the arch's modulus over its own."""
        pier = self.pier
        arch = self.bridge.arch
        widening = (pier.base_thickness or pier.thickness) - pier.thickness
        thickness = pier.thickness + widening * depths / pier.height
        width = pier.width or arch.width
        inertia = pier.inertia or width * thickness**3 / 12
        modular_ratio = arch.modulus / pier.modulus if arch.modulus and pier.modulus else 1
        return np.ones_like(depths) / inertia * modular_ratio

    @cached_property
    def dispersal(self) -> tuple[Array, Array] | None:
        """Places along the row, and how far an axle there has spread to either side when it reaches the extrados.

        Each half of a pier takes the values of the arch on that side.
        """
        arch_bounds = pairwise([-np.inf, *self.pier_middles, np.inf])
        places = []
        half_widths = []
        for arch, start, (left, right) in zip(self.arches, self.arch_starts, arch_bounds, strict=True):
            if arch.dispersal is None:
                return None
            x_on_arch, half_width = arch.dispersal
            x = start + x_on_arch
            within_bounds = (left < x) & (x < right)
            places.append(x[within_bounds])
            half_widths.append(half_width[within_bounds])
        return np.concatenate(places), np.concatenate(half_widths)

    def case_on(self, index: int, case: Case) -> Case:
        """What a case puts on one arch. Permanent forces and strains are on all, the rest on the loaded one."""
        return case_on_span(case, self.bridge, self.arches[index], spans_from_loaded=index - self.viaduct.loaded_index)

    def loads(self, case: Case) -> RowLoads:
        """What a case puts on every arch and pier."""
        cases = [self.case_on(index, case) for index in range(len(self.arches))]
        pier_loads = load_over_piers(case, self.bridge) * self._gaps
        lever_arms = self.springing_offsets.mean(axis=1)
        return RowLoads(cases, pier_loads, pier_loads * lever_arms)

    def traffic_loads(self, traffic: Case) -> RowLoads:
        """The same for traffic that has been placed, with x counted from the left end of the row."""
        arch_ends = self.arch_starts + [arch.span for arch in self.arches]
        springings = np.column_stack([self.arch_starts, arch_ends]).ravel()
        return traffic_on_row(traffic, springings, self.springing_offsets[:, LEFT_SIDE])
