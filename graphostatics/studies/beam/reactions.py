"""The influence lines of a beam's supports by their x, and the extremes of its fixing moments."""

from collections.abc import Mapping

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.beam.beam import BeamInfluence, BeamState
from graphostatics.methods.loads.arrangement import LoadEffects, both_extremes
from graphostatics.methods.traffic.envelope_peaks import denoised_extremes
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.situations import Situation

OF_SUPPORTS = ("V", "M_fixing")  # the effects whose x is that of a support
ON_SUPPORT = 1e-6  # of the beam's length: an x so near to a support names it


def nearest_support(beam: BeamBridge, effect: str, x: float) -> int:
    """Of those that have that one of the effects `OF_SUPPORTS`."""
    among = beam.bearing if effect == "V" else np.flatnonzero(beam.is_fixed)
    if not len(among):
        raise InputError("this beam has no fixed support", 'Use "M" for the bending moment over a support.')
    return int(among[np.abs(beam.supports[among] - x).argmin()])


def support_line(influence: BeamInfluence, effect: str, x: float) -> InfluenceLine:
    beam = influence.beam
    support = nearest_support(beam, effect, x)
    if abs(beam.supports[support] - x) > ON_SUPPORT * beam.length:
        noun = "support" if effect == "V" else "fixed support"
        remedy = f"Give the x of one. The nearest is at {beam.datum.x(beam.supports[support]):.10g}."
        raise InputError(f"there is no {noun} at x = {beam.datum.x(x):.10g}", remedy)
    return influence.reaction(support) if effect == "V" else influence.fixing_moment(support)


def fixing_effects(
    influence: BeamInfluence, states: Mapping[str, BeamState], moving_load: MovingLoad | None
) -> LoadEffects:
    """With a place for each support. One that is not fixed has no moment."""
    beam = influence.beam
    cases = {name: states[name].fixing_moments[:, None] for name in beam.case_names}
    shape = (len(beam.supports), 1)
    return LoadEffects(shape, cases, moving_load, lambda support: [influence.fixing_moment(support).within_reach()])


def fixing_extremes(effects: LoadEffects, situation: Situation, typical: float) -> Array:
    """The greatest and the least (columns) at each support."""
    both = array([extremes.values[:, 0] for extremes in both_extremes(effects, situation)])
    return denoised_extremes(both.T, typical)
