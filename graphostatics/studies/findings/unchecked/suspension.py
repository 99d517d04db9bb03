"""The greatest pull of a suspension bridge's cable, and the greatest moments of its girder.

The effects of its loads do not add up. So the influence lines only propose the worst loads, and the bridge is then
solved under them. The traffic is placed again on the line about that state, for as long as that makes it worse.
"""

from collections.abc import Callable, Iterator
from functools import partial

from msgspec import structs

from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.loads.greatest import Greatest, greatest_at_each, greatest_of
from graphostatics.methods.peaks import is_local_maximum
from graphostatics.methods.suspension.deflection_theory import CableState
from graphostatics.methods.suspension.envelope import LinearisedBridge, is_mirrored, state_under
from graphostatics.methods.suspension.peaks import girder_moments
from graphostatics.methods.traffic.envelope_peaks import left_half
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import moving_load_of
from graphostatics.methods.traffic.search import worst_position
from graphostatics.structures.loads.situations import situations
from graphostatics.structures.suspension import SuspensionBridge
from graphostatics.studies import phrases
from graphostatics.studies.findings.unchecked import forces
from graphostatics.studies.findings.unchecked.forces import Forces, Row

PIECES = 48
MOST_PEAKS = 3  # of the estimate, which are solved whole
MOST_PEAKS_IN_HALF = 2
MOST_PLACINGS = 6
LEAST_GAIN = 1e-5


def of_suspension_bridge(say: Translator, bridge: SuspensionBridge) -> Forces:
    pull = say.equals("$H$", bridge.H_dead, bridge.units.force)
    sentence = say("Under the bridge's own dead load, the cable's horizontal pull is {pull}.", pull=pull)
    try:
        rows = list(SuspensionForces(say, bridge).rows())
    except InputError:
        slack = say(
            "There are no greatest forces: under some of the loads together, the cable loses its pull or its sag."
        )
        return Forces(say, f"{sentence} {slack}")
    return Forces(say, sentence, forces.written(say, bridge, rows, bridge.length), forces.worst_loads(rows))


class SuspensionForces:
    def __init__(self, say: Translator, bridge: SuspensionBridge) -> None:
        self._say = say
        self._bridge = bridge
        self._moving_load = moving_load_of(bridge.traffic, bridge.units, ends=bridge.ends)
        self._linearised = [LinearisedBridge(bridge, self._moving_load, each) for each in situations(bridge)]

    def rows(self) -> Iterator[Row]:
        say = self._say
        bridge = self._bridge
        pulls = [self._greatest_pull(each) for each in self._linearised]
        yield Row(say("pull $H$"), say("in the cable"), greatest_of(pulls, sign=1))

        candidates = [found for each in self._linearised for found in self._peak_moments(each)]
        for name, sign in ((say("sagging moment"), 1), (say("hogging moment"), -1)):
            found = greatest_of(sorted(candidates, key=lambda each: each.place), sign)
            place = phrases.at(say, "$x$", bridge.datum.x(found.place), bridge.units.length, bridge.length)
            yield Row(name, say("in the girder {where}", where=place), forces.of_that_sign(found, sign), is_moment=True)

    def _greatest_pull(self, linearised: LinearisedBridge) -> Greatest:
        (estimate,) = greatest_at_each(linearised.added_pull(), [linearised.situation], sign=1)
        return self._solved(estimate.arrangement, 1, lambda state: (state.H, 0.0), lambda state, _x: state.H_line)

    def _peak_moments(self, linearised: LinearisedBridge) -> Iterator[Greatest]:
        """Of either sign."""
        x = self._bridge.divided(PIECES, least_per_span=8)
        peak_count = MOST_PEAKS
        place_count = len(x)
        if is_mirrored(self._bridge, self._moving_load, linearised.situation):
            x = left_half(x)
            peak_count = MOST_PEAKS_IN_HALF
            place_count = len(x) - 1  # the last is only a neighbour
        permanent = linearised.permanent.moments(x)
        for sign, added in zip((1, -1), linearised.added_moments(x), strict=True):
            sizes = sign * (permanent + added.values[:, 0])
            peaks = [index for index, is_peak in enumerate(is_local_maximum(sizes)[:place_count]) if is_peak]
            for index in sorted(peaks, key=lambda peak: -sizes[peak])[:peak_count]:
                yield self._solved(added.arrangement(index), sign, partial(_peak_moment, sign), CableState.moment_line)

    def _solved(
        self,
        arrangement: Arrangement,
        sign: int,
        peak_of: Callable[[CableState], tuple[float, float]],
        line_of: Callable[[CableState, float], InfluenceLine],
    ) -> Greatest:
        """`peak_of` gives an effect's value and its x, and `line_of` its influence line at that x."""
        state = state_under(self._bridge, self._moving_load, arrangement)
        best = Greatest(*peak_of(state), arrangement)
        if self._moving_load is None or arrangement.position is None:
            return best
        for _ in range(MOST_PLACINGS):
            position = worst_position(self._moving_load, line_of(state, best.place), sign)
            arrangement = structs.replace(arrangement, position=position)
            state = state_under(self._bridge, self._moving_load, arrangement)
            found = Greatest(*peak_of(state), arrangement)
            if sign * (found.value - best.value) <= LEAST_GAIN * abs(best.value):
                break
            best = found
        return best


def _peak_moment(sign: int, state: CableState) -> tuple[float, float]:
    """With its x."""
    return girder_moments(state).extreme(sign)
