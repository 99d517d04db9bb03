"""Choosing the round scales at which a grid of figures fills its room.

1. Each scale has a list of round values, from a small figure to a large one.
2. The main scale, that of the first figure, takes the largest that leaves the others a fair share of their size.
3. The others then grow one value at a time, the one furthest below its preferred size first, until none can.
4. The result gets a score, by which the layout chooses among arrangements.
"""

import math
from collections.abc import Collection, Iterable
from typing import TypeAlias

from msgspec import Struct

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.grid import Grid
from graphostatics.drawing.measure import MeasuredFigure, X
from graphostatics.drawing.scales import Scale

Choice: TypeAlias = dict[Scale, int]  # for each scale, an index into its list of round values

WIDEST_STEP = 1.34  # from one round value to the next
FAIR_SHARE = 0.62  # of the main scale's relative size, which the other scales are to reach if they can

# The score is a weighted sum of logarithms, in which the main scale's relative size has the weight 1.
GREATEST_REWARDED_SIZE = 1.3  # times the preferred size
OTHER_SCALES_WEIGHT = 0.7
DRAWN_AREA_WEIGHT = 0.5
UNALIGNED_FIGURE_PENALTY = 0.3
OVERTAKEN_ROW_PENALTY = 0.6
SKIPPED_ROW_PENALTY = 2.0


def greatest_extents(figures: Iterable[MeasuredFigure]) -> dict[Scale, float]:
    """The greatest length that each scale has to draw, in model units; the first figure's scale first."""
    extents: dict[Scale, float] = {}
    for measured in figures:
        for scale, extent in zip(measured.figure.scales, measured.extent, strict=True):
            extents[scale] = max(extents.get(scale, 0.0), extent)
    return extents


class ChosenScales(Struct, frozen=True):
    values: dict[Scale, float]  # the N of "1:N" or "1 cm = N"
    factors: dict[Scale, float]  # millimetres per model unit, before the sheet is enlarged
    score: float  # the higher, the better the sheet is used

    def stated_values(self, figures: Iterable[Figure], enlargement: float = 1.0) -> dict[Scale, float]:
        """The values that get a scale bar: those of all scales with a name, the overlays' too."""
        values = dict(self.values)
        for figure in figures:
            for overlay in figure.overlay_scales:
                values[overlay.scale] = overlay.value(self.factors[figure.scales[X]] * enlargement)
        return {scale: value for scale, value in values.items() if scale.name}


