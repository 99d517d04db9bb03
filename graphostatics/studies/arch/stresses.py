"""The topic of the stresses in the ring: Melan's table of them (§ 21, Tabelle III), and their plate."""

from functools import cached_property
from typing import Any

import numpy as np
from msgspec import structs

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array
from graphostatics.locale import Message
from graphostatics.methods.arch.stresses import MEASURES, StressAnalysis, StressTable, TableLoad
from graphostatics.methods.peaks import first_greatest
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.arch.stresses import GoverningStress, RingStresses, StressRow
from graphostatics.results.record import rows_of
from graphostatics.structures.positions import Move
from graphostatics.studies.arch.ring_checks import LIMIT_NAMES, RingChecks, joint_in_words
from graphostatics.studies.arch.stress_crosscheck import peak_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import finite_or_none
from graphostatics.tables import utilisation_text

USUAL_STATIONS = (0.0, 0.25, 0.5)  # of the drawn joints: the springing, the quarter point and the crown
NEAR = 0.05  # in stations: a joint so near to one that is drawn is not drawn too

# The kinds and the names of a `TableLoad`, marked for translation.
LOAD_WORDS = {
    "traffic": Message("traffic"),
    "total": Message("total"),
    "top max": Message("top max"),
    "top min": Message("top min"),
    "bottom max": Message("bottom max"),
    "bottom min": Message("bottom min"),
}


def _load_name(say: Translator, load: TableLoad) -> str:
    """The name of a row of the table: a case's own, or such as "total, top max"."""
    if load.kind == "case":
        return load.name
    return f"{say(LOAD_WORDS[load.kind])}, {say(LOAD_WORDS[load.name])}"


