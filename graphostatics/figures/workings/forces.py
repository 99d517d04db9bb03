"""Loads as arrows and bands. Those that coincide or crowd share a label, so that each of them is counted in one."""

from collections.abc import Iterator

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.loads import (
    LABEL_HEIGHT,
    MOST_LABELLED,
    MOST_STRETCHES,
    STRIP_PEN,
    draw_strip,
    intensity_text,
    total_text,
)
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.geometry.plane import UP, Array, Indices, array, norm, xy
from graphostatics.structures.loads.spread_loads import SpreadLoads

MOST_ARROWS = 40  # of one crowd
MOST_TERMS = 3  # in the label of a crowd
MOST_DIRECTIONS = 4  # of more, the forces are split into their upright and level parts
CROWDED = 0.085  # of the room's width: arrows that are closer than this share a label

# In millimetres.
BAND_HEIGHT = 2.2
BAR_HEIGHT = 0.1
ARROW_LENGTH = 8.0


def draw_band(options: PlateOptions, figure: Figure, bands: SpreadLoads, level: float, slope: float = 0.0) -> None:
    """The `bands` are summed. They stand on the line y = `level` + `slope`·x."""

    def on_line(x: Array) -> Array:
        return xy(x, level + slope * x)

    def write(text: str, left: float, right: float) -> None:
        anchors = on_line(left + array([0.5, 0.25, 0.75, 0.1, 0.9]) * (right - left))
        figure.label(text, anchors, offset=(0, BAND_HEIGHT), size=lettering.SMALL, pen=pens.LOAD)

    whole = array([bands.starts[0], bands.ends[-1]])
    stretches = np.column_stack([bands.starts, bands.ends])
    if len(stretches) > MOST_STRETCHES:
        figure.distributed_load(on_line(whole), BAND_HEIGHT, STRIP_PEN)
    else:
        sizes = norm(bands.intensities).max(axis=1)
        # Uniform bands are all of one height, but bands that slope must meet.
        full_height_at = sizes if bands.are_uniform else np.full_like(sizes, sizes.max())
        for stretch, intensities, greatest in zip(stretches, bands.intensities, full_height_at, strict=True):
            draw_strip(figure, on_line(stretch), intensities, BAND_HEIGHT / greatest)
    figure.reserve_room(on_line(whole), offset=(0, BAND_HEIGHT + LABEL_HEIGHT))
    if len(stretches) > MOST_LABELLED:
        write(total_text(options, bands), *whole)
        return
    for stretch, intensities in zip(stretches, bands.intensities, strict=True):
        write(intensity_text(options, *intensities), *stretch)


def draw_forces(options: PlateOptions, figure: Figure, points: Array, forces: Array, room: float) -> None:
    """The `points` lie on one straight line. `room` is the width that the structure has on the page."""
    if len(np.unique(_directions(forces[forces.any(axis=1)]), axis=0)) > MOST_DIRECTIONS:
        points = np.vstack([points, points])
        forces = np.vstack([forces * (1, 0), forces * (0, 1)])
    acts = forces.any(axis=1)
    points = points[acts]
    forces = forces[acts]
    for crowd in _crowds(points, forces, CROWDED * room):
        _draw_crowd(options, figure, points[crowd], forces[crowd])


def _directions(forces: Array) -> Array:
    return (forces / norm(forces)[:, None]).round(6) + 0.0  # adding zero turns −0 into 0


def _crowds(points: Array, forces: Array, reach: float) -> Iterator[Indices]:
    """Forces of one direction, in order along their line, each within `reach` of the next."""
    in_order = np.lexsort(points.T[::-1])
    directions = _directions(forces[in_order])
    for direction in np.unique(directions, axis=0):
        alike = in_order[(directions == direction).all(axis=1)]
        gaps = norm(np.diff(points[alike], axis=0))
        yield from np.split(alike, np.flatnonzero(gaps > reach) + 1)


def _draw_crowd(options: PlateOptions, figure: Figure, points: Array, forces: Array) -> None:
    sizes = norm(forces)
    direction = forces[0] / sizes[0]
    # A force that lifts has its tail on the road, so that its arrow is not hidden in the structure.
    lifts = direction @ UP > 0
    places = np.unique(points, axis=0)
    for point in places[thinned_indices(len(places), MOST_ARROWS)]:
        figure.force(point, direction, pens.LOAD.but(weight=0.5), length=ARROW_LENGTH, gap=-ARROW_LENGTH * lifts)
    outer_end = ARROW_LENGTH * (direction if lifts else -direction)
    if len(places) > 1 and not direction[0]:  # a fine bar joins the arrows that one label is for
        figure.distributed_load(points[[0, -1]], BAR_HEIGHT, pens.LOAD.but(weight=0.13), lift=ARROW_LENGTH)
    middle = points[[0, -1]].mean(axis=0)
    text = ("↑" if lifts else "") + _crowd_text(options, sizes)
    figure.label(text, middle, UP, offset=outer_end, size=lettering.SMALL, pen=pens.LOAD)
    figure.reserve_room(middle, offset=outer_end + LABEL_HEIGHT * UP)


def _crowd_text(options: PlateOptions, sizes: Array) -> str:
    """Such as "20 + 50 kN", or "4 × 250 kN"."""
    say = options.say
    unit = options.units.force
    terms = [say.short(size) for size in sizes.tolist()]
    if len(terms) > 1 and len(set(terms)) == 1:
        return f"{len(terms)} × {terms[0]} {unit}"
    if len(terms) <= MOST_TERMS:
        return f"{' + '.join(terms)} {unit}"
    return say("{count} loads, {total} in all", count=len(terms), total=f"{say.short(float(sizes.sum()))} {unit}")
