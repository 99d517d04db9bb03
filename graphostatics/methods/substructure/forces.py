"""The single forces that act on a wall, an abutment or a pier, and their resultants by the theorem of moments."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import Resultant
from graphostatics.geometry.plane import Array, array, clockwise_moment, dot, norm, normal

# The symbols of the forces. The plate numbers those that are a letter alone; a space after the letter prevents that.
WEIGHT = "G"
BUOYANCY = "A"
EARTH = "E"
BACK = "B"  # the ground that bears on a back face
RESULTANT = "R "
ROAD_LOAD = "P "
ARCH = "K "
LEFT_ARCH = "K₁"
RIGHT_ARCH = "K₂"

TOP_COURSE = 0


class AppliedForce(Struct, frozen=True, eq=False):
    """A force on one course of masonry."""

    course: int  # counted from the top
    symbol: str
    point: Array
    vector: Array  # to the right, and up

    @property
    def components(self) -> Array:
        """To the right, up, and clockwise about the origin."""
        return np.append(self.vector, clockwise_moment(self.point, self.vector))


def resultant_of(forces: Sequence[AppliedForce]) -> Array:
    """Their sum: to the right, up, and clockwise about the origin."""
    return sum((force.components for force in forces), np.zeros(3))


def points_and_vectors(forces: Sequence[AppliedForce]) -> tuple[Array, Array]:
    """Two arrays with a row for each force, also where there is none."""
    points = array([force.point for force in forces]).reshape(-1, 2)
    vectors = array([force.vector for force in forces]).reshape(-1, 2)
    return points, vectors


def combined_by_course(forces: Sequence[AppliedForce]) -> list[AppliedForce]:
    """From the top down, with the forces of one symbol on one course replaced by their resultant."""
    groups: dict[tuple[int, str], list[AppliedForce]] = {}
    for force in sorted(forces, key=lambda force: force.course):
        groups.setdefault((force.course, force.symbol), []).append(force)
    return [_combined(group) for group in groups.values()]


def _combined(group: Sequence[AppliedForce]) -> AppliedForce:
    """Their resultant, at the point of its line of action that is nearest to their centre."""
    points, vectors = points_and_vectors(group)
    total = vectors.sum(axis=0)
    centre = np.average(points, axis=0, weights=norm(vectors))
    moment_about_centre = clockwise_moment(points - centre, vectors).sum()
    point = centre + normal(total) * moment_about_centre / dot(total, total)
    return AppliedForce(group[0].course, group[0].symbol, point, total)


def springing_force(symbol: str, force: Resultant, springing: Array) -> list[AppliedForce]:
    """The force of an arch on the top course, if there is any, at the point of its line nearest to the springing."""
    if not force.magnitude:
        return []
    point = springing + normal(force.vector) * force.about(springing) / force.magnitude**2
    return [AppliedForce(TOP_COURSE, symbol, point, force.vector)]
