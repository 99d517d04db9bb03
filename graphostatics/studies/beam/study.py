"""The study of a beam."""

from functools import cached_property

import numpy as np
from msgspec import UNSET

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator, formula
from graphostatics.errors import InputError, suggest
from graphostatics.figures.beam.girder import beam_figure
from graphostatics.figures.beam.lines import beam_deflection_plate, beam_influence_plate
from graphostatics.figures.beam.moments import moments_plate
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.traffic.envelope import envelope_figure, traffic_plate
from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.arch.envelope import Envelope, envelope, with_peaks
from graphostatics.methods.beam.beam import BeamInfluence, BeamState, beam_state
from graphostatics.methods.traffic.moving_load import MovingLoad, moving_load_of
from graphostatics.results.beam import BeamCase, BeamResults, BeamSection, BeamSupport, TimberSection
from graphostatics.results.record import rows_of
from graphostatics.structures.beam.beam import BeamBridge
from graphostatics.structures.loads.cases import require_within
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, of_combination, situations
from graphostatics.studies.beam.crosscheck import BeamCrosscheck
from graphostatics.studies.beam.envelope import BeamEnvelopes, band
from graphostatics.studies.phrases import loads_of
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.verdict import Omission, not_offered

MOST_DRAWN = 4


class BeamStudy(Study[BeamBridge]):
    description = BeamBridge
    record = BeamResults

    def caption(self, say: Translator) -> str:
        spans, unit = self.structure.beam.spans, self.structure.units.length
        listed = " + ".join(say.short(span) for span in spans[:6]) + " + …" * (len(spans) > 6)
        return say("Beam over {spans} {unit}", spans=listed, unit=unit)

    def notes(self, say: Translator) -> list[str]:
        if not (timbers := self.structure.beam.timbers):
            return []
        share = say.number(timbers.share, digits=2)
        return [say("The dowelled timbers have {share} of the solid inertia (Hartmann).", share=share)]

    @cached_property
    def _states(self) -> dict[str, BeamState]:
        return {name: beam_state(self.structure, case) for name, case in self.structure.cases.items()}

    @cached_property
    def _influence(self) -> BeamInfluence:
        return BeamInfluence(self.structure)

    @cached_property
    def _moving_load(self) -> MovingLoad | None:
        return moving_load_of(self.structure.traffic, self.structure.units)

    @cached_property
    def _envelopes(self) -> BeamEnvelopes:
        return BeamEnvelopes(self._influence, self._states, self._moving_load)

    def omissions(self, say: Translator) -> list[Omission]:
        found = [not_offered(say, say("the strength and the stability of the beam"))]
        beam = self.structure
        least = [self._envelopes.least_reactions(each) for each in situations(beam)]
        reactions = array([each.values[:, 0] for each in least])
        noise = 1e-6 * np.abs(reactions).max()
        for index in np.flatnonzero(reactions.min(axis=0) < -noise).tolist():
            subject = say(
                "the anchorage of support {number}, which lifts with {force} {unit} under {loads}",
                number=index + 1,
                force=say.number(-reactions[:, index].min()),
                unit=beam.units.force,
                loads=loads_of(say, beam, least[reactions[:, index].argmin()].arrangement(index)),
            )
            found.append(not_offered(say, subject))
        return found

    @cached_property
    def _crosscheck(self) -> BeamCrosscheck:
        return BeamCrosscheck(self.structure)

    def differences(self) -> dict[str, float]:
        beam = self.structure
        states = [self._states[name] for name in beam.case_names]
        found = {"moments": self._crosscheck.forces(states)} if states else {}
        if states and beam.beam.modulus:
            found["deflection"] = self._crosscheck.deflections(states)
        found["influence-lines"] = self._crosscheck.lines(self._influence, self._section(beam.drawing.section))
        if self._moving_load:
            x = merged(beam.sections[:100], beam.drawn[:100], apart=0.0)
            found["traffic"] = self._crosscheck.traffic(x, self._moments(x), self._shear_band(x, -1))
        return found

    def results(self, say: Translator) -> BeamResults:
        beam = self.structure
        results = BeamResults(cases={name: self._case_results(state) for name, state in self._states.items()})
        if timbers := beam.beam.timbers:
            results.timbers = TimberSection(share=timbers.share, inertia=timbers.inertia)
        if self._moving_load:
            results.envelope = self._envelopes.results(TRAFFIC_ALONE)
        if beam.envelopes:
            results.envelopes = {name: self._envelopes.results(of_combination(beam, name)) for name in beam.envelopes}
        return results

    def _case_results(self, state: BeamState) -> BeamCase:
        beam = self.structure
        x = beam.sections
        left, right = state.shear(x), state.shear(x, 1)
        return BeamCase(
            supports=rows_of(BeamSupport, x=beam.supports, V=state.reactions, M=state.over_supports),
            sections=rows_of(
                BeamSection,
                x=x,
                Q=np.where(x > beam.ends[0], left, right),
                Q_right=right,
                M=state.moment(x),
                deflection=state.deflection(x) if beam.beam.modulus else UNSET,
            ),
        )

    def _moments(self, x: Array) -> Envelope:
        assert self._moving_load is not None
        return envelope(self._moving_load, [self._influence.moment(at) for at in x.tolist()])

    def _shear_band(self, x: Array, side: int) -> Array:
        return band(self._envelopes.shears(x, side), TRAFFIC_ALONE)

    def influence_table(self, effect: str, sections: Array, positions: Array) -> Array:
        if effect not in ("M", "Q"):
            raise InputError(f'a beam has no influence line of "{effect}"', suggest(effect, ("M", "Q")))
        self.require_on_span(np.concatenate([sections, positions]), *self.structure.ends[::-1])
        line = self._influence.moment if effect == "M" else self._influence.shear
        return array([line(at)(positions.clip(*self.structure.ends)) for at in sections.tolist()]).reshape(
            len(sections), len(positions)
        )

    def plates(self) -> Plates:
        plates: Plates = {"moments": self._moments_plate} if self.structure.cases else {}
        plates |= {"deflection": self._deflection} if self.structure.cases and self.structure.beam.modulus else {}
        return (
            plates
            | {"influence-lines": self._influence_lines}
            | ({"traffic": self._traffic} if self._moving_load else {})
        )

    def _drawn(self, options: PlateOptions, most: int) -> tuple[list[BeamState], list[str]]:
        names, remarks = options.chosen_cases(self.structure, most)
        return [self._states[name] for name in names], remarks

    def _moments_plate(self, options: PlateOptions) -> Plate:
        states, remarks = self._drawn(options, MOST_DRAWN)
        numbers = options.say("the reactions, $M$ and $Q$")
        remarks.append(self.agreement(options, "moments", numbers, self._crosscheck.forces(states)))
        return moments_plate(options, states, remarks)

    def _deflection(self, options: PlateOptions) -> Plate:
        states, remarks = self._drawn(options, 10)
        numbers = options.say("the deflections of tips, hinges and mid-spans")
        remarks.append(self.agreement(options, "deflection", numbers, self._crosscheck.deflections(states)))
        return beam_deflection_plate(options, states, remarks)

    def _section(self, at: float | None) -> float:
        beam = self.structure
        require_within(at, beam.ends[1], "section", "the section", "beam", start=beam.ends[0])
        return next(iter(beam.beam.sections or [0.4 * beam.beam.spans[0]])) if at is None else at

    def _influence_lines(self, options: PlateOptions) -> Plate:
        at = self._section(options.drawing.section)
        numbers = options.say("the ordinates and areas of $M$, $Q$, A and B")
        agreement = self.agreement(options, "influence-lines", numbers, self._crosscheck.lines(self._influence, at))
        return beam_influence_plate(options, self._influence, at, self._moving_load, [agreement])

    def _traffic(self, options: PlateOptions) -> Plate:
        beam, say, units = self.structure, options.say, options.units
        figure = beam_figure(options, beam, say("The beam"))
        x, moments = with_peaks(beam.divided(72, beam.hinges, beam.sections[:50], least=12), self._moments)
        both = np.repeat(x, 1 + np.isin(x, beam.supports))
        again = np.append(False, np.diff(both) == 0)
        shears = np.empty((len(both), 2))
        shears[~again] = self._shear_band(x, -1)
        shears[again] = self._shear_band(both[again], 1)
        scale, caption = (options.ordinates(say("Shears"), units.force), say("Envelope of the shears"))
        below = envelope_figure(options, figure, "shears", caption, scale, both, shears, down=False)
        headings = zip(
            ("$x$", "max $M$", "min $M$", "max $Q$", "min $Q$"),
            (units.length, *[units.moment] * 2, *[units.force] * 2),
            strict=True,
        )
        columns = {
            f"{formula(symbol)}\n{unit}": each
            for (symbol, unit), each in zip(headings, self._envelopes.at_sections(TRAFFIC_ALONE).values(), strict=True)
        }
        numbers = say("the extremes of $M$ and $Q$, with the traffic placed anew")
        agreement = self.agreement(options, "traffic", numbers, self._crosscheck.traffic(x, moments, shears[~again]))
        return traffic_plate(options, figure, x, moments, columns, [agreement], [below])
