"""Points and lines as the mappings of `__geo_interface__`, which are GeoJSON's geometries. shapely reads them."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from graphostatics.geometry.plane import Array

Shape: TypeAlias = dict[str, Any]


def _pairs(points: Array) -> list[tuple[float, float]]:
    return [(x, y) for x, y in points.tolist()]


def point_shape(point: Array) -> Shape:
    return {"type": "Point", "coordinates": tuple(point.tolist())}


def line_shape(points: Array) -> Shape:
    """One point alone makes no line, and is given as a point."""
    if len(points) == 1:
        return point_shape(points[0])
    return {"type": "LineString", "coordinates": _pairs(points)}


def lines_shape(lines: Sequence[Array]) -> Shape:
    return {"type": "MultiLineString", "coordinates": [_pairs(line) for line in lines]}


def polygon_shape(corners: Array) -> Shape:
    ring = _pairs(corners)
    return {"type": "Polygon", "coordinates": [[*ring, ring[0]]]}
