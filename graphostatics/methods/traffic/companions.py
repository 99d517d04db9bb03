"""The effect that goes with an extreme of another, as the shear with the greatest moment (Melan, § 3).

It is read off its own influence line, under the very position that gives the extreme. Two things can leave it open:

1. An axle may stand on the section, where the line of a shear jumps. Then each side of the section has its own value.
2. Several positions may give the same extreme: where the line is straight, or is its own mirror image. A trace of the
   second line is then added to the first, or taken from it. That tips the traffic to either end of the tie.

Of these values, that of the greatest size is given.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import Array, Indices, Mask, array, merged
from graphostatics.methods.loads.arrangement import Arrangement, Extremes, LoadEffects, PlacedTraffic, extremes
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH, InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.methods.traffic.search import worst_position, worst_positions
from graphostatics.structures.loads.situations import Situation

# The columns of a pair of effects.
EXTREME = 0
COMPANION = 1

ON_SECTION = 3 * JUMP_WIDTH  # of the length: an axle so near a section stands on it
TRACE = 1e-4  # of the first line's greatest ordinate: so much of the second is added to it
TRACE_IN_CASES = 1e-5  # the same for the cases, whose effects are more exact
TIE = 1e-6  # of the greatest effect: two that differ by less are equal
LEAST_GAIN = 1e-3  # of a typical companion: a tipped position counts only if it adds more, and so is truly another
SAME_SIZE = 1e-5  # companions that differ by a smaller share are of one size
STRAIGHT = 1e-12  # of the greatest ordinate: a point so near the chord of its neighbours is no corner
LEAST_STRAIGHT_SHARE = 0.01  # of the area of the second line: on less, no tie is sought


class Tie(NamedTuple):
    """Of the positions that give one extreme, those with the greatest and with the least companion."""

    greatest: PlacedTraffic
    least: PlacedTraffic


class SectionTraffic:
    """The traffic on the lines of two effects at one section."""

    def __init__(
        self,
        moving_load: MovingLoad,
        line: InfluenceLine,
        companion_lines: Sequence[InfluenceLine],
        section: float,
        axle_places: Sequence[float] = (),
    ) -> None:
        """The companion is read off the first of its lines. Any other is that of the section's other side.

        An axle on the section is tried at each of the `axle_places`, which lie about the companion's jump.
        """
        self._moving_load = moving_load
        self._line = line
        self._companion_lines = companion_lines
        self._companion = companion_lines[0]
        self._section = section
        self._axle_places = axle_places

    def ties(self, worst: Mapping[int, Position]) -> dict[int, Tie]:
        """Given a position for the greatest (sign 1) or the least (−1) effect, or for both. By that sign."""
        firsts = {sign: self._placed(position) for sign, position in worst.items()}
        may_tie = self._may_tie([first.effects[EXTREME] for first in firsts.values()])
        tipped = [line for each in self._companion_lines for line in self._tipped_lines(each)] if may_tie else []
        by_line = [self._worst_on(line, list(worst)) for line in tipped]
        return {sign: self._tie(first, [each[sign] for each in by_line]) for sign, first in firsts.items()}

    def _worst_on(self, line: InfluenceLine, signs: Sequence[int]) -> dict[int, Position]:
        if len(signs) == 1:
            return {sign: worst_position(self._moving_load, line, sign) for sign in signs}
        return dict(zip((1, -1), worst_positions(self._moving_load, line), strict=True))

    def _placed(self, position: Position) -> PlacedTraffic:
        effects = [self._moving_load.effect(line, position) for line in (self._line, self._companion)]
        return PlacedTraffic(array(effects), position)

    def _tie(self, first: PlacedTraffic, tipped: Sequence[Position]) -> Tie:
        positions = [first.position, *tipped]
        on_section = [
            with_axles_moved(each, self._section, to, self._length) for each in positions for to in self._axle_places
        ]
        greatest = first
        least = first
        for position in dict.fromkeys([*on_section, *positions]):
            if position is first.position:
                continue
            extreme, companion = self._placed(position).effects.tolist()
            shortfall = abs(extreme - first.effects[EXTREME])
            if shortfall > TIE * abs(extreme) and shortfall > self._noise:
                continue
            other = PlacedTraffic(array([first.effects[EXTREME], companion]), position)
            if companion > greatest.effects[COMPANION] + self._least_gain:
                greatest = other
            if companion < least.effects[COMPANION] - self._least_gain:
                least = other
        return Tie(greatest, least)

    @cached_property
    def _noise(self) -> float:
        """Effects that differ by less are equal. An axle beside a jump stands a little off its true place."""
        runs = np.diff(self._line.x)
        offset = ON_SECTION * self._length
        steepest = np.abs(np.diff(self._line.y) / runs)[runs > offset].max(initial=0)
        return float(TIE * self._typical_effect(self._line) + self._moving_load.heaviest_axle * steepest * offset)

    @cached_property
    def _least_gain(self) -> float:
        return LEAST_GAIN * self._typical_effect(self._companion)

    def _typical_effect(self, line: InfluenceLine) -> float:
        """That of the heaviest axle on the peak, or of the heaviest spread load on all the line's area."""
        intensity = self._moving_load.heaviest_intensity
        sizes = np.abs(line.y)
        return float(max(self._moving_load.heaviest_axle * sizes.max(), intensity * np.trapezoid(sizes, line.x)))

    @cached_property
    def _length(self) -> float:
        return float(self._companion.x[-1] - self._companion.x[0])

    def _may_tie(self, extremes: Sequence[float]) -> bool:
        """Whether the line is symmetric about the section, or is straight where the second one matters.

        An extreme of nothing also ties with an axle on the section, if the line is zero there.
        """
        if not extremes:
            return False
        line = self._line
        peak = np.abs(line.y).max()
        if np.abs(line.y - line(2 * self._section - line.x)).max() <= TIE * peak:
            return True
        if abs(line(self._section)) <= TIE * peak and min(map(abs, extremes)) <= self._noise:
            return True
        is_straight = ~_is_corner(line)
        if not is_straight.any():
            return False
        sizes = np.abs(self._companion(line.x))
        return bool(sizes[is_straight].sum() > LEAST_STRAIGHT_SHARE * sizes.sum())

    def _tipped_lines(self, companion: InfluenceLine) -> list[InfluenceLine]:
        """With a trace of the second line added, and taken off."""
        x = merged(self._line.x, companion.x, apart=JUMP_WIDTH * self._length / 100)
        ordinates = self._line(x)
        companions = companion(x)
        if not companions.any():
            return []
        trace = TRACE * (np.abs(ordinates).max() or 1.0) / np.abs(companions).max()
        return [self._simplified(InfluenceLine(x, ordinates + share * companions)) for share in (trace, -trace)]

    def _simplified(self, line: InfluenceLine) -> InfluenceLine:
        """By its corners alone, so that the train stops at the very end of a tie. Areas that move need every point."""
        moving_load = self._moving_load
        if moving_load.dispersal or any(train.clear is not None for train in moving_load.trains):
            return line
        is_corner = _is_corner(line)
        return InfluenceLine(line.x[is_corner], line.y[is_corner])


