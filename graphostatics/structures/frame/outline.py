"""The line of a frame's members, and which of them an x or a y means.

Members count from 0 here, and from 1 for the user. The origin is the left foot.
"""

from functools import cached_property
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.geometry.curves import Curve, straight
from graphostatics.geometry.plane import Array, Indices, Mask, Numbers, array, clockwise_moment, norm, unit

Side: TypeAlias = Literal["left", "right"]
SIDES: tuple[Side, Side] = ("left", "right")
BY_X = 0
BY_Y = 1
ROUND_OFF = 1e-9  # of the frame's length: a smaller run or rise is none
CLEAR_OF_CORNER = 1e-9  # in stations: a section this far from a corner belongs to one member only
STRAIGHT = 1e-6  # of the frame's length: corners so near the chord lie on it


class Route(Struct, frozen=True, eq=False):
    """Consecutive members along which x, or y, never turns back. That coordinate then names a place on them."""

    members: range
    along: int  # BY_X or BY_Y
    coordinates: Array  # of its corners, rising
    stations: Array  # of the same corners

    @property
    def ends(self) -> tuple[float, float]:
        """The least coordinate and the greatest."""
        return self.coordinates.item(0), self.coordinates.item(-1)

    def station(self, coordinate: Numbers) -> Array:
        return array(np.interp(coordinate, self.coordinates, self.stations))

    def has(self, station: float) -> bool:
        return bool(self.stations.min() <= station <= self.stations.max())


