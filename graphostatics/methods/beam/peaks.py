"""The true peaks of a beam's moment, shear and deflection.

In each piece of the mesh the load is straight and of one sign, so the shear is at most a parabola with its peaks at the
ends, and the moment at most a cubic. The deflection is that of the piece's ends, plus that of the piece as a simple
span under its own elastic weights.
"""

from functools import cached_property

import numpy as np

from graphostatics.geometry.plane import Array, Indices, even_steps, lever_rule, merged
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, SIDE_OFFSET, BeamState, beam_state
from graphostatics.methods.effect_curve import EffectCurve, curves_with_peaks, zeroed_noise
from graphostatics.methods.peaks import TIE_TOLERANCE
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.search import worst_position
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.cases import Case

TANGENTS = 8
STRAIGHT = 1e-13  # of the greatest moment: a piece that bulges less has no summit


class BeamCurves:
    """The effects of one case at any x."""

    def __init__(self, state: BeamState) -> None:
        self._state = state
        self._x = state.mesh.x
        at_starts, at_middles, at_ends = state.piece_moments
        self._greatest_moment = float(np.abs([at_starts, at_ends]).max())
        # M = constant + linear·t + quadratic·t² + cubic·t³, with t from 0 to 1 along a piece.
        self._constant = at_starts
        self._cubic = state.cubic_terms
        self._quadratic = 2 * (at_starts - 2 * at_middles + at_ends) - 1.5 * self._cubic
        self._linear = at_ends - at_starts - self._quadratic - self._cubic

    def _piece_beside(self, x: Array, side: int) -> tuple[Indices, Array]:
        """The piece on that side of each x, and t. At the beam's ends, it is always the piece within the beam."""
        following = self._x.searchsorted(x, side="left" if side == JUST_LEFT else "right")
        piece = following.clip(1, len(self._x) - 1) - 1
        start = self._x[piece]
        return piece, (x - start) / (self._x[piece + 1] - start)

    def moment_at(self, x: Array) -> Array:
        """Just left of each x; at the beam's left end, just right."""
        piece, t = self._piece_beside(x, JUST_LEFT)
        higher_terms = self._quadratic[piece] + t * self._cubic[piece]
        moments = self._constant[piece] + t * (self._linear[piece] + t * higher_terms)
        return zeroed_noise(moments, self._greatest_moment)

    def greatest_bulge(self, starts: Array, ends: Array) -> Array:
        """The most by which the moment can exceed its chord on each stretch of a span, if the loads all act down."""
        return 2 * self.moment_at((starts + ends) / 2) - self.moment_at(starts) - self.moment_at(ends)

    def shear_at(self, x: Array, side: int) -> Array:
        """On that side of each x; at the beam's ends, always on the side within it."""
        piece, t = self._piece_beside(x, side)
        start = self._x[piece]
        end = self._x[piece + 1]
        chord = (1 - t) * self._state.shear(start, JUST_RIGHT) + t * self._state.shear(end, JUST_LEFT)
        return chord - 3 * self._cubic[piece] * t * (1 - t) / (end - start)

    @cached_property
    def _flexibilities(self) -> Array:
        """l²/EJ of each piece."""
        beam = self._state.beam
        return np.diff(self._x) ** 2 / ((beam.beam.modulus or 1.0) * beam.inertia(self._state.mesh.middles))

    @cached_property
    def _mesh_deflections(self) -> Array:
        return self._state.deflection(self._x)

    def deflection_at(self, x: Array) -> Array:
        piece, t = lever_rule(self._x, x)
        of_constant = self._constant[piece] * (t - t**2) / 2
        of_linear = self._linear[piece] * (t - t**3) / 6
        of_quadratic = self._quadratic[piece] * (t - t**4) / 12
        of_cubic = self._cubic[piece] * (t - t**5) / 20
        below_chord = self._flexibilities[piece] * (of_constant + of_linear + of_quadratic + of_cubic)
        at_points = self._mesh_deflections
        deflections = np.interp(x, self._x, at_points) + below_chord
        return zeroed_noise(deflections, np.abs(at_points).max())

    def moments(self) -> EffectCurve:
        """With both sides of each jump."""
        x = merged(self._state.drawn_x, self._summits(), apart=0.0)
        return EffectCurve(self._state.beam.snapped(x), self.moment_at(x))

    def _summits(self) -> Array:
        """The x within the pieces at which the shear is zero: the roots of a·t² + b·t + c."""
        a = 3 * self._cubic
        b = 2 * self._quadratic
        c = self._linear
        is_bent = np.abs(a) + np.abs(b) > STRAIGHT * self._greatest_moment
        with np.errstate(divide="ignore", invalid="ignore"):
            # This form of the roots loses no digits where a is next to nothing.
            term = -(b + np.copysign(np.sqrt(b**2 - 4 * a * c), b)) / 2
            roots = np.stack([c / term, term / a])
        is_within = is_bent & (np.abs(roots - 0.5) < 0.5 - TIE_TOLERANCE)
        _, pieces = np.nonzero(is_within)
        return self._x[pieces] + roots[is_within] * np.diff(self._x)[pieces]

    def shears(self) -> EffectCurve:
        """Within the beam's ends."""
        x, shears = shear_curve(self._state)
        return EffectCurve(x[1:-1], shears[1:-1])

    def deflections(self) -> EffectCurve:
        (curve,) = curves_with_peaks(self._x, lambda x: self.deflection_at(x)[None], parabolas=2)
        return curve


def simple_span_bound(moving_load: MovingLoad, span: float) -> float:
    """No less than the moving traffic's greatest moment anywhere in such a span.

    The influence lines of all its sections lie under one parabola, and so under a polygon of its tangents.
    """
    if not span:
        return 0.0
    shares = even_steps(TANGENTS)
    chord_to_tangent = 1 / (2 * TANGENTS) ** 2
    roof = InfluenceLine(span * shares, span * (shares * (1 - shares) + chord_to_tangent))
    return moving_load.effect(roof, worst_position(moving_load, roof, sign=1))


def shear_curve(state: BeamState) -> EffectCurve:
    """On both sides of each point of the mesh. It begins and ends with the zero beyond the beam."""
    x = state.mesh.x
    on_both_sides = np.column_stack([state.shear(x, JUST_LEFT), state.shear(x, JUST_RIGHT)]).ravel()
    return EffectCurve(np.repeat(x, 2), on_both_sides)


def state_with_peaks(beam: BeamBridge, case: Case) -> BeamState:
    """For a plate: its mesh has a point at each peak of the moment and of the deflection."""
    curves = BeamCurves(beam_state(beam, case))
    drawn = [curves.moments(), curves.deflections()] if beam.beam.modulus else [curves.moments()]
    peak_x = [curve.places[curve.crests()] for curve in drawn]
    return beam_state(beam, case, extra_cuts=merged(*peak_x, apart=SIDE_OFFSET * beam.length))
