"""A level girder's loads, and the lines of several cases in one diagram."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.symbols import hinge, pin
from graphostatics.figures.parts.diagrams import draw_diagram, write_values
from graphostatics.figures.parts.options import NUMERALS, PlateOptions
from graphostatics.geometry.plane import Array, array, segments_of, xy
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.beam.girder import UprightLoads

MOST_LOADS = 60


def draw_upright(options: PlateOptions, figure: Figure, loads: UprightLoads, level: float = 0.0) -> None:
    """Spread loads as one stepped band, and point loads over it."""
    edges = np.unique(np.concatenate([loads.starts, loads.ends]))
    edges = edges if len(edges) <= MOST_LOADS else np.linspace(edges[0], edges[-1], MOST_LOADS)
    steps = loads.intensity((edges[:-1] + edges[1:]) / 2)
    tallest = float(np.abs(steps).max(initial=0))
    for ends, step in zip(segments_of(xy(edges, level)), steps, strict=True):
        if abs(step) > 1e-9 * tallest:
            figure.band(ends, height := 1.5 + 3.0 * abs(step) / tallest, pens.LOAD.but(weight=0.25))
            text, anchors = (
                f"{options.say.short(step)} {options.units.force}/{options.units.length}",
                ends[0] + np.outer((0.5, 0.3, 0.7), ends[1] - ends[0]),
            )
            figure.label(
                text, anchors, offset=(0, height), size=lettering.SMALL, pen=pens.LOAD, optional=len(steps) > 6
            )
            figure.reach(ends, (0, height + 3))
    for x, force in list(zip(loads.x, loads.forces, strict=True))[:: 1 + len(loads.x) // MOST_LOADS]:
        figure.force(
            (x, level), (0, -np.sign(force) or -1), pens.LOAD.but(weight=0.5), options.say.short(abs(force), 3), 13.0
        )


def beam_figure(options: PlateOptions, beam: BeamBridge, caption: str, preferred_size: float = 270.0) -> Figure:
    """A stiffer stretch is drawn deeper."""
    figure, x = Figure("beam", caption, options.lengths(preferred_size)), beam.breaks
    depths = beam.inertia((x[:-1] + x[1:]) / 2) ** (1 / 3)
    figure.line(xy(array(beam.ends), 0.0), pens.MEMBER)
    if np.ptp(depths) > 1e-6 * depths.max():
        under = xy(np.repeat(x, 2), np.pad(np.repeat(-0.018 * beam.length * depths / depths.max(), 2), 1))
        figure.line(under, pens.OUTLINE.but(weight=0.25))
    for number, at in enumerate(beam.supports):
        level = -0.018 * beam.length * depths[np.searchsorted(x, at).clip(1) - 1] / depths.max()
        foot = xy(at, level * (np.ptp(depths) > 1e-6 * depths.max()))
        figure.symbol(foot, pin(rolls=bool(number)), [(0, -6)])
        figure.label(support_name(number), foot, (1, 0), offset=(1.6, -2.2), size=lettering.SMALL, optional=True)
    for at in beam.hinges:
        figure.symbol((at, 0.0), hinge())
    marks, lowest = np.unique([*beam.ends, *beam.supports]), float(figure.bounds[0, 1])
    for a, b in segments_of(xy(marks, lowest)) if len(marks) < 20 else ():
        figure.dimension(a, b, options.say.short(b[0] - a[0], 5), -12.0)
    return figure


def support_name(index: int) -> str:
    return chr(ord("A") + index % 26) * (1 + index // 26)


def draw_cases(
    options: PlateOptions, figure: Figure, x: Sequence[Array], lines: Sequence[Array], shown: float = 1.0
) -> None:
    """The first is hatched; each bears its numeral where it stands furthest from the others."""
    like = max(float(np.abs(values).max()) for values in lines)
    for index, (own, values) in enumerate(zip(x, lines, strict=True)):
        pen = pens.CURVE.nth(index).but(weight=0.35 if index else 0.5)
        draw_diagram(figure, own, values, options.say, pen, hatched=not index, shown=shown)
        if index and like:
            write_values(
                figure, xy(own, 0.0), xy(own, -values), values / shown, options.say, like / shown, False, most=2
            )
        if len(lines) > 1:
            others = array([np.interp(own, x[other], lines[other]) for other in range(len(lines)) if other != index])
            apart = np.round(np.minimum(np.abs(others - values).min(axis=0), np.abs(values)) / (like or 1.0), 4)
            best = np.argsort(-apart, kind="stable")[8:44:12]
            figure.label(NUMERALS[index], xy(own[best], -values[best]), (0, -np.sign(values[best[0]]) or 1), pen=pen)
