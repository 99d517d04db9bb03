"""The topic of the stages of building. It checks each earlier stage; `RingChecks` has the summed stresses."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.crosschecks.stages import analysed_stages, bare_rib_stresses
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.stages.names import stage_name
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.arch.joint_stresses import BOTTOM, TOP
from graphostatics.methods.arch.stresses import StressAnalysis, analyse_ring
from graphostatics.methods.arch.three_hinges import CROWN
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.stages.cracked_layers import UPPER
from graphostatics.methods.stages.lines import stage_lines, stage_of
from graphostatics.methods.stages.stresses import StandingAlone, added_stresses, summed_faces
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.record import rows_of
from graphostatics.results.stages import BuildingStage, StageSection
from graphostatics.structures.arch.stage import BareRibs, FirstLayers, PartOfRing, Stage, stages_of
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import DEAD
from graphostatics.studies.arch.ring_checks import LIMIT_NAMES, RingLimits, SpanCheck, joint_in_words
from graphostatics.studies.arch.stresses import NEAR
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.member import line_difference
from graphostatics.studies.stages.omissions import stage_omissions
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission

if TYPE_CHECKING:
    from graphostatics.studies.working import Working


class StageCheck(NamedTuple):
    """One limit at the end of an earlier stage."""

    stage: Stage
    check: SpanCheck
    allowable: float | None  # None for the opening of the joints


class BuildingStages(Topic):
    """The results `stages` and the plate `stages`. In a viaduct, both are those of [arch] on firm springings."""

    def add_results(self, results: ArchResults, say: Translator) -> None:
        acting = dict.fromkeys([*self.bridge.permanent, *self.bridge.arch.hinged_cases], 1.0)
        case = self.bridge.combined("", acting)
        lines = stage_lines(self.study.weights, case)
        results.stages = {stage_name(stage_of(line)): self._stage_result(line, case) for line in lines}

    def _stage_result(self, line: ThrustLine, case: Case) -> BuildingStage:
        bridge = self.bridge
        stations = bridge.section_stations
        added = added_stresses(line, stations)
        x, _ = self.study.reported_points(stations).T
        columns = {"x": x, "N": added.N, "M": added.M}
        if added.edges is not None:
            columns |= {"stress_top": added.edges[:, TOP], "stress_bottom": added.edges[:, BOTTOM]}
        if isinstance(line.member, FirstLayers):
            summed = summed_faces(bridge, self.study.thrust_line_under(case), stations)
            columns["summed_top"] = summed[:, line.member.count - 1, UPPER]
        steel = bridge.arch.reinforcement
        if steel:
            names = [name for name, area in (("steel_top", steel.top), ("steel_bottom", steel.bottom)) if area]
            columns |= dict(zip(names, added.steel.T, strict=True))
        return BuildingStage(reactions=line.reactions(), sections=rows_of(StageSection, **columns))

    # The verdict

    @cached_property
    def _stage_checks(self) -> list[StageCheck]:
        checks = []
        for stage in stages_of(self.bridge)[:-1]:
            limits = self._limits_at_end_of(stage)
            allowables = limits.allowable_stresses()
            for check in sorted(limits.opening_checks + limits.stress_checks, key=lambda check: check.span):
                if check.measure == "steel" or not isinstance(stage, BareRibs):
                    checks.append(StageCheck(stage, check, allowables.get(check.measure)))
        return checks

    def _limits_at_end_of(self, stage: Stage) -> RingLimits:
        situations = self.study.situations
        if not isinstance(stage, PartOfRing):
            on_hinges = [situation.with_only(self.bridge.arch.hinged_cases) for situation in situations]
            return RingLimits.under(self.bridge, self.study.rings, on_hinges)
        heaviest = max(situations, key=lambda situation: situation.always.get(DEAD, 0.0))
        alone = StandingAlone(stage, Arrangement(heaviest.name, {DEAD: heaviest.always[DEAD]}))
        return RingLimits(self.bridge, 1, lambda _span, measure: alone.peak(measure))

    def checks(self, say: Translator) -> list[Check]:
        return [self._in_words(say, each) for each in self._stage_checks]

    def _in_words(self, say: Translator, of_stage: StageCheck) -> Check:
        stage, check, _ = of_stage
        part = say("hinged span {n}", n=check.span + 1) if self.bridge.viaduct else say(stage_name(stage))
        return Check(
            part=part,
            limit=say(LIMIT_NAMES[check.measure]),
            utilisation=check.utilisation,
            where=joint_in_words(say, self.study, check),
            under=self.study.describe_loads(say, check.peak.arrangement),
            working=partial(self._working, of_stage, part),
            overview=partial(self._overview, of_stage),
        )

    def _working(self, of_stage: StageCheck, part: str, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.stages import stage_working

        return stage_working(options, self.study, *of_stage, part)

    def _overview(self, of_stage: StageCheck, options: PlateOptions) -> Figure:
        from graphostatics.studies.workings.stages import stage_overview

        return stage_overview(options, self.study, of_stage.stage, of_stage.check)

    def omissions(self, say: Translator) -> list[Omission]:
        return stage_omissions(say, self.bridge)

    # The plate

    @cached_property
    def _drawn_checks(self) -> list[SpanCheck]:
        """That which governs the finished ring, and one in another joint: of a second limit, or else of the same."""
        span = self.study.single_arch.span
        situations = self.study.situations
        limits = self.study.uncracked_limits
        if self.bridge.viaduct:
            limits = RingLimits.under(self.bridge, [analyse_ring(span)], situations)
        governing = limits.governing
        from_crown = abs(governing.peak.station - CROWN)
        for check in limits.stress_checks + limits.opening_checks:
            if abs(abs(check.peak.station - CROWN) - from_crown) > NEAR:
                return [governing, check]
        station = CROWN if from_crown > CROWN / 2 else 0.0
        measure = "compression" if governing.measure == "opening" else governing.measure
        (peak,) = StressAnalysis(span, array([station])).peak_at_each_joint(situations, measure)
        return [governing, SpanCheck(0, measure, peak, utilisation=peak.value)]

    def differences(self) -> dict[str, float]:
        return {"stages": self._difference}

    @cached_property
    def _difference(self) -> float:
        """Of each stage's line under the governing loads, and of the stresses in bare ribs."""
        case = self.study.single_arch.case_under(self._drawn_checks[0].peak.arrangement)
        stations = self.bridge.drawn_stations
        differences = []
        for line, analysed in zip(
            stage_lines(self.study.weights, case), analysed_stages(self.bridge, case), strict=True
        ):
            differences.append(line_difference(line, analysed, stations))
            if isinstance(line.member, BareRibs):
                differences.append(self._chord_difference(line, analysed, stations))
        return max(differences)

    def _chord_difference(self, of_ribs: ThrustLine, analysed: AnalysedMember, stations: Array) -> float:
        steel = self.bridge.arch.reinforcement
        assert steel is not None
        axial, _, moment = analysed.forces(stations)
        over_n = array([bare_rib_stresses(self.bridge, *each) for each in zip(stations, axial, moment, strict=True)])
        return relative_difference(added_stresses(of_ribs, stations).steel, over_n * steel.modular_ratio)

    def plates(self) -> Plates:
        return {"stages": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.stages.plate import DrawnJoint, stages_plate

        say = options.say
        joints = []
        remarks = []
        for number, check in enumerate(self._drawn_checks, 1):
            place = options.abscissa(check.peak.x, self.bridge.span)
            limit = say(LIMIT_NAMES[check.measure])
            caption = say("Joint {number}, {place} ({limit})", number=number, place=place, limit=limit)
            joints.append(DrawnJoint(caption, check.peak, self.study.stage_lines_under(check.peak.arrangement)))
            loads = self.study.describe_loads(say, check.peak.arrangement)
            if number == 1:
                remarks.append(say("The lines and joint 1 are drawn under {loads}.", loads=loads))
            else:
                remarks.append(say("Joint 2 is drawn under {loads}.", loads=loads))
        numbers = say("the reactions, and $N$ and $M$ of each stage")
        remarks = [" ".join(remarks), self.study.agreement_remark(options, "stages", numbers, self._difference)]
        if self.bridge.viaduct:
            of_firm_arch = say(
                "On this plate the stresses too are of [arch] on firm springings. Only the utilisations are those of "
                "the row."
            )
            remarks.insert(0, of_firm_arch)
        return stages_plate(options, joints, self._utilisations(say), remarks)

    def _utilisations(self, say: Translator) -> list[str]:
        """The greatest at the end of each stage."""
        limits = self.study.uncracked_limits
        *earlier, _ = stages_of(self.bridge)
        by_stage = [[each.check for each in self._stage_checks if each.stage is stage] for stage in earlier]
        by_stage.append(limits.opening_checks + limits.stress_checks)
        return [_greatest_utilisation(say, checks) for checks in by_stage]


def _greatest_utilisation(say: Translator, checks: Sequence[SpanCheck]) -> str:
    if not checks:
        return "–"
    return say.utilisation(max(check.utilisation for check in checks))
