"""The plate `thrust-line`: the construction of an arch's thrust line, with its eccentricities and bending moments.

The pole is found as in Melan's Abb. 7 (three hinges, all symmetric), Abb. 6 (three hinges) or Abb. 16 (any other
arch). Several load cases are compared in one force plan, as in his Abb. 8.
"""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec import structs

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch import detail, elevation
from graphostatics.figures.arch.lost_mortar import draw_lost_mortar, whole_section_remark
from graphostatics.figures.arch.pressure_line import (
    draw_line_with_centres,
    kern_remarks,
    pressure_line_with_peaks,
    smooth_pressure_line,
)
from graphostatics.figures.arch.thrust.case_diagrams import case_diagrams, clear_side, clearest_places, rounding_of
from graphostatics.figures.arch.thrust.case_loads import added_loads, draw_case_loads
from graphostatics.figures.arch.thrust.pole_finding import ThrustLineConstruction, draw_from_redundants, drawn_loading
from graphostatics.figures.arch.thrust.three_hinges import draw_half, draw_two_resultants, symmetric_half
from graphostatics.figures.member.reactions import reactions_table
from graphostatics.figures.parts.abscissa import abscissa_under, is_steep
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.options import MELAN, NUMERALS, PlateOptions, case_titles
from graphostatics.figures.parts.polygons import NO_NUMBERS, draw_load_line, draw_rays, draw_sides, is_within
from graphostatics.geometry.plane import normal
from graphostatics.methods.arch.pressure_line import PressureLine
from graphostatics.methods.arch.three_hinges import CROWN
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge

ARCH_SIZE = 270.0  # mm, by preference
HALF_ARCH_SIZE = 200.0
SHARE_BESIDE_COMPARISON = 0.75  # of that size, on a plate with a second arch

# Millimetres from the top of the figure to the first row of loads.
OVER_NAMED_ARROWS = 13.0
OVER_SMALL_ARROWS = 6.0
OVER_BARE_ARCH = 1.5

CONSTRUCTION_ALONE = beside_force_polygon("arch", "forces", "eccentricity", "moments")
COMPARED_APART = [
    "arch forces / cases plan / eccentricity plan / moments plan",
    "arch forces / cases plan / eccentricity moments",
    "arch forces forces / cases cases plan / eccentricity eccentricity plan / moments moments plan",
    "arch forces . / cases cases plan / eccentricity eccentricity # / moments moments #",
    "arch forces . / cases . plan / eccentricity # # / moments # #",
    "arch forces cases plan / arch forces eccentricity eccentricity / arch forces moments moments",
]


def thrust_line_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    weights: ElasticWeights,
    lines: Sequence[ThrustLine],
    remarks: Sequence[str],
    drawn_apart: bool = False,
    constructed_on: ArchBridge | None = None,
    find_pole: Callable[[ThrustLineConstruction, ThrustLine], None] | None = None,
) -> Plate:
    """The construction is shown for the first line, and all are compared in the diagrams and in one force plan.

    If they are `drawn_apart` on another plate, with their loads, they do not crowd the construction. An arch that is
    built in stages may have its first line `constructed_on` temporary hinges, or its own way to `find_pole`.
    """
    first_line = lines[0]
    several = len(lines) > 1
    built = constructed_on or bridge
    is_on_three_hinges = built.is_determinate and not find_pole
    half = symmetric_half(built, first_line) if is_on_three_hinges else None
    halved = half is not None
    only_half = halved and not several  # no figure shows the right half
    compared_apart = several and built.is_determinate  # Abb. 6 and 7 leave no room for further lines
    compared_within = several and not built.is_determinate and not drawn_apart

    construction = _begin_construction(options, built, lines, halved, compared_within)
    if find_pole:
        find_pole(construction, first_line)
        source = "16"
    elif half is not None:
        draw_half(construction, half)
        source = "7"
    elif is_on_three_hinges:
        draw_two_resultants(construction, first_line)
        source = "6"
    else:
        draw_from_redundants(construction, first_line, weights)
        source = "16"
    upto = CROWN if only_half else 1.0
    pressure_lines = [pressure_line_with_peaks(bridge, line, upto) for line in lines]
    if halved and several:
        _draw_line_of_pressure(construction, first_line, smooth_pressure_line(bridge, first_line, CROWN), CROWN)
    else:
        _draw_line_of_pressure(construction, first_line, pressure_lines[0], upto)

    construction.bridge = bridge  # the other cases may come after the temporary hinges are closed
    arch = construction.arch
    plan = construction.forces
    figures = [arch, plan]
    if compared_apart:
        arch, plan = _comparison_figures(construction)
        figures += [arch, plan]
    if compared_apart or compared_within:
        first_drawn = 0 if compared_apart else 1
        _compare(construction, lines, arch, plan, first_drawn)
        _name_lines(arch, bridge, pressure_lines, first_drawn)
        if not drawn_apart:
            _draw_added_loads(options, arch, bridge, lines, over_arrows=compared_within)
        source += ", 8"

    construction.arch.step = construction.forces.step = 0
    elevation.draw_dimensions(construction.arch, built, options, half=halved)
    rounding = rounding_of(lines, pressure_lines)
    construction.write_thrust(like=rounding.force)
    along = abscissa_under(options, arch, bridge, upto)
    figures += case_diagrams(options, along, pressure_lines, rounding, step=len(construction.steps))

    names = case_titles(options, [line.case for line in lines])
    return Plate(
        options.say("Thrust line"),
        figures,
        arrangements=COMPARED_APART if compared_apart else CONSTRUCTION_ALONE,
        steps=construction.steps,
        tables=[reactions_table(options, lines, names, rounding)],
        remarks=[
            kern_remarks(options, pressure_lines, names, bridge.span, mirrored=only_half),
            *whole_section_remark(options, bridge),
            *remarks,
        ],
        source=MELAN + source,
    )


