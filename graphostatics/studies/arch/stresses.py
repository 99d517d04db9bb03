"""The stresses in the ring: Melan's table of them, and their plate."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.files.results import Results, add_columns, records
from graphostatics.geometry.plane import array
from graphostatics.methods.arch.joint_stresses import LOCKED_BOTTOM, LOCKED_TOP, JointStresses, effects_of
from graphostatics.methods.arch.stresses import MEASURES, Stresses
from graphostatics.structures.loads.cases import LOCKING
from graphostatics.structures.quantities import LENGTH, STRESS, Dimension
from graphostatics.studies.arch.ring_checks import LIMITS, RingChecks
from graphostatics.studies.arch.stress_crosscheck import peak_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import bounded
from graphostatics.tables import utilisation_text


class EdgeStresses(RingChecks):
    dimensions: ClassVar[Mapping[str, Dimension]] = {
        **dict.fromkeys(("stress_top", "stress_bottom", "stress_cracked", "stress_steel"), STRESS),
        **dict.fromkeys(("locked_top", "locked_bottom"), STRESS),
        "compressed_depth": LENGTH,
    }

    def report(self, results: Results) -> None:
        stations = self.bridge.section_stations
        unloaded = JointStresses.unloaded(self.bridge, stations)
        for name, line in self.study.lines.items():
            rows = results["cases"][name]["sections"]
            found = unloaded.under(effects_of(self.bridge, line, stations))
            add_columns(rows, stress_top=found.top, stress_bottom=found.bottom)
            if line.case.has(LOCKING):
                add_columns(
                    rows, locked_top=found.effects[:, LOCKED_TOP], locked_bottom=found.effects[:, LOCKED_BOTTOM]
                )
        span = self.governing.span if self.bridge.viaduct else 0
        table = self._table(Stresses(self.study.arches.spans[span], stations))
        results["stresses"] = {
            **self._utilisation(),
            **({"span": span + 1} if self.bridge.viaduct else {}),
            "table": table,
        }

    def _utilisation(self) -> Results:
        opens = any(each.utilisation >= 1 for each in self.openings)
        if not (self.stresses or opens):
            return {}
        used = np.inf if opens else max(each.utilisation for each in self.stresses)
        peak = self.governing.peak
        governing = {
            "x": peak.x,
            "load": peak.arrangement.situation or self._nearest_total(),
            "under": self.study.under(Translator(), peak.arrangement),
            "N": float(peak.stresses.N[0]),
            "M": float(peak.stresses.M[0]),
            "open": bool(peak.stresses.is_open[0]),
        }
        return {"utilisation": bounded(used), "holds": bool(used <= 1), "governing": governing}

    def _nearest_total(self) -> str:
        """The row of the table that comes nearest to the governing loads."""
        found = self.governing
        joint = Stresses(self.rings[found.span].span, array([found.peak.station]))
        totals = joint.totals(self.study.situations[0])
        values = MEASURES[found.peak.measure](joint.unloaded.under(array(list(totals.values()))))[:, 0]
        return f"total, {list(totals)[int(np.argmax(values >= values.max() * (1 - 1e-6)))]}"

    def _table(self, found: Stresses) -> list[dict[str, Any]]:
        """Melan's Tabelle III."""
        table = found.table(self.study.situations[0])
        stresses = table.stresses
        columns: Results = {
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
        loads = [", ".join(load) for load in table.loads] * len(found.stations)
        return records(x=x, load=loads, **{key: each.T.ravel() for key, each in columns.items()})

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
