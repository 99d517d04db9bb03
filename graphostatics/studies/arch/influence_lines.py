"""The influence lines."""

import numpy as np

from graphostatics.crosschecks.member.unit_loads import UnitLoads
from graphostatics.drawing.plate import Plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.results.arch.cases import ArchInfluence, InfluenceAreas
from graphostatics.structures.loads.cases import require_within
from graphostatics.studies.arch.base import ArchBase, Topic
from graphostatics.studies.crosscheck import lines_difference
from graphostatics.studies.study import Plates


def influence_areas(study: ArchBase) -> ArchInfluence:
    bridge = study.structure
    rows = []
    for section in study.influence.sections(bridge.section_stations):
        line = section.moment()
        is_at_hinge = np.abs(line.y).max() < 1e-9 * bridge.span
        rows.append(
            InfluenceAreas(
                x=float(section.point[0]),
                M_area_positive=line.area(1),
                M_area_negative=line.area(-1),
                load_divides=[] if is_at_hinge else line.divides,
            )
        )
    return ArchInfluence(sections=rows)


class InfluenceLines(Topic):
    def plates(self) -> Plates:
        return {"influence-lines": self._plate}

    def _station(self, x: float | None) -> float:
        bridge = self.bridge
        require_within(x, bridge.span, "section", "the section")
        if x is not None:
            return float(bridge.axis.station(x))
        stations = bridge.section_stations if len(bridge.section_stations) else bridge.drawn_stations
        return float(stations[np.argmin(np.round(np.abs(bridge.axis.point(stations)[:, 0] / bridge.span - 0.24), 6))])

    def _difference(self, station: float) -> float:
        (section,) = self.study.influence.sections(array([station]))
        joint = self.bridge.ring.joints(array([station]))
        other = UnitLoads(self.bridge, station, self.bridge.bearers)
        forces = [(self.study.influence.H, other.H), (section.N, other.force()), (section.Q, other.force(across=True))]
        offsets = (0.0, float(joint.upper_kern[0]), float(joint.lower_kern[0]))
        moments = [(section.moment(offset), other.moment(offset)) for offset in offsets]
        differences = [lines_difference(line, *analysed) for line, analysed in forces]
        differences += [lines_difference(line, *analysed, 0.01 * self.bridge.span) for line, analysed in moments]
        return max(differences)

    def differences(self) -> dict[str, float]:
        return {"influence-lines": self._difference(self._station(self.bridge.drawing.section))}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.influence_lines import arch_influence_plate

        station = self._station(options.drawing.section)
        numbers = options.say("the ordinates and areas of b to g")
        agreement = self.study.agreement(options, "influence-lines", numbers, self._difference(station))
        return arch_influence_plate(options, self.study.influence, station, self.study.moving_load, [agreement])
