"""The thrust lines of a dome, in a lune of one radian. x is the distance from its axis."""

from collections.abc import Sequence

import numpy as np

from graphostatics.api.constructing.base import Constructions
from graphostatics.api.constructions.thrust_line import Hinge, LimitLines, ThrustLine
from graphostatics.errors import GeometryError, InputError
from graphostatics.figures.dome.section import outline_of
from graphostatics.geometry.plane import Array, xy
from graphostatics.methods.dome.lune import drawn_joints, funicular_with_hoops
from graphostatics.methods.dome.thread import LuneLine
from graphostatics.structures.loads.load import DEAD
from graphostatics.studies.dome.study import DomeStudy


class DomeConstructions(Constructions[DomeStudy]):
    noun = "a dome"

    def outlines(self) -> Sequence[Array]:
        outline = outline_of(self.study.structure.dome)
        return [np.vstack([outline, outline[0]])]

    def thrust_line(self, case: str, span: int | None) -> ThrustLine:
        self.require_no_span(span)
        self.require_case(case, [DEAD])
        membrane = self.study.membrane
        hoops_pull = membrane.hoop_forces.min() < -membrane.noise
        if not (hoops_pull and self.study.structure.is_masonry):
            return self._line(membrane.stations, membrane.points, xy(membrane.thrusts, -membrane.weights))
        cracked = self.limit_lines().least
        if cracked is None:
            cause = "this dome cracks where its hoops would pull, and then no thrust line fits in it"
            raise GeometryError(cause, "Model.limit_lines has the line of the thinnest dome that stands.")
        return cracked

    def limit_lines(self) -> LimitLines:
        limits = self.study.lunes
        if limits is None:
            raise InputError("this shell takes tension, so it has no limit lines", "Add [limits] for one of masonry.")
        least, greatest, thinnest = map(self._limit_line, (limits.least, limits.greatest, limits.thinnest))
        return LimitLines(least=least, greatest=greatest, thinnest=thinnest, _backdrop=self.backdrop)

    def _limit_line(self, line: LuneLine | None) -> ThrustLine | None:
        if line is None:
            return None
        hinges = tuple(Hinge(point=line.points[hinge.joint], face=hinge.face) for hinge in line.hinges)
        return self._line(line.lune.stations, line.points, line.forces, hinges)

    def _line(self, stations: Array, points: Array, forces: Array, hinges: tuple[Hinge, ...] = ()) -> ThrustLine:
        joints = drawn_joints(stations)
        funicular = funicular_with_hoops(points[joints], forces[joints])
        return ThrustLine(case=DEAD, points=points.copy(), funicular=funicular, hinges=hinges, _backdrop=self.backdrop)
