"""From points as they were measured to a curve that runs from the left springing at the origin."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from graphostatics.errors import InputError
from graphostatics.geometry.curves import Curve, Trace, sheared_to_ends, trace_through, without_overhang
from graphostatics.geometry.plane import Array, Indices, Line, array, dot, extent, norm, normal, unit
from graphostatics.locale import Message

SMOOTH_THEM = Message('Add fit = "smooth" to [arch], or a shape such as fit = "circle".')

SAME_POINT = 1e-7  # of the survey's extent: neighbours so near each other are one point
SCATTER_BACKWARD = 0.02  # of the span: so far scatter may make x run back; more is a fault in the points
LEAST_RISE = 1e-6  # of the span
MOST_HEIGHT = 100  # in spans
LEAST_TO_SMOOTH = 30  # fewer values along the ring are used as they are

# What tells noise from shape. The angles are in radians.
LEAST_CHORDS = 11  # with fewer, noise is not looked for
MANY_TURNS = 30
STRONG_SCATTER = 0.012
SLIGHT_SCATTER = 0.001
REVERSE_TURN = -0.002  # a turn against the curvature of an arch
# The median size of the fourth differences of independent errors, over their standard deviation.
MEDIAN_FOURTH_DIFFERENCE = 0.6745 * 70**0.5


class Survey(Struct, frozen=True, eq=False):
    """Measured points, and the curve through or near them."""

    curve: Curve
    point_count: int  # as given, with repeats
    used_indices: Indices  # of the points from left to right, without repeats
    stations: Array  # of the used points on the curve
    origin: Array  # of the curve, in the points' own coordinates
    noise: float  # the scatter of points that are too rough to be used as they are; otherwise 0
    residuals: Array | None  # of each used point above a fitted curve

    def along(self, values: Sequence[float], key: str) -> tuple[Array, Array]:
        """Stations and values from one value a point. They are smoothed when the points are."""
        if len(values) != self.point_count:
            cause = f"there are {len(values)} values for {self.point_count} points"
            raise InputError(cause, "Give one value a point.", key)
        order = np.argsort(self.stations, kind="stable")
        stations = self.stations[order]
        used_values = array(values)[self.used_indices][order]
        if self.residuals is None or len(used_values) < LEAST_TO_SMOOTH:
            return stations, used_values
        from graphostatics.geometry.best_fit import smoothing_polynomial

        smooth_law = smoothing_polynomial(stations, used_values)
        even_stations = np.linspace(0, 1, 257)
        return even_stations, np.clip(smooth_law(even_stations), used_values.min(), used_values.max())


def first_occurrences(points: Array) -> Indices:
    """For each point, the index of the first point with the same coordinates."""
    as_complex = (points @ (1, 1j)).tolist()  # numbers can be looked up, rows cannot
    first_index: dict[complex, int] = {}
    for index, point in enumerate(as_complex):
        first_index.setdefault(point, index)
    return np.array([first_index[point] for point in as_complex])


def survey_of(measured: Array, corners: Sequence[float], fit: str | None, *, corners_as_points: bool) -> Survey:
    """The curve through the measured points, or with a `fit` near them. It has a kink at the x of each corner.

    That x counts from the left point, or with `corners_as_points` as the points' own x do.
    """
    used_indices = _distinct_from_left_to_right(measured)
    first_point = measured[used_indices[0]]
    points = measured[used_indices] - first_point
    span = points[-1, 0]

    counted_points = measured[used_indices] if corners_as_points else points
    piece_ends = _piece_ends(counted_points[:, 0], corners)
    pieces = [points[first : last + 1] for first, last in pairwise(piece_ends)]
    noise = max(_noise(piece) for piece in pieces)
    _require_left_to_right(points, used_indices, noise, is_fitted=bool(fit))
    _require_proportions_of_an_arch(points)

    traces = []
    parameters = []
    for piece in pieces:
        trace, piece_parameters = _fitted_trace(piece, fit) if fit else trace_through(piece)
        traces.append(trace)
        parameters.append(piece_parameters)
    start = points[0]
    if fit:
        traces, start = _joined_end_to_end(traces)

    curve = Curve([_running_forward(trace, span) for trace in traces], samples=max(2048, 4 * len(points)))
    stations = curve.station_at_parameter(_parameters_on_whole_curve(parameters))
    residuals = None
    if fit:
        deviations = points - start - curve.point(stations)
        residuals = dot(deviations, normal(curve.tangent(stations)))
    return Survey(
        curve=curve,
        point_count=len(measured),
        used_indices=used_indices,
        stations=stations,
        origin=first_point + start,
        noise=0.0 if fit else noise,
        residuals=residuals,
    )


def _distinct_from_left_to_right(measured: Array) -> Indices:
    """The indices of the points without repeats, reversed if the points were listed from the right."""
    is_first_occurrence = first_occurrences(measured) == np.arange(len(measured))
    indices = np.flatnonzero(is_first_occurrence)
    gaps = norm(np.diff(measured[indices], axis=0))
    is_apart_from_previous = np.append(True, gaps > SAME_POINT * extent(measured))
    indices = indices[is_apart_from_previous]
    if len(indices) < 3:
        raise InputError("there are fewer than three different points", "Give both springings and the crown.", "points")
    x = measured[indices, 0]
    return indices if x[-1] > x[0] else indices[::-1]


def _piece_ends(x: Array, corners: Sequence[float]) -> list[int]:
    """The indices of the points that bound the smooth pieces: both springings, and the nearest to each corner."""
    nearest = [int(np.abs(x - corner).argmin()) for corner in corners]
    for number, index in enumerate(nearest, 1):
        if index in (0, len(x) - 1):
            remedy = f"Give an x between those of the springings, {x[0]:.10g} and {x[-1]:.10g}."
            raise InputError("the corner is at or beyond a springing", remedy, f"corners[{number}]")
    return sorted({0, *nearest, len(x) - 1})


def _fitted_trace(points: Array, fit: str) -> tuple[Trace, Array]:
    """The best fit to the points of one piece, and the parameter of each point on it."""
    from graphostatics.geometry.best_fit import FITS

    least = 5 if fit == "ellipse" else 3
    if len(points) < least or points[-1, 0] <= points[0, 0]:
        raise InputError("there are too few points for this fit", f"Give at least {least} between corners.", "fit")
    return FITS[fit](points)


def _joined_end_to_end(traces: Sequence[Trace]) -> tuple[list[Trace], Array]:
    """Fitted traces that meet midway between their ends and begin at the origin; and where the first one began."""
    ends = []
    for trace in traces:
        end_points, _ = trace(array([0.0, 1.0]))
        ends.append(end_points)
    left_ends = array(ends)[:, 0]
    right_ends = array(ends)[:, 1]
    start = left_ends[0]
    corners = (right_ends[:-1] + left_ends[1:]) / 2
    nodes = np.vstack([start, corners, right_ends[-1]]) - start
    joined = [sheared_to_ends(trace, nodes[index], nodes[index + 1]) for index, trace in enumerate(traces)]
    return joined, start


def _running_forward(trace: Trace, span: float) -> Trace:
    """The trace with a slight overhang taken out. A large one is refused."""
    trace, overhang = without_overhang(trace)
    if overhang > SCATTER_BACKWARD * span:
        remedy = 'Add points where they are far apart, or mark a kink with "corners".'
        raise InputError("the curve through these points doubles back between them", remedy, "points")
    return trace


def _parameters_on_whole_curve(parameters: Sequence[Array]) -> Array:
    """From the points' parameters on each piece. On the whole curve, piece i runs from i to i + 1."""
    on_curve = []
    for index, on_piece in enumerate(parameters):
        if index > 0:
            on_piece = on_piece[1:]  # the corner ended the piece before
        on_curve.append(index + np.clip(on_piece, 0, 1))
    return np.concatenate(on_curve)


