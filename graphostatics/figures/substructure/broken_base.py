"""The plate `broken-base`: an abutment's resultant, split between its base and its back face (Melan, Abb. 183)."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import OverlayScale
from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.parts.options import MELAN, PlateOptions
from graphostatics.figures.parts.polygons import draw_clipped_segments, is_within
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.figures.substructure.body import SUBSOIL_DEPTH, body_figure
from graphostatics.figures.substructure.stability import SHORTEST_BEARING_DRAWN
from graphostatics.geometry.plane import ORIGIN, Array, array, clipped, extent, norm, unit
from graphostatics.methods.substructure.broken_base import LimitingCase, LimitingCases
from graphostatics.methods.substructure.stability import LineOfResistance
from graphostatics.structures.substructure.back_face import BearingBack
from graphostatics.tables import Table

PRESSURE_ROOM = 0.22  # of the body's extent
BEYOND_BODY = 0.12  # likewise: how far lines of action are drawn
DIMENSION_ROW = 8.0  # mm
ARROW_LENGTH = 9.0  # mm
PART = pens.RESULTANT.but(weight=0.5, colour="blue")
ARRANGEMENTS = (
    "back-first forces / friction-first forces / table #",
    "back-first friction-first / forces table",
    "back-first friction-first forces / table table #",
    "back-first forces / friction-first forces / friction-first table",
)


def broken_base_plate(
    options: PlateOptions,
    back: BearingBack,
    cases: LimitingCases,
    add_arch: Callable[[Figure], None],
    heading: str,
    remarks: Sequence[str],
) -> Plate:
    """`add_arch` draws the springing on a figure of the body."""
    say = options.say
    body = cases.back_first.construction.body
    lengths = options.lengths(140.0, least=40.0)
    on_base = [_base_pressure(case.construction) for case in cases]
    greatest = max(*on_base, *(case.back_pressure for case in cases))
    stresses = OverlayScale(options.stresses(), greatest, PRESSURE_ROOM * extent(body.outline))

    figures = []
    captions = {
        "back-first": say("The back takes all that it may"),
        "friction-first": say("The friction takes all that it can"),
    }
    for (name, caption), case in zip(captions.items(), cases, strict=True):
        figure = body_figure(options, case.construction, caption, earth=None).copy(name)
        figure.scales = (lengths, lengths)
        add_arch(figure)
        _draw_back(figure, back, case.construction)
        _draw_split(figure, back, case)
        figure.step = 4
        _draw_pressures(options, figure, back, case, stresses)
        figures.append(figure)
    back_first, friction_first = figures
    friction_first.under = back_first
    friction_first.beside = back_first

    return Plate(
        heading=heading,
        figures=[*figures, _force_triangles(options, back, cases), table_figure("table", _table(options, cases))],
        arrangements=ARRANGEMENTS,
        steps=_steps(options),
        remarks=remarks,
        source=MELAN + "183",
    )


def _base_pressure(line: LineOfResistance) -> float:
    """The greatest; 0 if it is too great to draw, or if there is none."""
    if line.base.bearing_length < SHORTEST_BEARING_DRAWN * line.base_length:
        return 0.0
    return line.base.pressure or 0.0


def _outwards(back: BearingBack, line: LineOfResistance) -> Array:
    return back.outwards * line.body.base_direction


def _draw_back(figure: Figure, back: BearingBack, line: LineOfResistance) -> None:
    """The ground behind it, and Melan's letters: AB is the base, and BC the back face."""
    body = line.body
    outwards = _outwards(back, line)
    heel, top = back.ends
    toe = body.base[0] if back.outwards > 0 else body.base[1]
    behind = back.ends[::-1] + SUBSOIL_DEPTH * extent(body.outline) * outwards
    figure.hatch(np.vstack([back.ends, behind]), angle=45, spacing=1.0)
    figure.line([toe, heel, top], pens.OUTLINE.but(weight=0.7))
    figure.label("A", toe, toward=-outwards, clear=1.5)
    figure.label("B", heel, toward=outwards - body.base_normal)
    figure.label("C", top, toward=outwards + 2 * body.base_normal)


