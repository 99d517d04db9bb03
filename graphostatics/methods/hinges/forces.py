"""The force through a hinge under the loads that are worst for it.

The force is the ray of the side of the thrust line that passes the hinge. Its parts N and Q, square to the hinge's face
and along it, add up over the loads. Its size and its lean do not, so each is sought among the corners of the polygon
that all arrangements span in N and Q.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from graphostatics.geometry.plane import Array, Indices, array, dot, norm, normal
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.loads.arrangement import LoadEffects
from graphostatics.methods.loads.governing import Governing, GoverningSearch
from graphostatics.methods.member.influence import SectionLines
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.arch.bridge import JOINT_OFFSET
from graphostatics.structures.hinges import HingeSite
from graphostatics.structures.loads.situations import Situation

NO_FORCE = 1e-7  # of the greatest


class HingeForces(NamedTuple):
    """The effects of each are N and Q, and its place is one of `cuts_beside`."""

    greatest: Governing  # its utilisation is the resultant
    steepest: Governing  # its utilisation is |Q|/N; infinite where the hinge is not pressed together


def cuts_beside(site: HingeSite) -> Array:
    """A load that stands on the crown hinge may bear on either half, so the ring is cut on both sides of it."""
    offsets = [-JOINT_OFFSET, JOINT_OFFSET] if site.place == "crown" else [0.0]
    return site.station + array(offsets)


def hinge_forces(span: Span, site: HingeSite, situations: Sequence[Situation]) -> HingeForces:
    axis = span.bridge.axis
    cuts = cuts_beside(site)
    tangent = axis.tangent(array([site.station]))[0]  # at a pointed crown, that between the two sides

    def on_face(line: ThrustLine) -> Array:
        forces = line.joints(cuts)
        tangents = axis.tangent(cuts)
        rays = forces.N[:, None] * tangents + forces.Q[:, None] * normal(tangents)
        return np.column_stack([dot(rays, tangent), dot(rays, normal(tangent))])

    def lines_at(cut: int) -> list[InfluenceLine]:
        section = SectionLines(span.influence, axis.point(cuts[cut]), tangent)
        return [section.N, section.Q]

    by_case = {name: on_face(line) for name, line in span.lines.items()}
    effects = LoadEffects((len(cuts), 2), by_case, span.moving_load, lines_at)
    N_then_Q = np.tile(np.eye(2), (len(cuts), 1, 1))
    greatest = GoverningSearch(effects, situations, N_then_Q, lambda _cuts, forces: norm(forces)).worst
    noise = NO_FORCE * greatest.utilisation

    def lean(_cuts: Indices, forces: Array) -> Array:
        N, Q = forces.T
        is_pressed = noise < N
        unpressed = np.where(norm(forces) > noise, np.inf, 0.0)
        return np.where(is_pressed, np.abs(Q) / np.where(is_pressed, N, 1.0), unpressed)

    return HingeForces(greatest, GoverningSearch(effects, situations, N_then_Q, lean).worst)
