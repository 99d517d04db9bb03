"""The places on which a sweep puts an axle.

Between its weak spots, a ring's hinge follows the axle, so the factor changes smoothly and even places will find its
minima. It can have a sharp one only at a weak spot, and each of those is a place for every axle. So are both
sides of each end of the traffic's stretch, where an axle ceases to count.

Where each position needs a linear program of its own, two things spare some of the even places. In a long row, every
third is enough. So it is for axles that are spread over several joints; nor need each of those stand on the places,
so each is swept only while it is the first on the bridge.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask, array, merged
from graphostatics.methods.masonry.search.coarse_model import COARSE_JOINTS
from graphostatics.methods.masonry.search.courses import Course
from graphostatics.methods.masonry.stonework import PLACES_PER_SPAN, Stonework
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.masonry_joints import backs_of_stones, stone_joints
from graphostatics.structures.loads.cases import Case

SPRINGING_MARGIN = 1e-4  # of the axis: an axle so near a springing is the last that still bears on the ring
SAME_PLACE = 1e-5  # of the axis: places for an axle that lie closer are one
BESIDE_EDGE = 1e-7  # of the span: an axle so far from the edge of a stone or a stretch stands on one side of it
MOST_SPANS_OF_SHORT_ROW = 3
THINNING = 3  # of the even places, one in so many is enough where some are spared


class AxlePlaces(Struct, frozen=True, eq=False):
    stonework: Stonework
    places: Array
    x: Array
    is_weak: Mask  # a weak spot, a springing, a column, or the edge of a stone or of the traffic's stretch
    is_thinned_out: Mask  # an even place that can be spared
    is_at_edge: Mask  # beside an end of the traffic's stretch

    @classmethod
    def on(cls, stonework: Stonework, moving_load: MovingLoad) -> "AxlePlaces":
        """On each ring, and on the middle of each pier."""
        places = []
        is_weak = []
        for index, (bridge, standing) in enumerate(zip(stonework.arches, stonework.standing.cases, strict=True)):
            stations, are_weak = _stations(bridge, standing, moving_load)
            places += [PLACES_PER_SPAN * index + stations, array([PLACES_PER_SPAN * index + 1.5])]
            is_weak += [are_weak, np.ones(1, bool)]
        is_thinned_out = [~weak & (np.cumsum(~weak) % THINNING > 0) for weak in is_weak]
        at_edges = _edges_of_stretch(stonework, moving_load)
        all_places = np.concatenate([*places[:-1], at_edges])
        order = np.argsort(all_places, kind="stable")
        return cls(
            stonework,
            places=all_places[order],
            x=stonework.x_at(all_places[order]),
            is_weak=np.concatenate([*is_weak[:-1], np.ones(len(at_edges), bool)])[order],
            is_thinned_out=np.concatenate([*is_thinned_out[:-1], np.zeros(len(at_edges), bool)])[order],
            is_at_edge=order >= len(all_places) - len(at_edges),
        )

    def spares_some(self, course: Course, is_slow: bool) -> bool:
        """Whether that course takes only every third even place. It `is_slow` if each needs a program of its own."""
        is_long_row = len(self.stonework.arches) > MOST_SPANS_OF_SHORT_ROW
        return is_slow and (is_long_row or self._is_smooth(course))

    def of_course(self, course: Course, is_slow: bool) -> Indices:
        """The places that it needs."""
        is_needed = np.ones(len(self.x), bool)
        if self.spares_some(course, is_slow):
            is_needed = ~self.is_thinned_out
        if is_slow and self._is_smooth(course):
            is_first_on_bridge = self.x < course.gap_at_left + THINNING * np.diff(self.x).max()
            is_needed &= is_first_on_bridge | self.is_weak
        if self.stonework.is_symmetric and course.is_symmetric:  # then of two mirrored positions, one will do
            needed = np.flatnonzero(is_needed)
            return needed[: np.searchsorted(self.x[needed], self.stonework.length / 2) + 1]
        return np.flatnonzero(is_needed)

    def _is_smooth(self, course: Course) -> bool:
        """Whether every load covers at least two coarse joints, wherever it stands."""
        if course.reference is None or not len(course.train.axles):
            return True
        dispersal = course.moving_load.dispersal
        joint_spacing = max(arch.axis.length for arch in self.stonework.arches) / COARSE_JOINTS
        return dispersal is not None and bool(dispersal[1].min() >= joint_spacing)


def is_linear_between_columns(bridge: ArchBridge, moving_load: MovingLoad) -> bool:
    """Whether nothing lies between a deck's columns. A spread load that moves with the train makes a parabola there."""
    has_moving_edges = any(len(train.patches) or train.clear is not None for train in moving_load.trains)
    return bridge.panel_points is not None and not (moving_load.dispersal or has_moving_edges)


