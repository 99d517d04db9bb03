"""A member as a chain of short straight pieces, and its deflection by elastic weights (Mohr's theorem).

The bending of a piece is lumped into kinks at its two end nodes: the elastic weights M·ds/J. Taken as forces that act
down, with the pole distance 1, their funicular gives the vertical movement of every node. Taken as forces that act
sideways, they give the horizontal movement. A piece's elongation counts as a couple of two opposite weights, which
supplies the axial terms of Melan's eq. 17.
"""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import Resultant, corner_heights
from graphostatics.geometry.plane import (
    ORIGIN,
    RIGHT,
    Array,
    array,
    clockwise_moment,
    dot,
    lengths_of,
    lever_rule,
    normal,
    running_sum,
    xy,
)
from graphostatics.structures.loads.loading import Loading
from graphostatics.structures.member.member import Link, Member

SIDE_AFTER_EACH_NODE = slice(1, None)  # of a funicular with one force at each node
HALF_TO_EITHER_END = array([0.5, 0.5])


class Deformation(Struct, frozen=True, eq=False):
    """How the pieces of a mesh are bent and stretched."""

    weights: Array  # the elastic weight at each node: a kink, positive when it sags
    elongations: Array  # of each piece

    def __add__(self, other: "Deformation") -> "Deformation":
        return Deformation(self.weights + other.weights, self.elongations + other.elongations)

    def __mul__(self, factor: float) -> "Deformation":
        return Deformation(self.weights * factor, self.elongations * factor)


class VerticalMovement(NamedTuple):
    """What the funicular of the weights gives when they act down."""

    up: Array  # at each node, measured from the closing line
    closing_slope: float  # the rigid rotation, clockwise, that brings the right end back onto its support


