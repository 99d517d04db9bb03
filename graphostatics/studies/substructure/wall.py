"""The study of a wall under earth pressure."""

import math
from functools import cached_property

from msgspec import UNSET, structs

from graphostatics.crosschecks.substructure.coulomb import coulomb_components, coulomb_force
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.substructure.body import body_figure
from graphostatics.figures.substructure.earth_pressure import earth_pressure_plate
from graphostatics.figures.substructure.stability import stability_plate
from graphostatics.locale import Message
from graphostatics.methods.substructure.body_loads import RetainedEarth
from graphostatics.methods.substructure.courses import BodyAnalysis, BodyLoadFactors
from graphostatics.methods.substructure.earth_pressure import Degeneracy, EarthPressure, earth_pressure
from graphostatics.methods.substructure.forces import EARTH
from graphostatics.results.substructure import EarthPressureResult, WallResults
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.substructure.wall import RetainingWall
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.substructure.bodies import (
    BodyCase,
    BodyLoads,
    CheckedBody,
    base_difference,
    body_omissions,
    crosschecked_numbers,
    resultant_as_drawn,
)
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked, needs_key

NO_SURCHARGE = Message("no surcharge")
STEEP_BACK_ANGLE = 46.0  # degrees: beyond the greatest batter, so that the back always takes Rebhann's pressure


class WallStudy(Study[RetainingWall]):
    structure_class = RetainingWall
    results_class = WallResults
    plates_with_verdict = ("stability",)

    def caption(self, say: Translator) -> str:
        height = f"{say.short(self.structure.wall.height)} {self.structure.units.length}"
        return say("Wall, {height} high", height=height)

    @cached_property
    def pressure(self) -> EarthPressure:
        return earth_pressure(self.structure.wall.back, self.structure.backfill)

    @property
    def earth(self) -> RetainedEarth:
        backfill = self.structure.backfill
        _, top_of_back = self.structure.wall.back
        return RetainedEarth(
            start=top_of_back,
            side=1,
            unit_weight=backfill.unit_weight,
            backfill=backfill,
            surcharge=backfill.surcharge,
            steep_face_angle=STEEP_BACK_ANGLE,
        )

    @property
    def _stands_in_water(self) -> bool:
        water_level = self.structure.wall.water_level
        return water_level is not None and water_level > 0

    @cached_property
    def body(self) -> CheckedBody | None:
        """None if the file gives no widths. On a battered back a surcharge can help, so it is also left off."""
        if self.structure.body is None:
            return None
        analysis = BodyAnalysis(self.structure.body, self.earth)
        without_surcharge = BodyCase.named(DEAD, BodyLoads(analysis, (), BodyLoadFactors()))
        cases = [without_surcharge]
        if self.structure.backfill.surcharge:
            loads = BodyLoads(analysis, (), BodyLoadFactors(surcharge=1.0))
            with_surcharge = BodyCase.named(Message("dead + surcharge"), loads)
            # In the results, "dead" is the wall as the file describes it.
            cases = [structs.replace(with_surcharge, key=DEAD), structs.replace(without_surcharge, key=NO_SURCHARGE)]
        return CheckedBody(Message("wall"), cases, self.structure.units.length)

    def checks(self, say: Translator) -> list[Check]:
        return self.body.checks(say) if self.body else []

    def omissions(self, say: Translator) -> list[Omission]:
        if self.body is None:
            return [needs_key(say, say("the wall's stability"), "wall.top_width, base_width, unit_weight")]
        omissions = body_omissions(say, say("the wall"), "wall", [self.structure.wall], bridge=None)
        return [*omissions, cannot_be_checked(say, say("a slip of the whole slope"))]

    def differences(self) -> dict[str, float]:
        differences = {"earth-pressure": self._earth_pressure_difference()}
        if self.body:
            differences["stability"] = self._stability_difference(self.body.governing_case)
        return differences

    def _earth_pressure_difference(self) -> float:
        """Between Rebhann's construction and Coulomb's formula, in the force and in its height."""
        force, height = coulomb_force(self.structure, self.structure.backfill.surcharge)
        in_force = relative_difference(self.pressure.force, force)
        in_height = relative_difference(self.pressure.point[1], height)
        return max(in_force, in_height)

    def _stability_difference(self, case: BodyCase) -> float:
        if self._stands_in_water:  # Coulomb's formula knows no water
            from_earth = resultant_as_drawn(case.line_of_resistance, EARTH)
        else:
            surcharge = 0.0 if case.key == NO_SURCHARGE else self.structure.backfill.surcharge
            from_earth = coulomb_components(self.structure, surcharge)
        return base_difference(case.line_of_resistance, from_earth)

    def results(self, say: Translator) -> WallResults:
        pressure = self.pressure
        right, up = pressure.vector.tolist()
        earth_pressure_result = EarthPressureResult(
            force=pressure.force,
            horizontal=-right,
            vertical=0.0 - up,  # never the negative zero that -up can be
            height=float(pressure.point[1]),
            coefficient=2 * pressure.construction.area / self.structure.wall.height**2,
            slip_angle=self._slip_angle,
            pressure_foot=pressure.pressure_at_foot,
            pressure_top=pressure.pressure_at_top,
        )
        stability = self.body.results() if self.body else UNSET
        return WallResults(earth_pressure=earth_pressure_result, stability=stability)

    @property
    def _slip_angle(self) -> float:
        """Of the slip plane AE, in degrees from the horizontal."""
        construction = self.pressure.construction
        if construction.degeneracy is Degeneracy.GROUND_AT_FRICTION_ANGLE:
            return self.structure.backfill.friction_angle
        run, rise = construction.E - construction.A
        return math.degrees(math.atan2(rise, run))

    def plates(self) -> Plates:
        plates: Plates = {"earth-pressure": self._earth_pressure_plate}
        if self.body:
            plates["stability"] = self._stability_plate
        return plates

    def _earth_pressure_plate(self, options: PlateOptions) -> Plate:
        numbers = options.say("$E$ and its height")
        agreement = self.agreement_remark(options, "earth-pressure", numbers, self._earth_pressure_difference())
        return earth_pressure_plate(options, self.structure, self.pressure, [agreement])

    def _stability_plate(self, options: PlateOptions) -> Plate:
        assert self.body is not None
        say = options.say
        cases = self.body.drawn_cases(say)
        figure = body_figure(options, cases[0], say("The thrust line in the wall"), self.earth)
        numbers = crosschecked_numbers(say, earth_as_drawn=self._stands_in_water)
        difference = self._stability_difference(self.body.governing_case)
        agreement = self.agreement_remark(options, "stability", numbers, difference)
        heading = say("Stability of the wall")
        return stability_plate(options, figure, cases, heading=heading, source="189", remarks=[agreement])
