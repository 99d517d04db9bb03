"""The force polygon and its funicular polygon, for forces in any direction.

A side of the funicular is kept as its ray and its moment about the origin. Those are the homogeneous
coordinates of a line, so a couple, a zero force and a corner at infinity need no special case until
somebody asks for a point that does not exist.
"""

import math
from collections.abc import Iterable
from functools import cached_property

import numpy as np
from msgspec import Struct

from graphostatics.errors import GeometryError
from graphostatics.geometry.plane import (
    DOWN,
    ORIGIN,
    PARALLEL,
    Array,
    Indices,
    Line,
    Numbers,
    Point,
    array,
    dot,
    extent,
    norm,
    normal,
    running_sum,
    shifted,
    turning,
    unit,
)


class Force(Struct, frozen=True):
    """A force that acts at (x, y)."""

    x: float
    y: float = 0.0
    down: float = 0.0
    right: float = 0.0
    name: str = ""


class Resultant(Struct, frozen=True, eq=False):
    """One force on a line of action, or a couple. `vector` is (right, up); `moment` is about the origin."""

    vector: Array
    moment: float

    @classmethod
    def at(cls, point: Point, vector: Point) -> "Resultant":
        return cls(array(vector), float(point[1] * vector[0] - point[0] * vector[1]))

    @property
    def magnitude(self) -> float:
        return float(norm(self.vector))

    @property
    def is_couple(self) -> bool:
        return self.magnitude == 0 and self.moment != 0

    @property
    def line(self) -> Line:
        """The line of action."""
        if self.magnitude == 0:
            raise GeometryError("forces whose polygon closes have no line of action", "Use their moment instead.")
        return Line(normal(self.vector) * self.moment / self.magnitude**2, self.vector)

    def about(self, points: Point) -> Array:
        """The clockwise moment about one point or many."""
        return self.moment - turning(array(points), self.vector)

    def __add__(self, other: "Resultant") -> "Resultant":
        return Resultant(self.vector + other.vector, self.moment + other.moment)

    def __mul__(self, factor: float) -> "Resultant":
        return Resultant(self.vector * factor, self.moment * factor)


def parts_of(force: Resultant) -> Array:
    """To the right, up, and clockwise about the origin."""
    return np.append(force.vector, force.moment)


