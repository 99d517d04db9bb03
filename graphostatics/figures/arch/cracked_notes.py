"""The words on the plate `cracked`: the steps of its construction, its table of cracks and its outcome."""

import numpy as np

from graphostatics.drawing.translator import column_heading
from graphostatics.figures.arch.stress_table import STRESS_DIGITS
from graphostatics.figures.parts.options import NUMERALS, PlateOptions
from graphostatics.geometry.plane import Array, array
from graphostatics.methods.arch.cracked.line import CrackedLine, OpenStretch
from graphostatics.tables import Table

LEAST_NUMBERED = 0.02  # of the deepest crack: a stretch with none deeper gets no numeral and no row

# The steps of the construction, as `construction_steps` numbers them.
UNCRACKED_STEP = 1
CRACK_STEP = 2
SHIFT_STEP = 3
STRESS_STEP = 4


def numbered_stretches(state: CrackedLine) -> list[OpenStretch]:
    """The stretches with the deepest cracks, from left to right."""
    depths = state.crack_depths
    notable = [stretch for stretch in state.open_stretches if depths[stretch.deepest] >= LEAST_NUMBERED * depths.max()]
    deepest = sorted(notable, key=lambda stretch: -round(depths[stretch.deepest] / depths.max(), 5))[: len(NUMERALS)]
    return [stretch for stretch in notable if stretch in deepest]


def drawn_compressions(state: CrackedLine) -> Array:
    """The greatest in each joint. The ring's own peak may lie between two joints, and is given to the nearer."""
    stresses = state.at_joints("compression")
    if not state.is_open:
        peak = state.peak("compression")
        stresses[np.abs(state.forces.ring.stations - peak.station).argmin()] = peak.value
    is_open = state.at_joints("opening") >= 1
    return np.minimum(stresses, stresses[~is_open].max(initial=0))


def _stress_in(state: CrackedLine, stretch: OpenStretch) -> float:
    """The greatest compression in a stretch; infinite if one of its joints is open right through."""
    within = state.joints_of(stretch)
    if state.at_joints("opening")[within].max() >= 1:
        return np.inf
    return float(drawn_compressions(state)[within].max())


def crack_table(options: PlateOptions, state: CrackedLine) -> list[Table]:
    """A row for each numbered stretch; no table if nothing has cracked."""
    stretches = numbered_stretches(state)
    if not stretches:
        return []
    say = options.say
    length = options.units.length
    stress_unit, unit_size = options.stress
    span = state.bridge.span
    faces = {"intrados": say("intrados"), "extrados": say("extrados")}
    stresses = array([_stress_in(state, stretch) for stretch in stretches]) / unit_size
    like = float(drawn_compressions(state).max()) / unit_size
    stress_cells = options.column(np.nan_to_num(stresses, posinf=0.0), like, STRESS_DIGITS)
    starts = [options.datum.x(stretch.start) for stretch in stretches]
    ends = [options.datum.x(stretch.end) for stretch in stretches]
    columns = {
        "": list(NUMERALS[: len(stretches)]),
        say("Face"): [faces[stretch.face] for stretch in stretches],
        f"{say('from')}\n{length}": options.coordinates(starts, span),
        f"{say('to')}\n{length}": options.coordinates(ends, span),
        f"{say('depth')}\n{length}": options.column([state.crack_depths[each.deepest] for each in stretches], digits=3),
        column_heading("$σ$", stress_unit): [
            say("open") if np.isinf(stress) else cell for stress, cell in zip(stresses, stress_cells, strict=True)
        ],
    }
    return [Table(say("Cracks"), list(columns), list(zip(*columns.values(), strict=True)), text_columns=2)]


def outcome_remark(options: PlateOptions, state: CrackedLine) -> str:
    say = options.say
    if not state.stands:
        return say("No line of thrust fits in the ring under these loads, so there is no cracked state.")
    peak = state.governing_peak
    place = options.abscissa(peak.x, state.bridge.span)
    if state.is_open:
        return say("The joint at {place} is open right through, and has no stress.", place=place)
    stress_unit, unit_size = options.stress
    stress = say.equals("$σ$", peak.value / unit_size, stress_unit, digits=STRESS_DIGITS)
    if not state.open_stretches:
        return say("No joint cracks. The greatest compression is {stress}, at {place}.", stress=stress, place=place)
    return say("The greatest compression is {stress}, at {place}.", stress=stress, place=place)


def construction_steps(options: PlateOptions, state: CrackedLine) -> list[str]:
    say = options.say
    steps = [say("Lay off the loads. The elastic weights of the whole ring give the pole O′ and the dashed line.")]
    if not state.stands:
        return steps
    steps += [
        say(
            "Outside the kern a joint cracks (hatched), until the force stands on the kern point of what is left. "
            "What is left bends more, and the excess is a further elastic weight."
        ),
        say(
            "These weights change the redundants, and so move the pole and the line. Repeat from step 2 until they "
            "stand still: at O, with the heavy line."
        ),
        say("The stress falls straight from the pressed face to the end of the crack."),
    ]
    if state.bridge.arch.lost_mortar:
        steps[CRACK_STEP - 1] += " " + say("A depth that has lost its mortar is taken away first.")
    return steps
