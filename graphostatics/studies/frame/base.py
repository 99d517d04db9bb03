"""The constructions of a frame, on which its results and its plates draw."""

from functools import cached_property

import numpy as np

from graphostatics.errors import InputError, suggest
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.frame.earth import FacePressure, earth_loads, face_pressures
from graphostatics.methods.frame.envelope import FrameEnvelopes
from graphostatics.methods.frame.influence import FOOT_EFFECTS, SECTION_EFFECTS, FrameInfluence
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad, moving_load_of
from graphostatics.results.frame import FrameResults
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.placing import require_on_route
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.structure import replaced
from graphostatics.studies.member import MemberStudy

AT_FOOT = 1e-4  # of the span: an x so near a foot means it


class FrameBase(MemberStudy[PortalFrame]):
    """Its `structure` has the loads of the earth after those of the file."""

    structure_class = PortalFrame
    results_class = FrameResults
    influence_effects = (*SECTION_EFFECTS, *FOOT_EFFECTS)

    def __init__(self, structure: PortalFrame) -> None:
        super().__init__(structure)
        if structure.backfill:
            self.structure = replaced(structure, loads=[*structure.loads, *earth_loads(structure)])

    @property
    def origin(self) -> tuple[float, float]:
        return self.structure.datum

    @cached_property
    def influence(self) -> FrameInfluence:
        return FrameInfluence(self.structure, self.weights)

    @cached_property
    def moving_load(self) -> MovingLoad | None:
        return moving_load_of(self.structure.traffic, self.structure.units, ends=self.structure.ends)

    @cached_property
    def envelopes(self) -> FrameEnvelopes:
        return FrameEnvelopes(self.influence, self.thrust_lines, self.moving_load)

    @cached_property
    def face_pressures(self) -> list[FacePressure]:
        return face_pressures(self.structure)

    def load_edges(self, case: Case) -> Array:
        return self.structure.load_stations([load for load, _ in case.loads if load.start is not None])

    # Influence lines

    def influence_line(self, effect: str, section: float) -> InfluenceLine:
        frame = self.structure
        if effect in SECTION_EFFECTS:
            return self.influence.at_section(effect, self.station_on_beam(section))
        if frame.is_box:
            cause = f'a closed box has no feet, and so no line of "{effect}"'
            raise InputError(cause, 'Ask for "M", "N" or "Q".')
        if effect == "H":  # a vertical load thrusts alike on both feet
            return self.influence.at_foot(effect, foot=0)
        foot = int(section > frame.span / 2)
        if abs(section - foot * frame.span) > AT_FOOT * frame.span:
            left, right = frame.datum.x(frame.supports).tolist()
            raise InputError("the frame has no foot at this x", f"Give {left:.12g} or {right:.12g}.")
        if effect == "M_foot" and frame.end_supports[foot] != "fixed":
            raise InputError("this foot is not fixed, so it takes no moment", 'Ask for "V" or "H".')
        return self.influence.at_foot(effect, foot)

    def station_on_beam(self, x: float) -> float:
        outline = self.structure.outline
        require_on_route(outline, self.structure.datum, outline.beam, x, "the section lies off the span", key="")
        return float(outline.section_stations(outline.beam, array(x)))

    def require_influence_line(self, effect: str) -> None:
        if effect not in self.influence_effects:
            raise InputError(
                f'a frame has no influence line of "{effect}"', suggest(str(effect), self.influence_effects)
            )
        if self.structure.outline.is_folded:
            cause = "the frame runs back over itself, so the x of a load could mean two members"
            raise InputError(cause, 'Give unit loads as cases, each with its "member".')

    def influence_table(self, effect: str, sections: Array, positions: Array) -> Array:
        self.require_influence_line(effect)
        frame = self.structure
        outline = frame.outline
        x = positions - frame.datum.origin_x
        for extreme in (x.min(), x.max()) if len(x) else ():
            require_on_route(outline, frame.datum, outline.beam, extreme, "a position lies off the span", key="")
        if not np.isfinite(sections).all():
            raise InputError("a section is not a finite number", "Give the x of each.")
        lines = (self.influence_line(effect, section - frame.datum.origin_x) for section in sections.tolist())
        return array([line(x.clip(*frame.ends)) for line in lines]).reshape(len(sections), len(positions))
