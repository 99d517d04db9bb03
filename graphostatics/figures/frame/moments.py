"""A frame with its loads, reactions and moment diagram, and the plate `moments` (Melan, Abb. 61 to 65)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import FIGURE_LETTERS, Plate
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.frame.diagram import MemberMoments, draw_moments, greatest_moment
from graphostatics.figures.frame.elevation import draw_frame, draw_reactions, height_of_hanging_feet
from graphostatics.figures.frame.loads import draw_ground_pressure, draw_loads
from graphostatics.figures.frame.strips import Surround
from graphostatics.figures.member.reactions import REDUNDANT_SYMBOLS, Rounding, reactions_table, rounding_for
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.geometry.plane import array, merged
from graphostatics.methods.member.peaks import moment_peak_stations
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.outline import CLEAR_OF_CORNER
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.quantities import LINE_LOAD
from graphostatics.tables import Table

POINTS_PER_MEMBER = 41  # of a moment diagram, besides those under the loads
MOST_FIGURES_ACROSS = 3
LEAST_ON_SCALE = 0.2  # of the greatest moment of a scale: a case with less gets a finer one
NEGLIGIBLE = 1e-4  # of the moment that sets the decimals: no scale is chosen for less


def moments_plate(
    options: PlateOptions, frame: PortalFrame, lines: Sequence[ThrustLine], remarks: Sequence[str]
) -> Plate:
    """One figure for each case."""
    say = options.say
    lengths = options.lengths(preferred_size=260.0 if len(lines) == 1 else 170.0, least=40.0)
    case_names = [say.case(line.case.name) for line in lines]
    peaks = [greatest_moment(_moments_by_member(frame, line)) for line in lines]
    rounding = rounding_for(lines, max(peaks))
    scaled_for = _shared_peaks(peaks, NEGLIGIBLE * rounding.moment)
    scales = {peak: _moment_scale(options, peak, scaled_for) for peak in scaled_for}
    figures = []
    for number, (line, name, peak) in enumerate(zip(lines, case_names, scaled_for, strict=True), start=1):
        caption = name if peak == max(scaled_for) else say("{case} (moments enlarged)", case=name)
        figures.append(
            moment_figure(
                options, f"case-{number}", caption, lengths, scales[peak], frame, line, 2, rounding, scaled_for=peak
            )
        )
    for figure in figures[1:]:
        figure.beside = figures[0]

    steps = [
        _first_step(options, frame, lines[0]),
        say(
            "The moment at any point is that of the left reaction and the loads up to there. It is drawn on the side "
            "that it stretches, and is positive inside."
        ),
    ]
    arrangements = _arrangements([figure.name for figure in figures])
    if frame.is_box:
        table = _ground_table(options, frame, lines, case_names, rounding)
        source = MELAN + "43, 64"
    else:
        table = reactions_table(options, lines, case_names, rounding)
        source = MELAN + ("64, 65" if "fixed" in frame.end_supports else "61, 63")
    return Plate(say("Bending moments"), figures, arrangements, steps, [table], remarks, source)


def _shared_peaks(peaks: Sequence[float], negligible: float) -> list[float]:
    """For each case, the moment that its scale is chosen for. Cases share a scale unless it would hide one."""
    leaders = [max(peaks)]
    for peak in sorted(peaks, reverse=True):
        if negligible < peak < LEAST_ON_SCALE * leaders[-1]:
            leaders.append(peak)
    return [min(each for each in leaders if each >= peak) if peak > negligible else leaders[0] for peak in peaks]


def _moment_scale(options: PlateOptions, peak: float, scaled_for: Sequence[float]) -> Scale:
    """One of several names its figures."""
    if len(set(scaled_for)) == 1:
        return options.moments()
    letters = [letter for letter, own in zip(FIGURE_LETTERS, scaled_for, strict=False) if own == peak]
    return options.ordinates(f"{options.say('Moments')} ({', '.join(letters)})", options.units.moment)


def _first_step(options: PlateOptions, frame: PortalFrame, line: ThrustLine) -> str:
    say = options.say
    if frame.is_determinate:
        return say("The roller's reaction is upright, so the moments about the hinge give it; the rest follows.")
    redundants = formula(", ".join(REDUNDANT_SYMBOLS[name] for name in line.redundants))
    if frame.is_box:
        return say(
            "The ground balances the loads with a linear pressure $p$ and an even friction $τ$. With these, the "
            "influence lines give {redundants}: the left reaction, in a cut through the left foot.",
            redundants=redundants,
        )
    return say(
        "Each load times its ordinates in the influence lines gives {redundants}; the other reactions follow by "
        "statics.",
        redundants=redundants,
    )


def _ground_table(
    options: PlateOptions, frame: PortalFrame, lines: Sequence[ThrustLine], names: Sequence[str], rounding: Rounding
) -> Table:
    pressures = array([frame.ground_pressure(line.case) for line in lines])
    like = max(float(np.abs(pressures).max()), 0.01 * rounding.force / frame.span)
    unit_name = options.units.name(LINE_LOAD)
    headings = [options.say("Case"), *(column_heading(symbol, unit_name) for symbol in ("$p$₁", "$p$₂", "$τ$"))]
    rows = list(zip(names, *(options.column(column, like) for column in pressures.T), strict=True))
    return Table(options.say("Ground pressure (1 left, 2 right)"), headings, rows)


def _arrangements(names: list[str]) -> list[str]:
    """The figures in rows of one, two or three. Where the last cell stays empty, the notes may take it."""
    arrangements = []
    for across in range(1, min(MOST_FIGURES_ACROSS, len(names)) + 1):
        cells = list(names)
        while len(cells) % across:
            cells.append(".")
        rows = [" ".join(cells[start : start + across]) for start in range(0, len(cells), across)]
        grid = " / ".join(rows)
        arrangements.append(grid)
        if grid.endswith("."):
            arrangements.append(grid.removesuffix(".") + "#")
    return arrangements


def moment_figure(
    options: PlateOptions,
    name: str,
    caption: str,
    length_scale: Scale,
    moment_scale: Scale,
    frame: PortalFrame,
    line: ThrustLine,
    step: int,
    rounding: Rounding | None = None,
    drawn_loads: Case | None = None,
    scaled_for: float = 0.0,
) -> Figure:
    """The frame under one case. The moments belong to `step`, and the reactions to the step before it.

    Their scale is chosen for the moment `scaled_for`, or else for their greatest. `drawn_loads` are those of the case
    by default.
    """
    members = _moments_by_member(frame, line)
    rounding = rounding or rounding_for([line], greatest_moment(members))
    scaled_for = max(scaled_for or greatest_moment(members), NEGLIGIBLE * rounding.moment)
    figure = Figure(name, caption, length_scale)
    draw_frame(figure, frame)
    figure.step = step
    draw_moments(options, figure, frame, [members], moment_scale, scaled_for, rounding.moment)
    figure.step = 0
    surround = Surround(options, figure, height_of_hanging_feet(frame))
    draw_loads(surround, frame, drawn_loads or line.case)
    figure.step = step - 1
    if frame.is_box:
        draw_ground_pressure(surround, frame, line.case, rounding.force)
    else:
        draw_reactions(options, figure, frame, line, rounding.force)
    figure.step = step
    return figure


def _moments_by_member(frame: PortalFrame, line: ThrustLine) -> list[MemberMoments]:
    """Along each member: clear of the corners, with the loads and the peaks."""
    load_stations = frame.loading(line.case, array([0.0, 1.0])).stations
    couples = frame.load_stations([load for load, _ in line.case.loads if load.moment])
    required = np.concatenate([load_stations, moment_peak_stations(line), couples + CLEAR_OF_CORNER])
    members = []
    for start, end in pairwise(frame.outline.stations):
        evenly = np.linspace(start + CLEAR_OF_CORNER, end - CLEAR_OF_CORNER, POINTS_PER_MEMBER)
        on_member = required[(evenly[0] < required) & (required < evenly[-1])]
        forces = line.joints(merged(evenly, on_member, apart=1e-12))
        members.append(MemberMoments(forces.points, forces.M))
    return members
