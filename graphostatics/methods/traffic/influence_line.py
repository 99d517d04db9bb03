"""An influence line of any structure: one effect, plotted under each place of a unit load (Melan, Abb. 10).

A point load's effect is its size times the ordinate under it, and a uniform load's is its intensity times the area.
So a uniform load is worst on the stretches of one sign, which end at the load divides.
"""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Numbers, array, lever_rule, merged, running_sum

JUMP_WIDTH = 1e-7  # a jump is a ramp over this share of the span
NOISE = 1e-9  # of the greatest ordinate: a smaller one has no sign
OUT_OF_REACH = 1e-11  # of the greatest ordinate: a line that stays below this has died away
SLIVER = 1e-4  # of the greater area: a stretch with less makes no load divide
WIDEST_DIVIDE = 0.01  # of the span: stretches that lie farther apart have no load divide between them
ON_PANEL_POINT = 1e-9  # of the deck's length: a point so near a panel point gives way to it
ON_CUT = 1e-9  # of the line's length: a point so near a cut gives way to it
POINTS_BEYOND = 128  # on either side of the line, from where a spread load still reaches it


class _Stretch(NamedTuple):
    start: float
    end: float
    sign: int


class InfluenceLine(Struct, frozen=True, eq=False, dict=True):
    """Straight between close points, and zero beyond its ends."""

    x: Array  # rising
    y: Array

    def __call__(self, x: Numbers) -> Array:
        """The ordinates at any x."""
        return array(np.interp(x, self.x, self.y, left=0.0, right=0.0))

    @cached_property
    def running_areas(self) -> Array:
        """The area from the start to each of the line's own x."""
        return running_sum((self.x[1:] - self.x[:-1]) * (self.y[:-1] + self.y[1:]) / 2)

    def area_to(self, x: Numbers) -> Array:
        """The area from the start to any x."""
        x = np.minimum(np.maximum(x, self.x[0]), self.x[-1])
        before = self.x[1:-1].searchsorted(x, side="right")
        last_trapezoid = (x - self.x[before]) * (self.y[before] + self(x)) / 2
        return self.running_areas[before] + last_trapezoid

    def mean_ordinates(self, x: Array, half_length: Numbers) -> Array:
        """Under a load that reaches so far to either side of each x. What lies beyond the ends counts as zero."""
        return (self.area_to(x + half_length) - self.area_to(x - half_length)) / (2 * half_length)

    def area(self, sign: int) -> float:
        """Of all the stretches with that sign, which the area has too."""
        return float(np.diff(self.area_to(self.stretches(sign))).sum())

    @cached_property
    def _noise(self) -> float:
        """An ordinate that is no greater is rounding noise, and must not pass for a change of sign."""
        return NOISE * max(float(self.y.max()), -float(self.y.min()))

    def stretches(self, sign: int) -> Array:
        """From and to which x the line has that sign, as (n, 2)."""
        has_sign = np.zeros(len(self.x) + 2, dtype=bool)
        has_sign[1:-1] = self.y > self._noise if sign > 0 else self.y < -self._noise
        # A row for each stretch: its first point, and the point after its last.
        changes = (has_sign[1:] != has_sign[:-1]).nonzero()[0].reshape(-1, 2)
        inside = changes - (0, 1)
        outside = changes - (1, 0)
        # Each end lies where the line crosses zero between those two points, or at the line's own end.
        x_inside = self.x[inside]
        y_inside = self.y[inside]
        y_outside = self.y.take(outside, mode="clip")
        fall = y_inside - y_outside * (np.abs(y_outside) > self._noise)
        to_zero = (self.x.take(outside, mode="clip") - x_inside) * y_inside / np.where(fall != 0, fall, np.inf)
        return x_inside + to_zero

    @property
    def load_divides(self) -> list[float]:
        """The load divides: the x at which the line changes sign, leaving out slivers at the supports."""
        least_area = SLIVER * max(self.area(sign=1), -self.area(sign=-1))
        stretches = []
        for sign in (1, -1):
            for start, end in self.stretches(sign).tolist():
                area_to_start, area_to_end = self.area_to(array([start, end]))
                if abs(area_to_end - area_to_start) > least_area:
                    stretches.append(_Stretch(start, end, sign))

        widest_gap = WIDEST_DIVIDE * (self.x[-1] - self.x[0])
        load_divides = []
        for left, right in pairwise(sorted(stretches)):
            if left.sign != right.sign and right.start - left.end < widest_gap:
                load_divides.append(left.end)
        return load_divides

    def shifted(self, by: float) -> "InfluenceLine":
        """Moved to the right."""
        return InfluenceLine(self.x + by, self.y)

    def between(self, start: float, end: float) -> "InfluenceLine":
        """The part from the last point before `start` to the first point beyond `end`."""
        first, last = self.x.searchsorted((start, end))
        part = slice(max(first - 1, 0), last + 1)
        return InfluenceLine(self.x[part], self.y[part])

    def cut_to(self, start: float, end: float) -> "InfluenceLine":
        """The part between these x exactly, and so zero beyond them. They may be infinite."""
        first = self.x.item(0)
        last = self.x.item(-1)
        start = max(start, first)
        end = min(end, last)
        margin = ON_CUT * (last - first)
        if end - start < margin:
            return InfluenceLine(array([first, last]), np.zeros(2))
        is_inside = (self.x > start + margin) & (self.x < end - margin)
        x = np.concatenate([[start], self.x[is_inside], [end]])
        return InfluenceLine(x, self(x))

    def within_reach(self) -> "InfluenceLine":
        """Without the stretches at its ends on which it has died away, as a continuous beam's does span by span."""
        sizes = np.abs(self.y)
        is_alive = sizes > OUT_OF_REACH * sizes.max()
        if not is_alive.any():
            return InfluenceLine(self.x[[0, -1]], np.zeros(2))
        start = max(int(is_alive.argmax()) - 1, 0)
        stop = len(sizes) - int(is_alive[::-1].argmax()) + 1
        return InfluenceLine(self.x[start:stop], self.y[start:stop])

    def with_ramps(self) -> "InfluenceLine":
        """With a steep ramp down to zero at either end."""
        ramp = JUMP_WIDTH * (self.x[-1] - self.x[0])
        x = np.concatenate([[self.x[0] - ramp], self.x, [self.x[-1] + ramp]])
        return InfluenceLine(x, np.concatenate([[0.0], self.y, [0.0]]))

    def adverse(self, sign: int) -> "InfluenceLine":
        """The parts of that sign, and zero elsewhere."""
        return InfluenceLine(self.x, sign * np.maximum(sign * self.y, 0))

    def through_panel_points(self, panel_points: Array) -> "InfluenceLine":
        """For a load that reaches the structure through panel points at these x: straight from one to the next."""
        panel, _ = lever_rule(panel_points, self.x)
        to_nearest = np.minimum(self.x - panel_points[panel], panel_points[panel + 1] - self.x)
        within_panels = self.x[to_nearest > ON_PANEL_POINT * np.ptp(panel_points)]
        x = merged(within_panels, panel_points, apart=0.0)
        at_panel_points = np.interp(panel_points, self.x, self.y)
        return InfluenceLine(x, np.interp(x, panel_points, at_panel_points))

    def dispersed(self, dispersal_x: Array, half_lengths: Array) -> "InfluenceLine":
        """For a load that spreads evenly to both sides, by `half_lengths` at `dispersal_x`: its mean ordinate."""
        shares = np.linspace(0, 1, POINTS_BEYOND + 1)[1:]
        before_start = self.x[0] - half_lengths[0] * shares[::-1]
        after_end = self.x[-1] + half_lengths[-1] * shares
        x = np.concatenate([before_start, self.x, after_end])
        return InfluenceLine(x, self.mean_ordinates(x, np.interp(x, dispersal_x, half_lengths)))


def with_step(x: Array, y: Array, at: float, step: tuple[float, float]) -> InfluenceLine:
    """The line of a section's force: the reactions' part (x, y), plus the load's own while it is left of the section.

    The section is at x = `at`, and `step` is (a, b) of the load's own part a + b·x.
    A load on the section counts to its right, as in the load cases.
    """
    ramp = JUMP_WIDTH * (x[-1] - x[0])
    section = min(max(at, x[0] + ramp), x[-1])
    # The ramp's two ends take the place of any points that lie on it or close by.
    before = int(x.searchsorted(section - 1.5 * ramp))
    after = int(x.searchsorted(section + ramp / 2, side="right"))
    ramp_x = array([section - ramp, section])
    new_x = np.concatenate([x[:before], ramp_x, x[after:]])
    new_y = np.concatenate([y[:before], np.interp(ramp_x, x, y), y[after:]])
    intercept, slope = step
    left_of_section = slice(before + 1)
    new_y[left_of_section] += intercept + slope * new_x[left_of_section]
    return InfluenceLine(new_x, new_y)
