"""The study of an arch, one topic a module."""

from collections.abc import Callable, Mapping
from functools import cached_property
from importlib import import_module

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.files.results import Results
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import RESTRAINTS
from graphostatics.structures.quantities import Dimension
from graphostatics.studies.arch.base import ArchBase, Topic
from graphostatics.studies.arch.omissions import not_asked_for
from graphostatics.studies.arch.thrust_line import Thrust
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission

# Each topic's module and class, and when it applies. It is imported only then.
TOPICS: dict[str, Callable[[ArchBridge], object]] = {
    "arch.measurements.Measurements": lambda _: True,
    "arch.thrust_line.Thrust": lambda _: True,
    "arch.influence_lines.InfluenceLines": lambda _: True,
    "arch.envelope.Envelopes": lambda bridge: bridge.traffic,
    "arch.restraint.Restraint": lambda bridge: bridge.modulus and any(c.has(RESTRAINTS) for c in bridge.cases.values()),
    "arch.stresses.EdgeStresses": lambda bridge: bridge.case_names or bridge.traffic,
    "arch.tie.TieForce": lambda bridge: bridge.arch.tie,
    "arch.deflection.Deflections": lambda bridge: bridge.modulus and bridge.case_names,
    "arch.best_form.BestForm": lambda bridge: bridge.arch.shape == "thrust-line",
    "masonry.limit_lines.LimitAnalysis": lambda bridge: bridge.limits,
    "masonry.collapse.CollapseUnderTraffic": lambda bridge: bridge.limits,
    "substructure.abutments.Abutments": lambda bridge: bridge.abutment,
    "substructure.viaduct.Arcade": lambda bridge: bridge.viaduct,
    "masonry.centring.CentringPressure": lambda bridge: bridge.centring,
}


def _topic(name: str) -> type[Topic]:
    module, _, topic = name.rpartition(".")
    found: type[Topic] = getattr(import_module(f"graphostatics.studies.{module}"), topic)
    return found


class ArchStudy(ArchBase):
    @classmethod
    def all_dimensions(cls) -> Mapping[str, Dimension]:
        return {**cls.dimensions, **{key: each for name in TOPICS for key, each in _topic(name).dimensions.items()}}

    @cached_property
    def topics(self) -> list[Topic]:
        return [_topic(name)(self) for name, applies in TOPICS.items() if applies(self.given)]

    def results(self) -> Results:
        results = super().results()
        for topic in self.topics:
            topic.report(results)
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
