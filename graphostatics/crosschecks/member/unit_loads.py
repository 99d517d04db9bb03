"""The influence lines of an arch or a frame, by the theorem of least work for a unit load at very many places."""

import numpy as np

from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.structures.member.member import Member

UNIT_PANELS = 1500  # between the places of the unit load
JUMP_WIDTH = 1e-9  # of the span: between the two ordinates at the section, so that x keeps rising


class AnalysedInfluenceLines:
    """The influence lines of H, and of the forces in the section at `station`. Each is given as (x, ordinates).

    With `panel_points`, the x of columns or hangers, the load reaches the member through those alone.
    """

    def __init__(self, member: Member, station: float = 0.0, panel_points: Array | None = None) -> None:
        self._axis = member.axis
        self._station = station
        self._panel_points = panel_points

        # These loads serve only to put the edge of a panel under each panel point.
        panel_x = [] if panel_points is None else panel_points.tolist()
        at_panel_points = Case("", [(Load(x=x, down=1.0), 1.0) for x in panel_x])
        analysis = LeastWork(member, at_panel_points, station, UNIT_PANELS)

        self.elastic_centre = analysis.elastic_centre
        self.x = member.axis.point(analysis.edges)[:, 0]
        self.reactions = analysis.under_unit_loads()  # the rows H, V and M at the left springing
        self._section_index = int(np.searchsorted(analysis.edges, station))

    def _line(self, coefficients: Array, at_section: bool = True) -> tuple[Array, Array]:
        """The line of the effect with these coefficients on (H, V, M).

        The section's own x is there twice, for a load on either side. On an effect `at_section`, a load to the left
        acts directly as well: like a reaction with V = −1 and M = x.
        """
        section = self._section_index
        places = np.insert(np.arange(len(self.x)), section, section)
        x = self.x[places]
        ordinates = coefficients @ self.reactions[:, places]
        if at_section:
            _, of_V, of_M = coefficients
            left = slice(section + 1)
            ordinates[left] += of_M * x[left] - of_V
        x[section] -= JUMP_WIDTH * self.x[-1]
        if self._panel_points is None:
            return x, ordinates

        at_panel_points = np.interp(self._panel_points, x, ordinates)
        at_panel_points[0] = ordinates[0]  # a load on the left support counts to the left of a section there
        return x, np.interp(x, self._panel_points, at_panel_points)

    @property
    def H(self) -> tuple[Array, Array]:
        return self._line(np.array([1.0, 0.0, 0.0]), at_section=False)

    def force(self, across: bool = False) -> tuple[Array, Array]:
        """The axial force N at the section, or the shear force Q `across` the axis."""
        cosine, sine = self._axis.tangent(self._station)
        if across:
            return self._line(np.array([-sine, cosine, 0.0]))
        return self._line(np.array([cosine, sine, 0.0]))

    def moment(self, offset: float = 0.0) -> tuple[Array, Array]:
        """The sagging moment about a point of the section so far towards the extrados."""
        cosine, sine = self._axis.tangent(self._station)
        x, y = self._axis.point(self._station) + offset * np.array([-sine, cosine])
        return self._line(np.array([-y, x, 1.0]))
