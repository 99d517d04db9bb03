"""The stresses in the ring: Melan's table of them, and their plate."""

from functools import cached_property
from typing import Any

import numpy as np

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.locale import Message
from graphostatics.methods.arch.stresses import MEASURES, Stresses
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.arch.stresses import GoverningStress, RingStresses, StressRow
from graphostatics.results.record import rows_of
from graphostatics.studies.arch.ring_checks import LIMITS, RingChecks
from graphostatics.studies.arch.stress_crosscheck import peak_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import bounded
from graphostatics.tables import utilisation_text

LOAD_WORDS = {
    str(word): word
    for word in (
        Message("traffic"),
        Message("total"),
        Message("top max"),
        Message("top min"),
        Message("bottom max"),
        Message("bottom min"),
    )
}


def _load_name(say: Translator, load: tuple[str, ...]) -> str:
    """A row of the table: a case's own name, or such as "total, top max"."""
    if len(load) == 1:
        return load[0]
    return ", ".join(say(LOAD_WORDS[word]) for word in load)


class EdgeStresses(RingChecks):
    def report(self, results: ArchResults, say: Translator) -> None:
        span = self.governing.span if self.bridge.viaduct else 0
        joints = Stresses(self.study.arches.spans[span], self.bridge.section_stations)
        stresses = RingStresses(table=self._table(say, joints))
        opens = any(opening.utilisation >= 1 for opening in self.openings)
        if self.stresses or opens:
            utilisation = np.inf if opens else max(finding.utilisation for finding in self.stresses)
            stresses.utilisation = bounded(utilisation)
            stresses.holds = bool(utilisation <= 1)
            stresses.governing = self._governing_stress(say)
        if self.bridge.viaduct:
            stresses.span = span + 1
        results.stresses = stresses

    def _governing_stress(self, say: Translator) -> GoverningStress:
        peak = self.governing.peak
        return GoverningStress(
            x=peak.x,
            load=peak.arrangement.situation or _load_name(say, ("total", self._nearest_total())),
            under=self.study.under(say, peak.arrangement),
            N=float(peak.stresses.N[0]),
            M=float(peak.stresses.M[0]),
            open=bool(peak.stresses.is_open[0]),
        )

    def _nearest_total(self) -> str:
        """The row of the table that comes nearest to the governing loads."""
        found = self.governing
        joint = Stresses(self.rings[found.span].span, array([found.peak.station]))
        totals = joint.totals(self.study.situations[0])
        values = MEASURES[found.peak.measure](joint.unloaded.under(array(list(totals.values()))))[:, 0]
        return list(totals)[int(np.argmax(values >= values.max() * (1 - 1e-6)))]

    def _table(self, say: Translator, found: Stresses) -> list[StressRow]:
        """Melan's Tabelle III."""
        table = found.table(self.study.situations[0])
        stresses = table.stresses
        columns: dict[str, Any] = {
            "N": stresses.N,
            "M": stresses.M,
            "stress_top": stresses.top,
            "stress_bottom": stresses.bottom,
        }
        if cracked := stresses.cracked:
            values = {"stress_cracked": cracked.compression, "compressed_depth": cracked.depth}
            values |= {"stress_steel": cracked.steel} if self.bridge.arch.reinforcement else {}
            columns |= {key: np.where(table.is_whole & ~table.is_open, each, np.nan) for key, each in values.items()}
            columns["open"] = table.is_open
        x = np.repeat(found.joints.points[:, 0], len(table.loads))
        loads = [_load_name(say, load) for load in table.loads] * len(found.stations)
        return rows_of(StressRow, x=x, load=loads, **{key: each.T.ravel() for key, each in columns.items()})

    @cached_property
    def _difference(self) -> float:
        found = self.governing
        analysed = self.study.analysed_under(found.peak.arrangement)[found.span]
        alone = None if self.bridge.viaduct else self.rings[0].span
        return peak_difference(found.peak, analysed, alone)

    def differences(self) -> dict[str, float]:
        return {"stresses": self._difference}

    def plates(self) -> Plates:
        return {"stresses": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.arch.stresses import stresses_plate

        say = options.say
        found = self.governing
        ring = self.rings[found.span]
        stations = array([0.0, 0.25, 0.5])
        mirrored = min(found.peak.station, 1 - found.peak.station)
        stations[np.argmin(np.abs(stations - mirrored).round(6))] = found.peak.station
        if self.bridge.stresses.joints is not None:
            stations = self.bridge.axis.station(array(self.bridge.stresses.joints))
        chosen = Stresses(ring.span, stations if self.bridge.stresses.joints else np.sort(stations))
        numbers = say("$N$, $M$ and the stresses at that joint")
        remarks = [self._remark(options), self.study.agreement(options, "stresses", numbers, self._difference)]
        caption = say("The joints") + f", {self.study.ring(say, found.span)}" * bool(self.bridge.viaduct)
        measure = found.measure if found.measure != "opening" else "compression"
        return stresses_plate(options, caption, ring, chosen, self.study.situations, measure, remarks)

    def _remark(self, options: PlateOptions) -> str:
        say = options.say
        found = self.governing
        words = {"where": self.where(say, found), "loads": self.study.under(say, found.peak.arrangement)}
        if found.peak.stresses.is_open[0]:
            return say("No stress can be given {where}, under {loads}.", **words)
        stress = say.equals("$σ$", found.peak.value / options.stress[1], options.stress[0])
        if not self.stresses:
            return say("The greatest compression is {stress} {where}, under {loads}.", stress=stress, **words)
        return say(
            "Utilisation {used} of the allowable stress ({limit}, {stress}) {where}, under {loads}.",
            used=say.local(utilisation_text(found.utilisation)),
            limit=say(LIMITS[found.measure]),
            stress=stress,
            **words,
        )
