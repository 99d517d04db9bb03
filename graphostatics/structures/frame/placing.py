"""Where a load acts on a frame: by its x on the beam, by its height on a post, or on a member that it names."""

from collections import defaultdict

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, merged
from graphostatics.structures.datum import Datum
from graphostatics.structures.frame.outline import BY_X, BY_Y, Outline, Route
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.load import Load
from graphostatics.structures.loads.loading import Loading, couple_loading, spread_loading


def places_of(load: Load) -> dict[str, float]:
    """By their keys: the coordinate of a point load, or those of both ends of a spread load."""
    places = {"x": load.x, "y": load.y, "from": load.start, "to": load.end}
    return {key: place for key, place in places.items() if place is not None}


def is_placed_by_height(outline: Outline, load: Load) -> bool:
    if load.post or load.y is not None:
        return True
    member = load.member
    return member is not None and member <= len(outline.chords) and not outline.chords[member - 1, 0]


def members_under(outline: Outline, load: Load) -> range:
    """Those that a load names; or all."""
    if load.member:
        return range(load.member - 1, load.member)
    return outline.posts[load.post] if load.post else range(outline.member_count)


def route_of(outline: Outline, load: Load) -> Route:
    """Of a force whose place is valid."""
    if load.post or load.member:
        return outline.route(members_under(outline, load), BY_Y if is_placed_by_height(outline, load) else BY_X)
    if not outline.is_folded:
        return outline.beam
    places = places_of(load).values()
    return outline.routes_over(min(places), max(places))[0]


def forces_by_route(outline: Outline, case: Case) -> list[tuple[Route, str | None, Case]]:
    """The forces of a case, apart for each route and for the post that they name."""
    groups: dict[tuple[Route, str | None], list[tuple[Load, float]]] = defaultdict(list)
    for load, factor in case.loads:
        if load.is_force:
            groups[route_of(outline, load), load.post].append((load, factor))
    return [(route, post, Case(case.name, loads)) for (route, post), loads in groups.items()]


def applied_loading(outline: Outline, case: Case, cuts: Array) -> Loading:
    """A spread load is sliced at the corners too."""
    axis = outline.axis
    cuts = merged(cuts, axis.corners, apart=1e-14)
    parts = []
    for route, post, on_route in forces_by_route(outline, case):
        coordinate = "xy"[route.along]
        places, vectors = on_route.forces(coordinate, post)
        stations = route.station(places)
        parts.append(Loading(stations, axis.point(stations), vectors))
        places, moments = on_route.couples(coordinate, post)
        if len(moments):
            parts.append(couple_loading(axis, route.station(places), moments))
        spread = on_route.spread_loads(post)
        if len(spread):
            parts.append(spread_loading(axis, cuts, spread, route.station, route.along))
    return Loading.of(parts)


def require_valid_place(outline: Outline, datum: Datum, load: Load, key: str) -> None:
    _require_named_members(outline, load, key)
    if not load.is_force:
        return
    _require_fitting_coordinate(outline, load, key)
    places = places_of(load)
    route = route_of(outline, load)
    if not (load.post or load.member):
        _require_one_meaning(outline, min(places.values()), max(places.values()), f"{key}.{next(iter(places))}")
    on = "member" if load.member else "post" if load.post else "span"
    for name, place in places.items():
        require_on_route(outline, datum, route, place, f"the load lies off the {on}", f"{key}.{name}")


def _require_one_meaning(outline: Outline, start: float, end: float, key: str) -> None:
    """Of a stretch of x; or of one x, if `start` is `end`."""
    routes = outline.routes_over(start, end)
    if len(routes) > 1:
        numbers = sorted(outline.member_on(route, start) + 1 for route in routes)
        meanings = "member " + " or ".join(map(str, numbers))
        raise _ambiguity(meanings, f"Name one, as in member = {numbers[0]}.", key)
    if start == end and (step := outline.step_at(routes[0], start)) is not None:
        remedy = f"Add member = {step} or member = {step + 2} for either end; or member = {step + 1}, with y for x."
        raise _ambiguity(f"any point of the upright member {step + 1}", remedy, key)


def _ambiguity(meanings: str, remedy: str, key: str) -> InputError:
    return InputError(f"this x could mean {meanings}", remedy, key)


def _require_named_members(outline: Outline, load: Load, key: str) -> None:
    if load.post and load.member:
        raise InputError("the load names both a post and a member", "Remove one of them.", f"{key}.member")
    if load.post and not outline.posts[load.post]:
        remedy = 'Place the load by its "x", or name its "member".'
        raise InputError(f"the frame has no post at its {load.post} foot", remedy, f"{key}.post")
    if load.member and load.member > outline.member_count:
        remedy = f"Give 1 to {outline.member_count}, counted from the left foot."
        raise InputError("the frame has no such member", remedy, f"{key}.member")
    if (load.post or load.member) and (load.spread is not None or load.settlement is not None):
        name = "post" if load.post else "member"
        raise InputError("it is always the right foot that moves against the left", "Remove the key.", f"{key}.{name}")


def _require_fitting_coordinate(outline: Outline, load: Load, key: str) -> None:
    if load.y is not None and not (load.post or load.member):
        raise InputError("the load has a height but no post", 'Add post = "left" or "right".', key)
    if load.x is not None and is_placed_by_height(outline, load):
        raise InputError("a load on a post is placed by its height", 'Write "y" for "x".', f"{key}.x")
    if load.y is not None and load.member and np.ptp(route_of(outline, load).coordinates) <= outline.tolerance:
        raise InputError("this y could mean any point of a level member", 'Write "x" for "y".', f"{key}.y")


def require_on_route(outline: Outline, datum: Datum, route: Route, place: float, cause: str, key: str) -> None:
    start, end = route.ends
    if not start - outline.tolerance <= place <= end + outline.tolerance:
        origin = datum[route.along]
        raise InputError(cause, f"Give a value from {start + origin:.12g} to {end + origin:.12g}.", key)


def section_route(outline: Outline, datum: Datum, x: float, key: str) -> Route:
    """The route on which a section with that x lies."""
    route, *others = outline.routes_over(x, x)
    if others or route not in outline.rightward_routes:
        remedy = 'Give an x that only one member has. The results have the "ends" and the peaks of all members.'
        raise _ambiguity("two members", remedy, key)
    require_on_route(outline, datum, route, x, "the section lies off the span", key)
    return route
