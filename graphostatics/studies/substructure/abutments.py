"""The topic of the abutments. In a viaduct they carry the two end spans."""

from functools import cached_property, partial

from msgspec import structs

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import ORIGIN, Array, extent, xy
from graphostatics.locale import Message
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.substructure.abutment import (
    LEFT_END,
    RIGHT_END,
    LoadedAbutment,
    bare_ring_thrust_line,
    loaded_abutment,
)
from graphostatics.methods.substructure.broken_base import BrokenBaseAnalysis
from graphostatics.methods.substructure.broken_base_search import BrokenBaseSearch
from graphostatics.methods.substructure.courses import BodyLoadFactors, SuperstructureLoads
from graphostatics.methods.substructure.forces import BACK, EARTH, AppliedForce
from graphostatics.methods.substructure.joint_limits import Limit, LimitName
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.substructure import AbutmentResults, AbutmentStability
from graphostatics.structures.loads.cases import SURCHARGE, TRAFFIC
from graphostatics.studies.study import Plates
from graphostatics.studies.substructure import broken_base
from graphostatics.studies.substructure.bodies import (
    LIMIT_NAMES,
    BodyCase,
    BodyLoads,
    CheckedBody,
    Springing,
    base_difference,
    body_omissions,
    crosschecked_numbers,
    resultant_as_drawn,
)
from graphostatics.studies.substructure.topic import SubstructureTopic, TopForces
from graphostatics.studies.verdict import Check, Omission, needs_key

PART_NAMES = {"left": Message("left abutment"), "right": Message("right abutment")}
ENDS = {"left": LEFT_END, "right": RIGHT_END}
END_SPANS = {LEFT_END: 0, RIGHT_END: -1}  # the index of the span that an abutment carries
STUB_LENGTH = 0.4  # of the piece of the ring on the plate, as a share of the abutment's extent


