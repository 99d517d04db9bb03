"""Draws a force polygon with its pole and rays, the funicular polygon, and the lines and points of a construction.

A `key` names one funicular on a plate, and ties each of its rays to the side that is parallel to it.
A `window` is the box to which lines are clipped, given by its lower left and its upper right corner.
A `shift` moves a force polygon, so that several can share one figure.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import (
    ORIGIN,
    Array,
    Line,
    array,
    clipped,
    clockwise_moment,
    dot,
    extent,
    norm,
    normal,
    segments_of,
    unit,
)

# A force polygon with more forces than this…
MOST_WITH_ARROWS = 12  # has ticks between them in place of arrowheads
MOST_WITH_MAGNITUDES = 10  # has only their names written at them
MOST_ALWAYS_NAMED = 6  # leaves out a name for which there is no room

NO_NUMBERS = 0  # on the sides of a funicular
RAY_NUMBER_PLACES = (0.88, 0.78, 0.68)  # shares of the ray from the pole, in the order in which they are tried
SHORTEST_NUMBERED_SIDE = 0.012  # of the funicular's extent


def force_names(polygon: ForcePolygon, letter: str = "P") -> list[str]:
    """Each force's own name, or else P₁, P₂…; of many forces, only some get a number."""
    names = list(polygon.names)
    for i in thinned_indices(len(polygon)):
        if not names[i]:
            names[i] = lettering.italic(letter) + lettering.subscript(i + 1)
    return names


def with_magnitudes(names: Sequence[str], polygon: ForcePolygon, options: PlateOptions) -> list[str]:
    """Such as "P₁ = 30.0", or the names alone if there are many forces."""
    if len(polygon) > MOST_WITH_MAGNITUDES:
        return list(names)
    magnitudes = options.column(norm(polygon.vectors))
    return [f"{name} = {magnitude}" for name, magnitude in zip(names, magnitudes, strict=True)]


def _is_straight(polygon: ForcePolygon) -> bool:
    """Whether all the forces are parallel, so that their polygon is a straight load line."""
    if not len(polygon):
        return False
    directions = unit(polygon.vectors)
    nonzero_direction = directions[np.argmax(norm(directions))]
    sines = clockwise_moment(directions, nonzero_direction)
    return bool(np.abs(sines).max() < 1e-9)


def draw_load_line(
    figure: Figure, polygon: ForcePolygon, pole: Array, names: Sequence[str] = (), shift: Array = ORIGIN
) -> None:
    """The forces head to tail, with their names on the side away from the pole."""
    vertices = polygon.vertices + shift
    figure.reserve_room(vertices)
    if not len(polygon):
        return
    is_straight = _is_straight(polygon)
    if is_straight or len(polygon) > MOST_WITH_ARROWS:
        figure.line(vertices, pens.LOAD_LINE)
        directions = unit(polygon.vectors)
        at_vertices = np.vstack([directions, directions[-1:]])
        figure.ticks(vertices, at_vertices, pens.LOAD.but(layer="forces", weight=0.25))
    else:
        for tail, head in segments_of(vertices):
            figure.arrow(tail, head, pens.LOAD_LINE)

    clearance = 5.5 if is_straight else 1.3  # millimetres; beside a straight load line, the rays' numbers come first
    is_crowded = len(polygon) > MOST_ALWAYS_NAMED
    for name, (tail, head) in zip(names, segments_of(vertices), strict=False):
        leftward = normal(head - tail)
        pole_is_on_right = clockwise_moment(head - tail, pole + shift - tail) >= 0
        away_from_pole = leftward if pole_is_on_right else -leftward
        figure.label(
            name,
            (tail + head) / 2,
            away_from_pole,
            size=lettering.SMALL,
            pen=pens.LOAD,
            optional=is_crowded,
            strict=is_crowded,
            clear=clearance,
        )
        if name:
            room = clearance + lettering.width(name, lettering.SMALL) - 1
            figure.reserve_room(tail, unit(away_from_pole) * room)


def draw_rays(
    figure: Figure,
    funicular: Funicular,
    key: str,
    pen: Pen = pens.RAY,
    pole: str = "O",
    numbered: bool = True,
    shift: Array = ORIGIN,
) -> None:
    """The pole, lettered with the name `pole`, and its ray to each vertex of the force polygon."""
    pole_point = funicular.pole + shift
    vertices = funicular.polygon.vertices + shift
    rays = np.stack([np.broadcast_to(pole_point, vertices.shape), vertices], axis=1)
    figure.segments(rays, pen, [f"{key}-{i}" for i in range(len(rays))])
    if pen != pens.TRIAL_RAY:
        longer_side = np.ptp(rays.reshape(-1, 2), axis=0).max()
        figure.polygon_size = figure.polygon_size or float(longer_side)
    figure.dots(pole_point, radius=0.7)
    towards_pole = unit(pole_point - vertices.mean(axis=0))
    figure.reserve_room(pole_point, offset=towards_pole * 4)
    figure.label(pole, pole_point, towards_pole, clear=1.4)
    if not numbered:
        return
    if _is_straight(funicular.polygon):
        _number_beyond_load_line(figure, funicular.polygon, vertices, towards_pole)
    else:
        _number_along_rays(figure, pole_point, funicular.rays)


def _number_beyond_load_line(figure: Figure, polygon: ForcePolygon, vertices: Array, towards_pole: Array) -> None:
    greatest_force = polygon.vectors[np.argmax(norm(polygon.vectors))]
    across = -normal(unit(greatest_force))
    away_from_pole = across * np.sign(dot(across, -towards_pole))
    for i in thinned_indices(len(vertices)):
        figure.label(str(i), vertices[i], away_from_pole, size=lettering.SMALL, optional=True, strict=True, clear=1.5)


