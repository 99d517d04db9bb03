"""The plate `viaduct`: the thrust lines and moments of arches in a row, and their swaying piers (Melan, Abb. 23)."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.moment_peaks import stations_with_peaks
from graphostatics.figures.arch.pressure_line import draw_pressure_line
from graphostatics.figures.member.deflection import deflection_unit
from graphostatics.figures.parts.abscissa import Abscissa, abscissa_under
from graphostatics.figures.parts.diagrams import denoised, draw_diagram
from graphostatics.figures.parts.loads import COUPLE_RADIUS, draw_strip
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.spans import piers_beside, spans_around
from graphostatics.geometry.plane import ORIGIN, Array, array, norm, xy
from graphostatics.methods.arch.pressure_line import pressure_line
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.substructure.abutment import LEFT_END, RIGHT_END
from graphostatics.methods.substructure.viaduct import RowState
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.substructure.viaduct import EXTRADOS, RowLayout
from graphostatics.tables import Table

MOST_LOADS_DRAWN = 60
NEGLIGIBLE_THRUST = 1e-6  # of the reaction
DRAWN_DEFLECTION = 0.3  # the greatest of any pier, as a share of a pier's thickness
DEFLECTION_PER_ROTATION = 0.15  # in heights: the greatest of a pier whose top turns but does not sway, about 4/27
FORCE_PEN = pens.RESULTANT.but(weight=0.35)


def viaduct_plate(
    options: PlateOptions, row: RowLayout, weights: Sequence[ElasticWeights], state: RowState, remarks: Sequence[str]
) -> Plate:
    say = options.say
    spans = spans_around(row.viaduct.loaded_index, len(row.arches))
    piers = piers_beside(spans, row.pier_count)

    caption = say("Thrust lines: {case}, on span {span}", case=say.case(state.name), span=row.viaduct.loaded_index + 1)
    figure = Figure("row", caption, options.lengths(340.0, 120.0))
    figure.origin = options.datum
    caption = say("Bending moments; dashed with firm springings")
    along = abscissa_under(options, figure, row.arches[row.viaduct.loaded_index])
    moments = along.diagram("moments", caption, options.moments(42.0))
    lines = [state.lines[index] for index in spans]
    greatest_moment = max(float(np.abs(line.joints(line.member.fine_stations).M).max()) for line in lines)
    for index in spans:
        _draw_span(options, figure, moments, along, row, index, weights[index], state, greatest_moment)
    for index in piers:
        draw_pier(figure, row, index)
        _draw_deflected_pier(figure, row, index, state)

    # Rounded, so that rounding noise does not choose between two piers that sway alike.
    most_swayed = max(piers, key=lambda index: float(f"{abs(state.sways[index]):.6g}"))
    return Plate(
        heading=say("Arches in a row"),
        figures=[figure, moments, _pier_force_polygon(options, state, most_swayed)],
        arrangements=[
            "row row / moments moments / forces #",
            "row forces / moments #",
            "row forces / moments forces",
        ],
        steps=_steps(options),
        tables=[_table(options, row, state, spans, piers)],
        remarks=remarks,
        source=MELAN + "23",
    )


def _draw_span(
    options: PlateOptions,
    figure: Figure,
    moments: Figure,
    along: Abscissa,
    row: RowLayout,
    index: int,
    weights: ElasticWeights,
    state: RowState,
    like: float,
) -> None:
    """One arch with its thrust line in `figure`, and its bending moments in `moments`."""
    bridge = row.arches[index]
    line = state.lines[index]
    firm_line = state.firm_lines[index]
    start = row.arch_starts[index]

    arch_figure = Figure("", "", figure.scales[0])  # in the arch's own x
    elevation.draw_arch(arch_figure, bridge, kern=False, cuts=elevation.ENDS, supports=ends_on_abutments(row, index))
    arch_figure.label(str(index + 1), (bridge.span / 2, 0.0), toward=(0, -1))
    if index == row.viaduct.loaded_index:
        _draw_loads(arch_figure, bridge, line.case)

    stations = stations_with_peaks(bridge, line)
    pressure = pressure_line(line, bridge.ring, stations)
    arch_figure.step = 3
    draw_pressure_line(arch_figure, pressure, elevation.clip_window(bridge), pens.THRUST.but(weight=0.5))
    arch_figure.step = 2
    _draw_added_thrust(arch_figure, bridge, weights, line, firm_line)
    figure.include(arch_figure, xy(start, 0.0))

    x = pressure.joints.points[:, 0] + start
    if along.is_developed:
        gained_length = sum(arch.axis.length - arch.span for arch in row.arches[:index])
        x = start + gained_length + stations * bridge.axis.length
        middle = (x[0] + x[-1]) / 2
        away_from_curve = (0, 1 if np.interp(middle, x, pressure.forces.M) >= 0 else -1)
        moments.label(options.say("span {n}", n=index + 1), (middle, 0.0), away_from_curve, size=lettering.SMALL)
    reference_moment = float(np.abs(pressure.forces.N).max()) * bridge.span
    moments.step = 3
    draw_diagram(moments, x, denoised(pressure.forces.M, reference_moment), options.say, like=like)
    moments.step = 1
    firm_moments = denoised(firm_line.joints(stations).M, reference_moment)
    moments.line(xy(x, -firm_moments), pens.THIN_CURVE.in_series(1))


def ends_on_abutments(row: RowLayout, index: int) -> list[int]:
    ends = []
    if index == 0:
        ends.append(LEFT_END)
    if index == len(row.arches) - 1:
        ends.append(RIGHT_END)
    return ends


def _draw_loads(figure: Figure, bridge: ArchBridge, case: Case) -> None:
    """On the road, or level with the crown where there is no fill."""
    forces = [load for load, _ in case.loads if load.is_force]
    for load in forces[:MOST_LOADS_DRAWN]:
        is_point_load = load.x is not None
        x = array([load.x] if is_point_load else [load.start, load.end])
        y = elevation.top_level(bridge, x) if bridge.fill else bridge.summit[1]
        points = xy(x, y)
        intensities = array(load.end_vectors)
        if load.moment:
            figure.symbol(points[0], symbols.turning_arrow(load.moment > 0, pens.LOAD, COUPLE_RADIUS))
        if not intensities.any():
            continue
        if is_point_load:
            figure.force(points[0], load.vector, pens.LOAD, length=7.0)
        else:
            draw_strip(figure, points, intensities, height_per_load=2.4 / norm(intensities).max())


def _draw_added_thrust(
    figure: Figure, bridge: ArchBridge, weights: ElasticWeights, line: ThrustLine, firm_line: ThrustLine
) -> None:
    """ΔH, which the movement of the piers adds, as a pair of arrows on the arch's axis of elasticity."""
    added_thrust = float(_thrust(line) - _thrust(firm_line))
    if abs(added_thrust) <= NEGLIGIBLE_THRUST * line.reaction.magnitude:
        return
    x = bridge.span * array([0.3, 0.7])
    ends = xy(x, weights.axis.height(x))
    figure.line(ends, pens.AXIS)
    left, right = ends
    inset = (0.08 * bridge.span, 0)
    figure.force(left + inset, (added_thrust, 0), FORCE_PEN, length=6.0)
    figure.force(right - inset, (-added_thrust, 0), FORCE_PEN, length=6.0)
    figure.label(formula("Δ$H$"), ends.mean(axis=0), toward=(0, -1), size=lettering.SMALL, pen=pens.RESULTANT)


