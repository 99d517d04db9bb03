"""The left reaction of an arch or a frame by the theorem of least work (Castigliano).

The member is a cantilever from its right support, and the unknowns are H, V and M at its left springing. They make the
strain energy ½∫(M²/J + N²/F)·ds least, on the condition that no hinge takes a moment and no roller a horizontal
force. The integrals are taken by Gauss's rule on the true curve, and each condition adds a Lagrange multiplier to one
linear system. There is no elastic centre, no simple beam and no polygon.

Forces are rows of coefficients on (H, V, M, 1), as `free_body` explains. All work is multiplied by the modulus.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from graphostatics.crosschecks.member.free_body import OF_H, OF_LOADS, OF_M, OF_REACTION, OF_V, FreeBody, evaluated
from graphostatics.geometry.plane import RIGHT, UP, Array, merged
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.loading import Loading
from graphostatics.structures.member.member import Link, Member

PANELS = 240
GAUSS_POINTS = np.array([-1.0, 1.0]) / np.sqrt(3)  # of the two-point rule, on a panel from −1 to 1
ROWS_PER_LINK = 3  # its moments at two Gauss points, and its horizontal force

# Stations for the supports and their links, which lie beyond even a load on a springing.
LEFT_OF_ALL_LOADS = -1.0
RIGHT_OF_ALL_LOADS = 2.0


def _gauss_points(edges: Array) -> Array:
    """Two for each panel between the edges."""
    half_widths = np.diff(edges) / 2
    return (edges[:-1] + np.outer(1 + GAUSS_POINTS, half_widths)).T.ravel()


def load_cuts(edges: Array) -> Array:
    """The stations at which a distributed load is sliced: the panels' edges and their Gauss points."""
    return merged(edges, _gauss_points(edges), apart=0.0)


class Equations(NamedTuple):
    """What one arch adds to the equations of a row of arches, as coefficients on (H, V, M, 1)."""

    work_derivatives: Array  # with respect to H, V and M
    hinge_moments: Array  # a row for each hinge
    end_forces: Array  # at the left and at the right end: to the right, up, and clockwise about the springing