class Abutments(SubstructureTopic):
    @cached_property
    def _abutments(self) -> dict[str, LoadedAbutment]:
        """By side."""
        spans = self.study.arches.spans
        abutments = {}
        for side, abutment in self.bridge.abutments.items():
            end = ENDS[side]
            abutments[side] = loaded_abutment(spans[END_SPANS[end]], abutment, end, self.bridge.backfill)
        return abutments

    @cached_property
    def _bodies(self) -> dict[str, CheckedBody]:
        """By side."""
        return {
            side: CheckedBody(
                PART_NAMES[side],
                self._cases(abutment),
                self.bridge.units.length,
                self.bridge.masonry_strength,
                [Springing(abutment.span.bridge, abutment.end, ORIGIN)],
                self.bridge.datum_under(side),
            )
            for side, abutment in self._abutments.items()
        }

    def _cases(self, abutment: LoadedAbutment) -> list[BodyCase]:
        """The file's cases, the traffic, the surcharge, the bare ring, and the worst loads for each limit."""
        analysis = abutment.analysis

        def top_forces(arrangement: Arrangement) -> list[AppliedForce]:
            lines = self.study.arches.lines_under(arrangement)
            return abutment.top_forces(lines[END_SPANS[abutment.end]])

        arrangements = [*self.study.static_arrangements.items(), *self._traffic_arrangements(abutment)]
        if analysis.has_surcharge:
            with_surcharge = Arrangement("", {**self.study.permanent.factors, SURCHARGE: 1.0})
            arrangements.append((Message("surcharge behind"), with_surcharge))
        cases = [self.body_case(name, arrangement, analysis, top_forces) for name, arrangement in arrangements]
        if analysis.earth and self.bridge.arch.unit_weight:
            of_bare_ring = abutment.top_forces(bare_ring_thrust_line(abutment.span))
            loads = BodyLoads(analysis, of_bare_ring, BodyLoadFactors(is_backfilled=False))
            cases.append(BodyCase.named(Message("bare ring, no earth"), loads))
        if isinstance(analysis, BrokenBaseAnalysis):
            cases += self._worst_on_broken_base(analysis, abutment.superstructure_loads, top_forces)
        else:
            cases += self.worst_cases(analysis, abutment.superstructure_loads, top_forces)
        if self.bridge.stresses.redistribute:
            for limit in analysis.limits:
                cases += self._cracked_case(abutment, limit)
        return cases

    def _worst_on_broken_base(
        self, analysis: BrokenBaseAnalysis, superstructure: SuperstructureLoads, top_forces: TopForces
    ) -> list[BodyCase]:
        """One for each limit."""
        search = BrokenBaseSearch(analysis, self.study.situations, superstructure, top_forces)
        cases = []
        for limit in analysis.limits:
            worst = search.worst(limit)
            case = self.worst_case(limit.name, worst.arrangement, analysis, top_forces)
            if worst.back_force is not None:
                further = {limit.name: worst.back_force}
                line = analysis.line_of_resistance(case.loads.top_forces, case.loads.factors, further)
                case = structs.replace(case, line_of_resistance=line)
            cases.append(case)
        return cases

    def _cracked_case(self, abutment: LoadedAbutment, limit: Limit) -> list[BodyCase]:
        """The worst for a limit once the ring has cracked; none if the ring stands under no loads.

        It comes on top of the uncracked cases, since mortar may hold a joint shut, and either may be the worse.
        """
        from graphostatics.methods.substructure.cracked_abutment import criterion_of, surcharge_factors

        study = self.study
        state = study.cracked_search.worst(criterion_of(abutment, limit))
        if not state.stands:
            return []
        situation = next(each for each in study.situations if each.name == state.arrangement.situation)
        top_forces = abutment.top_forces(state.line)
        key = Message("cracked ring, worst for {limit}", limit=LIMIT_NAMES[limit.name])
        cases = []
        for surcharge in surcharge_factors(abutment, situation):
            factors = {**state.arrangement.factors, SURCHARGE: surcharge} if surcharge else state.arrangement.factors
            arrangement = structs.replace(state.arrangement, factors=factors)
            cases.append(self.body_case(key, arrangement, abutment.analysis, lambda _arrangement: top_forces))
        worst = max(cases, key=lambda case: case.line_of_resistance.worst_joints[limit.name].utilisation)

        def verdict_name(say: Translator) -> str:
            return say("{loads}, on the cracked ring", loads=worst.verdict_name(say))

        return [structs.replace(worst, verdict_name=verdict_name, cracked_line=state.line)]

    def _traffic_arrangements(self, abutment: LoadedAbutment) -> list[tuple[str, Arrangement]]:
        """With their names: the traffic at its worst for the thrust, and for the pressure under each edge."""
        moving_load = abutment.span.moving_load
        if not moving_load:
            return []
        for_toe, for_heel = abutment.kern_moment_lines()
        influence_lines = {
            Message("traffic, most thrust"): abutment.span.influence.H,
            Message("traffic, worst in front"): for_toe,
            Message("traffic, worst behind"): for_heel,
        }
        factors = {**self.study.permanent.factors, TRAFFIC: 1.0}
        arrangements: list[tuple[str, Arrangement]] = []
        for name, line in influence_lines.items():
            position_for_greatest, _ = moving_load.worst_positions(line)
            arrangements.append((name, Arrangement("", factors, position_for_greatest)))
        return arrangements

    def add_results(self, results: ArchResults, say: Translator) -> None:
        by_side = {side: AbutmentStability(**structs.asdict(body.results())) for side, body in self._bodies.items()}
        for side in self._broken_sides:
            rows = self._bodies[side].rows
            by_side[side].broken_base = {key: broken_base.split_results(case) for key, case in rows.items()}
        results.abutments = AbutmentResults(**by_side)

    def checks(self, say: Translator) -> list[Check]:
        checks = []
        for side, body in self._bodies.items():
            checks += body.checks(say, partial(self._overview, side))
        return checks

    def _overview(self, side: str, case: BodyCase, limit: LimitName, options: PlateOptions) -> Figure:
        from graphostatics.studies.workings.body import body_overview

        origins = {}
        outlines = {}
        for abutment in self._abutments.values():
            end = abutment.end
            origins[end] = abutment.span.bridge.axis.point(float(end)) + xy(abutment.span.influence.start, 0.0)
            outlines[end] = origins[end] + abutment.analysis.body.outline
        end = ENDS[side]
        span = END_SPANS[end] % len(self.study.arches.spans)
        return body_overview(options, self.study, case, limit, origins[end], span, outlines)

    def omissions(self, say: Translator) -> list[Omission]:
        bridge = self.bridge
        part = say.in_context("in brackets", "the abutments")
        omissions = body_omissions(say, part, "abutment", list(bridge.abutments.values()), bridge)
        fill_presses_sideways = bridge.fill is not None and bridge.fill.earth_pressure_coefficient != 0
        if bridge.backfill is None and not fill_presses_sideways:
            omissions.append(needs_key(say, say("earth pressure on the abutments"), "[backfill]"))
        has_surcharge = bridge.backfill is not None and bridge.backfill.surcharge != 0
        if bridge.traffic and not has_surcharge:
            omissions.append(needs_key(say, say("traffic behind the abutments"), "backfill.surcharge"))
        if self._broken_sides:
            omissions += broken_base.broken_base_omissions(say)
        return omissions

    def notes(self, say: Translator) -> list[str]:
        if not self.bridge.stresses.redistribute:
            return []
        return [say("The abutments are checked under both the cracked and the uncracked ring.")]

    @property
    def _worse_side(self) -> str:
        return max(self._bodies, key=lambda side: self._bodies[side].severity)

    @property
    def _broken_sides(self) -> list[str]:
        return [side for side, abutment in self.bridge.abutments.items() if abutment.back_face]

    @cached_property
    def _worst_split(self) -> tuple[str, BodyCase]:
        """The side and the case that are worst for the ground under a broken base."""
        worst = {side: broken_base.worst_on_ground(self._bodies[side]) for side in self._broken_sides}
        side = max(worst, key=lambda side: worst[side][0])
        _, case = worst[side]
        return side, case

    def _analysed_loads(self, side: str, case: BodyCase) -> Array:
        """The arch's force by the analytical route, and the earth's as it is drawn: that has no second route."""
        abutment = self._abutments[side]
        if case.cracked_line:
            arch = self.study.analysed_cracked(case.cracked_line)
        elif case.arrangement:
            arch = self.study.analysed_under(case.arrangement)[END_SPANS[abutment.end]]
        else:
            bare_ring = bare_ring_thrust_line(abutment.span)
            arch = AnalysedMember.of(bare_ring.member, bare_ring.case)
        return arch.on_support(abutment.end) + resultant_as_drawn(case.line_of_resistance, EARTH)

    @cached_property
    def _difference(self) -> float:
        """For the governing case of the worse abutment."""
        case = self._bodies[self._worse_side].governing_case
        line = case.line_of_resistance
        return base_difference(line, self._analysed_loads(self._worse_side, case) + resultant_as_drawn(line, BACK))

    @cached_property
    def _split_difference(self) -> float:
        side, case = self._worst_split
        return broken_base.split_difference(case, self._analysed_loads(side, case))

    def differences(self) -> dict[str, float]:
        differences = {"abutment": self._difference}
        if self._broken_sides:
            differences["broken-base"] = self._split_difference
        return differences

    def plates(self) -> Plates:
        plates: Plates = {"abutment": self._plate}
        if self._broken_sides:
            plates["broken-base"] = self._broken_base_plate
        return plates

    def _add_arch(self, side: str, figure: Figure) -> None:
        """A piece of the ring, on a figure of that abutment."""
        from graphostatics.figures.substructure.body import draw_arch_stub

        abutment = self._abutments[side]
        figure.origin = self._bodies[side].datum
        stub_length = STUB_LENGTH * extent(abutment.analysis.body.outline)
        draw_arch_stub(figure, abutment.span.bridge, abutment.end, springing=ORIGIN, length=stub_length)

    def _broken_base_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.substructure.broken_base import broken_base_plate

        say = options.say
        side, case = self._worst_split
        numbers = say("$R$₂, $T$, $e$ and $σ$ of both cases")
        if case.loads.analysis.earth:
            numbers += say(", with $E$ as drawn")
        remarks = [
            say("Drawn for the loads that are worst for the ground: {loads}.", loads=case.verdict_name(say)),
            self.study.agreement_remark(options, "broken-base", numbers, self._split_difference),
        ]
        heading = say("Broken base: {part}", part=say(PART_NAMES[side]))
        back = broken_base.analysis_of(case).back
        cases = broken_base.limiting_cases(case)
        return broken_base_plate(options, back, cases, partial(self._add_arch, side), heading, remarks)

    def _plate(self, options: PlateOptions) -> Plate:
        """Of the worse abutment."""
        from graphostatics.figures.substructure.body import body_figure
        from graphostatics.figures.substructure.stability import stability_plate

        say = options.say
        abutment = self._abutments[self._worse_side]
        earth = abutment.analysis.earth
        cases = self._bodies[self._worse_side].drawn_cases(say)
        caption = say("The right abutment") if abutment.end == RIGHT_END else say("The left abutment")
        figure = body_figure(options, cases[0], caption, earth)
        self._add_arch(self._worse_side, figure)
        numbers = crosschecked_numbers(say, earth_as_drawn=earth is not None)
        agreement = self.study.agreement_remark(options, "abutment", numbers, self._difference)
        return stability_plate(options, figure, cases, heading=say("Abutment"), source="182, 189", remarks=[agreement])
