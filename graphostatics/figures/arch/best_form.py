"""The plate `best-form` (Melan, Abb. 89 to 91)."""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation, pole_finding
from graphostatics.figures.parts.diagrams import denoised, diagram_under, write_values
from graphostatics.figures.parts.options import MELAN, PlateOptions, thinned
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table


def best_form_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    line: ThrustLine,
    others: Mapping[str, Array],
    setting_out: Mapping[str, Array],
    estimates: Mapping[str, float | None],
    remarks: Sequence[str],
) -> Plate:
    """`others` are the heights of the parabola and the circle at the smooth stations."""
    say = options.say
    caption = say("The axis is the thrust line of the mean load")
    arch = Figure("arch", caption, options.lengths(230.0))
    forces = Figure("forces", say("Force polygon"), options.forces(110.0))
    drawing, loading = (
        pole_finding.PoleFigures(options, bridge, arch, forces, []),
        pole_finding.drawn_loading(bridge, line),
    )
    elevation.draw_arch(arch, bridge)
    drawing.step("Begin with a parabola. The mean load is the dead load and half the uniform traffic.")
    drawing.lay_off(loading, funicular := line.funicular(loading))
    drawing.step(
        "Draw their funicular through the springings and the crown, and take it for the new axis. Weigh that arch and "
        "repeat, until the axis stays where it is."
    )
    drawing.true_funicular(funicular, array([bridge.axis.start, bridge.axis.end]))
    drawing.write_thrust()
    figures = [
        arch,
        forces,
        *_compared(options, arch, bridge, others),
        table_figure("table", _table(options, setting_out), 9),
    ]
    return Plate(
        say("The best form"),
        figures,
        [
            "arch forces / compared forces / apart # / table #",
            "arch forces / compared # / apart # / table #",
            "arch forces / compared forces / apart forces / table table",
        ],
        drawing.steps,
        _estimates(options, estimates),
        remarks,
        MELAN + "89–91",
    )


def _compared(options: PlateOptions, leader: Figure, bridge: ArchBridge, others: Mapping[str, Array]) -> list[Figure]:
    say, points = options.say, bridge.axis.point(elevation.smooth_stations(bridge))
    names = {"parabola": say("parabola"), "circle": say("circle")}
    both = Figure("compared", say("Beside the usual curves"), leader.scales[0])
    caption = say("Their height above the axis")
    apart = diagram_under(leader, "apart", caption, options.ordinates(say("Heights (d)"), options.units.length, 24.0))
    both.under, both.step, apart.step, (x, y) = leader, 3, 3, points.T
    both.line(points, pens.CURVE)
    apart.line(xy(x[[0, -1]], 0.0), pens.CURVE)
    for index, (name, heights) in enumerate(others.items(), 1):
        pen, above = pens.THIN_CURVE.nth(index), denoised(heights - y, bridge.span)
        both.line(xy(x, heights), pen)
        apart.line(xy(x, above), pen)
        write_values(apart, xy(x, 0.0), xy(x, above), above * (x > bridge.span / 2), say)
        at = int(np.argmax(np.abs(above[: len(x) // 2]).round(9))) or len(x) // 5
        sign = np.sign(above[at]) or -1
        both.label(names[name], (x[at], heights[at]), (-sign, sign), size=lettering.SMALL, pen=pen)
        apart.label(names[name], (x[at], above[at]), (0, sign), size=lettering.SMALL, pen=pen)
    both.step = 0
    elevation.draw_dimensions(both, bridge, options)
    return [both, apart]


def _table(options: PlateOptions, columns: Mapping[str, Array]) -> Table:
    say, shown = options.say, thinned(len(columns["x"]), 21)
    headings = {"x": "$x$", "y": say("axis"), "intrados": say("intrados"), "thickness": "$d$"}
    cells = [
        ["–" if np.isnan(v) else say.number(v, columns["x"][-1], 5) for v in columns[key][shown]] for key in headings
    ]
    title = say("Setting out, in {unit}", unit=options.units.length)
    return Table(title, [formula(each) for each in headings.values()], list(zip(*cells, strict=True)), names=0)


def _estimates(options: PlateOptions, estimates: Mapping[str, float | None]) -> list[Table]:
    say = options.say
    names = {
        "no_tension": say("Fixed, no tension (eq. 20)"),
        "fixed": say("Fixed, by stress (eq. 18)"),
        "three_hinged": say("Three hinges (eq. 13)"),
        "perronet": say("Perronet's rule"),
    }
    rows = [[names[key], say("none") if d is None else say.number(d, digits=3)] for key, d in estimates.items()]
    return [Table(say("First estimate of the thickness (§ 19)"), [say("At the crown"), options.units.length], rows)]
