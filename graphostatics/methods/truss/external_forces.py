"""Where the loads and the reactions of a truss stand in Bow's notation.

Each external force must part two spaces outside the truss. At a joint on the outline, it is drawn into the free angle
between the bars there. From an inner joint it is led out to the outline along an imaginary bar.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from msgspec import Struct, structs

from graphostatics.errors import GeometryError
from graphostatics.geometry.plane import Array, array, clockwise_moment, dot, extent, norm, normal, unit, xy
from graphostatics.locale import Message
from graphostatics.methods.truss.joint_by_joint import TrussForces
from graphostatics.methods.truss.plane_graph import TOLERANCE, Face, PlaneGraph, angle_of
from graphostatics.structures.truss import Truss

FULL_TURN = 2 * np.pi
CLEAR_OF_BARS = 0.2  # radians between a force and the bars beside it
CLEAR_OF_FORCES = 0.97  # the cosine of the least angle between two forces on one joint
TRIED_DEVIATIONS = range(17, 90, 7)  # degrees, of an imaginary bar from its force


class ExternalForce(Struct, frozen=True, eq=False):
    """A load or a reaction."""

    joint: int
    vector: Array  # (right, up)
    is_reaction: bool
    point: Array  # where it is drawn: at its joint, or at the end of its imaginary bar
    outward: Array  # the unit vector from there into the outside
    has_imaginary_bar: bool = False


class _FreeAngle(NamedTuple):
    """The outside of the truss between two bars of a joint, in radians."""

    start: float
    sweep: float  # clockwise


def forces_at_joints(truss: Truss, forces: TrussForces) -> Iterator[ExternalForce]:
    """The reactions and then the loads, each drawn towards its joint, whatever bars are in its way."""
    for is_reaction, vectors in ((True, forces.reactions), (False, forces.loads)):
        for joint in np.flatnonzero(vectors.any(axis=1)).tolist():
            vector = vectors[joint]
            yield ExternalForce(joint, vector, is_reaction, truss.points[joint], outward=-unit(vector))


def forces_outside(truss: Truss, forces: TrussForces) -> list[ExternalForce]:
    """The same forces, each placed outside the truss and clear of the others."""
    graph = PlaneGraph(truss.points, truss.points[truss.bar_ends])
    outside = graph.faces()[0]
    free_angles = _widest_free_angles(graph, outside)
    placed: list[ExternalForce] = []
    for force in forces_at_joints(truss, forces):
        if force.joint in free_angles:
            taken = [other.outward for other in placed if other.joint == force.joint]
            outward = _free_direction(free_angles[force.joint], unit(force.vector), taken)
            placed.append(structs.replace(force, outward=outward))
        else:
            end = _imaginary_bar_end(truss, graph.corners(outside), force, placed)
            placed.append(structs.replace(force, point=end, outward=unit(end - force.point), has_imaginary_bar=True))
    return placed


def _widest_free_angles(graph: PlaneGraph, outside: Face) -> dict[int, _FreeAngle]:
    """For each node on the outline. The outline passes a hinge between two parts twice."""
    widest: dict[int, _FreeAngle] = {}
    for arriving, leaving in pairwise([outside[-1], *outside]):
        node = arriving.end
        start = graph.angle(node, arriving.start)
        end = graph.angle(node, leaving.end)
        sweep = (start - end) % FULL_TURN or FULL_TURN  # a joint with a single bar is free all round
        if node not in widest or sweep > widest[node].sweep:
            widest[node] = _FreeAngle(start, sweep)
    return widest


def _free_direction(free_angle: _FreeAngle, force_direction: Array, taken: Sequence[Array]) -> Array:
    """Behind the force or ahead of it, if that is outside the truss; or else across the free angle."""
    along_force = []
    for direction in (-force_direction, force_direction):
        from_start = (free_angle.start - angle_of(direction)) % FULL_TURN
        if CLEAR_OF_BARS < from_start < free_angle.sweep - CLEAR_OF_BARS:
            along_force.append(direction)
    angles = free_angle.start - free_angle.sweep * array([0.5, 0.25, 0.75])
    across = [xy(np.cos(angle), np.sin(angle)) for angle in angles]

    for direction in along_force + across:
        if all(dot(direction, other) < CLEAR_OF_FORCES for other in taken):
            return direction
    return min(across, key=lambda direction: float(dot(direction, taken[0])))


def _imaginary_bar_end(truss: Truss, outline: Array, force: ExternalForce, placed: Sequence[ExternalForce]) -> Array:
    """Just outside the outline, by the shorter way along the force; or as little off that line as is clear."""
    size = extent(truss.points)
    boundary = shapely.LineString(outline)
    start = force.point
    force_direction = unit(force.vector)
    obstacles = np.vstack([truss.points, *(other.point for other in placed)]) - start
    taken = [other.outward for other in placed if other.joint == force.joint]

    deviations = [0]
    for degrees in TRIED_DEVIATIONS:
        deviations += [degrees, -degrees]
    for deviation in np.radians(deviations):
        forward = force_direction * np.cos(deviation) + normal(force_direction) * np.sin(deviation)
        ends = []
        for direction in (-forward, forward):
            ray = shapely.LineString([start, start + 2 * size * direction])
            length = float(norm(shapely.get_coordinates(boundary & ray) - start).min())
            is_taken = any(dot(other, direction) > 0.999 for other in taken)
            if not is_taken and not _is_obstructed(direction, length, obstacles, size):
                ends.append(start + direction * (length + 20 * TOLERANCE * size))
        if ends:
            return min(ends, key=lambda end: round(float(norm(end - start)) / size, 6))
    raise GeometryError(Message("a force on an inner joint has no clear way out"), "Read the forces from the table.")


def _is_obstructed(direction: Array, length: float, obstacles: Array, size: float) -> bool:
    """Whether a bar from the origin would graze one of the points, or aims straight at one."""
    is_near_line = np.abs(clockwise_moment(obstacles, direction)) < 1e-3 * size
    is_ahead = dot(obstacles, direction) > TOLERANCE * size
    is_within_reach = norm(obstacles) < 1.01 * length
    is_grazed = is_near_line & is_ahead & is_within_reach
    is_aimed_at = dot(unit(obstacles), direction) > 1 - 1e-6
    return bool(is_grazed.any() or is_aimed_at.any())
