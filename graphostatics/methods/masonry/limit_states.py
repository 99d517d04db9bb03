"""The limit analysis of a ring under every arrangement of the loads (the safe theorem).

Its results do not add up as elastic effects do. So each choice of the load cases is analysed on its own, and the worst
is kept. Restraints, such as temperature and moving supports, play no part in limit analysis.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.collapse import Collapse, collapse
from graphostatics.methods.masonry.limit_lines import least_friction, least_thickness_share
from graphostatics.methods.masonry.linear_program import ThrustLineProgram
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import TRAFFIC, Case
from graphostatics.structures.loads.situations import Factors, Situation

CollapseKey: TypeAlias = tuple[frozenset[tuple[str, float]], float | None]  # the standing cases, and the friction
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
    """The checks of one ring. Each gives the result of its worst arrangement.

    `case_of` gives the loads that some factors put on this ring. The situations choose among forces alone.
    """

    def __init__(self, bridge: ArchBridge, moving_load: MovingLoad | None, case_of: Callable[[Factors], Case]) -> None:
        self.bridge = bridge
        self.moving_load = moving_load
        self._case_of = case_of
        self._collapses: dict[CollapseKey, Collapse | None] = {}

    def thickness(self, situations: Sequence[Situation]) -> LimitResult:
        """Without traffic. The utilisation is the least share of the ring's thickness that holds a line."""

        def stays_within(program: ThrustLineProgram, utilisation: float) -> bool:
            return program.fits(thickness_share=utilisation)

        return self._worst_without_traffic(situations, least_thickness_share, stays_within)

    def sliding(self, situations: Sequence[Situation], friction: float) -> LimitResult:
        """Without traffic. The utilisation is the least friction that a line needs, over that which there is."""

        def utilisation_of(program: ThrustLineProgram) -> float:
            return least_friction(program, first_guess=friction) / friction

        def stays_within(program: ThrustLineProgram, utilisation: float) -> bool:
            return program.fits(friction=utilisation * friction)

        return self._worst_without_traffic(situations, utilisation_of, stays_within)

    def collapse(self, situations: Sequence[Situation], friction: float | None = None) -> LimitResult:
        """The utilisation is the traffic's own factor, over that at which the ring collapses or a joint slides."""
        results = []
        for situation in situations:
            if not situation.traffic:
                continue
            for factors in situation.accompanying_traffic().choices():
                results.append(self._collapse_result(situation, factors, friction))
        greatest = max(result.utilisation for result in results)
        return next(result for result in results if result.utilisation >= greatest * (1 - TIE_TOLERANCE))

    def _worst_without_traffic(
        self,
        situations: Sequence[Situation],
        utilisation_of: Callable[[ThrustLineProgram], float],
        stays_within: Callable[[ThrustLineProgram, float], bool],
    ) -> LimitResult:
        """A utilisation takes many linear programs. `stays_within` takes one, and rules most arrangements out."""
        worst = None
        for situation in situations:
            for factors in situation.without([TRAFFIC]).choices():
                to_beat = worst.utilisation * (1 + TIE_TOLERANCE) if worst else 0.0
                if to_beat == np.inf:
                    continue
                program = ThrustLineProgram(self.bridge, self._case_of(factors))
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
        assert self.moving_load is not None
        key = (frozenset(factors.items()), friction)
        if key not in self._collapses:
            standing = self._case_of(factors)
            stands = ThrustLineProgram(self.bridge, standing).fits(friction=friction)
            self._collapses[key] = collapse(self.bridge, standing, self.moving_load, friction) if stands else None
        return self._collapses[key]
