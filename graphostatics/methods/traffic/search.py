"""The worst positions of a long train, or of any train on a long line, without trying each axle on each corner.

They are those of `moving_load`, found by a branch and bound that cannot miss:

1. Put the heaviest axle on the peak. Cut off the ends of the line on which the whole train could not do as much.
2. Draw a roof over the line: a polygon of few corners that nowhere lies below it.
3. Run the train over the roof, and take its true effect where that on the roof is greatest. Wherever even the effect
   on the roof is less, the train is not worst.
4. Run it over the line itself on the stretches that remain, and stop it where that is worst.

The least effect is the greatest on the line turned upside down.
"""

import numpy as np
from msgspec import structs

from graphostatics.geometry.plane import Array, Indices
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH, InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.passage import (
    Passage,
    area_kept_clear,
    axles_on_line,
    loads_and_offsets,
    passage_over,
    passage_within,
)
from graphostatics.methods.traffic.position import TIE_TOLERANCE, Position, position_on
from graphostatics.structures.train import Train

# These change the speed alone.
MOST_TRIALS = 6_000  # corners times axles: up to this many, it is quicker to try them all
LONG_LINE = 2_500  # corners: cutting the ends off a longer line pays even under one axle
HEADROOM = 6e-4  # of the line's area: about as much lies between it and each piece of its roof
SHARP = 2  # a corner whose share in a chord is so many times that of the corner before it is always taken
FAINT = 0.002  # unless that share is no more than this
FEW_STRETCHES = 8  # among more than these, repeats are sought

MARGIN = 10 * TIE_TOLERANCE  # the share by which each bound gives way, for ties and for rounding
SAME_PLACE = 1e-11  # of the line's length: axles that lie no farther apart stand alike
STRAIGHT = 1e-12  # of the greatest ordinate: a line that strays no more from its roof is that roof


def worst_positions(moving_load: MovingLoad, line: InfluenceLine) -> tuple[Position, Position]:
    """As `moving_load.worst_positions`: those for the greatest and for the least effect."""
    if finds_both_at_once(moving_load, line):
        return moving_load.worst_positions(line)
    return worst_position(moving_load, line, sign=1), worst_position(moving_load, line, sign=-1)


def worst_position(moving_load: MovingLoad, line: InfluenceLine, sign: int) -> Position:
    """That in which `sign` times the effect is greatest, of any of the trains."""
    searched = [train for train in moving_load.trains if _is_worth_searching(train, line, searches=1)]
    others = [train for train in moving_load.trains if train not in searched]
    positions = []
    if others:
        for_greatest, for_least = structs.replace(moving_load, trains=others).worst_positions(line)
        positions.append(for_greatest if sign > 0 else for_least)
    if searched:
        axle_line = moving_load.line_for_axles(line)
        open_line = moving_load.line_for_spread_loads(line)
        positions += [_searched_position(train, open_line, axle_line, sign) for train in searched]
    if len(positions) == 1:
        return positions[0]
    return max(positions, key=lambda position: sign * moving_load.effect(line, position))


def finds_both_at_once(moving_load: MovingLoad, line: InfluenceLine) -> bool:
    """Whether the positions for both extremes cost little more than that for one."""
    return not any(_is_worth_searching(train, line, searches=2) for train in moving_load.trains)


def _is_worth_searching(train: Train, line: InfluenceLine, searches: int) -> bool:
    """Trying every place gives both extremes at once, but a search gives only one."""
    trials = len(line.x) * len(train.axles)
    is_long = trials > searches * MOST_TRIALS or (trials > 0 and len(line.x) > LONG_LINE)
    return is_long and train.is_plain


def _searched_position(train: Train, line: InfluenceLine, axle_line: InfluenceLine, sign: int) -> Position:
    """The axles stand on `axle_line`, the uniform load on `line`."""
    axles = np.empty(0)
    heights = sign * axle_line.y
    if heights.max() > 0:
        axles = _Search(train, InfluenceLine(line.x, sign * line.y), InfluenceLine(axle_line.x, heights)).worst_axles()
    return position_on(train, line, axle_line, axles, sign)


