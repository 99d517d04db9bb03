"""The topic of [hinges]. In a viaduct, those of every span are checked."""

from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from graphostatics.crosschecks import hinges as analytical
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.methods.hinges.bearing import Bearing
from graphostatics.methods.hinges.forces import cuts_beside, hinge_forces
from graphostatics.methods.hinges.turns import hinge_turns
from graphostatics.methods.peaks import first_greatest
from graphostatics.progress import tracked
from graphostatics.results.arch.arch import ArchResults
from graphostatics.results.hinges import HingeResults
from graphostatics.structures.hinges import Hinges, HingeSite, hinge_sites, hinge_tables, require_room_in_ring
from graphostatics.studies.arch.topic import Topic
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.hinges.checks import (
    LIMIT_NAMES,
    HingeCheck,
    can_find_turns,
    hinge_omissions,
    place_in_words,
    worst_checks,
)
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission, finite_or_none

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase
    from graphostatics.studies.working import Working

NEGLIGIBLE_TURN = 1e-7  # radians


class HingeBearings(Topic):
    @property
    def _are_temporary(self) -> bool:
        return self.bridge.arch.supports == "fixed"

    @cached_property
    def _hinged(self) -> "ArchBase":
        """The arch as long as it has the hinges."""
        if not self._are_temporary:
            return self.study
        from graphostatics.studies.hinges.temporary import WhileHinged

        return WhileHinged(self.bridge)

    @cached_property
    def bearings(self) -> list[Bearing]:
        """Span by span, from left to right."""
        tables = hinge_tables(self.bridge)
        bearings = []
        for index, span in enumerate(tracked(self._hinged.arches.spans, "Loading the hinges")):
            for table in tables:
                require_room_in_ring(span.bridge, table)
            for site in hinge_sites(span.bridge):
                bearings += [self._bearing(index, site, table) for table in tables if table.serves(site.place)]
        return bearings

    def _bearing(self, index: int, site: HingeSite, table: Hinges) -> Bearing:
        span = self._hinged.arches.spans[index]
        situations = self._hinged.situations
        forces = hinge_forces(span, site, situations)
        if not forces.greatest.utilisation:
            cause = f"no load presses on the {site.place} hinge"
            raise InputError(cause, 'Add "unit_weight" to [arch], or loads.', "hinges")
        has_turns = self.bridge.modulus and can_find_turns(self.bridge)
        turns = hinge_turns(span, site, situations) if has_turns else None
        return Bearing(index, site, table, table.length or span.bridge.arch.width, forces, turns)

    def add_results(self, results: ArchResults, say: Translator) -> None:
        results.hinges = [self._results_of(say, bearing) for bearing in self.bearings]

    def _results_of(self, say: Translator, bearing: Bearing) -> HingeResults:
        results = HingeResults(
            at=bearing.site.place,
            force=bearing.force,
            under=self._hinged.describe_loads(say, bearing.forces.greatest.arrangement),
            pressure=bearing.pressure,
            contact_width=bearing.contact_width,
            friction_needed=finite_or_none(bearing.friction_needed),
        )
        if self.bridge.viaduct:
            results.span = bearing.span + 1
        if bearing.turns:
            results.turn_min = bearing.turns.least.value
            results.turn_max = bearing.turns.greatest.value
        if bearing.turns and bearing.is_rolling:
            results.travel = bearing.travel
        if block := bearing.made.block:
            results.block_stress = bearing.block_stress(block)
            results.bed_pressure = bearing.bed_pressure(block)
        return results

    def checks(self, say: Translator) -> list[Check]:
        return [
            Check(
                part=say("hinges"),
                limit=say(LIMIT_NAMES[check.limit]),
                utilisation=check.utilisation,
                where=place_in_words(say, self.bridge, check.bearing),
                under=self._hinged.describe_loads(say, check.arrangement),
                working=partial(self._working, check),
                overview=partial(self._overview, check),
                bears_traffic=not self._are_temporary,
            )
            for check in worst_checks(self.bearings)
        ]

    def _working(self, check: HingeCheck, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.hinges import hinge_working

        return hinge_working(options, check)

    def _overview(self, check: HingeCheck, options: PlateOptions) -> Figure:
        from graphostatics.studies.workings.hinges import hinge_overview

        return hinge_overview(options, self._hinged, check)

    def omissions(self, say: Translator) -> list[Omission]:
        return hinge_omissions(say, self.bridge, self.bearings)

    @cached_property
    def _drawn(self) -> list[Bearing]:
        """Those of the span with the governing check, or else of that with the greatest pressure."""
        checks = worst_checks(self.bearings)
        if checks:
            worst = checks[first_greatest(array([check.utilisation for check in checks]))].bearing
        else:
            worst = self.bearings[first_greatest(array([bearing.pressure for bearing in self.bearings]))]
        return [bearing for bearing in self.bearings if bearing.span == worst.span]

    @cached_property
    def _difference(self) -> float:
        differences = []
        for bearing in self._drawn:
            differences += [self._force_difference(bearing), self._turn_difference(bearing), _hertz_difference(bearing)]
        return max(differences)

    def _force_difference(self, bearing: Bearing) -> float:
        site = bearing.site
        analysed = []
        for found in bearing.forces:
            member = self._hinged.analysed_under(found.arrangement)[bearing.span]
            analysed.append(analytical.force_on_face(member, cuts_beside(site)[found.place], site.station))
        return relative_difference([found.effects for found in bearing.forces], analysed)

    def _turn_difference(self, bearing: Bearing) -> float:
        if not bearing.turns:
            return 0.0
        cases = [self._hinged.single_arch.case_under(turn.arrangement) for turn in bearing.turns]
        analysed = [analytical.turns(self._hinged.structure, case)[bearing.site.place] for case in cases]
        least = max(NEGLIGIBLE_TURN, *(other.widest_turn for other in self._drawn))
        return relative_difference([turn.value for turn in bearing.turns], analysed, least)

    def differences(self) -> dict[str, float]:
        return {"hinges": self._difference}

    def plates(self) -> Plates:
        return {"hinges": self._plate}

    def _plate(self, options: PlateOptions) -> Plate:
        from graphostatics.figures.hinges.plate import hinges_plate

        say = options.say
        bearings = self._drawn
        pressed = bearings[first_greatest(array([bearing.force for bearing in bearings]))]
        arrangement = pressed.forces.greatest.arrangement
        line = self._hinged.arches.lines_under(arrangement)[pressed.span]
        bridge = self._hinged.arches.spans[pressed.span].bridge
        loads = say(
            "The line in a is that of the greatest force, {place}: under {loads}.",
            place=place_in_words(say, self.bridge, pressed),
            loads=self._hinged.describe_loads(say, arrangement),
        )
        numbers = say("the hinges' forces and turns") if pressed.turns else say("the hinges' forces")
        if any(bearing.is_rolling for bearing in bearings):
            numbers += say(", and Hertz's contact")
        agreement = self.study.agreement_remark(options, "hinges", numbers, self._difference)
        return hinges_plate(options, bridge, line, bearings, remarks=[loads, agreement])


def _hertz_difference(bearing: Bearing) -> float:
    made = bearing.made
    if not (made.radius and made.modulus):
        return 0.0
    analysed = analytical.line_contact(bearing.line_force, made.modulus, made.radius, made.socket_radius)
    return relative_difference(np.divide([bearing.pressure, bearing.contact_width], analysed), 1.0)
