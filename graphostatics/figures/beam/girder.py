"""Parts of the plates of beams and suspension bridges: the elevation, the loads, and several cases in one diagram."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.symbols import hinge, pin
from graphostatics.figures.parts.diagrams import draw_diagram
from graphostatics.figures.parts.options import NUMERALS, PlateOptions
from graphostatics.geometry.plane import DOWN, RIGHT, UP, Array, array, segments_of, xy
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.beam.girder import VerticalLoads

MOST_LOADS = 60  # that are drawn, of each kind
MOST_DIMENSIONS = 18
DRAWN_DEPTH = 0.018  # of the beam's length: the depth of its stiffest stretch
ROOM_UNDER_SUPPORT = (0, -6)  # millimetres


def draw_vertical_loads(options: PlateOptions, figure: Figure, loads: VerticalLoads, level: float = 0.0) -> None:
    """The distributed loads as one stepped band on y = `level`, and the point loads as arrows over it."""
    _draw_distributed_loads(options, figure, loads, level)
    stride = 1 + len(loads.x) // MOST_LOADS
    for x, force in zip(loads.x[::stride], loads.forces[::stride], strict=True):
        direction = UP if force < 0 else DOWN
        text = options.say.short(abs(force), digits=3)
        figure.force((x, level), direction, pens.LOAD.but(weight=0.5), text, length=13.0)


def _draw_distributed_loads(options: PlateOptions, figure: Figure, loads: VerticalLoads, level: float) -> None:
    edges = np.unique(np.concatenate([loads.starts, loads.ends]))
    if len(edges) > MOST_LOADS:
        edges = np.linspace(edges[0], edges[-1], MOST_LOADS)
    intensities = loads.intensity((edges[:-1] + edges[1:]) / 2)
    greatest = float(np.abs(intensities).max(initial=0))
    is_crowded = len(intensities) > 6
    for stretch, intensity in zip(segments_of(xy(edges, level)), intensities, strict=True):
        if abs(intensity) <= 1e-9 * greatest:
            continue
        height = 1.5 + 3.0 * abs(intensity) / greatest  # millimetres
        figure.distributed_load(stretch, height, pens.LOAD.but(weight=0.25))
        start, end = stretch
        anchors = start + np.outer((0.5, 0.3, 0.7), end - start)
        text = f"{options.say.short(intensity)} {options.units.force}/{options.units.length}"
        figure.label(text, anchors, offset=(0, height), size=lettering.SMALL, pen=pens.LOAD, optional=is_crowded)
        figure.reserve_room(stretch, (0, height + 3))


def beam_figure(options: PlateOptions, beam: BeamBridge, caption: str, preferred_size: float = 270.0) -> Figure:
    """The elevation, with supports, hinges and spans. Where the inertia varies, a stiffer stretch is drawn deeper."""
    figure = Figure("beam", caption, options.lengths(preferred_size))
    figure.line(xy(array(beam.ends), 0.0), pens.MEMBER)
    soffit = _soffit_levels(beam)
    if soffit.any():
        stepped_outline = xy(np.repeat(beam.breaks, 2), np.pad(np.repeat(soffit, 2), 1))
        figure.line(stepped_outline, pens.OUTLINE.but(weight=0.25))

    for index, x in enumerate(beam.supports):
        stretch_on_left = np.searchsorted(beam.breaks, x).clip(1) - 1
        bearing = xy(x, soffit[stretch_on_left])
        figure.symbol(bearing, pin(rolls=index > 0), [ROOM_UNDER_SUPPORT])
        figure.label(support_name(index), bearing, RIGHT, offset=(1.6, -2.2), size=lettering.SMALL, optional=True)
    for x in beam.hinges:
        figure.symbol((x, 0.0), hinge())

    if len(beam.ends_and_supports) - 1 <= MOST_DIMENSIONS:
        (_, lowest), _ = figure.bounds
        draw_span_dimensions(options, figure, beam.ends_and_supports, float(lowest))
    return figure


def _soffit_levels(beam: BeamBridge) -> Array:
    """The y of the underside between each two breaks; 0 throughout if the inertia is constant."""
    middles = (beam.breaks[:-1] + beam.breaks[1:]) / 2
    depths = beam.inertia(middles) ** (1 / 3)
    if np.ptp(depths) <= 1e-6 * depths.max():
        return np.zeros(len(depths))
    return -DRAWN_DEPTH * beam.length * depths / depths.max()


def draw_span_dimensions(options: PlateOptions, figure: Figure, x: Array, level: float) -> None:
    """From each x to the next, below y = `level`."""
    for (start, end), span in zip(segments_of(xy(x, level)), np.diff(x), strict=True):
        figure.dimension(start, end, options.say.short(span, digits=5), offset=-12.0)


def support_name(index: int) -> str:
    """A to Z, then AA to ZZ, and so on."""
    rounds, letter = divmod(index, 26)
    return chr(ord("A") + letter) * (1 + rounds)


def draw_cases(options: PlateOptions, figure: Figure, curves: Sequence[EffectCurve], like: float) -> None:
    """A curve for each case, positive down. The first is hatched. Of several, each has its numeral at its peaks."""
    # An inner curve's values would take the room beside an outer one, were they placed first.
    sizes = np.round([greatest_of([curve]) / (like or 1.0) for curve in curves], 5)
    for index in np.argsort(-sizes, kind="stable").tolist():
        x, values = curves[index]
        is_first = index == 0
        pen = pens.CURVE.in_series(index).but(weight=0.5 if is_first else 0.35)
        numeral = NUMERALS[index] if len(curves) > 1 else ""
        draw_diagram(figure, x, values, options.say, pen, hatched=is_first, like=like, prefix=numeral)


def greatest_of(curves: Sequence[EffectCurve]) -> float:
    """The greatest size of any of their values."""
    return max(float(np.abs(curve.values).max()) for curve in curves)
