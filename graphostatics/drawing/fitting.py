"""Choosing the round scales at which a grid of figures fills its room."""

import math
from collections.abc import Iterable, Sequence

from msgspec import Struct

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.grid import Grid
from graphostatics.drawing.measure import Measure
from graphostatics.drawing.scales import Scale


def extents(measures: Iterable[Measure]) -> dict[Scale, float]:
    """The greatest length that each scale has to draw, in model units; the first figure's scale first."""
    found: dict[Scale, float] = {}
    for measure in measures:
        for scale, extent in zip(measure.figure.scales, measure.extent, strict=True):
            found[scale] = max(found.get(scale, 0.0), extent)
    return found


class Fit(Struct, frozen=True):
    values: dict[Scale, float]
    factors: dict[Scale, float]
    score: float

    def stated(self, figures: Iterable[Figure], enlargement: float = 1.0) -> dict[Scale, float]:
        """The values of the scales that have a name, and of those that ride on them."""
        riding = {r.scale: r.value(self.factors[f.scales[0]] * enlargement) for f in figures for r in f.overlay_scales}
        return {scale: value for scale, value in (self.values | riding).items() if scale.name}


class Ladders:
    """For each scale, the values that it may take on a sheet, from a small figure to a large one."""

    def __init__(
        self, measures: Iterable[Measure], generosity: float, enlargement: float = 1.0, relax: float = 1.0
    ) -> None:
        self.extents = extents(measures)
        self.wishes = {scale: scale.preferred_size * generosity for scale in self.extents}
        self.values: dict[Scale, list[float]] = {}
        self.factors: dict[Scale, list[float]] = {}
        self._enlargement = enlargement
        for scale, preferred_size in self.wishes.items():
            self.allow(scale, scale.least * relax, preferred_size * scale.stretch)

    def allow(self, scale: Scale, smallest: float, largest: float) -> None:
        """Lets a scale draw its largest figure between two sizes."""
        times = self._enlargement
        self.values[scale] = scale.round_values(self.extents[scale] or 1.0, smallest * times, largest * times)
        self.factors[scale] = [scale.millimetres_per_unit(value) / times for value in self.values[scale]]

    def _filled(self, scale: Scale, rung: int) -> float:
        return round(self.factors[scale][rung] * self.extents[scale] / self.wishes[scale], 9) or 1.0

    def _factors(self, rungs: dict[Scale, int]) -> dict[Scale, float]:
        return {scale: self.factors[scale][rung] for scale, rung in rungs.items()}

    def _start(self, rung: int, share: float) -> dict[Scale, int]:
        """The main scale on a rung, and the others at a share of what would suit it."""
        main, *others = self.values
        aim = share * min(1.0, self._filled(main, rung))
        below = {s: [i for i in range(len(self.values[s])) if self._filled(s, i) <= aim] for s in others}
        return {main: rung} | {scale: max(rungs, default=0) for scale, rungs in below.items()}

    def fit(self, grid: Grid, size: Sequence[float]) -> Fit | None:
        """The main scale as large as leaves the others a fair share; then those grow in turn, the neediest first."""
        main = next(iter(self.values))
        starts = [*((rung, 0.62) for rung in reversed(range(len(self.values[main])))), (0, 0.0)]
        if not grid.fits(self._factors(self._start(0, 0.0)), size):
            return None
        rungs = next(each for start in starts if grid.fits(self._factors(each := self._start(*start)), size))
        growing = [scale for scale in rungs if scale is not main]
        while growing:
            scale = min(growing, key=lambda each: self._filled(each, rungs[each]))
            trial = rungs | {scale: rungs[scale] + 1}
            if trial[scale] < len(self.values[scale]) and grid.fits(self._factors(trial), size):
                rungs = trial
            else:
                growing.remove(scale)
        shares = {scale: math.log(min(self._filled(scale, rung), 1.3)) for scale, rung in rungs.items()}
        score = shares.pop(main) + 0.7 * sum(shares.values()) / max(1, len(shares))
        score += 0.5 * math.log(grid.covered(self._factors(rungs))) - 0.3 * grid.parted
        return Fit({scale: self.values[scale][rung] for scale, rung in rungs.items()}, self._factors(rungs), score)
