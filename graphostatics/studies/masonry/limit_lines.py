"""The topic of [limits]: the limit thrust lines under the standing load, and their plate."""

import math
from collections.abc import Sequence
from functools import cached_property

from msgspec import UNSET

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.hinges import Hinge
from graphostatics.methods.masonry.least_masonry import THINNEST
from graphostatics.methods.masonry.limit_lines import LimitLine, LimitLines, limit_lines
from graphostatics.methods.masonry.limit_states import LimitStates
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.masonry import HingePoint, LimitLineResult, LimitLineResults, LimitResults
from graphostatics.structures.loads.cases import TRAFFIC, Case
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.masonry import Limits
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.masonry.crosscheck import limit_line_difference
from graphostatics.studies.study import Plates


def hinge_points(hinges: Sequence[Hinge]) -> list[HingePoint]:
    return [HingePoint(x=float(hinge.point[0]), y=float(hinge.point[1]), face=hinge.face) for hinge in hinges]


class LimitsTopic(Topic):
    """What the topics of [limits] share."""

    @property
    def limits(self) -> Limits:
        """The file's table."""
        return self.bridge.limits or Limits()

    @cached_property
    def named_loads(self) -> Arrangement:
        """Those of `limits.case`, without the traffic."""
        name = self.limits.case
        if name == DEAD:
            return self.study.permanent
        if name not in self.bridge.combinations:
            return Arrangement("", {name: 1.0})
        factors = self.bridge.factors(name)
        return Arrangement(name, {case: factor for case, factor in factors.items() if case != TRAFFIC})

    def line_result(self, line: LimitLine) -> LimitLineResult:
        friction = self.limits.friction
        return LimitLineResult(
            H=line.thrust,
            friction_needed=line.friction_needed,
            sliding_x=line.sliding_x,
            slides=line.friction_needed > friction if friction else UNSET,
            hinges=hinge_points(line.hinges),
        )


class LimitAnalysis(LimitsTopic):
    @cached_property
    def case(self) -> Case:
        name = self.limits.case
        return self.bridge.permanent_case if name == DEAD else self.bridge.combined(name, self.named_loads.factors)

    @cached_property
    def _ring(self) -> LimitStates:
        """That of [arch], on firm springings."""
        return LimitStates.of_ring(self.bridge, None) if self.bridge.viaduct else self.study.limit_states

    @cached_property
    def lines(self) -> LimitLines:
        return limit_lines(self._ring.program_under(self.named_loads.factors), self.limits.friction)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        lines = self.lines
        crown_thickness = float(self.bridge.ring.thickness(array(0.5)))
        line_results = LimitLineResults(
            least=self.line_result(lines.least) if lines.least else UNSET,
            greatest=self.line_result(lines.greatest) if lines.greatest else UNSET,
            thinnest=self.line_result(lines.thinnest) if lines.thinnest else UNSET,
        )
        results.limits = LimitResults(
            fits=lines.fits,
            H_min=lines.least.thrust if lines.least else None,
            H_max=lines.greatest.thrust if lines.greatest else None,
            thickness_factor=1 / lines.thickness_share if lines.thickness_share > THINNEST else None,
            least_thickness=crown_thickness * lines.thickness_share if math.isfinite(lines.thickness_share) else None,
            stands_with_friction=lines.stands_with_friction if self.limits.friction else UNSET,
            verdicts=self._verdicts(say),
            lines=line_results,
        )

    def _verdicts(self, say: Translator) -> list[str]:
        """The findings in words: on the thrust, on the thickness and on sliding."""
        lines = self.lines
        verdicts = []
        if not lines.fits and self.limits.strength and self._ring.is_crushed(self.named_loads.factors):
            verdicts.append(say("No thrust line fits in the ring: this load alone crushes masonry of this strength."))
        elif not lines.fits:
            verdicts.append(say("No thrust line fits in the ring."))
        elif not lines.greatest:
            verdicts.append(say("The thrust has no upper limit: a straight line fits in the ring."))

        if lines.thickness_share <= THINNEST:
            verdicts.append(say("The thickness factor has no upper limit: the axis is a thrust line."))
        elif math.isfinite(lines.thickness_share):
            factor = say.number(1 / lines.thickness_share)
            verdicts.append(say("The ring is {factor} times as thick as it must be.", factor=factor))

        if self.limits.friction and lines.fits:
            mu = say.short(self.limits.friction)
            if lines.stands_with_friction:
                verdicts.append(say("With a friction of {mu}, it stands without sliding.", mu=mu))
            else:
                verdicts.append(say("With a friction of {mu}, every line slides.", mu=mu))
        return verdicts

    def differences(self) -> dict[str, float]:
        lines = self.lines
        strength = self.limits.strength
        in_whole_ring = [line for line in (lines.least, lines.greatest) if line]
        differences = [limit_line_difference(line, self.case, strength) for line in in_whole_ring]
        if lines.thinnest:
            differences.append(limit_line_difference(lines.thinnest, self.case, strength, lines.thickness_share))
        return {"limits": max(differences)} if differences else {}

    def plates(self) -> Plates:
        return {"limits": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.limit_lines import limits_plate

        say = options.say
        remarks = [f"{say.case(self.case.name)}: " + " ".join(self._verdicts(say))]
        checked_numbers = say("the points at which the lines touch the ring")
        for plate, difference in self.differences().items():
            remarks.append(self.study.agreement_remark(options, plate, checked_numbers, difference))
        return limits_plate(options, self.bridge, self.lines, remarks)
