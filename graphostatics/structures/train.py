"""One vehicle as the methods take it: its axles, its spread loads, and the freedom that its spacings have."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from msgspec import Struct, field, structs

from graphostatics.geometry.plane import Array, Indices, Mask, array, running_sum

SAME_SPACING = 1e-12  # relative
MOST_SPACING_STEPS = 8  # through the range of a spacing
SHORT_TRAINS = (1, 2, 3)  # the numbers of groups with which an endless train is tried, beside all that it lists
ON_EDGE = 1e-12  # of the greatest x: an axle that only rounding has put off a stretch stands on it


class OpenStretch(NamedTuple):
    """The x between which the traffic is kept, both included. One of the two may be infinite."""

    start: float
    end: float

    @property
    def edges(self) -> Array:
        """Those of the two that are finite."""
        return array([x for x in self if math.isfinite(x)])

    def holds(self, x: Array) -> Mask:
        rounding = ON_EDGE * np.abs(x).max(initial=np.abs(self.edges).max())
        return (x >= self.start - rounding) & (x <= self.end + rounding)

    def shifted(self, by: float) -> "OpenStretch":
        """Moved to the right."""
        return OpenStretch(self.start + by, self.end + by)


class Train(Struct, frozen=True, eq=False, dict=True):
    """Traffic in the file's units, with its factor applied.

    The axles between two spacings that may vary form a group, which is rigid.
    """

    axles: Array  # the load of each
    offsets: Array  # of each axle from the first, with every spacing at its least
    uniform: float  # per length
    clear: float | None  # how far the uniform load keeps from the outer axles; None if it runs on under them
    separable: bool = False  # an axle that relieves is left off
    name: str = ""  # by which a position names it; empty if it needs none
    # Spread loads that travel with the train and are never cut: from and to which offset, and the intensity.
    patches: Array = field(default_factory=lambda: np.empty((0, 3)))
    at: float | None = None  # the x of offset 0, if the train stands still with the rest of it to the right
    play: Array | None = None  # how much each spacing may grow; None if all are fixed
    is_endless: bool = False  # the groups behind the first are alike, and any number of them may follow it
    kept_to: OpenStretch | None = None  # beyond it, no axle and no spread load carries anything

    @cached_property
    def groups(self) -> list[Indices]:
        """The indices of the axles of each."""
        axles = np.arange(len(self.axles))
        return [axles] if self.play is None else np.split(axles, np.flatnonzero(self.play) + 1)

    @cached_property
    def directions(self) -> tuple[int, ...]:
        """Those in which it must be run, as the sign of its offsets. A symmetric train is the same both ways."""
        return (1,) if self.at is not None or self._is_symmetric else (1, -1)

    @property
    def _is_symmetric(self) -> bool:
        if len(self.patches):
            spacing = np.diff(self.patches[:, :2].ravel())
            loads = self.patches[:, 2]
        else:
            spacing = np.diff(self.offsets)
            loads = self.axles
        has_both = len(self.patches) and len(self.axles)
        has_symmetric_loads = np.array_equal(loads, loads[::-1])
        has_symmetric_spacing = (np.abs(spacing - spacing[::-1]) <= SAME_SPACING * spacing).all()
        has_symmetric_play = self.play is None or np.array_equal(self.play, self.play[::-1])
        return bool(has_symmetric_loads and has_symmetric_spacing and has_symmetric_play and not has_both)

    @property
    def is_plain(self) -> bool:
        """Whether it moves, and consists of axles at fixed spacings and a uniform load."""
        return self.at is None and self.play is None and not len(self.patches)

    @property
    def marks(self) -> Array:
        """The offsets of every axle, and of every end of a patch."""
        return np.append(self.offsets, self.patches[:, :2])

    def patches_at(self, x: float, direction: int) -> Array:
        """From and to which x each patch lies, and its intensity, while offset 0 is at `x`."""
        ends = np.sort(x + direction * self.patches[:, :2], axis=1)
        return np.column_stack([ends, self.patches[:, 2]])

    def with_axle_count(self, count: int) -> "Train":
        """An endless train, cut short or with its last group repeated."""
        assert self.play is not None
        group_size = len(self.groups[-1])

        def resized(values: Array, size: int) -> Array:
            repeats = np.resize(values[-group_size:], max(size - len(values), 0))
            return np.append(values, repeats)[:size]

        spacing = resized(np.diff(self.offsets), count - 1)
        play = resized(self.play, count - 1)
        return structs.replace(self, axles=resized(self.axles, count), offsets=running_sum(spacing), play=play)

    def covering(self, length: float) -> "Train":
        """Itself; or, if it is endless, with enough groups to fill this length while the first is off it."""
        if not self.is_endless:
            return self
        last_group = self.groups[-1]
        pitch = self.offsets[-1] - self.offsets[last_group[0] - 1]
        return self.with_axle_count(len(self.axles) + len(last_group) * math.floor(length / pitch))

    def with_fixed_spacings(self, step: float) -> list["Train"]:
        """Itself; or, if its spacings may vary, trains whose spacings go through their range in about such steps.

        The spacings all grow together, in at most MOST_SPACING_STEPS. An endless train is given cut short too.
        """
        if self.play is None:
            return [self]
        step_count = min(max(round(self.play.max() / step), 1), MOST_SPACING_STEPS)
        trains = []
        for axle_count in self._axle_counts():
            growth = running_sum(self.play)[:axle_count]
            for share in np.linspace(0, 1, step_count + 1 if growth.any() else 1):
                offsets = self.offsets[:axle_count] + share * growth
                fixed = structs.replace(self, axles=self.axles[:axle_count], offsets=offsets, play=None)
                trains.append(structs.replace(fixed, is_endless=False))
        return trains

    def _axle_counts(self) -> list[int]:
        """Of the lengths in which the train is tried, where not every one can be."""
        group_count = len(self.groups)
        shorter = [count for count in SHORT_TRAINS if count < group_count] if self.is_endless else []
        return [int(self.groups[count - 1][-1]) + 1 for count in [*shorter, group_count]]
