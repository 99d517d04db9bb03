"""A frame with its loads, reactions and moment diagram, and the plate `moments` (Melan, Abb. 61 to 65)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import FIGURE_LETTERS, Plate
from graphostatics.drawing.scales import OverlayScale, Scale
from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.frame.elevation import draw_frame, draw_reactions
from graphostatics.figures.frame.loads import draw_ground_pressure, draw_loads
from graphostatics.figures.frame.redundants import SYMBOLS
from graphostatics.figures.member.reactions import Rounding, reactions_table, rounding_for
from graphostatics.figures.parts.diagrams import write_values
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.geometry.plane import Array, array, merged, normal, unit
from graphostatics.methods.member.peaks import moment_peak_stations
from graphostatics.methods.member.thrust_line import JointForces, ThrustLine
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.outline import CLEAR_OF_CORNER
from graphostatics.tables import Table

POINTS_PER_MEMBER = 41  # of a moment diagram, besides those under the loads
MOST_FIGURES_ACROSS = 3
NO_MOMENT = 1e-6  # of the greatest moment: a member with less gets no diagram


def moments_plate(
    options: PlateOptions, frame: PortalFrame, lines: Sequence[ThrustLine], remarks: Sequence[str]
) -> Plate:
    """One figure for each case, each with its own scale of moments."""
    say = options.say
    lengths = options.lengths(preferred_size=260.0 if len(lines) == 1 else 170.0, least=40.0)
    case_names = [say.case(line.case.name) for line in lines]
    rounding = rounding_for(lines, max(_greatest_moment(_forces_by_member(frame, line)) for line in lines))
    figures = []
    for index, line in enumerate(lines):
        scale_name = say("Moments")
        if len(lines) > 1:
            scale_name += f" ({FIGURE_LETTERS[index]})"
        moments = options.ordinates(scale_name, options.units.moment)
        name = f"case-{index + 1}"
        figures.append(
            moment_figure(options, name, case_names[index], lengths, moments, frame, line, step=2, rounding=rounding)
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


def _first_step(options: PlateOptions, frame: PortalFrame, line: ThrustLine) -> str:
    say = options.say
    if frame.is_determinate:
        return say("The roller's reaction is upright, so the moments about the hinge give it; the rest follows.")
    redundants = formula(", ".join(SYMBOLS[name] for name in line.redundants))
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
    unit_name = f"{options.units.force}/{options.units.length}"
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
    with_loads: bool = True,
    scaled_for: float = 0.0,
) -> Figure:
    """The frame under one case. The moments belong to `step`, and the reactions to the step before it.

    Their scale is chosen for the moment `scaled_for`, or else for their greatest.
    """
    members = _forces_by_member(frame, line)
    rounding = rounding or rounding_for([line], _greatest_moment(members))
    figure = Figure(name, caption, length_scale)
    draw_frame(figure, frame)
    if with_loads:
        draw_loads(options, figure, frame, line.case)
    figure.step = step - 1
    if frame.is_box:
        draw_ground_pressure(options, figure, frame, line.case, rounding.force)
    else:
        draw_reactions(options, figure, frame, line, rounding.force)
    figure.step = step
    _draw_moments(options, figure, frame, members, moment_scale, rounding.moment, scaled_for)
    return figure


def _forces_by_member(frame: PortalFrame, line: ThrustLine) -> list[JointForces]:
    """Along each member: clear of the corners, with the loads and the peaks."""
    load_stations = frame.loading(line.case, array([0.0, 1.0])).stations
    couples = frame.load_stations([load for load, _ in line.case.loads if load.moment])
    required = np.concatenate([load_stations, moment_peak_stations(line), couples + CLEAR_OF_CORNER])
    forces = []
    for start, end in pairwise([0.0, *frame.axis.corners, 1.0]):
        evenly = np.linspace(start + CLEAR_OF_CORNER, end - CLEAR_OF_CORNER, POINTS_PER_MEMBER)
        on_member = required[(evenly[0] < required) & (required < evenly[-1])]
        forces.append(line.joints(merged(evenly, on_member, apart=1e-12)))
    return forces


def _greatest_moment(members: Sequence[JointForces]) -> float:
    return max(float(np.abs(member.M).max()) for member in members)


def _draw_moments(
    options: PlateOptions,
    figure: Figure,
    frame: PortalFrame,
    members: Sequence[JointForces],
    scale: Scale,
    like: float,
    scaled_for: float,
) -> None:
    """The ordinates stand normal to each member, positive towards the inside."""
    greatest = scaled_for or _greatest_moment(members)
    longest = longest_ordinate(frame)
    for member in members:
        figure.reserve_room(member.points + _ordinates(member) * longest / (greatest or 1.0))

    def draw(part: Figure, length_per_moment: float) -> None:
        for member in members:
            if np.abs(member.M).max() > NO_MOMENT * greatest:
                base = member.points
                tips = base + _ordinates(member) * length_per_moment
                part.line(np.vstack([base[0], tips, base[-1]]), pens.CURVE.but(weight=0.35))
                part.hatch_ordinates(base, tips, member.M)
                write_values(part, base, tips, member.M, options.say, like)

    figure.overlay(OverlayScale(scale, greatest, longest), draw)


def longest_ordinate(frame: PortalFrame) -> float:
    """Of a moment diagram on its members. Those of both posts and the beam then keep apart."""
    width, height = frame.outline.size.tolist()
    if frame.is_box:
        return 0.25 * min(width, height)
    least = 0.0 if frame.is_plain_portal else 0.12 * max(width, height)
    return max(min(0.25 * width, 0.45 * height), least)


def _ordinates(member: JointForces) -> Array:
    """The moments of a straight member, as vectors that point to the side which they stretch."""
    inward = -normal(unit(member.points[-1] - member.points[0]))
    return np.outer(member.M, inward)
