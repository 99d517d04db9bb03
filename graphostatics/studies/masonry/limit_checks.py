"""The checks that limit analysis adds to the verdict: of each span, under every arrangement of the loads."""

from collections.abc import Callable
from functools import cached_property

from msgspec import structs

from graphostatics.drawing.translator import Translator
from graphostatics.locale import Message
from graphostatics.methods.masonry.limit_states import LimitResult, LimitStates
from graphostatics.methods.traffic.moving_load import moving_load_of
from graphostatics.structures.loads.cases import TRAFFIC, Case
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.loads.situations import Factors, Situation, combination_situation, without_restraints
from graphostatics.studies import phrases
from graphostatics.studies.masonry.limit_lines import LimitsTopic
from graphostatics.studies.verdict import Check, Omission, needs_key

THRUST_LINE = Message("thrust line")
SLIDING = Message("sliding")
COLLAPSE = Message("collapse")
COLLAPSE_WITH_SLIDING = Message("collapse with sliding")


class LimitChecks(LimitsTopic):
    @cached_property
    def named_situation(self) -> Situation:
        """The forces of `limits.case`, with the unfactored traffic."""
        name = self.limits.case
        if name == DEAD:
            situation = self.study.unfactored
        elif name in self.bridge.combinations:
            situation = combination_situation(self.bridge, name)
        else:
            situation = Situation("", {name: 1.0})
        standing = without_restraints(self.bridge, situation.accompanying_traffic())
        if not self.bridge.traffic:
            return standing
        return structs.replace(standing, groups=[*standing.groups, {TRAFFIC: 1.0}])

    @cached_property
    def _situations(self) -> list[Situation]:
        """The forces of the situations that every check takes, and those of `limits.case` if it is none of them."""
        situations = [without_restraints(self.bridge, situation) for situation in self.study.situations]
        if self.limits.case not in (DEAD, *self.bridge.envelopes):
            situations.append(self.named_situation)
        return situations

    @cached_property
    def main_ring(self) -> LimitStates:
        """That of [arch], on firm springings."""
        bridge = self.bridge
        return LimitStates(bridge, self.study.moving_load, lambda factors: bridge.combined("", factors))

    @cached_property
    def _rings(self) -> list[LimitStates]:
        """One for each span, on firm springings: if a span of a row fails so, the row does."""
        if self.study.row_of_arches is None:
            return [self.main_ring]
        row = self.study.row_of_arches.row

        def case_of_span(index: int) -> Callable[[Factors], Case]:
            return lambda factors: row.case_on(index, row.bridge.combined("", factors))

        # Spans of the same shape under the same loads share one analysis.
        has_other_cases = any(name not in row.bridge.permanent for name in row.bridge.case_names)
        distinct_rings: dict[tuple[str, bool], LimitStates] = {}
        rings = []
        for index, (arch, span) in enumerate(zip(row.arches, row.viaduct.span_tables, strict=True)):
            carries_other_cases = has_other_cases and index == row.viaduct.loaded_index
            key = (repr(span), carries_other_cases)
            if key not in distinct_rings:
                moving_load = moving_load_of(arch.traffic, arch.units, arch.dispersal)
                distinct_rings[key] = LimitStates(arch, moving_load, case_of_span(index))
            rings.append(distinct_rings[key])
        return rings

    def _results_of(self, ring: LimitStates) -> dict[Message, LimitResult]:
        """By the name of the check."""
        friction = self.limits.friction
        results = {THRUST_LINE: ring.thickness(self._situations)}
        if friction:
            results[SLIDING] = ring.sliding(self._situations, friction)
        if ring.moving_load:
            results[COLLAPSE] = ring.collapse(self._situations)
        if ring.moving_load and friction:
            results[COLLAPSE_WITH_SLIDING] = ring.collapse(self._situations, friction)
        return results

    @cached_property
    def _results_by_ring(self) -> dict[LimitStates, dict[Message, LimitResult]]:
        distinct_rings = dict.fromkeys(self._rings)
        return {ring: self._results_of(ring) for ring in distinct_rings}

    def checks(self, say: Translator) -> list[Check]:
        checks = []
        for index, ring in enumerate(self._rings):
            part = self.study.ring_name(say, index)
            for limit, result in self._results_by_ring[ring].items():
                where = self._where(say, ring, result)
                if self.bridge.viaduct:
                    where += say(", on firm springings")
                loads = phrases.describe_loads_and_position(
                    say, self.bridge, result.arrangement, (0.0, ring.bridge.span)
                )
                checks.append(Check(part, say(limit), result.utilisation, where, loads))
        return checks

    def _where(self, say: Translator, ring: LimitStates, result: LimitResult) -> str:
        """Where in the ring the limit is reached."""
        collapse = result.collapse
        if collapse and collapse.mechanism:
            line = collapse.mechanism.limit_line
            span = ring.bridge.span
            unit = self.bridge.units.length
            if collapse.slides:
                return say("sliding {where}", where=phrases.at(say, "$x$", line.sliding_x, unit, span))
            hinge_x = [say.number(hinge.point[0], span) for hinge in line.hinges]
            return say("hinges at $x$ = {x} {unit}", x=phrases.listed(hinge_x, "; "), unit=unit)
        if collapse and result.utilisation == 0:
            return say("no mechanism forms")
        return say("over the whole ring")

    def omissions(self, say: Translator) -> list[Omission]:
        omissions = []
        if not self.limits.friction:
            omissions.append(needs_key(say, say("sliding in the ring"), "limits.friction"))
        if not all(situation.without([TRAFFIC]).choices_are_exhaustive for situation in self._situations):
            subject = say("collapse under every subset of the variable cases")
            remedy = say("they are tried singly, all together, and all but one; name the others in [combinations]")
            omissions.append(Omission(subject, remedy))
        omissions.append(Omission(say("crushing at the hinges"), say("limit analysis takes the stone as rigid")))
        return omissions
