"""The overview of a beam, which has no check: it stands under the loads that bend it most."""

from collections.abc import Mapping

import numpy as np

from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.beam import beam_with_moments
from graphostatics.geometry.plane import array
from graphostatics.methods.beam.beam import BeamInfluence, BeamState, beam_state
from graphostatics.methods.loads.arrangement import LoadEffects, both_extremes
from graphostatics.methods.peaks import first_greatest
from graphostatics.methods.traffic.envelope import factored_traffic_case
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.loads.situations import situations
from graphostatics.studies.phrases import describe_loads

PIECES = 48


def beam_overview(
    options: PlateOptions, influence: BeamInfluence, states: Mapping[str, BeamState], moving_load: MovingLoad | None
) -> Figure:
    """`states` has one for each case."""
    beam = influence.beam
    x = beam.divided(PIECES, beam.both_sides_of_jumps, least_per_span=4)
    moments = {name: state.moment(x)[:, None] for name, state in states.items()}
    effects = LoadEffects((len(x), 1), moments, moving_load, lambda place: [influence.moment(float(x[place]))])
    candidates = [extremes for situation in situations(beam) for extremes in both_extremes(effects, situation)]
    sizes = np.abs(array([extremes.values[:, 0] for extremes in candidates]))
    candidate, place = divmod(first_greatest(sizes.ravel()), len(x))
    arrangement = candidates[candidate].arrangement(place)

    left_end, right_end = beam.ends
    case = beam.combined("", arrangement.factors) + factored_traffic_case(arrangement, moving_load, right_end, left_end)
    caption = options.say("The moments under {loads}", loads=describe_loads(options.say, beam, arrangement))
    return beam_with_moments(options, caption, beam_state(beam, case))
