"""How the axis was found from what was measured."""

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Line
from graphostatics.results.arch.form import Geometry
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.studies.arch.base import ArchBase, Topic


def geometry_of(study: ArchBase) -> Geometry:
    bridge = study.structure
    x, y = bridge.axis.samples.T
    chord = Line.through(bridge.axis.start, bridge.axis.end)
    left, right = bridge.ring.joints(np.array([0.0, 1.0])).intrados
    origin_x, origin_y = study.origin
    geometry = Geometry(
        span=bridge.span,
        rise=float((y - chord.height(x)).max()),
        clear_span=float(right[0] - left[0]),
        origin_x=origin_x,
        origin_y=origin_y,
    )
    if residuals := _residuals(bridge):
        geometry.residual_rms, geometry.residual_max = residuals
    return geometry


def _residuals(bridge: ArchBridge) -> tuple[float, float] | None:
    """The root mean square and the greatest of the points' distances from the curve, if one was fitted."""
    survey = bridge.arch.survey
    if survey is None or survey.residuals is None:
        return None
    return float(np.sqrt(np.mean(survey.residuals**2))), float(np.abs(survey.residuals).max())


class Measurements(Topic):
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
        if residuals := _residuals(self.bridge):
            rms, most = (f"{say.number(value, 1e-4 * span, 2)} {unit}" for value in residuals)
            notes.append(
                say(
                    "The points lie {rms} (root mean square) and at most {most} off the fitted curve.",
                    rms=rms,
                    most=most,
                )
            )
        return notes
