"""A beam's envelopes: under traffic, and under each combination that names it."""

from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.methods.beam.beam import BeamInfluence, BeamState
from graphostatics.methods.loads.arrangement import Effects, Extremes, both_extremes
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.results.beam import BeamEnvelope, SectionExtremes, SupportExtremes
from graphostatics.results.record import rows_of
from graphostatics.structures.loads.situations import Situation


class BeamEnvelopes:
    def __init__(
        self, influence: BeamInfluence, states: Mapping[str, BeamState], moving_load: MovingLoad | None
    ) -> None:
        self.beam = influence.beam
        self._influence = influence
        self._states = states
        self._moving_load = moving_load

    def _effects(
        self, count: int, of_case: Callable[[BeamState], Array], line: Callable[[int], InfluenceLine]
    ) -> Effects:
        cases = {name: of_case(state)[:, None] for name, state in self._states.items()}
        return Effects((count, 1), cases, self._moving_load, lambda place: [line(place)])

    @cached_property
    def _reactions(self) -> Effects:
        return self._effects(len(self.beam.supports), lambda state: state.reactions, self._influence.reaction)

    @cached_property
    def _moments(self) -> Effects:
        x = self.beam.sections
        return self._effects(len(x), lambda state: state.moment(x), lambda place: self._influence.moment(x[place]))

    def shears(self, x: Array, side: int) -> Effects:
        """Just left of each x, or just right; at the ends, always within the beam."""
        first, last = self.beam.ends
        sides = np.where(x >= last, -1, np.where(x <= first, 1, side))
        return self._effects(
            len(x),
            lambda state: np.where(sides > 0, state.shear(x, 1), state.shear(x, -1)),
            lambda place: self._influence.shear(x[place], -1 if x[place] >= last else side),
        )

    @cached_property
    def _shears(self) -> list[Effects]:
        return [self.shears(self.beam.sections, side) for side in (-1, 1)]

    def at_sections(self, situation: Situation) -> dict[str, Array]:
        """Over a support or under a load, the shear is the worse of its two sides."""
        moments = band(self._moments, situation)
        shears = np.hstack([band(each, situation) for each in self._shears])
        return {
            "x": self.beam.sections,
            "M_max": moments[:, 0],
            "M_min": moments[:, 1],
            "Q_max": shears.max(axis=1),
            "Q_min": shears.min(axis=1),
        }

    def least_reactions(self, situation: Situation) -> Extremes:
        return both_extremes(self._reactions, situation)[1]

    def results(self, situation: Situation) -> BeamEnvelope:
        greatest, least = band(self._reactions, situation).T
        return BeamEnvelope(
            sections=rows_of(SectionExtremes, **self.at_sections(situation)),
            supports=rows_of(SupportExtremes, x=self.beam.supports, V_max=greatest, V_min=least),
        )


def band(effects: Effects, situation: Situation) -> Array:
    """The greatest and the least value at each place."""
    return np.column_stack([each.values[:, 0] for each in both_extremes(effects, situation)])
