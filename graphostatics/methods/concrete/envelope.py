"""A beam's moment or shear under the worst arrangement of all its loads, at any place.

The places of a search lie on both sides of every x at which the effect, or what resists it, may jump.
"""

from collections.abc import Callable, Mapping
from functools import cached_property, partial

import numpy as np

from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.loads.arrangement import LoadEffects, PlacedTraffic, greatest_and_least
from graphostatics.methods.loads.greatest import EffectAlong, Greatest
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.progress import tracked
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.concrete.concrete import MOST_LOADS_SEARCHED
from graphostatics.structures.loads.load import Load
from graphostatics.structures.loads.situations import situations

BESIDE = 1e-7  # of the beam's length: how far from a jump its two sides are taken
PIECES = 72
LEAST_PIECES = 24  # in a span

Weights = Callable[[Array], Array]  # by which an effect is multiplied at each x; never negative


def places_along(beam: BeamBridge, moving_load: MovingLoad | None) -> Array:
    """Close x, with both sides of each support, hinge and load."""

    def weight(load: Load) -> float:
        length = 1.0 if load.start is None or load.end is None else load.end - load.start
        return max(abs(up) for _, up in load.end_vectors) * length + abs(load.moment or 0.0) / beam.length

    heaviest = sorted(beam.loads, key=weight, reverse=True)[:MOST_LOADS_SEARCHED]
    edges = [x for load in heaviest for x in (load.x, load.start, load.end) if x is not None]
    if moving_load:
        edges += moving_load.standing_axles[:MOST_LOADS_SEARCHED].tolist()
    jumps = merged(beam.ends_and_supports, beam.hinges, beam.snapped(array(edges)), apart=0.0)
    return with_both_sides(beam, beam.divided(PIECES, least_per_span=LEAST_PIECES), jumps)


def with_both_sides(beam: BeamBridge, x: Array, jumps: Array) -> Array:
    """The places x, with one on either side of each jump in place of any on it."""
    beside = BESIDE * beam.length
    left_end, right_end = beam.ends
    jumps = np.sort(jumps)
    is_clear = jumps.searchsorted(x - beside / 2) == jumps.searchsorted(x + beside / 2)
    places = merged(x[is_clear], jumps - beside, jumps + beside, apart=beside / 4)
    return places[(places > left_end) & (places < right_end)]


def _out_of_jumps(beam: BeamBridge, places: Array, x: Array) -> Array:
    """An x between the two sides of a jump is moved to the left one, lest it take some of its values from each."""
    before = (places.searchsorted(x, side="right") - 1).clip(min=0)
    is_jump = np.diff(places, append=np.inf) < 3 * BESIDE * beam.length
    return np.where(is_jump[before], places[before], x)


class _WeightedEffects(LoadEffects):
    """The effect at each x times a weight. The traffic stands as it does for the effect itself."""

    def __init__(self, worst: "WorstEffect", weights_at: Weights, x: Array) -> None:
        self._worst = worst
        self._x = x
        self._weights = weights_at(x)
        cases = {name: (self._weights * effect_at(x))[:, None] for name, effect_at in worst.cases.items()}
        super().__init__((len(x), 1), cases, moving_load=None, lines=lambda _place: [])

    def traffic(self, place: int, weights: Array) -> PlacedTraffic:
        placed = self._worst.traffic(self._x.item(place), 1 if weights[0] > 0 else -1)
        return placed._replace(effects=placed.effects * self._weights[place])


class WorstEffect:
    """`cases` gives each case's effect at any x, by name, and `line_at` the influence line at one x."""

    def __init__(
        self,
        beam: BeamBridge,
        cases: Mapping[str, Callable[[Array], Array]],
        moving_load: MovingLoad | None,
        line_at: Callable[[float], InfluenceLine],
    ) -> None:
        self.beam = beam
        self.cases = cases
        self._moving_load = moving_load
        self._line_at = line_at
        self._situations = situations(beam)
        self._on_lines: dict[float, LoadEffects] = {}  # by x; each keeps the traffic that it has placed

    def traffic(self, x: float, sign: int) -> PlacedTraffic:
        if x not in self._on_lines:
            self._on_lines[x] = LoadEffects((1, 1), {}, self._moving_load, lambda _: [self._line_at(x).within_reach()])
        return self._on_lines[x].traffic(0, array([sign]))

    def at(self, x: Array, sign: int) -> Array:
        """The greatest (sign 1) or the least (−1) value at each x, times that sign."""
        column = 0 if sign > 0 else 1
        of_traffic = np.zeros((len(x), 2))
        if self._moving_load:
            places = tracked(x.tolist(), "Placing the traffic")
            of_traffic[:, column] = [self.traffic(place, sign).effects.item() for place in places]
        cases = {name: effect_at(x) for name, effect_at in self.cases.items()}
        extremes = [greatest_and_least(situation, cases, of_traffic)[:, column] for situation in self._situations]
        return np.max(sign * array(extremes), axis=0)

    def greatest(self, sign: int, places: Array, weights_at: Weights = np.ones_like) -> Greatest:
        """Where the weighted effect is greatest (sign 1) or least (−1). Its value is that of the effect itself."""
        out_of_jumps = partial(_out_of_jumps, self.beam, places)
        along = EffectAlong(lambda x: _WeightedEffects(self, weights_at, out_of_jumps(x)), places)
        found = along.greatest(self._situations, sign)
        place = out_of_jumps(array([found.place]))
        weight = weights_at(place).item()
        return found._replace(place=place.item(), value=found.value / weight if weight else 0.0)

    @cached_property
    def _close_places(self) -> Array:
        return places_along(self.beam, self._moving_load)

    @cached_property
    def peaks(self) -> dict[int, Greatest]:
        """By sign."""
        return {sign: self.greatest(sign, self._close_places) for sign in (1, -1)}

    @cached_property
    def places(self) -> Array:
        """Enough to draw the envelope, with both its peaks."""
        return merged(self._close_places, [peak.place for peak in self.peaks.values()], apart=0.0)

    @cached_property
    def envelope(self) -> dict[int, Array]:
        """By sign: the values of `at`, at the `places`."""
        return {sign: self.at(self.places, sign) for sign in (1, -1)}