class _Search:
    """For the place where one train adds most to the effect. Some ordinate of `axle_line` must be positive."""

    def __init__(self, train: Train, line: InfluenceLine, axle_line: InfluenceLine) -> None:
        self._train = train
        start, end = _reach_of_worst(train, line, axle_line)
        self._line = axle_line.between(start, end)
        if train.separable:  # an axle that relieves is left off, so it counts as nothing
            self._line = self._line.adverse(sign=1)
        self._length = float(self._line.x[-1] - self._line.x[0])
        self._loads, self._offsets = loads_and_offsets(train)
        self._under_uniform_load = None  # the line on which the train displaces it
        if train.clear is not None:
            self._under_uniform_load = line.between(start, end).adverse(sign=1)

    def worst_axles(self) -> Array:
        """Their x; none if the train adds nothing."""
        axles = np.empty(0)
        greatest_gain = 0.0
        passages, noise = self._passages_near_worst()
        for passage in passages:
            gains = self._gains(passage)
            row = int((gains >= gains.max() - noise).argmax())
            if gains[row] > greatest_gain + noise:
                greatest_gain = gains[row]
                axles = passage.axles(row)[: len(self._train.axles)]
        return axles

    def _gains(self, passage: Passage) -> Array:
        """What the train adds in each row, less the uniform load that it displaces."""
        if self._under_uniform_load is None:
            return passage.effects
        return passage.effects - self._train.uniform * area_kept_clear(self._under_uniform_load, passage)

    def _passages_near_worst(self) -> tuple[list[Passage], float]:
        """Passages over the line with all the rows that may be worst, and the difference that counts as a tie."""
        if len(self._line.x) * len(self._loads) <= MOST_TRIALS:
            return self._passages_over(self._line)
        roof, is_the_line = _roof_over(self._line, _corners_of_roof(self._line, self._weight_of_uniform_load))
        over_roof, noise = self._passages_over(roof)
        if is_the_line and self._under_uniform_load is None:
            return over_roof, noise

        bounds = [self._gains(passage) for passage in over_roof]
        reached = max(map(self._true_gain_at_peak, over_roof, bounds))
        to_reach = reached - self._error_of_uniform_load(roof) - noise * MARGIN / TIE_TOLERANCE
        passages = []
        for passage, gains in zip(over_roof, bounds, strict=True):
            (rows,) = (gains >= to_reach).nonzero()
            if len(rows):
                stretches = self._without_repeats(self._stretches_around(passage, rows), passage.offsets)
                passages.append(passage_within(self._line, self._loads, passage.offsets, stretches))
        return passages, noise

    @property
    def _weight_of_uniform_load(self) -> float:
        """How much a rise of the line counts beside a kink: it bends the area that the train keeps clear."""
        train = self._train
        if train.clear is None:
            return 0.0
        load_on_line = train.axles.sum() * self._length / max(self._length, train.offsets[-1])
        return float(8 * train.uniform / load_on_line)

    def _passages_over(self, line: InfluenceLine) -> tuple[list[Passage], float]:
        """One for each direction, and the difference between their effects that counts as a tie."""
        passages = [passage_over(line, self._loads, direction * self._offsets) for direction in self._train.directions]
        return passages, TIE_TOLERANCE * max(float(np.abs(passage.effects).max()) for passage in passages)

    def _true_gain_at_peak(self, over_roof: Passage, gains: Array) -> float:
        row = int(gains.argmax())
        displaced = over_roof.effects[row] - gains[row]
        return float(self._loads @ self._line(over_roof.axles(row)) - displaced)

    def _error_of_uniform_load(self, roof: InfluenceLine) -> float:
        """The most by which the displaced load strays from a straight line between two rows of a passage on the roof.

        Each of its two ends then lies between two corners of the roof. The area up to an end strays from any chord
        there by at most twice as much as from the chord between those corners.
        """
        line = self._under_uniform_load
        if line is None:
            return 0.0
        chords = np.interp(line.x, roof.x, np.interp(roof.x, line.x, line.running_areas))
        return float(4 * self._train.uniform * np.abs(chords - line.running_areas).max())

    def _stretches_around(self, passage: Passage, rows: Indices) -> Array:
        """From the row before each of these to the row after it, joined where they meet. As (n, 2)."""
        overlap = JUMP_WIDTH * self._length / 4
        starts = passage.x.take(rows - 1, mode="clip") - overlap
        ends = passage.x.take(rows + 1, mode="clip") + overlap
        is_bound = np.ones(len(rows) + 1, dtype=bool)
        is_bound[1:-1] = starts[1:] > ends[:-1] + overlap
        return np.array([starts[is_bound[:-1]], ends[is_bound[1:]]]).T

    def _without_repeats(self, stretches: Array, offsets: Array) -> Array:
        """A train of like wagons loads the line in the same way again and again. Of such stretches, the first stays."""
        if len(stretches) <= FEW_STRETCHES:
            return stretches
        stretch, axle = axles_on_line(self._line, offsets, stretches)
        starts_and_ends = stretches[stretch] + offsets[axle, None]
        loadings = np.column_stack([np.rint(starts_and_ends / (SAME_PLACE * self._length)), self._loads[axle]])
        bounds = stretch.searchsorted(np.arange(len(stretches) + 1)).tolist()
        firsts: dict[bytes, int] = {}
        for number in range(len(stretches)):
            firsts.setdefault(loadings[bounds[number] : bounds[number + 1]].tobytes(), number)
        return stretches[list(firsts.values())]


