"""The stresses along an arch under the worst loads for each (Melan, § 21 and Tabelle III)."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask, array, merged
from graphostatics.methods.arch.joint_stresses import EFFECTS, LOCKED_TOP, JointStresses, edge_shares, effects_of
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.loads.arrangement import Arrangement, Effects, extremes
from graphostatics.methods.loads.governing import CLOSE, Search
from graphostatics.methods.peaks import around_peaks
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.loads.situations import Situation

# What may be held against a limit. Each is a property of `JointStresses`.
Measure: TypeAlias = Literal["opening", "compression", "tension", "steel"]
MEASURES: dict[Measure, Callable[[JointStresses], Array]] = {
    "opening": lambda stresses: stresses.opening,
    "compression": lambda stresses: stresses.compression,
    "tension": lambda stresses: stresses.tension,
    "steel": lambda stresses: stresses.steel,
}
TOP, BOTTOM = range(2)
EXTREMES = {"top max": (TOP, 1), "top min": (TOP, -1), "bottom max": (BOTTOM, 1), "bottom min": (BOTTOM, -1)}
EVEN_JOINTS = 64  # between the weak ones, where the stresses change smoothly


class Peak(Struct, frozen=True, eq=False):
    """The greatest value of a measure, with the one joint that has it."""

    measure: Measure
    value: float
    station: float
    stresses: JointStresses
    arrangement: Arrangement

    @property
    def x(self) -> float:
        return float(self.stresses.joints.points[0, 0])


class StressTable(Struct, frozen=True, eq=False):
    """A row for each load, and a column for each joint."""

    loads: Sequence[tuple[str, ...]]  # a case; or "traffic" or "total", with the extreme that it makes
    stresses: JointStresses
    is_whole: Mask  # cracked stresses do not add up, so only what acts on its own has them

    @property
    def is_open(self) -> Mask:
        return self.is_whole & self.stresses.is_open


class Stresses:
    """Of some joints of one arch."""

    def __init__(self, span: Span, stations: Array) -> None:
        self.span = span
        self.bridge = span.bridge
        self.stations = stations
        self.unloaded = JointStresses.unloaded(span.bridge, stations)
        self.joints = self.unloaded.joints
        self._places = np.arange(len(stations))
        cases = {name: effects_of(span.bridge, line, stations) for name, line in span.lines.items()}
        self._effects = Effects((len(stations), EFFECTS), cases, span.moving_load, _joint_lines(span, stations))

    def _ways(self, edge: int, sign: int) -> Array:
        """The sum of effects that is the stress at an edge."""
        ways = np.zeros(self._effects.shape)
        ways[:, :LOCKED_TOP] = edge_shares(self.joints)[:, edge]
        ways[:, LOCKED_TOP + edge] = 1.0
        return sign * ways

    @cached_property
    def traffic(self) -> dict[str, Array]:
        """Its effects, by the extreme that its position makes."""
        found = {}
        for name, extreme in EXTREMES.items() if self.span.moving_load else ():
            placed = [self._effects.traffic(*each)[0] for each in enumerate(self._ways(*extreme))]
            found[name] = array(placed).reshape(self._effects.shape)
        return found

    def totals(self, situation: Situation) -> dict[str, Array]:
        """The effects of all that acts together, by the extreme that it makes."""
        return {
            name: extremes(self._effects, situation, self._places, self._ways(*extreme)).values
            for name, extreme in EXTREMES.items()
        }

    def table(self, unfactored: Situation) -> StressTable:
        """Melan's Tabelle III."""
        loads: dict[tuple[str, ...], Array] = {(name,): each for name, each in self._effects.cases.items()}
        loads |= {("traffic", name): each for name, each in self.traffic.items()}
        loads |= {("total", name): each for name, each in self.totals(unfactored).items()}
        stresses = self.unloaded.under(array(list(loads.values())))
        is_total = np.array([[len(load) > 1 and load[0] == "total"] for load in loads])
        is_whole = is_total | [[load[0] in self.span.whole and len(load) == 1] for load in loads]
        return StressTable(list(loads), stresses, is_whole)

    def band(self, situations: Sequence[Situation]) -> tuple[Array, Array]:
        """The greatest and the least stress of each joint's whole section, at its top and at its bottom."""
        edges = self.unloaded.under(array([list(self.totals(each).values()) for each in situations])).edges
        band = np.stack([edges.max(axis=(0, 1)), edges.min(axis=(0, 1))], axis=-1)
        return band[:, TOP], band[:, BOTTOM]

    def search(self, situations: Sequence[Situation], measure: Measure, floor: float | None = None) -> Search:
        def values(places: Indices, effects: Array) -> Array:
            return MEASURES[measure](self.unloaded.under(effects, places))

        return Search(self._effects, situations, edge_shares(self.joints), values, floor)

    def worst_at_each(self, situations: Sequence[Situation], measure: Measure) -> list[Peak]:
        """Each joint under its own worst loads: those that open it widest, if any do."""
        searches = {measure: self.search(situations, measure, floor=0.0)}
        measures = [measure] * len(self.stations)
        if self.bridge.is_masonry:
            searches["opening"] = self.search(situations, "opening", floor=1.0)
            measures = ["opening" if share >= 1 else measure for share in searches["opening"].utilisations]
        return [self.peak(searches[each], each, place) for place, each in enumerate(measures)]

    def peak(self, search: Search, measure: Measure, place: int | None = None) -> Peak:
        found = search.worst if place is None else search.at(place)
        stresses = self.unloaded.under(found.effects[None], np.array([found.place]))
        return Peak(measure, found.utilisation, float(self.stations[found.place]), stresses, found.arrangement)


def _joint_lines(span: Span, stations: Array) -> Callable[[int], list[InfluenceLine]]:
    """Gives the influence lines of N and M at a joint."""
    sections = span.influence.sections(stations) if span.moving_load else []
    return lambda place: [sections[place].N, sections[place].moment()]


def along_ring(span: Span) -> Stresses:
    """At every joint where a stress can have a sharp peak, and evenly between them."""
    bridge = span.bridge
    weak = bridge.weak_stations(line.case for line in span.lines.values())
    return Stresses(span, merged(bridge.axis.divided(EVEN_JOINTS, bridge.breaks), weak))


def greatest(ring: Stresses, situations: Sequence[Situation], measure: Measure) -> Peak:
    """A smooth peak may lie between two joints, so the highest are looked at more closely."""
    search = ring.search(situations, measure)
    first = ring.peak(search, measure)
    if not 0 < first.value < np.inf:
        return first
    closer = Stresses(ring.span, around_peaks(ring.stations, search.utilisations))
    second = closer.peak(closer.search(situations, measure), measure)
    return second if second.value > first.value * (1 + CLOSE) else first