class ForcePolygon:
    """Forces laid head to tail from the origin. Force i runs from vertex i to vertex i + 1."""

    def __init__(self, forces: Iterable[Force]) -> None:
        forces = list(forces)
        points = array([(force.x, force.y) for force in forces]).reshape(-1, 2)
        vectors = array([(force.right, -force.down) for force in forces]).reshape(-1, 2)
        if not forces or not (np.isfinite(points).all() and np.isfinite(vectors).all()):
            raise GeometryError("a force polygon needs finite forces at finite points", "Give at least one such force.")
        self._lay(points, vectors, 0.0)
        self.names = [force.name for force in forces]

    @classmethod
    def of(cls, points: Array, vectors: Array, couples: Numbers = 0.0) -> "ForcePolygon":
        """From arrays (n, 2) of points and of (right, up) vectors, each with a clockwise couple if wanted."""
        polygon = cls.__new__(cls)
        polygon._lay(points, vectors, couples)
        polygon.names = [""] * len(points)
        return polygon

    def _lay(self, points: Array, vectors: Array, couples: Numbers) -> None:
        self.points = points
        self.vectors = vectors
        self.vertices = running_sum(vectors)
        moments = turning(points, vectors)
        self._moments = running_sum(moments if isinstance(couples, float) and not couples else moments + couples)

    def __len__(self) -> int:
        return len(self.vectors)

    def resultant(self, first: int = 0, last: int | None = None) -> Resultant:
        """Of the forces between two vertices; of all by default. What is only rounding noise is zero."""
        last = len(self) if last is None else last
        vector = self.vertices[last] - self.vertices[first]
        moment = float(self._moments[last] - self._moments[first])
        sizes = norm(self.vectors[first:last])
        if norm(vector) > PARALLEL * sizes.sum():
            return Resultant(vector, moment)
        noise = PARALLEL * (sizes * norm(self.points[first:last])).sum()
        return Resultant(np.zeros(2), moment if abs(moment) > noise else 0.0)

    def funicular(self, pole: Point | None = None, through: Point | None = None) -> "Funicular":
        """The funicular whose first side passes a point (that of the first force by default).

        Without a pole, one is chosen whose rays cross all the forces at good angles.
        """
        chosen = self._clear_pole() if pole is None else array(pole)
        start = self.points[0] if through is None else array(through)
        if not (np.isfinite(chosen).all() and np.isfinite(start).all()):
            raise GeometryError("the pole and the starting point must be finite", "Give two numbers for each.")
        return Funicular(self, Resultant.at(start, -chosen))

    def funicular_through(
        self,
        a: Point,
        b: Point,
        c: Point | None = None,
        *,
        pole_distance: float | None = None,
        split: int | None = None,
    ) -> "Funicular":
        """The funicular whose first side passes `a` and whose last side passes the last point given.

        Two points leave `pole_distance` free: positive stands the polygon up like an arch, negative hangs it.
        Of three, `b` lies on side `split`: by default the side that follows the forces left of `b`.
        """
        if c is None:
            if not pole_distance:
                raise GeometryError("two points do not fix a funicular", "Give a third point, or a pole_distance.")
            total = self.resultant()
            along = unit(total.vector) if total.magnitude else DOWN
            offset = Line(-pole_distance * normal(along), along)
            return self.funicular(self._pole(self.pole_line(a, b), offset), a)
        if split is None:
            split = int((self.points[:, 0] < b[0]).sum())
            if (self.points[:split, 0] >= b[0]).any():
                raise GeometryError("the forces are not in order from left to right", "Sort them, or give split.")
        if not 0 <= split <= len(self):
            raise GeometryError(f"there is no side {split}", f"Give a split from 0 to {len(self)}.")
        return self.funicular(self._pole(self.pole_line(a, b, 0, split), self.pole_line(b, c, split)), a)

    def pole_line(self, a: Point, b: Point, first: int = 0, last: int | None = None) -> Line:
        """Where the pole must lie for side `first` to pass `a` and side `last` to pass `b`: parallel to ab."""
        chord = array(b) - array(a)
        if norm(chord) == 0:
            raise GeometryError("two of the given points coincide", "Move one of them.")
        across = normal(chord) * self.resultant(first, last).about(b) / dot(chord, chord)
        return Line(self.vertices[first] + across, chord)

    @staticmethod
    def _pole(one: Line, other: Line) -> Array:
        if one.is_parallel(other):
            raise GeometryError(
                "no pole fits: the points lie in one line, or on a line parallel to the resultant", "Move one of them."
            )
        return one.meet(other)

    def _clear_pole(self) -> Array:
        middle = (self.vertices.min(axis=0) + self.vertices.max(axis=0)) / 2
        angles = np.radians(np.arange(0, 360, 15))
        circle = np.stack([np.cos(angles), np.sin(angles)], axis=1) * (extent(self.vertices) or 1.0)
        poles = middle + np.concatenate([0.75 * circle, 0.4 * circle])
        # The outer sides must cross well too, to give the resultant.
        directions = unit(np.vstack([self.vectors, self.resultant().vector]))
        ends = np.vstack([self.vertices[:-1], ORIGIN])
        clearance = np.abs(turning(ends - poles[:, None], directions))[:, norm(directions) > 0]
        worst = clearance.min(axis=1, initial=np.inf) / (extent(self.vertices) or 1.0)
        return poles[np.argmax(np.round(worst, 6))]