def _reach_of_worst(train: Train, line: InfluenceLine, axle_line: InfluenceLine) -> tuple[float, float]:
    """Two x between which the whole train stands where it adds most, with the room that it keeps clear.

    To add as much as with its heaviest axle on the peak, some axle must stand on that gain over the train's weight.
    """
    peak = axle_line.x[axle_line.y.argmax()]
    axles = train.offsets + (peak - train.offsets[train.axles.argmax()])
    ordinates = axle_line(axles)
    gain = train.axles @ (np.maximum(ordinates, 0) if train.separable else ordinates)
    reach = train.offsets[-1]
    if train.clear is not None:
        reach += train.clear
        kept_clear = line.between(axles[0] - train.clear, axles[-1] + train.clear).adverse(sign=1)
        gain -= train.uniform * kept_clear.running_areas[-1]
    if gain <= 0:
        return -np.inf, np.inf
    (high,) = (axle_line.y >= gain / train.axles.sum() * (1 - MARGIN)).nonzero()
    start, end = axle_line.x.take([high[0] - 1, high[-1] + 1], mode="clip")
    return start - reach, end + reach


def _roof_over(line: InfluenceLine, corners: Indices) -> tuple[InfluenceLine, bool]:
    """Chords of the line, each raised by as much as the line rises above it; and whether they are the line itself."""
    x = line.x[corners]
    y = line.y[corners]
    rises = line.y - np.interp(line.x, x, y)
    by_chord = np.maximum.reduceat(rises, corners[:-1])
    by_corner = np.maximum(np.concatenate([[0.0], by_chord]), np.concatenate([by_chord, [0.0]]))
    is_the_line = max(by_chord.max(), -rises.min()) <= STRAIGHT * y.max()
    return InfluenceLine(x, y + by_corner), bool(is_the_line)


def _corners_of_roof(line: InfluenceLine, weight_of_rises: float) -> Indices:
    """The ends, the sharp corners, and between them so many that each chord cuts off about the same area.

    A chord over the length l, on which the slope changes by κ, cuts off κ·l²/12. So the cube root of that is summed
    along the line, and a corner is taken whenever the sum has grown by the cube root of the area.
    """
    lengths = line.x[1:] - line.x[:-1]
    rises = line.y[1:] - line.y[:-1]
    slopes = rises / lengths
    kinks = np.abs(slopes[1:] - slopes[:-1])
    area = HEADROOM * float(np.abs(line.y[1:] + line.y[:-1]) @ lengths) / 2
    # The corners of a jump have next to no length, and are given the mean.
    reaches = np.maximum(lengths[1:], (line.x[-1] - line.x[0]) / len(lengths))
    bends = kinks + weight_of_rises * np.abs(rises[1:]) if weight_of_rises else kinks
    shares = np.cbrt(bends * reaches**2 / (12 * area))
    sums = shares.cumsum().astype(np.intp)
    is_taken = np.ones(len(line.x), dtype=bool)
    is_taken[2:-1] = sums[1:] != sums[:-1]
    is_taken[2:-1] |= shares[1:] > SHARP * shares[:-1] + FAINT
    is_taken[line.y.argmax()] = True
    return np.flatnonzero(is_taken)
