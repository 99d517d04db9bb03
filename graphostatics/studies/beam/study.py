"""The study of a beam."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from msgspec import UNSET

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError, suggest
from graphostatics.figures.beam.girder import beam_figure
from graphostatics.figures.beam.lines import beam_deflection_plate, beam_influence_plate
from graphostatics.figures.beam.moments import moments_plate
from graphostatics.figures.parts.abscissa import Abscissa
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.traffic.envelope import MOST_ROWS, envelope_figure, traffic_plate
from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, BeamInfluence, BeamState, beam_state
from graphostatics.methods.beam.peaks import BeamCurves, state_with_peaks
from graphostatics.methods.loads.arrangement import LoadEffects
from graphostatics.methods.traffic.envelope_peaks import denoised_extremes
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, moving_load_of
from graphostatics.progress import tracked
from graphostatics.results.beam import BeamCase, BeamEnvelope, BeamResults, BeamSection, BeamSupport, TimberSection
from graphostatics.results.peaks import BeamPeak, Peaks, both_peaks
from graphostatics.results.record import rows_of
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.cases import require_within
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, Situation, combination_situation, situations
from graphostatics.studies.beam.companions import MOMENT
from graphostatics.studies.beam.crosscheck import MOST_SECTIONS, BeamCrosscheck
from graphostatics.studies.beam.envelope import BeamEnvelopes
from graphostatics.studies.beam.reactions import OF_SUPPORTS, fixing_effects, fixing_extremes, support_line
from graphostatics.studies.phrases import describe_loads, listed
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.verdict import Check, Omission, cannot_be_checked

if TYPE_CHECKING:
    from graphostatics.studies.concrete.beam import SectionAlongBeam

MOST_CASES_DRAWN = 4
MOST_DEFLECTIONS_TABLED = 10
MOST_SECTIONS_CHECKED = 100  # under traffic, of the reported sections and of the division points
DEFAULT_SECTION = 0.4  # of the first span


class BeamStudy(Study[BeamBridge]):
    structure_class = BeamBridge
    results_class = BeamResults
    plates_with_verdict = ("neutral-axis", "bars", "stirrups")
    influence_effects = ("M", "Q", *OF_SUPPORTS)

    def caption(self, say: Translator) -> str:
        terms = [say.short(span) for span in self.structure.beam.spans]
        spans = listed(terms, " + ")
        unit = self.structure.units.length
        if self.structure.is_cantilever:
            return say("Cantilever of {spans} {unit}", spans=spans, unit=unit)
        return say("Beam over {spans} {unit}", spans=spans, unit=unit)

    def notes(self, say: Translator) -> list[str]:
        timbers = self.structure.beam.timbers
        if not timbers:
            return self.concrete.notes(say) if self.concrete else []
        share = say.number(timbers.share, digits=2)
        return [say("The dowelled timbers have {share} of the solid inertia (Hartmann).", share=share)]

    @cached_property
    def states(self) -> dict[str, BeamState]:
        """For the results and their check. A plate draws its few cases anew, with every division point."""
        cases = tracked(self.structure.cases.items(), "Solving the cases")
        return {name: beam_state(self.structure, case, most_divisions=MOST_SECTIONS) for name, case in cases}

    @cached_property
    def influence(self) -> BeamInfluence:
        return BeamInfluence(self.structure)

    @cached_property
    def moving_load(self) -> MovingLoad | None:
        return moving_load_of(self.structure.traffic, self.structure.units, ends=self.structure.ends)

    @cached_property
    def envelopes(self) -> BeamEnvelopes:
        return BeamEnvelopes(self.influence, self.states, self.moving_load)

    @cached_property
    def fixing_effects(self) -> LoadEffects:
        return fixing_effects(self.influence, self.states, self.moving_load)

    @cached_property
    def _crosscheck(self) -> BeamCrosscheck:
        return BeamCrosscheck(self.structure)

    @cached_property
    def concrete(self) -> "SectionAlongBeam | None":
        if self.structure.beam.concrete is None:
            return None
        from graphostatics.studies.concrete.beam import SectionAlongBeam

        return SectionAlongBeam(self, self.structure.beam.concrete)

    def checks(self, say: Translator) -> list[Check]:
        return self.concrete.checks(say) if self.concrete else []

    def warnings(self, say: Translator) -> list[str]:
        return super().warnings(say) + (self.concrete.warnings(say) if self.concrete else [])

    def omissions(self, say: Translator) -> list[Omission]:
        strength = cannot_be_checked(say, say("the strength and the stability of the beam"))
        omissions = [*(self.concrete.omissions(say) if self.concrete else [strength]), *self._uplift_omissions(say)]
        if self.structure.is_fixed.any():
            omissions.append(cannot_be_checked(say, say("whether the fixed supports can take their moments")))
        return omissions

    def _uplift_omissions(self, say: Translator) -> list[Omission]:
        """One for each support whose reaction is negative in some situation."""
        beam = self.structure
        by_situation = [self.envelopes.reactions(situation, sign=-1) for situation in situations(beam)]
        least_reactions = array([extremes.values[:, 0] for extremes in by_situation])  # situations by supports
        noise = 1e-6 * np.abs(least_reactions).max()
        omissions = []
        for support, reactions in enumerate(least_reactions.T):
            if reactions.min() < -noise:
                arrangement = by_situation[reactions.argmin()].arrangement(support)
                subject = say(
                    "the anchorage of support {number}, which lifts with {force} {unit} under {loads}",
                    number=support + 1,
                    force=say.number(-reactions.min()),
                    unit=beam.units.force,
                    loads=describe_loads(say, beam, arrangement),
                )
                omissions.append(cannot_be_checked(say, subject))
        return omissions

    def differences(self) -> dict[str, float]:
        beam = self.structure
        states = [self.states[name] for name in beam.case_names]
        differences = self.concrete.differences() if self.concrete else {}
        if states:
            differences["moments"] = self._crosscheck.forces(states)
        if states and beam.beam.modulus:
            differences["deflection"] = self._crosscheck.deflections(states)
        section = self._drawn_section(beam.drawing.section)
        differences["influence-lines"] = self._crosscheck.influence_lines(self.influence, section)
        if self.moving_load:
            x = merged(beam.sections[:MOST_SECTIONS_CHECKED], beam.division_points[:MOST_SECTIONS_CHECKED], apart=0.0)
            moments, shears = self.envelopes.under_traffic(x, MOMENT, JUST_LEFT)
            in_extremes = self._crosscheck.traffic(self.moving_load, x, moments, shears)
            differences["traffic"] = max(in_extremes, self.envelopes.companion_difference)
        return differences

    def results(self, say: Translator) -> BeamResults:
        beam = self.structure
        results = BeamResults(cases={name: self._case_results(state) for name, state in self.states.items()})
        timbers = beam.beam.timbers
        if timbers:
            results.timbers = TimberSection(share=timbers.share, inertia=timbers.inertia)
        if self.concrete:
            results.concrete = self.concrete.results()
        if self.moving_load:
            results.envelope = self._envelope_results(TRAFFIC_ALONE)
        if beam.envelopes:
            names = tracked(beam.envelopes, "Combining the loads")
            results.envelopes = {name: self._envelope_results(combination_situation(beam, name)) for name in names}
        return results

    def _envelope_results(self, situation: Situation) -> BeamEnvelope:
        envelope = self.envelopes.results(situation)
        if self.structure.is_fixed.any():
            extremes = fixing_extremes(self.fixing_effects, situation, self.envelopes.typical_moment)
            for support, (greatest, least) in zip(envelope.supports, extremes.tolist(), strict=True):
                support.M_fixing_max = greatest
                support.M_fixing_min = least
        return envelope

    def _case_results(self, state: BeamState) -> BeamCase:
        beam = self.structure
        x = beam.sections
        left_end, _ = beam.ends
        Q_left = state.shear(x, JUST_LEFT)
        Q_right = state.shear(x, JUST_RIGHT)
        return BeamCase(
            supports=rows_of(
                BeamSupport,
                x=beam.supports,
                V=state.reactions,
                M=state.moment(beam.supports),
                M_fixing=state.fixing_moments if beam.is_fixed.any() else UNSET,
            ),
            sections=rows_of(
                BeamSection,
                x=x,
                Q=np.where(x > left_end, Q_left, Q_right),
                Q_right=Q_right,
                M=state.moment(x),
                M_right=state.moment(x, JUST_RIGHT) if len(beam.moment_jumps) else UNSET,
                deflection=state.deflection(x) if beam.beam.modulus else UNSET,
            ),
            peaks=_peaks(state),
        )

    def influence_line(self, effect: str, section: float) -> InfluenceLine:
        if effect in OF_SUPPORTS:
            return support_line(self.influence, effect, section)
        if len(self.structure.moment_jumps):  # rounding must not choose the side
            section = self.structure.snapped(array([section])).item()
        return self.influence.moment(section) if effect == "M" else self.influence.shear(section)

    def influence_table(self, effect: str, sections: Array, positions: Array) -> Array:
        if effect not in self.influence_effects:
            raise InputError(f'a beam has no influence line of "{effect}"', suggest(effect, self.influence_effects))
        left_end, right_end = self.structure.ends
        self.require_on_span(np.concatenate([sections, positions]), right_end, start=left_end)
        positions = positions.clip(left_end, right_end)
        lines = (self.influence_line(effect, section) for section in sections.tolist())
        return array([line(positions) for line in lines]).reshape(len(sections), len(positions))

    def unchecked_overview(self, options: PlateOptions) -> Figure:
        from graphostatics.studies.workings.beam import beam_overview

        return beam_overview(options, self.influence, self.states, self.moving_load)

    def plates(self) -> Plates:
        beam = self.structure
        plates: Plates = {}
        if beam.cases:
            plates["moments"] = self._moments_plate
        if beam.cases and beam.beam.modulus:
            plates["deflection"] = self._deflection_plate
        plates["influence-lines"] = self._influence_plate
        if self.moving_load:
            plates["traffic"] = self._traffic_plate
        return plates | (self.concrete.plates() if self.concrete else {})

    def _drawn_states(self, options: PlateOptions, most: int) -> tuple[list[BeamState], list[str]]:
        """Those of the cases to draw, and a remark on any that are left out."""
        names, remarks = options.chosen_cases(self.structure, most)
        return [state_with_peaks(self.structure, self.structure.cases[name]) for name in names], remarks

    def _moments_plate(self, options: PlateOptions) -> Plate:
        states, remarks = self._drawn_states(options, MOST_CASES_DRAWN)
        compared = options.say("the reactions, $M$ and $Q$")
        remarks.append(self.agreement_remark(options, "moments", compared, self._crosscheck.forces(states)))
        return moments_plate(options, states, remarks)

    def _deflection_plate(self, options: PlateOptions) -> Plate:
        states, remarks = self._drawn_states(options, MOST_DEFLECTIONS_TABLED)
        compared = options.say("the deflections of tips, hinges and mid-spans")
        remarks.append(self.agreement_remark(options, "deflection", compared, self._crosscheck.deflections(states)))
        return beam_deflection_plate(options, states, remarks)

    def _drawn_section(self, requested: float | None) -> float:
        """The x of the section whose influence lines are drawn."""
        beam = self.structure
        if requested is not None:
            left_end, right_end = beam.ends
            require_within(requested, right_end, "section", "the section", "beam", start=left_end)
            return float(beam.snapped(array([requested])).item())
        if beam.beam.sections:
            return float(beam.sections[0])
        return DEFAULT_SECTION * beam.beam.spans[0]

    def _influence_plate(self, options: PlateOptions) -> Plate:
        section = self._drawn_section(options.drawing.section)
        if self.structure.is_simply_supported:
            compared = options.say("the ordinates and areas of $M$, $Q$, A and B")
        else:
            compared = options.say("the ordinates and areas of $M$, $Q$ and the reactions")
        difference = self._crosscheck.influence_lines(self.influence, section)
        agreement = self.agreement_remark(options, "influence-lines", compared, difference)
        return beam_influence_plate(options, self.influence, section, self.moving_load, [agreement])

    def _traffic_plate(self, options: PlateOptions) -> Plate:
        beam = self.structure
        say = options.say
        elevation = beam_figure(options, beam, say("The beam"))
        x, moments = self.envelopes.traffic_moments()
        (left_shears,) = self.envelopes.under_traffic(x, JUST_LEFT)
        shear_figure, greatest_shear = self._shear_envelope_figure(options, elevation, x, left_shears)
        columns = self.envelopes.section_columns(TRAFFIC_ALONE, self.envelopes.thinned_sections(MOST_ROWS))
        compared = say("the extremes of $M$ and $Q$, with the traffic placed anew")
        difference = self._crosscheck.traffic(moments.moving_load, x, moments.values, left_shears)
        difference = max(difference, self.envelopes.companion_difference)
        agreement = self.agreement_remark(options, "traffic", compared, difference)
        return traffic_plate(
            options, elevation, x, moments, columns, [agreement], [shear_figure], greatest_force=greatest_shear
        )

    def _shear_envelope_figure(
        self, options: PlateOptions, elevation: Figure, x: Array, left_shears: Array
    ) -> tuple[Figure, float]:
        """With the greatest shear. Over a support, the extremes just right of it follow those just left."""
        say = options.say
        beam = self.structure
        is_kept = beam.snapped(x) == x  # the others, just past a jump, serve the moment alone
        x = x[is_kept]
        left_shears = left_shears[is_kept]
        at_supports = np.flatnonzero(np.isin(x, beam.supports))
        (right_shears,) = self.envelopes.under_traffic(x[at_supports], JUST_RIGHT)
        drawn_x = np.insert(x, at_supports + 1, x[at_supports])
        shears = denoised_extremes(
            np.insert(left_shears, at_supports + 1, right_shears, axis=0), self.envelopes.typical_force
        )
        scale = options.ordinates(say("Shears"), options.units.force)
        caption = say("Envelope of the shears")
        figure = envelope_figure(options, Abscissa(elevation), "shears", caption, scale, drawn_x, shears, down=False)
        return figure, float(np.abs(shears).max())


def _peaks(state: BeamState) -> Peaks[BeamPeak]:
    curves = BeamCurves(state)
    moments = curves.moments()
    shears = curves.shears()
    deflections = curves.deflections() if state.beam.beam.modulus else None

    def peak_of(sign: int) -> BeamPeak:
        M, x_at_M = moments.extreme(sign)
        Q, x_at_Q = shears.extreme(sign)
        deflection, x_at_deflection = deflections.extreme(sign) if deflections else (UNSET, UNSET)
        return BeamPeak(M=M, x_at_M=x_at_M, Q=Q, x_at_Q=x_at_Q, deflection=deflection, x_at_deflection=x_at_deflection)

    return both_peaks(peak_of)
