"""Figures on a screen: a sheet of any size, without border or notes, on which they keep their places while they change.

Lengths are millimetres of that sheet. Figures are known by their names from one drawing to the next.
No ruler is held to a screen, so a scale need not be round, and is given by its bar alone.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
from msgspec import Struct

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.blocks import BAR_BLOCK_HEIGHT, BAR_BOTTOM, scale_bar
from graphostatics.drawing.figure import Figure, Placement
from graphostatics.drawing.fitting import ChosenScales, ScaleFitter
from graphostatics.drawing.grid import Grid
from graphostatics.drawing.labels import Label
from graphostatics.drawing.layout import figure_marks, finish_sheet
from graphostatics.drawing.marks import OUTWARD, Mark, Sheet, Stroke, text_at
from graphostatics.drawing.measure import MeasuredFigure, X, Y
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, xy

EDGE = 3.0
SCALE_WIDTH = 58.0  # of one scale's name and bar
GROWTH_STEP = 1.03
GROWTH_STEPS = 10  # which reach from one round scale to the next
FILLED = 0.97  # of the frame: the rest is room to move in
STANDARD_WIDTH = 330.0  # at which the scales aim for their preferred sizes
LEAST_SIZE_FACTOR = 0.1
ZOOM_OUT = 1.2
LARGEST_SHEET = 2000.0
MOST_GROWTH = 1.7  # a figure that could be drawn so many times as large is laid out anew
SHARED_MARGIN = 2.5  # by which two figures may reach into each other's margins


class ScreenLayout(Struct, frozen=True, eq=False):
    """Where each figure stands, and to which scales."""

    size: tuple[float, float]
    rows: Sequence[Sequence[str]]
    placements: Mapping[str, Placement]
    scale_values: Mapping[str, tuple[float, float]]  # of each figure's x and y

    def shifted(self, shifts: Mapping[str, Array]) -> "ScreenLayout":
        """With some figures moved by so many of their own units."""
        placements = dict(self.placements)
        for name in shifts.keys() & placements.keys():
            placement = placements[name]
            placements[name] = Placement(placement.factors, placement.to_paper(shifts[name]))
        return ScreenLayout(self.size, self.rows, placements, self.scale_values)


def screen_layout(
    figures: Sequence[Figure],
    arrangements: Sequence[str],
    size: tuple[float, float],
    earlier: ScreenLayout | None = None,
) -> ScreenLayout:
    """The `earlier` layout if it still serves; or else the best of the arrangements, which are as for a `Plate`.

    Where none fits, the sheet is larger than was asked for, and is to be shown smaller.
    """
    measured = _measured(figures)
    frame = _frame(figures, size)
    width, height = (frame[2:] - frame[:2]).tolist()
    fitter = ScaleFitter(
        measured.values(), preferred_size_factor=max(size) / STANDARD_WIDTH, least_size_factor=LEAST_SIZE_FACTOR
    )
    fitting = []
    for arrangement in arrangements:
        rows = [row.split() for row in arrangement.split("/")]
        grid = Grid(rows, measured, notes_size=(0, 0))
        if scales := fitter.fit(grid, (width, height)):
            fitting.append((scales, rows, grid))
    if not fitting:
        if max(size) > LARGEST_SHEET:
            raise InputError("the figures do not fit on the screen", "Show fewer loads.")
        return screen_layout(figures, arrangements, (ZOOM_OUT * size[X], ZOOM_OUT * size[Y]), earlier)
    scales, rows, grid = max(fitting, key=lambda entry: round(entry[0].score, 6))
    scales = _grown(scales, grid, room=(FILLED * width, FILLED * height))
    placements = {figure.name: placement for figure, placement in grid.placements(scales.factors, frame).items()}
    values = {figure.name: (scales.values[figure.scales[X]], scales.values[figure.scales[Y]]) for figure in figures}
    best = ScreenLayout(size, rows, placements, values)
    return earlier if earlier and _still_serves(earlier, best, measured, frame) else best


def _grown(scales: ChosenScales, grid: Grid, room: tuple[float, float]) -> ChosenScales:
    """Each in turn, the main one first, beyond its round value."""
    values = dict(scales.values)
    factors = dict(scales.factors)
    for scale in values:
        for _ in range(GROWTH_STEPS):
            if not grid.fits(factors | {scale: GROWTH_STEP * factors[scale]}, room):
                break
            values[scale] /= GROWTH_STEP
            factors[scale] *= GROWTH_STEP
    return ChosenScales(values, factors, scales.score)


def _measured(figures: Sequence[Figure]) -> dict[str, MeasuredFigure]:
    return {figure.name: MeasuredFigure(figure, letter="") for figure in figures}


def _scales_across(size: tuple[float, float]) -> int:
    return max(1, int((size[X] - 2 * EDGE) // SCALE_WIDTH))


def _frame(figures: Sequence[Figure], size: tuple[float, float]) -> Array:
    """The box for the figures, over the rows of scale bars."""
    scales = {scale for figure in figures for scale in figure.scales}
    scales |= {overlay.scale for figure in figures for overlay in figure.overlay_scales}
    bar_rows = -(-sum(bool(scale.name) for scale in scales) // _scales_across(size))
    return array([EDGE, EDGE + bar_rows * BAR_BLOCK_HEIGHT, size[X] - EDGE, size[Y] - EDGE])


def _chosen_scales(figures: Sequence[Figure], layout: ScreenLayout) -> ChosenScales:
    values: dict[Scale, float] = {}
    for figure in figures:
        values |= dict(zip(figure.scales, layout.scale_values[figure.name], strict=True))
    factors = {scale: scale.millimetres_per_unit(value) for scale, value in values.items()}
    return ChosenScales(values, factors, score=0.0)


def _still_serves(
    earlier: ScreenLayout, best: ScreenLayout, measured: Mapping[str, MeasuredFigure], frame: Array
) -> bool:
    """Whether the figures stay in the frame and clear of one another, and none is much smaller than it could be."""
    if earlier.size != best.size or earlier.placements.keys() != best.placements.keys():
        return False
    factors = _chosen_scales([each.figure for each in measured.values()], earlier).factors
    boxes = []
    for name, placement in earlier.placements.items():
        if (best.placements[name].factors > MOST_GROWTH * placement.factors).any():
            return False
        left, right = measured[name].limits_with_caption(X, factors)
        bottom, top = measured[name].limits_with_caption(Y, factors)
        boxes.append(array([left, bottom, right, top]) + np.tile(placement.shift, 2) - SHARED_MARGIN * OUTWARD)
    are_in_frame = all((box[:2] >= frame[:2]).all() and (box[2:] <= frame[2:]).all() for box in boxes)
    overlap = any((one[:2] < other[2:]).all() and (other[:2] < one[2:]).all() for one, other in combinations(boxes, 2))
    return are_in_frame and not overlap


def lettered_sheet(
    figures: Sequence[Figure], layout: ScreenLayout, say: Translator, reserved: Sequence[Array] = ()
) -> Sheet:
    """With its scale bars, and its labels clear of the `reserved` boxes. The captions are on the layer of the notes."""
    width, height = layout.size
    scales = _chosen_scales(figures, layout)
    grid = Grid(layout.rows, _measured(figures), notes_size=(0, 0))
    placements = {figure: layout.placements[figure.name] for figure in figures}
    marks = figure_marks(
        grid, scales.factors, placements, _frame(figures, layout.size), reserved, caption_pen=pens.NOTE
    )

    across = _scales_across(layout.size)
    for index, (scale, value) in enumerate(scales.stated_values(figures).items()):
        row, column = divmod(index, across)
        corner = xy(EDGE + column * SCALE_WIDTH, EDGE + (row + 1) * BAR_BLOCK_HEIGHT)
        bar_left = lettering.width(scale.name, lettering.SMALL) + 3
        bar = scale_bar(scale, value, enlargement=1.0, room=SCALE_WIDTH - bar_left - 2, say=say)
        marks += [text_at(scale.name, corner + (0, BAR_BOTTOM)), *bar.at(corner + (bar_left, 0))]
    return finish_sheet(Sheet("", width, height, marks, coloured=True))


def bare_sheet(figures: Sequence[Figure], layout: ScreenLayout) -> Sheet:
    """The lines alone, which take a fraction of the time."""
    marks: list[Mark] = []
    for figure in figures:
        for mark in figure.marks(layout.placements[figure.name]):
            is_empty = isinstance(mark, Stroke) and not len(mark.paths)
            if not (isinstance(mark, Label) or is_empty):
                marks.append(mark)
    width, height = layout.size
    return Sheet("", width, height, marks, coloured=True)
