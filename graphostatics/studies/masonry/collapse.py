"""The topic of [limits] with [traffic]: the factor at collapse with `limits.case` on the arch, and its plate.

The factor is computed in `graphostatics.methods.masonry.collapse`.
"""

import math
from functools import cached_property

from msgspec import structs

from graphostatics.crosschecks.masonry import factor_by_virtual_work
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.methods.masonry.limit_states import LimitResult
from graphostatics.methods.traffic.envelope import traffic_as_case
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.common import Stretch
from graphostatics.results.masonry import CollapseResult, LimitResults
from graphostatics.studies import phrases
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.masonry.limit_checks import LimitChecks
from graphostatics.studies.masonry.limit_lines import limit_line_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import finite_or_none

SAME_FACTOR = 1e-4  # sliding is said to come first only if it lowers the factor by more than this share


class CollapseUnderTraffic(LimitChecks):
    @cached_property
    def _by_hinges(self) -> LimitResult:
        """The collapse of a ring whose joints cannot slide."""
        return self.main_ring.collapse([self.named_situation])

    @cached_property
    def _with_friction(self) -> LimitResult:
        """The collapse of a ring whose joints have `limits.friction`."""
        return self.main_ring.collapse([self.named_situation], self.limits.friction)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        if not self.bridge.traffic:
            return
        assert isinstance(results.limits, LimitResults)
        results.limits.verdicts += self._verdicts(say)
        results.limits.collapse = self._result()

    def _result(self) -> CollapseResult:
        factor = self._by_hinges.collapse_factor
        result = CollapseResult(factor=finite_or_none(factor))
        if self.limits.friction:
            result.factor_with_friction = finite_or_none(min(self._with_friction.collapse_factor, factor))
        collapse = self._by_hinges.collapse
        if collapse is None or collapse.mechanism is None:
            return result
        line_fields = structs.asdict(self.line_result(collapse.mechanism.limit_line))
        axles = collapse.position.axles.tolist()
        uniform = [Stretch(start=start, end=end) for start, end in collapse.position.stretches.tolist()]
        return structs.replace(result, **line_fields, axles=axles, uniform=uniform)

    def _verdicts(self, say: Translator) -> list[str]:
        """The findings in words."""
        factor = self._by_hinges.collapse_factor
        if factor == 0:
            return [say("The arch can carry no traffic.")]
        if factor < math.inf:
            verdicts = [say("It collapses under {factor} times the traffic.", factor=say.number(factor))]
        else:
            verdicts = [say("The factor on the traffic has no upper limit: no mechanism forms.")]
        if self.limits.friction and self._with_friction.collapse_factor < factor * (1 - SAME_FACTOR):
            sliding_factor = say.number(self._with_friction.collapse_factor)
            verdicts.append(say("A joint slides first, at a factor of {factor} or less.", factor=sliding_factor))
        return verdicts

    @cached_property
    def _difference(self) -> float | None:
        """From the analytical route, which bounds the factor on both sides. None without a mechanism."""
        collapse = self._by_hinges.collapse
        moving_load = self.study.moving_load
        if collapse is None or collapse.mechanism is None or moving_load is None:
            return None
        line = collapse.mechanism.limit_line
        rotations = collapse.mechanism.rotations
        standing = self.bridge.combined("", self._by_hinges.arrangement.factors)
        traffic = traffic_as_case(moving_load, collapse.position, self.bridge.span)

        # From below, by the safe theorem: the line stays in the ring under the factored traffic.
        static_difference = limit_line_difference(self.bridge, line, standing + traffic * collapse.factor)
        if not rotations.any():
            return static_difference

        # From above, by the kinematic theorem: the loads do no work on the mechanism.
        stations = array([hinge.station for hinge in line.hinges])
        points = array([hinge.point for hinge in line.hinges])
        kinematic_factor = factor_by_virtual_work(self.bridge, standing, traffic, stations, points, rotations)
        return max(static_difference, relative_difference(collapse.factor, kinematic_factor))

    def differences(self) -> dict[str, float]:
        if not self.bridge.traffic or self._difference is None:
            return {}
        return {"collapse": self._difference}

    def plates(self) -> Plates:
        return {"collapse": self._plate} if self.bridge.traffic else {}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.collapse import collapse_plate

        say = options.say
        loads = phrases.describe_loads(say, self.bridge, self._by_hinges.arrangement)
        remarks = [f"{loads}: " + " ".join(self._verdicts(say))]
        if self._difference is not None:
            checked_numbers = say("the factor for this position")
            remarks.append(self.study.agreement_remark(options, "collapse", checked_numbers, self._difference))
        return collapse_plate(options, self.bridge, self._by_hinges.collapse, remarks)
