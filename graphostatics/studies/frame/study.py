"""The study of a frame."""

from functools import cached_property

import numpy as np
from msgspec import UNSET, structs

from graphostatics.crosschecks.member.unit_loads import AnalysedInfluenceLines
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.frame.influence_lines import frame_influence_plate
from graphostatics.figures.frame.moments import moments_plate
from graphostatics.figures.frame.redundants import drawn_funiculars, redundants_plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.frame.earth import FacePressure
from graphostatics.methods.frame.member_forces import member_curves, section_forces
from graphostatics.methods.loads.greatest import greatest_at_each, greatest_of
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.member.weight_polygons import weight_funicular_on_frame
from graphostatics.progress import tracked
from graphostatics.results.frame import EarthOnMember, FloorEdge, FrameCase, FrameResults, MemberEnd
from graphostatics.results.member import SectionForces
from graphostatics.results.peaks import FramePeak
from graphostatics.results.record import rows_of
from graphostatics.structures.datum import Datum
from graphostatics.structures.frame.placing import section_route
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, combination_situation, situations
from graphostatics.structures.positions import Move
from graphostatics.studies.frame import crosscheck, words
from graphostatics.studies.frame.base import FrameBase
from graphostatics.studies.frame.envelope import EnvelopeResults, member_peaks
from graphostatics.studies.member import drawn_difference
from graphostatics.studies.phrases import describe_loads
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Omission

MOST_DRAWN_CASES = 6
NO_PULL = 1e-6  # of the greatest ground pressure


