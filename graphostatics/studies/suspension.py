"""The study of a suspension bridge."""

from collections.abc import Iterable
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np
from msgspec import Struct

from graphostatics.crosschecks.suspension import H_added_by_series
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError, suggest
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.suspension import bridge_figure, cable_plate, suspension_influence_plate
from graphostatics.figures.traffic.envelope import traffic_plate
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.suspension.deflection_theory import CableState, cable_state
from graphostatics.methods.suspension.envelope import (
    LinearisedBridge,
    state_under,
)
from graphostatics.methods.suspension.peaks import girder_curves
from graphostatics.methods.suspension.shear import reaction_line
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, moving_load_of
from graphostatics.results.peaks import GirderPeak, Peaks, both_peaks
from graphostatics.results.record import rows_of
from graphostatics.results.suspension import (
    GirderInfluence,
    GirderSection,
    SuspensionCase,
    SuspensionInfluence,
    SuspensionResults,
)
from graphostatics.structures.loads.cases import Case, require_within
from graphostatics.structures.loads.load import DEAD, Load
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, Situation, combination_situation, situations
from graphostatics.structures.suspension import SuspensionBridge
from graphostatics.studies import phrases
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.suspension_envelope import GirderEnvelope
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked

if TYPE_CHECKING:
    from graphostatics.studies.working import Working

MOST_CASES_DRAWN = 4
DEFAULT_SECTION = 0.2  # of the main span
ENVELOPE_PIECES = 48
HANGER_CHECK_PIECES = 24
MOST_UPWARD_LOADS = 50  # under which the hangers are checked too
LEAST_SLACK_POINTS = 3  # of the mesh: fewer do not count as slack hangers


class _SlackHangers(Struct, frozen=True, eq=False):
    x: float  # of the middle one
    arrangement: Arrangement
    state: CableState


