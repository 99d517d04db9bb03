"""The search for the positions in which the traffic brings the masonry nearest to collapse.

The loads that the masonry can carry form a convex set. While no axle passes a joint, the forces on all the joints
change linearly with the train's place, so the least factor lies at one end of that move: the worst position has an axle
on a joint. An axle that is spread is a strip, for which that holds only nearly; step 3 then comes as close as its
finer places allow.

1. Sweep each vehicle over a coarse model: put one axle on joint after joint, and find the factor at collapse each time.
   Do so for every axle, in both directions, and for the uniform load alone.
2. Keep the lowest local minima of these sweeps.
3. Sweep again around each of them, on joints that lie as close as those of the full linear program.
4. The least factor may also lie where an axle reaches an end of the traffic's stretch, with the hinge under another
   axle and between the coarse joints. So the lowest of these positions are kept as they are.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, merged, xy
from graphostatics.methods.masonry.assembly import JOINTS, joints_per_ring
from graphostatics.methods.masonry.ring_joints import SAME_STATION
from graphostatics.methods.masonry.search.axle_places import THINNING, AxlePlaces, is_linear_between_columns
from graphostatics.methods.masonry.search.coarse_model import COARSE_JOINTS, CoarseModel
from graphostatics.methods.masonry.search.courses import Course, courses
from graphostatics.methods.masonry.search.laying import Sweep
from graphostatics.methods.masonry.search.sweeps import (
    NEAR_LEAST,
    NO_MECHANISMS,
    Interest,
    sweep_near,
    sweep_train,
    sweep_uniform_load,
)
from graphostatics.methods.masonry.stonework import PLACES_PER_SPAN, Stonework
from graphostatics.methods.peaks import is_local_maximum
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.progress import tracked

SPACING_STEP = 1 / 8  # of the first span: a spacing that may vary is swept in such steps, and then set exactly
NEAR_LEAST_REFINED = 1.02  # after step 3, the coarse joints elsewhere leave an error of well under this
MOST_CANDIDATES = 24
MOST_AT_EDGES = 12
NEAR_LEAST_AT_EDGE = 1.25  # with no joint under the axle that makes the hinge, a coarse factor is some 7 % too high
COARSE_TOLERANCE = 2e-5  # of a ring's load
FINE_TOLERANCE = 2e-7
LIKE_SPANS_TOLERANCE = 2e-4  # the error of a factor under the coarse tolerance
TIE_TOLERANCE = 1e-7  # factors that differ by less than this share are equal


class Candidate(Struct, frozen=True, eq=False):
    """A position of the traffic that may be the worst."""

    course: Course
    factor: float  # on the coarse model
    x: float  # of the course's reference point
    position: Position
    sinking: Array  # of its mechanism, against x, as (n, 2); empty without a uniform load
    known: Array  # the sinkings of mechanisms under its uniform load, on the cells of the coarse model
    place: int  # the index of the coarse place that it lies at or near

    @property
    def order_among_equals(self) -> tuple[int, float]:
        """Of mirrored positions, the one that runs to the right and stands at the left is named."""
        reference = self.course.reference
        return -(reference.direction if reference else 0), self.x


def candidate_positions(stonework: Stonework, moving_load: MovingLoad, friction: float | None) -> list[Candidate]:
    """The few positions with the lowest factors on a coarse model."""
    places = AxlePlaces.on(stonework, moving_load)
    model = CoarseModel(stonework, friction, places.places, COARSE_TOLERANCE)
    is_slow = not model.solves_many_at_once
    minima: list[Candidate] = []
    at_edges: list[Candidate] = []
    known = NO_MECHANISMS
    uniform_factor = np.inf
    for course in tracked(needed_courses(stonework, moving_load), "Seeking the collapse"):
        chosen = places.of_course(course, is_slow)
        x = places.x[chosen]
        if course.train.uniform and course.reference is None:  # this comes first of a vehicle's courses
            swept = sweep_uniform_load(model, course, x[::THINNING])
            known = swept.lowest_mechanisms
            uniform_factor = float(swept.factors.min())
        else:
            interest = Interest(uniform_factor, minima[0].factor if minima else np.inf)
            swept = sweep_train(model, course, x if course.reference else x[:1], known, interest)
        minima = _lowest(minima + _minima(swept, chosen, known), places.places)
        if course.reference:
            rows = np.flatnonzero(places.is_at_edge[chosen]).tolist()
            at_edges += [_candidate(swept, row, known, int(chosen[row])) for row in rows]
            at_edges = sorted(at_edges, key=lambda candidate: candidate.factor)[:MOST_AT_EDGES]

    refined = []
    for candidate in minima:
        reach = THINNING if places.spares_some(candidate.course, is_slow) else 1
        refined.append(_refined(candidate, model, friction, reach))
    least_factor = min(candidate.factor for candidate in refined)
    lowest = [candidate for candidate in refined if candidate.factor <= NEAR_LEAST_REFINED * least_factor]
    return lowest + [candidate for candidate in at_edges if candidate.factor < NEAR_LEAST_AT_EDGE * least_factor]


def needed_courses(stonework: Stonework, moving_load: MovingLoad) -> list[Course]:
    """On symmetric masonry, a train need not run to the left, unless it is kept to a stretch."""
    all_courses = list(courses(moving_load, stonework.length, SPACING_STEP * stonework.arches[0].span))
    if moving_load.kept_to or not stonework.is_symmetric:
        return all_courses
    return [course for course in all_courses if not course.reference or course.reference.direction > 0]


def position_count(stonework: Stonework, moving_load: MovingLoad) -> int:
    """How many the search tries at first."""
    places = AxlePlaces.on(stonework, moving_load)
    is_slow = not stonework.is_bare_rigid_ring
    return sum(len(places.of_course(course, is_slow)) for course in needed_courses(stonework, moving_load))


def factor_curve(
    stonework: Stonework, moving_load: MovingLoad, candidate: Candidate, start: float, end: float
) -> Array:
    """The factor against the x of the candidate's reference point, as (n, 2), where no joint slides.

    `moving_load` is all that was searched: the candidate's known mechanisms lie on the cells of its places.
    """
    model = CoarseModel(stonework, None, AxlePlaces.on(stonework, moving_load).places, COARSE_TOLERANCE)
    swept = sweep_train(model, candidate.course, model.x[(model.x >= start) & (model.x <= end)], candidate.known)
    return xy(swept.x, swept.factors)


def _minima(swept: Sweep, places: Indices, known: Array) -> list[Candidate]:
    """Those local minima that are near the least of a sweep over these places."""
    factors = swept.factors
    moves = swept.course.reference is not None
    is_low = factors <= NEAR_LEAST * factors.min()
    if moves:
        rows = np.flatnonzero(is_low & is_local_maximum(-factors))
    else:  # its rows have no order, and each has come to rest at a minimum
        rows = np.flatnonzero(is_low)
        rows = rows[np.lexsort((swept.x[rows], factors[rows]))][:MOST_CANDIDATES]
    candidates = []
    for row, row_before in zip(rows.tolist(), [-1, *rows.tolist()], strict=False):
        if row_before < 0 or factors[row] != factors[row_before] or (moves and row > row_before + 1):
            place = int(places[row]) if moves else 0
            candidates.append(_candidate(swept, row, known, place))
    return candidates


def _candidate(swept: Sweep, row: int, known: Array, place: int) -> Candidate:
    factor = float(swept.factors[row])
    return Candidate(swept.course, factor, float(swept.x[row]), swept.position(row), swept.sinking(row), known, place)


def _lowest(candidates: list[Candidate], places: Array) -> list[Candidate]:
    """Of positions that are equal, one will do: of mirrored ones, or of the same place on like spans."""

    def are_equal(lower: Candidate, higher: Candidate) -> bool:
        spans_apart = (places[higher.place] - places[lower.place]) / PLACES_PER_SPAN
        are_on_like_spans = higher.course is lower.course and abs(spans_apart - round(spans_apart)) < SAME_STATION
        return higher.factor <= lower.factor * (1 + (LIKE_SPANS_TOLERANCE if are_on_like_spans else TIE_TOLERANCE))

    distinct: list[Candidate] = []
    for candidate in sorted(candidates, key=lambda candidate: candidate.factor):
        equals = [index for index, lower in enumerate(distinct) if are_equal(lower, candidate)]
        if equals:
            distinct[equals[0]] = min(distinct[equals[0]], candidate, key=lambda equal: equal.order_among_equals)
        elif len(distinct) < MOST_CANDIDATES:
            distinct.append(candidate)
    return [candidate for candidate in distinct if candidate.factor <= NEAR_LEAST * distinct[0].factor]


def _refined(candidate: Candidate, model: CoarseModel, friction: float | None, reach: int) -> Candidate:
    """The least within `reach` places to either side."""
    stonework = model.stonework
    is_linear = is_linear_between_columns(stonework.arches[0], candidate.course.moving_load)
    if is_linear or not candidate.course.reference or not 0 < candidate.factor < np.inf:
        return candidate
    # Where the end of a spread load passes from stone to stone, the factor has a kink, which needs closer places.
    is_spread = candidate.course.moving_load.dispersal or len(candidate.course.train.patches)
    has_kinks = stonework.arches[0].arch.voussoirs and is_spread
    # More joints cost a linear program little, and smooth the curve of the factors.
    joint_count = COARSE_JOINTS if model.solves_many_at_once else joints_per_ring(stonework) // 3
    places = model.places
    row = candidate.place
    for _ in range(2 if has_kinks else 1):
        places = _places_around(places, row, reach)
        reach = 1
        finer_model = CoarseModel(stonework, friction, places, FINE_TOLERANCE, joint_count)
        finer = sweep_near(finer_model, candidate.course, candidate.sinking)
        row = int(np.argmax(finer.factors <= finer.factors.min() * (1 + TIE_TOLERANCE)))
    return _candidate(finer, row, candidate.known, candidate.place)


def _places_around(places: Array, index: int, reach: int) -> Array:
    """Close places from `reach` before a place to `reach` after it, with that place itself."""
    before = places[max(index - reach, 0)]
    after = places[min(index + reach, len(places) - 1)]
    steps = 2 * JOINTS // COARSE_JOINTS
    return merged(np.linspace(before, after, steps + 1), [places[index]], apart=SAME_STATION)
