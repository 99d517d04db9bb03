"""The study of an arch, one topic a module."""

from functools import cached_property

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.results.arch.arch import ArchResults
from graphostatics.studies.arch.base import ArchBase, Topic
from graphostatics.studies.arch.cases import case_results
from graphostatics.studies.arch.influence_lines import influence_areas
from graphostatics.studies.arch.measurements import geometry_of
from graphostatics.studies.arch.omissions import not_asked_for
from graphostatics.studies.arch.thrust_line import Thrust
from graphostatics.studies.arch.topics import topics_of
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission


class ArchStudy(ArchBase):
    @cached_property
    def topics(self) -> list[Topic]:
        return [topic(self) for topic in topics_of(self.given)]

    def results(self, say: Translator) -> ArchResults:
        results = ArchResults(
            cases=case_results(self),
            elastic_centre=self.elastic_centre(),
            geometry=geometry_of(self),
            influence=influence_areas(self),
        )
        for topic in self.topics:
            topic.report(results, say)
        return results

    def plates(self) -> Plates:
        return {name: draw for topic in self.topics for name, draw in topic.plates().items()}

    def notes(self, say: Translator) -> list[str]:
        return [note for topic in self.topics for note in topic.notes(say)]

    def full_size(self, options: PlateOptions) -> Figure:
        from graphostatics.figures.arch.full_size import full_size_arch

        lines = [self.line(case) for case in Thrust(self).drawn_cases(options)[:10]]
        return full_size_arch(options, self.structure, [line for line in lines if line.has_thrust])

    def warnings(self, say: Translator) -> list[str]:
        return [*super().warnings(say), *(warning for topic in self.topics for warning in topic.warnings(say))]

    def differences(self) -> dict[str, float]:
        return {plate: each for topic in self.topics for plate, each in topic.differences().items()}

    def checks(self, say: Translator) -> list[Check]:
        return [check for topic in self.topics for check in topic.checks(say)]

    def omissions(self, say: Translator) -> list[Omission]:
        return [*(each for topic in self.topics for each in topic.omissions(say)), *not_asked_for(say, self.structure)]
