"""The study of a portal frame."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.member.unit_loads import UnitLoads
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.frame.influence_lines import frame_influence_plate
from graphostatics.figures.frame.moments import moments_plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.member.weight_polygons import weight_funicular_on_frame
from graphostatics.results.frame import FrameCase, FrameResults
from graphostatics.results.member import SectionForces
from graphostatics.results.record import rows_of
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.loads.cases import Case, Load
from graphostatics.studies.member import MemberStudy, drawn_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Omission, not_offered

MOST_DRAWN = 6


class FrameStudy(MemberStudy[PortalFrame]):
    description = PortalFrame
    record = FrameResults

    def caption(self, say: Translator) -> str:
        if self.structure.clamped:
            return say("Portal frame with fixed feet")
        return say("Portal frame with hinged feet")

    def results(self, say: Translator) -> FrameResults:
        cases = {}
        for name, line in self.lines.items():
            sections = rows_of(SectionForces, **self.section_columns(name))
            cases[name] = FrameCase(reactions=line.reactions(), sections=sections)
        return FrameResults(cases=cases, elastic_centre=self.elastic_centre())

    def plates(self) -> Plates:
        plates: Plates = {"influence-lines": self._influence_lines}
        if self.lines:
            plates["moments"] = self._moments
        return plates

    def omissions(self, say: Translator) -> list[Omission]:
        return [not_offered(say, say("the strength and the stability of the frame"))]

    @cached_property
    def _example(self) -> ThrustLine:
        """Under one force on the left post."""
        given = next((load for load in self.structure.loads if load.y and load.right), None)
        height, force = (given.y, abs(given.vector[0])) if given else (0.5 * self.structure.frame.height, 1.0)
        return self.line(Case("", [(Load(post="left", y=height, right=force), 1.0)]))

    @cached_property
    def _stations(self) -> Array:
        """Along beam and posts, clear of the corners."""
        return np.concatenate([self.structure.section_stations, np.linspace(0, 1, 16)[1:-1] + 1e-7])

    @cached_property
    def _weights_difference(self) -> float:
        frame = self.structure
        thrust = weight_funicular_on_frame(self.weights, frame.axis.divided(16), 1.0)
        unit_load = self.line(Case("", [(Load(x=0.3 * frame.span, down=1.0), 1.0)]))
        drawn = drawn_difference(self.weights, thrust, UnitLoads(frame))
        return max(drawn, self.lines_difference([unit_load, self._example], self._stations))

    def differences(self) -> dict[str, float]:
        found = {"influence-lines": self._weights_difference}
        if self.lines:
            found["moments"] = self.lines_difference(
                map(self.lines.__getitem__, self.structure.case_names), self._stations
            )
        return found

    def _influence_lines(self, options: PlateOptions) -> Plate:
        numbers = options.say("$ζ$/$mm$₂ and the forces of the example")
        agreement = self.agreement(options, "influence-lines", numbers, self._weights_difference)
        return frame_influence_plate(options, self.structure, self.weights, self._example, [agreement])

    def _moments(self, options: PlateOptions) -> Plate:
        names, remarks = options.chosen_cases(self.structure, MOST_DRAWN)
        lines = [self.lines[name] for name in names]
        numbers = options.say("the reactions and the moments")
        remarks.append(self.agreement(options, "moments", numbers, self.lines_difference(lines, self._stations)))
        return moments_plate(options, self.structure, lines, remarks)
