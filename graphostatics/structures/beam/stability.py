"""Whether a beam with hinges stands, and how it moves if it does not.

The hinges cut it into parts. A part is firm if a support fixes it, or if two points of it are held: by a support, or by
a hinge that joins it to a firm part. Each of the other parts has two ways to move and at most one held point, so any
that are left make a mechanism.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple


class Movement(NamedTuple):
    """A part that turns about a pivot."""

    start: float
    end: float
    pivot: float
    reach: float  # the x up to which the parts on its right follow it


class HingedParts:
    """`joints` are the rising x of the beam's ends and hinges. Two points that are not so far `apart` hold as one."""

    def __init__(
        self, joints: Sequence[float], supports: Sequence[float], fixed: Sequence[float], apart: float
    ) -> None:
        self._parts = list(pairwise(joints))
        self._held = set(supports)
        self._apart = apart
        self._loose = [(start, end) for start, end in self._parts if not any(start <= x <= end for x in fixed)]
        self._spread_firmness()

    def _held_points(self, part: tuple[float, float]) -> list[float]:
        start, end = part
        return sorted(x for x in self._held if start <= x <= end)

    def _is_held_twice(self, part: tuple[float, float]) -> bool:
        points = self._held_points(part)
        return bool(points) and points[-1] - points[0] > self._apart

    def _spread_firmness(self) -> None:
        firm = [part for part in self._parts if part not in self._loose]
        while True:
            self._held.update(x for part in firm for x in part)
            firm = list(filter(self._is_held_twice, self._loose))
            if not firm:
                return
            self._loose = [part for part in self._loose if part not in firm]

    def movement(self) -> Movement | None:
        """The first from the left; None if the beam stands."""
        moving = [part for part in self._loose if not self._held.issuperset(part)]
        if not moving:
            return None
        (start, end), *others = moving
        held = self._held_points((start, end))
        pivot = held[0] if held else end
        reach = end
        is_joint_moving = pivot < end
        for part in others:
            if not is_joint_moving:
                break
            _, reach = part
            is_joint_moving = any(x < reach for x in self._held_points(part))  # the part rocks on a support
        return Movement(start, end, pivot, reach)
