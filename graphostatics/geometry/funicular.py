"""The force polygon and its funicular polygon, for forces in any direction.

The forces are laid head to tail, and a ray joins the pole to each vertex. The funicular has a side parallel to each
ray, and two neighbouring sides meet on the line of action of the force between their rays.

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
    clockwise_moment,
    dot,
    extent,
    norm,
    normal,
    running_sum,
    shifted,
    unit,
)
from graphostatics.geometry.shapes import Shape, line_shape


class Force(Struct, frozen=True):
    """A force in the plane, given by a point of its line of action and its two components.

    Any units will do, such as m and kN, as long as all forces use the same. Results come in those units.

    Attributes:
        x: The abscissa of the point, a length, positive to the right.
        y: The height of the point, a length, positive upwards.
        down: The vertical component, a force, positive downwards.
        right: The horizontal component, a force, positive to the right.
        name: What is lettered at its arrow. Without one, a plate writes P and its number.

    Examples:
        A weight of 40 kN at x = 2 m and a wind of 30 kN at a height of 3 m add up to 50 kN:

        >>> weight = gs.Force(2, down=40, name="G")
        >>> wind = gs.Force(0, 3, right=30, name="W")
        >>> round(gs.ForcePolygon([weight, wind]).resultant().magnitude, 3)
        50.0
    """

    x: float
    y: float = 0.0
    down: float = 0.0
    right: float = 0.0
    name: str = ""


class Resultant(Struct, frozen=True, eq=False):
    """One force on a line of action, or a couple.

    Two resultants are added with `+`, and one is scaled with `resultant * factor`.

    Attributes:
        vector: The force, as a numpy array (right, up). A weight has a negative second component.
        moment: Its moment about the origin, force × length, positive clockwise.

    Examples:
        30 kN downwards at x = 2 m and 10 kN at x = 6 m are 40 kN at x = 3 m:

        >>> total = gs.Resultant.at((2, 0), (0, -30)) + gs.Resultant.at((6, 0), (0, -10))
        >>> total.vector.tolist()
        [0.0, -40.0]
        >>> total.moment
        120.0
    """

    vector: Array
    moment: float

    @classmethod
    def at(cls, point: Point, vector: Point) -> "Resultant":
        """A force that acts through a point.

        Args:
            point: A point (x, y) of its line of action, in lengths.
            vector: The force, as (right, up).

        Returns:
            The force with its clockwise moment about the origin.

        Examples:
            30 kN downwards, 2 m right of the origin:

            >>> gs.Resultant.at((2, 0), (0, -30)).moment
            60.0
        """
        moment = point[1] * vector[0] - point[0] * vector[1]
        return cls(array(vector), float(moment))

    @property
    def magnitude(self) -> float:
        """The size of the force.

        Returns:
            The length of `vector`: a force, never negative, and zero for a couple.

        Examples:
            >>> round(gs.Resultant.at((0, 0), (30, -40)).magnitude, 3)
            50.0
        """
        return float(norm(self.vector))

    @property
    def is_couple(self) -> bool:
        """Whether this is a pure moment.

        Returns:
            True if the force is zero and the moment is not.

        Examples:
            Two opposite forces of 5 kN, 3 m apart:

            >>> pair = gs.Resultant.at((0, 0), (0, 5)) + gs.Resultant.at((3, 0), (0, -5))
            >>> pair.is_couple, pair.moment
            (True, 15.0)
        """
        return self.magnitude == 0 and self.moment != 0

    @property
    def line(self) -> Line:
        """The line of action.

        Returns:
            The line whose `point` is its nearest to the origin, and whose `direction` is `vector`.

        Raises:
            GeometryError: If the force is zero, as for a couple.

        Examples:
            >>> gs.Resultant.at((3, 7), (0, -40)).line.point.round(3).tolist()
            [3.0, 0.0]
        """
        if self.magnitude == 0:
            raise GeometryError("forces whose polygon closes have no line of action", "Use their moment instead.")
        nearest_to_origin = normal(self.vector) * self.moment / self.magnitude**2
        return Line(nearest_to_origin, self.vector)

    def about(self, points: Point) -> Array:
        """The moment about one point, or about each of many.

        Args:
            points: A point (x, y) or an array (n, 2) of points, in lengths.

        Returns:
            One moment for each point: force × length, positive clockwise.

        Examples:
            30 kN downwards at x = 2 m, about the origin and about x = 5 m:

            >>> weight = gs.Resultant.at((2, 0), (0, -30))
            >>> weight.about([(0, 0), (5, 0)]).round(3).tolist()
            [60.0, -90.0]
        """
        return self.moment - clockwise_moment(array(points), self.vector)

    def __add__(self, other: "Resultant") -> "Resultant":
        """The resultant of two resultants.

        Args:
            other: The second one, in the same units.

        Returns:
            The sum of the forces, with the sum of the moments.

        Examples:
            >>> (gs.Resultant.at((0, 3), (30, 0)) + gs.Resultant.at((2, 0), (0, -40))).moment
            170.0
        """
        return Resultant(self.vector + other.vector, self.moment + other.moment)

    def __mul__(self, factor: float) -> "Resultant":
        """A multiple, on the same line of action.

        Args:
            factor: A pure number. A negative one reverses the force.

        Returns:
            The force and the moment, each times the factor.

        Examples:
            >>> (gs.Resultant.at((2, 0), (0, -30)) * 1.5).moment
            90.0
        """
        return Resultant(self.vector * factor, self.moment * factor)


def components_of(force: Resultant) -> Array:
    """The three components: to the right, up, and the clockwise moment about the origin."""
    return array([*force.vector.tolist(), force.moment])


class ForcePolygon:
    """Forces laid head to tail from the origin. Force i runs from vertex i to vertex i + 1, counting from 0.

    The polygon's coordinates are forces, as (right, up), so weights run down from the origin.
    `len(polygon)` is the number of forces.

    Args:
        forces: At least one force, in the order in which they are laid off.

    Raises:
        GeometryError: If there is no force, or one has a number that is not finite.

    Attributes:
        points: A point on each force's line of action.
        vectors: The forces.
        vertices: The vertices of the polygon.
        names: The forces' names.

    Examples:
        30 kN at x = 2 m and 10 kN at x = 6 m:

        >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
        >>> polygon.vertices.tolist()
        [[0.0, 0.0], [0.0, -30.0], [0.0, -40.0]]
    """

    points: Array
    """A point (x, y) on each force's line of action: an array (n, 2) of lengths."""
    vectors: Array
    """The forces as (right, up): an array (n, 2)."""
    vertices: Array
    """The sums of the first 0, 1, … n forces as (right, up): an array (n + 1, 2)."""
    names: list[str]
    """The name of each force; an empty string where it has none."""

    def __init__(self, forces: Iterable[Force]) -> None:
        forces = list(forces)
        points = array([(force.x, force.y) for force in forces]).reshape(-1, 2)
        vectors = array([(force.right, -force.down) for force in forces]).reshape(-1, 2)
        if not forces or not (np.isfinite(points).all() and np.isfinite(vectors).all()):
            raise GeometryError("a force polygon needs finite forces at finite points", "Give at least one such force.")
        self._lay_off(points, vectors, couples=0.0)
        self.names = [force.name for force in forces]

    @classmethod
    def of(cls, points: Array, vectors: Array, couples: Numbers = 0.0) -> "ForcePolygon":
        """A polygon from numpy arrays, which is faster for many forces. The arrays are neither checked nor copied.

        Args:
            points: A point (x, y) on each line of action: an array (n, 2) of lengths.
            vectors: The forces as (right, up): an array (n, 2). A weight has a negative second component.
            couples: A couple that acts with each force, or one number for all: force × length, positive clockwise.

        Returns:
            The polygon of these forces, which have no names.

        Examples:
            >>> import numpy as np
            >>> points = np.array([[2.0, 0.0], [6.0, 0.0]])
            >>> vectors = np.array([[0.0, -30.0], [0.0, -10.0]])
            >>> gs.ForcePolygon.of(points, vectors).resultant().moment
            120.0
            >>> gs.ForcePolygon.of(points, vectors, couples=np.array([5.0, 0.0])).resultant().moment
            125.0
        """
        polygon = cls.__new__(cls)
        polygon._lay_off(points, vectors, couples)
        polygon.names = [""] * len(points)
        return polygon

    def _lay_off(self, points: Array, vectors: Array, couples: Numbers) -> None:
        self.points = points
        self.vectors = vectors
        self.vertices = running_sum(vectors)
        moments = clockwise_moment(points, vectors)
        no_couples = isinstance(couples, float) and couples == 0
        if not no_couples:
            moments = moments + couples
        self._moments = running_sum(moments)  # about the origin, of the forces before each vertex

    def __len__(self) -> int:
        """The number of forces.

        Returns:
            One less than the number of vertices.

        Examples:
            >>> len(gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)]))
            2
        """
        return len(self.vectors)

    @property
    def __geo_interface__(self) -> Shape:
        """The line through its vertices, for shapely."""
        return line_shape(self.vertices)

    def resultant(self, first: int = 0, last: int | None = None) -> Resultant:
        """The resultant of the forces between two vertices; of all the forces by default.

        Args:
            first: The vertex at the tail of the first force to be summed.
            last: The vertex at the head of the last; the end of the polygon by default.

        Returns:
            The force as (right, up), with its clockwise moment about the origin. If the forces close to within
                rounding, the force is exactly zero; so is the moment then, if it too is only rounding noise.

        Examples:
            30 kN at x = 2 m and 10 kN at x = 6 m are 40 kN at x = 3 m:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> total = polygon.resultant()
            >>> total.vector.tolist(), total.moment
            ([0.0, -40.0], 120.0)
            >>> polygon.resultant(first=1).moment
            60.0
        """
        if last is None:
            last = len(self)
        vector = self.vertices[last] - self.vertices[first]
        moment = float(self._moments[last] - self._moments[first])
        magnitudes = norm(self.vectors[first:last])
        if norm(vector) > PARALLEL * magnitudes.sum():
            return Resultant(vector, moment)
        moment_noise = PARALLEL * (magnitudes * norm(self.points[first:last])).sum()
        return Resultant(np.zeros(2), moment if abs(moment) > moment_noise else 0.0)

    def funicular(self, pole: Point | None = None, through: Point | None = None) -> "Funicular":
        """The funicular of a pole, with its first side through a point.

        Args:
            pole: The pole in the force polygon, as forces (right, up) from its start. Under weights in order from
                left to right, a pole on the right makes the funicular hang like a cable, and one on the left makes
                it stand like an arch. By default one is chosen whose rays cross all the forces at good angles.
            through: A point (x, y) of the first side, in lengths; that of the first force by default.

        Returns:
            The funicular polygon.

        Raises:
            GeometryError: If the pole or the point is not finite.

        Examples:
            Ray 0 falls 25 in 10, so side 0 falls 5 m on its way to the first force. Ray 1 then rises 5 in 10:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> polygon.funicular(pole=(10, -25), through=(0, 0)).corners.round(3).tolist()
            [[2.0, -5.0], [6.0, -3.0]]
        """
        pole = self._default_pole() if pole is None else array(pole)
        start = self.points[0] if through is None else array(through)
        if not (np.isfinite(pole).all() and np.isfinite(start).all()):
            raise GeometryError("the pole and the starting point must be finite", "Give two numbers for each.")
        return Funicular(self, Resultant.at(start, -pole))

    def funicular_through(
        self,
        a: Point,
        b: Point,
        c: Point | None = None,
        *,
        pole_distance: float | None = None,
        split: int | None = None,
    ) -> "Funicular":
        """The funicular through two points with a given pole distance, or through three points.

        Through three points it is the thrust line of a three-hinged arch.

        Args:
            a: A point (x, y) of the first side, in lengths.
            b: Of two points, one of the last side. Of three, one of side `split`.
            c: The third point, on the last side.
            pole_distance: With two points: the pole's distance from the resultant in the force polygon. It is a
                force; under weights, the horizontal thrust. Positive stands the funicular up like an arch, and
                negative hangs it like a cable.
            split: With three points: the number of the side that passes `b`. By default it is the side that
                follows the forces left of `b`.

        Returns:
            The funicular polygon.

        Raises:
            GeometryError: If two points come without a pole distance; if two successive points coincide; if no
                pole fits, as for three points in one line; if there is no side `split`; or if `split` is not
                given and the forces left of `b` do not come first.

        Examples:
            40 kN in the middle of a span of 8 m give a beam the moment 80 kN·m. So a cable with a horizontal
            force of 20 kN sags by 4 m, and an arch with a rise of 2 m has a thrust of 40 kN:

            >>> polygon = gs.ForcePolygon([gs.Force(4, down=40)])
            >>> cable = polygon.funicular_through((0, 0), (8, 0), pole_distance=-20)
            >>> cable.corners.round(3).tolist()
            [[4.0, -4.0]]
            >>> arch = polygon.funicular_through((0, 0), (4, 2), (8, 0))
            >>> arch.pole.round(3).tolist()
            [-40.0, -20.0]
        """
        if c is None:
            pole = self._pole_for_two_points(a, b, pole_distance)
        else:
            pole = self._pole_for_three_points(a, b, c, split)
        return self.funicular(pole, through=a)

    def _pole_for_two_points(self, a: Point, b: Point, pole_distance: float | None) -> Array:
        if not pole_distance:
            raise GeometryError("two points do not fix a funicular", "Give a third point, or a pole_distance.")
        total = self.resultant()
        direction = unit(total.vector) if total.magnitude else DOWN
        at_pole_distance = Line(-pole_distance * normal(direction), direction)
        return _pole_on_both(self.pole_line(a, b), at_pole_distance)

    def _pole_for_three_points(self, a: Point, b: Point, c: Point, split: int | None) -> Array:
        if split is None:
            x = self.points[:, 0]
            split = int((x < b[0]).sum())
            if (x[:split] >= b[0]).any():
                raise GeometryError("the forces are not in order from left to right", "Sort them, or give split.")
        if not 0 <= split <= len(self):
            raise GeometryError(f"there is no side {split}", f"Give a split from 0 to {len(self)}.")
        return _pole_on_both(self.pole_line(a, b, last=split), self.pole_line(b, c, first=split))

    def pole_line(self, a: Point, b: Point, first: int = 0, last: int | None = None) -> Line:
        """The locus of the poles whose funiculars can pass two given points. It is parallel to their chord.

        Args:
            a: A point (x, y) of side `first`, in lengths.
            b: A point (x, y) of side `last`, in lengths.
            first: The number of the side that passes `a`.
            last: The number of the side that passes `b`; the last side by default.

        Returns:
            A line in the force polygon, whose coordinates are forces (right, up).

        Raises:
            GeometryError: If the two points coincide.

        Examples:
            The line cuts the load line where a simple beam's reactions divide it, here into 25 and 15 kN:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> polygon.pole_line((0, 0), (8, 0)).height(0).round(3).tolist()
            -25.0
        """
        chord = array(b) - array(a)
        if norm(chord) == 0:
            raise GeometryError("two of the given points coincide", "Move one of them.")
        # Moments about b fix the part of ray `first` that is square to the chord, and leave the other part free.
        moment_about_b = self.resultant(first, last).about(b)
        across_chord = normal(chord) * moment_about_b / dot(chord, chord)
        return Line(self.vertices[first] + across_chord, chord)

    def _default_pole(self) -> Array:
        """Of the candidates on two circles about the polygon, the one that keeps furthest from every force's line."""
        size = extent(self.vertices) or 1.0
        middle = (self.vertices.min(axis=0) + self.vertices.max(axis=0)) / 2
        angles = np.radians(np.arange(0, 360, 15))
        circle = np.stack([np.cos(angles), np.sin(angles)], axis=1) * size
        candidates = middle + np.concatenate([0.75 * circle, 0.4 * circle])

        # The resultant counts among the forces, since the outer sides must cross well too.
        directions = unit(np.vstack([self.vectors, self.resultant().vector]))
        tails = np.vstack([self.vertices[:-1], ORIGIN])
        distances = np.abs(clockwise_moment(tails - candidates[:, None], directions))  # a row for each candidate
        is_nonzero = norm(directions) > 0
        clearances = distances[:, is_nonzero].min(axis=1, initial=np.inf) / size
        return candidates[np.argmax(np.round(clearances, 6))]  # rounded, so that noise does not decide a tie