class Outline:
    """The points from the left foot to the right. A floor, if there is one, is the last member, and runs back."""

    def __init__(self, points: Array, has_floor: bool) -> None:
        self.points = points
        self.corners = np.vstack([points, points[:1]]) if has_floor else points
        self.axis = Curve([straight(start, end) for start, end in pairwise(self.corners)], samples=6)
        self.stations = np.concatenate([[0.0], self.axis.corners, [1.0]])  # of the corners, with both ends
        self.tolerance = ROUND_OFF * self.axis.length
        chords = np.diff(points, axis=0)
        self.chords = np.where(np.abs(chords) > self.tolerance, chords, 0.0)  # of all members but the floor
        self._routes: dict[tuple[range, int], Route] = {}

    @property
    def member_count(self) -> int:
        """With the floor."""
        return len(self.corners) - 1

    @property
    def feet(self) -> Array:
        return self.points[[0, -1]]

    @property
    def size(self) -> Array:
        """Its width and its height, over all."""
        return np.ptp(self.points, axis=0)

    @property
    def offset_from_chord(self) -> float:
        """Of the corner that lies furthest from the line through the feet."""
        return float(np.abs(clockwise_moment(self.points, unit(self.points[-1]))).max())

    @property
    def is_straight(self) -> bool:
        return self.offset_from_chord <= STRAIGHT * self.axis.length

    @cached_property
    def is_steep(self) -> Mask:
        """Whether each member stands at 45° or more."""
        runs, rises = np.abs(self.chords).T
        return rises >= runs - self.tolerance

    def member_at(self, stations: Array) -> Indices:
        """A corner belongs to the member that ends there."""
        return self.axis.corners.searchsorted(stations)

    def length_of(self, member: int) -> float:
        return float(norm(self.corners[member + 1] - self.corners[member]))

    @cached_property
    def member_ends(self) -> Array:
        """A row for each member: the stations just inside its start and its end."""
        ends = np.column_stack([self.stations[:-1] + CLEAR_OF_CORNER, self.stations[1:] - CLEAR_OF_CORNER])
        ends[0, 0] = 0.0
        ends[-1, 1] = 1.0
        return ends

    def route(self, members: range, along: int) -> Route:
        if (members, along) not in self._routes:
            corners = np.arange(members.start, members.stop + 1)
            if self.corners[members.stop, along] < self.corners[members.start, along]:
                corners = corners[::-1]
            coordinates = np.maximum.accumulate(self.corners[corners, along])  # round-off must not turn them back
            self._routes[members, along] = Route(members, along, coordinates, self.stations[corners])
        return self._routes[members, along]

    @cached_property
    def posts(self) -> dict[Side, range]:
        """From each foot, the members that keep rising, or keep falling. A level member at the foot is no post."""
        count = len(self.chords)
        slopes = np.sign(self.chords[:, 1])
        left = _leading((slopes == slopes[0]) & (slopes != 0))
        right = _leading((slopes[::-1] == slopes[-1]) & (slopes[::-1] != 0))
        if left == count and not self.is_steep.all():
            # The whole line rises, or falls. The higher foot then has only its steep members.
            if slopes[0] > 0:
                right = _leading(self.is_steep[::-1])
                left = count - right
            else:
                left = _leading(self.is_steep)
                right = count - left
        return {"left": range(left), "right": range(count - right, count)}

    def wall(self, side: Side) -> list[int]:
        """The steep members with which a post rises from its foot, from the lowest up."""
        upwards = list(self.posts[side])[:: 1 if side == "left" else -1]
        rises = self.chords[upwards, 1] * (1 if side == "left" else -1)
        return upwards[: _leading(self.is_steep[upwards] & (rises > 0))]

    @cached_property
    def rightward_routes(self) -> list[Route]:
        """Each stretch that runs to the right, over any upright steps. Only a folded frame has more than one."""
        stretches: list[list[int]] = [[]]
        for member, run in enumerate(self.chords[:, 0].tolist()):
            if run > 0:
                stretches[-1].append(member)
            elif run < 0:
                stretches.append([])
        return [self.route(range(members[0], members[-1] + 1), BY_X) for members in stretches if members]

    @cached_property
    def beam(self) -> Route:
        """On which a load is placed by its x alone. Of a folded frame, the widest such stretch."""
        return max(self.rightward_routes, key=lambda route: np.ptp(route.coordinates))

    @property
    def floor(self) -> Route | None:
        members = range(len(self.chords), self.member_count)
        return self.route(members, BY_X) if members else None

    @cached_property
    def _rivals_of_beam(self) -> list[int]:
        """The other members that an x might mean. A post that leans outward is placed by its height alone."""
        in_posts = {*self.posts["left"], *self.posts["right"]}
        runs = self.chords[:, 0].tolist()
        return [
            member
            for member, run in enumerate(runs)
            if member not in self.beam.members and (run > 0 or (run < 0 and member not in in_posts))
        ]

    @property
    def is_folded(self) -> bool:
        """Whether some x means two members."""
        return bool(self._rivals_of_beam)

    def routes_over(self, start: float, end: float) -> list[Route]:
        """Those that a place, or a stretch, of x may mean."""
        if not self.is_folded:
            return [self.beam]
        leftward = [member for member in self._rivals_of_beam if self.chords[member, 0] < 0]
        routes = [*self.rightward_routes, *(self.route(range(member, member + 1), BY_X) for member in leftward)]
        # A stretch that only touches a route does not lie on it.
        reach = self.tolerance if start == end else -self.tolerance
        met = [route for route in routes if route.ends[0] - reach < end and start < route.ends[1] + reach]
        return met or [self.beam]

    def member_on(self, route: Route, x: float) -> int:
        """The route's member that is nearest to an x."""
        return int(self.member_at(route.station(x)).clip(route.members[0], route.members[-1]))

    def step_at(self, route: Route, x: float) -> int | None:
        """The upright member of a route that has this x, if there is one."""
        for member in route.members[1:-1]:
            if not self.chords[member, 0] and abs(self.points[member, 0] - x) <= self.tolerance:
                return member
        return None

    def section_stations(self, route: Route, x: Array) -> Array:
        """A section at a corner lies just left of it; at the route's left end, just right."""
        stations = route.station(x)
        for corner in route.coordinates.tolist():
            first = int(route.coordinates.searchsorted(corner - self.tolerance))
            stations = np.where(np.abs(x - corner) <= self.tolerance, route.stations[first] - CLEAR_OF_CORNER, stations)
        start = self.member_ends[route.members[0], 0]
        end = self.member_ends[route.members[-1], 1]
        return np.where(x >= route.ends[1] - self.tolerance, route.stations[-1], stations).clip(start, end)


def _leading(mask: Mask) -> int:
    """How many values are true before the first false one."""
    return int(np.cumprod(mask).sum())
