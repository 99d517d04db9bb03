"""The plate `neutral-axis`: a reinforced section, the funicular of its areas, and its stresses (Melan, Abb. 30 to 39).

Each sense of bending has a row of figures.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale, round_below
from graphostatics.drawing.translator import formula
from graphostatics.figures.concrete.numbers import rounding
from graphostatics.figures.concrete.section import (
    STEEL,
    STEEL_SYMBOLS,
    area_text,
    area_unit,
    draw_neutral_axis,
    section_figure,
)
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import (
    draw_load_line,
    draw_point,
    draw_pole_distance,
    draw_rays,
    draw_sides,
)
from graphostatics.geometry.plane import RIGHT, Array, array, xy
from graphostatics.methods.concrete.bending import Limit
from graphostatics.methods.concrete.demand import Demand
from graphostatics.methods.concrete.neutral_axis import EffectiveSection, level_of
from graphostatics.structures.concrete.section import HOGGING, SAGGING, TENSION_SHARE
from graphostatics.structures.quantities import INERTIA
from graphostatics.tables import Table

FUNICULAR_WIDTH = 0.45  # of the depth, at least
WIDEST_DASHED = 0.8  # of the depth: a wider funicular with tension gets a pole distance of its own


class SectionScales(NamedTuple):
    lengths: Scale
    areas: Scale
    stresses: Scale


def section_scales(options: PlateOptions, rows: int, is_in_beam: bool = False) -> SectionScales:
    """A scale that the file of a beam fixes is meant for the beam's length."""
    lengths = options.lengths(preferred_size=120.0, least=25.0)
    if is_in_beam:
        lengths = structs.replace(lengths, name=options.say("Detail"), fixed=None)
    unit, unit_size = area_unit(options)
    areas = Scale(options.say("Areas"), unit, 170.0 if rows == 1 else 110.0, least_size=30.0, unit_size=unit_size)
    return SectionScales(lengths, areas, options.stresses(45.0))


def drawn_pole_distance(effective: EffectiveSection) -> float:
    return round_below(effective.static_moment / (FUNICULAR_WIDTH * effective.section.depth))


def neutral_axis_plate(
    options: PlateOptions, demands: Sequence[Demand], without_steel: Sequence[Demand], remarks: Sequence[str]
) -> Plate:
    """`demands` has one moment for each sense that has steel."""
    say = options.say
    is_in_beam = any(demand.x is not None for demand in (*demands, *without_steel))
    scales = section_scales(options, len(demands) or 1, is_in_beam)
    bare_faces = [
        say("Under {moment}, the stretched face has no steel.", moment=_moment_and_place(options, demand))
        for demand in without_steel
    ]
    heading = say("Neutral axis and stresses")
    source = MELAN + "30, 31, 37, 39"
    if not demands:
        figure = section_figure(
            options, "section", say("The section"), without_steel[0].bending.section, scales.lengths
        )
        return Plate(heading, [figure], ["section"], remarks=[*bare_faces, *remarks], source=source)

    rows = []
    for demand, suffix in zip(demands, ("", "-2"), strict=False):
        caption = say("Under {moment}", moment=_moment_and_place(options, demand))
        section = section_figure(options, f"section{suffix}", caption, demand.bending.section, scales.lengths)
        section.step = 3
        draw_neutral_axis(options, section, demand.bending.cracked)
        rows.append([section, *bending_figures(options, section, demand, scales, suffix)])

    names = [[figure.name for figure in row] for row in rows]
    in_rows = " / ".join(" ".join(row) for row in names)
    with_areas_below = [f"{' '.join(row)} / {areas} {areas} {areas} {areas}" for *row, areas in names]
    arrangements = [in_rows, " / ".join(with_areas_below)]
    if len(rows) == 1:
        arrangements.append("section funicular stresses tension / areas areas # #")
    return Plate(
        heading,
        [figure for row in rows for figure in row],
        arrangements,
        steps=_steps(options, demands[0]),
        tables=[_table(options, demands)],
        remarks=[*bare_faces, *remarks],
        source=source,
    )


