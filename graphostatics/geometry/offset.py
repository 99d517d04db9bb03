"""The axis of a ring, as a curve offset from one of its faces."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from msgspec import Struct

from graphostatics.geometry.curves import Curve, chord_length_knots, spline, without_overhang
from graphostatics.geometry.plane import Array, Line, array, dot, norm, normal, unit

SAMPLES = 97  # from one corner of the face to the next
CORNER_GAP = 1e-8  # in stations: on a corner itself, the tangent would be the bisector
SECANT_REACH = 0.03  # in stations: a rough face's tangent is the secant from so far before to so far after
AVERAGED_SAMPLES = 9  # in the moving average of the distance's slope
NEARLY_STRAIGHT = 0.998  # the cosine of a turn too slight for the two tangents to meet reliably
LEAST_STEP = 0.4  # of the samples' spacing: a sample nearer than this to a corner would make the spline swing


class _Piece(Struct, frozen=True, eq=False):
    """The offset curve between two corners: its points, and the station of the face that each belongs to."""

    points: Array
    face_stations: Array


def offset_curve(
    face: Curve, distance: Callable[[Array], Array], rough: bool = False
) -> tuple[Curve, Array, Callable[[Array], Array]]:
    """The curve that lies above a face by `distance`, a function of the face's stations; below it where negative.

    The distance is measured along the new curve's normals. `rough` says that the face follows noisy points.
    Returns the curve, moved to begin at the origin; where it began; and a function from its stations to the face's.
    """
    pieces = []
    for first, last in pairwise([0.0, *face.corners, 1.0]):
        stations = np.linspace(first + CORNER_GAP, last - CORNER_GAP, SAMPLES)
        pieces.append(_Piece(_offset_points(face, stations, distance(stations), rough), stations))
    for i in range(1, len(pieces)):
        pieces[i - 1], pieces[i] = _joined(pieces[i - 1], pieces[i])

    start = pieces[0].points[0].copy()
    traces = []
    parameters = []
    for number, piece in enumerate(pieces):
        knots = chord_length_knots(piece.points)
        trace, _ = without_overhang(spline(knots, piece.points - start))
        traces.append(trace)
        parameters.append(number + knots)
    curve = Curve(traces)
    curve_stations = curve.station_at_parameter(np.concatenate(parameters))
    face_stations = np.concatenate([piece.face_stations for piece in pieces])

    def on_face(stations: Array) -> Array:
        return np.interp(stations, curve_stations, face_stations)

    return curve, start, on_face


def _offset_points(face: Curve, stations: Array, distances: Array, rough: bool) -> Array:
    if rough:  # the normals of noisy points would cross
        tangents = unit(face.point(stations + SECANT_REACH) - face.point(stations - SECANT_REACH))
    else:
        tangents = face.tangent(stations)
    # Where the distance grows, the two curves' normals part by the angle whose sine is that growth.
    growth = _moving_average(np.gradient(distances, stations * face.length, edge_order=2))
    sine = np.clip(growth, -0.5, 0.5)[:, None]
    cosine = np.sqrt(1 - sine**2)
    normals = cosine * normal(tangents) - sine * tangents
    return face.point(stations) + distances[:, None] * normals


def _moving_average(values: Array) -> Array:
    """The ends are continued by point reflection, so that values in a straight line stay as they are."""
    padded = np.pad(values, AVERAGED_SAMPLES // 2, mode="reflect", reflect_type="odd")
    return np.convolve(padded, np.ones(AVERAGED_SAMPLES) / AVERAGED_SAMPLES, mode="valid")


def _joined(before: _Piece, after: _Piece) -> tuple[_Piece, _Piece]:
    """Two successive pieces, each extended or cut back to the corner in which their end tangents meet."""
    arriving = Line.through(before.points[-2], before.points[-1])
    leaving = Line.through(after.points[0], after.points[1])
    if dot(unit(arriving.direction), unit(leaving.direction)) < NEARLY_STRAIGHT:
        corner = arriving.meet(leaving)
    else:
        corner = (before.points[-1] + after.points[0]) / 2
    return _ending_at(corner, before, arriving.direction), _starting_at(corner, after, leaving.direction)


def _ending_at(corner: Array, piece: _Piece, last_chord: Array) -> _Piece:
    kept = dot(corner - piece.points, unit(last_chord)) > LEAST_STEP * norm(last_chord)
    kept[0] = True
    points = np.vstack([piece.points[kept], corner])
    return _Piece(points, np.append(piece.face_stations[kept], piece.face_stations[-1]))


def _starting_at(corner: Array, piece: _Piece, first_chord: Array) -> _Piece:
    kept = dot(piece.points - corner, unit(first_chord)) > LEAST_STEP * norm(first_chord)
    kept[-1] = True
    points = np.vstack([corner, piece.points[kept]])
    return _Piece(points, np.append(array(piece.face_stations[0]), piece.face_stations[kept]))
