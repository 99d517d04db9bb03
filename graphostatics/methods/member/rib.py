"""A member as a chain of fine straight pieces, and how elastic weights bend it."""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import (
    ORIGIN,
    RIGHT,
    UP,
    Array,
    Indices,
    array,
    dot,
    lever_rule,
    normal,
    running_sum,
    turning,
    xy,
)
from graphostatics.structures.loads.cases import Loading
from graphostatics.structures.member.member import Link, Member

AFTER = slice(1, None)  # the side that follows each node


class Strain(Struct, frozen=True, eq=False):
    """Elastic weights at the nodes (sagging kinks), and the lengthening of each piece."""

    weights: Array
    stretches: Array

    def __add__(self, other: "Strain") -> "Strain":
        return Strain(self.weights + other.weights, self.stretches + other.stretches)

    def __mul__(self, factor: float) -> "Strain":
        return Strain(self.weights * factor, self.stretches * factor)


class Rib:
    """The pieces from firm ground at the left to firm ground at the right."""

    def __init__(self, member: Member) -> None:
        self.stations = member.fine_stations
        self.middles = (self.stations[:-1] + self.stations[1:]) / 2
        points = member.axis.point(self.stations)
        chords = points[1:] - points[:-1]
        self.lengths = np.abs(chords.view(complex)[:, 0])
        bending, stretching = member.flexibilities(self.middles)
        left, right = member.links
        self.first = len(left)  # the node at the left springing
        self.span = slice(self.first, self.first + len(points))
        self.nodes = (
            np.vstack([_ends(points[0], left)[::-1], points, _ends(points[-1], right)]) if left or right else points
        )
        self.bending = _joined(left, bending * self.lengths, right, "bending")
        self.stretching = _joined(left, stretching * self.lengths, right, "sliding")
        self.tangents = np.concatenate([*[[RIGHT]] * len(left), xy(*chords.T / self.lengths), *[[RIGHT]] * len(right)])
        self._sixths = self.bending / 6
        self._own = np.convolve(self._sixths, (2, 2))
        self.hinge = None if member.hinge is None else self.first + int(np.abs(self.stations - member.hinge).argmin())

    def strain(self, moments: Array, forces: Array) -> Strain:
        """Under moments at the nodes, and the forces that the pieces pass to the right, times the modulus.

        Each piece's weight M·ds/J is shared between its ends as its linear moment requires.
        """
        weights = self._own * moments
        weights[:-1] += self._sixths * moments[1:]
        weights[1:] += self._sixths * moments[:-1]
        along = self.tangents @ forces if forces.ndim == 1 else dot(forces, self.tangents)
        return Strain(weights, -along * self.stretching)

    def strain_under(self, state: Resultant) -> Strain:
        return self.strain(state.moment + self.nodes @ -normal(state.vector), state.vector)

    def free_strain(self, stretch: Array, curvature: Array) -> Strain:
        """From the strain and the curvature at the middle of each piece of the span."""
        weights, stretches = np.zeros(len(self.nodes)), np.zeros(len(self.bending))
        weights[self.span] = np.convolve(curvature * self.lengths, [0.5, 0.5])
        stretches[self.first : self.span.stop - 1] = stretch * self.lengths
        return Strain(weights, stretches)

    def kink(self) -> Strain:
        """A unit weight at the hinge."""
        return Strain(array(np.arange(len(self.nodes)) == self.hinge), np.zeros(len(self.bending)))

    def couples(self, strain: Strain) -> Array:
        """What each piece's lengthening adds to its far node: two equal and opposite weights, sideways and down."""
        return np.vstack([ORIGIN, strain.stretches[:, None] * self.tangents])

    def rise(self, strain: Strain, drop: float = 0.0) -> tuple[Array, float]:
        """Of each node: the funicular of the weights acting down, from its closing line. Also that line's slope."""
        x, couples = self.nodes[:, 0], np.concatenate([[0.0], strain.stretches * self.tangents[:, 1]])
        polygon = ForcePolygon.of(self.nodes, xy(0.0, -strain.weights), -couples)
        heights = Funicular(polygon, Resultant(-RIGHT, 0.0)).heights(x, AFTER)
        slope = float(heights[-1] + drop) / float(x[-1] - x[0])
        return heights - slope * (x - x[0]), slope

    def movement(self, strain: Strain, drop: float = 0.0) -> Array:
        """Of each node, with the right end on its support. The weights acting sideways give the other part."""
        (rise, slope), y = self.rise(strain, drop), self.nodes[:, 1]
        polygon = ForcePolygon.of(self.nodes, xy(strain.weights, 0.0), self.couples(strain)[:, 0])
        return xy(Funicular(polygon, Resultant(-UP, 0.0)).about(xy(0.0, y), AFTER) + slope * (y - y[0]), rise)

    def gap(self, state: Resultant, strain: Strain) -> float:
        """The work of a self-balanced state on the gap that a strain opens: the weights' moment about its line."""
        (x, y), (right, up), (vx, vy) = (
            (strain.weights @ self.nodes).tolist(),
            (strain.stretches @ self.tangents).tolist(),
            state.vector.tolist(),
        )
        return float(strain.weights.sum()) * state.moment + (x - up) * vy - (y + right) * vx

    def locate(self, stations: Array) -> tuple[Indices, Array]:
        piece, share = lever_rule(self.stations, stations)
        return piece + self.first, share

    def nodal_forces(self, loading: Loading) -> Array:
        """The loading handed to the nodes by the lever rule. A force beside its piece adds a couple across it."""
        piece, share = self.locate(loading.stations)
        chords = self.nodes[piece + 1] - self.nodes[piece]
        couples = turning(loading.points - self.nodes[piece] - share[:, None] * chords, loading.vectors)
        far = share[:, None] * loading.vectors - normal(chords) * (couples / dot(chords, chords))[:, None]
        forces = np.zeros_like(self.nodes)
        np.add.at(forces, piece, loading.vectors - far)
        np.add.at(forces, piece + 1, far)
        return forces

    def at(self, values: Array, stations: Array) -> Array:
        """Nodal values, read at stations."""
        return np.interp(stations, self.stations, values[self.span])


def _ends(springing: Array, links: list[Link]) -> Array:
    return springing + running_sum(array([link.run for link in links]).reshape(-1, 2))[1:]


def _joined(left: list[Link], middle: Array, right: list[Link], flexibility: str) -> Array:
    if not (left or right):
        return middle
    before, after = ([getattr(link, flexibility) for link in links] for links in (left, right))
    return np.concatenate([before[::-1], middle, after])
