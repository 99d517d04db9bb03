"""The plate `influence-lines` of any frame but the plain portal: each redundant from its elastic weights.

It carries the construction of Melan's Abb. 62 and 64 over to a line of any shape.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import round_below
from graphostatics.drawing.translator import column_heading, formula
from graphostatics.figures.frame.elevation import draw_frame, number_members
from graphostatics.figures.member.reactions import REDUNDANT_SYMBOLS
from graphostatics.figures.member.weight_polygons import NUMBERS_RIGHT, polygon_figure, weight_scale
from graphostatics.figures.parts.diagrams import diagram_under, write_values
from graphostatics.figures.parts.options import MELAN, PlateOptions, thinned_indices
from graphostatics.figures.parts.polygons import draw_centre, draw_endless_line, draw_point, draw_sides, number_points
from graphostatics.figures.traffic.influence_lines import influence_line_figure
from graphostatics.geometry.plane import array, normal, xy
from graphostatics.methods.frame.influence import FrameInfluence
from graphostatics.methods.frame.weight_polygons import (
    division_stations,
    drawn_ordinates,
    redundant_funicular,
    shows_influence,
    weighted_stations,
)
from graphostatics.methods.member.weight_polygons import WeightFunicular
from graphostatics.structures.frame import PortalFrame
from graphostatics.tables import Table

WEIGHTS = {"H": "w", "X1": "w′", "X2": "w″"}
DEPTH = 0.2  # of the frame's longer side: that of a funicular
MOST_MEMBERS_TABLED = 8


def drawn_funiculars(influence: FrameInfluence) -> dict[str, WeightFunicular]:
    """Of each redundant that bends the frame, with a round pole distance. Along a straight frame, H does not."""
    frame = influence.frame
    drawn = {}
    for name in influence.weights.redundants:
        if name == "H" and frame.outline.is_straight:
            continue
        trial = redundant_funicular(influence, name, pole_distance=1.0).funicular
        x = trial.polygon.points[:, 0]
        depth = np.ptp(np.append(trial.heights(x, np.arange(len(x))), 0.0))
        # Weights on upright posts alone leave the funicular straight, however near the pole.
        load_line = np.ptp(trial.polygon.vertices[:, 1])
        pole_distance = max(depth / (DEPTH * frame.outline.size.max()), 0.3 * load_line)
        drawn[name] = redundant_funicular(influence, name, round_below(float(pole_distance) * 1.15))
    return drawn


def redundants_plate(options: PlateOptions, influence: FrameInfluence, station: float, remarks: Sequence[str]) -> Plate:
    """With the lines of the section at that station."""
    say = options.say
    frame = influence.frame
    drawn = drawn_funiculars(influence)
    elevation = _elevation(options, influence, station)
    funiculars = [_funicular(options, frame, elevation, name, each) for name, each in drawn.items()]
    polygons = []
    for name, each in drawn.items():
        caption = say("Weights {symbol}", symbol=_weight_symbol(name))
        scale = weight_scale(options, WEIGHTS[name], preferred_size=55.0)
        polygons.append(polygon_figure(options, f"{name}-polygon", caption, scale, each.funicular, step=2))
    lines = _lines(options, influence, elevation, station, step=3 if drawn else 1)

    first_column = [elevation, *funiculars]
    if drawn:
        figures = [*first_column, *polygons, *lines]
        arrangements = _three_columns(*([figure.name for figure in part] for part in (first_column, polygons, lines)))
    else:
        figures = [elevation, *lines]
        names = [figure.name for figure in lines]
        arrangements = [" / ".join(["frame", *names]), " / ".join(f"frame {name}" for name in names)]
    tables = [_sections_table(options, frame), *([_units_table(options, drawn)] if drawn else [])]
    source = MELAN + ("43, 64" if frame.is_box else "61, 62, 64")
    steps = _steps(options, influence, list(drawn))
    return Plate(say("Influence lines"), figures, arrangements, steps, tables, remarks, source)


def _weight_symbol(name: str) -> str:
    return formula("$w$") + WEIGHTS[name][1:]


def _three_columns(first: list[str], polygons: list[str], lines: list[str]) -> list[str]:
    """Each polygon stands beside its funicular. The frame takes one row or more, beside the first of the lines."""
    arrangements = []
    for frame_rows in range(max(len(lines) - len(polygons), 1), len(lines) + 1):
        columns = [first[:1] * frame_rows + first[1:], ["."] * frame_rows + polygons]
        for filler in ".#":
            last = lines + [filler] * (frame_rows + len(polygons) - len(lines))
            arrangements.append(" / ".join(" ".join(row) for row in zip(*columns, last, strict=True)))
    return list(dict.fromkeys(arrangements))


def _elevation(options: PlateOptions, influence: FrameInfluence, station: float) -> Figure:
    """The frame with its dimensions, the axes of its redundants, the numbered division points and the section E."""
    say = options.say
    frame = influence.frame
    weights = influence.weights
    caption = say("The frame and its division") if weights.redundants else say("The frame")
    figure = Figure("frame", caption, options.lengths(preferred_size=170.0, least=40.0))
    draw_frame(figure, frame)
    draw_dimensions(options, figure, frame)
    number_members(figure, frame)
    point, tangent = frame.axis.point_and_tangent(station)
    draw_point(figure, point, "E", toward=-normal(tangent) + 0.6 * tangent)
    if not weights.redundants:
        return figure

    figure.step = 1
    points = frame.outline.points
    window = array([points.min(axis=0), points.max(axis=0)]) + frame.outline.size.max() * array([[-0.04], [0.04]])
    if "H" in weights.redundants and not frame.outline.is_straight:
        ends = draw_endless_line(figure, weights.axis, window, pens.AXIS.but(weight=0.25))
        for end, side in zip(() if ends is None else ends, (-1, 1), strict=False):
            figure.label("X", end, toward=(side, 0.8), clear=1.2)
    if "X1" in weights.redundants:
        figure.line(xy(weights.centre[0], window[:, 1]), pens.AXIS)
    if frame.clamped:
        draw_centre(figure, weights.centre, "S")
    stations = weighted_stations(frame)
    number_points(figure, frame.axis.point(stations), normal(frame.axis.tangent(stations)), clear=1.4)
    figure.dots(frame.axis.point(division_stations(frame)), radius=0.5)
    return figure


def draw_dimensions(options: PlateOptions, figure: Figure, frame: PortalFrame) -> None:
    """The span between the feet, and the height over all."""
    points = frame.outline.points
    left_foot, right_foot = frame.outline.feet
    left, bottom = points.min(axis=0).tolist()
    figure.dimension(left_foot, right_foot, options.stated_length("$l$", frame.span), offset=-11.0, at=bottom)
    _, height = frame.outline.size.tolist()
    if height:
        lowest, highest = points[[points[:, 1].argmin(), points[:, 1].argmax()]]
        figure.dimension(lowest, highest, options.stated_length("$h$", height), offset=-11.0, axis=1, at=left)
        figure.reserve_room((left, bottom), offset=(-14, 0))


def _funicular(
    options: PlateOptions, frame: PortalFrame, elevation: Figure, name: str, drawn: WeightFunicular
) -> Figure:
    """Hatched under the beam, with the redundant's own values at its peaks."""
    say = options.say
    caption = say("{symbol} for a load on the beam", symbol=formula(REDUNDANT_SYMBOLS[name]))
    figure = diagram_under(elevation, f"{name}-line", caption)
    figure.step = 2
    figure.margin = array([4.0, 4.0])
    funicular = drawn.funicular
    points = funicular.polygon.points
    ends = xy(points[[0, -1], 0], funicular.heights(points[[0, -1], 0], np.array([0, -1])))
    draw_sides(figure, funicular, f"{name}-polygon", ends, pens.STRING, NUMBERS_RIGHT)
    x, values = drawn_ordinates(frame, drawn)
    base = xy(x, 0.0)
    tips = xy(x, -values * drawn.unit_length)
    figure.line(xy(array([points[:, 0].min(), points[:, 0].max()]), 0.0), pens.BASE)
    figure.hatch_ordinates(base, tips, values)
    like = 1e-3 * (frame.span if name == "X2" else 1.0)
    write_values(figure, base, tips, values, say, like, ends=False, digits=3)
    shown = thinned_indices(len(x))
    figure.project(elevation, points[shows_influence(frame)][shown], tips[shown])
    return figure


