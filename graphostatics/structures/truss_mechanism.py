"""The movements that a truss can make without straining a bar, and whether some loads leave it at rest.

A mechanism is in equilibrium only under loads that do no work on any of its movements. Coordinates that were typed to
three or four digits leave a little work. So loads count as balanced if a shift of the joints that is no more than such
rounding would balance them exactly, and if what they leave over is small beside the forces in the bars.
"""

from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices, extent, norm, normal, unit
from graphostatics.locale import Message

LEAST_ROUNDED_DIGITS = 3  # a coordinate of fewer digits is a round number, and is taken as exact
LEAST_SHIFT = 1e-4  # of the truss's size: so much is always allowed, for loads that were rounded
MOST_SHIFT = 1e-3
MOST_UNBALANCED = 0.02  # of the greatest force in the truss
NO_WORK = 1e-9  # of the greatest load: an unbalanced force that is only the computer's rounding
AT_REST = 1e-3  # of the greatest movement: a joint that moves less is not named
MOST_JOINTS_NAMED = 4

# Anticlockwise, in eighths of a turn.
DIRECTIONS = (
    Message("to the right"),
    Message("up and to the right"),
    Message("up"),
    Message("up and to the left"),
    Message("to the left"),
    Message("down and to the left"),
    Message("down"),
    Message("down and to the right"),
)


class TrussMechanism(Struct, frozen=True, eq=False, dict=True):
    """Forces and movements are given as (right, up) for each joint."""

    points: Array
    bar_ends: Indices
    modes: Array  # an orthonormal column for each independent movement, with two rows for each joint
    unknowns_per_load: Array  # the bars' tensions and the reactions that balance each unit load as far as they can

    @cached_property
    def _bar_vectors(self) -> Array:
        starts, ends = self.bar_ends.T
        return self.points[ends] - self.points[starts]

    @cached_property
    def bar_lengths(self) -> Array:
        return norm(self._bar_vectors)

    @cached_property
    def _sways_per_shift(self) -> Array:
        """How far each bar's end (rows) moves across the bar against its start, for each unit shift of a joint."""
        bars = np.arange(len(self.bar_ends))
        starts, ends = self.bar_ends.T
        across = normal(unit(self._bar_vectors))
        sways = np.zeros((len(bars), *self.points.shape))
        sways[bars, ends] = across
        sways[bars, starts] = -across
        return sways.reshape(len(bars), -1)

    @cached_property
    def sways(self) -> Array:
        """The same for each of the modes (columns)."""
        return self._sways_per_shift @ self.modes

    @cached_property
    def _rounding(self) -> float:
        """How far a joint may be off: a unit in the last digit of the coordinate that is most coarsely rounded."""
        last_digits = [0.0]
        for coordinate in np.abs(self.points).ravel().tolist():
            mantissa, _, exponent = f"{coordinate:.12e}".partition("e")
            digit_count = len(mantissa.replace(".", "").rstrip("0"))
            if digit_count >= LEAST_ROUNDED_DIGITS:
                last_digits.append(10.0 ** (int(exponent) + 1 - digit_count))
        size = extent(self.points)
        return min(max(*last_digits, LEAST_SHIFT * size), MOST_SHIFT * size)

    def unbalanced(self, loads: Array) -> Array:
        """The part of the loads that no forces in the bars and the supports can hold. The joints begin to move so."""
        forces = self.modes @ (loads.ravel() @ self.modes)
        is_noise = np.abs(forces).max() <= NO_WORK * np.abs(loads).max()
        return np.zeros(loads.shape) if is_noise else forces.reshape(loads.shape)

    def is_balanced(self, loads: Array) -> bool:
        """Whether the rounding of the coordinates accounts for all that the loads leave unbalanced."""
        unbalanced = self.unbalanced(loads)
        if not unbalanced.any():
            return True
        unknowns = self.unknowns_per_load @ loads.ravel()
        if norm(unbalanced).max() > MOST_UNBALANCED * np.abs(unknowns).max():
            return False

        # A shift turns the bars, and their forces with them. That changes the work on each mode.
        tensions = unknowns[: len(self.bar_ends)]
        work_per_shift = (self.sways.T * tensions / self.bar_lengths) @ self._sways_per_shift
        works = loads.ravel() @ self.modes
        shifts, *_ = np.linalg.lstsq(work_per_shift, works)
        work_left = np.abs(work_per_shift @ shifts - works).max()
        is_small = np.abs(shifts).max() <= self._rounding
        return bool(is_small and work_left <= NO_WORK * np.abs(loads).max())

    @cached_property
    def typical_movement(self) -> Array:
        """That under a force on the first joint that is free: downwards if it can sink, and else to the right."""
        freedoms = np.linalg.norm(self.modes, axis=1).reshape(-1, 2)
        is_free = freedoms > AT_REST * freedoms.max()
        joint = int(is_free.any(axis=1).argmax())
        force = np.zeros(self.points.shape)
        force[joint] = (0.0, -1.0) if is_free[joint, 1] else (1.0, 0.0)
        return self.unbalanced(force)


def moving_joints(movement: Array) -> tuple[list[tuple[int, Message]], int]:
    """The few joints that move most, in the file's order, each with its direction; and how many others move."""
    sizes = np.round(norm(movement) / norm(movement).max(), 6)  # so that noise does not choose between equals
    moving_count = int((sizes > AT_REST).sum())
    named = np.sort(np.argsort(-sizes, kind="stable")[: min(moving_count, MOST_JOINTS_NAMED)])
    right, up = movement[named].T
    eighths = np.round(np.arctan2(up, right) / (np.pi / 4)).astype(int)
    directions = [DIRECTIONS[eighth] for eighth in eighths.tolist()]
    return list(zip(named.tolist(), directions, strict=True)), moving_count - len(named)
