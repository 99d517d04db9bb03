"""A girder that shares its load with a cable under a known pull H (Hoening, part A).

Its moment obeys M″ − ω²M = −q, with ω² = H/EJ. His hyperbolic functions are written here with falling exponentials
alone, so that no girder is too flexible for them.
"""

from functools import cached_property

import numpy as np

from graphostatics.geometry.plane import Array, Numbers, array, lever_rule
from graphostatics.structures.beam.girder import VerticalLoads
from graphostatics.structures.suspension import SuspensionBridge


def _fall(z: Numbers) -> Array:
    return np.asarray(-np.expm1(-z))


class TautGirder:
    def __init__(self, bridge: SuspensionBridge, pull: float) -> None:
        self.supports, self.spans, self.pull = bridge.supports, np.diff(bridge.supports), pull
        self.omega, self.continuous = (pull / bridge.stiffness) ** 0.5, bridge.suspension.girder.continuous

    def _reach(self, x: Array) -> tuple[Array, Array, Array]:
        """For each x, its span, and ω times its distances from that span's ends."""
        span, share = lever_rule(self.supports, x)
        whole = self.omega * self.spans[span]
        return span.astype(float), share * whole, (1 - share) * whole

    def point_moments(self, x: Array, at: Array) -> Array:
        """In hinged spans, at each x (rows) under a unit load at each `at` (columns)."""
        (span, left, right), (other, start, rest) = (each[:, None] for each in self._reach(x)), self._reach(at)
        shape = _fall(2 * np.minimum(left, start)) * _fall(2 * np.minimum(right, rest)) / _fall(2 * (left + right))
        return (span == other) * np.exp(-np.abs(left - start)) * shape / (2 * self.omega)

    def uniform_moments(self, x: Array) -> Array:
        """His eq. 6, for a unit load on all the spans."""
        _, left, right = self._reach(x)
        return _fall(left) * _fall(right) / (1 + np.exp(-left - right)) / self.omega**2

    def _run_on_moments(self, x: Array, upto: Array) -> Array:
        """The same as `point_moments`, under a unit spread load from the left end to each `upto`."""
        span, left, right = (each[:, None] for each in self._reach(x))
        start = np.clip(self.omega * (upto - self.supports[span.astype(int)]), 0, left + right)
        rest, behind = left + right - start, start <= left
        part = (
            _fall(2 * np.where(behind, right, left))
            * _fall(np.where(behind, start, rest)) ** 2
            / _fall(2 * (left + right))
        )
        part *= np.exp(-np.abs(left - start)) / (2 * self.omega**2)
        return np.where(behind, part, self.uniform_moments(x)[:, None] - part)

    def hinged_moments(self, x: Array, loads: VerticalLoads, uniform: float) -> Array:
        moments = uniform * self.uniform_moments(x)
        edges, steps = (
            np.concatenate([loads.ends, loads.starts]),
            np.concatenate([loads.intensities, -loads.intensities]),
        )
        for unit, at, sizes in ((self.point_moments, loads.x, loads.forces), (self._run_on_moments, edges, steps)):
            for first in range(0, len(at), 500):  # in parts, to keep the memory small
                moments += unit(x, at[first : first + 500]) @ sizes[first : first + 500]
        return moments

    def tower_lines(self, x: Array) -> tuple[Array, Array]:
        """The moment and the deflection at each x (rows) under a unit moment over each tower (columns)."""
        span, left, right = (each[:, None] for each in self._reach(x))
        before, after = span == (0, 1), span == (1, 2)
        near, far = np.where(before, right, left), np.where(before, left, right)
        moments = (before | after) * np.exp(-near) * _fall(2 * far) / _fall(2 * (left + right))
        return moments, ((before | after) * far / (left + right) - moments) / self.pull

    def _tower_areas(self, upto: Array) -> Array:
        """Of those deflections, from the left end to each `upto`."""
        whole = self.omega * self.spans
        start = np.clip(self.omega * (upto[:, None] - self.supports[:-1]), 0, whole)

        def rising(z: Array) -> Array:
            return z**2 / (2 * whole) - np.exp(z - whole) * _fall(z) ** 2 / _fall(2 * whole)

        return (rising(start)[:, :2] + (rising(whole) - rising(whole - start))[:, 1:]) / (self.omega * self.pull)

    @cached_property
    def _flexibility(self) -> Array:
        whole = self.omega * self.spans
        own = self.omega * (2 / _fall(2 * whole) - 1) - 1 / self.spans
        across = 1 / self.spans[1] - 2 * self.omega * np.exp(-whole[1]) / _fall(2 * whole[1])
        return np.array([[own[0] + own[1], across], [across, own[1] + own[2]]]) / self.pull

    def closing(self, kinks: Array) -> Array:
        """The moments over the towers that close such kinks."""
        return -array(np.linalg.solve(self._flexibility, kinks))

    def tower_moments(self, loads: VerticalLoads, uniform: float) -> Array:
        """By Maxwell, a load's kink over a tower is its work on the deflection under that tower's unit moment."""
        spread = loads.intensities @ (self._tower_areas(loads.ends) - self._tower_areas(loads.starts))
        return self.closing(
            loads.forces @ self.tower_lines(loads.x)[1] + spread + uniform * self._tower_areas(self.supports[-1:])[0]
        )