def _draw_split(figure: Figure, back: BearingBack, case: LimitingCase) -> None:
    """The lines of R, R₂ and R₁, which meet in S."""
    line = case.construction
    if not line.forces:
        return
    outline = line.body.outline
    margin = BEYOND_BODY * extent(outline)
    window = array([outline.min(axis=0) - margin, outline.max(axis=0) + margin])
    resultant = line.forces[0]

    figure.step = 1
    far = 10 * extent(outline) * unit(resultant.vector)
    parts, is_seen = clipped(array([[resultant.point - far, resultant.point + far]]), *window)
    if is_seen.all():
        figure.segments(parts, pens.CONSTRUCTION.but(linetype="dashed"))
        entry, _ = parts[0]
        figure.force(entry, resultant.vector, pens.RESULTANT, formula("$R$"), length=12.0, gap=-4.0)

    meeting = resultant.point
    if case.back_force:
        figure.step = 2
        middle = back.point(back.height / 2)
        corners, _ = line.funicular.reachable_corners()
        meeting = corners[1]
        draw_clipped_segments(figure, [[middle, meeting]], window, pens.CONSTRUCTION)
        _draw_part(figure, middle, _outwards(back, line), "$R$₂")
        if is_within(meeting, window):
            figure.dots(meeting)
            figure.label("S", meeting, toward=line.body.base_normal + _outwards(back, line))

    figure.step = 3
    centre = line.centres_of_pressure[-1]
    if np.isfinite(centre).all():
        draw_clipped_segments(figure, [[meeting, centre]], window, pens.CONSTRUCTION)
        if is_within(centre, window):
            _draw_part(figure, centre, line.resultant, "$R$₁")
    left, right = line.body.base
    thirds = left + np.outer([1 / 3, 2 / 3], right - left)
    figure.ticks(thirds, np.tile(line.body.base_direction, (2, 1)), length=2.4)


def _draw_part(figure: Figure, point: Array, direction: Array, symbol: str) -> None:
    """A part of the resultant, as it presses on the ground."""
    figure.force(point, direction, PART, length=ARROW_LENGTH, gap=0.6)
    figure.dots(point)
    across = array([abs(direction[1]), abs(direction[0])])
    figure.label(formula(symbol), point, across, offset=-0.7 * ARROW_LENGTH * unit(direction), pen=PART)


def _draw_pressures(
    options: PlateOptions, figure: Figure, back: BearingBack, case: LimitingCase, stresses: OverlayScale
) -> None:
    line = case.construction
    base = line.base
    outwards = _outwards(back, line)
    downwards = -line.body.base_normal
    if case.back_pressure > 0:
        pressures = np.full(2, case.back_pressure)
        figure.reserve_room(back.ends + stresses.room * case.back_pressure / stresses.largest * outwards, 9 * outwards)
        figure.overlay(stresses, partial(_draw_pressure, options, back.ends[::-1], outwards, pressures))
    if not _base_pressure(line):
        figure.label(options.say("no footing"), line.body.base.mean(axis=0), toward=downwards, clear=4.0)
        return
    loaded_edge, other_edge = line.body.base[::-1] if (base.eccentricity or 0) > 0 else line.body.base
    bearing = array([loaded_edge, loaded_edge + base.bearing_length * unit(other_edge - loaded_edge)])
    figure.reserve_room(bearing + stresses.room * downwards, 3 * downwards)
    pressures = array([base.pressure, base.least_pressure])
    figure.overlay(stresses, partial(_draw_pressure, options, bearing, downwards, pressures))


def _draw_pressure(
    options: PlateOptions, face: Array, outwards: Array, pressures: Array, figure: Figure, length_per_pressure: float
) -> None:
    """The pressures at both ends of a face, and their values; of two that are equal, one."""
    tips = face + np.outer(pressures * length_per_pressure, outwards)
    outline = np.vstack([face[0], tips, face[1]])
    slope = float(np.degrees(np.arctan2(outwards[1], outwards[0])))
    figure.line(outline, pens.CURVE.but(layer="construction", weight=0.35), closed=True, fill="paper")
    figure.hatch(outline, angle=slope, spacing=1.1, pen=pens.HATCH.but(layer="diagrams"))
    _, unit_size = options.stress
    texts = options.column(pressures / unit_size, digits=3)
    if texts[0] == texts[1]:
        figure.label(texts[0], tips.mean(axis=0), outwards, size=lettering.SMALL)
        return
    for text, tip, pressure in zip(texts, tips, pressures, strict=True):
        if pressure:
            figure.label(text, tip, outwards, size=lettering.SMALL)


