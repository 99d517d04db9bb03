"""The true peaks of a beam's moment, shear and deflection.

In each piece of the mesh the shear is straight and the moment a parabola. The deflection is that of the piece's ends,
plus that of the piece as a simple span under its own elastic weights.
"""

import numpy as np

from graphostatics.geometry.plane import Array, even_steps, lever_rule, merged
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, SIDE_OFFSET, BeamState, beam_state
from graphostatics.methods.effect_curve import EffectCurve, curves_with_peaks, zeroed_noise
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.search import worst_position
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.cases import Case

TANGENTS = 8


class BeamCurves:
    """The effects of one case at any x."""

    def __init__(self, state: BeamState) -> None:
        self._state = state
        self._x = state.mesh.x
        at_points = state.moment(self._x)
        at_middles = state.moment(state.mesh.middles)
        self._greatest_moment = float(np.abs(at_points).max())
        # M = constant + linear·t + quadratic·t², with t from 0 to 1 along a piece.
        self._constant = at_points[:-1]
        self._quadratic = 2 * (at_points[:-1] - 2 * at_middles + at_points[1:])
        self._linear = np.diff(at_points) - self._quadratic

    def moment_at(self, x: Array) -> Array:
        piece, t = lever_rule(self._x, x)
        moments = self._constant[piece] + t * (self._linear[piece] + t * self._quadratic[piece])
        return zeroed_noise(moments, self._greatest_moment)

    def greatest_bulge(self, starts: Array, ends: Array) -> Array:
        """The most by which the moment can exceed its chord on each stretch of a span, if the loads all act down."""
        return 2 * self.moment_at((starts + ends) / 2) - self.moment_at(starts) - self.moment_at(ends)

    def shear_at(self, x: Array, side: int) -> Array:
        """On that side of each x; at the beam's ends, always on the side within it."""
        following = self._x.searchsorted(x, side="left" if side == JUST_LEFT else "right")
        piece = following.clip(1, len(self._x) - 1) - 1
        start = self._x[piece]
        end = self._x[piece + 1]
        t = (x - start) / (end - start)
        return (1 - t) * self._state.shear(start, JUST_RIGHT) + t * self._state.shear(end, JUST_LEFT)

    def deflection_at(self, x: Array) -> Array:
        state = self._state
        piece, t = lever_rule(self._x, x)
        stiffness = (state.beam.beam.modulus or 1.0) * state.beam.inertia(state.mesh.middles)
        flexibility = np.diff(self._x) ** 2 / stiffness
        of_constant = self._constant[piece] * (t - t**2) / 2
        of_linear = self._linear[piece] * (t - t**3) / 6
        of_quadratic = self._quadratic[piece] * (t - t**4) / 12
        at_points = state.deflection(self._x)
        deflections = np.interp(x, self._x, at_points) + flexibility[piece] * (of_constant + of_linear + of_quadratic)
        return zeroed_noise(deflections, np.abs(at_points).max())

    def moments(self) -> EffectCurve:
        (curve,) = curves_with_peaks(self._x, lambda x: self.moment_at(x)[None])
        return curve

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
