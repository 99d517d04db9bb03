"""The collapse under traffic, with `limits.case` standing on the arch."""

import math
from functools import cached_property

from msgspec import structs

from graphostatics.crosschecks.masonry import collapse_factor
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.methods.arch.envelope import as_case
from graphostatics.methods.masonry.limit_states import LimitResult
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.common import Stretch
from graphostatics.results.masonry import CollapseResult, LimitResults
from graphostatics.studies import phrases
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.masonry.limit_checks import LimitChecks
from graphostatics.studies.masonry.limit_lines import limit_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import bounded


class CollapseUnderTraffic(LimitChecks):
    @cached_property
    def _hinging(self) -> LimitResult:
        return self.single.collapse([self.named])

    @cached_property
    def _sliding(self) -> LimitResult:
        return self.single.collapse([self.named], self.keys.friction)

    def report(self, results: ArchResults, say: Translator) -> None:
        if not self.bridge.traffic:
            return
        assert isinstance(results.limits, LimitResults)
        results.limits.verdicts += self._sentences(say)
        results.limits.collapse = self._result()

    def _result(self) -> CollapseResult:
        result = CollapseResult(factor=bounded(self._hinging.collapse_factor))
        if self.keys.friction:
            result.factor_with_friction = bounded(min(self._sliding.collapse_factor, self._hinging.collapse_factor))
        collapse = self._hinging.collapse
        if not (collapse and collapse.mechanism):
            return result
        line = self.described(collapse.mechanism.limit_line)
        position = collapse.position
        uniform = [Stretch(start=a, end=b) for a, b in position.stretches.tolist()]
        return structs.replace(result, **structs.asdict(line), axles=position.axles.tolist(), uniform=uniform)

    def _sentences(self, say: Translator) -> list[str]:
        factor = self._hinging.collapse_factor
        if not factor:
            return [say("The arch can carry no traffic.")]
        sentences = [
            say("It collapses under {factor} times the traffic.", factor=say.number(factor))
            if factor < math.inf
            else say("The factor on the traffic has no upper limit: no mechanism forms.")
        ]
        if self.keys.friction and self._sliding.collapse_factor < factor * (1 - 1e-4):
            sentences.append(
                say("A joint slides first, at a factor of {factor} or less.", factor=say.number(self._sliding.collapse_factor))
            )
        return sentences

    @cached_property
    def _difference(self) -> float | None:
        """From above by virtual work on the mechanism, and from below by statics. None without a mechanism."""
        found = self._hinging.collapse
        if not (found and found.mechanism and self.study.moving_load):
            return None
        limit = found.mechanism.limit_line
        standing = self.bridge.combined("", self._hinging.arrangement.factors)
        moving = as_case(self.study.moving_load, found.position, self.bridge.span)
        difference = limit_difference(self.bridge, limit, standing + moving * found.factor)
        if not found.mechanism.rotations.any():
            return difference
        stations = array([each.station for each in limit.hinges])
        points = array([each.point for each in limit.hinges])
        by_work = collapse_factor(self.bridge, standing, moving, stations, points, found.mechanism.rotations)
        return max(difference, relative_difference(found.factor, by_work))

    def differences(self) -> dict[str, float]:
        return {"collapse": self._difference} if self.bridge.traffic and self._difference is not None else {}

    def plates(self) -> Plates:
        return {"collapse": self._plate} if self.bridge.traffic else {}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.collapse import collapse_plate

        say = options.say
        loads = phrases.loads_of(say, self.bridge, self._hinging.arrangement)
        remarks = [f"{loads}: " + " ".join(self._sentences(say))]
        if self._difference is not None:
            numbers = say("the factor for this position")
            remarks.append(self.study.agreement(options, "collapse", numbers, self._difference))
        return collapse_plate(options, self.bridge, self._hinging.collapse, remarks)