class FrameStudy(FrameBase):
    """Ties the elastic weights of a frame to its results, its plates and their cross-checks."""

    def caption(self, say: Translator) -> str:
        return words.caption(say, self.structure)

    # Results

    def results(self, say: Translator) -> FrameResults:
        frame = self.structure
        cases = {name: self._case_results(name) for name in tracked(self.thrust_lines, "Solving the cases")}
        results = FrameResults(cases=cases, elastic_centre=self.elastic_centre())
        if frame.backfill:
            results.backfill = [_earth_results(pressure) for pressure in self.face_pressures]
        if frame.traffic:
            envelopes = EnvelopeResults(self.envelopes, self.reported_points)
            results.envelope = envelopes.under(TRAFFIC_ALONE)
            if frame.envelopes:
                by_name = {name: combination_situation(frame, name) for name in frame.envelopes}
                results.envelopes = {name: envelopes.under(situation) for name, situation in by_name.items()}
        return Move(frame.datum.x, frame.datum.y).of(results) if any(frame.datum) else results

    def _case_results(self, name: str) -> FrameCase:
        frame = self.structure
        line = self.thrust_lines[name]
        members = [
            member_peaks(member, {effect: (curve, curve) for effect, curve in curves.items()}, self.reported_points)
            for member, curves in enumerate(member_curves(frame.outline, line, self.load_edges(line.case)))
        ]
        case = FrameCase(
            sections=rows_of(SectionForces, **self.section_columns(name)),
            ends=self._member_ends(name),
            members=members,
            peaks=self.peaks(name, FramePeak, coordinates="xy"),
        )
        if frame.is_box:
            left, right, friction = frame.ground_pressure(line.case)
            case.ground = rows_of(FloorEdge, x=frame.supports, pressure=[left, right], friction=[friction] * 2)
        else:
            case.reactions = line.reactions()
        return case

    def _member_ends(self, name: str) -> list[MemberEnd]:
        outline = self.structure.outline
        stations = outline.member_ends.ravel()
        M, N, Q = section_forces(self.thrust_lines[name], stations)
        x, y = outline.corners.repeat(2, axis=0)[1:-1].T
        down = self.deflections[name].down(outline.stations.repeat(2)[1:-1]) if self.deflections else UNSET
        return rows_of(MemberEnd, member=outline.member_at(stations) + 1, x=x, y=y, N=N, Q=Q, M=M, deflection=down)

    def omissions(self, say: Translator) -> list[Omission]:
        return list(words.omissions(say, self.structure))

    def warnings(self, say: Translator) -> list[str]:
        return super().warnings(say) + (self._lifting_warnings(say) if self.structure.is_box else [])

    def _lifting_warnings(self, say: Translator) -> list[str]:
        """If the ground would have to pull on the floor, under any loads that act together."""
        frame = self.structure
        pressures = self.envelopes.under_floor()
        least, greatest = (greatest_of(greatest_at_each(pressures, situations(frame), sign), sign) for sign in (-1, 1))
        if least.value >= -NO_PULL * abs(greatest.value) - self._pressure_noise:
            return []
        warning = say(
            "under {loads}, the ground would have to pull on the floor: the box lifts at one edge, or tips, and its "
            "forces are not those given. Is its own weight among the loads?",
            loads=describe_loads(say, frame, least.arrangement),
        )
        return [warning]

    @property
    def _pressure_noise(self) -> float:
        """Loads that balance one another leave no more."""
        moments = [self.thrust_lines[name].typical_moment for name in self.structure.case_names]
        return 1e-9 * max(moments, default=0.0) / self.structure.span**2

    # Plates and their cross-checks

    def unchecked_overview(self, options: PlateOptions) -> Figure:
        """Under the loads that bend it most."""
        from graphostatics.figures.workings.frame import frame_with_moments
        from graphostatics.methods.traffic.envelope import factored_traffic_case
        from graphostatics.studies.findings.unchecked.frame import of_frame

        frame = self.structure
        loads = of_frame(options.say, self).worst_loads
        if loads is None:
            return super().unchecked_overview(options)
        start, end = frame.ends
        case = frame.combined("", loads.factors) + factored_traffic_case(loads, self.moving_load, end, start)
        caption = options.say("The moments under {loads}", loads=describe_loads(options.say, frame, loads))
        return frame_with_moments(options, caption, frame, self.thrust_line_under(case))

    def plates(self) -> Plates:
        frame = self.structure
        plates: Plates = {"influence-lines": self._portal_plate if frame.is_plain_portal else self._redundants_plate}
        if frame.cases:
            plates["moments"] = self._moments_plate
        if frame.traffic:
            plates["traffic"] = self._traffic_plate
        if frame.backfill:
            plates["earth-pressure"] = self._earth_pressure_plate
        return plates

    def differences(self) -> dict[str, float]:
        frame = self.structure
        by_plate = {"influence-lines": self._influence_difference}
        if self.thrust_lines:
            by_plate["moments"] = self._moments_difference([self.thrust_lines[name] for name in frame.case_names])
        if frame.traffic:
            by_plate["traffic"] = self._traffic_difference
        if frame.backfill:
            by_plate["earth-pressure"] = crosscheck.in_earth_pressure(frame, self.face_pressures)
        return by_plate

    @cached_property
    def _compared_stations(self) -> Array:
        """Where the two routes are compared: at the reported sections, and evenly along all members."""
        frame = self.structure
        evenly = np.linspace(0, 1, 16)[1:-1] + 1e-7  # shifted, so that none falls on a corner
        at_ends = () if frame.is_plain_portal else frame.outline.member_ends.ravel()
        return np.concatenate([frame.section_stations, evenly, at_ends])

    @cached_property
    def _example(self) -> ThrustLine:
        """A plain portal under one horizontal force on its left post, as the plate `influence-lines` shows it.

        That force has the height and the size of the first such load in the file. Without one, it is a unit force
        at half the height.
        """
        height = 0.5 * self.structure.outline.size.item(1)
        force = 1.0
        for load in self.structure.loads:
            if load.y and load.right:
                height = load.y
                force = abs(load.vector[0])
                break
        return self._line_under(Load(post="left", y=height, right=force))

    def _line_under(self, load: Load) -> ThrustLine:
        return self.thrust_line_under(Case("", [(load, 1.0)]))

    @cached_property
    def _influence_difference(self) -> float:
        """In the drawn funiculars, and in the forces under single loads."""
        frame = self.structure
        if not frame.is_plain_portal:
            return max(
                crosscheck.in_drawn_funiculars(self.influence, drawn_funiculars(self.influence)),
                crosscheck.in_influence_lines(self.influence, self._compared_stations[len(frame.section_stations) :]),
            )
        thrust = weight_funicular_on_frame(self.weights, frame.axis.divided(16), pole_distance=1.0)
        load_on_beam = self._line_under(Load(x=0.3 * frame.span, down=1.0))
        in_drawn_line = drawn_difference(self.weights, thrust, AnalysedInfluenceLines(frame))
        in_forces = self.lines_difference([load_on_beam, self._example], self._compared_stations)
        return max(in_drawn_line, in_forces)

    def _portal_plate(self, options: PlateOptions) -> Plate:
        numbers = options.say("$ζ$/$mm$₂ and the forces of the example")
        agreement = self.agreement_remark(options, "influence-lines", numbers, self._influence_difference)
        return frame_influence_plate(options, self.structure, self.weights, self._example, [agreement])

    def _redundants_plate(self, options: PlateOptions) -> Plate:
        frame = self.structure
        x = options.drawing.section
        route = frame.outline.beam
        if x is None:
            widest = int(np.diff(route.coordinates).round(9).argmax())
            x = float(route.coordinates[widest : widest + 2].mean())
        else:
            route = section_route(frame.outline, frame.datum, x, "drawing.section")
        station = float(frame.outline.section_stations(route, array(x)))
        numbers = options.say("the ordinates under three unit loads")
        agreement = self.agreement_remark(options, "influence-lines", numbers, self._influence_difference)
        return redundants_plate(options, self.influence, station, [agreement])

    def _moments_difference(self, lines: list[ThrustLine]) -> float:
        frame = self.structure
        in_ground = [crosscheck.in_balance(frame, line.case) for line in lines if frame.is_box]
        return max([self.lines_difference(lines, self._compared_stations), *in_ground])

    def _moments_plate(self, options: PlateOptions) -> Plate:
        say = options.say
        names, remarks = options.chosen_cases(self.structure, MOST_DRAWN_CASES)
        lines = [self.thrust_lines[name] for name in names]
        numbers = say("the forces in the members") if self.structure.is_box else say("the reactions and the moments")
        remarks.append(self.agreement_remark(options, "moments", numbers, self._moments_difference(lines)))
        return moments_plate(options, self.structure, lines, remarks)

    @cached_property
    def _traffic_difference(self) -> float:
        return crosscheck.in_traffic(self.envelopes, self.envelopes.governing_stations())

    def _traffic_plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.frame.traffic import frame_traffic_plate

        numbers = options.say("the greatest and the least moment")
        agreement = self.agreement_remark(options, "traffic", numbers, self._traffic_difference)
        places = [words.place_on(options.say, self.structure, each) for each in self.envelopes.governing_stations()]
        return frame_traffic_plate(options, self.envelopes, places, [agreement])

    def _earth_pressure_plate(self, options: PlateOptions) -> Plate:
        """Of the deepest face."""
        from graphostatics.figures.substructure.earth_pressure import earth_pressure_plate
        from graphostatics.methods.substructure.earth_pressure import earth_pressure

        say = options.say
        frame = self.structure
        face = max(reversed(frame.faces), key=lambda face: face.wall.wall.height)
        remark = say(
            "This is the face of member {number}, carried on to the ground and seen with the earth to its right. "
            "The frame takes the pressure on its own height, times the width.",
            number=face.member + 1,
        )
        difference = crosscheck.in_earth_pressure(frame, self.face_pressures)
        agreement = self.agreement_remark(options, "earth-pressure", say("the force on each post"), difference)
        pressure = earth_pressure(face.wall.wall.back, face.wall.backfill)
        return earth_pressure_plate(structs.replace(options, datum=Datum()), face.wall, pressure, [remark, agreement])


def _earth_results(pressure: FacePressure) -> EarthOnMember:
    foot, top, surcharge = (
        abs(each.item(0)) for each in (pressure.at_bottom, pressure.at_top, pressure.from_surcharge)
    )
    return EarthOnMember(member=pressure.face.member + 1, pressure_foot=foot, pressure_top=top, surcharge=surcharge)
