"""The left reaction of an arch or a frame from its three equations of elasticity.

The member is a cantilever from its right support. The integrals are taken by Gauss's rule on the true curve, and
hinges enter as further unknowns of one linear system. There is no elastic centre, no simple beam and no polygon.
"""

import numpy as np

from graphostatics.geometry.plane import Array, merged
from graphostatics.structures.loads.cases import Case, Loading
from graphostatics.structures.member.member import Member

PANELS = 240
GAUSS = np.array([-1.0, 1.0]) / np.sqrt(3)


class Statics:
    """Moments and forces along the member, each as a row of factors on (H, V, M at the left springing, 1)."""

    def __init__(self, loading: Loading) -> None:
        (x, y), (right, up) = loading.points.T, loading.vectors.T
        self.stations = loading.stations
        self.sums = np.cumsum(np.vstack([np.zeros(3), np.column_stack([right, up, y * right - x * up])]), axis=0)

    def moment(self, stations: Array, points: Array) -> Array:
        right, up, moment = self.sums[np.searchsorted(self.stations, stations)].T
        x, y = points.T
        return np.column_stack([-y, x, np.ones_like(x), moment + x * up - y * right])

    def force(self, stations: Array, directions: Array) -> Array:
        loads = (self.sums[np.searchsorted(self.stations, stations), :2] * directions).sum(axis=1)
        return np.column_stack([directions, np.zeros_like(loads), loads])


def _gauss_points(edges: Array) -> Array:
    return (edges[:-1, None] + np.diff(edges)[:, None] / 2 * (1 + GAUSS)).ravel()


def cuts_within(edges: Array) -> Array:
    """Between which what is spread counts as one force."""
    return merged(edges, _gauss_points(edges), apart=0.0)


