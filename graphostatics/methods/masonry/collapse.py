"""The factor on the traffic at which the masonry becomes a mechanism, in the traffic's worst position.

As a rule a ring needs four hinges for that, and two rings with their pier seven. Where a friction is given, a joint
may slide instead.

By the safe theorem, the factor of one position is the greatest for which a thrust line still stays in the masonry.
`ThrustLineProgram.greatest_load_factor` computes it. This module finds the position whose factor is least:

1. A search on a model of few joints names the few positions that may be the worst.
2. The linear program gives the factor of each of them, on all the joints.
3. The least factor governs. Its thrust line touches the faces in the hinges of the mechanism.
"""

from itertools import product

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import Array, array
from graphostatics.methods.masonry.assembly import joints_per_ring
from graphostatics.methods.masonry.collapse_state import CollapseState, collapse_state
from graphostatics.methods.masonry.linear_program import GreatestLoadFactor, ThrustLineProgram
from graphostatics.methods.masonry.search.traffic_paths import TrafficPaths
from graphostatics.methods.masonry.search.train_search import Candidate, candidate_positions, factor_curve
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.traffic.envelope import traffic_as_case
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position, position_of

MOST_LAYINGS = 6  # of the uniform load, for one place of the train
MOST_SHIFTS = 12  # of a train whose spacings may vary
PUSHES = (0.004, -0.004, 0.002, -0.002, 0.001, -0.001)  # of an end of the uniform load, in spans
MOST_ENDS = 4
TIE_TOLERANCE = 2e-5  # positions whose factors differ by less than this share are equally bad


class Collapse(Struct, frozen=True, eq=False):
    factor: float  # on the traffic; infinite where straight lines in the ring carry any load
    position: Position
    state: CollapseState | None  # None where the factor is zero or infinite
    slides: bool  # a joint of the mechanism slides
    moving_load: MovingLoad  # all the vehicles that were tried
    candidate: Candidate  # from which it was found

    @property
    def axle_x(self) -> float:
        """Of the governing axle: the one that the search put on its places."""
        return self.candidate.x

    @property
    def train_moves(self) -> bool:
        return self.candidate.course.reference is not None

    def factor_curve(self, start: float, end: float) -> Array:
        """The factor against the x of the governing axle, as (n, 2); empty if the train does not move."""
        if self.state is None or not self.train_moves:
            return np.empty((0, 2))
        return factor_curve(self.state.stonework, self.moving_load, self.candidate, start, end)


class _Trial(Struct, frozen=True, eq=False):
    """One position of the traffic, analysed on all the joints."""

    candidate: Candidate
    position: Position
    program: ThrustLineProgram
    optimum: GreatestLoadFactor

    @classmethod
    def of(cls, stonework: Stonework, friction: float | None, candidate: Candidate, position: Position) -> "_Trial":
        traffic = traffic_as_case(candidate.course.moving_load, position, stonework.length)
        program = ThrustLineProgram(stonework, stonework.traffic_loads(traffic))
        return cls(candidate, position, program, program.greatest_load_factor(friction))

    @property
    def slides(self) -> bool:
        return self.optimum.movements is not None and self.optimum.movements.has_slip


def collapse(stonework: Stonework, moving_load: MovingLoad, friction: float | None = None) -> Collapse:
    """The collapse under the traffic. The standing load alone must have a line that fits, and that does not slide."""
    candidates = candidate_positions(stonework, moving_load, friction)
    worst = None
    for candidate in sorted(candidates, key=lambda candidate: candidate.order_among_equals):
        trial = _analyse(stonework, friction, candidate)
        if worst is None or trial.optimum.factor < worst.optimum.factor * (1 - TIE_TOLERANCE):
            worst = trial
    assert worst is not None
    if worst.slides:
        worst = _with_ends_pushed(worst, friction)

    state = collapse_state(worst.program, worst.optimum, friction) if worst.optimum.line else None
    return Collapse(worst.optimum.factor, worst.position, state, worst.slides, moving_load, worst.candidate)


def _analyse(stonework: Stonework, friction: float | None, candidate: Candidate) -> _Trial:
    """The least factor that comes of a candidate.

    The uniform load is worst where the mechanism sinks, and so are spacings that may vary. But the mechanism depends
    on the load. So the two are found in turn, until the load stays where it is. The least factor is kept.
    """
    course = candidate.course
    tolerance = stonework.arches[0].span / joints_per_ring(stonework)
    may_stretch = course.moving_load.trains[0].play is not None and len(candidate.position.axles) > 0
    position = candidate.position
    least = None
    for _ in range(MOST_SHIFTS if may_stretch else MOST_LAYINGS):
        trial = _Trial.of(stonework, friction, candidate, position)
        optimum = trial.optimum
        if least is None or _rounded(optimum.factor) < _rounded(least.optimum.factor):
            least = trial
        elif may_stretch:
            break
        if optimum.movements is None or not (may_stretch or course.train.uniform):
            break

        sinking = TrafficPaths(trial.program.assembly).sinking_line(optimum.movements)
        worse = course.moving_load.worst_positions(sinking)[0] if may_stretch else _laid_again(candidate, sinking)
        if _are_alike(worse, position, tolerance):
            break
        position = worse
    assert least is not None
    return least


def _with_ends_pushed(trial: _Trial, friction: float | None) -> _Trial:
    """A joint that slides follows the end of the uniform load. The search has set each end to within a cell."""
    stonework = trial.program.assembly.stonework
    span = stonework.arches[0].span
    # The ends at a train's clearance are not free.
    end_count = 0 if trial.candidate.course.train.clear is not None else min(trial.position.stretches.size, MOST_ENDS)
    for push, end in product(PUSHES, range(end_count)):
        ends = trial.position.stretches.flatten()
        ends[end] = np.clip(ends[end] + push * span, 0, stonework.length)
        if (np.diff(ends) >= 0).all():
            position = structs.replace(trial.position, stretches=trial.candidate.course.on_stretch(ends).reshape(-1, 2))
            pushed = _Trial.of(stonework, friction, trial.candidate, position)
            trial = pushed if _rounded(pushed.optimum.factor) < _rounded(trial.optimum.factor) else trial
    return trial


def _laid_again(candidate: Candidate, sinking: InfluenceLine) -> Position:
    """The train where it stands, with the uniform load where the mechanism sinks."""
    course = candidate.course
    (axles,) = course.axles(array([candidate.x]))
    is_adverse = course.moving_load.line_for_axles(sinking)(axles) > 0
    return position_of(course.train, axles, sinking.stretches(sign=1), is_adverse, candidate.position.patches)


def _are_alike(position: Position, other: Position, tolerance: float) -> bool:
    places = position.places
    others = other.places
    return places.shape == others.shape and bool(np.abs(places - others).max(initial=0) <= tolerance)


def _rounded(factor: float) -> float:
    """To five digits, so that noise does not choose between equals."""
    return float(f"{factor:.5g}")
