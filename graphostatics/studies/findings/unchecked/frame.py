"""The reactions and the greatest forces of a frame."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array, array, merged
from graphostatics.methods.loads.arrangement import LoadEffects
from graphostatics.methods.loads.greatest import greatest_at_each
from graphostatics.structures.quantities import LINE_LOAD
from graphostatics.studies.findings.unchecked import forces
from graphostatics.studies.findings.unchecked.forces import Forces, Row
from graphostatics.studies.findings.unchecked.member import MOST_LOADS, PIECES, MemberForces, on_and_beside
from graphostatics.studies.frame.words import place_on

if TYPE_CHECKING:
    from graphostatics.studies.frame import FrameStudy


def of_frame(say: Translator, study: "FrameStudy") -> Forces:
    frame = study.structure
    if not (frame.case_names or frame.traffic):
        return Forces(say, say("The frame carries nothing."))
    couples_and_heaviest = sorted(frame.loads, key=lambda load: (not load.moment, -np.hypot(*load.vector)))
    standing_axles = study.moving_load.standing_axles[:MOST_LOADS] if study.moving_load else array([])
    at_loads = frame.load_stations(couples_and_heaviest[:MOST_LOADS])
    jumps = np.concatenate([frame.axis.corners, at_loads, frame.outline.beam.station(standing_axles)])
    stations = merged(frame.divided(PIECES), on_and_beside(jumps), apart=0.0)
    return FrameForces(say, study).summary(stations, partial(place_on, say, frame))


class FrameForces(MemberForces):
    """A closed box has its ground pressure in place of reactions."""

    def __init__(self, say: Translator, study: "FrameStudy") -> None:
        super().__init__(say, study)
        self._study = study
        self._frame = study.structure
        self._envelopes = study.envelopes

    def _at_supports(self, component: str) -> LoadEffects:
        return self._envelopes.at_feet(component)

    def _at_joints(self, effect: str, stations: Array) -> LoadEffects:
        return self._envelopes.at_sections(effect, self._off_corners(stations))

    def _reaction_rows(self) -> Iterator[Row]:
        if not self._frame.is_box:
            yield from super()._reaction_rows()
            return
        say = self._say
        left, right = greatest_at_each(self._envelopes.under_floor(), self._situations, sign=1)
        greatest = forces.greater_in_size(forces.of_that_sign(left, 1), forces.of_that_sign(right, 1))
        where = say("at the right end") if greatest.place else say("at the left end")
        yield Row(say("ground pressure"), where, greatest, is_per_length=True)

    def _permanent_reactions(self) -> str:
        say = self._say
        frame = self._frame
        if not (frame.is_box and forces.permanent_cases(frame)):
            return super()._permanent_reactions()
        left, right, _ = frame.ground_pressure(frame.permanent_case)
        typical_moment = self._study.thrust_line_under(frame.permanent_case).typical_moment
        small_pressure = typical_moment / (1e3 * frame.span**2)
        size = max(abs(left), abs(right), small_pressure)
        return say(
            "Ground pressure under {loads}: {left} at the left and {right}~{unit} at the right.",
            loads=say.case(frame.permanent_case.name),
            left=say.number(left, size),
            right=say.number(right, size),
            unit=frame.units.name(LINE_LOAD),
        )
