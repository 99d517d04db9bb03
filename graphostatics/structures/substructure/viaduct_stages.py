"""A viaduct whose arches have temporary hinges, and its loads before and after those are closed."""

from functools import cached_property

from msgspec import structs

from graphostatics.structures.arch.stage import on_three_hinges, split_at_closing
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.substructure.viaduct import RowLayout
from graphostatics.structures.substructure.viaduct_loads import RowLoads


class StagedLoads(RowLoads, frozen=True, eq=False, kw_only=True):
    """All the loads, and the two parts that they are made of."""

    on_hinges: RowLoads
    later: RowLoads

    def __add__(self, other: RowLoads) -> "StagedLoads":
        """Loads that do not tell their stage, as the traffic does not, come later."""
        whole = structs.astuple(super().__add__(other))
        if isinstance(other, StagedLoads):
            return StagedLoads(*whole, on_hinges=self.on_hinges + other.on_hinges, later=self.later + other.later)
        return StagedLoads(*whole, on_hinges=self.on_hinges, later=self.later + other)

    def __mul__(self, factor: float) -> "StagedLoads":
        whole = structs.astuple(super().__mul__(factor))
        return StagedLoads(*whole, on_hinges=self.on_hinges * factor, later=self.later * factor)


class StagedLayout(RowLayout, frozen=True, eq=False, dict=True):
    @cached_property
    def on_hinges(self) -> RowLayout:
        """The same row of three-hinged arches."""
        return RowLayout(on_three_hinges(self.bridge), self.viaduct)

    def loads(self, case: Case) -> StagedLoads:
        on_hinges, later = split_at_closing(self.bridge, case)
        whole = structs.astuple(super().loads(case))
        return StagedLoads(*whole, on_hinges=super().loads(on_hinges), later=super().loads(later))
