"""The topic of [centring]: the pressure of the voussoirs on it, and its plate."""

from functools import cached_property

import numpy as np

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.masonry.centring import camber, greatest_pressure
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.masonry import CentringResults, CentringSection
from graphostatics.results.record import rows_of
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.study import Plates


class CentringPressure(Topic):
    @property
    def _friction_angle(self) -> float:
        """In degrees."""
        return self.bridge.centring.friction_angle if self.bridge.centring else 0.0

    def add_results(self, results: ArchResults, say: Translator) -> None:
        bridge = self.bridge
        x = bridge.axis.point(bridge.section_stations)[:, 0]
        at_sections = greatest_pressure(bridge, bridge.section_stations, self._friction_angle)
        everywhere = greatest_pressure(bridge, bridge.fine_stations, self._friction_angle)
        results.centring = CentringResults(
            pressure=float(everywhere.max()),
            camber=camber(bridge),
            sections=rows_of(CentringSection, x=x, pressure=at_sections),
        )

    @cached_property
    def _difference(self) -> float:
        """From Melan's closed form n = γ·d·cos(α + φ) / cos φ (§ 31), as a share of the greatest γ·d."""
        bridge = self.bridge
        stations = bridge.drawn_stations
        mean_width = bridge.ring.outline.total_moments[0]
        weights = bridge.arch.unit_weight * bridge.ring.thickness(stations) * mean_width / bridge.arch.width
        alpha = np.abs(np.arcsin(bridge.axis.tangent(stations)[:, 1]))
        phi = np.radians(self._friction_angle)
        closed_form = np.maximum(weights * np.cos(alpha + phi) / np.cos(phi), 0)
        constructed = greatest_pressure(bridge, stations, self._friction_angle)
        return float(np.abs(constructed - closed_form).max() / weights.max())

    def differences(self) -> dict[str, float]:
        return {"centring": self._difference}

    def plates(self) -> Plates:
        return {"centring": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.centring import centring_plate

        checked_numbers = options.say("the greatest pressure (c)")
        agreement = self.study.agreement_remark(options, "centring", checked_numbers, self._difference)
        return centring_plate(options, self.bridge, self._friction_angle, remarks=[agreement])
