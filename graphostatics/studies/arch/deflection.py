"""The topic of the deflections."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.drawing.plate import Plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.peaks import first_greatest
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.study import Plates

MOST_TABLED = 10  # cases on the plate
NEGLIGIBLE_DEFLECTION = 1e-9  # of the span


class Deflections(Topic):
    """The plate `deflection`."""

    def plates(self) -> Plates:
        return {"deflection": self._plate}

    def differences(self) -> dict[str, float]:
        return {"deflection": self._difference}

    @cached_property
    def _difference(self) -> float:
        return float(max(self._case_difference(name) for name in self.bridge.case_names))

    def _case_difference(self, name: str) -> float:
        """Compares a case's greatest deflection with that by least work."""
        bridge = self.bridge
        deflections = self.study.deflections[name].down(bridge.fine_stations)
        sizes = np.abs(deflections)
        peak = first_greatest(sizes)
        station = bridge.fine_stations[peak]
        if bridge.is_staged:
            from graphostatics.crosschecks.stages import deflection_in_stages

            analysed = deflection_in_stages(bridge, bridge.cases[name], station)
        else:
            analysed = LeastWork(bridge, bridge.cases[name], station).deflection(station)
        return abs(deflections[peak] - analysed) / max(abs(analysed), NEGLIGIBLE_DEFLECTION * bridge.span)

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.deflection import deflection_plate

        bridge = self.bridge
        deflections = self.study.deflections
        asked_for = options.drawing.cases or list(deflections)
        names = [bridge.case(name, "drawing.cases").name for name in asked_for]
        # The construction is drawn for the first case, so those that move the arch come first.
        names.sort(key=lambda name: not deflections[name].movement.any())
        tabled = {name: deflections[name] for name in names[:MOST_TABLED]}

        numbers = options.say("the greatest deflection of each case")
        remarks = [
            *options.undrawn_cases_remark(names[MOST_TABLED:]),
            self.study.agreement_remark(options, "deflection", numbers, self._difference),
        ]
        weights = self.study.weights
        line = self.study.thrust_lines[names[0]]
        plate = deflection_plate(options, bridge, weights, tabled, line, remarks)
        if not bridge.is_staged:
            return plate
        from graphostatics.figures.stages.deflection import with_stages
        from graphostatics.methods.stages.lines import stage_lines

        return with_stages(options, plate, stage_lines(weights, line.case))
