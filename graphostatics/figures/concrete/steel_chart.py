"""The plate `steel-chart`: the steel at both faces that carries moments of one sign or of both (Melan, Abb. 96)."""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import round_below
from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.concrete.chart import FAMILY, OWN, READING, Axis, Panel, chart_figure
from graphostatics.figures.concrete.section import area_unit
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.geometry.plane import RIGHT, UP, Array, array, xy
from graphostatics.methods.concrete.charts import steel_percentage
from graphostatics.methods.concrete.design import Design, SteelAreas, balanced_steel, steel_on_rays
from graphostatics.structures.concrete.section import SAGGING, ConcreteSection
from graphostatics.tables import Table

RAYS = 241
CURVES_TO_OWN = 7  # about so many of the family lie within the user's
MOST_CURVES = 24
CROWDED = 0.06  # of the chart's size: marks that are nearer keep their labels apart
FURTHEST_CROSSING = 3.0  # times the other points: one that lies further off is left outside the chart


def steel_chart_plate(
    options: PlateOptions, design: Design, given: Mapping[int, ConcreteSection], remarks: Sequence[str]
) -> Plate:
    """`given` has the section with the file's steel, where the moment of each sense is greatest."""
    say = options.say
    choices = {"A": design.least, "B": design.equal}
    for sense, section in given.items():
        letter = "G" if len(set(given.values())) == 1 else "G+" if sense == SAGGING else "G−"
        choices[letter] = SteelAreas(section.bottom.area, section.top.area)
    furthest = max(max(steel) for steel in choices.values())
    if design.crossing:
        choices["C"] = design.crossing
        if max(design.crossing) < FURTHEST_CROSSING * furthest:
            furthest = max(furthest, *design.crossing)
    in_percent = steel_percentage(design.section, 1.0)
    across = Axis.reaching(say("Steel at the bottom, $α$ᵤ in %"), 1.25 * furthest * in_percent)
    figure = chart_figure("chart", say("Curves of $m$ = $M$/($b$·$h$²·$σ$)"), preferred_size=225.0)
    panel = Panel(figure, across, across._replace(title=say("At the top, $α$ₒ in %")))
    panel.draw_frame(say)

    figure.step = 1
    _draw_curves(options, panel, design)
    figure.step = 2
    least = sum(design.least) * in_percent
    panel.curve([(least, 0), (0, least)], READING.but(weight=0.18))
    panel.curve([(0, 0), (across.end, across.end)], pens.AXIS)
    _mark_choices(panel, {letter: array(steel) * in_percent for letter, steel in choices.items()})
    return Plate(
        say("Chart for the steel at both faces"),
        [figure],
        ["chart"],
        steps=_steps(options, design, has_two_given="G+" in choices),
        tables=[_table(options, design, choices)],
        remarks=remarks,
        source=MELAN + "96",
    )


def _mark_choices(panel: Panel, choices: Mapping[str, Array]) -> None:
    """Those that coincide share a label, which stands on the side away from the nearest others."""
    end = panel.across.end
    letters_at: dict[tuple[float, ...], list[str]] = {}
    for letter, percents in sorted(choices.items()):
        if percents.max() <= end:
            letters_at.setdefault(tuple(np.round(percents / end, 4).tolist()), []).append(letter)
    points = array(list(letters_at))
    for point, letters in zip(points, letters_at.values(), strict=True):
        from_others = point - points
        distances = np.hypot(*from_others.T)
        is_near = (distances > 0) & (distances < CROWDED)
        away = (from_others[is_near] / distances[is_near, None] ** 2).sum(axis=0)
        text = ", ".join(letters)
        if away.any():  # level or upright, as the lines through these marks slant
            panel.mark(point * end, text, toward=np.sign(away) * (np.abs(away) == np.abs(away).max()), strict=True)
        else:
            panel.mark(point * end, text)