def _thrust(line: ThrustLine) -> float:
    """H at the left springing."""
    return line.reaction.vector[0]


def draw_pier(figure: Figure, row: RowLayout, index: int) -> None:
    """Its outline, the ground under it, and the fill and the road over it."""
    middle_x = row.pier_middles[index]
    top = xy(middle_x, 0.0)
    figure.step = 0
    figure.line(row.pier_body(index).outline + top, pens.OUTLINE, closed=True)
    figure.symbol(top - (0, row.pier.height), symbols.ground(width=14.0), room=[(0, -2)])
    if row.bridge.fill:
        backs = row.skewback_ends(index, EXTRADOS) + top
        road = xy(backs[:, 0], row.road_over_pier)
        figure.line(road, pens.OUTLINE)
        if backs[1, 0] > backs[0, 0]:
            figure.hatch(np.vstack([backs, road[::-1]]), spacing=2.4)


def _draw_deflected_pier(figure: Figure, row: RowLayout, index: int, state: RowState) -> None:
    """Its axis as the cubic that is fixed at the base and has the top's sway and rotation; all piers enlarged alike."""
    height = row.pier.height
    share = np.linspace(0, 1, 25)  # of the height, from the base up
    from_sway = state.sways[index] * share**2 * (3 - 2 * share)
    from_rotation = state.rotations[index] * height * share**2 * (share - 1)

    greatest_from_sway = np.abs(state.sways).max()
    greatest_from_rotation = np.abs(state.rotations).max() * (DEFLECTION_PER_ROTATION * height)
    greatest = float(max(greatest_from_sway, greatest_from_rotation)) or 1.0
    deflection = (from_sway + from_rotation) / greatest * DRAWN_DEFLECTION * row.pier.thickness

    axis = xy(row.pier_middles[index] + deflection, (share - 1) * height)
    figure.step = 2
    figure.line(axis, pens.THIN_CURVE.but(linetype="dashed", colour="red"))


