"""The plate `collapse`: the arch or the row under the traffic at its factor, by the two theorems of limit analysis.

a. The thrust line that still stays in the masonry, and the hinges in which it touches the faces.
b. Its force polygon; in a viaduct, that of the span which moves most.
c. The mechanism that these hinges make, with its movement enlarged, the traffic, and the pressure of the fill.
d. The factor for each place of the governing axle.
"""

from collections.abc import Sequence

import numpy as np
from msgspec import structs

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.lost_mortar import draw_lost_mortar
from graphostatics.figures.masonry.construction import (
    LINE_PEN,
    assumptions,
    bare_arch_plate,
    draw_construction,
    draw_limit_line,
    draw_zone_of_thrust,
    visible_joints,
)
from graphostatics.figures.masonry.factor_curve import factor_figure
from graphostatics.figures.masonry.mechanism import MovedBlocks, draw_lettered_hinge, hinge_table, lettered_hinges
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.diagrams import diagram_under
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.parts.spans import MOST_SPANS_DRAWN, piers_beside, spans_around
from graphostatics.figures.traffic.influence_lines import draw_traffic
from graphostatics.geometry.plane import ORIGIN, Array, array, dot, normal, xy
from graphostatics.methods.masonry.collapse import Collapse
from graphostatics.methods.masonry.collapse_state import CollapseState
from graphostatics.methods.peaks import first_greatest
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.methods.traffic.position import Position
from graphostatics.structures.arch.bridge import ArchBridge

ARCH_SIZE = 240.0  # mm, by preference
FEWEST_SPANS_DRAWN = 3
TRAFFIC_CLEARANCE = 0.045  # of the span, above the mechanism
SPREAD_PEN = pens.LOAD.but(weight=0.18)


def collapse_plate(
    options: PlateOptions,
    bridge: ArchBridge,
    collapse: Collapse | None,
    remarks: Sequence[str],
) -> Plate:
    """Without a mechanism, it shows only the arch. The assumptions are printed after the first of the `remarks`."""
    say = options.say
    heading = say("Collapse under traffic")
    remarks = [remarks[0], assumptions(options, bridge), *remarks[1:]]
    if collapse is None or collapse.state is None:
        return bare_arch_plate(options, heading, bridge, remarks)

    state = collapse.state
    spans = drawn_spans(state)
    caption = say("The thrust line under {factor} times the traffic", factor=say.number(collapse.factor))
    arch, forces = thrust_line_figures(options, state, caption, spans)

    mechanism = diagram_under(arch, "mechanism", say("The mechanism, and the traffic without its factor"))
    mechanism.origin = options.datum
    mechanism.step = 3
    MovedBlocks(state).draw(options, mechanism, spans)
    start, end = _ends_of(state, spans)
    if not state.piers:
        elevation.draw_dimensions(mechanism, bridge, options, rise=False)
    _draw_traffic(options, mechanism, state, spans, collapse.position, collapse.moving_load)

    figures = [arch, forces, mechanism]
    if collapse.train_moves:
        figures.append(factor_figure(options, mechanism, collapse, start, end))
    steps = _steps(options, state)[: len(figures)]
    arrangements = beside_force_polygon(*(figure.name for figure in figures))
    return Plate(heading, figures, arrangements, steps, [hinge_table(options, state, spans)], remarks)


def thrust_line_figures(
    options: PlateOptions, state: CollapseState, caption: str, spans: range
) -> tuple[Figure, Figure]:
    """The figures a and b."""
    say = options.say
    arch = Figure("arch", caption, options.lengths(ARCH_SIZE))
    arch.origin = options.datum
    constructed = _span_that_moves_most(state)
    caption = say("Force polygon of span {n}", n=constructed + 1) if state.piers else say("Force polygon")
    forces = Figure("forces", caption, options.forces())
    if state.piers:
        _draw_row(options, arch, forces, state, spans, constructed)
    else:
        (line,) = state.rings
        draw_construction(options, arch, forces, line.ring.bridge, {"O": line})
    for letter, hinge, outwards in lettered_hinges(state, spans):
        draw_lettered_hinge(arch, hinge.point, outwards, letter)
    return arch, forces


def _span_that_moves_most(state: CollapseState) -> int:
    return first_greatest(array([np.abs(turns.rotations).sum() for turns in state.mechanism.rings]))


def drawn_spans(state: CollapseState) -> range:
    """Those that move, with a neighbour if they are few; of a longer mechanism, the spans around its middle."""
    count = len(state.rings)
    middle = _span_that_moves_most(state)
    moving = [middle, *(index for index, turns in enumerate(state.mechanism.rings) if len(turns.joints))]
    first = min(moving)
    last = max(moving)
    shown = min(max(last - first + 1, FEWEST_SPANS_DRAWN), MOST_SPANS_DRAWN, count)
    if last - first < shown:
        middle = (first + last + 1) // 2
    return spans_around(middle, count, most=shown)


def _ends_of(state: CollapseState, spans: range) -> tuple[float, float]:
    """The x of their first and their last springing."""
    starts = state.stonework.starts
    return float(starts[spans[0]]), float(starts[spans[-1]]) + state.stonework.arches[spans[-1]].span