class ScaleFitter:
    """The round values that each scale may take on one size of paper, and the search among them.

    Args:
        figures: All that are to be drawn, the main one first.
        preferred_size_factor: Multiplies each scale's preferred size, which is given for A3.
        least_size_factor: Multiplies each scale's least size.
        polygon_factor: Multiplies the least size of each force polygon; 0 lets them shrink like any other figure.
        enlargement: By which the whole sheet is enlarged after the layout.
    """

    def __init__(
        self,
        figures: Collection[MeasuredFigure],
        *,
        preferred_size_factor: float,
        least_size_factor: float,
        polygon_factor: float = 0.0,
        enlargement: float = 1.0,
    ) -> None:
        self._enlargement = enlargement
        self._extents = greatest_extents(figures)
        self._main, *self._others = self._extents
        self._preferred_sizes = {scale: scale.preferred_size * preferred_size_factor for scale in self._extents}
        self._values: dict[Scale, list[float]] = {}
        self._factors: dict[Scale, list[float]] = {}
        self._relative_sizes: dict[Scale, list[float]] = {}
        for scale, preferred_size in self._preferred_sizes.items():
            for_polygon = polygon_factor * self._size_for_least_polygon(scale, figures)
            smallest = max(scale.least_size * least_size_factor, for_polygon)
            largest = max(preferred_size * scale.greatest_growth, for_polygon * WIDEST_STEP)
            self.set_size_range(scale, smallest, largest)

    def _size_for_least_polygon(self, scale: Scale, figures: Iterable[MeasuredFigure]) -> float:
        """The size of the scale's greatest extent at which its largest force polygon has the least size."""
        drawn = [measured for measured in figures if measured.figure.scales[X] is scale]
        longest = max((measured.figure.polygon_size or max(measured.extent) for measured in drawn), default=0.0)
        return scale.least_polygon * self._extents[scale] / longest if longest else 0.0

    def set_size_range(self, scale: Scale, smallest: float, largest: float) -> None:
        """Lets a scale draw its greatest extent between two sizes in millimetres."""
        extent = self._extents[scale] or 1.0
        values = scale.round_values(extent, smallest * self._enlargement, largest * self._enlargement)
        self._values[scale] = values
        self._factors[scale] = [scale.millimetres_per_unit(value) / self._enlargement for value in values]
        self._relative_sizes[scale] = [self._relative_size(scale, factor) for factor in self._factors[scale]]

    def fit(self, grid: Grid, room: tuple[float, float]) -> ChosenScales | None:
        """The scales at which the grid fills a width and height; None if it is too large even at the smallest."""
        choice = self._largest_main_scale(grid, room)
        if choice is None:
            return None
        choice = self._grow_other_scales(choice, grid, room)
        values = {scale: self._values[scale][index] for scale, index in choice.items()}
        return ChosenScales(values, self._factors_of(choice), self._score(choice, grid, room))

    def _relative_size(self, scale: Scale, factor: float) -> float:
        """The size that a factor gives, over the preferred size. A figure without extent counts as 1."""
        size = factor * self._extents[scale]
        return round(size / self._preferred_sizes[scale], 9) or 1.0

    def _factors_of(self, choice: Choice) -> dict[Scale, float]:
        return {scale: self._factors[scale][index] for scale, index in choice.items()}

    def _in_proportion(self, main_index: int, share: float) -> Choice:
        """The main scale at one of its values, and the others at up to a share of its relative size."""
        target = share * min(1.0, self._relative_sizes[self._main][main_index])
        choice = {self._main: main_index}
        for scale in self._others:
            small_enough = [index for index, size in enumerate(self._relative_sizes[scale]) if size <= target]
            choice[scale] = max(small_enough, default=0)
        return choice

    def _largest_main_scale(self, grid: Grid, room: tuple[float, float]) -> Choice | None:
        smallest = self._in_proportion(main_index=0, share=0.0)
        if not grid.fits(self._factors_of(smallest), room):
            return None
        for main_index in reversed(range(len(self._values[self._main]))):
            choice = self._in_proportion(main_index, FAIR_SHARE)
            if grid.fits(self._factors_of(choice), room):
                return choice
        return smallest

    def _grow_other_scales(self, choice: Choice, grid: Grid, room: tuple[float, float]) -> Choice:
        growing = list(self._others)
        while growing:
            smallest = min(growing, key=lambda scale: self._relative_sizes[scale][choice[scale]])
            next_index = choice[smallest] + 1
            trial = choice | {smallest: next_index}
            if next_index < len(self._values[smallest]) and grid.fits(self._factors_of(trial), room):
                choice = trial
            else:
                growing.remove(smallest)
        return choice

    def _score(self, choice: Choice, grid: Grid, room: tuple[float, float]) -> float:
        def size_score(scale: Scale) -> float:
            return math.log(min(self._relative_sizes[scale][choice[scale]], GREATEST_REWARDED_SIZE))

        main_score = size_score(self._main)
        others_score = OTHER_SCALES_WEIGHT * sum(map(size_score, self._others)) / max(1, len(self._others))
        area_score = DRAWN_AREA_WEIGHT * math.log(grid.drawn_area(self._factors_of(choice)))
        _, height = room
        overtaken = grid.rows_overtaken(self._factors_of(choice), height)
        penalty = UNALIGNED_FIGURE_PENALTY * grid.unaligned_count + OVERTAKEN_ROW_PENALTY * overtaken
        penalty += SKIPPED_ROW_PENALTY * grid.rows_skipped
        return (main_score + others_score) + (area_score - penalty)
