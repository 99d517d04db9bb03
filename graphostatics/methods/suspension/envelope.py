"""The extreme moments of a suspension bridge's girder, by the deflection theory.

The effects of its loads do not add up, so each extreme is found in three steps:

1. The influence line about the permanent load says which cases act, and where the traffic stands.
2. The bridge is solved under all those loads together.
3. The traffic is placed again, on the influence line about that very state, and the moment is corrected.
"""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import Array, array
from graphostatics.methods.loads.arrangement import Arrangement, Extremes, LoadEffects, both_extremes, loads_in
from graphostatics.methods.suspension.deflection_theory import CableState, cable_state
from graphostatics.methods.suspension.shear import shears_beside
from graphostatics.methods.traffic.companions import greatest_in_size, mirrored_signs
from graphostatics.methods.traffic.envelope import GREATEST, LEAST, Envelope, factored_traffic_case
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.methods.traffic.search import worst_position
from graphostatics.progress import tracked
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.situations import Situation
from graphostatics.structures.suspension import SuspensionBridge


class ExtremeMoment(Struct, frozen=True, eq=False):
    """The greatest or the least moment at one section."""

    moment: float
    line: InfluenceLine  # about the state that gives it
    position: Position  # of the traffic
    loads: Arrangement  # that give it; without the traffic, if that adds nothing


class NonlinearEnvelope(Envelope, frozen=True, eq=False):
    """An envelope whose every extreme was solved on its own, and has its own influence line."""

    extremes: Sequence[tuple[ExtremeMoment, ExtremeMoment]]  # the greatest and the least at each section

    @cached_property
    def values(self) -> Array:
        return array([(greatest.moment, least.moment) for greatest, least in self.extremes]).reshape(-1, 2)

    def line(self, index: int, column: int) -> InfluenceLine:
        return self.extremes[index][column].line


def state_under(bridge: SuspensionBridge, moving_load: MovingLoad | None, arrangement: Arrangement) -> CableState:
    """The bridge under the arrangement's cases and traffic together."""
    left_end, right_end = bridge.ends
    cases = bridge.combined("", arrangement.factors)
    traffic = factored_traffic_case(arrangement, moving_load, right_end, left_end)
    return cable_state(bridge, cases + traffic)


def is_mirrored(bridge: SuspensionBridge, moving_load: MovingLoad | None, situation: Situation) -> bool:
    """Whether the extremes are sure to be the same in both halves: the bridge is symmetric, and no load has a place."""
    if moving_load and not moving_load.always_moves:
        return False
    cases = bridge.combined("", dict.fromkeys(loads_in(situation), 1.0))
    return not len(bridge.vertical_loads(cases).edges)


class LinearisedBridge:
    """The bridge in one situation, as if what the loads add to the permanent state added up."""

    def __init__(self, bridge: SuspensionBridge, moving_load: MovingLoad | None, situation: Situation) -> None:
        self.situation = situation
        self.permanent = cable_state(bridge, bridge.combined("", situation.always))
        self._moving_load = moving_load
        self._with_case: dict[str, tuple[CableState, float]] = {}  # with the case's factor
        for group in situation.groups:
            for name, factor in group.items():
                if name != TRAFFIC and factor:
                    state = cable_state(bridge, bridge.combined(name, {**situation.always, name: factor}))
                    self._with_case[name] = (state, factor)

    def _added_by_cases(self, effect_of: Callable[[CableState], Array]) -> dict[str, Array]:
        """By each, for a factor of 1. As a column."""
        permanent = effect_of(self.permanent)
        cases = self._with_case.items()
        return {name: (effect_of(state) - permanent)[:, None] / factor for name, (state, factor) in cases}

    def added_pull(self) -> LoadEffects:
        cases = self._added_by_cases(lambda state: array([state.H]))
        return LoadEffects((1, 1), cases, self._moving_load, lambda _place: [self.permanent.H_line])

    def added_moments(self, x: Array) -> tuple[Extremes, Extremes]:
        """The greatest and the least."""
        cases = self._added_by_cases(lambda state: state.moments(x))
        line_at = self.permanent.moment_lines(x)
        effects = LoadEffects((len(x), 1), cases, self._moving_load, lambda place: [line_at(place)])
        return both_extremes(effects, self.situation)


