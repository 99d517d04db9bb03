"""The Cremona diagram of a truss in Bow's notation: the reciprocal figure, with one point for each space.

1. Make the truss plane. Where bars cross, an imaginary joint passes their forces on. A force on an inner joint is led
   out along an imaginary bar, which crosses the bars in its way.
2. Letter the spaces between the external forces clockwise, and number the spaces between the bars.
3. Put the first space's point at the origin. Step from each space into its neighbours: the force of the bar, load or
   reaction between two spaces leads from the point of one to that of the other.
"""

from collections import deque
from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct

from graphostatics.errors import GeometryError
from graphostatics.geometry.plane import Array, array, extent, norm, unit
from graphostatics.locale import Message
from graphostatics.methods.truss.external_forces import ExternalForce, forces_outside
from graphostatics.methods.truss.joint_by_joint import TrussForces
from graphostatics.methods.truss.plane_graph import TOLERANCE, Face, HalfEdge, PlaneGraph
from graphostatics.structures.truss import Truss

SPACE_LETTERS = "abcdefghikmnpqrstuvwxyz"  # without j, l and o, which are easily misread


class ReciprocalEdge(Struct, frozen=True, eq=False):
    """A line that joins two nodes on the truss, and in the diagram the points of the two spaces that it parts."""

    force: int  # the index of its bar, or of its external force counted after the bars
    nodes: tuple[int, int]  # its start and its end
    spaces: tuple[int, int]  # on its left and on its right, seen from its start


class Cremona(Struct, frozen=True, eq=False):
    """The outer spaces come first, clockwise around the truss."""

    external_forces: Sequence[ExternalForce]
    edges: Sequence[ReciprocalEdge]
    nodes: Array  # the joints; then the imaginary joints and the free ends of the external forces
    imaginary_joints: Array
    borders: Sequence[Array]  # the corners of each space on the truss, with the space on their left
    outer_space_count: int
    points: Array  # of each space in the diagram, in units of force

    def is_outer(self, space: int) -> bool:
        return space < self.outer_space_count

    def spaces_beside(self, bar: int) -> tuple[int, int]:
        """On its left and on its right. A bar that others cross goes by those of its first piece."""
        return next(edge.spaces for edge in self.edges if edge.force == bar)

    def forces_clockwise(self, bar_count: int) -> list[ExternalForce]:
        """The external forces as they are laid off: each leads from one lettered space to the next."""
        by_space_before = {}
        for edge in self.edges:
            if edge.force >= bar_count and all(map(self.is_outer, edge.spaces)):
                left, _ = edge.spaces
                by_space_before[left] = self.external_forces[edge.force - bar_count]
        return [by_space_before[space] for space in range(self.outer_space_count)]

    def space_name(self, space: int) -> str:
        """An outer space has a letter, which is doubled after z. An inner one has a number."""
        if not self.is_outer(space):
            return str(space - self.outer_space_count + 1)
        rounds, letter = divmod(space, len(SPACE_LETTERS))
        return SPACE_LETTERS[letter] * (1 + rounds)


def cremona(truss: Truss, forces: TrussForces) -> Cremona:
    external_forces = forces_outside(truss, forces)
    if len(external_forces) < 2:
        raise GeometryError(Message("it carries nothing in this case"), "Draw another case.")
    graph = _graph_with_forces(truss, external_forces)
    outside, *inner_spaces = graph.faces()
    free_ends = _free_ends(graph, bar_count=len(truss.bars))

    outer_spaces = _split_at(outside, free_ends)
    if len(outer_spaces) < len(external_forces):
        raise GeometryError(
            Message("a force on an inner joint has no clear way out"), "Read the forces from the table."
        )
    spaces = _from_leftmost(graph, outer_spaces) + _from_left_to_right(graph, inner_spaces)
    edges = _reciprocal_edges(graph, spaces)

    bar_forces = forces.tensions[:, None] * unit(truss.bar_vectors)  # on each bar's first joint
    force_vectors = np.vstack([bar_forces, *(force.vector for force in external_forces)])
    nodes = array(graph.nodes)
    crossings = [node for node in range(len(truss.joints), len(nodes)) if node not in free_ends]
    return Cremona(
        external_forces=external_forces,
        edges=edges,
        nodes=nodes,
        imaginary_joints=nodes[crossings],
        borders=[graph.corners(space) for space in spaces],
        outer_space_count=len(outer_spaces),
        points=_space_points(edges, force_vectors, len(spaces)),
    )


