"""A beam's constructions against the displacement method."""

from collections.abc import Sequence

import numpy as np

from graphostatics.crosschecks.beam import BeamElements, Reactions
from graphostatics.geometry.plane import Array
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, BeamInfluence, BeamState
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.progress import tracked
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.studies.beam.companions import shear_side
from graphostatics.studies.crosscheck import influence_line_difference, relative_difference, stepped_extreme

MOST_SECTIONS = 200  # that are compared, of the division points and of the reported sections
NO_REACTION = 0.01  # of all the loads


class BeamCrosscheck:
    """Each method gives the greatest relative difference between the two routes.

    Values that are all next to nothing would differ by their rounding noise alone. So each difference is taken as a
    share of no less than a `floor`.
    """

    def __init__(self, beam: BeamBridge) -> None:
        self.beam = beam
        self._elements = BeamElements(beam)
        self._shortest_span = min(beam.beam.spans)

    def forces(self, states: Sequence[BeamState]) -> float:
        """In the reactions and fixing moments, and in M and Q at the sections and on both sides of the jumps."""
        beam = self.beam
        x = np.concatenate(
            [beam.division_points[:MOST_SECTIONS], beam.sections[:MOST_SECTIONS], beam.both_sides_of_jumps]
        )
        least_inertia = beam.inertia(self._elements.x).min()
        differences = []
        solutions = self._elements.solve([state.case for state in states])
        for state, (reactions, _) in zip(tracked(states, "Checking the cases"), solutions, strict=True):
            moments, shears = self._elements.section_forces(state.case, reactions, x)
            # A settlement may cause no force. The floor then comes from the force that would bend the beam as far.
            settlement = np.abs(beam.settlements(state.case)).max()
            bending_force = settlement * (beam.beam.modulus or 0.0) * least_inertia / beam.length**3
            reaction_floor = max(self._typical_force(state, reactions), 1e-3 * bending_force)
            moment_floor = 0.01 * reaction_floor * self._shortest_span
            shear_floor = 0.1 * reaction_floor
            differences += [
                relative_difference(state.reactions, reactions.forces, reaction_floor),
                relative_difference(state.fixing_moments, reactions.fixing_moments, moment_floor),
                relative_difference(state.moment(x), moments, moment_floor),
                relative_difference(state.shear(x, JUST_RIGHT), shears, shear_floor),
            ]
        return max(differences)

    def _typical_force(self, state: BeamState, reactions: Reactions) -> float:
        """The greatest reaction; or a share of the loads, which may balance each other and leave none."""
        of_loads = NO_REACTION * state.loads.size(lever=self.beam.length)
        return max(float(np.abs(reactions.forces).max()), of_loads)

    def deflections(self, states: Sequence[BeamState]) -> float:
        """In the deflections of the elements' nodes, times the modulus."""
        x = self._elements.x
        modulus = self.beam.beam.modulus or 1.0
        greatest_inertia = self.beam.inertia(x).max()
        differences = []
        solutions = self._elements.solve([state.case for state in states])
        for state, (reactions, analysed) in zip(states, solutions, strict=True):
            is_on_mesh = np.isin(x, state.mesh.x)  # the funicular is exact there
            constructed = state.deflection(x[is_on_mesh]) * modulus
            floor = 1e-6 * self._typical_force(state, reactions) * self._shortest_span**3 / greatest_inertia
            differences.append(relative_difference(constructed, analysed[is_on_mesh], floor))
        return max(differences)

    def influence_lines(self, influence: BeamInfluence, section: float) -> float:
        """In the lines of M and Q at the section, of the first two reactions, and of the first fixing moment."""
        analysed = self._elements.influence(section)
        moment_floor = 0.01 * self._shortest_span
        shear_floor = 0.01
        differences = [
            influence_line_difference(influence.moment(section), analysed.x, analysed.moments, moment_floor),
            influence_line_difference(influence.shear(section), analysed.x, analysed.shears, shear_floor),
        ]
        for support, ordinates in zip(self.beam.bearing, analysed.reactions, strict=False):
            differences.append(influence_line_difference(influence.reaction(support), analysed.x, ordinates))
        for support, ordinates in zip(np.flatnonzero(self.beam.is_fixed), analysed.fixing_moments, strict=False):
            line = influence.fixing_moment(int(support))
            differences.append(influence_line_difference(line, analysed.x, ordinates, moment_floor))
        return max(differences)

    def traffic(self, moving_load: MovingLoad, x: Array, moments: Array, shears: Array) -> float:
        """In each extreme of M and Q, where it governs. Both have the greatest and the least (columns) at each x.

        The shears are those just left of it.
        """
        differences = []
        for effect, extremes in (("M", moments), ("Q", shears)):
            floor = 0.01 * float(np.abs(extremes).max())
            greatest, least = extremes.T
            for sign, values in ((1, greatest), (-1, least)):
                governing = int(np.argmax(sign * values))
                section = float(x[governing])
                is_taken_right = effect == "Q" and shear_side(self.beam, section, JUST_LEFT, sign) == JUST_RIGHT
                analysed = self._elements.influence(section, is_taken_right)
                ordinates = analysed.moments if effect == "M" else analysed.shears
                stepped = stepped_extreme(analysed.x, ordinates, moving_load, sign)
                differences.append(relative_difference(values[governing], stepped, floor))
        return max(differences)