def _force_triangles(options: PlateOptions, back: BearingBack, cases: LimitingCases) -> Figure:
    """R from O, and each R₁ from O too. From its end, R₂ leads to the end of R."""
    figure = Figure("forces", options.say("Triangles of forces"), options.forces(120.0))
    line = cases.back_first.construction
    resultant = line.funicular.rays[min(len(line.forces), 1)]
    figure.step = 1
    figure.arrow(ORIGIN, resultant, pens.RESULTANT)
    outer_side = back.outwards  # seen from O, downwards
    figure.label_along(options.force("$R$", float(norm(resultant))), ORIGIN, resultant, outer_side, pen=pens.RESULTANT)
    figure.dots(ORIGIN)
    figure.label("O", ORIGIN)

    figure.step = 2
    below = -back.outwards * DIMENSION_ROW  # as seen towards the back
    foot = -line.base.N * line.body.base_normal
    figure.segments(array([[ORIGIN, foot], [foot, resultant]]), pens.CONSTRUCTION.but(linetype="dashed"))
    at_friction = foot + back.friction * max(line.base.N, 0.0) * _outwards(back, line)
    figure.segments(array([[ORIGIN, at_friction], [foot, at_friction]]), pens.CONSTRUCTION.but(linetype="dashed"))
    for row, (letter, case) in enumerate(zip("ab", cases, strict=True)):
        end = case.construction.resultant
        if case.back_force:
            figure.step = 2
            figure.arrow(end, resultant, PART.but(weight=0.35))
            text = f"{letter}: {options.force('$R$₂', case.back_force)}"
            figure.dimension(end, resultant, text, offset=below * (2 - row), axis=None)
            figure.step = 3
            figure.arrow(ORIGIN, end, PART.but(weight=0.35))
            figure.label_along(f"{letter}: {formula('$R$₁')}", end / 2, end, -outer_side, pen=PART)
    figure.step = 2
    figure.dimension(foot, at_friction, formula("$μ$·$N$"), offset=3 * below, axis=None)
    return figure


def _table(options: PlateOptions, cases: LimitingCases) -> Table:
    say = options.say
    units = options.units
    stress_unit, unit_size = options.stress
    bases = [case.construction.base for case in cases]
    force = max(abs(bases[0].N), *(case.back_force for case in cases))
    pressure = max(*(base.pressure or 0.0 for base in bases), *(case.back_pressure for case in cases))
    length = cases.back_first.construction.base_length

    def cell(value: float | None, like: float, size: float = 1.0, digits: int = 3) -> str:
        return "–" if value is None else say.number(value / size, like / size, digits)

    headings = [
        say("Limiting case"),
        column_heading("$R$₂", units.force),
        column_heading(say("$σ$ on BC"), stress_unit),
        column_heading("$N$", units.force),
        column_heading("$T$", units.force),
        column_heading("$e$", units.length),
        column_heading(say("max $σ$ on AB"), stress_unit),
        say("friction\nneeded"),
    ]
    rows = []
    for name, case, base in zip(
        (say("back first") + " (a)", say("friction first") + " (b)"), cases, bases, strict=True
    ):
        rows.append(
            [
                name,
                cell(case.back_force, force, digits=4),
                cell(case.back_pressure, pressure, unit_size),
                cell(base.N, force, digits=4),
                cell(abs(base.T), force, digits=4),
                cell(base.eccentricity, length),
                cell(base.pressure, pressure, unit_size),
                cell(base.friction_needed, 1.0),
            ]
        )
    return Table(say("On the ground"), headings, rows)


def _steps(options: PlateOptions) -> list[str]:
    say = options.say
    return [
        say("$R$ is the resultant of the arch, the body, the earth and the water. The ground takes it on AB and BC."),
        say(
            "$R$₂ is parallel to the base, and acts at the middle of BC. Its size is indeterminate. At most (a) it is "
            "what the allowable pressure gives, or the whole thrust. At least (b) it is what the friction "
            "$μ$·$N$ leaves."
        ),
        say("$R$₁ closes the triangle (c). Its parallel through S, where $R$ and $R$₂ meet, cuts the base."),
        say(
            "The pressure on BC is even, and includes the earth's. That on AB is as under any base, and must be "
            "borne in both cases."
        ),
    ]