class ExtremeMoments:
    """Those of one situation, at any sections. Each is solved once, and only when it is asked for."""

    def __init__(self, bridge: SuspensionBridge, moving_load: MovingLoad, situation: Situation) -> None:
        self._bridge = bridge
        self._moving_load = moving_load
        self._linearised = LinearisedBridge(bridge, moving_load, situation)
        self._solved: dict[tuple[float, int], ExtremeMoment] = {}  # by section and column

    def _solve(self, x: Array, *columns: int) -> None:
        sections = [section for section in x.tolist() if any((section, each) not in self._solved for each in columns)]
        if not sections:
            return
        estimates = self._linearised.added_moments(array(sections))
        for row, section in enumerate(tracked(sections, "Placing the traffic")):
            for column in columns:
                if (section, column) not in self._solved:
                    arrangement = estimates[column].arrangement(row)
                    extreme = _extreme_moment(self._bridge, self._moving_load, arrangement, section, column)
                    self._solved[section, column] = extreme

    def in_column(self, column: int, x: Array) -> Array:
        """The GREATEST or the LEAST alone."""
        self._solve(x, column)
        return array([self._solved[section, column].moment for section in x.tolist()])

    def state(self, section: float, column: int) -> CableState:
        """The bridge under the loads that give one extreme, with the traffic where step 3 has put it."""
        self._solve(array([section]), column)
        return state_under(self._bridge, self._moving_load, self._solved[section, column].loads)

    def shears(self, x: Array, column: int) -> Array:
        """Those that go with the GREATEST or the LEAST moments, each on the side where it is greater in size."""
        by_side = (
            array([shears_beside(self.state(section, column), section) for section in x.tolist()]).reshape(-1, 2).T
        )
        return by_side[greatest_in_size(by_side, mirrored_signs(x, self._bridge.ends)), np.arange(len(x))]

    def envelope(self, x: Array) -> NonlinearEnvelope:
        self._solve(x, GREATEST, LEAST)
        extremes = [(self._solved[section, GREATEST], self._solved[section, LEAST]) for section in x.tolist()]
        lines = [greatest.line for greatest, _ in extremes]
        positions = [(greatest.position, least.position) for greatest, least in extremes]
        return NonlinearEnvelope(self._moving_load, lines, positions, extremes)


def _extreme_moment(
    bridge: SuspensionBridge, moving_load: MovingLoad, arrangement: Arrangement, section: float, column: int
) -> ExtremeMoment:
    """If step 3 finds another vehicle to be worse, the bridge is solved under that one too."""
    first = _corrected_moment(bridge, moving_load, arrangement, section, column)
    if arrangement.position is None or first.position.vehicle == arrangement.position.vehicle:
        return first
    under_other = structs.replace(arrangement, position=first.position)
    return _corrected_moment(bridge, moving_load, under_other, section, column)


def _corrected_moment(
    bridge: SuspensionBridge, moving_load: MovingLoad, arrangement: Arrangement, section: float, column: int
) -> ExtremeMoment:
    """Steps 2 and 3."""
    state = state_under(bridge, moving_load, arrangement)
    line = state.moment_line(section)
    position = worst_position(moving_load, line, sign=1 if column == GREATEST else -1)
    moment = state.moment(section)
    if arrangement.position:
        # The traffic moves so little that the influence line itself gives what that adds.
        gain = moving_load.effect(line, position) - moving_load.effect(line, arrangement.position)
        moment += arrangement.factors[TRAFFIC] * gain
        arrangement = structs.replace(arrangement, position=position)
    return ExtremeMoment(moment, line, position, arrangement)
