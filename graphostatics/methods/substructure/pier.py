"""A pier under the two arches of a viaduct (Melan, Abb. 193). Its origin is the middle of its top."""

from msgspec import Struct

from graphostatics.geometry.funicular import Resultant
from graphostatics.geometry.plane import array, xy
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.substructure.body_loads import Action
from graphostatics.methods.substructure.courses import Carried, Courses, force_of
from graphostatics.methods.substructure.stability import arch_action
from graphostatics.methods.substructure.viaduct import RowOfArches, RowState
from graphostatics.structures.substructure.viaduct import EXTRADOS, INTRADOS


class Pier(Struct, frozen=True, eq=False):
    arches: RowOfArches
    index: int
    courses: Courses

    def from_arch(self, side: int, line: ThrustLine) -> list[Action]:
        """From that at its left (0) or at its right (1)."""
        row = self.arches.row
        force = line.reaction * -1 if side else line.last_side
        top = xy(row.pier_middles[self.index] - row.arch_starts[self.index + side], 0.0)
        moved = Resultant(force.vector, float(force.about(top)))
        return arch_action("K" + "₁₂"[side], moved, xy(row.springing_offsets[self.index, side], 0.0))

    def actions(self, state: RowState) -> list[Action]:
        """Both arches, the fill between their backs, and the loads that stand over the pier."""
        row = self.arches.row
        left, right = state.lines[self.index : self.index + 2]
        actions = self.from_arch(0, left) + self.from_arch(1, right)
        backs = row.skewback_ends(self.index, EXTRADOS)
        if row.given.fill and backs[1, 0] > backs[0, 0]:
            (per_width,), (centroid,) = row.given.fill.strips(backs, row.given.road(array([row.given.span, 0.0])))
            if weight := per_width * self.courses.body.width * left.case.weight:
                actions.append(Action(0, "E", centroid, xy(0.0, -weight)))
        load = state.loads.pier_loads[self.index]
        moment = state.loads.pier_moments[self.index]
        if load:
            actions.append(Action(0, "P ", xy(moment / load, backs[:, 1].max()), xy(0.0, -load)))
        return actions

    @property
    def carried(self) -> Carried:
        cases = {name: force_of(self.actions(state)) for name, state in self.arches.states.items()}
        return Carried(cases, self.arches.moving_load, self.arches.pier_influence_lines(self.index))


def pier_of(arches: RowOfArches, index: int) -> Pier:
    row = arches.row
    return Pier(
        arches,
        index,
        Courses(row.pier_body(index), None, row.skewback_ends(index, INTRADOS), row.given.masonry_strength),
    )
