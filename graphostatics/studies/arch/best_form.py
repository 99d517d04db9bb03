"""The topic of the best form: its ordinates, and the first estimates of the thickness (Melan, § 18 and § 19)."""

from functools import cached_property
from typing import Any

import numpy as np
from msgspec import UNSET

from graphostatics.crosschecks.sizing import with_three_hinges
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, array
from graphostatics.locale import Message
from graphostatics.methods.arch.best_form import crown_load, crown_radius, mean_load_line, mean_traffic
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.sizing import thickness
from graphostatics.methods.sizing.design import obstacle, traffic_intensities
from graphostatics.methods.sizing.rules_of_thumb import perronet_crown
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.arch.form import CrownThickness, Form, HaunchThickness, Ordinates
from graphostatics.results.record import rows_of
from graphostatics.structures.arch.shapes import SHAPES
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.study import Plates

CHECKED_STATIONS = (0.2, 0.7)  # one in each half, far from the hinges
ESTIMATES_REMARK = Message(
    "Each estimate of the thickness is for one place of a plain ring, by the rules of 1911. Do not build to them: "
    "[sizing] seeks a ring that holds."
)


class BestForm(Topic):
    """The results `form` and the plate `best-form`. The bridge already has the axis that was found."""

    def add_results(self, results: ArchResults, say: Translator) -> None:
        usual_curves = self._usual_curves(self._setting_out["x"])
        results.form = Form(
            H=self._thrust,
            crown_radius=self._crown_radius,
            crown_thickness=CrownThickness(**self._crown_estimates),
            haunch_thickness=HaunchThickness(**self._haunch_estimates) if self._haunch_estimates else UNSET,
            setting_out=rows_of(Ordinates, **self._setting_out, **usual_curves),
        )

    def result_notes(self, say: Translator) -> list[str]:
        return [say(ESTIMATES_REMARK)] if self._design else []

    def plates(self) -> Plates:
        return {"best-form": self._plate}

    def differences(self) -> dict[str, float]:
        return {"best-form": self._difference}

    @cached_property
    def _line(self) -> ThrustLine:
        """The thrust line of the mean load."""
        return mean_load_line(self.bridge)

    @property
    def _thrust(self) -> float:
        thrust, _ = self._line.reaction.vector
        return float(thrust)

    @property
    def _rise(self) -> float:
        return self.study.input_structure.arch.rise or 0.0

    def _usual_curves(self, x: Array) -> dict[str, Array]:
        """The heights of a parabola of the same span and rise, and of a circle if the rise allows one."""
        shapes = ["parabola"]
        if self._rise <= self.bridge.span / 2:
            shapes.append("circle")
        heights = {}
        for shape in shapes:
            curve = Curve(SHAPES[shape](self.bridge.span, self._rise))
            _, y = curve.point(curve.station(x)).T
            heights[shape] = y
        return heights

    @cached_property
    def _setting_out(self) -> dict[str, Array]:
        """The ring at equal steps of x, by the fields of `Ordinates`. A face is NaN where it does not reach."""
        bridge = self.bridge
        x = np.linspace(0, bridge.span, bridge.arch.divisions + 1)
        stations = bridge.axis.station(x)
        _, y = bridge.axis.point(stations).T
        joints = bridge.ring.joints(bridge.ring.clear_of_corners(bridge.fine_stations))

        def heights_of(face: Array) -> Array:
            face_x, face_y = face.T
            return np.interp(x, face_x, face_y, left=np.nan, right=np.nan)

        return {
            "x": x,
            "y": y,
            "intrados": heights_of(joints.intrados),
            "extrados": heights_of(joints.extrados),
            "thickness": bridge.ring.thickness(stations),
        }

    @cached_property
    def _crown_radius(self) -> float | None:
        return crown_radius(self.bridge, self._line)

    @cached_property
    def _design(self) -> thickness.Design | None:
        """A plain, rectangular ring of this form, whatever the file's is; None without a load on the crown."""
        bridge = self.bridge
        if self._crown_radius is None:
            return None
        whole_span, half_span = traffic_intensities(bridge, self.study.influence, self.study.moving_load)
        width = bridge.arch.width
        crown = float(bridge.ring.thickness(array(0.5)))
        dead_load = (crown_load(bridge, self._line) - mean_traffic(bridge)) / width
        return thickness.Design(
            span=bridge.span,
            rise=self._rise,
            radius=self._crown_radius,
            crown=crown,
            unit_weight=bridge.arch.unit_weight,
            cover=max(dead_load - bridge.arch.unit_weight * crown, 0.0),
            whole_span=whole_span / width,
            half_span=half_span / width,
        )

    @cached_property
    def _crown_estimates(self) -> dict[str, Any]:
        """Those that apply, by the fields of `CrownThickness`."""
        design = self._design
        allowable = self.bridge.stresses.allowable
        estimates: dict[str, Any] = {}
        if design and design.half_span:
            estimates["no_tension"] = thickness.fixed_crown_for_no_tension(design)
        if design and allowable:
            estimates["fixed"] = thickness.fixed_crown_by_stress(design, allowable)
            estimates["three_hinged"] = thickness.hinged_crown_by_stress(design, allowable)
        metres = self.bridge.units.metres
        return estimates | {"perronet": perronet_crown(self.bridge.span * metres) / metres}

    @cached_property
    def _haunch_estimates(self) -> dict[str, float]:
        """Those that apply, by the fields of `HaunchThickness`."""
        design = self._design
        allowable = self.bridge.stresses.allowable
        estimates = {}
        if design and design.half_span:
            estimates["no_tension"] = thickness.haunch_for_no_tension(design)
        if design and allowable:
            estimates["by_stress"] = thickness.haunch_by_stress(design, allowable)
        return estimates

    @cached_property
    def _difference(self) -> float:
        """Given three hinges and the mean load, the arch must have the same thrust by analysis, and no moment."""
        analysed = with_three_hinges(self.bridge, self._line.case)
        analysed_thrust = analysed.reaction[0]

        thrust_error = abs(analysed_thrust - self._thrust)
        moments_over_rise = [abs(analysed.moment(station)) / self._rise for station in CHECKED_STATIONS]
        return float(max(thrust_error, *moments_over_rise) / self._thrust)

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.best_form import best_form_plate, estimates_table
        from graphostatics.figures.arch.elevation import smooth_stations

        x, _ = self.bridge.axis.point(smooth_stations(self.bridge)).T
        usual_curves = self._usual_curves(x)
        numbers = options.say("$H$, and the moments on the axis")
        remarks = [self.study.agreement_remark(options, "best-form", numbers, self._difference)]
        tables = []
        if self.bridge.sizing:
            remarks.insert(0, options.say("For the thickness, see the plates of the first sizes."))
        elif self._design and not obstacle(self.bridge):
            tables.append(estimates_table(options, self.bridge, self._crown_estimates, self._haunch_estimates))
            remarks.insert(0, options.say(ESTIMATES_REMARK))
        return best_form_plate(options, self.bridge, self._line, usual_curves, self._setting_out, tables, remarks)
