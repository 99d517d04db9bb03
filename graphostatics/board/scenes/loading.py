"""Which loads act on the board."""

from msgspec import structs

from graphostatics.board.scene import Choice, Scene
from graphostatics.board.scenes.traffic import traffic_position
from graphostatics.board.state import NO_TRAFFIC, State
from graphostatics.drawing.lettering import plain
from graphostatics.methods.loads.arrangement import Arrangement, static_arrangements
from graphostatics.methods.traffic.moving_load import MovingLoad
from graphostatics.structures.loads.cases import TRAFFIC, Loaded
from graphostatics.structures.loads.load import FORCES
from graphostatics.structures.train import Train
from graphostatics.studies.phrases import describe_loads, listed


def chosen_loads(
    scene: Scene, structure: Loaded, moving_load: MovingLoad | None = None, ends: tuple[float, float] = (0.0, 0.0)
) -> Arrangement:
    """Those of the view, with the choices of others. The traffic runs between the two `ends`."""
    offered = _offered(structure)
    names = list(offered)
    name = scene.view.loads if scene.view.loads in offered else _first_shown(structure, offered)
    loads = offered[name]
    vehicle = _vehicle(scene, structure, loads, moving_load)

    def with_loads(index: int) -> State:
        needs_traffic = TRAFFIC in offered[names[index]].factors
        kept_vehicle = max(vehicle, 0) if needs_traffic else vehicle
        return scene.state.viewed(loads=names[index], vehicle=kept_vehicle, factor=1.0, passive=None)

    def with_vehicle(index: int) -> State:
        return scene.state.viewed(loads=name, vehicle=index - 1, position=None, factor=1.0, passive=None)

    if len(names) > 1:
        scene.choices.append(Choice("loads", "Loads", names, names.index(name), with_loads))
    if moving_load:
        vehicles = ["off", *(_vehicle_name(scene, train, moving_load) for train in moving_load.trains)]
        scene.choices.append(Choice("traffic", "Traffic", vehicles, vehicle + 1, with_vehicle))
    scene.state = State(
        scene.state.source, scene.state.changes, structs.replace(scene.view, loads=name, vehicle=vehicle)
    )
    scene.view = scene.state.view
    _follow_on_plates(scene, structure, loads)

    factors = {case: factor for case, factor in loads.factors.items() if case != TRAFFIC}
    if moving_load is None or vehicle == NO_TRAFFIC:
        return Arrangement(loads.situation, factors)
    position = traffic_position(scene, moving_load.trains[vehicle], ends)
    return Arrangement(loads.situation, {**factors, TRAFFIC: loads.factors.get(TRAFFIC, 1.0)}, position)


def in_words(scene: Scene, structure: Loaded, loads: Arrangement) -> str:
    """Such as "uls: 1.35 dead + 1.5 traffic"."""
    return describe_loads(scene.options.say, structure, loads)


def _offered(structure: Loaded) -> dict[str, Arrangement]:
    """As on the plates; then the combinations with traffic, and each case alone as in the results."""
    offered = static_arrangements(structure, Arrangement("", dict.fromkeys(structure.permanent, 1.0)))
    for name in structure.envelopes:
        offered[name] = Arrangement(name, structure.factors(name))
    for name in structure.case_names:
        if name not in offered:
            offered[f"{name} alone"] = Arrangement("", {name: 1.0})
    return offered


def _first_shown(structure: Loaded, offered: dict[str, Arrangement]) -> str:
    """The first that has a force to drag beside the permanent load."""
    for name, loads in offered.items():
        if not loads.situation and _has_other_forces(structure, loads):
            return name
    return next(iter(offered))


def _has_other_forces(structure: Loaded, loads: Arrangement) -> bool:
    others = [case for case in loads.factors if case not in structure.permanent and case != TRAFFIC]
    return any(structure.cases[case].has(FORCES) for case in others)


def _vehicle(scene: Scene, structure: Loaded, loads: Arrangement, moving_load: MovingLoad | None) -> int:
    """At first the traffic is on, unless a case stands in its stead."""
    if moving_load is None:
        return NO_TRAFFIC
    if scene.view.vehicle is None:
        return NO_TRAFFIC if _has_other_forces(structure, loads) else 0
    return min(scene.view.vehicle, len(moving_load.trains) - 1)


def _vehicle_name(scene: Scene, train: Train, moving_load: MovingLoad) -> str:
    """Those of one name, as with lift-off, are told apart by their axles."""
    name = plain(scene.options.say.text(train.name))
    if sum(other.name == train.name for other in moving_load.trains) == 1:
        return name or "on"
    axles = listed([scene.options.say.short(axle, digits=3) for axle in train.axles.tolist()])
    return f"{name} ({axles})".strip()


def _follow_on_plates(scene: Scene, structure: Loaded, loads: Arrangement) -> None:
    """A plate can be asked for one case or one combination. Sums it draws of its own accord."""
    acting = [case for case in loads.factors if case in structure.case_names]
    if loads.situation in structure.cases:
        scene.plate_options["cases"] = [loads.situation]
    elif len(acting) == 1 and not loads.situation:
        scene.plate_options["cases"] = acting
