"""The study of a suspension bridge."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from graphostatics.crosschecks.suspension import added_pull
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator, formula
from graphostatics.errors import InputError, suggest
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.suspension import bridge_figure, cable_plate, pull_influence_plate
from graphostatics.figures.traffic.envelope import traffic_plate
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.suspension.deflection_theory import CableState, cable_state
from graphostatics.methods.suspension.envelope import WholeEnvelope, estimates, state_under, whole_envelope
from graphostatics.methods.traffic.moving_load import MovingLoad, moving_load_of
from graphostatics.results.record import rows_of
from graphostatics.results.suspension import (
    GirderExtremes,
    GirderInfluence,
    GirderSection,
    SuspensionCase,
    SuspensionEnvelope,
    SuspensionInfluence,
    SuspensionResults,
)
from graphostatics.structures.loads.cases import DEAD, Case, Load, require_within
from graphostatics.structures.loads.situations import TRAFFIC_ALONE, Situation, of_combination, situations
from graphostatics.structures.suspension import SuspensionBridge
from graphostatics.studies import phrases
from graphostatics.studies.crosscheck import relative_difference
from graphostatics.studies.study import Plates, Study
from graphostatics.studies.verdict import Check, Omission, not_offered

MOST_DRAWN = 4


class SuspensionStudy(Study[SuspensionBridge]):
    description = SuspensionBridge
    record = SuspensionResults

    def caption(self, say: Translator) -> str:
        span = f"{say.short(self.structure.suspension.span)} {self.structure.units.length}"
        girder = say("continuous") if self.structure.suspension.girder.continuous else say("hinged")
        return say("Suspension bridge, span {span}, girder {girder}", span=span, girder=girder)

    @cached_property
    def _states(self) -> dict[str, CableState]:
        return {name: cable_state(self.structure, case) for name, case in self.structure.cases.items()}

    @property
    def _about(self) -> CableState:
        return self._states[self.structure.suspension.about or DEAD]

    def _pull_difference(self, states: Iterable[CableState]) -> float:
        bridge = self.structure
        least = 0.01 * bridge.dead_pull
        return max(
            relative_difference(each.added, added_pull(bridge, each.hanging.case, each.added), least) for each in states
        )

    @cached_property
    def _line_difference(self) -> float:
        """The area of the line of H, against the change that a small load on all the spans makes in the series."""
        bridge = self.structure
        about = self._about
        first, last = bridge.ends
        small = 1e-3 * bridge.suspension.dead_load
        everywhere = Case("", [(Load(start=first, end=last, down=small), 1.0)])
        more, less = (added_pull(bridge, about.hanging.case + everywhere * sign, about.added) for sign in (1, -1))
        return relative_difference(about.pull_line.area_to(last), (more - less) / (2 * small))

    def differences(self) -> dict[str, float]:
        return {"cable": self._pull_difference(self._states.values()), "influence-lines": self._line_difference}

    @cached_property
    def _moving_load(self) -> MovingLoad | None:
        return moving_load_of(self.structure.traffic, self.structure.units)

    def checks(self, say: Translator) -> list[Check]:
        """That the hangers pull says nothing of their strength, so only hangers that push give a check."""
        bridge = self.structure
        lifting = [load.x for load in bridge.loads if load.x is not None and (load.down or 0) < 0]
        x = bridge.divided(24, bridge.snapped(array(lifting[:50])), least_per_span=6)
        for situation in situations(bridge):
            try:
                least = estimates(bridge, self._moving_load, situation, x)[1]
                arrangement = least.arrangement(int(least.values[:, 0].argmin()))
                slack = state_under(bridge, self._moving_load, arrangement).slack_hangers
            except InputError:
                where = say("the cable loses its pull or its sag")
                under = situation.name or say("the loads together")
                return [Check(say("cable"), say("slack"), np.inf, where, under)]
            if len(slack) > 2:
                where = phrases.at(say, "$x$", slack[len(slack) // 2], bridge.units.length, bridge.length)
                under = phrases.loads_and_position(say, bridge, arrangement, bridge.ends)
                return [Check(say("hangers"), say("slack"), np.inf, where, under)]
        return []

    def omissions(self, say: Translator) -> list[Omission]:
        subjects = (
            say("the strength of cable, hangers and girder"),
            say("the towers and the anchorages"),
            say("wind and vibration"),
        )
        return [not_offered(say, subject) for subject in subjects]

    def warnings(self, say: Translator) -> list[str]:
        slack = {name: each.slack_hangers for name, each in self._states.items()}
        return super().warnings(say) + [
            say(
                'under "{name}" the hangers near x = {x:.4g} would have to push, so the results there are not true.',
                name=say.case(name),
                x=float(x[len(x) // 2]),
            )
            for name, x in slack.items()
            if len(x) > 2
        ]

    def _envelope(self, x: Array, situation: Situation | None = None) -> WholeEnvelope:
        """By default, of the traffic on the permanent load."""
        assert self._moving_load is not None
        situation = situation or Situation("", dict.fromkeys(self.structure.permanent, 1.0), TRAFFIC_ALONE.groups)
        return whole_envelope(self.structure, self._moving_load, situation, x)

    def _columns(self, situation: Situation | None = None) -> dict[str, Array]:
        values = self._envelope(x := self.structure.sections, situation).values
        return {"x": x, "M_max": values[:, 0], "M_min": values[:, 1]}

    @cached_property
    def _at_sections(self) -> dict[str, Array]:
        return self._columns()

    def results(self, say: Translator) -> SuspensionResults:
        bridge = self.structure
        results = SuspensionResults(
            H_dead=bridge.dead_pull,
            cases={name: self._case_results(state) for name, state in self._states.items()},
            influence=self._influence_results(),
        )
        if bridge.traffic:
            results.envelope = SuspensionEnvelope(sections=rows_of(GirderExtremes, **self._at_sections))
        if bridge.envelopes:
            results.envelopes = {}
            for name in bridge.envelopes:
                columns = self._columns(of_combination(bridge, name))
                results.envelopes[name] = SuspensionEnvelope(sections=rows_of(GirderExtremes, **columns))
        return results

    def _influence_results(self) -> SuspensionInfluence:
        about = self._about
        x = self.structure.sections
        lines = [about.moment_line(at) for at in x.tolist()]
        sections = rows_of(
            GirderInfluence,
            x=x,
            H_ordinate=about.pull_line(x),
            M_area_positive=[line.area(1) for line in lines],
            M_area_negative=[line.area(-1) for line in lines],
        )
        area = float(about.pull_line.area_to(self.structure.ends[1]))
        return SuspensionInfluence(about=about.hanging.case.name, H_area=area, sections=sections)

    def _case_results(self, state: CableState) -> SuspensionCase:
        bridge, x = self.structure, state.hanging.x
        moments, down = state.lines(bridge.sections)
        steepest = float(np.abs(np.diff(bridge.cable_depth(x) + state.lines()[1]) / np.diff(x)).max())
        return SuspensionCase(
            H_added=state.added,
            H=state.pull,
            cable_force=state.pull * float(np.hypot(1, steepest)),
            sections=rows_of(GirderSection, x=bridge.sections, M=moments, deflection=down),
        )

    def influence_table(self, effect: str, sections: Array, positions: Array) -> Array:
        if effect not in ("M", "H"):
            raise InputError(f'a suspension bridge has no influence line of "{effect}"', suggest(effect, ("M", "H")))
        self.require_on_span(np.concatenate([sections, positions]), *self.structure.ends[::-1])
        lines = [self._about.moment_line(at) if effect == "M" else self._about.pull_line for at in sections.tolist()]
        return array([line(positions) for line in lines]).reshape(len(sections), len(positions))

    def plates(self) -> Plates:
        plates: Plates = {"cable": self._cable, "influence-lines": self._influence_lines}
        return plates | ({"traffic": self._traffic} if self.structure.traffic else {})

    def _cable(self, options: PlateOptions) -> Plate:
        names, _ = options.chosen_cases(self.structure, len(self._states))
        if not options.drawing.cases:  # the bare dead load has no line to show
            names = [name for name in names if self._states[name].added] or names
        most = len(options.drawing.cases or ()) or MOST_DRAWN
        states = [self._states[name] for name in names[:most]]
        numbers = options.say("the added pull")
        remarks = [
            *options.left_out(names[most:]),
            self.agreement(options, "cable", numbers, self._pull_difference(states)),
        ]
        return cable_plate(options, self.structure, states, remarks)

    def _influence_lines(self, options: PlateOptions) -> Plate:
        bridge, at = self.structure, options.drawing.section
        require_within(at, bridge.ends[1], "section", "the section", "bridge", start=bridge.ends[0])
        at = (bridge.suspension.sections or [0.2 * bridge.suspension.span])[-1] if at is None else at
        numbers = options.say("the area of the line of $H$")
        agreement = self.agreement(options, "influence-lines", numbers, self._line_difference)
        return pull_influence_plate(options, bridge, self._about, at, [agreement])

    def _traffic(self, options: PlateOptions) -> Plate:
        bridge, say, units = self.structure, options.say, options.units
        figure, x = bridge_figure(options, bridge, say("The bridge")), bridge.divided(48, least_per_span=12)
        headings = (
            f"{formula('$x$')}\n{units.length}",
            *(f"{formula(symbol)}\n{units.moment}" for symbol in ("max $M$", "min $M$")),
        )
        whole = say("Each extreme is solved whole, with the dead load on.")
        columns = dict(zip(headings, self._at_sections.values(), strict=True))
        return traffic_plate(options, figure, x, self._envelope(x), columns, [whole])
