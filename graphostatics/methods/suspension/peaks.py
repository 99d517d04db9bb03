"""The true peaks of the moment and the deflection of a stiffening girder."""

from typing import NamedTuple

from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.effect_curve import EffectCurve, curves_with_peaks
from graphostatics.methods.suspension.deflection_theory import CableState
from graphostatics.methods.traffic.envelope_peaks import heaviest_point_loads


class GirderCurves(NamedTuple):
    moments: EffectCurve
    deflections: EffectCurve


def girder_curves(state: CableState) -> GirderCurves:
    moments, deflections = curves_with_peaks(_smooth_between(state), lambda at: array(state.response(at)))
    sag = state.bridge.suspension.sag
    return GirderCurves(moments.denoised(state.H * sag), deflections.denoised(sag))


def girder_moments(state: CableState) -> EffectCurve:
    """Those of `girder_curves` alone."""
    (moments,) = curves_with_peaks(_smooth_between(state), lambda at: state.moments(at)[None])
    return moments.denoised(state.H * state.bridge.suspension.sag)


def _smooth_between(state: CableState) -> Array:
    """The x of the mesh and of the kinks."""
    return merged(state.x, state.bridge.snapped(heaviest_point_loads(state.case)), apart=0.0)
