"""Curves that pass near measured points, by least squares.

Each fit takes points in order along an arch, and gives its trace from the first to the last with each point's
parameter on it.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.polynomial import chebyshev

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Trace, arc
from graphostatics.geometry.plane import Array, array, extent, norm, unit, xy

Fit: TypeAlias = tuple[Trace, Array]
HIGHEST_DEGREE = 20
POINTS_PER_DEGREE = 3
LEAST_NOISE = 1e-9  # of the greatest value: an exact fit would otherwise have the logarithm of zero
GAUSS_NEWTON_STEPS = 6
LEAST_ANGLE = 1e-5  # in radians: points that subtend less at their centre lie straight, or sag
GREATEST_RADIUS = 1e5  # as a multiple of the points' extent


def _normalised(values: Array) -> Array:
    """The values, scaled to run from 0 at the first to 1 at the last."""
    return (values - values[0]) / (values[-1] - values[0])


def _angles_from_top(radii: Array) -> Array:
    """The angles of vectors, in radians clockwise from straight up."""
    return np.arctan2(radii[:, 0], radii[:, 1])


def _least_squares(columns: list[Array], target: Array) -> Array:
    """The factors with which the columns add up most nearly to the target."""
    return array(np.linalg.lstsq(np.column_stack(columns), target)[0])


def smoothing_polynomial(t: Array, values: Array) -> chebyshev.Chebyshev:
    """A polynomial in t, from 0 to 1, that follows the shape of the values but not their noise.

    Its degree is the one with the least Schwarz criterion (BIC), n·ln(sum of squared residuals) + degree·ln n.
    """
    count = len(t)
    highest_degree = min(HIGHEST_DEGREE, count // POINTS_PER_DEGREE)
    # The columns of Q are orthonormal, so one factorisation gives the residuals of every degree.
    Q, R = np.linalg.qr(chebyshev.chebvander(2 * t - 1, highest_degree))
    components = Q.T @ values
    squares_at_highest = ((values - Q @ components) ** 2).sum()
    from_highest_down = components[:0:-1]
    squares_of_higher_terms = np.append(np.cumsum(from_highest_down**2)[::-1], 0.0)
    squares_of_least_noise = count * (LEAST_NOISE * np.abs(values).max()) ** 2
    squares = squares_at_highest + squares_of_higher_terms + squares_of_least_noise

    degrees = np.arange(len(components))
    criterion = count * np.log(squares) + np.log(count) * degrees
    terms = 1 + int(np.argmin(criterion))
    coefficients = np.linalg.lstsq(R[:terms, :terms], components[:terms])[0]
    return chebyshev.Chebyshev(coefficients, domain=[0, 1])


def _circle_centre(points: Array) -> Array:
    """The centre of the circle that has the least sum of squared distances from the points."""
    middle = points.mean(axis=0)
    local = points - middle
    ones = np.ones(len(points))
    # The algebraic fit |p|² = 2·p·centre + constant is linear, and gives the Gauss–Newton steps their start.
    centre = _least_squares([2 * local, ones], norm(local) ** 2)[:2]
    for _ in range(GAUSS_NEWTON_STEPS):
        radii = local - centre
        centre += _least_squares([unit(radii), ones], norm(radii))[:2]  # the third unknown is the radius
    angles = _angles_from_top(local - centre)
    if angles[-1] - angles[0] < LEAST_ANGLE or norm(centre) > GREATEST_RADIUS * extent(points):
        raise InputError("these points do not curve as an arch does", "Check that y runs up, or remove the key.", "fit")
    return middle + centre


def circle(points: Array) -> Fit:
    centre = _circle_centre(points)
    angles = _angles_from_top(points - centre)
    radius = float(norm(points - centre).mean())
    return arc(centre, radius, angles[0], angles[-1]), _normalised(angles)


def smooth(points: Array) -> Fit:
    """The best circle, with a radius that changes as smoothly as the points allow."""
    centre = _circle_centre(points)
    angles = _angles_from_top(points - centre)
    parameters = _normalised(angles)
    radius_at = smoothing_polynomial(parameters, norm(points - centre))
    radius_derivative_at = radius_at.deriv()
    unit_arc = arc(np.zeros(2), 1.0, angles[0], angles[-1])

    def trace(t: Array) -> tuple[Array, Array]:
        radial, radial_derivative = unit_arc(t)
        radius = array(radius_at(t))[..., None]
        radius_derivative = array(radius_derivative_at(t))[..., None]
        return centre + radius * radial, radius * radial_derivative + radius_derivative * radial

    return trace, parameters


def parabola(points: Array) -> Fit:
    """The best parabola with a vertical axis."""
    x, y = points.T
    span = x[-1] - x[0]
    parameters = _normalised(x)
    height_at = np.polynomial.Polynomial.fit(parameters, y, deg=2)
    height_derivative_at = height_at.deriv()

    def trace(t: Array) -> tuple[Array, Array]:
        return xy(x[0] + span * t, height_at(t)), xy(span, height_derivative_at(t))

    return trace, parameters


def ellipse(points: Array) -> Fit:
    """The best ellipse with a horizontal and a vertical axis, from the conic x² + a·y² + b·x + c·y + d = 0."""
    middle = points.mean(axis=0)
    size = extent(points)
    x, y = (points - middle).T / size
    a, b, c, d = _least_squares([y * y, x, y, np.ones_like(x)], -x * x)
    no_ellipse = InputError("no ellipse fits these points", 'Use "smooth".', "fit")
    if a <= 1e-6:  # a parabola or a hyperbola
        raise no_ellipse
    # Completing the squares gives (x + b/2)² + a·(y + c/2a)² = the horizontal semi-axis squared.
    semi_axis_squared = b * b / 4 + c * c / (4 * a) - d
    if semi_axis_squared <= 0:
        raise no_ellipse
    centre = middle - size * xy(b / 2, c / (2 * a))
    semi_axes = size * np.sqrt(xy(semi_axis_squared, semi_axis_squared / a))
    angles = _angles_from_top((points - centre) / semi_axes)
    return arc(centre, semi_axes, angles[0], angles[-1]), _normalised(angles)


FITS: dict[str, Callable[[Array], Fit]] = {"smooth": smooth, "circle": circle, "parabola": parabola, "ellipse": ellipse}
