"""What the topics of an arch's study share: its loads, its thrust lines and its influence lines."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError, suggest
from graphostatics.geometry.funicular import components_of
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.arch.spans import SingleArch, Span, Spans
from graphostatics.methods.loads.arrangement import Arrangement, static_arrangements
from graphostatics.methods.member.deflection import Deflection
from graphostatics.methods.member.elastic_weights import elastic_weights
from graphostatics.methods.member.influence import EFFECTS, Influence, reaction_lines
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, arch_moving_load
from graphostatics.results.arch.arch import ArchResults
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case, require_within
from graphostatics.structures.loads.situations import Situation, situations
from graphostatics.studies.member import MemberStudy
from graphostatics.studies.phrases import describe_loads_and_position

if TYPE_CHECKING:
    from graphostatics.methods.arch.cracked.criteria import JointMeasure
    from graphostatics.methods.arch.cracked.line import CrackedLine
    from graphostatics.methods.arch.cracked.search import CrackedSearch
    from graphostatics.methods.arch.stresses import StressAnalysis
    from graphostatics.methods.masonry.limit_states import LimitStates
    from graphostatics.methods.substructure.viaduct import RowOfArches
    from graphostatics.studies.arch.ring_checks import RingLimits


class ArchBase(MemberStudy[ArchBridge]):
    """The part of `ArchStudy` that a topic may use."""

    structure_class = ArchBridge
    results_class = ArchResults
    influence_effects = (*EFFECTS, "V")
    plates_with_verdict = (
        "stresses",
        "stages",
        "cracked",
        "limits",
        "collapse",
        "tilt",
        "spreading",
        "abutment",
        "broken-base",
        "viaduct",
        "pier",
        "centring-frame",
        "hinges",
    )

    def __init__(self, structure: ArchBridge) -> None:
        super().__init__(structure)
        if structure.arch.shape == "thrust-line":
            from graphostatics.methods.arch.best_form import best_form

            self.structure = best_form(structure)

    @cached_property
    def situations(self) -> list[Situation]:
        """What every check takes its loads from: the unfactored loads first, then each combination."""
        return situations(self.structure)

    @property
    def unfactored(self) -> Situation:
        """The situation of the loads as they are."""
        return self.situations[0]

    @cached_property
    def permanent(self) -> Arrangement:
        """The loads that always act, unfactored."""
        return Arrangement("", self.unfactored.always)

    @cached_property
    def static_arrangements(self) -> dict[str, Arrangement]:
        """The arrangements without traffic, by name: the permanent load, that with each case, and the combinations."""
        return static_arrangements(self.structure, self.permanent)

    @cached_property
    def default_drawn_cases(self) -> list[Case]:
        """The permanent load and the combinations; or, with no combination, the permanent load with each other case."""
        if not self.structure.case_names:
            return []
        has_combinations = any(arrangement.situation for arrangement in self.static_arrangements.values())
        cases = []
        for name, arrangement in self.static_arrangements.items():
            is_combination = bool(arrangement.situation)
            if arrangement is self.permanent or is_combination or not has_combinations:
                cases.append(self.structure.combined(name, arrangement.factors))
        return cases

    @cached_property
    def influence(self) -> Influence:
        return Influence(self.structure, reaction_lines(self.weights))

    @cached_property
    def moving_load(self) -> MovingLoad | None:
        return arch_moving_load(self.structure)

    @cached_property
    def single_arch(self) -> SingleArch:
        """The arch of [arch], on firm springings."""
        span = Span(self.weights, self.thrust_lines, self.influence, self.moving_load, self.structure.standalone_cases)
        return SingleArch(span)

    @cached_property
    def row_of_arches(self) -> "RowOfArches | None":
        """The arches of [viaduct] on their piers; None if there is no viaduct."""
        if self.structure.viaduct is None:
            return None
        from graphostatics.methods.substructure.viaduct import RowOfArches
        from graphostatics.structures.substructure.viaduct import RowLayout

        layout_class = RowLayout
        row_class = RowOfArches
        if self.structure.is_staged:
            from graphostatics.methods.stages.row import StagedRow
            from graphostatics.structures.substructure.viaduct_stages import StagedLayout

            layout_class = StagedLayout
            row_class = StagedRow
        row = layout_class(self.structure, self.structure.viaduct)
        weights = [self.weights if arch is row.bridge else elastic_weights(arch) for arch in row.arches]
        return row_class(row, weights)

    @cached_property
    def deflections(self) -> dict[str, Deflection]:
        bridge = self.structure
        if not (bridge.is_staged and bridge.modulus):
            return super().deflections
        from graphostatics.methods.stages.lines import summed_deflection

        return {name: summed_deflection(self.weights, case) for name, case in bridge.cases.items()}

    @cached_property
    def rings(self) -> "list[StressAnalysis]":
        """The stresses along each of `arches`."""
        from graphostatics.methods.arch.stresses import analyse_ring

        return [analyse_ring(span) for span in self.arches.spans]

    @cached_property
    def uncracked_limits(self) -> "RingLimits":
        """Those of `rings` under the forces of the uncracked ring."""
        from graphostatics.studies.arch.ring_checks import RingLimits

        return RingLimits.under(self.structure, self.rings, self.situations)

    @cached_property
    def limit_states(self) -> "LimitStates":
        """Of all that the traffic crosses: the ring, or the viaduct's row of rings and piers."""
        from graphostatics.methods.masonry.limit_states import LimitStates

        if self.row_of_arches is None:
            return LimitStates.of_ring(self.structure, self.moving_load)
        return LimitStates.of_row(self.row_of_arches.row, self.row_of_arches.moving_load)

    @property
    def arches(self) -> Spans:
        """The arches that are checked: those of the viaduct, or else the single one."""
        return self.row_of_arches or self.single_arch

    def stage_lines_under(self, arrangement: Arrangement) -> list[ThrustLine]:
        """The line of each stage of `single_arch`, under its part of the loads."""
        from graphostatics.methods.stages.lines import stage_lines

        return stage_lines(self.weights, self.single_arch.case_under(arrangement))

    def analysed_under(self, arrangement: Arrangement) -> list[AnalysedMember]:
        """Each of `arches` under an arrangement of loads, by the analytical route of least work."""
        if self.row_of_arches is None:
            return [self.analysed(self.single_arch.case_under(arrangement))]
        from graphostatics.crosschecks.substructure.viaduct import analysed_row

        return analysed_row(self.row_of_arches.row, self.row_of_arches.loads_under(arrangement))

    @cached_property
    def cracked_search(self) -> "CrackedSearch":
        """The states of the single arch with its joints cracked."""
        from graphostatics.methods.arch.cracked.search import CrackedSearch

        return CrackedSearch(self.single_arch, self.situations)

    @cached_property
    def worst_cracked_lines(self) -> dict["JointMeasure", "CrackedLine"]:
        """For the opening of a joint, and for the compression."""
        return self.cracked_search.worst_for_joints(list(self.static_arrangements.values()))

    def analysed_cracked(self, line: ThrustLine) -> AnalysedMember:
        """The cracked ring under a line's case, with the reaction that the analytical route needs to close it."""
        from graphostatics.crosschecks.cracked_ring import closing_reaction

        return closing_reaction(self.structure, line.case, components_of(line.reaction))

    def ring_name(self, say: Translator, span: int) -> str:
        """The name that the verdict gives the arch with this index: "ring", or in a viaduct "span 2"."""
        if self.structure.viaduct:
            return say("span {n}", n=span + 1)
        return say("ring")

    def describe_loads(self, say: Translator, arrangement: Arrangement) -> str:
        """An arrangement's loads in words, with the position of the traffic."""
        length = self.row_of_arches.row.length if self.row_of_arches else self.structure.span
        return describe_loads_and_position(say, self.structure, arrangement, ends=(0.0, length))

    def caption(self, say: Translator) -> str:
        arch = self.structure.arch
        kinds = {
            "three-hinged": say("Three-hinged arch"),
            "two-hinged": say("Two-hinged arch"),
            "one-hinged": say("One-hinged arch"),
            "fixed": say("Fixed arch"),
        }
        kind = kinds[arch.supports]
        if arch.tie:
            kind = say("{kind} with a tie", kind=kind)
        unit = self.structure.units.length
        span = f"{say.short(self.structure.span)} {unit}"
        if arch.measured != "intrados":
            return say("{kind}, span {span}", kind=kind, span=span)
        left, right = self.structure.ring.intrados_ends().tolist()
        clear = f"{say.short(right - left)} {unit}"
        return say("{kind}, span {clear} clear, {span} on the axis", kind=kind, clear=clear, span=span)

    @property
    def origin(self) -> tuple[float, float]:
        x, y = self.structure.arch.axis_start.tolist()
        return x, y

    def influence_line(self, effect: str, section: float) -> InfluenceLine:
        if effect == "V":
            from graphostatics.methods.arch.reaction_line import reaction_line

            return reaction_line(self.influence, section, self.structure.datum)
        return self.influence.line(effect, float(self.structure.axis.station(section)))

    def influence_table(self, effect: str, sections: Array, positions: Array) -> Array:
        if effect not in self.influence_effects:
            raise InputError(f'an arch has no influence line of "{effect}"', suggest(effect, self.influence_effects))
        bridge = self.structure
        if bridge.arch.counts_as_measured:
            in_statics = bridge.arch.to_statics.x
            sections = array([in_statics(x) for x in sections.tolist()])
            positions = array([in_statics(x) for x in positions.tolist()])
        every_x = np.concatenate([sections, positions])
        if len(every_x):
            for x in (every_x.min(), every_x.max()):
                require_within(x, bridge.span, "", "a section or a position", datum=bridge.datum)
        if effect == "V":
            lines = [self.influence_line(effect, section) for section in sections.tolist()]
            return array([line(positions.clip(*line.x[[0, -1]])) for line in lines]).reshape(len(lines), len(positions))
        return self.influence.table(effect, bridge.axis.station(sections), positions)
