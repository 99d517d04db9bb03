"""The table [traffic]."""

from functools import cached_property
from typing import Annotated, Literal

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, running_sum
from graphostatics.structures.quantities import (
    ANGLE,
    FORCE,
    LINE_LOAD,
    NOT_NEGATIVE,
    NUMBER,
    POSITIVE,
    Bounds,
    Distance,
    Entries,
    Size,
)
from graphostatics.structures.structure import Part, Units

# EN 1991-2, Table 4.2 (lane 1, 3 m wide) and 6.3.2, with adjustment factors of one. In kN and m:
# the axles, their spacing, the uniform load, and how far that keeps clear of the outer axles.
MODELS: dict[str, tuple[list[float], list[float], float, float | None]] = {
    "LM1": ([300.0] * 2, [1.2], 27.0, None),
    "LM71": ([250.0] * 4, [1.6] * 3, 80.0, 0.8),
}
SEPARABLE = ("LM71",)  # EN 1991-2, 6.8.1: only those of its axles are applied that make things worse


class Train(Struct, frozen=True, eq=False, dict=True):
    """Traffic in the file's units, with its factor applied."""

    axles: Array
    offsets: Array  # of each axle from the first
    uniform: float
    clear: float | None
    separable: bool = False  # an axle that relieves is left off

    @cached_property
    def directions(self) -> tuple[int, ...]:
        """Those in which it must be run. A symmetric train is the same both ways."""
        gaps = np.diff(self.offsets)
        symmetric = np.array_equal(self.axles, self.axles[::-1]) and (np.abs(gaps - gaps[::-1]) <= 1e-12 * gaps).all()
        return (1,) if symmetric else (1, -1)


class Traffic(Part, frozen=True, kw_only=True):
    """Moving load, placed where it is worst. Both parts act together.

    uniform: A load on any stretches of the span.
    axles: A train, run both ways and also partly off the span.
    spacing: From each axle to the next.
    clear: Keeps the uniform load out of the train, and this far from its outer axles.
    model: Instead of those keys: Eurocode load model 1 (one lane), or 71, whose axles are left off where they relieve.
    factor: Multiplies all the traffic, as for impact or for the strip's share of a lane.
    dispersal: Spreads each axle through the fill at this angle from the vertical.
    """

    uniform: Annotated[float, LINE_LOAD, NOT_NEGATIVE] | None = None
    axles: Annotated[list[Annotated[float, FORCE, POSITIVE]], Entries(most=1000)] | None = None
    spacing: list[Size] | None = None
    clear: Distance | None = None
    model: Literal["LM1", "LM71"] | None = None
    factor: Annotated[float, NUMBER, POSITIVE] = 1.0
    dispersal: Annotated[float, ANGLE, Bounds(least=0, most=60)] = 0.0

    def __post_init__(self) -> None:
        own = [key for key in ("uniform", "axles", "spacing", "clear") if getattr(self, key) is not None]
        if self.model and own:
            raise InputError(f"{self.model} gives this already", f'Remove "{own[0]}" or "model".', own[0])
        if not (self.model or self.uniform or self.axles):
            raise InputError("there is no traffic in this table", 'Give "uniform", "axles" or "model".')
        axles, gaps = len(self.axles or ()), len(self.spacing or ())
        if gaps != max(axles - 1, 0):
            raise InputError(f"there are {gaps} spacings for {axles} axles", "Give one fewer than axles.", "spacing")
        if self.clear is not None and not axles:
            raise InputError("there is no train to keep clear of", 'Add "axles", or remove the key.', "clear")

    def train(self, units: Units) -> Train:
        axles, spacing, uniform, clear = self.axles or [], self.spacing or [], self.uniform or 0.0, self.clear
        force = length = 1.0
        if self.model:
            axles, spacing, uniform, clear = MODELS[self.model]
            force, length = 1000 / units.in_si(FORCE), 1 / units.metres
        offsets = running_sum(array(spacing))[: len(axles)] * length
        force *= self.factor
        gap = None if clear is None else clear * length
        return Train(array(axles) * force, offsets, uniform * force / length, gap, self.model in SEPARABLE)
