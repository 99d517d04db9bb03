"""A portal frame with its loads, reactions and moment diagram, and the plate `moments` (Melan, Abb. 61 to 65)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import FIGURE_LETTERS, Plate
from graphostatics.drawing.scales import OverlayScale, Scale
from graphostatics.drawing.translator import formula
from graphostatics.figures.member.reactions import Rounding, reactions_table, rounding_for
from graphostatics.figures.parts.diagrams import write_values
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.geometry.plane import UP, Array, array, merged, norm, normal, unit, xy
from graphostatics.methods.member.peaks import moment_peak_stations
from graphostatics.methods.member.thrust_line import JointForces, ThrustLine
from graphostatics.structures.frame.portal import CLEAR_OF_CORNER, PortalFrame
from graphostatics.structures.loads.load import Load

POINTS_PER_MEMBER = 41  # of a moment diagram, besides those under the loads
MOST_DRAWN_LOADS = 12
ARROWS_PER_SPAN = 14  # of a distributed load
MOST_FIGURES_ACROSS = 3
NO_MOMENT = 1e-6  # of the greatest moment: a member with less gets no diagram
NO_REACTION = 1e-4  # of the greatest reaction: a smaller one gets no arrow

# The arrows of the reactions, in millimetres on the paper.
H_ARROW_MIDDLE = array([0.0, -7.0])  # from the foot
V_ARROW_MIDDLE = array([0.0, -13.5])
HALF_ARROW = 4.0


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
        say(
            "Each load times its ordinates in the influence lines gives {redundants}; the other reactions follow by "
            "statics.",
            redundants=formula("$H$, $X$₁, $X$₂" if frame.clamped else "$H$"),
        ),
        say(
            "The moment at any point is that of the left reaction and the loads up to there. It is drawn on the side "
            "that it stretches, and is positive inside."
        ),
    ]
    arrangements = _arrangements([figure.name for figure in figures])
    table = reactions_table(options, lines, case_names, rounding)
    source = MELAN + ("64, 65" if frame.clamped else "61, 63")
    return Plate(say("Bending moments"), figures, arrangements, steps, [table], remarks, source)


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
        for load, factor in line.case.loads[:MOST_DRAWN_LOADS]:
            _draw_load(options, figure, frame, load, factor)
    figure.step = step - 1
    _draw_reactions(options, figure, frame, line, rounding.force)
    figure.step = step
    _draw_moments(options, figure, frame, members, moment_scale, rounding.moment, scaled_for)
    return figure


def draw_frame(figure: Figure, frame: PortalFrame) -> None:
    """The axis of beam and posts, and a support under each foot."""
    figure.line(frame.outline, pens.MEMBER)
    for foot in frame.outline[[0, -1]]:
        support = symbols.ground(width=8.0) if frame.clamped else symbols.pin()
        figure.symbol(foot, support, room=[(0, -5)])


def _draw_load(options: PlateOptions, figure: Figure, frame: PortalFrame, load: Load, factor: float) -> None:
    """One arrow for a point load, and a row of arrows for a distributed one."""
    vector = array(load.vector) * factor
    if not vector.any():
        return
    size = f"{options.say.short(float(norm(vector)))} {options.units.force}"
    if load.start is None:
        place = load.y if load.post else load.x
        point = frame.axis.point(frame.station(array(place), load.post))
        figure.force(point, vector, pens.LOAD.but(weight=0.5), size, length=13.0)
        return

    start, end = frame.axis.point(frame.station(array([load.start, load.end]), load.post))
    loaded_length = float(norm(end - start))
    arrows = max(2, round(ARROWS_PER_SPAN * loaded_length / frame.span) + 1)
    for index, point in enumerate(np.linspace(start, end, arrows)):
        text = f"{size}/{options.units.length}" if index == arrows // 2 else ""
        figure.force(point, vector, pens.LOAD.but(weight=0.25), text, length=6.0)


def _draw_reactions(options: PlateOptions, figure: Figure, frame: PortalFrame, line: ThrustLine, like: float) -> None:
    """H and V under each foot, as arrows that point the way they act, with their sizes on the inner side."""
    reactions = line.reactions()
    left = reactions.left
    right = reactions.right
    greatest = max(abs(left.H), abs(left.V), abs(right.H), abs(right.V))
    left_foot, right_foot = frame.outline[[0, -1]]
    for foot, reaction, inward in ((left_foot, left, xy(1.0, 0.0)), (right_foot, right, xy(-1.0, 0.0))):
        for symbol, value, positive_direction, middle, label_offset in (
            ("$H$", reaction.H, inward, H_ARROW_MIDDLE, H_ARROW_MIDDLE + HALF_ARROW * inward),
            ("$V$", reaction.V, UP, V_ARROW_MIDDLE, V_ARROW_MIDDLE),
        ):
            if abs(value) > NO_REACTION * greatest:
                _draw_reaction_arrow(figure, foot, middle, positive_direction * np.sign(value))
                text = options.force(symbol, abs(value), like)
                figure.label(
                    text, foot, inward, offset=label_offset, size=lettering.SMALL, pen=pens.RESULTANT, clear=1.3
                )


def _draw_reaction_arrow(figure: Figure, foot: Array, middle: Array, direction: Array) -> None:
    """`middle` is in millimetres from the foot."""
    half = direction * HALF_ARROW
    arrow = symbols.arrow(middle - half, middle + half, pens.RESULTANT.but(weight=0.35))
    figure.symbol(foot, arrow, room=[middle - (0, 3)])


def _forces_by_member(frame: PortalFrame, line: ThrustLine) -> list[JointForces]:
    """Along the left post, the beam and the right post: clear of the corners, with the loads and the peaks."""
    load_stations = frame.loading(line.case, array([0.0, 1.0])).stations
    required = np.concatenate([load_stations, moment_peak_stations(line)])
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
    longest_ordinate = min(0.25 * frame.span, 0.45 * frame.frame.height)
    for member in members:
        figure.reserve_room(member.points + _ordinates(member) * longest_ordinate / (greatest or 1.0))

    def draw(part: Figure, length_per_moment: float) -> None:
        for member in members:
            if np.abs(member.M).max() > NO_MOMENT * greatest:
                base = member.points
                tips = base + _ordinates(member) * length_per_moment
                part.line(np.vstack([base[0], tips, base[-1]]), pens.CURVE.but(weight=0.35))
                part.hatch_ordinates(base, tips, member.M)
                write_values(part, base, tips, member.M, options.say, like)

    figure.overlay(OverlayScale(scale, greatest, longest_ordinate), draw)


def _ordinates(member: JointForces) -> Array:
    """The moments of a straight member, as vectors that point to the side which they stretch."""
    inward = -normal(unit(member.points[-1] - member.points[0]))
    return np.outer(member.M, inward)
