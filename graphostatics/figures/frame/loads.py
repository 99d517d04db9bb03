"""The loads on a frame's members, and the ground pressure under a box. Lengths of arrows are millimetres."""

from collections import defaultdict
from functools import partial

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import formula
from graphostatics.figures.frame.strips import ABOVE, BELOW, Edge, Surround
from graphostatics.figures.parts.loads import STRIP_PEN, draw_couples, force_text, intensity_text
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.geometry.plane import DOWN, ORIGIN, RIGHT, Array, array, dot, norm, normal, unit
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.outline import BY_X, BY_Y, CLEAR_OF_CORNER, Outline, Route
from graphostatics.structures.frame.placing import forces_by_route
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.spread_loads import SpreadLoads
from graphostatics.structures.quantities import LINE_LOAD

MOST_LABELLED_FORCES = 12  # of more, one label gives the sum
MOST_ARROWS = 40
MOST_RESTRAINTS = 3
POINT_PEN = pens.LOAD.but(weight=0.5)
GROUND_PEN = pens.RESULTANT.but(weight=0.25)
ALONG_MEMBER = 0.99  # the cosine between a load and a member that would hide its arrow
ONTO_STRIP = 0.7  # the least cosine between a force and the normal of a strip that it stands on
BESIDE_MEMBER = 2.5
POINT_ARROW = 11.0
NO_PRESSURE = 1e-7  # of the greatest force on the frame, over the span


def draw_loads(surround: Surround, frame: PortalFrame, case: Case) -> None:
    """A strip for the sum of the spread loads on the beam, on each post and on the floor; an arrow for each force."""
    outline = frame.outline
    spread: dict[Route, list[SpreadLoads]] = defaultdict(list)
    forces: dict[float, Array] = defaultdict(lambda: ORIGIN)
    couples: dict[float, float] = defaultdict(float)
    for route, post, on_route in forces_by_route(outline, case):
        spread[_whole_route(outline, route)].append(on_route.spread_loads(post))
        for place, force in zip(*on_route.forces("xy"[route.along], post), strict=True):
            station = float(route.station(place))
            forces[station] = forces[station] + force
        for place, moment in zip(*on_route.couples("xy"[route.along], post), strict=True):
            couples[float(route.station(place))] += moment

    summed = {route: SpreadLoads.of(parts).summed(*route.ends) for route, parts in spread.items()}
    strips = {route: bands for route, bands in summed.items() if len(bands)}
    greatest = max((float(norm(bands.intensities).max()) for bands in strips.values()), default=0.0)
    text_of = partial(_intensity_text, surround.options)
    for route, bands in strips.items():
        surround.draw_strip(_edge_of(outline, route), bands, greatest, STRIP_PEN, text_of, _name_of(outline, route))
    _draw_forces(surround, frame, {station: force for station, force in forces.items() if force.any()}, strips)
    if couples:
        points = frame.axis.point(array(list(couples)))
        draw_couples(surround.options, surround.figure, points, array(list(couples.values())))
    _name_restraints(surround.options, surround.figure, frame, case)


def _main_routes(outline: Outline) -> list[Route]:
    posts = [outline.route(members, BY_Y) for members in outline.posts.values() if members]
    return [outline.beam, *posts, *([outline.floor] if outline.floor else [])]


def _whole_route(outline: Outline, route: Route) -> Route:
    """The beam, the post or the floor of which a route is a part; or else itself."""
    alike = (whole for whole in _main_routes(outline) if whole.along == route.along)
    return next((whole for whole in alike if set(route.members) <= set(whole.members)), route)


def _name_of(outline: Outline, route: Route) -> str:
    """The numbers of its members, where the place of its strip does not tell them."""
    has_rivals = route is outline.beam and outline.is_folded
    if route in _main_routes(outline) and not has_rivals:
        return ""
    numbers = dict.fromkeys(str(member + 1) for member in (route.members[0], route.members[-1]))
    return f"({'–'.join(numbers)}) "


def _edge_of(outline: Outline, route: Route) -> Edge:
    if route.along == BY_X:
        return BELOW if route is outline.floor else ABOVE
    x = outline.axis.point(route.stations)[:, 0]
    is_right = x.mean() > outline.feet[:, 0].mean()
    return Edge(BY_Y, 1 if is_right else -1)


def _intensity_text(options: PlateOptions, intensity: Array) -> str:
    """An oblique load has both of its parts. Of any other, the arrows show the direction."""
    return intensity_text(options, intensity if intensity.all() else DOWN * norm(intensity))


