"""The topic of [sizing]: Melan's first sizes, a ring that holds, and the rules of thumb.

It gives no `Check`. A first size is an estimate and a rule of thumb is no limit, so neither may decide a verdict.
"""

from functools import cached_property
from typing import Any, cast

from graphostatics.drawing.lettering import plain
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.locale import Message
from graphostatics.methods.arch.best_form import has_thrust_throughout, mean_load_line
from graphostatics.methods.sizing.design import Obstacle, design_of, obstacle, traffic_intensities
from graphostatics.methods.sizing.first_sizes import first_ring
from graphostatics.methods.sizing.rules_of_thumb import Rule, rules_of_thumb
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.sizing import FirstThicknesses, RuleOfThumb, SizedRing, SizingResults
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.structures.quantities import LINE_LOAD
from graphostatics.studies.arch.stresses import EdgeStresses
from graphostatics.studies.arch.study import ArchStudy
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.phrases import listed
from graphostatics.studies.sizing.formulas import Formulas
from graphostatics.studies.sizing.trial import Trial, ring_checks, ring_that_holds
from graphostatics.studies.study import Plates

OBSTACLES: dict[Obstacle, Message] = {
    "supports": Message("a fixed or a three-hinged arch"),
    "section": Message("a plain rectangular section"),
    "asymmetry": Message("level springings, with any hinge in the middle"),
    "load": Message("a permanent load that presses on the crown"),
}