def _number_along_rays(figure: Figure, pole: Array, rays: Array) -> None:
    for i in thinned_indices(len(rays)):
        ray = rays[i]
        places = pole + np.outer(RAY_NUMBER_PLACES, ray)
        above = normal(ray) if ray[0] >= 0 else -normal(ray)
        figure.label(str(i), places, above, size=lettering.SMALL, optional=True, clear=0.6)


def nearest_on_side(funicular: Funicular, side: int, point: Array) -> Array:
    """The foot of the perpendicular from a point to a side; the point itself if the side has no direction."""
    ray = funicular.rays[side]
    ray_squared = float(dot(ray, ray))
    if not ray_squared:
        return point
    moment = funicular.force(side).about(point)
    return point + normal(ray) * moment / ray_squared


def side_segments(funicular: Funicular, start: Array, end: Array) -> Array:
    """The sides from corner to corner; the outer ones reach as near to `start` and `end` as they can."""
    corners, at_infinity = funicular.reachable_corners()
    first_point = nearest_on_side(funicular, side=0, point=start)
    last_point = nearest_on_side(funicular, side=-1, point=end)
    sides = segments_of(np.vstack([first_point, corners, last_point]))
    for force in at_infinity:  # its two sides are parallel, so the second cannot start where the first ends
        next_side = force + 1
        sides[next_side, 0] = nearest_on_side(funicular, next_side, funicular.polygon.points[force])
    return sides


def draw_sides(
    figure: Figure,
    funicular: Funicular,
    key: str,
    ends: Sequence[Array] | Array,
    pen: Pen = pens.STRING,
    numbers: int = 1,
    window: Array | None = None,
) -> None:
    """The funicular polygon between two `ends`.

    `numbers` is 1 to number each side on its left as it is walked, −1 on its right, and 0 for no numbers.
    """
    start, end = ends
    sides = side_segments(funicular, start, end)
    force_size = extent(funicular.polygon.vertices) + norm(funicular.pole)
    is_drawn = norm(funicular.rays) > 1e-9 * force_size  # a side that carries no force has no direction
    if window is not None:
        sides, in_window = clipped(sides, *window)
        is_drawn &= in_window
    drawn = np.flatnonzero(is_drawn)
    figure.segments(sides[drawn], pen, [f"{key}-{i}" for i in drawn])
    if numbers == NO_NUMBERS or not len(drawn):
        return
    shortest = SHORTEST_NUMBERED_SIDE * extent(sides[drawn].reshape(-1, 2))
    for i in thinned_indices(len(sides)):
        a, b = sides[i]
        if is_drawn[i] and norm(b - a) > shortest:
            figure.label_along(str(i), a, b, side=numbers, optional=True)


def draw_pole_distance(figure: Figure, funicular: Funicular, text: str, along: Array, offset: float = 4.0) -> None:
    """Dimensions the pole's distance from the line through the first vertex in the unit direction `along`.

    The dimension line stands `offset` millimetres beyond the polygon in that direction.
    """
    pole = funicular.pole
    first_vertex = funicular.polygon.vertices[0]
    points = np.vstack([funicular.polygon.vertices, pole])
    pole_distance = abs(dot(pole - first_vertex, normal(along)))
    if pole_distance < 1e-3 * extent(points):
        return
    # The figure's bounds take in whatever else is drawn, but serve only for a horizontal or a vertical direction.
    is_along_an_axis = np.abs(along).max() == 1
    obstacles = figure.bounds if is_along_an_axis else points
    furthest = dot(obstacles, along).max()
    pole_foot = pole + along * (furthest - dot(pole, along))
    vertex_foot = first_vertex + along * (furthest - dot(first_vertex, along))
    figure.segments(array([[pole, pole_foot]]), pens.LINE_OF_ACTION)
    side = 1 if dot(normal(vertex_foot - pole_foot), along) > 0 else -1
    figure.dimension(pole_foot, vertex_foot, text, offset * side, axis=None)


def draw_endless_line(figure: Figure, line: Line, window: Array, pen: Pen) -> Array | None:
    """An endless line, as far as the window shows it. Returns its two ends, or None if it misses the window."""
    direction = unit(line.direction)
    nearest_to_middle = line.point + direction * dot(window.mean(axis=0) - line.point, direction)
    beyond_window = direction * 2 * extent(window)
    segment = array([[nearest_to_middle - beyond_window, nearest_to_middle + beyond_window]])
    parts, in_window = clipped(segment, *window)
    figure.segments(parts[in_window], pen)
    return parts[0] if in_window[0] else None


def draw_clipped_segments(figure: Figure, segments: Array | Sequence[Sequence[Array]], window: Array, pen: Pen) -> None:
    """Segments, as far as the window shows them."""
    parts, in_window = clipped(array(segments).reshape(-1, 2, 2), *window)
    figure.segments(parts[in_window], pen)


def is_within(point: Array, window: Array) -> bool:
    low, high = window
    return bool((low <= point).all() and (point <= high).all())


def draw_point(figure: Figure, point: Array, name: str, toward: Array | Sequence[float]) -> None:
    """A small circle, with its name on the side `toward`."""
    figure.dots(point)
    figure.label(name, point, toward, clear=1.2)


def draw_centre(figure: Figure, point: Array, name: str) -> None:
    """The symbol of a centre of gravity, with its name."""
    figure.symbol(point, symbols.centroid_mark())
    figure.label(name, point, toward=(1, -1), clear=1.5)


def number_points(figure: Figure, points: Array, directions: Array, clear: float = 0.9) -> None:
    """Numbers points from 0, each `clear` millimetres off in its direction. Of many, only some get a number."""
    for i in thinned_indices(len(points), most=22):
        figure.label(str(i), points[i], directions[i], size=lettering.SMALL, optional=True, clear=clear)
