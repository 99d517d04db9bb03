"""The plate `cremona`: a truss in Bow's notation, its Cremona diagram, and the table of its bar forces."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from msgspec import Struct, structs

from graphostatics.drawing import lettering
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.figures.truss.force_diagram import draw_force_diagram
from graphostatics.figures.truss.form_diagram import draw_truss
from graphostatics.geometry.plane import Array
from graphostatics.methods.truss.cremona import Cremona
from graphostatics.methods.truss.joint_by_joint import TrussForces
from graphostatics.structures.truss import Truss, TrussBridge
from graphostatics.tables import Table

MOST_ROWS = 120
HEADING_WIDTH = 16.0  # millimetres, of a case's column
MOST_HEADING_LINES = 3
MOST_JOINTS_NAMED = 12  # in the steps
MOST_TRIAL_BARS_NAMED = 8


class DrawnCase(Struct, frozen=True, eq=False):
    forces: TrussForces
    diagram: Cremona | None  # None if it cannot be constructed


def cremona_plate(
    options: PlateOptions,
    bridge: TrussBridge,
    drawn: Sequence[DrawnCase],
    tabled: Mapping[str, TrussForces],
    remarks: Sequence[str],
) -> Plate:
    """A truss and a diagram for each drawn case. The steps, and the table's names of the lines, are the first's."""
    say = options.say
    length_scale = options.lengths(preferred_size=165.0, least=70.0)
    # The truss is read as closely as its diagram, and does not give way to it.
    force_scale = structs.replace(options.forces(preferred_size=190.0), least_polygon=0.0)
    suffixes = [""] + [f"-{number}" for number in range(2, len(drawn) + 1)]
    truss_names = [f"truss{suffix}" for suffix in suffixes]
    diagram_names = [f"diagram{suffix}" for suffix in suffixes]

    figures = []
    for case, truss_name, diagram_name in zip(drawn, truss_names, diagram_names, strict=True):
        caption = say("The truss: {case}", case=say.case(case.forces.case.name))
        truss_figure = Figure(truss_name, caption, length_scale)
        draw_truss(options, truss_figure, bridge, case.forces, case.diagram)
        figures.append(truss_figure)
        if case.diagram:
            diagram_figure = Figure(diagram_name, say("Its forces"), force_scale)
            draw_force_diagram(diagram_figure, case.diagram, case.forces.tensions)
            figures.append(diagram_figure)

    table = _bar_force_table(options, bridge.truss, drawn[0].diagram, tabled)
    figures.append(table_figure("table", table, _rows_per_block(len(table.rows), case_count=len(tabled))))
    arrangements = _arrangements(truss_names, diagram_names)
    return Plate(say("Cremona diagram"), figures, arrangements, _steps(options, bridge, drawn[0]), remarks=remarks)


def _arrangements(truss_names: Sequence[str], diagram_names: Sequence[str]) -> list[str]:
    """Each diagram stands beside its truss, or under it."""
    side_by_side = " / ".join(f"{truss} {diagram}" for truss, diagram in zip(truss_names, diagram_names, strict=True))
    trusses = " ".join(truss_names)
    diagrams = " ".join(diagram_names)
    wide_table = " ".join(["table"] * len(truss_names))
    return [
        f"{side_by_side} / table #",
        f"{side_by_side} / table table",
        f"{trusses} table / {diagrams} #",
        f"{trusses} / {diagrams} / {wide_table}",
    ]


def _rows_per_block(row_count: int, case_count: int) -> int:
    """A long table is set in up to three blocks side by side, or in two if it is wide."""
    if case_count < 4:
        return max(10, math.ceil(row_count / 3))
    return max(14, math.ceil(row_count / 2))


def _bar_force_table(
    options: PlateOptions, truss: Truss, diagram: Cremona | None, tabled: Mapping[str, TrussForces]
) -> Table:
    say = options.say
    bars = thinned_indices(len(truss.bars), MOST_ROWS)
    headings = [say("Bar")]
    columns = [[truss.bar_name(bar) for bar in bars]]
    if diagram:
        headings.append(say("line"))
        columns.append(_line_names(diagram, bars))
    text_columns = len(columns)

    greatest = max(float(np.abs(forces.tensions).max()) for forces in tabled.values())
    for name, forces in tabled.items():
        heading_lines = lettering.wrapped(say.case(name), lettering.SMALL, HEADING_WIDTH)
        headings.append("\n".join(heading_lines[:MOST_HEADING_LINES]))
        columns.append(_signed_column(options, forces.tensions[bars], greatest))
    title = say("Bar forces in {unit}; tension is +", unit=options.units.force)
    rows = list(zip(*columns, strict=True))
    return Table(title, headings, rows, text_columns)


def _line_names(diagram: Cremona, bars: Sequence[int]) -> list[str]:
    """Such as "a–1": the two spaces of each bar."""
    names = []
    for bar in bars:
        first, second = sorted(diagram.spaces_beside(bar))
        names.append(lettering.italic(f"{diagram.space_name(first)}–{diagram.space_name(second)}"))
    return names


def _signed_column(options: PlateOptions, tensions: Array, greatest: float) -> list[str]:
    column = []
    for tension, text in zip(tensions, options.column(tensions, greatest), strict=True):
        needs_plus = tension > 0 and text != "0"
        column.append(f"+{text}" if needs_plus else text)
    return column


def _steps(options: PlateOptions, bridge: TrussBridge, case: DrawnCase) -> list[str]:
    steps = [_reactions_step(options.say, bridge, case.forces)]
    if case.diagram:
        steps.append(_spaces_step(options.say, case.diagram))
        steps.append(_joints_step(options.say, bridge.truss, case.forces))
    return steps


def _reactions_step(say: Translator, bridge: TrussBridge, forces: TrussForces) -> str:
    text = say("The reactions balance the whole truss.")
    has_trial_reaction = any(unknown >= len(bridge.truss.bars) for unknown in forces.trial_unknowns)
    if has_trial_reaction and bridge.truss.mechanism:
        text += say(" What that leaves open is set so that every joint closes.")
    elif has_trial_reaction:
        text += say(" What that leaves open, its inner hinge settles.")
    if bridge.bar_loads(forces.case):
        text += say(" A load in brackets stands on a bar, which bends and hands it to its joints by the lever rule.")
    return text


def _spaces_step(say: Translator, diagram: Cremona) -> str:
    text = say(
        "Letter the spaces between the outer forces, clockwise, and number the inner ones. Lay off the forces in that "
        "order."
    )
    if len(diagram.imaginary_joints):
        text += say(
            " At each black dot an imaginary joint passes the forces on; a force on an inner joint is led out (dashed)."
        )
    return text


def _joints_step(say: Translator, truss: Truss, forces: TrussForces) -> str:
    joints = [truss.joint_names[joint] for joint in forces.joint_order[:MOST_JOINTS_NAMED]]
    if len(forces.joint_order) > MOST_JOINTS_NAMED:
        joints.append("…")
    text = say(
        "Close the joints in turn ({order}), each bar by a parallel between the points of its two spaces. Compression "
        "is heavy and tension thin; the two points of an idle bar coincide.",
        order=", ".join(joints),
    )
    trial_bars = [truss.bar_name(unknown) for unknown in forces.trial_unknowns if unknown < len(truss.bars)]
    if trial_bars:
        text += say(
            " Where the order stalls, give {bars} a trial force, and correct it in proportion to the gap that is left.",
            bars=", ".join(trial_bars[:MOST_TRIAL_BARS_NAMED]),
        )
    return text
