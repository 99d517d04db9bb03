"""The limit analysis of a ring or a row under every arrangement of the loads (the safe theorem).

Its results do not add up as elastic effects do. So each choice of the load cases is analysed on its own, and the worst
is kept. Restraints, such as temperature and moving supports, play no part in limit analysis.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import array
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.collapse import Collapse, collapse
from graphostatics.methods.masonry.least_masonry import StandingProgram
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.peaks import most_utilised
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.progress import tracked
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.situations import Factors, Situation

if TYPE_CHECKING:
    from graphostatics.structures.substructure.viaduct import RowLayout

CollapseKey: TypeAlias = tuple[frozenset[tuple[str, float]], float | None]  # the standing cases, and the friction
MOST_PROGRAMS_KEPT = 4
TIE_TOLERANCE = 1e-6  # of arrangements whose utilisations differ by less than this share, the first is named


class LimitResult(Struct, frozen=True, eq=False):
    """How near an arrangement of the loads brings the ring to a limit."""

    utilisation: float  # 1 at the limit; infinite where it has no bound
    arrangement: Arrangement
    collapse: Collapse | None = None  # only of that check, and only if the ring stands without the traffic

    @property
    def collapse_factor(self) -> float:
        """The factor on the traffic at collapse."""
        return self.collapse.factor if self.collapse else 0.0


class LimitStates:
    """The checks of one ring, or of a whole row. Each gives the result of its worst arrangement.

    `stonework_under` gives it under the cases that have some factors. The situations choose among forces alone.
    `friction` is that with which the collapse will be asked for too.
    """

    def __init__(
        self,
        stonework_under: Callable[[Factors], Stonework],
        moving_load: MovingLoad | None,
        friction: float | None = None,
    ) -> None:
        self.friction = friction
        self.stonework_under = stonework_under
        self.moving_load = moving_load
        self._collapses: dict[CollapseKey, Collapse | None] = {}
        self._programs: dict[frozenset[tuple[str, float]], StandingProgram] = {}

    @classmethod
    def of_ring(cls, bridge: ArchBridge, moving_load: MovingLoad | None) -> "LimitStates":
        friction = bridge.limits.friction if bridge.limits else None
        return cls(lambda factors: Stonework.of_ring(bridge, bridge.combined("", factors)), moving_load, friction)

    @classmethod
    def of_row(cls, row: "RowLayout", moving_load: MovingLoad | None) -> "LimitStates":
        friction = row.bridge.limits.friction if row.bridge.limits else None
        return cls(lambda factors: Stonework.of_row(row, row.bridge.combined("", factors)), moving_load, friction)

    def program_under(self, factors: Factors) -> StandingProgram:
        """Without traffic. The first few are kept, since every check asks for them again."""
        key = frozenset(factors.items())
        program = self._programs.get(key) or StandingProgram(self.stonework_under(factors))
        if len(self._programs) < MOST_PROGRAMS_KEPT:
            self._programs[key] = program
        return program

    def thickness(self, situations: Sequence[Situation]) -> LimitResult:
        """Without traffic. The utilisation is the least share of the ring's thickness that holds a line."""

        def stays_within(program: StandingProgram, utilisation: float) -> bool:
            return program.fits(thickness_share=utilisation)

        return self._worst_without_traffic(situations, lambda program: program.least_thickness_share, stays_within)

    def sliding(self, situations: Sequence[Situation], friction: float) -> LimitResult:
        """Without traffic. The utilisation is the least friction that a line needs, over that which there is."""

        def utilisation_of(program: StandingProgram) -> float:
            return program.least_friction(first_guess=friction) / friction

        def stays_within(program: StandingProgram, utilisation: float) -> bool:
            return program.fits(friction=utilisation * friction)

        return self._worst_without_traffic(situations, utilisation_of, stays_within)

    def collapse(self, situations: Sequence[Situation], friction: float | None = None) -> LimitResult:
        """The utilisation is the traffic's own factor, over that at which the ring collapses or a joint slides."""
        results = []
        for situation in situations:
            if not situation.traffic:
                continue
            for factors in tracked(situation.accompanying_traffic().choices(), "Trying the cases"):
                results.append(self._collapse_result(situation, factors, friction))
        return results[most_utilised(array([result.utilisation for result in results]), TIE_TOLERANCE)]

    def is_crushed(self, factors: Factors) -> bool:
        """Whether these loads alone break the masonry, though rigid stone would carry them."""
        program = self.program_under(factors)
        return not program.fits() and StandingProgram(program.assembly.stonework.rigid()).fits()

    def _worst_without_traffic(
        self,
        situations: Sequence[Situation],
        utilisation_of: Callable[[StandingProgram], float],
        stays_within: Callable[[StandingProgram, float], bool],
    ) -> LimitResult:
        """A utilisation takes many linear programs. `stays_within` takes one, and rules most arrangements out."""
        worst = None
        for situation in situations:
            for factors in tracked(situation.without([TRAFFIC]).choices(), "Trying the cases"):
                to_beat = worst.utilisation * (1 + TIE_TOLERANCE) if worst else 0.0
                if to_beat == np.inf:
                    continue
                program = self.program_under(factors)
                if to_beat and stays_within(program, to_beat):
                    continue
                utilisation = utilisation_of(program)
                if utilisation >= to_beat:
                    worst = LimitResult(utilisation, Arrangement(situation.name, factors))
        assert worst is not None
        return worst

    def _collapse_result(self, situation: Situation, factors: Factors, friction: float | None) -> LimitResult:
        """With one choice of the situation's cases standing on the arch, at these `factors`."""
        under_traffic = self._collapse_under(factors, friction)
        if under_traffic is None:  # it falls before any traffic comes
            return LimitResult(np.inf, Arrangement(situation.name, factors))
        utilisation = situation.traffic / under_traffic.factor if under_traffic.factor else np.inf
        with_traffic = {**factors, TRAFFIC: situation.traffic}
        position = under_traffic.position if under_traffic.factor < np.inf else None
        return LimitResult(utilisation, Arrangement(situation.name, with_traffic, position), under_traffic)

    def _collapse_under(self, factors: Factors, friction: float | None) -> Collapse | None:
        """None if the ring does not stand even without the traffic. Each is found once, for it takes long."""
        key = (frozenset(factors.items()), friction)
        if key not in self._collapses:
            self._collapses[key] = self._find_collapse(factors, friction)
        return self._collapses[key]

    def _find_collapse(self, factors: Factors, friction: float | None) -> Collapse | None:
        assert self.moving_load is not None
        if friction is None and self.friction:
            # Friction lowers the factor of no position but one that slides. If the worst does not, it stays the worst.
            with_friction = self._collapse_under(factors, self.friction)
            if with_friction and with_friction.state and not with_friction.slides:
                return with_friction
        program = self.program_under(factors)
        if not program.fits(friction=friction):
            return None
        return collapse(program.assembly.stonework, self.moving_load, friction)
