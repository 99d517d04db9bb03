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


def _shares(values: Array) -> Array:
    return (values - values[0]) / (values[-1] - values[0])


def _angles(arms: Array) -> Array:
    return np.arctan2(arms[:, 0], arms[:, 1])


def smoothed(t: Array, values: Array) -> chebyshev.Chebyshev:
    """The polynomial whose degree Schwarz's criterion chooses: it follows the shape, but not the noise."""
    count = len(t)
    basis, triangle = np.linalg.qr(chebyshev.chebvander(2 * t - 1, min(HIGHEST_DEGREE, count // 3)))
    parts = basis.T @ values
    beyond = np.append(np.cumsum(parts[:0:-1] ** 2)[::-1], 0.0)
    squares = ((values - basis @ parts) ** 2).sum() + beyond + count * (1e-9 * np.abs(values).max()) ** 2
    terms = 1 + int(np.argmin(count * np.log(squares) + np.log(count) * np.arange(len(parts))))
    return chebyshev.Chebyshev(np.linalg.lstsq(triangle[:terms, :terms], parts[:terms])[0], domain=[0, 1])


def _centre(points: Array) -> Array:
    """Of the circle with the least squares of distance. The algebraic fit starts Gauss and Newton's."""
    middle = points.mean(axis=0)
    local, ones = points - middle, np.ones(len(points))
    centre = array(np.linalg.lstsq(np.column_stack([2 * local, ones]), norm(local) ** 2)[0][:2])
    for _ in range(6):
        centre += np.linalg.lstsq(np.column_stack([unit(local - centre), ones]), norm(local - centre))[0][:2]
    angles = _angles(local - centre)
    if angles[-1] - angles[0] < 1e-5 or norm(centre) > 1e5 * extent(points):
        raise InputError("these points do not curve as an arch does", "Check that y runs up, or remove the key.", "fit")
    return middle + centre


def circle(points: Array) -> Fit:
    centre = _centre(points)
    angles = _angles(points - centre)
    return arc(centre, float(norm(points - centre).mean()), angles[0], angles[-1]), _shares(angles)


def smooth(points: Array) -> Fit:
    """The best circle, with a radius that changes as smoothly as the points allow."""
    centre = _centre(points)
    angles = _angles(points - centre)
    radius, ring = smoothed(_shares(angles), norm(points - centre)), arc(np.zeros(2), 1.0, angles[0], angles[-1])
    growth = radius.deriv()

    def trace(t: Array) -> tuple[Array, Array]:
        way, turn = ring(t)
        length = array(radius(t))[..., None]
        return centre + length * way, length * turn + array(growth(t))[..., None] * way

    return trace, _shares(angles)


def parabola(points: Array) -> Fit:
    (x, y), t = points.T, _shares(points[:, 0])
    height, span = np.polynomial.Polynomial.fit(t, y, 2), x[-1] - x[0]
    return lambda t: (xy(x[0] + span * t, height(t)), xy(span, height.deriv()(t))), t


def ellipse(points: Array) -> Fit:
    """With level and upright axes."""
    middle, size = points.mean(axis=0), extent(points)
    x, y = (points - middle).T / size
    a, b, c, d = np.linalg.lstsq(np.column_stack([y * y, x, y, np.ones_like(x)]), -x * x)[0]
    if a <= 1e-6 or (square := b * b / 4 + c * c / (4 * a) - d) <= 0:
        raise InputError("no ellipse fits these points", 'Use "smooth".', "fit")
    centre, radii = middle - size * xy(b / 2, c / (2 * a)), size * np.sqrt(xy(square, square / a))
    angles = _angles((points - centre) / radii)
    return arc(centre, radii, angles[0], angles[-1]), _shares(angles)


FITS: dict[str, Callable[[Array], Fit]] = {"smooth": smooth, "circle": circle, "parabola": parabola, "ellipse": ellipse}
