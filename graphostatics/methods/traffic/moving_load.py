"""The worst position of traffic on an influence line, by the method of influence lines (Melan, § 3).

The line is straight between its corners. So the effect of a train is straight too, until an axle passes a corner, and
it is worst with some axle on some corner.

1. Move the train over the line in both directions, and note its effect whenever an axle stands on a corner.
2. If the uniform load must keep clear of the train, take off what it loses there.
3. Stop the train where that is worst, and lay the uniform load on the stretches that have the effect's sign.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask, running_sum
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH, InfluenceLine
from graphostatics.structures.structure import Units
from graphostatics.structures.traffic import Traffic, Train

ON_END = 1e-10  # of the length: an axle that only rounding has put off an end stands on it
TIE_TOLERANCE = 1e-7  # of two positions that are equally bad, as on a symmetric arch, the first always wins


class Position(Struct, frozen=True, eq=False):
    """Where the traffic stands."""

    axles: Array  # the x of each; none where the train is best kept off
    loads: Array  # of each axle
    stretches: Array  # from and to which x the uniform load lies, as (n, 2)
    uniform: float  # its intensity


class _Passage(Struct, frozen=True, eq=False):
    """A train's way over a line in one direction: a row for each time that an axle stands on a corner."""

    offsets: Array  # of each axle from the first, to the right
    x: Array  # of the first axle
    effects: Array
    corner_x: Array
    axle_on_corner: Indices

    def axles(self, row: int) -> Array:
        """The x of each, with the one axle exactly on its corner, which matters at a jump."""
        return self.corner_x[row] + (self.offsets - self.offsets[self.axle_on_corner[row]])


class MovingLoad(Struct, frozen=True, eq=False):
    """A train, and how its axles spread on their way down through the fill."""

    train: Train
    dispersal: tuple[Array, Array] | None = None  # some x, and how far an axle spreads to either side at each

    def line_for_axles(self, line: InfluenceLine) -> InfluenceLine:
        """The line whose ordinate gives an axle's effect, with its spreading."""
        return line.dispersed(*self.dispersal) if self.dispersal else line

    def effect(self, line: InfluenceLine, position: Position) -> float:
        """The axles times their ordinates, plus the uniform load times its area."""
        total = 0.0
        if len(position.axles):
            ordinates = self.line_for_axles(line)(position.axles)
            total += float(position.loads @ ordinates)
        if len(position.stretches):
            area_to_starts, area_to_ends = line.area_to(position.stretches).T
            total += position.uniform * (area_to_ends - area_to_starts).sum()
        return float(total)

    def worst_positions(self, line: InfluenceLine) -> tuple[Position, Position]:
        """The positions for the greatest and for the least effect."""
        axle_line = self.line_for_axles(line)
        if self.train.separable:  # an axle that relieves is left off, so it counts as nothing
            for_greatest = self._passages(axle_line.adverse(sign=1))
            for_least = self._passages(axle_line.adverse(sign=-1))
        else:
            for_greatest = self._passages(axle_line)
            for_least = for_greatest
        greatest = self._worst_position(line, axle_line, for_greatest, sign=1)
        least = self._worst_position(line, axle_line, for_least, sign=-1)
        return greatest, least

    def position(self, axles: Array, stretches: Array, is_adverse: Mask) -> Position:
        """The traffic with its axles at these x, and its uniform load on as much of the stretches as the train leaves.

        A separable train keeps only those axles that are adverse.
        """
        train = self.train
        if not train.uniform:
            stretches = np.empty((0, 2))
        if len(axles) and train.clear is not None:
            left_of_train = np.minimum(stretches, axles.min() - train.clear)
            right_of_train = np.maximum(stretches, axles.max() + train.clear)
            stretches = np.vstack([left_of_train, right_of_train])
            starts, ends = stretches.T
            stretches = stretches[ends > starts]
        loads = train.axles[: len(axles)]  # none if the train is kept off
        if train.separable:
            return Position(axles[is_adverse], loads[is_adverse], stretches, train.uniform)
        return Position(axles, loads, stretches, train.uniform)

    def _passages(self, axle_line: InfluenceLine) -> list[_Passage]:
        """One for each direction in which the train must be run."""
        train = self.train
        if not len(train.axles):
            return []
        loads = train.axles
        offsets = train.offsets
        if train.clear is not None:
            # The ends of the uniform load make kinks too, as they pass a jump. Two axles without load mark them.
            loads = np.append(loads, [0.0, 0.0])
            offsets = np.append(offsets, [offsets[0] - train.clear, offsets[-1] + train.clear])
        return [_passage(axle_line, loads, direction * offsets) for direction in train.directions]

    def _worst_position(
        self, line: InfluenceLine, axle_line: InfluenceLine, passages: list[_Passage], sign: int
    ) -> Position:
        """That in which `sign` times the effect is greatest. A train that adds nothing to it is kept off."""
        train = self.train
        greatest_gain = 0.0
        axles = np.empty(0)
        for passage in passages:
            gains = sign * passage.effects
            if train.clear is not None:
                gains = gains - sign * train.uniform * _area_kept_clear(line.adverse(sign), passage)
            noise = TIE_TOLERANCE * np.abs(passage.effects).max()
            row = int(np.argmax(gains >= gains.max() - noise))
            if gains[row] > greatest_gain + noise:
                greatest_gain = gains[row]
                real_axles = passage.axles(row)[: len(train.axles)]
                axles = _snapped_to_ends(real_axles, axle_line)
        stretches = line.stretches(sign) if train.uniform else np.empty((0, 2))
        return self.position(axles, stretches, is_adverse=sign * axle_line(axles) > 0)


