"""What the topics of the abutments and the piers share: the arrangements that are carried down to the ground."""

from collections.abc import Callable, Sequence

from msgspec import structs

from graphostatics.drawing.translator import Translator
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.substructure.bed_joints import LimitName
from graphostatics.methods.substructure.body_loads import Action
from graphostatics.methods.substructure.courses import Carried, Courses, OwnLoads
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.phrases import loads_of
from graphostatics.studies.substructure.bodies import LIMITS, BodyCase, in_words, worst_for

Actions = Callable[[Arrangement], Sequence[Action]]  # what the arches put on a body


class Substructure(Topic):
    def case(self, name: str, arrangement: Arrangement, courses: Courses, actions: Actions) -> BodyCase:
        line_of_resistance = courses.line_of_resistance(actions(arrangement), OwnLoads.of(arrangement.factors))
        study = self.study
        return BodyCase(
            name, in_words(name), lambda say: study.under(say, arrangement), line_of_resistance, arrangement
        )

    def standing(self, courses: Courses, actions: Actions) -> list[BodyCase]:
        """Those that the file names."""
        return [self.case(name, each, courses, actions) for name, each in self.study.standing.items()]

    def worst(self, courses: Courses, carried: Carried, actions: Actions) -> list[BodyCase]:
        """One for each limit."""
        cases = []
        for limit in courses.limits:
            arrangement = courses.governing(limit, self.study.situations, carried)
            case = self.case(worst_for(limit.name), arrangement, courses, actions)
            cases.append(structs.replace(case, name=self._name(limit.name, arrangement)))
        return cases

    def _name(self, limit: LimitName, arrangement: Arrangement) -> Callable[[Translator], str]:
        bridge = self.bridge

        def name(say: Translator) -> str:
            loads = loads_of(say, bridge, arrangement)
            return say("{loads}, for {limit}", loads=loads, limit=say(LIMITS[limit]))

        return name