def _draw_forces(
    surround: Surround, frame: PortalFrame, forces: dict[float, Array], strips: dict[Route, SpreadLoads]
) -> None:
    """The `forces` are by their stations."""
    options = surround.options
    stations = sorted(forces)
    drawn = thinned_indices(len(stations), MOST_ARROWS)
    total = force_text(options, sum(forces.values(), ORIGIN))
    for index in drawn:
        station = stations[index]
        force = forces[station]
        text = force_text(options, force if force.all() else DOWN * norm(force))
        if len(stations) > MOST_LABELLED_FORCES:
            is_middle = index == drawn[len(drawn) // 2]
            text = options.say("{count} loads, {total} in all", count=len(stations), total=total) if is_middle else ""
        if edge := _edge_behind(surround, frame, strips, station, force):
            _draw_force_on_strip(surround, edge, frame.axis.point(station), force, text)
        else:
            _draw_force_on_member(surround.figure, frame, station, force, text)


def _edge_behind(
    surround: Surround, frame: PortalFrame, strips: dict[Route, SpreadLoads], station: float, force: Array
) -> Edge | None:
    """That of a strip on the force's own members, if the force comes through it."""
    tolerance = frame.outline.tolerance
    for route, bands in strips.items():
        edge = _edge_of(frame.outline, route)
        if route.has(station) and dot(edge.outward, -unit(force)) > ONTO_STRIP:
            place = surround.crossing(edge, frame.axis.point(station), force)[edge.along]
            if bands.starts[0] - tolerance <= place <= bands.ends[-1] + tolerance:
                return edge
    return None


def _draw_force_on_strip(surround: Surround, edge: Edge, point: Array, force: Array, text: str) -> None:
    """It is moved back along its line of action, which leads on to the point."""
    on_edge = surround.crossing(edge, point, force)
    beyond = force * surround.reached[edge] / dot(force, edge.outward)
    figure = surround.figure
    figure.offset_line(array([point, on_edge]), array([ORIGIN, beyond]), pens.LINE_OF_ACTION)
    figure.dots(point, fill="ink")
    figure.force(on_edge, force, POINT_PEN, text, POINT_ARROW, gap=float(norm(beyond)))


def _draw_force_on_member(figure: Figure, frame: PortalFrame, station: float, force: Array, text: str) -> None:
    """Its arrow stands beside a member that would hide it."""
    point = frame.axis.point(station)
    before, after = frame.axis.tangent(array([station - CLEAR_OF_CORNER, station + CLEAR_OF_CORNER]).clip(0, 1))
    from_before, from_after = dot(array([before, -after]), unit(force)).tolist()
    if max(from_before, from_after) <= ALONG_MEMBER:
        figure.force(point, force, POINT_PEN, text, POINT_ARROW)
        return
    aside = -BESIDE_MEMBER * normal(before if from_before > from_after else after)
    half = unit(force) * POINT_ARROW / 2
    figure.symbol(point, symbols.arrow(aside - half, aside + half, POINT_PEN))
    if text:
        figure.label(text, point, aside, offset=aside, pen=POINT_PEN, clear=1.2)


def _name_restraints(options: PlateOptions, figure: Figure, frame: PortalFrame, case: Case) -> None:
    """Inside the frame, since no arrow shows them."""
    say = options.say
    length = options.units.length
    terms = []
    for load, factor in case.loads:
        shrinkage = load.shrinkage if isinstance(load.shrinkage, float) else None
        where = f" ({load.member})" if load.member else ""
        if load.post:
            where = " " + (say("(left post)") if load.post == "left" else say("(right post)"))
        for name, value, unit_name in (
            (formula("$t$ ="), load.temperature, " K"),
            (formula("Δ$t$ ="), load.gradient, " K"),
            (say("shrinkage"), shrinkage, ""),
            (say("spread"), load.spread, f" {length}"),
            (say("settlement"), load.settlement, f" {length}"),
        ):
            if value:
                terms.append(f"{name} {say.short(value * factor)}{unit_name}{where}")
    if terms:
        points = frame.outline.points
        inside = (points.min(axis=0) + points.max(axis=0)) / 2
        text = say.separator.join(terms[:MOST_RESTRAINTS]) + (" …" if len(terms) > MOST_RESTRAINTS else "")
        figure.label(text, inside, DOWN, size=lettering.SMALL, pen=pens.LOAD)


def draw_ground_pressure(surround: Surround, frame: PortalFrame, case: Case, force: float) -> None:
    """Under a box, whose greatest `force` tells what is negligible."""
    pressures = array(frame.ground_pressure(case))
    pressures[np.abs(pressures) < NO_PRESSURE * force / frame.span] = 0.0
    left, right, friction = pressures.tolist()
    say = surround.options.say
    unit_name = surround.options.units.name(LINE_LOAD)
    if greatest := max(abs(left), abs(right)):
        band = SpreadLoads(frame.supports[:1], frame.supports[1:], array([(0.0, left)]), array([(0.0, right)]))
        surround.draw_strip(
            BELOW, band, greatest, GROUND_PEN, lambda value: say.equals("$p$", value[1], unit_name, greatest)
        )
    if friction:
        (point,) = surround.points(BELOW, array([frame.span / 2]))
        middle = DOWN * (surround.lift(BELOW) + 2.0)
        half = RIGHT * 5.0 * np.sign(friction)
        arrow = symbols.arrow(middle - half, middle + half, GROUND_PEN)
        surround.figure.symbol(point, arrow, room=[middle + DOWN * 2])
        text = say.equals("$τ$", abs(friction), unit_name)
        surround.figure.label(text, point, RIGHT, offset=middle + RIGHT * 5.5, size=lettering.SMALL, pen=GROUND_PEN)
