"""A viaduct whose arches stand on temporary hinges, which are closed in all spans together.

Until then the piers move without adding any force to an arch. The later loads act on the row as it is finished.
"""

from functools import cached_property

from graphostatics.methods.member.elastic_weights import elastic_weights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.substructure.viaduct import RowOfArches, RowState
from graphostatics.structures.substructure.viaduct_loads import RowLoads
from graphostatics.structures.substructure.viaduct_stages import StagedLayout, StagedLoads


class StagedRow(RowOfArches):
    row: StagedLayout

    @cached_property
    def _on_hinges(self) -> RowOfArches:
        row = self.row.on_hinges
        weights = {arch: elastic_weights(arch) for arch in set(row.arches)}
        return RowOfArches(row, [weights[arch] for arch in row.arches])

    def state(self, name: str, loads: RowLoads) -> RowState:
        if not isinstance(loads, StagedLoads):  # they do not tell their stage, so they come later
            return super().state(name, loads)
        first = self._on_hinges.state(name, loads.on_hinges)
        later = super().state(name, loads.later)
        firm_lines = []
        lines = []
        for index, (arch, case) in enumerate(zip(self.row.arches, loads.cases, strict=True)):
            on_hinges = first.lines[index].reaction
            firm_lines.append(ThrustLine(arch, case, on_hinges + later.firm_lines[index].reaction, {}))
            lines.append(ThrustLine(arch, case, on_hinges + later.lines[index].reaction, {}))
        return RowState(name, loads, firm_lines, lines, first.sways + later.sways, first.rotations + later.rotations)