def _noise(points: Array) -> float:
    """The scatter of the points as a length, or 0 if they are smooth enough to be used as they are.

    Noise makes the turn from chord to chord jump about, and often go against the curvature of the arch.
    """
    chords = np.diff(points, axis=0)
    if len(chords) < LEAST_CHORDS:
        return 0.0
    directions = unit(chords)
    sines = dot(normal(directions[1:]), directions[:-1])
    cosines = dot(directions[1:], directions[:-1])
    turns = np.arctan2(sines, cosines)  # clockwise
    # The turns are second differences of the points over a chord's length, so their own second differences are fourth.
    scatter_per_chord = _median(np.abs(np.diff(turns, 2))) / MEDIAN_FOURTH_DIFFERENCE

    # Few points jump about with the shape itself, so for them only the reverse turns count.
    scatters_strongly = scatter_per_chord > STRONG_SCATTER and len(turns) >= MANY_TURNS
    reverses_often = (turns < REVERSE_TURN).sum() >= max(4, 0.08 * len(turns))
    if scatters_strongly or (scatter_per_chord > SLIGHT_SCATTER and reverses_often):
        return scatter_per_chord * _median(norm(chords))
    return 0.0


def _median(values: Array) -> float:
    """numpy's own imports its masked arrays, which takes longer than the whole survey."""
    return float(np.sort(values)[len(values) // 2])


def _require_left_to_right(points: Array, used_indices: Indices, noise: float, *, is_fitted: bool) -> None:
    """Each point must lie to the right of all before it. Points that are fitted may fall a little short of that."""
    x = points[:, 0]
    span = x[-1]
    setbacks = np.maximum.accumulate(x)[:-1] - x[1:]
    allowed_share = SCATTER_BACKWARD if is_fitted else 0.0
    doubles_back = setbacks >= allowed_share * span
    if span <= 0 or doubles_back.any():
        index = int(np.argmax(doubles_back)) + 1
        cause = "the axis doubles back: this point is not beyond the one before it"
        remedy = "List the points in order from one springing to the other."
        if noise and setbacks.max() < SCATTER_BACKWARD * span:
            cause += ", in the noise"
            remedy = SMOOTH_THEM
        raise InputError(cause, remedy, f"points[{used_indices[index] + 1}]")


def _require_proportions_of_an_arch(points: Array) -> None:
    x, y = points.T
    span = x[-1]
    if extent(points) > MOST_HEIGHT * span:
        raise InputError("the arch is a hundred times as high as it is wide", "Check the units of x and y.", "points")
    chord = Line.through(points[0], points[-1])
    rise = (y - chord.height(x)).max()
    if rise <= LEAST_RISE * span:
        raise InputError("the axis has no rise above its springings", "Raise the crown; y runs up.", "points")
