"""An effect along a structure, such as its bending moment, with its true peaks.

1. Cut the structure wherever the effect has a kink or a jump, and into short pieces between.
2. In each piece, lay a parabola through the values at its ends and its middle.
3. Where that parabola turns within the piece, take the effect at its summit too.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, Indices, Mask
from graphostatics.methods.peaks import TIE_TOLERANCE

ROUNDING_NOISE = 1e-10  # of the typical size of an effect
NO_PIECE = 1e-8  # of the whole length: two places that are nearer are the two sides of a jump
CLOSER = 16  # each further parabola is laid through points that are so many times closer
MOST_CRESTS = 24


class Extreme(NamedTuple):
    value: float
    place: float


class EffectCurve(NamedTuple):
    """Values at rising places. At a jump, a place may be there twice."""

    places: Array
    values: Array

    def denoised(self, typical: float) -> "EffectCurve":
        return EffectCurve(self.places, zeroed_noise(self.values, typical))

    def extreme(self, sign: int) -> Extreme:
        """The greatest value (sign 1) or the least (−1). Of equal peaks, the place is that of the first."""
        heights = sign * self.values
        size = np.abs(heights).max()
        is_highest = heights >= heights.max() - TIE_TOLERANCE * size
        first = np.argmax(is_highest & _is_crest(heights, size))
        return Extreme(float(self.values[heights.argmax()]), float(self.places[first]))

    def summit_near(self, point: int) -> float:
        """Where the parabola through a point and its neighbours turns; or its own place, if it does not near there."""
        if not 0 < point < len(self.places) - 1:
            return float(self.places[point])
        before, place, after = self.places[point - 1 : point + 2].tolist()
        first_rise, second_rise = np.diff(self.values[point - 1 : point + 2]).tolist()
        if first_rise * second_rise > 0 or first_rise == second_rise:
            return place
        # A chord has the slope that the parabola has halfway along it.
        first_slope = first_rise / (place - before)
        second_slope = second_rise / (after - place)
        return (before + place) / 2 + (after - before) / 2 * first_slope / (first_slope - second_slope)

    def crests(self) -> Indices:
        """The points that a drawing must have: the greatest, the least, and the largest of the other peaks."""
        sizes = np.abs(self.values)
        crests = np.flatnonzero(_is_crest(sizes, sizes.max()) & (sizes > 0))
        relative_sizes = np.round(sizes[crests] / sizes.max(), 6)  # so that noise does not choose between equals
        largest = crests[np.argsort(-relative_sizes, kind="stable")[:MOST_CRESTS]]
        # np.union1d would import numpy.ma, which takes as long as drawing a plate.
        return np.array(sorted({*largest.tolist(), int(self.values.argmax()), int(self.values.argmin())}))


def zeroed_noise(values: Array, typical: float) -> Array:
    """With 0 for each value that is only rounding noise beside the typical size."""
    return np.where(np.abs(values) < ROUNDING_NOISE * typical, 0.0, values) + 0.0  # which turns −0 into 0


def typical_of(sizes: Array) -> float:
    """The middle one in size."""
    return float(np.sort(sizes)[len(sizes) // 2])


def _is_crest(heights: Array, size: float) -> Mask:
    """Whether each point is as high as both its neighbours, but for noise. So is every point of a level stretch."""
    rises = np.diff(heights)
    noise = ROUNDING_NOISE * size
    return np.append(True, rises >= -noise) & np.append(rises <= noise, True)


def _summit_shares(at_starts: Array, at_middles: Array, at_ends: Array, size: float | Array) -> Array:
    """Where the parabola through three values turns, from 0 at the start to 1 at the end. NaN if it is straight."""
    bend = at_starts - 2 * at_middles + at_ends
    is_bent = np.abs(bend) > 1e-3 * ROUNDING_NOISE * size
    return 0.5 - (at_ends - at_starts) / (4 * np.where(is_bent, bend, np.nan))


def curves_with_peaks(places: Array, effects: Callable[[Array], Array], parabolas: int = 1) -> list[EffectCurve]:
    """A curve for each row of `effects`, which are smooth between the rising `places`, with all their summits.

    One parabola finds the summit of a parabola exactly. Each further one closes in on that of any other curve.
    """
    is_piece = np.diff(places) > NO_PIECE * (places[-1] - places[0])
    starts = places[:-1][is_piece]
    ends = places[1:][is_piece]
    at_places, at_middles = np.hsplit(effects(np.concatenate([places, (starts + ends) / 2])), [len(places)])
    sizes = np.abs(np.hstack([at_places, at_middles])).max(axis=1, keepdims=True)

    shares = _summit_shares(at_places[:, :-1][:, is_piece], at_middles, at_places[:, 1:][:, is_piece], sizes)
    rows, pieces = np.nonzero(np.abs(shares - 0.5) < 0.5 - TIE_TOLERANCE)
    starts = starts[pieces]
    ends = ends[pieces]
    summits = starts + shares[rows, pieces] * (ends - starts)
    if not len(summits):
        return [EffectCurve(places, values) for values in at_places]

    def own_effect(at: Array) -> Array:
        """For each summit, the effect whose summit it is."""
        return effects(at)[rows, np.arange(len(rows))]

    for closeness in CLOSER ** np.arange(1, parabolas):
        reach = (ends - starts) / (2 * closeness)
        middles = np.clip(summits, starts + reach, ends - reach)
        near = [own_effect(middles + side * reach) for side in (-1, 0, 1)]
        closer = middles + reach * (2 * _summit_shares(near[0], near[1], near[2], sizes[rows, 0]) - 1)
        summits = np.where((starts < closer) & (closer < ends), closer, summits)

    at_summits = own_effect(summits)
    return [
        _joined(EffectCurve(places, values), EffectCurve(summits[rows == row], at_summits[rows == row]))
        for row, values in enumerate(at_places)
    ]


def _joined(one: EffectCurve, other: EffectCurve) -> EffectCurve:
    places = np.concatenate([one.places, other.places])
    order = np.argsort(places, kind="stable")
    return EffectCurve(places[order], np.concatenate([one.values, other.values])[order])
