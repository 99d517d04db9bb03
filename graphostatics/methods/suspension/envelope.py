"""The extreme moments of a suspension bridge's girder. Its loads do not add up, so each extreme is solved whole.

The lines about the permanent load say which cases act and where the traffic stands. The traffic is then set again on
the line about that very state.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array
from graphostatics.methods.arch.envelope import Envelope, traffic_of
from graphostatics.methods.loads.arrangement import Arrangement, Effects, Extremes, both_extremes
from graphostatics.methods.suspension.deflection_theory import CableState, cable_state
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, Position
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.situations import Situation
from graphostatics.structures.suspension import SuspensionBridge


class WholeEnvelope(Envelope, frozen=True, eq=False):
    extremes: Array
    own_lines: Sequence[InfluenceLine]

    @cached_property
    def values(self) -> Array:
        return self.extremes

    def line(self, index: int, column: int) -> InfluenceLine:
        return self.own_lines[2 * index + column]


class _Extreme(Struct, frozen=True, eq=False):
    moment: float
    line: InfluenceLine
    position: Position


def state_under(bridge: SuspensionBridge, moving_load: MovingLoad | None, arrangement: Arrangement) -> CableState:
    first, last = bridge.ends
    return cable_state(
        bridge, bridge.combined("", arrangement.factors) + traffic_of(arrangement, moving_load, last, first)
    )


def estimates(
    bridge: SuspensionBridge, moving_load: MovingLoad | None, situation: Situation, x: Array
) -> tuple[Extremes, Extremes]:
    """The greatest and the least moments that the loads would add to the permanent ones, if they did add up."""
    permanent = cable_state(bridge, bridge.combined("", situation.always))
    before = permanent.lines(x)[0]
    added = {}
    for name, factor in (each for group in situation.groups for each in group.items()):
        if name != TRAFFIC and factor:
            after = cable_state(bridge, bridge.combined(name, {**situation.always, name: factor})).lines(x)[0]
            added[name] = (after - before)[:, None] / factor
    effects = Effects((len(x), 1), added, moving_load, lambda place: [permanent.moment_line(float(x[place]))])
    return both_extremes(effects, situation)


def whole_envelope(bridge: SuspensionBridge, moving_load: MovingLoad, situation: Situation, x: Array) -> WholeEnvelope:
    both = estimates(bridge, moving_load, situation, x)
    found = [
        _solved(bridge, moving_load, each.arrangement(row), at, column)
        for row, at in enumerate(x.tolist())
        for column, each in enumerate(both)
    ]
    lines = [each.line for each in found]
    positions = [(greatest.position, least.position) for greatest, least in zip(found[::2], found[1::2], strict=True)]
    return WholeEnvelope(
        moving_load, lines[::2], positions, array([each.moment for each in found]).reshape(-1, 2), lines
    )


def _solved(
    bridge: SuspensionBridge, moving_load: MovingLoad, arrangement: Arrangement, at: float, column: int
) -> _Extreme:
    state = state_under(bridge, moving_load, arrangement)
    line = state.moment_line(at)
    better = moving_load.worst(line)[column]
    moment = float(state.lines(np.array([at]))[0][0])
    if arrangement.position:
        # The stretches move so little that the line itself gives what they add.
        moment += arrangement.factors[TRAFFIC] * (
            moving_load.effect(line, better) - moving_load.effect(line, arrangement.position)
        )
    return _Extreme(moment, line, better)
