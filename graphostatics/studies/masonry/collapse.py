"""The topic of [limits] with [traffic]: the factor at collapse with `limits.case` on the arch, and its plate.

The factor is computed in `graphostatics.methods.masonry.collapse`.
"""

import math
from functools import cached_property

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.masonry.limit_states import LimitResult
from graphostatics.methods.traffic.envelope import traffic_as_case
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.common import Stretch
from graphostatics.results.masonry import CollapseResult, LimitResults
from graphostatics.studies import phrases
from graphostatics.studies.masonry.crosscheck import collapse_difference
from graphostatics.studies.masonry.limit_checks import LimitChecks
from graphostatics.studies.masonry.limit_lines import hinge_points
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import finite_or_none

SAME_FACTOR = 1e-4  # sliding is said to come first only if it lowers the factor by more than this share


class CollapseUnderTraffic(LimitChecks):
    @cached_property
    def by_hinges(self) -> LimitResult:
        """The collapse of masonry whose joints cannot slide."""
        return self.whole.collapse([self.named_situation])

    @cached_property
    def _with_friction(self) -> LimitResult:
        """The collapse of masonry whose joints have `limits.friction`."""
        return self.whole.collapse([self.named_situation], self.limits.friction)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        assert isinstance(results.limits, LimitResults)
        results.limits.verdicts += self._verdicts(say)
        results.limits.collapse = self._result(say)

    def _result(self, say: Translator) -> CollapseResult:
        factor = self.by_hinges.collapse_factor
        result = CollapseResult(factor=finite_or_none(factor))
        if self.limits.friction:
            result.factor_with_friction = finite_or_none(min(self._with_friction.collapse_factor, factor))
        collapse = self.by_hinges.collapse
        if collapse is None or collapse.state is None:
            return result
        state = collapse.state
        position = collapse.position
        result.H = state.rings[0].thrust
        result.friction_needed = state.friction_needed
        result.sliding_x = float(state.sliding_point[0])
        if self.limits.friction:
            result.slides = state.friction_needed > self.limits.friction * state.friction_share
        result.hinges = hinge_points(state.hinges)
        result.axles = position.axles.tolist()
        loaded = position.spread_loads(0.0, state.stonework.length)
        result.uniform = [Stretch(start=start, end=end) for start, end in loaded if end > start]
        if position.vehicle:
            result.vehicle = say.text(position.vehicle)
        return result

    def _verdicts(self, say: Translator) -> list[str]:
        """The findings in words."""
        factor = self.by_hinges.collapse_factor
        if factor == 0:
            return [*self._reason_for_no_factor(say), say("The arch can carry no traffic.")]
        if factor < math.inf:
            verdicts = [say("It collapses under {factor} times the traffic.", factor=say.number(factor))]
        else:
            verdicts = [say("The factor on the traffic has no upper limit: no mechanism forms.")]
        if self.limits.friction and self._with_friction.collapse_factor < factor * (1 - SAME_FACTOR):
            sliding_factor = say.number(self._with_friction.collapse_factor)
            verdicts.append(say("A joint slides first, at a factor of {factor} or less.", factor=sliding_factor))
        return verdicts

    def _reason_for_no_factor(self, say: Translator) -> list[str]:
        if self.by_hinges.collapse:  # it stands, but only just
            return []
        if self.limits.strength and self.whole.is_crushed(self.by_hinges.arrangement.factors):
            return [say("The standing load alone crushes the masonry.")]
        if self.bridge.viaduct:
            return [say("No thrust line of the standing load stays in all the rings and piers.")]
        return [say("It falls under the standing load alone.")]

    @cached_property
    def _difference(self) -> float | None:
        """From the analytical route, which bounds the factor on both sides. None without a mechanism."""
        collapse = self.by_hinges.collapse
        if collapse is None or collapse.state is None:
            return None
        stonework = collapse.state.stonework
        traffic = traffic_as_case(collapse.moving_load, collapse.position, stonework.length)
        return collapse_difference(collapse.state, stonework.traffic_loads(traffic), collapse.factor)

    def differences(self) -> dict[str, float]:
        if self._difference is None:
            return {}
        return {"collapse": self._difference}

    def plates(self) -> Plates:
        return {"collapse": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.collapse import collapse_plate

        say = options.say
        loads = phrases.describe_loads(say, self.bridge, self.by_hinges.arrangement)
        remarks = [f"{loads}: " + " ".join(self._verdicts(say))]
        collapse = self.by_hinges.collapse
        if collapse and collapse.position.vehicle:
            remarks[0] += " " + say("{vehicle} governs.", vehicle=say.text(collapse.position.vehicle))
        if self._difference is not None:
            checked_numbers = say("the factor for this position")
            remarks.append(self.study.agreement_remark(options, "collapse", checked_numbers, self._difference))
        return collapse_plate(options, self.bridge, collapse, remarks)
