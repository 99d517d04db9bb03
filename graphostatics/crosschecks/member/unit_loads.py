"""The influence lines of an arch or a frame by least work."""

import numpy as np

from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.cases import Case, Load
from graphostatics.structures.member.member import Member

UNIT_PANELS = 1500  # between the places of the unit load


class UnitLoads:
    """Influence lines, from a unit load at very many x. With `bearers`, it reaches the member through those alone."""

    def __init__(self, member: Member, station: float = 0.0, bearers: Array | None = None) -> None:
        self._axis = member.axis
        self._station = station
        self._bearers = bearers
        marks = [(Load(x=x, down=1.0), 1.0) for x in ([] if bearers is None else bearers.tolist())]
        work = LeastWork(member, Case("", marks), station, UNIT_PANELS)
        self.elastic_centre = work.elastic_centre
        self.x = member.axis.point(work.edges)[:, 0]
        self.reactions = work.under_unit_loads()
        self._section = int(np.searchsorted(work.edges, station))

    def _line(self, row: Array, at_section: bool = True) -> tuple[Array, Array]:
        """`row` holds the factors on (H, V, M). The section's own x is there twice, for a load on either side."""
        places = np.insert(np.arange(len(self.x)), self._section, self._section)
        x = self.x[places]
        is_left = at_section * (np.arange(len(x)) <= self._section)
        y = row @ self.reactions[:, places] + is_left * (row[2] * x - row[1])
        x[self._section] -= 1e-9 * self.x[-1]
        if self._bearers is None:
            return x, y
        on_bearers = np.interp(self._bearers, x, y)
        on_bearers[0] = y[0]
        return x, np.interp(x, self._bearers, on_bearers)

    @property
    def H(self) -> tuple[Array, Array]:
        return self._line(np.array([1.0, 0.0, 0.0]), at_section=False)

    def force(self, across: bool = False) -> tuple[Array, Array]:
        """N at the section, or Q."""
        cosine, sine = self._axis.tangent(self._station)
        return self._line(np.array([-sine, cosine, 0.0] if across else [cosine, sine, 0.0]))

    def moment(self, offset: float = 0.0) -> tuple[Array, Array]:
        """About a point of the section so far towards the extrados."""
        cosine, sine = self._axis.tangent(self._station)
        x, y = self._axis.point(self._station) + offset * np.array([-sine, cosine])
        return self._line(np.array([-y, x, 1.0]))
