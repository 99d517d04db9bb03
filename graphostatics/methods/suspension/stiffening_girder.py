"""The stiffening girder under a known horizontal cable force H (Hoening, part A, eq. 3 to 6).

Girder and cable deflect together, so they bend as one straight girder would under the axial tension H. Its moment
obeys M″ − ω²M = −q, with ω² = H/EJ. Here q is the load, less the uniform lift of the added cable force.

1. Take the girder as hinged at the towers, and add up the closed solutions for point loads and distributed loads.
2. If it is continuous, add the two moments over the towers that close the kinks there.

Hoening's hyperbolic functions are written with falling exponentials alone, as in sinh z = eᶻ·(1 − e⁻²ᶻ)/2 with the eᶻ
cancelled, so that they do not overflow for a very flexible girder.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, Indices, Numbers, array, lever_rule
from graphostatics.structures.beam.girder import VerticalLoads
from graphostatics.structures.suspension import SuspensionBridge

LOADS_AT_ONCE = 500  # keeps the memory small

# For the left and the right tower: the index of the span on each side of it.
SPANS_LEFT_OF_TOWERS = [0, 1]
SPANS_RIGHT_OF_TOWERS = [1, 2]


class GirderResponse(NamedTuple):
    moments: Array  # positive where they stretch the underside
    deflections: Array  # positive down


class _SpanPositions(NamedTuple):
    """Points of the girder: the index of each one's span, and ω times its distances from that span's two ends."""

    span: Indices
    left: Array
    right: Array


def _one_minus_exp(z: Numbers) -> Array:
    """1 − e⁻ᶻ, accurate for small z too."""
    return np.asarray(-np.expm1(-z))


def _batches(count: int) -> Iterator[slice]:
    for first in range(0, count, LOADS_AT_ONCE):
        yield slice(first, first + LOADS_AT_ONCE)


class TensionedGirder:
    """The girder as if it carried the cable's H as an axial tension."""

    def __init__(self, bridge: SuspensionBridge, H: float) -> None:
        self.H = H
        self.omega = (H / bridge.stiffness) ** 0.5
        self.supports = bridge.supports
        self.spans = bridge.supports[1:] - bridge.supports[:-1]
        self.is_continuous = bridge.suspension.girder.continuous

    def _positions(self, x: Array) -> _SpanPositions:
        span, share = lever_rule(self.supports, x)
        omega_l = self.omega * self.spans[span]
        return _SpanPositions(span, left=share * omega_l, right=(1 - share) * omega_l)

    def point_load_moments(self, x: Array, load_x: Array) -> Array:
        """In hinged spans, under a unit load at each `load_x` (rows), at each x (columns)."""
        return self._point_load_moments(self._positions(x), self._positions(load_x[:, None]))

    def _point_load_moments(self, section: _SpanPositions, load: _SpanPositions) -> Array:
        """M = sinh ωa · sinh ωb / (ω sinh ωl).

        Here a is the distance from the span's left end to the nearer of section and load, and b is the same from its
        right end.
        """
        omega_a = np.minimum(section.left, load.left)
        omega_b = np.minimum(section.right, load.right)
        omega_l = section.left + section.right
        end_effects = _one_minus_exp(2 * omega_a) * _one_minus_exp(2 * omega_b) / _one_minus_exp(2 * omega_l)
        decay = np.exp(-np.abs(section.left - load.left))
        is_same_span = section.span == load.span
        return is_same_span * decay * end_effects / (2 * self.omega)

    def _uniform_load_moments(self, section: _SpanPositions) -> Array:
        """In hinged spans, under a unit load on all of them (eq. 6).

        M = (1 − cosh ωξ / cosh ½ωl) / ω², where ξ counts from the middle of the span.
        """
        _, left, right = section
        return _one_minus_exp(left) * _one_minus_exp(right) / (1 + np.exp(-left - right)) / self.omega**2

    def _partial_load_moments(self, section: _SpanPositions, load_ends: Array, under_full_load: Array) -> Array:
        """In hinged spans, under a unit load from the girder's left end to each end (rows), at each section."""
        span, left, right = section
        omega_l = left + right
        to_load_ends = self.omega * (load_ends[:, None] - self.supports[span])
        loaded = np.minimum(np.maximum(to_load_ends, 0), omega_l)  # ω times that length of the span
        unloaded = omega_l - loaded

        # The closed form is for a stretch that runs from a support and stops short of the section. If the load covers
        # the section, the unloaded rest is such a stretch, and is taken from the full load.
        stops_short = loaded <= left
        stretch = np.where(stops_short, loaded, unloaded)
        beyond_section = np.where(stops_short, right, left)
        end_effects = _one_minus_exp(2 * beyond_section) * _one_minus_exp(stretch) ** 2 / _one_minus_exp(2 * omega_l)
        decay = np.exp(-np.abs(left - loaded)) / (2 * self.omega**2)
        under_stretch = end_effects * decay
        return np.where(stops_short, under_stretch, under_full_load - under_stretch)

    def hinged_moments(self, x: Array, loads: VerticalLoads, uniform_load: float) -> Array:
        """In hinged spans, under the loads and a further uniform load on all the spans."""
        section = self._positions(x)
        under_full_load = self._uniform_load_moments(section)
        moments = uniform_load * under_full_load
        for batch in _batches(len(loads.x)):
            moments += loads.forces[batch] @ self._point_load_moments(section, self._positions(loads.x[batch, None]))
        # A distributed load is one from the girder's left end to its end, less one to its start.
        load_ends = np.concatenate([loads.ends, loads.starts])
        intensities = np.concatenate([loads.intensities, -loads.intensities])
        for batch in _batches(len(load_ends)):
            moments += intensities[batch] @ self._partial_load_moments(section, load_ends[batch], under_full_load)
        return moments

    def moments(self, x: Array, loads: VerticalLoads, uniform_load: float) -> Array:
        """The same in the girder as it is built."""
        moments = self.hinged_moments(x, loads, uniform_load)
        if self.is_continuous:
            moments += self.under_unit_tower_moments(x).moments @ self.tower_moments(loads, uniform_load)
        return moments

    def under_unit_tower_moments(self, x: Array) -> GirderResponse:
        """At each x (rows) under a unit moment over each tower (columns).

        M = sinh ωs / sinh ωl and y = (s/l − M) / H, where s counts from the span's other end.
        """
        span, left, right = self._positions(x[:, None])
        is_left_of_tower = span == SPANS_LEFT_OF_TOWERS
        is_beside_tower = is_left_of_tower | (span == SPANS_RIGHT_OF_TOWERS)
        from_tower = np.where(is_left_of_tower, right, left)
        omega_s = np.where(is_left_of_tower, left, right)
        omega_l = left + right
        moments = is_beside_tower * np.exp(-from_tower) * _one_minus_exp(2 * omega_s) / _one_minus_exp(2 * omega_l)
        simple_moments = is_beside_tower * omega_s / omega_l
        return GirderResponse(moments, deflections=(simple_moments - moments) / self.H)

    def _tower_deflection_areas(self, x: Array) -> Array:
        """The area of the deflection under each tower's unit moment (columns), from the left end to each x (rows)."""
        omega_l = self.omega * self.spans
        # ω times the length of each span that lies left of x.
        covered = np.clip(self.omega * (x[:, None] - self.supports[:-1]), 0, omega_l)

        def area_to(omega_s: Array) -> Array:
            """ωH times the integral of y, from the end of each span that is away from the moment."""
            of_simple_moments = omega_s**2 / (2 * omega_l)
            of_moments = np.exp(omega_s - omega_l) * _one_minus_exp(omega_s) ** 2 / _one_minus_exp(2 * omega_l)
            return of_simple_moments - of_moments

        moment_at_right_end = area_to(covered)
        moment_at_left_end = area_to(omega_l) - area_to(omega_l - covered)
        areas = moment_at_right_end[:, SPANS_LEFT_OF_TOWERS] + moment_at_left_end[:, SPANS_RIGHT_OF_TOWERS]
        return areas / (self.omega * self.H)

    @cached_property
    def _flexibility(self) -> Array:
        """The kink over each tower under a unit moment over each."""
        omega_l = self.omega * self.spans
        # H times a span's end rotations: ω coth ωl − 1/l at the moment, and 1/l − ω / sinh ωl at the other end.
        coth = 2 / _one_minus_exp(2 * omega_l) - 1
        left_span, main_span, right_span = self.omega * coth - 1 / self.spans
        _, main_length, _ = self.spans
        _, main_omega_l, _ = omega_l
        far_end = 1 / main_length - 2 * self.omega * np.exp(-main_omega_l) / _one_minus_exp(2 * main_omega_l)
        return np.array([[left_span + main_span, far_end], [far_end, main_span + right_span]]) / self.H

    def moments_closing(self, kinks: Array) -> Array:
        """The moments over the towers that close such kinks there."""
        return -array(np.linalg.solve(self._flexibility, kinks))

    def tower_moments(self, loads: VerticalLoads, uniform_load: float) -> Array:
        """By Maxwell, a load's kink over a tower is its work on the deflection under that tower's unit moment."""
        loaded_areas = self._tower_deflection_areas(loads.ends) - self._tower_deflection_areas(loads.starts)
        (whole_areas,) = self._tower_deflection_areas(self.supports[-1:])
        of_point_loads = loads.forces @ self.under_unit_tower_moments(loads.x).deflections
        of_distributed_loads = loads.intensities @ loaded_areas
        return self.moments_closing(of_point_loads + of_distributed_loads + uniform_load * whole_areas)
