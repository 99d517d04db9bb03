"""The shear that goes with each extreme moment of a beam, and the moment that goes with each extreme shear."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from graphostatics.crosschecks.beam import BeamElements
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, BeamInfluence
from graphostatics.methods.beam.peaks import BeamCurves
from graphostatics.methods.loads.arrangement import loads_in
from graphostatics.methods.traffic.companions import (
    Companions,
    PairedEffects,
    SectionTraffic,
    Tie,
    companions,
    mirrored_signs,
)
from graphostatics.methods.traffic.envelope import factored_traffic_case
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.progress import tracked
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.situations import Situation
from graphostatics.studies.crosscheck import relative_difference

MOMENT = 0  # stands for that effect, as JUST_LEFT and JUST_RIGHT stand for the shears
SIDES = (JUST_LEFT, JUST_RIGHT)
SMALL_EFFECT = 0.01  # of the greatest: a difference is measured against no less


class Pair(NamedTuple):
    """An extreme, and the effect that goes with it."""

    key: str  # of the latter, in the results
    is_of_moment: bool
    sign: int


PAIRS = (
    Pair("Q_at_M_max", is_of_moment=True, sign=1),
    Pair("Q_at_M_min", is_of_moment=True, sign=-1),
    Pair("M_at_Q_max", is_of_moment=False, sign=1),
    Pair("M_at_Q_min", is_of_moment=False, sign=-1),
)


class BeamCompanions:
    def __init__(
        self,
        influence: BeamInfluence,
        curves: Mapping[str, BeamCurves],
        moving_load: MovingLoad,
        place_traffic: Callable[[int, float, Sequence[int]], Mapping[int, Position]],
    ) -> None:
        """`place_traffic` is given an effect, an x and the signs of some extremes. It gives a position for each."""
        self._beam = influence.beam
        self._influence = influence
        self._curves = curves
        self._moving_load = moving_load
        self._place_traffic = place_traffic
        self._ties: dict[float, dict[tuple[Pair, int], Tie]] = {}  # by x, and then by the pair and the side

    def at(self, situation: Situation, x: Array) -> dict[Pair, Companions]:
        for section in tracked(x.tolist(), "Placing the traffic"):
            if section not in self._ties:
                self._ties[section] = self._ties_at(section)
        names = loads_in(situation)
        curves = {name: each for name, each in self._curves.items() if name in names}
        moments = {
            side: {name: each.moment_at(self._for_moments(x, side)) for name, each in curves.items()} for side in SIDES
        }
        shears = {side: {name: each.shear_at(x, side) for name, each in curves.items()} for side in SIDES}

        found = {}
        for pair in PAIRS:
            by_side = []
            for side in SIDES:
                first, second = (moments[side], shears[side]) if pair.is_of_moment else (shears[side], moments[side])
                cases = {name: np.column_stack([first[name], second[name]]) for name in curves}
                by_side.append(PairedEffects(len(x), cases, partial(self._tie, pair, side, x)))
            lever = self._beam.length if pair.is_of_moment else 1 / self._beam.length
            preferred_signs = mirrored_signs(x, self._beam.ends) if pair.is_of_moment else np.ones(len(x))
            found[pair] = companions(by_side, situation, pair.sign, lever, preferred_signs)
        return found

    def _for_moments(self, x: Array, side: int) -> Array:
        """Where the moment on that side of each x is read. It jumps at a couple and at a fixed support."""
        return x if side == JUST_LEFT else self._beam.past_jumps(x)

    def _tie(self, pair: Pair, side: int, x: Array, place: int, _sign: int) -> Tie:
        section = x.item(place)
        return self._ties[section][pair, self._side_of_line(pair, section, side)]

    def _side_of_line(self, pair: Pair, x: float, side: int) -> int:
        """That whose line of the shear stands for this side of x."""
        beam = self._beam
        if self._is_plain(x):
            return JUST_LEFT if pair.is_of_moment else shear_side(beam, x, side, pair.sign)
        _, right_end = beam.ends
        return JUST_LEFT if x >= right_end else side

    def _is_plain(self, x: float) -> bool:
        """Whether the two sides of x differ by nothing but an axle. Then one line of the shear serves for both."""
        left_end, right_end = self._beam.ends
        return left_end < x < right_end and x not in self._beam.shear_jumps

    def _axle_places(self, x: float, side: int) -> list[float]:
        """For an axle on the section: there, and beyond the cut on that side, where it gives the same moment.

        Beside a spring, the shear is greatest between it and the axle. A train that stands still cannot go there.
        """
        beyond_cut = _cut_beside(self._beam, x, side) + side * JUMP_WIDTH * self._beam.length
        moving_load = self._moving_load
        start, end = moving_load.kept_to or self._beam.ends
        can_go_there = start < beyond_cut < end and all(train.at is None for train in moving_load.trains)
        return [x, beyond_cut] if can_go_there or self._is_plain(x) else [x]

    def _ties_at(self, x: float) -> dict[tuple[Pair, int], Tie]:
        moving_load = self._moving_load
        is_plain = self._is_plain(x)
        moment_x = {side: x if is_plain else self._for_moments(array([x]), side).item() for side in SIDES}
        moment_lines = {each: self._influence.moment(each) for each in set(moment_x.values())}
        shear_lines = {side: self._influence.shear(x, side) for side in SIDES}
        for_moments = {each: self._place_traffic(MOMENT, each, (1, -1)) for each in moment_lines}
        ties: dict[tuple[Pair, int], Tie] = {}
        for side, shear_line in shear_lines.items():
            pairs = [pair for pair in PAIRS if any(self._side_of_line(pair, x, each) == side for each in SIDES)]
            if not pairs:
                continue
            moment_line = moment_lines[moment_x[side]]
            for_shears = self._place_traffic(side, x, [pair.sign for pair in pairs if not pair.is_of_moment])
            of_shears = SectionTraffic(moving_load, shear_line, [moment_line], x).ties(for_shears)
            of_moments = {}
            if any(pair.is_of_moment for pair in pairs):
                lines = list(shear_lines.values()) if is_plain else [shear_line]
                traffic = SectionTraffic(moving_load, moment_line, lines, x, self._axle_places(x, side))
                of_moments = traffic.ties(for_moments[moment_x[side]])
            ties |= {(pair, side): (of_moments if pair.is_of_moment else of_shears)[pair.sign] for pair in pairs}
        return ties

    def difference(self, situation: Situation, x: Array) -> float:
        """From the displacement method, under the loads that are said to give each pair, set down as a load case."""
        beam = self._beam
        left_end, right_end = beam.ends
        constructed = []
        cases = []
        cuts = []
        for pair, found in self.at(situation, x).items():
            constructed.append(found.values if pair.is_of_moment else found.values[:, ::-1])
            for place, section in enumerate(x.tolist()):
                loads = found.arrangement(place)
                traffic = factored_traffic_case(loads, self._moving_load, right_end, left_end)
                cases.append(beam.combined("", loads.factors) + traffic)
                cuts.append(_cut_beside(beam, section, self._side_of_line(pair, section, SIDES[found.sides[place]])))

        elements = BeamElements(beam)
        analysed = []
        for case, cut, (reactions, _) in zip(cases, cuts, elements.solve(cases), strict=True):
            analysed.append(np.ravel(elements.section_forces(case, reactions, array([cut]))))
        moments, shears = np.vstack(constructed).T
        analysed_moments, analysed_shears = array(analysed).T
        typical_load = max(self._moving_load.heaviest_axle, self._moving_load.heaviest_intensity * min(beam.beam.spans))
        small_shear = SMALL_EFFECT * max(typical_load, float(np.abs(analysed_shears).max()))
        return max(
            relative_difference(moments, analysed_moments, small_shear * beam.length),
            relative_difference(shears, analysed_shears, small_shear),
        )


def _cut_beside(beam: BeamBridge, x: float, side: int) -> float:
    """The middle of the ramp that stands for the jump in the line of the shear on that side."""
    left_end, _ = beam.ends
    ramp = JUMP_WIDTH * beam.length
    if side == JUST_RIGHT:
        return x + 1.5 * ramp
    return max(x, left_end + ramp) - ramp / 2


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
