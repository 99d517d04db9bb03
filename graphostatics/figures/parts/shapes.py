"""Draws any geometry that is given as a `__geo_interface__`, such as one of shapely's."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError
from shapely.geometry import shape as shapely_shape

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.errors import InputError
from graphostatics.geometry.plane import Point


def draw_shape(figure: Figure, shape: Mapping[str, Any], pen: Pen, origin: Point) -> None:
    """A point as a small circle, and a polygon in outline. `origin` is the figure's (0, 0) in the shape's terms."""
    try:
        with np.errstate(invalid="ignore"):
            geometry = shapely_shape(shape)
    except (ShapelyError, AttributeError, KeyError, TypeError, ValueError):
        raise InputError("this is no single geometry", "Give points, lines or polygons, or a collection.") from None
    if not np.isfinite(shapely.get_coordinates(geometry)).all():
        raise InputError("this geometry has a point that is not finite", "Leave that point out.")
    _draw_geometry(figure, geometry, pen, origin)


def _draw_geometry(figure: Figure, geometry: Any, pen: Pen, origin: Point) -> None:
    if geometry.is_empty:
        return
    if hasattr(geometry, "geoms"):
        for part in geometry.geoms:
            _draw_geometry(figure, part, pen, origin)
    elif geometry.geom_type == "Polygon":
        _draw_geometry(figure, geometry.boundary, pen, origin)
    elif geometry.geom_type == "Point":
        figure.dots(shapely.get_coordinates(geometry) - origin, radius=0.7, pen=pen.but(linetype="solid"))
    else:
        figure.line(shapely.get_coordinates(geometry) - origin, pen)
