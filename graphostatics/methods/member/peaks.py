"""The true peaks of a member's moment, shear and deflection. A place is a station."""

from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, Mask, array, dot, merged, normal
from graphostatics.methods.effect_curve import EffectCurve, Extreme, curves_with_peaks
from graphostatics.methods.member.deflection import Deflection
from graphostatics.methods.member.thrust_line import SAME_STATION, ThrustLine
from graphostatics.structures.loads.cases import Case

BESIDE = 1e-9  # a station so far from a point load or a corner lies just to one side of it
ENDS = array([0.0, 1.0])


class ForceCurves(NamedTuple):
    M: EffectCurve
    Q: EffectCurve


def searched_stations(line: ThrustLine, load_edges: Array) -> Array:
    """Between which the forces are smooth. `load_edges` are the stations at which spread loads begin or end."""
    member = line.member
    jumps = np.concatenate([_point_load_stations(line), member.axis.corners])
    beside_jumps = np.concatenate([jumps - BESIDE, jumps + BESIDE]).clip(0, 1)
    every_other = member.fine_stations[::2]  # the middles of these pieces need no new cuts
    required = (ENDS, member.breaks, member.section_stations, load_edges, jumps, beside_jumps)
    return merged(every_other, *required, apart=SAME_STATION)


def force_curves(line: ThrustLine, load_edges: Array) -> ForceCurves:
    """M and Q all along the member."""
    member = line.member
    corners = member.axis.corners
    stations = searched_stations(line, load_edges)

    def moments_and_shears(at: Array) -> Array:
        forces = line.joints(at)
        return array([forces.M, forces.Q])

    M, Q = curves_with_peaks(stations, moments_and_shears)
    # A cut through a corner is square to neither side. It has a shear only if it is reported as a joint.
    counts = ~_is_among(Q.places, corners)
    joints = corners[_is_among(corners, member.section_stations)]
    places = np.concatenate([Q.places[counts], joints, joints])
    shears = np.concatenate([Q.values[counts], *(_shears_in(line, joints, side) for side in (-1, 1))])
    order = np.argsort(places, kind="stable")
    return ForceCurves(M, EffectCurve(places[order], shears[order]))


def _shears_in(line: ThrustLine, corners: Array, side: int) -> Array:
    """In the joints through corners, of the force just before them (side −1) or just after (1)."""
    if not len(corners):
        return corners
    axis = line.member.axis
    beside = corners + side * BESIDE
    forces = line.joints(beside)
    along = axis.tangent(beside)
    vectors = forces.N[:, None] * along + forces.Q[:, None] * normal(along)
    return dot(vectors, normal(axis.tangent(corners)))


def moment_peak_stations(line: ThrustLine) -> Array:
    """A moment diagram that has points at these stations shows the peaks that the results give."""
    stations = merged(line.member.fine_stations[::2], ENDS, line.member.axis.corners, _point_load_stations(line))
    (M,) = curves_with_peaks(stations, lambda at: line.joints(at).M[None])
    return M.places[M.crests()]


def _point_load_stations(line: ThrustLine) -> Array:
    """Of the point loads, or the columns that carry them; and of the middles of the spread loads, which do no harm."""
    applied = Case("", line.case.loads, placed_forces=line.case.placed_forces)
    return line.member.loading(applied, ENDS).stations


def _is_among(stations: Array, marks: Array) -> Mask:
    marks = np.sort(marks)
    return marks.searchsorted(stations + BESIDE / 2) > marks.searchsorted(stations - BESIDE / 2)


def deflection_peak(line: ThrustLine, deflection: Deflection, sign: int) -> Extreme:
    """The greatest (sign 1) or the least (−1). Where the axis bends smoothly, the place lies between the nodes."""
    stations = deflection.mesh.stations
    curve = EffectCurve(stations, deflection.down(stations))
    peak = curve.extreme(sign)
    member = line.member
    kinks = np.concatenate([ENDS, member.breaks, member.axis.corners])
    if _is_among(array([peak.place]), kinks).any():
        return peak
    node = int(curve.places.searchsorted(peak.place))
    return Extreme(peak.value, curve.summit_near(node))