def moving_load_of(
    traffic: Traffic | None, units: Units, dispersal: tuple[Array, Array] | None = None
) -> MovingLoad | None:
    """That of a file's [traffic], if it has one."""
    return MovingLoad(traffic.train(units), dispersal) if traffic else None


def _passage(line: InfluenceLine, loads: Array, offsets: Array) -> _Passage:
    """The effect, plotted against the train's place, is a polygon.

    Whenever an axle passes a corner of the line, the polygon's slope changes by that axle's load times the change in
    the line's slope. Summing these changes gives the slopes, and summing the slopes gives the effects.
    """
    # The line, with a steep ramp down to zero at either end.
    ramp = JUMP_WIDTH * (line.x[-1] - line.x[0])
    corner_x = np.concatenate([[line.x[0] - ramp], line.x, [line.x[-1] + ramp]])
    corner_y = np.concatenate([[0.0], line.y, [0.0]])
    line_slopes = np.concatenate([[0.0], np.diff(corner_y) / np.diff(corner_x), [0.0]])
    kinks = np.diff(line_slopes)

    # Each axle on each corner, in the order in which the train gets there.
    train_x = (corner_x - offsets[:, None]).ravel()
    order = np.argsort(train_x, kind="stable")
    axle, corner = np.divmod(order, len(corner_x))
    train_x = train_x[order]

    slope_changes = np.outer(loads, kinks).ravel()[order]
    slopes = np.cumsum(slope_changes)[:-1]
    effects = running_sum(slopes * np.diff(train_x))
    return _Passage(offsets, train_x, effects, corner_x[corner], axle)


def _area_kept_clear(line: InfluenceLine, passage: _Passage) -> Array:
    """For each row of the passage, the line's area between the two ends of the uniform load."""
    area_to_start = np.interp(passage.x + passage.offsets.min(), line.x, line.running_areas)
    area_to_end = np.interp(passage.x + passage.offsets.max(), line.x, line.running_areas)
    return area_to_end - area_to_start


def _snapped_to_ends(axles: Array, line: InfluenceLine) -> Array:
    """With an axle that only rounding has put off the line moved onto its end."""
    on_line = axles.clip(line.x[0], line.x[-1])
    tolerance = ON_END * (line.x[-1] - line.x[0])
    return np.where(np.abs(axles - on_line) < tolerance, on_line, axles)
