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
        lines = {str(each.key): each.line_of_resistance for each in self.study.body.cases}
        self.require_case(case, list(lines))
        return ThrustLine(
            case=case,
            points=lines[case].centres_of_pressure + self.origin,
            funicular=moved_funicular(lines[case].funicular, self.origin),
            _backdrop=self.backdrop,
        )
