"""A beam's envelopes: under traffic, and under each combination that names it."""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import Array
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, BeamInfluence, BeamState
from graphostatics.methods.loads.arrangement import Extremes, LoadEffects, both_extremes
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.results.beam import BeamEnvelope, SectionExtremes, SupportExtremes
from graphostatics.results.record import rows_of
from graphostatics.structures.loads.situations import Situation


class SectionEnvelope(Struct, frozen=True, eq=False):
    """The extremes at a row of sections, as columns."""

    x: Array
    M_max: Array
    M_min: Array
    Q_max: Array
    Q_min: Array


class BeamEnvelopes:
    """The extremes of the reactions, moments and shears under any situation of the cases and the traffic."""

    def __init__(
        self, influence: BeamInfluence, states: Mapping[str, BeamState], moving_load: MovingLoad | None
    ) -> None:
        self.beam = influence.beam
        self._influence = influence
        self._states = states
        self._moving_load = moving_load

    def _effects(
        self, place_count: int, values_in: Callable[[BeamState], Array], line_at: Callable[[int], InfluenceLine]
    ) -> LoadEffects:
        """One effect at several places, from its values in each case and its influence line at each place."""
        cases = {name: values_in(state)[:, None] for name, state in self._states.items()}
        return LoadEffects((place_count, 1), cases, self._moving_load, lambda place: [line_at(place)])

    @cached_property
    def _reactions(self) -> LoadEffects:
        return self._effects(len(self.beam.supports), lambda state: state.reactions, self._influence.reaction)

    @cached_property
    def _moments(self) -> LoadEffects:
        x = self.beam.sections
        return self._effects(len(x), lambda state: state.moment(x), lambda place: self._influence.moment(x[place]))

    def shears(self, x: Array, side: int) -> LoadEffects:
        """On that side of each x; at the beam's ends, always on the side within it."""
        left_end, right_end = self.beam.ends
        sides = np.full(len(x), side)
        sides[x <= left_end] = JUST_RIGHT
        sides[x >= right_end] = JUST_LEFT

        def values_in(state: BeamState) -> Array:
            return np.where(sides == JUST_RIGHT, state.shear(x, JUST_RIGHT), state.shear(x, JUST_LEFT))

        def line_at(place: int) -> InfluenceLine:
            # The influence line itself takes the inner side at the left end.
            return self._influence.shear(x[place], JUST_LEFT if x[place] >= right_end else side)

        return self._effects(len(x), values_in, line_at)

    @cached_property
    def _shears_on_both_sides(self) -> list[LoadEffects]:
        return [self.shears(self.beam.sections, side) for side in (JUST_LEFT, JUST_RIGHT)]

    def at_sections(self, situation: Situation) -> SectionEnvelope:
        """Over a support or under a load, the shear is the worse of its two sides."""
        M_max, M_min = greatest_and_least(self._moments, situation).T
        shears = np.hstack([greatest_and_least(effects, situation) for effects in self._shears_on_both_sides])
        return SectionEnvelope(self.beam.sections, M_max, M_min, Q_max=shears.max(axis=1), Q_min=shears.min(axis=1))

    def least_reactions(self, situation: Situation) -> Extremes:
        _, least = both_extremes(self._reactions, situation)
        return least

    def results(self, situation: Situation) -> BeamEnvelope:
        V_max, V_min = greatest_and_least(self._reactions, situation).T
        return BeamEnvelope(
            sections=rows_of(SectionExtremes, **structs.asdict(self.at_sections(situation))),
            supports=rows_of(SupportExtremes, x=self.beam.supports, V_max=V_max, V_min=V_min),
        )


def greatest_and_least(effects: LoadEffects, situation: Situation) -> Array:
    """The two extremes (columns) of a single effect at each place (rows)."""
    greatest, least = both_extremes(effects, situation)
    return np.hstack([greatest.values, least.values])