def _curves(design: Design, moments: Array) -> Array:
    """For each moment, of one sign: the points (αᵤ, αₒ) that just carry it, from the axis of its stretched face."""
    top_shares = np.linspace(0, 1, RAYS)[:: 1 if moments[0] > 0 else -1][:-1]
    steel = steel_on_rays(design.section, design.allowable, moments[:, None], top_shares)
    steel = np.where(np.isfinite(steel), steel, np.nan)
    return xy(steel * (1 - top_shares), steel * top_shares) * steel_percentage(design.section, 1.0)


def _draw_curves(options: PlateOptions, panel: Panel, design: Design) -> None:
    say = options.say
    figure = panel.figure
    section = design.section
    unit_moment = section.width * section.depth**2 * design.allowable.concrete
    sense = max(design.moments, key=lambda sense: abs(design.moments[sense]))
    step = round_below(abs(design.moments[sense]) / unit_moment / CURVES_TO_OWN * 1.5, steps=(1, 2, 2.5, 5))
    family = step * np.arange(1, MOST_CURVES + 1)
    curves = _curves(design, sense * family * unit_moment)
    for number, (m, curve) in enumerate(zip(family.tolist(), curves, strict=True), 1):
        points = panel.curve(curve, FAMILY)
        if len(points) and number % 2 == 0:
            panel.name_curve(points, f"{formula('$m$')} = {say.short(sense * m)}")

    compressed = array([0.0, panel.up.end / steel_percentage(section, 1.0)])
    stretched = balanced_steel(section, sense, array(design.allowable.ratio), compressed)
    balanced = xy(stretched, compressed) if sense == SAGGING else xy(compressed, stretched)
    for end in panel.curve(balanced * steel_percentage(section, 1.0), pens.CLOSING):
        figure.label("R", end * 0.96 + 0.02, toward=RIGHT if sense == SAGGING else UP)

    for own_sense, moment in design.moments.items():
        (curve,) = _curves(design, array([moment]))
        points = panel.curve(curve, OWN.in_series(0 if own_sense == sense else 1))
        text = say.equals("$m$", moment / unit_moment, digits=3)
        if len(points):
            panel.name_curve(points, text, OWN)


def _steps(options: PlateOptions, design: Design, has_two_given: bool) -> list[str]:
    say = options.say
    curves = say(
        "Along each curve, the steel just carries one moment. The concrete governs on one side of the line RR, and "
        "the steel, at {k} times its stress, on the other. The heavy curve is that of the greatest moment.",
        k=say.short(design.allowable.ratio, digits=3),
    )
    if len(design.moments) > 1:
        curves += " " + say("The dashed one is that of the opposite moment, with the two faces exchanged.")
    choices = say(
        "Any steel beyond the heavy curves will do. A line at 45° touches them where it is least in all (A), and the "
        "diagonal cuts them where both faces have the same (B)."
    )
    if has_two_given:
        choices += " " + say("G+ need only lie beyond the curve of the positive $m$, and G− beyond the other.")
    return [curves, choices]


def _table(options: PlateOptions, design: Design, choices: dict[str, SteelAreas]) -> Table:
    say = options.say
    names = {"A": say("least"), "B": say("equal"), "C": say("crossing"), "G": say("given")}
    names |= {"G+": say("given, at max $M$"), "G−": say("given, at min $M$")}
    area, unit_area = area_unit(options)
    letters = sorted(choices)
    areas = array([choices[letter] for letter in letters])
    percents = areas * steel_percentage(design.section, 1.0)
    columns = [
        *(options.column(column, like=percents.max(), digits=4) for column in percents.T),
        *(options.column(column, like=areas.max() / unit_area) for column in areas.T / unit_area),
    ]
    rows = [[f"{letter}  {names[letter]}", *cells] for letter, *cells in zip(letters, *columns, strict=True)]
    headings = [
        column_heading(symbol, unit) for symbol, unit in (("$α$ᵤ", "%"), ("$α$ₒ", "%"), ("$F$ᵤ", area), ("$F$ₒ", area))
    ]
    return Table(say("Steel, and its share of $b$·$h$"), ["", *headings], rows)
