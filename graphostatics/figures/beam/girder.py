"""Parts of the plates of beams and suspension bridges: the elevation, the loads, and several cases in one diagram."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.marks import Disc, Mark, Stroke
from graphostatics.figures.beam.supports import draw_hinges, draw_supports
from graphostatics.figures.parts.diagrams import draw_diagram
from graphostatics.figures.parts.loads import COUPLE_RADIUS, STRIP_PEN, draw_couples, draw_strip, intensity_text
from graphostatics.figures.parts.options import NUMERALS, PlateOptions
from graphostatics.geometry.plane import DOWN, ORIGIN, UP, Array, array, merged, running_sum, segments_of, xy
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.beam.girder import VerticalLoads

MOST_LOADS = 60  # that are drawn, of each kind
MOST_DIMENSIONS = 18
DRAWN_DEPTH = 0.018  # of the beam's length: the depth of its stiffest stretch
ALWAYS_WRITTEN = 6  # of more stretches, an intensity that finds no room is left out
NO_LOAD = 1e-9  # of the greatest intensity
LABEL_SHARES = array([0.5, 0.3, 0.7])  # of a stretch
FORCE_LENGTH = 13.0  # of an arrow, in millimetres
OVER_FORCE = FORCE_LENGTH + 6.0  # the height that clears its value too

# The heights of a band of distributed loads, in millimetres.
LOWEST_STEP = 1.5
HIGHEST_STEP = 4.5
VARYING_HEIGHT = 8.0  # at the greatest intensity, if any varies


def draw_vertical_loads(options: PlateOptions, figure: Figure, loads: VerticalLoads, level: float = 0.0) -> None:
    """The distributed loads as one band on y = `level`, the point loads as arrows over it, and the couples."""
    _draw_distributed_loads(options, figure, loads, level)
    stride = 1 + len(loads.x) // MOST_LOADS
    for x, force in zip(loads.x[::stride], loads.forces[::stride], strict=True):
        direction = UP if force < 0 else DOWN
        text = options.say.short(abs(force), digits=3)
        figure.force((x, level), direction, pens.LOAD.but(weight=0.5), text, length=FORCE_LENGTH)
    if len(loads.couples):
        _draw_couples(options, figure, loads, level)


def _draw_couples(options: PlateOptions, figure: Figure, loads: VerticalLoads, level: float) -> None:
    """Clear of the beam and of any band, each on a stem that marks its place, or over the arrow of a force there."""
    points = xy(loads.couple_x, level)
    has_force = np.isin(loads.couple_x, loads.x)
    draw_couples(options, figure, points[has_force], loads.couples[has_force], lift=OVER_FORCE + COUPLE_RADIUS)
    band = VARYING_HEIGHT if loads.increases.any() else HIGHEST_STEP if len(loads.starts) else 0.0
    lift = band + COUPLE_RADIUS
    stem: list[Mark] = [
        Stroke(STRIP_PEN, [array([ORIGIN, lift * UP])]),
        Disc(STRIP_PEN, lift * UP, radius=0.35, fill="ink"),
    ]
    for point in draw_couples(options, figure, points[~has_force], loads.couples[~has_force], lift=lift):
        figure.symbol(point, stem)


def _draw_distributed_loads(options: PlateOptions, figure: Figure, loads: VerticalLoads, level: float) -> None:
    edges = merged(loads.starts, loads.ends, apart=0.0)
    means, increases = loads.between(edges)
    if len(edges) > MOST_LOADS:
        coarse = np.linspace(edges[0], edges[-1], MOST_LOADS)
        sums = np.interp(coarse, edges, running_sum(means * np.diff(edges)))
        _draw_steps(options, figure, segments_of(xy(coarse, level)), np.diff(sums) / np.diff(coarse))
    elif increases.any():
        at_ends = np.column_stack([means - increases / 2, means + increases / 2])
        _draw_trapezoids(options, figure, segments_of(xy(edges, level)), at_ends)
    else:
        _draw_steps(options, figure, segments_of(xy(edges, level)), means)


def _draw_steps(options: PlateOptions, figure: Figure, stretches: Array, intensities: Array) -> None:
    greatest = float(np.abs(intensities).max(initial=0))
    is_crowded = len(intensities) > ALWAYS_WRITTEN
    for stretch, intensity in zip(stretches, intensities, strict=True):
        if abs(intensity) <= NO_LOAD * greatest:
            continue
        height = LOWEST_STEP + (HIGHEST_STEP - LOWEST_STEP) * abs(intensity) / greatest
        figure.distributed_load(stretch, height, STRIP_PEN)
        text = f"{options.say.short(intensity)} {options.units.force}/{options.units.length}"
        _write_intensity(figure, text, stretch, height, is_crowded)


def _draw_trapezoids(options: PlateOptions, figure: Figure, stretches: Array, intensities: Array) -> None:
    """`intensities` has a row for each stretch: at its start and at its end. The heights are in proportion."""
    greatest = float(np.abs(intensities).max())
    height_per_load = VARYING_HEIGHT / greatest
    is_crowded = len(intensities) > ALWAYS_WRITTEN
    for stretch, at_ends in zip(stretches, intensities * (np.abs(intensities) > NO_LOAD * greatest), strict=True):
        if not at_ends.any():
            continue
        vectors = xy(0.0, -at_ends)
        draw_strip(figure, stretch, vectors, height_per_load)
        height = height_per_load * float(np.abs(at_ends).max())
        _write_intensity(figure, intensity_text(options, *vectors), stretch, height, is_crowded)


def _write_intensity(figure: Figure, text: str, stretch: Array, height: float, optional: bool) -> None:
    start, end = stretch
    anchors = start + np.outer(LABEL_SHARES, end - start)
    figure.label(text, anchors, offset=(0, height), size=lettering.SMALL, pen=pens.LOAD, optional=optional)
    figure.reserve_room(stretch, (0, height + 3))


def beam_figure(options: PlateOptions, beam: BeamBridge, caption: str, preferred_size: float = 270.0) -> Figure:
    """The elevation, with supports, hinges and spans. Where the inertia varies, a stiffer stretch is drawn deeper."""
    figure = Figure("beam", caption, options.lengths(preferred_size))
    figure.line(xy(array(beam.ends), 0.0), pens.MEMBER)
    soffit = _soffit_levels(beam)
    if soffit.any():
        stepped_outline = xy(np.repeat(beam.breaks, 2), np.pad(np.repeat(soffit, 2), 1))
        figure.line(stepped_outline, pens.OUTLINE.but(weight=0.25))

    stretches_on_left = np.searchsorted(beam.breaks, beam.supports).clip(1) - 1
    draw_supports(options, figure, beam, undersides=soffit[stretches_on_left])
    draw_hinges(options, figure, beam)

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
