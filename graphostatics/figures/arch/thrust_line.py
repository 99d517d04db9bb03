"""The plate `thrust-line`."""

from collections.abc import Sequence

import numpy as np
from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch import elevation, pole_finding
from graphostatics.figures.arch import pressure_line as pressure
from graphostatics.figures.member.reactions import reactions_table
from graphostatics.figures.parts.diagrams import denoised, diagram_under, draw_diagram
from graphostatics.figures.parts.options import MELAN, NUMERALS, PlateOptions
from graphostatics.figures.parts.polygons import draw_load_line, draw_rays, draw_sides
from graphostatics.geometry.plane import array, xy
from graphostatics.methods.arch.pressure_line import PressureLine, pressure_line
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge


def thrust_line_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    weights: ElasticWeights,
    lines: Sequence[ThrustLine],
    remarks: Sequence[str],
) -> Plate:
    """The construction is shown for the first line; all are compared in one force plan."""
    say, first, several = options.say, lines[0], len(lines) > 1
    half = pole_finding.symmetric_half(bridge, first)
    caption = say("Thrust line: {case}", case=say.case(first.case.name))
    if several and not bridge.is_determinate:
        caption = say("Thrust lines, constructed for I")
    arch = Figure("arch", caption, options.lengths(200.0 if half and not several else 270.0))
    forces = Figure("forces", say("Force polygon"), options.forces(120.0))
    drawing = pole_finding.PoleFigures(options, bridge, arch, forces, [])
    upto = 0.5 if half else 1.0
    elevation.draw_arch(arch, bridge, upto)
    elevation.name_points(arch, bridge, whole=not half)
    if half:
        pole_finding.draw_half(drawing, half)
    elif bridge.is_determinate:
        pole_finding.draw_two_resultants(drawing, first)
    else:
        pole_finding.draw_from_redundants(drawing, first, weights)
    _draw_pressure(drawing, first, upto)
    figures = [arch, forces]
    if several and bridge.is_determinate:  # the construction leaves no room in its own figures
        figures += _comparison_figures(drawing, bool(half))
    if several:
        _compare(drawing, lines, *figures[-2:])
    arch.step = forces.step = 0
    elevation.draw_dimensions(arch, bridge, options, half=bool(half))
    drawing.write_thrust()
    smooth = [_smooth(bridge, line, 1.0 if several else upto) for line in lines]
    figures += _diagrams(options, figures[-2], smooth, len(drawing.steps))
    names = [
        f"{numeral}  " * several + say.case(line.case.name) for numeral, line in zip(NUMERALS, lines, strict=False)
    ]
    verdicts = [
        pressure.verdict(options, line, name.split("  ")[0], bridge.span, bool(half) and not several)
        for name, line in zip(names, smooth, strict=True)
    ]
    source = "7" if half else "6" if bridge.is_determinate else "16"
    return Plate(
        say("Thrust line"),
        figures,
        _arrangements(several and bridge.is_determinate, bool(half)),
        drawing.steps,
        [reactions_table(options, lines, names)],
        [" ".join(verdicts), *remarks],
        MELAN + source + ", 8" * several,
    )


def _arrangements(compared: bool, half: bool) -> list[str]:
    if not compared:
        return [
            "arch forces / eccentricity forces / moments forces",
            "arch forces / eccentricity # / moments #",
            "arch arch forces / eccentricity # # / moments # #",
            "forces / arch / eccentricity / moments",
        ]
    if half:
        return [
            "arch forces plan / cases cases plan / eccentricity eccentricity # / moments moments #",
            "arch forces forces / cases cases plan / eccentricity eccentricity plan / moments moments plan",
        ]
    return [
        "arch forces / cases plan / eccentricity plan / moments plan",
        "arch forces plan / cases # # / eccentricity # # / moments # #",
    ]


def _smooth(bridge: ArchBridge, line: ThrustLine, upto: float) -> PressureLine:
    loaded = bridge.axis.station(line.case.forces("x")[0])
    return pressure_line(line, bridge.ring, elevation.stations_with_loads(bridge, loaded, upto))


