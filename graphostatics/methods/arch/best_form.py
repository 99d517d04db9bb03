"""The axis that is its own thrust line (Melan, § 18).

The best axis follows the thrust line of the mean load: the dead load and half the uniform traffic (Abb. 89 to 91).
The dead load depends on the axis in turn, so the axis is found by iteration:

1. Begin with a parabola.
2. Weigh the arch, and draw the funicular of the mean load through the springings and the crown.
3. Move the axis onto that funicular. Repeat from step 2 until the axis stays where it is.
"""

from itertools import pairwise

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import Array, array, merged, xy
from graphostatics.methods.member.thrust_line import ThrustLine, sides_at
from graphostatics.methods.traffic.moving_load import arch_moving_load
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.structures.sizing import whole_span_share
from graphostatics.structures.structure import replaced

AXIS_PIECES = 48  # between the points that define the axis
MOST_CORNERS = 100  # more point loads than this act like a spread load, and leave the axis smooth
MOST_ITERATIONS = 200

# Shares of the span.
LEAST_CORNER_SPACING = 2e-3
SYMMETRY_TOLERANCE = 1e-5
CONVERGENCE_TOLERANCE = 1e-6
CROWN_REACH = 0.01  # the load on the crown is the mean over this much to either side

NEGLIGIBLE_LOAD = 1e-6  # of the reaction over the span


def uniform_traffic(bridge: ArchBridge) -> float:
    """The uniform part of the traffic, per length of the span: the heaviest spread load of any of its vehicles."""
    moving_load = arch_moving_load(bridge)
    return moving_load.heaviest_intensity if moving_load else 0.0


def mean_traffic(bridge: ArchBridge) -> float:
    """p/2: half of the uniform traffic that covers the whole span."""
    return whole_span_share(bridge) * uniform_traffic(bridge) / 2


def mean_load_line(bridge: ArchBridge) -> ThrustLine:
    """The thrust line of the dead load and half the uniform traffic, through the springings and the crown."""
    dead = bridge.permanent_case
    dead_forces = [(load, factor) for load, factor in dead.loads if load.is_force]
    half_traffic = Load(start=0.0, end=bridge.span, down=mean_traffic(bridge))
    mean_load = Case("", [*dead_forces, (half_traffic, 1.0)], dead.self_weight_factor)

    crown = bridge.axis.station(bridge.span / 2)
    stations = array([0.0, crown, 1.0])
    loading = bridge.loading(mean_load, merged(bridge.fine_stations, stations))
    _, crown_side, _ = sides_at(loading, stations)
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    funicular = polygon.funicular_through(*bridge.axis.point(stations), split=int(crown_side))
    return ThrustLine(bridge, mean_load, funicular.force(0), {})


def has_thrust_throughout(line: ThrustLine) -> bool:
    """Whether an axis can follow the line."""
    thrusts, _ = line.funicular(line.fine_loading).rays.T
    return bool(thrusts.min() > 0)


def crown_stretch(bridge: ArchBridge) -> Array:
    """The x between which the load on the crown is taken. The loads of a deck's columns count as spread."""
    if bridge.panel_points is None:
        reach = CROWN_REACH * bridge.span
    else:
        panels = len(bridge.panel_points) - 1
        reach = bridge.span / panels
    return bridge.span / 2 + array([-reach, reach])


def crown_load(bridge: ArchBridge, line: ThrustLine) -> float:
    """q₀: the line's load per length at the crown, from the fall of the vertical force across it."""
    left, right = crown_stretch(bridge)
    stations = bridge.axis.station(array([left, right]))
    forces = line.joints(stations)
    cosine, sine = bridge.axis.tangent(stations).T
    left_vertical, right_vertical = forces.N * sine + forces.Q * cosine
    return float((left_vertical - right_vertical) / (right - left))


