"""The topic of the best form: its ordinates, and the first estimates of the thickness (Melan, § 18 and § 19)."""

from functools import cached_property
from typing import Any

import numpy as np

from graphostatics.crosschecks.member.least_work import LeastWork
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.curves import Curve
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.arch.best_form import crown_thickness, mean_load_line, uniform_traffic
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.arch.form import CrownThickness, Form, Ordinates
from graphostatics.results.record import rows_of
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.shapes import SHAPES
from graphostatics.structures.structure import replaced
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.study import Plates

CROWN_REACH = 0.01  # of the span: the load on the crown is the mean over this much to either side
NEGLIGIBLE_LOAD = 1e-6  # of the reaction over the span
CHECKED_STATIONS = (0.2, 0.7)  # one in each half, far from the hinges


class BestForm(Topic):
    """The results `form` and the plate `best-form`. The bridge already has the axis that was found."""

    def add_results(self, results: ArchResults, say: Translator) -> None:
        usual_curves = self._usual_curves(self._setting_out["x"])
        results.form = Form(
            H=self._thrust,
            crown_radius=self._crown_radius,
            crown_thickness=CrownThickness(**self._thickness_estimates),
            setting_out=rows_of(Ordinates, **self._setting_out, **usual_curves),
        )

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
    def _crown_load(self) -> float:
        """q₀: the mean load per length at the crown, from the fall of the vertical force across it.

        The loads of a deck's columns count as spread.
        """
        bridge = self.bridge
        if bridge.panel_points is None:
            reach = CROWN_REACH * bridge.span
        else:
            panels = len(bridge.panel_points) - 1
            reach = bridge.span / panels
        stations = bridge.axis.station(bridge.span / 2 + array([-reach, reach]))
        forces = self._line.joints(stations)
        cosine, sine = bridge.axis.tangent(stations).T
        left_vertical, right_vertical = forces.N * sine + forces.Q * cosine
        return float(left_vertical - right_vertical) / (2 * reach)

    @property
    def _crown_radius(self) -> float | None:
        """ϱ₀ = H/q₀ (eq. 12); None if the crown carries nothing."""
        if self._crown_load <= NEGLIGIBLE_LOAD * self._line.reaction.magnitude / self.bridge.span:
            return None
        return self._thrust / self._crown_load

    @cached_property
    def _thickness_estimates(self) -> dict[str, Any]:
        """The estimates of the crown's thickness that apply, by the fields of `CrownThickness`."""
        bridge = self.bridge
        perronet = 0.33 / bridge.units.metres + 0.035 * bridge.span  # d = 0.33 m + 0.035·l (§ 19)
        radius = self._crown_radius
        if radius is None:
            return {"perronet": perronet}

        # These are loads per area.
        unit_weight = bridge.arch.unit_weight
        mean_load = self._crown_load / bridge.arch.width
        traffic = uniform_traffic(bridge) / bridge.arch.width
        ring_weight = unit_weight * float(bridge.ring.thickness(array(0.5)))
        cover = max(mean_load - traffic / 2 - ring_weight, 0.0)

        allowable = bridge.stresses.allowable
        melan = crown_thickness(bridge.span, self._rise, radius, cover, traffic, unit_weight, allowable)
        return {**melan, "perronet": perronet}

    @cached_property
    def _difference(self) -> float:
        """Given three hinges and the mean load, the arch must have the same thrust by analysis, and no moment."""
        bridge = self.bridge
        arch = replaced(bridge.arch, supports="three-hinged", hinge_x=None, springing_stiffness=None, footing=None)
        three_hinged = ArchBridge(arch=arch, fill=bridge.fill, units=bridge.units)
        analysed = LeastWork(three_hinged, self._line.case)
        analysed_thrust = analysed.reaction[0]

        thrust_error = abs(analysed_thrust - self._thrust)
        moments_over_rise = [abs(analysed.moment(station)) / self._rise for station in CHECKED_STATIONS]
        return float(max(thrust_error, *moments_over_rise) / self._thrust)

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.best_form import best_form_plate
        from graphostatics.figures.arch.elevation import smooth_stations

        x, _ = self.bridge.axis.point(smooth_stations(self.bridge)).T
        usual_curves = self._usual_curves(x)
        numbers = options.say("$H$, and the moments on the axis")
        remarks = [self.study.agreement_remark(options, "best-form", numbers, self._difference)]
        return best_form_plate(
            options, self.bridge, self._line, usual_curves, self._setting_out, self._thickness_estimates, remarks
        )
