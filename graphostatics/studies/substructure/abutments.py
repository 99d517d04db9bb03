"""The abutments. In a viaduct they carry the two end spans."""

from functools import cached_property

from graphostatics.crosschecks.member.section_forces import AnalysedMember
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import ORIGIN, extent
from graphostatics.locale import Message
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.substructure.abutment import Seat, bare_ring, seat
from graphostatics.methods.substructure.body_loads import Action
from graphostatics.methods.substructure.courses import OwnLoads, force_of
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.substructure import AbutmentResults
from graphostatics.structures.loads.cases import SURCHARGE, TRAFFIC
from graphostatics.studies.study import Plates
from graphostatics.studies.substructure import bodies
from graphostatics.studies.substructure.bodies import BodyCase, CheckedBody
from graphostatics.studies.substructure.topic import Substructure
from graphostatics.studies.verdict import Check, Omission, needs_key

PARTS = {"left": Message("left abutment"), "right": Message("right abutment")}
TRAFFIC_CASES = (Message("traffic, most thrust"), Message("traffic, worst in front"), Message("traffic, worst behind"))


class Abutments(Substructure):
    @cached_property
    def _seats(self) -> dict[str, Seat]:
        ends = {"left": 0, "right": 1}
        spans = self.study.arches.spans
        return {
            side: seat(spans[-ends[side]], keys, ends[side], self.bridge.backfill)
            for side, keys in self.bridge.abutments.items()
        }

    def _cases(self, each: Seat) -> list[BodyCase]:
        courses = each.courses
        permanent = self.study.permanent.factors

        def actions(arrangement: Arrangement) -> list[Action]:
            return each.actions(self.study.arches.lines_under(arrangement)[-each.end])

        cases = self.standing(courses, actions)
        if moving_load := each.span.moving_load:
            for name, line in zip(TRAFFIC_CASES, [each.span.influence.H, *each.kern_lines()], strict=True):
                arrangement = Arrangement("", {**permanent, TRAFFIC: 1.0}, moving_load.worst(line)[0])
                cases.append(self.case(name, arrangement, courses, actions))
        if courses.earth and courses.earth.surcharge:
            name = Message("surcharge behind")
            cases.append(self.case(name, Arrangement("", {**permanent, SURCHARGE: 1.0}), courses, actions))
        if courses.earth and self.bridge.arch.unit_weight:
            struck = courses.line_of_resistance(each.actions(bare_ring(each.span)), OwnLoads(filled=False))
            cases.append(BodyCase.stage(Message("bare ring, no earth"), struck))
        return cases + self.worst(courses, each.carried, actions)

    @cached_property
    def _bodies(self) -> dict[str, CheckedBody]:
        unit = self.bridge.units.length
        return {side: CheckedBody(PARTS[side], self._cases(each), unit) for side, each in self._seats.items()}

    def report(self, results: ArchResults, say: Translator) -> None:
        results.abutments = AbutmentResults(**{side: body.results() for side, body in self._bodies.items()})

    def checks(self, say: Translator) -> list[Check]:
        return [check for body in self._bodies.values() for check in body.checks(say)]

    def omissions(self, say: Translator) -> list[Omission]:
        keys = list(self.bridge.abutments.values())
        part = say.in_context("in brackets", "the abutments")
        found = bodies.omissions(say, part, "abutment", keys, self.bridge)
        backfill = self.bridge.backfill
        if not (backfill or (self.bridge.fill and self.bridge.fill.sideways)):
            found.append(needs_key(say, say("earth pressure on the abutments"), "[backfill]"))
        if self.bridge.traffic and not (backfill and backfill.surcharge):
            subject = say("traffic behind the abutments")
            found.append(needs_key(say, subject, "backfill.surcharge"))
        return found

    @property
    def _worse_side(self) -> str:
        return max(self._bodies, key=lambda side: self._bodies[side].severity)

    @cached_property
    def _difference(self) -> float:
        """The earth's forces have no second route, and are taken as they are."""
        each = self._seats[self._worse_side]
        case = self._bodies[self._worse_side].in_order[0]
        if case.arrangement:
            arch = self.study.analysed_under(case.arrangement)[-each.end]
        else:
            bare = bare_ring(each.span)
            arch = AnalysedMember.of(bare.member, bare.case)
        earth = force_of([part for part in case.line_of_resistance.parts if part.symbol == "E"])
        return bodies.base_difference(case.line_of_resistance, arch.on_support(each.end) + earth)

    def differences(self) -> dict[str, float]:
        return {"abutment": self._difference}

    def plates(self) -> Plates:
        return {"abutment": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.substructure.stability import body_figure, draw_stub, stability_plate

        say = options.say
        each = self._seats[self._worse_side]
        cases = self._bodies[self._worse_side].drawn(say)
        caption = say("The right abutment") if each.end else say("The left abutment")
        figure = body_figure(options, cases[0], caption, each.courses.earth)
        draw_stub(figure, each.span.bridge, each.end, ORIGIN, 0.4 * extent(each.courses.body.outline))
        numbers = bodies.base_numbers(say, earth_as_drawn=bool(each.courses.earth))
        remarks = [self.study.agreement(options, "abutment", numbers, self._difference)]
        return stability_plate(options, figure, cases, say("Abutment"), "182, 189", remarks)
