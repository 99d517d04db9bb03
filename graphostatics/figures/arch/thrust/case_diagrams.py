"""Draws the eccentricities and the bending moments of an arch's load cases, each curve with its numeral."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.arch.pressure_line import eccentricity_figure, height_for
from graphostatics.figures.member.reactions import Rounding, rounding_for
from graphostatics.figures.parts.abscissa import Abscissa
from graphostatics.figures.parts.diagrams import denoised, draw_diagram
from graphostatics.figures.parts.options import NUMERALS, PlateOptions
from graphostatics.geometry.plane import Array, Indices, array, xy
from graphostatics.methods.arch.pressure_line import PressureLine
from graphostatics.methods.member.thrust_line import ThrustLine

MOMENT_SIZE = 32.0  # mm, by preference
NUMERAL_SPACING = 8  # in points of a drawn curve: between the places tried for a numeral, and from the curve's ends
NUMERAL_PLACES = 3
ROOM_FOR_EACH_CASE = 24.0  # mm of a diagram's length: with less, its curves get their numerals but no values


def case_diagrams(
    options: PlateOptions, along: Abscissa, lines: Sequence[PressureLine], rounding: Rounding, step: int
) -> list[Figure]:
    """The figures `eccentricity` and `moments`. The first line is hatched."""
    line_pens = [pens.CURVE.in_series(0).but(weight=0.5)]
    line_pens += [pens.CURVE.in_series(index).but(weight=0.35) for index in range(1, len(lines))]
    eccentricities = eccentricity_figure(options, along, lines, line_pens, step)
    scale = options.moments(MOMENT_SIZE * height_for(len(lines)))
    moments = along.diagram("moments", options.say("Bending moment $M$ = $N$·$e$"), scale)
    moments.step = step
    (left, bottom), (right, top) = eccentricities.bounds.tolist()
    length = right - left
    for index, (line, pen) in enumerate(zip(lines, line_pens, strict=True)):
        numeral = NUMERALS[index]
        if len(lines) == 1:
            draw_moments(options, moments, along, line, rounding, pen)
            continue
        places = clearest_places(line, lines)
        abscissae = along(line.joints.points[places, 0])
        side = clear_side(line, lines, places[0])
        e = np.clip(line.eccentricity[places], bottom, top)
        eccentricities.label(numeral, xy(abscissae, e), (0, side), pen=pen)
        with moments.only_where(length, at_least=ROOM_FOR_EACH_CASE * len(lines)):
            draw_moments(options, moments, along, line, rounding, pen, hatched=index == 0, numeral=numeral)
        with moments.only_where(length, below=ROOM_FOR_EACH_CASE * len(lines)):
            draw_moments(options, moments, along, line, rounding, pen, hatched=False)
            moments.label(numeral, xy(abscissae, -line.forces.M[places]), (0, -side), pen=pen)
    along.mark_joints(eccentricities)
    along.mark_joints(moments)
    return [eccentricities, moments]


def rounding_of(lines: Sequence[ThrustLine], pressure_lines: Sequence[PressureLine]) -> Rounding:
    """For the table of reactions and the diagrams of moments alike."""
    return rounding_for(lines, max(float(np.abs(line.forces.M).max()) for line in pressure_lines))


def draw_moments(
    options: PlateOptions,
    figure: Figure,
    along: Abscissa,
    line: PressureLine,
    rounding: Rounding,
    pen: Pen = pens.CURVE,
    hatched: bool = True,
    numeral: str = "",
) -> None:
    x = line.joints.points[:, 0]
    typical_moment = float(np.abs(line.forces.N).max() * x[-1])
    M = denoised(line.forces.M, typical_moment)
    draw_diagram(figure, along(x), M, options.say, pen, hatched, like=rounding.moment, prefix=numeral)


def _gaps_to_others(line: PressureLine, lines: Sequence[PressureLine]) -> Array:
    """By how much its moments exceed those of each other line (rows), at each of its points."""
    x = line.joints.points[:, 0]
    others = [other for other in lines if other is not line]
    return line.forces.M - array([np.interp(x, other.joints.points[:, 0], other.forces.M) for other in others])


def clearest_places(line: PressureLine, lines: Sequence[PressureLine]) -> Indices:
    """A few points at which a line's moments are furthest from those of the other lines, the best first."""
    M = line.forces.M
    least_gaps = np.abs(_gaps_to_others(line, lines)).min(axis=0)
    relative_gaps = np.round(least_gaps / (np.abs(M).max() or 1.0), 4)  # rounded, so that noise does not decide a tie
    inner = np.arange(len(M))[NUMERAL_SPACING:-NUMERAL_SPACING]
    widest_first = inner[np.argsort(-relative_gaps[inner], kind="stable")]
    return widest_first[::NUMERAL_SPACING][:NUMERAL_PLACES]


def clear_side(line: PressureLine, lines: Sequence[PressureLine], place: int) -> int:
    """1 if, at one of its points, the nearest other line lies towards the intrados; and otherwise −1."""
    gaps = _gaps_to_others(line, lines)[:, place]
    return 1 if gaps[np.abs(gaps).argmin()] >= 0 else -1
