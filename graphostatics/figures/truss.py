"""The plate `cremona`: a truss in Bow's notation, and its diagram of forces."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import Scale
from graphostatics.figures.parts.options import PlateOptions, thinned
from graphostatics.figures.parts.table_figure import table_figure
from graphostatics.geometry.plane import DOWN, LEFT, RIGHT, Array, array, dot, extent, norm, normal, running_sum, unit
from graphostatics.methods.truss.cremona import Cremona, Outer
from graphostatics.methods.truss.joint_by_joint import TrussForces
from graphostatics.structures.truss import Truss, TrussBridge
from graphostatics.tables import Table

IDLE = pens.THIN_CURVE.but(linetype="short", colour="grey")
MOST_ROWS = 120


def cremona_plate(
    options: PlateOptions,
    bridge: TrussBridge,
    drawn: Sequence[tuple[TrussForces, Cremona | None]],
    tabled: Mapping[str, TrussForces],
    remarks: Sequence[str],
) -> Plate:
    say, figures, rows = options.say, list[Figure](), list[str]()
    lengths, sizes = options.lengths(165.0, 70.0), options.forces(190.0)
    for number, (forces, diagram) in enumerate(drawn):
        tag = f"-{number + 1}" * bool(number)
        figures.append(Figure(f"truss{tag}", say("The truss: {case}", case=say.case(forces.case.name)), lengths))
        _draw_truss(options, figures[-1], bridge, forces, diagram)
        figures += [_diagram(options, f"diagram{tag}", sizes, bridge.truss, forces, diagram)] if diagram else []
        rows.append(f"truss{tag} diagram{tag}")
    table = _table(options, bridge.truss, drawn[0][1], tabled)
    figures.append(
        table_figure(
            "table", table, max(10, -(-len(table.rows) // 3)) if len(tabled) < 4 else max(14, -(-len(table.rows) // 2))
        )
    )
    beside, stacked = " / ".join(rows), [" ".join(each) for each in zip(*map(str.split, rows), strict=True)]
    last = stacked[-1].split()[-1]
    return Plate(
        say("Cremona diagram"),
        figures,
        [
            f"{beside} / table #",
            f"{beside} / table table",
            " / ".join([*(f"{row} table" for row in stacked[:-1]), f"{stacked[-1]} #"]),
            " / ".join([*stacked, " ".join(["table"] * len(rows))]),
            " / ".join(
                [f"{stacked[0]} {last}", " ".join(["table"] * len(rows)) + " #"]
                if len(rows) == 1
                else [beside, "table #"]
            ),
        ],
        _steps(options, bridge, *drawn[0]),
        remarks=remarks,
    )


def _draw_bars(figure: Figure, segments: Array, tensions: Array, heavy: float = 0.7) -> None:
    for pen, chosen in (
        (pens.TENSION.but(weight=0.25), tensions > 0),
        (pens.COMPRESSION.but(weight=heavy), tensions < 0),
        (IDLE, tensions == 0),
    ):
        figure.segments(segments[chosen], pen)


def _draw_truss(
    options: PlateOptions, figure: Figure, bridge: TrussBridge, forces: TrussForces, diagram: Cremona | None
) -> None:
    truss, crowded = bridge.truss, len(bridge.truss.joints) > 24
    _draw_bars(figure, truss.points[truss.ends], forces.tensions)
    figure.dots(truss.points, 0.7)
    middle = truss.points.mean(axis=0)
    for name, kind in truss.supports.items():
        point = truss.points[truss.index(name)]
        ground = (RIGHT if point[0] > middle[0] else LEFT) if kind == "side-roller" else DOWN
        figure.symbol(point, symbols.pin(ground, kind != "pin"), [ground * 6])
    for joint, (name, point) in enumerate(zip(truss.joints, truss.points, strict=True)):
        figure.label(name, point, _widest_gap(truss, joint), size=lettering.SMALL, optional=crowded, clear=1.3)
    figure.step, outer = 1, diagram.outer if diagram else _plain_forces(truss, forces)
    like = max((float(norm(each.vector)) for each in outer), default=0.0)
    for each in outer:
        _draw_force(options, figure, truss, each, like, len(outer) > 14)
    for index, share, vector in bridge.bar_loads(forces.case)[:30]:
        at = truss.points[truss.ends[index, 0]] + share * truss.runs[index]
        figure.force(
            at,
            vector if vector.any() else DOWN,
            pens.LOAD.but(weight=0.25, linetype="short"),
            f"({options.say.short(float(norm(vector)))})",
        )
    if diagram:
        figure.step = 2
        figure.dots(diagram.crossings, 0.35, fill="ink")
        _name_spaces(figure, diagram, crowded)


def _plain_forces(truss: Truss, forces: TrussForces) -> list[Outer]:
    parts = ((True, forces.reactions), (False, forces.loads))
    return [
        Outer(joint, vector, held, truss.points[joint], -unit(vector), False)
        for held, vectors in parts
        for joint, vector in enumerate(vectors)
        if vector.any()
    ]


def _widest_gap(truss: Truss, joint: int) -> Array:
    ways = np.vstack([truss.runs[truss.ends[:, 0] == joint], -truss.runs[truss.ends[:, 1] == joint]])
    angles = np.sort(np.arctan2(ways[:, 1], ways[:, 0]))
    gaps = np.diff(angles, append=angles[0] + 2 * np.pi)
    widest = int(gaps.round(6).argmax())
    angle = angles[widest] + gaps[widest] * (0.25 if gaps[widest] > 2.5 else 0.5)  # the middle is for its force
    return array([np.cos(angle), np.sin(angle)])


def _draw_force(options: PlateOptions, figure: Figure, truss: Truss, force: Outer, like: float, crowded: bool) -> None:
    """An arrow that points at its joint, or away from it where the outside lies ahead."""
    pen, way = pens.RESULTANT if force.is_reaction else pens.LOAD.but(weight=0.5), unit(force.vector)
    supported = not force.led_out and list(truss.joints)[force.joint] in truss.supports
    side = way if dot(way, force.away) > 0 else -way
    near = side * (6.5 if supported and side[1] < -0.5 else 1.0)
    far = near + side * 10.0
    if force.led_out:
        figure.line([truss.points[force.joint], force.tip], pens.LOAD.but(weight=0.25, linetype="dashed"))
    figure.symbol(
        force.tip, symbols.arrow(*((near, far) if dot(side, way) > 0 else (far, near)), pen), [far + 4 * side]
    )
    text = options.say.number(float(norm(force.vector)), like, 3 if crowded else 4)
    figure.label(text, force.tip, side, offset=far, size=lettering.SMALL, pen=pen, optional=crowded)


def _name_spaces(figure: Figure, diagram: Cremona, crowded: bool) -> None:
    for space, border in enumerate(diagram.borders):
        name = lettering.italic(diagram.name(space))
        if space >= diagram.outside:
            region = shapely.make_valid(shapely.Polygon(border))
            inside = region.centroid if region.contains(region.centroid) else region.representative_point()
            figure.label(name, inside.coords[0], offset=(0, -1.2), clear=0.0, optional=crowded)
            continue
        steps = np.diff(border, axis=0)
        along = running_sum(norm(steps))
        piece = int(np.searchsorted(along, along[-1] * 0.499).clip(1, len(steps))) - 1
        away = normal(unit(steps[piece]))
        figure.label(
            name,
            border[piece] + np.outer((0.5, 0.35, 0.65), steps[piece]),
            away,
            size=lettering.LARGE,
            clear=3.5,
            optional=crowded,
        )
        figure.reach(border[piece], away * 5)


def _diagram(
    options: PlateOptions, name: str, scale: Scale, truss: Truss, forces: TrussForces, diagram: Cremona
) -> Figure:
    figure, points, count = (Figure(name, options.say("Its forces"), scale), diagram.points, len(truss.bars))
    figure.step = 3
    bars = [edge for edge in diagram.edges if edge.owner < count]
    _draw_bars(figure, points[[edge.spaces for edge in bars]], forces.tensions[[edge.owner for edge in bars]], 0.5)
    figure.step = 2
    for edge in (each for each in diagram.edges if each.owner >= count):
        force, ends = diagram.outer[edge.owner - count], points[list(edge.spaces)]
        if max(edge.spaces) >= diagram.outside:
            figure.line(ends, pens.LOAD.but(weight=0.25, linetype="dashed"))
        else:
            figure.arrow(ends[0], ends[1], pens.RESULTANT.but(weight=0.35) if force.is_reaction else pens.LOAD_LINE)
    figure.step, together = 3, dict[int, list[int]]()
    for space, point in enumerate(points):  # points that coincide share one label
        first = int(np.argmax(norm(points - point) <= 2e-3 * extent(points)))
        together.setdefault(first, []).append(space)
    figure.dots(points[list(together)], 0.5)
    for space, group in together.items():
        text = _shared_name(diagram, group)
        figure.label(
            text,
            points[space],
            points[space] - points.mean(axis=0) + 1e-9 * RIGHT,
            clear=1.2,
            optional=len(together) > 50,
        )
    return figure


def _shared_name(diagram: Cremona, spaces: Sequence[int]) -> str:
    """Such as "c, 2, 7–13"."""
    breaks = [
        index
        for index in range(1, len(spaces))
        if spaces[index] != spaces[index - 1] + 1 or spaces[index] <= diagram.outside
    ]
    runs = [[diagram.name(space) for space in run.tolist()] for run in np.split(np.array(spaces), breaks)]
    names = [f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs]
    return lettering.italic(", ".join(names[:10])) + ", …" * (len(names) > 10)


def _table(options: PlateOptions, truss: Truss, diagram: Cremona | None, tabled: Mapping[str, TrussForces]) -> Table:
    say, shown = options.say, thinned(len(truss.bars), MOST_ROWS)
    like = max(float(np.abs(each.tensions).max()) for each in tabled.values())
    columns, headings = [[truss.bar_name(index) for index in shown]], [say("Bar")]
    if diagram:
        spaces = {edge.owner: sorted(edge.spaces) for edge in reversed(diagram.edges)}
        columns.append([lettering.italic("–".join(map(diagram.name, spaces[index]))) for index in shown])
        headings.append(say("line"))
    words = len(headings)
    for name, each in tabled.items():
        headings.append("\n".join(lettering.wrapped(say.case(name), lettering.SMALL, 16.0)[:3]))
        columns.append(
            [
                ("+" if value > 0 and text != "0" else "") + text
                for value, text in zip(each.tensions[shown], options.column(each.tensions[shown], like), strict=True)
            ]
        )
    title = say("Bar forces in {unit}; tension is +", unit=options.units.force)
    return Table(title, headings, list(zip(*columns, strict=True)), words)


def _steps(options: PlateOptions, bridge: TrussBridge, forces: TrussForces, diagram: Cremona | None) -> list[str]:
    say, truss = options.say, bridge.truss
    names = list(truss.joints)
    first = say("The reactions balance the whole truss.")
    if any(index >= len(truss.bars) for index in forces.trials):
        first += say(" What that leaves open, its inner hinge settles.")
    if bridge.bar_loads(forces.case):
        first += say(" A load in brackets stands on a bar, which bends and hands it to its joints by the lever rule.")
    second = say(
        "Letter the spaces between the outer forces, clockwise, and number the inner ones. Lay off the forces in that "
        "order."
    )
    if diagram and len(diagram.crossings):
        second += say(
            " At each black dot an imaginary joint passes the forces on; a force on an inner joint is led out (dashed)."
        )
    third = say(
        "Close the joints in turn ({order}), each bar by a parallel between the points of its two spaces. Compression "
        "is heavy and tension thin; the two points of an idle bar coincide.",
        order=", ".join(names[joint] for joint in forces.order[:12]) + ", …" * (len(forces.order) > 12),
    )
    if tried := [truss.bar_name(index) for index in forces.trials if index < len(truss.bars)]:
        third += say(
            " Where the order stalls, give {bars} a trial force, and correct it in proportion to the gap that is left.",
            bars=", ".join(tried[:8]),
        )
    return [first, second, third] if diagram else [first]