def _is_corner(line: InfluenceLine) -> Mask:
    """For each point, whether it is an end, or lies off the chord of its neighbours."""
    x = line.x
    y = line.y
    shares = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    on_chords = y[:-2] + shares * (y[2:] - y[:-2])
    is_corner = np.ones(len(x), dtype=bool)
    is_corner[1:-1] = np.abs(y[1:-1] - on_chords) > STRAIGHT * np.abs(y).max()
    # Beside a point that is very near, even a true corner hardly leaves the chord.
    is_short = x[1:] - x[:-1] < ON_SECTION * (x[-1] - x[0])
    is_corner[:-1] |= is_short
    is_corner[1:] |= is_short
    return is_corner


def with_axles_moved(position: Position, section: float, to: float, length: float) -> Position:
    """With any axle that stands on the section moved to that x. Itself if there is none to move."""
    is_moved = (np.abs(position.axles - section) < ON_SECTION * length) & (position.axles != to)
    if not is_moved.any():
        return position
    return structs.replace(position, axles=np.where(is_moved, to, position.axles))


class PairedEffects(LoadEffects):
    """An effect and its companion (columns) at some places. The second weight's sign settles the traffic's ties."""

    def __init__(self, count: int, cases: Mapping[str, Array], tie_at: Callable[[int, int], Tie]) -> None:
        """`tie_at` is given a place, and the sign of the extreme."""
        super().__init__((count, 2), cases, moving_load=None, lines=lambda _place: [])
        self._tie_at = tie_at

    def traffic(self, place: int, weights: Array) -> PlacedTraffic:
        tie = self._tie_at(place, 1 if weights[EXTREME] > 0 else -1)
        return tie.greatest if weights[COMPANION] > 0 else tie.least


class Companions(Struct, frozen=True, eq=False):
    """One extreme and what goes with it, at each place."""

    values: Array  # with the columns EXTREME and COMPANION
    sides: Indices  # by place: which of the effects that were given it comes from
    sources: Sequence[Extremes]  # by place

    def arrangement(self, place: int) -> Arrangement:
        return self.sources[place].arrangement(place)


def companions(
    by_side: Sequence[PairedEffects], situation: Situation, sign: int, lever: float, preferred_signs: Array
) -> Companions:
    """The greatest (sign 1) or least (−1) effect on either side of each place, with its companion of greatest size.

    `lever` is a typical ratio of the effect to its companion. Of two companions of one size, that with the place's
    preferred sign is given.
    """
    places = np.arange(len(preferred_signs))
    found = []
    for effects in by_side:
        for trace in (TRACE_IN_CASES * lever, -TRACE_IN_CASES * lever):
            found.append(extremes(effects, situation, places, np.tile([sign, trace], (len(places), 1))))
    values = array([each.values for each in found])  # by choice, place and column
    gains = sign * values[..., EXTREME]
    is_extreme = gains >= gains.max(axis=0) - TIE * np.abs(gains).max(initial=0)
    choices = greatest_in_size(values[..., COMPANION], preferred_signs, is_extreme)
    return Companions(values[choices, places], choices // 2, [found[choice] for choice in choices.tolist()])


def greatest_in_size(values: Array, preferred_signs: Array, is_allowed: Mask | bool = True) -> Indices:
    """For each column, the row of the allowed value of greatest size; of equals, of one with the preferred sign."""
    sizes = np.abs(values) * (1 + SAME_SIZE * (values * preferred_signs > 0))
    return np.where(is_allowed, sizes, -1.0).argmax(axis=0)


def mirrored_signs(x: Array, ends: tuple[float, float]) -> Array:
    """The preferred signs of a shear: positive up to the middle, and negative beyond, as in its mirror image."""
    start, end = ends
    return np.where(x - start <= (0.5 + ON_SECTION) * (end - start), 1.0, -1.0)
