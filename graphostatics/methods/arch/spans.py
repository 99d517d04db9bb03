"""The arches of a bridge as they stand in it, with what each load does to them."""

from collections.abc import Mapping, Sequence
from typing import Protocol

from msgspec import Struct

from graphostatics.methods.arch.envelope import traffic_of
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.influence import Influence
from graphostatics.methods.member.thrust_line import ThrustLine, thrust_line
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case


class Span(Struct, frozen=True, eq=False):
    weights: ElasticWeights
    lines: Mapping[str, ThrustLine]  # of each case on its own, and of each combination
    influence: Influence
    moving_load: MovingLoad | None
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


class SingleArch(Struct, frozen=True, eq=False):
    span: Span

    @property
    def spans(self) -> list[Span]:
        return [self.span]

    def case_under(self, arrangement: Arrangement) -> Case:
        bridge = self.span.bridge
        return bridge.combined("", arrangement.factors) + traffic_of(arrangement, self.span.moving_load, bridge.span)

    def lines_under(self, arrangement: Arrangement) -> list[ThrustLine]:
        return [thrust_line(self.span.weights, self.case_under(arrangement))]
