"""The shapes of an arch's axis, from the left springing at the origin.

Each is a list of traces from left to right. A trace gives the points and their derivatives for t from 0 to 1.
The angles of arcs count clockwise from the top.
"""

import math
from collections.abc import Callable

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Trace, arc
from graphostatics.geometry.plane import Array, xy

ROUND_OFF = 1e-9  # relative: a value so far beyond its limit is taken to lie on it
CLEARANCE = 1e-6  # relative: a basket so near its limits would have an arc of no length or no curvature


def quartic(span: float, rise: float, c: float = 0.0) -> list[Trace]:
    """Ritter's eq. 17; a parabola for c = 0."""

    def trace(t: Array) -> tuple[Array, Array]:
        z = 2 * t - 1  # from the crown, in half spans
        z_squared = z * z
        y = rise - rise * z_squared
        dy_dt = -4 * rise * z
        if c:
            y = y * (1 + c * z_squared)
            dy_dt = dy_dt * (1 - c + 2 * c * z_squared)
        return xy(span * t, y), xy(span, dy_dt)

    return [trace]


def circle(span: float, rise: float) -> list[Trace]:
    if rise > span / 2 * (1 + ROUND_OFF):
        raise InputError(
            "a circle that rises more than half its span overhangs its springings",
            f"Give a rise of at most {span / 2:g}, or another shape.",
            "rise",
        )
    radius = span**2 / (8 * rise) + rise / 2
    half_angle = min(2 * math.atan(2 * rise / span), math.pi / 2)
    centre = xy(span / 2, rise - radius)
    return [arc(centre, radius, -half_angle, half_angle)]


def ellipse(span: float, rise: float) -> list[Trace]:
    centre = xy(span / 2, 0.0)
    semi_axes = xy(span / 2, rise)
    return [arc(centre, semi_axes, -math.pi / 2, math.pi / 2)]


def catenary(span: float, rise: float) -> list[Trace]:
    k = _catenary_parameter(rise / span)

    def trace(t: Array) -> tuple[Array, Array]:
        z = k * (2 * t - 1)  # from the crown, in radii of the crown
        y = rise - span / k * np.sinh(z / 2) ** 2
        dy_dt = -span * np.sinh(z)
        return xy(span * t, y), xy(span, dy_dt)

    return [trace]


def _catenary_parameter(rise_over_span: float) -> float:
    """Half the span over the crown's radius: the root k of sinh²(k/2) / k = rise / span, by bisection."""
    low = 0.0
    high = 60.0  # far steeper than any arch that is accepted
    for _ in range(80):  # enough for the last digit
        k = (low + high) / 2
        if math.sinh(k / 2) ** 2 / k < rise_over_span:
            low = k
        else:
            high = k
    return k


def basket(span: float, rise: float, radius: float | None = None) -> list[Trace]:
    """Three arcs. Without a radius for the haunches, the two radii differ as little as they can."""
    half_span = span / 2
    chord = math.hypot(half_span, rise)  # from a springing to the crown
    if rise >= half_span * (1 - CLEARANCE):
        raise InputError("a basket arch is flatter than a semicircle", f"Give a rise under {half_span:g}.", "rise")
    haunch_radius = radius or chord * (chord - half_span + rise) / span
    if haunch_radius >= rise * (1 - CLEARANCE):
        raise InputError("the haunches would rise above the crown", f"Give a radius under {rise:g}.", "radius")
    # The arcs share a tangent where they meet, so their centres lie the difference of their radii apart.
    crown_radius = (chord**2 - span * haunch_radius) / (2 * (rise - haunch_radius))
    junction_angle = math.asin((half_span - haunch_radius) / (crown_radius - haunch_radius))
    return [
        arc(xy(haunch_radius, 0.0), haunch_radius, -math.pi / 2, -junction_angle),
        arc(xy(half_span, rise - crown_radius), crown_radius, -junction_angle, junction_angle),
        arc(xy(span - haunch_radius, 0.0), haunch_radius, junction_angle, math.pi / 2),
    ]


def pointed(span: float, rise: float, radius: float | None = None) -> list[Trace]:
    """Two arcs. Without a radius, their centres lie on the springing line."""
    chord = math.hypot(span / 2, rise)  # from a springing to the crown
    least_radius = chord**2 / min(span, 2 * rise)
    if radius is None and rise <= span / 2:
        remedy = f'Give a rise over {span / 2:g}, or add a "radius" over {least_radius:.4g}.'
        raise InputError("arcs that spring upright cannot meet in a point this low", remedy, "rise")
    radius = radius or least_radius
    if radius < least_radius * (1 - ROUND_OFF):
        remedy = f"Give at least {least_radius:.6g}."
        raise InputError("arcs this tight overhang, or pass their summits", remedy, "radius")
    chord_angle = math.atan2(rise, span / 2)
    half_angle = math.asin(chord / (2 * radius))  # of each arc
    centre_x = radius * math.sin(chord_angle + half_angle)  # of the left arc
    centre_y = -radius * math.cos(chord_angle + half_angle)
    return [
        arc(xy(centre_x, centre_y), radius, -chord_angle - half_angle, -chord_angle + half_angle),
        arc(xy(span - centre_x, centre_y), radius, chord_angle - half_angle, chord_angle + half_angle),
    ]


SHAPES: dict[str, Callable[..., list[Trace]]] = {
    "parabola": quartic,
    "quartic": quartic,
    "thrust-line": quartic,  # the search for the best form starts from a parabola
    "circle": circle,
    "ellipse": ellipse,
    "catenary": catenary,
    "basket": basket,
    "pointed": pointed,
}