def _moment_and_place(options: PlateOptions, demand: Demand) -> str:
    moment = rounding(options).equals("$M$", demand.value, options.units.moment)
    if demand.x is None:
        return moment
    place = f"{options.say.short(options.datum.x(demand.x))} {options.units.length}"
    return options.say("{moment}, {place} along the beam", moment=moment, place=place)


def bending_figures(
    options: PlateOptions, section: Figure, demand: Demand, scales: SectionScales, suffix: str = ""
) -> list[Figure]:
    """The funicular, the stresses without and with tension in the concrete, and the polygon of the areas."""
    say = options.say
    bending = demand.bending
    funicular = Figure(f"funicular{suffix}", say("Funicular"), scales.lengths)
    areas = Figure(f"areas{suffix}", say("Polygon of the areas"), scales.areas)
    _draw_construction(options, funicular, areas, bending.cracked, bending.with_tension, key=f"areas{suffix}")
    cracked = Figure(f"stresses{suffix}", say("Cracked"), scales.stresses, scales.lengths)
    _draw_stresses(options, cracked, bending.cracked, abs(demand.value), tension_share=0.0)
    caption = say("With $μ$ = {share}", share=say.short(TENSION_SHARE))
    with_tension = Figure(f"tension{suffix}", caption, scales.stresses, scales.lengths)
    _draw_stresses(options, with_tension, bending.with_tension, abs(demand.value), TENSION_SHARE)

    for figure in (funicular, cracked, with_tension):
        figure.beside = section
    axis = level_of(bending.section, bending.sense, array([bending.cracked.neutral_axis]))
    _, (right, _) = section.bounds
    cracked.step = 3
    cracked.project(section, xy(right, axis), xy(0.0, axis))
    return [funicular, cracked, with_tension, areas]


def _draw_construction(
    options: PlateOptions,
    figure: Figure,
    areas: Figure,
    effective: EffectiveSection,
    with_tension: EffectiveSection,
    key: str,
) -> None:
    H = drawn_pole_distance(effective)
    funicular = effective.funicular(H)
    polygon = funicular.polygon
    Z = funicular.resultant_point()
    overrun = 0.06 * effective.section.depth
    figure.reserve_room(xy(0.0, array([0.0, -effective.section.depth])))

    figure.step = areas.step = 1
    levels = polygon.points[:, 1]
    lines = np.stack([xy(-overrun, levels), funicular.corners + overrun * RIGHT], axis=1)
    figure.segments(lines, pens.LINE_OF_ACTION)
    is_upper = levels > -effective.section.depth / 2
    names = [
        formula("$n$·" + STEEL_SYMBOLS[HOGGING if upper else SAGGING]) if is_steel else ""
        for is_steel, upper in zip(effective.is_steel, is_upper, strict=True)
    ]
    draw_load_line(areas, polygon, funicular.pole, names)

    figure.step = areas.step = 2
    draw_rays(areas, funicular, key)
    draw_pole_distance(areas, funicular, area_text(options, "$H$", H), along=RIGHT)
    draw_sides(figure, funicular, key, ends=[Z, Z], numbers=-effective.sense)

    figure.step = 3
    draw_point(figure, Z, "Z", toward=RIGHT)
    figure.step = 4
    figure.hatch(np.vstack([Z, funicular.corners]), angle=90, spacing=1.2)
    figure.step = 5
    other = with_tension.funicular(max(H, with_tension.static_moment / (WIDEST_DASHED * effective.section.depth)))
    other_Z = other.resultant_point()
    figure.line(np.vstack([other_Z, other.corners]), pens.CONSTRUCTION.but(linetype="dashed"), closed=True)
    draw_point(figure, other_Z, "Z′", toward=RIGHT)


