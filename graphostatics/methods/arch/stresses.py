"""The stresses along an arch, each under the loads that are worst for it (Melan, § 21 and Tabelle III).

1. Find N and M at the joints under each load case.
2. Place the traffic on the influence lines of the kern moments, for the greatest and the least stress at each face.
3. For each of these four extremes, add to the permanent load all that makes it worse. These are the table's totals.

The stress in a cracked joint is not linear in the loads, so the worst loads for it are found by a search.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask, array, merged
from graphostatics.methods.arch.joint_stresses import (
    AXIAL,
    BOTTOM,
    LOCKED_BOTTOM,
    LOCKED_TOP,
    MOMENT,
    TOP,
    JointStresses,
    joint_effects,
    unit_edge_stresses,
)
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.loads.arrangement import Arrangement, LoadEffects, extremes, tabulated_extremes
from graphostatics.methods.loads.governing import SEARCH_TOLERANCE, Governing, GoverningSearch
from graphostatics.methods.peaks import around_peaks, stretch_peaks
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.progress import tracked
from graphostatics.structures.arch.bridge import JOINT_OFFSET, ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.structures.loads.situations import Situation

EVEN_JOINTS = 64  # between the weak ones, where the stresses change smoothly

# A quantity that may be checked against a limit. Each is a property of `JointStresses`.
Measure: TypeAlias = Literal["opening", "compression", "tension", "steel"]
MEASURES: dict[Measure, Callable[[JointStresses], Array]] = {
    "opening": lambda stresses: stresses.opening,
    "compression": lambda stresses: stresses.compression,
    "tension": lambda stresses: stresses.tension,
    "steel": lambda stresses: stresses.steel,
}


class EdgeExtreme(NamedTuple):
    """The greatest (sign 1) or the least (sign −1) stress at the TOP or the BOTTOM of a joint."""

    edge: int
    sign: int


EDGE_EXTREMES = {
    "top max": EdgeExtreme(TOP, sign=1),
    "top min": EdgeExtreme(TOP, sign=-1),
    "bottom max": EdgeExtreme(BOTTOM, sign=1),
    "bottom min": EdgeExtreme(BOTTOM, sign=-1),
}


class Peak(Struct, frozen=True, eq=False):
    """The greatest value of a measure, with the joint that has it and the loads that cause it."""

    measure: Measure
    value: float
    station: float
    stresses: JointStresses  # of that one joint
    arrangement: Arrangement

    @property
    def x(self) -> float:
        return float(self.stresses.x[0])

    @property
    def is_open(self) -> bool:
        return bool(self.stresses.is_open[0])


class TableLoad(NamedTuple):
    """The load of a row in the table of stresses."""

    kind: Literal["case", "traffic", "total"]
    name: str  # of the case; or else of the extreme, in EDGE_EXTREMES, for which the loads are placed


class StressTable(Struct, frozen=True, eq=False):
    """Melan's Tabelle III, with a row for each load and a column for each joint."""

    loads: Sequence[TableLoad]
    stresses: JointStresses
    acts_alone: Mask  # a column: cracked stresses do not add up, so only a load that can act alone has them

    @property
    def is_open(self) -> Mask:
        return self.acts_alone & self.stresses.is_open


