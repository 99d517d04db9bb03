"""Where a train brings a ring nearest to collapse.

While no axle passes a joint, the forces on all the joints change linearly with the train's place. The least factor is
then at one end of that run. So the worst position has an axle on a joint, and every axle is tried on every joint, in
both directions. The uniform load is laid where each position's mechanism sinks, and the mechanism is found again.
"""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Mask, merged
from graphostatics.methods.masonry.hinge_exchange import BOUND, Mechanisms, exchange_hinges
from graphostatics.methods.masonry.limit_lines import JOINTS, Program
from graphostatics.methods.peaks import is_local_maximum
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.arch.bridge import BESIDE, ArchBridge
from graphostatics.structures.loads.cases import Case

COARSE_JOINTS = 72
INSIDE = 1e-4  # of the axis: an axle so near a springing is the last that still bears on the ring
ROUNDS = 4  # of laying the uniform load anew
RIVAL = 1.05  # a hollow within this of the least factor may be the lower between its joints
MOST_HOLLOWS = 4


class Lead(Struct, frozen=True):
    """The axle that is put on the joints, and the train's direction."""

    axle: int
    way: int


class Run(Struct, frozen=True, eq=False):
    """One axle on joint after joint. Without a `lead`, the uniform load is alone."""

    lead: Lead | None
    stations: Array
    x: Array
    factors: Array
    cells: Array  # the x between which the uniform load is on or off
    covered: Mask  # by joint and cell
    adverse: Mask  # by joint and axle

    def stretches(self, index: int) -> Array:
        ends = np.flatnonzero(np.diff(self.covered[index], prepend=False, append=False))
        return self.cells[ends].reshape(-1, 2)


class _Ring:
    """The conditions of a ring with few joints, among them one on each side of every place for the leading axle."""

    def __init__(
        self, bridge: ArchBridge, standing: Case, moving_load: MovingLoad, friction: float | None, stations: Array
    ) -> None:
        self.bridge = bridge
        self.moving_load = moving_load
        self.stations = stations
        self.x = bridge.axis.point(stations)[:, 0] if bridge.bearers is None else bridge.bearers
        beside = np.concatenate([stations - BESIDE, stations + BESIDE]).clip(0, 1)
        self._program = Program(bridge, standing, joints=COARSE_JOINTS, more=beside)
        self._rows, self._joints = self._program.conditions(friction)
        self._cells = merged(bridge.axis.point(bridge.axis.divided(2 * COARSE_JOINTS))[:, 0], self.x)
        self._per_cell = self._moving(self._cells[:-1, None], self._cells[1:, None], np.diff(self._cells)[:, None])

    def _moving(self, starts: Array, ends: Array, weights: Array) -> Array:
        """What loads add to each condition. A row is one position, with a column for each strip that it covers."""
        bridge = self.bridge
        marks = self._program.joints.points[:, 0] if bridge.bearers is None else bridge.bearers
        weight = np.zeros((len(starts), len(marks)))
        moment = np.zeros_like(weight)
        for start, end, whole in zip(starts.T[..., None], ends.T[..., None], weights.T[..., None], strict=True):
            length = np.maximum(end - start, 1e-12 * bridge.span)
            off_span = np.clip(-start / length, 0, 1)
            left = np.clip((marks - start) / length, off_span, 1)
            weight += whole * (left - off_span)
            moment += whole * (left - off_span) * (start + length * (left + off_span) / 2)
        if bridge.bearers is not None:
            weight, moment = self._through(bridge.bearers, weight, moment)
        of_weight = -weight[:, self._joints] * self._rows[:, 1]
        of_moment = moment[:, self._joints] * self._rows[:, 2] / bridge.span
        return of_weight + of_moment

    def _through(self, bearers: Array, weight: Array, moment: Array) -> tuple[Array, Array]:
        """From the load left of each column to that left of each joint, by the lever rule."""
        in_panel = np.diff(weight)
        to_right = (np.diff(moment) - in_panel * bearers[:-1]) / np.diff(bearers)
        on_bearers = np.pad(in_panel - to_right, ((0, 0), (0, 1))) + np.pad(to_right, ((0, 0), (1, 0)))
        is_left = self.bridge.axis.station(bearers)[:, None] < np.maximum(self._program.stations, 1e-11)
        return on_bearers @ is_left, on_bearers * bearers @ is_left

    def _axles(self, x: Array, loads: Array) -> Array:
        half = np.interp(x, *self.moving_load.dispersal) if self.moving_load.dispersal else 0.0
        return self._moving(x - half, x + half, loads)

    def _mechanisms(self, moving: Array, totals: Array) -> tuple[Array, Mechanisms]:
        found = exchange_hinges(self._rows[:, :3], self._rows[:, 4], moving / totals[:, None])
        factors = found.factors * self._program.standing_size / totals
        return np.where(found.factors < BOUND / 100, factors, np.inf), found

    def _sinks(self, found: Mechanisms) -> Mask:
        """By position and cell, whether a load there drives the mechanism."""
        work = (self._per_cell[:, found.conditions] * found.turns).sum(axis=-1).T
        return work > 1e-7 * np.abs(work).max(axis=1, keepdims=True)

    def run(self, lead: Lead | None) -> Run:
        """With the uniform load alone, a single force on each joint gives the mechanisms to begin with."""
        train = self.moving_load.train
        offsets = lead.way * (train.offsets - train.offsets[lead.axle]) if lead else np.zeros(1)
        near = np.abs(offsets) < reach(self.bridge, self.moving_load)
        x = self.x[:, None] + offsets[near]
        loads = np.broadcast_to(train.axles[near] if lead else 1.0, x.shape)
        factors, found = self._mechanisms(self._axles(x, loads), loads.sum(axis=1))
        best = factors if lead else np.full(len(x), np.inf)
        covered = np.zeros((len(x), len(self._per_cell)), bool)
        adverse = np.ones((len(x), len(offsets)), bool)

        free = self._free_share(self.x + offsets.min(), self.x + offsets.max()) if lead else 1.0
        cell_of_axle = np.searchsorted(self._cells[1:-1], x)
        totals = loads.sum(axis=1) * bool(lead) + train.uniform * self.bridge.span
        for _ in range(ROUNDS if train.uniform else 0):
            sinks = self._sinks(found)
            acting = np.take_along_axis(sinks, cell_of_axle, axis=1) | (not train.separable)
            moving = train.uniform * (sinks * free) @ self._per_cell + self._axles(x, loads * acting * bool(lead))
            factors, found = self._mechanisms(moving, totals)
            lower = factors < best * (1 - 1e-9)
            if not lower.any():
                break
            best = np.where(lower, factors, best)
            covered[lower] = sinks[lower]
            adverse[np.ix_(lower, near)] = acting[lower]
        return Run(lead, self.stations, self.x, best, self._cells, covered, adverse)

    def _free_share(self, first: Array, last: Array) -> Array | float:
        """Of each cell, beside a train from `first` to `last` that keeps the uniform load clear."""
        if (clear := self.moving_load.train.clear) is None:
            return 1.0
        kept_clear = np.diff(np.clip(self._cells, first[:, None] - clear, last[:, None] + clear))
        return 1 - kept_clear / np.diff(self._cells)


