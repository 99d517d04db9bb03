"""The arrangement of loads that governs a check which is not linear, such as a cracked joint's stress.

The check depends on two effects, say N and M. Plotted one against the other, the arrangements span a convex polygon,
and the pairs that pass the check fill a convex region too. So the worst arrangement is a corner of the polygon.

Each corner is the extreme of some weighted sum of the two effects, and the weights are the normal of a tangent there.
The search is a branch and bound on these corners:

1. Find four corners, as the greatest and the least of two sums.
2. Between two corners, the polygon lies within the triangle of their chord and their tangents. If the apex of that
   triangle is no worse than the worst corner so far, drop the triangle.
3. Otherwise find the corner farthest beyond the chord. It splits the triangle into two smaller ones. Go back to 2.

The corners are read from a table of the traffic's effects. For those that govern, the traffic is then placed anew.
"""

from collections.abc import Callable, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask, dot, normal
from graphostatics.methods.loads.arrangement import Arrangement, LoadEffects, extremes, tabulated_extremes
from graphostatics.methods.peaks import first_greatest
from graphostatics.progress import tracked
from graphostatics.structures.loads.situations import Factors, Situation

Utilisation: TypeAlias = Callable[[Indices, Array], Array]  # of rows of effects, each at its place

PLANE = slice(0, 2)  # the columns of the two effects that are plotted
FURTHER = slice(2, None)  # those of any others, such as a locked-in stress

SEARCH_TOLERANCE = 1e-5  # the share by which an arrangement that was not tried may be worse
TIE_TOLERANCE = 5 * SEARCH_TOLERANCE  # places whose utilisations differ by less than this share are equally bad
TABLE_TOLERANCE = SEARCH_TOLERANCE / 10  # the share by which a corner may be milder than the table said
LEAST_GAIN = 1e-9  # an arrangement replaces an earlier one only if it is worse by this share
FLAT = 1e-12  # of a corner's sum: a triangle that is no higher has no area
MOST_SPLITS = 30
MOST_FURTHER_GROUPS = 6  # groups with further effects, whose choices are each searched on their own


class Governing(Struct, frozen=True, eq=False):
    """The worst arrangement at one place."""

    utilisation: float  # infinite where it has no bound
    place: int
    effects: Array
    arrangement: Arrangement


class _Triangles(Struct, frozen=True, eq=False):
    """The parts of the polygons' outlines that are still unknown, a row each.

    Each lies between two known corners, which come with the weights of the sums whose extremes they are.
    """

    places: Indices
    starts: Array
    start_weights: Array
    ends: Array
    end_weights: Array

    def where(self, is_kept: Mask) -> "_Triangles":
        return _Triangles(
            places=self.places[is_kept],
            starts=self.starts[is_kept],
            start_weights=self.start_weights[is_kept],
            ends=self.ends[is_kept],
            end_weights=self.end_weights[is_kept],
        )

    @property
    def _shortfalls(self) -> tuple[Array, Array]:
        """How far the start falls short of the end's tangent, and the end of the start's."""
        chords = self.ends - self.starts
        of_start = np.maximum(dot(self.end_weights, chords), 0)
        of_end = np.maximum(-dot(self.start_weights, chords), 0)
        return of_start, of_end

    @property
    def has_area(self) -> Mask:
        start_shortfall, end_shortfall = self._shortfalls
        sizes = np.abs(self.starts * self.start_weights) + np.abs(self.ends * self.end_weights)
        noise = FLAT * sizes.sum(axis=1)
        # Between parallel tangents, any shortfall is rounding noise too.
        is_turned = dot(self.end_weights, normal(self.start_weights[:, PLANE])) != 0
        return (np.minimum(start_shortfall, end_shortfall) > noise) & is_turned

    @property
    def apexes(self) -> Array:
        """Where the two tangents meet: from the start along its own, until its shortfall is made up."""
        start_shortfall, _ = self._shortfalls
        tangents = normal(self.start_weights[:, PLANE])
        distances = start_shortfall / dot(self.end_weights, tangents)
        apexes = self.starts.copy()
        apexes[:, PLANE] += tangents * distances[:, None]
        return apexes

    @property
    def chord_normals(self) -> Array:
        """The weights of the sum that is the same all along the chord, and grows towards the apex."""
        start_shortfall, end_shortfall = self._shortfalls
        share = (start_shortfall / (start_shortfall + end_shortfall))[:, None]
        return share * self.start_weights + (1 - share) * self.end_weights

    def split(self, corners: Array, weights: Array) -> "_Triangles":
        """Each in two, at a new corner between its start and its end."""
        return _Triangles(
            places=np.tile(self.places, 2),
            starts=np.vstack([self.starts, corners]),
            start_weights=np.vstack([self.start_weights, weights]),
            ends=np.vstack([corners, self.ends]),
            end_weights=np.vstack([weights, self.end_weights]),
        )