class Funicular:
    """The funicular polygon of a force polygon. Side i is parallel to ray i, and meets side i + 1 on force i."""

    def __init__(self, polygon: ForcePolygon, first: Resultant) -> None:
        self.polygon = polygon
        self.pole = -first.vector
        self.rays = shifted(polygon.vertices, first.vector)
        self._moments = polygon._moments + first.moment if first.moment else polygon._moments

    def force(self, side: int) -> Resultant:
        """The force along a side: that along the first side and all the forces before this one."""
        return Resultant(self.rays[side], float(self._moments[side]))

    def side(self, index: int) -> Line:
        if norm(self.rays[index]) == 0:
            raise GeometryError(f"the pole lies on vertex {index}, so that ray has no direction", "Move the pole.")
        return self.force(index).line

    def about(self, points: Array, sides: Indices | slice) -> Array:
        """The clockwise moments of the forces along sides, each about its own point."""
        return self._moments[sides] - turning(points, self.rays[sides])

    def heights(self, x: Numbers, sides: Indices | slice) -> Array:
        """y of sides, each at its own x."""
        rays = self.rays[sides]
        if not rays[..., 0].all():
            raise GeometryError("a vertical side has no height at a given x", "Move the pole off the load line.")
        return (self._moments[sides] + x * rays[..., 1]) / rays[..., 0]

    @cached_property
    def corners(self) -> Array:
        """Where each force's line of action meets the sides before and after it."""
        corners, missing = self.reachable_corners()
        if len(missing):
            raise GeometryError(
                f"the pole lies in line with force {missing[0] + 1}, so its sides never meet it",
                "Move the pole off the load line.",
            )
        return corners

    def reachable_corners(self) -> tuple[Array, Indices]:
        """The corners, and which lie at infinity. For those, the side's nearest point stands in."""
        points, rays = self.polygon.points, self.rays[:-1]
        sizes = norm(self.polygon.vectors)
        along = unit(self.polygon.vectors)
        if not sizes.all():  # a zero force takes the direction of the greatest
            along[sizes == 0] = along[np.argmax(sizes)]
        parallel = np.abs(turning(along, rays)) <= PARALLEL * (norm(rays) + sizes)
        along = np.where(parallel[:, None], normal(unit(rays)), along)
        crossing = turning(along, rays)
        distance = self.about(points, slice(-1)) / np.where(crossing == 0, np.inf, crossing)
        return points + distance[:, None] * along, np.flatnonzero(parallel & (sizes > 0))

    def resultant_point(self, first: int = 0, last: int = -1) -> Array:
        """Where two sides meet: a point of the resultant of the forces between them."""
        (ax, ay), (bx, by) = self.rays[first].tolist(), self.rays[last].tolist()
        if abs(crossing := ay * bx - ax * by) <= PARALLEL * math.hypot(ax, ay) * math.hypot(bx, by):
            raise GeometryError(
                "the outer sides are parallel: the forces form a couple, or the pole lies on their resultant",
                "Use the polygon's resultant(), or move the pole.",
            )
        a, b = self._moments[first], self._moments[last]
        return array([(ax * b - bx * a) / crossing, (ay * b - by * a) / crossing])

    def closing_line(self, a: Point, b: Point, direction: Point = (0.0, 1.0)) -> Line:
        """Joins the outer sides where they cut the reactions' lines of action through `a` and `b`."""
        start = self.side(0).meet(Line(array(a), array(direction)))
        return Line.through(start, self.side(-1).meet(Line(array(b), array(direction))))

    def reactions(self, a: Point, b: Point, direction: Point = (0.0, 1.0)) -> tuple[Array, Array]:
        """The forces at `a` and `b` that hold the polygon, from the ray parallel to the closing line.

        That at `b` has the given direction. Under loads of that direction, so has that at `a`.
        """
        pinned = Funicular(self.polygon, Resultant.at(a, -self.pole))
        end = pinned.side(-1).meet(Line(array(b), array(direction)))
        closing_ray = Line(self.pole, end - array(a))
        divide = closing_ray.meet(Line(self.polygon.vertices[-1], array(direction)))
        return -divide, divide - self.polygon.vertices[-1]

    def intercept(self, point: Point, first: int = 0, last: int = -1) -> tuple[float, float]:
        """The moment of the forces between two sides, as (intercept, pole distance).

        The sides cut the intercept from the line through `point` parallel to the resultant of those
        forces. Its product with the pole's distance from that resultant is their clockwise moment.
        """
        ray, total = self.rays[first], self.rays[last] - self.rays[first]
        along = unit(total) if norm(total) > PARALLEL * norm(ray) else normal(unit(ray))
        cut = Line(array(point), along)
        distance = float(turning(along, ray))
        if abs(distance) <= PARALLEL * norm(ray):
            raise GeometryError("the pole lies on the resultant of these forces", "Move the pole off the load line.")
        length = float(dot(self.side(last).meet(cut) - self.side(first).meet(cut), along))
        return (length, distance) if distance > 0 else (-length, -distance)

    def moment(self, point: Point, first: int = 0, last: int = -1) -> float:
        """The clockwise moment about `point` of the forces between two sides."""
        length, distance = self.intercept(point, first, last)
        return length * distance
