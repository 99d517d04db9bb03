"""The topic of the thrust lines, and of the elastic weights that lead to them."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.member.unit_loads import AnalysedInfluenceLines
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, Indices
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.member.weight_polygons import drawn_points, weight_funicular
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.member import drawn_difference
from graphostatics.studies.study import Plates

MOST_DRAWN = 4  # thrust lines, unless the user names more
MOST_DRAWN_APART = 6
RANKING_PIECES = 64
MOST_TOGETHER = 2  # more lines than this cannot be told apart on one arch
SMALL_ORDINATE = 0.1  # of the span: a difference in the line of the springing's moment is measured against no less


class ThrustLines(Topic):
    """The plate `thrust-line`; `cases` if there are many; and `elastic-weights` for an indeterminate arch."""

    def plates(self) -> Plates:
        plates: Plates = {"thrust-line": self._thrust_line_plate}
        if self._has_many_cases:
            plates["cases"] = self._cases_plate
        if not self.bridge.is_determinate:
            plates["elastic-weights"] = self._elastic_weights_plate
        return plates

    def differences(self) -> dict[str, float]:
        lines = [self.study.thrust_lines[name] for name in self.bridge.case_names]
        if not lines:
            lines = [self._unit_load_line(name="")]
        differences = {"thrust-line": self.study.lines_difference(lines, self.bridge.section_stations)}
        if not self.bridge.is_determinate:
            differences["elastic-weights"] = self._weights_difference
        return differences

    def drawn_cases(self, options: PlateOptions) -> list[Case]:
        """The cases that the user names, or else the default ones."""
        if options.drawing.cases:
            return [self.bridge.case(name, "drawing.cases") for name in options.drawing.cases]
        return self.study.default_drawn_cases

    def _unit_load_line(self, name: str) -> ThrustLine:
        """The thrust line of a load of 1 per length over the whole span."""
        unit_load = Load(start=0.0, end=self.bridge.span, down=1.0)
        return self.study.thrust_line_under(Case(name, [(unit_load, 1.0)]))

    @property
    def _has_many_cases(self) -> bool:
        return len(self.bridge.drawing.cases or self.study.default_drawn_cases) > MOST_TOGETHER

    def _thrust_line_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.thrust.thrust_line import thrust_line_plate

        lines, remarks = self._drawn_lines(options, MOST_DRAWN)
        drawn_apart = self._has_many_cases and len(lines) > MOST_TOGETHER
        if drawn_apart:
            remarks.insert(0, options.say("The plate of the load cases shows these apart, with their loads."))
        weights = self.study.weights
        if not self.bridge.is_staged:
            return thrust_line_plate(options, self.bridge, weights, lines, remarks, drawn_apart)
        from graphostatics.figures.stages.thrust_line import staged_thrust_line_plate

        return staged_thrust_line_plate(options, self.bridge, weights, lines, remarks, drawn_apart)

    def _cases_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.thrust.cases import cases_plate

        lines, remarks = self._drawn_lines(options, MOST_DRAWN_APART)
        captions = [self._case_in_words(options, line.case.name) for line in lines]
        return cases_plate(options, self.bridge, lines, captions, remarks)

    def _case_in_words(self, options: PlateOptions, name: str) -> str:
        """A combination with its factors."""
        if name in self.bridge.combinations:
            return self.study.describe_loads(options.say, Arrangement(name, self.bridge.factors(name)))
        return options.say.case(name)

    def _drawn_lines(self, options: PlateOptions, most: int) -> tuple[list[ThrustLine], list[str]]:
        """Those that the user names, or else at most so many of the worst; and the remarks on them."""
        say = options.say
        cases = self.drawn_cases(options)
        lines = [line for line in map(self.study.thrust_line_under, cases) if line.has_thrust]
        if len(lines) > MOST_DRAWN and not options.drawing.cases:
            lines = [lines[0], *self._worst_first(lines[1:])][:most]

        left_out = []
        for case in cases:
            if not any(line.case is case for line in lines):
                left_out.append(case.name)
        remarks = options.undrawn_cases_remark(left_out)
        if not lines:
            lines = [self._unit_load_line(say("unit load over the span"))]
            remarks.append(say("No case gives a thrust line, so a unit load is drawn."))

        numbers = say("the reactions, and $N$ and $M$ at the joints")
        difference = self.study.lines_difference(lines, self.bridge.drawn_stations)
        remarks.append(self.study.agreement_remark(options, "thrust-line", numbers, difference))
        return lines, remarks

    def _worst_first(self, lines: list[ThrustLine]) -> list[ThrustLine]:
        """By turns, the one that strays furthest in the ring's depth, and the one with the greatest moment."""
        stations = self.bridge.axis.divided(RANKING_PIECES, self.bridge.breaks)
        depths = self.bridge.ring.thickness(stations)
        strays = []
        moments = []
        for line in lines:
            forces = line.joints(stations)
            compressions = np.maximum(forces.N, 1e-9 * np.abs(forces.N).max(initial=1e-300))
            strays.append(np.abs(forces.M / (compressions * depths)).max())
            moments.append(np.abs(forces.M).max())
        in_turn = np.column_stack([_greatest_first(strays), _greatest_first(moments)]).ravel().tolist()
        return [lines[index] for index in dict.fromkeys(in_turn)]

    def _elastic_weights_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.elastic_weights import elastic_weights_plate

        numbers = options.say("$ζ$/$mm$₂ and the lines of the reactions")
        if self.bridge.arch.supports == "fixed":
            numbers = formula("S, ") + numbers  # the elastic centre
        agreement = self.study.agreement_remark(options, "elastic-weights", numbers, self._weights_difference)
        return elastic_weights_plate(options, self.bridge, self.study.weights, [agreement])

    @cached_property
    def _weights_difference(self) -> float:
        """Compares the drawn line of H, and the influence lines of the left reactions, with those by least work."""
        weights = self.study.weights
        points = drawn_points(weights, self.bridge.drawn_stations)
        analysed = AnalysedInfluenceLines(self.bridge)
        pole_distance = 1.0  # any will do, since H is read as a ratio
        thrust_funicular = weight_funicular(weights, "H", points, pole_distance)
        lines = self.study.influence.reactions

        def difference(ordinates: Array, analysed_ordinates: Array, least: float = 0.0) -> float:
            return relative_difference(ordinates, np.interp(lines.x, analysed.x, analysed_ordinates), least)

        analysed_thrust, analysed_vertical, analysed_moment = analysed.reactions
        return max(
            drawn_difference(weights, thrust_funicular, analysed),
            difference(lines.H, analysed_thrust),
            difference(lines.V, analysed_vertical),
            difference(lines.moment, analysed_moment, least=SMALL_ORDINATE * self.bridge.span),
        )


def _greatest_first(sizes: list[float]) -> Indices:
    """Rounded, so that noise does not decide between equals."""
    shares = np.round(np.array(sizes) / (max(sizes) or 1.0), 6)
    return np.argsort(-shares, kind="stable")
