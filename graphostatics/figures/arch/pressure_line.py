"""The line of pressure in the ring, and enlarged under it."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import is_within
from graphostatics.geometry.plane import Array, Mask, array, clipped, norm, segments_of, xy
from graphostatics.methods.arch.pressure_line import PressureLine


def draw_cut(figure: Figure, points: Array, valid: Mask, window: Array, pen: Pen) -> None:
    """A curve through the valid points, as far as it stays in the window."""
    pieces, inside = clipped(segments_of(points), *window)
    kept = np.flatnonzero(inside & valid[:-1] & valid[1:])
    apart = norm(pieces[kept[1:], 0] - pieces[kept[:-1], 1]) > 1e-9 * np.ptp(window[:, 0])
    for run in np.split(kept, np.flatnonzero(apart) + 1):
        if len(run):
            figure.line(np.vstack([pieces[run, 0], pieces[run[-1], 1]]), pen)


def draw_pressure_line(figure: Figure, line: PressureLine, window: Array, pen: Pen = pens.THRUST) -> None:
    draw_cut(figure, line.centres, np.isfinite(line.eccentricity), window, pen)


def draw_centres(figure: Figure, line: PressureLine, window: Array, hinges: Array) -> None:
    """Open inside the kern, black outside it, a cross outside the ring."""
    radius = 0.55 if len(line.centres) < 40 else 0.4
    for centre, off_kern, off_ring in zip(line.centres, line.outside_kern, line.outside_ring, strict=True):
        if not is_within(centre, window) or (len(hinges) and norm(hinges - centre).min() < 1e-5 * np.ptp(window)):
            continue
        if off_ring:
            figure.symbol(centre, symbols.cross(1.8 * radius))
        elif off_kern:
            figure.dots(centre, radius + 0.15, pens.ALARM.but(weight=0.25), "ink")
        else:
            figure.dots(centre, radius)


def eccentricity_figure(
    options: PlateOptions,
    leader: Figure,
    lines: Sequence[PressureLine],
    line_pens: Sequence[Pen],
    step: int,
    hatched: bool = True,
) -> Figure:
    """The ring unrolled, its thickness enlarged, with each line's distance from the axis."""
    say, joints = options.say, lines[0].joints
    scale = options.ordinates(say("Eccentricities"), options.units.length, 42.0)
    caption = say("Distance $e$ of the centre of pressure from the axis")
    figure, x = diagram_under(leader, "eccentricity", caption, scale), joints.points[:, 0]
    figure.line(np.vstack([xy(x, joints.above), xy(x, -joints.below)[::-1]]), pens.OUTLINE, closed=True)
    figure.line(xy(x[[0, -1]], 0.0), pens.AXIS)
    for kern in (joints.upper_kern, joints.lower_kern):
        figure.line(xy(x, kern), pens.KERN)
    figure.step = step
    furthest = max(np.abs(e[np.isfinite(e)]).max(initial=0) for e in (line.eccentricity for line in lines))
    reach = float(np.clip(1.02 * furthest, joints.thickness.max() / 2, 2.5 * joints.thickness.max()))
    window = array([(x[0] - 1, -reach), (x[-1] + 1, reach)])
    for line, pen in zip(lines, line_pens, strict=True):
        own_x, finite = line.joints.points[:, 0], np.isfinite(line.eccentricity)
        e = np.where(finite, line.eccentricity, 0.0)
        draw_cut(figure, xy(own_x, e), finite, window, pen)
        if hatched and line is lines[0]:
            kern = np.clip(e, joints.lower_kern, joints.upper_kern)
            figure.area(xy(x, kern), xy(x, np.clip(e, -reach, reach)), np.abs(e - kern), signs=False, spacing=0.8)
    names = (say("extrados"), say("kern"), say("intrados"))
    for name, y in zip(names, (joints.above[-1], 0.0, -joints.below[-1]), strict=True):
        figure.label(name, (x[-1], y), (1, 0), size=lettering.SMALL, optional=True)
    figure.reach((x[-1], 0.0), (10.0, 0.0))
    return figure


def verdict(options: PlateOptions, line: PressureLine, name: str, span: float, mirrored: bool = False) -> str:
    say = options.say

    def where(stretches: Sequence[Sequence[float]]) -> str:
        parts = ["–".join(dict.fromkeys(say.number(x, span, 3) for x in stretch)) for stretch in stretches[:5]]
        listed = "; ".join(parts) + " …" * (len(stretches) > 5) + f" {options.units.length}"
        return listed + mirrored * say(", and mirrored")

    if stretches := line.stretches(line.outside_ring):
        return say("{name}: the line leaves the ring at $x$ = {where}.", name=name, where=where(stretches))
    if stretches := line.stretches(line.outside_kern):
        return say("{name}: the line leaves the kern at $x$ = {where}.", name=name, where=where(stretches))
    return say("{name}: the line stays in the kern.", name=name)
