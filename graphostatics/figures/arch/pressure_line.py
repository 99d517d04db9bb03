"""Draws the line of pressure and its centres of pressure (Melan, § 2): in the ring, and enlarged under it."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.figures.arch import detail
from graphostatics.figures.arch.elevation import clip_window, stations_upto, stations_with_loads
from graphostatics.figures.arch.moment_peaks import stations_with_peaks
from graphostatics.figures.parts.abscissa import Abscissa
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.polygons import is_within
from graphostatics.geometry.plane import Array, Mask, array, clipped, norm, segments_of, xy
from graphostatics.methods.arch.pressure_line import PressureLine, pressure_line
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Joints

ECCENTRICITY_SIZE = 42.0  # mm, by preference
MANY_JOINTS = 40  # so many centres of pressure get smaller marks
GREATEST_ECCENTRICITY = 2.5  # that is drawn, as a multiple of the greatest thickness
MOST_STRETCHES_LISTED = 5


def smooth_pressure_line(bridge: ArchBridge, line: ThrustLine, upto: float = 1.0) -> PressureLine:
    """The line of pressure up to a station, at enough joints to be drawn as a curve with a kink at each point load."""
    load_x, _ = line.case.forces("x")
    stations = stations_with_loads(bridge, bridge.axis.station(load_x), upto)
    return pressure_line(line, bridge.ring, stations)


def pressure_line_with_peaks(bridge: ArchBridge, line: ThrustLine, upto: float = 1.0) -> PressureLine:
    """For a diagram of moments: with a joint at each of their peaks too."""
    return pressure_line(line, bridge.ring, stations_with_peaks(bridge, line, upto))


def draw_clipped_curve(figure: Figure, points: Array, valid: Mask, window: Array, pen: Pen) -> None:
    """A curve through points, broken off wherever it leaves the window or a point is not valid."""
    segments, in_window = clipped(segments_of(points), *window)
    drawn = np.flatnonzero(in_window & valid[:-1] & valid[1:])
    starts = segments[:, 0]
    ends = segments[:, 1]
    gaps = norm(starts[drawn[1:]] - ends[drawn[:-1]])
    breaks = np.flatnonzero(gaps > 1e-9 * np.ptp(window[:, 0])) + 1
    for unbroken in np.split(drawn, breaks):
        if len(unbroken):
            figure.line(np.vstack([starts[unbroken], ends[unbroken[-1]]]), pen)


def draw_pressure_line(figure: Figure, line: PressureLine, window: Array, pen: Pen = pens.THRUST) -> None:
    """The line has a gap at joints without compression, which have no centre of pressure."""
    draw_clipped_curve(figure, line.centres, np.isfinite(line.eccentricity), window, pen)


def draw_line_with_centres(
    figure: Figure, bridge: ArchBridge, line: ThrustLine, smooth: PressureLine, upto: float = 1.0
) -> None:
    """The heavy line of pressure, `smooth`, up to a station; with its centres at the drawn joints if there is room."""
    window = clip_window(bridge)
    with detail.lighter_if_ring_is_narrow(figure, bridge):
        draw_pressure_line(figure, smooth, window, pens.THRUST.but(weight=0.5))
    hinge_stations = list(bridge.breaks)
    if not bridge.clamped:
        hinge_stations += [0.0, 1.0]
    at_drawn_joints = pressure_line(line, bridge.ring, stations_upto(bridge.drawn_stations, upto))
    with detail.if_large(figure, bridge):
        draw_centres(figure, at_drawn_joints, window, hinges=bridge.axis.point(array(hinge_stations)))


def draw_centres(figure: Figure, line: PressureLine, window: Array, hinges: Array) -> None:
    """The centres of pressure: open inside the kern, black outside it, a cross outside the ring, none on a hinge."""
    centres = line.centres
    radius = 0.55 if len(centres) < MANY_JOINTS else 0.4  # millimetres
    for centre, outside_kern, outside_ring in zip(centres, line.outside_kern, line.outside_ring, strict=True):
        on_hinge = (norm(hinges - centre) < 1e-5 * np.ptp(window)).any()
        if on_hinge or not is_within(centre, window):
            continue
        if outside_ring:
            figure.symbol(centre, symbols.cross(1.8 * radius))
        elif outside_kern:
            figure.dots(centre, radius + 0.15, pens.ALARM.but(weight=0.25), fill="ink")
        else:
            figure.dots(centre, radius)


def eccentricity_figure(
    options: PlateOptions,
    along: Abscissa,
    lines: Sequence[PressureLine],
    line_pens: Sequence[Pen],
    step: int,
    hatched: bool = True,
) -> Figure:
    """The ring drawn straight with its thickness enlarged, and in it each line's eccentricity e. Mark the joints last.

    If `hatched`, the area between the kern and the first line is hatched wherever that line leaves the kern.
    """
    say = options.say
    scale = options.ordinates(say("Eccentricities"), options.units.length, ECCENTRICITY_SIZE * height_for(len(lines)))
    figure = along.diagram("eccentricity", say("Distance $e$ of the centre of pressure from the axis"), scale)
    joints = lines[0].joints
    x = along(joints.points[:, 0])
    _draw_straightened_ring(figure, x, joints)

    figure.step = step
    limit = _drawn_limit(lines, joints)
    window = array([(x[0] - 1, -limit), (x[-1] + 1, limit)])
    for line, pen in zip(lines, line_pens, strict=True):
        has_centre = np.isfinite(line.eccentricity)
        e = np.where(has_centre, line.eccentricity, 0.0)
        draw_clipped_curve(figure, xy(along(line.joints.points[:, 0]), e), has_centre, window, pen)
        if hatched and line is lines[0]:
            within_kern = np.clip(e, joints.lower_kern, joints.upper_kern)
            within_window = np.clip(e, -limit, limit)
            figure.hatch_ordinates(
                xy(x, within_kern), xy(x, within_window), np.abs(e - within_kern), signs=False, spacing=0.8
            )

    # Each name stands level with its own line, or not at all.
    right_end = x[-1]
    names = [
        (say("extrados"), joints.above[-1]),
        (say("intrados"), -joints.below[-1]),
        (say("axis"), 0.0),
        (say("kern"), joints.upper_kern[-1]),
        (say("kern"), joints.lower_kern[-1]),
    ]
    for name, y in names:
        figure.label(name, (right_end, y), toward=(1, 0), size=lettering.SMALL, optional=True, strict=True)
    figure.reserve_room((right_end, 0.0), offset=(10.0, 0.0))
    return figure


def height_for(line_count: int) -> float:
    """The factor on a diagram's preferred height, by which many curves are kept apart."""
    return max(1.0, line_count / 2.5)


