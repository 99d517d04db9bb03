"""Spread loads, each uniform or changing linearly, and what they add up to."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, merged, running_sum

ROUND_OFF = 1e-12  # of the greatest intensity: what the sum leaves over where no load is
ON_EDGE = 1e-9  # of the loaded length


class SpreadLoads(Struct, frozen=True, eq=False):
    """Loads per length along one coordinate. An intensity is a row of (right, up)."""

    starts: Array
    ends: Array
    at_starts: Array
    at_ends: Array

    @classmethod
    def uniform(cls, starts: Array, ends: Array, intensities: Array) -> "SpreadLoads":
        return cls(starts, ends, intensities, intensities)

    @classmethod
    def of(cls, parts: Sequence["SpreadLoads"]) -> "SpreadLoads":
        """Several sets of loads as one."""
        starts = np.concatenate([part.starts for part in parts])
        ends = np.concatenate([part.ends for part in parts])
        at_starts = np.vstack([part.at_starts for part in parts])
        at_ends = np.vstack([part.at_ends for part in parts])
        return cls(starts, ends, at_starts, at_ends)

    def shifted(self, distance: float) -> "SpreadLoads":
        return SpreadLoads(self.starts + distance, self.ends + distance, self.at_starts, self.at_ends)

    def __len__(self) -> int:
        return len(self.starts)

    @property
    def are_uniform(self) -> bool:
        return bool(np.array_equal(self.at_starts, self.at_ends))

    @property
    def resultant(self) -> Array:
        return (self.ends - self.starts) @ (self.at_starts + self.at_ends) / 2

    @property
    def intensities(self) -> Array:
        """For each load, a row for its start and one for its end."""
        return np.stack([self.at_starts, self.at_ends], axis=1)

    def summed(self, start: float, end: float) -> "SpreadLoads":
        """From `start` to `end`, as loaded stretches that do not overlap. Uniform neighbours differ."""
        if not len(self):
            return self
        edges = merged(self.starts.clip(start, end), self.ends.clip(start, end), apart=ON_EDGE * (end - start))
        at_starts, at_ends = self.over(edges[:-1], edges[1:])
        is_uniform = (at_starts == at_ends).all(axis=1)
        meets_previous = np.isclose(at_starts[1:], at_ends[:-1], rtol=ON_EDGE, atol=0).all(axis=1)
        begins_anew = np.ones(len(at_starts), dtype=bool)
        begins_anew[1:] = ~(meets_previous & is_uniform[1:] & is_uniform[:-1])
        edges = edges[np.append(begins_anew, True)]
        at_starts = at_starts[begins_anew]
        at_ends = at_ends[begins_anew]
        is_loaded = at_starts.any(axis=1) | at_ends.any(axis=1)
        return SpreadLoads(edges[:-1][is_loaded], edges[1:][is_loaded], at_starts[is_loaded], at_ends[is_loaded])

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
        negligible = ROUND_OFF * np.abs(self.intensities).max(initial=0)
        at_starts[np.abs(at_starts) <= negligible] = 0
        at_ends[np.abs(at_ends) <= negligible] = 0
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
