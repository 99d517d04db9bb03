"""The funicular of a bare system of forces."""

from collections.abc import Sequence

import numpy as np

from graphostatics.api.constructing.base import Constructions, moved_funicular, points_of_sides
from graphostatics.api.constructions.thrust_line import ThrustLine
from graphostatics.figures.forces import funicular_ends
from graphostatics.geometry.plane import Array
from graphostatics.structures.loads.load import DEAD
from graphostatics.studies.forces import ForcesStudy


class ForcesConstructions(Constructions[ForcesStudy]):
    noun = "a system of forces"

    def outlines(self) -> Sequence[Array]:
        """The lines of action."""
        funicular = self.study.funicular
        return list(np.stack([funicular.polygon.points, funicular.corners], axis=1))

    def thrust_line(self, case: str, span: int | None) -> ThrustLine:
        self.require_no_span(span)
        self.require_case(case, [DEAD])
        funicular = self.study.funicular
        start, end = funicular_ends(funicular, self.study.structure.forces.through or ())
        has_resultant = bool(funicular.polygon.resultant().magnitude)
        sides_meet = has_resultant and not funicular.side(0).is_parallel(funicular.side(-1))
        return ThrustLine(
            case=case,
            points=points_of_sides(funicular, start, end),
            funicular=moved_funicular(funicular, self.origin),
            Z=funicular.resultant_point() if sides_meet else None,
            _backdrop=self.backdrop,
        )
