"""A beam by the displacement method, with cubic elements. There is no funicular and no elastic weight."""

import numpy as np

from graphostatics.geometry.plane import Array
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.cases import Case

UNIT = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
SHAPES = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]])  # by rising powers
POWERS = np.arange(4)
PLACES = 2000  # of the unit load


class Elements:
    """Each node can sink and turn. A hinge has a turn of its own for each side."""

    def __init__(self, beam: BeamBridge) -> None:
        x = beam.divided(1, beam.breaks)
        x = x[np.isin(x, [*beam.supports, *beam.hinges]) | (np.diff(x, prepend=-np.inf) > 1e-6 * beam.length)]
        x = np.sort(np.concatenate([x, (x[:-1] + x[1:])[np.diff(x) > 0.1 * min(beam.beam.spans)] / 2]))
        self.beam = beam
        self.x = x
        first = np.concatenate([[0], np.cumsum(2 + np.isin(x, beam.hinges))])
        self._sinking = first[:-1]
        self._ends = np.column_stack([first[:-2], first[1:-1] - 1, first[1:-1], first[1:-1] + 1])
        self._lengths = np.diff(x)
        self._scales = self._lengths[:, None] ** np.array([0, 1, 0, 1])
        self._stiffness = np.zeros((first[-1], first[-1]))
        stiffnesses = beam.inertia((x[:-1] + x[1:]) / 2) / self._lengths**3
        for ends, scale, stiffness in zip(self._ends, self._scales, stiffnesses, strict=True):
            self._stiffness[np.ix_(ends, ends)] += stiffness * UNIT * np.outer(scale, scale)
        self._held = self._sinking[np.searchsorted(x, beam.supports)]

    def _unit_forces(self, at: Array) -> Array:
        """On the nodes, with a column for a unit load at each x."""
        owner = np.clip(np.searchsorted(self.x, at) - 1, 0, len(self._lengths) - 1)
        shares = (at - self.x[owner]) / self._lengths[owner]
        forces = np.zeros((len(self._stiffness), len(at)))
        forces[self._ends[owner], np.arange(len(at))[:, None]] = self._scales[owner] * (
            shares[:, None] ** POWERS @ SHAPES.T
        )
        return forces

    def _solve(self, forces: Array, settlements: Array) -> tuple[Array, Array]:
        moved = np.zeros(forces.shape)
        moved[self._held] = settlements
        free = np.setdiff1d(np.arange(len(forces)), self._held)
        moved[free] = np.linalg.solve(self._stiffness[np.ix_(free, free)], (forces - self._stiffness @ moved)[free])
        return (forces - self._stiffness @ moved)[self._held], moved[self._sinking]

    def solved(self, case: Case) -> tuple[Array, Array]:
        """The reactions, and the deflections of the nodes times the modulus."""
        loads = self.beam.upright(case)
        forces = np.zeros(len(self._stiffness))
        for first in range(0, len(loads.x), 500):  # in parts, to keep the memory small
            forces += self._unit_forces(loads.x[first : first + 500]) @ loads.forces[first : first + 500]
        for start, length, ends, scale in zip(self.x[:-1], self._lengths, self._ends, self._scales, strict=True):
            a, b = ((np.array([loads.starts, loads.ends]) - start) / length).clip(0, 1)[..., None]
            spread = length * loads.intensities @ (b ** (POWERS + 1) - a ** (POWERS + 1)) / (POWERS + 1)
            forces[ends] += scale * (SHAPES @ spread)
        return self._solve(forces, self.beam.settlements(case) * (self.beam.beam.modulus or 0.0))

    def forces(self, case: Case, reactions: Array, x: Array) -> tuple[Array, Array]:
        """M at each x, and Q just right of it."""
        loads = self.beam.upright(case)
        places = np.concatenate([self.beam.supports, loads.x])
        lifts = np.concatenate([reactions, -loads.forces])
        moments, shears = [], []
        for at in x.tolist():
            from_start = np.maximum(at - loads.starts, 0)
            from_end = np.maximum(at - loads.ends, 0)
            moments.append(lifts @ np.maximum(at - places, 0) - loads.intensities @ (from_start**2 - from_end**2) / 2)
            shears.append(
                lifts @ (places <= at + 1e-9 * self.beam.length) - loads.intensities @ (from_start - from_end)
            )
        return np.array(moments), np.array(shears)

    def influence(self, at: float) -> tuple[Array, Array, Array, Array]:
        """Many x, and for a unit load at each: M at a section, Q just left of it, and the reactions."""
        beam = self.beam
        beside = 1e-9 * beam.length
        side = 1 if at <= beam.ends[0] else -1  # nothing lies left of the left end
        cut = at + side * beside
        x = beam.divided(PLACES, beam.breaks, np.clip([at, at + 2 * side * beside], *beam.ends), least=PLACES // 4)
        reactions = self._solve(self._unit_forces(x), np.zeros((len(self._held), 1)))[0]
        moments = np.maximum(at - beam.supports, 0) @ reactions - np.maximum(at - x, 0)
        shears = (beam.supports < cut) @ reactions - (x < cut)
        return x, moments, shears, reactions
