"""The loads that are worst for a limit of an abutment with a broken base.

`GoverningSearch` needs effects that add up. R₂ does not: in each limiting case it follows one of two linear laws,
whichever is the milder for the edge that the case endangers.

| Edge | Limiting case  | R₂                                            |
| Heel | Friction first | The greater of 0 and the thrust less friction |
| Toe  | Back first     | The lesser of the reserve and the thrust      |

So either law, and any blend of the two, gives an upper bound for that edge. The bound is reached if the law is the
true one for the loads that are worst under it, as is usual. Otherwise the worst loads lie where the law changes, such
as a train that has come just so far that the friction is used up. The blend with the least bound is then found by
bisection, and the verdict takes its R₂.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import NamedTuple, TypeAlias

import numpy as np

from graphostatics.geometry.plane import Array, Indices, array
from graphostatics.methods.loads.arrangement import Arrangement, LoadEffects
from graphostatics.methods.loads.governing import GoverningSearch, Utilisation
from graphostatics.methods.substructure.bed_joints import MOMENT, NORMAL_FORCE
from graphostatics.methods.substructure.broken_base import BrokenBaseAnalysis, Thrust
from graphostatics.methods.substructure.courses import (
    SELF_WEIGHT,
    BodyLoadFactors,
    SuperstructureLoads,
    first_search_directions,
    with_body_loads,
)
from graphostatics.methods.substructure.forces import AppliedForce
from graphostatics.methods.substructure.joint_limits import Limit, sliding_utilisation
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.loads.cases import SURCHARGE
from graphostatics.structures.loads.situations import Situation

CAPACITY = "\0back face"  # a case that holds only what the back may take, and has no factor
BISECTIONS = 10
HEEL = 1
TOE = -1

Law: TypeAlias = Callable[[Thrust], Array]  # gives R₂
Effects: TypeAlias = Callable[[Array, Thrust], tuple[Array, Array]]  # two at each place, from the forces on the joints


class WorstLoads(NamedTuple):
    utilisation: float
    arrangement: Arrangement
    back_force: float | None = None  # to be counted beside those of the limiting cases


def _nothing(thrust: Thrust) -> Array:
    return np.zeros_like(thrust.thrust)


def _beyond_friction(thrust: Thrust) -> Array:
    return thrust.thrust - thrust.friction


def _reserve(thrust: Thrust) -> Array:
    return thrust.reserve


def _whole_thrust(thrust: Thrust) -> Array:
    return thrust.thrust


def _blend(first: Law, second: Law, share: float, thrust: Thrust) -> Array:
    return (1 - share) * first(thrust) + share * second(thrust)


class BrokenBaseSearch:
    """`top_forces` gives what the arch puts on the abutment under an arrangement."""

    def __init__(
        self,
        analysis: BrokenBaseAnalysis,
        situations: Sequence[Situation],
        superstructure: SuperstructureLoads,
        top_forces: Callable[[Arrangement], Sequence[AppliedForce]],
    ) -> None:
        self._analysis = analysis
        self._superstructure = superstructure
        self._top_forces = top_forces
        self._situations = [
            Situation(situation.name, {**situation.always, CAPACITY: 1.0}, situation.groups)
            for situation in map(with_body_loads, situations)
        ]

    def worst(self, limit: Limit) -> WorstLoads:
        if limit.name == "sliding":
            candidates = [self._sliding_back, self._sliding(towards_back=False)]
        elif limit.name == "back pressure":
            candidates = [self._back_pressure()]
        else:
            candidates = [
                self._least_bound(limit, HEEL, _nothing, _beyond_friction),
                self._least_bound(limit, TOE, _reserve, _whole_thrust),
                self._at_edge(limit, TOE, _nothing),  # the ground cannot pull
            ]
            if self._sliding_back.utilisation > 1:  # the limiting cases then change places
                candidates += [self._at_edge(limit, HEEL, _reserve), self._at_edge(limit, TOE, _beyond_friction)]
        return max(candidates, key=lambda loads: loads.utilisation)

    @cached_property
    def _sliding_back(self) -> WorstLoads:
        return self._sliding(towards_back=True)

    def _sliding(self, towards_back: bool) -> WorstLoads:
        def effects(_joint_forces: Array, thrust: Thrust) -> tuple[Array, Array]:
            if towards_back:
                return (thrust.friction + thrust.reserve)[..., None], thrust.thrust[..., None]
            return thrust.friction[..., None], -thrust.thrust[..., None]

        def utilisation(_places: Indices, values: Array) -> Array:
            resistance, push = values.T
            return sliding_utilisation(np.maximum(push, 0), resistance)

        return self._search(effects, utilisation)

    def _back_pressure(self) -> WorstLoads:
        def effects(_joint_forces: Array, thrust: Thrust) -> tuple[Array, Array]:
            return thrust.reserve[..., None], _beyond_friction(thrust)[..., None]

        def utilisation(_places: Indices, values: Array) -> Array:
            reserve, beyond_friction = values.T
            return self._analysis.back_pressure(reserve, np.maximum(beyond_friction, 0)) / self._analysis.back.allowable

        return self._search(effects, utilisation)

    def _least_bound(self, limit: Limit, edge: int, first: Law, second: Law) -> WorstLoads:
        def worst_under(share: float) -> tuple[WorstLoads, bool]:
            """With R₂ by that blend; and whether the second law is the true one for those loads."""
            law = partial(_blend, first, second, share)
            loads = self._at_edge(limit, edge, law)
            factors = BodyLoadFactors.of(loads.arrangement.factors)
            thrust = self._analysis.thrust_under(self._top_forces(loads.arrangement), factors)
            return loads._replace(back_force=float(law(thrust))), bool(edge * (second(thrust) - first(thrust)) > 0)

        loads, follows_second = worst_under(1.0)
        if follows_second:
            return loads._replace(back_force=None)
        bound, follows_second = worst_under(0.0)
        if not follows_second:
            return bound._replace(back_force=None)
        low = 0.0
        high = 1.0
        for _ in range(BISECTIONS):
            share = (low + high) / 2
            loads, follows_second = worst_under(share)
            if follows_second:
                low = share
                bound = loads
            else:
                high = share
        return bound

    def _at_edge(self, limit: Limit, edge: int, law: Law) -> WorstLoads:
        """For the edge of the joints at the HEEL or at the TOE."""
        analysis = self._analysis
        lengths = analysis.checked_joints.lengths[limit.joints]
        of_back = analysis.under_unit_back_force[limit.joints, MOMENT]

        def effects(joint_forces: Array, thrust: Thrust) -> tuple[Array, Array]:
            forces = joint_forces[..., limit.joints, :]
            moments = forces[..., MOMENT] + law(thrust)[..., None] * of_back
            return forces[..., NORMAL_FORCE], edge * analysis.back.outwards * moments

        def utilisation(places: Indices, values: Array) -> Array:
            normal_force, towards_edge = values.T
            return limit.utilisation(normal_force, np.maximum(towards_edge, 0), lengths[places])

        return self._search(effects, utilisation, first_search_directions(limit, lengths))

    def _search(self, effects: Effects, utilisation: Utilisation, directions: Array | None = None) -> WorstLoads:
        if directions is None:
            directions = array([[(1, 1), (1, -1)]])
        worst = GoverningSearch(self._load_effects(effects), self._situations, directions, utilisation).worst
        found = worst.arrangement
        factors = {name: factor for name, factor in found.factors.items() if name not in (SELF_WEIGHT, CAPACITY)}
        return WorstLoads(worst.utilisation, Arrangement(found.situation, factors, found.position))

    def _load_effects(self, effects: Effects) -> LoadEffects:
        analysis = self._analysis
        superstructure = self._superstructure

        def of(joint_forces: Array, reserve: float = 0.0) -> Array:
            return np.stack(effects(joint_forces, analysis.thrust(joint_forces, reserve)), axis=-1)

        of_unit_forces = of(np.moveaxis(analysis.checked_joints.transformations, -1, 0))  # by component, place, effect
        cases = {name: np.tensordot(force, of_unit_forces, 1) for name, force in superstructure.cases.items()}
        of_body = analysis.body_load_cases
        earth = analysis.earth_on_back(BodyLoadFactors())
        cases[SELF_WEIGHT] = of(of_body[SELF_WEIGHT], -earth)
        cases[CAPACITY] = of(np.zeros_like(of_body[SELF_WEIGHT]), analysis.back.capacity)
        if SURCHARGE in of_body:
            cases[SURCHARGE] = of(of_body[SURCHARGE], earth - analysis.earth_on_back(BodyLoadFactors(surcharge=1.0)))

        def influence_lines(place: int) -> list[InfluenceLine]:
            on_top = superstructure.influence_lines
            at_place = of_unit_forces[:, place].T @ array([line.y for line in on_top])
            return [InfluenceLine(on_top[0].x, ordinates) for ordinates in at_place]

        _, place_count, effect_count = of_unit_forces.shape
        return LoadEffects((place_count, effect_count), cases, superstructure.moving_load, influence_lines)
