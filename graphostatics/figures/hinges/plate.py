"""The plate `hinges`: the arch, each of its hinges to scale, and the pressure in it (Melan, Abb. 112, 115 and 131)."""

import math
from collections.abc import Sequence

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.drawing.translator import Translator
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.pressure_line import draw_pressure_line, smooth_pressure_line
from graphostatics.figures.hinges.hinge import detail_scale, hinge_figure, pressure_figure
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.methods.hinges.bearing import Bearing
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

ARCH_SIZE = 250.0  # mm, by preference
CONTACT_SIZE = 55.0
PRESSURE_SIZE = 34.0
MILLIRADIAN = 1e-3


def hinges_plate(
    options: PlateOptions, bridge: ArchBridge, line: ThrustLine, bearings: Sequence[Bearing], remarks: Sequence[str]
) -> Plate:
    say = options.say
    details = detail_scale(options)
    hinges = [hinge_figure(options, bearing, details, bearing.forces.greatest.effects) for bearing in bearings]
    pressures = _pressure_figures(options, bearings)
    rules = say("The sizes follow the allowable-stress rules of 1911, not a present code.")
    return Plate(
        say("The hinges"),
        [_arch_figure(options, bridge, line), *hinges, *pressures],
        _arrangements([figure.name for figure in hinges], [figure.name for figure in pressures]),
        steps=_steps(say, bearings),
        tables=[_table(options, bearings)],
        remarks=[rules, *remarks],
        source=MELAN + "112, 115, 131",
    )


def _pressure_figures(options: PlateOptions, bearings: Sequence[Bearing]) -> list[Figure]:
    """Hinges that are made alike share their scales. Lead and steel could not: they differ a hundredfold."""
    say = options.say
    units = options.units
    tables = dict.fromkeys(bearing.made for bearing in bearings)
    scales = {}
    for table in tables:
        which = f", {say('crown') if table.at == 'crown' else say('springings')}" if len(tables) > 1 else ""
        widths = Scale(say("Contact") + which, units.length, CONTACT_SIZE, metres=units.metres, greatest_growth=1.3)
        scales[table] = widths, options.stresses(PRESSURE_SIZE, say("Pressure") + which)
    return [pressure_figure(options, bearing, *scales[bearing.made]) for bearing in bearings]


def _arrangements(hinges: list[str], pressures: list[str]) -> list[str]:
    arch = " ".join(["arch"] * len(hinges))
    rows = [arch, " ".join(hinges), " ".join(pressures)]
    return [" / ".join(rows), f"{arch} arch / {rows[1]} # / {rows[2]} #", " / ".join(f"{row} #" for row in rows)]


def _arch_figure(options: PlateOptions, bridge: ArchBridge, line: ThrustLine) -> Figure:
    figure = Figure("arch", options.say("The arch"), options.lengths(ARCH_SIZE))
    elevation.draw_arch(figure, bridge, kern=False, cuts=elevation.ENDS)
    figure.step = 1
    if line.has_thrust:
        pressure_line = smooth_pressure_line(bridge, line)
        draw_pressure_line(figure, pressure_line, elevation.clip_window(bridge), pens.THRUST.but(weight=0.5))
    figure.step = 0
    elevation.draw_dimensions(figure, bridge, options, rise=False)
    return figure


def _table(options: PlateOptions, bearings: Sequence[Bearing]) -> Table:
    """A column for each hinge, and a row for each value that any of them has."""
    say = options.say
    stress_unit, stress_size = options.stress
    force_unit = options.units.force
    rows = []

    def add_row(heading: str, values: list[float | None], digits: int = 3, like: float = 0.0) -> None:
        if any(value is not None for value in values):
            rows.append([heading, *(_cell(say, value, like, digits) for value in values)])

    add_row(say("Greatest $R$, {unit}", unit=force_unit), [bearing.force for bearing in bearings], digits=4)
    add_row(say("Pressure $σ$, {unit}", unit=stress_unit), [bearing.pressure / stress_size for bearing in bearings])
    add_row(say("Greatest |$Q$|/$N$"), [bearing.friction_needed for bearing in bearings], like=0.1)
    turns = [bearing.turns for bearing in bearings]
    widest = max(bearing.widest_turn for bearing in bearings) / MILLIRADIAN
    add_row(say("Least $φ$, mrad"), [turn.least.value / MILLIRADIAN if turn else None for turn in turns], like=widest)
    add_row(
        say("Greatest $φ$, mrad"), [turn.greatest.value / MILLIRADIAN if turn else None for turn in turns], like=widest
    )
    blocks = [(bearing, bearing.made.block) for bearing in bearings]
    in_blocks = [bearing.block_stress(block) / stress_size if block else None for bearing, block in blocks]
    on_beds = [bearing.bed_pressure(block) / stress_size if block else None for bearing, block in blocks]
    add_row(say("In the block, {unit}", unit=stress_unit), in_blocks)
    add_row(say("Behind it, {unit}", unit=stress_unit), on_beds)
    names = {"left": say("left"), "crown": say("crown"), "right": say("right")}
    return Table("", ["", *(names[bearing.site.place] for bearing in bearings)], rows)


def _cell(say: Translator, value: float | None, like: float, digits: int) -> str:
    if value is None:
        return "–"
    return say.number(value, like, digits) if math.isfinite(value) else "∞"


def _steps(say: Translator, bearings: Sequence[Bearing]) -> list[str]:
    kinds = {bearing.made.kind for bearing in bearings}
    pressures = []
    turns = [say("The turn $φ$ is the kink in the deflected axis, positive where the joint opens at the intrados.")]
    if "rolling" in kinds:
        pressures.append(
            say(
                "Rolling faces flatten over $λ$ = 4$P$/$πσ$, with the peak "
                "$σ$~=~0.423·√($P$·$E$·(1/$r$₁~−~1/$r$₂)) of eq.~32."
            )
        )
        turns.append(say("It moves the contact by $w$ = $φ$·$r$₁·$r$₂/($r$₂~−~$r$₁), as dashed."))
    if kinds - {"rolling"}:
        pressures.append(say("Over the width $λ$ of lead or of a pin, the mean pressure is $σ$ = $P$/$λ$."))
    steps = [
        say("Place the loads for the greatest force $R$ through each hinge. $P$ is that on a unit of its length."),
        " ".join(pressures),
    ]
    return [*steps, " ".join(turns)] if any(bearing.turns for bearing in bearings) else steps
