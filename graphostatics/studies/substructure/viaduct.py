"""The topic of a viaduct: its row of arches, and its piers."""

from functools import cached_property, partial

import numpy as np
from msgspec import structs

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.crosschecks.substructure.viaduct import analysed_row
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array, extent, xy
from graphostatics.locale import Message
from graphostatics.methods.arch.spans import Span
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.influence import Influence
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.substructure.abutment import bare_ring_thrust_line
from graphostatics.methods.substructure.courses import BodyLoadFactors
from graphostatics.methods.substructure.forces import EARTH, ROAD_LOAD, AppliedForce
from graphostatics.methods.substructure.joint_limits import LimitName
from graphostatics.methods.substructure.pier import END_ON_PIER, LoadedPier, loaded_pier
from graphostatics.methods.substructure.viaduct import RowOfArches, RowState
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.progress import tracked
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.record import rows_of
from graphostatics.results.substructure import PierMovement, SpanForces, ViaductCase, ViaductResults
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.substructure.viaduct import LEFT_SIDE, RIGHT_SIDE
from graphostatics.studies.member import line_difference
from graphostatics.studies.study import Plates
from graphostatics.studies.substructure.bodies import (
    BodyCase,
    BodyLoads,
    CheckedBody,
    Springing,
    base_difference,
    body_omissions,
    crosschecked_numbers,
    resultant_as_drawn,
)
from graphostatics.studies.substructure.topic import SubstructureTopic
from graphostatics.studies.verdict import Check, Omission

BARE_RING_CASES = (Message("bare ring at the left"), Message("bare ring at the right"))  # by the side of the pier
CROSSCHECKED_JOINTS = 9  # on each arch
STUB_LENGTH = 0.25  # of the pieces of the rings on the plate, as a share of the pier's extent


