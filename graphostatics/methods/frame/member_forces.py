"""The forces along each member of a frame, with their true peaks. A place is a station."""

from graphostatics.geometry.plane import Array, array
from graphostatics.methods.effect_curve import EffectCurve, curves_with_peaks, zeroed_noise
from graphostatics.methods.frame.influence import SECTION_EFFECTS
from graphostatics.methods.member.peaks import searched_stations
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.frame.outline import CLEAR_OF_CORNER, Outline

BESIDE_CORNER = 30  # times the usual noise: a section just beside a corner has a moment even where that has none


def section_forces(line: ThrustLine, stations: Array) -> Array:
    """A row for each of `SECTION_EFFECTS`."""
    forces = line.joints(stations)
    return array([zeroed_noise(forces.M, BESIDE_CORNER * line.typical_moment), forces.N, forces.Q])


def member_curves(outline: Outline, line: ThrustLine, load_edges: Array) -> list[dict[str, EffectCurve]]:
    """For each member, by effect. A load on a corner belongs to neither member."""
    curves = curves_with_peaks(searched_stations(line, load_edges), lambda at: section_forces(line, at))
    by_member = []
    for start, end in outline.member_ends.tolist():
        parts = [_between(curve, start - CLEAR_OF_CORNER / 2, end + CLEAR_OF_CORNER / 2) for curve in curves]
        by_member.append(dict(zip(SECTION_EFFECTS, parts, strict=True)))
    return by_member


def _between(curve: EffectCurve, start: float, end: float) -> EffectCurve:
    part = slice(*curve.places.searchsorted((start, end)))
    return EffectCurve(curve.places[part], curve.values[part])
