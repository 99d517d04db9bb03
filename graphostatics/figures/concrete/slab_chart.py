"""The plate `slab-chart`: the depth and the steel of a slab in which both materials are fully used (Melan, Abb. 38)."""

import math
from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import round_below
from graphostatics.drawing.translator import formula
from graphostatics.figures.concrete.chart import FAMILY, OWN, READING, Axis, Panel, chart_figure
from graphostatics.figures.concrete.numbers import rounding
from graphostatics.figures.concrete.section import area_unit
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.geometry.plane import UP, array, xy
from graphostatics.methods.concrete.charts import slab_factors
from graphostatics.methods.concrete.design import Design
from graphostatics.tables import Table

USUAL_RATIO = 50.0  # the greatest k of Melan's chart
CURVE_POINTS = 150


def slab_chart_plate(options: PlateOptions, design: Design, remarks: Sequence[str]) -> Plate:
    say = options.say
    units = options.units
    section = design.section
    k = design.allowable.ratio
    moment = max(map(abs, design.moments.values()))
    root = math.sqrt(moment / (section.width * design.allowable.concrete))
    steel, C = map(float, slab_factors(section, array(k)))

    ratios = Axis.reaching(formula("$k$ = $σ$ₑ/$σ$"), max(USUAL_RATIO, 1.2 * k))
    roots = Axis.reaching(formula(f"√($M$/($b$·$σ$)), {units.length}"), 1.25 * root)
    all_k = np.linspace(0, ratios.end, CURVE_POINTS + 1)[1:]
    all_steel, all_C = slab_factors(section, all_k)
    depths = Axis.reaching(formula(f"$h$′, {units.length}"), roots.end * all_C.max())
    percents = Axis(
        formula("$α$′, %"), round_below(2.5 * max(2.5, steel) / ratios.step_count, (1, 2, 2.5, 5)), ratios.step_count
    )

    figure = chart_figure("chart", say("Depth and steel of a slab"), preferred_size=280.0)
    rays = Panel(figure, roots, depths, width=0.65)
    of_k = Panel(figure, ratios, depths, width=0.55, left=rays.width)
    of_steel = of_k._replace(across=percents)
    rays.draw_frame(say)
    of_k.draw_frame(say, numbered_up=False)
    of_steel.number_across(say, level=depths.end, side=UP)

    heights = roots.end * all_C
    for panel, values, symbol in ((of_k, all_k, "$k$"), (of_steel, all_steel, "$α$′")):
        points = panel.curve(xy(values, heights), pens.CURVE)
        figure.label(formula(symbol), points[[len(points) // 8, len(points) // 5]], toward=(1, -1))
    _, marked_C = slab_factors(section, ratios.marks[1:])
    for value, height in zip(ratios.marks[1:].tolist(), (roots.end * marked_C).tolist(), strict=True):
        rays.curve([(0, 0), (roots.end, height)], FAMILY.but(weight=0.18))
        text = f"{formula('$k$')} = {say.short(value)}" if value == ratios.end else say.short(value)
        figure.label(text, rays.at((roots.end, height)), (1, 0), size=lettering.SMALL, optional=True)

    height = roots.end * C
    figure.step = 1
    of_k.curve([(k, 0), (k, height), (0, height)], READING)
    of_k.mark((k, height), say.equals("$k$", k, digits=3), toward=(1, -1))
    figure.step = 2
    of_steel.curve([(0, height), (steel, height), (steel, depths.end)], READING)
    of_steel.mark((steel, height), say.equals("$α$′", steel, "%", digits=3))
    figure.step = 3
    rays.curve([(0, 0), (roots.end, height)], OWN)
    rays.curve([(root, 0), (root, C * root), (0, C * root)], READING)
    rays.mark((root, C * root), options.length("$h$′", C * root), toward=(-1, 1))

    area, unit_area = area_unit(options)
    rows = [
        [say("Greatest moment $M$"), rounding(options).number(moment), units.moment],
        [formula("√($M$/($b$·$σ$))"), say.number(root), units.length],
        [say("Slope $C$ of the ray"), say.number(C), ""],
        [say("Depth to the steel, $h$′"), say.number(C * root), units.length],
        [say("Steel, $α$′·$b$·$h$′"), say.number(steel / 100 * section.width * C * root / unit_area), area],
        [say("This section's $h$′"), say.number(section.effective_depth), units.length],
    ]
    steps = [
        say("Go up from $k$, the ratio of the allowable stresses of steel and concrete, to its curve."),
        say("On the same level, the other curve gives the steel $α$′, in per cent of $b$·$h$′."),
        say("That level fixes a ray on the left. Over the given moment, it gives the depth $h$′ to the steel."),
    ]
    shallower = say("A shallower slab needs more steel than can be fully used, or steel in compression.")
    return Plate(
        say("Chart for the depth of a slab"),
        [figure],
        ["chart"],
        steps=steps,
        tables=[Table("", [say("With both materials fully used"), "", ""], rows)],
        remarks=[shallower, *remarks],
        source=MELAN + "38",
    )