class GoverningSearch:
    """The search for the governing arrangement, which runs as it is made. `utilisations` has each place's greatest.

    `first_weights` holds, for each place, the weights of two different sums of the first two effects to begin with.
    Only the worst place is followed to the end, unless `floor` is given: then every place that may exceed it is.
    """

    def __init__(
        self,
        effects: LoadEffects,
        situations: Sequence[Situation],
        first_weights: Array,
        utilisation: Utilisation,
        floor: float | None = None,
    ) -> None:
        self._effects = effects
        self._utilisation = utilisation
        self._floor = floor
        self._first_weights = first_weights
        self._situations: list[Situation] = []
        for situation in situations:
            self._situations += _plane_situations(situation, effects)
        self._search(by_table=True)

    def _search(self, by_table: bool) -> None:
        self._by_table = by_table
        place_count, _ = self._effects.shape
        self.utilisations = np.full(place_count, -np.inf)
        self._worst_corners: dict[int, tuple[Situation, Array]] = {}  # by place, with the weights that lead to it

        # The first corners of all come first: the worse the worst so far, the more triangles are dropped.
        work = "Combining the loads"
        first_triangles = [self._first_triangles(each, self._first_weights) for each in tracked(self._situations, work)]
        for situation, triangles in zip(tracked(self._situations, work), first_triangles, strict=True):
            self._refine(situation, triangles)

    def at(self, place: int) -> Governing:
        situation, weights = self._worst_corners[place]
        places = np.array([place])
        corner = extremes(self._effects, situation, places, weights[None])
        utilisation = float(self._utilisation(places, corner.values)[0])
        if self._by_table and utilisation < self.utilisations[place] * (1 - TABLE_TOLERANCE):
            # Two positions have the same sum, and the table has taken the other.
            self._search(by_table=False)
            return self.at(place)
        return Governing(utilisation, place, corner.values[0], corner.arrangement(0))

    @property
    def worst(self) -> Governing:
        """Of places that are equally bad, the first."""
        return self.at(first_greatest(self.utilisations, TIE_TOLERANCE))

    def _try_corners(self, situation: Situation, places: Indices, weights: Array) -> Array:
        """Gives the effects at the corners where these sums are greatest, and notes any that is its place's worst."""
        if self._by_table:
            corners = tabulated_extremes(self._effects, situation, places, weights)
        else:
            corners = extremes(self._effects, situation, places, weights).values
        utilisations = self._utilisation(places, corners)
        for row in np.flatnonzero(utilisations > self.utilisations[places]).tolist():
            place = int(places[row])
            if utilisations[row] > self.utilisations[place] * (1 + LEAST_GAIN):
                self.utilisations[place] = utilisations[row]
                self._worst_corners[place] = (situation, weights[row])
        return corners

    def _first_triangles(self, situation: Situation, first_weights: Array) -> _Triangles:
        """Between the four corners that the two sums and their opposites give, in their order around the polygon."""
        place_count, effect_count = self._effects.shape
        one_sum = first_weights[:, 0]
        other_sum = first_weights[:, 1]
        weights = np.zeros((4 * place_count, effect_count))
        weights[:, PLANE] = np.vstack([one_sum, other_sum, -one_sum, -other_sum])
        places = np.tile(np.arange(place_count), 4)
        corners = self._try_corners(situation, places, weights)
        next_corners = np.roll(corners, -place_count, axis=0)
        next_weights = np.roll(weights, -place_count, axis=0)
        return _Triangles(places, corners, weights, next_corners, next_weights)

    def _refine(self, situation: Situation, triangles: _Triangles) -> None:
        """Splits the triangles until none can hold a worse corner."""
        for _ in range(MOST_SPLITS):
            triangles = triangles.where(triangles.has_area)
            if len(triangles.places):
                at_apexes = self._utilisation(triangles.places, triangles.apexes)
                triangles = triangles.where(at_apexes > self._to_beat(triangles.places))
            if not len(triangles.places):
                return
            weights = triangles.chord_normals
            corners = self._try_corners(situation, triangles.places, weights)
            triangles = triangles.split(corners, weights)

    def _to_beat(self, places: Indices) -> Array:
        """The utilisation that a new corner must exceed at each place to be of interest."""
        floor = self.utilisations.max() if self._floor is None else self._floor
        return np.maximum(self.utilisations[places], floor) * (1 + SEARCH_TOLERANCE)


class _GroupChoice(NamedTuple):
    """One way to settle the further effects of a group."""

    acting: Factors  # the member with further effects that is on, if any
    still_free: Factors  # otherwise, the members among which the search may choose


def _plane_situations(situation: Situation, effects: LoadEffects) -> list[Situation]:
    """Situations that together make up this one, and whose choices change only the two plotted effects.

    A case with a further effect leaves that plane. So it always acts in some of them, and never in the others.
    """
    further_groups = []
    for group in situation.groups:
        if any(_has_further_effects(name, effects) for name in group):
            further_groups.append(group)
    further_groups = further_groups[:MOST_FURTHER_GROUPS]
    other_groups = [group for group in situation.groups if group not in further_groups]

    situations = []
    choices_by_group = [_group_choices(group, effects) for group in further_groups]
    for choices in product(*choices_by_group):
        always = dict(situation.always)
        groups = list(other_groups)
        for choice in choices:
            always.update(choice.acting)
            if choice.still_free:
                groups.append(choice.still_free)
        situations.append(Situation(situation.name, always, groups))
    return situations


def _group_choices(group: Factors, effects: LoadEffects) -> list[_GroupChoice]:
    """First with none of the members that have further effects, then with each of them."""
    in_plane = {name: factor for name, factor in group.items() if not _has_further_effects(name, effects)}
    choices = [_GroupChoice(acting={}, still_free=in_plane)]
    for name, factor in group.items():
        if name not in in_plane:
            choices.append(_GroupChoice(acting={name: factor}, still_free={}))
    return choices


def _has_further_effects(name: str, effects: LoadEffects) -> bool:
    return bool(effects.of_case(name)[:, FURTHER].any())
