"""The factor on the traffic at which four hinges make the arch a mechanism, in the worst position."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Mask, array, running_sum, xy
from graphostatics.methods.arch.envelope import as_case
from graphostatics.methods.masonry.limit_lines import INFEASIBLE, JOINTS, Hinge, LimitLine, Program
from graphostatics.methods.masonry.train_search import Run, worst_runs
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, Position
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case

ROUNDS = 3  # of laying the uniform load anew


class Mechanism(Struct, frozen=True, eq=False):
    limit: LimitLine
    turns: Array  # of each hinge, sagging


class Collapse(Struct, frozen=True, eq=False):
    factor: float  # infinite where straight lines in the ring carry any load
    position: Position
    mechanism: Mechanism | None  # None where the factor is zero or infinite
    slides: bool
    lead: float  # the x of the axle that stands on a joint
    tried: Array  # the factor against the x of that axle, as (n, 2)


class _Trial(Struct, frozen=True, eq=False):
    factor: float
    position: Position
    program: Program
    values: Array


class _Trials:
    """Single positions, on all the joints."""

    def __init__(self, bridge: ArchBridge, standing: Case, moving_load: MovingLoad, friction: float | None) -> None:
        self.bridge = bridge
        self.standing = standing
        self.moving_load = moving_load
        self.friction = friction

    def of_run(self, run: Run, index: int) -> _Trial:
        if run.lead is None:
            return self._trial(np.empty(0), run.stretches(index), np.empty(0, bool))
        offsets = self.moving_load.train.offsets
        axles = run.x[index] + run.lead.way * (offsets - offsets[run.lead.axle])
        return self._trial(axles, run.stretches(index), run.adverse[index])

    def _trial(self, axles: Array, stretches: Array, adverse: Mask, rounds: int = ROUNDS) -> _Trial:
        """The uniform load is moved to where the mechanism sinks, until that no longer lowers the factor."""
        position = self.moving_load.position(axles, stretches, adverse)
        program = Program(self.bridge, self.standing, as_case(self.moving_load, position, self.bridge.span))
        found = program.optimum([0, 0, 0, -1], program.rows(friction=self.friction), (0, None))
        if found.status:
            return _Trial(0.0 if found.status == INFEASIBLE else np.inf, position, program, np.zeros(4))
        scaled = float(found.x[3]) * (found.x[3] > 1e-9)
        trial = _Trial(scaled * program.standing_size / program.moving_size, position, program, found.x)
        if not (rounds and position.uniform and trial.factor):
            return trial
        line = self._sinking(program, found.weights, found.eqlin.marginals)
        sinking = line.stretches(1)
        moved = sinking.shape != stretches.shape or np.abs(sinking - stretches).max(initial=0) > line.x[-1] / JOINTS
        if not moved:
            return trial
        return min(
            trial, self._trial(axles, sinking, self.moving_load.line_for_axles(line)(axles) > 0, rounds - 1), key=_factor
        )

    def _sinking(self, program: Program, weights: Array, built: Array) -> InfluenceLine:
        """The program's dual is the mechanism. Its line says how much a unit load at each x does for it."""
        span = self.bridge.span
        x = program.joints.points[:, 0]
        cosine, sine = program.joints.tangents.T
        at_extrados, at_intrados, *slides = weights.reshape(-1, len(x))
        turns = at_extrados / program.faces[0] - at_intrados / program.faces[1]
        turns[program.built] -= built
        opening = at_extrados + at_intrados + (self.friction or 0) * sum(slides)
        sliding = slides[0] - slides[1] if slides else 0.0
        constant = -turns * x / span + opening * sine - sliding * cosine
        # A load acts on the joints to its right.
        slope, level = (running_sum(each[::-1])[-2::-1] for each in (turns / span, constant))
        line = InfluenceLine(x, slope * x + level)
        return line if self.bridge.bearers is None else line.through(self.bridge.bearers)


def _factor(trial: _Trial) -> float:
    return float(f"{trial.factor:.5g}")  # so that rounding decides nothing


def collapse(bridge: ArchBridge, standing: Case, moving_load: MovingLoad, friction: float | None = None) -> Collapse:
    """The standing load alone must have a line that fits, and that does not slide."""
    trials = _Trials(bridge, standing, moving_load, friction)
    hollows = worst_runs(bridge, standing, moving_load, friction)
    tried = [(trials.of_run(closer, index), run, float(closer.x[index])) for run, closer, index in hollows]
    # Of mirrored positions, the one that runs to the right and stands at the left is named.
    tried.sort(key=lambda each: (-each[1].lead.way if each[1].lead else 0, each[2]))
    least = min(trial.factor for trial, _, _ in tried)
    worst, run, lead = next(each for each in tried if each[0].factor <= least * (1 + 2e-5))
    mechanism = None
    if 0 < worst.factor < np.inf:
        limit = worst.program.limit_line(worst.values)
        mechanism = Mechanism(limit, _turns(limit.hinges))
    curve = xy(run.x, run.factors) if run.lead else np.empty((0, 2))
    slides = bool(friction and mechanism and mechanism.limit.friction > friction * (1 - 1e-6))
    return Collapse(worst.factor, worst.position, mechanism, slides, lead, curve)


def _turns(hinges: Sequence[Hinge]) -> Array:
    """The turns, each opening its joint, that leave both abutments in their places."""
    from scipy.optimize import linprog

    points = array([each.point for each in hinges]).reshape(-1, 2)
    signs = array([{"extrados": 1, "intrados": -1, "axis": 0}[each.face] for each in hinges])
    closing = np.vstack([np.ones(len(points)), points.T / (np.abs(points).max(initial=0) or 1), signs])
    bounds = [(0 if sign > 0 else None, 0 if sign < 0 else None) for sign in signs]
    found = linprog(np.zeros(len(points)), A_eq=closing, b_eq=[0, 0, 0, 1], bounds=bounds) if len(points) > 3 else None
    return array(found.x) if found and found.status == 0 else np.zeros(len(points))
