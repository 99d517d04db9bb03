"""Influence lines for a unit load that travels over the span (Melan, Abb. 10 and 15 k, l)."""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, array, lever_rule, normal
from graphostatics.methods.elastic_weights import ElasticWeights
from graphostatics.methods.influence_line import InfluenceLine, with_step
from graphostatics.methods.traffic import Road
from graphostatics.structures.arch_bridge import ArchBridge


class ReactionLines(Struct, frozen=True, eq=False):
    """The first side of the thrust line for a unit load at each x: its two parts and its moment about the origin."""

    x: Array
    H: Array
    V: Array
    moment: Array

    def about(self, point: Array) -> Array:
        return self.moment + self.V * point[0] - self.H * point[1]


def reaction_lines(weights: ElasticWeights) -> ReactionLines:
    rib = weights.rib
    x, left, right = rib.nodes[rib.span, 0], rib.nodes[0, 0], rib.nodes[-1, 0]
    beam = (right - x) / (right - left)
    states = [(0.0, 1.0, -left), *((*each.state.vector, each.state.moment) for each in weights.redundants.values())]
    return ReactionLines(x, *array(states).T @ array([beam, *map(weights.line, weights.redundants)]))


class SectionLines(Struct, frozen=True, eq=False):
    """The influence lines of one section."""

    reactions: ReactionLines
    point: Array
    tangent: Array
    bearers: Array | None

    def _line(self, of_reaction: Array, of_load: tuple[float, float]) -> InfluenceLine:
        line = with_step(self.reactions.x, of_reaction, float(self.point[0]), of_load)
        return line if self.bearers is None else line.through(self.bearers)

    def moment(self, offset: float = 0.0) -> InfluenceLine:
        """About the axis, or about a point of the joint so far towards the extrados, such as a kern point."""
        point = self.point + offset * normal(self.tangent)
        line = self._line(self.reactions.about(point), (-point[0], 1.0))
        # At a hinge there is only rounding noise, which must not decide where the traffic stands.
        at_hinge = np.abs(line.y).max() < 1e-9 * (line.x[-1] - line.x[0])
        return InfluenceLine(line.x, 0 * line.y) if at_hinge else line

    def _along(self, way: Array) -> InfluenceLine:
        return self._line(self.reactions.H * way[0] + self.reactions.V * way[1], (-way[1], 0.0))

    @property
    def N(self) -> InfluenceLine:
        return self._along(self.tangent)

    @property
    def Q(self) -> InfluenceLine:
        return self._along(normal(self.tangent))


class Influence(Struct, frozen=True, eq=False):
    bridge: ArchBridge
    reactions: ReactionLines

    @property
    def H(self) -> InfluenceLine:
        line = InfluenceLine(self.reactions.x, self.reactions.H)
        return line if self.bridge.bearers is None else line.through(self.bridge.bearers)

    def sections(self, stations: Array) -> list[SectionLines]:
        axis = self.bridge.axis
        pairs = zip(axis.point(stations), axis.tangent(stations), strict=True)
        return [SectionLines(self.reactions, point, tangent, self.bridge.bearers) for point, tangent in pairs]

    def table(self, effect: str, stations: Array, x: Array) -> Array:
        """The ordinates of many sections (rows) for many load positions (columns) at once."""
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


def road_of(bridge: ArchBridge) -> Road | None:
    if bridge.traffic is None:
        return None
    train = bridge.traffic.train(bridge.units)
    if not (bridge.traffic.dispersal and bridge.fill):
        return Road(train)
    x, back = bridge.ring.joints(bridge.fine_stations).extrados.T
    halves = (bridge.road(x) - back) * np.tan(np.radians(bridge.traffic.dispersal))
    return Road(train, (x, np.maximum(halves, 1e-5 * bridge.span)))