class EdgeStresses(RingChecks):
    """The results `stresses` and the plate `stresses`. In a viaduct, both are those of the governing span."""

    def add_results(self, results: ArchResults, say: Translator) -> None:
        span = self.governing.span if self.bridge.viaduct else 0
        at_sections = StressAnalysis(self.study.arches.spans[span], self.bridge.section_stations)
        stresses = RingStresses(table=self._table_rows(say, at_sections))
        limits = self.limits
        if limits.stress_checks or limits.open_joints:
            utilisation = np.inf if limits.open_joints else max(check.utilisation for check in limits.stress_checks)
            stresses.utilisation = finite_or_none(utilisation)
            stresses.holds = bool(utilisation <= 1)
            stresses.governing = self._governing_stress(say)
        if self.bridge.viaduct:
            stresses.span = span + 1
        # The results are moved by the datum of [arch], and a span with another ring has its own.
        beyond = self.study.arches.spans[span].bridge.datum.origin_x - self.bridge.datum.origin_x
        results.stresses = Move(lambda x: x + beyond, float).of(stresses) if beyond else stresses

    def plates(self) -> Plates:
        return {"stresses": self._plate}

    def differences(self) -> dict[str, float]:
        return {"stresses": self._difference}

    def _governing_stress(self, say: Translator) -> GoverningStress:
        peak = self.governing.peak
        combination = peak.arrangement.situation
        return GoverningStress(
            x=peak.x,
            load=combination or _load_name(say, self._nearest_total()),
            under=self.study.describe_loads(say, peak.arrangement),
            N=float(peak.stresses.N[0]),
            M=float(peak.stresses.M[0]),
            open=peak.is_open,
        )

    def _nearest_total(self) -> TableLoad:
        """Of the table's four totals, that which is worst for the governing joint."""
        peak = self.governing.peak
        span = self.study.rings[self.governing.span].span
        at_peak = StressAnalysis(span, array([peak.station]))
        totals = at_peak.totals(self.study.unfactored)
        stresses = at_peak.unloaded.under(array(list(totals.values())))
        values = MEASURES[peak.measure](stresses).ravel()
        worst = first_greatest(values)
        return TableLoad("total", list(totals)[worst])

    def _table_rows(self, say: Translator, analysis: StressAnalysis) -> list[StressRow]:
        """A row for each load at the first joint, then for each at the second, and so on."""
        table = analysis.table(self.study.unfactored)
        joint_x = analysis.unloaded.x
        load_names = [_load_name(say, load) for load in table.loads]
        columns = {field: values.T.ravel() for field, values in self._table_values(table).items()}
        return rows_of(StressRow, x=np.repeat(joint_x, len(load_names)), load=load_names * len(joint_x), **columns)

    def _table_values(self, table: StressTable) -> dict[str, Any]:
        """Arrays indexed by [load, joint], by the fields of `StressRow`."""
        stresses = table.stresses
        values: dict[str, Any] = {
            "N": stresses.N,
            "M": stresses.M,
            "stress_top": stresses.top,
            "stress_bottom": stresses.bottom,
        }
        cracked = stresses.cracked
        if cracked is None:
            return values

        is_open = table.is_open
        has_cracked_stress = table.acts_alone & ~is_open
        values["stress_cracked"] = np.where(has_cracked_stress, cracked.compression, np.nan)
        values["compressed_depth"] = np.where(has_cracked_stress, cracked.depth, np.nan)
        if self.bridge.arch.reinforcement:
            values["stress_steel"] = np.where(has_cracked_stress, cracked.steel, np.nan)
        values["open"] = is_open
        return values

    @cached_property
    def _difference(self) -> float:
        governing = self.uncracked.governing
        peak = governing.peak
        analysed = self.study.analysed_under(peak.arrangement)[governing.span]
        single_span = None if self.bridge.viaduct else self.study.rings[0].span
        return peak_difference(peak, analysed, single_span)

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.stresses import stresses_plate

        say = options.say
        governing = self.uncracked.governing
        ring = self.study.rings[governing.span]
        options = structs.replace(options, datum=ring.span.bridge.datum)
        drawn_joints = StressAnalysis(ring.span, self._drawn_stations())

        caption = say("The joints")
        if self.bridge.viaduct:
            caption += f", {self.study.ring_name(say, governing.span)}"
        numbers = say("$N$, $M$ and the stresses at that joint")
        remarks = [
            self._governing_remark(options),
            self.study.agreement_remark(options, "stresses", numbers, self._difference),
        ]
        if self.bridge.stresses.redistribute:
            remarks.insert(0, say("This plate shows the uncracked forces, on which the verdict does not rest."))
        measure = "compression" if governing.measure == "opening" else governing.measure
        plate = stresses_plate(options, caption, ring, drawn_joints, self.study.situations, measure, remarks)
        if not self.bridge.is_built_in_parts:
            return plate
        from graphostatics.figures.stages.plate import with_summed_stresses

        return with_summed_stresses(options, self.bridge, plate)

    def _drawn_stations(self) -> Array:
        """The joints that the file names; or else those that govern, and the usual ones furthest from them."""
        if self.bridge.stresses.joints is not None:
            return self.bridge.axis.station(array(self.bridge.stresses.joints))
        governing = self.uncracked.governing
        stations = [governing.peak.station]
        for check in self.uncracked.opening_checks:
            distance = abs(_in_left_half(check.peak.station) - _in_left_half(governing.peak.station))
            if check.span == governing.span and distance > NEAR:
                stations.append(check.peak.station)
        usual = array(USUAL_STATIONS)
        for station in list(stations):
            distances = np.abs(usual - _in_left_half(station))
            usual = np.delete(usual, np.argmin(distances.round(6)))  # rounded, so that noise does not break a tie
        return np.sort([*stations, *usual])

    def _governing_remark(self, options: PlateOptions) -> str:
        """The sentence on the governing stress: how great it is, where, and under which loads."""
        from graphostatics.figures.arch.stress_table import STRESS_DIGITS

        say = options.say
        governing = self.uncracked.governing
        where = joint_in_words(say, self.study, governing)
        loads = self.study.describe_loads(say, governing.peak.arrangement)
        if governing.peak.is_open:
            return say("No stress can be given {where}, under {loads}.", where=where, loads=loads)

        unit, unit_size = options.stress
        stress = say.equals("$σ$", governing.peak.value / unit_size, unit, digits=STRESS_DIGITS)
        if not self.uncracked.stress_checks:
            return say(
                "The greatest compression is {stress} {where}, under {loads}.", stress=stress, where=where, loads=loads
            )
        return say(
            "Utilisation {used} of the allowable stress ({limit}, {stress}) {where}, under {loads}.",
            used=say.local(utilisation_text(governing.utilisation)),
            limit=say(LIMIT_NAMES[governing.measure]),
            stress=stress,
            where=where,
            loads=loads,
        )


def _in_left_half(station: float) -> float:
    return min(station, 1 - station)
