"""The results of a frame under traffic, and under each combination that names it."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from graphostatics.geometry.plane import Array, array
from graphostatics.methods.effect_curve import EffectCurve
from graphostatics.methods.frame.envelope import REACTION_KEYS, FrameEnvelopes, along_frame
from graphostatics.methods.frame.influence import SECTION_EFFECTS
from graphostatics.methods.loads.arrangement import Arrangement, LoadEffects, both_extremes
from graphostatics.methods.traffic.envelope_peaks import denoised_extremes
from graphostatics.methods.traffic.influence_line import JUMP_WIDTH
from graphostatics.results.frame import FloorEdgeExtremes, FootExtremes, FrameEnvelope, FrameExtremes, MemberPeaks
from graphostatics.results.peaks import FramePeak, both_peaks
from graphostatics.results.record import rows_of
from graphostatics.structures.loads.cases import TRAFFIC
from graphostatics.structures.loads.situations import Situation

ENDINGS = ("max", "min")
COMPANIONS = {"M": ("N", "Q"), "N": (), "Q": ("M",)}  # the effects that are given with the extremes of each
Points = Callable[[Array], Array]  # those of stations, as the results give them


def member_peaks(member: int, curves: Mapping[str, Sequence[EffectCurve]], points_of: Points) -> MemberPeaks:
    """`curves` has, by effect, that of the greatest values and that of the least."""
    fields = {}
    for effect, (greatest, least) in curves.items():
        for ending, extreme in zip(ENDINGS, (greatest.extreme(1), least.extreme(-1)), strict=True):
            fields[f"{effect}_{ending}"] = extreme.value
            if effect == "M":
                x, y = points_of(array([extreme.place]))[0].tolist()
                fields |= {f"x_at_M_{ending}": x, f"y_at_M_{ending}": y}
    return MemberPeaks(member=member + 1, **fields)


class EnvelopeResults:
    def __init__(self, envelopes: FrameEnvelopes, points_of: Points) -> None:
        self._envelopes = envelopes
        self._frame = envelopes.frame
        self._points_of = points_of
        self._stations = np.append(self._frame.section_stations, self._frame.outline.member_ends)
        self._at_sections = {effect: envelopes.at_sections(effect, self._stations) for effect in SECTION_EFFECTS}

    def under(self, situation: Situation) -> FrameEnvelope:
        curves = {effect: self._envelopes.member_curves(situation, effect) for effect in SECTION_EFFECTS}
        members = [
            member_peaks(member, {effect: curves[effect][member] for effect in curves}, self._points_of)
            for member in range(self._frame.outline.member_count)
        ]
        rows = self._section_rows(situation)
        section_count = len(self._frame.section_stations)
        envelope = FrameEnvelope(
            sections=rows[:section_count],
            ends=rows[section_count:],
            members=members,
            peaks=both_peaks(lambda sign: self._peak(curves, sign)),
        )
        feet_x = self._frame.supports
        if self._frame.is_box:
            pressures = _columns("pressure", self._envelopes.under_floor(), situation)
            envelope.ground = rows_of(FloorEdgeExtremes, x=feet_x, **pressures)
        else:
            columns: dict[str, Array] = {}
            for effect, key in REACTION_KEYS.items():
                columns |= _columns(key, self._envelopes.at_feet(effect), situation)
            envelope.supports = rows_of(FootExtremes, x=feet_x, **columns)
        return envelope

    def _peak(self, curves: Mapping[str, list[list[EffectCurve]]], sign: int) -> FramePeak:
        fields: dict[str, float] = {}
        for effect in ("M", "Q"):
            extreme = along_frame(curves[effect], sign).extreme(sign)
            x, y = self._points_of(array([extreme.place]))[0].tolist()
            fields |= {effect: extreme.value, f"x_at_{effect}": x, f"y_at_{effect}": y}
        return FramePeak(**fields)

    def _section_rows(self, situation: Situation) -> list[FrameExtremes]:
        x, y = self._points_of(self._stations).T
        columns: dict[str, Any] = {"member": self._frame.outline.member_at(self._stations) + 1, "x": x, "y": y}
        for effect, effects in self._at_sections.items():
            both = both_extremes(effects, situation)
            values = denoised_extremes(np.hstack([each.values for each in both]), self._envelopes.typical(effect))
            for ending, found, column in zip(ENDINGS, both, values.T, strict=True):
                columns[f"{effect}_{ending}"] = column
                arrangements = [found.arrangement(place) for place in range(len(self._stations))]
                for other in COMPANIONS[effect]:
                    with_it = array([self._effect_under(other, *each) for each in enumerate(arrangements)])
                    columns[f"{other}_at_{effect}_{ending}"] = denoised_extremes(
                        with_it, self._envelopes.typical(other)
                    )
        return rows_of(FrameExtremes, **columns)

    def _effect_under(self, effect: str, place: int, arrangement: Arrangement) -> float:
        """An axle on the section makes the shear jump there. It counts on the side where that is the greater."""
        effects = self._at_sections[effect]
        of_cases = sum(factor * effects.of_case(name).item(place) for name, factor in arrangement.factors.items())
        moving_load = self._envelopes.moving_load
        if arrangement.position is None or moving_load is None:
            return of_cases
        station = self._stations.item(place)
        sides = [station]
        if effect == "Q":
            member = int(self._frame.outline.member_at(self._stations)[place])
            start, end = self._frame.outline.member_ends[member].tolist()
            sides = [max(station - 2 * JUMP_WIDTH, start), min(station + 2 * JUMP_WIDTH, end)]
        lines = [self._envelopes.influence.at_section(effect, side) for side in sides]
        factor = arrangement.factors[TRAFFIC]
        values = [of_cases + factor * moving_load.effect(line, arrangement.position) for line in lines]
        return values[-1] if abs(values[-1]) > abs(values[0]) * (1 + 1e-5) else values[0]


def _columns(key: str, effects: LoadEffects, situation: Situation) -> dict[str, Array]:
    values = denoised_extremes(np.hstack([each.values for each in both_extremes(effects, situation)]))
    return {f"{key}_{ending}": column for ending, column in zip(ENDINGS, values.T, strict=True)}
