"""The limit analysis of a ring under every arrangement of the loads. Restraints play no part in it."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.collapse import Collapse, collapse
from graphostatics.methods.masonry.limit_lines import Program, least_friction, least_share
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import TRAFFIC, Case
from graphostatics.structures.loads.situations import Factors, Situation

Key: TypeAlias = tuple[tuple[tuple[str, float], ...], float | None]
TIE = 1e-6


class Reached(Struct, frozen=True, eq=False):
    """How near the worst arrangement comes to a limit."""

    utilisation: float  # infinite where it has no bound
    arrangement: Arrangement
    collapse: Collapse | None = None

    @property
    def factor(self) -> float:
        """On the traffic, at collapse."""
        return self.collapse.factor if self.collapse else 0.0


class LimitStates:
    """`case_of` gives the loads that some factors put on this ring. The situations choose among forces alone."""

    def __init__(self, bridge: ArchBridge, moving_load: MovingLoad | None, case_of: Callable[[Factors], Case]) -> None:
        self.bridge = bridge
        self.moving_load = moving_load
        self._case_of = case_of
        self._collapses: dict[Key, Collapse | None] = {}

    def thickness(self, situations: Sequence[Situation]) -> Reached:
        """Without traffic: the least share of the ring's thickness that holds a line."""
        return self._greatest(situations, least_share, lambda program, share: program.fits(share))

    def friction(self, situations: Sequence[Situation], friction: float) -> Reached:
        """Without traffic: the least friction that a line in the ring needs, over that which there is."""
        return self._greatest(
            situations,
            lambda program: least_friction(program, friction) / friction,
            lambda program, share: program.fits(friction=share * friction),
        )

    def _greatest(
        self,
        situations: Sequence[Situation],
        needed: Callable[[Program], float],
        does_with: Callable[[Program, float], bool],
    ) -> Reached:
        found: list[Reached] = []
        for situation in situations:
            for factors in situation.without([TRAFFIC]).choices():
                program = Program(self.bridge, self._case_of(factors))
                so_far = found[-1].utilisation * (1 + TIE) if found else 0.0
                if so_far == np.inf or (so_far and does_with(program, so_far)):
                    continue
                if (utilisation := needed(program)) >= so_far:
                    found.append(Reached(utilisation, Arrangement(situation.name, factors)))
        return found[-1]

    def collapse(self, situations: Sequence[Situation], friction: float | None = None) -> Reached:
        """The factor that the traffic has, over that at which the ring collapses or, with `friction`, slides."""
        found = []
        for situation in (each for each in situations if each.traffic):
            for factors in situation.beside_traffic().choices():
                each = self._collapse(factors, friction)
                utilisation = situation.traffic / each.factor if each and each.factor else np.inf
                if each is None:
                    found.append(Reached(utilisation, Arrangement(situation.name, factors)))
                else:
                    with_traffic = {**factors, TRAFFIC: situation.traffic}
                    position = each.position if each.factor < np.inf else None
                    found.append(Reached(utilisation, Arrangement(situation.name, with_traffic, position), each))
        worst = max(each.utilisation for each in found)
        return next(each for each in found if each.utilisation >= worst * (1 - TIE))

    def _collapse(self, factors: Factors, friction: float | None) -> Collapse | None:
        """None if the ring does not stand even without the traffic."""
        assert self.moving_load is not None
        key = tuple(sorted(factors.items())), friction
        if key not in self._collapses:
            standing = self._case_of(factors)
            stands = Program(self.bridge, standing).fits(friction=friction)
            self._collapses[key] = collapse(self.bridge, standing, self.moving_load, friction) if stands else None
        return self._collapses[key]