def _draw_row(
    options: PlateOptions, figure: Figure, forces: Figure, state: CollapseState, spans: range, constructed: int
) -> None:
    """Each ring and pier with its line of pressure, and one ring with its loads and their funicular too."""
    from graphostatics.figures.substructure.viaduct import draw_pier, ends_on_abutments

    row = state.stonework.row
    assert row is not None
    for index in spans:
        line = state.rings[index]
        bridge = line.ring.bridge
        supports = ends_on_abutments(row, index)
        ring = Figure("", "", figure.scales[0])  # in the arch's own x
        if index == constructed:
            draw_construction(options, ring, forces, bridge, {"O": line}, supports, is_small=True)
        else:
            elevation.draw_arch(ring, bridge, kern=False, cuts=visible_joints(bridge, [line]), supports=supports)
            draw_lost_mortar(ring, bridge, options.say)
            ring.step = 2
            draw_limit_line(ring, line, LINE_PEN)
        ring.step = 0
        ring.label(options.say("span {n}", n=index + 1), (bridge.span / 2, 0.0), (0, -1), size=lettering.SMALL)
        figure.include(ring, xy(row.arch_starts[index], 0.0))
    for index in piers_beside(spans, row.pier_count):
        draw_pier(figure, row, index)
        pier = state.piers[index]
        line_in_pier = Figure("", "", figure.scales[0])
        line_in_pier.step = 2
        if pier.crushed_depths.any():
            eccentricities = dot(pier.centres - pier.joints.points, normal(pier.joints.tangents))
            draw_zone_of_thrust(line_in_pier, pier.joints, eccentricities, pier.crushed_depths[0], LINE_PEN)
        line_in_pier.line(pier.centres, LINE_PEN.but(weight=0.35) if pier.crushed_depths.any() else LINE_PEN)
        figure.include(line_in_pier, pier.origin)
    figure.step = 2


def _draw_traffic(
    options: PlateOptions,
    figure: Figure,
    state: CollapseState,
    spans: range,
    position: Position,
    moving_load: MovingLoad,
) -> None:
    """On the road if the axles spread through the fill, and otherwise just above the mechanism."""
    first_arch = state.stonework.arches[0]
    start, end = _ends_of(state, spans)
    _, top = figure.bounds[:, 1]
    level = top + TRAFFIC_CLEARANCE * first_arch.span
    if moving_load.dispersal and first_arch.fill and first_arch.traffic:
        road = _draw_spread(figure, state, spans, position, moving_load.dispersal, first_arch.traffic.contact)
        level = np.interp(position.places, *road.T).max()
    traffic = Figure("", "", figure.scales[0])
    traffic.step = figure.step
    traffic.reserve_room((start, level))
    on_these_spans = structs.replace(position, stretches=position.stretches.clip(start, end))
    draw_traffic(options, traffic, on_these_spans, start=start, end=end)
    figure.include(traffic, ORIGIN)


def _draw_spread(
    figure: Figure,
    state: CollapseState,
    spans: range,
    position: Position,
    dispersal: tuple[Array, Array],
    contact: float,
) -> Array:
    """How each axle spreads from its contact down to the level of the extrados under it. Gives the road."""
    stonework = state.stonework
    roads = []
    backs = []
    for index in spans:
        bridge = stonework.arches[index]
        extrados = bridge.ring.joints(elevation.smooth_stations(bridge)).extrados
        origin = xy(stonework.starts[index], 0.0)
        backs.append(origin + extrados)
        roads.append(origin + xy(extrados[:, 0], bridge.road_level(extrados[:, 0])))
    road = _from_left_to_right(np.vstack(roads))
    back = _from_left_to_right(np.vstack(backs))
    figure.line(road, pens.OUTLINE.but(weight=0.25))

    start, end = _ends_of(state, spans)
    sides = array([-1.0, 1.0])
    for x in position.axles[(position.axles >= start) & (position.axles <= end)]:
        on_road = xy(x + sides * contact / 2, np.interp(x, *road.T))
        on_back = xy(x + sides * np.interp(x, *dispersal), np.interp(x, *back.T))
        cone = np.vstack([on_road, on_back[::-1]])
        figure.line(cone, SPREAD_PEN, closed=True)
        figure.hatch(cone, angle=90, spacing=0.9, pen=SPREAD_PEN.but(weight=0.13, layer="hatching"))
    return road


def _from_left_to_right(points: Array) -> Array:
    return points[np.argsort(points[:, 0], kind="stable")]


def step_of_thrust_line(options: PlateOptions, state: CollapseState) -> str:
    say = options.say
    if not state.piers:
        return say("Three of the hinges fix the pole O, and its line touches the ring in the fourth.")
    return say(
        "Three hinges fix the pole O of a ring that turns. Each pier takes the forces of its two rings down to its "
        "base. In a part that rests, the line is one of many."
    )


def _steps(options: PlateOptions, state: CollapseState) -> list[str]:
    say = options.say
    if state.stonework.strength or any(line.passive for line in state.rings):
        moving = say(
            "The blocks between the hinges can now move (c). On that movement, the loads do just the work that "
            "crushing and the fill take up."
        )
    else:
        moving = say("The blocks between the hinges can now move (c). On that movement, the loads together do no work.")
    return [
        say(
            "A linear program raises the traffic until only one funicular stays in the ring. Lay off the resultants "
            "$P$ of the voussoirs under that load (b)."
        ),
        step_of_thrust_line(options, state),
        moving,
        say(
            "Each axle is moved over the whole length, in both directions, and in closer steps around the lowest "
            "factors; all else gives greater ones (d)."
        ),
    ]
