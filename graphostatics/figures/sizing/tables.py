"""The tables of the plate `sizing`."""

from collections.abc import Sequence

from msgspec import UnsetType

from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.locale import Message
from graphostatics.methods.sizing.design import thicknesses_of
from graphostatics.methods.sizing.first_sizes import FirstSize
from graphostatics.methods.sizing.thickness import Design
from graphostatics.results.sizing import SizedRing, SteelSizes
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.quantities import LINE_LOAD
from graphostatics.tables import Table

NO_VALUE = "–"
DIGITS = 3
SIZE_NAMES = {
    "crown": Message("Crown, by stress"),
    "crown_no_tension": Message("Crown, for no tension"),
    "haunch": Message("Haunch, by stress"),
    "haunch_no_tension": Message("Haunch, for no tension"),
    "springing": Message("Springing, by stress"),
}


def loads_table(options: PlateOptions, bridge: ArchBridge, design: Design) -> Table:
    """With the loads on the strip."""
    say = options.say
    units = options.units
    width = bridge.arch.width
    per_length = units.name(LINE_LOAD)
    entries = [
        (say("Permanent load $g$₀ at the crown"), design.dead_load * width, per_length),
        (say("Traffic $p$ on the whole span"), design.whole_span * width, per_length),
        (say("Traffic $p$₁ on half the span"), design.half_span * width, per_length),
        (say("Radius at the crown"), design.radius, units.length),
        (say("Thrust under the full load"), design.full_thrust * width, units.force),
    ]
    if bridge.ribs:
        on_ribs = bridge.ribs.share * design.unit_weight * design.crown * width
        entries.insert(1, (say("Of that, on the ribs alone"), on_ribs, per_length))
    if bridge.stresses.allowable:
        stress_unit, stress_size = options.stress
        entries.append((say("Allowable stress"), bridge.stresses.allowable / stress_size, stress_unit))
    rows = [[name, unit, say.number(value, digits=DIGITS)] for name, value, unit in entries]
    return Table(say("What the formulas take"), [say("Quantity"), say("Unit"), say("Value")], rows, text_columns=2)


def formula_table(options: PlateOptions, bridge: ArchBridge, sizes: Sequence[FirstSize]) -> Table:
    say = options.say
    unit = options.units.length
    given = thicknesses_of(bridge)
    rows = []
    for size in sizes:
        needed = say("none") if size.thickness is None else say.number(size.thickness, max(given), DIGITS)
        in_file = say.number(getattr(given, size.place), max(given), DIGITS)
        rows.append([say(SIZE_NAMES[size.key]), str(size.equation or NO_VALUE), needed, in_file])
    headings = [say("Place"), say("eq."), f"{say('At least')}\n{unit}", f"{say('In the file')}\n{unit}"]
    return Table(say("Thickness by each formula"), headings, rows)


def steel_table(options: PlateOptions, bridge: ArchBridge, steel: SteelSizes) -> Table:
    say = options.say
    stress_unit, stress_size = options.stress
    depth_equation, tension_equation, rib_equation = ("25", "27", "30") if bridge.clamped else ("28", "29", "31")
    entries = [
        (say("Depth $d$′ of plain concrete"), depth_equation, steel.depth, options.units.length, 1.0),
        (say("Steel in the file"), NO_VALUE, steel.percent_given, "%", 1.0),
        (say("Steel for compression"), "26", steel.percent_compression, "%", 1.0),
        (say("Steel for tension"), tension_equation, steel.percent_tension, "%", 1.0),
        (say("Steel for the ribs"), rib_equation, steel.percent_ribs, "%", 1.0),
        (say("Tension in the file's steel"), tension_equation, steel.tensile_stress, stress_unit, stress_size),
        (say("Compression in the file's ribs"), rib_equation, steel.rib_stress, stress_unit, stress_size),
    ]
    rows = []
    for name, equation, value, unit, unit_size in entries:
        if not isinstance(value, UnsetType):
            number = say("unbounded") if value is None else say.number(value / unit_size, digits=DIGITS)
            rows.append([name, unit, equation, number])
    title = say("Steel at the crown") if bridge.clamped else say("Steel at the haunch")
    return Table(title, [say("Quantity"), say("Unit"), say("eq."), say("Value")], rows, text_columns=2)


def rings_table(
    options: PlateOptions, bridge: ArchBridge, given_utilisation: float | None, sized: SizedRing | None
) -> Table:
    """The file's ring and the sized one, each with the utilisation of its joints and stresses."""
    say = options.say
    rings = {say("In the file"): (*thicknesses_of(bridge), given_utilisation)}
    if sized:
        rings[say("Sized")] = (sized.crown, sized.haunch, sized.springing, sized.utilisation)
    greatest = max(max(crown, haunch, springing) for crown, haunch, springing, _ in rings.values())

    def utilisation_cell(utilisation: float | None) -> str:
        return NO_VALUE if utilisation is None else say.utilisation(utilisation)

    rows = []
    for name, (crown, haunch, springing, utilisation) in rings.items():
        thicknesses = options.column([crown, haunch, springing], greatest, DIGITS)
        rows.append([name, *thicknesses, utilisation_cell(utilisation)])
    symbols = [f"{formula(symbol)}\n{options.units.length}" for symbol in ("$d$₀", "$d$₁", "$d$₂")]
    return Table(say("Joints and stresses, by the exact analysis"), [say("Ring"), *symbols, say("Utilisation")], rows)
