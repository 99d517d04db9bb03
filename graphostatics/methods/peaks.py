"""Closing in on a smooth peak that may lie between the places at which it was sought."""

import numpy as np

from graphostatics.geometry.plane import Array, Mask, merged

CLOSER = 8  # times as many places around a peak
RIVAL = 0.95  # a peak of this share of the highest may be the higher between its places
MOST_PEAKS = 4


def is_summit(values: Array) -> Mask:
    """Whether a value is no less than either neighbour."""
    padded = np.pad(values, 1, constant_values=-np.inf)
    return (values >= padded[:-2]) & (values >= padded[2:])


def around_peaks(places: Array, values: Array) -> Array:
    """More places, from the neighbour on one side of each high peak to that on the other."""
    peaks = np.flatnonzero(is_summit(values) & (values >= RIVAL * values.max()))
    peaks = peaks[np.argsort(-(values[peaks] / values.max()).round(5), kind="stable")][:MOST_PEAKS]
    # A neighbour that is only the other side of a point load does not count.
    apart = 1e-4 * np.ptp(places)
    before = places[np.maximum(np.searchsorted(places, places[peaks] - apart) - 1, 0)]
    after = places[np.minimum(np.searchsorted(places, places[peaks] + apart), len(places) - 1)]
    return merged(np.linspace(before, after, 2 * CLOSER + 1)[1:-1].ravel())
