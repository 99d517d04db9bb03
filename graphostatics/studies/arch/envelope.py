"""The envelope of moments under traffic, and under each combination that names it."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.member.unit_loads import UnitLoads
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator, formula
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.arch.envelope import Envelope, as_case, envelope, with_peaks
from graphostatics.methods.loads.arrangement import Effects, Extremes, both_extremes
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.arch.cases import ArchEnvelope, ExtremeMoments
from graphostatics.results.record import rows_of
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, Situation, of_combination
from graphostatics.studies.arch.base import Topic
from graphostatics.studies.crosscheck import extreme_difference, relative_difference
from graphostatics.studies.study import Plates


class Envelopes(Topic):
    @cached_property
    def _at_sections(self) -> Effects:
        """M and N."""
        stations = self.bridge.section_stations
        sections = self.study.influence.sections(stations)
        lines = self.study.lines if self.bridge.envelopes else {}
        forces = {name: line.joints(stations) for name, line in lines.items()}
        cases = {name: np.column_stack([each.M, each.N]) for name, each in forces.items()}
        return Effects(
            (len(stations), 2), cases, self.study.moving_load, lambda at: [sections[at].moment(), sections[at].N]
        )

    def _columns(self, greatest: Extremes, least: Extremes) -> dict[str, Array]:
        return {
            "x": self.bridge.axis.point(self.bridge.section_stations)[:, 0],
            "M_max": greatest.values[:, 0],
            "N_at_M_max": greatest.values[:, 1],
            "M_min": least.values[:, 0],
            "N_at_M_min": least.values[:, 1],
        }

    def _results(self, situation: Situation) -> ArchEnvelope:
        study = self.study
        assert study.moving_load is not None
        both = both_extremes(self._at_sections, situation)
        axles: dict[str, list[list[float]]] = {}
        for end, found in zip(("max", "min"), both, strict=True) if len(study.moving_load.train.axles) else ():
            positions = [found.arrangement(row).position for row in range(len(found.values))]
            axles[f"axles_at_M_{end}"] = [each.axles.tolist() if each else [] for each in positions]
        thrusts = {name: line.reaction.vector[None, :1] for name, line in study.lines.items()}
        thrust, _ = both_extremes(Effects((1, 1), thrusts, study.moving_load, lambda _: [study.influence.H]), situation)
        return ArchEnvelope(
            H_max=float(thrust.values[0, 0]), sections=rows_of(ExtremeMoments, **self._columns(*both), **axles)
        )

    def report(self, results: ArchResults, say: Translator) -> None:
        results.envelope = self._results(TRAFFIC_ALONE)
        if names := self.bridge.envelopes:
            results.envelopes = {name: self._results(of_combination(self.bridge, name)) for name in names}

    def _envelope(self, stations: Array) -> Envelope:
        assert self.study.moving_load is not None
        return envelope(self.study.moving_load, [each.moment() for each in self.study.influence.sections(stations)])

    @cached_property
    def _dense(self) -> tuple[Array, Envelope]:
        bridge = self.bridge
        bearers = () if bridge.bearers is None else bridge.axis.station(bridge.bearers[:500])
        stations = merged(bridge.axis.divided(64, bridge.breaks), bearers, bridge.section_stations[:100])
        return with_peaks(stations, self._envelope)

    def _difference(self, stations: Array, found: Envelope) -> float:
        """Where each extreme governs: against the traffic set down as it is said to stand, and placed anew."""
        least = 0.01 * float(np.abs(found.values).max())
        differences = []
        for column, sign in enumerate((1, -1)):
            index = found.governing(column)
            value = float(found.values[index, column])
            standing = as_case(found.moving_load, found.positions[index][column], self.bridge.span)
            moment = self.study.analysed(standing).forces(stations[index : index + 1])[2]
            line = UnitLoads(self.bridge, float(stations[index]), self.bridge.bearers).moment()
            differences += [
                relative_difference(value, moment, least),
                extreme_difference(value, *line, found.moving_load, sign, least),
            ]
        return max(differences)

    def differences(self) -> dict[str, float]:
        stations = merged(self.bridge.section_stations[:100], array([0.25, 0.7]))
        return {"traffic": self._difference(stations, self._envelope(stations))}

    def plates(self) -> Plates:
        return {"traffic": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch import elevation
        from graphostatics.figures.traffic.envelope import traffic_plate

        bridge, say, units = self.bridge, options.say, options.units
        arch = Figure("arch", say("The arch"), options.lengths(250.0))
        elevation.draw_arch(arch, bridge, kern=False)
        elevation.draw_dimensions(arch, bridge, options, rise=False)
        headings = (
            ("$x$", units.length),
            ("max $M$", units.moment),
            ("$N$", units.force),
            ("min $M$", units.moment),
            ("$N$ ", units.force),
        )
        values = self._columns(*both_extremes(self._at_sections, TRAFFIC_ALONE)).values()
        columns = {f"{formula(symbol)}\n{unit}": each for (symbol, unit), each in zip(headings, values, strict=True)}
        stations, dense = self._dense
        numbers = say("max $M$ and min $M$ (b, c), with the traffic placed anew")
        agreement = self.study.agreement(options, "traffic", numbers, self._difference(stations, dense))
        return traffic_plate(options, arch, bridge.axis.point(stations)[:, 0], dense, columns, [agreement])
