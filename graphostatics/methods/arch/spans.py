"""The arches of a bridge, each with its thrust lines and its influence lines.

This holds no construction of its own. It lets a check treat a single arch and the spans of a viaduct alike.
"""

from collections.abc import Mapping, Sequence
from typing import Protocol

from msgspec import Struct

from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.influence import Influence
from graphostatics.methods.member.thrust_line import ThrustLine, thrust_line
from graphostatics.methods.traffic.envelope import factored_traffic_case
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case


class Span(Struct, frozen=True, eq=False):
    """One arch as it stands in its bridge. In a viaduct, its lines include the yielding of the piers."""

    weights: ElasticWeights
    lines: Mapping[str, ThrustLine]  # of each case on its own, and of each combination
    influence: Influence
    moving_load: MovingLoad | None
    standalone_cases: Sequence[str]  # the names of the cases that can act with no other beside them

    @property
    def bridge(self) -> ArchBridge:
        return self.influence.bridge


class Spans(Protocol):
    """One arch on firm springings, or a row of arches on piers."""

    @property
    def spans(self) -> Sequence[Span]:
        """The arches from left to right."""

    def lines_under(self, arrangement: Arrangement) -> Sequence[ThrustLine]:
        """The thrust line of each arch under an arrangement of loads."""


class SingleArch(Struct, frozen=True, eq=False):
    """The `Spans` of a bridge with one arch."""

    span: Span

    @property
    def spans(self) -> list[Span]:
        return [self.span]

    def case_under(self, arrangement: Arrangement) -> Case:
        """All the loads of an arrangement, with their factors, as one load case."""
        bridge = self.span.bridge
        static_loads = bridge.combined("", arrangement.factors)
        traffic = factored_traffic_case(arrangement, self.span.moving_load, bridge.span)
        return static_loads + traffic

    def lines_under(self, arrangement: Arrangement) -> list[ThrustLine]:
        return [thrust_line(self.span.weights, self.case_under(arrangement))]
