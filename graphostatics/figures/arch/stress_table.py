"""The table on the plate `stresses`: a short form of Melan's Tabelle III (§ 21), for the joints that are drawn."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.parts.options import NUMERALS, PlateOptions
from graphostatics.geometry.plane import Array, Mask, array
from graphostatics.methods.arch.joint_stresses import JointStresses
from graphostatics.methods.arch.stresses import EDGE_EXTREMES, Peak, StressTable
from graphostatics.tables import Table

EXTREME_SYMBOLS = {"top max": "max $σ$ₒ", "top min": "min $σ$ₒ", "bottom max": "max $σ$ᵤ", "bottom min": "min $σ$ᵤ"}
STRESS_DIGITS = 3
SMALL_LEVER = 1e-3  # of the span: moments get no more decimals than the greatest N on this arm would

# Shares of the greatest stress in the table.
NEGLIGIBLE_TENSION = 1e-6
NOTABLE_DIFFERENCE = 1e-4


def edge_stress_table(
    options: PlateOptions,
    table: StressTable,
    cases: Sequence[str],
    peaks: Sequence[Peak],
    governing_joint: int,
    span: float,
    like: float,
) -> Table:
    """For each joint, a row for each load that is shown. With several loads, a last row gives the joint's peak.

    The stresses get the decimals of `like`.
    """
    say = options.say
    shown = _shown_loads(options, table, cases)
    load_names = list(shown.values())
    effects = table.stresses.effects[list(shown)]
    acts_alone = table.acts_alone[list(shown)]
    has_peak_row = len(shown) > 1
    if has_peak_row:
        load_names.append(say("worst (drawn)"))
        peak_effects = array([peak.stresses.effects[0] for peak in peaks])
        effects = np.vstack([effects, peak_effects[None]])
        acts_alone = np.vstack([acts_alone, [True]])

    stresses = table.stresses.under(effects)
    columns = _uncracked_columns(options, stresses, span, like) | _cracked_columns(options, stresses, acts_alone, like)

    rows = []
    for joint in range(len(peaks)):
        row_count = len(load_names)
        if has_peak_row and joint != governing_joint and _peak_repeats_a_load(stresses, joint):
            row_count -= 1
        for load in range(row_count):
            numeral = NUMERALS[joint] if load == 0 else ""
            cells = [column[joint * len(load_names) + load] for column in columns.values()]
            rows.append([numeral, load_names[load], *cells])
    title = say("Edge stresses; compression is positive")
    return Table(title, [say("Joint"), say("Load"), *columns], rows, text_columns=2)


def _shown_loads(options: PlateOptions, table: StressTable, cases: Sequence[str]) -> dict[int, str]:
    """The names of the loads that are shown, by their index in the full table.

    They are these cases, the traffic for the greatest stress at each edge, and the totals if there is anything to add.
    """
    say = options.say
    shown = {}
    for index, load in enumerate(table.loads):
        if load.kind == "case" and load.name in cases:
            shown[index] = say.case(load.name)
        elif load.kind == "traffic" and EDGE_EXTREMES[load.name].sign > 0:
            shown[index] = say("traffic, {extreme}", extreme=formula(EXTREME_SYMBOLS[load.name]))
        elif load.kind == "total" and len(shown) > 1:  # the totals come last
            shown[index] = say("total, {extreme}", extreme=formula(EXTREME_SYMBOLS[load.name]))
    return shown


def _greatest_stress(stresses: JointStresses) -> float:
    return float(np.abs(stresses.edges).max())


def _peak_repeats_a_load(stresses: JointStresses, joint: int) -> bool:
    """Whether the last row of a joint has nearly the same two edge stresses as one of its other rows."""
    under_loads = stresses.edges[:-1, joint]
    at_peak = stresses.edges[-1, joint]
    differences = np.abs(under_loads - at_peak).max(axis=-1)
    return bool(differences.min() <= NOTABLE_DIFFERENCE * _greatest_stress(stresses))


def _by_joint(values: Array) -> Array:
    """Values indexed by [load, joint] in the order of the table: all the loads of one joint, then of the next."""
    return values.T.ravel()


def _uncracked_columns(
    options: PlateOptions, stresses: JointStresses, span: float, like: float
) -> dict[str, list[str]]:
    """The cells of N, M and the two edge stresses, by heading."""
    units = options.units
    stress_unit, unit_size = options.stress
    small_moment = SMALL_LEVER * float(np.abs(stresses.N).max()) * span
    small_force = float(np.abs(stresses.M).max()) / span

    def stress_cells(values: Array) -> list[str]:
        return options.column(_by_joint(values) / unit_size, like / unit_size, digits=STRESS_DIGITS)

    return {
        column_heading("$N$", units.force): options.column(_by_joint(stresses.N), small_force),
        column_heading("$M$", units.moment): options.column(_by_joint(stresses.M), small_moment),
        column_heading("$σ$ₒ", stress_unit): stress_cells(stresses.top),
        column_heading("$σ$ᵤ", stress_unit): stress_cells(stresses.bottom),
    }


def _cracked_columns(
    options: PlateOptions, stresses: JointStresses, acts_alone: Mask, like: float
) -> dict[str, list[str]]:
    """The cells of the cracked stress and of the stress in the steel, by heading, as far as there are any."""
    cracked = stresses.cracked
    if cracked is None:
        return {}
    say = options.say
    stress_unit, unit_size = options.stress
    greatest_stress = _greatest_stress(stresses)
    has_tension = stresses.edges.min(axis=-1) < -NEGLIGIBLE_TENSION * greatest_stress
    has_cracked = acts_alone & has_tension
    has_steel = bool(stresses.sections.steel_layers)
    is_open = stresses.is_open

    def cells(values: Array, applies: Mask) -> list[str]:
        load_count, joint_count = values.shape
        texts = []
        for joint in range(joint_count):
            for load in range(load_count):
                if not applies[load, joint]:
                    texts.append("")
                elif is_open[load, joint]:
                    texts.append(say("open"))
                else:
                    value = values[load, joint] / unit_size
                    texts.append(say.number(value, like / unit_size, digits=STRESS_DIGITS))
        return texts

    columns = {}
    if has_cracked.any() or has_steel:
        columns[f"{say('cracked')}\n{stress_unit}"] = cells(cracked.compression, applies=has_cracked)
    if has_steel:
        at_every_joint = np.broadcast_to(acts_alone, has_cracked.shape)
        columns[f"{say('steel')}\n{stress_unit}"] = cells(cracked.steel, applies=at_every_joint)
    return columns
