"""A beam's envelopes: under traffic, and under each combination that names it."""

from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache, partial

import numpy as np

from graphostatics.figures.parts.options import thinned_indices
from graphostatics.geometry.plane import Array, Mask, array, merged
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, BeamInfluence, BeamState
from graphostatics.methods.beam.peaks import BeamCurves, simple_span_bound
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.loads.arrangement import Extremes, LoadEffects, extremes, greatest_and_least, loads_in
from graphostatics.methods.traffic.companions import COMPANION, ON_SECTION
from graphostatics.methods.traffic.envelope import GREATEST, LEAST, SIGNS, Envelope, LinesOnDemand, envelope
from graphostatics.methods.traffic.envelope_peaks import (
    PlacedEnvelope,
    denoised_extremes,
    envelope_curves,
    heaviest_point_loads,
)
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.methods.traffic.search import finds_both_at_once, worst_position
from graphostatics.progress import tracked
from graphostatics.results.beam import BeamEnvelope, SectionExtremes, SupportExtremes
from graphostatics.results.peaks import BeamForcePeak, Peaks, both_peaks
from graphostatics.results.record import rows_of
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, Situation, combination_situation
from graphostatics.studies.beam.companions import MOMENT, BeamCompanions, shear_side

MOST_SECTIONS_DRAWN = 50  # of the reported sections, in an envelope
MOST_PAIRS_CHECKED = 5  # of the sections
MOST_ENVELOPES_CHECKED = 3
ENVELOPE_PIECES = 72
LEAST_PIECES = 12  # in a span
BOUND_MARGIN = 1e-4  # the share by which a bound gives way, so that equal peaks are all found


