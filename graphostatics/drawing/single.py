"""One figure on its own: laid out anew at a width, or at full size for CAD. Lengths are millimetres unless stated."""

from graphostatics.drawing.blocks import scale_rows
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.fitting import ChosenScales, ScaleFitter
from graphostatics.drawing.grid import Grid
from graphostatics.drawing.layout import figure_marks, finish_sheet, sheet_title
from graphostatics.drawing.marks import OUTWARD, Sheet, box_around, transformed
from graphostatics.drawing.measure import MeasuredFigure, X
from graphostatics.drawing.plate import SheetSetup
from graphostatics.errors import InputError
from graphostatics.geometry.plane import array, xy

NARROWEST = 40.0
WIDEST = 1200.0
EDGE = 0.6  # of blank paper around the ink
OVERHANG = 1.0  # of the figure's margin beyond each side of the sheet
WIDEST_MARGIN = 0.035  # of the width, to each side
LABEL_HEADROOM = 6.0  # how far labels may stand above and below the figure
WIDEST_SCALE_ROWS = 96.0
GAP_ABOVE_SCALES = 1.5

STANDARD_WIDTH = 200.0  # at which a lone figure's scales aim for their preferred size
PAGE_HEIGHT = 230.0
UNLIMITED_HEIGHT = 1e6

# A structure at full size is first laid out as it would be on A3.
WIDTH_ON_A3 = 380.0
FULL_SIZE_LABEL_ROOM = 20.0
FULL_SIZE_EDGE = 3.0


def lay_out_alone(
    figure: Figure, setup: SheetSetup, width: float, captioned: bool, height: float | None = None
) -> Sheet:
    """The figure above its scale bars, on a sheet `width` wide. Without the bars it is at most `height` high."""
    if not NARROWEST <= width <= WIDEST:
        raise InputError(f"a figure cannot be {width:g} mm wide", f"Give a width from {NARROWEST:g} to {WIDEST:g} mm.")
    title = sheet_title(setup, figure.caption)
    figure = _detached(figure, captioned=captioned)
    side_margin, end_margin = figure.margin
    figure.margin = xy(min(side_margin, WIDEST_MARGIN * width), end_margin)
    grid, scales = _fit_to_width(figure, width + 2 * OVERHANG, height)
    if scales is None:
        raise _too_narrow(figure, width)

    figure_height = grid.least_height(scales.factors)
    placements = grid.placements(scales.factors, frame=array([-OVERHANG, 0, width + OVERHANG, figure_height]))
    label_frame = array([EDGE, -LABEL_HEADROOM, width - EDGE, figure_height + LABEL_HEADROOM])
    marks = figure_marks(grid, scales.factors, placements, label_frame)

    room = min(width - 2 * EDGE, WIDEST_SCALE_ROWS)
    bars = scale_rows(scales.stated_values([figure]), enlargement=1.0, room=room, say=setup.say)
    if bars.marks:
        bars_left, _, bars_right, _ = box_around(bars.marks)
        _, figure_bottom, _, _ = box_around(marks)
        marks += bars.at(xy((width - bars_left - bars_right) / 2, figure_bottom - GAP_ABOVE_SCALES))

    # The sheet is trimmed to the ink, above and below.
    _, bottom, _, top = box_around(marks).round(3).tolist()
    marks = [transformed(mark, xy(0.0, EDGE - bottom)) for mark in marks]
    return finish_sheet(Sheet(title, width, top - bottom + 2 * EDGE, marks, setup.coloured))


def lay_out_full_size(figure: Figure, setup: SheetSetup, origin: tuple[float, float]) -> Sheet:
    """The figure in model units, moved to `origin`. Lettering and symbols are in proportion as they would be on A3."""
    figure = _detached(figure, captioned=False)
    grid, scales = _fit_to_width(figure, WIDTH_ON_A3)
    if scales is None:
        raise InputError(
            "the scale is too large for the lettering", "Leave the scale out; a full-size drawing has none."
        )
    frame = array([0, 0, grid.least_width(scales.factors), grid.least_height(scales.factors)])
    placements = grid.placements(scales.factors, frame)
    marks = figure_marks(grid, scales.factors, placements, label_frame=frame + FULL_SIZE_LABEL_ROOM * OUTWARD)

    # Back from the paper to model units.
    placement = placements[figure]
    units_per_millimetre = 1 / float(placement.factors[X])
    shift = array(origin) - placement.shift * units_per_millimetre
    marks = [transformed(mark, shift, units_per_millimetre) for mark in marks]
    left, bottom, right, top = (box_around(marks) + units_per_millimetre * FULL_SIZE_EDGE * OUTWARD).tolist()

    lengths = figure.scales[X]
    sheet = Sheet(
        setup.title,
        width=right - left,
        height=top - bottom,
        marks=marks,
        coloured=setup.coloured,
        unit=lengths.unit,
        millimetres_per_unit=1000 * (lengths.metres or 1),
        corner=(left, bottom),
        pen_scale=units_per_millimetre,
    )
    return finish_sheet(sheet)


def _detached(figure: Figure, *, captioned: bool) -> Figure:
    """A copy without its projection lines to other figures."""
    figure = figure.copy(figure.name)
    figure.projections = []
    if not captioned:
        figure.caption = ""
    return figure


def _fit_to_width(figure: Figure, width: float, height: float | None = None) -> tuple[Grid, ChosenScales | None]:
    """A grid of this one figure, and the scales that draw it as wide as it can be; None if it cannot be so narrow."""
    measured = MeasuredFigure(figure, letter="")
    grid = Grid([[figure.name]], {figure.name: measured}, notes_size=(0, 0))
    fitter = ScaleFitter([measured], preferred_size_factor=width / STANDARD_WIDTH, least_size_factor=0.2)
    abscissae, ordinates = figure.scales
    fitter.set_size_range(abscissae, smallest=1.0, largest=2 * width)
    if ordinates is not abscissae:
        fitter.set_size_range(ordinates, smallest=1.0, largest=0.4 * width)

    return grid, fitter.fit(grid, (width, height or _usual_height(figure, width)))


def _usual_height(figure: Figure, width: float) -> float:
    """A tall figure, such as a long load line, stops short of a page's height, unless it is wider than a page too."""
    abscissae, _ = figure.scales
    if abscissae.fixed:
        return UNLIMITED_HEIGHT
    portrait_height = min(1.3 * width, PAGE_HEIGHT)
    return max(portrait_height, 0.7 * width)


def _too_narrow(figure: Figure, width: float) -> InputError:
    """The error, with the least width in whole centimetres that would do."""
    cause = f'the figure "{figure.name}" does not fit in {width:g} mm'
    next_centimetre = int(width) // 10 * 10 + 10
    for wider in range(next_centimetre, int(WIDEST) + 1, 10):
        _, scales = _fit_to_width(figure, wider)
        if scales is not None:
            return InputError(cause, f"It needs {wider} mm.")
    return InputError(cause, "Choose a smaller scale.")