class Mesh:
    """The nodes and pieces from firm ground at the left to firm ground at the right.

    Piece i joins the nodes i and i + 1. The links to the ground are pieces too. `stations`, `middles` and `lengths`
    cover the span alone; the other arrays cover the links as well.
    """

    def __init__(self, member: Member) -> None:
        self.stations = member.fine_stations
        self.middles = (self.stations[:-1] + self.stations[1:]) / 2
        self.nodes = member.axis.point(self.stations)
        chords = self.nodes[1:] - self.nodes[:-1]
        self.lengths = lengths_of(chords)
        self.tangents = xy(chords[:, 0] / self.lengths, chords[:, 1] / self.lengths)

        over_inertia, over_area = member.flexibilities(self.middles)
        self.bending_flexibility = over_inertia * self.lengths  # ds/J of each piece
        self.axial_flexibility = over_area * self.lengths  # ds/F

        left_links, right_links = member.links
        if left_links or right_links:
            self._add_links(left_links[::-1], right_links)
        self.left_springing = len(left_links)  # the number of its node
        self.span_nodes = slice(self.left_springing, self.left_springing + len(self.stations))

        self.hinge_node = None
        if member.hinge is not None:
            self.hinge_node = self.left_springing + int(np.abs(self.stations - member.hinge).argmin())

        # The simple beam, on which the redundants act, has a pin at one of its supports and a roller at the other.
        self.right_support = -1  # the number of its node
        if member.right_foot is not None:
            self.right_support = int(np.abs(self.stations - member.right_foot).argmin())
        self.rolls_at_left = member.end_supports[0] == "roller"

        x = self.nodes[:, 0]
        y = self.nodes[:, 1]
        self.runs = x[1:] - x[:-1]  # of each piece
        self.rises = y[1:] - y[:-1]
        self._from_left = x - x[0]

        self.nodal_flexibility = np.correlate(self.bending_flexibility, HALF_TO_EITHER_END, mode="full")
        # A unit moment at a node gives each piece that meets there ds/3J at that node, and ds/6J at its far end.
        self._far_end_weights = self.bending_flexibility / 6
        self._near_end_weights = self.nodal_flexibility * (2 / 3)

    def _add_links(self, before: list[Link], after: list[Link]) -> None:
        """Extends the chain to firm ground. Both lists run from left to right."""
        nodes_before = _lower_ends(self.nodes[0], before[::-1])[::-1]
        nodes_after = _lower_ends(self.nodes[-1], after)
        self.nodes = np.vstack([nodes_before, self.nodes, nodes_after])
        self.bending_flexibility = np.concatenate(
            [[link.bending for link in before], self.bending_flexibility, [link.bending for link in after]]
        )
        self.axial_flexibility = np.concatenate(
            [[link.sliding for link in before], self.axial_flexibility, [link.sliding for link in after]]
        )
        # A link slides horizontally, whichever way it runs.
        tangents_before = np.tile(RIGHT, (len(before), 1))
        tangents_after = np.tile(RIGHT, (len(after), 1))
        self.tangents = np.vstack([tangents_before, self.tangents, tangents_after])

    def deformation(self, moments: Array, forces: Array) -> Deformation:
        """The elastic deformation times the modulus.

        `moments` are those at the nodes. `forces` are what each piece passes to the right, or one vector for all.
        A piece's weight M·ds/J is shared between its ends as its linear moment requires. For equal pieces, that is
        Melan's 1-4-1 rule (eq. 32).
        """
        weights = self._near_end_weights * moments
        weights[:-1] += self._far_end_weights * moments[1:]
        weights[1:] += self._far_end_weights * moments[:-1]
        compression = self.tangents.dot(forces) if forces.ndim == 1 else dot(forces, self.tangents)
        return Deformation(weights, -compression * self.axial_flexibility)

    def deformation_under(self, force: Resultant) -> Deformation:
        """The same under one force that passes from the left end to the right end."""
        H, V = force.vector.tolist()
        if not (H or V):  # a couple bends every piece alike, and stretches none
            return Deformation(force.moment * self.nodal_flexibility, np.zeros(len(self.tangents)))
        moments = force.moment + self.nodes.dot(array([V, -H]))
        return self.deformation(moments, force.vector)

    def free_deformation(self, strain: Array, curvature: Array) -> Deformation:
        """From the free strain and the sagging curvature at the middle of each piece of the span."""
        weights = np.zeros(len(self.nodes))
        weights[self.span_nodes] = np.convolve(curvature * self.lengths, HALF_TO_EITHER_END)
        span_pieces = slice(self.span_nodes.start, self.span_nodes.stop - 1)
        elongations = np.zeros(len(self.tangents))
        elongations[span_pieces] = strain * self.lengths
        return Deformation(weights, elongations)

    def unit_hinge_rotation(self) -> Deformation:
        """A unit weight at the hinge, and nothing else."""
        is_hinge = np.arange(len(self.nodes)) == self.hinge_node
        return Deformation(array(is_hinge), np.zeros(len(self.tangents)))

    def elongation_vectors(self, deformation: Deformation) -> Array:
        """For each node, the elongation of the piece that ends there, as (right, up)."""
        return np.vstack([ORIGIN, deformation.elongations[:, None] * self.tangents])

    def vertical_movement(self, deformation: Deformation, settlement: float = 0.0) -> VerticalMovement:
        """The funicular of the weights acting down. `settlement` lowers the right end against the left."""
        axial_couples = deformation.elongations * self.tangents[:, 1]
        heights = corner_heights(self.runs, deformation.weights, axial_couples)
        closing_slope = (heights.item(self.right_support) + settlement) / self._from_left.item(self.right_support)
        return VerticalMovement(heights - closing_slope * self._from_left, closing_slope)

    def movement(self, deformation: Deformation, settlement: float = 0.0) -> Array:
        """Of each node, as (right, up). One support of the simple beam is a pin, and the other rolls level."""
        up, closing_slope = self.vertical_movement(deformation, settlement)
        y = self.nodes[:, 1]
        axial_couples = deformation.elongations * self.tangents[:, 0]
        from_weights = corner_heights(self.rises, -deformation.weights, axial_couples)
        from_rigid_rotation = closing_slope * (y - y[0])
        right = from_weights + from_rigid_rotation
        return xy(right - right[-1] if self.rolls_at_left else right, up)

    def virtual_work(self, force: Resultant, deformation: Deformation) -> float:
        """Σ m·w − Σ n·Δs, with m and n the moment and the compression of a force that passes through the whole chain.

        It is the moment of the weights about the force's line of action. For a unit force, it is also the gap
        that the deformation opens along that line.
        """
        total_weight = float(np.add.reduce(deformation.weights))
        weighted_x, weighted_y = deformation.weights.dot(self.nodes).tolist()
        elongation_x, elongation_y = deformation.elongations.dot(self.tangents).tolist()
        H, V = force.vector.tolist()
        return total_weight * force.moment + (weighted_x - elongation_y) * V - (weighted_y + elongation_x) * H

    def nodal_forces(self, loading: Loading) -> Array:
        """The loading handed to the nodes by the lever rule, as (right, up) at each node.

        A force that acts beside its piece adds a couple, which the piece's ends take as two forces across it.
        """
        piece_of_span, share = lever_rule(self.stations, loading.stations)
        piece = piece_of_span + self.left_springing
        chords = self.nodes[piece + 1] - self.nodes[piece]
        offsets = loading.points - self.nodes[piece] - share[:, None] * chords
        couples = clockwise_moment(offsets, loading.vectors)
        across = normal(chords) * (couples / dot(chords, chords))[:, None]
        at_far_end = share[:, None] * loading.vectors - across

        forces = np.zeros_like(self.nodes)
        np.add.at(forces, piece, loading.vectors - at_far_end)
        np.add.at(forces, piece + 1, at_far_end)
        return forces

    def interpolate(self, nodal_values: Array, stations: Array) -> Array:
        """Values that are known at every node, read at stations of the span."""
        return np.interp(stations, self.stations, nodal_values[self.span_nodes])


def _lower_ends(springing: Array, links: list[Link]) -> Array:
    """Where each link ends, in order from the springing to the ground."""
    runs = array([link.run for link in links]).reshape(-1, 2)
    return springing + running_sum(runs)[1:]
