"""The constructions of a frame."""

import math
from collections.abc import Sequence
from numbers import Real

from graphostatics.api.constructing.base import Constructions, moved_funicular, named_case, points_of_sides
from graphostatics.api.constructing.member import built_hinges, public_weights, require_thrust
from graphostatics.api.constructions.elastic_weights import ElasticWeights
from graphostatics.api.constructions.influence_line import InfluenceLine
from graphostatics.api.constructions.thrust_line import ThrustLine
from graphostatics.errors import InputError
from graphostatics.figures.frame.influence_lines import drawn_frame_funicular, drawn_stations
from graphostatics.figures.frame.redundants import drawn_funiculars
from graphostatics.geometry.plane import Array
from graphostatics.studies.frame import FrameStudy


class FrameConstructions(Constructions[FrameStudy]):
    noun = "a frame"

    def outlines(self) -> Sequence[Array]:
        return [self.study.structure.outline.corners]

    def thrust_line(self, case: str, span: int | None) -> ThrustLine:
        self.require_no_span(span)
        frame = self.study.structure
        line = self.study.thrust_line_under(named_case(frame, case))
        require_thrust(line)
        drawn = line.funicular(frame.loading(line.case, drawn_stations(frame)))
        return ThrustLine(
            case=line.case.name,
            points=points_of_sides(line.funicular(line.fine_loading), frame.axis.start, frame.axis.end) + self.origin,
            funicular=moved_funicular(drawn, self.origin),
            hinges=built_hinges(frame, self.origin),
            _backdrop=self.backdrop,
        )

    def influence_line(self, effect: str, x: float | None, span: int | None) -> InfluenceLine:
        self.require_no_span(span)
        self.study.require_influence_line(effect)
        start, end = self.study.structure.ends
        if effect not in ("V", "M_foot"):
            # The x of a foot will do for H, even where that lies beyond the beam.
            reach = (min(start, 0.0), max(end, self.study.structure.span)) if effect == "H" else (start, end)
            section = self.checked_section(effect, x, *reach)
        elif isinstance(x, Real) and math.isfinite(x):
            section = float(x) - self.origin.item(0)
        else:
            raise InputError(f"the line of {effect} needs the x of its foot", "Give it as one number.")
        return self.public_line(effect, x, self.study.influence_line(effect, section), self.backdrop)

    def elastic_weights(self) -> ElasticWeights:
        frame = self.study.structure
        weights = self.study.weights
        if frame.is_determinate:
            cause = "on a hinge and a roller, statics alone gives the reactions, so there are no elastic weights"
            raise InputError(cause, "It has: Model.thrust_line, Model.influence_line.")
        if frame.is_plain_portal:
            drawn = {name: drawn_frame_funicular(frame, weights, name) for name in weights.redundants}
        else:
            drawn = drawn_funiculars(self.study.influence)
        return public_weights(weights, drawn, self.origin, self.backdrop)
