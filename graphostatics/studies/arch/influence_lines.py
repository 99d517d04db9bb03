"""The topic of the influence lines, and their areas for the results."""

import numpy as np

from graphostatics.crosschecks.member.unit_loads import AnalysedInfluenceLines
from graphostatics.drawing.plate import Plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.results.arch.cases import ArchInfluence, InfluenceAreas
from graphostatics.structures.loads.cases import require_within
from graphostatics.studies.arch.base import ArchBase
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.crosscheck import influence_line_difference
from graphostatics.studies.study import Plates

# Shares of the span.
DEFAULT_SECTION = 0.24  # just short of the quarter point, so that of two sections about it the left one is drawn
NEGLIGIBLE_ORDINATE = 1e-9  # of a moment's line
SMALL_ORDINATE = 0.01  # of a moment's line: a difference is measured against no less


def influence_areas(study: ArchBase) -> ArchInfluence:
    """The areas and the load divides of the influence line of M at each of the file's sections."""
    bridge = study.structure
    rows = []
    for section in study.influence.sections(bridge.section_stations):
        x, _ = section.point
        line = section.moment()
        is_at_hinge = np.abs(line.y).max() < NEGLIGIBLE_ORDINATE * bridge.span
        rows.append(
            InfluenceAreas(
                x=float(x),
                M_area_positive=line.area(1),
                M_area_negative=line.area(-1),
                load_divides=[] if is_at_hinge else line.load_divides,
            )
        )
    return ArchInfluence(sections=rows)


class InfluenceLines(Topic):
    """The plate `influence-lines`, which shows those of one section."""

    def plates(self) -> Plates:
        return {"influence-lines": self._plate}

    def differences(self) -> dict[str, float]:
        station = self._drawn_station(self.bridge.drawing.section)
        return {"influence-lines": self._difference(station)}

    def _drawn_station(self, x: float | None) -> float:
        """The station at this x; without one, that of the section nearest to the left quarter point."""
        bridge = self.bridge
        require_within(x, bridge.span, "section", "the section", datum=bridge.datum)
        if x is not None:
            return float(bridge.axis.station(x))
        stations = bridge.section_stations if len(bridge.section_stations) else bridge.drawn_stations
        section_x, _ = bridge.axis.point(stations).T
        distances = np.abs(section_x / bridge.span - DEFAULT_SECTION)
        nearest = np.argmin(distances.round(6))  # rounded, so that noise does not break a tie
        return float(stations[nearest])

    def _difference(self, station: float) -> float:
        """Compares the lines of H, N, Q, M and the two kern moments with those by least work."""
        influence = self.study.influence
        (section,) = influence.sections(array([station]))
        joint = self.bridge.ring.joints(array([station]))
        analysed = AnalysedInfluenceLines(self.bridge, station, self.bridge.panel_points)

        differences = [
            influence_line_difference(influence.H, *analysed.H),
            influence_line_difference(section.N, *analysed.force()),
            influence_line_difference(section.Q, *analysed.force(across=True)),
        ]
        small_ordinate = SMALL_ORDINATE * self.bridge.span
        for offset in (0.0, float(joint.upper_kern[0]), float(joint.lower_kern[0])):
            x, ordinates = analysed.moment(offset)
            differences.append(influence_line_difference(section.moment(offset), x, ordinates, small_ordinate))
        return max(differences)

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.influence_lines import arch_influence_plate

        station = self._drawn_station(options.drawing.section)
        numbers = options.say("the ordinates and areas of b to g")
        agreement = self.study.agreement_remark(options, "influence-lines", numbers, self._difference(station))
        return arch_influence_plate(options, self.study.influence, station, self.study.moving_load, [agreement])
