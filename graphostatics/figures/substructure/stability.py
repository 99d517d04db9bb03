"""The plate of a wall, an abutment or a pier (Melan, Abb. 182, 189 and 193).

It shows the lines of resistance down to the base, the force polygon of the governing case, and the ground pressure.
"""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.arch.pressure_line import draw_clipped_curve
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import MELAN, NUMERALS, PlateOptions
from graphostatics.figures.parts.polygons import draw_clipped_segments, draw_rays, draw_sides, is_within
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.geometry.plane import ORIGIN, Array, array, extent, norm, normal, segments_of, xy
from graphostatics.methods.substructure.forces import (
    ARCH,
    BUOYANCY,
    LEFT_ARCH,
    RIGHT_ARCH,
    ROAD_LOAD,
    AppliedForce,
)
from graphostatics.methods.substructure.stability import BaseStability, LineOfResistance
from graphostatics.tables import Table, utilisation_text

MOST_CASES_DRAWN = 3
SMALLEST_FORCE_DRAWN = 2e-3  # on the body, as a share of the greatest
SHORTEST_BEARING_DRAWN = 0.02  # of the base; on less, the pressure is too great to draw
GREATEST_RATIO_SHOWN = 99
ARRANGEMENTS = (
    "body forces / base forces / table #",
    "body forces base / body forces table / body forces #",
    "body forces forces / base table #",
    "body forces base / body forces table",
    "body forces / base forces / table table",
)


def stability_plate(
    options: PlateOptions,
    figure: Figure,
    cases: Sequence[LineOfResistance],
    heading: str,
    source: str,
    remarks: Sequence[str],
) -> Plate:
    """Draws on `figure`, which shows the body. The first case governs, and only its construction is shown."""
    say = options.say
    governing = cases[0]
    are_numbered = len(cases) > 1
    window = _window_around(governing.body.outline)
    caption = say("Force polygon")
    if are_numbered:
        caption += say(" of I")
    polygon_figure = Figure("forces", caption, options.forces())

    figure.step = 1
    polygon_figure.step = 1
    names = _force_names(governing.forces)
    _draw_force_polygon(polygon_figure, governing, names)
    _draw_forces_on_body(figure, governing, names, window)

    figure.step = 2
    polygon_figure.step = 2
    _draw_rays_and_resultant(options, polygon_figure, governing)
    _draw_funicular(figure, governing)

    figure.step = 3
    for index, case in enumerate(cases[:MOST_CASES_DRAWN]):
        _draw_line_of_resistance(figure, case, index, window, is_numbered=are_numbered)

    figure.step = 0
    left, right = governing.body.base
    figure.dimension(left, right, options.stated_length("$b$", round(governing.base_length, 3)), offset=-9.0, axis=None)

    pressure_figure = _ground_pressure_figure(options, figure, cases[:MOST_CASES_DRAWN])
    return Plate(
        heading=heading,
        figures=[figure, polygon_figure, pressure_figure, table_figure("table", _table(options, cases))],
        arrangements=ARRANGEMENTS,
        steps=_steps(options, governing),
        remarks=[*_remark_on_omitted_cases(options, cases), *remarks],
        source=MELAN + source,
    )


def _window_around(outline: Array) -> Array:
    """The box to which lines that stray from the body are cut. It leaves little room under the base."""
    size = extent(outline)
    lower_left = outline.min(axis=0) - 0.25 * size + (0, 0.2 * size)
    upper_right = outline.max(axis=0) + 0.25 * size
    return array([lower_left, upper_right])


def _force_names(forces: Sequence[AppliedForce]) -> list[str]:
    """Their symbols. One that is a letter alone is numbered from the top: G₁, G₂ and so on."""
    counts = Counter[str]()
    names = []
    for force in forces:
        counts[force.symbol] += 1
        letter = force.symbol[0]
        suffix = force.symbol[1:] or lettering.subscript(counts[force.symbol])
        names.append(formula(f"${letter}$") + suffix)
    return names


def _draw_force_polygon(figure: Figure, case: LineOfResistance, names: Sequence[str]) -> None:
    """The forces head to tail, with their names on the outside."""
    arrows = segments_of(case.funicular.polygon.vertices)
    for force, name, (tail, head) in zip(case.forces, names, arrows, strict=True):
        figure.arrow(tail, head, pens.LOAD_LINE.but(weight=0.35))
        away_from_resultant = head + tail - case.resultant
        side = 1 if normal(head - tail) @ away_from_resultant > 0 else -1
        if force.symbol == BUOYANCY:  # it runs back along the weight, whose name is on the outside
            side = -side
        figure.label_along(name, tail, head, side, optional=True, pen=pens.LOAD)


