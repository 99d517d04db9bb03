"""Influence lines for a unit load that travels over the span (Melan, Abb. 10 and 15 k, l).

1. The left reaction is that of the simple beam, plus each redundant times its unit state. That gives three lines:
   of H, of V, and of the reaction's moment about the origin.
2. Every effect at a section is linear in those three. Its *coefficients* are the three factors.
3. A load left of the section acts on it directly as well, with the same coefficients.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import components_of
from graphostatics.geometry.plane import RIGHT, UP, Array, array, lever_rule, normal
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH, InfluenceLine, with_step
from graphostatics.structures.arch.bridge import ArchBridge

EFFECTS = ("M", "N", "Q", "H", "M_upper_kern", "M_lower_kern")
NO_MOMENT = 1e-9  # of the length of an influence line: smaller ordinates of M are rounding noise
ON_SECTION = 1e-10  # of the span: a load this near a section stands on it
BLOCK_SIZE = 8000  # ordinates of a table that are worked out at once


class ReactionLines(Struct, frozen=True, eq=False):
    """The left reaction under a unit load down at each x. It is the first side of the thrust line."""

    x: Array
    H: Array  # to the right
    V: Array  # up
    moment: Array  # clockwise about the origin

    def combined(self, coefficients: Array) -> Array:
        """What the reaction adds to an effect with these coefficients, at each x."""
        of_H, of_V, of_moment = coefficients.tolist()
        return of_H * self.H + of_V * self.V + of_moment * self.moment

    def at_section(self, coefficients: Array, section: float) -> InfluenceLine:
        """The line of an effect with these coefficients, at the section with that x."""
        _, of_V, of_moment = coefficients.tolist()
        # A unit load at x has V = −1 and the moment x, so left of the section it adds −of_V + of_moment·x.
        of_load = (-of_V, of_moment)
        return with_step(self.x, self.combined(coefficients), section, of_load)


def reaction_lines(weights: ElasticWeights) -> ReactionLines:
    """On firm springings: the simple beam's reaction, plus that of each redundant."""
    mesh = weights.mesh
    x = mesh.nodes[mesh.span_nodes, 0]
    left = mesh.nodes.item(0, 0)
    right = mesh.nodes.item(-1, 0)

    # Each part of the reaction is a unit state (H, V, moment) times an influence line. The simple beam's comes first.
    unit_states = [array([0.0, 1.0, -left])]
    ordinates = [(right - x) / (right - left)]
    for redundant in weights.redundants.values():
        unit_states.append(components_of(redundant.unit_state))
        ordinates.append(redundant.influence_line)
    H, V, moment = array(unit_states).T.dot(array(ordinates))
    return ReactionLines(x, H, V, moment)


def moment_coefficients(point: Array) -> Array:
    """The coefficients on a force's (H, V, moment about the origin) that give its clockwise moment about a point."""
    x, y = point.tolist()
    return array([-y, x, 1.0])


def force_coefficients(direction: Array) -> Array:
    """The coefficients on a force's (H, V, moment about the origin) that give its component along a unit vector."""
    cosine, sine = direction.tolist()
    return array([cosine, sine, 0.0])


class SectionLines(Struct, frozen=True, eq=False):
    """The influence lines of one section."""

    influence: "Influence"
    point: Array
    tangent: Array

    def _line(self, coefficients: Array) -> InfluenceLine:
        direct = self.influence.reactions.at_section(coefficients, float(self.point[0]))
        return self.influence.for_load_on_road(direct, coefficients)

    def moment(self, offset: float = 0.0) -> InfluenceLine:
        """Sagging, about the axis or about a point of the joint so far towards the extrados, such as a kern point."""
        centre = self.point + offset * normal(self.tangent) if offset else self.point
        line = self._line(moment_coefficients(centre))
        # At a hinge there is only rounding noise, which must not decide where the traffic stands.
        if np.abs(line.y).max() < NO_MOMENT * (line.x[-1] - line.x[0]):
            return InfluenceLine(line.x, 0 * line.y)
        return line

    @property
    def N(self) -> InfluenceLine:
        """The axial force, positive in compression."""
        return self._line(force_coefficients(self.tangent))

    @property
    def Q(self) -> InfluenceLine:
        """The shear force, positive towards the extrados."""
        return self._line(force_coefficients(normal(self.tangent)))


