"""The study of a bare system of forces."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from graphostatics.crosschecks.forces import resultant_and_corners
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.forces import resultant_plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import Array, norm
from graphostatics.methods.forces import funicular_of
from graphostatics.results.forces import Corner, ForcesResults, Pole, ResultantForce
from graphostatics.results.record import rows_of
from graphostatics.structures.forces import ForceSystem
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.verdict import Omission

NEGLIGIBLE = 1e-6  # of the greatest force or length: a smaller value is compared with this, not with itself


def _as_complex(points: Array) -> NDArray[np.complexfloating]:
    """Each (x, y) as x + iy."""
    return points @ (1, 1j)


class ForcesStudy(Study[ForceSystem]):
    structure_class = ForceSystem
    results_class = ForcesResults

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
        """How far the resultant, its moment and the corners differ from those of a funicular ruled side by side."""
        funicular = self.funicular
        polygon = funicular.polygon
        total = polygon.resultant()
        corners = _as_complex(funicular.corners)
        ruled_force, ruled_moment, ruled_corners = resultant_and_corners(
            self.structure, pole=complex(*funicular.pole), start=complex(corners[0])
        )
        magnitudes = norm(polygon.vectors)
        greatest_arm = float(np.abs([*corners, *_as_complex(polygon.points)]).max())
        greatest_ray = float(norm(funicular.rays).max())
        return max(
            relative_difference(total.vector, [ruled_force.real, ruled_force.imag], NEGLIGIBLE * magnitudes.max()),
            relative_difference(total.moment, ruled_moment, NEGLIGIBLE * greatest_arm * greatest_ray),
            relative_difference(corners[magnitudes > 0], ruled_corners, NEGLIGIBLE * greatest_arm),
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
        return {"resultant": self._resultant_plate}

    def _resultant_plate(self, options: PlateOptions) -> Plate:
        numbers = options.say("the resultant, its moment and the corners")
        agreement = self.agreement_remark(options, "resultant", numbers, self._difference)
        return resultant_plate(options, self.funicular, self.structure.forces.through or (), [agreement])
