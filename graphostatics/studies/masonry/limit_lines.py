"""The topic of [limits]: the limit thrust lines under the standing load, and their plate."""

import math
from functools import cached_property

import numpy as np
from msgspec import UNSET

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.funicular import components_of
from graphostatics.geometry.plane import array
from graphostatics.methods.masonry.limit_lines import THINNEST, LimitLine, LimitLines, limit_lines
from graphostatics.methods.masonry.linear_program import JOINTS
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.masonry import HingePoint, LimitLineResult, LimitLineResults, LimitResults
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.masonry import Limits
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.study import Plates

CHECKED_JOINTS = 360  # at which the analytical route looks whether a line stays in the ring
CHECK_PANELS = JOINTS // 3  # into which it divides the loads
LEAST_LEVER = 0.02  # of the rise: an error in a very thin ring is measured against this instead


def limit_line_difference(bridge: ArchBridge, limit: LimitLine, case: Case, thickness_share: float = 1.0) -> float:
    """The line's error by the analytical route, as a share of the greatest N times half the least thickness.

    By plain sums from its reaction, the line must pass its hinges and stay within that share of the ring.
    """
    hinge_stations = array([hinge.station for hinge in limit.hinges])
    joint_stations = bridge.ring.clear_of_corners(bridge.axis.divided(CHECKED_JOINTS, bridge.breaks))
    stations = np.concatenate([hinge_stations, joint_stations])
    joints = bridge.ring.joints(stations)
    N, _, M = AnalysedMember(bridge, case, components_of(limit.line.reaction), CHECK_PANELS).forces(stations)

    # The moment about each face: zero where the line passes through it, and positive where it lies beyond.
    moment_about = {
        "extrados": M - thickness_share * joints.above * N,
        "intrados": -M - thickness_share * joints.below * N,
        "axis": M,
    }
    at_hinges = [abs(moment_about[hinge.face][index]) for index, hinge in enumerate(limit.hinges)]
    beyond_faces = max(moment_about["extrados"].max(), moment_about["intrados"].max())
    error = float(max(beyond_faces, *at_hinges, 0.0))

    half_thickness = thickness_share * float(joints.thickness.min()) / 2
    rise = float(np.ptp(joints.points[:, 1]))
    lever = max(half_thickness, LEAST_LEVER * rise)
    greatest_normal_force = float(np.abs(N).max()) or 1.0
    return max(limit.difference, error / (lever * greatest_normal_force))


class LimitsTopic(Topic):
    """What the topics of [limits] share."""

    @property
    def limits(self) -> Limits:
        """The file's table."""
        return self.bridge.limits or Limits()

    def line_result(self, line: LimitLine) -> LimitLineResult:
        friction = self.limits.friction
        hinges = []
        for hinge in line.hinges:
            x, y = hinge.point.tolist()
            hinges.append(HingePoint(x=x, y=y, face=hinge.face))
        return LimitLineResult(
            H=line.thrust,
            friction_needed=line.friction_needed,
            sliding_x=line.sliding_x,
            slides=line.friction_needed > friction if friction else UNSET,
            hinges=hinges,
        )


class LimitAnalysis(LimitsTopic):
    @cached_property
    def _case(self) -> Case:
        """The loads that `limits.case` names. Of a combination, all but the traffic."""
        name = self.limits.case
        if name in self.bridge.combinations:
            return self.bridge.combined(name, self.bridge.factors(name))
        return self.bridge.permanent_case if name == DEAD else self.bridge.cases[name]

    @cached_property
    def _lines(self) -> LimitLines:
        return limit_lines(self.bridge, self._case, self.limits.friction)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        lines = self._lines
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
        lines = self._lines
        verdicts = []
        if not lines.fits:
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
        lines = self._lines
        in_whole_ring = [line for line in (lines.least, lines.greatest) if line]
        differences = [limit_line_difference(self.bridge, line, self._case) for line in in_whole_ring]
        if lines.thinnest:
            differences.append(limit_line_difference(self.bridge, lines.thinnest, self._case, lines.thickness_share))
        return {"limits": max(differences)} if differences else {}

    def plates(self) -> Plates:
        return {"limits": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.limit_lines import limits_plate

        say = options.say
        remarks = [f"{say.case(self._case.name)}: " + " ".join(self._verdicts(say))]
        checked_numbers = say("the points at which the lines touch the ring")
        for plate, difference in self.differences().items():
            remarks.append(self.study.agreement_remark(options, plate, checked_numbers, difference))
        return limits_plate(options, self.bridge, self._lines, remarks)
