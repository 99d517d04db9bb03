"""The study of an arch, one topic a module."""

from collections.abc import Callable, Mapping
from functools import cached_property
from importlib import import_module

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.words import Words
from graphostatics.figures.desk import Desk
from graphostatics.files.results import Results
from graphostatics.kinds.arch.base import ArchBase, Topic
from graphostatics.kinds.arch.omissions import not_asked_for
from graphostatics.kinds.arch.thrust import Thrust
from graphostatics.kinds.study import Plates
from graphostatics.kinds.verdict import Check, Omission
from graphostatics.structures.arch_bridge import ArchBridge
from graphostatics.structures.loads import RESTRAINTS
from graphostatics.structures.quantities import Dimension

# Each topic's module and class, and when it applies. It is imported only then.
TOPICS: dict[str, Callable[[ArchBridge], object]] = {
    "measurements.Measurements": lambda _: True,
    "thrust.Thrust": lambda _: True,
    "influence.InfluenceLines": lambda _: True,
    "traffic.Envelopes": lambda bridge: bridge.traffic,
    "restraint.Restraint": lambda bridge: bridge.modulus and any(c.has(RESTRAINTS) for c in bridge.cases.values()),
    "stresses.EdgeStresses": lambda bridge: bridge.case_names or bridge.traffic,
    "tie.TieForce": lambda bridge: bridge.arch.tie,
    "deflection.Deflections": lambda bridge: bridge.modulus and bridge.case_names,
    "form.BestForm": lambda bridge: bridge.arch.shape == "thrust-line",
    "limits.LimitAnalysis": lambda bridge: bridge.limits,
    "collapse.CollapseUnderTraffic": lambda bridge: bridge.limits,
    "abutments.Abutments": lambda bridge: bridge.abutment,
    "viaduct.Arcade": lambda bridge: bridge.viaduct,
    "centring.CentringPressure": lambda bridge: bridge.centring,
}


def _topic(name: str) -> type[Topic]:
    module, _, topic = name.partition(".")
    found: type[Topic] = getattr(import_module(f"{__name__}.{module}"), topic)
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

    def notes(self, say: Words) -> list[str]:
        return [note for topic in self.topics for note in topic.notes(say)]

    def full_size(self, desk: Desk) -> Figure:
        from graphostatics.figures.full_size import full_size_arch

        lines = [self.line(case) for case in Thrust(self).drawn_cases(desk)[:10]]
        return full_size_arch(desk, self.structure, [line for line in lines if line.has_thrust])

    def doubts(self) -> list[str]:
        return [*super().doubts(), *(doubt for topic in self.topics for doubt in topic.doubts())]

    def differences(self) -> dict[str, float]:
        return {plate: each for topic in self.topics for plate, each in topic.differences().items()}

    def checks(self, say: Words) -> list[Check]:
        return [check for topic in self.topics for check in topic.checks(say)]

    def omissions(self, say: Words) -> list[Omission]:
        return [*(each for topic in self.topics for each in topic.omissions(say)), *not_asked_for(say, self.structure)]
