"""The forces in the sections of an arch or a frame, by plain sums from its left reaction."""

import numpy as np
from msgspec import Struct

from graphostatics.crosschecks.member.least_work import PANELS, LeastWork, Statics, cuts_within
from graphostatics.geometry.plane import Array, merged
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.member.member import Member

ON_JOINT = 1e-11


class AnalysedMember(Struct, frozen=True, eq=False):
    """A member under a case, with H, V and M at its left springing."""

    member: Member
    case: Case
    reaction: Array
    panels: int = PANELS

    @classmethod
    def of(cls, member: Member, case: Case) -> "AnalysedMember":
        return cls(member, case, LeastWork(member, case).reaction)

    def _statics(self, stations: Array) -> Statics:
        cuts = merged(cuts_within(self.member.divided(self.panels)), stations, apart=0.0)
        return Statics(self.member.loading(self.case, cuts))

    def forces(self, stations: Array) -> Array:
        """N, Q and M, a row each. A load on a section counts to its right, but at the left support to its left."""
        axis = self.member.axis
        statics = self._statics(stations)
        cuts = np.maximum(stations - ON_JOINT, ON_JOINT)
        along = axis.tangent(stations)
        across = along[:, ::-1] * (-1, 1)
        rows = [statics.force(cuts, along), statics.force(cuts, across), statics.moment(cuts, axis.point(stations))]
        return np.array(rows) @ np.append(self.reaction, 1.0)

    def on_support(self, end: int) -> Array:
        """At the left (0) or the right (1): to the right, up, and clockwise about the springing."""
        if not end:
            return -self.reaction
        right, up, moment = self.reaction + self._statics(np.empty(0)).sums[-1]
        x, y = self.member.axis.end
        return np.array([right, up, moment + x * up - y * right])
