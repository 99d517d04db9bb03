"""How the axis was found from what was measured."""

from collections.abc import Mapping
from typing import ClassVar

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.files.results import Results
from graphostatics.geometry.plane import Line
from graphostatics.structures.quantities import LENGTH, Dimension
from graphostatics.studies.arch.base import Topic


class Measurements(Topic):
    dimensions: ClassVar[Mapping[str, Dimension]] = dict.fromkeys(
        ("span", "rise", "clear_span", "origin_x", "origin_y", "residual_rms", "residual_max"), LENGTH
    )

    def report(self, results: Results) -> None:
        bridge, (x, y) = self.bridge, self.bridge.axis.samples.T
        ends = bridge.ring.joints(np.array([0.0, 1.0])).intrados
        results["geometry"] = {
            "span": bridge.span,
            "rise": float((y - Line.through(bridge.axis.start, bridge.axis.end).height(x)).max()),
            "clear_span": float(ends[1, 0] - ends[0, 0]),
            **dict(zip(("origin_x", "origin_y"), self.study.origin, strict=True)),
            **self._residuals,
        }

    @property
    def _residuals(self) -> dict[str, float]:
        survey = self.bridge.arch.survey
        if survey is None or (off := survey.residuals) is None:
            return {}
        return {"residual_rms": float(np.sqrt(np.mean(off**2))), "residual_max": float(np.abs(off).max())}

    def notes(self, say: Translator) -> list[str]:
        notes, unit, span = [], self.bridge.units.length, self.bridge.span
        if np.abs(self.study.origin).max() > 1e-3 * span:
            x, y = (say.local(f"{round(value, 4 - int(np.log10(span))) + 0.0:.12g}") for value in self.study.origin)
            notes.append(
                say(
                    "$x$ and $y$ count from the left end of the axis, which lies at ({x}; {y}) {unit} as measured.",
                    x=x,
                    y=y,
                    unit=unit,
                )
            )
        if self._residuals:
            rms, most = (f"{say.number(value, 1e-4 * span, 2)} {unit}" for value in self._residuals.values())
            notes.append(
                say(
                    "The points lie {rms} (root mean square) and at most {most} off the fitted curve.",
                    rms=rms,
                    most=most,
                )
            )
        return notes