def _lines(
    options: PlateOptions, influence: FrameInfluence, elevation: Figure, station: float, step: int
) -> list[Figure]:
    """Of the left foot's V, or in a box of the moment at the middle of the floor; and of M and Q at E."""
    say = options.say
    frame = influence.frame
    at_E = options.abscissa(frame.axis.point(station).item(0), frame.span)
    if frame.right_foot is None:
        lines = [("V", say("$V$ at the left foot"), influence.at_foot("V", foot=0))]
    else:
        in_floor = influence.at_section("M", (frame.right_foot + 1) / 2)
        lines = [("M-floor", say("$M$ at the middle of the floor"), in_floor)]
    lines.append(("M", say("$M$ at E, {place}", place=at_E), influence.at_section("M", station)))
    lines.append(("Q", say("$Q$ at E"), influence.at_section("Q", station)))
    of_moments = options.ordinates(say("Lines of $M$"), options.units.length, preferred_size=30.0)
    of_forces = options.ordinates(say("Lines of forces"), "", preferred_size=26.0)
    figures = []
    for name, caption, line in lines:
        scale = of_moments if name.startswith("M") else of_forces
        figures.append(influence_line_figure(options, elevation, f"{name}-line", caption, scale, line, step))
    return figures


def _sections_table(options: PlateOptions, frame: PortalFrame) -> Table:
    say = options.say
    length = options.units.length
    bars = frame.frame.bars
    rows = []
    for member, bar in enumerate(bars[:MOST_MEMBERS_TABLED]):
        area = say.short(bar.area) if bar.area else "–"
        rows.append([f"({member + 1})", say.short(frame.outline.length_of(member)), say.short(bar.inertia), area])
    if len(bars) > MOST_MEMBERS_TABLED:
        rows.append(["…", "", "", ""])
    if haunch := frame.frame.haunch:
        rows.append([say("Haunches"), say.short(haunch.length), say.short(haunch.inertia), ""])
    units = {"$s$": length, "$J$": f"{length}⁴", "$F$": f"{length}²"}
    return Table("", [say("Member"), *(column_heading(symbol, unit) for symbol, unit in units.items())], rows)


