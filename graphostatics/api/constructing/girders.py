"""The constructions of a beam and of a suspension bridge."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from graphostatics.api.constructing.base import Constructions, moved_funicular, named_case
from graphostatics.api.constructions.influence_line import InfluenceLine
from graphostatics.api.constructions.thrust_line import ThrustLine
from graphostatics.figures.suspension import cable_funicular, deflected_cable, tower_height
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.methods.suspension.deflection_theory import cable_state
from graphostatics.structures.beam.beam import Spring
from graphostatics.studies.beam.study import BeamStudy
from graphostatics.studies.suspension import SuspensionStudy

G = TypeVar("G", bound=BeamStudy | SuspensionStudy)
SUPPORT_SIZE = 0.012  # of the length

# The symbols, in that size.
TRIANGLE = array([(0, 0), (-1, -2), (1, -2), (0, 0)])
WALL = array([(-0.3, 2), (0.3, 2), (0.3, -2), (-0.3, -2), (-0.3, 2)])
SPRING = array([(0, 0), (0, -0.4), (0.7, -0.7), (-0.7, -1.2), (0.7, -1.7), (0, -2), (0, -2.4), (-1, -2.4), (1, -2.4)])
HINGE_ANGLES = np.linspace(0, 2 * np.pi, 17)
HINGE = 0.5 * xy(np.cos(HINGE_ANGLES), np.sin(HINGE_ANGLES))


class GirderConstructions(Constructions[G]):
    def outlines(self) -> Sequence[Array]:
        girder = self.study.structure
        triangle = SUPPORT_SIZE * girder.length * TRIANGLE
        return [xy(array(girder.ends), 0.0), *(triangle + xy(x, 0.0) for x in girder.supports)]

    def influence_line(self, effect: str, x: float | None, span: int | None) -> InfluenceLine:
        self.require_no_span(span)
        section = self.checked_section(effect, x, *self.study.structure.ends)
        return self.public_line(effect, x, self.study.influence_line(effect, section), self.backdrop)


class BeamConstructions(GirderConstructions[BeamStudy]):
    noun = "a beam"

    def outlines(self) -> Sequence[Array]:
        beam = self.study.structure
        symbols = [(x, HINGE) for x in beam.hinges]
        for index in beam.bearing:
            rigid = WALL if beam.is_fixed[index] else TRIANGLE
            symbols.append((beam.supports[index], SPRING if isinstance(beam.kinds[index], Spring) else rigid))
        size = SUPPORT_SIZE * beam.length
        return [xy(array(beam.ends), 0.0), *(xy(x, 0.0) + size * symbol for x, symbol in symbols)]


class SuspensionConstructions(GirderConstructions[SuspensionStudy]):
    noun = "a suspension bridge"

    def outlines(self) -> Sequence[Array]:
        bridge = self.study.structure
        towers = [xy(x, array([0.0, tower_height(bridge)])) for x in (0.0, bridge.suspension.span)]
        return [*super().outlines(), *towers]

    def thrust_line(self, case: str, span: int | None) -> ThrustLine:
        self.require_no_span(span)
        bridge = self.study.structure
        state = cable_state(bridge, named_case(bridge, case))
        return ThrustLine(
            case=state.case.name,
            points=deflected_cable(state, state.x),
            funicular=moved_funicular(cable_funicular(state), self.origin),
            _backdrop=self.backdrop,
        )
