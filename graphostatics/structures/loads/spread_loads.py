"""Spread loads, each uniform or changing linearly, and what they add up to."""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, merged, running_sum

ROUND_OFF = 1e-12  # of the greatest intensity: what the sum leaves over where no load is


class SpreadLoads(Struct, frozen=True, eq=False):
    """Loads per length along one coordinate. An intensity is a row of (right, up)."""

    starts: Array
    ends: Array
    at_starts: Array
    at_ends: Array

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def edges(self) -> Array:
        """Where a load begins or ends, in order. Between two of these, the sum changes linearly."""
        return merged(self.starts, self.ends, apart=0.0)

    @property
    def are_uniform(self) -> bool:
        return bool(np.array_equal(self.at_starts, self.at_ends))

    def over(self, starts: Array, ends: Array) -> tuple[Array, Array]:
        """The summed intensity at the start and at the end of each stretch. No stretch may cross an edge."""
        middles = (starts + ends) / 2
        means = (self.at_starts + self.at_ends) / 2
        at_middles = intensity_at(middles, self.starts, self.ends, means)
        at_starts = at_middles.copy()
        at_ends = at_middles.copy()
        # One by one, as a running sum would leave the round-off of a steep load on all that follow it.
        for load in np.flatnonzero((self.at_starts != self.at_ends).any(axis=1)):
            length = self.ends[load] - self.starts[load]
            centre = self.starts[load] + length / 2
            slope = (self.at_ends[load] - self.at_starts[load]) / length
            covered = (self.starts[load] < middles) & (middles <= self.ends[load])
            at_starts[covered] += np.outer(starts[covered] - centre, slope)
            at_ends[covered] += np.outer(ends[covered] - centre, slope)
        return at_starts, at_ends


def intensity_at(places: Array, starts: Array, ends: Array, intensities: Array) -> Array:
    """The sum of the uniform loads that cover each place."""
    # The sum steps up at the left edge of each load, and down again at its right edge.
    edges = np.concatenate([np.minimum(starts, ends), np.maximum(starts, ends)])
    jumps = np.concatenate([intensities, -intensities])
    order = np.argsort(edges, kind="stable")
    between_edges = running_sum(jumps[order])
    negligible = ROUND_OFF * np.abs(intensities).max(initial=0)
    between_edges[np.abs(between_edges) <= negligible] = 0
    return between_edges[np.searchsorted(edges[order], places)]