def solve_least_work(
    flexibility: Array, conditions: Array, load_terms: Array, load_moments: Array, length: float
) -> Array:
    """The H, V and M of each member that make the work least while the hinges carry no moment (Lagrange's multipliers).

    `conditions` are the moments at the hinges under a unit of each unknown. The loads add `load_terms` to the
    derivatives of the work, and `load_moments` to those moments. Both have a column for each loading.
    """
    # M is counted in units of the length, and the flexibilities in units of the greatest. That keeps the system well
    # conditioned in any units.
    scale = np.tile([1.0, 1.0, length], len(flexibility) // 3)
    flexibility = flexibility * np.outer(scale, scale)
    greatest = flexibility.max()
    conditions = conditions * scale / length
    zeros = np.zeros((len(conditions), len(conditions)))

    system = np.block([[flexibility / greatest, conditions.T], [conditions, zeros]])
    right_hand_sides = np.vstack([load_terms * scale[:, None] / greatest, load_moments / length])
    solution = np.linalg.solve(system, -right_hand_sides)
    return solution[: len(scale)] * scale[:, None]  # without the multipliers


class LeastWork:
    """One case, integrated on panels that have an edge under every point load and at `station`."""

    def __init__(self, member: Member, case: Case, station: float = 0.0, panels: int = PANELS) -> None:
        self.member = member
        self.case = case
        load_stations = member.loading(Case("", case.loads), np.array([0.0, 1.0])).stations
        self.edges = merged(member.divided(panels), load_stations, [station], apart=0.0)
        self._stations = _gauss_points(self.edges)
        self._ds = np.repeat(np.diff(self.edges) / 2, 2) * member.axis.length
        self._free_body = FreeBody(member.loading(case, load_cuts(self.edges)))
        self._forces = self._internal_forces(self._free_body)
        self._flexibilities = self._internal_flexibilities()

    @cached_property
    def reaction(self) -> Array:
        """H, V and M at the left springing under the case."""
        return self._left_reaction(self._free_body, self._forces, self._imposed_work(self._forces))

    def _internal_forces(self, free_body: FreeBody) -> Array:
        """A row for each force that does work: M at all Gauss points, N at all of them, then those of the links."""
        axis = self.member.axis
        left_links, right_links = self.member.links
        points, tangents = axis.point_and_tangent(self._stations)
        return np.vstack(
            [
                free_body.moment(self._stations, points),
                free_body.force(self._stations, tangents),
                *_forces_in_links(free_body, left_links, axis.start, LEFT_OF_ALL_LOADS),
                *_forces_in_links(free_body, right_links, axis.end, RIGHT_OF_ALL_LOADS),
            ]
        )

    def _internal_flexibilities(self) -> Array:
        """For each row of the internal forces: ds/J, ds/F, or the flexibility of its link."""
        over_inertia, over_area = self.member.flexibilities(self._stations)
        flexibilities = [over_inertia * self._ds, over_area * self._ds]
        left_links, right_links = self.member.links
        for link in left_links + right_links:
            flexibilities.append(np.array([link.bending / 2, link.bending / 2, link.sliding]))
        return np.concatenate(flexibilities)

    def _internal_stations(self) -> Array:
        """For each row of the internal forces: the station at which it acts."""
        left_links, right_links = self.member.links
        in_left_links = np.full(ROWS_PER_LINK * len(left_links), LEFT_OF_ALL_LOADS)
        in_right_links = np.full(ROWS_PER_LINK * len(right_links), RIGHT_OF_ALL_LOADS)
        return np.concatenate([self._stations, self._stations, in_left_links, in_right_links])

    def _imposed_work(self, forces: Array) -> Array:
        """The coefficients of the work that internal forces do on the free strains and on the supports' movement.

        The loads' own work on the supports' movement is left out.
        """
        if not self.member.modulus:
            return np.zeros(OF_LOADS + 1)
        strain, curvature = self.member.free_strains(self.case, self._stations)
        # In the order of the rows: the rotation under each M, and the shortening under each N.
        deformations = np.concatenate([curvature * self._ds, -strain * self._ds])
        on_strains = deformations @ forces[: len(deformations)]
        spread, rise = self.member.support_movement(self.case)
        on_supports = np.array([spread, rise, 0.0, 0.0])
        work = on_strains + on_supports
        work[[OF_H, OF_V]] -= strain @ self._chord_errors()
        return work * self.member.modulus

    def _chord_errors(self) -> Array:
        """For each Gauss point, half of what the two steps along the tangents lack of its panel's chord.

        Without this correction, a ring that is free to expand would keep a small force.
        """
        axis = self.member.axis
        steps = axis.tangent(self._stations) * self._ds[:, None]
        chords = np.diff(axis.point(self.edges), axis=0)
        errors = chords - steps[::2] - steps[1::2]
        return np.repeat(errors / 2, 2, axis=0)

    def _ends_held_by(self, *supports: str) -> list[float]:
        ends = zip((LEFT_OF_ALL_LOADS, RIGHT_OF_ALL_LOADS), self.member.end_supports, strict=True)
        return [station for station, support in ends if support in supports]

    @property
    def _hinge_stations(self) -> Array:
        return np.array([*self._ends_held_by("hinged", "roller"), *self.member.breaks])

    def _released_forces(self, free_body: FreeBody) -> Array:
        """A row of coefficients for the moment at each hinge; then one for the horizontal force at a roller."""
        stations = self._hinge_stations
        moments = free_body.moment(stations, self.member.axis.point(stations))
        rollers = self._ends_held_by("roller")
        if not rollers:
            return moments
        return np.vstack([moments, free_body.force(np.array(rollers), np.array([RIGHT])) * self.member.axis.length])

    @cached_property
    def _flexibility_matrix(self) -> Array:
        """The movements of the cantilever's free end under a unit H, V and M: ∫mᵢ·mₖ·ds/J + ∫nᵢ·nₖ·ds/F."""
        unit_forces = self._forces[:, OF_REACTION]
        return (unit_forces.T * self._flexibilities) @ unit_forces

    def _left_reaction(self, free_body: FreeBody, forces: Array, imposed_work: Array) -> Array:
        """H, V and M at the left springing."""
        load_terms = (forces[:, OF_REACTION].T * self._flexibilities) @ forces[:, OF_LOADS]
        if not self.member.is_determinate:
            load_terms = load_terms + imposed_work[OF_REACTION]
        load_moments = self._released_forces(free_body)[:, OF_LOADS]
        return self._solve(load_terms[:, None], load_moments[:, None])[:, 0]

    def _solve(self, load_terms: Array, load_moments: Array) -> Array:
        """H, V and M, from what the loads add to the derivatives of the work and to the moments at the hinges.

        All three arrays have a column for each loading.
        """
        conditions = self._released_forces(self._free_body)[:, OF_REACTION]
        return solve_least_work(self._flexibility_matrix, conditions, load_terms, load_moments, self.member.axis.length)

    def under_unit_loads(self) -> Array:
        """H, V and M at the left springing, with a column for a unit load down at each of `edges`.

        On all that lies to its right, a unit load at x acts like a reaction with V = −1 and M = x.
        """
        x = self.member.axis.point(self.edges)[:, 0]

        # The columns V and M of the flexibility matrix, summed over the rows right of each load.
        stations = self._internal_stations()
        right_to_left = np.argsort(stations, kind="stable")[::-1]
        unit_forces = self._forces.T[OF_REACTION].take(right_to_left, axis=1)
        weighted_forces = self._flexibilities[right_to_left] * unit_forces
        rows_right_of_load = np.searchsorted(-stations[right_to_left], -self.edges)

        def sums_right_of_load(column: int) -> Array:
            running_sums = np.zeros((3, len(stations) + 1))
            np.cumsum(weighted_forces * unit_forces[column], axis=1, out=running_sums[:, 1:])
            return running_sums.take(rows_right_of_load, axis=1)

        load_terms = sums_right_of_load(OF_M) * x - sums_right_of_load(OF_V)

        hinges = self._released_forces(self._free_body)
        is_right_of_load = np.append(self._hinge_stations, self._ends_held_by("roller"))[:, None] > self.edges
        load_moments = is_right_of_load * (hinges[:, [OF_M]] * x - hinges[:, [OF_V]])
        return self._solve(load_terms, load_moments)

    @property
    def elastic_centre(self) -> Array:
        """The point through which a force moves the cantilever's free end without turning it."""
        flexibility = self._flexibility_matrix
        static_moments = np.array([flexibility[OF_V, OF_M], -flexibility[OF_H, OF_M]])  # ∫x·ds/J and ∫y·ds/J
        return static_moments / flexibility[OF_M, OF_M]

    def equations(self) -> Equations:
        """The member's equations, unsolved, for a structure of which it is only a part."""
        work_derivatives = ((self._forces.T * self._flexibilities) @ self._forces)[OF_REACTION]
        work_derivatives[:, OF_LOADS] += self._imposed_work(self._forces)[OF_REACTION]

        axis = self.member.axis
        ends = np.array([LEFT_OF_ALL_LOADS, RIGHT_OF_ALL_LOADS])
        horizontal = self._free_body.force(ends, np.array([RIGHT, RIGHT]))
        vertical = self._free_body.force(ends, np.array([UP, UP]))
        moments = self._free_body.moment(ends, np.array([axis.start, axis.end]))
        end_forces = np.stack([horizontal, vertical, moments], axis=1)
        return Equations(work_derivatives, self._released_forces(self._free_body), end_forces)

    def moment(self, station: float) -> float:
        """The sagging moment at a station."""
        stations = np.array([station])
        (coefficients,) = self._free_body.moment(stations, self.member.axis.point(stations))
        return float(evaluated(coefficients, self.reaction))

    def deflection(self, station: float) -> float:
        """Downward, by the virtual work of a unit load at the station (the unit load method)."""
        stations = np.array([station])
        unit_load = FreeBody(Loading.weights(stations, self.member.axis.point(stations), np.ones(1)))
        coefficients = self._internal_forces(unit_load)
        virtual_reaction = self._left_reaction(unit_load, coefficients, imposed_work=np.zeros(4))
        virtual_forces = evaluated(coefficients, virtual_reaction)
        actual_forces = evaluated(self._forces, self.reaction)

        elastic_work = (virtual_forces * self._flexibilities) @ actual_forces
        imposed_work = evaluated(self._imposed_work(coefficients), virtual_reaction)
        _, rise_of_right_support = self.member.support_movement(self.case)
        return float((elastic_work + imposed_work) / (self.member.modulus or 1.0) - rise_of_right_support)


def _forces_in_links(free_body: FreeBody, links: list[Link], springing: Array, station: float) -> list[Array]:
    """For each link from a springing to the ground: its moments at two Gauss points, and its horizontal force."""
    rows = []
    top = springing
    for link in links:
        gauss_points = top + np.outer((1 + GAUSS_POINTS) / 2, link.run)
        rows.append(free_body.moment(np.full(2, station), gauss_points))
        rows.append(free_body.force(np.full(1, station), np.array([RIGHT])))
        top = top + link.run
    return rows
