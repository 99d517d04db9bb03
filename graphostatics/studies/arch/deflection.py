"""The deflections."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.drawing.plate import Plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.study import Plates

MOST_TABLED = 10


class Deflections(Topic):
    @cached_property
    def _difference(self) -> float:
        """At the point that moves most in each case."""
        stations, differences = self.bridge.fine_stations, []
        for name in self.bridge.case_names:
            down = self.study.deflections[name].down(stations)
            worst = int(np.argmax(np.abs(down) >= np.abs(down).max() * (1 - 1e-6)))
            checked = LeastWork(self.bridge, self.bridge.cases[name], stations[worst]).deflection(stations[worst])
            differences.append(abs(down[worst] - checked) / max(abs(checked), 1e-9 * self.bridge.span))
        return float(max(differences))

    def differences(self) -> dict[str, float]:
        return {"deflection": self._difference}

    def plates(self) -> Plates:
        return {"deflection": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.deflection import deflection_plate
        from graphostatics.figures.arch.elevation import smooth_stations
        from graphostatics.figures.parts.diagrams import denoised

        bridge, found = self.bridge, self.study.deflections
        names = [bridge.case(name, "drawing.cases").name for name in options.drawing.cases or found]
        names.sort(key=lambda name: not found[name].movement.any())
        forces = self.study.lines[names[0]].joints(smooth_stations(bridge))
        moments = denoised(forces.M, float(np.abs(forces.N).max()) * bridge.span)
        numbers = options.say("the greatest deflection of each case")
        remarks = [
            *options.left_out(names[MOST_TABLED:]),
            self.study.agreement(options, "deflection", numbers, self._difference),
        ]
        return deflection_plate(
            options, bridge, self.study.weights, {name: found[name] for name in names[:MOST_TABLED]}, moments, remarks
        )