def _draw_stresses(
    options: PlateOptions, figure: Figure, effective: EffectiveSection, moment: float, tension_share: float
) -> None:
    """Compression lies to the right. The steel's stress is drawn over n, so that it lies on the concrete's plane."""
    section = effective.section
    x = effective.neutral_axis
    h = section.depth
    gradient = moment / effective.inertia
    unit, unit_size = options.stress

    def point(depth: float, share: float = 1.0) -> Array:
        return xy(share * gradient * (x - depth), level_of(section, effective.sense, array(depth)))

    def text(symbol: str, stress: float) -> str:
        return options.say.equals(symbol, abs(stress) / unit_size, unit, digits=3)

    figure.step = 5 if tension_share else 4
    outward = array([0.0, effective.sense])
    figure.line([point(0.0, 0.0), point(h, 0.0)], pens.BASE)
    depths = [0.0, x, h] if tension_share else [0.0, x]
    tips = array([point(depth, 1.0 if depth < x else tension_share) for depth in depths])
    base = xy(0.0, tips[:, 1])
    figure.line(np.vstack([base[0], tips, base[-1]]), pens.CURVE)
    figure.hatch_ordinates(base, tips, tips[:, 0], signs=False)
    figure.label(text("$σ$", gradient * x), (base[0] + tips[0]) / 2, outward, size=lettering.SMALL)
    if tension_share:
        figure.label(text("$σ$ₜ", tips.item(-1, 0)), (base[-1] + tips[-1]) / 2, -outward, size=lettering.SMALL)
        return

    at_steel = point(section.effective_depth)
    figure.line([point(x), at_steel], pens.CONSTRUCTION.but(linetype="dashed"))
    figure.line([point(section.effective_depth, 0.0), at_steel], STEEL)
    stress = text("$σ$ₑ", section.modular_ratio * at_steel.item(0))
    figure.label(stress, at_steel * (0.5, 1), -outward, size=lettering.SMALL, pen=STEEL)
    if section.stretched_steel(-effective.sense).area:
        figure.line([point(section.cover, 0.0), point(section.cover)], STEEL)


def _steps(options: PlateOptions, demand: Demand) -> list[str]:
    say = options.say
    return [
        say(
            "Cut the compressed concrete into strips. Lay off the areas as level forces, the steel {n} times: first "
            "those in tension, then the others from the face inward.",
            n=say.short(demand.bending.section.modular_ratio),
        ),
        say("Draw their funicular from the pole O."),
        say("Its outer sides meet at Z, on the neutral axis. If the last strip does not end there, cut it anew."),
        say(
            "$J$ is 2$H$ times the hatched area, plus the strips' own inertia. Then $σ$ = $M$·$x$/$J$. The steel's "
            "stress $σ$ₑ is $n$ times its ordinate."
        ),
        say("With the stretched concrete counted $μ$ times, the dashed funicular gives Z′ and the tension $σ$ₜ."),
    ]


def _table(options: PlateOptions, demands: Sequence[Demand]) -> Table:
    say = options.say
    units = options.units
    stress_unit, unit_size = options.stress
    concrete = demands[0].bending.concrete

    def row(name: str, unit: str, values: Sequence[float], allowable: float | None = None) -> list[str]:
        cells = [rounding(options).number(value, like=max(values)) for value in values]
        return [name, unit, *cells, say.short(allowable) if allowable else ""]

    def stress_row(name: str, limit: Limit) -> list[str]:
        stresses = [demand.stress(limit) / unit_size for demand in demands]
        return row(name, stress_unit, stresses, (limit.allowable(concrete) or 0.0) / unit_size)

    bendings = [demand.bending for demand in demands]
    rows = [
        row(say("Neutral axis $x$"), units.length, [each.cracked.neutral_axis for each in bendings]),
        row(say("Inertia $J$"), units.name(INERTIA), [each.cracked.inertia for each in bendings]),
        row(say("Lever arm $z$"), units.length, [each.lever_arm for each in bendings]),
        stress_row(say("Concrete $σ$"), Limit.COMPRESSION),
        stress_row(say("Steel $σ$ₑ"), Limit.STEEL),
        stress_row(say("Tension $σ$ₜ"), Limit.TENSION),
    ]
    senses = [say("Sagging") if each.sense == SAGGING else say("Hogging") for each in bendings]
    return Table("", ["", "", *senses, say("Allowed")], rows, text_columns=2)
