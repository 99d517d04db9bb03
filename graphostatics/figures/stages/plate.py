"""The plate `stages`: each stage's thrust line with its force polygon, and the stresses that they add up to."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import structs

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator, column_heading
from graphostatics.figures.arch import detail, elevation
from graphostatics.figures.member.reactions import rounding_for
from graphostatics.figures.parts.options import MELAN, NUMERALS, PlateOptions
from graphostatics.figures.parts.polygons import (
    NO_NUMBERS,
    draw_load_line,
    draw_pole_distance,
    draw_rays,
    draw_sides,
    force_names,
)
from graphostatics.figures.stages.elevation import draw_stage, draw_stage_line
from graphostatics.figures.stages.joint import draw_diagrams, gap_between, joint_diagrams, joint_scales
from graphostatics.figures.stages.names import stage_name
from graphostatics.geometry.funicular import Funicular
from graphostatics.geometry.plane import DOWN, array, merged, normal, xy
from graphostatics.methods.arch.stresses import Peak
from graphostatics.methods.member.gathering import gathered_forces
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.stages.lines import stage_of
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.stage import BareRibs, FirstLayers, Stage, WholeRing
from graphostatics.tables import Table

MOST_IN_COLUMN = 3  # stages; more stand two to a row
POLYGON_GAP = 0.11  # between two force polygons, as a share of the size of them all
SOURCES: dict[type[Stage], str] = {BareRibs: "95", FirstLayers: "101", WholeRing: "103"}  # by the first stage

# The steps of the construction, as `_steps` numbers them.
LOADS_STEP = 1
FUNICULAR_STEP = 2
STRESS_STEP = 3


class DrawnJoint(NamedTuple):
    """A joint under its worst loads."""

    caption: str
    peak: Peak
    lines: Sequence[ThrustLine]  # of the stages under those loads


def stages_plate(
    options: PlateOptions, joints: Sequence[DrawnJoint], utilisations: Sequence[str], remarks: Sequence[str]
) -> Plate:
    """The thrust lines are those of the first joint. `utilisations` has a cell for each stage."""
    say = options.say
    lines = joints[0].lines
    bridge = stage_of(lines[0]).bridge
    per_row = 1 if len(lines) <= MOST_IN_COLUMN else 2
    lengths = options.lengths(preferred_size=230.0 if len(lines) < MOST_IN_COLUMN else 150.0, least=55.0)
    arches = []
    funiculars = {}
    for number, line in enumerate(lines, 1):
        numeral = NUMERALS[number - 1]
        caption = say("Stage {numeral}: {what}", numeral=numeral, what=_caption(say, stage_of(line)))
        arches.append(Figure(f"stage-{number}", caption, lengths))
        funicular = _draw_construction(options, arches[-1], numeral, line)
        if funicular:
            funiculars[numeral] = funicular
    polygons = [_force_polygons(options, funiculars, like=rounding_for(lines).force)] if funiculars else []
    for number, joint in enumerate(joints, 1):
        _mark_joint(arches[-1], bridge, joint.peak.station, say("joint {number}", number=number))

    rows = [joint_diagrams(options, joint.lines, joint.peak) for joint in joints]
    scales = joint_scales(options, max(map(len, rows)))
    gap = max(gap_between(diagrams, joint.peak.stresses) for diagrams, joint in zip(rows, joints, strict=True))
    joint_figures = []
    for number, (joint, diagrams) in enumerate(zip(joints, rows, strict=True), 1):
        figure = Figure(f"joint-{number}", joint.caption, *scales)
        figure.step = STRESS_STEP
        draw_diagrams(options, figure, diagrams, joint.peak.stresses, gap)
        joint_figures.append(figure)

    return Plate(
        say("Stages of building"),
        [*arches[:per_row], *polygons, *arches[per_row:], *joint_figures],
        _arrangements(arches, per_row, "forces" if polygons else ".", joint_figures),
        _steps(options, bridge),
        [_table(options, lines, utilisations)],
        remarks,
        source=MELAN + SOURCES[type(stage_of(lines[0]))],
    )


def with_summed_stresses(options: PlateOptions, bridge: ArchBridge, plate: Plate) -> Plate:
    """The plate `stresses` with the words that ribs or layers need."""
    say = options.say
    if bridge.ribs:
        remark = say("What the bare ribs have carried stays in their steel, and the concrete is spared it.")
        return structs.replace(plate, remarks=[remark, *plate.remarks])
    steps = [
        say("In a joint, find the stresses that each stage gives to the layers that then carry."),
        say("Add them layer by layer. Each joint is drawn under its worst loads."),
    ]
    remark = say("The envelopes and the table give extrados and intrados. The checks count the faces of every layer.")
    return structs.replace(plate, steps=[*steps, *plate.steps[len(steps) :]], remarks=[remark, *plate.remarks])


def _draw_construction(options: PlateOptions, arch: Figure, numeral: str, line: ThrustLine) -> Funicular | None:
    """The stage with its loads and its funicular, which it gives; None if no force passes through it."""
    stage = stage_of(line)
    bridge = stage.bridge
    has_fill = isinstance(stage, WholeRing) and bool(line.case.self_weight_factor or stage.is_finished)
    draw_stage(arch, stage, has_fill)
    if not line.has_thrust:
        arch.label(options.say("no forces"), (bridge.span / 2, 0.0))
        return None

    joints = bridge.axis.divided(bridge.arch.divisions, stage.breaks)
    loading = gathered_forces(stage.loading(line.case, merged(stage.fine_stations, joints)), joints)
    funicular = line.funicular(loading)
    arch.step = LOADS_STEP
    if len(loading.vectors):
        corners, _ = funicular.reachable_corners()
        backdrop = bridge if has_fill else ArchBridge(arch=bridge.arch, units=bridge.units)
        elevation.draw_loads(arch, backdrop, loading, force_names(funicular.polygon), corners)

    arch.step = FUNICULAR_STEP
    ends = (bridge.axis.start, bridge.axis.end)
    with detail.lighter_if_ring_is_narrow(arch, bridge):
        draw_sides(arch, funicular, numeral, ends, pens.THIN_STRING, NO_NUMBERS, elevation.clip_window(bridge))
    draw_stage_line(arch, stage, [line])
    return funicular


def _force_polygons(options: PlateOptions, funiculars: Mapping[str, Funicular], like: float) -> Figure:
    """One under the other, each with its numeral at its pole."""
    scale = structs.replace(options.forces(preferred_size=150.0), least_size=50.0, least_polygon=0.0)
    figure = Figure("forces", options.say("Force polygons"), scale)
    corners = [np.vstack([each.polygon.vertices, each.pole]) for each in funiculars.values()]
    widths, heights = array([np.ptp(points, axis=0) for points in corners]).T
    gap = POLYGON_GAP * max(heights.sum(), widths.max())
    top = 0.0
    for (numeral, funicular), points, height in zip(funiculars.items(), corners, heights, strict=True):
        polygon = Figure("", "", scale)
        polygon.step = LOADS_STEP
        draw_load_line(polygon, funicular.polygon, funicular.pole)
        polygon.step = FUNICULAR_STEP
        draw_rays(polygon, funicular, key=numeral, pole=numeral)
        draw_pole_distance(polygon, funicular, options.force("$H$", abs(funicular.pole[0]), like), along=DOWN)
        figure.include(polygon, xy(0.0, top - points[:, 1].max()))
        top -= height + gap
    return figure


def _caption(say: Translator, stage: Stage) -> str:
    if isinstance(stage, BareRibs):
        return say("the bare ribs under {percent}~% of the ring", percent=say.short(100 * stage.share, digits=3))
    if isinstance(stage, FirstLayers):
        if stage.count == 1:
            return say("layer 1 under itself and layer 2")
        return say("layers 1 to {last} under layer {next}", last=stage.count, next=stage.count + 1)
    assert isinstance(stage, WholeRing)
    return say("the finished arch") if stage.is_finished else say("the ring on its temporary hinges")


def _mark_joint(arch: Figure, bridge: ArchBridge, station: float, name: str) -> None:
    joint = bridge.ring.joints(array([station]))
    arch.step = STRESS_STEP
    arch.line([joint.intrados[0], joint.extrados[0]], pens.MEMBER)
    arch.label(name, joint.intrados[0], toward=-normal(joint.tangents[0]), clear=1.6)


def _arrangements(arches: Sequence[Figure], per_row: int, forces: str, joints: Sequence[Figure]) -> list[str]:
    """The force polygons stand beside the arches, and the joints below."""
    cells = [arch.name for arch in arches] + ["."] * (-len(arches) % per_row)
    rows = [" ".join(cells[first : first + per_row]) for first in range(0, len(cells), per_row)]
    under_arches = [" ".join([joint.name] * per_row) for joint in joints]
    upper = [f"{row} {forces}" for row in rows]
    arrangements = [
        [*upper, *(f"{row} #" for row in under_arches)],
        [*upper, *(f"{row} {forces}" for row in under_arches)],
        [*upper, *(f"{row} {joint.name}" for row, joint in zip(under_arches, joints, strict=True))],
    ]
    if len(joints) == 2:
        arrangements.append([*upper, f"{under_arches[0]} {joints[1].name}"])
    return [" / ".join(arrangement) for arrangement in arrangements]


def _steps(options: PlateOptions, bridge: ArchBridge) -> list[str]:
    say = options.say
    adding = say(
        "In a joint, each stage gives stresses to what then carries. Add them fibre by fibre; compression is drawn to "
        "the right."
    )
    if bridge.arch.reinforcement:
        adding += " " + say("Steel is drawn at its stress over $n$.")
    steps = [
        say("Each stage takes only the loads that are new in it. Lay them off from left to right."),
        say(
            "Find its pole from its own hinges, or from the elastic weights of its own section, and draw its funicular."
        ),
        adding,
    ]
    if not bridge.takes_tension:
        steps.append(
            say(
                "Where the sum is tension, the joint cracks and is solved anew: it stays plane, and each part counts "
                "its strain from the day when it began to carry."
            )
        )
    return steps


def _table(options: PlateOptions, lines: Sequence[ThrustLine], utilisations: Sequence[str]) -> Table:
    """The left reactions, and the greatest utilisation at the end of each stage."""
    say = options.say
    units = options.units
    by_stage = array([structs.astuple(line.reactions().left) for line in lines])
    H, V, M = np.vstack([by_stage, by_stage.sum(axis=0)]).T
    greatest_force = float(np.abs([H, V]).max())
    names = [f"{numeral}  {say(stage_name(stage_of(line)))}" for numeral, line in zip(NUMERALS, lines, strict=False)]
    columns = {
        say("Stage"): [*names, say("sum")],
        column_heading("$H$", units.force): options.column(H, greatest_force),
        column_heading("$V$", units.force): options.column(V, greatest_force),
        column_heading("$M$", units.moment): options.column(M, rounding_for(lines).moment),
        say("Utilisation"): [*utilisations[:-1], "", utilisations[-1]],
    }
    return Table(say("Left reactions"), list(columns), list(zip(*columns.values(), strict=True)))
