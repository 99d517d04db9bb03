"""The plate `flange-chart`: the ratio of a T-beam's two stresses, from its steel and its flange (Melan, Abb. b)."""

from collections.abc import Sequence

import numpy as np
from msgspec import structs

from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import round_below
from graphostatics.drawing.translator import formula
from graphostatics.figures.concrete.chart import FAMILY, OWN, READING, Axis, Panel, chart_figure
from graphostatics.figures.concrete.numbers import rounding
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.geometry.plane import array
from graphostatics.methods.concrete.bending import Bending, Limit
from graphostatics.methods.concrete.charts import flange_ratio, steel_on_flange_rays, steel_percentage
from graphostatics.methods.concrete.demand import Demand
from graphostatics.structures.concrete.section import SAGGING, Steel
from graphostatics.tables import Table

RAYS_TO_OWN = 5  # about so many of the family have a smaller k than the user's
RAYS = range(2, 15)  # as multiples of their step


def flange_chart_plate(options: PlateOptions, demand: Demand, remarks: Sequence[str]) -> Plate:
    """`demand` is a sagging moment."""
    say = options.say
    section = structs.replace(demand.bending.section, top=Steel())
    alone = demand._replace(bending=Bending(demand.bending.concrete, section, SAGGING))
    k = alone.bending.stress(Limit.STEEL) / alone.bending.stress(Limit.COMPRESSION)
    alpha = steel_percentage(section, section.bottom.area)
    beta = flange_ratio(section)

    figure = chart_figure("chart", say("Rays of $k$ = $σ$ₑ/$σ$"), preferred_size=260.0)
    across = Axis.reaching(say("Steel $α$, in % of $b$·$h$"), 1.8 * alpha)
    up = Axis.reaching(say("Flange $β$"), 1.8 * beta)
    panel = Panel(figure, across, up, width=1.2)
    panel.draw_frame(say)

    def ray(ratio: float) -> list[tuple[float, float]]:
        return [(float(steel_on_flange_rays(section, array(ratio), level)), level) for level in (0.0, up.end)]

    figure.step = 1
    step = round_below(1.5 * k / RAYS_TO_OWN, steps=(1, 2, 5))
    for ratio in (step * np.array(RAYS)).tolist():
        points = panel.curve(ray(ratio), FAMILY)
        if len(points):
            panel.name_curve(points, say.short(ratio))
    figure.step = 2
    panel.curve([(alpha, 0), (alpha, beta), (0, beta)], READING)
    panel.curve(ray(k), OWN)
    panel.mark((alpha, beta), say.equals("$k$", k, digits=3), toward=(-1, 1))

    stress_unit, unit_size = options.stress
    rows = [
        [formula("$α$ = 100·$F$ᵤ/($b$·$h$)"), say.number(alpha), "%"],
        [formula("$β$ = ($b$₁ − $b$)·$d$/($b$·$h$)"), say.number(beta), ""],
        [formula("$k$"), say.number(k), ""],
        [formula("$M$"), rounding(options).number(demand.value), options.units.moment],
        [say("Steel $σ$ₑ"), say.number(alone.stress(Limit.STEEL) / unit_size), stress_unit],
        [say("Concrete $σ$ = $σ$ₑ/$k$"), say.number(alone.stress(Limit.COMPRESSION) / unit_size), stress_unit],
    ]
    steps = [
        say(
            "Each $k$ fixes the neutral axis, and the steel then grows in line with the flange: a ray. These hold for "
            "$d$/$h$ = {flange} and $h$′/$h$ = {steel}.",
            flange=say.short(section.flange_thickness / section.depth, digits=3),
            steel=say.short(section.effective_depth / section.depth, digits=3),
        ),
        say("Plot the section's $α$ and $β$. The ray through that point gives the concrete's stress from the steel's."),
    ]
    left_out = [say("The chart leaves out the steel at the top.")] if demand.bending.section.top.area else []
    return Plate(
        say("Chart for a T-beam"),
        [figure],
        ["chart"],
        steps=steps,
        tables=[Table("", [say("This section"), "", ""], rows)],
        remarks=[*left_out, *remarks],
        source=MELAN + "b",
    )
