"""Influence lines for a unit load that travels over the span (Melan, Abb. 10 and 15 k, l)."""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import RIGHT, UP, Array, array, lever_rule, normal
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.traffic.influence_line import JUMP, InfluenceLine, with_step
from graphostatics.structures.arch.bridge import ArchBridge


class ReactionLines(Struct, frozen=True, eq=False):
    """The first side of the thrust line for a unit load at each x: its two parts and its moment about the origin."""

    x: Array
    H: Array
    V: Array
    moment: Array

    def summed(self, shares: Array) -> Array:
        """So much of H, of V and of the moment."""
        return shares[0] * self.H + shares[1] * self.V + shares[2] * self.moment


def reaction_lines(weights: ElasticWeights) -> ReactionLines:
    rib = weights.rib
    x, left, right = rib.nodes[rib.span, 0], rib.nodes[0, 0], rib.nodes[-1, 0]
    beam = (right - x) / (right - left)
    states = [(0.0, 1.0, -left), *((*each.state.vector, each.state.moment) for each in weights.redundants.values())]
    return ReactionLines(x, *array(states).T @ array([beam, *map(weights.line, weights.redundants)]))


def moment_shares(point: Array) -> Array:
    """What a force's two parts and its moment about the origin each add to its moment about a point."""
    return array([-point[1], point[0], 1.0])


def force_shares(way: Array) -> Array:
    """The same for its part in a direction."""
    return array([way[0], way[1], 0.0])


class SectionLines(Struct, frozen=True, eq=False):
    """The influence lines of one section."""

    influence: "Influence"
    point: Array
    tangent: Array

    def _line(self, shares: Array) -> InfluenceLine:
        reactions = self.influence.reactions
        of_load = -shares[1], shares[2]
        own = with_step(reactions.x, reactions.summed(shares), float(self.point[0]), of_load)
        return self.influence.in_place(own, shares)

    def moment(self, offset: float = 0.0) -> InfluenceLine:
        """About the axis, or about a point of the joint so far towards the extrados, such as a kern point."""
        line = self._line(moment_shares(self.point + offset * normal(self.tangent)))
        # At a hinge there is only rounding noise, which must not decide where the traffic stands.
        at_hinge = np.abs(line.y).max() < 1e-9 * (line.x[-1] - line.x[0])
        return InfluenceLine(line.x, 0 * line.y) if at_hinge else line

    @property
    def N(self) -> InfluenceLine:
        return self._line(force_shares(self.tangent))

    @property
    def Q(self) -> InfluenceLine:
        return self._line(force_shares(normal(self.tangent)))


class Influence(Struct, frozen=True, eq=False):
    """For an arch in a row, `yielding` is what the piers' movement adds, for a load anywhere on the row.

    Its lines then count x from the left end of the row, and the arch begins at `start`.
    """

    bridge: ArchBridge
    reactions: ReactionLines  # on firm springings
    yielding: ReactionLines | None = None
    start: float = 0.0

    def in_place(self, own: InfluenceLine, shares: Array) -> InfluenceLine:
        """From a line of the bare arch on firm springings, to that of a load on the road."""
        if self.bridge.bearers is not None:
            own = own.through(self.bridge.bearers)
        if self.yielding is None:
            return own
        row = InfluenceLine(self.yielding.x, self.yielding.summed(shares))
        x = self.start + own.x
        margin = JUMP * self.bridge.span
        before = row.x < x[0] - margin
        after = row.x > x[-1] + margin
        on_span = own.y + np.interp(x, row.x, row.y)
        return InfluenceLine(
            np.concatenate([row.x[before], x, row.x[after]]), np.concatenate([row.y[before], on_span, row.y[after]])
        )

    @property
    def H(self) -> InfluenceLine:
        return self.in_place(InfluenceLine(self.reactions.x, self.reactions.H), force_shares(RIGHT))

    def on_support(self, end: int) -> list[InfluenceLine]:
        """What the arch puts on its left (0) or right (1) support: to the right, up, and about the springing."""
        x = self.reactions.x
        lines = []
        for shares in (force_shares(RIGHT), force_shares(UP), moment_shares(self.bridge.axis.point(float(end)))):
            shares = shares if end else -shares
            of_load = end * (shares[2] * x - shares[1])
            lines.append(self.in_place(InfluenceLine(x, self.reactions.summed(shares) + of_load), shares))
        return lines

    def sections(self, stations: Array) -> list[SectionLines]:
        axis = self.bridge.axis
        pairs = zip(axis.point(stations), axis.tangent(stations), strict=True)
        return [SectionLines(self, point, tangent) for point, tangent in pairs]

    def table(self, effect: str, stations: Array, x: Array) -> Array:
        """The ordinates of many sections (rows) for many load positions (columns) at once, on firm springings."""
        bridge, lines = self.bridge, self.reactions
        at = x if bridge.bearers is None else bridge.bearers
        first = array([np.interp(at, lines.x, each) for each in (lines.H, lines.V, lines.moment)])
        points = bridge.axis.point(stations)
        if effect == "H":
            ordinates = np.tile(first[0], (len(points), 1))
        else:
            factors = self._factors(effect, stations, points)
            # A load left of a section acts on it too: by its own size, or by its lever arm.
            ordinates, beyond = factors @ first, at - points[:, :1]
            if effect == "M":
                ordinates += np.minimum(beyond, 0, out=beyond)
            else:
                left = (beyond < -1e-10 * bridge.span) | (at < 1e-10 * bridge.span)
                ordinates += left * (factors[:, 2:] * at - factors[:, 1:2])
        if bridge.bearers is None:
            return ordinates
        panel, share = lever_rule(bridge.bearers, x)
        return ordinates[:, panel] * (1 - share) + ordinates[:, panel + 1] * share

    def _factors(self, effect: str, stations: Array, points: Array) -> Array:
        """What a force's two parts and its moment about the origin each add to the effect."""
        if effect in ("N", "Q"):
            tangents = self.bridge.axis.tangent(stations)
            return np.column_stack([tangents if effect == "N" else normal(tangents), np.zeros(len(points))])
        if effect != "M":
            joints = self.bridge.ring.joints(stations)
            points = joints.at(joints.upper_kern if effect == "M_upper_kern" else joints.lower_kern)
        return array([-points[:, 1], points[:, 0], np.ones(len(points))]).T


EFFECTS = ("M", "N", "Q", "H", "M_upper_kern", "M_lower_kern")
