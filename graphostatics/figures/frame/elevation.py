"""A frame as it stands: its members, its haunches, its supports, and what these put on it."""

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, LEFT, RIGHT, UP, Array, array, normal, unit
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.frame import PortalFrame

NO_REACTION = 1e-4  # of the greatest reaction: a smaller one gets no arrow
LEVEL_MEMBER = 0.4  # the sine of the slope below which a member is built into a wall, and not into the ground
STEEP_MEMBER = 0.7  # the sine of the slope above which a member leaves room beside its foot
HAUNCH_POINTS = 17

# The arrows of the reactions, in millimetres on the paper.
H_ARROW_MIDDLE = array([0.0, -7.0])  # from the foot
V_ARROW_MIDDLE = array([0.0, -13.5])
HALF_ARROW = 4.0


def draw_frame(figure: Figure, frame: PortalFrame) -> None:
    """The axis of its members, and a support under each foot."""
    outline = frame.outline
    if any(frame.datum):
        figure.origin = frame.datum
    figure.line(outline.points, pens.MEMBER, closed=frame.is_box)
    _draw_haunches(figure, frame)
    if frame.is_box:
        return
    for foot, support, away in zip(outline.feet, frame.end_supports, _away_from_members(frame), strict=True):
        ground_side = _ground_side(away)
        if support != "fixed":
            marks = symbols.pin(ground_side, rolls=support == "roller")
        elif abs(away[1]) < LEVEL_MEMBER:
            marks = symbols.ground(width=8.0, down=RIGHT * np.sign(away[0]))
        else:
            marks = symbols.ground(width=8.0, down=ground_side)
        figure.symbol(foot, marks, room=[5 * ground_side])


def _away_from_members(frame: PortalFrame) -> Array:
    """At each foot, the unit vector that carries its member on."""
    chords = frame.outline.chords
    return unit(array([-chords[0], chords[-1]]))


def _ground_side(away: Array) -> Array:
    """A post may hang from its support."""
    return UP if away[1] > LEVEL_MEMBER else DOWN


def height_of_hanging_feet(frame: PortalFrame) -> float:
    """The millimetres that a support and its reactions take above a foot, if any hangs."""
    hangs = not frame.is_box and any(_ground_side(away) is UP for away in _away_from_members(frame))
    return (HALF_ARROW - V_ARROW_MIDDLE.item(1)) * hangs


def _draw_haunches(figure: Figure, frame: PortalFrame) -> None:
    """By how much the beam deepens, if its depth is given. Otherwise a stroke marks where the haunch begins."""
    table = frame.frame
    for member, (deepest, end) in zip(table.haunched_members, table.haunch_stations, strict=False):
        along = unit(frame.outline.chords[member])
        depth = table.bars[member].depth
        if depth is None:
            figure.ticks(frame.axis.point(array([end])), along[None], length=3.0)
            continue
        stations = np.linspace(deepest + 1e-6 * (end - deepest), end, HAUNCH_POINTS)
        added = depth * (table.deepening(stations) - 1)
        figure.line(frame.axis.point(stations) - np.outer(added, normal(along)), pens.OUTLINE.but(weight=0.25))


def draw_reactions(options: PlateOptions, figure: Figure, frame: PortalFrame, line: ThrustLine, like: float) -> None:
    """H and V under each foot, as arrows that point the way they act, with their sizes on the side that is free."""
    reactions = line.reactions()
    left = reactions.left
    right = reactions.right
    greatest = max(abs(left.H), abs(left.V), abs(right.H), abs(right.V))
    feet = zip(frame.outline.feet, (left, right), (RIGHT, LEFT), _away_from_members(frame), strict=True)
    for foot, reaction, inward, away in feet:
        flip = array([1.0, -_ground_side(away)[1]])
        side = inward if abs(away[1]) > STEEP_MEMBER else -inward  # a flat member has its diagram on the inner side
        for symbol, value, positive_direction, middle, beside in (
            ("$H$", reaction.H, inward, H_ARROW_MIDDLE * flip, HALF_ARROW),
            ("$V$", reaction.V, UP, V_ARROW_MIDDLE * flip, 0.0),
        ):
            if abs(value) > NO_REACTION * greatest:
                _draw_reaction_arrow(figure, foot, middle, positive_direction * np.sign(value))
                text = options.force(symbol, abs(value), like)
                offset = middle + beside * side
                figure.label(text, foot, side, offset=offset, size=lettering.SMALL, pen=pens.RESULTANT, clear=1.3)
                if side is not inward:
                    figure.reserve_room(foot, offset + side * lettering.width(text, lettering.SMALL))


def _draw_reaction_arrow(figure: Figure, foot: Array, middle: Array, direction: Array) -> None:
    """`middle` is in millimetres from the foot."""
    half = direction * HALF_ARROW
    arrow = symbols.arrow(middle - half, middle + half, pens.RESULTANT.but(weight=0.35))
    figure.symbol(foot, arrow, room=[middle + 3 * unit(middle)])


def number_members(figure: Figure, frame: PortalFrame) -> None:
    """Each in brackets, on its inner side."""
    corners = frame.outline.corners
    for member in range(frame.outline.member_count):
        figure.label_along(f"({member + 1})", corners[member], corners[member + 1], side=-1, optional=True)
