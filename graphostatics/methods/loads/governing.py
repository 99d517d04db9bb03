"""The arrangement of loads that governs a check which is not linear, such as a cracked joint's stress.

The check depends on two effects, say N and M. Plotted one against the other, the arrangements span a convex polygon,
and the pairs that pass the check fill a convex region too. So the worst arrangement is a corner of the polygon.

Each corner is the extreme of some sum of the two effects, and its tangent is known with it. Between two corners, the
polygon lies within the triangle of their chord and their tangents. While the apex of that triangle is worse than all
that was found, the corner farthest beyond the chord is sought. When no such triangle is left, none can be worse.
"""

from collections.abc import Callable, Sequence
from itertools import product
from typing import TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask, dot, normal
from graphostatics.methods.loads.arrangement import Arrangement, Effects, Extremes, extremes
from graphostatics.structures.loads.situations import Factors, Situation

Utilisation: TypeAlias = Callable[[Indices, Array], Array]  # of rows of effects, each at its place
CLOSE = 1e-5  # the share by which an arrangement that was not tried may be worse
MOST_HALVINGS = 30
MOST_SPLIT = 6  # groups with further effects, whose choices are each searched on their own


class Governing(Struct, frozen=True, eq=False):
    utilisation: float  # infinite where it has no bound
    place: int
    effects: Array
    arrangement: Arrangement


class _Sides(Struct, frozen=True, eq=False):
    """Pairs of corners, a row each, with the sums whose extremes they are."""

    places: Indices
    first: Array
    first_way: Array
    last: Array
    last_way: Array

    def where(self, kept: Mask) -> "_Sides":
        return _Sides(self.places[kept], self.first[kept], self.first_way[kept], self.last[kept], self.last_way[kept])

    @property
    def _gaps(self) -> tuple[Array, Array]:
        """How far each corner falls short of the other's tangent."""
        chord = self.last - self.first
        return np.maximum(dot(self.last_way, chord), 0), np.maximum(-dot(self.first_way, chord), 0)

    @property
    def is_open(self) -> Mask:
        """Whether the triangle has any area."""
        noise = 1e-12 * np.abs(self.first * self.first_way).sum(axis=1)
        return np.minimum(*self._gaps) > noise

    @property
    def apexes(self) -> Array:
        along = normal(self.first_way[:, :2])
        apexes = self.first.copy()
        apexes[:, :2] += along * (self._gaps[0] / dot(self.last_way, along))[:, None]
        return apexes

    @property
    def across(self) -> Array:
        """The sum that is the same all along the chord."""
        first_gap, last_gap = self._gaps
        share = (first_gap / (first_gap + last_gap))[:, None]
        return share * self.first_way + (1 - share) * self.last_way

    def split(self, corners: Array, ways: Array) -> "_Sides":
        return _Sides(
            np.tile(self.places, 2),
            np.vstack([self.first, corners]),
            np.vstack([self.first_way, ways]),
            np.vstack([corners, self.last]),
            np.vstack([ways, self.last_way]),
        )


class Search:
    """`ways` holds, for each place, two different sums of the first two effects to begin with.

    Only the worst place is followed to the end, unless `floor` is given: then every place that may exceed it is.
    """

    def __init__(
        self,
        effects: Effects,
        situations: Sequence[Situation],
        ways: Array,
        utilisation: Utilisation,
        floor: float | None = None,
    ) -> None:
        self._effects = effects
        self._utilisation = utilisation
        self._floor = floor
        self.utilisations = np.full(effects.shape[0], -np.inf)
        self._found: dict[int, tuple[Extremes, int]] = {}
        parts = [part for situation in situations for part in _plane_parts(situation, effects)]
        outlines = [self._outline(part, ways) for part in parts]
        for part, sides in zip(parts, outlines, strict=True):
            self._close_in(part, sides)

    def at(self, place: int) -> Governing:
        found, row = self._found[place]
        return Governing(float(self.utilisations[place]), place, found.values[row], found.arrangement(row))

    @property
    def worst(self) -> Governing:
        """Of places that are equally bad, the first."""
        return self.at(int(np.argmax(self.utilisations >= self.utilisations.max() * (1 - 5 * CLOSE))))

    def _corners(self, situation: Situation, places: Indices, ways: Array) -> Array:
        found = extremes(self._effects, situation, places, ways)
        used = self._utilisation(places, found.values)
        for row in np.flatnonzero(used > self.utilisations[places]).tolist():
            place = int(places[row])
            if used[row] > self.utilisations[place] * (1 + 1e-9):
                self.utilisations[place] = used[row]
                self._found[place] = found, row
        return found.values

    def _outline(self, situation: Situation, ways: Array) -> _Sides:
        """The four corners that the two sums and their opposites give."""
        count, width = self._effects.shape
        turning = np.vstack([ways[:, 0], ways[:, 1], -ways[:, 0], -ways[:, 1]])
        turning = np.hstack([turning, np.zeros((4 * count, width - 2))])
        places = np.tile(np.arange(count), 4)
        corners = self._corners(situation, places, turning)
        return _Sides(places, corners, turning, np.roll(corners, -count, axis=0), np.roll(turning, -count, axis=0))

    def _close_in(self, situation: Situation, sides: _Sides) -> None:
        for _ in range(MOST_HALVINGS):
            sides = sides.where(sides.is_open)
            if len(sides.places):
                sides = sides.where(self._utilisation(sides.places, sides.apexes) > self._to_beat(sides.places))
            if not len(sides.places):
                return
            ways = sides.across
            sides = sides.split(self._corners(situation, sides.places, ways), ways)

    def _to_beat(self, places: Indices) -> Array:
        floor = self.utilisations.max() if self._floor is None else self._floor
        return np.maximum(self.utilisations[places], floor) * (1 + CLOSE)


def _plane_parts(situation: Situation, effects: Effects) -> list[Situation]:
    """A case with a further effect, such as a locked-in stress, leaves the plane. It is tried both on and off."""
    further = [group for group in situation.groups if any(effects.of(name)[:, 2:].any() for name in group)]
    further = further[:MOST_SPLIT]
    rest = [group for group in situation.groups if group not in further]
    parts = []
    for picks in product(*(_picks(group, effects) for group in further)):
        always = {**situation.always, **{name: factor for on, _ in picks for name, factor in on.items()}}
        parts.append(Situation(situation.name, always, [*rest, *(free for _, free in picks if free)]))
    return parts


def _picks(group: Factors, effects: Effects) -> list[tuple[Factors, Factors]]:
    """Each way to settle a group's further effects: the member that is then on, and those that are still free."""
    leaving = {name: factor for name, factor in group.items() if effects.of(name)[:, 2:].any()}
    staying = {name: factor for name, factor in group.items() if name not in leaving}
    return [({}, staying), *(({name: factor}, {}) for name, factor in leaving.items())]
