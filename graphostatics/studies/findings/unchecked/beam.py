"""The reactions and the greatest forces of a beam."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, partial, reduce

import numpy as np
from msgspec import structs

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT
from graphostatics.methods.loads.arrangement import LoadEffects, PlacedTraffic
from graphostatics.methods.loads.greatest import EffectAlong, Greatest, greatest_at_each, greatest_of
from graphostatics.methods.traffic.position import Position
from graphostatics.methods.traffic.search import worst_position
from graphostatics.structures.loads.load import Load
from graphostatics.structures.loads.situations import situations
from graphostatics.studies import phrases
from graphostatics.studies.beam.envelope import ENVELOPE_PIECES, LEAST_PIECES, MOMENT
from graphostatics.studies.beam.study import BeamStudy
from graphostatics.studies.findings.unchecked import forces
from graphostatics.studies.findings.unchecked.forces import MOST_SUPPORTS, Forces, Row

MOST_LOADS = 200  # whose places are tried, from the heaviest down
SOMEWHERE = Position(axles=np.empty(0), loads=np.empty(0), stretches=np.empty((0, 2)), uniform=0.0)


def of_beam(say: Translator, study: BeamStudy) -> Forces:
    beam = study.structure
    if not (beam.case_names or beam.traffic):
        return Forces(say, say("The beam carries nothing."))
    return BeamForces(say, study).summary()


class KnownExtremes(LoadEffects):
    """With the traffic's extremes as the study's envelopes have found them. Those do not keep where it stands."""

    def __init__(self, cases: Mapping[str, Array], x: Array, of_traffic: Callable[[float, int], float]) -> None:
        """`of_traffic` gives the extreme at an x, of a sign."""
        columns = {name: values[:, None] for name, values in cases.items()}
        super().__init__((len(x), 1), columns, moving_load=None, lines=lambda _place: [])
        self._x = x
        self._of_traffic = of_traffic

    def traffic(self, place: int, weights: Array) -> PlacedTraffic:
        extreme = self._of_traffic(self._x.item(place), 1 if weights[0] > 0 else -1)
        return PlacedTraffic(array([extreme]), SOMEWHERE)


class BeamForces:
    def __init__(self, say: Translator, study: BeamStudy) -> None:
        self._say = say
        self._study = study
        self._beam = study.structure
        self._situations = situations(self._beam)

    def summary(self) -> Forces:
        beam = self._beam
        has_many_supports = len(beam.supports) > MOST_SUPPORTS
        rows = list(self._reaction_rows()) if has_many_supports or forces.loads_vary(self._situations) else []
        x = beam.divided(ENVELOPE_PIECES, beam.hinges, self._load_edges, least_per_span=LEAST_PIECES)
        moments = EffectAlong(
            partial(self._effects, MOMENT), self._study.envelopes.worth_searching(self._situations, x)
        )
        bending = forces.bending_rows(self._say, moments, self._situations, self._where)
        for row, sign in zip(bending, (1, -1), strict=True):
            rows.append(row._replace(found=self._with_vehicle(row.found, MOMENT, sign)))
        shear = self._greatest_shear()
        rows.append(Row(self._say("shear $Q$"), self._where(shear.place), shear))
        return Forces(self._say, self._permanent_reactions(), forces.written(self._say, beam, rows, beam.length))

    def _where(self, x: float) -> str:
        beam = self._beam
        return phrases.at(self._say, "$x$", beam.datum.x(x), beam.units.length, beam.length)

    @cached_property
    def _load_edges(self) -> Array:
        """The x of the point loads, of the ends of the spread ones, and of the axles of a train that stands."""

        def weight(load: Load) -> float:
            length = 1.0 if load.start is None or load.end is None else load.end - load.start
            return max(abs(up) for _, up in load.end_vectors) * length

        heaviest = sorted(self._beam.loads, key=weight, reverse=True)[:MOST_LOADS]
        edges = [x for load in heaviest for x in (load.x, load.start, load.end) if x is not None]
        if self._study.moving_load:
            edges += self._study.moving_load.standing_axles[:MOST_LOADS].tolist()
        return self._beam.snapped(array(edges))

    def _effects(self, effect: int, x: Array) -> LoadEffects:
        """An effect is MOMENT, or the side of a shear."""
        cases = {
            name: curves.moment_at(x) if effect == MOMENT else curves.shear_at(x, effect)
            for name, curves in self._study.envelopes.curves.items()
        }
        return KnownExtremes(cases, x, partial(self._study.envelopes.traffic_extreme, effect))

    def _with_vehicle(self, found: Greatest, effect: int, sign: int) -> Greatest:
        """With the traffic placed once more, to learn which vehicle governs."""
        moving_load = self._study.moving_load
        if moving_load is None or found.arrangement.position is None:
            return found
        influence = self._study.influence
        line = influence.moment(found.place) if effect == MOMENT else influence.shear(found.place, effect)
        position = worst_position(moving_load, line.within_reach(), sign)
        return found._replace(arrangement=structs.replace(found.arrangement, position=position))

    def _greatest_shear(self) -> Greatest:
        """The shear is straight between the edges of the loads, and the traffic's only falls along a span."""
        x = merged(self._beam.ends_and_supports, self._load_edges, apart=0.0)
        candidates = []
        for side, within_beam in ((JUST_RIGHT, x[:-1]), (JUST_LEFT, x[1:])):
            shears = self._effects(side, within_beam)
            for sign in (1, -1):
                found = greatest_of(greatest_at_each(shears, self._situations, sign), sign)
                found = found._replace(place=within_beam.item(int(found.place)))
                candidates.append(self._with_vehicle(found, side, sign))
        return reduce(forces.greater_in_size, candidates)

    def _reaction_rows(self) -> Iterator[Row]:
        supports = self._beam.supports
        greatest = greatest_at_each(self._study.envelopes.reaction_effects, self._situations, sign=1)
        if len(supports) > MOST_SUPPORTS:
            greatest = [greatest_of(greatest, sign=1)]
        for found in greatest:
            yield Row(self._say("reaction $V$"), self._where(supports.item(int(found.place))), found)

    def _permanent_reactions(self) -> str:
        say = self._say
        permanent = [self._study.states[name].reactions for name in forces.permanent_cases(self._beam)]
        if not permanent:
            return ""
        reactions = np.sum(permanent, axis=0)
        numbers = [say.number(reaction, np.abs(reactions).max()) for reaction in reactions.tolist()]
        listed = say(
            "{forces} {unit}, from the left", forces=phrases.listed(numbers, "; "), unit=self._beam.units.force
        )
        return forces.reactions_sentence(say, self._beam, listed)
