"""Bow's notation and the Cremona diagram: each space between bars and forces has one point.

Two devices make any connected truss plane. Where bars cross, an imaginary joint passes their forces on. A force on
an inner joint is led out along an imaginary bar, which crosses the bars in its way.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from msgspec import Struct

from graphostatics.errors import GeometryError
from graphostatics.geometry.plane import Array, area_and_centroid, array, dot, extent, norm, normal, turning, unit, xy
from graphostatics.locale import Message
from graphostatics.methods.truss.joint_by_joint import TrussForces
from graphostatics.structures.truss import Truss

NEAR = 1e-7


class Outer(Struct, frozen=True, eq=False):
    """A load or a reaction. It is drawn at `tip`, on the side `away`."""

    joint: int
    vector: Array
    is_reaction: bool
    tip: Array
    away: Array
    led_out: bool


class Edge(Struct, frozen=True, eq=False):
    """A piece of a bar, or of a force's way out. The spaces lie left and right of it, seen from its start."""

    owner: int  # a bar, or a force counted after the bars
    nodes: tuple[int, int]
    spaces: tuple[int, int]


class Cremona(Struct, frozen=True, eq=False):
    """The outer spaces come first, clockwise around the truss."""

    outer: Sequence[Outer]
    edges: Sequence[Edge]
    nodes: Array  # the joints, the imaginary joints, and the forces' far ends
    crossings: Array
    borders: Sequence[Array]  # of each space, with the space on the left
    outside: int  # how many spaces are outer
    points: Array  # of each space in the diagram

    def name(self, space: int) -> str:
        if space >= self.outside:
            return str(space - self.outside + 1)
        return "abcdefghikmnpqrstuvwxyz"[space % 23] * (1 + space // 23)


class _Plan:
    """Straight pieces that meet at their ends alone."""

    def __init__(self, joints: Array, segments: Array) -> None:
        self.size, self.nodes = extent(joints), list(joints)
        self.pieces: list[tuple[int, int, int]] = []
        lines = shapely.linestrings(segments)
        near = shapely.STRtree(lines).query(lines, "dwithin", NEAR * self.size)
        for owner, (start, end) in enumerate(segments):
            others, run = segments[near[1, near[0] == owner]], end - start
            ways = others[:, 1] - others[:, 0]
            crossing = turning(unit(run), unit(ways))
            sharp = np.abs(crossing) > NEAR
            shares = turning(others[sharp, 0] - start, unit(ways[sharp])) / (crossing[sharp] * norm(run))
            shares = np.sort(
                np.concatenate([[0, 1], shares, dot(others[~sharp] - start, run).ravel() / dot(run, run)]).clip(0, 1)
            )
            nodes = dict.fromkeys(
                self._node(start + share * run) for share in shares[np.diff(shares, prepend=-1) > NEAR]
            )
            self.pieces += [(owner, a, b) for a, b in pairwise(nodes)]
            if len(self.pieces) > 6000:
                raise GeometryError(Message("its bars cross too often"), "Read the forces from the table.")
        if len({frozenset(piece[1:]) for piece in self.pieces}) < len(self.pieces):
            raise GeometryError(Message("two of its bars lie on one another"), "Read the forces from the table.")

    def _node(self, point: Array) -> int:
        apart = norm(array(self.nodes) - point)
        if apart.min() > 5 * NEAR * self.size:
            self.nodes.append(point)
            return len(self.nodes) - 1
        return int(apart.argmin())

    def walks(self) -> list[list[tuple[int, int]]]:
        """Around each face, with the face on the left."""
        around: dict[int, list[int]] = {}
        for _, a, b in self.pieces:
            around.setdefault(a, []).append(b)
            around.setdefault(b, []).append(a)
        following: dict[tuple[int, int], tuple[int, int]] = {}
        for node, others in around.items():
            others.sort(key=lambda other: float(np.arctan2(*(self.nodes[other] - self.nodes[node])[::-1])))
            following |= {(other, node): (node, others[index - 1]) for index, other in enumerate(others)}
        walks = []
        while following:
            walk = [next(iter(following))]
            while (step := following.pop(walk[-1])) != walk[0]:
                walk.append(step)
            walks.append(walk)
        if len(around) - len(self.pieces) + len(walks) != 2:
            raise GeometryError(Message("it falls into separate parts"), "Give each its own file.")
        return sorted(walks, key=lambda walk: float(area_and_centroid(self.corners(walk))[0]))

    def corners(self, walk: Sequence[tuple[int, int]]) -> Array:
        return array([self.nodes[node] for node in (walk[0][0], *(b for _, b in walk))])


def _outer_forces(truss: Truss, forces: TrussForces) -> list[Outer]:
    plan = _Plan(truss.points, truss.points[truss.ends])
    rim = plan.walks()[0]
    gaps: dict[
        int, list[tuple[float, float]]
    ] = {}  # by joint: from which angle the outside turns clockwise, and how far
    for (before, node), (_, after) in pairwise([rim[-1], *rim]):
        start, end = (float(np.arctan2(*(plan.nodes[each] - plan.nodes[node])[::-1])) for each in (before, after))
        gaps.setdefault(node, []).append((start, (start - end) % (2 * np.pi) or 2 * np.pi))
    found: list[Outer] = []
    for is_reaction, vectors in ((True, forces.reactions), (False, forces.loads)):
        for joint in np.flatnonzero(vectors.any(axis=1)).tolist():
            taken, point = [each.away for each in found if each.joint == joint], truss.points[joint]
            if joint in gaps:
                away = _clear_way(max(gaps[joint], key=lambda gap: gap[1]), unit(vectors[joint]), taken)
                found.append(Outer(joint, vectors[joint], is_reaction, point, away, False))
            else:
                tip = _way_out(truss, plan.corners(rim), point, unit(vectors[joint]), found)
                found.append(Outer(joint, vectors[joint], is_reaction, tip, unit(tip - point), True))
    return found


def _clear_way(gap: tuple[float, float], way: Array, taken: Sequence[Array]) -> Array:
    """Behind the force or ahead of it, if that is outside the truss; or else across the gap."""
    start, turn = gap
    across = [xy(np.cos(angle), np.sin(angle)) for angle in start - turn * array([0.5, 0.25, 0.75])]
    fits = [each for each in (-way, way) if 0.2 < (start - np.arctan2(each[1], each[0])) % (2 * np.pi) < turn - 0.2]
    ways = [*fits, *across]
    return next(
        (each for each in ways if all(dot(each, other) < 0.97 for other in taken)),
        max(across, key=lambda each: -dot(each, taken[0]) if taken else 0),
    )


def _way_out(truss: Truss, rim: Array, point: Array, way: Array, others: Sequence[Outer]) -> Array:
    """Along the force, unless a bar or a joint lies on that line."""
    size, outline = extent(truss.points), shapely.LineString(rim)
    for turn in np.radians([0, *(side * angle for angle in range(17, 90, 7) for side in (1, -1))]):
        tips = []
        for each in np.outer((-1, 1), way * np.cos(turn) + normal(way) * np.sin(turn)):
            ray = shapely.LineString([point, point + 2 * size * each])
            reach = float(norm(shapely.get_coordinates(outline & ray) - point).min())
            arms = np.vstack([truss.points, *(other.tip for other in others)]) - point
            beside = (
                (np.abs(turning(arms, each)) < 1e-3 * size)
                & (dot(arms, each) > NEAR * size)
                & (norm(arms) < 1.01 * reach)
            )
            along = [
                other
                for other in others
                if norm(truss.points[other.joint] - point) == 0 and dot(other.away, each) > 0.999
            ]
            tips += (
                []
                if beside.any() or along or (dot(unit(arms), each) > 1 - 1e-6).any()
                else [point + each * (reach + 20 * NEAR * size)]
            )
        if tips:
            return min(tips, key=lambda tip: round(float(norm(tip - point)) / size, 6))
    raise GeometryError(Message("a force on an inner joint has no clear way out"), "Read the forces from the table.")


def cremona(truss: Truss, forces: TrussForces) -> Cremona:
    outer = _outer_forces(truss, forces)
    if len(outer) < 2:
        raise GeometryError(Message("it carries nothing in this case"), "Draw another case.")
    stub = 1e-4 * float(norm(truss.runs).min()) + 50 * NEAR * extent(truss.points)
    leads = array([(truss.points[each.joint], each.tip + each.away * stub) for each in outer])
    plan = _Plan(truss.points, np.concatenate([truss.points[truss.ends], leads]))
    rim, *inner = plan.walks()
    far_ends = {owner: b for owner, _, b in plan.pieces if owner >= len(truss.bars)}
    starts = [index for index, (a, _) in enumerate(rim) if a in far_ends.values()]
    if len(starts) < len(outer):
        raise GeometryError(
            Message("a force on an inner joint has no clear way out"), "Read the forces from the table."
        )
    spaces = [(rim + rim)[a:b] for a, b in pairwise([*starts, starts[0] + len(rim)])]
    first = min(range(len(spaces)), key=lambda index: plan.nodes[spaces[index][0][1]].round(9).tolist())
    inner.sort(key=lambda walk: (area_and_centroid(plan.corners(walk))[1] / plan.size).round(6).tolist())
    spaces = spaces[first:] + spaces[:first] + inner
    left_of = {step: space for space, walk in enumerate(spaces) for step in walk}
    edges = [Edge(owner, (a, b), (left_of[a, b], left_of[b, a])) for owner, a, b in plan.pieces]
    pulls = np.vstack([forces.tensions[:, None] * unit(truss.runs), *(each.vector for each in outer)])
    imaginary = [node for node in range(len(truss.points), len(plan.nodes)) if node not in far_ends.values()]
    nodes, borders = array(plan.nodes), [plan.corners(walk) for walk in spaces]
    return Cremona(outer, edges, nodes, nodes[imaginary], borders, len(starts), _points(edges, pulls, len(spaces)))


def _points(edges: Sequence[Edge], pulls: Array, count: int) -> Array:
    """Clockwise about a joint, crossing an edge moves the point by that edge's force on the joint."""
    neighbours: list[list[tuple[int, Array]]] = [[] for _ in range(count)]
    for edge in edges:
        left, right = edge.spaces
        neighbours[left].append((right, pulls[edge.owner]))
        neighbours[right].append((left, -pulls[edge.owner]))
    points, reached = {0: np.zeros(2)}, [0]
    for space in reached:
        for other, step in neighbours[space]:
            if other not in points:
                points[other] = points[space] + step
                reached.append(other)
    return array([points[space] for space in range(count)])
