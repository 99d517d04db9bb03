"""A frame's envelopes, by the method of influence lines: the extremes of its forces under loads that come and go.

The traffic is placed on the line of each effect at each section, and the cases that make that worse are added.
"""

from collections.abc import Mapping
from functools import partial

import numpy as np

from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.frame.influence import SECTION_EFFECTS, FrameInfluence
from graphostatics.methods.frame.member_forces import section_forces
from graphostatics.methods.loads.arrangement import LoadEffects, greatest_and_least, loads_in
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.traffic.envelope import GREATEST, LEAST
from graphostatics.methods.traffic.envelope_peaks import MOST_POINT_LOADS, envelope_curves
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH, InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.progress import tracked
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, Situation

PIECES = 64  # of the whole frame
LEAST_PIECES = 6  # of a member
BESIDE_LOAD = 3 * JUMP_WIDTH  # in stations: clear of the ramp that stands for a line's jump
REACTION_KEYS = {"H": "H", "V": "V", "M_foot": "M"}


class FrameEnvelopes:
    """The traffic is placed once on each line, however many situations it acts in."""

    def __init__(
        self, influence: FrameInfluence, cases: Mapping[str, ThrustLine], moving_load: MovingLoad | None
    ) -> None:
        self.frame = influence.frame
        self.influence = influence
        self.moving_load = moving_load
        self._cases = {name: cases[name] for name in self.frame.case_names}
        self._placed: dict[tuple[str, float], tuple[tuple[Position, Position], list[float]]] = {}
        self._of_cases: dict[str, dict[float, Array]] = {name: {} for name in self._cases}

    def positions(self, effect: str, station: float) -> tuple[Position, Position]:
        """Of the traffic, for the greatest and for the least value of one of `SECTION_EFFECTS`."""
        positions, _ = self._place_traffic(effect, station)
        return positions

    def _place_traffic(self, effect: str, station: float) -> tuple[tuple[Position, Position], list[float]]:
        assert self.moving_load is not None
        if (effect, station) not in self._placed:
            line = self.influence.at_section(effect, station)
            positions = self.moving_load.worst_positions(line)
            self._placed[effect, station] = positions, [self.moving_load.effect(line, each) for each in positions]
        return self._placed[effect, station]

    def under_traffic(self, effect: str, stations: Array) -> Array:
        """The greatest and the least value (columns) at each station."""
        places = tracked(stations.tolist(), "Placing the traffic")
        return array([self._place_traffic(effect, station)[1] for station in places]).reshape(-1, 2)

    def under_case(self, name: str, stations: Array) -> Array:
        """A row for each of `SECTION_EFFECTS`."""
        known = self._of_cases[name]
        if new := sorted(set(stations.tolist()) - known.keys()):
            known.update(zip(new, section_forces(self._cases[name], array(new)).T, strict=True))
        return array([known[station] for station in stations.tolist()]).reshape(-1, 3).T

    def extremes(self, situation: Situation, effect: str, stations: Array) -> Array:
        """The greatest and the least value (columns) at each station."""
        row = SECTION_EFFECTS.index(effect)
        cases = {name: self.under_case(name, stations)[row] for name in loads_in(situation) & self._cases.keys()}
        return greatest_and_least(situation, cases, self.under_traffic(effect, stations))

    def typical(self, effect: str) -> float:
        """Beside which a value is only noise."""
        assert self.moving_load is not None
        return 10 * self.moving_load.heaviest_axle * (self.frame.axis.length if effect.startswith("M") else 1.0)

    def member_curves(self, situation: Situation, effect: str, for_diagram: bool = False) -> list[list[EffectCurve]]:
        """For each member: the greatest and the least values along it, with their peaks."""
        extremes_at = partial(self.extremes, situation, effect)
        sharp_peaks = self._sharp_peaks(situation)
        curves = []
        for start, end in self.frame.outline.member_ends.tolist():
            evenly = np.linspace(start, end, 1 + max(LEAST_PIECES, 2 * round(PIECES * (end - start) / 2)))
            inside = sharp_peaks[(start + BESIDE_LOAD / 2 < sharp_peaks) & (sharp_peaks < end - BESIDE_LOAD / 2)]
            stations = merged(evenly, inside, apart=0.0)
            curves.append(envelope_curves(stations, extremes_at, self.typical(effect), for_diagram))
        return curves

    def governing_stations(self) -> list[float]:
        """Where the traffic alone gives the greatest moment, and the least."""
        curves = self.member_curves(TRAFFIC_ALONE, "M")
        return [along_frame(curves, sign).extreme(sign).place for sign in (1, -1)]

    def _sharp_peaks(self, situation: Situation) -> Array:
        """On and beside the heaviest loads of the cases, and the axles that stand still."""
        assert self.moving_load is not None
        frame = self.frame
        stations = [frame.outline.beam.station(self.moving_load.standing_axles[:MOST_POINT_LOADS])]
        for name in loads_in(situation) & self._cases.keys():
            loads = [load for load, _ in frame.cases[name].loads]
            loads.sort(key=lambda load: np.hypot(*load.vector) + abs(load.moment or 0.0) / frame.span, reverse=True)
            stations.append(frame.load_stations(loads[:MOST_POINT_LOADS]))
        return np.add.outer(np.concatenate(stations), [-BESIDE_LOAD, 0.0, BESIDE_LOAD]).ravel()

    def at_sections(self, effect: str, stations: Array) -> LoadEffects:
        """Of one of `SECTION_EFFECTS`."""
        row = SECTION_EFFECTS.index(effect)
        cases = {name: self.under_case(name, stations)[row, :, None] for name in self._cases}

        def lines(place: int) -> list[InfluenceLine]:
            return [self.influence.at_section(effect, stations.item(place))]

        return LoadEffects((len(stations), 1), cases, self.moving_load, lines)

    def at_feet(self, effect: str) -> LoadEffects:
        """Of "H", "V" or "M_foot", at the left foot and at the right one."""
        cases = {}
        for name, line in self._cases.items():
            reactions = line.reactions()
            cases[name] = array([[getattr(foot, REACTION_KEYS[effect])] for foot in (reactions.left, reactions.right)])
        return LoadEffects((2, 1), cases, self.moving_load, lambda foot: [self.influence.at_foot(effect, foot)])

    def under_floor(self) -> LoadEffects:
        """The ground pressure at the left and at the right end of a box's floor."""
        cases = {name: array(self.frame.ground_pressure(line.case))[:2, None] for name, line in self._cases.items()}
        return LoadEffects((2, 1), cases, self.moving_load, lambda foot: [self.influence.ground_pressure(foot)])


def along_frame(member_curves: list[list[EffectCurve]], sign: int) -> EffectCurve:
    """The members' greatest values (sign 1), or their least (−1), as one curve."""
    places, values = zip(*(both[GREATEST if sign > 0 else LEAST] for both in member_curves), strict=True)
    return EffectCurve(np.concatenate(places), np.concatenate(values))
