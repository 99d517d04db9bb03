"""The stiffened suspension bridge by the deflection theory (Hoening).

Cable and girder share each load: 𝔐 = M + H·(Y + y). The cable is thus the funicular of what the girder leaves to it,
and the added pull is that for which this funicular has the cable's length.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, lever_rule, merged
from graphostatics.methods.beam.closing_line import BeamFunicular
from graphostatics.methods.suspension.stiffening_girder import TautGirder
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.suspension import SuspensionBridge

PIECES = 360


class Hanging:
    """One case, to be tried under any added pull."""

    def __init__(self, bridge: SuspensionBridge, case: Case) -> None:
        self.bridge, self.case, self.loads = bridge, case, bridge.vertical_loads(case)
        self.x = bridge.divided(PIECES, self.loads.x[:100], least_per_span=PIECES // 4)
        self._simple = self._beam_moments(self.x)

    def _beam_moments(self, x: Array) -> Array:
        """Of simple spans under the loads, and under a unit load throughout."""
        supports = self.bridge.supports
        span, share = lever_rule(supports, x)
        loaded = BeamFunicular(*self.loads.as_point_loads(merged(x, supports, apart=0.0))).below_chords(x, supports)
        return array([loaded, np.diff(supports)[span] ** 2 * share * (1 - share) / 2])

    def lines(self, added: float, x: Array | None = None) -> tuple[Array, Array]:
        """The girder's moments and the deflections."""
        girder, lift = TautGirder(self.bridge, self.bridge.dead_pull + added), -added * self.bridge.curvature
        simple, x = (self._simple, self.x) if x is None else (self._beam_moments(x), x)
        moments = girder.hinged_moments(x, self.loads, lift)
        down = (simple[0] + lift * simple[1] - moments) / girder.pull
        if not girder.continuous:
            return moments, down
        towers, (bending, sinking) = girder.tower_moments(self.loads, lift), girder.tower_lines(x)
        return moments + bending @ towers, down + sinking @ towers

    def shortfall(self, added: float) -> float:
        """The length that the deflection asks of the cable, less what the cable gives."""
        return self.shortfall_of(self.lines(added)[1], added)

    def shortfall_of(self, down: Array, added: float) -> float:
        asked = self.bridge.curvature * np.trapezoid(down, self.x) + (np.diff(down) ** 2 / np.diff(self.x)).sum() / 2
        return float(asked - self.bridge.cable_give(self.case, added))


class CableState(Struct, frozen=True, eq=False, dict=True):
    hanging: Hanging
    added: float

    @property
    def pull(self) -> float:
        return self.hanging.bridge.dead_pull + self.added

    def lines(self, x: Array | None = None) -> tuple[Array, Array]:
        return self.hanging.lines(self.added, x)

    def _per_pull(self, x: Array) -> Array:
        """How the moments and the deflections change with the pull alone."""
        step = 1e-4 * self.pull
        return (array(self.hanging.lines(self.added + step, x)) - self.hanging.lines(self.added - step, x)) / (2 * step)

    @cached_property
    def pull_line(self) -> InfluenceLine:
        """For a small load on top of this case: the deflection under a change of pull, over the cable's give."""
        step, hanging = 1e-4 * self.pull, self.hanging
        pulls = self.added + step, self.added - step
        more, less = (hanging.lines(added)[1] for added in pulls)
        give = hanging.shortfall_of(more, pulls[0]) - hanging.shortfall_of(less, pulls[1])
        return InfluenceLine(hanging.x, (more - less) / give)

    def moment_line(self, at: float) -> InfluenceLine:
        girder, x, section = (
            TautGirder(self.hanging.bridge, self.pull),
            merged(self.hanging.x, [at], apart=0.0),
            array([at]),
        )
        line = girder.point_moments(section, x)[0] + self._per_pull(section)[0, 0] * self.pull_line(x)
        if girder.continuous:
            line += girder.tower_lines(section)[0][0] @ girder.closing(girder.tower_lines(x)[1].T)
        return InfluenceLine(x, line)

    @property
    def slack_hangers(self) -> Array:
        """The x at which the cable would curve the wrong way."""
        bridge = self.hanging.bridge
        return self.hanging.x[self.lines()[0] / bridge.stiffness < -bridge.curvature]


def cable_state(bridge: SuspensionBridge, case: Case) -> CableState:
    hanging, dead = Hanging(bridge, case), bridge.dead_pull
    added = _root(hanging.shortfall, -0.999 * dead, dead)
    middle = array([bridge.suspension.span / 2])
    if added is None or hanging.lines(added, middle)[1][0] <= -0.9 * bridge.suspension.sag:
        cause = f'under "{case.name or "the traffic"}" the cable goes slack, or loses its sag'
        raise InputError(cause, "Check the loads that act up, the temperature and the dead load.", "loads")
    return CableState(hanging, added)


def _root(shortfall: Callable[[float], float], least: float, size: float) -> float | None:
    """By secants from the dead load's state, never more than halfway to a slack cable."""
    before, value, now = 0.0, shortfall(0.0), 0.02 * size
    for _ in range(60 if value else 0):
        new = shortfall(now)
        if new == value:
            return None
        before, value, now = (
            now,
            new,
            min(max(now - new * (now - before) / (new - value), (now + least) / 2), 2 * now + 2 * size),
        )
        if abs(now - before) < 1e-8 * (size + abs(now)):
            return now if now > 0.999 * least else None
    return None if value else 0.0