def crown_radius(bridge: ArchBridge, line: ThrustLine) -> float | None:
    """ϱ₀ = H/q₀ (eq. 12); None if the crown carries nothing."""
    load = crown_load(bridge, line)
    if load <= NEGLIGIBLE_LOAD * line.reaction.magnitude / bridge.span:
        return None
    thrust, _ = line.reaction.vector
    return float(thrust) / load


def best_form(parabolic: ArchBridge) -> ArchBridge:
    """The bridge with its parabolic axis replaced by one that follows the thrust line of the mean load."""
    span = parabolic.span
    corners = _corners(parabolic)
    points = parabolic.axis.point(_defining_stations(parabolic, corners))
    x, _ = points.T
    is_off_crown = np.abs(x - span / 2) > 1e-9 * span  # the crown stays, so that the rise does

    bridge = parabolic
    relaxation = 1.0
    previous_gap = np.inf
    for _ in range(MOST_ITERATIONS):
        line = mean_load_line(bridge)
        if not has_thrust_throughout(line):
            remedy = 'Add "unit_weight" to [arch], or loads that act down.'
            raise InputError("the dead load gives no thrust line for the axis to follow", remedy, "arch.shape")
        gaps = _height_above_axis(line, x)
        if _is_symmetric(x, gaps, span):
            gaps = (gaps + gaps[::-1]) / 2  # rounding must not cost the arch its symmetry
        greatest_gap = np.abs(gaps).max()
        if greatest_gap < CONVERGENCE_TOLERANCE * span:
            return bridge
        if greatest_gap > previous_gap:
            relaxation /= 2  # the last step overshot
        previous_gap = greatest_gap
        points = points + xy(0.0, relaxation * gaps * is_off_crown)
        bridge = _with_axis(parabolic, points, corners)
    raise InputError("the axis does not settle on its thrust line", "Try a thinner ring or less rise.", "arch.shape")


def _corners(bridge: ArchBridge) -> Array:
    """The x at which the thrust line has a kink: under the point loads, or under the columns of a deck."""
    if bridge.panel_points is None:
        loaded_x, _ = bridge.permanent_case.forces("x")
    else:
        loaded_x = bridge.panel_points
    corners = merged(loaded_x, apart=LEAST_CORNER_SPACING * bridge.span)
    if len(corners) > MOST_CORNERS:
        return array([])
    first_x = LEAST_CORNER_SPACING * bridge.span
    last_x = (1 - LEAST_CORNER_SPACING) * bridge.span
    return corners[(corners > first_x) & (corners < last_x)]


def _defining_stations(bridge: ArchBridge, corners: Array) -> Array:
    """The stations of the points that are moved. Between two corners lies an even number of pieces, at least four."""
    bounds = merged([0.0, 1.0], bridge.axis.station(corners))
    stretches = []
    for start, end in pairwise(bounds):
        pairs_of_pieces = max(2, round(AXIS_PIECES * (end - start) / 2))
        stretches.append(np.linspace(start, end, 2 * pairs_of_pieces + 1))
    return merged(*stretches)


def _height_above_axis(line: ThrustLine, x: Array) -> Array:
    """How far the thrust line lies above the axis at each x: η = M/H. It is zero at the springings."""
    axis = line.member.axis
    stations = axis.station(x)
    forces = line.joints(stations)
    cosine, sine = axis.tangent(stations).T
    thrust = forces.N * cosine - forces.Q * sine
    heights = forces.M / thrust
    return np.pad(heights[1:-1], 1)


def _is_symmetric(x: Array, gaps: Array, span: float) -> bool:
    if not np.allclose(x, span - x[::-1]):
        return False
    return np.allclose(gaps, gaps[::-1], rtol=0, atol=SYMMETRY_TOLERANCE * span)


def _with_axis(bridge: ArchBridge, points: Array, corners: Array) -> ArchBridge:
    arch = replaced(bridge.arch, shape=None, span=None, rise=None, points=points.tolist(), corners=corners.tolist())
    return replaced(bridge, arch=arch)
