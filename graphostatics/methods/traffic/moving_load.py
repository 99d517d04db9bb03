"""The worst position of traffic on an influence line, by the method of influence lines (Melan, § 3).

The line is straight between its corners. So the effect of a train is straight too, until an axle passes a corner, and
it is worst with some axle on some corner.

1. Move the train over the line in both directions, and note its effect whenever an axle stands on a corner.
2. If the uniform load must keep clear of the train, take off what it loses there.
3. Stop the train where that is worst, and lay the uniform load on the stretches that have the effect's sign.

Spacings that may vary, and spread loads that travel with the train, have searches of their own. Of several trains, each
is placed alone, and the worst is kept. Traffic that is kept to a stretch is placed on that part of the line alone.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

import numpy as np
from msgspec import Struct, structs

from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.passage import Passage, area_kept_clear, loads_and_offsets, passage_over
from graphostatics.methods.traffic.position import (
    TIE_TOLERANCE,
    Position,
    effect_of,
    position_on,
    standing_position,
    worst_of,
)
from graphostatics.methods.traffic.spread_loads import evenly_spread, worst_positions_with_patches
from graphostatics.structures.structure import Units, replaced
from graphostatics.structures.traffic import ENDLESS, Traffic
from graphostatics.structures.train import OpenStretch, Train

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge
    from graphostatics.structures.substructure.viaduct import RowLayout


REMEMBERED_LINES = 256
MOST_STOPPED_AXLES = 24  # whose places count among the peaks, with a train at an end of its stretch
LEAST_CONTACT = 1e-3  # metres: an axle that bears on less is a point load


class MovingLoad(Struct, frozen=True, eq=False, dict=True):
    """Trains that cross one at a time, and how their axles spread on their way down through the fill."""

    trains: Sequence[Train]
    dispersal: tuple[Array, Array] | None = None  # some x, and how far an axle spreads to either side at each

    @cached_property
    def even_spread(self) -> float | None:
        """How far an axle spreads to either side, if that is the same everywhere."""
        if self.dispersal is None:
            return None
        _, half_lengths = self.dispersal
        return None if np.ptp(half_lengths) else float(half_lengths[0])

    @property
    def has_axles(self) -> bool:
        return any(len(train.axles) for train in self.trains)

    @property
    def heaviest_axle(self) -> float:
        return max(float(train.axles.max(initial=0)) for train in self.trains)

    @property
    def heaviest_intensity(self) -> float:
        """Of the uniform loads and the patches."""
        return max(float(train.patches[:, 2].max(initial=train.uniform)) for train in self.trains)

    @property
    def kept_to(self) -> OpenStretch | None:
        """The stretch that all the trains are kept to, if there is one."""
        return self.trains[0].kept_to

    @property
    def always_moves(self) -> bool:
        """Whether no train stands still, or is kept to a stretch. Then each may be anywhere, and runs both ways."""
        return self.kept_to is None and all(train.at is None for train in self.trains)

    @property
    def standing_axles(self) -> Array:
        """The x of the axles that stand still, or that an end of the stretch stops. Every spacing is at its least."""
        standing = [train.at + train.offsets for train in self.trains if train.at is not None]
        x = np.concatenate([np.empty(0), *standing])
        if self.kept_to is None:
            return x
        x = np.append(self._stopped_axles(self.kept_to), x)
        return x[self.kept_to.holds(x)]

    def _stopped_axles(self, stretch: OpenStretch) -> Array:
        """Its ends, and the nearest x that a train's other axles have while one stands on an end."""
        leading = [train.offsets[:MOST_STOPPED_AXLES] for train in self.trains if train.at is None]
        distances = merged([0.0], *(np.abs(offsets[:, None] - offsets).ravel() for offsets in leading))
        x = np.column_stack([stretch.start + distances, stretch.end - distances]).ravel()
        return x[np.isfinite(x)][:MOST_STOPPED_AXLES]

    def line_for_spread_loads(self, line: InfluenceLine) -> InfluenceLine:
        """The part of the line on which the traffic may stand."""
        return line.cut_to(*self.kept_to) if self.kept_to else line

    def line_for_axles(self, line: InfluenceLine) -> InfluenceLine:
        """The line whose ordinate gives an axle's effect, with its spreading, which may pass the stretch's ends."""
        if self.even_spread:
            line = evenly_spread(line, self.even_spread)
        elif self.dispersal:
            line = line.dispersed(*self.dispersal)
        return self.line_for_spread_loads(line)

    @cached_property
    def _remembered_axle_line(self) -> Callable[[InfluenceLine], InfluenceLine]:
        """A search asks for the effects of many positions on the same few lines."""
        dispersal = self.dispersal
        if dispersal is None:
            return lambda line: line
        return lru_cache(maxsize=REMEMBERED_LINES)(lambda line: line.dispersed(*dispersal))

    def effect(self, line: InfluenceLine, position: Position) -> float:
        """The axles times their ordinates, plus the spread loads times their areas."""
        if not len(position.axles):
            ordinates = np.empty(0)
        elif self.even_spread:
            ordinates = line.mean_ordinates(position.axles, self.even_spread)
        else:
            ordinates = self._remembered_axle_line(line)(position.axles)
        return effect_of(line, position, ordinates)

    def worst_positions(self, line: InfluenceLine) -> tuple[Position, Position]:
        """The positions for the greatest and for the least effect, of any of the trains."""
        axle_line = self.line_for_axles(line)
        line = self.line_for_spread_loads(line)
        pairs = [_worst_positions(train, line, axle_line) for train in self.trains if train.play is None]
        if len(pairs) < len(self.trains):
            from graphostatics.methods.traffic.free_spacings import worst_with_free_spacings

            others = [train for train in self.trains if train.play is not None]
            for_greatest = worst_with_free_spacings(others, line, axle_line, sign=1)
            for_least = worst_with_free_spacings(others, line, axle_line, sign=-1)
            pairs.append((for_greatest, for_least))
        greatest = worst_of([position for position, _ in pairs], line, axle_line, sign=1)
        least = worst_of([position for _, position in pairs], line, axle_line, sign=-1)
        return greatest, least


