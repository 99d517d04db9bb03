"""What the constructions of arches and frames share."""

from collections.abc import Mapping

from graphostatics.api.constructing.base import moved_funicular
from graphostatics.api.constructions.construction import Backdrop
from graphostatics.api.constructions.elastic_weights import ElasticWeights
from graphostatics.api.constructions.frozen import ReadOnly, frozen_array
from graphostatics.api.constructions.thrust_line import Hinge
from graphostatics.errors import GeometryError
from graphostatics.geometry.plane import Array, Line, array
from graphostatics.methods.member import elastic_weights as method
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.member.weight_polygons import WeightFunicular
from graphostatics.structures.member.member import Member


def require_thrust(line: ThrustLine) -> None:
    if not line.has_thrust:
        cause = f'under "{line.case.name}" no force passes through the structure, so it has no thrust line'
        raise GeometryError(cause, f'Add a case that has one, as in "dead + {line.case.name}".')


def built_hinges(member: Member, shift: Array) -> tuple[Hinge, ...]:
    ends = [end for end, support in zip((0.0, 1.0), member.end_supports, strict=True) if support != "fixed"]
    stations = sorted([*ends, *member.breaks])
    return tuple(Hinge(point=point + shift, face="axis") for point in member.axis.point(array(stations)))


def public_weights(
    weights: method.ElasticWeights, drawn: Mapping[str, WeightFunicular], origin: Array, backdrop: Backdrop
) -> ElasticWeights:
    along_x = (origin.item(0), 0.0)  # their heights are ordinates, which no origin moves
    return ElasticWeights(
        centre=weights.centre + origin if weights.member.clamped else None,
        axis=Line(frozen_array(weights.axis.point + origin), frozen_array(weights.axis.direction)),
        funiculars=ReadOnly({name: moved_funicular(each.funicular, origin, along_x) for name, each in drawn.items()}),
        unit_lengths=ReadOnly({name: each.unit_length for name, each in drawn.items()}),
        _backdrop=backdrop,
    )
