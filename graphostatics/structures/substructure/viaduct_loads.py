"""How a load case, or the traffic, is shared out among the arches and piers of a viaduct.

`bridge` is the arch that the file describes under [arch]; the file's loads count their x on it.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.couples import is_couple_on_hinge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.structures.loads.loading import Loading
from graphostatics.structures.structure import replaced

END_TOLERANCE = 1e-6  # of the span: a load that ends so near the springing reaches it
SPAN_TOLERANCE = 1e-9  # spans that differ by a smaller share are equal


class RowLoads(Struct, frozen=True, eq=False):
    """The loads on a whole row of arches."""

    cases: Sequence[Case]  # on each arch, with x from its left springing
    pier_loads: Array  # downwards, on each pier's top between its two arches
    pier_moments: Array  # of those loads, clockwise about the pier's middle
    placed_on_piers: Sequence[tuple[int, Loading]] = ()  # a pier's index, and forces whose stations are depths

    def __add__(self, other: "RowLoads") -> "RowLoads":
        cases = [first + second for first, second in zip(self.cases, other.cases, strict=True)]
        placed = [*self.placed_on_piers, *other.placed_on_piers]
        return RowLoads(cases, self.pier_loads + other.pier_loads, self.pier_moments + other.pier_moments, placed)

    def __mul__(self, factor: float) -> "RowLoads":
        cases = [case * factor for case in self.cases]
        placed = [(index, forces * factor) for index, forces in self.placed_on_piers]
        return RowLoads(cases, factor * self.pier_loads, factor * self.pier_moments, placed)

    def placed_on(self, pier_index: int) -> Loading:
        return Loading.of([forces for index, forces in self.placed_on_piers if index == pier_index])


def case_on_span(case: Case, bridge: ArchBridge, arch: ArchBridge, spans_from_loaded: int) -> Case:
    """What acts on an arch that lies so many spans to the right of the loaded one."""
    loads = case.loads
    if spans_from_loaded != 0:
        loads = [(_without_movement(load), factor) for load, factor in loads if _acts_on_every_span(load, bridge)]
        loads += _movement_of_shared_pier(case, spans_from_loaded)
    fitted = [(_fitted_to_span(load, bridge, arch), factor) for load, factor in loads]
    return Case(case.name, fitted, case.self_weight_factor)


def load_over_piers(case: Case, bridge: ArchBridge) -> float:
    """Per length: the permanent loads that cover the whole span, and so run on over the piers."""
    total = 0.0
    for load, factor in case.loads:
        if _acts_on_every_span(load, bridge) and _covers_whole_span(load, bridge):
            total -= factor * load.vector[1]
    return total


def traffic_on_row(traffic: Case, springings: Array, left_offsets: Array) -> RowLoads:
    """Shares out traffic whose x counts from the left end of the row.

    `springings` holds the x of both springings of every arch, in order. `left_offsets` holds, for each pier, the x
    of its left springing from its middle.
    """
    pier_count = len(left_offsets)
    arch_loads: list[list[tuple[Load, float]]] = [[] for _ in range(pier_count + 1)]
    pier_loads = np.zeros(pier_count)
    pier_moments = np.zeros(pier_count)
    for whole_load, factor in traffic.loads:
        for stretch, load in _cut_at_springings(whole_load, springings):
            index, is_pier = divmod(stretch, 2)
            if is_pier:
                weight, x = _resultant(load)
                lever_arm = x + left_offsets[index]
                pier_loads[index] += factor * weight
                pier_moments[index] += factor * weight * lever_arm
            else:
                arch_loads[index].append((load, factor))
    cases = [Case(traffic.name, loads) for loads in arch_loads]
    return RowLoads(cases, pier_loads, pier_moments)


def _acts_on_every_span(load: Load, bridge: ArchBridge) -> bool:
    """Strains and permanent forces do; all else acts on the loaded span alone."""
    return load.is_strain or (load.is_force and load.case in bridge.permanent)


def _covers_whole_span(load: Load, bridge: ArchBridge) -> bool:
    return load.start == 0 and abs((load.end or 0) - bridge.span) <= END_TOLERANCE * bridge.span


def _fitted_to_span(load: Load, bridge: ArchBridge, arch: ArchBridge) -> Load:
    """The load as it stands on an arch that may differ from that of [arch]."""
    span = arch.span
    if _covers_whole_span(load, bridge):
        return replaced(load, end=span)
    if arch.datum != bridge.datum:
        load = arch.in_statics(bridge.as_given(load))
    if not load.is_force:
        return load
    # A load that is on one span alone keeps its x there, if that span is long enough.
    places = [x for x in (load.x, load.start, load.end) if x is not None]
    lies_on_span = min(places) >= -SPAN_TOLERANCE * span and max(places) <= span
    keeps_its_x = lies_on_span and not _acts_on_every_span(load, bridge)
    span_differs = abs(span - bridge.span) > SPAN_TOLERANCE * span
    if span_differs and not keeps_its_x:
        whole_span = bridge.datum.quoted_range(0.0, bridge.span)
        remedy = f"Spread it over the whole span, {whole_span}, or give the spans that carry it the span of [arch]."
        raise InputError(f'a load of the case "{load.case}" has no place on another span', remedy, "viaduct.spans")
    if is_couple_on_hinge(load, arch, has_limits=bridge.limits is not None):
        remedy = "Move it a little onto the part of the ring that it turns."
        raise InputError(f'a couple of the case "{load.case}" lies on a hinge of another span', remedy, "viaduct.spans")
    return load


def _without_movement(load: Load) -> Load:
    """A strain may share its entry with a movement of the supports, which belongs to the loaded span alone."""
    if load.stated_keys & {"spread", "settlement"}:
        return replaced(load, spread=None, settlement=None)
    return load


def _movement_of_shared_pier(case: Case, spans_from_loaded: int) -> list[tuple[Load, float]]:
    """What a movement of the loaded span's supports does to a neighbour, which stands on one of the same piers."""
    spread = 0.0
    settlement = 0.0
    if abs(spans_from_loaded) == 1:
        spread = -case.total("spread") / 2  # each of the two supports moves by half
    if spans_from_loaded == 1:
        settlement = -case.total("settlement")  # the support that sinks is this arch's left one
    if not (spread or settlement):
        return []
    return [(Load(spread=spread, settlement=settlement), 1.0)]


def _cut_at_springings(load: Load, springings: Array) -> list[tuple[int, Load]]:
    """The parts of a load, each with the number of its stretch and with x from the start of that stretch.

    The stretches between the springings are arches (even numbers) and piers (odd numbers) in turn.
    """
    if load.x is not None:
        stretch = int(np.searchsorted(springings[1:-1], load.x))
        return [(stretch, replaced(load, x=load.x - float(springings[stretch])))]
    parts = []
    for stretch, (left, right) in enumerate(pairwise(springings.tolist())):
        start, end = np.clip(array([load.start, load.end]), left, max(left, right)) - left
        if end > start:
            parts.append((stretch, replaced(load, start=float(start), end=float(end))))
    return parts


def _resultant(load: Load) -> tuple[float, float]:
    """The weight of a point load or a spread load, and its x."""
    down = -load.vector[1]
    if load.start is None or load.end is None:
        return down, load.x or 0.0
    weight = down * (load.end - load.start)
    middle = (load.start + load.end) / 2
    return weight, middle
