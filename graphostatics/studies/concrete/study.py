"""The study of a cross-section of reinforced concrete under given moments and shears."""

from functools import cached_property

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.figures.concrete.section import section_figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.concrete.bending import LIMITS_OF_MOMENT, Bending, Limit
from graphostatics.methods.concrete.demand import Demand, worst_for_shear
from graphostatics.results.concrete import ConcreteResults, ReinforcedConcrete
from graphostatics.structures.concrete.concrete import ConcreteStructure, LoadedConcrete
from graphostatics.structures.concrete.section import HOGGING, SAGGING, SENSES
from graphostatics.studies.concrete import crosscheck
from graphostatics.studies.concrete.topic import ConcreteTopic
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.verdict import Check, Omission, needs_key


class SectionAlone(ConcreteTopic):
    table = "concrete"
    concrete: LoadedConcrete

    @cached_property
    def greatest_moments(self) -> dict[int, float]:
        moments = self.concrete.moments
        extremes = {SAGGING: max(moments), HOGGING: min(moments)}
        return {sense: moment for sense, moment in extremes.items() if sense * moment > 0}

    @cached_property
    def _bendings(self) -> dict[int, Bending]:
        return {sense: Bending(self.concrete, self.section_at(0.0), sense) for sense in SENSES}

    @cached_property
    def _moments(self) -> list[Demand]:
        """A moment of zero takes the sense of one that is not."""
        any_sense = next(iter(self.greatest_moments))
        senses = [SAGGING if M > 0 else HOGGING if M < 0 else any_sense for M in self.concrete.moments]
        return [Demand(M, self._bendings[sense]) for M, sense in zip(self.concrete.moments, senses, strict=True)]

    def _find_demands(self, limit: Limit) -> list[Demand]:
        if limit in LIMITS_OF_MOMENT:
            return [demand for demand in self._moments if demand.bending.has_steel]
        bending = worst_for_shear([self._bendings[sense] for sense in self.greatest_moments], limit)
        if limit is Limit.BOND and not bending.has_steel:
            return []
        return [Demand(Q, bending, self.concrete.stirrups_per_length(0.0)) for Q in self.concrete.shears]

    @cached_property
    def without_steel(self) -> list[Demand]:
        demands = [Demand(moment, self._bendings[sense]) for sense, moment in self.greatest_moments.items()]
        return [demand for demand in demands if not demand.bending.has_steel]

    def _part(self, say: Translator) -> str:
        return say("section")

    def _where_and_under(self, say: Translator, demand: Demand, limit: Limit) -> tuple[str, str]:
        units = self.study.structure.units
        where = say("in sagging") if demand.bending.sense == SAGGING else say("in hogging")
        if limit in LIMITS_OF_MOMENT:
            return where, say.equals("$M$", demand.value, units.moment)
        return where, say.equals("$Q$", demand.value, units.force)

    def omissions(self, say: Translator) -> list[Omission]:
        concrete = self.concrete
        omissions = super().omissions(say)
        if not concrete.shears and (concrete.allowable_shear or concrete.allowable_bond):
            omissions.insert(0, needs_key(say, say("shear and bond"), "concrete.shears"))
        return omissions

    def differences(self) -> dict[str, float]:
        """If no moment stretches any steel, the section is compared in the sense that would."""
        difference = crosscheck.of_sections([bending for bending in self._bendings.values() if bending.has_steel])
        assert difference is not None
        return {"neutral-axis": difference} | super().differences()

    def results(self) -> ReinforcedConcrete:
        return self._results(self._moments, self.demands(Limit.SHEAR))


class ConcreteStudy(Study[ConcreteStructure]):
    structure_class = ConcreteStructure
    results_class = ConcreteResults
    plates_with_verdict = ("neutral-axis",)

    @cached_property
    def concrete(self) -> SectionAlone:
        return SectionAlone(self, self.structure.concrete)

    def caption(self, say: Translator) -> str:
        section = self.concrete.section_at(0.0)
        size = f"{say.short(section.width)} × {say.short(section.depth)} {self.structure.units.length}"
        if section.flange_thickness:
            return say("T-beam of reinforced concrete, web {size}", size=size)
        return say("Section of reinforced concrete, {size}", size=size)

    def checks(self, say: Translator) -> list[Check]:
        return self.concrete.checks(say)

    def omissions(self, say: Translator) -> list[Omission]:
        return self.concrete.omissions(say)

    def notes(self, say: Translator) -> list[str]:
        return self.concrete.notes(say)

    def warnings(self, say: Translator) -> list[str]:
        return super().warnings(say) + self.concrete.warnings(say)

    def differences(self) -> dict[str, float]:
        return self.concrete.differences()

    def results(self, say: Translator) -> ConcreteResults:
        return ConcreteResults(concrete=self.concrete.results())

    def plates(self) -> Plates:
        return self.concrete.plates()

    def full_size(self, options: PlateOptions) -> Figure:
        """At its whole width, which a plate may break off."""
        caption = options.say("The section")
        return section_figure(options, "section", caption, self.concrete.section_at(0.0), options.lengths(), whole=True)