class Influence(Struct, frozen=True, eq=False):
    """The influence lines of one arch.

    For an arch in a row, `yielding` is what the piers' movement adds, for a load anywhere on the row.
    Its lines then count x from the left end of the row, and the arch begins at `start`.
    """

    bridge: ArchBridge
    reactions: ReactionLines  # on firm springings
    yielding: ReactionLines | None = None
    start: float = 0.0

    def for_load_on_road(self, direct: InfluenceLine, coefficients: Array) -> InfluenceLine:
        """From the line for a load directly on the arch, with firm springings, to that for a load on the road.

        The load then reaches the arch through its columns or hangers, and the piers of a row yield.
        """
        on_firm_springings = direct
        if self.bridge.panel_points is not None:
            on_firm_springings = direct.through_panel_points(self.bridge.panel_points)
        if self.yielding is None:
            return on_firm_springings

        row_x = self.yielding.x
        from_piers = self.yielding.combined(coefficients)
        span_x = self.start + on_firm_springings.x
        on_span = on_firm_springings.y + np.interp(span_x, row_x, from_piers)
        margin = JUMP_WIDTH * self.bridge.span
        before = row_x < span_x[0] - margin
        after = row_x > span_x[-1] + margin
        x = np.concatenate([row_x[before], span_x, row_x[after]])
        ordinates = np.concatenate([from_piers[before], on_span, from_piers[after]])
        return InfluenceLine(x, ordinates)

    @property
    def H(self) -> InfluenceLine:
        """The horizontal thrust."""
        direct = InfluenceLine(self.reactions.x, self.reactions.H)
        return self.for_load_on_road(direct, force_coefficients(RIGHT))

    def line(self, effect: str, station: float) -> InfluenceLine:
        """Of one of `EFFECTS`, at the section with that station."""
        if effect == "H":
            return self.H
        (section,) = self.sections(array([station]))
        if effect in ("N", "Q"):
            return section.N if effect == "N" else section.Q
        joint = self.bridge.ring.joints(array([station]))
        offsets = {"M": 0.0, "M_upper_kern": joint.upper_kern.item(), "M_lower_kern": joint.lower_kern.item()}
        return section.moment(offsets[effect])

    def on_support(self, end: int) -> list[InfluenceLine]:
        """What the arch puts on its left (0) or right (1) support: to the right, up, and about the springing."""
        x = self.reactions.x
        springing = self.bridge.axis.point(float(end))
        lines = []
        for component in (force_coefficients(RIGHT), force_coefficients(UP), moment_coefficients(springing)):
            if end == 0:  # the left support takes the opposite of its reaction
                coefficients = -component
                ordinates = self.reactions.combined(coefficients)
            else:  # the right support takes the left reaction and the load
                coefficients = component
                _, of_V, of_moment = coefficients
                ordinates = self.reactions.combined(coefficients) + (of_moment * x - of_V)
            lines.append(self.for_load_on_road(InfluenceLine(x, ordinates), coefficients))
        return lines

    def sections(self, stations: Array) -> list[SectionLines]:
        points, tangents = self.bridge.axis.point_and_tangent(stations)
        return [SectionLines(self, point, tangent) for point, tangent in zip(points, tangents, strict=True)]

    def table(self, effect: str, stations: Array, x: Array) -> Array:
        """The ordinates of one of `EFFECTS`, for many sections (rows) and load positions (columns) at once.

        The springings are taken as firm.
        """
        panel_points = self.bridge.panel_points
        if panel_points is None:
            return self._direct_ordinates(effect, stations, x)
        at_panel_points = self._direct_ordinates(effect, stations, panel_points)
        panel, share = lever_rule(panel_points, x)
        return at_panel_points[:, panel] * (1 - share) + at_panel_points[:, panel + 1] * share

    def _direct_ordinates(self, effect: str, stations: Array, load_x: Array) -> Array:
        """The same for a load that stands directly on the arch."""
        lines = self.reactions
        H = np.interp(load_x, lines.x, lines.H)
        points = self.bridge.axis.point(stations)
        if effect == "H":
            return np.tile(H, (len(points), 1))

        V = np.interp(load_x, lines.x, lines.V)
        moment = np.interp(load_x, lines.x, lines.moment)
        coefficients = self._coefficients(effect, stations, points)
        ordinates = coefficients.dot(array([H, V, moment]))

        # A load left of a section acts on it too, like a reaction with V = −1 and the moment x.
        with_load = array([H, V - 1, moment + load_x])
        tolerance = ON_SECTION * self.bridge.span
        for block in _blocks_of_rows(ordinates):
            rows = ordinates[block]
            if effect == "M":  # the load's own moment is negative just where it is left of the section
                np.minimum(rows, coefficients[block].dot(with_load), out=rows)
            else:
                is_left = (load_x < points[block, :1] - tolerance) | (load_x < tolerance)
                np.copyto(rows, coefficients[block].dot(with_load), where=is_left)
        return ordinates

    def _coefficients(self, effect: str, stations: Array, points: Array) -> Array:
        """A row of coefficients on (H, V, moment about the origin) for each section."""
        if effect in ("N", "Q"):
            tangents = self.bridge.axis.tangent(stations)
            directions = tangents if effect == "N" else normal(tangents)
            return np.column_stack([directions, np.zeros(len(points))])
        moment_centres = points
        if effect != "M":
            joints = self.bridge.ring.joints(stations)
            moment_centres = joints.at(joints.upper_kern if effect == "M_upper_kern" else joints.lower_kern)
        coefficients = np.ones((len(points), 3))
        coefficients[:, 0] = -moment_centres[:, 1]
        coefficients[:, 1] = moment_centres[:, 0]
        return coefficients


def _blocks_of_rows(table: Array) -> list[slice]:
    """To work through a table in parts: fresh memory for a second whole one would cost more than the sums in it."""
    row_count, column_count = table.shape
    rows_per_block = 1 + BLOCK_SIZE // (1 + column_count)
    return [slice(first, first + rows_per_block) for first in range(0, row_count, rows_per_block)]
