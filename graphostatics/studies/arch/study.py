"""The study of an arch, which joins what its topics give."""

from functools import cached_property
from typing import TypeVar

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.results.arch.arch import ArchResults
from graphostatics.structures.masonry import Limits
from graphostatics.structures.positions import Move
from graphostatics.structures.structure import replaced
from graphostatics.studies.arch.base import ArchBase
from graphostatics.studies.arch.cases import case_results
from graphostatics.studies.arch.influence_lines import influence_areas
from graphostatics.studies.arch.measurements import geometry_of
from graphostatics.studies.arch.omissions import general_omissions
from graphostatics.studies.arch.thrust_line import ThrustLines
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.arch.topics import topics_of
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission

T = TypeVar("T", bound=Topic)
MOST_FULL_SIZE_LINES = 10


class ArchStudy(ArchBase):
    @cached_property
    def topics(self) -> list[Topic]:
        return [topic_class(self) for topic_class in topics_of(self.input_structure)]

    def topic(self, topic_class: type[T]) -> T:
        """The study's own of that class; or a new one, if the file does not ask for it."""
        return next((topic for topic in self.topics if isinstance(topic, topic_class)), None) or topic_class(self)

    @property
    def as_masonry(self) -> "ArchStudy":
        """A study with [limits]: this one, or that of the same masonry with the empty table."""
        return self if self.structure.limits else self._with_empty_limits

    @cached_property
    def _with_empty_limits(self) -> "ArchStudy":
        if not self.structure.is_masonry:
            cause = "this ring takes tension, and limit analysis is for masonry"
            raise InputError(cause, "Add [limits] to take its joints as those of masonry.")
        return ArchStudy(replaced(self.input_structure, limits=Limits()))

    def results(self, say: Translator) -> ArchResults:
        results = ArchResults(
            cases=case_results(self),
            elastic_centre=self.elastic_centre(),
            geometry=geometry_of(self),
            influence=influence_areas(self),
        )
        for topic in self.topics:
            topic.add_results(results, say)
        datum = self.structure.datum
        return Move(datum.x, datum.y).of(results) if any(datum) else results

    def plates(self) -> Plates:
        plates: Plates = {}
        for topic in self.topics:
            plates |= topic.plates()
        return plates

    def differences(self) -> dict[str, float]:
        differences: dict[str, float] = {}
        for topic in self.topics:
            differences |= topic.differences()
        return differences

    def checks(self, say: Translator) -> list[Check]:
        checks = []
        for topic in self.topics:
            checks += topic.checks(say)
        return checks

    @property
    def lacks_ring_check(self) -> bool:
        bridge = self.structure
        if not (bridge.hinges or (bridge.centring and bridge.centring.spacing)):
            return False
        return not (bridge.is_masonry or bridge.limits or self.uncracked_limits.allowable_stresses())

    def omissions(self, say: Translator) -> list[Omission]:
        omissions = []
        for topic in self.topics:
            omissions += topic.omissions(say)
        return omissions + general_omissions(say, self.structure)

    def notes(self, say: Translator) -> list[str]:
        notes = []
        for topic in self.topics:
            notes += topic.notes(say)
        return notes

    def result_notes(self, say: Translator) -> list[str]:
        return [note for topic in self.topics for note in topic.result_notes(say)]

    def warnings(self, say: Translator) -> list[str]:
        warnings = super().warnings(say)
        for topic in self.topics:
            warnings += topic.warnings(say)
        return warnings

    def unchecked_overview(self, options: PlateOptions) -> Figure:
        figures = (topic.unchecked_overview(options) for topic in self.topics)
        return next((figure for figure in figures if figure), None) or super().unchecked_overview(options)

    def full_size(self, options: PlateOptions) -> Figure:
        from graphostatics.figures.arch.full_size import full_size_arch

        cases = ThrustLines(self).drawn_cases(options)
        lines = [self.thrust_line_under(case) for case in cases[:MOST_FULL_SIZE_LINES]]
        lines_with_thrust = [line for line in lines if line.has_thrust]
        return full_size_arch(options, self.structure, lines_with_thrust)

    def full_size_soffit(self, options: PlateOptions) -> Figure:
        from graphostatics.studies.skew import SkewBarrel

        return self.topic(SkewBarrel).full_size(options) if self.structure.skew else super().full_size_soffit(options)
