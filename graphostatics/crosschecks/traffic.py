"""The greatest effect of traffic on an influence line, by brute force: each axle is tried on each of its many points.

The effect is the sum of each axle times its ordinate, plus the uniform load times the positive area under it.
A train whose spacings may vary is stepped over an even grid instead, with every spacing that fits the grid.
"""

import math

import numpy as np

from graphostatics.geometry.plane import Array, Indices
from graphostatics.structures.train import OpenStretch, Train

ON_END = 1e-10  # of the line's length: an axle so little beyond an end stands on it
REACH = 1.001  # times that length: axles that lie farther apart cannot both stand on the line
# Of the line's length: an axle so far off the traffic's stretch is tried too. That is far less than the width of a
# jump, so that no train has one axle past a jump while another, which has left the stretch by as much, still counts.
BESIDE_EDGE = 3e-12
POINTS_BEYOND = 64  # on either side of the line, from where a spread axle still reaches it
GRID_STEPS = 20_000  # along the line, at least
MOST_PARTS = 1000  # into which a train's shortest spacing is divided to find a measure of them all


def areas(x: Array, y: Array) -> Array:
    """The positive and the negative area under the line."""
    return np.array([np.trapezoid(np.maximum(y, 0), x), np.trapezoid(np.minimum(y, 0), x)])


def greatest_effect(x: Array, y: Array, train: Train, dispersal: tuple[Array, Array] | None = None) -> float:
    """The greatest effect on the line, which is zero beyond its first and its last x.

    `dispersal` is some x, and how far an axle spreads to either side at each of them.
    """
    places, ordinates = (x, y) if dispersal is None else _dispersed(x, y, *dispersal)
    places, ordinates = zero_beyond(places, ordinates, train.kept_to)
    x, y = zero_beyond(x, y, train.kept_to)
    adverse_y = np.maximum(y, 0)
    of_uniform_load = train.uniform * float(np.trapezoid(adverse_y, x))
    if train.separable:
        ordinates = np.maximum(ordinates, 0)

    if train.play is not None:
        return of_uniform_load + _greatest_on_grid(places, ordinates, train)

    # Each axle and each end of a patch in turn is the reference, which is set on the line's points.
    references = np.append(train.offsets, train.patches[:, :2]) if train.at is None else np.zeros(1)
    reference_x = places if train.at is None else np.array([train.at])
    of_train = 0.0
    for direction in (1, -1) if train.at is None else (1,):
        for reference in references:
            offsets = direction * (train.offsets - reference)
            effects = _axle_effects(places, ordinates, reference_x, offsets, train.axles)
            for start, end, intensity in train.patches:
                area_to_start = _area_to(x, y, reference_x + direction * (start - reference))
                area_to_end = _area_to(x, y, reference_x + direction * (end - reference))
                effects += direction * intensity * (area_to_end - area_to_start)
            if train.clear is not None:  # the train displaces some of the uniform load
                area_before = _area_to(x, adverse_y, reference_x + (offsets.min() - train.clear))
                area_after = _area_to(x, adverse_y, reference_x + (offsets.max() + train.clear))
                effects -= train.uniform * (area_after - area_before)
            of_train = max(of_train, float(effects.max()))
    return of_uniform_load + of_train


def zero_beyond(x: Array, y: Array, stretch: OpenStretch | None) -> tuple[Array, Array]:
    """The line with no ordinate beyond the stretch, and with a point on and just outside each end of that."""
    if stretch is None:
        return x, y
    beside = BESIDE_EDGE * (x[-1] - x[0])
    x, y = _with_points(x, y, np.array([stretch.start - beside, stretch.start, stretch.end, stretch.end + beside]))
    is_on_stretch = (x >= stretch.start) & (x <= stretch.end)
    return x, y * is_on_stretch


def _axle_effects(x: Array, y: Array, reference_x: Array, offsets: Array, loads: Array) -> Array:
    """The sum of load times ordinate, with offset zero on each `reference_x` in turn."""
    length = x[-1] - x[0]
    reach = max(x[-1] - reference_x[0], reference_x[-1] - x[0])
    is_in_reach = np.abs(offsets) <= REACH * reach
    axle_x = reference_x + offsets[is_in_reach, None]
    is_on_line = (axle_x > x[0] - ON_END * length) & (axle_x < x[-1] + ON_END * length)
    ordinates = np.where(is_on_line, np.interp(axle_x, x, y), 0.0)
    return loads[is_in_reach] @ ordinates


