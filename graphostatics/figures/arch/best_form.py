"""The plate `best-form` (Melan, § 18, Abb. 89 to 91).

It shows the thrust line of the mean load with its force polygon, the axis beside a parabola and a circle, the ordinates
for setting it out, and the first estimates of the thickness (§ 19).
"""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.thrust import pole_finding
from graphostatics.figures.parts.diagrams import denoised, diagram_under, write_values
from graphostatics.figures.parts.options import MELAN, PlateOptions, thinned_indices
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

# The preferred sizes on the sheet, in millimetres.
ARCH_WIDTH = 230.0
DIFFERENCES_HEIGHT = 24.0

MOST_ORDINATES = 21  # rows in the table for setting out
MOST_ROWS_IN_A_PART = 9  # a longer table is set in parts, side by side
COMPARING_STEP = 3  # the step of the construction with which the usual curves appear

ARRANGEMENTS = (
    "arch forces / compared forces / apart # / table #",
    "arch forces / compared # / apart # / table #",
    "arch forces / compared forces / apart forces / table table",
    "arch forces / compared forces / apart table",
)


def best_form_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    line: ThrustLine,
    usual_curves: Mapping[str, Array],
    setting_out: Mapping[str, Array],
    tables: Sequence[Table],
    remarks: Sequence[str],
) -> Plate:
    """`line` is that of the mean load. `usual_curves` holds the heights of each at the arch's smooth stations."""
    construction = _draw_construction(options, bridge, line)
    compared, differences = _comparison_figures(options, construction.arch, bridge, usual_curves)
    ordinates = table_figure("table", _setting_out_table(options, setting_out), MOST_ROWS_IN_A_PART)
    return Plate(
        options.say("The best form"),
        [construction.arch, construction.forces, compared, differences, ordinates],
        ARRANGEMENTS,
        construction.steps,
        tables=tables,
        remarks=remarks,
        source=MELAN + "89–91",
    )


def _draw_construction(
    options: PlateOptions, bridge: ArchBridge, line: ThrustLine
) -> pole_finding.ThrustLineConstruction:
    """The arch with the funicular of the mean load, and the force polygon."""
    say = options.say
    arch = Figure("arch", say("The axis is the thrust line of the mean load"), options.lengths(ARCH_WIDTH))
    forces = Figure("forces", say("Force polygon"), options.forces())
    construction = pole_finding.ThrustLineConstruction(options, bridge, arch, forces, steps=[])
    loading = pole_finding.drawn_loading(bridge, line)
    funicular = line.funicular(loading)

    elevation.draw_arch(arch, bridge)
    construction.step("Begin with a parabola. The mean load is the dead load and half the uniform traffic.")
    construction.lay_off(loading, funicular)
    construction.step(
        "Draw their funicular through the springings and the crown, and take it for the new axis. Weigh that arch and "
        "repeat, until the axis stays where it is."
    )
    construction.draw_true_funicular(funicular, array([bridge.axis.start, bridge.axis.end]))
    construction.write_thrust()
    return construction


def _comparison_figures(
    options: PlateOptions, arch: Figure, bridge: ArchBridge, usual_curves: Mapping[str, Array]
) -> tuple[Figure, Figure]:
    """Two figures under the arch: the axis with the usual curves, and their heights above it at a larger scale."""
    say = options.say
    curve_names = {"parabola": say("parabola"), "circle": say("circle")}
    axis = bridge.axis.point(elevation.smooth_stations(bridge))
    x, y = axis.T

    compared = diagram_under(arch, "compared", say("Beside the usual curves"))
    compared.step = COMPARING_STEP
    compared.line(axis, pens.CURVE)

    height_scale = options.ordinates(say("Heights (d)"), options.units.length, DIFFERENCES_HEIGHT)
    differences = diagram_under(arch, "apart", say("Their height above the axis"), height_scale)
    differences.step = COMPARING_STEP
    differences.line(xy(x[[0, -1]], 0.0), pens.CURVE)

    for number, (shape, heights) in enumerate(usual_curves.items(), start=1):
        pen = pens.THIN_CURVE.in_series(number)
        above_axis = denoised(heights - y, bridge.span)
        compared.line(xy(x, heights), pen)
        differences.line(xy(x, above_axis), pen)

        # The values are written on the right half, and the names on the left.
        in_right_half = above_axis * (x > bridge.span / 2)
        write_values(differences, xy(x, 0.0), xy(x, above_axis), in_right_half, say, bridge.span, digits=5)
        index = _label_index(above_axis)
        side = np.sign(above_axis[index]) or -1  # away from the axis
        name = curve_names[shape]
        compared.label(name, (x[index], heights[index]), toward=(-side, side), size=lettering.SMALL, pen=pen)
        differences.label(name, (x[index], above_axis[index]), toward=(0, side), size=lettering.SMALL, pen=pen)

    compared.step = 0
    elevation.draw_dimensions(compared, bridge, options)
    return compared, differences


def _label_index(above_axis: Array) -> int:
    """The point of the left half at which a curve is farthest from the axis; a fifth along if it lies on the axis."""
    count = len(above_axis)
    distances = np.abs(above_axis[: count // 2])
    farthest = int(np.argmax(distances.round(9)))  # rounded, so that noise does not break a tie
    return farthest or count // 5


def _setting_out_table(options: PlateOptions, setting_out: Mapping[str, Array]) -> Table:
    say = options.say
    x = setting_out["x"]
    span = x[-1]

    def cell(value: float) -> str:
        return "–" if np.isnan(value) else say.number(value, span, digits=5)

    headings = {"x": "$x$", "y": say("axis"), "intrados": say("intrados"), "thickness": "$d$"}
    rows = []
    for index in thinned_indices(len(x), MOST_ORDINATES):
        rows.append([cell(setting_out[column][index]) for column in headings])
    title = say("Setting out, in {unit}", unit=options.units.length)
    return Table(title, [formula(heading) for heading in headings.values()], rows, text_columns=0)


def estimates_table(
    options: PlateOptions, bridge: ArchBridge, crown: Mapping[str, float | None], haunch: Mapping[str, float]
) -> Table:
    """By the fields of `CrownThickness` and of `HaunchThickness`: those for the place that governs such an arch."""
    say = options.say
    named: list[tuple[str, Mapping[str, float | None], str]]
    if bridge.clamped:
        named = [
            (say("Crown, no tension (eq.~20)"), crown, "no_tension"),
            (say("Crown, by stress (eq.~18)"), crown, "fixed"),
        ]
    else:
        named = [
            (say("Haunch, no tension (eq.~22)"), haunch, "no_tension"),
            (say("Haunch, by stress (eq.~21)"), haunch, "by_stress"),
        ]
    named.append((say("Crown by Perronet's rule"), crown, "perronet"))
    rows = []
    for name, estimates, key in named:
        if key in estimates:
            thickness = estimates[key]
            rows.append([name, say("none") if thickness is None else say.number(thickness, digits=3)])
    return Table(say("First estimate of the thickness (§ 19)"), [say("Place"), options.units.length], rows)