def _stations(bridge: ArchBridge, standing: Case, moving_load: MovingLoad) -> tuple[Array, Mask]:
    """On each coarse joint and each weak spot, or on a deck's panel points alone. Also which of them are weak."""
    columns = np.empty(0) if bridge.panel_points is None else bridge.axis.station(bridge.panel_points)
    if is_linear_between_columns(bridge, moving_load):
        return columns, np.ones(len(columns), bool)
    weak_spots = merged(bridge.stress_peak_stations([standing]), bridge.arch.lost_mortar_ends, bridge.breaks, [0, 1])
    even_joints = bridge.axis.divided(COARSE_JOINTS, bridge.breaks)
    stations = merged(merged(even_joints, weak_spots, apart=SAME_PLACE).clip(SPRINGING_MARGIN, 1 - SPRINGING_MARGIN))
    edges = _edges_of_stones(bridge, moving_load)
    stations = merged(stations, edges)
    weak_spots = merged(weak_spots, edges)
    after = np.searchsorted(weak_spots, stations).clip(1, len(weak_spots) - 1)
    to_weak_spot = np.minimum(stations - weak_spots[after - 1], weak_spots[after] - stations)
    return stations, to_weak_spot <= 2 * SPRINGING_MARGIN


def _edges_of_stones(bridge: ArchBridge, moving_load: MovingLoad) -> Array:
    """The stations under both sides of each. An axle that is spread has no sides, and does not feel small stones."""
    between_stones = stone_joints(bridge)
    least_spread = 2 * float(moving_load.dispersal[1].min()) if moving_load.dispersal else 0.0
    axles_are_spread = least_spread > bridge.axis.length / COARSE_JOINTS
    if between_stones is None or (axles_are_spread and len(between_stones) > COARSE_JOINTS):
        return np.empty(0)
    margin = BESIDE_EDGE * bridge.span
    edges = backs_of_stones(bridge, between_stones)
    beside_edges = edges if axles_are_spread else np.append(edges - margin, edges + margin)
    return bridge.axis.station(beside_edges.clip(margin, bridge.span - margin))


def _edges_of_stretch(stonework: Stonework, moving_load: MovingLoad) -> Array:
    """The places just to either side of each end of the traffic's stretch, on a ring or on a pier."""
    if moving_load.kept_to is None:
        return np.empty(0)
    margin = BESIDE_EDGE * stonework.arches[0].span
    x = np.append(moving_load.kept_to.edges - margin, moving_load.kept_to.edges + margin)
    x = x[(x > 0) & (x < stonework.length)]
    springings = stonework.x_at(np.arange(PLACES_PER_SPAN * len(stonework.arches), dtype=float))
    places = np.interp(x, springings, np.arange(len(springings)))
    for index, (arch, start) in enumerate(zip(stonework.arches, stonework.starts, strict=True)):
        is_on_ring = (x > start) & (x < start + arch.span)
        places[is_on_ring] = PLACES_PER_SPAN * index + arch.axis.station(x[is_on_ring] - start)
    return places
