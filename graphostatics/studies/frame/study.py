"""The study of a portal frame."""

from functools import cached_property
from itertools import product

import numpy as np

from graphostatics.crosschecks.member.unit_loads import AnalysedInfluenceLines
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.frame.influence_lines import frame_influence_plate
from graphostatics.figures.frame.moments import moments_plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array
from graphostatics.methods.frame.influence import FRAME_EFFECTS, frame_influence_line
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.member.weight_polygons import weight_funicular_on_frame
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.progress import tracked
from graphostatics.results.frame import FrameCase, FrameResults
from graphostatics.results.member import SectionForces
from graphostatics.results.peaks import FramePeak
from graphostatics.results.record import rows_of
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.studies.member import MemberStudy, drawn_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Omission, cannot_be_checked

MOST_DRAWN_CASES = 6


class FrameStudy(MemberStudy[PortalFrame]):
    """Ties the elastic weights of a portal frame to its results, its plates and their cross-checks."""

    structure_class = PortalFrame
    results_class = FrameResults
    influence_effects = FRAME_EFFECTS

    def caption(self, say: Translator) -> str:
        if self.structure.clamped:
            return say("Portal frame with fixed feet")
        return say("Portal frame with hinged feet")

    def results(self, say: Translator) -> FrameResults:
        cases = {}
        for name, line in tracked(self.thrust_lines.items(), "Solving the cases"):
            sections = rows_of(SectionForces, **self.section_columns(name))
            peaks = self.peaks(name, FramePeak, coordinates="xy")
            cases[name] = FrameCase(reactions=line.reactions(), sections=sections, peaks=peaks)
        return FrameResults(cases=cases, elastic_centre=self.elastic_centre())

    def load_edges(self, case: Case) -> Array:
        edges = []
        for post, edge in product((None, "left", "right"), ("start", "end")):
            distances, _ = case.forces(edge, post)
            edges.append(self.structure.station(distances, post))
        return np.concatenate(edges)

    def influence_line(self, effect: str, section: float) -> InfluenceLine:
        return frame_influence_line(self.structure, self.weights, effect, section)

    def unchecked_overview(self, options: PlateOptions) -> Figure:
        """Under the loads that bend it most."""
        from graphostatics.studies.findings.unchecked.member import of_frame
        from graphostatics.studies.workings.unchecked import frame_overview

        loads = of_frame(options.say, self).worst_loads
        return frame_overview(options, self, loads) if loads else super().unchecked_overview(options)

    def plates(self) -> Plates:
        plates: Plates = {"influence-lines": self._influence_plate}
        if self.thrust_lines:
            plates["moments"] = self._moments_plate
        return plates

    def omissions(self, say: Translator) -> list[Omission]:
        return [cannot_be_checked(say, say("the strength and the stability of the frame"))]

    @cached_property
    def _example(self) -> ThrustLine:
        """The frame under one horizontal force on its left post, as the plate `influence-lines` shows it.

        That force has the height and the size of the first such load in the file. Without one, it is a unit force
        at half the height.
        """
        height = 0.5 * self.structure.frame.height
        force = 1.0
        for load in self.structure.loads:
            if load.y and load.right:
                height = load.y
                force = abs(load.vector[0])
                break
        return self._line_under(Load(post="left", y=height, right=force))

    def _line_under(self, load: Load) -> ThrustLine:
        return self.thrust_line_under(Case("", [(load, 1.0)]))

    @cached_property
    def _compared_stations(self) -> Array:
        """Where the two routes are compared: at the reported sections, and evenly along beam and posts."""
        evenly = np.linspace(0, 1, 16)[1:-1] + 1e-7  # shifted, so that none falls on a corner
        return np.concatenate([self.structure.section_stations, evenly])

    @cached_property
    def _influence_difference(self) -> float:
        """In the drawn line of H, and in the forces under one load on the beam and one on the post."""
        frame = self.structure
        thrust = weight_funicular_on_frame(self.weights, frame.axis.divided(16), pole_distance=1.0)
        load_on_beam = self._line_under(Load(x=0.3 * frame.span, down=1.0))
        in_drawn_line = drawn_difference(self.weights, thrust, AnalysedInfluenceLines(frame))
        in_forces = self.lines_difference([load_on_beam, self._example], self._compared_stations)
        return max(in_drawn_line, in_forces)

    def differences(self) -> dict[str, float]:
        by_plate = {"influence-lines": self._influence_difference}
        if self.thrust_lines:
            lines = [self.thrust_lines[name] for name in self.structure.case_names]
            by_plate["moments"] = self.lines_difference(lines, self._compared_stations)
        return by_plate

    def _influence_plate(self, options: PlateOptions) -> Plate:
        numbers = options.say("$ζ$/$mm$₂ and the forces of the example")
        agreement = self.agreement_remark(options, "influence-lines", numbers, self._influence_difference)
        return frame_influence_plate(options, self.structure, self.weights, self._example, [agreement])

    def _moments_plate(self, options: PlateOptions) -> Plate:
        names, remarks = options.chosen_cases(self.structure, MOST_DRAWN_CASES)
        lines = [self.thrust_lines[name] for name in names]
        numbers = options.say("the reactions and the moments")
        difference = self.lines_difference(lines, self._compared_stations)
        remarks.append(self.agreement_remark(options, "moments", numbers, difference))
        return moments_plate(options, self.structure, lines, remarks)
