"""Closing in on a peak between the places at which it was sought."""

import numpy as np
from pytest import approx

from graphostatics.methods.peaks import around_peaks, most_utilised


def test_high_peaks_are_looked_at_from_neighbour_to_neighbour():
    places = np.array([0, 1, 2, 3, 3.000001, 4, 5, 6, 7, 8.0])
    closer = around_peaks(places, np.array([0.97, 0.2, 0.3, 1.0, 0.99, 0.5, 0.6, 0.9, 0.1, 0.2]))
    assert closer == approx(np.concatenate([np.arange(1, 16) / 16, 2 + np.arange(1, 16) / 8]))


def test_of_equal_utilisations_one_that_fails_goes_first():
    assert most_utilised(np.array([0.99999, 1.00001, 1.00002]), tolerance=1e-4) == 1
    assert most_utilised(np.array([0.5, 0.99998, 0.99999]), tolerance=1e-4) == 1
