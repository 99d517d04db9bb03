"""The row of arches, and its piers."""

from functools import cached_property

import numpy as np

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.crosschecks.substructure.viaduct import analysed_row
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, extent, xy
from graphostatics.locale import Message
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.influence import Influence
from graphostatics.methods.substructure.abutment import bare_ring
from graphostatics.methods.substructure.body_loads import Action
from graphostatics.methods.substructure.courses import OwnLoads, force_of
from graphostatics.methods.substructure.pier import Pier, pier_of
from graphostatics.methods.substructure.viaduct import RowOfArches, RowState
from graphostatics.methods.traffic.moving_load import Position
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.record import rows_of
from graphostatics.results.substructure import PierMovement, SpanForces, ViaductCase, ViaductResults
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.studies.member import line_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.substructure import bodies
from graphostatics.studies.substructure.bodies import BodyCase, CheckedBody
from graphostatics.studies.substructure.topic import Substructure
from graphostatics.studies.verdict import Check, Omission

BARE_RINGS = (Message("bare ring at the left"), Message("bare ring at the right"))


class Arcade(Substructure):
    @property
    def _arches(self) -> RowOfArches:
        assert self.study.row_of_arches is not None
        return self.study.row_of_arches

    @cached_property
    def _shown(self) -> dict[str, Arrangement]:
        """The last is the one that is drawn: the traffic that gives the loaded span its greatest thrust."""
        shown = dict(self.study.standing)
        span = self._arches.spans[self._arches.row.keys.loaded_index]
        if span.moving_load:
            on_firm = Influence(span.bridge, span.influence.reactions).H
            position = span.moving_load.worst(on_firm.shifted(span.influence.start))[0]
            ends = span.influence.start + array([0.0, span.bridge.span])
            on_span = (position.axles >= ends[0]) & (position.axles <= ends[1])
            position = Position(position.axles[on_span], position.loads[on_span], position.stretches, position.uniform)
            factors = {**self.study.permanent.factors, TRAFFIC: 1.0}
            name = Message("{case} + traffic", case=self.bridge.permanent_case.name)
            shown[name] = Arrangement("", factors, position)
        return shown

    @cached_property
    def _states(self) -> dict[Arrangement, RowState]:
        return {each: self._arches.state_under(each, name) for name, each in self._shown.items()}

    def _state(self, arrangement: Arrangement) -> RowState:
        return self._states.get(arrangement) or self._arches.state_under(arrangement)

    def _cases(self, pier: Pier) -> list[BodyCase]:
        def actions(arrangement: Arrangement) -> list[Action]:
            return pier.actions(self._state(arrangement))

        cases = [self.case(name, each, pier.courses, actions) for name, each in self._shown.items()]
        for side, name in enumerate(BARE_RINGS) if self._arches.row.pier.standing else ():
            alone = pier.from_arch(side, bare_ring(self._arches.spans[pier.index + side]))
            cases.append(BodyCase.stage(name, pier.courses.line_of_resistance(alone, OwnLoads())))
        return cases + self.worst(pier.courses, pier.carried, actions)

    @cached_property
    def _piers(self) -> list[CheckedBody]:
        piers = []
        for index in range(len(self._arches.row.pier_middles)):
            part = Message("pier {number}", number=index + 1)
            piers.append(CheckedBody(part, self._cases(pier_of(self._arches, index)), self.bridge.units.length))
        return piers

    def report(self, results: ArchResults, say: Translator) -> None:
        results.viaduct = ViaductResults(
            cases={state.name: self._state_results(state) for state in self._states.values()},
            piers={str(number): pier.results() for number, pier in enumerate(self._piers, 1)},
        )

    def _state_results(self, state: RowState) -> ViaductCase:
        spans = []
        for line, firm in zip(state.lines, state.firm_lines, strict=True):
            reactions = line.reactions()
            crown = line.member.axis.station(array([line.member.span / 2]))
            spans.append(
                SpanForces(
                    H_firm=firm.reactions().left.H,
                    H=reactions.left.H,
                    V_left=reactions.left.V,
                    V_right=reactions.right.V,
                    M_left=reactions.left.M,
                    M_crown=float(line.joints(crown).M[0]),
                    M_right=reactions.right.M,
                )
            )
        sway, turn = (np.column_stack([state.sways, state.rotations]) / (self.bridge.modulus or np.nan)).T
        return ViaductCase(
            spans=spans, piers=rows_of(PierMovement, x=self._arches.row.pier_middles, sway=sway, turn=turn)
        )

    def checks(self, say: Translator) -> list[Check]:
        return [check for pier in self._piers for check in pier.checks(say)]

    def omissions(self, say: Translator) -> list[Omission]:
        keys = [self._arches.row.pier]
        return bodies.omissions(say, say("the piers"), "viaduct.pier", keys, self.bridge)

    def notes(self, say: Translator) -> list[str]:
        return [
            say("The stresses, piers and abutments are those of the row. All else is of [arch] on firm springings.")
        ]

    def _row_difference(self, state: RowState) -> float:
        pairs = zip(state.lines, analysed_row(self._arches.row, state.loads), strict=True)
        return max(line_difference(line, analysed, np.linspace(0, 1, 9)) for line, analysed in pairs)

    @property
    def _worst_pier(self) -> int:
        return max(range(len(self._piers)), key=lambda index: self._piers[index].severity)

    @cached_property
    def _pier_difference(self) -> float:
        index = self._worst_pier
        case = self._piers[index].in_order[0]
        if case.arrangement:
            arches = dict(enumerate(self.study.analysed_under(case.arrangement)[index : index + 2]))
        else:
            side = BARE_RINGS.index(case.key)
            bare = bare_ring(self._arches.spans[index + side])
            arches = {side: AnalysedMember.of(bare.member, bare.case)}
        on_top = force_of([part for part in case.line_of_resistance.parts if part.symbol in ("E", "P ")])
        return bodies.base_difference(
            case.line_of_resistance, sum((self._on_top(index, *each) for each in arches.items()), on_top)
        )

    def _on_top(self, index: int, side: int, arch: AnalysedMember) -> Array:
        right, up, moment = arch.on_support(1 - side)
        height = 0.0 if side else arch.member.axis.end[1]
        return array([right, up, moment + height * right - self._arches.row.springing_offsets[index, side] * up])

    def differences(self) -> dict[str, float]:
        return {"viaduct": self._row_difference(list(self._states.values())[-1]), "pier": self._pier_difference}

    def plates(self) -> Plates:
        return {"viaduct": self._viaduct, "pier": self._pier}

    def _viaduct(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.substructure.viaduct import viaduct_plate

        say = options.say
        chosen = [self.bridge.case(name, "drawing.cases").name for name in options.drawing.cases or ()]
        state = self._arches.states[chosen[0]] if chosen else list(self._states.values())[-1]
        numbers = say("$H$ and the moments of every span")
        agreement = self.study.agreement(options, "viaduct", numbers, self._row_difference(state))
        return viaduct_plate(options, self._arches.row, self._arches.weights, state, [agreement])

    def _pier(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.substructure.stability import body_figure, draw_stub, stability_plate

        say = options.say
        row = self._arches.row
        index = self._worst_pier
        cases = self._piers[index].drawn(say)
        figure = body_figure(options, cases[0], say("Pier {number}", number=index + 1), None)
        for side, offset in enumerate(row.springing_offsets[index]):
            draw_stub(figure, row.arches[index + side], 1 - side, xy(offset, 0.0), 0.25 * extent(cases[0].body.outline))
        numbers = bodies.base_numbers(say, earth_as_drawn=bool(self.bridge.fill))
        agreement = self.study.agreement(options, "pier", numbers, self._pier_difference)
        return stability_plate(options, figure, cases, say("Pier"), "193", [agreement])
