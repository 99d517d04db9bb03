"""The geometry of the axis, and the notes on how it was found from what was measured."""

from typing import NamedTuple

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Line
from graphostatics.results.arch.form import Geometry
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.datum import to_digits_of_span
from graphostatics.structures.loads.loading import COUPLE_ARM
from graphostatics.studies.arch.base import ArchBase
from graphostatics.studies.arch.topic import Topic

# Shares of the span.
NOTABLE_SHIFT = 1e-3  # of the origin
RESIDUAL_PRECISION = 1e-4  # a smaller residual is given with no more decimals than this one


class Residuals(NamedTuple):
    """The distances of the surveyed points from the curve that was fitted to them."""

    root_mean_square: float
    greatest: float


def geometry_of(study: ArchBase) -> Geometry:
    bridge = study.structure
    x, y = bridge.axis.samples.T
    chord = Line.through(bridge.axis.start, bridge.axis.end)
    left_x, right_x = bridge.ring.intrados_ends()
    origin_x, origin_y = study.origin
    geometry = Geometry(
        span=bridge.span,
        rise=float((y - chord.height(x)).max()),
        clear_span=float(right_x - left_x),
        origin_x=origin_x,
        origin_y=origin_y,
    )
    residuals = _residuals(bridge)
    if residuals is not None:
        geometry.residual_rms = residuals.root_mean_square
        geometry.residual_max = residuals.greatest
    return geometry


def _residuals(bridge: ArchBridge) -> Residuals | None:
    """None unless a curve was fitted."""
    survey = bridge.arch.survey
    if survey is None or survey.residuals is None:
        return None
    return Residuals(
        root_mean_square=float(np.sqrt(np.mean(survey.residuals**2))),
        greatest=float(np.abs(survey.residuals).max()),
    )


class Measurements(Topic):
    """The notes on where the origin lies, that a curve was fitted, and what stands for a couple."""

    def notes(self, say: Translator) -> list[str]:
        notes = []
        if np.abs(self.study.origin).max() > NOTABLE_SHIFT * self.bridge.span:
            if self.bridge.arch.counts_as_measured:
                notes.append(self._axis_note(say))
            else:
                notes.append(self._origin_note(say))
        residuals = _residuals(self.bridge)
        if residuals is not None:
            notes.append(self._fit_note(say, residuals))
        if self.bridge.panel_points is None and any(load.moment for load in self.bridge.loads):
            arm = f"{say.short(COUPLE_ARM * self.bridge.axis.length)} {self.bridge.units.length}"
            notes.append(say("The constructions take a couple as two opposite level forces, {arm} apart.", arm=arm))
        return notes

    def _coordinate(self, say: Translator, value: float) -> str:
        return say.local(f"{to_digits_of_span(value, self.bridge.span):.15g}")

    def _origin_note(self, say: Translator) -> str:
        x, y = self.study.origin
        return say(
            "$x$ and $y$ count from the left end of the axis, which lies at ({x}; {y}) {unit} as measured.",
            x=self._coordinate(say, x),
            y=self._coordinate(say, y),
            unit=self.bridge.units.length,
        )

    def _axis_note(self, say: Translator) -> str:
        bridge = self.bridge
        if bridge.arch.points:
            origin = say("$x$ and $y$ are those of the survey.")
        elif bridge.arch.measured == "intrados":
            origin = say("$x$ and $y$ count from the left springing of the intrados.")
        else:
            origin = say("$x$ and $y$ count from the left springing of the extrados.")
        ends = say(
            "The axis runs from $x$~=~{start} to {end}~{unit}.",
            start=self._coordinate(say, bridge.datum.x(0.0)),
            end=self._coordinate(say, bridge.datum.x(bridge.span)),
            unit=bridge.units.length,
        )
        return f"{origin} {ends}"

    def _fit_note(self, say: Translator, residuals: Residuals) -> str:
        def distance(value: float) -> str:
            number = say.number(value, RESIDUAL_PRECISION * self.bridge.span, digits=2)
            return f"{number} {self.bridge.units.length}"

        return say(
            "The points lie {rms} (root mean square) and at most {most} off the fitted curve.",
            rms=distance(residuals.root_mean_square),
            most=distance(residuals.greatest),
        )
