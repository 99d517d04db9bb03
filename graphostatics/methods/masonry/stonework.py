"""What limit analysis is applied to: one ring or a row of rings on piers, under the loads that stand on it.

A *place* names a point along it. Ring i reaches from the place 2·i to 2·i + 1, as its stations do from 0 to 1, and the
top of a pier from there to the next ring.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.substructure.viaduct_loads import RowLoads

if TYPE_CHECKING:
    from graphostatics.structures.substructure.viaduct import RowLayout

PLACES_PER_SPAN = 2  # a ring, and the pier at its right


class Stonework(Struct, frozen=True, eq=False, dict=True):
    arches: Sequence[ArchBridge]
    standing: RowLoads
    strength: float | None  # in compression; None for stone that does not crush
    row: "RowLayout | None" = None

    @classmethod
    def of_ring(cls, bridge: ArchBridge, standing: Case, strength: float | None = None) -> "Stonework":
        """On firm springings. The strength is that of the bridge's own [limits], unless one is given."""
        if strength is None and bridge.limits:
            strength = bridge.limits.strength
        return cls([bridge], _on_one_ring(standing), strength)

    @classmethod
    def of_row(cls, row: "RowLayout", standing: Case) -> "Stonework":
        strength = row.bridge.limits.strength if row.bridge.limits else None
        return cls(row.arches, row.loads(standing), strength, row)

    def rigid(self) -> "Stonework":
        """The same in stone that does not crush."""
        return Stonework(self.arches, self.standing, None, self.row)

    @property
    def starts(self) -> Array:
        """The x of each ring's left springing."""
        return self.row.arch_starts if self.row else np.zeros(1)

    @property
    def length(self) -> float:
        """From the first springing to the last."""
        return self.row.length if self.row else self.arches[0].span

    @property
    def is_bare_rigid_ring(self) -> bool:
        """One ring that neither crushes nor has the fill's help. Any other needs a linear program for each position."""
        fill = self.arches[0].fill
        return not (self.row or self.strength or (fill and fill.passive))

    @cached_property
    def is_symmetric(self) -> bool:
        """True only where the file shows plainly that the masonry and its standing load are their own mirror image."""
        tables = [repr(table) for table in self.row.viaduct.span_tables] if self.row else []
        rings = zip(self.arches, self.standing.cases, strict=True)
        return tables == tables[::-1] and all(_is_symmetric(arch, case, self.standing.cases[0]) for arch, case in rings)

    def traffic_loads(self, traffic: Case) -> RowLoads:
        """What traffic that has been placed puts on each ring and pier."""
        return self.row.traffic_loads(traffic) if self.row else _on_one_ring(traffic)

    def stations_on(self, index: int, places: Array) -> Array:
        """Of those places that lie on one ring."""
        stations = places - PLACES_PER_SPAN * index
        return stations[(stations >= 0) & (stations <= 1)]

    def x_at(self, places: Array) -> Array:
        """Of places that rise, on the axis of a ring or on the top of a pier."""
        starts = self.starts
        springings = np.column_stack([starts, starts + [arch.span for arch in self.arches]]).ravel()
        x = np.interp(places, np.arange(len(springings)), springings)
        for index, arch in enumerate(self.arches):
            stations = places - PLACES_PER_SPAN * index
            is_on_ring = (stations >= 0) & (stations <= 1)
            if is_on_ring.any():
                x[is_on_ring] = starts[index] + arch.axis.point(stations[is_on_ring])[:, 0]
        return x


def _is_symmetric(bridge: ArchBridge, standing: Case, on_first_span: Case) -> bool:
    arch = bridge.arch
    may_differ_by_side = arch.points or arch.lost_mortar or bridge.panel_points is not None
    if may_differ_by_side or standing.placed_forces or (bridge.fill and bridge.fill.slope):
        return False
    forces = [load for load, _ in standing.loads if load.is_force]
    cover_the_span = all(load.start == 0 and load.end == bridge.span and not load.right for load in forces)
    are_uniform = not any(load.varying_keys for load in forces)
    is_on_every_span = len(forces) == sum(load.is_force for load, _ in on_first_span.loads)
    return cover_the_span and are_uniform and is_on_every_span and bridge.is_symmetric


def _on_one_ring(case: Case) -> RowLoads:
    return RowLoads([case], pier_loads=np.empty(0), pier_moments=np.empty(0))
