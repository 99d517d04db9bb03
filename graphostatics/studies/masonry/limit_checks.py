"""The checks of limit analysis, under every arrangement of the loads."""

from collections.abc import Callable
from functools import cached_property

from msgspec import structs

from graphostatics.drawing.translator import Translator
from graphostatics.locale import Message
from graphostatics.methods.masonry.limit_states import LimitStates, LimitResult
from graphostatics.methods.traffic.moving_load import moving_load_of
from graphostatics.structures.loads.cases import DEAD, TRAFFIC, Case
from graphostatics.structures.loads.situations import Factors, Situation, of_combination, of_forces
from graphostatics.studies import phrases
from graphostatics.studies.masonry.limit_lines import Limited
from graphostatics.studies.verdict import Check, Omission, needs_key

THRUST_LINE = Message("thrust line")
SLIDING = Message("sliding")
COLLAPSE = Message("collapse")
COLLAPSE_WITH_SLIDING = Message("collapse with sliding")


class LimitChecks(Limited):
    @cached_property
    def named(self) -> Situation:
        """That of `limits.case`, with the traffic as it is."""
        name = self.keys.case
        if name == DEAD:
            standing = self.study.situations[0]
        elif name in self.bridge.combinations:
            standing = of_combination(self.bridge, name)
        else:
            standing = Situation("", {name: 1.0})
        standing = of_forces(self.bridge, standing.beside_traffic())
        return structs.replace(standing, groups=[*standing.groups, *[{TRAFFIC: 1.0}] * bool(self.bridge.traffic)])

    @cached_property
    def _situations(self) -> list[Situation]:
        shared = [of_forces(self.bridge, each) for each in self.study.situations]
        return shared if self.keys.case in (DEAD, *self.bridge.envelopes) else [*shared, self.named]

    @cached_property
    def single(self) -> LimitStates:
        bridge = self.bridge
        return LimitStates(bridge, self.study.moving_load, lambda factors: bridge.combined("", factors))

    @cached_property
    def _rings(self) -> list[LimitStates]:
        """Each span of a row on firm springings: if one of them fails so, the row does."""
        if self.study.row_of_arches is None:
            return [self.single]
        row = self.study.row_of_arches.row

        def case_on(index: int) -> Callable[[Factors], Case]:
            return lambda factors: row.case_on(index, row.given.combined("", factors))

        has_own_loads = len(set(row.given.case_names) - set(row.given.permanent)) > 0
        alike: dict[tuple[object, ...], LimitStates] = {}
        rings = []
        for index, (arch, span) in enumerate(zip(row.arches, row.keys.each, strict=True)):
            key = repr(span), has_own_loads and index == row.keys.loaded_index
            moving_load = moving_load_of(arch.traffic, arch.units, arch.dispersal)
            rings.append(alike.setdefault(key, LimitStates(arch, moving_load, case_on(index))))
        return rings

    def _reached_on(self, ring: LimitStates) -> dict[Message, LimitResult]:
        friction = self.keys.friction
        reached = {THRUST_LINE: ring.thickness(self._situations)}
        if friction:
            reached[SLIDING] = ring.sliding(self._situations, friction)
        if ring.moving_load:
            reached[COLLAPSE] = ring.collapse(self._situations)
        if ring.moving_load and friction:
            reached[COLLAPSE_WITH_SLIDING] = ring.collapse(self._situations, friction)
        return reached

    @cached_property
    def _reached(self) -> dict[LimitStates, dict[Message, LimitResult]]:
        return {ring: self._reached_on(ring) for ring in dict.fromkeys(self._rings)}

    def checks(self, say: Translator) -> list[Check]:
        checks = []
        for span, ring in enumerate(self._rings):
            for limit, reached in self._reached[ring].items():
                under = phrases.loads_and_position(say, self.bridge, reached.arrangement, (0.0, ring.bridge.span))
                name = say(limit)
                checks.append(
                    Check(self.study.ring(say, span), name, reached.utilisation, self._where(say, ring, reached), under)
                )
        return checks

    def _where(self, say: Translator, ring: LimitStates, reached: LimitResult) -> str:
        where = say("over the whole ring")
        if reached.collapse and not reached.utilisation:
            where = say("no mechanism forms")
        if mechanism := reached.collapse and reached.collapse.mechanism:
            span = ring.bridge.span
            unit = self.bridge.units.length
            hinges = [say.number(hinge.point[0], span) for hinge in mechanism.limit_line.hinges]
            where = say("hinges at $x$ = {x} {unit}", x=phrases.listed(hinges, "; "), unit=unit)
            if reached.collapse and reached.collapse.slides:
                where = say("sliding {where}", where=phrases.at(say, "$x$", mechanism.limit_line.sliding_x, unit, span))
        return where + say(", on firm springings") * bool(self.bridge.viaduct)

    def omissions(self, say: Translator) -> list[Omission]:
        found = []
        if not self.keys.friction:
            found.append(needs_key(say, say("sliding in the ring"), "limits.friction"))
        if not all(each.without([TRAFFIC]).is_exhausted for each in self._situations):
            subject = say("collapse under every subset of the variable cases")
            remedy = say("they are tried singly, all together, and all but one; name the others in [combinations]")
            found.append(Omission(subject, remedy))
        subject = say("crushing at the hinges")
        return [*found, Omission(subject, say("limit analysis takes the stone as rigid"))]
