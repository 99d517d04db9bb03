"""What Melan's formulas take from an arch as the file describes it, and the arches to which they apply."""

import math
from typing import Literal

import numpy as np

from graphostatics.geometry.plane import Line, array
from graphostatics.methods.arch.best_form import crown_load, crown_radius, crown_stretch, mean_traffic, uniform_traffic
from graphostatics.methods.member.influence import Influence
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.sizing.steel import NO_STEEL, Steel
from graphostatics.methods.sizing.thickness import Design
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Thicknesses, haunch_stations
from graphostatics.structures.sizing import whole_span_share

Obstacle = Literal["supports", "section", "asymmetry", "load"]
MOST_ASYMMETRY = 0.05  # of the span: in the levels of the springings, and in the place of the hinge
WEIGHED_PIECES = 8  # of the stretch at the crown
NEGLIGIBLE_AREA = 1e-6  # of an influence line's area of the other sign


def obstacle(bridge: ArchBridge) -> Obstacle | None:
    """Why the formulas do not apply to such a ring, whatever its loads; None if they do."""
    arch = bridge.arch
    if arch.supports not in ("fixed", "three-hinged"):
        return "supports"
    if arch.section or arch.area is not None or arch.inertia is not None:
        return "section"
    _, right_level = bridge.axis.end
    hinge_offset = 0.0 if arch.hinge_x is None else arch.hinge_x - bridge.span / 2
    if max(abs(right_level), abs(hinge_offset)) > MOST_ASYMMETRY * bridge.span:
        return "asymmetry"
    return None


def thicknesses_of(bridge: ArchBridge) -> Thicknesses:
    """Of two haunches or springings that differ, the thinner."""
    thickness = bridge.ring.thickness
    return Thicknesses(
        crown=float(thickness(array(0.5))),
        haunch=float(thickness(haunch_stations(bridge.axis)).min()),
        springing=float(thickness(array([0.0, 1.0])).min()),
    )


def rise_of(bridge: ArchBridge) -> float:
    """At mid-span, over the chord."""
    axis = bridge.axis
    x, y = axis.point(axis.station(bridge.span / 2))
    return float(y - Line.through(axis.start, axis.end).height(x))


def steel_of(bridge: ArchBridge) -> Steel:
    reinforcement = bridge.arch.reinforcement
    if reinforcement is None:
        return NO_STEEL
    return Steel(
        area=(reinforcement.top + reinforcement.bottom) / bridge.arch.width,
        modular_ratio=reinforcement.modular_ratio,
        rib_share=bridge.ribs.share if bridge.ribs else 0.0,
    )


def traffic_intensities(
    bridge: ArchBridge, influence: Influence, moving_load: MovingLoad | None
) -> tuple[float, float]:
    """p and p₁ on the strip: the uniform loads with the traffic's thrust, and with its moments at the haunches."""
    if moving_load is None:
        return 0.0, 0.0
    uniform = uniform_traffic(bridge)
    share = whole_span_share(bridge)
    if not any(len(train.axles) or len(train.patches) for train in moving_load.trains):
        return share * uniform, uniform
    moment_lines = [influence.line("M", station) for station in haunch_stations(bridge.axis).tolist()]
    half_span = max(_equivalent_load(line, moving_load, sign) for line in moment_lines for sign in (1, -1))
    whole_span = _equivalent_load(influence.H, moving_load, sign=1) - (1 - share) * uniform
    return max(whole_span, 0.0), half_span


def _equivalent_load(line: InfluenceLine, moving_load: MovingLoad, sign: int) -> float:
    """The uniform load that has the traffic's greatest (sign 1) or least (−1) effect."""
    area = line.area(sign)
    if abs(area) <= NEGLIGIBLE_AREA * abs(line.area(-sign)):
        return 0.0
    for_greatest, for_least = moving_load.worst_positions(line)
    effect = moving_load.effect(line, for_greatest if sign > 0 else for_least)
    return max(effect / area, 0.0)


def design_of(bridge: ArchBridge, mean_line: ThrustLine, whole_span: float, half_span: float) -> Design | None:
    """`whole_span` and `half_span` are loads on the strip. None if the mean load does not press on the crown."""
    radius = crown_radius(bridge, mean_line)
    if radius is None:
        return None
    if bridge.sizing and bridge.sizing.crown_radius:
        radius = bridge.sizing.crown_radius
    width = bridge.arch.width
    return Design(
        span=bridge.span,
        rise=rise_of(bridge),
        radius=radius,
        crown=thicknesses_of(bridge).crown,
        unit_weight=bridge.arch.unit_weight,
        cover=max(_applied_at_crown(bridge, mean_line) / width + _fill_at_crown(bridge), 0.0),
        whole_span=whole_span / width,
        half_span=half_span / width,
    )


def _applied_at_crown(bridge: ArchBridge, mean_line: ThrustLine) -> float:
    """The permanent load per length that is left of `crown_load` without the ring and its fill."""
    left, right = crown_stretch(bridge)
    cuts = bridge.axis.station(np.linspace(left, right, WEIGHED_PIECES + 1))
    weight = -sum(part.vectors[:, 1].sum() for part in bridge.dead_loadings(1.0, cuts))
    return crown_load(bridge, mean_line) - mean_traffic(bridge) - float(weight / (right - left))


def _fill_at_crown(bridge: ArchBridge) -> float:
    """γ₁u₀, summed over the layers."""
    if bridge.fill is None:
        return 0.0
    x, extrados_level = bridge.ring.joints(array([0.5])).extrados.T
    levels = bridge.fill.boundaries(bridge.road_level(x), extrados_level).ravel()
    return float(bridge.fill.unit_weights @ -np.diff(levels))


def springing_force(bridge: ArchBridge, mean_line: ThrustLine, design: Design) -> float:
    """Under the full load, on the strip: the thrust of eq. 12 with the greater vertical reaction."""
    reactions = mean_line.reactions()
    width = bridge.arch.width
    added_traffic = design.whole_span * width - mean_traffic(bridge)
    vertical = max(reactions.left.V, reactions.right.V) + added_traffic * bridge.span / 2
    return math.hypot(design.full_thrust * width, vertical)
