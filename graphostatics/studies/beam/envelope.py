"""A beam's envelopes: under traffic, and under each combination that names it."""

from collections.abc import Mapping
from functools import cached_property, partial

import numpy as np

from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, BeamInfluence, BeamState
from graphostatics.methods.beam.peaks import BeamCurves
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.loads.arrangement import Extremes, LoadEffects, extremes, greatest_and_least, loads_in
from graphostatics.methods.traffic.envelope import GREATEST, LEAST, Envelope, LinesOnDemand, envelope
from graphostatics.methods.traffic.envelope_peaks import (
    PlacedEnvelope,
    denoised_extremes,
    envelope_curves,
    heaviest_point_loads,
)
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.search import worst_position, worst_positions
from graphostatics.progress import tracked
from graphostatics.results.beam import BeamEnvelope, SectionExtremes, SupportExtremes
from graphostatics.results.peaks import BeamForcePeak, Peaks, both_peaks
from graphostatics.results.record import rows_of
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.situations import Situation

MOMENT = 0  # stands for that effect, as JUST_LEFT and JUST_RIGHT stand for the shears
MOST_SECTIONS_DRAWN = 50  # of the reported sections, in an envelope
ENVELOPE_PIECES = 72
LEAST_PIECES = 12  # in a span


class BeamEnvelopes:
    """The extremes of the reactions, moments and shears under any situation of the cases and the traffic.

    The traffic is placed once on each line, however many situations it acts in. Only its two extremes are kept.
    """

    def __init__(
        self, influence: BeamInfluence, states: Mapping[str, BeamState], moving_load: MovingLoad | None
    ) -> None:
        self.beam = influence.beam
        self._influence = influence
        self._states = states
        self._moving_load = moving_load
        self._traffic_extremes: dict[tuple[float, int, int], list[float]] = {}  # by the arguments of `_placed_at`

    def _line(self, x: float, effect: int) -> InfluenceLine:
        line = self._influence.moment(x) if effect == MOMENT else self._influence.shear(x, effect)
        return line.within_reach()

    def _placed_at(self, x: float, greatest_of: int, least_of: int) -> list[float]:
        """The traffic's greatest value of one effect, and its least of the same or another."""
        moving_load = self._moving_load
        assert moving_load is not None
        line = self._line(x, greatest_of)
        if greatest_of == least_of:
            return [moving_load.effect(line, position) for position in worst_positions(moving_load, line)]
        other_line = self._line(x, least_of)
        greatest = moving_load.effect(line, worst_position(moving_load, line, sign=1))
        least = moving_load.effect(other_line, worst_position(moving_load, other_line, sign=-1))
        return [greatest, least]

    def _extremes_at(self, effect: int, x: float) -> list[float]:
        key = (x, MOMENT, MOMENT)
        if effect != MOMENT:
            key = (x, shear_side(self.beam, x, effect, sign=1), shear_side(self.beam, x, effect, sign=-1))
        if key not in self._traffic_extremes:
            self._traffic_extremes[key] = self._placed_at(*key)
        return self._traffic_extremes[key]

    def under_traffic(self, x: Array, *effects: int) -> Array:
        """The greatest and the least value, by effect and by x. An effect is MOMENT, or the side of a shear."""
        sections = tracked(x.tolist(), "Placing the traffic")
        rows = [[self._extremes_at(effect, section) for effect in effects] for section in sections]
        return array(rows).reshape(len(x), len(effects), 2).swapaxes(0, 1)

    @cached_property
    def _searched_x(self) -> Array:
        """Enough for a smooth envelope, with one wherever the traffic alone may give it a sharp peak."""
        assert self._moving_load is not None
        beam = self.beam
        under_axles = beam.snapped(self._moving_load.standing_axles[:MOST_SECTIONS_DRAWN])
        cuts = (beam.hinges, beam.sections[:MOST_SECTIONS_DRAWN], under_axles)
        return beam.divided(ENVELOPE_PIECES, *cuts, least_per_span=LEAST_PIECES)

    @property
    def typical_force(self) -> float:
        assert self._moving_load is not None
        return self._moving_load.heaviest_axle

    @property
    def typical_moment(self) -> float:
        return self.typical_force * self.beam.length

    def traffic_moments(self) -> tuple[Array, Envelope]:
        """For a plate: close x with the peaks among them, and there the envelope with its lines and positions."""
        return PlacedEnvelope(self._moment_envelope).with_peaks(self._searched_x, self.typical_moment)

    def _moment_envelope(self, x: Array) -> Envelope:
        assert self._moving_load is not None
        lines = LinesOnDemand([partial(self._influence.moment, section) for section in x.tolist()])
        return envelope(self._moving_load, lines)

    @cached_property
    def _curves(self) -> dict[str, BeamCurves]:
        return {name: BeamCurves(self._states[name]) for name in self.beam.case_names}

    @cached_property
    def reaction_effects(self) -> LoadEffects:
        cases = {name: self._states[name].reactions[:, None] for name in self.beam.case_names}
        shape = (len(self.beam.supports), 1)
        return LoadEffects(shape, cases, self._moving_load, lambda place: [self._influence.reaction(place)])

    def _acting_cases(self, situation: Situation) -> list[str]:
        names = loads_in(situation)
        return [name for name in self.beam.case_names if name in names]

    def _moments(self, situation: Situation, x: Array) -> Array:
        """The greatest and the least (columns) at each x."""
        cases = {name: self._curves[name].moment_at(x) for name in self._acting_cases(situation)}
        (of_traffic,) = self.under_traffic(x, MOMENT)
        return greatest_and_least(situation, cases, of_traffic)

    def _shears(self, situation: Situation, x: Array) -> Array:
        """The same. Over a support or under a load, it is the worse of the two sides."""
        on_both_sides = []
        for side in (JUST_LEFT, JUST_RIGHT):
            cases = {name: self._curves[name].shear_at(x, side) for name in self._acting_cases(situation)}
            (of_traffic,) = self.under_traffic(x, side)
            on_both_sides.append(greatest_and_least(situation, cases, of_traffic))
        shears = np.hstack(on_both_sides)
        return np.column_stack([shears.max(axis=1), shears.min(axis=1)])

    def _at_sections(self, situation: Situation) -> list[SectionExtremes]:
        x = self.beam.sections
        M_max, M_min = denoised_extremes(self._moments(situation, x), self.typical_moment).T
        Q_max, Q_min = denoised_extremes(self._shears(situation, x), self.typical_force).T
        return rows_of(SectionExtremes, x=x, M_max=M_max, M_min=M_min, Q_max=Q_max, Q_min=Q_min)

    def _peaks(self, situation: Situation) -> Peaks[BeamForcePeak]:
        beam = self.beam
        under_loads = [beam.snapped(heaviest_point_loads(beam.cases[name])) for name in self._acting_cases(situation)]
        x = merged(self._searched_x, *under_loads, apart=0.0)
        moments = envelope_curves(x, partial(self._moments, situation), self.typical_moment)
        shears = self._shear_curves(situation, x)

        def peak_of(sign: int) -> BeamForcePeak:
            column = GREATEST if sign > 0 else LEAST
            M, x_at_M = moments[column].extreme(sign)
            Q, x_at_Q = shears[column].extreme(sign)
            return BeamForcePeak(M=M, x_at_M=x_at_M, Q=Q, x_at_Q=x_at_Q)

        return both_peaks(peak_of)

    def _shear_curves(self, situation: Situation, searched_x: Array) -> list[EffectCurve]:
        """Under loads that all act down, the shear only falls along a span, and so it peaks at the span's ends."""
        beam = self.beam
        loads = [beam.vertical_loads(beam.cases[name]) for name in self._acting_cases(situation)]
        factors = [factor for group in (situation.always, *situation.groups) for factor in group.values()]
        sizes = np.concatenate([factors, *(part for each in loads for part in (each.forces, each.intensities))])
        if (sizes >= 0).all():
            shears = denoised_extremes(self._shears(situation, beam.ends_and_supports), self.typical_force)
            return [EffectCurve(beam.ends_and_supports, values) for values in shears.T]
        load_edges = [each.edges[:MOST_SECTIONS_DRAWN] for each in loads]
        x = merged(searched_x, *load_edges, apart=0.0)
        return envelope_curves(x, partial(self._shears, situation), self.typical_force)

    def reactions(self, situation: Situation, sign: int) -> Extremes:
        """The greatest (sign 1) or the least (−1) at each support."""
        supports = np.arange(len(self.beam.supports))
        return extremes(
            self.reaction_effects, situation, supports, weights=np.full(self.reaction_effects.shape, float(sign))
        )

    def results(self, situation: Situation) -> BeamEnvelope:
        reactions = array([self.reactions(situation, sign).values[:, 0] for sign in (1, -1)])
        V_max, V_min = denoised_extremes(reactions, self.typical_force)
        return BeamEnvelope(
            sections=self._at_sections(situation),
            supports=rows_of(SupportExtremes, x=self.beam.supports, V_max=V_max, V_min=V_min),
            peaks=self._peaks(situation),
        )


def shear_side(beam: BeamBridge, x: float, side: int, sign: int) -> int:
    """The side on which the traffic's greatest (sign 1) or least (−1) shear is found, for that side of x.

    Where no support and no point load stands, the two sides differ only by an axle on the section itself, which makes
    the shear left of it the greater. So the greatest shear is sought on the left alone, and the least on the right.
    """
    left_end, right_end = beam.ends
    if x >= right_end:
        return JUST_LEFT
    if x <= left_end or x in beam.shear_jumps:
        return side
    return JUST_LEFT if sign > 0 else JUST_RIGHT