class LeastWork:
    """One case, integrated on a division that has a point under every point load and at `station`."""

    def __init__(self, member: Member, case: Case, station: float = 0.0, panels: int = PANELS) -> None:
        self.member, self.case, axis = member, case, member.axis
        loaded = member.loading(Case("", case.loads), np.array([0.0, 1.0])).stations
        self.edges = merged(member.divided(panels), loaded, [station], apart=0.0)
        self._stations = _gauss_points(self.edges)
        self._ds = np.repeat(np.diff(self.edges) / 2, 2) * axis.length
        self._statics = Statics(member.loading(case, cuts_within(self.edges)))
        self._rows, self._flexibility = self._strained(self._statics)
        self.reaction = self._solve(self._statics, self._rows, self._imposed(self._rows))

    def _strained(self, statics: Statics) -> tuple[Array, Array]:
        """The moments and axial forces at all points of integration, and the flexibility of each."""
        axis, stations = self.member.axis, self._stations
        rows = [statics.moment(stations, axis.point(stations)), statics.force(stations, axis.tangent(stations))]
        flexibilities = [each * self._ds for each in self.member.flexibilities(stations)]
        for links, beyond, start in zip(self.member.links, (-1.0, 2.0), (axis.start, axis.end), strict=True):
            for link in links:
                rows.append(statics.moment(np.full(2, beyond), start + np.outer((1 + GAUSS) / 2, link.run)))
                rows.append(statics.force(np.full(1, beyond), np.array([[1.0, 0.0]])))
                flexibilities.append(np.array([link.bending / 2, link.bending / 2, link.sliding]))
                start = start + link.run
        return np.vstack(rows), np.concatenate(flexibilities)

    def _imposed(self, rows: Array) -> Array:
        """The work on the free strains and, but for the loads' share, on the supports' movement; times the modulus."""
        stretch, curvature = self.member.free_strains(self.case, self._stations)
        strains = np.concatenate([curvature * self._ds, -stretch * self._ds])
        work = strains @ rows[: len(strains)] + np.append(self.member.support_movement(self.case), [0.0, 0.0])
        work[:2] -= stretch @ self._short_of_chords()
        return work * (self.member.modulus or 0.0)

    def _short_of_chords(self) -> Array:
        """What the steps along the tangents lack of each panel's chord. Without it a free ring would keep a force."""
        axis = self.member.axis
        steps = axis.tangent(self._stations) * self._ds[:, None]
        chords = np.diff(axis.point(self.edges), axis=0)
        return np.repeat((chords - steps[::2] - steps[1::2]) / 2, 2, axis=0)

    def _solve(self, statics: Statics, rows: Array, imposed: Array) -> Array:
        """H, V and M at the left springing."""
        work = rows[:, :3].T * self._flexibility @ rows[:, 3] + imposed[:3] * (not self.member.is_determinate)
        return self._reactions(work[:, None], self._at_hinges(statics)[:, 3:])[:, 0]

    @property
    def _hinges(self) -> Array:
        """Their stations. Those at the ends lie beyond every load."""
        return np.array(([] if self.member.clamped else [-1.0, 2.0]) + self.member.breaks)

    def _at_hinges(self, statics: Statics) -> Array:
        return statics.moment(self._hinges, self.member.axis.point(self._hinges))

    @property
    def _energy(self) -> Array:
        return self._rows[:, :3].T * self._flexibility @ self._rows[:, :3]

    def _reactions(self, work: Array, at_hinges: Array) -> Array:
        """From what the loads add to the work and to the moments at the hinges, with a column for each load."""
        length = self.member.axis.length
        # Scaling keeps the system well conditioned in any units.
        scale = np.array([1.0, 1.0, length])
        stiff = self._energy * np.outer(scale, scale)
        ties = self._at_hinges(self._statics)[:, :3] * scale / length
        system = np.block([[stiff / stiff.max(), ties.T], [ties, np.zeros((len(ties), len(ties)))]])
        loads = np.vstack([work * scale[:, None] / stiff.max(), at_hinges / length])
        return np.linalg.solve(system, -loads)[:3] * scale[:, None]

    def under_unit_loads(self) -> Array:
        """H, V and M at the left springing, with a column for a unit load down at each of `edges`."""
        x = self.member.axis.point(self.edges)[:, 0]
        # A load is a force of -1 for V and a moment of x for M, at every point that lies beyond it.
        order = np.argsort(self._row_stations, kind="stable")[::-1]
        terms = (self._flexibility[:, None, None] * self._rows[:, :3, None] * self._rows[:, None, 1:3])[order]
        beyond = np.vstack([np.zeros((1, 3, 2)), np.cumsum(terms, axis=0)])
        of_v, of_m = beyond[np.searchsorted(-self._row_stations[order], -self.edges)].T
        hinges = self._at_hinges(self._statics)
        at_hinges = (self._hinges[:, None] > self.edges) * (hinges[:, 2:3] * x - hinges[:, 1:2])
        return self._reactions(of_m * x - of_v, at_hinges)

    @property
    def _row_stations(self) -> Array:
        left, right = (3 * len(links) for links in self.member.links)
        return np.concatenate([self._stations, self._stations, np.full(left, -1.0), np.full(right, 2.0)])

    @property
    def elastic_centre(self) -> Array:
        """The point about which a force turns nothing."""
        return np.array([self._energy[1, 2], -self._energy[0, 2]]) / self._energy[2, 2]

    def equations(self) -> tuple[Array, Array, Array]:
        """On (H, V, M, 1): the derivatives of the work, the moments at the hinges, and the forces at both ends."""
        member, ends = self.member, np.array([-1.0, 2.0])
        work = (self._rows.T * self._flexibility @ self._rows)[:3]
        work[:, 3] += self._imposed(self._rows)[:3]
        forces = [self._statics.force(ends, np.tile(way, (2, 1))) for way in np.eye(2)]
        forces.append(self._statics.moment(ends, np.array([member.axis.start, member.axis.end])))
        return work, self._at_hinges(self._statics), np.stack(forces, axis=1)

    def moment(self, station: float) -> float:
        at = np.array([station])
        return float(self._statics.moment(at, self.member.axis.point(at))[0] @ np.append(self.reaction, 1.0))

    def deflection(self, station: float) -> float:
        """By the work of a unit load at the station."""
        at = np.array([station])
        statics = Statics(Loading.weights(at, self.member.axis.point(at), np.ones(1)))
        rows = self._strained(statics)[0]
        unit = np.append(self._solve(statics, rows, np.zeros(4)), 1.0)
        work = (rows @ unit * self._flexibility) @ (self._rows @ np.append(self.reaction, 1.0))
        sinking = -self.member.support_movement(self.case)[1]
        return float((work + self._imposed(rows) @ unit) / (self.member.modulus or 1.0) + sinking)
