"""The arches of a bridge as they stand in it, with what each load does to them."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Protocol

from msgspec import Struct

from graphostatics.methods.arrangement import Arrangement
from graphostatics.methods.elastic_weights import ElasticWeights
from graphostatics.methods.envelope import traffic_of
from graphostatics.methods.influence import Influence, reaction_lines, road_of
from graphostatics.methods.thrust_line import ThrustLine, thrust_line
from graphostatics.methods.traffic import Road
from graphostatics.structures.arch_bridge import ArchBridge
from graphostatics.structures.loads import Case


class Span(Struct, frozen=True, eq=False):
    weights: ElasticWeights
    lines: Mapping[str, ThrustLine]  # of each case on its own, and of each combination
    influence: Influence
    road: Road | None
    whole: Sequence[str]  # the cases that act on their own

    @property
    def bridge(self) -> ArchBridge:
        return self.influence.bridge


class Spans(Protocol):
    """One arch on firm springings, or a row of them."""

    @property
    def spans(self) -> Sequence[Span]: ...

    def lines_under(self, arrangement: Arrangement) -> Sequence[ThrustLine]:
        """The thrust line of each arch."""


class SingleArch:
    def __init__(self, bridge: ArchBridge, weights: ElasticWeights, lines: Mapping[str, ThrustLine]) -> None:
        self.bridge = bridge
        self._weights = weights
        self._lines = lines

    @cached_property
    def spans(self) -> list[Span]:
        influence = Influence(self.bridge, reaction_lines(self._weights))
        return [Span(self._weights, self._lines, influence, road_of(self.bridge), self.bridge.whole_cases)]

    def case_under(self, arrangement: Arrangement) -> Case:
        standing = self.bridge.combined("", arrangement.factors)
        return standing + traffic_of(arrangement, self.spans[0].road, self.bridge.span)

    def lines_under(self, arrangement: Arrangement) -> list[ThrustLine]:
        return [thrust_line(self._weights, self.case_under(arrangement))]
