"""A portal frame with its moment diagram, and the plate `moments` (Melan, Abb. 61 to 65)."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import OverlayScale, Scale
from graphostatics.drawing.translator import formula
from graphostatics.figures.member.reactions import reactions_table
from graphostatics.figures.parts.diagrams import write_values
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.geometry.plane import Array, array, merged, norm, normal, unit
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.frame import PortalFrame


def draw_frame(figure: Figure, frame: PortalFrame) -> None:
    figure.line(frame.outline, pens.MEMBER)
    for foot in frame.outline[[0, -1]]:
        figure.symbol(foot, symbols.ground(8.0) if frame.clamped else symbols.pin(), [(0, -5)])


def member_stations(frame: PortalFrame, loaded: Array) -> list[Array]:
    """Along the left post, the beam and the right post, each kept clear of the corners."""
    ends = [0.0, *frame.axis.corners, 1.0]
    return [
        merged(np.linspace(a + 1e-9, b - 1e-9, 41), loaded[(a < loaded) & (loaded < b)], apart=1e-12)
        for a, b in pairwise(ends)
    ]


def moments_of(frame: PortalFrame, line: ThrustLine) -> list[tuple[Array, Array]]:
    """The points and moments of each member."""
    loaded = frame.loading(line.case, array([0.0, 1.0])).stations
    return [(forces.points, forces.M) for forces in map(line.joints, member_stations(frame, loaded))]


def draw_on_members(
    options: PlateOptions, figure: Figure, members: Sequence[tuple[Array, Array]], overlay: OverlayScale
) -> None:
    """Ordinates normal to each member, positive towards the inside."""
    inwards = [-normal(unit(points[-1] - points[0])) for points, _ in members]
    for (points, values), inward in zip(members, inwards, strict=True):
        figure.reach(points + np.outer(values, inward) * overlay.room / (overlay.largest or 1.0))

    def draw(part: Figure, length: float) -> None:
        for (points, values), inward in zip(members, inwards, strict=True):
            if np.abs(values).max() > 1e-6 * overlay.largest:
                tips = points + np.outer(values, inward) * length
                part.line(np.vstack([points[0], tips, points[-1]]), pens.CURVE.but(weight=0.35))
                part.area(points, tips, values)
                write_values(part, points, tips, values, options.say, overlay.largest)

    figure.ride(overlay, draw)


def overlay_scale_for(
    frame: PortalFrame, scale: Scale, diagrams: Sequence[Sequence[tuple[Array, Array]]]
) -> OverlayScale:
    largest = max(float(np.abs(values).max()) for members in diagrams for _, values in members)
    return OverlayScale(scale, largest, min(0.25 * frame.span, 0.45 * frame.frame.height))


def draw_loads(options: PlateOptions, figure: Figure, frame: PortalFrame, line: ThrustLine) -> None:
    units = options.units
    for load, factor in line.case.loads[:12]:
        vector = array(load.vector) * factor
        if not vector.any():
            continue
        text = f"{options.say.short(float(norm(vector)))} {units.force}"
        if load.start is None:
            at = frame.axis.point(frame.station(array(load.y if load.post else load.x), load.post))
            figure.force(at, vector, pens.LOAD.but(weight=0.5), text, 13.0)
            continue
        ends = frame.axis.point(frame.station(array([load.start, load.end]), load.post))
        count = max(2, round(14 * float(norm(ends[1] - ends[0])) / frame.span) + 1)
        for index, at in enumerate(np.linspace(ends[0], ends[1], count)):
            figure.force(at, vector, pens.LOAD.but(weight=0.25), f"{text}/{units.length}" * (index == count // 2), 6.0)


def draw_reactions(options: PlateOptions, figure: Figure, frame: PortalFrame, line: ThrustLine) -> None:
    reactions = line.reactions()
    found = reactions.left, reactions.right
    like = max(max(abs(each.H), abs(each.V)) for each in found)
    for foot, each, inward in zip(frame.outline[[0, -1]], found, (1, -1), strict=True):
        for key, size, way, start in (
            ("H", each.H, array([inward, 0.0]), array([0.0, -7.0])),
            ("V", each.V, array([0.0, 1.0]), array([0.0, -13.5])),
        ):
            if abs(size) > 1e-4 * like:
                half = way * np.sign(size) * 4.0
                figure.symbol(
                    foot, symbols.arrow(start - half, start + half, pens.RESULTANT.but(weight=0.35)), [start - (0, 3)]
                )
                text = options.force(f"${key}$", abs(size), like)
                offset = start + (inward * 4.0 * (key == "H"), 0)
                figure.label(
                    text, foot, (inward, 0), offset=offset, size=lettering.SMALL, pen=pens.RESULTANT, clear=1.3
                )


def moment_figure(
    options: PlateOptions,
    name: str,
    caption: str,
    scale: Scale,
    frame: PortalFrame,
    line: ThrustLine,
    overlay: OverlayScale,
    step: int,
) -> Figure:
    figure = Figure(name, caption, scale)
    draw_frame(figure, frame)
    draw_loads(options, figure, frame, line)
    figure.step = step - 1
    draw_reactions(options, figure, frame, line)
    figure.step = step
    draw_on_members(options, figure, moments_of(frame, line), overlay)
    return figure


def moments_plate(
    options: PlateOptions, frame: PortalFrame, lines: Sequence[ThrustLine], remarks: Sequence[str]
) -> Plate:
    say, scale, figures = options.say, options.lengths(260.0 if len(lines) == 1 else 170.0, 40.0), []
    for index, line in enumerate(lines):
        name = say("Moments") + f" ({'abcdef'[index]})" * (len(lines) > 1)
        overlay = overlay_scale_for(frame, options.ordinates(name, options.units.moment), [moments_of(frame, line)])
        figures.append(
            moment_figure(options, f"case-{index + 1}", say.case(line.case.name), scale, frame, line, overlay, 2)
        )
        figures[-1].beside = figures[0] if index else None
    names = [figure.name for figure in figures]
    arrangements = []
    for across in range(1, min(3, len(names)) + 1):
        cells = names + ["."] * (-len(names) % across)
        arrangements.append(" / ".join(" ".join(cells[i : i + across]) for i in range(0, len(cells), across)))
        if cells[-1] == ".":
            arrangements.append(arrangements[-1][:-1] + "#")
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
    table = reactions_table(options, lines, [say.case(line.case.name) for line in lines])
    source = MELAN + ("64, 65" if frame.clamped else "61, 63")
    return Plate(say("Bending moments"), figures, arrangements, steps, [table], remarks, source)
