"""One figure on its own: laid out anew at a width, or at full size for CAD."""

from msgspec import structs

from graphostatics.drawing import lettering
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.fitting import Fit, Ladders
from graphostatics.drawing.grid import Grid
from graphostatics.drawing.layout import figure_marks, finish_sheet
from graphostatics.drawing.marks import Sheet, box_around, transformed
from graphostatics.drawing.measure import Measure
from graphostatics.drawing.notes import scale_rows
from graphostatics.drawing.plate import SheetSetup
from graphostatics.errors import InputError
from graphostatics.geometry.plane import array, xy

EDGE = 0.6  # the tight border
NARROWEST, WIDEST = 40.0, 1200.0


def _fitted(figure: Figure, width: float) -> tuple[Grid, Fit | None]:
    """As wide as it can be; a tall figure, such as a long load line, stops short of a page's height."""
    measure = Measure(figure, "")
    grid, ladders = Grid([[figure.name]], {figure.name: measure}, (0, 0)), Ladders([measure], width / 200, relax=0.2)
    main, ordinates = figure.scales
    ladders.allow(main, 1.0, 2 * width)
    if ordinates is not main:
        ladders.allow(ordinates, 1.0, 0.4 * width)
    return grid, ladders.fit(grid, (width, max(min(1.3 * width, 230.0), 0.7 * width) if main.fixed is None else 1e6))


def lay_out_alone(figure: Figure, setup: SheetSetup, width: float, captioned: bool) -> Sheet:
    if not NARROWEST <= width <= WIDEST:
        raise InputError(f"a figure cannot be {width:g} mm wide", f"Give a width from {NARROWEST:g} to {WIDEST:g} mm.")
    title = ": ".join(filter(None, (setup.title, lettering.plain(figure.caption))))
    figure = figure.copy(figure.name)
    figure.caption, figure.projections = figure.caption * captioned, []
    grid, fit = _fitted(figure, width + 2.0)
    if fit is None:
        need = next((wider for wider in range(int(width) // 10 * 10 + 10, 1201, 10) if _fitted(figure, wider)[1]), None)
        remedy = f"It needs {need} mm." if need else "Choose a smaller scale."
        raise InputError(f'the figure "{figure.name}" does not fit in {width:g} mm', remedy)
    height = grid.size(1, fit.factors)
    placements = grid.placements(fit.factors, array([-1.0, 0, width + 1.0, height]))
    marks = figure_marks(grid, fit, placements, array([EDGE, -6, width - EDGE, height + 6]))
    room = min(width - 2 * EDGE, 96.0)
    bars = scale_rows(fit.stated([figure]), 1.0, room, setup.say)
    if bars.marks:
        left, _, right, _ = box_around(bars.marks)
        marks += bars.at(xy((width - left - right) / 2, box_around(marks)[1] - 1.5))
    _, bottom, _, top = box_around(marks).round(3).tolist()
    marks = [transformed(mark, xy(0.0, EDGE - bottom)) for mark in marks]
    return finish_sheet(Sheet(title, width, top - bottom + 2 * EDGE, marks, setup.coloured))


def lay_out_full_size(figure: Figure, setup: SheetSetup, origin: tuple[float, float]) -> Sheet:
    """In model units, moved to `origin`. Lettering and symbols have the size that they would have on A3."""
    figure, scale = figure.copy(figure.name), figure.scales[0]
    figure.caption, figure.projections = "", []
    grid, fit = _fitted(figure, 380.0)
    if fit is None:
        raise InputError(
            "the scale is too large for the lettering", "Leave the scale out; a full-size drawing has none."
        )
    frame = array([0, 0, grid.size(0, fit.factors), grid.size(1, fit.factors)])
    place = grid.placements(fit.factors, frame)[figure]
    marks = figure_marks(grid, fit, {figure: place}, frame + array([-20, -20, 20, 20]))
    factor = 1 / float(place.factors[0])
    marks = [transformed(mark, array(origin) - place.shift * factor, factor) for mark in marks]
    left, bottom, right, top = (box_around(marks) + factor * array([-3, -3, 3, 3])).tolist()
    sheet = finish_sheet(Sheet(setup.title, right - left, top - bottom, marks, setup.coloured))
    return structs.replace(
        sheet, unit=scale.unit, millimetres_per_unit=1000 * (scale.metres or 1), corner=(left, bottom), pen_scale=factor
    )
