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
from graphostatics.studies.beam.companions import MOMENT
from graphostatics.studies.beam.envelope import ENVELOPE_PIECES, LEAST_PIECES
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
        has_many_supports = len(beam.bearing) > MOST_SUPPORTS
        rows = list(self._reaction_rows()) if has_many_supports or forces.loads_vary(self._situations) else []
        x = merged(self._close_x, beam.both_sides_of_jumps, apart=0.0)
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

    @cached_property
    def _close_x(self) -> Array:
        beam = self._beam
        cuts = (beam.hinges, beam.moment_jumps, self._load_edges)
        return beam.divided(ENVELOPE_PIECES, *cuts, least_per_span=LEAST_PIECES)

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
        candidates = [
            self._with_vehicle(self._shear_peak(side, sign), side, sign)
            for side in (JUST_RIGHT, JUST_LEFT)
            for sign in (1, -1)
        ]
        return reduce(forces.greater_in_size, candidates)

    def _shear_peak(self, side: int, sign: int) -> Greatest:
        """The shear is straight between the edges of uniform loads, and the traffic's only falls along a span.

        Only where loads that vary can add up to nothing does it peak between their edges.
        """
        within_beam = slice(None, -1) if side == JUST_RIGHT else slice(1, None)
        loads_vary = any(load.varying_keys for load in self._beam.loads)
        if loads_vary and not all(map(self._study.envelopes.loads_act_down, self._situations)):
            shears = EffectAlong(partial(self._effects, side), self._close_x[within_beam])
            return shears.greatest(self._situations, sign)
        x = merged(self._beam.ends_and_supports, self._load_edges, apart=0.0)[within_beam]
        found = greatest_of(greatest_at_each(self._effects(side, x), self._situations, sign), sign)
        return found._replace(place=x.item(int(found.place)))

    def _reaction_rows(self) -> Iterator[Row]:
        beam = self._beam
        greatest = greatest_at_each(self._study.envelopes.reaction_effects, self._situations, sign=1)
        yield from self._support_rows(self._say("reaction $V$"), [greatest[index] for index in beam.bearing])
        if beam.is_fixed.any():
            effects = self._study.fixing_effects
            both_senses = zip(*(greatest_at_each(effects, self._situations, sign) for sign in (1, -1)), strict=True)
            greatest = [forces.greater_in_size(*pair) for pair in both_senses]
            fixed = [greatest[index] for index in np.flatnonzero(beam.is_fixed)]
            yield from self._support_rows(self._say("fixing moment"), fixed, is_moment=True)

    def _support_rows(self, name: str, greatest: list[Greatest], is_moment: bool = False) -> Iterator[Row]:
        """On a beam with many supports, only the greatest of all. Of fixing moments, that is the greatest in size."""
        if len(self._beam.bearing) > MOST_SUPPORTS:
            greatest = [reduce(forces.greater_in_size, greatest) if is_moment else greatest_of(greatest, sign=1)]
        for found in greatest:
            yield Row(name, self._where(self._beam.supports.item(int(found.place))), found, is_moment)

    def _permanent_reactions(self) -> str:
        say = self._say
        beam = self._beam
        permanent = [self._study.states[name] for name in forces.permanent_cases(beam)]
        if not permanent:
            return ""
        reactions = np.sum([state.reactions[beam.bearing] for state in permanent], axis=0)
        if len(reactions) > 1:
            listed = say("{forces} {unit}, from the left", forces=self._listed(reactions), unit=beam.units.force)
        else:
            listed = f"{self._listed(reactions)} {beam.units.force}"
        sentence = forces.reactions_sentence(say, beam, listed)
        if beam.is_fixed.any():
            moments = self._listed(np.sum([state.fixing_moments[beam.is_fixed] for state in permanent], axis=0))
            sentence += say(" Clockwise fixing moment: {moments} {unit}.", moments=moments, unit=beam.units.moment)
        return sentence

    def _listed(self, values: Array) -> str:
        return phrases.listed([self._say.number(value, np.abs(values).max()) for value in values.tolist()], "; ")
