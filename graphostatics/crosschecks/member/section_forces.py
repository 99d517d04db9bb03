"""The forces in the sections of an arch or a frame, from its left reaction by the method of sections."""

import numpy as np
from msgspec import Struct

from graphostatics.crosschecks.member.free_body import FreeBody, evaluated
from graphostatics.crosschecks.member.least_work import PANELS, LeastWork, load_cuts
from graphostatics.geometry.plane import Array, merged
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.member.member import Member

ON_JOINT = 1e-11  # a load this near a section's station stands on it


class AnalysedMember(Struct, frozen=True, eq=False):
    """A member under a case, with its left reaction from the analytical route."""

    member: Member
    case: Case
    reaction: Array  # H to the right, V up and M clockwise, at the left springing
    panels: int = PANELS

    @classmethod
    def of(cls, member: Member, case: Case) -> "AnalysedMember":
        """With the reaction found by least work."""
        if member.is_staged:
            from graphostatics.crosschecks.stages import analysed_in_stages

            return analysed_in_stages(member, case)
        return cls(member, case, LeastWork(member, case).reaction)

    def _free_body(self, stations: Array) -> FreeBody:
        """With the distributed loads sliced at these stations too."""
        edges = self.member.divided(self.panels)
        cuts = merged(load_cuts(edges), stations, apart=0.0)
        return FreeBody(self.member.loading(self.case, cuts))

    def forces(self, stations: Array) -> Array:
        """N, Q and M, a row each. A load on a section counts to its right, but at the left support to its left."""
        free_body = self._free_body(stations)
        sections = np.maximum(stations - ON_JOINT, ON_JOINT)
        tangents = self.member.axis.tangent(stations)
        cosine, sine = tangents.T
        N = free_body.force(sections, tangents)
        Q = free_body.force(sections, np.column_stack([-sine, cosine]))
        M = free_body.moment(sections, self.member.axis.point(stations))
        return evaluated(np.array([N, Q, M]), self.reaction)

    def on_support(self, end: int) -> Array:
        """What the member puts on its left (0) or right (1) support: right, up, and clockwise about the springing."""
        if end == 0:
            return -self.reaction
        right, up, about_origin = self.reaction + self._free_body(np.empty(0)).total_load
        x, y = self.member.axis.end
        return np.array([right, up, about_origin + x * up - y * right])