def _graph_with_forces(truss: Truss, external_forces: Sequence[ExternalForce]) -> PlaneGraph:
    """The bars, and after them a line from each external force's joint to just outside the truss."""
    shortest_bar = float(norm(truss.bar_vectors).min())
    overshoot = 1e-4 * shortest_bar + 50 * TOLERANCE * extent(truss.points)
    force_lines = [(truss.points[force.joint], force.point + force.outward * overshoot) for force in external_forces]
    return PlaneGraph(truss.points, np.concatenate([truss.points[truss.bar_ends], array(force_lines)]))


def _free_ends(graph: PlaneGraph, bar_count: int) -> set[int]:
    """The nodes at which the lines of the external forces end."""
    last_nodes = {edge.segment: edge.end for edge in graph.edges if edge.segment >= bar_count}
    return set(last_nodes.values())


def _split_at(outside: Face, free_ends: Collection[int]) -> list[Face]:
    """The outer spaces: the way around the truss, from each external force to the next."""
    starts = [index for index, half_edge in enumerate(outside) if half_edge.start in free_ends]
    if not starts:
        return []
    twice_around = outside + outside
    back_at_first = starts[0] + len(outside)
    return [twice_around[start:end] for start, end in pairwise([*starts, back_at_first])]


def _from_leftmost(graph: PlaneGraph, outer_spaces: list[Face]) -> list[Face]:
    """In the same clockwise order, beginning with the space that follows the leftmost force."""
    force_points = [graph.nodes[space[0].end].round(9).tolist() for space in outer_spaces]
    first = force_points.index(min(force_points))
    return outer_spaces[first:] + outer_spaces[:first]


def _from_left_to_right(graph: PlaneGraph, inner_spaces: list[Face]) -> list[Face]:
    """By their centroids; of two at one x, the lower first."""
    return sorted(inner_spaces, key=lambda space: (graph.centroid(space) / graph.size).round(6).tolist())


def _reciprocal_edges(graph: PlaneGraph, spaces: Sequence[Face]) -> list[ReciprocalEdge]:
    space_left_of: dict[HalfEdge, int] = {}
    for space, border in enumerate(spaces):
        for half_edge in border:
            space_left_of[half_edge] = space
    edges = []
    for edge in graph.edges:
        left = space_left_of[HalfEdge(edge.start, edge.end)]
        right = space_left_of[HalfEdge(edge.end, edge.start)]
        edges.append(ReciprocalEdge(edge.segment, nodes=(edge.start, edge.end), spaces=(left, right)))
    return edges


def _space_points(edges: Sequence[ReciprocalEdge], force_vectors: Array, space_count: int) -> Array:
    """Going clockwise about a joint, each edge that is crossed moves the point by that edge's force on the joint."""
    neighbours: list[list[tuple[int, Array]]] = [[] for _ in range(space_count)]
    for edge in edges:
        left, right = edge.spaces
        neighbours[left].append((right, force_vectors[edge.force]))
        neighbours[right].append((left, -force_vectors[edge.force]))

    points = {0: np.zeros(2)}
    queue = deque([0])
    while queue:
        space = queue.popleft()
        for neighbour, force in neighbours[space]:
            if neighbour not in points:
                points[neighbour] = points[space] + force
                queue.append(neighbour)
    return array([points[space] for space in range(space_count)])
