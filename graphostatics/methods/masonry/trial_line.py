"""A thrust line of one's own choice in a masonry ring, and the joints that cannot bear it.

By the safe theorem, the ring stands if any line of its loads stays within it. Three points fix a line, as the hinges of
a three-hinged arch do; and so do a pole and one point. Its joints have the limits of the limit lines.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.errors import GeometryError
from graphostatics.geometry.funicular import ForcePolygon, Resultant, components_of
from graphostatics.geometry.plane import UP, Array, Line, Mask, array, dot, xy
from graphostatics.methods.masonry.assembly import Assembly
from graphostatics.methods.masonry.hinges import Hinge
from graphostatics.methods.masonry.joint_forces import M, N
from graphostatics.methods.masonry.joint_limits import FACES, JointLimits
from graphostatics.methods.masonry.limit_lines import frictions_needed, reaction_through_hinges
from graphostatics.methods.masonry.ring_joints import REACTION, RingJoints
from graphostatics.methods.masonry.stonework import Stonework
from graphostatics.methods.member.thrust_line import ThrustLine, sides_at
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.masonry_joints import built_hinges, on_stones

TOUCHING = 1e-4  # of the greatest normal force: a limit line passes a face by no more


class LinePoint(NamedTuple):
    """Where a line cuts a joint."""

    station: float
    eccentricity: float

    def on(self, bridge: ArchBridge) -> Array:
        return bridge.ring.joints(array([self.station])).at(array([self.eccentricity]))[0]


class TrialLine(Struct, frozen=True, eq=False, dict=True):
    line: ThrustLine
    assembly: Assembly

    @property
    def ring(self) -> RingJoints:
        return self.assembly.rings[0]

    @cached_property
    def _forces(self) -> Array:
        """N, Q and M of each joint, in the units of the assembly."""
        assembly = self.assembly
        reaction = components_of(self.line.reaction) / (1.0, 1.0, assembly.unit_length) / assembly.unit_force
        return assembly.standing + assembly.parts[0].of_unknowns[..., REACTION] @ reaction

    @cached_property
    def excess(self) -> Array:
        """For each joint: positive where the line has left it, or lies so near a face that the stone crushes."""
        excess = JointLimits(self.assembly).excess(self._forces)[FACES].max(axis=0)
        return excess / (float(np.abs(self._forces[:, N]).max()) or 1.0) - TOUCHING

    @property
    def is_outside(self) -> Mask:
        """For each joint: whether the line has left it, whatever the strength."""
        normal_forces = self._forces[:, N]
        moments = self._forces[:, M]
        above = moments > normal_forces * self.assembly.to_extrados
        below = moments < -normal_forces * self.assembly.to_intrados
        return (self.excess > 0) & (above | below)

    @property
    def friction_needed(self) -> float:
        """The greatest shear over normal force; infinite if a joint is pulled apart."""
        if (self._forces[:, N] < -TOUCHING * np.abs(self._forces[:, N]).max()).any():
            return np.inf
        return float(frictions_needed(self._forces).max())


def points_on_axis(bridge: ArchBridge) -> list[LinePoint]:
    """At the springings and at the crown, or its hinge."""
    return [LinePoint(station, 0.0) for station in (0.0, bridge.hinge or 0.5, 1.0)]


def points_of(line: ThrustLine, ring: RingJoints, stations: Sequence[float]) -> list[LinePoint]:
    """Where a line cuts these joints of the ring. The loads are divided as for the ring's own joints."""
    loading = ring.bridge.loading(line.case, ring.cuts)
    funicular = line.funicular(loading)
    sides = sides_at(loading, array(stations))
    points, tangents = ring.bridge.axis.point_and_tangent(array(stations))
    normal_forces = dot(funicular.rays[sides], tangents)
    if (normal_forces <= 0).any():
        raise GeometryError("this line would pull a joint apart", "Keep the pole on the left of the load line.")
    eccentricities = funicular.about(points, sides) / normal_forces
    return [LinePoint(*point) for point in zip(stations, eccentricities.tolist(), strict=True)]


def trial_line(stonework: Stonework, points: Sequence[LinePoint]) -> TrialLine:
    """The line of one ring's standing load through three points, from left to right."""
    assembly = Assembly(stonework)
    (bridge,) = stonework.arches
    case = on_stones(bridge, stonework.standing.cases[0])
    hinges = [Hinge(point.station, point.on(bridge), "axis") for point in points]
    reaction = reaction_through_hinges(assembly.rings[0], case, hinges)
    if reaction is None:
        raise GeometryError("no thrust line passes three points in one straight line", "Move the middle one up.")
    return TrialLine(ThrustLine(bridge, case, reaction, {}), assembly)


def points_for_pole(trial: TrialLine, points: Sequence[LinePoint], pole: Array) -> list[LinePoint]:
    """Those of the line of another pole, on the same joints. It keeps its middle point, or its hinged springings."""
    bridge = trial.ring.bridge
    loading = bridge.loading(trial.line.case, trial.ring.cuts)
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    if bridge.clamped:
        _, middle, _ = points
        loads_before = polygon.resultant(0, sides_at(loading, array([middle.station])).item())
        reaction = Resultant.at(middle.on(bridge), loads_before.vector - pole) + loads_before * -1
    else:
        on_pole_line = polygon.pole_line(bridge.axis.start, bridge.axis.end).meet(Line(xy(pole[0], 0.0), UP))
        reaction = Resultant.at(bridge.axis.start, -on_pole_line)
    line = ThrustLine(bridge, trial.line.case, reaction, {})
    found = points_of(line, trial.ring, [point.station for point in points])
    hinged = built_hinges(bridge)
    return [point._replace(eccentricity=0.0) if point.station in hinged else point for point in found]
