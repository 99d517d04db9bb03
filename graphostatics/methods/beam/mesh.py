"""A beam cut into pieces, and the elastic weights M·dx/J of its moments (Mohr).

A moment is given by its values at the start, the middle and the end of each piece. Under a load that varies, it differs
from the parabola through those by c·t·(t − ½)·(t − 1), with t from 0 to 1 along the piece: c is its cubic term.
"""

import numpy as np

from graphostatics.geometry.plane import Array, Numbers, array, lever_rule
from graphostatics.structures.beam.beam import BeamBridge


class Mesh:
    """The beam cut at `x` into pieces, in each of which the inertia is constant and the load is straight."""

    def __init__(self, beam: BeamBridge, x: Array) -> None:
        self.beam = beam
        self.x = x
        self.middles = (x[:-1] + x[1:]) / 2
        self._dx_over_J = np.diff(x) / beam.inertia(self.middles)

        # For each piece: its span, and how far along that it starts and ends.
        supports = beam.supports
        self._spans, self._start_shares = lever_rule(supports, x[:-1])
        self._end_shares = (x[1:] - supports[self._spans]) / np.diff(supports)[self._spans]
        self._is_in_span = (supports[0] <= x[:-1]) & (x[1:] <= supports[-1])

    def elastic_weights(self, at_starts: Array, at_middles: Array, at_ends: Array, cubic_terms: Array) -> Array:
        """The weight at each point."""
        return _at_points(*_piece_weights(self._dx_over_J, at_starts, at_middles, at_ends, cubic_terms))

    def end_turns(self, at_starts: Array, at_middles: Array, at_ends: Array, cubic_terms: Numbers = 0.0) -> Array:
        """At the left and the right end of each simple span in turn: its reaction to its own elastic weights."""
        dx_over_J = self._dx_over_J * self._is_in_span
        on_starts, on_ends = _piece_weights(dx_over_J, at_starts, at_middles, at_ends, cubic_terms)
        to_right = on_starts * self._start_shares + on_ends * self._end_shares
        to_left = on_starts * (1 - self._start_shares) + on_ends * (1 - self._end_shares)
        return array([np.bincount(self._spans, to_left), np.bincount(self._spans, to_right)]).T.ravel()

    def _unit_moments(self, end: int, pieces: slice = slice(None)) -> tuple[Array, Array, Array]:
        """In these pieces, under a unit moment on the left (0) or the right (1) end of their span."""
        starts = self._start_shares[pieces]
        ends = self._end_shares[pieces]
        if end == 0:
            starts = 1 - starts
            ends = 1 - ends
        return starts, (starts + ends) / 2, ends

    def unit_weights(self, span: int, end: int) -> tuple[slice, Array]:
        """The points of a span, and their elastic weights under a unit moment on its left (0) or right (1) end."""
        first, last = self.x.searchsorted(self.beam.supports[span : span + 2])
        pieces = slice(first, last)
        weights = _piece_weights(self._dx_over_J[pieces], *self._unit_moments(end, pieces))
        return slice(first, last + 1), _at_points(*weights)

    def flexibilities(self) -> Array:
        """The `end_turns` (rows) under a unit moment on each end of a span (columns)."""
        ends = np.arange(2 * (len(self.beam.supports) - 1))
        flexibilities = np.zeros((len(ends), len(ends)))
        left_ends = ends - ends % 2
        for end in (0, 1):
            flexibilities[ends, left_ends + end] = self.end_turns(*self._unit_moments(end))
        return flexibilities


def _piece_weights(
    dx_over_J: Array, at_starts: Array, at_middles: Array, at_ends: Array, cubic_terms: Numbers = 0.0
) -> tuple[Array, Array]:
    """Each piece's M·dx/J, shared between its start and its end: by Simpson's rule, and exactly for the cubic term."""
    sixth = dx_over_J / 6
    of_cubic = cubic_terms / 20
    return sixth * (at_starts + 2 * at_middles + of_cubic), sixth * (2 * at_middles + at_ends - of_cubic)


def _at_points(on_starts: Array, on_ends: Array) -> Array:
    return np.append(on_starts, 0.0) + np.append(0.0, on_ends)