class StressAnalysis:
    """What all the loads do to some joints of one arch."""

    def __init__(self, span: Span, stations: Array) -> None:
        self.span = span
        self.bridge = span.bridge
        self.stations = stations
        self.unloaded = JointStresses.unloaded(span.bridge, stations)
        self.joints = self.unloaded.joints
        cases = {name: joint_effects(span.bridge, line, stations) for name, line in span.lines.items()}
        shape = (len(stations), self.unloaded.effects.shape[1])
        self._influence_lines = _influence_lines_by_joint(span, stations, self.unloaded.offsets)
        self._effects = LoadEffects(shape, cases, span.moving_load, self._influence_lines)

    def _coefficients(self, extreme: EdgeExtreme) -> Array:
        """For each joint, the factors on its effects whose sum is greatest when the edge stress is at this extreme."""
        locked_in = LOCKED_TOP if extreme.edge == TOP else LOCKED_BOTTOM
        coefficients = np.zeros(self._effects.shape)
        coefficients[:, [AXIAL, MOMENT]] = unit_edge_stresses(self.joints)[:, extreme.edge]
        coefficients[:, locked_in] = 1.0
        return extreme.sign * coefficients

    @cached_property
    def traffic(self) -> dict[str, Array]:
        """The effects of the traffic alone, placed for each of the EDGE_EXTREMES. Empty without traffic."""
        if not self.span.moving_load:
            return {}
        by_extreme = {}
        for name, extreme in EDGE_EXTREMES.items():
            rows = []
            for joint, coefficients in enumerate(tracked(self._coefficients(extreme), "Placing the traffic")):
                effects, _position = self._effects.traffic(joint, coefficients)
                rows.append(effects)
            by_extreme[name] = array(rows).reshape(self._effects.shape)
        return by_extreme

    def totals(self, situation: Situation) -> dict[str, Array]:
        """The effects of all the loads that act together, chosen for each of the EDGE_EXTREMES."""
        all_joints = np.arange(len(self.stations))
        return {
            name: extremes(self._effects, situation, all_joints, self._coefficients(extreme)).values
            for name, extreme in EDGE_EXTREMES.items()
        }

    def table(self, unfactored: Situation) -> StressTable:
        """The stresses under each case, under the traffic, and in total."""
        rows = {TableLoad("case", name): effects for name, effects in self._effects.cases.items()}
        rows |= {TableLoad("traffic", name): effects for name, effects in self.traffic.items()}
        rows |= {TableLoad("total", name): effects for name, effects in self.totals(unfactored).items()}
        stresses = self.unloaded.under(array(list(rows.values())))
        acts_alone = np.array([self._acts_alone(load) for load in rows])
        return StressTable(list(rows), stresses, acts_alone[:, None])

    def _acts_alone(self, load: TableLoad) -> bool:
        if load.kind == "case":
            return load.name in self.span.standalone_cases
        return load.kind == "total"

    def edge_envelopes(self, situations: Sequence[Situation]) -> tuple[Array, Array]:
        """The envelopes of the uncracked stress at the top and at the bottom: (greatest, least) for each joint."""
        all_joints = np.arange(len(self.stations))
        totals = []
        for situation in situations:
            for extreme in EDGE_EXTREMES.values():
                totals.append(tabulated_extremes(self._effects, situation, all_joints, self._coefficients(extreme)))
        edges = self.unloaded.under(array(totals)).edges  # [total, joint, edge]
        greatest = edges.max(axis=0)
        least = edges.min(axis=0)
        envelopes = np.stack([greatest, least], axis=-1)
        return envelopes[:, TOP], envelopes[:, BOTTOM]

    def search(self, situations: Sequence[Situation], measure: Measure, floor: float | None = None) -> GoverningSearch:
        """Seeks the loads that make a measure greatest: at the worst joint, or at all where it may exceed `floor`."""

        def measured(joints: Indices, effects: Array) -> Array:
            return MEASURES[measure](self.unloaded.under(effects, joints))

        sought = (self._effects, situations, unit_edge_stresses(self.joints), measured, floor)
        if measure == "compression" and self.bridge.layers and self.bridge.is_masonry:
            from graphostatics.methods.stages.search import SweepingSearch

            return SweepingSearch(self.span.moving_load, self._influence_lines, *sought)
        return GoverningSearch(*sought)

    def peak_at_each_joint(self, situations: Sequence[Situation], measure: Measure) -> list[Peak]:
        """Each joint under its own worst loads. If any loads open it, those are the ones that open it widest."""
        search = self.search(situations, measure, floor=0.0)
        openings = self.search(situations, "opening", floor=1.0) if self.bridge.is_masonry else None
        peaks = []
        for joint in range(len(self.stations)):
            if openings is not None and openings.utilisations[joint] >= 1:
                peaks.append(self.peak("opening", openings.at(joint)))
            else:
                peaks.append(self.peak(measure, search.at(joint)))
        return peaks

    def peak(self, measure: Measure, governing: Governing) -> Peak:
        """The outcome of a search, with the stresses in its joint."""
        joint = governing.place
        stresses = self.unloaded.under(governing.effects[None], np.array([joint]))
        return Peak(measure, governing.utilisation, float(self.stations[joint]), stresses, governing.arrangement)


