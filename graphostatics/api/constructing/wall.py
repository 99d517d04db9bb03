"""The line of resistance of a wall."""

from collections.abc import Sequence

import numpy as np

from graphostatics.api.constructing.base import Constructions, moved_funicular
from graphostatics.api.constructions.thrust_line import ThrustLine
from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array
from graphostatics.studies.substructure.wall import WallStudy


class WallConstructions(Constructions[WallStudy]):
    noun = "a wall"

    def outlines(self) -> Sequence[Array]:
        body = self.study.structure.body
        assert body is not None
        return [np.vstack([body.outline, body.outline[0]])]

    def thrust_line(self, case: str, span: int | None) -> ThrustLine:
        self.require_no_span(span)
        if self.study.body is None:
            raise InputError(
                "the file gives only the wall's back", "Add top_width, base_width and unit_weight.", "wall"
            )
        cases = {str(each.key): each for each in self.study.body.cases}
        self.require_case(case, list(cases))
        analysis, top_forces, factors = cases[case].loads
        return ThrustLine(
            case=case,
            points=analysis.centres_of_pressure(factors, top_forces) + self.origin,
            funicular=moved_funicular(cases[case].line_of_resistance.funicular, self.origin),
            _backdrop=self.backdrop,
        )