def _begin_construction(
    options: PlateOptions, bridge: ArchBridge, lines: Sequence[ThrustLine], halved: bool, compared_within: bool
) -> ThrustLineConstruction:
    """The bare arch, or its left half, and an empty figure for the force polygon."""
    say = options.say
    several = len(lines) > 1
    if compared_within:
        caption = say("Thrust lines, constructed for I")
    else:
        caption = say("Thrust line: {case}", case=case_titles(options, [line.case for line in lines])[0])
    preferred_size = HALF_ARCH_SIZE if halved else ARCH_SIZE
    if several and bridge.is_determinate:
        preferred_size *= SHARE_BESIDE_COMPARISON
    arch = Figure("arch", caption, options.lengths(preferred_size))
    forces = Figure("forces", say("Force polygon"), options.forces())
    elevation.draw_arch(arch, bridge, upto=CROWN if halved else 1.0)
    if not halved:  # the loss may lie in the other half
        draw_lost_mortar(arch, bridge, say)
    elevation.name_points(arch, bridge, whole=not halved)
    return ThrustLineConstruction(options, bridge, arch, forces, steps=[])


def _draw_line_of_pressure(
    construction: ThrustLineConstruction, line: ThrustLine, smooth: PressureLine, upto: float
) -> None:
    bridge = construction.bridge
    construction.step(
        "Each side cuts its joint in the centre of pressure: ○ in the kern (finely dashed), ● outside it, × outside "
        "the ring. The heavy line of pressure joins these centres."
    )
    draw_line_with_centres(construction.arch, bridge, line, smooth, upto)


def _comparison_figures(construction: ThrustLineConstruction) -> tuple[Figure, Figure]:
    """A second arch, and an empty figure for the force plan of all the cases. Both may be smaller than the first."""
    options = construction.options
    say = options.say
    lengths = options.lengths(preferred_size=220.0)
    letters = "c" if is_steep(construction.bridge) else "c, e, f"
    length_scale = structs.replace(lengths, name=f"{lengths.name} ({letters})", greatest_growth=1.1)
    forces = options.forces(preferred_size=100.0)
    force_scale = structs.replace(forces, name=f"{forces.name} (d)", least_size=45.0, least_polygon=0.0)
    arch = Figure("cases", say("The cases compared"), length_scale)
    elevation.draw_arch(arch, construction.bridge, fill=False)
    plan = Figure("plan", say("Their poles in one force plan"), force_scale)
    return arch, plan


def _compare(
    construction: ThrustLineConstruction, lines: Sequence[ThrustLine], arch: Figure, plan: Figure, first_drawn: int
) -> None:
    """Abb. 8: the funiculars on one arch, and their poles in one plan. Lines before `first_drawn` are there already."""
    bridge = construction.bridge
    poles = ", ".join(NUMERALS[first_drawn : len(lines)])
    if bridge.arch.hinged_cases:
        construction.step(
            "The other cases are summed over their own stages. Their load lines share the point that belongs to the "
            "crown, so each pole ({poles}) shows how the force there changes.",
            poles=poles,
        )
    else:
        construction.step(
            "The other cases go the same way. Their load lines share the point that belongs to the crown, so each pole "
            "({poles}) shows how the force there changes.",
            poles=poles,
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


def _name_lines(arch: Figure, bridge: ArchBridge, lines: Sequence[PressureLine], first_named: int) -> None:
    """Each numeral where its line is furthest from the others. A line that was constructed there needs none."""
    window = elevation.clip_window(bridge)
    for index, line in list(enumerate(lines))[first_named:]:
        places = [place for place in clearest_places(line, lines) if is_within(line.centres[place], window)]
        if places:
            outwards = normal(line.joints.tangents[places[0]]) * clear_side(line, lines, places[0])
            arch.label(NUMERALS[index], line.centres[places], outwards, pen=pens.STRING.in_series(index))


def _draw_added_loads(
    options: PlateOptions, arch: Figure, bridge: ArchBridge, lines: Sequence[ThrustLine], over_arrows: bool
) -> None:
    """A row for each case after the first, with the loads that it adds to that."""
    _, (_, top) = arch.bounds
    contexts = [
        (detail.if_large(arch, bridge), OVER_NAMED_ARROWS if over_arrows else OVER_BARE_ARCH),
        (detail.if_small(arch, bridge), OVER_SMALL_ARROWS if over_arrows else OVER_BARE_ARCH),
    ]
    for context, lift in contexts:
        with context:
            for numeral, line in zip(NUMERALS[1:], lines[1:], strict=False):
                loads = added_loads(line.case, to=lines[0].case)
                lift += draw_case_loads(options, arch, bridge, loads, top, lift, prefix=f"{numeral}: ")