def _units_table(options: PlateOptions, drawn: dict[str, WeightFunicular]) -> Table:
    say = options.say
    units = options.units
    rows = []
    for name, each in drawn.items():
        per_load = f"$P$·1 {units.length}" if name == "X2" else "$P$"
        ordinate = f"{say.number(each.unit_length)} {units.length}"
        rows.append([formula(f"{REDUNDANT_SYMBOLS[name]} = {per_load}"), ordinate])
    return Table("", [say("The value"), say("has the ordinate")], rows)


def _steps(options: PlateOptions, influence: FrameInfluence, drawn: list[str]) -> list[str]:
    say = options.say
    frame = influence.frame
    if not drawn:
        return [
            say(
                "A load on the beam is shared between the feet by the lever rule. The forces at E are those of the "
                "left reaction, and of the load while it lies before E."
            )
        ]
    if frame.clamped:
        axes = say("$H$, $X$₁ and the couple $X$₂ act at S, the centroid of the weights Δ$s$/$J$.")
    elif "X1" not in influence.weights.redundants:
        axes = say("$H$ acts along the line XX through the feet.")
    else:
        axes = say("$X$₁ acts upright through the foot that is not fixed.")
    if "H" in drawn and "X1" in drawn:
        axes += " " + say("$H$ acts along XX, about which the weights $w$′ have no moment.")
    laws = {"H": "$w$ = $y$·Δ$s$/$J$", "X1": "$w$′ = $x$·Δ$s$/$J$", "X2": "$w$″ = Δ$s$/$J$"}
    axes += " " + say(
        "With $x$ and $y$ counted from there, each point gets {weights}.",
        weights=", ".join(formula(laws[name]) for name in drawn),
    )
    funiculars = say(
        "Acting down, the weights have a funicular that is the influence line of their redundant. Their moment about "
        "its line, over the pole distance, is the ordinate for the unit load."
    )
    if frame.is_box:
        funiculars += " " + say("The ground pressure that goes with the load moves the closing line.")
        last = say(
            "Cut at the left foot, frame and floor are simple beams. With the redundants, they give every other line."
        )
    else:
        last = say("The reactions of the simple beam and the redundants give every other line by statics.")
    return [axes, funiculars, last]
