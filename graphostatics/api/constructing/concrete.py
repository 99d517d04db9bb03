"""The funicular of a reinforced section's areas. x counts from its middle, and y up from its upper face."""

from collections.abc import Sequence

import numpy as np

from graphostatics.api.constructing.base import Constructions, moved_funicular
from graphostatics.api.constructions.thrust_line import ThrustLine
from graphostatics.errors import GeometryError
from graphostatics.figures.concrete.neutral_axis import drawn_pole_distance
from graphostatics.figures.concrete.section import outline_of
from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.load import DEAD
from graphostatics.studies.concrete.study import ConcreteStudy


class ConcreteConstructions(Constructions[ConcreteStudy]):
    noun = "a cross-section"

    def outlines(self) -> Sequence[Array]:
        outline = outline_of(self.study.concrete.section_at(0.0), whole=True)
        return [np.vstack([outline, outline[0]])]

    def thrust_line(self, case: str, span: int | None) -> ThrustLine:
        """Under the greatest moment. Its outer sides meet on the neutral axis."""
        self.require_no_span(span)
        self.require_case(case, [DEAD])
        demands = self.study.concrete.worst_moments
        if not demands:
            raise GeometryError("the stretched face has no steel, so there is no neutral axis", "Give it some.")
        effective = max(demands, key=lambda demand: abs(demand.value)).bending.cracked
        funicular = effective.funicular(drawn_pole_distance(effective))
        Z = funicular.resultant_point()
        return ThrustLine(
            case=case,
            points=np.vstack([Z, funicular.corners, Z]),
            funicular=moved_funicular(funicular, self.origin),
            Z=Z,
            _backdrop=self.backdrop,
        )