def _area_to(x: Array, y: Array, ends: Array) -> Array:
    """The area under the line from its start to each of `ends`."""
    trapezoids = np.diff(x) * (y[1:] + y[:-1]) / 2
    return np.interp(ends, x, np.append(0.0, np.cumsum(trapezoids)))


def _dispersed(x: Array, y: Array, dispersal_x: Array, half_lengths: Array) -> tuple[Array, Array]:
    """The line for an axle that is spread: the mean ordinate under its length."""
    before = np.linspace(x[0] - half_lengths[0], x[0], POINTS_BEYOND, endpoint=False)
    after = np.linspace(x[-1], x[-1] + half_lengths[-1], POINTS_BEYOND + 1)[1:]
    places = np.concatenate([before, x, after])
    if not np.ptp(half_lengths):
        # A mere contact may be shorter than the line's pieces, and is worst with its edge on a jump.
        places = np.union1d(places, [x - half_lengths[0], x + half_lengths[0]])
        x, y = _with_points(x, y, np.append(places - half_lengths[0], places + half_lengths[0]))
    half_length = np.interp(places, dispersal_x, half_lengths)
    area_under_axle = _area_to(x, y, places + half_length) - _area_to(x, y, places - half_length)
    return places, area_under_axle / (2 * half_length)


def _with_points(x: Array, y: Array, more_x: Array) -> tuple[Array, Array]:
    """The same line, with further points wherever these x lie on it."""
    inside = np.setdiff1d(more_x[(more_x > x[0]) & (more_x < x[-1])], x)
    before = np.searchsorted(x, inside)
    return np.insert(x, before, inside), np.insert(y, before, np.interp(inside, x, y))


def _greatest_on_grid(x: Array, y: Array, train: Train) -> float:
    """Of the axles of a train whose spacings may vary. The grid passes through the line's highest point."""
    assert train.play is not None
    train_length = train.offsets[-1] + train.play.sum()
    train = train.covering(x[-1] - x[0] + train_length)
    assert train.play is not None
    spacing = np.diff(train.offsets)
    measure = _common_measure(np.append(spacing, train.play[train.play > 0]))
    step = measure / math.ceil(measure * GRID_STEPS / (x[-1] - x[0]))
    least_steps = np.round(spacing / step).astype(int)
    free_steps = np.round(train.play / step).astype(int)

    origin = x[np.argmax(y)] if train.at is None else train.at
    first = min(math.floor((x[0] - train_length - origin) / step), 0)
    last = max(math.ceil((x[-1] + train_length - origin) / step), 0)
    ordinates = _axle_effects(x, y, origin + step * np.arange(first, last + 1), np.zeros(1), np.ones(1))
    if train.at is not None:
        return max(float(_chain_effects(ordinates, train, least_steps, free_steps)[-first]), 0.0)
    ordinates[-first] = y.max()  # on the higher side, if that point is at a jump
    forwards = _chain_effects(ordinates, train, least_steps, free_steps)
    backwards = _chain_effects(ordinates[::-1], train, least_steps, free_steps)
    return max(float(forwards.max()), float(backwards.max()), 0.0)


def _common_measure(lengths: Array) -> float:
    """A length of which all of these are whole multiples."""
    from fractions import Fraction  # slow to import

    shortest = float(lengths.min())
    ratios = [Fraction(length / shortest).limit_denominator(MOST_PARTS) for length in np.unique(lengths).tolist()]
    return shortest / math.lcm(*(ratio.denominator for ratio in ratios))


def _chain_effects(ordinates: Array, train: Train, least_steps: Indices, free_steps: Indices) -> Array:
    """The greatest effect with the first axle on each point of the grid, summed up from the last axle."""
    effects = train.axles[-1] * ordinates
    for axle in reversed(range(len(least_steps))):
        behind = _greatest_ahead(effects, int(least_steps[axle]), int(free_steps[axle]))
        if train.is_endless and free_steps[axle]:  # it may end here
            behind = np.maximum(behind, 0)
        effects = train.axles[axle] * ordinates + behind
    return effects


def _greatest_ahead(values: Array, least: int, free: int) -> Array:
    """For each point, the greatest of the values from `least` to `least + free` points ahead. Zeros follow the last."""
    greatest = np.append(values, np.zeros(least + free))[least:]
    covered = 1
    while covered <= free:
        stride = min(covered, free + 1 - covered)
        greatest = np.maximum(greatest[:-stride], greatest[stride:])
        covered += stride
    return greatest
