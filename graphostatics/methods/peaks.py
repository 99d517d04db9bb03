"""Closing in on a smooth peak that may lie between the places at which it was sought (grid refinement)."""

import numpy as np

from graphostatics.geometry.plane import Array, Mask, merged

REFINEMENT = 8  # times as many places around a peak
NEAR_HIGHEST = 0.95  # a peak of this share of the highest may be the higher between its places
MOST_PEAKS = 4
TIE_TOLERANCE = 1e-6  # values that differ by less than this share are equal
EQUAL_ORDINATES = 1e-8  # the same for the ordinates of one curve, far below the digits that are written
SAME_PLACE = 1e-4  # of the whole length: a neighbour so near is only the other side of a point load


def is_local_maximum(values: Array) -> Mask:
    """Whether each value is no less than either neighbour."""
    padded = np.pad(values, 1, constant_values=-np.inf)
    return (values >= padded[:-2]) & (values >= padded[2:])


def around_peaks(places: Array, values: Array) -> Array:
    """More places, from the neighbour on one side of each high peak to that on the other."""
    peaks = np.flatnonzero(is_local_maximum(values) & (values >= NEAR_HIGHEST * values.max()))
    heights = (values[peaks] / values.max()).round(5)  # so that noise does not choose between equals
    highest_first = np.argsort(-heights, kind="stable")
    peak_places = places[peaks[highest_first[:MOST_PEAKS]]]

    least_gap = SAME_PLACE * np.ptp(places)
    left_neighbours = np.searchsorted(places, peak_places - least_gap) - 1
    right_neighbours = np.searchsorted(places, peak_places + least_gap)
    starts = places[np.maximum(left_neighbours, 0)]
    ends = places[np.minimum(right_neighbours, len(places) - 1)]
    between = np.linspace(starts, ends, 2 * REFINEMENT + 1)[1:-1]
    return merged(between.ravel())


def first_greatest(values: Array, tolerance: float = TIE_TOLERANCE) -> int:
    """The index of the greatest of these sizes. Of those that only noise tells apart, it is the first."""
    return int(np.argmax(values >= values.max() * (1 - tolerance)))


def most_utilised(utilisations: Array, tolerance: float = TIE_TOLERANCE) -> int:
    """As `first_greatest`, but one that fails goes before an equal that just holds."""
    fails = utilisations > 1
    return first_greatest(np.where(fails, utilisations, 0.0) if fails.any() else utilisations, tolerance)


def stretch_peaks(values: Array, ends: bool = True, most: int = 8, share: float = 0.12) -> list[int]:
    """The indices of the greatest ordinate in each stretch of one sign, and of the two ends if `ends`.

    Only those above a `share` of the very greatest count, and of these the `most` largest.
    """
    relative = values / (np.abs(values).max() or 1.0)
    signs = np.sign(np.round(relative, 5))  # rounded, so that noise does not change one
    stretches = np.split(np.arange(len(values)), np.flatnonzero(np.diff(signs)) + 1)
    sizes = np.abs(relative)
    candidates = [int(stretch[first_greatest(sizes[stretch], EQUAL_ORDINATES)]) for stretch in stretches]
    if ends:
        candidates += [0, len(values) - 1]
    ranks = np.round(sizes, 5)  # so that noise does not decide between equal peaks
    large = sorted({i for i in candidates if ranks[i] > share})
    largest_first = sorted(large, key=lambda i: -ranks[i])
    return sorted(largest_first[:most])
