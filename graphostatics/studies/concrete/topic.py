"""What a section alone and a beam share: the design, the checks, the results and the plates of the section."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from msgspec import structs

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.concrete.bending import LIMITS_OF_MOMENT, Limit
from graphostatics.methods.concrete.demand import Demand, worst_of
from graphostatics.methods.concrete.design import Design, design
from graphostatics.results.concrete import ReinforcedConcrete
from graphostatics.structures.concrete.concrete import Concrete
from graphostatics.structures.concrete.section import HOGGING, SAGGING, ConcreteSection
from graphostatics.structures.quantities import AREA
from graphostatics.studies.concrete import crosscheck, results
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked, needs_key

if TYPE_CHECKING:
    from graphostatics.studies.working import Working

Differences = dict[str, Callable[[], float | None]]  # by plate
UNLIKELY_STEEL = 0.08  # of the concrete's area


class ConcreteTopic(ABC):
    """A subclass says which moments and shears act on which sections."""

    table: str  # that has the section's keys in the file

    def __init__(self, study: Study[Any], concrete: Concrete) -> None:
        self.study = study
        self.concrete = concrete
        self._demands: dict[Limit, list[Demand]] = {}

    @property
    @abstractmethod
    def greatest_moments(self) -> dict[int, float]:
        """By sense, for those that occur; with their signs."""

    @abstractmethod
    def _find_demands(self, limit: Limit) -> list[Demand]:
        """Among them is the worst for this limit of each sign. Moments at a face without steel are left out."""

    @property
    @abstractmethod
    def without_steel(self) -> list[Demand]:
        """The moments that stretch a face without steel."""

    @abstractmethod
    def _part(self, say: Translator) -> str:
        """Its name in the verdict."""

    @abstractmethod
    def _where_and_under(self, say: Translator, demand: Demand, limit: Limit) -> tuple[str, str]:
        """The place and the loads of a check."""

    def _overview(self, demand: Demand) -> Callable[[PlateOptions], Figure] | None:
        return None

    def _place_of_greatest(self, sense: int) -> float:
        return 0.0

    def demands(self, limit: Limit) -> list[Demand]:
        if limit not in self._demands:
            self._demands[limit] = self._find_demands(limit)
        return self._demands[limit]

    @cached_property
    def design(self) -> Design | None:
        if not (self.greatest_moments and self.concrete.can_be_designed):
            return None
        return design(self.concrete, self.greatest_moments)

    def section_at(self, x: float) -> ConcreteSection:
        """With the file's steel, or else with the least that will do."""
        concrete = self.concrete
        if concrete.has_steel:
            assert concrete.depth is not None
            plain = concrete.plain_section(concrete.depth)
            return structs.replace(plain, bottom=concrete.steel(SAGGING, x), top=concrete.steel(HOGGING, x))
        assert self.design is not None
        return self.design.least.in_section(self.design.section)

    @cached_property
    def worst_moments(self) -> list[Demand]:
        """For each sense that has steel: the moment that comes nearest to any allowable stress."""
        limits = [limit for limit in LIMITS_OF_MOMENT if limit.allowable(self.concrete)] or [Limit.STEEL]
        worst = []
        for sense in self.greatest_moments:
            rated = [
                (demand.utilisation(limit), demand)
                for limit in limits
                for demand in self.demands(limit)
                if demand.bending.sense == sense
            ]
            if rated:
                _, demand = max(rated, key=lambda pair: pair[0])
                worst.append(demand)
        return worst

    def checks(self, say: Translator) -> list[Check]:
        """None of steel that was found: it is no structure's until the file gives it."""
        if not self.concrete.has_steel:
            return []
        checks = []
        for limit in Limit:
            if limit is Limit.STEEL and self.without_steel:
                greatest = max(self.without_steel, key=lambda demand: abs(demand.value))
                checks.append(self._check(say, limit, greatest, math.inf))
            elif limit.allowable(self.concrete) and self.demands(limit):
                worst = worst_of(self.demands(limit), limit)
                checks.append(self._check(say, limit, worst, worst.utilisation(limit)))
        return checks

    def _check(self, say: Translator, limit: Limit, demand: Demand, utilisation: float) -> Check:
        names = {
            Limit.COMPRESSION: say("compression"),
            Limit.STEEL: say("steel"),
            Limit.TENSION: say("tension"),
            Limit.SHEAR: say("shear"),
            Limit.BOND: say("bond"),
        }
        where, under = self._where_and_under(say, demand, limit)
        if utilisation == math.inf:
            bare = say("no steel at the bottom") if demand.bending.sense == SAGGING else say("no steel at the top")
            where = f"{where}, {bare}"
        working = partial(_working, limit=limit, demand=demand)
        return Check(self._part(say), names[limit], utilisation, where, under, working, self._overview(demand))

    def omissions(self, say: Translator) -> list[Omission]:
        return [
            *self._missing_keys(say),
            cannot_be_checked(say, say("anchorage, crushing of the web, and the rules of any present code")),
        ]

    def _missing_keys(self, say: Translator) -> Iterator[Omission]:
        if not self.concrete.has_steel:
            yield needs_key(say, say("the stresses, as the steel was only found"), self._keys_for_a_check)
            return
        subjects = {
            Limit.COMPRESSION: say("compression in the concrete"),
            Limit.STEEL: say("the stress in the steel"),
            Limit.SHEAR: say("shear"),
            Limit.TENSION: say("tension in the concrete"),
            Limit.BOND: say("bond"),
        }
        for limit, subject in subjects.items():
            if not limit.allowable(self.concrete):
                yield needs_key(say, subject, f"{self.table}.{limit.value}")

    def how_to_add_a_check(self, say: Translator) -> str:
        keys = self._keys_for_a_check if self.greatest_moments else "[[loads]]"
        return say("To add a check, give {keys}.", keys=keys)

    @property
    def _keys_for_a_check(self) -> str:
        keys = ["allowable", "allowable_steel"] if self.concrete.has_steel else ["bottom", "top"]
        if self.concrete.depth is None:
            keys.insert(0, "depth")
        return ", ".join(f"{self.table}.{key}" for key in keys)

    def notes(self, say: Translator) -> list[str]:
        units = self.study.structure.units
        notes = []
        if self.concrete.depth is None:
            depth = say.equals("$h$", self.section_at(0.0).depth, units.length)
            notes.append(say("The depth was found from the moments: {depth}.", depth=depth))
        if not self.concrete.has_steel:
            section = self.section_at(0.0)
            notes.append(
                say(
                    "The steel is the least that the moments need: {bottom}~{unit} at the bottom, {top}~{unit} at the "
                    "top.",
                    bottom=say.number(section.bottom.area),
                    top=say.number(section.top.area),
                    unit=units.name(AREA),
                )
            )
        if any(stirrups.spacing is None for stirrups in self.concrete.all_stirrups):
            notes.append(say("Stirrups without a spacing are not counted in the check of the shear."))
        return notes

    def warnings(self, say: Translator) -> list[str]:
        if self.concrete.has_steel or self.design is None:
            return []
        share = sum(self.design.least) / self.design.section.area
        if share <= UNLIKELY_STEEL:
            return []
        percent = say.short(100 * share, digits=3)
        return [say("the steel that was found is {percent}~% of the section. Make that deeper.", percent=percent)]

    def _results(self, moments: list[Demand], shears: list[Demand]) -> ReinforcedConcrete:
        found = ReinforcedConcrete(
            bending=[results.in_bending(demand) for demand in moments],
            shear=[results.in_shear(demand) for demand in shears],
        )
        if self.design:
            found.needed = results.needed(self.design)
        return found

    @property
    def _sagging_t_beam(self) -> Demand | None:
        sagging = [demand for demand in self.worst_moments if demand.bending.sense == SAGGING]
        return sagging[0] if sagging and self.concrete.flange else None

    def differences(self) -> dict[str, float]:
        differences = {name: difference() for name, difference in self._differences().items()}
        return {name: difference for name, difference in differences.items() if difference is not None}

    def _differences(self) -> Differences:
        """For each plate that applies."""
        differences: Differences = {
            "neutral-axis": partial(crosscheck.of_sections, [demand.bending for demand in self.worst_moments])
        }
        if self.design and not self.concrete.flange:
            differences["slab-chart"] = partial(crosscheck.of_slab_chart, self.design)
        if self._sagging_t_beam:
            differences["flange-chart"] = partial(crosscheck.of_flange_chart, self._sagging_t_beam)
        if self.design:
            differences["steel-chart"] = partial(crosscheck.of_design, self.design)
        return differences

    def plates(self) -> Plates:
        plates = self._all_plates()
        return {name: plates[name] for name in self._differences()}

    def _all_plates(self) -> Plates:
        return {
            "neutral-axis": self._neutral_axis_plate,
            "slab-chart": self._slab_chart,
            "flange-chart": self._flange_chart,
            "steel-chart": self._steel_chart,
        }

    def _remarks(self, options: PlateOptions, plate: str, compared: str) -> list[str]:
        rules = options.say("This follows the allowable-stress rules of 1911, and not a present code.")
        difference = self._differences()[plate]()
        if difference is None:
            return [rules]
        return [rules, self.study.agreement_remark(options, plate, compared, difference)]

    def _neutral_axis_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.concrete.neutral_axis import neutral_axis_plate

        compared = options.say("$x$, $J$, the lever arm and the stresses")
        remarks = self._remarks(options, "neutral-axis", compared)
        return neutral_axis_plate(options, self.worst_moments, self.without_steel, remarks)

    def _slab_chart(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.concrete.slab_chart import slab_chart_plate

        assert self.design is not None
        return slab_chart_plate(options, self.design, self._remarks(options, "slab-chart", options.say("$α$′ and $C$")))

    def _flange_chart(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.concrete.flange_chart import flange_chart_plate

        assert self._sagging_t_beam is not None
        remarks = self._remarks(options, "flange-chart", options.say("the ray through this section"))
        return flange_chart_plate(options, self._sagging_t_beam, remarks)

    def _steel_chart(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.concrete.steel_chart import steel_chart_plate

        assert self.design is not None
        remarks = self._remarks(options, "steel-chart", options.say("the moments that this steel carries"))
        senses = self.greatest_moments if self.concrete.has_steel else ()
        given = {sense: self.section_at(self._place_of_greatest(sense)) for sense in senses}
        return steel_chart_plate(options, self.design, given, remarks)


def _working(options: PlateOptions, limit: Limit, demand: Demand) -> "Working":
    from graphostatics.studies.workings.concrete import concrete_working

    return concrete_working(options, limit, demand)