def moving_load_of(
    traffic: Traffic | None,
    units: Units,
    dispersal: tuple[Array, Array] | None = None,
    *,
    ends: tuple[float, float] = ENDLESS,
) -> MovingLoad | None:
    """That of a file's [traffic], if it has one, on a structure with these ends.

    Without a `dispersal`, each axle is spread over its contact length.
    """
    if traffic is None:
        return None
    if dispersal is None and traffic.contact * units.metres >= LEAST_CONTACT:
        dispersal = (array([0.0]), array([traffic.contact / 2]))
    return MovingLoad(traffic.trains(units, ends), dispersal)


def arch_moving_load(bridge: "ArchBridge", row: "RowLayout | None" = None) -> MovingLoad | None:
    """The strip's share of the traffic: on the arch alone, or on the whole `row` of its viaduct.

    In a viaduct each x of [traffic] counts along the row, and the arch alone stands for the loaded span.
    """
    traffic = bridge.traffic
    if traffic is None:
        return None
    if traffic.effective_width:
        from graphostatics.structures.arch.effective_width import shared_width

        traffic = replaced(traffic, factor=traffic.factor * shared_width(bridge, traffic.effective_width).share)
    length = row.length if row else bridge.span
    dispersal = row.dispersal if row else bridge.dispersal
    if row is None and bridge.viaduct and traffic.names_places:
        from graphostatics.structures.substructure.viaduct import RowLayout

        whole_row = RowLayout(bridge, bridge.viaduct)
        start = float(whole_row.arch_starts[bridge.viaduct.loaded_index])
        trains = [_shifted(train, -start) for train in traffic.trains(bridge.units, (0.0, whole_row.length))]
    else:
        trains = traffic.trains(bridge.units, (0.0, length))
    return MovingLoad([train.covering(length) for train in trains], dispersal)


def _shifted(train: Train, by: float) -> Train:
    """With its place and its stretch moved to the right."""
    at = None if train.at is None else train.at + by
    return structs.replace(train, at=at, kept_to=train.kept_to.shifted(by) if train.kept_to else None)


def _worst_positions(train: Train, line: InfluenceLine, axle_line: InfluenceLine) -> tuple[Position, Position]:
    """Of a rigid train."""
    if train.at is not None:
        return standing_position(train, line, axle_line, sign=1), standing_position(train, line, axle_line, sign=-1)
    if len(train.patches):
        return worst_positions_with_patches(train, line, axle_line)

    if train.separable:  # an axle that relieves is left off, so it counts as nothing
        for_greatest = _passages(train, axle_line.adverse(sign=1))
        for_least = _passages(train, axle_line.adverse(sign=-1))
    else:
        for_greatest = _passages(train, axle_line)
        for_least = for_greatest
    greatest = _worst_position(train, line, axle_line, for_greatest, sign=1)
    least = _worst_position(train, line, axle_line, for_least, sign=-1)
    return greatest, least


def _passages(train: Train, axle_line: InfluenceLine) -> list[Passage]:
    """One for each direction in which the train must be run."""
    if not len(train.axles):
        return []
    loads, offsets = loads_and_offsets(train)
    return [passage_over(axle_line, loads, direction * offsets) for direction in train.directions]


def _worst_position(
    train: Train, line: InfluenceLine, axle_line: InfluenceLine, passages: list[Passage], sign: int
) -> Position:
    """That in which `sign` times the effect is greatest. A train that adds nothing to it is kept off."""
    greatest_gain = 0.0
    axles = np.empty(0)
    for passage in passages:
        gains = sign * passage.effects
        if train.clear is not None:
            gains = gains - sign * train.uniform * area_kept_clear(line.adverse(sign), passage)
        noise = TIE_TOLERANCE * np.abs(passage.effects).max()
        row = int(np.argmax(gains >= gains.max() - noise))
        if gains[row] > greatest_gain + noise:
            greatest_gain = gains[row]
            axles = passage.axles(row)[: len(train.axles)]
    return position_on(train, line, axle_line, axles, sign)