def _draw_forces_on_body(figure: Figure, case: LineOfResistance, names: Sequence[str], window: Array) -> None:
    """Each force where it acts, with its line of action as far as its corner of the funicular."""
    corners, _ = case.funicular.reachable_corners()
    greatest = float(norm(case.funicular.polygon.vectors).max())
    for force, name, corner in zip(case.forces, names, corners, strict=True):
        if not is_within(force.point, window) or norm(force.vector) <= SMALLEST_FORCE_DRAWN * greatest:
            continue
        if force.symbol in (ARCH, LEFT_ARCH, RIGHT_ARCH):
            figure.force(force.point, force.vector, pens.LOAD.but(weight=0.5), name, length=16.0, gap=0.2)
        else:
            figure.force(force.point, force.vector, pens.LOAD.but(weight=0.25), name, length=6.5, gap=0.2)
        lines_of_action = [[force.point, corner]] if is_within(corner, window) else []
        draw_clipped_segments(figure, lines_of_action, window, pens.LINE_OF_ACTION)


def _draw_rays_and_resultant(options: PlateOptions, figure: Figure, case: LineOfResistance) -> None:
    draw_rays(figure, case.funicular, "true", pens.RAY.but(weight=0.13), numbered=False)
    figure.arrow(ORIGIN, case.resultant, pens.RESULTANT)
    text = options.force("$R$₁" if case.has_back_face else "$R$", float(norm(case.resultant)))
    figure.label_along(text, ORIGIN, case.resultant, pen=pens.RESULTANT)


def _draw_funicular(figure: Figure, case: LineOfResistance) -> None:
    """From the first force to the base, within the box around the body."""
    start = case.forces[0].point
    end = case.centres_of_pressure[-1]
    if not np.isfinite(end).all():
        end = case.body.base.mean(axis=0)
    outline = case.body.outline
    box = array([outline.min(axis=0), outline.max(axis=0)])
    draw_sides(figure, case.funicular, "true", (start, end), pens.THIN_STRING.but(weight=0.13), numbers=0, window=box)


def _draw_line_of_resistance(
    figure: Figure, case: LineOfResistance, index: int, window: Array, is_numbered: bool
) -> None:
    """The governing case is heavy and has a dot on every joint; any other has only its lowest dot."""
    is_governing = index == 0
    pen = pens.THRUST.in_series(index).but(weight=0.7 if is_governing else 0.35)
    is_compressed = np.isfinite(case.centres_of_pressure[:, 0])
    centres = np.nan_to_num(case.centres_of_pressure)
    draw_clipped_curve(figure, centres, is_compressed, window, pen)
    visible = [point for point in centres[is_compressed] if is_within(point, window)]
    figure.dots(visible if is_governing else visible[-1:])
    if is_numbered and visible:
        lowest_three = visible[::-1][:3]
        figure.label(NUMERALS[index], lowest_three, toward=(1, 0.6), size=lettering.SMALL, pen=pen, clear=1.2)


def _ground_pressure_figure(options: PlateOptions, body_figure: Figure, cases: Sequence[LineOfResistance]) -> Figure:
    """The pressure under the base for each case, drawn downwards."""
    say = options.say
    left, right = cases[0].body.base[:, 0]
    base_line = xy(array([left, right]), 0.0)
    figure = diagram_under(body_figure, "base", say("Pressure on the ground"), options.stresses(24.0))
    figure.step = 4
    figure.line(base_line, pens.BASE)
    greatest = max(case.base.pressure or 0 for case in cases)
    for index, case in enumerate(cases):
        outline = _pressure_outline(case)
        if outline is None:
            text = say("no footing") if index == 0 else ""
            figure.label(text, ((left + right) / 2, 0), toward=(0, -1))
        else:
            prefix = f"{NUMERALS[index]}: " if len(cases) > 1 else ""
            _draw_pressure(options, figure, outline, index, prefix, middle_x=(left + right) / 2, like=greatest)
    # Room for the numbers on either side.
    figure.reserve_room(base_line, offset=(12, 0))
    figure.reserve_room(base_line, offset=(-12, 0))
    return figure


def _pressure_outline(case: LineOfResistance) -> Array | None:
    """The trapezium or triangle of the pressure, from the edge where it is greatest; None if there is none to draw."""
    base = case.base
    if base.pressure is None or base.bearing_length < SHORTEST_BEARING_DRAWN * case.base_length:
        return None
    left, right = case.body.base[:, 0]
    is_right_of_middle = (base.eccentricity or 0) > 0
    loaded_edge = right if is_right_of_middle else left
    other_edge = left if is_right_of_middle else right
    end = loaded_edge + (other_edge - loaded_edge) * base.bearing_length / case.base_length
    return array([(loaded_edge, 0), (loaded_edge, -base.pressure), (end, -base.least_pressure), (end, 0)])


