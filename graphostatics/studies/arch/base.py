"""What the topics of an arch's study share."""

import weakref
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError, suggest
from graphostatics.geometry.plane import Array
from graphostatics.methods.arch.spans import SingleArch, Span, Spans
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.elastic_weights import elastic_weights
from graphostatics.methods.member.influence import EFFECTS, Influence, reaction_lines
from graphostatics.methods.traffic.moving_load import MovingLoad, moving_load_of
from graphostatics.results.arch.arch import ArchResults
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.situations import Situation, situations
from graphostatics.studies.member import MemberStudy
from graphostatics.studies.phrases import loads_and_position
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission

if TYPE_CHECKING:
    from graphostatics.methods.substructure.viaduct import RowOfArches


class ArchBase(MemberStudy[ArchBridge]):
    description = ArchBridge
    record = ArchResults
    concluding = ("stresses", "limits", "collapse", "abutment", "viaduct", "pier")

    def __init__(self, structure: ArchBridge) -> None:
        super().__init__(structure)
        if structure.arch.shape == "thrust-line":
            from graphostatics.methods.arch.best_form import best_form

            self.structure = best_form(structure)

    @cached_property
    def situations(self) -> list[Situation]:
        """What every check takes its loads from. The first is that of the loads as they are."""
        return situations(self.structure)

    @cached_property
    def permanent(self) -> Arrangement:
        return Arrangement("", self.situations[0].always)

    @cached_property
    def standing(self) -> dict[str, Arrangement]:
        """What the file names, by name: the permanent load; that with each other case; and each combination."""
        bridge = self.structure
        others = [name for name in bridge.case_names if name not in bridge.permanent]
        always = [bridge.permanent_case.name] * (len(others) < len(bridge.case_names) or not others)
        found = dict.fromkeys(always, self.permanent)
        found |= {
            " + ".join([*always, name]): Arrangement("", {**self.permanent.factors, name: 1.0}) for name in others
        }
        combinations = [name for name in bridge.combinations if name not in bridge.envelopes]
        return found | {name: Arrangement(name, bridge.factors(name)) for name in combinations}

    @cached_property
    def standing_cases(self) -> list[Case]:
        """Those that are drawn. Combinations, if there are any, stand for the single cases."""
        combined = any(each.situation for each in self.standing.values())
        cases = [
            self.structure.combined(name, each.factors)
            for name, each in self.standing.items()
            if each.situation or each is self.permanent or not combined
        ]
        return cases if self.structure.case_names else []

    @cached_property
    def single(self) -> SingleArch:
        """The arch of [arch], on firm springings."""
        return SingleArch(Span(self.weights, self.lines, self.influence, self.moving_load, self.structure.whole_cases))

    @cached_property
    def row_of_arches(self) -> "RowOfArches | None":
        if self.structure.viaduct is None:
            return None
        from graphostatics.methods.substructure.viaduct import RowOfArches
        from graphostatics.structures.substructure.viaduct import Row

        row = Row(self.structure, self.structure.viaduct)
        return RowOfArches(row, [self.weights if each is row.given else elastic_weights(each) for each in row.arches])

    @property
    def arches(self) -> Spans:
        """What is checked."""
        return self.row_of_arches or self.single

    def analysed_under(self, arrangement: Arrangement) -> list[AnalysedMember]:
        """Each of those arches, by least work."""
        if self.row_of_arches is None:
            return [self.analysed(self.single.case_under(arrangement))]
        from graphostatics.crosschecks.substructure.viaduct import analysed_row

        return analysed_row(self.row_of_arches.row, self.row_of_arches.loads_under(arrangement))

    def ring(self, say: Translator, span: int) -> str:
        """Its name as a part."""
        return say("span {n}", n=span + 1) if self.structure.viaduct else say("ring")

    def under(self, say: Translator, arrangement: Arrangement) -> str:
        length = self.row_of_arches.row.length if self.row_of_arches else self.structure.span
        return loads_and_position(say, self.structure, arrangement, (0.0, length))

    def caption(self, say: Translator) -> str:
        arch = self.structure.arch
        kind = {
            "three-hinged": say("Three-hinged arch"),
            "two-hinged": say("Two-hinged arch"),
            "one-hinged": say("One-hinged arch"),
            "fixed": say("Fixed arch"),
        }[arch.supports]
        if arch.tie:
            kind = say("{kind} with a tie", kind=kind)
        span = f"{say.short(self.structure.span)} {self.structure.units.length}"
        return say("{kind}, span {span}", kind=kind, span=span)

    @property
    def origin(self) -> tuple[float, float]:
        x, y = self.structure.arch.origin.tolist()
        return x, y

    @cached_property
    def influence(self) -> Influence:
        return Influence(self.structure, reaction_lines(self.weights))

    @cached_property
    def moving_load(self) -> MovingLoad | None:
        bridge = self.structure
        return moving_load_of(bridge.traffic, bridge.units, bridge.dispersal)

    def influence_table(self, effect: str, sections: Array, positions: Array) -> Array:
        if effect not in EFFECTS:
            raise InputError(f'an arch has no influence line of "{effect}"', suggest(effect, EFFECTS))
        self.require_on_span(np.concatenate([sections, positions]), self.structure.span)
        return self.influence.table(effect, self.structure.axis.station(sections), positions)


class Topic:
    """A part of the study, with its own results, checks and plates."""

    def __init__(self, study: ArchBase) -> None:
        self.study: ArchBase = weakref.proxy(study)  # no cycle, so that an inventory frees each arch at once
        self.bridge = study.structure

    def report(self, results: ArchResults, say: Translator) -> None:
        """Fills in its own field of the results."""

    def plates(self) -> Plates:
        return {}

    def notes(self, say: Translator) -> list[str]:
        return []

    def warnings(self, say: Translator) -> list[str]:
        return []

    def checks(self, say: Translator) -> list[Check]:
        return []

    def omissions(self, say: Translator) -> list[Omission]:
        return []

    def differences(self) -> dict[str, float]:
        """By plate, from the analytical route."""
        return {}
