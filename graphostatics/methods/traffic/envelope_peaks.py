"""The peaks of an envelope, which may lie between the sections at which the traffic was placed.

Each placing takes a search, so only the high points are looked at more closely: first at a few more sections to
either side, and then at the summit of a parabola through the best of those.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import TypeAlias

import numpy as np

from graphostatics.geometry.plane import Array, array, merged, norm
from graphostatics.methods.effect_curve import EffectCurve, curves_with_peaks
from graphostatics.methods.peaks import (
    EQUAL_ORDINATES,
    MOST_PEAKS,
    NEAR_HIGHEST,
    SAME_PLACE,
    is_local_maximum,
    stretch_peaks,
)
from graphostatics.methods.traffic.envelope import GREATEST, SIGNS, Envelope, LinesOnDemand
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.loads.cases import Case

ColumnAt: TypeAlias = Callable[[int, Array], Array]  # the GREATEST or the LEAST value at each of some places

MOST_POINT_LOADS = 40  # of a case: the kinks under lighter ones are slight
PARTS = 4  # into which the pieces beside a high point are cut
NO_EFFECT = 1e-6  # of the greatest: less is left by the steep ramps that stand for the jumps of influence lines
NO_LOAD = 1e-9  # of a typical value, such as the heaviest axle times the structure's length


def denoised_extremes(extremes: Array, typical: float = 0.0) -> Array:
    """The values of an envelope, with 0 for those that are nothing beside the greatest, or beside a typical one."""
    sizes = np.abs(extremes)
    noise = max(NO_EFFECT * sizes.max(initial=0), NO_LOAD * typical)
    return np.where(sizes < noise, 0.0, extremes)


def heaviest_point_loads(case: Case) -> Array:
    """The x of those under which an envelope with this case may have a sharp peak."""
    x, vectors = case.forces("x")
    return x[np.argsort(-norm(vectors), kind="stable")[:MOST_POINT_LOADS]]


def left_half(places: Array) -> Array:
    """Of those on a symmetric structure. One beyond the middle stays, so that a peak there has both its neighbours."""
    middle = (places[0] + places[-1]) / 2
    return places[: places.searchsorted(middle - SAME_PLACE * np.ptp(places)) + 2]


def envelope_curves(
    places: Array,
    extremes_at: Callable[[Array], Array],
    typical: float,
    for_diagram: bool = False,
    column_at: ColumnAt | None = None,
) -> list[EffectCurve]:
    """The GREATEST and the LEAST values, at these places and at the highest peak of each.

    `extremes_at` gives both for each place. It is asked for a place more than once, and should remember it.
    `for_diagram` adds the lesser peaks at which a diagram writes a value.
    `column_at` gives one of the two, where that takes less time than both.
    """
    column_at = column_at or partial(_column_of, extremes_at)
    coarse = denoised_extremes(extremes_at(places), typical)
    peak_places = []
    for column, sign in SIGNS.items():
        heights_at = partial(_heights, column_at, column)
        heights = sign * coarse[:, column]
        points = _high_points(heights)
        if for_diagram:
            points |= {point for point in stretch_peaks(heights, ends=False) if heights[point] > 0}
        for point in points:
            peak_places.append(_peak_near(places[max(point - 1, 0) : point + 2], heights_at))
    places = merged(places, peak_places, apart=0.0)
    return [EffectCurve(places, values) for values in denoised_extremes(extremes_at(places), typical).T]


def _column_of(extremes_at: Callable[[Array], Array], column: int, places: Array) -> Array:
    return extremes_at(places)[:, column]


def _heights(column_at: ColumnAt, column: int, places: Array) -> Array:
    """One column, as a row, and turned so that its peaks point up."""
    return SIGNS[column] * column_at(column, places)[None]


def _high_points(heights: Array) -> set[int]:
    """Those near which the highest may lie. Of equal ones, as on a symmetric structure, only the first."""
    depth = np.ptp(heights)
    if not depth:
        return set()
    shortfalls = np.round((heights.max() - heights) / depth, 7)  # so that noise does not tell equals apart
    near_highest = np.flatnonzero(is_local_maximum(-shortfalls) & (shortfalls <= 1 - NEAR_HIGHEST))
    _, highest_first = np.unique(shortfalls[near_highest], return_index=True)
    return set(near_highest[highest_first[:MOST_PEAKS]].tolist())


def _peak_near(neighbours: Array, heights_at: Callable[[Array], Array]) -> float:
    """Between the first and the last of two or three places."""
    steps = np.arange(PARTS * (len(neighbours) - 1) + 1) / PARTS
    places = np.interp(steps, np.arange(len(neighbours)), neighbours)
    best = int(np.argmax(heights_at(places)))
    (curve,) = curves_with_peaks(places[max(best - 1, 0) : best + 2], heights_at)
    heights = curve.values
    gain = heights.max() - heights[curve.places.searchsorted(places[best])]
    if gain <= EQUAL_ORDINATES * np.abs(heights).max():  # so that noise does not move a peak off its section
        return float(places[best])
    return float(curve.places[heights.argmax()])


class _GatheredEnvelope(Envelope, frozen=True, eq=False):
    """Sections of several envelopes as one."""

    sources: Sequence[tuple[Envelope, int]]  # for each section, its envelope and its index there
    extremes: Array

    @cached_property
    def values(self) -> Array:
        return self.extremes

    def line(self, index: int, column: int) -> InfluenceLine:
        source, section = self.sources[index]
        return source.line(section, column)


class PlacedEnvelope:
    """An envelope that can be asked for at any places. The traffic is placed once for each."""

    def __init__(self, envelope_at: Callable[[Array], Envelope], column_at: ColumnAt | None = None) -> None:
        """`column_at` is as for `envelope_curves`."""
        self._envelope_at = envelope_at
        self._column_at = column_at
        self._sources: dict[float, tuple[Envelope, int]] = {}

    def _sources_of(self, places: Array) -> list[tuple[Envelope, int]]:
        new_places = sorted(set(places.tolist()) - self._sources.keys())
        if new_places:
            placed = self._envelope_at(array(new_places))
            self._sources |= {place: (placed, index) for index, place in enumerate(new_places)}
        return [self._sources[place] for place in places.tolist()]

    def extremes(self, places: Array) -> Array:
        """A row for each place, with the columns GREATEST and LEAST."""
        return array([source.values[index] for source, index in self._sources_of(places)])

    def curves(self, places: Array, typical: float, for_diagram: bool = False) -> list[EffectCurve]:
        """Its `envelope_curves`."""
        return envelope_curves(places, self.extremes, typical, for_diagram, self._column_at)

    def with_peaks(self, places: Array, typical: float) -> tuple[Array, Envelope]:
        """The envelope at these places and at those between them where it peaks. Returns all the places with it."""
        greatest, least = self.curves(places, typical, for_diagram=True)
        return greatest.places, self._gathered(greatest.places, np.column_stack([greatest.values, least.values]))

    def at(self, places: Array) -> Envelope:
        return self._gathered(places, self.extremes(places))

    def _gathered(self, places: Array, extremes: Array) -> Envelope:
        sources = self._sources_of(places)
        lines = LinesOnDemand([partial(source.line, index, GREATEST) for source, index in sources])
        positions = [source.positions[index] for source, index in sources]
        any_source, _ = sources[0]
        return _GatheredEnvelope(any_source.moving_load, lines, positions, sources, extremes)
