"""The plate `cases`: each load case on an arch of its own, with its loads, its line of pressure and its moments."""

from collections.abc import Sequence

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.lost_mortar import draw_lost_mortar, whole_section_remark
from graphostatics.figures.arch.pressure_line import (
    draw_line_with_centres,
    kern_remarks,
    pressure_line_with_peaks,
)
from graphostatics.figures.arch.thrust.case_diagrams import draw_moments, rounding_of
from graphostatics.figures.arch.thrust.case_loads import added_loads, draw_case_loads
from graphostatics.figures.member.reactions import reactions_table
from graphostatics.figures.parts.abscissa import abscissa_under
from graphostatics.figures.parts.options import NUMERALS, PlateOptions, case_titles
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge

LOADS_LIFT = 1.5  # mm above the arch


def cases_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    lines: Sequence[ThrustLine],
    captions: Sequence[str],
    remarks: Sequence[str],
) -> Plate:
    """All share their scales. Of the cases after the first, only the loads that they add to it are drawn."""
    say = options.say
    lengths = options.lengths(preferred_size=170.0, least=50.0)
    moment_scale = options.moments(preferred_size=26.0)
    names = case_titles(options, [line.case for line in lines])
    pressure_lines = [pressure_line_with_peaks(bridge, line) for line in lines]
    rounding = rounding_of(lines, pressure_lines)
    figures: list[Figure] = []
    row_heights = []
    along = None
    for index, line in enumerate(lines):
        arch = Figure(f"case-{index + 1}", f"{NUMERALS[index]}  {captions[index]}", lengths)
        elevation.draw_arch(arch, bridge)
        draw_lost_mortar(arch, bridge, say)
        arch.step = 1
        _, (_, top) = arch.bounds
        loads = added_loads(line.case, to=lines[0].case) if index else line.case
        row_heights.append(draw_case_loads(options, arch, bridge, loads, top, LOADS_LIFT))
        arch.step = 2
        draw_line_with_centres(arch, bridge, line, pressure_lines[index])

        along = along.under(arch) if along else abscissa_under(options, arch, bridge)
        moments = along.diagram(f"moments-{index + 1}", say("$M$ of {case}", case=NUMERALS[index]), moment_scale)
        moments.step = 3
        draw_moments(options, moments, along, pressure_lines[index], rounding)
        along.mark_joints(moments)
        if figures:
            arch.beside, moments.beside = figures[:2]
        figures += [arch, moments]
    for arch in figures[::2]:  # so that the captions are level too
        arch.reserve_room((0.0, top), offset=(0, LOADS_LIFT + max(row_heights)))

    return Plate(
        say("The load cases"),
        figures,
        _arrangements(len(lines)),
        steps=_steps(options),
        tables=[reactions_table(options, lines, names, rounding)],
        remarks=[
            kern_remarks(options, pressure_lines, names, bridge.span),
            *whole_section_remark(options, bridge),
            *remarks,
        ],
        unlettered=[figure.name for figure in figures[1::2]],
    )


def _arrangements(count: int) -> list[str]:
    """Two, three or four cases side by side, each above its moments."""
    arrangements = []
    for columns in range(min(2, count), min(4, count) + 1):
        rows = []
        for first in range(1, count + 1, columns):
            numbers = range(first, first + columns)
            for kind in ("case", "moments"):
                rows.append(" ".join(f"{kind}-{number}" if number <= count else "." for number in numbers))
        arrangements.append(" / ".join(rows))
    return arrangements


def _steps(options: PlateOptions) -> list[str]:
    say = options.say
    return [
        say(
            "Over each arch stand the loads that its case adds to the first. The weight of ring and fill is not drawn."
        ),
        say(
            "The line of pressure is constructed as on the plate of the thrust line. Where the arch is large enough, "
            "its centres are marked: ○ in the kern, ● outside it, × outside the ring."
        ),
        say("Its distance $e$ from the axis gives the bending moment $M$ = $N$·$e$."),
    ]
