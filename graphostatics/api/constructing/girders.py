"""The constructions of a beam and of a suspension bridge."""

from collections.abc import Sequence
from typing import TypeVar

from graphostatics.api.constructing.base import Constructions, moved_funicular, named_case
from graphostatics.api.constructions.influence_line import InfluenceLine
from graphostatics.api.constructions.thrust_line import ThrustLine
from graphostatics.figures.suspension import cable_funicular, deflected_cable, tower_height
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.methods.suspension.deflection_theory import cable_state
from graphostatics.studies.beam.study import BeamStudy
from graphostatics.studies.suspension import SuspensionStudy

G = TypeVar("G", bound=BeamStudy | SuspensionStudy)
SUPPORT_SIZE = 0.012  # of the length


class GirderConstructions(Constructions[G]):
    def outlines(self) -> Sequence[Array]:
        girder = self.study.structure
        triangle = SUPPORT_SIZE * girder.length * array([(0, 0), (-1, -2), (1, -2), (0, 0)])
        return [xy(array(girder.ends), 0.0), *(triangle + xy(x, 0.0) for x in girder.supports)]

    def influence_line(self, effect: str, x: float | None, span: int | None) -> InfluenceLine:
        self.require_no_span(span)
        section = self.checked_section(effect, x, *self.study.structure.ends)
        return self.public_line(effect, x, self.study.influence_line(effect, section), self.backdrop)


class BeamConstructions(GirderConstructions[BeamStudy]):
    noun = "a beam"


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
