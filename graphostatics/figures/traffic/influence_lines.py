"""Draws the influence lines of any structure: their load divides J, their areas, and traffic in its worst position.

The lines are drawn as in Melan's Abb. 10, and many in one figure as in his Abb. 269.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale
from graphostatics.figures.parts.diagrams import denoised, diagram_under, draw_diagram
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.geometry.plane import DOWN, RIGHT, Array, array, merged, xy
from graphostatics.methods.peaks import stretch_peaks
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.position import Position
from graphostatics.structures.train import OpenStretch
from graphostatics.tables import Table

EVEN_POINTS = 97  # make a drawn line look smooth
MOST_KINKS = 400
ORDINATE_DIGITS = 3
MOST_AXLES_LETTERED = 24
MOST_DIVIDES_DRAWN = 6
MOST_DIVIDES_TABLED = 3
SMALL_ORDINATE = 1e-4  # of the span for the line of a moment, and of the unit load for that of a force
SHORTEST_STRETCH = 5e-3  # of the span: a shorter stretch of uniform load is not drawn
CLEARANCE = 0.16  # of a figure's height, between it and the traffic
STRETCH_CLEARANCE = 0.4  # the same under a marked stretch, which must leave room for the values
STRETCH_PEN = pens.LOAD.but(weight=0.5)

# In millimetres.
UNIFORM_LOAD_HEIGHT = 2.4
STRETCH_TICK = 3.0
NAME_OVER_AXLES = 12.0
NAME_OVER_SPREAD_LOADS = 6.5


def _drawn_points(line: InfluenceLine, small_ordinate: float) -> tuple[Array, Array]:
    """x and y of enough points to draw the line, with its kinks, jumps and peaks among them. Noise is drawn as zero."""
    slopes = np.diff(line.y) / np.diff(line.x)
    least_kink = 0.2 * np.abs(line.y).max() / (line.x[-1] - line.x[0])
    kinks = np.flatnonzero(np.abs(np.diff(slopes)) > least_kink) + 1
    even = np.linspace(line.x[0], line.x[-1], EVEN_POINTS)
    x = merged(even, line.x[kinks[:MOST_KINKS]], line.x[stretch_peaks(line.y)], apart=0.0)
    return x, denoised(line(x), small_ordinate)


def ordinate_scale(options: PlateOptions, effect: str, preferred_size: float) -> Scale:
    """For the influence line of an effect such as "M_upper_kern" or "Q"."""
    unit = options.units.length if effect.startswith("M") else ""
    return options.ordinates(options.say("Influence lines"), unit, preferred_size)


def influence_line_figure(
    options: PlateOptions, above: Figure, name: str, caption: str, scale: Scale, line: InfluenceLine, step: int
) -> Figure:
    """One hatched influence line with its load divides, as a figure under another."""
    figure = diagram_under(above, name, caption, scale)
    figure.step = step
    span = line.x[-1]
    is_moment = bool(scale.unit)  # a force per unit load is a pure number
    x, y = _drawn_points(line, SMALL_ORDINATE * span if is_moment else SMALL_ORDINATE)
    draw_diagram(figure, x, y, options.say, digits=ORDINATE_DIGITS)
    if y.any():
        for divide in line.load_divides[:MOST_DIVIDES_DRAWN]:
            # Positive ordinates hang below the base, which leaves room for the letter above them.
            sign_on_right = float(np.sign(line(divide + 1e-3 * span)))
            figure.dots((divide, 0.0), radius=0.6)
            figure.label("J", (divide, 0.0), toward=(sign_on_right * 0.7, 1), optional=True)
    return figure


def areas_table(options: PlateOptions, lines: Sequence[tuple[str, InfluenceLine, bool]]) -> Table:
    """The positive and the negative area and the load divides of lines, each given as (symbol, line, is a moment)."""
    say = options.say
    rows = []
    for symbol, line, is_moment in lines:
        span = line.x[-1]
        unit: str = options.units.length
        small_area = 1e-3 * span
        if is_moment:
            unit += "²"
            small_area *= span
        areas = options.column([line.area(sign=1), line.area(sign=-1)], small_area)
        divides = ""
        if areas != ["0", "0"]:
            divides = "; ".join(
                say.coordinate(options.datum.x(x), span) for x in line.load_divides[:MOST_DIVIDES_TABLED]
            )
        rows.append([f"{symbol}  ({unit})", *areas, divides or say("none")])
    headings = [say("Area of"), say("positive"), say("negative"), say("J at $x$")]
    return Table("", headings, rows)


def draw_traffic(options: PlateOptions, figure: Figure, position: Position, *, start: float = 0.0, end: float) -> None:
    """The traffic as it stands, above the figure. The structure runs from x = `start` to x = `end`."""
    bottom, top = figure.bounds[:, 1]
    clearance = STRETCH_CLEARANCE if position.kept_to else CLEARANCE
    level = float(top + clearance * (top - bottom))
    if position.kept_to:
        mark_stretch(figure, position.kept_to, level, start, end)
    patches = position.patches[:, :2].clip(start, end)
    for left, right in position.spread_loads(start, end):
        if right - left > SHORTEST_STRETCH * end:
            figure.distributed_load(xy(array([left, right]), level), UNIFORM_LOAD_HEIGHT, pens.LOAD.but(weight=0.25))
    for (left, right), intensity in zip(patches.tolist(), position.patches[:, 2].tolist(), strict=True):
        if right - left > SHORTEST_STRETCH * end:
            text = f"{options.say.short(intensity, digits=3)} {options.units.force}/{options.units.length}"
            middle = ((left + right) / 2, level)
            above = (0, UNIFORM_LOAD_HEIGHT)
            figure.label(text, middle, offset=above, size=lettering.SMALL, pen=pens.LOAD, optional=True)
            figure.reserve_room(middle, offset=(0, UNIFORM_LOAD_HEIGHT + 4))
    on_structure = (position.axles >= start) & (position.axles <= end)
    axles = position.axles[on_structure]
    loads = position.loads[on_structure]
    for x in axles:
        figure.force((x, level), DOWN, pens.LOAD.but(weight=0.5), length=8.0, gap=0.2)
    for index in thinned_indices(len(axles), MOST_AXLES_LETTERED):
        wheel = (axles[index], level)
        text = options.say.short(loads[index], digits=3)
        figure.label(text, wheel, offset=(0, 8.2), size=lettering.SMALL, pen=pens.LOAD, optional=True)
        figure.reserve_room(wheel, offset=(0, 11))

    if position.vehicle:
        spread_x = np.concatenate([position.stretches, patches[patches[:, 1] > patches[:, 0]]]).ravel()
        _name_vehicle(options, figure, position.vehicle, position.axles[on_structure], spread_x, level)


def mark_stretch(figure: Figure, stretch: OpenStretch, level: float, start: float, end: float) -> None:
    """The road that the traffic is kept to, at that level, with a stroke across each end that lies on the structure."""
    left, right = np.clip(stretch, start, end).tolist()
    if right <= left:
        return
    figure.line(xy(array([left, right]), level), STRETCH_PEN)
    stops = stretch.edges[(stretch.edges >= start) & (stretch.edges <= end)]
    figure.ticks(xy(stops, level), np.tile(RIGHT, (len(stops), 1)), STRETCH_PEN, length=STRETCH_TICK)


def _name_vehicle(
    options: PlateOptions, figure: Figure, name: str, axles: Array, spread_x: Array, level: float
) -> None:
    """Over the middle of its axles, or else of its spread loads, and above their numbers."""
    x = axles if len(axles) else spread_x
    if not len(x):
        return
    middle = ((x.min() + x.max()) / 2, level)
    height = NAME_OVER_AXLES if len(axles) else NAME_OVER_SPREAD_LOADS
    figure.label(options.say.text(name), middle, offset=(0, height), pen=pens.LOAD)
    figure.reserve_room(middle, offset=(0, height + 4.5))


def family_figure(
    options: PlateOptions, above: Figure, scale: Scale, lines: dict[int, InfluenceLine], step: int
) -> Figure:
    """The moment lines of many points in one figure, each with its point's number at its peak (Melan, Abb. 269)."""
    figure = diagram_under(above, "family", options.say("$M$ at the numbered points"), scale)
    figure.step = step
    first_line, *_ = lines.values()
    figure.line(xy(first_line.x[[0, -1]], 0.0), pens.BASE)
    for number, line in lines.items():
        x, y = _drawn_points(line, SMALL_ORDINATE * line.x[-1])
        if not y.any():
            continue
        curve = xy(x, -y)
        figure.line(curve, pens.THIN_CURVE)
        sizes = np.abs(y) / np.abs(y).max()
        peak = int(np.argmax(np.round(sizes, 6)))  # rounded, so that noise does not decide between equal peaks
        figure.label(str(number), curve[peak], toward=(0, -y[peak]), size=lettering.SMALL)
    return figure
