"""The axis that is its own thrust line, and a first estimate of the thickness (Melan, § 18 and § 19)."""

import math
from itertools import pairwise

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import Array, array, merged, xy
from graphostatics.methods.member.thrust_line import ThrustLine, sides_at
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case, Load
from graphostatics.structures.structure import changed

PIECES, MOST_CORNERS = 48, 100


def uniform_traffic(bridge: ArchBridge) -> float:
    return bridge.traffic.train(bridge.units).uniform if bridge.traffic else 0.0


def mean_line(bridge: ArchBridge) -> ThrustLine:
    """Under dead load and half the uniform traffic, through the springings and the middle of the axis."""
    dead = bridge.permanent_case
    half = Load(start=0.0, end=bridge.span, down=uniform_traffic(bridge) / 2)
    case = Case("", [*((load, k) for load, k in dead.loads if load.is_force), (half, 1.0)], dead.weight)
    stations = array([0.0, bridge.axis.station(bridge.span / 2), 1.0])
    loading = bridge.loading(case, merged(bridge.fine_stations, stations))
    polygon, split = ForcePolygon.of(loading.points, loading.vectors), int(sides_at(loading, stations)[1])
    funicular = polygon.funicular_through(*bridge.axis.point(stations), split=split)
    if funicular.rays[:, 0].min() <= 0:
        remedy = 'Add "unit_weight" to [arch], or loads that act down.'
        raise InputError("the dead load gives no thrust line for the axis to follow", remedy, "arch.shape")
    return ThrustLine(bridge, case, funicular.force(0), {})


def best_form(first: ArchBridge) -> ArchBridge:
    """From the parabola: weigh the arch, move the axis onto its thrust line, and weigh again."""
    span, loaded = first.span, first.permanent_case.forces("x")[0]
    kinks = merged(loaded if first.bearers is None else first.bearers, apart=2e-3 * span)
    kinks = kinks[(kinks > 2e-3 * span) & (kinks < 0.998 * span)] if len(kinks) <= MOST_CORNERS else kinks[:0]
    marks = merged([0.0, 1.0], first.axis.station(kinks))
    stations = merged(*(np.linspace(a, b, max(2, round(PIECES * (b - a) / 2)) * 2 + 1) for a, b in pairwise(marks)))
    points, bridge, pace, before = first.axis.point(stations), first, 1.0, np.inf
    for _ in range(200):
        gaps = _gaps(mean_line(bridge), points[:, 0])
        if np.allclose(points[:, 0], span - points[::-1, 0]) and np.allclose(
            gaps, gaps[::-1], rtol=0, atol=1e-5 * span
        ):
            gaps = (gaps + gaps[::-1]) / 2  # rounding must not cost the arch its symmetry
        if (gap := np.abs(gaps).max()) < 1e-6 * span:
            return bridge
        pace, before = pace / 2 if gap > before else pace, gap
        points = points + xy(0.0, pace * gaps * (np.abs(points[:, 0] - span / 2) > 1e-9 * span))
        arch = changed(first.arch, shape=None, span=None, rise=None, points=points.tolist(), corners=kinks.tolist())
        bridge = changed(first, arch=arch)
    raise InputError("the axis does not settle on its thrust line", "Try a thinner ring or less rise.", "arch.shape")


def _gaps(line: ThrustLine, x: Array) -> Array:
    """How far the thrust line lies above the axis."""
    stations = line.member.axis.station(x)
    forces, (cosine, sine) = line.joints(stations), line.member.axis.tangent(stations).T
    return np.pad((forces.M / (forces.N * cosine - forces.Q * sine))[1:-1], 1)


def crown_thickness(
    span: float, rise: float, radius: float, cover: float, traffic: float, masonry: float, allowable: float | None
) -> dict[str, float | None]:
    """Melan's eq. 20, 18 and 13. `cover` and `traffic` are loads per area, and `radius` is that of the crown."""
    reduced, mean, square = span**2 / (8 * radius), cover + traffic / 2, span**2 / (span**2 + 4 * rise**2)
    bending = traffic * reduced * square
    found: dict[str, float | None] = {}
    if bending and (masonry or mean):
        found["no_tension"] = bending / (mean + math.sqrt(mean**2 + 2 * masonry * bending))
    if allowable:
        spare = allowable - masonry * radius
        root = math.sqrt((mean * radius) ** 2 + 2 * bending * max(spare, 0) * radius)
        found["fixed"] = (mean * radius + root) / (2 * spare) if spare > 0 else None
        found["three_hinged"] = (cover + traffic) * radius / spare if spare > 0 else None
    return found
