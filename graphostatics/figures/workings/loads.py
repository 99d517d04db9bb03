"""The loads over an arch or a row, in tiers: the spread loads of the cases, those of the traffic, and single forces."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch.case_loads import intensity_text
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, UP, Array, array, merged, norm, xy
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.traffic.position import Position
from graphostatics.structures.loads.loading import intensity_at

MOST_FORCES = 40  # of more, only the greatest are drawn
MOST_STRETCHES = 24
SHORTEST_STRETCH = 4e-3  # of the length that is drawn
WIDTH_OVER_HEIGHT = 2.8  # of the room that the masonry has on the page

# As shares of that room's width.
CLEARANCE = 0.008
TIER = 0.048

# In millimetres.
BAND_HEIGHT = 2.2
ARROW_LENGTH = 8.0
LABEL_HEIGHT = 3.5


class Bands(NamedTuple):
    """Spread loads, which may overlap."""

    starts: Array
    ends: Array
    vectors: Array  # per length, as (right, up)


def draw_loads(
    options: PlateOptions, figure: Figure, stonework: Stonework, spans: range, position: Position | None
) -> None:
    """Above all that has been drawn."""
    (left, bottom), (right, top) = figure.bounds
    room = max(right - left, WIDTH_OVER_HEIGHT * (top - bottom))
    start = float(stonework.starts[spans[0]])
    end = float(stonework.starts[spans[-1]]) + stonework.arches[spans[-1]].span

    starts, intensities = _of_cases(stonework, spans, "start")
    ends, _ = _of_cases(stonework, spans, "end")
    tiers = [Bands(starts, ends, intensities)]
    x, forces = _of_cases(stonework, spans, "x")
    if position:
        tiers.append(_bands_of_traffic(position))
        is_drawn = (position.axles >= left) & (position.axles <= right)
        x = np.concatenate([x, position.axles[is_drawn]])
        forces = np.vstack([forces, xy(0.0, -position.loads[is_drawn])])

    level = top + CLEARANCE * room
    next_level = level
    for bands in tiers:
        if _draw_bands(options, figure, bands, start, end, next_level):
            level = next_level
            next_level += TIER * room
    _draw_forces(options, figure, xy(x, level), forces)


def _of_cases(stonework: Stonework, spans: range, place: str) -> tuple[Array, Array]:
    """As `Case.forces`, of all these spans, with x in the row."""
    places = []
    vectors = []
    for index in spans:
        x, on_span = stonework.standing.cases[index].forces(place)
        places.append(x + stonework.starts[index])
        vectors.append(on_span)
    return np.concatenate(places), np.vstack(vectors)


def _bands_of_traffic(position: Position) -> Bands:
    uniform = np.column_stack([position.stretches, np.full(len(position.stretches), position.uniform)])
    starts, ends, intensities = np.vstack([uniform, position.patches]).T
    return Bands(starts, ends, xy(0.0, -intensities))


def _draw_bands(options: PlateOptions, figure: Figure, bands: Bands, start: float, end: float, level: float) -> bool:
    """Their sum on each stretch between two x. Gives whether there is any."""
    if not len(bands.starts):
        return False
    edges = merged(bands.starts.clip(start, end), bands.ends.clip(start, end), apart=SHORTEST_STRETCH * (end - start))
    if len(edges) > MOST_STRETCHES:
        edges = np.linspace(edges[0], edges[-1], MOST_STRETCHES)
    vectors = intensity_at((edges[:-1] + edges[1:]) / 2, *bands)
    for (left, right), vector in zip(pairwise(edges), vectors, strict=True):
        if not vector.any():
            continue
        base = xy(array([left, right]), level)
        figure.distributed_load(base, BAND_HEIGHT, pens.LOAD.but(weight=0.25))
        anchors = xy(left + array([0.5, 0.25, 0.75, 0.1, 0.9]) * (right - left), level)
        text = intensity_text(options, vector)
        figure.label(text, anchors, offset=(0, BAND_HEIGHT), size=lettering.SMALL, pen=pens.LOAD, optional=True)
        figure.reserve_room(base, offset=(0, BAND_HEIGHT + LABEL_HEIGHT))
    return bool(vectors.any())


def _draw_forces(options: PlateOptions, figure: Figure, points: Array, forces: Array) -> None:
    sizes = norm(forces)
    greatest = np.argsort(-sizes, kind="stable")[:MOST_FORCES]
    for index in greatest[sizes[greatest] > 0].tolist():
        point = points[index]
        direction = forces[index] / sizes[index]
        # A force that lifts has its tail on the road, so that its arrow is not hidden in the masonry.
        lifts = direction @ DOWN < 0
        figure.force(point, direction, pens.LOAD.but(weight=0.5), length=ARROW_LENGTH, gap=-ARROW_LENGTH * lifts)
        outer_end = ARROW_LENGTH * (direction if lifts else -direction)
        text = f"{options.say.short(sizes[index])} {options.units.force}"
        figure.label(text, point, UP, offset=outer_end, size=lettering.SMALL, pen=pens.LOAD, optional=True)
        figure.reserve_room(point, offset=outer_end + LABEL_HEIGHT * UP)
