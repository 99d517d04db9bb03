"""The pressure on the centring."""

from functools import cached_property

import numpy as np

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.masonry.centring import greatest_pressure
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.masonry import CentringResults, CentringSection
from graphostatics.results.record import rows_of
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.study import Plates


class CentringPressure(Topic):
    @property
    def _angle(self) -> float:
        return self.bridge.centring.friction_angle if self.bridge.centring else 0.0

    def report(self, results: ArchResults, say: Translator) -> None:
        bridge = self.bridge
        stations = bridge.section_stations
        pressures = greatest_pressure(bridge, stations, self._angle)
        results.centring = CentringResults(
            pressure=float(greatest_pressure(bridge, bridge.fine_stations, self._angle).max()),
            sections=rows_of(CentringSection, x=bridge.axis.point(stations)[:, 0], pressure=pressures),
        )

    @cached_property
    def _difference(self) -> float:
        """From Melan's closed form."""
        bridge, stations, friction = self.bridge, self.bridge.drawn_stations, np.radians(self._angle)
        weights = (
            bridge.arch.unit_weight * bridge.ring.thickness(stations) * bridge.ring.outline.whole[0] / bridge.arch.width
        )
        slopes = np.abs(np.arcsin(bridge.axis.tangent(stations)[:, 1]))
        closed = np.maximum(weights * np.cos(slopes + friction) / np.cos(friction), 0)
        return float(np.abs(greatest_pressure(bridge, stations, self._angle) - closed).max() / weights.max())

    def differences(self) -> dict[str, float]:
        return {"centring": self._difference}

    def plates(self) -> Plates:
        return {"centring": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.masonry.centring import centring_plate

        numbers = options.say("the greatest pressure (c)")
        return centring_plate(
            options, self.bridge, self._angle, [self.study.agreement(options, "centring", numbers, self._difference)]
        )
