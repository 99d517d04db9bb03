"""The constructions of a portal frame."""

from collections.abc import Sequence

from graphostatics.api.constructing.base import Constructions, moved_funicular, named_case, points_of_sides
from graphostatics.api.constructing.member import built_hinges, public_weights, require_thrust
from graphostatics.api.constructions.elastic_weights import ElasticWeights
from graphostatics.api.constructions.influence_line import InfluenceLine
from graphostatics.api.constructions.thrust_line import ThrustLine
from graphostatics.figures.frame.influence_lines import division_stations, drawn_frame_funicular
from graphostatics.geometry.plane import Array
from graphostatics.studies.frame import FrameStudy


class FrameConstructions(Constructions[FrameStudy]):
    noun = "a frame"

    def outlines(self) -> Sequence[Array]:
        return [self.study.structure.outline]

    def thrust_line(self, case: str, span: int | None) -> ThrustLine:
        self.require_no_span(span)
        frame = self.study.structure
        line = self.study.thrust_line_under(named_case(frame, case))
        require_thrust(line)
        drawn = line.funicular(frame.loading(line.case, division_stations(frame)))
        return ThrustLine(
            case=line.case.name,
            points=points_of_sides(line.funicular(line.fine_loading), frame.axis.start, frame.axis.end),
            funicular=moved_funicular(drawn, self.origin),
            hinges=built_hinges(frame, self.origin),
            _backdrop=self.backdrop,
        )

    def influence_line(self, effect: str, x: float | None, span: int | None) -> InfluenceLine:
        self.require_no_span(span)
        section = self.checked_section(effect, x, 0.0, self.study.structure.span)
        return self.public_line(effect, x, self.study.influence_line(effect, section), self.backdrop)

    def elastic_weights(self) -> ElasticWeights:
        weights = self.study.weights
        drawn = {name: drawn_frame_funicular(self.study.structure, weights, name) for name in weights.redundants}
        return public_weights(weights, drawn, self.origin, self.backdrop)
