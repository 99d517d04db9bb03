"""The best form: its ordinates, and the first estimate of the thickness."""

from functools import cached_property
from typing import Any

import numpy as np

from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.arch.best_form import crown_thickness, mean_line, uniform_traffic
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.arch.form import CrownThickness, Form, Ordinates
from graphostatics.results.record import rows_of
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.shapes import SHAPES
from graphostatics.structures.structure import changed
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.study import Plates


class BestForm(Topic):
    @cached_property
    def _line(self) -> ThrustLine:
        return mean_line(self.bridge)

    @property
    def _rise(self) -> float:
        return self.study.given.arch.rise or 0.0

    def _others(self, x: Array) -> dict[str, Array]:
        names = ("parabola", "circle")[: 1 + (self._rise <= self.bridge.span / 2)]
        curves = {name: Curve(SHAPES[name](self.bridge.span, self._rise)) for name in names}
        return {name: curve.point(curve.station(x))[:, 1] for name, curve in curves.items()}

    @cached_property
    def _setting_out(self) -> dict[str, Array]:
        """At equal steps of x. The intrados does not reach the ends."""
        bridge, x = self.bridge, np.linspace(0, self.bridge.span, self.bridge.arch.divisions + 1)
        stations, fine = bridge.axis.station(x), bridge.ring.joints(bridge.ring.clear_of_corners(bridge.fine_stations))
        faces = {
            name: np.interp(x, face[:, 0], face[:, 1], np.nan, np.nan)
            for name, face in (("intrados", fine.intrados), ("extrados", fine.extrados))
        }
        return {"x": x, "y": bridge.axis.point(stations)[:, 1], **faces, "thickness": bridge.ring.thickness(stations)}

    @cached_property
    def _estimates(self) -> tuple[float | None, dict[str, Any]]:
        """The crown's radius is the thrust over the load there (eq. 12); columns count as spread."""
        bridge, width = self.bridge, self.bridge.arch.width
        half = 0.01 * bridge.span if bridge.bearers is None else bridge.span / (len(bridge.bearers) - 1)
        window = bridge.axis.station(bridge.span / 2 + array([-half, half]))
        forces, (cosine, sine) = self._line.joints(window), bridge.axis.tangent(window).T
        load = -float(np.diff(forces.N * sine + forces.Q * cosine)[0]) / (2 * half)
        rule = {"perronet": 0.33 / bridge.units.metres + 0.035 * bridge.span}
        if load <= 1e-6 * self._line.reaction.magnitude / bridge.span:
            return None, {**rule}
        radius, traffic = float(self._line.reaction.vector[0]) / load, uniform_traffic(bridge) / width
        masonry = bridge.arch.unit_weight
        cover = max(load / width - traffic / 2 - masonry * float(bridge.ring.thickness(array(0.5))), 0.0)
        return radius, crown_thickness(
            bridge.span, self._rise, radius, cover, traffic, masonry, bridge.stresses.allowable
        ) | rule

    def report(self, results: ArchResults, say: Translator) -> None:
        columns = self._setting_out
        radius, estimates = self._estimates
        results.form = Form(
            H=float(self._line.reaction.vector[0]),
            crown_radius=radius,
            crown_thickness=CrownThickness(**estimates),
            setting_out=rows_of(Ordinates, **columns, **self._others(columns["x"])),
        )

    @cached_property
    def _difference(self) -> float:
        """With three hinges, analysis must find the same thrust, and no moment."""
        arch = changed(self.bridge.arch, supports="three-hinged", hinge_x=None, springing_stiffness=None, footing=None)
        check = LeastWork(ArchBridge(arch=arch, fill=self.bridge.fill, units=self.bridge.units), self._line.case)
        thrust = float(self._line.reaction.vector[0])
        moments = [abs(check.moment(station)) / self._rise for station in (0.2, 0.7)]
        return float(max(abs(check.reaction[0] - thrust), *moments) / thrust)

    def differences(self) -> dict[str, float]:
        return {"best-form": self._difference}

    def plates(self) -> Plates:
        return {"best-form": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.best_form import best_form_plate
        from graphostatics.figures.arch.elevation import smooth_stations

        others = self._others(self.bridge.axis.point(smooth_stations(self.bridge))[:, 0])
        numbers = options.say("$H$, and the moments on the axis")
        remarks = [self.study.agreement(options, "best-form", numbers, self._difference)]
        return best_form_plate(options, self.bridge, self._line, others, self._setting_out, self._estimates[1], remarks)
