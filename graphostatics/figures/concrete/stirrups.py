"""The plate `stirrups`: the envelope of a beam's shears, and the stirrups that it needs (Melan, Abb. 32)."""

from collections.abc import Sequence

import numpy as np
from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.concrete.elevation import RESISTING, draw_envelope, side_view, stepped
from graphostatics.figures.concrete.numbers import rounding
from graphostatics.figures.concrete.section import STEEL, area_text
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import MELAN, PlateOptions, thinned_indices
from graphostatics.geometry.plane import DOWN, RIGHT, UP, Array, array, xy
from graphostatics.methods.concrete.beam import ConcreteBeam
from graphostatics.methods.concrete.bending import Limit
from graphostatics.methods.concrete.demand import Demand
from graphostatics.methods.concrete.stirrups import StirrupZone
from graphostatics.tables import Table

STIRRUP = STEEL.but(weight=0.25)
MOST_ZONES_TABLED = 8
MOST_IN_DETAIL = 60  # stirrups
DETAIL_LENGTH = 6.0  # times the depth, at most


def stirrups_plate(options: PlateOptions, along: ConcreteBeam, worst: Demand, remarks: Sequence[str]) -> Plate:
    """`worst` is the shear that comes nearest to its limit."""
    say = options.say
    zones = along.stirrup_zones
    elevation = side_view(
        options, along, say("The beam, with the stirrups that it needs") if zones else say("The beam")
    )
    scale = options.ordinates(say("Shears"), options.units.force, preferred_size=60.0)
    envelope = diagram_under(elevation, "shears", say("Envelope of the shears"), scale)
    draw_envelope(options, envelope, along.shears, down=False)
    envelope.step = 1
    _draw_resistance(options, envelope, along)

    figures = [elevation, envelope]
    steps = [say("The concrete takes the shear $b$·$z$·$σ$₁. Beyond that line, the envelope needs stirrups.")]
    if zones:
        elevation.step = 3
        for zone in zones:
            _draw_stirrups(elevation, along, zone.stirrups, axis=along.depth / 2)
        closest = min(zones, key=lambda zone: round(zone.spacings.min() / along.depth, 6))
        figures.append(_construction(options, along, closest))
        steps += [
            say(
                "Stirrups of the area $f$ take the rest at the spacing $λ$ = $σ$₂·$f$/($Q$/$z$ − $b$·$σ$₁), but no "
                "more than the depth apart. Plot it half above and half below the axis (c)."
            ),
            say(
                "Start on the axis where the shear is greatest, and go at 45° and upright in turn between the two "
                "curves. Each upright line is a stirrup, or a bar that is bent up."
            ),
        ]
    return Plate(
        say("Shear and stirrups"),
        figures,
        [" / ".join(figure.name for figure in figures)],
        steps=steps,
        tables=[_table(options, along, zones)] if zones else [],
        remarks=[_remark(options, along, worst), *remarks],
        source=MELAN + "32",
    )


def _draw_resistance(options: PlateOptions, figure: Figure, along: ConcreteBeam) -> None:
    """What the concrete carries alone, and what it does with the file's stirrups."""
    bendings = [stretch.in_shear(Limit.SHEAR) for stretch in along.stretches]
    alone = array([1 / bending.utilisation(Limit.SHEAR) for bending in bendings])
    pairs = zip(bendings, along.stretches, strict=True)
    with_stirrups = array([1 / bending.utilisation(Limit.SHEAR, stretch.stirrups) for bending, stretch in pairs])
    for sign in (1, -1):
        figure.line(stepped(along, sign * alone), pens.CONSTRUCTION.but(weight=0.25))
        if (with_stirrups > alone).any():
            figure.line(stepped(along, sign * with_stirrups), RESISTING)
    _, right_end = along.beam.ends
    figure.label(formula("$b$·$z$·$σ$₁"), (right_end, alone[-1]), RIGHT, size=lettering.SMALL)
    figure.reserve_room((right_end, alone[-1]), offset=(8.0, 0.0))


def _draw_stirrups(figure: Figure, along: ConcreteBeam, x: Array, axis: float) -> None:
    reach = along.depth / 2 - along.concrete.cover
    figure.segments(np.stack([xy(x, axis - reach), xy(x, axis + reach)], axis=1), STIRRUP)


