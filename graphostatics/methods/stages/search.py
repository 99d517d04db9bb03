"""The loads that govern the compression in cracked layers.

The stress at a face between two layers rises while the layers beyond it crack, and falls again once it lies outside
the middle of what bears. So the pairs of N and M that pass are not convex, and no triangle can be dropped by its apex.
Where a joint comes near the worst, the search therefore goes on:

1. Try each choice of the cases, and not only those at the corners of the polygon.
2. With each, place the traffic for many sums of N and M, all round the polygon.
3. Do so again in finer steps around the worst sum.
4. For the joint that is asked for, move each train over the span, since the worst may lie inside the polygon.
"""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec import structs

from graphostatics.geometry.plane import Array, Indices, array, xy
from graphostatics.methods.arch.cracked.sweep import Sweep
from graphostatics.methods.loads.arrangement import LoadEffects
from graphostatics.methods.loads.governing import PLANE, SEARCH_TOLERANCE, Governing, GoverningSearch, Utilisation
from graphostatics.methods.peaks import first_greatest
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.progress import tracked
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.situations import Situation

NEAR_WORST = 0.8  # of the greatest utilisation
DIRECTIONS = 48
FINER_STEPS = np.linspace(-1, 1, 9)
REFINEMENTS = 2
STOPS = 129  # of each axle, over the span


class SweepingSearch(GoverningSearch):
    """For the compression in layers that take no tension. `influence_lines` gives those of a place's N and M."""

    def __init__(
        self,
        moving_load: MovingLoad | None,
        influence_lines: Callable[[int], Sequence[InfluenceLine]],
        effects: LoadEffects,
        situations: Sequence[Situation],
        first_weights: Array,
        utilisation: Utilisation,
        floor: float | None,
    ) -> None:
        self._moving_load = moving_load
        self._influence_lines = influence_lines
        super().__init__(effects, situations, first_weights, utilisation, floor)

    def _search(self, by_table: bool) -> None:
        super()._search(by_table)
        least = NEAR_WORST * (self.utilisations.max() if self._floor is None else self._floor)
        places = np.flatnonzero(np.isfinite(self.utilisations) & (self.utilisations > least))
        if not len(places):
            return
        for situation in tracked(self._situations, "Combining the loads"):
            for acting in situation.without([TRAFFIC]).choices():
                self._try_angles(Situation(situation.name, acting), places, np.zeros((len(places), 1)))
            if situation.traffic:
                for acting in situation.accompanying_traffic().choices():
                    self._sweep(Situation(situation.name, acting, [{TRAFFIC: situation.traffic}]), places)

    def at(self, place: int) -> Governing:
        found = super().at(place)
        arrangement = found.arrangement
        moving_load = self._moving_load
        if arrangement.position is None or not (moving_load and moving_load.has_axles):
            return found
        lines = self._influence_lines(place)
        _, weights = self._worst_corners[found.place]
        x = lines[0].x
        sweep = Sweep(moving_load, InfluenceLine(x, weights[PLANE] @ array([line.y for line in lines])))
        positions = [arrangement.position, *map(sweep.position, sweep.stops(np.linspace(x[0], x[-1], STOPS)))]
        of_traffic = array([[moving_load.effect(line, position) for line in lines] for position in positions])
        effects = np.tile(found.effects, (len(positions), 1))
        effects[:, PLANE] += arrangement.factors[TRAFFIC] * (of_traffic - of_traffic[0])
        utilisations = self._utilisation(np.full(len(positions), found.place), effects)
        worst = first_greatest(utilisations, SEARCH_TOLERANCE)
        moved = structs.replace(arrangement, position=positions[worst])
        return Governing(float(utilisations[worst]), found.place, effects[worst], moved)

    def _sweep(self, situation: Situation, places: Indices) -> None:
        step = 2 * np.pi / DIRECTIONS
        angles = np.tile(step * np.arange(DIRECTIONS), (len(places), 1))
        for _ in range(1 + REFINEMENTS):
            utilisations = self._try_angles(situation, places, angles)
            worst_angles = np.take_along_axis(angles, utilisations.argmax(axis=1, keepdims=True), axis=1)
            angles = worst_angles + step * FINER_STEPS
            step *= FINER_STEPS[1] - FINER_STEPS[0]

    def _try_angles(self, situation: Situation, places: Indices, angles: Array) -> Array:
        """Each angle mixes a place's first two sums into another. Gives the utilisation where that is greatest."""
        _, effect_count = self._effects.shape
        weights = np.zeros((angles.size, effect_count))
        weights[:, PLANE] = (xy(np.cos(angles), np.sin(angles)) @ self._first_weights[places]).reshape(-1, 2)
        rows = places.repeat(angles.shape[1])
        return self._utilisation(rows, self._try_corners(situation, rows, weights)).reshape(angles.shape)