def _draw_straightened_ring(figure: Figure, x: Array, joints: Joints) -> None:
    extrados = xy(x, joints.above)
    intrados = xy(x, -joints.below)
    figure.line(np.vstack([extrados, intrados[::-1]]), pens.OUTLINE, closed=True)
    figure.line(xy(x[[0, -1]], 0.0), pens.AXIS)
    figure.line(xy(x, joints.upper_kern), pens.KERN)
    figure.line(xy(x, joints.lower_kern), pens.KERN)


def _drawn_limit(lines: Sequence[PressureLine], joints: Joints) -> float:
    """The eccentricity at which the figure ends: just beyond all the lines, unless they stray far from the ring."""
    e = np.concatenate([line.eccentricity for line in lines])
    furthest = np.abs(e[np.isfinite(e)]).max(initial=0)
    thickness = joints.thickness.max()
    return float(np.clip(1.02 * furthest, thickness / 2, GREATEST_ECCENTRICITY * thickness))


def kern_remarks(
    options: PlateOptions, lines: Sequence[PressureLine], names: Sequence[str], span: float, mirrored: bool = False
) -> str:
    """One paragraph, with a sentence for each line. `names` are from `case_titles`."""
    remarks = []
    for name, line in zip(names, lines, strict=True):
        short_name, _, _ = name.partition("  ")  # the numeral, if there is one
        remarks.append(_kern_remark(options, line, short_name, span, mirrored))
    return " ".join(remarks)


def _kern_remark(options: PlateOptions, line: PressureLine, name: str, span: float, mirrored: bool) -> str:
    """Says where the line leaves the ring, or else the kern. `mirrored`: it is the left half of a symmetric line."""
    say = options.say
    outside_ring = line.stretches(line.outside_ring)
    if outside_ring:
        where = listed_stretches(options, outside_ring, span, mirrored)
        return say("{name}: the line leaves the ring at $x$ = {where}.", name=name, where=where)
    outside_kern = line.stretches(line.outside_kern)
    if outside_kern:
        where = listed_stretches(options, outside_kern, span, mirrored)
        return say("{name}: the line leaves the kern at $x$ = {where}.", name=name, where=where)
    return say("{name}: the line stays in the kern.", name=name)


def listed_stretches(options: PlateOptions, stretches: Sequence[Sequence[float]], span: float, mirrored: bool) -> str:
    """Such as "0–1.2; 9.8 m"."""
    say = options.say
    ranges = []
    for start, end in stretches[:MOST_STRETCHES_LISTED]:
        start_text = say.coordinate(options.datum.x(start), span, digits=3)
        end_text = say.coordinate(options.datum.x(end), span, digits=3)
        if start_text == end_text:
            ranges.append(start_text)
        elif start_text.startswith("−"):  # a dash would read as another minus
            ranges.append(say("{a} to {b}", a=start_text, b=end_text))
        else:
            ranges.append(f"{start_text}–{end_text}")
    text = "; ".join(ranges)
    if len(stretches) > MOST_STRETCHES_LISTED:
        text += " …"
    text += f" {options.units.length}"
    if mirrored:
        text += say(", and mirrored")
    return text