def _pole_on_both(locus: Line, other_locus: Line) -> Array:
    if locus.is_parallel(other_locus):
        raise GeometryError(
            "no pole fits: the points lie in one line, or on a line parallel to the resultant", "Move one of them."
        )
    return locus.meet(other_locus)


class Funicular:
    """The funicular polygon of a force polygon. Side i is parallel to ray i, and meets side i + 1 on force i.

    With n forces there are the sides 0 to n; −1 also names the last.
    `ForcePolygon.funicular` and `ForcePolygon.funicular_through` are the usual ways to make one.

    Args:
        polygon: The forces.
        first: The force along side 0, as (right, up) with its clockwise moment about the origin. For a thrust line
            it is the reaction at the left support.

    Attributes:
        polygon: The force polygon.
        pole: The pole in the force polygon.
        rays: The vectors from the pole to the vertices.

    Examples:
        A cable from (0, 0) with a horizontal force of 10 kN, under 30 kN at x = 2 m and 10 kN at x = 6 m:

        >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
        >>> funicular = polygon.funicular(pole=(10, -25), through=(0, 0))
        >>> funicular.rays.tolist()
        [[-10.0, 25.0], [-10.0, -5.0], [-10.0, -15.0]]
        >>> funicular.corners.round(3).tolist()
        [[2.0, -5.0], [6.0, -3.0]]
    """

    polygon: ForcePolygon
    """The force polygon that it belongs to."""
    pole: Array
    """The pole, as forces (right, up) from the start of the force polygon."""
    rays: Array
    """From the pole to each vertex, as (right, up): an array (n + 1, 2). Ray i is the force along side i."""

    def __init__(self, polygon: ForcePolygon, first: Resultant) -> None:
        self.polygon = polygon
        self.pole = -first.vector
        self.rays = shifted(polygon.vertices, first.vector)
        self._moments = polygon._moments  # about the origin, of the force along each side
        if first.moment:
            self._moments = polygon._moments + first.moment

    @property
    def __geo_interface__(self) -> Shape:
        """The line through its corners, for shapely. The outer sides are endless, and are left out."""
        return line_shape(self.corners)

    def force(self, side: int) -> Resultant:
        """The force along a side: the resultant of that along side 0 and of all the forces before this side.

        Args:
            side: The number of the side.

        Returns:
            Its ray as (right, up), with the clockwise moment about the origin.

        Examples:
            Side 1 carries the 25 kN upwards of side 0, and the 30 kN downwards at x = 2 m:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> force = polygon.funicular(pole=(10, -25), through=(0, 0)).force(1)
            >>> force.vector.tolist(), force.moment
            ([-10.0, -5.0], 60.0)
        """
        return Resultant(self.rays[side], float(self._moments[side]))

    def side(self, index: int) -> Line:
        """A side as an endless line.

        Args:
            index: The number of the side.

        Returns:
            The line of action of the force along that side. Its `direction` is the ray.

        Raises:
            GeometryError: If the pole lies on that vertex, so that the ray has no direction.

        Examples:
            Side 0 starts at the origin and falls 25 in 10:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> funicular = polygon.funicular(pole=(10, -25), through=(0, 0))
            >>> funicular.side(0).height(4).round(3).tolist()
            -10.0
        """
        if norm(self.rays[index]) == 0:
            raise GeometryError(f"the pole lies on vertex {index}, so that ray has no direction", "Move the pole.")
        return self.force(index).line

    def about(self, points: Array, sides: Indices | slice) -> Array:
        """The moments of the forces along sides, each about its own point.

        For a thrust line and points on the arch's axis, these are the bending moments.

        Args:
            points: One point (x, y) for each of the sides: a numpy array (m, 2) of lengths.
            sides: The numbers of the m sides, as an array or a slice.

        Returns:
            The m moments: force × length, positive clockwise. A point on its side gives zero.

        Examples:
            The corners lie 5 m and 3 m below the x-axis, and the horizontal force is 10 kN:

            >>> import numpy as np
            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> funicular = polygon.funicular(pole=(10, -25), through=(0, 0))
            >>> points = np.array([[2.0, 0.0], [6.0, 0.0]])
            >>> funicular.about(points, sides=np.array([0, 1])).round(3).tolist()
            [50.0, 30.0]
        """
        return self._moments[sides] - clockwise_moment(points, self.rays[sides])

    def heights(self, x: Numbers, sides: Indices | slice) -> Array:
        """The heights of sides, each at its own x. A side runs on beyond its corners.

        Args:
            x: One abscissa for each of the sides, as a numpy array, or one number for all.
            sides: The numbers of the sides, as an array or a slice.

        Returns:
            y of each side: a length, positive upwards.

        Raises:
            GeometryError: If one of the sides is vertical.

        Examples:
            The funicular runs from (0, 0) through (2, −5) and (6, −3) to (8, 0):

            >>> import numpy as np
            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> funicular = polygon.funicular(pole=(10, -25), through=(0, 0))
            >>> funicular.heights(np.array([1.0, 4.0, 7.0]), sides=np.array([0, 1, 2])).round(3).tolist()
            [-2.5, -4.0, -1.5]
        """
        rays = self.rays[sides]
        H = rays[..., 0]
        V = rays[..., 1]
        if np.count_nonzero(H) < H.size:
            raise GeometryError("a vertical side has no height at a given x", "Move the pole off the load line.")
        # At any point of a side, its moment about the origin is H·y − V·x.
        return (self._moments[sides] + x * V) / H

    @cached_property
    def corners(self) -> Array:
        """Where each force's line of action meets the sides before and after it.

        Returns:
            One point (x, y) for each force: an array (n, 2) of lengths.

        Raises:
            GeometryError: If the pole lies in line with a force, so that its sides are parallel to it.

        Examples:
            A pole distance of 10 kN under a beam's moments of 50 and 30 kN·m:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> polygon.funicular_through((0, 0), (8, 0), pole_distance=10).corners.round(3).tolist()
            [[2.0, 5.0], [6.0, 3.0]]
        """
        corners, at_infinity = self.reachable_corners()
        if len(at_infinity):
            raise GeometryError(
                f"the pole lies in line with force {at_infinity[0] + 1}, so its sides never meet it",
                "Move the pole off the load line.",
            )
        return corners

    def reachable_corners(self) -> tuple[Array, Indices]:
        """Like `corners`, but with a stand-in where a corner lies at infinity.

        The stand-in is that point of the side before the force which is nearest to the force's own point.

        Returns:
            corners: One point (x, y) for each force: an array (n, 2) of lengths.
            at_infinity: The numbers of the forces whose corner is a stand-in, counting from 0.

        Examples:
            With the pole on the load line, side 0 is the vertical x = 1 and never meets the force:

            >>> polygon = gs.ForcePolygon([gs.Force(2, 3, down=30)])
            >>> corners, at_infinity = polygon.funicular(pole=(0, -10), through=(1, 0)).reachable_corners()
            >>> corners.round(3).tolist(), at_infinity.tolist()
            ([[1.0, 3.0]], [0])
        """
        points = self.polygon.points
        rays_before = self.rays[:-1]
        magnitudes = norm(self.polygon.vectors)
        directions = unit(self.polygon.vectors)
        if not magnitudes.all():  # a zero force takes the direction of the greatest
            directions[magnitudes == 0] = directions[np.argmax(magnitudes)]
        is_parallel = np.abs(clockwise_moment(directions, rays_before)) <= PARALLEL * (norm(rays_before) + magnitudes)
        directions = np.where(is_parallel[:, None], normal(unit(rays_before)), directions)

        # Go along each line of action until the moment of the side before it has fallen to zero.
        moments = self.about(points, sides=slice(None, -1))
        moments_per_length = clockwise_moment(directions, rays_before)
        distances = moments / np.where(moments_per_length == 0, np.inf, moments_per_length)
        corners = points + distances[:, None] * directions
        has_side_before = rays_before.any(axis=1) | (moments != 0)  # a wall's funicular starts from nothing
        return corners, np.flatnonzero(is_parallel & (magnitudes > 0) & has_side_before)

    def resultant_point(self, first: int = 0, last: int = -1) -> Array:
        """Where two sides meet: a point on the line of action of the resultant of the forces between them.

        Args:
            first: The number of the side before those forces.
            last: The number of the side after them.

        Returns:
            The point, as an array (x, y) of lengths.

        Raises:
            GeometryError: If the sides are parallel: the forces form a couple, or the pole lies on their resultant.

        Examples:
            The resultant of 30 kN at x = 2 m and 10 kN at x = 6 m acts at x = 3 m:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> polygon.funicular(pole=(10, -25), through=(0, 0)).resultant_point().round(3).tolist()
            [3.0, -7.5]
        """
        # Each side is the line H·y − V·x = M. Cramer's rule solves the two for x and y.
        H1, V1 = self.rays[first].tolist()
        H2, V2 = self.rays[last].tolist()
        determinant = V1 * H2 - H1 * V2
        if abs(determinant) <= PARALLEL * math.hypot(H1, V1) * math.hypot(H2, V2):
            raise GeometryError(
                "the outer sides are parallel: the forces form a couple, or the pole lies on their resultant",
                "Use the polygon's resultant(), or move the pole.",
            )
        M1 = self._moments[first]
        M2 = self._moments[last]
        x = (H1 * M2 - H2 * M1) / determinant
        y = (V1 * M2 - V2 * M1) / determinant
        return array([x, y])

    def closing_line(self, a: Point, b: Point, direction: Point = (0.0, 1.0)) -> Line:
        """The line that joins the outer sides where they cut the lines of action of two parallel reactions.

        Under weights, a simple beam's moment is the pole distance times the height between it and the funicular.

        Args:
            a: The support (x, y) at the first side, in lengths.
            b: The support (x, y) at the last side.
            direction: The direction (right, up) of both reactions; vertical by default.

        Returns:
            The closing line, from its point on the first side towards that on the last.

        Raises:
            GeometryError: If an outer side is parallel to `direction`, or the pole lies on an end of the polygon.

        Examples:
            At x = 2 m of a beam of 8 m the closing line is 5 m above the funicular. With the pole distance of 10 kN,
            the moment there is 50 kN·m:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> funicular = polygon.funicular(pole=(10, -20), through=(0, 0))
            >>> funicular.corners[0].round(3).tolist()
            [2.0, -4.0]
            >>> funicular.closing_line((0, 0), (8, 0)).height(2).round(3).tolist()
            1.0
        """
        start = self.side(0).meet(Line(array(a), array(direction)))
        end = self.side(-1).meet(Line(array(b), array(direction)))
        return Line.through(start, end)

    def reactions(self, a: Point, b: Point, direction: Point = (0.0, 1.0)) -> tuple[Array, Array]:
        """The reactions of a pin and a roller that hold the forces, from the ray parallel to the closing line.

        Args:
            a: The pin (x, y), in lengths. Under loads parallel to `direction`, its reaction is parallel too.
            b: The roller (x, y).
            direction: The direction (right, up) of the reaction at `b`; vertical by default.

        Returns:
            at_a: The force of the pin on the structure, as an array (right, up).
            at_b: The force of the roller on the structure, as an array (right, up).

        Raises:
            GeometryError: If the reaction at `b` would pass through `a`, if the last side is parallel to
                `direction`, or if the pole lies on the end of the polygon.

        Examples:
            A beam of 8 m whose roller runs on a slope of 45°. Moments about the pin give the roller
            (30·2 + 10·6)/8 = 15 kN upwards, and so 15 kN to the left:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> at_a, at_b = polygon.funicular(pole=(10, -25)).reactions((0, 0), (8, 0), direction=(-1, 1))
            >>> at_a.round(3).tolist(), at_b.round(3).tolist()
            ([15.0, 25.0], [-15.0, 15.0])
        """
        # The pin is the only known point of its reaction's line, so the funicular is drawn again from there.
        from_pin = Funicular(self.polygon, Resultant.at(a, -self.pole))
        closing_end = from_pin.side(-1).meet(Line(array(b), array(direction)))
        closing_ray = Line(self.pole, closing_end - array(a))
        last_vertex = self.polygon.vertices[-1]
        between_reactions = closing_ray.meet(Line(last_vertex, array(direction)))
        return -between_reactions, between_reactions - last_vertex

    def intercept(self, point: Point, first: int = 0, last: int = -1) -> tuple[float, float]:
        """The moment of the forces between two sides, as an intercept and a pole distance (Culmann's method).

        The two sides cut the intercept from the line through `point` that is parallel to the resultant of those
        forces. For a couple that line is square to the sides, and the pole distance is the length of their ray.

        Args:
            point: The point (x, y) about which moments are taken, in lengths.
            first: The number of the side before those forces.
            last: The number of the side after them.

        Returns:
            intercept: A length, positive if the moment is clockwise.
            pole_distance: The pole's distance from the resultant in the force polygon: a force, always positive.

        Raises:
            GeometryError: If the pole lies on the resultant of those forces.

        Examples:
            About the origin, 30·2 + 10·6 = 120 kN·m is 12 m times 10 kN:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> intercept, pole_distance = polygon.funicular(pole=(10, -25)).intercept((0, 0))
            >>> round(intercept, 3), round(pole_distance, 3)
            (12.0, 10.0)
        """
        ray = self.rays[first]
        resultant = self.rays[last] - ray
        has_resultant = norm(resultant) > PARALLEL * norm(ray)
        direction = unit(resultant) if has_resultant else normal(unit(ray))
        pole_distance = float(clockwise_moment(direction, ray))
        if abs(pole_distance) <= PARALLEL * norm(ray):
            raise GeometryError("the pole lies on the resultant of these forces", "Move the pole off the load line.")
        through_point = Line(array(point), direction)
        on_last_side = self.side(last).meet(through_point)
        on_first_side = self.side(first).meet(through_point)
        intercept = float(dot(on_last_side - on_first_side, direction))
        if pole_distance > 0:
            return intercept, pole_distance
        return -intercept, -pole_distance

    def moment(self, point: Point, first: int = 0, last: int = -1) -> float:
        """The moment of the forces between two sides: their `intercept` times its pole distance.

        Args:
            point: The point (x, y) about which moments are taken, in lengths.
            first: The number of the side before those forces.
            last: The number of the side after them.

        Returns:
            The moment: force × length, positive clockwise.

        Raises:
            GeometryError: If the pole lies on the resultant of those forces.

        Examples:
            About x = 8 m, both forces give −30·6 − 10·2, and the first alone −30·6:

            >>> polygon = gs.ForcePolygon([gs.Force(2, down=30), gs.Force(6, down=10)])
            >>> funicular = polygon.funicular(pole=(10, -25))
            >>> round(funicular.moment((8, 0)), 3)
            -200.0
            >>> round(funicular.moment((8, 0), last=1), 3)
            -180.0
        """
        intercept, pole_distance = self.intercept(point, first, last)
        return intercept * pole_distance


def corner_heights(spacings: Array, weights: Array, jumps: Array | None = None) -> Array:
    """The corners of a `Funicular` of parallel forces, with the pole distance 1, measured from its first side.

    That side is square to the forces, so each ray's slope is the sum of the weights before it, and the polygon can be
    stepped off from one line of action to the next. This takes a third of the time of the general construction.

    Args:
        spacings: From the line of action of each weight to that of the next.
        weights: The forces. The heights count against their direction.
        jumps: By how much a couple lifts the polygon in each space.
    """
    slopes = np.add.accumulate(weights[:-1])
    rises = slopes * spacings
    if jumps is not None:
        rises += jumps
    return running_sum(rises)
