"""What the topics of the abutments and the piers share: the arrangements that are carried down to the ground."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from msgspec import structs

from graphostatics.drawing.translator import Translator
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.substructure.courses import BodyAnalysis, BodyLoadFactors, SuperstructureLoads
from graphostatics.methods.substructure.forces import AppliedForce
from graphostatics.methods.substructure.joint_limits import LimitName
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.phrases import describe_loads
from graphostatics.studies.substructure.bodies import (
    LIMIT_NAMES,
    BodyCase,
    BodyLoads,
    Wording,
    case_wording,
    worst_case_key,
)

TopForces: TypeAlias = Callable[[Arrangement], Sequence[AppliedForce]]  # what the superstructure puts on a body


class SubstructureTopic(Topic):
    def body_case(self, name: str, arrangement: Arrangement, analysis: BodyAnalysis, top_forces: TopForces) -> BodyCase:
        study = self.study
        loads = BodyLoads(analysis, top_forces(arrangement), BodyLoadFactors.of(arrangement.factors))
        return BodyCase(
            key=name,
            name=case_wording(name),
            verdict_name=lambda say: study.describe_loads(say, arrangement),
            loads=loads,
            line_of_resistance=loads.line_of_resistance(),
            arrangement=arrangement,
        )

    def worst_cases(
        self, analysis: BodyAnalysis, superstructure: SuperstructureLoads, top_forces: TopForces
    ) -> list[BodyCase]:
        """One for each limit of the body."""
        cases = []
        for limit in analysis.limits:
            arrangement = analysis.governing_arrangement(limit, self.study.situations, superstructure)
            cases.append(self.worst_case(limit.name, arrangement, analysis, top_forces))
        return cases

    def worst_case(
        self, limit: LimitName, arrangement: Arrangement, analysis: BodyAnalysis, top_forces: TopForces
    ) -> BodyCase:
        case = self.body_case(worst_case_key(limit), arrangement, analysis, top_forces)
        return structs.replace(case, name=self._worst_case_name(limit, arrangement))

    def _worst_case_name(self, limit: LimitName, arrangement: Arrangement) -> Wording:
        """Its loads, and the limit for which they are the worst."""
        bridge = self.bridge

        def name(say: Translator) -> str:
            loads = describe_loads(say, bridge, arrangement)
            return say("{loads}, for {limit}", loads=loads, limit=say(LIMIT_NAMES[limit]))

        return name