def _influence_lines_by_joint(span: Span, stations: Array, offsets: Array) -> Callable[[int], list[InfluenceLine]]:
    """A function from a joint's index to its influence lines of N, and of M about the point at its offset."""
    sections = span.influence.sections(stations) if span.moving_load else []

    def influence_lines(joint: int) -> list[InfluenceLine]:
        return [sections[joint].N, sections[joint].moment(offsets[joint])]

    return influence_lines


def peak_making_cases(span: Span) -> list[Case]:
    """The span's own cases, and one of the axles that stand still: each makes a peak as a point load does."""
    cases = [line.case for line in span.lines.values()]
    if span.moving_load is None:
        return cases
    standing_x = span.moving_load.standing_axles - span.influence.start
    axles = [(Load(x=x, down=1.0), 1.0) for x in standing_x.tolist() if 0 < x < span.bridge.span]
    return [*cases, Case("", axles)]


def weak_stations(bridge: ArchBridge, cases: Iterable[Case]) -> Array:
    """Where a stress can have a sharp peak. That includes both sides of each end of a stretch of lost mortar."""
    stations = bridge.stress_peak_stations(cases)
    if not bridge.arch.lost_mortar:
        return stations
    ends = bridge.arch.lost_mortar_ends
    return merged(stations, ends, (ends - JOINT_OFFSET).clip(0, 1), (ends + JOINT_OFFSET).clip(0, 1))


def analyse_ring(span: Span) -> StressAnalysis:
    """The analysis at every joint where a stress can have a sharp peak, and at even steps between them."""
    bridge = span.bridge
    weak = weak_stations(bridge, peak_making_cases(span))
    even_stations = bridge.axis.divided(EVEN_JOINTS, bridge.breaks)
    return StressAnalysis(span, merged(even_stations, weak))


class EdgeEnvelopes(NamedTuple):
    """The uncracked stresses at the two faces: (greatest, least) at each x."""

    x: Array
    top: Array
    bottom: Array


def edge_envelopes_with_peaks(ring: StressAnalysis, situations: Sequence[Situation], stations: Array) -> EdgeEnvelopes:
    """At the joints of `ring`, at these further stations, and at the peaks between."""
    coarse = np.hstack(ring.edge_envelopes(situations))
    summits = []
    for values in coarse.T:
        curve = EffectCurve(ring.stations, values)
        summits += [curve.summit_near(joint) for joint in stretch_peaks(values, ends=False)]
    fine = StressAnalysis(ring.span, merged(stations, summits))
    _, order = np.unique(np.concatenate([ring.stations, fine.stations]), return_index=True)
    x = np.concatenate([ring.unloaded.x, fine.unloaded.x])[order]
    top, bottom = np.hsplit(np.vstack([coarse, np.hstack(fine.edge_envelopes(situations))])[order], 2)
    return EdgeEnvelopes(x, top, bottom)


def peak_of_ring(ring: StressAnalysis, situations: Sequence[Situation], measure: Measure) -> Peak:
    """The greatest value of a measure anywhere in the ring, under any loads."""
    search = ring.search(situations, measure)
    coarse_peak = ring.peak(measure, search.worst)
    if not 0 < coarse_peak.value < np.inf:
        return coarse_peak

    # A smooth peak may lie between two joints, so more joints are put around the highest.
    fine = StressAnalysis(ring.span, around_peaks(ring.stations, search.utilisations))
    fine_peak = fine.peak(measure, fine.search(situations, measure).worst)
    if fine_peak.value > coarse_peak.value * (1 + SEARCH_TOLERANCE):
        return fine_peak
    return coarse_peak
