"""The topic of `limits.tilt`: the sideways acceleration that makes a mechanism, its checks and its plate."""

import math
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from graphostatics.crosschecks.masonry.tilt import turned_weights_of_pier, turned_weights_of_ring
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import merged
from graphostatics.locale import Message
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.masonry.collapse_state import CollapseState
from graphostatics.methods.masonry.tilt import RIGHTWARDS, TIE_TOLERANCE, Tilt, least_tilt
from graphostatics.progress import tracked
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.masonry import LimitResults, TiltResult
from graphostatics.structures.loads.situations import Factors
from graphostatics.structures.substructure.viaduct_loads import RowLoads
from graphostatics.studies import phrases
from graphostatics.studies.masonry.crosscheck import CHECKED_JOINTS, collapse_difference
from graphostatics.studies.masonry.limit_lines import hinge_points
from graphostatics.studies.masonry.standing_loads import SAME_VALUE, StandingLoadsTopic
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked, finite_or_none

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase
    from graphostatics.studies.working import Working

TILT = Message("tilt")
TILT_WITH_SLIDING = Message("tilt with sliding")


class CollapseByTilt(StandingLoadsTopic):
    def __init__(self, study: "ArchBase") -> None:
        super().__init__(study)
        self._tilts: dict[tuple[frozenset[tuple[str, float]], float | None], Tilt] = {}

    def _tilt_under(self, factors: Factors, friction: float | None = None) -> Tilt:
        key = (self.forces_among(factors), friction)
        if key not in self._tilts:
            self._tilts[key] = least_tilt(self.stonework_under(factors), friction)
        return self._tilts[key]

    @property
    def by_hinges(self) -> Tilt:
        return self._tilt_under(self.named_loads.factors)

    @property
    def _acceleration_with_friction(self) -> float:
        with_friction = self._tilt_under(self.named_loads.factors, self.limits.friction)
        return min(with_friction.acceleration, self.by_hinges.acceleration)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        tilt = self.by_hinges
        result = TiltResult(acceleration=finite_or_none(tilt.acceleration))
        if self.limits.friction:
            result.acceleration_with_friction = finite_or_none(self._acceleration_with_friction)
        if tilt.state:
            result.angle = tilt.angle
            result.direction = "right" if tilt.direction == RIGHTWARDS else "left"
            result.hinges = hinge_points(tilt.state.hinges)
        assert isinstance(results.limits, LimitResults)
        results.limits.tilt = result
        results.limits.verdicts += self._verdicts(say)

    def _verdicts(self, say: Translator) -> list[str]:
        """The findings in words."""
        tilt = self.by_hinges
        if tilt.acceleration == 0:
            return [self.reason_for_not_standing(say) + " " + say("It bears no sideways acceleration.")]
        if tilt.state:
            angle = say.number(tilt.angle, digits=3)
            verdicts = [
                say("A mechanism forms under {push}: a tilt of {angle}°.", push=push_text(say, tilt), angle=angle)
            ]
        else:
            verdicts = [say("The sideways acceleration has no upper limit: no mechanism forms.")]
        if self._acceleration_with_friction == 0:
            verdicts.append(say("A joint slides without any acceleration."))
        elif self._acceleration_with_friction < tilt.acceleration * (1 - SAME_VALUE):
            sliding = say.number(self._acceleration_with_friction, digits=3)
            verdicts.append(say("A joint slides first, at {share}~g or less.", share=sliding))
        if self.unresisted is not self.bridge:
            verdicts.append(say("The fill is shaken too, so its resistance is left out."))
        return verdicts

    def checks(self, say: Translator) -> list[Check]:
        required = self.limits.required_acceleration
        if required is None:
            return []
        checks = [self._check(say, TILT, required, friction=None)]
        if self.limits.friction:
            checks.append(self._check(say, TILT_WITH_SLIDING, required, self.limits.friction))
        return checks

    def _check(self, say: Translator, limit: Message, required: float, friction: float | None) -> Check:
        """Under the loads that bear the least acceleration."""
        choices = [Arrangement(situation.name, factors) for situation, factors in self.choices_of_forces()]
        tilts = [self._tilt_under(loads.factors, friction) for loads in tracked(choices, "Tilting the arch")]
        least = min(tilt.acceleration for tilt in tilts)
        worst = next(index for index, tilt in enumerate(tilts) if tilt.acceleration <= least * (1 + TIE_TOLERANCE))
        if least == 0:
            where = say("it does not stand at rest")
        elif least == math.inf:
            where = say("no mechanism forms")
        else:
            where = say("its limit is {push}", push=push_text(say, tilts[worst]))
        part = say("viaduct") if self.bridge.viaduct else say("ring")
        utilisation = required / least if least else math.inf
        working = partial(self._working, choices[worst], friction, utilisation)
        return Check(part, say(limit), utilisation, where, self.study.describe_loads(say, choices[worst]), working)

    def _working(
        self, loads: Arrangement, friction: float | None, utilisation: float, options: PlateOptions
    ) -> "Working":
        from graphostatics.studies.workings.collapse import tilt_working
        from graphostatics.studies.workings.scenes import as_drawn

        tilt = self._tilt_under(loads.factors, friction)
        drawn = self.stonework_under(as_drawn(loads.factors))
        return tilt_working(options, self.bridge, tilt, loads, drawn, friction, utilisation)

    def omissions(self, say: Translator) -> list[Omission]:
        if self.limits.required_acceleration is None:
            subject = say("the tilt, which is reported but held against nothing")
            return [Omission(subject, say("give limits.tilt as the share of g that must be borne"))]
        omissions = [
            cannot_be_checked(
                say, say("shaking across the span or up and down, and the abutments and the ground under tilt")
            )
        ]
        if any(case.has(("spread", "settlement")) for case in self.bridge.cases.values()):
            omissions.append(cannot_be_checked(say, say("tilt after the supports have moved")))
        if self.bridge.traffic:
            omissions.append(Omission(say("tilt with the traffic on the arch"), say("give it as a case of loads")))
        return omissions

    @cached_property
    def _difference(self) -> float | None:
        """From the analytical route, which bounds the acceleration on both sides. None without a mechanism."""
        tilt = self.by_hinges
        if tilt.state is None:
            return None
        return collapse_difference(tilt.state, _turned_weights(tilt.state) * tilt.direction, tilt.acceleration)

    def differences(self) -> dict[str, float]:
        return {} if self._difference is None else {"tilt": self._difference}

    def plates(self) -> Plates:
        return {"tilt": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.tilt import tilt_plate

        say = options.say
        loads = phrases.describe_loads(say, self.bridge, self.named_loads)
        remarks = [f"{loads}: " + " ".join(self._verdicts(say)), *self.check_remarks(say)]
        if self._difference is not None:
            remarks.append(self.study.agreement_remark(options, "tilt", say("the acceleration"), self._difference))
        return tilt_plate(options, self.unresisted, self.by_hinges, remarks)


def push_text(say: Translator, tilt: Tilt) -> str:
    """Such as "0.370 g to the right"."""
    share = say.number(tilt.acceleration, digits=3)
    if tilt.direction == RIGHTWARDS:
        return say("{share}~g to the right", share=share)
    return say("{share}~g to the left", share=share)


def _turned_weights(state: CollapseState) -> RowLoads:
    """Those of the analytical route."""
    stonework = state.stonework
    cases = []
    for line, standing in zip(state.rings, stonework.standing.cases, strict=True):
        bridge = line.ring.bridge
        stations = merged(line.ring.stations, bridge.axis.divided(CHECKED_JOINTS, bridge.breaks))
        cases.append(turned_weights_of_ring(bridge, standing, stations))
    on_piers = []
    for index, turns in enumerate(state.mechanism.piers):
        assert stonework.row is not None
        on_piers.append((index, turned_weights_of_pier(stonework.row, index, stonework.standing, turns.stations)))
    return RowLoads(cases, np.zeros(len(on_piers)), np.zeros(len(on_piers)), on_piers)