def _construction(options: PlateOptions, along: ConcreteBeam, zone: StirrupZone) -> Figure:
    """To a scale of its own; of a long zone, only the start."""
    say = options.say
    depth = along.depth
    start = zone.x.item(0)
    is_near = np.abs(zone.stirrups - start) <= DETAIL_LENGTH * depth
    x = zone.stirrups[is_near][:MOST_IN_DETAIL]
    half_spacings = zone.stirrup_spacings[: len(x)] / 2
    is_whole = len(x) == len(zone.stirrups)
    is_shown = is_whole | (np.abs(zone.x - start) <= abs(x[-1] - start) + half_spacings[-1])
    curve = xy(zone.x, zone.spacings / 2)[is_shown]
    end = curve.item(-1, 0)

    scale = structs.replace(options.with_free_scales().lengths(preferred_size=220.0, least=30.0), name=say("Detail"))
    figure = Figure("construction", say("The construction, where the stirrups are closest"), scale)
    ends = array([start, end])
    figure.segments(array([xy(ends, depth / 2), xy(ends, -depth / 2)]), pens.OUTLINE)
    figure.line(xy(ends, 0.0), pens.AXIS)
    for place in ends.tolist():
        figure.line([(place, -depth / 2), (place, depth / 2)], pens.AXIS)
        figure.label(options.abscissa(place, along.beam.length), (place, -depth / 2), DOWN, size=lettering.SMALL)

    figure.step = 2
    figure.line(curve, pens.CURVE)
    figure.line(curve * (1, -1), pens.CURVE)
    figure.label(options.length("$λ$", zone.spacings.item(0)), (start, 0.0), (start - end, 0), size=lettering.SMALL)
    figure.reserve_room((start, 0.0), offset=(np.sign(start - end) * 18.0, 0.0))
    figure.step = 3
    corners = np.stack([xy(x, -half_spacings), xy(x, half_spacings)], axis=1).reshape(-1, 2)
    zigzag = np.vstack([(start, 0.0), corners])
    run, fall = np.abs(zigzag[-2] - zigzag[-3])
    if not np.isclose(run, fall, rtol=1e-6, atol=0.0):  # the last line leaves the stretch before it meets the curve
        leaving = zigzag[-3] + (end - zigzag[-3, 0], -abs(end - zigzag[-3, 0]))
        zigzag = np.vstack([zigzag[:-2], leaving])
    figure.line(zigzag, pens.CONSTRUCTION)
    _draw_stirrups(figure, along, x, axis=0.0)
    for index in thinned_indices(len(x)):
        figure.label(str(index + 1), (x[index], depth / 2), UP, size=lettering.SMALL, optional=True, strict=True)
    return figure


def _table(options: PlateOptions, along: ConcreteBeam, zones: Sequence[StirrupZone]) -> Table:
    say = options.say
    unit = options.units.length
    shown = zones[:MOST_ZONES_TABLED]
    starts, ends = options.datum.x(np.sort([zone.x[[0, -1]] for zone in shown])).T
    columns = [
        options.coordinates(starts, along.beam.length),
        options.coordinates(ends, along.beam.length),
        [str(len(zone.stirrups)) for zone in shown],
        options.column([zone.spacings.min() for zone in shown], digits=3),
    ]
    rows = [list(row) for row in zip(*columns, strict=True)]
    if len(zones) > len(shown):
        rows.append(["…", "", "", ""])
    headings = [column_heading(say("From $x$"), unit), column_heading(say("To $x$"), unit), say("Stirrups")]
    area = area_text(options, "$f$", along.concrete.all_stirrups[0].area)
    title = say("Stirrups of {area} that are needed", area=area)
    return Table(title, [*headings, column_heading("min $λ$", unit)], rows, text_columns=0)


def _remark(options: PlateOptions, along: ConcreteBeam, worst: Demand) -> str:
    say = options.say
    stress_unit, unit_size = options.stress
    assert worst.x is not None
    remark = say(
        "The web is worst off at {place}, under {shear} with the lever arm {arm}: {stress}.",
        place=options.abscissa(worst.x, along.beam.length),
        shear=rounding(options).equals("$Q$", worst.value, options.units.force),
        arm=options.length("$z$", worst.bending.lever_arm_in_shear),
        stress=say.equals("$τ$", worst.stress(Limit.SHEAR) / unit_size, stress_unit, digits=3),
    )
    if any(stretch.stirrups for stretch in along.stretches):
        remark += " " + say("The long dashes show what it carries with the file's stirrups.")
        if along.concrete.has_steel:
            remark += " " + say("The verdict is on that.")
    return remark