def _draw_pressure(
    options: PlateOptions, figure: Figure, outline: Array, index: int, prefix: str, middle_x: float, like: float
) -> None:
    """The governing case is hatched and has both its pressures written; any other has only its greatest."""
    is_governing = index == 0
    _, stress_unit_size = options.stress
    figure.line(outline, pens.CURVE.in_series(index).but(weight=0.5 if is_governing else 0.25))
    greatest, least = outline[1:3]
    lettered = [greatest, least] if is_governing else [greatest]
    for x, y in lettered:
        text = prefix + options.say.number(-y / stress_unit_size, like / stress_unit_size, digits=3) if y else ""
        outwards = (np.sign(x - middle_x), -0.2)
        figure.label(text, (x, y), toward=outwards, size=lettering.SMALL, optional=not is_governing)
    if is_governing:
        figure.hatch(outline, angle=90, spacing=1.1)


def _table(options: PlateOptions, cases: Sequence[LineOfResistance]) -> Table:
    """A row for each case, as far as there are numerals. A column is rounded to suit its greatest value."""
    say = options.say
    greatest_force = max(abs(case.base.N) for case in cases)
    greatest_pressure = max(case.base.pressure or 0 for case in cases)
    rows = []
    for numeral, case in zip(NUMERALS, cases, strict=False):
        base = case.base
        row = [
            f"{numeral}  {case.name}" if len(cases) > 1 else case.name,
            _cell(options, base.N, greatest_force, digits=4),
            _cell(options, abs(base.T), greatest_force, digits=4),
            _cell(options, base.eccentricity, case.base_length),
            _pressure_cell(options, base, greatest_pressure),
            _cell(options, base.sliding_factor if case.body.foundation.friction else base.friction_needed),
            _cell(options, base.overturning_factor),
        ]
        if "bed joints" in case.worst_joints:
            row.append(_bed_joints_cell(options, case))
        row.append(say("yes") if base.holds else say("NO"))
        rows.append(row)
    return Table(say("On the base"), _headings(options, cases[0]), rows)


def _headings(options: PlateOptions, case: LineOfResistance) -> list[str]:
    say = options.say
    units = options.units
    stress_unit, _ = options.stress
    quantities = (("$N$", units.force), ("$T$", units.force), ("$e$", units.length), ("max $σ$", stress_unit))
    headings = [say("Case")]
    headings += [column_heading(symbol, unit) for symbol, unit in quantities]
    headings.append(say("against\nsliding") if case.body.foundation.friction else say("friction\nneeded"))
    headings.append(say("against\ntipping"))
    if "bed joints" in case.worst_joints:
        headings.append(say("above:\n2$e$/$b$"))
    headings.append(say("holds"))
    return headings


def _cell(options: PlateOptions, value: float | None, magnitude: float = 0.0, digits: int = 3) -> str:
    """With the decimals that give `magnitude` so many digits. Without a magnitude, the value is a ratio."""
    if value is None:
        return "–"
    if not magnitude and value > GREATEST_RATIO_SHOWN:
        return f"> {GREATEST_RATIO_SHOWN}"
    return options.say.number(value, magnitude or 1, digits)


def _pressure_cell(options: PlateOptions, base: BaseStability, greatest_pressure: float) -> str:
    _, stress_unit_size = options.stress
    pressure = None if base.pressure is None else base.pressure / stress_unit_size
    return _cell(options, pressure, greatest_pressure / stress_unit_size)


def _bed_joints_cell(options: PlateOptions, case: LineOfResistance) -> str:
    """The greatest eccentricity above the base, over half its joint."""
    utilisation = case.worst_joints["bed joints"].utilisation
    if utilisation > GREATEST_RATIO_SHOWN:
        return f"> {GREATEST_RATIO_SHOWN}"
    return options.say.local(utilisation_text(utilisation))


def _remark_on_omitted_cases(options: PlateOptions, cases: Sequence[LineOfResistance]) -> list[str]:
    """For those that have no row in the table."""
    count = len(cases) - len(NUMERALS)
    if count <= 0:
        return []
    return [options.say("Milder cases that are not shown: {count}.", count=count)]


def _steps(options: PlateOptions, case: LineOfResistance) -> list[str]:
    say = options.say
    first_step = say(
        "Cut the body by bed joints. Lay off the forces on it from the top down (b): $K$ from an arch, $G$ the "
        "weight of a course, $A$ the lift of the water and $E$ the earth."
    )
    if any(force.symbol == ROAD_LOAD for force in case.forces):
        first_step += say(" $P$ stands on the road over it.")
    if case.has_back_face:
        first_step += say(" $B$ is the ground on the back face, in the limiting case that is worse for the base.")
    return [
        first_step,
        say("With the pole at the start, each ray is the resultant so far, and its side is that resultant's line."),
        say("The sides cut the joints in the thrust line. The middle third is finely dashed."),
        say(
            "Within that third the pressure (c) is $N$/$b$·(1 ± 6$e$/$b$) per width. Outside it the base opens, and "
            "the pressure is 2$N$/3$a$, with $a$ the distance from the edge."
        ),
    ]
