"""The plate `thrust-line`: the construction of an arch's thrust line, with its eccentricities and bending moments.

The pole is found as in Melan's Abb. 7 (three hinges, all symmetric), Abb. 6 (three hinges) or Abb. 16 (any other
arch). Several load cases are compared in one force plan, as in his Abb. 8.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import structs

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.pens import Pen
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.pole_finding import ThrustLineConstruction, draw_from_redundants, drawn_loading
from graphostatics.figures.arch.pressure_line import (
    draw_line_with_centres,
    eccentricity_figure,
    kern_remark,
    smooth_pressure_line,
)
from graphostatics.figures.arch.three_hinges import draw_half, draw_two_resultants, symmetric_half
from graphostatics.figures.member.reactions import reactions_table
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.diagrams import denoised, diagram_under, draw_diagram
from graphostatics.figures.parts.options import MELAN, NUMERALS, PlateOptions, case_titles
from graphostatics.figures.parts.polygons import NO_NUMBERS, draw_load_line, draw_rays, draw_sides
from graphostatics.geometry.plane import Array, Indices, array, xy
from graphostatics.methods.arch.pressure_line import PressureLine
from graphostatics.methods.arch.three_hinges import CROWN
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge

NUMERAL_SPACING = 8  # in points of a drawn curve: between the places tried for a numeral, and from the curve's ends
NUMERAL_PLACES = 3


def thrust_line_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    weights: ElasticWeights,
    lines: Sequence[ThrustLine],
    remarks: Sequence[str],
) -> Plate:
    """The construction is shown for the first line; all are compared in one force plan."""
    first_line = lines[0]
    several = len(lines) > 1
    half = symmetric_half(bridge, first_line)
    halved = half is not None
    only_half = halved and not several  # no figure shows the right half
    compared_apart = several and bridge.is_determinate  # Abb. 6 and 7 leave no room for further lines

    construction = _begin_construction(options, bridge, lines, halved)
    if half is not None:
        draw_half(construction, half)
        source = "7"
    elif bridge.is_determinate:
        draw_two_resultants(construction, first_line)
        source = "6"
    else:
        draw_from_redundants(construction, first_line, weights)
        source = "16"
    _draw_line_of_pressure(construction, first_line, upto=CROWN if halved else 1.0)

    arch = construction.arch
    plan = construction.forces
    figures = [arch, plan]
    if compared_apart:
        arch, plan = _comparison_figures(construction, halved)
        figures += [arch, plan]
    if several:
        _compare(construction, lines, arch, plan, first_drawn=0 if compared_apart else 1)
        source += ", 8"

    construction.arch.step = construction.forces.step = 0
    elevation.draw_dimensions(construction.arch, bridge, options, half=halved)
    construction.write_thrust()
    pressure_lines = [smooth_pressure_line(bridge, line, upto=CROWN if only_half else 1.0) for line in lines]
    figures += _diagrams(options, arch, pressure_lines, step=len(construction.steps))

    names = case_titles(options, [line.case for line in lines])
    kern_remarks = []
    for name, line in zip(names, pressure_lines, strict=True):
        short_name, _, _ = name.partition("  ")  # the numeral, if there is one
        kern_remarks.append(kern_remark(options, line, short_name, bridge.span, mirrored=only_half))
    return Plate(
        options.say("Thrust line"),
        figures,
        arrangements=_arrangements(compared_apart, halved),
        steps=construction.steps,
        tables=[reactions_table(options, lines, names)],
        remarks=[" ".join(kern_remarks), *remarks],
        source=MELAN + source,
    )


def _begin_construction(
    options: PlateOptions, bridge: ArchBridge, lines: Sequence[ThrustLine], halved: bool
) -> ThrustLineConstruction:
    """The bare arch, or its left half, and an empty figure for the force polygon."""
    say = options.say
    several = len(lines) > 1
    if several and not bridge.is_determinate:
        caption = say("Thrust lines, constructed for I")
    else:
        caption = say("Thrust line: {case}", case=say.case(lines[0].case.name))
    arch = Figure("arch", caption, options.lengths(preferred_size=200.0 if halved and not several else 270.0))
    forces = Figure("forces", say("Force polygon"), options.forces())
    elevation.draw_arch(arch, bridge, upto=CROWN if halved else 1.0)
    elevation.name_points(arch, bridge, whole=not halved)
    return ThrustLineConstruction(options, bridge, arch, forces, steps=[])


def _arrangements(compared_apart: bool, halved: bool) -> list[str]:
    if not compared_apart:
        return beside_force_polygon("arch", "forces", "eccentricity", "moments")
    if halved:
        return [
            "arch forces plan / cases cases plan / eccentricity eccentricity # / moments moments #",
            "arch forces forces / cases cases plan / eccentricity eccentricity plan / moments moments plan",
        ]
    return [
        "arch forces / cases plan / eccentricity plan / moments plan",
        "arch forces plan / cases # # / eccentricity # # / moments # #",
    ]


def _draw_line_of_pressure(construction: ThrustLineConstruction, line: ThrustLine, upto: float) -> None:
    bridge = construction.bridge
    construction.step(
        "Each side cuts its joint in the centre of pressure: ○ in the kern (finely dashed), ● outside it, × outside "
        "the ring. The heavy line of pressure joins these centres."
    )
    draw_line_with_centres(construction.arch, bridge, line, upto)


def _comparison_figures(construction: ThrustLineConstruction, halved: bool) -> tuple[Figure, Figure]:
    """A second arch under the first, and an empty figure for the force plan of all the cases."""
    say = construction.options.say
    length_scale, _ = construction.arch.scales
    force_scale, _ = construction.forces.scales
    if halved:  # the whole arch's load line is twice as long, and needs a scale of its own
        force_scale = structs.replace(force_scale, name=f"{force_scale.name} (d)", least_polygon=0.0)
    arch = Figure("cases", say("The cases compared"), length_scale)
    arch.under = construction.arch
    elevation.draw_arch(arch, construction.bridge, fill=False)
    plan = Figure("plan", say("Their poles in one force plan"), force_scale)
    return arch, plan


def _compare(
    construction: ThrustLineConstruction, lines: Sequence[ThrustLine], arch: Figure, plan: Figure, first_drawn: int
) -> None:
    """Abb. 8: the funiculars on one arch, and their poles in one plan. Lines before `first_drawn` are there already."""
    bridge = construction.bridge
    construction.step(
        "The other cases go the same way. Their load lines share the point that belongs to the crown, so each pole "
        "({poles}) shows how the force there changes.",
        poles=", ".join(NUMERALS[first_drawn : len(lines)]),
    )
    arch.step = plan.step = len(construction.steps)
    window = elevation.clip_window(bridge)
    springings = (bridge.axis.start, bridge.axis.end)
    crown_station = bridge.hinge or CROWN
    crown_vertices = []
    for index, line in enumerate(lines):
        loading = drawn_loading(bridge, line)
        funicular = line.funicular(loading)
        forces_before_crown = np.searchsorted(loading.stations, crown_station - 1e-9)
        crown_vertices.append(funicular.polygon.vertices[forces_before_crown])
        if index < first_drawn:
            continue
        shift = crown_vertices[0] - crown_vertices[index]
        numeral = NUMERALS[index]
        ray_pen = pens.RAY.in_series(index).but(weight=0.18 if index == 0 else 0.13)
        side_pen = pens.STRING.in_series(index).but(weight=0.35)
        draw_load_line(plan, funicular.polygon, funicular.pole, shift=shift)
        draw_rays(plan, funicular, numeral, ray_pen, pole=numeral, numbered=False, shift=shift)
        draw_sides(arch, funicular, numeral, springings, side_pen, NO_NUMBERS, window)


def _diagrams(options: PlateOptions, arch: Figure, lines: Sequence[PressureLine], step: int) -> list[Figure]:
    """The eccentricities and the bending moments of all the lines, under the arch. The first line is hatched."""
    line_pens = [pens.CURVE.in_series(0).but(weight=0.5)]
    line_pens += [pens.CURVE.in_series(index).but(weight=0.35) for index in range(1, len(lines))]
    eccentricities = eccentricity_figure(options, arch, lines, line_pens, step)
    moments = diagram_under(arch, "moments", options.say("Bending moment $M$ = $N$·$e$"), options.moments())
    moments.step = step
    for index, (line, pen) in enumerate(zip(lines, line_pens, strict=True)):
        x = line.joints.points[:, 0]
        typical_moment = float(np.abs(line.forces.N).max() * x[-1])
        M = denoised(line.forces.M, typical_moment)
        draw_diagram(moments, x, M, options.say, pen, hatched=index == 0)
        if len(lines) > 1:
            places = _clearest_places(x, M, [other for other in lines if other is not line])
            bottom, top = eccentricities.bounds[:, 1]
            e = np.clip(line.eccentricity[places], bottom, top)
            _write_numeral(moments, NUMERALS[index], x[places], -M[places], pen)
            _write_numeral(eccentricities, NUMERALS[index], x[places], e, pen)
    return [eccentricities, moments]


def _clearest_places(x: Array, M: Array, others: Sequence[PressureLine]) -> Indices:
    """A few points at which a moment curve is furthest from those of the other lines, the best first."""
    other_moments = array([np.interp(x, other.joints.points[:, 0], other.forces.M) for other in others])
    gaps = np.abs(other_moments - M).min(axis=0)
    relative_gaps = np.round(gaps / (np.abs(M).max() or 1.0), 4)  # rounded, so that noise does not decide a tie
    inner = np.arange(len(x))[NUMERAL_SPACING:-NUMERAL_SPACING]
    widest_first = inner[np.argsort(-relative_gaps[inner], kind="stable")]
    return widest_first[::NUMERAL_SPACING][:NUMERAL_PLACES]


def _write_numeral(figure: Figure, numeral: str, x: Array, y: Array, pen: Pen) -> None:
    """At the first of a curve's points that has room, on the side away from the base line."""
    away_from_base = -1 if y[0] < 0 else 1
    figure.label(numeral, xy(x, y), toward=(0, away_from_base), pen=pen)
