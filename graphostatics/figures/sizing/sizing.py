"""The plate `sizing` (Melan, § 19 and § 20, Abb. 92 to 94).

It shows the sized ring with traffic on one half, and its thickness beside the file's and beside each formula's.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.thrust import pole_finding
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.geometry.plane import Array, array, merged, normal, xy
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.sizing.first_sizes import FirstSize
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import haunch_stations
from graphostatics.structures.quantities import LINE_LOAD
from graphostatics.tables import Table

# In millimetres.
ARCH_WIDTH = 250.0
FORCES_SIZE = 120.0
THICKNESS_HEIGHT = 42.0
TRAFFIC_HEIGHT = 3.0
TRAFFIC_LIFT = 14.0  # over the road, clear of the arrows of the forces and their names

SHARES_OF_SPAN = {"crown": 0.5, "haunch": 0.25, "springing": 0.0}
THICKNESS_SYMBOLS = ("$d$₀", "$d$₁", "$d$₂")
NAMED_STATIONS = array([0.62, 0.68, 0.82, 0.9])  # where a curve may have its name, clear of the formulas
GIVEN_PEN = pens.THIN_CURVE.in_series(1)


def sizing_plate(
    options: PlateOptions,
    given: ArchBridge,
    sized: ArchBridge | None,
    line: ThrustLine,
    half_span: float,
    sizes: Sequence[FirstSize],
    tables: Mapping[str, Table],
    rings: Table,
    remarks: Sequence[str],
) -> Plate:
    """`line` is that of the `sized` ring, or else of the `given` one, with the load `half_span` on its left half."""
    say = options.say
    drawn = sized or given
    caption = say("The sized ring") if sized else say("The ring of the file")
    arch = Figure("arch", caption, options.lengths(ARCH_WIDTH))
    forces = Figure("forces", say("Force polygon"), options.forces(FORCES_SIZE))
    construction = pole_finding.ThrustLineConstruction(options, drawn, arch, forces, steps=[])
    thickness = diagram_under(
        arch,
        "thickness",
        say("Thickness $d$"),
        options.ordinates(say("Thicknesses"), options.units.length, THICKNESS_HEIGHT),
    )

    elevation.draw_arch(arch, drawn)
    middle = drawn.span / 2  # behind a measured face, the two rings differ in span
    _draw_thickness(thickness, given, GIVEN_PEN, say("in the file"), beside=drawn, middle=middle)
    construction.step(
        "The thrust line of the mean load gives the radius at the crown. With it, each formula gives a least "
        "thickness at one place (c)."
    )
    thickness.step = len(construction.steps)
    _draw_first_sizes(options, thickness, drawn, sizes)
    if sized:
        construction.step(
            "Lay a ring through the greatest of them. Thicken it wherever an exact check of its joints and stresses "
            "fails under the worst loads, until all hold."
        )
        if not sized.clamped:
            construction.steps[-1] += say(" The crown keeps at least the thickness that was assumed.")
        thickness.step = len(construction.steps)
        _draw_thickness(thickness, sized, pens.CURVE, say("sized"), beside=given, middle=middle)
    _draw_three_joints(options, arch, drawn)
    _draw_one_sided_load(construction, line, half_span)

    table_figures = [table_figure(name, table) for name, table in tables.items()]
    return Plate(
        say("First sizes"),
        [arch, forces, thickness, *table_figures],
        _arrangements(list(tables)),
        construction.steps,
        tables=[rings],
        remarks=remarks,
        source=MELAN + "92–94",
    )


def _arrangements(tables: Sequence[str]) -> list[str]:
    """The tables stand in a row under the arch and its thickness."""
    arch = " ".join(["arch"] * len(tables))
    thickness = " ".join(["thickness"] * len(tables))
    row = " ".join(tables)
    arrangements = [
        f"{arch} forces / {thickness} # / {row} #",
        f"{arch} forces / {thickness} forces / {row} #",
        f"{arch} forces / {thickness} forces / {row} forces",
    ]
    if len(tables) > 1:  # the last may stand under the force polygon
        arch = arch.removeprefix("arch ")
        thickness = thickness.removeprefix("thickness ")
        arrangements.append(f"{arch} forces / {thickness} forces / {row}")
    return arrangements


def _draw_thickness(
    figure: Figure, bridge: ArchBridge, pen: pens.Pen, name: str, beside: ArchBridge, middle: float
) -> None:
    """Its name stands where the curve is farthest from that of the other ring, and on the side away from it."""

    def curve(stations: Array) -> Array:
        x, _ = bridge.axis.point(stations).T
        return xy(x - bridge.span / 2 + middle, bridge.ring.thickness(stations))

    tips = curve(merged(elevation.smooth_stations(bridge), bridge.arch.thin_spots))
    figure.line(tips, pen)
    ends = tips[[0, -1]]
    figure.line([ends[0], ends[0] * (1, 0), ends[1] * (1, 0), ends[1]], pens.BASE)

    gaps = (bridge.ring.thickness(NAMED_STATIONS) - beside.ring.thickness(NAMED_STATIONS)).round(9)
    farthest = int(np.abs(gaps).argmax())
    side = np.sign(gaps[farthest]) or 1.0
    figure.label(name, curve(NAMED_STATIONS)[farthest], toward=(0, side), size=lettering.SMALL, pen=pen)


def _draw_first_sizes(options: PlateOptions, figure: Figure, bridge: ArchBridge, sizes: Sequence[FirstSize]) -> None:
    """An ordinate at each place, with a dot for each formula: solid by stress, and open for no tension."""
    say = options.say
    greatest = max((size.thickness or 0.0 for size in sizes), default=0.0)
    for size in sizes:
        if not size.thickness:
            continue
        share = SHARES_OF_SPAN[size.place]
        x = bridge.span * array(sorted({share, 1 - share}))
        tips = xy(x, size.thickness)
        for tip in tips:
            figure.line([tip * (1, 0), tip], pens.CONSTRUCTION)
        figure.dots(tips, radius=0.7, fill="ink" if size.by_stress else "paper")
        value = say.number(size.thickness, greatest, digits=3)
        text = say("eq.~{number}: {value}", number=size.equation, value=value) if size.equation else value
        figure.label(text, tips, toward=(1, -1), size=lettering.SMALL, clear=1.2)


def _draw_three_joints(options: PlateOptions, arch: Figure, bridge: ArchBridge) -> None:
    """The crown, the right haunch and the right springing, each with its thickness."""
    _, right_haunch = haunch_stations(bridge.axis)
    stations = array([0.5, right_haunch, 1.0])
    joints = bridge.ring.joints(stations)
    thicknesses = bridge.ring.thickness(stations).tolist()
    arch.segments(elevation.joint_segments(joints), pens.OUTLINE)
    inward = -normal(joints.tangents)
    for symbol, thickness, point, toward in zip(THICKNESS_SYMBOLS, thicknesses, joints.intrados, inward, strict=True):
        text = options.say.equals(symbol, thickness, options.units.length, max(thicknesses), digits=3)
        arch.label(text, point, toward, clear=1.6)


def _draw_one_sided_load(construction: pole_finding.ThrustLineConstruction, line: ThrustLine, half_span: float) -> None:
    options = construction.options
    bridge = construction.bridge
    arch = construction.arch
    loading = pole_finding.drawn_loading(bridge, line)
    funicular = line.funicular(loading)
    if half_span:
        level = float(elevation.top_level(bridge, bridge.span * array([0.0, 0.25, 0.5])).max())
        ends = xy(array([0.0, bridge.span / 2]), level)
        arch.distributed_load(ends, TRAFFIC_HEIGHT, pens.LOAD, TRAFFIC_LIFT)
        text = options.say.equals("$p$₁", half_span, options.units.name(LINE_LOAD), digits=3)
        arch.label(text, ends[1], toward=(1, 0), offset=(0, TRAFFIC_LIFT + TRAFFIC_HEIGHT / 2), pen=pens.LOAD)
    construction.lay_off(loading, funicular)
    if half_span:
        construction.step("Their funicular is the line that the formulas reckon with: $p$₁ lies on one half.")
    else:
        construction.step("Their funicular is the line of the permanent load.")
    construction.draw_true_funicular(funicular, array([bridge.axis.start, bridge.axis.end]))
    construction.write_thrust()
    arch.step = 0
    elevation.draw_dimensions(arch, bridge, options, rise=False)
