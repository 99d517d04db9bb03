"""The shapes of an arch's axis, from the left springing at the origin."""

import math
from collections.abc import Callable

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Trace, arc
from graphostatics.geometry.plane import Array, xy


def quartic(span: float, rise: float, c: float = 0.0) -> list[Trace]:
    """Ritter's eq. 17; a parabola for c = 0."""

    def trace(t: Array) -> tuple[Array, Array]:
        z = 2 * t - 1
        square = z * z
        height, slope = rise - rise * square, -4 * rise * z
        if c:
            height, slope = height * (1 + c * square), slope * (1 - c + 2 * c * square)
        return xy(span * t, height), xy(span, slope)

    return [trace]


def circle(span: float, rise: float) -> list[Trace]:
    if rise > span / 2 * (1 + 1e-9):
        raise InputError(
            "a circle that rises more than half its span overhangs its springings",
            f"Give a rise of at most {span / 2:g}, or another shape.",
            "rise",
        )
    radius = span**2 / (8 * rise) + rise / 2
    half = min(2 * math.atan(2 * rise / span), math.pi / 2)
    return [arc(xy(span / 2, rise - radius), radius, -half, half)]


def ellipse(span: float, rise: float) -> list[Trace]:
    return [arc(xy(span / 2, 0.0), xy(span / 2, rise), -math.pi / 2, math.pi / 2)]


def catenary(span: float, rise: float) -> list[Trace]:
    low, high = 0.0, 60.0
    for _ in range(80):  # k is half the span over the crown's radius
        k = (low + high) / 2
        low, high = (k, high) if math.sinh(k / 2) ** 2 / k < rise / span else (low, k)

    def trace(t: Array) -> tuple[Array, Array]:
        z = k * (2 * t - 1)
        return xy(span * t, rise - span / k * np.sinh(z / 2) ** 2), xy(span, -span * np.sinh(z))

    return [trace]


def basket(span: float, rise: float, radius: float | None = None) -> list[Trace]:
    """Three arcs. Without a radius for the haunches, the two radii differ as little as they can."""
    half, chord = span / 2, math.hypot(span / 2, rise)
    if rise >= half * (1 - 1e-6):
        raise InputError("a basket arch is flatter than a semicircle", f"Give a rise under {half:g}.", "rise")
    small = radius or chord * (chord - half + rise) / span
    if small >= rise * (1 - 1e-6):
        raise InputError("the haunches would rise above the crown", f"Give a radius under {rise:g}.", "radius")
    large = (chord**2 - span * small) / (2 * (rise - small))
    change = math.asin((half - small) / (large - small))
    return [
        arc(xy(small, 0.0), small, -math.pi / 2, -change),
        arc(xy(half, rise - large), large, -change, change),
        arc(xy(span - small, 0.0), small, change, math.pi / 2),
    ]


def pointed(span: float, rise: float, radius: float | None = None) -> list[Trace]:
    """Two arcs. Without a radius, their centres lie on the springing line."""
    chord = math.hypot(span / 2, rise)
    least = chord**2 / min(span, 2 * rise)
    if radius is None and rise <= span / 2:
        remedy = f'Give a rise over {span / 2:g}, or add a "radius" over {least:.4g}.'
        raise InputError("arcs that spring upright cannot meet in a point this low", remedy, "rise")
    radius = radius or least
    if radius < least * (1 - 1e-9):
        raise InputError("arcs this tight overhang, or pass their summits", f"Give at least {least:.6g}.", "radius")
    slope, turn = math.atan2(rise, span / 2), math.asin(chord / (2 * radius))
    x, y = radius * math.sin(slope + turn), -radius * math.cos(slope + turn)
    return [
        arc(xy(x, y), radius, -slope - turn, -slope + turn),
        arc(xy(span - x, y), radius, slope - turn, slope + turn),
    ]


# The best form starts as a parabola.
SHAPES: dict[str, Callable[..., list[Trace]]] = {
    "parabola": quartic,
    "quartic": quartic,
    "thrust-line": quartic,
    "circle": circle,
    "ellipse": ellipse,
    "catenary": catenary,
    "basket": basket,
    "pointed": pointed,
}
