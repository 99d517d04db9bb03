"""A beam's reactions, section forces and deflections by the displacement method, with cubic (Hermite) elements.

It uses no funicular and no elastic weight. Young's modulus is taken as 1, so displacements come out multiplied by it.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from graphostatics.crosschecks.band_matrix import BandMatrix
from graphostatics.geometry.plane import Array, Indices, array
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.beam.girder import VerticalLoads
from graphostatics.structures.loads.cases import Case

# An element's four degrees of freedom are the deflection and the rotation at its start, and the same at its end.
# Its stiffness matrix for EJ = l = 1:
UNIT_STIFFNESS = np.array(
    [
        [12, 6, -12, 6],
        [6, 4, -6, 2],
        [-12, -6, 12, -6],
        [6, 2, -6, 4],
    ]
)
# Its shape functions, as the factors of rising powers of x/l:
SHAPE_FUNCTIONS = np.array(
    [
        [1, 0, -3, 2],
        [0, 1, -2, 1],
        [0, 0, 3, -2],
        [0, 0, -1, 1],
    ]
)
POWERS = np.arange(4)
ROTATIONS = [1, 3]
LENGTH_POWERS = np.array([0, 1, 0, 1])  # the terms of a rotation are multiplied by the element's length

# Gauss's three points on half a piece, from its middle. They are exact for a linear load times a cubic.
GAUSS_POINTS = np.array([[-(0.6**0.5)], [0.0], [0.6**0.5]])
GAUSS_WEIGHTS = np.array([[5 / 9], [8 / 9], [5 / 9]])
LOAD_POSITIONS = 2000  # of the unit load, for an influence line
MOST_TERMS = 20_000  # sections times loads, that are summed at once
BAND = 5  # of the stiffness matrix: the diagonal and the terms beside it, of which a hinge makes the most
SHORTEST_ELEMENT = 1e-6  # of the beam's length
SIDE_OFFSET = 1e-9  # of the beam's length: how far beside a section its shear is taken


class UnitLoadEffects(Struct, frozen=True, eq=False):
    """The ordinates of influence lines, for a unit load at each x."""

    x: Array
    moments: Array  # at the section
    shears: Array  # just beside it
    reactions: Array  # a row for each of the first two supports that are not free
    fixing_moments: Array  # a row for the first fixed support, if there is one


class Reactions(NamedTuple):
    """Of each support."""

    forces: Array  # up
    fixing_moments: Array  # clockwise


class BeamElements:
    """Each node has a deflection and a rotation as its degrees of freedom. A hinge has a rotation for each side.

    Deflections count down, and rotations clockwise.
    """

    def __init__(self, beam: BeamBridge) -> None:
        self.beam = beam
        self.x = _nodes(beam)
        self._lengths = np.diff(self.x)
        self._length_factors = self._lengths[:, None] ** LENGTH_POWERS

        dofs_per_node = np.where(np.isin(self.x, beam.hinges), 3, 2)
        self._dof_count = int(dofs_per_node.sum())
        self._deflection_dofs: Indices = np.cumsum(dofs_per_node) - dofs_per_node
        left_rotations = self._deflection_dofs + 1
        right_rotations = self._deflection_dofs + dofs_per_node - 1
        self._element_dofs = np.column_stack(
            [self._deflection_dofs[:-1], right_rotations[:-1], self._deflection_dofs[1:], left_rotations[1:]]
        )
        self._support_dofs = self._deflection_dofs[np.searchsorted(self.x, beam.supports)]
        is_rigid = np.isinf(beam.stiffnesses)
        self._springs = np.where(is_rigid, 0.0, beam.stiffnesses)[:, None] / (beam.beam.modulus or 1.0)
        self._held_dofs = np.concatenate([self._support_dofs[is_rigid], self._support_dofs[beam.is_fixed] + 1])
        middles = (self.x[:-1] + self.x[1:]) / 2
        stiffnesses = (beam.inertia(middles) / self._lengths**3)[:, None, None]
        factors = self._length_factors
        self._element_matrices = stiffnesses * UNIT_STIFFNESS * factors[:, :, None] * factors[:, None, :]

    @cached_property
    def _equations(self) -> BandMatrix:
        """The stiffness matrix, with the row and the column of each held movement replaced by those of the identity."""
        is_free = ~np.isin(self._element_dofs, self._held_dofs)
        terms = self._element_matrices * is_free[:, :, None] * is_free[:, None, :]
        rows, columns = np.triu_indices(4)
        row_dofs = self._element_dofs[:, rows]
        band = np.zeros((self._dof_count, BAND))
        np.add.at(band, (row_dofs, self._element_dofs[:, columns] - row_dofs), terms[:, rows, columns])
        band[self._support_dofs, :1] += self._springs
        band[self._held_dofs, 0] = 1.0
        return BandMatrix(band)

    def _nodal_forces(self, displacements: Array) -> Array:
        """The stiffness matrix of the elements, without the springs, times each column of displacements.

        Only the rotations against an element's chord strain it. To leave the rest out spares a short one much rounding.
        """
        at_elements = displacements[self._element_dofs]
        chord_slopes = (at_elements[:, 2] - at_elements[:, 0]) / self._lengths[:, None]
        against_chords = at_elements[:, ROTATIONS] - chord_slopes[:, None]
        on_elements = self._element_matrices[:, :, ROTATIONS] @ against_chords
        forces = np.zeros(displacements.shape)
        for corner in range(4):
            forces[self._element_dofs[:, corner]] += on_elements[:, corner]
        return forces

    def _shapes_at(self, x: Array, of_couple: bool = False) -> tuple[Indices, Array]:
        """For a unit load at each x: the four degrees of freedom that take it, and its equivalent load on each."""
        element = np.clip(np.searchsorted(self.x, x) - 1, 0, len(self._lengths) - 1)
        share = (x - self.x[element]) / self._lengths[element]
        powers = np.vander(share, len(POWERS), increasing=True)
        if of_couple:  # it works on the slope
            powers = POWERS * np.roll(powers, 1, axis=1) / self._lengths[element, None]
        return self._element_dofs[element], self._length_factors[element] * (powers @ SHAPE_FUNCTIONS.T)

    def _on_nodes(self, x: Array, sizes: Array, of_couples: bool = False) -> Array:
        dofs, shares = self._shapes_at(x, of_couples)
        return array(np.bincount(dofs.ravel(), (shares * sizes[:, None]).ravel(), self._dof_count))

    def _nodal_loads(self, case: Case) -> Array:
        """Between any two nodes or edges of loads, three point loads stand exactly for the distributed ones."""
        loads = self.beam.vertical_loads(case)
        cuts = np.unique(np.concatenate([self.x, loads.starts, loads.ends]))

        def summed_on_pieces(values: Array) -> Array:
            beginning = np.bincount(np.searchsorted(cuts, loads.starts), values, len(cuts))
            ending = np.bincount(np.searchsorted(cuts, loads.ends), values, len(cuts))
            return np.cumsum(beginning - ending)[:-1]

        slopes = _slopes(loads)
        at_origin = loads.intensities - slopes * (loads.starts + loads.ends) / 2
        halves = np.diff(cuts) / 2
        x = cuts[:-1] + halves * (1 + GAUSS_POINTS)
        forces = (summed_on_pieces(at_origin) + summed_on_pieces(slopes) * x) * halves * GAUSS_WEIGHTS
        of_forces = self._on_nodes(np.append(loads.x, x), np.append(loads.forces, forces))
        return of_forces + self._on_nodes(loads.couple_x, loads.couples, of_couples=True)

    def _displacements(self, nodal_loads: Array, imposed: Array) -> Array:
        """A column for each column of the loads and of the movements that the supports are given.

        A spring is moved at its foot. The second round takes up what rounding has left unbalanced in the first.
        """
        displacements = np.zeros(nodal_loads.shape)
        displacements[self._held_dofs] = imposed[self._held_dofs]
        for _ in range(2):
            displacements += self._equations.solve(self._unbalanced(nodal_loads, imposed, displacements))
        return displacements

    def _unbalanced(self, nodal_loads: Array, imposed: Array, displacements: Array) -> Array:
        """The loads that neither the elements nor the supports take."""
        unbalanced = nodal_loads - self._nodal_forces(displacements)
        unbalanced[self._support_dofs] -= self._springs * (displacements - imposed)[self._support_dofs]
        unbalanced[self._held_dofs] = 0.0
        return unbalanced

    def solve(self, cases: Sequence[Case]) -> list[tuple[Reactions, Array]]:
        """For each case: the reactions, and the deflections of the nodes times the modulus."""
        nodal_loads = np.column_stack([self._nodal_loads(case) for case in cases])
        imposed = np.zeros(nodal_loads.shape)
        settlements = np.column_stack([self.beam.settlements(case) for case in cases])
        imposed[self._support_dofs] = settlements * (self.beam.beam.modulus or 0.0)
        displacements = self._displacements(nodal_loads, imposed)
        # What is still unbalanced at the free nodes is too little to move them, but is passed on to the supports.
        corrections = self._equations.solve(self._unbalanced(nodal_loads, imposed, displacements))
        on_supports = nodal_loads - self._nodal_forces(displacements) - self._nodal_forces(corrections)
        forces = on_supports[self._support_dofs]
        fixing_moments = -on_supports[self._support_dofs + 1] * self.beam.is_fixed[:, None]
        reactions = map(Reactions, forces.T, fixing_moments.T)
        return list(zip(reactions, displacements[self._deflection_dofs].T, strict=True))

    @cached_property
    def _moved_shapes(self) -> tuple[Array, Array]:
        """The displacements under a unit settlement of each support, and a unit anticlockwise turn of each fixed one.

        By Betti's theorem, the deflection at a place is that support's reaction to a unit load there.
        """
        count = len(self._support_dofs)
        moved_dofs = np.concatenate([self._support_dofs, self._support_dofs[self.beam.is_fixed] + 1])
        imposed = np.zeros((self._dof_count, len(moved_dofs)))
        columns = np.arange(len(moved_dofs))
        imposed[moved_dofs, columns] = np.where(columns < count, 1.0, -1.0)
        shapes = self._displacements(np.zeros(imposed.shape), imposed)
        return shapes[:, :count], shapes[:, count:]

    def section_forces(self, case: Case, reactions: Reactions, sections: Array) -> tuple[Array, Array]:
        """M just left of each section, but just right of the beam's left end, and Q just right: from the left part."""
        beam = self.beam
        left_end, _ = beam.ends
        loads = beam.vertical_loads(case)
        force_x = np.concatenate([beam.supports, loads.x])
        forces_up = np.concatenate([reactions.forces, -loads.forces])
        couple_x = np.concatenate([beam.supports, loads.couple_x])
        couples = np.concatenate([reactions.fixing_moments, loads.couples])
        at_starts = loads.intensities - loads.increases / 2
        slopes = _slopes(loads)
        moments = []
        shears = []
        block_count = 1 + len(sections) * (len(force_x) + len(couple_x) + len(slopes)) // MOST_TERMS
        for block in np.array_split(sections, block_count):
            x = block[:, None]
            arms = np.maximum(x - force_x, 0)
            is_left = force_x <= x + SIDE_OFFSET * beam.length
            of_couples = ((couple_x < x) | (couple_x <= left_end)) @ couples
            # The part of a distributed load that lies left of the section is a rectangle and a triangle.
            lengths = np.clip(x, loads.starts, loads.ends) - loads.starts
            rectangles = at_starts * lengths
            triangles = slopes * lengths**2 / 2
            from_starts = x - loads.starts
            of_distributed = rectangles * (from_starts - lengths / 2) + triangles * (from_starts - 2 * lengths / 3)
            moments.append(arms @ forces_up + of_couples - of_distributed.sum(axis=1))
            shears.append(is_left @ forces_up - (rectangles + triangles).sum(axis=1))
        return np.concatenate(moments), np.concatenate(shears)

    def influence(self, section: float, just_right: bool = False) -> UnitLoadEffects:
        """The shear is that just left of the section, unless `just_right`."""
        beam = self.beam
        left_end, right_end = beam.ends
        offset = -SIDE_OFFSET * beam.length
        if just_right or section <= left_end:  # nothing lies left of that end
            offset = -offset
        cut = section + offset
        around_cut = np.clip([section, section + 2 * offset], left_end, right_end)
        x = beam.divided(LOAD_POSITIONS, beam.breaks, around_cut, least_per_span=LOAD_POSITIONS // 4)

        dofs, shares = self._shapes_at(x)

        def line_of(displacements: Array) -> Array:
            return array(np.einsum("ij,ij->i", displacements[dofs], shares))

        settled, turned = self._moved_shapes
        fixed_x = beam.supports[beam.is_fixed]
        of_forces = settled @ np.maximum(section - beam.supports, 0)
        of_fixings = turned @ ((fixed_x < section) | (fixed_x <= left_end))
        return UnitLoadEffects(
            x,
            moments=line_of(of_forces + of_fixings) - np.maximum(section - x, 0),
            shears=line_of(settled @ (beam.supports < cut)) - (x < cut),
            reactions=array([line_of(settled[:, support]) for support in beam.bearing[:2]]),
            fixing_moments=array([line_of(shape) for shape in turned.T[:1]]),
        )


def _slopes(loads: VerticalLoads) -> Array:
    """By how much each distributed load grows per length."""
    lengths = loads.ends - loads.starts
    return loads.increases / np.where(lengths > 0, lengths, np.inf)


def _nodes(beam: BeamBridge) -> Array:
    """The x of the beam's breaks, and of the middle of each long piece between them."""
    x = beam.divided(1, beam.breaks)
    is_needed = np.isin(x, [*beam.supports, *beam.hinges])
    is_clear_of_last = np.diff(x, prepend=-np.inf) > SHORTEST_ELEMENT * beam.length
    x = x[is_needed | is_clear_of_last]
    middles = (x[:-1] + x[1:]) / 2
    is_long = np.diff(x) > 0.1 * min(beam.beam.spans)
    return np.sort(np.concatenate([x, middles[is_long]]))
