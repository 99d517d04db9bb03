"""The plate `cracked`: the ring with its open joints, and its line of pressure beside that of the uncracked ring.

Both lines belong to one load line. Under the arch stand the ring drawn straight, with the cracks and both lines
enlarged, and the greatest compression in each joint.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.cracked_notes import (
    CRACK_STEP,
    SHIFT_STEP,
    STRESS_STEP,
    UNCRACKED_STEP,
    construction_steps,
    crack_table,
    drawn_compressions,
    numbered_stretches,
    outcome_remark,
)
from graphostatics.figures.arch.lost_mortar import draw_band, draw_lost_mortar, lost_bands
from graphostatics.figures.arch.pressure_line import draw_pressure_line, eccentricity_figure
from graphostatics.figures.arch.stress_table import STRESS_DIGITS
from graphostatics.figures.arch.thrust.pole_finding import drawn_loading
from graphostatics.figures.member.reactions import reactions_table, rounding_for
from graphostatics.figures.parts.abscissa import Abscissa, abscissa_under
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.options import MELAN, NUMERALS, PlateOptions
from graphostatics.figures.parts.polygons import (
    NO_NUMBERS,
    draw_load_line,
    draw_pole_distance,
    draw_rays,
    draw_sides,
    force_names,
)
from graphostatics.geometry.plane import DOWN, Array, array, normal, unit, xy
from graphostatics.methods.arch.cracked.line import CrackedLine, OpenStretch
from graphostatics.methods.arch.pressure_line import PressureLine, pressure_line
from graphostatics.methods.peaks import first_greatest

CRACKED = pens.THRUST.but(weight=0.5)
UNCRACKED = pens.THRUST.but(weight=0.35, linetype="dashed", colour="violet")
CRACK = pens.JOINT.but(weight=0.18, colour="red")
NEUTRAL_AXIS = pens.THIN_CURVE.but(colour="red")

CRACK_STROKES = 260  # along the whole axis, were it all cracked


def cracked_plate(options: PlateOptions, state: CrackedLine, remarks: Sequence[str]) -> Plate:
    """Of a ring that does not stand, only the uncracked line is drawn."""
    say = options.say
    bridge = state.bridge
    caption = (
        say("The cracked ring and its line of pressure") if state.stands else say("The uncracked line of pressure")
    )
    arch = Figure("arch", caption, options.lengths(preferred_size=270.0))
    forces = Figure("forces", say("Force polygon"), options.forces())
    elevation.draw_arch(arch, bridge, kern=False, cuts=bridge.drawn_stations if not state.stands else elevation.ENDS)
    elevation.name_points(arch, bridge)
    draw_lost_mortar(arch, bridge, say)
    rounding = rounding_for([state.uncracked, state.line] if state.stands else [state.uncracked])
    _draw_polygons(options, arch, forces, state, rounding.force)

    stations = bridge.ring.clear_of_corners(state.forces.ring.edges)
    lines = {say("uncracked"): state.uncracked}
    line_pens = [UNCRACKED]
    if state.stands:
        lines[say("cracked")] = state.line
        line_pens.append(CRACKED)
    pressure_lines = [pressure_line(line, bridge.ring, stations) for line in lines.values()]
    for line, pen, step in zip(pressure_lines, line_pens, (UNCRACKED_STEP, SHIFT_STEP), strict=False):
        arch.step = step
        draw_pressure_line(arch, line, elevation.clip_window(bridge), pen)
    along = abscissa_under(options, arch, bridge)
    straightened = _straightened_ring(options, along, state, pressure_lines, line_pens)

    figures = [arch, forces, straightened]
    tables = [reactions_table(options, list(lines.values()), list(lines), rounding)]
    if state.stands:
        _draw_cracks(arch, straightened, along, state)
        _number_cracks(arch, straightened, along, state)
        figures.append(_stress_figure(options, along, state))
        tables += crack_table(options, state)
    along.mark_joints(straightened)
    arch.step = 0
    elevation.draw_dimensions(arch, bridge, options, rise=False)
    return Plate(
        say("Cracked ring"),
        figures,
        beside_force_polygon(*(figure.name for figure in figures)),
        construction_steps(options, state),
        tables,
        remarks=[*remarks[:1], outcome_remark(options, state), *remarks[1:]],
        source=MELAN + "16, 30",
    )


def _draw_polygons(options: PlateOptions, arch: Figure, forces: Figure, state: CrackedLine, like: float) -> None:
    """The loads and their load line; the rays and sides of the line that holds; and the uncracked pole."""
    bridge = state.bridge
    line = state.line if state.stands else state.uncracked
    loading = drawn_loading(bridge, line)
    funicular = line.funicular(loading)
    names = force_names(funicular.polygon)
    corners, _ = funicular.reachable_corners()
    arch.step = forces.step = UNCRACKED_STEP
    elevation.draw_loads(arch, bridge, loading, names, corners)
    draw_load_line(forces, funicular.polygon, funicular.pole, names)

    if state.stands:
        first_pole = state.uncracked.funicular(loading).pole
        ends = funicular.polygon.vertices[[0, -1]]
        forces.segments(array([(first_pole, end) for end in ends]), UNCRACKED.but(layer="construction", weight=0.25))
        forces.dots(first_pole, radius=0.5, pen=pens.SYMBOL.but(colour="violet"), fill="ink")
        forces.label("O′", first_pole, toward=unit(first_pole - ends.mean(axis=0)) + array([0, 1.5]), clear=1.4)
        arch.step = forces.step = SHIFT_STEP
    draw_rays(forces, funicular, "line", pole="O" if state.stands else "O′")
    springings = (bridge.axis.start, bridge.axis.end)
    draw_sides(
        arch,
        funicular,
        "line",
        springings,
        pens.THIN_STRING.but(weight=0.18),
        NO_NUMBERS,
        elevation.clip_window(bridge),
    )
    draw_pole_distance(forces, funicular, options.force("$H$", abs(float(line.reaction.vector[0])), like), along=DOWN)


def _straightened_ring(
    options: PlateOptions,
    along: Abscissa,
    state: CrackedLine,
    lines: Sequence[PressureLine],
    line_pens: Sequence[pens.Pen],
) -> Figure:
    figure = eccentricity_figure(
        options, along, lines, line_pens, SHIFT_STEP if state.stands else UNCRACKED_STEP, hatched=False
    )
    for joints, face, mortar in lost_bands(state.bridge):
        x = along(joints.points[:, 0])
        draw_band(figure, xy(x, face), xy(x, mortar))
    return figure


def _crack_profile(state: CrackedLine, stretch: OpenStretch) -> tuple[Array, Array, Array]:
    """Stations along a stretch, and at each how far from the axis the crack begins, and how far it ends.

    Both ends are there twice, so that the profile closes on the face.
    """
    ring = state.forces.ring
    within = state.joints_of(stretch)
    within = np.concatenate([within[:1], within, within[-1:]])
    stations = ring.stations[within]
    stations[[0, -1]] = state.bridge.axis.station(array([stretch.start, stretch.end]))
    depths = state.crack_depths[within]
    depths[[0, -1]] = 0.0
    offsets = ring.unloaded.offsets[within]
    if stretch.face == "intrados":
        mouths = offsets - ring.joints.below[within]
        return stations, mouths, mouths + depths
    mouths = offsets + ring.joints.above[within]
    return stations, mouths, mouths - depths


def _draw_cracks(arch: Figure, straightened: Figure, along: Abscissa, state: CrackedLine) -> None:
    """In both figures: a stroke for the open part of each joint, and the neutral axis that joins their ends."""
    ring = state.bridge.ring
    even = np.linspace(0, 1, CRACK_STROKES + 1)
    arch.step = straightened.step = CRACK_STEP
    for stretch in state.open_stretches:
        stations, mouths, tips = _crack_profile(state, stretch)
        joints = ring.joints(stations)
        arch.line(joints.at(tips), NEUTRAL_AXIS)
        stroked = even[(even >= stations[0]) & (even <= stations[-1])]
        ends = [ring.joints(stroked).at(np.interp(stroked, stations, distances)) for distances in (mouths, tips)]
        arch.segments(np.stack(ends, axis=1), CRACK)

        x = along(joints.points[:, 0])
        straightened.line(xy(x, tips), NEUTRAL_AXIS)
        straightened.hatch(np.vstack([xy(x, mouths), xy(x, tips)[::-1]]), angle=90, spacing=1.0, pen=CRACK)


def _number_cracks(arch: Figure, straightened: Figure, along: Abscissa, state: CrackedLine) -> None:
    """At the deepest crack of each stretch: under the arch, and at the opened face of the straight ring."""
    joints = state.bridge.ring.joints(state.forces.ring.stations)
    x = along(joints.points[:, 0])
    for numeral, stretch in zip(NUMERALS, numbered_stretches(state), strict=False):
        joint = stretch.deepest
        outward = 1 if stretch.face == "extrados" else -1
        face = joints.above[joint] if outward > 0 else -joints.below[joint]
        straightened.label(numeral, (x[joint], face), toward=(0, outward), clear=1.2)
        arch.label(numeral, joints.intrados[joint], toward=-normal(joints.tangents[joint]), clear=1.6)


def _stress_figure(options: PlateOptions, along: Abscissa, state: CrackedLine) -> Figure:
    """The compression at the face that is pressed. It is cut off where a joint is open right through."""
    say = options.say
    _, unit_size = options.stress
    figure = along.diagram("compression", say("Greatest compression in each joint"), options.stresses(30.0))
    figure.step = STRESS_STEP
    x = along(state.forces.ring.unloaded.x)
    stresses = drawn_compressions(state)
    openings = state.at_joints("opening")
    is_open = openings >= 1
    base = xy(x, 0.0)
    tips = xy(x, stresses)
    figure.line(base[[0, -1]], pens.BASE)
    figure.line(np.vstack([base[0], tips, base[-1]]), pens.CURVE.but(weight=0.35))
    figure.hatch_ordinates(base, tips, stresses, signs=False)

    # The peak of each numbered stretch is written, and that of the whole ring if it lies in none of them.
    groups = [state.joints_of(stretch) for stretch in numbered_stretches(state)]
    greatest = first_greatest(stresses)
    if stresses.any() and not any(greatest in within for within in groups):
        groups.append(np.array([greatest]))
    for within in groups:
        if is_open[within].any():
            tip = tips[within[first_greatest(openings[within])]]
            figure.symbol(tip, symbols.cross(1.0))
            figure.label(say("open"), tip, size=lettering.SMALL, clear=1.6)
        else:
            joint = within[first_greatest(stresses[within])]
            text = say.number(stresses[joint] / unit_size, stresses.max() / unit_size, STRESS_DIGITS)
            figure.label(text, tips[joint], size=lettering.SMALL)
    along.mark_joints(figure)
    return figure