def _pier_force_polygon(options: PlateOptions, state: RowState, pier: int) -> Figure:
    """The forces of two arches on their pier: dashed with firm springings, and in full after the piers have moved."""
    caption = options.say("The arches' forces on pier {pier}", pier=pier + 1)
    figure = Figure("forces", caption, options.forces(preferred_size=110.0))
    figure.step = 1
    _draw_force_triangle(figure, state.firm_lines, pier, pens.TRIAL_RAY)
    figure.step = 3
    from_left_arch, resultant = _draw_force_triangle(figure, state.lines, pier, FORCE_PEN)
    for symbol, tail, head, side in (
        ("$K$₁", ORIGIN, from_left_arch, 1),
        ("$K$₂", from_left_arch, resultant, 1),
        ("$R$", ORIGIN, resultant, -1),
    ):
        text = options.force(symbol, float(norm(head - tail)))
        figure.label_along(text, tail, head, side, pen=pens.RESULTANT)
    figure.reserve_room(resultant / 2, offset=(-24, 0))  # room for the name of the resultant
    return figure


def _draw_force_triangle(figure: Figure, lines: Sequence[ThrustLine], pier: int, pen: pens.Pen) -> tuple[Array, Array]:
    """Returns the force of the left arch on the pier, and the resultant of both arches."""
    from_left_arch = lines[pier].last_side.vector
    resultant = from_left_arch - lines[pier + 1].reaction.vector
    for tail, head in ((ORIGIN, from_left_arch), (from_left_arch, resultant), (ORIGIN, resultant)):
        figure.arrow(tail, head, pen.but(layer="forces"))
    return from_left_arch, resultant


def _steps(options: PlateOptions) -> list[str]:
    say = options.say
    return [
        say(
            "Find each arch's thrust $H$₀ with firm springings. On a pier the two arches' forces then do not balance "
            "(c, dashed)."
        ),
        say(
            "The pier's top sways by Δ$s$ and turns (a, enlarged). Each change of span Δ$l$ adds Δ$H$ = −$E$·Δ$l$/$C$ "
            "along the arch's axis of elasticity, and each turn adds a moment."
        ),
        say(
            "The piers come to rest where their bending holds what is left. That gives the thrust lines and the "
            "moments (b)."
        ),
    ]


def _table(options: PlateOptions, row: RowLayout, state: RowState, spans: range, piers: range) -> Table:
    """The thrusts of each span; and the sway of the pier at its right, if the file gives a modulus."""
    say = options.say
    firm_thrusts = array([_thrust(state.firm_lines[index]) for index in spans])
    thrusts = array([_thrust(state.lines[index]) for index in spans])
    greatest_thrust = float(np.abs(thrusts).max())

    headings = [say("Span")]
    columns = [[str(index + 1) for index in spans]]
    for symbol, values in (("$H$₀", firm_thrusts), ("Δ$H$", thrusts - firm_thrusts), ("$H$", thrusts)):
        headings.append(column_heading(symbol, options.units.force))
        columns.append(options.column(values, greatest_thrust, digits=5))

    modulus = row.bridge.modulus
    if modulus:
        unit, unit_size = deflection_unit(options)
        sways = options.column(state.sways[piers] / modulus / unit_size, digits=3)
        sway_of_pier = dict(zip(piers, sways, strict=True))
        headings.append(say("Δ$s$ at right\n{unit}", unit=unit))
        columns.append([sway_of_pier.get(index, "–") for index in spans])
    rows = list(zip(*columns, strict=True))
    return Table("", headings, rows)
