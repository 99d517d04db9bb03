"""A beam's reactions, section forces and deflections by the displacement method, with cubic (Hermite) elements.

It uses no funicular and no elastic weight. Young's modulus is taken as 1, so displacements come out multiplied by it.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Indices
from graphostatics.structures.beam.beam import BeamBridge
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
LENGTH_POWERS = np.array([0, 1, 0, 1])  # the terms of a rotation are multiplied by the element's length

LOAD_POSITIONS = 2000  # of the unit load, for an influence line
LOADS_AT_ONCE = 500  # keeps the memory small
SHORTEST_ELEMENT = 1e-6  # of the beam's length
SIDE_OFFSET = 1e-9  # of the beam's length: how far beside a section its shear is taken


class UnitLoadEffects(Struct, frozen=True, eq=False):
    """The ordinates of influence lines, for a unit load at each x."""

    x: Array
    moments: Array  # at the section
    shears: Array  # just left of it
    reactions: Array  # a row for each support


class BeamElements:
    """Each node has a deflection and a rotation as its degrees of freedom. A hinge has a rotation for each side."""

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
        self._stiffness = self._assemble_stiffness()

    def _assemble_stiffness(self) -> Array:
        middles = (self.x[:-1] + self.x[1:]) / 2
        stiffnesses = self.beam.inertia(middles) / self._lengths**3
        matrix = np.zeros((self._dof_count, self._dof_count))
        for dofs, factors, stiffness in zip(self._element_dofs, self._length_factors, stiffnesses, strict=True):
            matrix[np.ix_(dofs, dofs)] += stiffness * UNIT_STIFFNESS * np.outer(factors, factors)
        return matrix

    def _unit_nodal_loads(self, load_x: Array) -> Array:
        """The equivalent nodal loads, with a column for a unit load at each x."""
        element = np.clip(np.searchsorted(self.x, load_x) - 1, 0, len(self._lengths) - 1)
        share = (load_x - self.x[element]) / self._lengths[element]
        shape_values = share[:, None] ** POWERS @ SHAPE_FUNCTIONS.T
        columns = np.arange(len(load_x))[:, None]
        nodal_loads = np.zeros((self._dof_count, len(load_x)))
        nodal_loads[self._element_dofs[element], columns] = self._length_factors[element] * shape_values
        return nodal_loads

    def _nodal_loads(self, case: Case) -> Array:
        loads = self.beam.vertical_loads(case)
        nodal_loads = np.zeros(self._dof_count)
        for first in range(0, len(loads.x), LOADS_AT_ONCE):
            batch = slice(first, first + LOADS_AT_ONCE)
            nodal_loads += self._unit_nodal_loads(loads.x[batch]) @ loads.forces[batch]
        for element, length in enumerate(self._lengths):
            # Each distributed load times each power of x/l, integrated over the part of the element that it covers.
            lower = ((loads.starts - self.x[element]) / length).clip(0, 1)[:, None]
            upper = ((loads.ends - self.x[element]) / length).clip(0, 1)[:, None]
            exponents = POWERS + 1
            integrals = length * loads.intensities @ (upper**exponents - lower**exponents) / exponents
            nodal_loads[self._element_dofs[element]] += self._length_factors[element] * (SHAPE_FUNCTIONS @ integrals)
        return nodal_loads

    def _solve(self, nodal_loads: Array, settlements: Array) -> tuple[Array, Array]:
        """The reactions, and the deflections of the nodes."""
        displacements = np.zeros(nodal_loads.shape)
        displacements[self._support_dofs] = settlements
        free = np.setdiff1d(np.arange(self._dof_count), self._support_dofs)
        unbalanced = nodal_loads - self._stiffness @ displacements
        displacements[free] = np.linalg.solve(self._stiffness[np.ix_(free, free)], unbalanced[free])
        reactions = (nodal_loads - self._stiffness @ displacements)[self._support_dofs]
        return reactions, displacements[self._deflection_dofs]

    def solve(self, case: Case) -> tuple[Array, Array]:
        """The reactions, and the deflections of the nodes times the modulus."""
        settlements = self.beam.settlements(case) * (self.beam.beam.modulus or 0.0)
        return self._solve(self._nodal_loads(case), settlements)

    def section_forces(self, case: Case, reactions: Array, sections: Array) -> tuple[Array, Array]:
        """M at each section and Q just right of it, from the forces on its left."""
        loads = self.beam.vertical_loads(case)
        force_x = np.concatenate([self.beam.supports, loads.x])
        forces_up = np.concatenate([reactions, -loads.forces])
        moments = []
        shears = []
        for section in sections.tolist():
            arms = np.maximum(section - force_x, 0)
            is_left = force_x <= section + SIDE_OFFSET * self.beam.length
            from_starts = np.maximum(section - loads.starts, 0)
            from_ends = np.maximum(section - loads.ends, 0)
            distributed_moment = loads.intensities @ (from_starts**2 - from_ends**2) / 2
            distributed_force = loads.intensities @ (from_starts - from_ends)
            moments.append(forces_up @ arms - distributed_moment)
            shears.append(forces_up @ is_left - distributed_force)
        return np.array(moments), np.array(shears)

    def influence(self, section: float) -> UnitLoadEffects:
        beam = self.beam
        left_end, right_end = beam.ends
        offset = -SIDE_OFFSET * beam.length
        if section <= left_end:  # nothing lies left of it, so the shear is taken on its right
            offset = -offset
        cut = section + offset
        around_cut = np.clip([section, section + 2 * offset], left_end, right_end)
        x = beam.divided(LOAD_POSITIONS, beam.breaks, around_cut, least_per_span=LOAD_POSITIONS // 4)

        no_settlements = np.zeros((len(beam.supports), 1))
        reactions, _ = self._solve(self._unit_nodal_loads(x), no_settlements)
        moments = np.maximum(section - beam.supports, 0) @ reactions - np.maximum(section - x, 0)
        shears = (beam.supports < cut) @ reactions - (x < cut)
        return UnitLoadEffects(x, moments, shears, reactions)


def _nodes(beam: BeamBridge) -> Array:
    """The x of the beam's breaks, and of the middle of each long piece between them."""
    x = beam.divided(1, beam.breaks)
    is_needed = np.isin(x, [*beam.supports, *beam.hinges])
    is_clear_of_last = np.diff(x, prepend=-np.inf) > SHORTEST_ELEMENT * beam.length
    x = x[is_needed | is_clear_of_last]
    middles = (x[:-1] + x[1:]) / 2
    is_long = np.diff(x) > 0.1 * min(beam.beam.spans)
    return np.sort(np.concatenate([x, middles[is_long]]))
