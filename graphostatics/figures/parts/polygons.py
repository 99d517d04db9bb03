"""Drawing a force polygon and its funicular. `key` ties each ray to its side."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.parts.options import PlateOptions, thinned
from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import (
    ORIGIN,
    Array,
    Line,
    array,
    clipped,
    dot,
    extent,
    norm,
    normal,
    segments_of,
    turning,
    unit,
)


def with_sizes(names: Sequence[str], polygon: ForcePolygon, options: PlateOptions) -> list[str]:
    """Few forces have their sizes written at them."""
    sizes = options.column(norm(polygon.vectors))
    return [f"{name} = {size}" if len(polygon) <= 10 else name for name, size in zip(names, sizes, strict=True)]


def force_names(polygon: ForcePolygon, letter: str = "P") -> list[str]:
    numbered = thinned(len(polygon))
    return [
        name or (lettering.italic(letter) + lettering.subscript(i + 1) if i in numbered else "")
        for i, name in enumerate(polygon.names)
    ]


def is_straight(polygon: ForcePolygon) -> bool:
    ways = unit(polygon.vectors)
    return bool(len(ways) and np.abs(turning(ways, ways[np.argmax(norm(ways))])).max() < 1e-9)


def draw_load_line(
    figure: Figure, polygon: ForcePolygon, pole: Array, names: Sequence[str] = (), shift: Array = ORIGIN
) -> None:
    """The forces head to tail, with their names on the side away from the pole."""
    vertices = polygon.vertices + shift
    figure.reach(vertices)
    if not len(polygon):
        return
    ways = unit(polygon.vectors)
    straight = is_straight(polygon)
    if straight or len(polygon) > 12:
        figure.line(vertices, pens.LOAD_LINE)
        figure.ticks(vertices, np.vstack([ways, ways[-1:]]), pens.LOAD.but(layer="forces", weight=0.25))
    else:
        for tail, head in segments_of(vertices):
            figure.arrow(tail, head, pens.LOAD_LINE)
    for name, (tail, head) in zip(names, segments_of(vertices), strict=False):
        away = normal(head - tail) * (1 if turning(head - tail, pole + shift - tail) >= 0 else -1)
        # Beside a straight load line, the numbers of the rays come first.
        clear, crowded = 5.5 if straight else 1.3, len(polygon) > 6
        figure.label(
            name,
            (tail + head) / 2,
            away,
            size=lettering.SMALL,
            pen=pens.LOAD,
            optional=crowded,
            strict=crowded,
            clear=clear,
        )
        if name:
            figure.reach(tail, unit(away) * (clear + lettering.width(name, lettering.SMALL) - 1))


def draw_rays(
    figure: Figure,
    funicular: Funicular,
    key: str,
    pen: Pen = pens.RAY,
    pole: str = "O",
    numbered: bool = True,
    shift: Array = ORIGIN,
) -> None:
    """The numbers stand beyond a straight load line, and otherwise along the rays."""
    centre, vertices = funicular.pole + shift, funicular.polygon.vertices + shift
    rays = np.stack([np.broadcast_to(centre, vertices.shape), vertices], axis=1)
    figure.segments(rays, pen, [f"{key}-{i}" for i in range(len(rays))])
    figure.dots(centre, 0.7)
    outward = unit(centre - vertices.mean(axis=0))
    figure.reach(centre, outward * 4)
    figure.label(pole, centre, outward, clear=1.4)
    straight = is_straight(funicular.polygon)
    for i in thinned(len(rays)) if numbered else ():
        if straight:
            away = -normal(unit(funicular.polygon.vectors[np.argmax(norm(funicular.polygon.vectors))]))
            away = away * np.sign(dot(away, -outward))
            figure.label(str(i), vertices[i], away, size=lettering.SMALL, optional=True, strict=True, clear=1.5)
        else:
            anchors = centre + np.outer((0.88, 0.78, 0.68), funicular.rays[i])
            above = normal(funicular.rays[i]) * (1 if funicular.rays[i, 0] >= 0 else -1)
            figure.label(str(i), anchors, above, size=lettering.SMALL, optional=True, clear=0.6)


def nearest_on(funicular: Funicular, side: int, point: Array) -> Array:
    ray = funicular.rays[side]
    square = float(dot(ray, ray))
    return point + normal(ray) * funicular.force(side).about(point) / square if square else point


def sides_of(funicular: Funicular, start: Array, end: Array) -> Array:
    """The sides as segments; the outer ones reach as near to `start` and `end` as they can."""
    corners, missing = funicular.reachable_corners()
    sides = segments_of(np.vstack([nearest_on(funicular, 0, start), corners, nearest_on(funicular, -1, end)]))
    for force in missing:
        sides[force + 1, 0] = nearest_on(funicular, force + 1, funicular.polygon.points[force])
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
    """`numbers` is 1 for the left of each side as it is walked, -1 for its right, 0 for none."""
    sides = sides_of(funicular, *ends)
    shown = norm(funicular.rays) > 1e-9 * (extent(funicular.polygon.vertices) + norm(funicular.pole))
    if window is not None:
        sides, inside = clipped(sides, *window)
        shown &= inside
    indices = np.flatnonzero(shown)
    figure.segments(sides[indices], pen, [f"{key}-{i}" for i in indices])
    size = extent(sides[indices].reshape(-1, 2)) if len(indices) else 0.0
    for i in thinned(len(sides)) if numbers else ():
        if shown[i] and norm(sides[i, 1] - sides[i, 0]) > 0.012 * size:
            figure.label_along(str(i), sides[i, 0], sides[i, 1], side=numbers, optional=True)


def draw_pole_distance(figure: Figure, funicular: Funicular, text: str, along: Array, offset: float = 4.0) -> None:
    """From the pole to the line through the first vertex in the direction `along`, clear of the polygon."""
    points = np.vstack([funicular.polygon.vertices, funicular.pole])
    pole, across = points[-1], normal(along)
    if abs(dot(pole - points[0], across)) < 1e-3 * extent(points):
        return
    furthest = dot(figure.bounds if np.abs(along).max() == 1 else points, along).max()
    feet = array([each + along * (furthest - dot(each, along)) for each in (pole, points[0])])
    figure.segments(array([[pole, feet[0]]]), pens.ACTION)
    side = 1 if dot(normal(feet[1] - feet[0]), along) > 0 else -1
    figure.dimension(feet[0], feet[1], text, offset * side, axis=None)


def draw_line(figure: Figure, line: Line, window: Array, pen: Pen) -> Array | None:
    """An endless line as far as the window shows it; returns its ends."""
    middle, way = window.mean(axis=0), unit(line.direction)
    foot = line.point + way * dot(middle - line.point, way)
    segment, inside = clipped(array([[foot - way * 2 * extent(window), foot + way * 2 * extent(window)]]), *window)
    figure.segments(segment[inside], pen)
    return segment[0] if inside[0] else None


def draw_within(figure: Figure, segments: Array | Sequence[Sequence[Array]], window: Array, pen: Pen) -> None:
    parts, inside = clipped(array(segments).reshape(-1, 2, 2), *window)
    figure.segments(parts[inside], pen)


def is_within(point: Array, window: Array) -> bool:
    return bool((window[0] <= point).all() and (point <= window[1]).all())


def draw_point(figure: Figure, point: Array, name: str, toward: Array | Sequence[float]) -> None:
    figure.dots(point)
    figure.label(name, point, toward, clear=1.2)


def draw_centre(figure: Figure, point: Array, name: str) -> None:
    figure.symbol(point, symbols.target())
    figure.label(name, point, (1, -1), clear=1.5)
