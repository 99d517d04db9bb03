"""The factor on the traffic at which four hinges make the arch a mechanism, and the worst position."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, merged, running_sum
from graphostatics.methods.envelope import as_case
from graphostatics.methods.influence_line import InfluenceLine
from graphostatics.methods.limits import JOINTS, Hinge, LimitLine, Program
from graphostatics.methods.traffic import Position, Road
from graphostatics.structures.arch_bridge import ArchBridge
from graphostatics.structures.loads import Case

SCOUTING = 96  # joints, while the position is sought
STEPS = 24  # positions a span


class Trial(Struct, frozen=True, eq=False):
    position: Position
    factor: float  # infinite where straight lines in the ring carry any load
    program: Program
    values: Array


class Collapse(Struct, frozen=True, eq=False):
    factor: float
    position: Position
    limit: LimitLine
    turns: Array  # of each hinge, sagging
    tried: Array  # the factor against the x of the train's middle, as (n, 2)


class _Search:
    def __init__(self, bridge: ArchBridge, standing: Case, road: Road, friction: float | None) -> None:
        self.bridge, self.standing, self.road, self.friction = bridge, standing, road, friction

    def trial(self, axles: Array, stretches: Array, joints: int = SCOUTING, rounds: int = 4) -> Trial:
        """The uniform load is moved to where the mechanism sinks, until that no longer lowers the factor."""
        position = self.road.position(axles, stretches, np.ones(len(axles), bool))
        program = Program(self.bridge, self.standing, as_case(self.road, position, self.bridge.span), joints)
        found = program.optimum([0, 0, 0, -1], program.rows(friction=self.friction), (0, None))
        if found.status:
            return Trial(position, 0.0 if found.status == 2 else np.inf, program, np.zeros(4))
        trial = Trial(position, float(found.x[3] * program.sizes[1] / program.sizes[0]), program, found.x)
        if rounds and position.uniform:
            sinking = self._sinking(program, found.weights, found.eqlin.marginals).stretches(1)
            if (
                sinking.shape != stretches.shape
                or np.abs(sinking - stretches).max(initial=0) > self.bridge.span / joints
            ):
                return min(trial, self.trial(axles, sinking, joints, rounds - 1), key=_factor)
        return trial

    def _sinking(self, program: Program, weights: Array, built: Array) -> InfluenceLine:
        """The program's dual is the mechanism. Its line says how much a unit load at each x does for it."""
        joints, count, span = program.joints, len(program.stations), self.bridge.span
        outer, inner, *slides = weights.reshape(-1, count)
        turns = outer / program.faces[0] - inner / program.faces[1]
        turns[program.built] -= built
        pressing = outer + inner + (self.friction or 0) * sum(slides)
        x, (cosine, sine) = joints.points[:, 0], joints.tangents.T
        constant = -turns * x / span + pressing * sine - ((slides[0] - slides[1]) * cosine if slides else 0)
        # A load acts on the joints to its right.
        slope, level = (running_sum(each[::-1])[-2::-1] for each in (turns / span, constant))
        line = InfluenceLine(x, slope * x + level)
        return line if self.bridge.bearers is None else line.through(self.bridge.bearers)

    def starts(self, middle: float | None) -> list[Array]:
        """Stretches to begin with: around the train, or the usual patterns."""
        patterns = [[(0, 0.45)], [(0.55, 1)], [(0.35, 0.65)], [(0, 0.3), (0.7, 1)]]
        if middle is not None:
            patterns = [patterns[0 if middle < 0.45 else 1 if middle > 0.55 else 2]]
        return [array(each) * self.bridge.span for each in patterns]

    def run(self, offsets: Array) -> list[tuple[float, Trial]]:
        """Along the span in one direction, and then more closely around each hollow."""
        span, half = self.bridge.span, float(np.ptp(offsets)) / 2
        places = np.linspace(-half, span + half, min(round(STEPS * (1 + 2 * half / span)), 10 * STEPS) + 1)
        # Each of the heaviest axles also stands on each column, where the factor has a kink.
        heavy = offsets[np.argsort(-self.road.train.axles, kind="stable")[:4]]
        bearers = () if self.bridge.bearers is None else (self.bridge.bearers[:30, None] - heavy).ravel()
        places = merged(places[1:-1], bearers)
        trials = {x: self.trial(x + offsets, self.starts(x / span)[0], rounds=1) for x in places.tolist()}
        factors = array([_factor(each) for each in trials.values()])
        padded, edges = np.pad(factors, 1, constant_values=np.inf), np.concatenate([[-half], places, [span + half]])
        hollows = np.flatnonzero((factors <= padded[:-2]) & (factors <= padded[2:]) & (factors < 1.15 * factors.min()))
        for index in hollows[np.argsort(factors[hollows], kind="stable")][:3]:
            best, step = float(places[index]), float(np.diff(edges[index : index + 3]).max())
            for _ in range(5):
                step, stretches = step / 2, trials[best].position.stretches
                trials |= {x: self.trial(x + offsets, stretches, 2 * SCOUTING, 1) for x in (best - step, best + step)}
                best = min((best, best - step, best + step), key=lambda x: _factor(trials[x]))
        return sorted(trials.items(), key=lambda each: each[0])


def _factor(trial: Trial) -> float:
    return float(f"{trial.factor:.6g}")  # of two mirrored positions the first always wins


def collapse(bridge: ArchBridge, standing: Case, road: Road, friction: float | None = None) -> Collapse | None:
    """None if no factor is too great. The standing load alone must have a line that fits."""
    search, train = _Search(bridge, standing, road, friction), road.train
    offsets = train.offsets - train.offsets.max(initial=0) / 2
    alike = np.allclose(offsets, -offsets[::-1]) and np.array_equal(train.axles, train.axles[::-1])
    runs = [search.run(way * offsets) for way in (1, -1)[: 2 - alike]] if len(offsets) else []
    trials = [trial for run in runs for _, trial in run]
    trials += [search.trial(np.empty(0), each) for each in search.starts(None) if train.uniform]
    rough = min(trials, key=_factor).position
    worst = search.trial(rough.axles, rough.stretches, JOINTS)
    if not 0 < worst.factor < np.inf:
        return None
    limit = worst.program.limit_line(worst.values)
    tried = array(
        [(x, each.factor) for x, each in min(runs, key=lambda run: min(_factor(t) for _, t in run))] if runs else []
    )
    return Collapse(worst.factor, worst.position, limit, _turns(limit.hinges), tried.reshape(-1, 2))


def _turns(hinges: Sequence[Hinge]) -> Array:
    """The turns, each opening its joint, that leave both abutments in their places."""
    from scipy.optimize import linprog

    points = array([each.point for each in hinges]).reshape(-1, 2)
    signs = array([{"extrados": 1, "intrados": -1, "axis": 0}[each.face] for each in hinges])
    closing = np.vstack([np.ones(len(points)), points.T / (np.abs(points).max(initial=0) or 1), signs])
    bounds = [(0 if sign > 0 else None, 0 if sign < 0 else None) for sign in signs]
    found = linprog(np.zeros(len(points)), A_eq=closing, b_eq=[0, 0, 0, 1], bounds=bounds) if len(points) > 3 else None
    return array(found.x) if found and found.status == 0 else np.zeros(len(points))
