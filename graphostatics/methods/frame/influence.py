"""The influence lines of a portal frame's beam, for a unit load that travels over it.

They follow from the lines of the left reaction, as those of an arch do.
"""

from graphostatics.geometry.plane import RIGHT, UP, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.influence import (
    ReactionLines,
    force_coefficients,
    moment_coefficients,
    reaction_lines,
)
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.frame.portal import CLEAR_OF_CORNER, PortalFrame

FRAME_EFFECTS = ("M", "N", "Q", "H")


def frame_influence_line(frame: PortalFrame, weights: ElasticWeights, effect: str, section: float) -> InfluenceLine:
    """Of one of `FRAME_EFFECTS`, at the section of the beam with that x."""
    whole = reaction_lines(weights)
    left_corner, right_corner = frame.axis.corners
    stations = weights.mesh.stations
    on_beam = (stations > left_corner - CLEAR_OF_CORNER) & (stations < right_corner + CLEAR_OF_CORNER)
    reactions = ReactionLines(whole.x[on_beam], whole.H[on_beam], whole.V[on_beam], whole.moment[on_beam])
    if effect in ("H", "N"):  # the beam is level, and the load acts down
        return InfluenceLine(reactions.x, reactions.combined(force_coefficients(RIGHT)))
    if effect == "Q":
        return reactions.at_section(force_coefficients(UP), section)
    return reactions.at_section(moment_coefficients(xy(section, frame.frame.height)), section)
