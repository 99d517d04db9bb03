"""The figure of a truss's forces: the Cremona diagram, with a named point for each space of Bow's notation."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.truss.form_diagram import IMAGINARY_BAR, draw_bars
from graphostatics.geometry.plane import RIGHT, Array, extent, norm
from graphostatics.methods.truss.cremona import Cremona

COINCIDENT = 2e-3  # of the diagram's size: points that are closer than this share one label
MANY_POINTS = 50  # with more, a label that finds no room is left out
MOST_NAMES = 10  # in one label; a run of numbers counts as one


def draw_force_diagram(figure: Figure, diagram: Cremona, tensions: Array) -> None:
    bar_count = len(tensions)
    bar_edges = [edge for edge in diagram.edges if edge.force < bar_count]
    external_edges = [edge for edge in diagram.edges if edge.force >= bar_count]

    figure.step = 3
    segments = diagram.points[[edge.spaces for edge in bar_edges]]
    draw_bars(figure, segments, tensions[[edge.force for edge in bar_edges]], compression_weight=0.5)

    figure.step = 2
    for edge in external_edges:
        force = diagram.external_forces[edge.force - bar_count]
        tail, head = diagram.points[list(edge.spaces)]
        if not all(diagram.is_outer(space) for space in edge.spaces):
            figure.line([tail, head], IMAGINARY_BAR)
        elif force.is_reaction:
            figure.arrow(tail, head, pens.RESULTANT.but(weight=0.35))
        else:
            figure.arrow(tail, head, pens.LOAD_LINE)

    figure.step = 3
    _name_points(figure, diagram)


def _name_points(figure: Figure, diagram: Cremona) -> None:
    points = diagram.points
    reach = COINCIDENT * extent(points)
    coinciding: dict[int, list[int]] = {}  # by the first of them
    for space, point in enumerate(points):
        first = int(np.argmax(norm(points - point) <= reach))
        coinciding.setdefault(first, []).append(space)

    figure.dots(points[list(coinciding)], radius=0.5)
    centre = points.mean(axis=0)
    is_crowded = len(coinciding) > MANY_POINTS
    for first, spaces in coinciding.items():
        outward = points[first] - centre + 1e-9 * RIGHT  # a point at the very centre needs a direction too
        figure.label(_list_of_names(diagram, spaces), points[first], outward, clear=1.2, optional=is_crowded)


def _list_of_names(diagram: Cremona, spaces: Sequence[int]) -> str:
    """Such as "c, 2, 7–13"."""
    runs = [[spaces[0]]]
    for previous, space in pairwise(spaces):
        if space == previous + 1 and not diagram.is_outer(previous):
            runs[-1].append(space)
        else:
            runs.append([space])

    parts = []
    for run in runs:
        names = [diagram.space_name(space) for space in run]
        if len(names) > 2:
            parts.append(f"{names[0]}–{names[-1]}")
        else:
            parts.append(", ".join(names))
    text = lettering.italic(", ".join(parts[:MOST_NAMES]))
    if len(parts) > MOST_NAMES:
        text += ", …"
    return text