def _draw_pressure(drawing: pole_finding.PoleFigures, line: ThrustLine, upto: float) -> None:
    bridge = drawing.bridge
    drawing.step(
        "Each side cuts its joint in the centre of pressure: ○ in the kern (finely dashed), ● outside it, × outside "
        "the ring. The heavy line of pressure joins these centres."
    )
    window = elevation.window_of(bridge)
    pressure.draw_pressure_line(drawing.arch, _smooth(bridge, line, upto), window, pens.THRUST.but(weight=0.5))
    centres = pressure_line(line, bridge.ring, bridge.drawn_stations[bridge.drawn_stations <= upto + 1e-9])
    hinges = bridge.axis.point(array([*bridge.breaks, *([] if bridge.clamped else [0.0, 1.0])]))
    pressure.draw_centres(drawing.arch, centres, window, hinges)


def _comparison_figures(drawing: pole_finding.PoleFigures, half: bool) -> list[Figure]:
    say = drawing.options.say
    arch = Figure("cases", say("The cases compared"), drawing.arch.scales[0])
    forces = drawing.forces.scales[0]
    if half:  # the whole arch's load line is twice as long
        forces = structs.replace(forces, name=f"{forces.name} (d)")
    plan = Figure("plan", say("Their poles in one force plan"), forces)
    arch.under = drawing.arch
    elevation.draw_arch(arch, drawing.bridge, fill=False)
    return [arch, plan]


def _compare(drawing: pole_finding.PoleFigures, lines: Sequence[ThrustLine], arch: Figure, plan: Figure) -> None:
    """Melan's Abb. 8. In the construction's own figures, the first line is there already."""
    bridge, apart = drawing.bridge, arch is not drawing.arch
    drawing.step(
        "The other cases go the same way. Their load lines share the point that belongs to the crown, so each pole "
        "({poles}) shows how the force there changes.",
        poles=", ".join(NUMERALS[not apart : len(lines)]),
    )
    arch.step = plan.step = len(drawing.steps)
    window, ends = elevation.window_of(bridge), (bridge.axis.start, bridge.axis.end)
    crowns = []
    for index, line in enumerate(lines):
        loading = pole_finding.drawn_loading(bridge, line)
        funicular, pen = line.funicular(loading), pens.STRING.nth(index).but(weight=0.35)
        crowns.append(funicular.polygon.vertices[np.searchsorted(loading.stations, (bridge.hinge or 0.5) - 1e-9)])
        if index or apart:
            shift = crowns[0] - crowns[-1]
            draw_load_line(plan, funicular.polygon, funicular.pole, shift=shift)
            ray = pens.RAY.nth(index).but(weight=0.13 if index else 0.18)
            draw_rays(plan, funicular, NUMERALS[index], ray, NUMERALS[index], False, shift)
            draw_sides(arch, funicular, NUMERALS[index], ends, pen, 0, window)


def _diagrams(options: PlateOptions, leader: Figure, lines: Sequence[PressureLine], step: int) -> list[Figure]:
    line_pens = [pens.CURVE.nth(index).but(weight=0.35 if index else 0.5) for index in range(len(lines))]
    eccentricity = pressure.eccentricity_figure(options, leader, lines, line_pens, step)
    caption = options.say("Bending moment $M$ = $N$·$e$")
    moments = diagram_under(leader, "moments", caption, options.moments())
    moments.step = step
    for index, (line, pen) in enumerate(zip(lines, line_pens, strict=True)):
        x, forces = line.joints.points[:, 0], line.forces
        values = denoised(forces.M, float(np.abs(forces.N).max() * x[-1]))
        draw_diagram(moments, x, values, options.say, pen, hatched=index == 0)
        if len(lines) > 1:
            others = [np.interp(x, each.joints.points[:, 0], each.forces.M) for each in lines if each is not line]
            apart = np.round(np.abs(array(others) - values).min(axis=0) / (np.abs(values).max() or 1.0), 4)
            best = np.argsort(-apart[8:-8], kind="stable")[:24:8] + 8
            anchors = xy(x[best], -values[best])
            moments.label(NUMERALS[index], anchors, (0, -np.sign(values[best[0]]) or 1), size=lettering.NORMAL, pen=pen)
            e = np.clip(line.eccentricity[best], *eccentricity.bounds[:, 1])
            eccentricity.label(NUMERALS[index], xy(x[best], e), (0, np.sign(e[0]) or 1), pen=pen)
    return [eccentricity, moments]