def reach(bridge: ArchBridge, moving_load: MovingLoad) -> float:
    """How far from the leading axle another can be, and still bear on the ring."""
    spread = float(moving_load.dispersal[1].max()) if moving_load.dispersal else 0.0
    return 1.001 * bridge.span + spread


def leads(bridge: ArchBridge, moving_load: MovingLoad) -> Iterator[Lead]:
    """Axles that have the same neighbours within reach, as in a long train of like wagons, need one run for all."""
    train = moving_load.train
    within = reach(bridge, moving_load) + (train.clear or 0.0)
    seen = set()
    for way in train.directions:
        for axle in range(len(train.axles)):
            offsets = (way * (train.offsets - train.offsets[axle]))[::way]
            near = np.abs(offsets) < within
            ends = np.clip([offsets.min(), offsets.max()], -within, within) * (train.clear is not None)
            places = (np.append(offsets[near], ends) / within).round(9)
            pattern = (*places.tolist(), *train.axles[::way][near].tolist())
            if pattern not in seen:
                seen.add(pattern)
                yield Lead(axle, way)


def _hollows(runs: list[Run]) -> list[tuple[Run, int]]:
    """The lowest first. Of two mirrored ones, always the same."""
    least = min(float(run.factors.min()) for run in runs)
    found = []
    for run in runs:
        low = is_local_maximum(-run.factors) & (run.factors <= RIVAL * least)
        found += [(run, index) for index in np.flatnonzero(low).tolist()]
    return sorted(found, key=lambda each: float(f"{each[0].factors[each[1]]:.4g}"))


def worst_runs(
    bridge: ArchBridge, standing: Case, moving_load: MovingLoad, friction: float | None
) -> list[tuple[Run, Run, int]]:
    """The few lowest hollows, each as its run over the whole span, the closer run around it, and its place in that."""
    if bridge.bearers is None:
        joints = merged(bridge.axis.divided(COARSE_JOINTS, bridge.breaks), bridge.weak_stations([standing]), apart=1e-5)
        stations = merged(joints.clip(INSIDE, 1 - INSIDE))
    else:
        stations = bridge.axis.station(bridge.bearers)
    ring = _Ring(bridge, standing, moving_load, friction, stations)
    runs = [ring.run(lead) for lead in (*leads(bridge, moving_load), *[None] * bool(moving_load.train.uniform))]
    found = []
    for run, index in _hollows(runs)[:MOST_HOLLOWS]:
        if run.lead is None or bridge.bearers is not None or not 0 < run.factors[index] < np.inf:
            found.append((run, run, index))
            continue
        before, after = stations[np.clip([index - 1, index + 1], 0, len(stations) - 1)]
        fine = merged(np.linspace(before, after, 2 * JOINTS // COARSE_JOINTS + 1), stations[index : index + 1])
        closer = _Ring(bridge, standing, moving_load, friction, fine).run(run.lead)
        found.append((run, closer, int(np.argmax(closer.factors <= closer.factors.min() * (1 + 1e-7)))))
    return found
