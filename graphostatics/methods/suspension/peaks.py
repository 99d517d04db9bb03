"""The true peaks of the moment and the deflection of a stiffening girder."""

from typing import NamedTuple

from graphostatics.geometry.plane import array, merged
from graphostatics.methods.effect_curve import EffectCurve, curves_with_peaks
from graphostatics.methods.suspension.deflection_theory import CableState
from graphostatics.methods.traffic.envelope_peaks import heaviest_point_loads


class GirderCurves(NamedTuple):
    moments: EffectCurve
    deflections: EffectCurve


def girder_curves(state: CableState) -> GirderCurves:
    bridge = state.bridge
    x = merged(state.x, bridge.snapped(heaviest_point_loads(state.case)), apart=0.0)
    moments, deflections = curves_with_peaks(x, lambda at: array(state.response(at)))
    sag = bridge.suspension.sag
    return GirderCurves(moments.denoised(state.H * sag), deflections.denoised(sag))
