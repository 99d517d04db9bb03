"""The Cremona diagram of a truss."""

from collections.abc import Sequence

from graphostatics.api.constructing.base import Constructions, named_case
from graphostatics.api.constructions.cremona import CremonaDiagram
from graphostatics.api.constructions.frozen import ReadOnly
from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.truss.cremona import cremona
from graphostatics.methods.truss.joint_by_joint import forces_under
from graphostatics.studies.truss import TrussStudy


class TrussConstructions(Constructions[TrussStudy]):
    noun = "a truss"

    def outlines(self) -> Sequence[Array]:
        truss = self.study.structure.truss
        return list(truss.points[truss.bar_ends])

    def cremona(self, case: str) -> CremonaDiagram:
        bridge = self.study.structure
        truss = bridge.truss
        (forces,) = forces_under(bridge, [named_case(bridge, case)])
        diagram = cremona(truss, forces)
        names = [diagram.space_name(space) for space in range(len(diagram.points))]
        spaces = {}
        for index, bar in enumerate(truss.bars):
            left, right = diagram.spaces_beside(index)
            spaces[bar] = (names[left], names[right])

        clockwise = diagram.forces_clockwise(len(truss.bars))
        points = truss.points[[force.joint for force in clockwise]]
        return CremonaDiagram(
            case=forces.case.name,
            points=ReadOnly(dict(zip(names, diagram.points, strict=True))),
            spaces=ReadOnly(spaces),
            tensions=ReadOnly(dict(zip(truss.bars, forces.tensions.tolist(), strict=True))),
            polygon=ForcePolygon.of(points, array([force.vector for force in clockwise])),
            _diagram=diagram,
            _backdrop=self.backdrop,
        )
