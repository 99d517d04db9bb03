"""The stresses in the ring: Melan's table of them, and their checks. In a viaduct, every span is checked."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from msgspec import Struct

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.words import Words
from graphostatics.figures.desk import Desk
from graphostatics.files.results import Results, add_columns, records
from graphostatics.geometry.plane import array
from graphostatics.kinds import phrases
from graphostatics.kinds.arch.base import Topic
from graphostatics.kinds.arch.stress_crosscheck import peak_difference
from graphostatics.kinds.study import Plates
from graphostatics.kinds.verdict import TIE, Check, Omission, beyond_us, bounded, needing
from graphostatics.methods.joint_stresses import LOCKED_BOTTOM, LOCKED_TOP, JointStresses, effects_of
from graphostatics.methods.stresses import MEASURES, Measure, Peak, Stresses, along_ring, greatest
from graphostatics.structures.loads import LOCKING
from graphostatics.structures.quantities import LENGTH, STRESS, Dimension
from graphostatics.tables import utilisation_text

LIMITS: dict[Measure, tuple[str, str]] = {
    "opening": ("joints", "Fugen"),
    "compression": ("compression", "Druck"),
    "tension": ("tension", "Zug"),
    "steel": ("steel", "Stahl"),
}


class Finding(Struct, frozen=True, eq=False):
    span: int
    measure: Measure
    peak: Peak
    utilisation: float


def _worst(findings: list[Finding]) -> Finding:
    greatest = max(each.utilisation for each in findings)
    return next(each for each in findings if each.utilisation >= greatest * (1 - TIE))


class EdgeStresses(Topic):
    dimensions: ClassVar[Mapping[str, Dimension]] = {
        **dict.fromkeys(("stress_top", "stress_bottom", "stress_cracked", "stress_steel"), STRESS),
        **dict.fromkeys(("locked_top", "locked_bottom"), STRESS),
        "compressed_depth": LENGTH,
    }

    @cached_property
    def _rings(self) -> list[Stresses]:
        return [along_ring(span) for span in self.study.arches.spans]

    @property
    def _allowables(self) -> dict[Measure, float]:
        """Of the stresses that are checked."""
        keys = self.bridge.stresses
        allowables: dict[Measure, float | None] = {
            "compression": keys.allowable,
            "tension": (keys.allowable_tension or keys.allowable) if self.bridge.takes_tension else None,
            "steel": keys.allowable_steel,
        }
        return {measure: allowable for measure, allowable in allowables.items() if allowable}

    def _findings_of(self, span: int, allowables: Mapping[Measure, float]) -> list[Finding]:
        """A joint that is open right through has no stress, so its finding stands for the compression too."""
        findings = []
        for measure, allowable in allowables.items():
            is_open = bool(self.bridge.is_masonry and self._openings[span].utilisation >= 1)
            peak = self._openings[span].peak if is_open else greatest(self._rings[span], self.study.situations, measure)
            findings.append(Finding(span, measure, peak, np.inf if is_open else peak.value / allowable))
        return findings

    @cached_property
    def _openings(self) -> list[Finding]:
        peaks = [greatest(ring, self.study.situations, "opening") for ring in self._rings if self.bridge.is_masonry]
        return [Finding(span, "opening", peak, peak.value) for span, peak in enumerate(peaks)]

    @cached_property
    def _stresses(self) -> list[Finding]:
        return [each for span in range(len(self._rings)) for each in self._findings_of(span, self._allowables)]

    @cached_property
    def _governing(self) -> Finding:
        """The joint that opens widest, or else the highest utilisation, or else the greatest stress."""
        if opened := [each for each in self._openings if each.utilisation >= 1]:
            return _worst(opened)
        unchecked: dict[Measure, float] = {"compression": 1.0}
        spans = range(len(self._rings))
        return _worst(self._stresses or [each for span in spans for each in self._findings_of(span, unchecked)])

    def checks(self, say: Words) -> list[Check]:
        checks = []
        for each in sorted([*self._openings, *self._stresses], key=lambda each: each.span):
            where = self._where(say, each)
            under = self.study.under(say, each.peak.arrangement)
            checks.append(
                Check(self.study.ring(say, each.span), say(*LIMITS[each.measure]), each.utilisation, where, under)
            )
        return checks

    def _where(self, say: Words, found: Finding) -> str:
        where = phrases.at(say, "$x$", found.peak.x, self.bridge.units.length, self._rings[found.span].bridge.span)
        opens = say(", where the joint is open right through", ", wo die Fuge ganz klafft")
        return where + opens * bool(found.peak.stresses.is_open[0])

    def omissions(self, say: Words) -> list[Omission]:
        bridge = self.bridge
        keys = bridge.stresses
        found = []
        if not keys.allowable:
            found.append(needing(say, say("compression in the ring", "Druck im Bogen"), "stresses.allowable"))
        if bridge.takes_tension and not keys.allowable_tension:
            subject = say("tension against a limit of its own", "Zug gegen eine eigene Grenze")
            subject = subject if keys.allowable else say("tension in the ring", "Zug im Bogen")
            found.append(needing(say, subject, "stresses.allowable_tension"))
        if bridge.arch.reinforcement and not keys.allowable_steel:
            found.append(needing(say, say("the steel", "der Stahl"), "stresses.allowable_steel"))
        if not bridge.is_masonry:
            found.append(beyond_us(say, say("shear in the ring", "Querkraft im Bogen")))
        return found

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
        span = self._governing.span if self.bridge.viaduct else 0
        table = self._table(Stresses(self.study.arches.spans[span], stations))
        results["stresses"] = {
            **self._utilisation(),
            **({"span": span + 1} if self.bridge.viaduct else {}),
            "table": table,
        }

    def _utilisation(self) -> Results:
        opens = any(each.utilisation >= 1 for each in self._openings)
        if not (self._stresses or opens):
            return {}
        used = np.inf if opens else max(each.utilisation for each in self._stresses)
        peak = self._governing.peak
        governing = {
            "x": peak.x,
            "load": peak.arrangement.situation or self._nearest_total(),
            "under": self.study.under(Words(), peak.arrangement),
            "N": float(peak.stresses.N[0]),
            "M": float(peak.stresses.M[0]),
            "open": bool(peak.stresses.is_open[0]),
        }
        return {"utilisation": bounded(used), "holds": bool(used <= 1), "governing": governing}

    def _nearest_total(self) -> str:
        """The row of the table that comes nearest to the governing loads."""
        found = self._governing
        joint = Stresses(self._rings[found.span].span, array([found.peak.station]))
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
        found = self._governing
        analysed = self.study.analysed_under(found.peak.arrangement)[found.span]
        alone = None if self.bridge.viaduct else self._rings[0].span
        return peak_difference(found.peak, analysed, alone)

    def differences(self) -> dict[str, float]:
        return {"stresses": self._difference}

    def plates(self) -> Plates:
        return {"stresses": self._plate}

    def _plate(self, desk: Desk) -> Plate:
        from graphostatics.figures.stresses import stresses_plate

        say = desk.say
        found = self._governing
        ring = self._rings[found.span]
        stations = array([0.0, 0.25, 0.5])
        mirrored = min(found.peak.station, 1 - found.peak.station)
        stations[np.argmin(np.abs(stations - mirrored).round(6))] = found.peak.station
        if self.bridge.stresses.joints is not None:
            stations = self.bridge.axis.station(array(self.bridge.stresses.joints))
        chosen = Stresses(ring.span, stations if self.bridge.stresses.joints else np.sort(stations))
        numbers = say("$N$, $M$ and the stresses at that joint", "$N$, $M$ und die Spannungen dieser Fuge")
        remarks = [
            self._remark(desk),
            self.study.agreement(desk, "stresses", numbers, self._difference),
        ]
        caption = say("The joints", "Die Fugen") + f", {self.study.ring(say, found.span)}" * bool(self.bridge.viaduct)
        measure = found.measure if found.measure != "opening" else "compression"
        return stresses_plate(desk, caption, ring, chosen, self.study.situations, measure, remarks)

    def _remark(self, desk: Desk) -> str:
        say = desk.say
        found = self._governing
        words = {"where": self._where(say, found), "loads": self.study.under(say, found.peak.arrangement)}
        if found.peak.stresses.is_open[0]:
            return say(
                "No stress can be given {where}, under {loads}.",
                "Keine Spannung lässt sich angeben {where}, unter {loads}.",
                **words,
            )
        stress = say.equals("$σ$", found.peak.value / desk.stress[1], desk.stress[0])
        if not self._stresses:
            return say(
                "The greatest compression is {stress} {where}, under {loads}.",
                "Der größte Druck ist {stress} {where}, unter {loads}.",
                stress=stress,
                **words,
            )
        return say(
            "Utilisation {used} of the allowable stress ({limit}, {stress}) {where}, under {loads}.",
            "Ausnutzung {used} der zulässigen Spannung ({limit}, {stress}) {where}, unter {loads}.",
            used=say.local(utilisation_text(found.utilisation)),
            limit=say(*LIMITS[found.measure]),
            stress=stress,
            **words,
        )
