"""The worst position of traffic on an influence line.

The line is straight between its corners. So the effect of a train is straight too, until an axle passes a corner, and
it is worst with some axle on some corner. All of those positions are tried, in both directions.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, Mask, running_sum
from graphostatics.methods.traffic.influence_line import JUMP, InfluenceLine
from graphostatics.structures.structure import Units
from graphostatics.structures.traffic import Traffic, Train

ON_END = 1e-10  # of the length: an axle that only rounding has put off an end stands on it
TIE = 1e-7  # of two positions that are equally bad, as on a symmetric arch, the first always wins


class Position(Struct, frozen=True, eq=False):
    axles: Array  # the x of each; none where the train is best kept off
    loads: Array
    stretches: Array  # (n, 2) under the uniform load
    uniform: float


class MovingLoad(Struct, frozen=True, eq=False):
    """A train, and how far its axles spread to either side on their way down: (x, half length)."""

    train: Train
    dispersal: tuple[Array, Array] | None = None

    def under_axle(self, line: InfluenceLine) -> InfluenceLine:
        return line.dispersed(*self.dispersal) if self.dispersal else line

    def effect(self, line: InfluenceLine, position: Position) -> float:
        total = 0.0
        if len(position.axles):
            total += float(position.loads @ self.under_axle(line)(position.axles))
        if len(position.stretches):
            starts, ends = line.area_to(position.stretches).T
            total += position.uniform * (ends - starts).sum()
        return float(total)

    def worst(self, line: InfluenceLine) -> tuple[Position, Position]:
        """For the greatest and for the least value."""
        under = self.under_axle(line)
        if self.train.separable:
            runs = {sign: self._runs(under.adverse(sign)) for sign in (1, -1)}
        else:
            runs = dict.fromkeys((1, -1), self._runs(under))
        return self._worst(line, under, runs[1], 1), self._worst(line, under, runs[-1], -1)

    def _runs(self, line: InfluenceLine) -> list["_Run"]:
        train = self.train
        if not len(train.axles):
            return []
        loads = train.axles
        offsets = train.offsets
        if train.clear is not None:  # the ends of the uniform load make kinks too, as they pass a jump
            loads = np.append(loads, [0.0, 0.0])
            offsets = np.append(offsets, [offsets[0] - train.clear, offsets[-1] + train.clear])
        return [_run(line, loads, way * offsets) for way in train.directions]

    def _worst(self, line: InfluenceLine, under: InfluenceLine, runs: list["_Run"], sign: int) -> Position:
        train = self.train
        best = 0.0
        axles = np.empty(0)
        for run in runs:
            values = sign * run.values
            if train.clear is not None:
                areas = line.adverse(sign).areas
                before, after = (
                    np.interp(run.x + end, line.x, areas) for end in (run.offsets.min(), run.offsets.max())
                )
                values = values - sign * train.uniform * (after - before)
            noise = TIE * np.abs(run.values).max()
            chosen = int(np.argmax(values >= values.max() - noise))
            if values[chosen] > best + noise:
                best = values[chosen]
                axles = _on_ends(run.axles(chosen)[: len(train.axles)], under)
        stretches = line.stretches(sign) if train.uniform else np.empty((0, 2))
        return self.position(axles, stretches, sign * under(axles) > 0)

    def position(self, axles: Array, stretches: Array, adverse: Mask) -> Position:
        """The uniform load keeps as clear as the train asks. A separable train keeps only its `adverse` axles."""
        train = self.train
        if not train.uniform:
            stretches = np.empty((0, 2))
        if len(axles) and train.clear is not None:
            before = np.minimum(stretches, axles.min() - train.clear)
            after = np.maximum(stretches, axles.max() + train.clear)
            stretches = np.vstack([before, after])
            stretches = stretches[stretches[:, 1] > stretches[:, 0]]
        loads = train.axles[: len(axles)]
        if train.separable:
            return Position(axles[adverse], loads[adverse], stretches, train.uniform)
        return Position(axles, loads, stretches, train.uniform)


def moving_load_of(
    traffic: Traffic | None, units: Units, dispersal: tuple[Array, Array] | None = None
) -> MovingLoad | None:
    return MovingLoad(traffic.train(units), dispersal) if traffic else None


def _on_ends(axles: Array, line: InfluenceLine) -> Array:
    on_line = axles.clip(line.x[0], line.x[-1])
    return np.where(np.abs(axles - on_line) < ON_END * (line.x[-1] - line.x[0]), on_line, axles)


class _Run(Struct, frozen=True, eq=False):
    """The train's effect each time that an axle stands on a corner of the line. Between these it is straight."""

    offsets: Array
    x: Array  # of the first axle
    values: Array
    corners: Array
    standing: Indices  # the axle that is on the corner

    def axles(self, index: int) -> Array:
        """With the one axle exactly on its corner, which matters at a jump."""
        return self.corners[index] + (self.offsets - self.offsets[self.standing[index]])


def _run(line: InfluenceLine, loads: Array, offsets: Array) -> _Run:
    ramp = JUMP * (line.x[-1] - line.x[0])
    x = np.concatenate([[line.x[0] - ramp], line.x, [line.x[-1] + ramp]])
    y = np.concatenate([[0.0], line.y, [0.0]])
    kinks = np.diff(np.concatenate([[0.0], np.diff(y) / np.diff(x), [0.0]]))
    events = (x - offsets[:, None]).ravel()
    order = np.argsort(events, kind="stable")
    slopes = np.cumsum(np.outer(loads, kinks).ravel()[order])[:-1]
    values = running_sum(slopes * np.diff(events[order]))
    return _Run(offsets, events[order], values, x[order % len(x)], order // len(x))
