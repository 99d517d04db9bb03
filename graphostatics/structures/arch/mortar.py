"""Mortar that has been lost from the joints, so that they bear on less than the ring's thickness."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from msgspec import field

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, Mask
from graphostatics.structures.quantities import Abscissa, Size
from graphostatics.structures.structure import Part

ON_EDGE = 1e-9  # of the span: a joint so near the end of a stretch lies in it


class LostMortar(Part, frozen=True, kw_only=True):
    """A stretch whose joints are empty near one face. The stones keep their weight. Of overlaps, the deepest counts.

    face: From which the mortar is lost.
    depth: From that face to the mortar that still bears.
    from: The x of the first joint, on the axis; the left springing when absent.
    to: That of the last; the right springing when absent.
    """

    face: Literal["intrados", "extrados"]
    depth: Size
    start: Abscissa | None = field(default=None, name="from")
    end: Abscissa | None = field(default=None, name="to")

    def __post_init__(self) -> None:
        if self.start is not None and self.end is not None and self.end < self.start:
            raise InputError(f"the stretch ends before it begins, at {self.start:.10g}", 'Make "to" the greater.', "to")

    def covers(self, x: Array, span: float) -> Mask:
        """Whether the joints at these x of the axis lie in the stretch."""
        start = -np.inf if self.start is None else self.start - ON_EDGE * span
        end = np.inf if self.end is None else self.end + ON_EDGE * span
        return (x >= start) & (x <= end)


def lost_depths(losses: Sequence[LostMortar], x: Array, span: float) -> tuple[Array, Array]:
    """What the joints at these x of the axis have lost at the extrados, and at the intrados."""
    by_face = {"extrados": np.zeros_like(x), "intrados": np.zeros_like(x)}
    for loss in losses:
        by_face[loss.face] = np.maximum(by_face[loss.face], loss.depth * loss.covers(x, span))
    return by_face["extrados"], by_face["intrados"]
