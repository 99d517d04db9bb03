"""The limit thrust lines under the standing load."""

import math
from functools import cached_property

import numpy as np
from msgspec import UNSET

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.funicular import parts_of
from graphostatics.geometry.plane import array
from graphostatics.methods.masonry.limit_lines import THINNEST, LimitLine, LimitLines, limit_lines
from graphostatics.methods.masonry.linear_program import JOINTS
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.masonry import HingePoint, LimitLineResult, LimitLineResults, LimitResults
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import DEAD, Case
from graphostatics.structures.masonry import Limits
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.study import Plates


def limit_difference(bridge: ArchBridge, limit: LimitLine, case: Case, share: float = 1.0) -> float:
    """By plain sums from its reaction, the line must pass its hinges, and stay within so much of the ring."""
    hinges = array([hinge.station for hinge in limit.hinges])
    stations = np.concatenate([hinges, bridge.ring.clear_of_corners(bridge.axis.divided(360, bridge.breaks))])
    axial, _, moments = AnalysedMember(bridge, case, parts_of(limit.line.reaction), JOINTS // 3).forces(stations)
    joints = bridge.ring.joints(stations)
    beyond = {
        "extrados": moments - share * joints.above * axial,
        "intrados": -moments - share * joints.below * axial,
        "axis": moments,
    }
    off_hinges = [abs(beyond[hinge.face][index]) for index, hinge in enumerate(limit.hinges)]
    outside = max(beyond["extrados"].max(), beyond["intrados"].max())
    lever = max(share * float(joints.thickness.min()) / 2, 0.02 * float(np.ptp(joints.points[:, 1])))
    return max(limit.difference, float(max(outside, *off_hinges, 0.0)) / (lever * (float(np.abs(axial).max()) or 1.0)))


class Limited(Topic):
    """What the topics of [limits] share."""

    @property
    def keys(self) -> Limits:
        return self.bridge.limits or Limits()

    def described(self, line: LimitLine) -> LimitLineResult:
        hinges = [
            HingePoint(x=float(hinge.point[0]), y=float(hinge.point[1]), face=hinge.face) for hinge in line.hinges
        ]
        slides = line.friction_needed > self.keys.friction if self.keys.friction else UNSET
        return LimitLineResult(
            H=line.thrust, friction_needed=line.friction_needed, sliding_x=line.sliding_x, slides=slides, hinges=hinges
        )


class LimitAnalysis(Limited):
    @cached_property
    def _case(self) -> Case:
        """Of a combination, all but the traffic."""
        name = self.keys.case
        if name in self.bridge.combinations:
            return self.bridge.combined(name, self.bridge.factors(name))
        return self.bridge.permanent_case if name == DEAD else self.bridge.cases[name]

    @cached_property
    def _lines(self) -> LimitLines:
        return limit_lines(self.bridge, self._case, self.keys.friction)

    def report(self, results: ArchResults, say: Translator) -> None:
        found = self._lines
        crown = float(self.bridge.ring.thickness(array(0.5)))
        lines = LimitLineResults(
            least=self.described(found.least) if found.least else UNSET,
            greatest=self.described(found.greatest) if found.greatest else UNSET,
            thinnest=self.described(found.thinnest) if found.thinnest else UNSET,
        )
        results.limits = LimitResults(
            fits=found.fits,
            H_min=found.least.thrust if found.least else None,
            H_max=found.greatest.thrust if found.greatest else None,
            thickness_factor=1 / found.share if found.share > THINNEST else None,
            least_thickness=crown * found.share if math.isfinite(found.share) else None,
            stands_with_friction=found.stands_with_friction if self.keys.friction else UNSET,
            verdicts=self._verdicts(say),
            lines=lines,
        )

    def _verdicts(self, say: Translator) -> list[str]:
        found, friction, verdicts = self._lines, self.keys.friction, []
        if not found.fits:
            verdicts.append(say("No thrust line fits in the ring."))
        elif not found.greatest:
            verdicts.append(say("The thrust has no upper limit: a straight line fits in the ring."))
        if found.share <= THINNEST:
            verdicts.append(say("The thickness factor has no upper limit: the axis is a thrust line."))
        elif math.isfinite(found.share):
            verdicts.append(
                say("The ring is {factor} times as thick as it must be.", factor=say.number(1 / found.share))
            )
        if friction and found.fits:
            verdicts.append(
                say("With a friction of {mu}, it stands without sliding.", mu=say.short(friction))
                if found.stands_with_friction
                else say("With a friction of {mu}, every line slides.", mu=say.short(friction))
            )
        return verdicts

    def differences(self) -> dict[str, float]:
        found = self._lines
        lines = [(found.least, 1.0), (found.greatest, 1.0), (found.thinnest, found.share)]
        differences = [limit_difference(self.bridge, line, self._case, share) for line, share in lines if line]
        return {"limits": max(differences)} if differences else {}

    def plates(self) -> Plates:
        return {"limits": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.limit_lines import limits_plate

        say = options.say
        numbers = say("the points at which the lines touch the ring")
        remarks = [f"{say.case(self._case.name)}: " + " ".join(self._verdicts(say))]
        remarks += [self.study.agreement(options, plate, numbers, each) for plate, each in self.differences().items()]
        return limits_plate(options, self.bridge, self._lines, remarks)
