"""The envelope of an effect under traffic: its greatest and its least value at a row of sections.

This is the method of influence lines. At each section, the traffic is placed on the section's line once for the
greatest value and once for the least. Each value is the sum of load times ordinate.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import overload

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.methods.traffic.search import worst_positions
from graphostatics.progress import tracked
from graphostatics.structures.loads.cases import TRAFFIC, Case
from graphostatics.structures.loads.load import Load

# The columns of an envelope.
GREATEST = 0
LEAST = 1
SIGNS = {GREATEST: 1, LEAST: -1}


class LinesOnDemand(Sequence[InfluenceLine]):
    """Lines that are constructed anew whenever they are asked for, since many long ones would fill the memory."""

    def __init__(self, constructions: Sequence[Callable[[], InfluenceLine]]) -> None:
        self._constructions = constructions

    def __len__(self) -> int:
        return len(self._constructions)

    @overload
    def __getitem__(self, index: int) -> InfluenceLine: ...
    @overload
    def __getitem__(self, index: slice) -> "LinesOnDemand": ...
    def __getitem__(self, index: int | slice) -> "InfluenceLine | LinesOnDemand":
        if isinstance(index, slice):
            return LinesOnDemand(self._constructions[index])
        return self._constructions[index]()


class Envelope(Struct, frozen=True, eq=False, dict=True):
    """For each section, its influence line and the positions of the traffic for the GREATEST and the LEAST value."""

    moving_load: MovingLoad
    lines: Sequence[InfluenceLine]
    positions: Sequence[tuple[Position, Position]]

    def under(self, lines: Sequence[InfluenceLine]) -> Array:
        """The values of any effect that go with the extremes, given its influence lines at the same sections."""
        rows = []
        for line, positions in zip(lines, self.positions, strict=True):
            rows.append([self.moving_load.effect(line, position) for position in positions])
        return array(rows).reshape(-1, 2)

    @cached_property
    def values(self) -> Array:
        """A row for each section, with the columns GREATEST and LEAST."""
        return self.under(self.lines)

    def line(self, index: int, column: int) -> InfluenceLine:
        """The influence line behind one value. Only in a non-linear structure does it depend on the column."""
        return self.lines[index]

    def governing(self, column: int) -> int:
        """The index of the section with the greatest of the GREATEST values, or the least of the LEAST."""
        by_index = EffectCurve(np.arange(len(self.values), dtype=float), self.values[:, column])
        return int(by_index.extreme(SIGNS[column]).place)


def envelope(moving_load: MovingLoad, lines: Sequence[InfluenceLine]) -> Envelope:
    positions = [worst_positions(moving_load, line) for line in tracked(lines, "Placing the traffic")]
    return Envelope(moving_load, lines, positions)


def traffic_as_case(moving_load: MovingLoad, position: Position, span: float, start: float = 0.0) -> Case:
    """The traffic in one position as a load case, which can be checked or drawn like any other.

    The structure reaches from x = `start` to x = `span`. What stands beyond that is left out.
    """
    loads = []
    for left, right in position.stretches.tolist():
        if right > left:
            loads.append(Load(case=TRAFFIC, start=left, end=right, down=position.uniform))
    for left, right, intensity in position.patches.tolist():
        if min(right, span) > max(left, start):
            loads.append(Load(case=TRAFFIC, start=max(left, start), end=min(right, span), down=intensity))
    for x, weight in zip(position.axles.tolist(), position.loads.tolist(), strict=True):
        axle = _axle_load(moving_load, x, weight, start, span)
        if axle is not None:
            loads.append(axle)
    return Case("", [(load, 1.0) for load in loads])


def _axle_load(moving_load: MovingLoad, x: float, weight: float, start: float, end: float) -> Load | None:
    """A point load, or a spread load if the fill disperses the axle. None if it is off the structure."""
    half_length = float(np.interp(x, *moving_load.dispersal)) if moving_load.dispersal else 0.0
    if half_length:
        left = max(x - half_length, start)
        right = min(x + half_length, end)
        if left < right:
            return Load(case=TRAFFIC, start=left, end=right, down=weight / (2 * half_length))
        return None

    rounding = 1e-12 * (end - start)
    if start - rounding <= x <= end + rounding:
        return Load(case=TRAFFIC, x=min(max(x, start), end), down=weight)
    return None


def factored_traffic_case(
    arrangement: Arrangement, moving_load: MovingLoad | None, end: float, start: float = 0.0
) -> Case:
    """The traffic of an arrangement, times its factor, as a load case. The case is empty if there is no traffic."""
    if moving_load is None or arrangement.position is None:
        return Case("", [])
    return traffic_as_case(moving_load, arrangement.position, end, start) * arrangement.factors[TRAFFIC]
