"""The checks that limit analysis adds to the verdict: of each span, under every arrangement of the loads."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

from msgspec import structs

from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.locale import Message
from graphostatics.methods.masonry.collapse_state import CollapseState
from graphostatics.methods.masonry.limit_states import LimitResult, LimitStates
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.loads.situations import Factors, Situation, combination_situation, without_restraints
from graphostatics.structures.workload import require_bearable_workload
from graphostatics.studies import phrases
from graphostatics.studies.masonry.limit_lines import LimitsTopic
from graphostatics.studies.masonry.workload import limit_products
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked, needs_key

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase
    from graphostatics.studies.working import Working

THRUST_LINE = Message("thrust line")
SLIDING = Message("sliding")
COLLAPSE = Message("collapse")
COLLAPSE_WITH_SLIDING = Message("collapse with sliding")

# Torksey bridge snapped through (TRRL Research Report 159). These bounds are those of the manual of Archie-M.
LONG_SPAN = 15.0  # m
FLAT_ARCH = 5.999  # the span over the rise: six, but for rounding


class LimitChecks(LimitsTopic):
    def __init__(self, study: "ArchBase") -> None:
        super().__init__(study)
        require_bearable_workload(self.bridge, *limit_products(self.bridge, self.whole, self._situations))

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

    @property
    def whole(self) -> LimitStates:
        return self.study.limit_states

    @cached_property
    def _spans(self) -> list[LimitStates]:
        """Each span of a viaduct on firm springings, without traffic: if one fails so, it is not the piers' fault."""
        if self.study.row_of_arches is None:
            return []
        row = self.study.row_of_arches.row
        strength = self.limits.strength

        def span_under(index: int, factors: Factors) -> Stonework:
            return Stonework.of_ring(row.arches[index], row.case_on(index, row.bridge.combined("", factors)), strength)

        # Spans of the same shape under the same loads share one analysis.
        has_other_cases = any(name not in row.bridge.permanent for name in row.bridge.case_names)
        distinct_spans: dict[tuple[str, bool], LimitStates] = {}
        spans = []
        for index, table in enumerate(row.viaduct.span_tables):
            carries_other_cases = has_other_cases and index == row.viaduct.loaded_index
            key = (repr(table), carries_other_cases)
            if key not in distinct_spans:
                distinct_spans[key] = LimitStates(partial(span_under, index), moving_load=None)
            spans.append(distinct_spans[key])
        return spans

    def _results_of(self, states: LimitStates) -> dict[Message, LimitResult]:
        """By the name of the check."""
        friction = self.limits.friction
        results = {THRUST_LINE: states.thickness(self._situations)}
        if friction:
            results[SLIDING] = states.sliding(self._situations, friction)
        if states.moving_load:
            results[COLLAPSE] = states.collapse(self._situations)
        if states.moving_load and friction:
            results[COLLAPSE_WITH_SLIDING] = states.collapse(self._situations, friction)
        return results

    @cached_property
    def _results(self) -> dict[LimitStates, dict[Message, LimitResult]]:
        distinct = dict.fromkeys([*self._spans, self.whole])
        return {states: self._results_of(states) for states in distinct}

    def checks(self, say: Translator) -> list[Check]:
        checks = []
        for index, span in enumerate(self._spans):
            checks += self._checks_of(say, span, self.study.ring_name(say, index), say(", on firm springings"))
        name = say("viaduct") if self.bridge.viaduct else say("ring")
        return checks + self._checks_of(say, self.whole, name)

    def _checks_of(self, say: Translator, states: LimitStates, part: str, proviso: str = "") -> list[Check]:
        checks = []
        for limit, result in self._results[states].items():
            where = self._where(say, states, result) + proviso
            loads = self.study.describe_loads(say, result.arrangement)
            working = partial(self._working, states, limit, part)
            checks.append(Check(part, say(limit), result.utilisation, where, loads, working))
        return checks

    def _working(self, states: LimitStates, limit: Message, part: str, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.collapse import collapse_working
        from graphostatics.studies.workings.standing_line import StandingLineWorkings

        result = self._results[states][limit]
        friction = self.limits.friction if limit in (SLIDING, COLLAPSE_WITH_SLIDING) else None
        if limit in (COLLAPSE, COLLAPSE_WITH_SLIDING):
            return collapse_working(options, self.bridge, states, result, friction)
        if states is not self.whole:
            part += options.say(", on firm springings")
        workings = StandingLineWorkings(options, self.bridge, states, result, part if self.bridge.viaduct else "")
        return workings.sliding(friction) if friction else workings.thickness()

    def _where(self, say: Translator, states: LimitStates, result: LimitResult) -> str:
        """Where in the masonry the limit is reached."""
        collapse = result.collapse
        if collapse and collapse.state:
            state = collapse.state
            length = state.stonework.length
            unit = self.bridge.units.length
            datum = self.bridge.datum
            if collapse.slides:
                x = datum.x(float(state.sliding_point[0]))
                return say("sliding {where}", where=phrases.at(say, "$x$", x, unit, length))
            if state.piers:
                return moving_parts(say, state)
            hinge_x = [say.coordinate(datum.x(float(hinge.point[0])), length) for hinge in state.hinges]
            return say("hinges at $x$ = {x} {unit}", x=phrases.listed(hinge_x, "; "), unit=unit)
        if collapse and result.utilisation == 0:
            return say("no mechanism forms")
        if result.utilisation > 1 and self.limits.strength and states.is_crushed(result.arrangement.factors):
            return say("crushed without any traffic")
        if self.bridge.viaduct and states is self.whole:
            return say("over all rings and piers")
        return say("over the whole ring")

    def omissions(self, say: Translator) -> list[Omission]:
        omissions = []
        if not self.limits.friction:
            omissions.append(needs_key(say, say("sliding in the ring"), "limits.friction"))
        if not all(situation.without([TRAFFIC]).choices_are_exhaustive for situation in self._situations):
            subject = say("collapse under every subset of the variable cases")
            remedy = say("they are tried singly, all together, and all but one; name the others in [combinations]")
            omissions.append(Omission(subject, remedy))
        if not self.limits.strength:
            omissions.append(needs_key(say, say("crushing at the hinges"), "limits.strength"))
        cases = self.bridge.cases.values()
        if not self.limits.spreading and any(case.has(("spread", "settlement")) for case in cases):
            subject = say("collapse on supports that move")
            can_spread = any(case.total("spread") > 0 for case in cases) and not (
                self.bridge.viaduct or self.bridge.arch.tie
            )
            omissions.append(
                needs_key(say, subject, "limits.spreading") if can_spread else cannot_be_checked(say, subject)
            )
        if self.bridge.viaduct and self.bridge.fill and self.bridge.fill.passive:
            subject = say("whether the fill over a pier has the backing to resist")
            omissions.append(Omission(subject, say("remove fill.passive to see the collapse without it")))
        omissions.append(cannot_be_checked(say, say("rings that separate, and spandrel walls")))
        return omissions

    def warnings(self, say: Translator) -> list[str]:
        arches = self.study.row_of_arches.row.arches if self.study.row_of_arches else [self.bridge]
        if not any(_may_snap_through(arch) for arch in arches):
            return []
        return [
            say(
                "an arch of over 15 m whose span is six or more times its rise may snap through before it has four "
                "hinges. Limit analysis takes the stones as rigid, and so overrates it."
            )
        ]


def moving_parts(say: Translator, state: CollapseState) -> str:
    """The spans and the piers of a row that have hinges, in words."""
    spans = [str(number) for number, turns in enumerate(state.mechanism.rings, 1) if len(turns.joints)]
    piers = [str(number) for number, turns in enumerate(state.mechanism.piers, 1) if len(turns.joints)]
    parts = [say("span {n}", n=phrases.listed(spans))] if spans else []
    if piers:
        parts.append(say("pier {number}", number=phrases.listed(piers)))
    return say("hinges in {parts}", parts="; ".join(parts))


def _may_snap_through(bridge: ArchBridge) -> bool:
    span = bridge.span
    _, crown_level = bridge.axis.point(bridge.axis.station(span / 2))
    rise = crown_level - bridge.axis.end[1] / 2
    return span * bridge.units.metres > LONG_SPAN and span >= FLAT_ARCH * rise
