"""The study of a wall under earth pressure."""

import math
from functools import cached_property

from msgspec import UNSET, structs

from graphostatics.crosschecks.substructure.coulomb import coulomb_components, coulomb_force
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.substructure.earth_pressure import earth_pressure_plate
from graphostatics.figures.substructure.stability import body_figure, stability_plate
from graphostatics.locale import Message
from graphostatics.methods.substructure.body_loads import Earth
from graphostatics.methods.substructure.courses import Courses, OwnLoads, force_of
from graphostatics.methods.substructure.earth_pressure import Degeneracy, EarthPressure, earth_pressure
from graphostatics.results.substructure import EarthPressureResult, WallResults
from graphostatics.structures.substructure.wall import RetainingWall
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.substructure import bodies
from graphostatics.studies.substructure.bodies import BodyCase, CheckedBody, in_words
from graphostatics.studies.verdict import Check, Omission, needs_key, not_offered

NO_SURCHARGE = Message("no surcharge")


class WallStudy(Study[RetainingWall]):
    description = RetainingWall
    record = WallResults
    concluding = ("stability",)

    def caption(self, say: Translator) -> str:
        height = f"{say.short(self.structure.wall.height)} {self.structure.units.length}"
        return say("Wall, {height} high", height=height)

    @cached_property
    def _pressure(self) -> EarthPressure:
        return earth_pressure(self.structure.wall.back, self.structure.backfill)

    @property
    def _earth(self) -> Earth:
        earth = self.structure.backfill
        return Earth(self.structure.wall.back[1], 1, earth.unit_weight, earth, surcharge=earth.surcharge, steep=46.0)

    @cached_property
    def _body(self) -> CheckedBody | None:
        """On a battered back the surcharge can help, so the wall must do without it too."""
        if self.structure.body is None:
            return None
        courses = Courses(self.structure.body, self._earth)
        bare = in_words("dead")
        cases = [BodyCase("dead", bare, bare, courses.line_of_resistance((), OwnLoads()))]
        if self.structure.backfill.surcharge:
            loaded = in_words(Message("dead + surcharge"))
            surcharged = BodyCase("dead", loaded, loaded, courses.line_of_resistance((), OwnLoads(surcharge=1.0)))
            cases = [surcharged, structs.replace(cases[0], key=NO_SURCHARGE)]
        return CheckedBody(Message("wall"), cases, self.structure.units.length)

    def checks(self, say: Translator) -> list[Check]:
        return self._body.checks(say) if self._body else []

    def omissions(self, say: Translator) -> list[Omission]:
        if self._body is None:
            return [needs_key(say, say("the wall's stability"), "wall.top_width, base_width, unit_weight")]
        found = bodies.omissions(say, say("the wall"), "wall", [self.structure.wall], ring=None)
        return [*found, not_offered(say, say("a slip of the whole slope"))]

    def differences(self) -> dict[str, float]:
        wall = self.structure.wall
        surcharge = self.structure.backfill.surcharge
        force, height = coulomb_force(self.structure, surcharge)
        found = {
            "earth-pressure": max(
                relative_difference(self._pressure.force, force), relative_difference(self._pressure.point[1], height)
            )
        }
        if self._body:
            case = self._body.in_order[0]
            earth = coulomb_components(self.structure, surcharge * (case.key != NO_SURCHARGE))
            if (wall.water_level or 0) > 0:  # the closed form knows no water
                earth = force_of([part for part in case.line_of_resistance.parts if part.symbol == "E"])
            found["stability"] = bodies.base_difference(case.line_of_resistance, earth)
        return found

    def results(self, say: Translator) -> WallResults:
        pressure = self._pressure
        construction = pressure.construction
        right, up = pressure.vector.tolist()
        slip_angle = math.degrees(math.atan2(construction.triangle[1, 1], construction.triangle[1, 0]))
        if construction.degeneracy is Degeneracy.GROUND_AT_FRICTION_ANGLE:
            slip_angle = self.structure.backfill.friction_angle
        earth = EarthPressureResult(
            force=pressure.force,
            horizontal=-right,
            vertical=0.0 - up,
            height=float(pressure.point[1]),
            coefficient=2 * construction.area / self.structure.wall.height**2,
            slip_angle=slip_angle,
            pressure_foot=pressure.pressure_at_foot,
            pressure_top=pressure.pressure_at_top,
        )
        return WallResults(earth_pressure=earth, stability=self._body.results() if self._body else UNSET)

    def plates(self) -> Plates:
        return {"earth-pressure": self._earth_pressure, **({"stability": self._stability} if self._body else {})}

    def _earth_pressure(self, options: PlateOptions) -> Plate:
        numbers = options.say("$E$ and its height")
        agreement = self.agreement(options, "earth-pressure", numbers, self.differences()["earth-pressure"])
        return earth_pressure_plate(options, self.structure, self._pressure, [agreement])

    def _stability(self, options: PlateOptions) -> Plate:
        assert self._body is not None
        say = options.say
        cases = self._body.drawn(say)
        figure = body_figure(options, cases[0], say("The thrust line in the wall"), self._earth)
        numbers = bodies.base_numbers(say, earth_as_drawn=(self.structure.wall.water_level or 0) > 0)
        remarks = [self.agreement(options, "stability", numbers, self.differences()["stability"])]
        return stability_plate(options, figure, cases, say("Stability of the wall"), "189", remarks)