class ViaductTopic(SubstructureTopic):
    @property
    def _arches(self) -> RowOfArches:
        assert self.study.row_of_arches is not None
        return self.study.row_of_arches

    @cached_property
    def _reported_arrangements(self) -> dict[str, Arrangement]:
        """The file's cases, and last the traffic that gives the loaded span its greatest thrust."""
        arrangements = dict(self.study.static_arrangements)
        span = self._arches.spans[self._arches.row.viaduct.loaded_index]
        if span.moving_load:
            name = Message("{case} + traffic", case=self.bridge.permanent_case.name)
            factors = {**self.study.permanent.factors, TRAFFIC: 1.0}
            arrangements[name] = Arrangement("", factors, _position_for_greatest_thrust(span, span.moving_load))
        return arrangements

    @cached_property
    def _reported_states(self) -> dict[Arrangement, RowState]:
        return {
            arrangement: self._arches.state_under(arrangement, name)
            for name, arrangement in self._reported_arrangements.items()
        }

    @property
    def _default_state(self) -> RowState:
        """The one that is drawn unless the file asks for another."""
        return list(self._reported_states.values())[-1]

    def _state_under(self, arrangement: Arrangement) -> RowState:
        if arrangement in self._reported_states:
            return self._reported_states[arrangement]
        return self._arches.state_under(arrangement)

    @cached_property
    def _piers(self) -> list[CheckedBody]:
        piers = []
        for index in tracked(range(self._arches.row.pier_count), "Checking the piers"):
            part = Message("pier {number}", number=index + 1)
            cases = self._pier_cases(loaded_pier(self._arches, index))
            strength = self.bridge.masonry_strength
            datum = self._arches.row.datum_of_pier(index)
            piers.append(
                CheckedBody(part, cases, self.bridge.units.length, strength, self._springings_on(index), datum)
            )
        return piers

    def _springings_on(self, pier: int) -> list[Springing]:
        row = self._arches.row
        return [
            Springing(row.arches[pier + side], END_ON_PIER[side], xy(row.springing_offsets[pier, side], 0.0))
            for side in (LEFT_SIDE, RIGHT_SIDE)
        ]

    def _pier_cases(self, pier: LoadedPier) -> list[BodyCase]:
        """The reported arrangements, each bare ring alone if the file asks, and the worst loads for each limit."""

        def top_forces(arrangement: Arrangement) -> list[AppliedForce]:
            return pier.top_forces(self._state_under(arrangement))

        cases = [
            self.body_case(name, arrangement, pier.analysis, top_forces)
            for name, arrangement in self._reported_arrangements.items()
        ]
        if self._arches.row.pier.standing:
            for side, name in enumerate(BARE_RING_CASES):
                bare_ring = bare_ring_thrust_line(self._arches.spans[pier.index + side])
                loads = BodyLoads(pier.analysis, pier.forces_from_arch(side, bare_ring), BodyLoadFactors())
                cases.append(BodyCase.named(name, loads))
        return cases + self.worst_cases(pier.analysis, pier.superstructure_loads, top_forces)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        results.viaduct = ViaductResults(
            cases={state.name: self._state_results(state) for state in self._reported_states.values()},
            piers={str(number): pier.results() for number, pier in enumerate(self._piers, start=1)},
        )

    def _state_results(self, state: RowState) -> ViaductCase:
        spans = [_span_forces(line, firm_line) for line, firm_line in zip(state.lines, state.firm_lines, strict=True)]
        modulus = self.bridge.modulus or np.nan  # without it, the size of the movements is unknown
        piers = rows_of(
            PierMovement,
            x=self._arches.row.pier_middles,
            sway=state.sways / modulus,
            turn=state.rotations / modulus,
        )
        return ViaductCase(spans=spans, piers=piers)

    def checks(self, say: Translator) -> list[Check]:
        checks = []
        for index, pier in enumerate(self._piers):
            checks += pier.checks(say, partial(self._overview, index))
        return checks

    def _overview(self, index: int, case: BodyCase, limit: LimitName, options: PlateOptions) -> Figure:
        from graphostatics.studies.workings.body import body_overview

        origin = xy(self._arches.row.pier_middles[index], 0.0)
        span = index if case.arrangement else index + BARE_RING_CASES.index(case.key)
        return body_overview(options, self.study, case, limit, origin, span, abutments={})

    def omissions(self, say: Translator) -> list[Omission]:
        has_friction = bool(self.bridge.limits and self.bridge.limits.friction)
        piers = [self._arches.row.pier]
        return body_omissions(say, say("the piers"), "viaduct.pier", piers, self.bridge, joints_may_slide=has_friction)

    def notes(self, say: Translator) -> list[str]:
        if self.bridge.limits:
            return [
                say(
                    "The stresses, piers, abutments, collapse and tilt are those of the row. All else is of [arch] on "
                    "firm springings."
                )
            ]
        return [
            say("The stresses, piers and abutments are those of the row. All else is of [arch] on firm springings.")
        ]

    def differences(self) -> dict[str, float]:
        return {"viaduct": self._row_difference(self._default_state), "pier": self._pier_difference}

    def _row_difference(self, state: RowState) -> float:
        """The greatest between a thrust line and the same arch by least work."""
        stations = np.linspace(0, 1, CROSSCHECKED_JOINTS)
        analysed_arches = analysed_row(self._arches.row, state.loads)
        return max(
            line_difference(line, analysed, stations)
            for line, analysed in zip(state.lines, analysed_arches, strict=True)
        )

    @property
    def _worst_pier_index(self) -> int:
        return max(range(len(self._piers)), key=lambda index: self._piers[index].severity)

    @cached_property
    def _pier_difference(self) -> float:
        """For the governing case of the worst pier. The fill and the loads over it have no second route."""
        index = self._worst_pier_index
        case = self._piers[index].governing_case
        on_top = resultant_as_drawn(case.line_of_resistance, EARTH, ROAD_LOAD)
        for side, arch in self._analysed_arches_on_pier(index, case).items():
            on_top = on_top + self._analysed_force_on_pier(index, side, arch)
        return base_difference(case.line_of_resistance, on_top)

    def _analysed_arches_on_pier(self, index: int, case: BodyCase) -> dict[int, AnalysedMember]:
        """By the side of the pier: both arches, or the one bare ring of a stage of building."""
        if case.arrangement:
            arches = self.study.analysed_under(case.arrangement)
            return {LEFT_SIDE: arches[index], RIGHT_SIDE: arches[index + 1]}
        side = BARE_RING_CASES.index(case.key)
        bare_ring = bare_ring_thrust_line(self._arches.spans[index + side])
        return {side: AnalysedMember.of(bare_ring.member, bare_ring.case)}

    def _analysed_force_on_pier(self, index: int, side: int, arch: AnalysedMember) -> Array:
        """To the right, up, and clockwise about the middle of the pier's top."""
        right, up, about_springing = arch.on_support(END_ON_PIER[side])
        x = self._arches.row.springing_offsets[index, side]
        y = arch.member.axis.end[1] if side == LEFT_SIDE else 0.0
        return array([right, up, about_springing + y * right - x * up])

    def plates(self) -> Plates:
        return {"viaduct": self._viaduct_plate, "pier": self._pier_plate}

    def _viaduct_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.substructure.viaduct import viaduct_plate

        say = options.say
        chosen = [self.bridge.case(name, "drawing.cases").name for name in options.drawing.cases or ()]
        state = self._arches.states[chosen[0]] if chosen else self._default_state
        numbers = say("$H$ and the moments of every span")
        agreement = self.study.agreement_remark(options, "viaduct", numbers, self._row_difference(state))
        remarks = [agreement]
        if self.bridge.is_staged:
            remarks.insert(0, say("Δ$s$ includes the sway on the temporary hinges, which adds no Δ$H$."))
        return viaduct_plate(options, self._arches.row, self._arches.weights, state, remarks)

    def _pier_plate(self, options: PlateOptions) -> Plate:
        """Of the worst pier."""
        from graphostatics.figures.substructure.body import body_figure, draw_arch_stub
        from graphostatics.figures.substructure.stability import stability_plate

        say = options.say
        index = self._worst_pier_index
        cases = self._piers[index].drawn_cases(say)
        figure = body_figure(options, cases[0], say("Pier {number}", number=index + 1), earth=None)
        figure.origin = self._piers[index].datum
        stub_length = STUB_LENGTH * extent(cases[0].body.outline)
        for bridge, end, springing in self._piers[index].springings:
            draw_arch_stub(figure, bridge, end, springing, stub_length)

        numbers = crosschecked_numbers(say, earth_as_drawn=self.bridge.fill is not None)
        agreement = self.study.agreement_remark(options, "pier", numbers, self._pier_difference)
        return stability_plate(options, figure, cases, heading=say("Pier"), source="193", remarks=[agreement])


def _position_for_greatest_thrust(span: Span, moving_load: MovingLoad) -> Position:
    """Of the traffic, as for firm springings, and without the axles that stand beyond the span."""
    start = span.influence.start
    end = start + span.bridge.span
    on_firm_springings = Influence(span.bridge, span.influence.reactions)
    position, _ = moving_load.worst_positions(on_firm_springings.H.shifted(start))
    is_on_span = (position.axles >= start) & (position.axles <= end)
    return structs.replace(position, axles=position.axles[is_on_span], loads=position.loads[is_on_span])


def _span_forces(line: ThrustLine, firm_line: ThrustLine) -> SpanForces:
    reactions = line.reactions()
    crown = line.member.axis.station(array([line.member.span / 2]))
    return SpanForces(
        H_firm=firm_line.reactions().left.H,
        H=reactions.left.H,
        V_left=reactions.left.V,
        V_right=reactions.right.V,
        M_left=reactions.left.M,
        M_crown=float(line.joints(crown).M[0]),
        M_right=reactions.right.M,
    )
