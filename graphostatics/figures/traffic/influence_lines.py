"""Influence lines of any structure, with their load divides, their areas and traffic in its worst position."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale
from graphostatics.figures.parts.diagrams import denoised, diagram_under, draw_diagram
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, Array, array, merged, xy
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import Position
from graphostatics.tables import Table


def outline_of(line: InfluenceLine, like: float = 0.0) -> tuple[Array, Array]:
    """Enough of the line's points to draw it, with every kink and jump among them."""
    kinks = np.abs(np.diff(np.diff(line.y) / np.diff(line.x)))
    sharp = np.flatnonzero(kinks > 0.2 * np.abs(line.y).max() / (line.x[-1] - line.x[0])) + 1
    x = merged(np.linspace(line.x[0], line.x[-1], 97), line.x[sharp[:400]], apart=0.0)
    return x, denoised(line(x), like)


def line_figure(
    options: PlateOptions, leader: Figure, name: str, caption: str, scale: Scale, line: InfluenceLine, step: int
) -> Figure:
    figure = diagram_under(leader, name, caption, scale)
    figure.step = step
    draw_diagram(figure, *outline_of(line, 1e-4 * (line.x[-1] if scale.unit else 1.0)), options.say)
    for x in line.divides[:6] if np.abs(line.y).max() > 1e-9 * line.x[-1] else ():
        figure.dots((x, 0.0), 0.6)
        figure.label("J", (x, 0.0), (float(np.sign(line(x + 1e-3 * line.x[-1]))) * 0.7, 1), optional=True)
    return figure


def areas_table(options: PlateOptions, lines: Sequence[tuple[str, InfluenceLine, bool]]) -> Table:
    """Each line with its symbol, and whether it is that of a moment."""
    say, length, rows = options.say, options.units.length, []
    for symbol, line, is_moment in lines:
        span = line.x[-1]
        areas = options.column([line.area(1), line.area(-1)], 1e-3 * span * (span if is_moment else 1))
        divides = "; ".join(say.number(x, span) for x in line.divides[:3]) if areas != ["0", "0"] else ""
        rows.append([f"{symbol}  ({length}{'²' * is_moment})", *areas, divides or say("none")])
    headings = [say("Area of"), say("positive"), say("negative"), say("J at $x$")]
    return Table("", headings, rows)


def draw_position(options: PlateOptions, figure: Figure, position: Position, span: float, first: float = 0.0) -> None:
    """The traffic as it stands, above the figure."""
    level = float(figure.bounds[1, 1] + 0.16 * np.ptp(figure.bounds[:, 1]))
    for start, end in position.stretches.tolist():
        if end - start > 5e-3 * span:
            figure.band(xy(array([start, end]), level), 2.4, pens.LOAD.but(weight=0.25))
    on = np.flatnonzero((position.axles >= first) & (position.axles <= span))
    for x, load in zip(position.axles[on], position.loads[on], strict=True):
        figure.force((x, level), DOWN, pens.LOAD.but(weight=0.5), length=8.0, gap=0.2)
        figure.label(
            options.say.short(load, 3), (x, level), offset=(0, 8.2), size=lettering.SMALL, pen=pens.LOAD, optional=True
        )
        figure.reach((x, level), (0, 11))


def family_figure(
    options: PlateOptions, leader: Figure, scale: Scale, lines: Sequence[tuple[int, InfluenceLine]], step: int
) -> Figure:
    """The moment lines of many numbered points in one figure (Melan, Abb. 269)."""
    figure = diagram_under(leader, "family", options.say("$M$ at the numbered points"), scale)
    figure.step = step
    figure.line(xy(lines[0][1].x[[0, -1]], 0.0), pens.BASE)
    for number, line in lines:
        x, y = outline_of(line, 1e-4 * line.x[-1])
        if y.any():
            figure.line(xy(x, -y), pens.THIN_CURVE)
            peak = int(np.argmax(np.round(np.abs(y) / np.abs(y).max(), 6)))
            figure.label(str(number), (x[peak], -y[peak]), (0, -y[peak]), size=lettering.SMALL)
    return figure
