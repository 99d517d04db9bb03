"""The points that can be dragged, each with the numbers that it stands for. Those can be typed too."""

import math
from collections.abc import Callable, Sequence
from typing import Literal, TypeAlias

import numpy as np
from msgspec import Struct

from graphostatics.board.state import State
from graphostatics.drawing.scales import round_below
from graphostatics.errors import InputError
from graphostatics.files.key_paths import KeyPath, Written
from graphostatics.files.units import quantity, unit_of
from graphostatics.geometry.plane import ORIGIN, Array, array
from graphostatics.structures.quantities import Dimension
from graphostatics.structures.structure import Units
from graphostatics.tables import without_noise

GRAIN = 0.3  # mm on the sheet: a dragged value is rounded to about what so much makes of it
OFF_FACE = 3.2  # mm: the handle of a thickness keeps clear of that of the crown
ROUND_STEPS = (1, 2, 5)
Limits: TypeAlias = tuple[float, float]  # the least and the most
UNLIMITED = (-math.inf, math.inf)
Shape: TypeAlias = Literal["place", "size", "form", "pole", "view"]  # how a handle looks


class Move(Struct, frozen=True, eq=False):
    """How far a handle has been dragged from where it stood."""

    on_sheet: Array  # in millimetres
    factors: Array  # of its figure

    @property
    def by(self) -> Array:
        """In the units of its figure."""
        return self.on_sheet / self.factors


class Field(Struct, frozen=True, eq=False, kw_only=True):
    """A number in the file's units. It is shown, rounded and written in `unit`."""

    label: str  # empty for one that only a drag can set
    value: float
    dimension: Dimension
    unit: str
    unit_size: float = 1.0
    limits: Limits = UNLIMITED  # of a drag; what is typed is held against the structure's own
    path: KeyPath = ()  # in the file, if it is saved
    original: object = None  # as the file had it

    @property
    def text(self) -> str:
        """A value of the file as it stands there; any other to about five digits."""
        number = self.value / self.unit_size
        if not self.path:
            number = round(number, 2) if abs(number) >= 1000 else float(f"{round(number, 5):.5g}")
        return f"{number + 0.0:.10g}"

    def read(self, text: str, units: Units) -> float:
        """A bare number is in the field's unit."""
        number = quantity(text, self.dimension, units)
        if not math.isfinite(number):
            raise InputError("this is not a finite number", f"Give {self.dimension.name}.")
        return number if unit_of(text) else number * self.unit_size

    def written(self, value: float) -> Written:
        """In the manner of the original: with its unit, or as a whole number."""
        number = without_noise(value / self.unit_size)
        if isinstance(self.original, str):
            return f"{number:.10g} {unit_of(self.original)}".strip()
        return int(number) if isinstance(self.original, int) and number.is_integer() else number

    def rounded(self, value: float, grain: float) -> float:
        """A value that has hardly moved stays as it is."""
        if grain > 1e-9 * abs(value):
            step = round_below(grain / self.unit_size, ROUND_STEPS) * self.unit_size
            value = self.value if abs(value - self.value) < step / 2 else round(value / step) * step
        least, most = self.limits
        return value if value == self.value else min(max(value, least), most)


class Handle(Struct, frozen=True, eq=False, kw_only=True):
    name: str  # the same in every scene of a structure
    label: str
    fields: Sequence[Field]
    with_values: Callable[[Sequence[float]], State]  # given one for each field
    # The rest is for dragging. A handle without a figure can only be typed.
    figure: str = ""
    point: Array = ORIGIN  # in the figure's units
    offset: Array = ORIGIN  # in millimetres from there
    shape: Shape = "place"
    values_after: Callable[[Move], Sequence[float]] | None = None
    is_rounded: bool = True

    def dragged(self, move: Move) -> list[float]:
        """The values after a move, no finer than the hand can set them."""
        assert self.values_after is not None
        values = array(self.values_after(move))
        grains = np.zeros(len(values))
        for nudge in GRAIN * np.eye(2) if self.is_rounded else ():
            nearby = array(self.values_after(Move(move.on_sheet + nudge, move.factors)))
            grains = np.maximum(grains, np.abs(nearby - values))
        rows = zip(self.fields, values.tolist(), grains.tolist(), strict=True)
        return [field.rounded(value, grain) for field, value, grain in rows]

    def typed(self, index: int, text: str, units: Units) -> list[float]:
        values = self.values
        try:
            values[index] = self.fields[index].read(text, units)
        except InputError as error:
            error.key = f"{self.label}, {self.fields[index].label}"
            raise
        return values

    @property
    def values(self) -> list[float]:
        return [field.value for field in self.fields]


def in_proportion(
    fields: Sequence[Field], gains: Sequence[Sequence[float] | Array], on_sheet: bool = False
) -> Callable[[Move], list[float]]:
    """Each value grows by its gain (right, up) times the move: in the figure's units, or in millimetres `on_sheet`."""

    def values_after(move: Move) -> list[float]:
        by = move.on_sheet if on_sheet else move.by
        return [field.value + float(array(gain) @ by) for field, gain in zip(fields, gains, strict=True)]

    return values_after