class SuspensionStudy(Study[SuspensionBridge]):
    structure_class = SuspensionBridge
    results_class = SuspensionResults
    influence_effects = ("M", "H", "V")

    def caption(self, say: Translator) -> str:
        span = f"{say.short(self.structure.suspension.span)} {self.structure.units.length}"
        girder = say("continuous") if self.structure.suspension.girder.continuous else say("hinged")
        return say("Suspension bridge, span {span}, girder {girder}", span=span, girder=girder)

    @cached_property
    def _states(self) -> dict[str, CableState]:
        return {name: cable_state(self.structure, case) for name, case in self.structure.cases.items()}

    @property
    def _reference_state(self) -> CableState:
        """The state about which the influence lines hold."""
        return self._states[self.structure.suspension.about or DEAD]

    @cached_property
    def moving_load(self) -> MovingLoad | None:
        return moving_load_of(self.structure.traffic, self.structure.units, ends=self.structure.ends)

    def _H_difference(self, states: Iterable[CableState]) -> float:
        """Of the added H from that of the sine series: the greatest in any of the states."""
        bridge = self.structure
        floor = 0.01 * bridge.H_dead
        differences = []
        for state in states:
            by_series = H_added_by_series(bridge, state.case, estimate=state.H_added)
            differences.append(relative_difference(state.H_added, by_series, floor))
        return max(differences)

    @cached_property
    def _H_line_difference(self) -> float:
        """Of the area of the line of H from the change that a small load on all the spans makes in the series."""
        bridge = self.structure
        state = self._reference_state
        left_end, right_end = bridge.ends
        intensity = 1e-3 * bridge.suspension.dead_load
        small_load = Case("", [(Load(start=left_end, end=right_end, down=intensity), 1.0)])
        H_above = H_added_by_series(bridge, state.case + small_load, estimate=state.H_added)
        H_below = H_added_by_series(bridge, state.case + small_load * -1, estimate=state.H_added)
        return relative_difference(state.H_line.area_to(right_end), (H_above - H_below) / (2 * intensity))

    def differences(self) -> dict[str, float]:
        differences = {"cable": self._H_difference(self._states.values()), "influence-lines": self._H_line_difference}
        if self.moving_load:
            differences["traffic"] = self._under_traffic.shear_difference
        return differences

    def checks(self, say: Translator) -> list[Check]:
        """Only a slack cable or slack hangers give a check: being in tension says nothing of their strength."""
        bridge = self.structure
        if self._slackness is None:
            return []
        situation, hangers = self._slackness
        if hangers is None:
            where = say("the cable loses its pull or its sag")
            under = situation.name or say("the loads together")
            return [Check(say("cable"), say("slack"), np.inf, where, under, self._cable_working)]
        where = phrases.at(say, "$x$", bridge.datum.x(hangers.x), bridge.units.length, bridge.length)
        under = phrases.describe_loads_and_position(say, bridge, hangers.arrangement, bridge.ends)
        working = partial(_hanger_working, hangers.state, hangers.x)
        return [Check(say("hangers"), say("slack"), np.inf, where, under, working)]

    @cached_property
    def _slackness(self) -> tuple[Situation, _SlackHangers | None] | None:
        """The first situation in which anything goes slack, with the hangers that do; without any if the cable does.

        Each is tried under the loads that make the girder hog most.
        """
        bridge = self.structure
        upward_load_x = [load.x for load in bridge.loads if load.x is not None and load.vector[1] > 0]
        under_upward_loads = bridge.snapped(array(upward_load_x[:MOST_UPWARD_LOADS]))
        x = bridge.divided(HANGER_CHECK_PIECES, under_upward_loads, least_per_span=6)
        for situation in situations(bridge):
            try:
                _, least_moments = LinearisedBridge(bridge, self.moving_load, situation).added_moments(x)
                arrangement = least_moments.arrangement(int(least_moments.values.argmin()))
                state = state_under(bridge, self.moving_load, arrangement)
            except InputError:
                return situation, None
            slack_x = _middle_of_slack_hangers(state)
            if slack_x is not None:
                return situation, _SlackHangers(slack_x, arrangement, state)
        return None

    def _cable_working(self, options: PlateOptions) -> "Working":
        from graphostatics.studies.workings.suspension import cable_working

        return cable_working(options, self.structure)

    def omissions(self, say: Translator) -> list[Omission]:
        subjects = (
            say("the strength of cable, hangers and girder"),
            say("the towers and the anchorages"),
            say("wind and vibration"),
        )
        return [cannot_be_checked(say, subject) for subject in subjects]

    def warnings(self, say: Translator) -> list[str]:
        warnings = super().warnings(say)
        for name, state in self._states.items():
            slack_x = _middle_of_slack_hangers(state)
            if slack_x is not None:
                warning = say(
                    'under "{name}" the hangers near x = {x:.4g} would have to push, so the results there are not '
                    "true.",
                    name=say.case(name),
                    x=self.structure.datum.x(slack_x),
                )
                warnings.append(warning)
        return warnings

    @property
    def _traffic_on_permanent(self) -> Situation:
        return Situation("", dict.fromkeys(self.structure.permanent, 1.0), TRAFFIC_ALONE.groups)

    def _envelope(self, situation: Situation) -> GirderEnvelope:
        assert self.moving_load is not None
        return GirderEnvelope(self.structure, self.moving_load, situation)

    @cached_property
    def _under_traffic(self) -> GirderEnvelope:
        """With the permanent cases on."""
        return self._envelope(self._traffic_on_permanent)

    def results(self, say: Translator) -> SuspensionResults:
        bridge = self.structure
        results = SuspensionResults(
            H_dead=bridge.H_dead,
            cases={name: self._case_results(state) for name, state in self._states.items()},
            influence=self._influence_results(),
        )
        if bridge.traffic:
            results.envelope = self._under_traffic.results()
        if bridge.envelopes:
            results.envelopes = {}
            for name in bridge.envelopes:
                results.envelopes[name] = self._envelope(combination_situation(bridge, name)).results()
        return results

    def _influence_results(self) -> SuspensionInfluence:
        state = self._reference_state
        x = self.structure.sections
        moment_lines = [state.moment_line(section) for section in x.tolist()]
        sections = rows_of(
            GirderInfluence,
            x=x,
            H_ordinate=state.H_line(x),
            M_area_positive=[line.area(sign=1) for line in moment_lines],
            M_area_negative=[line.area(sign=-1) for line in moment_lines],
        )
        _, right_end = self.structure.ends
        H_area = float(state.H_line.area_to(right_end))
        return SuspensionInfluence(about=state.case.name, H_area=H_area, sections=sections)

    def _case_results(self, state: CableState) -> SuspensionCase:
        bridge = self.structure
        moments, deflections = state.response(bridge.sections)
        cable_depths = bridge.cable_depth(state.x) + state.response().deflections
        steepest_slope = float(np.abs(np.diff(cable_depths) / np.diff(state.x)).max())
        return SuspensionCase(
            H_added=state.H_added,
            H=state.H,
            cable_force=state.H * float(np.hypot(1, steepest_slope)),
            sections=rows_of(GirderSection, x=bridge.sections, M=moments, deflection=deflections),
            peaks=_girder_peaks(state),
        )

    def influence_line(self, effect: str, section: float) -> InfluenceLine:
        if effect == "V":
            return reaction_line(self._reference_state, section)
        return self._reference_state.influence_line(effect, section)

    def influence_table(self, effect: str, sections: Array, positions: Array) -> Array:
        if effect not in self.influence_effects:
            remedy = suggest(effect, self.influence_effects)
            raise InputError(f'a suspension bridge has no influence line of "{effect}"', remedy)
        left_end, right_end = self.structure.ends
        self.require_on_span(np.concatenate([sections, positions]), right_end, start=left_end)
        ordinates = [self.influence_line(effect, section)(positions) for section in sections.tolist()]
        return array(ordinates).reshape(len(sections), len(positions))

    def unchecked_overview(self, options: PlateOptions) -> Figure:
        """Under the loads that bend the girder most."""
        from graphostatics.studies.findings.unchecked.suspension import of_suspension_bridge
        from graphostatics.studies.workings.unchecked import suspension_overview

        loads = of_suspension_bridge(options.say, self.structure).worst_loads
        return suspension_overview(options, self.structure, loads) if loads else super().unchecked_overview(options)

    def plates(self) -> Plates:
        plates: Plates = {"cable": self._cable_plate, "influence-lines": self._influence_plate}
        if self.structure.traffic:
            plates["traffic"] = self._traffic_plate
        return plates

    def _cable_plate(self, options: PlateOptions) -> Plate:
        names, _ = options.chosen_cases(self.structure, most=len(self._states))
        left_out: list[str] = []
        if not options.drawing.cases:
            # The bare dead load has no curve to show, so it is drawn only if there is nothing else.
            names = [name for name in names if self._states[name].H_added] or names
            left_out = names[MOST_CASES_DRAWN:]
            names = names[:MOST_CASES_DRAWN]
        states = [self._states[name] for name in names]
        compared = options.say("the added pull")
        agreement = self.agreement_remark(options, "cable", compared, self._H_difference(states))
        return cable_plate(options, self.structure, states, [*options.undrawn_cases_remark(left_out), agreement])

    def _drawn_section(self, requested: float | None) -> float:
        """The x of the section whose influence line is drawn."""
        bridge = self.structure
        if requested is not None:
            left_end, right_end = bridge.ends
            require_within(requested, right_end, "section", "the section", "bridge", start=left_end)
            return requested
        if bridge.suspension.sections:
            return bridge.suspension.sections[-1]
        return DEFAULT_SECTION * bridge.suspension.span

    def _influence_plate(self, options: PlateOptions) -> Plate:
        section = self._drawn_section(options.drawing.section)
        compared = options.say("the area of the line of $H$")
        agreement = self.agreement_remark(options, "influence-lines", compared, self._H_line_difference)
        return suspension_influence_plate(options, self.structure, self._reference_state, section, [agreement])

    def _traffic_plate(self, options: PlateOptions) -> Plate:
        bridge = self.structure
        say = options.say
        elevation = bridge_figure(options, bridge, say("The bridge"))
        columns = self._under_traffic.section_columns
        x, envelope = self._under_traffic.with_peaks(bridge.divided(ENVELOPE_PIECES, least_per_span=12))
        compared = say("the greatest $Q$ of the table")
        remarks = [
            say("Each extreme is solved whole, with the dead load on."),
            self.agreement_remark(options, "traffic", compared, self._under_traffic.shear_difference),
        ]
        # The cable alone carries the bridge's own dead load, but any other permanent load bends the girder.
        is_bent = bool(bridge.permanent_case.loads)
        return traffic_plate(options, elevation, x, envelope, columns, remarks, with_permanent_cases=is_bent)


def _hanger_working(state: CableState, x: float, options: PlateOptions) -> "Working":
    from graphostatics.studies.workings.suspension import hanger_working

    return hanger_working(options, state, x)


def _girder_peaks(state: CableState) -> Peaks[GirderPeak]:
    curves = girder_curves(state)

    def peak_of(sign: int) -> GirderPeak:
        M, x_at_M = curves.moments.extreme(sign)
        deflection, x_at_deflection = curves.deflections.extreme(sign)
        return GirderPeak(M=M, x_at_M=x_at_M, deflection=deflection, x_at_deflection=x_at_deflection)

    return both_peaks(peak_of)


def _middle_of_slack_hangers(state: CableState) -> float | None:
    """The x of the middle one of the hangers that would have to push; None if they are all in tension."""
    x = state.slack_hangers
    if len(x) < LEAST_SLACK_POINTS:
        return None
    return float(x[len(x) // 2])
