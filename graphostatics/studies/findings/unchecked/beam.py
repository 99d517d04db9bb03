"""The reactions and the greatest forces of a beam."""

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, BeamInfluence, BeamState, beam_state
from graphostatics.methods.loads.arrangement import LoadEffects
from graphostatics.methods.loads.greatest import EffectAlong, Greatest, greatest_at_each, greatest_of
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import moving_load_of
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.load import Load
from graphostatics.structures.loads.situations import situations
from graphostatics.studies import phrases
from graphostatics.studies.findings.unchecked import forces
from graphostatics.studies.findings.unchecked.forces import MOST_SUPPORTS, Forces, Row

PIECES = 48
LEAST_PER_SPAN = 6
MOST_LOADS = 200  # whose places are tried, from the heaviest down


def of_beam(say: Translator, beam: BeamBridge) -> Forces:
    if not (beam.case_names or beam.traffic):
        return Forces(say, say("The beam carries nothing."))
    return BeamForces(say, beam).summary()


class BeamForces:
    def __init__(self, say: Translator, beam: BeamBridge) -> None:
        self._say = say
        self._beam = beam
        self._states = {name: beam_state(beam, beam.cases[name], most_divisions=0) for name in beam.case_names}
        self._moving_load = moving_load_of(beam.traffic, beam.units)
        self._situations = situations(beam)

    @cached_property
    def _influence(self) -> BeamInfluence:
        return BeamInfluence(self._beam)

    def summary(self) -> Forces:
        beam = self._beam
        has_many_supports = len(beam.supports) > MOST_SUPPORTS
        rows = list(self._reaction_rows()) if has_many_supports or forces.loads_vary(self._situations) else []
        moments = EffectAlong(self._moments, beam.divided(PIECES, self._load_edges, least_per_span=LEAST_PER_SPAN))
        rows += forces.bending_rows(self._say, moments, self._situations, self._where)
        shear = self._greatest_shear()
        rows.append(Row(self._say("shear $Q$"), self._where(shear.place), shear))
        return Forces(self._say, self._permanent_reactions(), forces.written(self._say, beam, rows, beam.length))

    def _where(self, x: float) -> str:
        beam = self._beam
        return phrases.at(self._say, "$x$", beam.datum.x(x), beam.units.length, beam.length)

    @cached_property
    def _load_edges(self) -> Array:
        """The x of the point loads, and of the ends of the spread ones."""

        def weight(load: Load) -> float:
            length = 1.0 if load.start is None or load.end is None else load.end - load.start
            return abs(load.down or 0.0) * length

        heaviest = sorted(self._beam.loads, key=weight, reverse=True)[:MOST_LOADS]
        return self._beam.snapped(
            array([x for load in heaviest for x in (load.x, load.start, load.end) if x is not None])
        )

    def _effects(
        self, count: int, in_case: Callable[[BeamState], Array], line_at: Callable[[int], InfluenceLine]
    ) -> LoadEffects:
        cases = {name: in_case(state)[:, None] for name, state in self._states.items()}
        return LoadEffects((count, 1), cases, self._moving_load, lambda place: [line_at(place).within_reach()])

    def _moments(self, x: Array) -> LoadEffects:
        return self._effects(len(x), lambda state: state.moment(x), lambda place: self._influence.moment(x.item(place)))

    def _shears(self, x: Array, side: int) -> LoadEffects:
        return self._effects(
            len(x), lambda state: state.shear(x, side), lambda place: self._influence.shear(x.item(place), side)
        )

    def _greatest_shear(self) -> Greatest:
        """Loads that act down only lower the shear from left to right. So it peaks at a support or at a load's edge."""
        beam = self._beam
        x = merged(beam.ends_and_supports, self._load_edges, apart=0.0)
        candidates = []
        for side, within_beam in ((JUST_RIGHT, x[:-1]), (JUST_LEFT, x[1:])):
            shears = self._shears(within_beam, side)
            for sign in (1, -1):
                found = greatest_of(greatest_at_each(shears, self._situations, sign), sign)
                candidates.append(found._replace(place=within_beam.item(int(found.place))))
        return forces.greater_in_size(greatest_of(candidates, sign=1), greatest_of(candidates, sign=-1))

    def _reaction_rows(self) -> Iterator[Row]:
        supports = self._beam.supports
        reactions = self._effects(
            len(supports), lambda state: state.reactions, lambda support: self._influence.reaction(support)
        )
        greatest = greatest_at_each(reactions, self._situations, sign=1)
        if len(supports) > MOST_SUPPORTS:
            greatest = [greatest_of(greatest, sign=1)]
        for found in greatest:
            yield Row(self._say("reaction $V$"), self._where(supports.item(int(found.place))), found)

    def _permanent_reactions(self) -> str:
        say = self._say
        permanent = [self._states[name].reactions for name in forces.permanent_cases(self._beam)]
        if not permanent:
            return ""
        reactions = np.sum(permanent, axis=0)
        numbers = [say.number(reaction, np.abs(reactions).max()) for reaction in reactions.tolist()]
        listed = say(
            "{forces} {unit}, from the left", forces=phrases.listed(numbers, "; "), unit=self._beam.units.force
        )
        return forces.reactions_sentence(say, self._beam, listed)