class FirstSizes(Topic):
    """The results `sizing`, and the plates `sizing` and `rules-of-thumb`. In a viaduct, for the arch of [arch]."""

    @cached_property
    def _formulas(self) -> Formulas | None:
        """None if they do not apply."""
        bridge = self.bridge
        if obstacle(bridge):
            return None
        line = mean_load_line(bridge)
        if not has_thrust_throughout(line):
            return None
        whole_span, half_span = traffic_intensities(bridge, self.study.influence, self.study.moving_load)
        design = design_of(bridge, line, whole_span, half_span)
        return Formulas(bridge, line, design) if design else None

    @cached_property
    def _trial(self) -> Trial | None:
        """That of the ring which holds. Without an allowable stress, no ring can be said to."""
        formulas = self._formulas
        if not (formulas and self.bridge.stresses.allowable):
            return None
        first = first_ring(self.bridge, formulas.design, formulas.sizes)
        return ring_that_holds(self.study.input_structure, first) if first else None

    def _ring(self, say: Translator) -> SizedRing | None:
        trial = self._trial
        if trial is None:
            return None
        return SizedRing(**trial.ring._asdict(), utilisation=trial.utilisation, still_failing=trial.still_failing(say))

    @property
    def _sized_crown(self) -> float | None:
        return self._trial.ring.crown if self._trial else None

    @cached_property
    def _rules(self) -> list[Rule]:
        return rules_of_thumb(self.bridge)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        sizing = SizingResults(rules=[self._rule_result(say, rule) for rule in self._rules])
        results.sizing = sizing
        formulas = self._formulas
        if formulas is None:
            return
        width = self.bridge.arch.width
        design = formulas.design
        sizing.whole_span = design.whole_span * width
        sizing.half_span = design.half_span * width
        sizing.crown_radius = design.radius
        sizing.H = design.full_thrust * width
        sizing.springing_force = formulas.springing_force
        if formulas.sizes:
            thicknesses: dict[str, Any] = {size.key: size.thickness for size in formulas.sizes}
            sizing.thickness = FirstThicknesses(**thicknesses)
        if formulas.steel:
            sizing.steel = formulas.steel
        if self.bridge.stresses.allowable:
            sizing.ring = self._ring(say)

    def _rule_result(self, say: Translator, rule: Rule) -> RuleOfThumb:
        return RuleOfThumb(
            part=rule.part,
            rule=plain(say.text(rule.name)),
            meant_for=plain(say.text(rule.meant_for)),
            size=rule.size,
            computed=self._sized_crown if rule.part == "crown" else None,
            given=rule.given,
        )

    def notes(self, say: Translator) -> list[str]:
        bridge = self.bridge
        notes = []
        if bridge.sizing and bridge.sizing.traffic and bridge.traffic:
            load = f"{say.short(bridge.traffic.uniform or 0.0)} {bridge.units.name(LINE_LOAD)}"
            notes.append(say("The traffic is Melan's load of 1911 for half the span, {load}.", load=load))
        if self._formulas is None:
            needed = say(OBSTACLES[obstacle(bridge) or "load"])
            notes.append(say("Only rules of thumb are given: Melan's first sizes need {what}.", what=needed))
            return notes
        if self._formulas.mean_line_leaves_kern:
            notes.append(say("The mean load's line leaves the kern, so the first sizes may be far too small."))
        steel = bridge.arch.reinforcement
        if steel and steel.top != steel.bottom and bridge.stresses.allowable:
            notes.append(say("The first sizes take half of the steel at each face, which this ring does not have."))
        return notes

    def result_notes(self, say: Translator) -> list[str]:
        """Why the formulas come without a ring."""
        if self._formulas is None or self._trial:
            return []
        if not self.bridge.stresses.allowable:
            return [say("No ring is sized without {key}.", key="stresses.allowable")]
        return [say("No ring that holds was found. Do not build to the formulas alone.")]

    def differences(self) -> dict[str, float]:
        return {"sizing": self._difference} if self._formulas else {}

    @cached_property
    def _difference(self) -> float:
        assert self._formulas is not None
        in_trial = self._trial.stresses.differences().values() if self._trial else ()
        return max([self._formulas.difference, *in_trial])

    def plates(self) -> Plates:
        sizing: Plates = {"sizing": self._sizing_plate} if self._formulas else {}
        return sizing | {"rules-of-thumb": self._rules_plate}

    def _sizing_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.sizing.sizing import sizing_plate
        from graphostatics.figures.sizing.tables import formula_table, loads_table, rings_table, steel_table

        formulas = self._formulas
        assert formulas is not None
        bridge = self.bridge
        drawn = self._trial.study if self._trial else self.study
        half_span = formulas.design.half_span * bridge.arch.width
        on_left_half = Load(start=0.0, end=drawn.structure.span / 2, down=half_span)
        line = drawn.thrust_line_under(drawn.structure.permanent_case + Case("", [(on_left_half, 1.0)]))

        tables = {"loads": loads_table(options, bridge, formulas.design)}
        if formulas.sizes:
            tables["formulas"] = formula_table(options, bridge, formulas.sizes)
        if formulas.steel:
            tables["steel"] = steel_table(options, bridge, formulas.steel)
        ring = self._ring(options.say)
        rings = rings_table(options, bridge, self._given_utilisation, ring)
        sized = drawn.structure if self._trial else None
        remarks = self._remarks(options, ring)
        return sizing_plate(options, bridge, sized, line, half_span, formulas.sizes, tables, rings, remarks)

    @property
    def _given_utilisation(self) -> float | None:
        if not self.bridge.stresses.allowable:
            return None
        limits = cast(ArchStudy, self.study).topic(EdgeStresses).limits
        return max((check.utilisation for check in ring_checks(limits)), default=None)

    def _remarks(self, options: PlateOptions, ring: SizedRing | None) -> list[str]:
        say = options.say
        remarks = [
            say(
                "The formulas follow the allowable-stress rules of 1911, not a present code. The verdict rests on the "
                "exact checks of the file's own ring alone."
            )
        ]
        if ring is None:
            remarks += self.result_notes(say)
        elif ring.still_failing:
            names = listed(ring.still_failing, separator="; ")
            remarks.append(say("With the sized ring, the bridge STILL FAILS: {names}.", names=names))
        else:
            remarks.append(say("With the sized ring, every check that the file asks for holds."))
        numbers = say("$H$, and the stresses that the sizes give")
        return [*remarks, self.study.agreement_remark(options, "sizing", numbers, self._difference)]

    def _rules_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.sizing.rules_of_thumb import rules_plate

        return rules_plate(options, self.bridge, self._rules, self._sized_crown)
