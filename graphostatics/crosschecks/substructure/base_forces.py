"""The force on a body's base from the plain sums, with the body weighed whole and not by courses."""

import numpy as np
import shapely

from graphostatics.geometry.plane import Array
from graphostatics.structures.substructure.body import Body


def on_base(body: Body, outer: Array) -> tuple[float, float, float]:
    """N, T and the moment about its middle. `outer` is all else on the body: right, up, and clockwise about (0, 0)."""
    right, up, moment = outer.tolist()
    region = shapely.Polygon(body.outline)
    west, south, east, _ = region.bounds
    wet = region & shapely.box(west, south - 1, east, max(body.water_level, south - 1))
    for part, lift in ((region, -body.unit_weight), (wet, body.water)):
        if part.area:
            up += lift * part.area * body.width
            moment -= lift * part.area * body.width * part.centroid.x
    (x0, y0), (x1, y1) = body.outline[:2].tolist()
    slope = np.arctan2(y1 - y0, x1 - x0)
    pressed = right * np.sin(slope) - up * np.cos(slope)
    pushed = right * np.cos(slope) + up * np.sin(slope)
    return float(pressed), float(pushed), moment + up * (x0 + x1) / 2 - right * (y0 + y1) / 2


def greatest_pressure(body: Body, pressed: float, moment: float) -> float | None:
    """None where the force is off the base."""
    length = float(np.hypot(*(body.outline[1] - body.outline[0])))
    if abs(moment) >= pressed * length / 2:
        return None
    if abs(moment) <= pressed * length / 6:
        return (pressed / length + 6 * abs(moment) / length**2) / body.width
    return 2 * pressed / (3 * (length / 2 - abs(moment) / pressed) * body.width)