class BeamEnvelopes:
    """The extremes of the reactions, moments and shears under any situation of the cases and the traffic.

    The traffic is placed once on each line, however many situations it acts in. Only its two extremes are kept, and
    at the reported sections what goes with them.
    """

    def __init__(
        self, influence: BeamInfluence, states: Mapping[str, BeamState], moving_load: MovingLoad | None
    ) -> None:
        self.beam = influence.beam
        self._influence = influence
        self._states = states
        self._moving_load = moving_load
        self._traffic_extremes: dict[tuple[int, float, int], float] = {}  # by effect, x and sign
        self._latest_line = lru_cache(maxsize=1)(self._line)  # the other extreme is mostly asked for next

    def _line(self, effect: int, x: float) -> InfluenceLine:
        line = self._influence.moment(x) if effect == MOMENT else self._influence.shear(x, effect)
        return line.within_reach()

    def _place_traffic(self, effect: int, x: float, signs: Sequence[int]) -> dict[int, Position]:
        """For the extremes of these signs. The value of the other is kept too, if it comes with them."""
        moving_load = self._moving_load
        assert moving_load is not None
        line = self._latest_line(effect, x)
        if signs and finds_both_at_once(moving_load, line):
            positions = dict(zip((1, -1), moving_load.worst_positions(line), strict=True))
        else:
            positions = {sign: worst_position(moving_load, line, sign) for sign in signs}
        for sign, position in positions.items():
            self._traffic_extremes[effect, x, sign] = moving_load.effect(line, position)
        return {sign: positions[sign] for sign in signs}

    def traffic_extreme(self, effect: int, x: float, sign: int) -> float:
        """The greatest (sign 1) or the least (−1) value. An effect is MOMENT, or the side of a shear."""
        if effect != MOMENT:
            effect = shear_side(self.beam, x, effect, sign)
        if (effect, x, sign) not in self._traffic_extremes:
            self._place_traffic(effect, x, [sign])
        return self._traffic_extremes[effect, x, sign]

    def under_traffic(self, x: Array, *effects: int) -> Array:
        """The greatest and the least value, by effect and by x."""
        rows = [
            [self.traffic_extreme(effect, section, sign) for effect in effects for sign in (1, -1)]
            for section in tracked(x.tolist(), "Placing the traffic")
        ]
        return array(rows).reshape(len(x), len(effects), 2).swapaxes(0, 1)

    @cached_property
    def _searched_x(self) -> Array:
        """Enough for a smooth envelope, with one wherever the traffic alone may give it a sharp peak."""
        assert self._moving_load is not None
        beam = self.beam
        under_axles = beam.snapped(self._moving_load.standing_axles[:MOST_SECTIONS_DRAWN])
        cuts = (beam.hinges, beam.both_sides_of_jumps, beam.sections[:MOST_SECTIONS_DRAWN], under_axles)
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
    def curves(self) -> dict[str, BeamCurves]:
        """Of each case."""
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
        """The greatest and the least (columns) at each x. At a jump, it is the worse of the two sides."""
        both_sides = np.concatenate([x, self.beam.past_jumps(x)]) if len(self.beam.moment_jumps) else x
        cases = {name: self.curves[name].moment_at(both_sides) for name in self._acting_cases(situation)}
        (of_traffic,) = self.under_traffic(both_sides, MOMENT)
        moments = greatest_and_least(situation, cases, of_traffic)
        on_left = moments[: len(x)]
        on_right = moments[len(both_sides) - len(x) :]
        return np.column_stack([np.maximum(on_left, on_right)[:, GREATEST], np.minimum(on_left, on_right)[:, LEAST]])

    def _moments_in_column(self, situation: Situation, column: int, x: Array) -> Array:
        """The GREATEST or the LEAST alone."""
        cases = {name: self.curves[name].moment_at(x) for name in self._acting_cases(situation)}
        sections = tracked(x.tolist(), "Placing the traffic")
        of_traffic = np.zeros((len(x), 2))
        of_traffic[:, column] = [self.traffic_extreme(MOMENT, section, SIGNS[column]) for section in sections]
        return greatest_and_least(situation, cases, of_traffic)[:, column]

    def _shears(self, situation: Situation, x: Array) -> Array:
        """The same. Over a support or under a load, it is the worse of the two sides."""
        on_both_sides = []
        for side in (JUST_LEFT, JUST_RIGHT):
            cases = {name: self.curves[name].shear_at(x, side) for name in self._acting_cases(situation)}
            (of_traffic,) = self.under_traffic(x, side)
            on_both_sides.append(greatest_and_least(situation, cases, of_traffic))
        shears = np.hstack(on_both_sides)
        return np.column_stack([shears.max(axis=1), shears.min(axis=1)])

    @cached_property
    def _companions(self) -> BeamCompanions:
        assert self._moving_load is not None
        return BeamCompanions(self._influence, self.curves, self._moving_load, self._place_traffic)

    def section_columns(self, situation: Situation, x: Array) -> dict[str, Array]:
        """The extremes at these x and what goes with them, by the fields of `SectionExtremes`."""
        # These come first, as they place the traffic for the extremes too.
        companions = {pair.key: found.values[:, COMPANION] for pair, found in self._companions.at(situation, x).items()}
        with_shears = np.column_stack([companions["M_at_Q_max"], companions["M_at_Q_min"]])
        with_shears[np.abs(with_shears) < ON_SECTION * self.typical_moment] = 0.0  # of an axle just beside a support
        with_moments = np.column_stack([companions["Q_at_M_max"], companions["Q_at_M_min"]])
        moments = np.column_stack([self._moments(situation, x), with_shears])
        shears = np.column_stack([self._shears(situation, x), with_moments])
        M_max, M_min, M_at_Q_max, M_at_Q_min = denoised_extremes(moments, self.typical_moment).T
        Q_max, Q_min, Q_at_M_max, Q_at_M_min = denoised_extremes(shears, self.typical_force).T
        return {
            "x": x,
            "M_max": M_max,
            "M_min": M_min,
            "Q_max": Q_max,
            "Q_min": Q_min,
            "Q_at_M_max": Q_at_M_max,
            "Q_at_M_min": Q_at_M_min,
            "M_at_Q_max": M_at_Q_max,
            "M_at_Q_min": M_at_Q_min,
        }

    def thinned_sections(self, most: int) -> Array:
        return self.beam.sections[thinned_indices(len(self.beam.sections), most)]

    @cached_property
    def companion_difference(self) -> float:
        """From the analytical route, in the extremes and what goes with them. It takes a sample of the sections."""
        x = self.thinned_sections(MOST_PAIRS_CHECKED)
        combinations = [combination_situation(self.beam, name) for name in self.beam.envelopes[:MOST_ENVELOPES_CHECKED]]
        return max(self._companions.difference(each, x) for each in (TRAFFIC_ALONE, *combinations)) if len(x) else 0.0

    def loads_act_down(self, situation: Situation) -> bool:
        """Then the shear only falls along a span, and the moment only bulges towards sagging."""
        loads = [self.beam.vertical_loads(self.beam.cases[name]) for name in self._acting_cases(situation)]
        factors = [factor for group in (situation.always, *situation.groups) for factor in group.values()]
        return min(factors, default=0) >= 0 and all(each.act_down for each in loads)

    def worth_searching(self, situations: Sequence[Situation], x: Array) -> Array:
        """Those of some x, with the supports among them, that may lie near the greatest or the least moment.

        Every second x is kept. Under loads that act down, the least moment lies over a support. And between two x the
        greatest exceeds theirs by no more than the loads between them would give on a simple span.
        """
        moving_load = self._moving_load
        if len(self.beam.moment_jumps):
            return x
        if not (moving_load and moving_load.always_moves and all(map(self.loads_act_down, situations))):
            return x
        is_kept = _every_second(x, self.beam.ends_and_supports)
        (between,) = np.nonzero(~is_kept)
        starts = x[between - 1]
        ends = x[between + 1]
        of_cases = {name: curves.greatest_bulge(starts, ends) for name, curves in self.curves.items()}
        of_traffic = np.zeros((len(between), 2))
        of_traffic[:, GREATEST] = simple_span_bound(moving_load, span=float((ends - starts).max(initial=0)))

        moments = np.full((len(situations), len(x)), -np.inf)
        bounds = []
        for situation, greatest in zip(situations, moments, strict=True):
            greatest[is_kept] = self._moments_in_column(situation, GREATEST, x[is_kept])
            bulges = greatest_and_least(situation, of_cases, of_traffic)[:, GREATEST]
            bounds.append(np.maximum(greatest[between - 1], greatest[between + 1]) + bulges)
        is_kept[between] = np.max(bounds, axis=0) >= moments.max() - BOUND_MARGIN * abs(moments.max())
        return x[is_kept]

    def _peaks(self, situation: Situation) -> Peaks[BeamForcePeak]:
        beam = self.beam
        under_loads = [beam.snapped(heaviest_point_loads(beam.cases[name])) for name in self._acting_cases(situation)]
        x = merged(self._searched_x, *under_loads, apart=0.0)
        moments = envelope_curves(
            self.worth_searching([situation], x),
            partial(self._moments, situation),
            self.typical_moment,
            column_at=partial(self._moments_in_column, situation),
        )
        shears = self._shear_curves(situation, x)

        def peak_of(sign: int) -> BeamForcePeak:
            column = GREATEST if sign > 0 else LEAST
            M, x_at_M = moments[column].extreme(sign)
            Q, x_at_Q = shears[column].extreme(sign)
            return BeamForcePeak(M=M, x_at_M=x_at_M, Q=Q, x_at_Q=x_at_Q)

        return both_peaks(peak_of)

    def _shear_curves(self, situation: Situation, searched_x: Array) -> list[EffectCurve]:
        """Under loads that all act down, the shear peaks at the ends of a span."""
        beam = self.beam
        if self.loads_act_down(situation):
            shears = denoised_extremes(self._shears(situation, beam.ends_and_supports), self.typical_force)
            return [EffectCurve(beam.ends_and_supports, values) for values in shears.T]
        loads = [beam.vertical_loads(beam.cases[name]) for name in self._acting_cases(situation)]
        load_edges = [each.edges[:MOST_SECTIONS_DRAWN] for each in loads]
        x = merged(beam.snapped(searched_x), *load_edges, apart=0.0)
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
            sections=rows_of(SectionExtremes, **self.section_columns(situation, self.beam.sections)),
            supports=rows_of(SupportExtremes, x=self.beam.supports, V_max=V_max, V_min=V_min),
            peaks=self._peaks(situation),
        )


def _every_second(x: Array, supports: Array) -> Mask:
    """Of rising x that hold these supports. The count begins anew at each support."""
    at_supports = x.searchsorted(supports)
    support_before = at_supports[supports.searchsorted(x, side="right") - 1]
    return (np.arange(len(x)) - support_before) % 2 == 0
