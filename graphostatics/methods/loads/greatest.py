"""The greatest value of one effect under all the situations, at given places or anywhere along a member.

1. At each place, find the worst arrangement of each situation.
2. Divide the stretches beside the highest peaks, and do the same there. Repeat that, with fewer peaks each time.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, Indices, array, merged
from graphostatics.methods.loads.arrangement import Arrangement, LoadEffects, extremes
from graphostatics.methods.peaks import is_local_maximum
from graphostatics.structures.loads.situations import Situation

PEAKS_FOLLOWED = (4, 2, 1, 1, 1)  # in each round
DIVISION = 4  # of the stretch on either side of a peak
NEAR_HIGHEST = 0.9  # a peak of this share of the highest may be the higher between its places
EQUAL_DIGITS = 5  # peaks that agree in these are equal, and the first counts
TRUE_DIGITS = 11  # the others are rounding noise


class Greatest(NamedTuple):
    value: float  # with its own sign
    place: float  # as the member counts it; or the index of the place
    arrangement: Arrangement


def greatest_at_each(effects: LoadEffects, situations: Sequence[Situation], sign: int) -> list[Greatest]:
    """The greatest (sign 1) or the least (−1) value at each place. Of equal situations, the first counts."""
    place_count, _ = effects.shape
    places = np.arange(place_count)
    weights = np.full(effects.shape, float(sign))
    by_situation = [extremes(effects, situation, places, weights) for situation in situations]
    values = array([found.values[:, 0] for found in by_situation])
    worst = _shares(sign * values).round(TRUE_DIGITS).argmax(axis=0).tolist()
    return [
        Greatest(float(values[situation, place]), place, by_situation[situation].arrangement(place))
        for place, situation in enumerate(worst)
    ]


def greatest_of(found: Sequence[Greatest], sign: int) -> Greatest:
    """Of equals, the first."""
    sizes = sign * array([each.value for each in found])
    return found[int(_shares(sizes).round(EQUAL_DIGITS).argmax())]


class EffectAlong:
    """One effect along a member. `places` must hold both sides of each jump, and should hold each sharp peak."""

    def __init__(self, effects_at: Callable[[Array], LoadEffects], places: Array) -> None:
        self._effects_at = effects_at
        self._places = places
        self._at_places = effects_at(places)

    def greatest(self, situations: Sequence[Situation], sign: int) -> Greatest:
        """The greatest (sign 1) or the least (−1) value anywhere. It is sought closely only if it has that sign."""

        def at(places: Array, effects: LoadEffects) -> dict[float, Greatest]:
            found = zip(places.tolist(), greatest_at_each(effects, situations, sign), strict=True)
            return {place: each._replace(place=place) for place, each in found}

        by_place = at(self._places, self._at_places)
        for peak_count in PEAKS_FOLLOWED:
            places, peaks = _highest_peaks(by_place, sign)
            if sign * by_place[places[peaks[0]]].value <= 0:
                break
            nearer = _beside(places, peaks[:peak_count])
            by_place = at(nearer, self._effects_at(nearer)) | by_place
        places, peaks = _highest_peaks(by_place, sign)
        return by_place[places[peaks[0]]]


def _shares(values: Array) -> Array:
    """Of the greatest in size."""
    return values / (np.abs(values).max() or 1.0)


def _highest_peaks(by_place: dict[float, Greatest], sign: int) -> tuple[Array, Indices]:
    """The places in order, and the indices of the peaks that come near the highest, from that one down."""
    places = sorted(by_place)
    heights = _shares(sign * array([by_place[place].value for place in places])).round(TRUE_DIGITS)
    lowest = heights.max() - (1 - NEAR_HIGHEST) * abs(heights.max())
    peaks = np.flatnonzero(is_local_maximum(heights) & (heights >= lowest))
    return array(places), peaks[np.argsort(-heights[peaks].round(EQUAL_DIGITS), kind="stable")]


def _beside(places: Array, peaks: Indices) -> Array:
    """New places between each peak and its neighbours."""
    starts = np.concatenate([peaks - 1, peaks]).clip(0, len(places) - 2)
    between = np.linspace(places[starts], places[starts + 1], DIVISION + 1)[1:-1]
    return merged(between.ravel(), apart=0.0)
