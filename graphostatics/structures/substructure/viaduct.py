"""The arches and piers of a viaduct, set out in a row."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, running_sum, xy
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case, Load
from graphostatics.structures.structure import changed
from graphostatics.structures.substructure.abutments import Pier, Span, Viaduct
from graphostatics.structures.substructure.body import Body


class RowLoads(Struct, frozen=True, eq=False):
    cases: Sequence[Case]  # on each arch, in its own x
    on_piers: Array  # on each pier's top, between the arches: the weight, and its clockwise moment about the middle

    def __add__(self, other: "RowLoads") -> "RowLoads":
        cases = [ours + theirs for ours, theirs in zip(self.cases, other.cases, strict=True)]
        return RowLoads(cases, self.on_piers + other.on_piers)


class Row(Struct, frozen=True, eq=False, dict=True):
    """Each arch has its own x from its left springing; `starts` says where those lie in the row."""

    given: ArchBridge
    keys: Viaduct

    @property
    def pier(self) -> Pier:
        return self.keys.pier

    @cached_property
    def arches(self) -> list[ArchBridge]:
        arches = []
        for number, span in enumerate(self.keys.each, 1):
            try:
                arches.append(self._arch(span))
            except InputError as error:
                error.key = f"viaduct.spans[{number}]"
                raise
        return arches

    def _arch(self, span: Span) -> ArchBridge:
        given, keys = self.given, {key: getattr(span, key) for key in span.__struct_fields__ if getattr(span, key)}
        if not keys:
            return given
        if given.arch.points or given.bearers is not None:
            raise InputError("an arch of points or with columns cannot be varied", 'Give "spans" as a number.')
        arch = changed(given.arch, sections=None, hinge_x=None, **keys)
        stresses = changed(given.stresses, joints=None, tension=given.takes_tension)
        bare = ArchBridge(arch=arch, units=given.units, stresses=stresses)
        if given.fill is None:
            return changed(bare, traffic=given.traffic)
        depth = given.fill.depth + float(given.summit[1] - bare.summit[1])  # the road runs on at one level
        if depth < 0:
            raise InputError("this arch rises above the road", "Give less rise, or more depth in [fill].")
        return changed(bare, fill=changed(given.fill, depth=depth), traffic=given.traffic)

    def case_on(self, index: int, case: Case) -> Case:
        """Permanent forces and strains are on every arch, and all else on the loaded one."""
        loads = case.loads
        if beyond := index - self.keys.loaded_index:
            loads = [(_unmoved(load), factor) for load, factor in loads if self._is_everywhere(load)]
            loads += _movements_beside(case, beyond)
        span = self.arches[index].span
        return Case(case.name, [(self._fitted(load, span), factor) for load, factor in loads], case.weight)

    def _is_everywhere(self, load: Load) -> bool:
        return load.is_strain or (load.is_force and load.case in self.given.permanent)

    def loads(self, case: Case) -> RowLoads:
        """A permanent load over the whole span runs on over the piers."""
        cases = [self.case_on(index, case) for index in range(len(self.arches))]
        throughout = [(load, k) for load, k in case.loads if self._is_everywhere(load) and self._is_throughout(load)]
        weights = sum(factor * (load.down or 0.0) for load, factor in throughout) * np.diff(self.offsets)[:, 0]
        return RowLoads(cases, xy(weights, weights * self.offsets.mean(axis=1)))

    def _is_throughout(self, load: Load) -> bool:
        return load.start == 0 and abs((load.end or 0) - self.given.span) <= 1e-6 * self.given.span

    def traffic_loads(self, traffic: Case) -> RowLoads:
        """From traffic that has been set down, with x counted from the left end of the row."""
        on_arches: list[list[tuple[Load, float]]] = [[] for _ in self.arches]
        on_piers = np.zeros((len(self.middles), 2))
        for whole, factor in traffic.loads:
            for stretch, load in self._parted(whole):
                index, on_pier = divmod(stretch, 2)
                if on_pier:
                    weight, x = _resultant(load)
                    on_piers[index] += factor * weight * array([1.0, x + self.offsets[index, 0]])
                else:
                    on_arches[index].append((load, factor))
        return RowLoads([Case(traffic.name, loads) for loads in on_arches], on_piers)

    def _parted(self, load: Load) -> list[tuple[int, Load]]:
        """Each part with the number of its stretch, arches and piers in turn, and with x from that stretch's start."""
        edges = np.column_stack([self.starts, self.starts + [each.span for each in self.arches]]).ravel()
        if load.x is not None:
            stretch = int(np.searchsorted(edges[1:-1], load.x))
            return [(stretch, changed(load, x=load.x - float(edges[stretch])))]
        parts = []
        for stretch, (left, right) in enumerate(pairwise(edges.tolist())):
            start, end = np.clip(array([load.start, load.end]), left, max(left, right)) - left
            if end > start:
                parts.append((stretch, changed(load, start=float(start), end=float(end))))
        return parts

    @property
    def length(self) -> float:
        return float(self.starts[-1]) + self.arches[-1].span

    @cached_property
    def dispersal(self) -> tuple[Array, Array] | None:
        """As for one arch. Over a pier, each side has that of its own arch."""
        bounds = pairwise([-np.inf, *self.middles, np.inf])
        parts = []
        for arch, start, (left, right) in zip(self.arches, self.starts, bounds, strict=True):
            if arch.dispersal is None:
                return None
            x, halves = arch.dispersal
            own = (left < start + x) & (start + x < right)
            parts.append([start + x[own], halves[own]])
        x, halves = np.hstack(parts)
        return x, halves

    def _fitted(self, load: Load, span: float) -> Load:
        if self._is_throughout(load):
            return changed(load, end=span)
        # A load that is on one span alone keeps its x there, if that span is long enough.
        has_place = not self._is_everywhere(load) and max(load.x or 0.0, load.end or 0.0) <= span
        if load.is_force and not has_place and abs(span - self.given.span) > 1e-9 * span:
            remedy = "Spread it over the whole span, or give the spans that carry it the span of [arch]."
            raise InputError(f'a load of the case "{load.case}" has no place on another span', remedy, "viaduct.spans")
        return load

    @cached_property
    def _faces(self) -> Array:
        """By pier, then left or right arch, then intrados or extrados: its end, from the end of that arch's axis."""
        ends = [each.ring.joints(array([0.0, 1.0])) for each in self.arches]
        corners = [np.stack([joints.intrados - joints.points, joints.extrados - joints.points], 1) for joints in ends]
        return array([(left[1], right[0]) for left, right in pairwise(corners)])

    @property
    def skewbacks(self) -> Array:
        """The same, from the middle of the pier's top."""
        return self._faces + xy(self.offsets, 0.0)[:, :, None]

    @cached_property
    def offsets(self) -> Array:
        """For each pier, the x of its two springings from its middle."""
        offsets = array([-0.5, 0.5]) * self.pier.thickness - self._faces[:, :, 0, 0]
        if (lack := float(-np.diff(offsets).min())) > 1e-9 * self.pier.thickness:
            remedy = f"Give at least {self.pier.thickness + lack:.4g}."
            raise InputError("the axes of two arches would cross over the pier", remedy, "viaduct.pier.thickness")
        return offsets

    @cached_property
    def starts(self) -> Array:
        return running_sum(array([each.span for each in self.arches[:-1]]) + np.diff(self.offsets)[:, 0])

    @property
    def middles(self) -> Array:
        """The x of the piers."""
        return self.starts[1:] - self.offsets[:, 1]

    def body(self, index: int) -> Body:
        """From the middle of its top."""
        pier, ((inner, outer), (next_inner, next_outer)) = self.pier, self.skewbacks[index]
        if outer[0] > next_outer[0]:  # the two rings grow together
            share = pier.thickness / (pier.thickness + outer[0] - next_outer[0])
            outer = next_outer = (inner + next_inner + share * (outer - inner + next_outer - next_inner)) / 2
        half = (pier.base_thickness or pier.thickness) / 2
        corners = array([(-half, -pier.height), (half, -pier.height), next_inner, next_outer, outer, inner])
        if pier.height <= -2 * corners[2:, 1].min():
            raise InputError("the pier is no higher than the ring is thick", "Check it.", "viaduct.pier.height")
        arch = self.given.arch
        weight = arch.unit_weight if pier.unit_weight is None else pier.unit_weight
        return Body.of(corners, pier.width or arch.width, weight, pier, self.given.units)

    def flexibility(self, depths: Array) -> Array:
        """A pier's 1/J so far below the springings, times the arch's modulus over its own."""
        pier, arch = self.pier, self.given.arch
        thickness = pier.thickness + ((pier.base_thickness or pier.thickness) - pier.thickness) * depths / pier.height
        inertia = pier.inertia or (pier.width or arch.width) * thickness**3 / 12
        return np.ones_like(depths) / inertia * (arch.modulus / pier.modulus if arch.modulus and pier.modulus else 1)


def _unmoved(load: Load) -> Load:
    """A strain may share its entry with a movement of the loaded span's supports."""
    return changed(load, spread=None, settlement=None) if load.keys & {"spread", "settlement"} else load


def _movements_beside(case: Case, beyond: int) -> list[tuple[Load, float]]:
    """A pier that moves takes both its arches with it. In a spread, each of the two supports moves by half."""
    spread = -case.total("spread") / 2 if abs(beyond) == 1 else 0.0
    settlement = -case.total("settlement") if beyond == 1 else 0.0
    return [(Load(spread=spread, settlement=settlement), 1.0)] if spread or settlement else []


def _resultant(load: Load) -> tuple[float, float]:
    """The weight of a load, and its x."""
    down = load.down or 0.0
    if load.start is None or load.end is None:
        return down, load.x or 0.0
    return down * (load.end - load.start), (load.start + load.end) / 2
