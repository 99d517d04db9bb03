"""The extreme moments under traffic at a row of sections."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.peaks import around_peaks
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, Position
from graphostatics.structures.loads.cases import TRAFFIC, Case, Load


class Envelope(Struct, frozen=True, eq=False, dict=True):
    """Column 0 is for the greatest value of each line, column 1 for the least."""

    moving_load: MovingLoad
    lines: Sequence[InfluenceLine]
    positions: Sequence[tuple[Position, Position]]

    def under(self, lines: Sequence[InfluenceLine]) -> Array:
        """Another effect at the same sections, with the traffic where it stands."""
        pairs = zip(lines, self.positions, strict=True)
        return array([[self.moving_load.effect(line, position) for position in both] for line, both in pairs]).reshape(
            -1, 2
        )

    @cached_property
    def values(self) -> Array:
        return self.under(self.lines)

    def line(self, index: int, column: int) -> InfluenceLine:
        return self.lines[index]

    def governing(self, column: int) -> int:
        values = np.abs(self.values[:, column])
        return int(np.argmax(values >= values.max() * (1 - 1e-6)))


def envelope(moving_load: MovingLoad, lines: Sequence[InfluenceLine]) -> Envelope:
    return Envelope(moving_load, lines, [moving_load.worst(line) for line in lines])


def with_peaks(places: Array, envelope_at: Callable[[Array], Envelope]) -> tuple[Array, Envelope]:
    """The envelope at these places, and at those between them where its greatest and its least value lie."""
    first = envelope_at(places)
    lines = list(first.lines)
    positions = list(first.positions)
    added = []
    for column, values in enumerate(np.abs(first.values).T):
        if not values.any():
            continue
        closer = around_peaks(places, values)
        found = envelope_at(closer)
        index = found.governing(column)
        if abs(found.values[index, column]) > values.max() * (1 + 1e-5):
            added.append(closer[index])
            lines.append(found.lines[index])
            positions.append(found.positions[index])
    places, order = np.unique(np.append(places, added), return_index=True)
    return places, Envelope(first.moving_load, [lines[i] for i in order], [positions[i] for i in order])


def as_case(moving_load: MovingLoad, position: Position, span: float, start: float = 0.0) -> Case:
    """The traffic as standing loads, so that it can be checked or drawn like any case."""
    loads = [Load(case=TRAFFIC, start=a, end=b, down=position.uniform) for a, b in position.stretches.tolist() if b > a]
    slack = 1e-12 * (span - start)
    for x, size in zip(position.axles.tolist(), position.loads.tolist(), strict=True):
        half = float(np.interp(x, *moving_load.dispersal)) if moving_load.dispersal else 0.0
        if not half and start - slack <= x <= span + slack:
            loads.append(Load(case=TRAFFIC, x=min(max(x, start), span), down=size))
        elif half and max(x - half, start) < min(x + half, span):
            loads.append(
                Load(case=TRAFFIC, start=max(x - half, start), end=min(x + half, span), down=size / (2 * half))
            )
    return Case("", [(load, 1.0) for load in loads])


def traffic_of(arrangement: Arrangement, moving_load: MovingLoad | None, end: float, start: float = 0.0) -> Case:
    """As standing loads, with its factor."""
    if moving_load is None or arrangement.position is None:
        return Case("", [])
    return as_case(moving_load, arrangement.position, end, start) * arrangement.factors[TRAFFIC]
