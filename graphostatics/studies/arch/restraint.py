"""Temperature, shrinkage and moving supports."""

from functools import cached_property

from graphostatics.drawing.plate import Plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.loads.cases import RESTRAINTS, Case
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.study import Plates

MOST_DRAWN = 6


class Restraint(Topic):
    def plates(self) -> Plates:
        return {"restraint": self._plate}

    @cached_property
    def _cases(self) -> list[Case]:
        """Without their forces."""
        cases = [self.bridge.cases[name] for name in self.bridge.case_names]
        return [
            Case(case.name, [(load, factor) for load, factor in case.loads if not load.is_force])
            for case in cases
            if case.has(RESTRAINTS)
        ]

    @cached_property
    def _lines(self) -> list[ThrustLine]:
        return [self.study.line(case) for case in self._cases[:MOST_DRAWN]]

    def differences(self) -> dict[str, float]:
        return {"restraint": self.study.lines_difference(self._lines, self.bridge.drawn_stations)}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.restraint import restraint_plate

        numbers = options.say("the reactions and the moments")
        remarks = options.left_out([case.name for case in self._cases[MOST_DRAWN:]])
        remarks.append(self.study.agreement(options, "restraint", numbers, self.differences()["restraint"]))
        return restraint_plate(options, self.bridge, self.study.weights, self._lines, remarks)
