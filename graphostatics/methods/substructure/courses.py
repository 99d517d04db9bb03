"""A wall, an abutment or a pier under its own loads and under what stands on it, and the worst loads for each limit."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import Array, Indices, array, turning
from graphostatics.methods.loads.arrangement import Arrangement, Effects
from graphostatics.methods.loads.governing import Search
from graphostatics.methods.substructure.bed_joints import (
    PRESSED,
    TURNED,
    BedJoints,
    Limit,
    checked_joints,
    drawn_joints,
    limits_of,
)
from graphostatics.methods.substructure.body_loads import Action, Earth, earth_forces, weights
from graphostatics.methods.substructure.stability import LineOfResistance, Use, by_course
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.loads.cases import DEAD, SURCHARGE
from graphostatics.structures.loads.situations import Factors, Situation
from graphostatics.structures.substructure.body import Body

OWN_WEIGHT = "\0own weight"


class OwnLoads(Struct, frozen=True):
    """The factors on what does not come from an arch."""

    weight: float = 1.0  # on the masonry, the earth and the water alike
    surcharge: float = 0.0
    filled: bool = True

    @classmethod
    def of(cls, factors: Factors) -> "OwnLoads":
        """A body has its weight even where a combination leaves out the dead load."""
        return cls(factors.get(DEAD) or 1.0, factors.get(SURCHARGE, 0.0))


class Carried(Struct, frozen=True, eq=False):
    """What stands on a body, as the parts of one force: by case, and as the influence lines of the traffic."""

    cases: Mapping[str, Array]
    moving_load: MovingLoad | None = None
    lines: Sequence[InfluenceLine] = ()


class Courses:
    """`under` holds the points at which arches come in, and `strength` is the masonry's allowable compression."""

    def __init__(
        self, body: Body, earth: Earth | None, under: Array | None = None, strength: float | None = None
    ) -> None:
        self.body = body
        self.earth = earth
        self.checked = checked_joints(body, under)
        self.drawn = drawn_joints(self.checked, under)
        self.limits = limits_of(self.checked, strength)
        self._own_actions: dict[tuple[OwnLoads, bool], list[Action]] = {}

    def _weighed(self, own: OwnLoads) -> Body:
        body = self.body
        return structs.replace(body, unit_weight=own.weight * body.unit_weight, water=own.weight * body.water)

    def _own(self, own: OwnLoads, joints: BedJoints) -> list[Action]:
        key = own, joints is self.drawn
        if key not in self._own_actions:
            body = self._weighed(own)
            actions = list(weights(body, joints.levels))
            if self.earth and own.filled:
                unit_weight = own.weight * self.earth.unit_weight
                surcharge = own.surcharge * self.earth.surcharge
                earth = structs.replace(self.earth, unit_weight=unit_weight, surcharge=surcharge)
                actions += earth_forces(body, earth, joints.levels)
            self._own_actions[key] = actions
        return self._own_actions[key]

    def _forces(self, own: OwnLoads, given: Sequence[Action] = ()) -> Array:
        """N, T and M on each checked joint."""
        on_courses = np.zeros((len(self.checked.levels), 3))
        for each in (*given, *self._own(own, self.checked)):
            on_courses[each.course] += force_of([each])
        return self.checked.forces(np.cumsum(on_courses, axis=0))

    def line_of_resistance(self, given: Sequence[Action], own: OwnLoads) -> LineOfResistance:
        forces = self._forces(own, given)
        uses = {limit.name: self._use(limit, forces[limit.joints]) for limit in self.limits}
        parts = [*given, *self._own(own, self.drawn)]
        return LineOfResistance("", self._weighed(own), self.drawn.ends, by_course(parts), parts, uses)

    def _use(self, limit: Limit, forces: Array) -> Use:
        used = limit.utilisation(forces[:, PRESSED], forces[:, limit.effect], self.checked.lengths[limit.joints])
        worst = int(np.argmax(used))
        return Use(float(used[worst]), float(self.checked.ends[limit.joints[worst], :, 1].mean()))

    @cached_property
    def _own_cases(self) -> dict[str, Array]:
        weight = self._forces(OwnLoads())
        if not (self.earth and self.earth.surcharge):
            return {OWN_WEIGHT: weight}
        return {OWN_WEIGHT: weight, SURCHARGE: self._forces(OwnLoads(surcharge=1.0)) - weight}

    def _with_own_loads(self, situation: Situation) -> Situation:
        """The surcharge comes and goes. It is traffic on the approach, so a combination gives it that factor."""
        always = {**situation.always, OWN_WEIGHT: OwnLoads.of(situation.always).weight}
        surcharge = situation.traffic if situation.name else 1.0
        return Situation(situation.name, always, [*situation.groups, {SURCHARGE: surcharge}])

    def governing(self, limit: Limit, situations: Sequence[Situation], carried: Carried) -> Arrangement:
        pair = [PRESSED, limit.effect]
        lengths = self.checked.lengths[limit.joints]
        forces = {name: self.checked.forces(force) for name, force in carried.cases.items()} | self._own_cases
        cases = {name: each[limit.joints][:, pair] for name, each in forces.items()}

        def lines(place: int) -> list[InfluenceLine]:
            ordinates = self.checked.shares[limit.joints[place], pair] @ array([line.y for line in carried.lines])
            return [InfluenceLine(carried.lines[0].x, each) for each in ordinates]

        def utilisation(places: Indices, effects: Array) -> Array:
            return limit.utilisation(effects[:, 0], effects[:, 1], lengths[places])

        # The pressures at the two edges; or N with T either way.
        lever = 6 / lengths if limit.effect == TURNED else np.ones_like(lengths)
        ways = array([[(1, each), (1, -each)] for each in lever])
        effects = Effects((len(lengths), 2), cases, carried.moving_load, lines)
        found = Search(
            effects, [self._with_own_loads(each) for each in situations], ways, utilisation
        ).worst.arrangement
        factors = {name: factor for name, factor in found.factors.items() if name != OWN_WEIGHT}
        return Arrangement(found.situation, factors, found.position)


def force_of(actions: Sequence[Action]) -> Array:
    """Their sum: to the right, up, and clockwise about the origin."""
    return sum((np.append(each.vector, turning(each.point, each.vector)) for each in actions), np.zeros(3))
