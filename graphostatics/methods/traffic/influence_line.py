"""An influence line of any structure: straight between close points, and zero off the span."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Numbers, array, lever_rule, merged, running_sum

JUMP = 1e-7  # a jump is a ramp over this share of the span


class InfluenceLine(Struct, frozen=True, eq=False, dict=True):
    x: Array
    y: Array

    def __call__(self, x: Numbers) -> Array:
        return array(np.interp(x, self.x, self.y, left=0.0, right=0.0))

    @cached_property
    def areas(self) -> Array:
        """From the start to each x."""
        return running_sum(np.diff(self.x) * (self.y[:-1] + self.y[1:]) / 2)

    def area_to(self, x: Numbers) -> Array:
        x = np.clip(x, self.x[0], self.x[-1])
        cell, _ = lever_rule(self.x, x)
        return self.areas[cell] + (x - self.x[cell]) * (self.y[cell] + self(x)) / 2

    @cached_property
    def _level(self) -> Array:
        """The ordinates without the rounding noise that would pass for changes of sign."""
        return np.where(np.abs(self.y) > 1e-9 * np.abs(self.y).max(), self.y, 0.0)

    def stretches(self, sign: int) -> Array:
        """From and to which x the line has that sign, as (n, 2)."""
        x, y = self.x, sign * self._level
        has_sign = np.concatenate([[False], y > 0, [False]])
        changes = np.flatnonzero(has_sign[1:] != has_sign[:-1]).reshape(-1, 2)
        inner = changes - (0, 1)
        outer = np.minimum(np.maximum(changes - (1, 0), 0), len(x) - 1)
        fall = y[inner] - y[outer]
        return x[inner] + (x[outer] - x[inner]) * y[inner] / np.where(fall > 0, fall, np.inf)

    def shifted(self, by: float) -> "InfluenceLine":
        return InfluenceLine(self.x + by, self.y)

    def adverse(self, sign: int) -> "InfluenceLine":
        """The parts of that sign, and zero elsewhere."""
        return InfluenceLine(self.x, sign * np.maximum(sign * self.y, 0))

    def area(self, sign: int) -> float:
        return float(np.diff(self.area_to(self.stretches(sign))).sum())

    @property
    def divides(self) -> list[float]:
        """The load divides: where the line changes sign, leaving out slivers at the supports."""
        span, largest = self.x[-1] - self.x[0], max(self.area(1), -self.area(-1))
        parts = sorted(
            (start, end, sign)
            for sign in (1, -1)
            for start, end in self.stretches(sign).tolist()
            if abs(np.diff(self.area_to(array([start, end])))[0]) > 1e-4 * largest
        )
        return [a[1] for a, b in pairwise(parts) if a[2] != b[2] and b[0] - a[1] < 0.01 * span]

    def through(self, bearers: Array) -> "InfluenceLine":
        """For a load that reaches the structure through bearers: straight from one to the next."""
        panel, _ = lever_rule(bearers, self.x)
        from_bearer = np.minimum(self.x - bearers[panel], bearers[panel + 1] - self.x)
        x = merged(self.x[from_bearer > 1e-9 * np.ptp(bearers)], bearers, apart=0.0)
        return InfluenceLine(x, np.interp(x, bearers, np.interp(bearers, self.x, self.y)))

    def dispersed(self, at: Array, halves: Array) -> "InfluenceLine":
        """For a load that spreads evenly to both sides of each x; `halves` says how far, at the x in `at`."""
        beyond = np.linspace(0, 1, 129)[1:]
        x = np.concatenate([self.x[0] - halves[0] * beyond[::-1], self.x, self.x[-1] + halves[-1] * beyond])
        half = np.interp(x, at, halves)
        return InfluenceLine(x, (self.area_to(x + half) - self.area_to(x - half)) / (2 * half))


def with_step(x: Array, y: Array, at: float, step: tuple[float, float]) -> InfluenceLine:
    """A line, plus a + b·x for a load left of `at`. A load on a section counts to its right, as in the cases."""
    ramp = JUMP * (x[-1] - x[0])
    at = min(max(at, x[0] + ramp), x[-1])
    points = np.concatenate([x[x < at - 1.5 * ramp], [at - ramp, at], x[x > at + ramp / 2]])
    return InfluenceLine(points, np.interp(points, x, y) + (points < at) * (step[0] + step[1] * points))
