"""A beam's section of reinforced concrete: checked at every place, with its bars and its stirrups."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.methods.beam.beam import JUST_RIGHT, beam_state
from graphostatics.methods.concrete.beam import ConcreteBeam
from graphostatics.methods.concrete.bending import Limit
from graphostatics.methods.concrete.demand import Demand, worst_of
from graphostatics.methods.concrete.envelope import BESIDE, WorstEffect
from graphostatics.methods.traffic.envelope import factored_traffic_case
from graphostatics.results.concrete import ReinforcedConcrete
from graphostatics.structures.quantities import STRESS
from graphostatics.studies import phrases
from graphostatics.studies.concrete import crosscheck, results
from graphostatics.studies.concrete.topic import ConcreteTopic, Differences
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Omission, cannot_be_checked

if TYPE_CHECKING:
    from graphostatics.studies.beam.study import BeamStudy

# A moment counts as none if it is under this share of the greatest, or stresses the section by less than a pascal.
NOISE = 1e-6


class SectionAlongBeam(ConcreteTopic):
    table = "beam.concrete"
    study: "BeamStudy"

    @cached_property
    def _moments(self) -> WorstEffect:
        study = self.study
        cases = {name: curves.moment_at for name, curves in study.envelopes.curves.items()}
        return WorstEffect(study.structure, cases, study.moving_load, study.influence.moment)

    @cached_property
    def _shears(self) -> WorstEffect:
        study = self.study
        cases = {name: partial(curves.shear_at, side=JUST_RIGHT) for name, curves in study.envelopes.curves.items()}
        return WorstEffect(study.structure, cases, study.moving_load, study.influence.shear)

    @cached_property
    def _noise(self) -> float:
        concrete = self.concrete
        greatest = max(abs(peak.value) for peak in self._moments.peaks.values())
        pascal = 1 / self.study.structure.units.in_si(STRESS)
        return max(NOISE * greatest, pascal * concrete.width * (concrete.depth or concrete.cover) ** 2 / 6)

    @cached_property
    def greatest_moments(self) -> dict[int, float]:
        peaks = self._moments.peaks
        moments = {sense: peak.value for sense, peak in peaks.items() if sense * peak.value > self._noise}
        if not (moments or self.concrete.has_steel):
            raise InputError("no load bends the beam, so no steel can be found", "Add [[loads]].", "beam.concrete")
        return moments

    def _place_of_greatest(self, sense: int) -> float:
        return self._moments.peaks[sense].place

    @cached_property
    def along(self) -> ConcreteBeam:
        return ConcreteBeam(self.concrete, self.section_at, self._moments, self._shears, self._noise)

    def _find_demands(self, limit: Limit) -> list[Demand]:
        return [self._on_its_jump(demand) for demand in self.along.demands(limit)]

    @cached_property
    def without_steel(self) -> list[Demand]:
        return [self._on_its_jump(demand) for demand in self.along.without_steel()]

    def _on_its_jump(self, demand: Demand) -> Demand:
        """One that was found just beside a support, a load or the end of some steel is said to lie there."""
        beam = self.study.structure
        assert demand.x is not None
        stated = [x for _, x in self.concrete.keyed_positions()] + [load.x for load in beam.loads if load.x is not None]
        marks = np.concatenate([beam.ends_and_supports, beam.hinges, array(stated)])
        nearest = marks.item(np.abs(marks - demand.x).argmin())
        return demand._replace(x=nearest) if abs(nearest - demand.x) < 2 * BESIDE * beam.length else demand

    def _part(self, say: Translator) -> str:
        return say("beam")

    def _where_and_under(self, say: Translator, demand: Demand, limit: Limit) -> tuple[str, str]:
        beam = self.study.structure
        assert demand.x is not None
        assert demand.arrangement is not None
        where = phrases.at(say, "$x$", beam.datum.x(demand.x), beam.units.length, beam.length)
        return where, phrases.describe_loads_and_position(say, beam, demand.arrangement, beam.ends)

    def _overview(self, demand: Demand) -> Callable[[PlateOptions], Figure]:
        return partial(self._moments_under, demand)

    def _moments_under(self, demand: Demand, options: PlateOptions) -> Figure:
        from graphostatics.figures.workings.beam import beam_with_moments

        beam = self.study.structure
        loads = demand.arrangement
        assert loads is not None
        left_end, right_end = beam.ends
        traffic = factored_traffic_case(loads, self.study.moving_load, right_end, left_end)
        caption = options.say("The moments under {loads}", loads=phrases.describe_loads(options.say, beam, loads))
        return beam_with_moments(options, caption, beam_state(beam, beam.combined("", loads.factors) + traffic))

    def omissions(self, say: Translator) -> list[Omission]:
        beam = self.study.structure
        omissions = []
        if not any(name in beam.permanent for name in beam.case_names):
            omissions.append(Omission(say("the beam under its own weight"), say("add that to the loads")))
        omissions += super().omissions(say)
        if np.ptp(beam.inertia((beam.breaks[:-1] + beam.breaks[1:]) / 2)):
            omissions.append(cannot_be_checked(say, say("any other section, where the inertia changes")))
        return [*omissions, cannot_be_checked(say, say("the stability of the beam, and its bearings"))]

    def results(self) -> ReinforcedConcrete:
        shears = self.demands(Limit.SHEAR)
        worst_shear = [worst_of(shears, Limit.SHEAR)] if shears else []
        found = self._results([*self.worst_moments, *self.without_steel], worst_shear)
        if self.concrete.can_be_designed:
            found.bars = results.needed_bars(self.along.ended_bars)
        if self.concrete.stirrups:
            found.stirrups = results.needed_stirrups(self.along.stirrup_zones)
        return found

    def _differences(self) -> Differences:
        if not self.greatest_moments:
            return {}
        differences = super()._differences()
        if self.design:
            differences["bars"] = self._difference_in_bars
        if self.concrete.allowable_shear and self.demands(Limit.SHEAR):
            differences["stirrups"] = partial(crosscheck.of_shears, self.demands(Limit.SHEAR))
        return differences

    def _difference_in_bars(self) -> float | None:
        return crosscheck.of_resistances([bars.bending for face in self.along.ended_bars.values() for bars in face])

    def _all_plates(self) -> Plates:
        return super()._all_plates() | {"bars": self._bars_plate, "stirrups": self._stirrups_plate}

    def _bars_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.concrete.bars import bars_plate

        compared = options.say("the moments that the bars carry")
        return bars_plate(options, self.along, self._remarks(options, "bars", compared))

    def _stirrups_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.concrete.stirrups import stirrups_plate

        compared = options.say("the shear that is carried, and the stirrups that it needs")
        worst = worst_of(self.demands(Limit.SHEAR), Limit.SHEAR)
        return stirrups_plate(options, self.along, worst, self._remarks(options, "stirrups", compared))
