"""The topic of the restraints: temperature, shrinkage and moving supports."""

from functools import cached_property

from graphostatics.drawing.plate import Plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import RESTRAINTS
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.study import Plates

MOST_DRAWN = 6  # cases


class Restraint(Topic):
    """The plate `restraint`."""

    def plates(self) -> Plates:
        return {"restraint": self._plate}

    def differences(self) -> dict[str, float]:
        return {"restraint": self._difference}

    @cached_property
    def _cases(self) -> list[Case]:
        """The cases that have a restraint, without any forces that they have too."""
        cases = []
        for name in self.bridge.case_names:
            case = self.bridge.cases[name]
            if case.has(RESTRAINTS):
                restraints = [(load, factor) for load, factor in case.loads if not load.is_force]
                cases.append(Case(case.name, restraints))
        return cases

    @cached_property
    def _drawn_lines(self) -> list[ThrustLine]:
        return [self.study.thrust_line_under(case) for case in self._cases[:MOST_DRAWN]]

    @cached_property
    def _difference(self) -> float:
        return self.study.lines_difference(self._drawn_lines, self.bridge.drawn_stations)

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.restraint import restraint_plate

        numbers = options.say("the reactions and the moments")
        remarks = options.undrawn_cases_remark([case.name for case in self._cases[MOST_DRAWN:]])
        remarks.append(self.study.agreement_remark(options, "restraint", numbers, self._difference))
        lines = self._drawn_lines
        if any(line.case.name in self.bridge.arch.hinged_cases for line in lines):
            from graphostatics.methods.stages.lines import on_its_hinges

            lines = [on_its_hinges(line) for line in lines]
            remarks.insert(0, options.say("On its temporary hinges, the arch follows a restraint without any force."))
        return restraint_plate(options, self.bridge, self.study.weights, lines, remarks)
