"""The study of a bare system of forces."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.forces import resultant_and_corners
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.forces import resultant_plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import norm
from graphostatics.methods.forces import funicular_of
from graphostatics.results.forces import Corner, ForcesResults, Pole, ResultantForce
from graphostatics.results.record import rows_of
from graphostatics.structures.forces import ForceSystem
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.verdict import Omission


class ForcesStudy(Study[ForceSystem]):
    description = ForceSystem
    record = ForcesResults

    @cached_property
    def funicular(self) -> Funicular:
        return funicular_of(self.structure)

    def caption(self, say: Translator) -> str:
        return ""

    def omissions(self, say: Translator) -> list[Omission]:
        subject = say("strength and stability")
        return [Omission(subject, say("bare forces have no limit to keep"))]

    @cached_property
    def _difference(self) -> float:
        """The sums that give the resultant and the corners, against a funicular that is ruled side by side."""
        funicular = self.funicular
        corners = funicular.corners @ (1, 1j)
        force, moment, ruled = resultant_and_corners(self.structure, complex(*funicular.pole), complex(corners[0]))
        total = funicular.polygon.resultant()
        sizes = norm(funicular.polygon.vectors)
        reach = float(np.abs([*corners, *(funicular.polygon.points @ (1, 1j))]).max())
        return max(
            relative_difference(total.vector, [force.real, force.imag], 1e-6 * sizes.max()),
            relative_difference(total.moment, moment, 1e-6 * reach * float(norm(funicular.rays).max())),
            relative_difference(corners[sizes > 0], ruled, 1e-6 * reach),
        )

    def differences(self) -> dict[str, float]:
        return {"resultant": self._difference}

    def results(self, say: Translator) -> ForcesResults:
        total = self.funicular.polygon.resultant()
        right, up = total.vector.tolist()
        x, y = total.line.point.tolist() if total.magnitude else (None, None)
        pole_right, pole_up = self.funicular.pole.tolist()
        corners = self.funicular.corners
        return ForcesResults(
            resultant=ResultantForce(right=right, down=-up, magnitude=total.magnitude, moment=total.moment, x=x, y=y),
            pole=Pole(right=pole_right, up=pole_up),
            corners=rows_of(Corner, x=corners[:, 0], y=corners[:, 1]),
        )

    def plates(self) -> Plates:
        return {"resultant": self._resultant}

    def _resultant(self, options: PlateOptions) -> Plate:
        numbers = options.say("the resultant, its moment and the corners")
        agreement = self.agreement(options, "resultant", numbers, self._difference)
        return resultant_plate(options, self.funicular, self.structure.forces.through or (), [agreement])
