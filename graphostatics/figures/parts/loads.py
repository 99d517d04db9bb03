"""The symbols and the words of spread loads and couples, for any structure. Heights are millimetres."""

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.geometry.plane import UP, Array, array, dot, norm
from graphostatics.structures.loads.spread_loads import SpreadLoads

COUPLE_RADIUS = 3.2
MOST_COUPLES = 40
ALWAYS_WRITTEN = 3  # of more couples, a value that finds no room is left out
MOST_STRETCHES = 60  # of more, the band is drawn in one piece
MOST_LABELLED = 6  # stretches
LABEL_HEIGHT = 3.5
STRIP_PEN = pens.LOAD.but(weight=0.25)


def intensity_text(options: PlateOptions, intensity: Array, at_end: Array | None = None) -> str:
    """Such as "5 kN/m", or "6 … 0 kN/m" for a load that changes to `at_end`."""
    text = _components_text(options, intensity)
    if at_end is not None and not np.array_equal(at_end, intensity):
        text += f" … {_components_text(options, at_end)}"
    return f"{text} {options.units.force}/{options.units.length}"


def force_text(options: PlateOptions, force: Array) -> str:
    return f"{_components_text(options, force)} {options.units.force}"


def total_text(options: PlateOptions, bands: SpreadLoads) -> str:
    return options.say("spread loads, {total} in all", total=force_text(options, bands.resultant))


def _components_text(options: PlateOptions, vector: Array) -> str:
    """A strip shows no direction, so any but downward is written with an arrow."""
    right, up = vector.tolist()
    parts = []
    if up:
        arrow = "↑" if up > 0 else "↓" if right else ""
        parts.append(arrow + options.say.short(abs(up)))
    if right:
        parts.append(("→" if right > 0 else "←") + options.say.short(abs(right)))
    return " ".join(parts) or "0"


def draw_strip(figure: Figure, ends: Array, intensities: Array, height_per_load: float, lift: float = 0.0) -> None:
    """A spread load on the line through `ends`, as high at each as its row of `intensities` is great."""
    first, last = intensities
    first_height, last_height = (height_per_load * norm(intensities)).tolist()
    if dot(first, last) >= 0:
        figure.distributed_load(ends, (first_height, last_height), STRIP_PEN, lift)
        return
    # The load changes its sign, so the strip comes down to nothing on the way.
    start, end = ends
    zero = start + (end - start) * first_height / (first_height + last_height)
    figure.distributed_load(array([start, zero]), (first_height, 0.0), STRIP_PEN, lift)
    figure.distributed_load(array([zero, end]), (0.0, last_height), STRIP_PEN, lift)


def draw_couples(
    options: PlateOptions, figure: Figure, points: Array, moments: Array, prefix: str = "", lift: float = 0.0
) -> Array:
    """Clockwise is positive, and those on one point are added up. Gives the points at which one was drawn."""
    points, couple = np.unique(points.reshape(-1, 2), axis=0, return_inverse=True)
    moments = array(np.bincount(couple.ravel(), moments))
    acting = np.flatnonzero(moments)
    drawn = acting[thinned_indices(len(acting), MOST_COUPLES)]
    for point, moment in zip(points[drawn], moments[drawn].tolist(), strict=True):
        draw_couple(options, figure, point, moment, prefix, lift, optional=len(drawn) > ALWAYS_WRITTEN)
    return points[drawn]


def draw_couple(
    options: PlateOptions,
    figure: Figure,
    point: Array,
    moment: float,
    prefix: str = "",
    lift: float = 0.0,
    optional: bool = False,
) -> None:
    """A turning arrow with its size. Its middle is `lift` above the point."""
    arrow = symbols.turning_arrow(moment > 0, pens.LOAD.but(weight=0.5), COUPLE_RADIUS, centre=lift * UP)
    top = (lift + COUPLE_RADIUS) * UP
    corners = [top + (side * COUPLE_RADIUS, lettering.SMALL + 1) for side in (-1, 1)]
    figure.symbol(point, arrow, room=corners)
    text = f"{prefix}{options.say.short(abs(moment))} {options.units.moment}"
    figure.label(text, point, UP, offset=top, size=lettering.SMALL, pen=pens.LOAD, optional=optional)
