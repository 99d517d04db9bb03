"""The thrust lines, and the elastic weights that lead to them."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.member.unit_loads import UnitLoads
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.member import weight_polygons
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.loads.cases import Case, Load
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.member import drawn_difference
from graphostatics.studies.study import Plates

MOST_DRAWN = 4


class Thrust(Topic):
    def plates(self) -> Plates:
        plates: Plates = {"thrust-line": self._thrust_line}
        if not self.bridge.is_determinate:
            plates["elastic-weights"] = self._elastic_weights
        return plates

    def drawn_cases(self, options: PlateOptions) -> list[Case]:
        chosen = [self.bridge.case(name, "drawing.cases") for name in options.drawing.cases or ()]
        return chosen or self.study.standing_cases

    def _thrust_line(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.thrust_line import thrust_line_plate

        cases = self.drawn_cases(options)
        most = len(options.drawing.cases or ()) or MOST_DRAWN
        lines = [line for line in map(self.study.line, cases[:most]) if line.has_thrust]
        remarks = options.left_out([case.name for case in cases if all(case is not line.case for line in lines)])
        if not lines:
            name = options.say("unit load over the span")
            lines = [self._unit_line(name)]
            remarks.append(options.say("No case gives a thrust line, so a unit load is drawn."))
        numbers = options.say("the reactions, and $N$ and $M$ at the joints")
        difference = self.study.lines_difference(lines, self.bridge.drawn_stations)
        remarks.append(self.study.agreement(options, "thrust-line", numbers, difference))
        return thrust_line_plate(options, self.bridge, self.study.weights, lines, remarks)

    def _elastic_weights(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.elastic_weights import elastic_weights_plate

        say = options.say
        numbers = formula("S, ") * (self.bridge.arch.supports == "fixed")
        numbers += say("$ζ$/$mm$₂ and the lines of the reactions")
        agreement = self.study.agreement(options, "elastic-weights", numbers, self._weights_difference)
        return elastic_weights_plate(options, self.bridge, self.study.weights, [agreement])

    @cached_property
    def _weights_difference(self) -> float:
        weights = self.study.weights
        points = weight_polygons.drawn_points(weights, self.bridge.drawn_stations)
        other = UnitLoads(self.bridge)
        differences = [drawn_difference(weights, weight_polygons.weight_funicular(weights, "H", points, 1.0), other)]
        lines = self.study.influence.reactions
        floors = 0.0, 0.0, 0.1 * self.bridge.span
        for found, analysed, least in zip((lines.H, lines.V, lines.moment), other.reactions, floors, strict=True):
            differences.append(relative_difference(found, np.interp(lines.x, other.x, analysed), least))
        return max(differences)

    def differences(self) -> dict[str, float]:
        lines = [self.study.lines[name] for name in self.bridge.case_names] or [self._unit_line("")]
        found = {"thrust-line": self.study.lines_difference(lines, self.bridge.section_stations)}
        return found if self.bridge.is_determinate else found | {"elastic-weights": self._weights_difference}

    def _unit_line(self, name: str) -> ThrustLine:
        return self.study.line(Case(name, [(Load(start=0.0, end=self.bridge.span, down=1.0), 1.0)]))
