"""A beam's constructions against the displacement method."""

from collections.abc import Sequence

import numpy as np

from graphostatics.crosschecks.beam import Elements
from graphostatics.geometry.plane import Array
from graphostatics.methods.arch.envelope import Envelope
from graphostatics.methods.beam.beam import BeamInfluence, BeamState
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.studies.crosscheck import extreme_difference, lines_difference, relative_difference


class BeamCrosscheck:
    def __init__(self, beam: BeamBridge) -> None:
        self.beam = beam
        self._elements = Elements(beam)

    def forces(self, states: Sequence[BeamState]) -> float:
        """The reactions, and M and Q at the sections."""
        beam = self.beam
        x = np.concatenate([beam.drawn[:200], beam.sections[:200]])
        differences = []
        for state in states:
            reactions, moved = self._elements.solved(state.case)
            moments, shears = self._elements.forces(state.case, reactions, x)
            # A settlement may cause no force. Then there is only noise, beside a force that would bend the beam so.
            bending = np.abs(moved).max() * beam.inertia(self._elements.x).min() / beam.length**3
            force = max(float(np.abs(reactions).max()), 1e-3 * bending)
            differences += [
                relative_difference(state.reactions, reactions, force),
                relative_difference(state.moment(x), moments, 0.01 * force * min(beam.beam.spans)),
                relative_difference(state.shear(x, 1), shears, 0.1 * force),
            ]
        return max(differences)

    def deflections(self, states: Sequence[BeamState]) -> float:
        x = self._elements.x
        modulus = self.beam.beam.modulus or 1.0
        differences = []
        for state in states:
            reactions, moved = self._elements.solved(state.case)
            shared = np.isin(x, state.mesh.x)  # the funicular is exact at the points of its mesh
            noise = 1e-6 * np.abs(reactions).max() * min(self.beam.beam.spans) ** 3 / self.beam.inertia(x).max()
            differences.append(relative_difference(state.deflection(x[shared]) * modulus, moved[shared], noise))
        return max(differences)

    def lines(self, influence: BeamInfluence, at: float) -> float:
        x, moments, shears, reactions = self._elements.influence(at)
        return max(
            lines_difference(influence.moment(at), x, moments, 0.01 * min(self.beam.beam.spans)),
            lines_difference(influence.shear(at), x, shears, 0.01),
            *(lines_difference(influence.reaction(index), x, reactions[index]) for index in (0, 1)),
        )

    def traffic(self, x: Array, moments: Envelope, shears: Array) -> float:
        """Where each extreme governs. `shears` holds the greatest and the least just left of each x."""
        differences = []
        for effect, values in ((1, moments.values), (2, shears)):
            for column, sign in enumerate((1, -1)):
                index = int(np.argmax(sign * values[:, column]))
                lines = self._elements.influence(float(x[index]))
                least = 0.01 * float(np.abs(values).max())
                differences.append(
                    extreme_difference(values[index, column], lines[0], lines[effect], moments.moving_load, sign, least)
                )
        return max(differences)
