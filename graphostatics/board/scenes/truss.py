"""The scene of a truss: its joints and loads can be dragged, and its Cremona diagram follows."""

from collections.abc import Sequence

import numpy as np

from graphostatics.board.handles import Handle, Move
from graphostatics.board.scene import Scene
from graphostatics.board.scenes.arrows import LoadArrow, add_size_handle
from graphostatics.board.scenes.loading import chosen_loads, in_words
from graphostatics.board.scenes.loads import ALWAYS_WRITTEN, ShownLoad, arrow_scale, draw_arrow, shown_loads
from graphostatics.board.state import State
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.errors import GeometryError
from graphostatics.figures.truss.force_diagram import draw_force_diagram
from graphostatics.figures.truss.form_diagram import draw_truss
from graphostatics.files.key_paths import value_along
from graphostatics.geometry.plane import RIGHT, UP, Array, array, dot, norm
from graphostatics.methods.truss.cremona import Cremona, cremona
from graphostatics.methods.truss.joint_by_joint import TrussForces, forces_under
from graphostatics.structures.quantities import FORCE, NUMBER
from graphostatics.structures.truss import Truss, TrussBridge
from graphostatics.studies.truss import TrussStudy

MOST_BARS_READ = 120
ALONG_ARROW = 0.5  # where the handle of a load's place stands, clear of that of its joint


def truss_scene(scene: Scene, study: TrussStudy) -> None:
    bridge = study.structure
    truss = bridge.truss
    options = scene.options
    scene.heading = "Cremona diagram"
    loads = chosen_loads(scene, bridge)
    (forces,) = forces_under(bridge, [bridge.combined("", loads.factors)])
    if forces.stability:
        outcome = f"The truss is a mechanism, in {forces.stability} equilibrium: any other load or shape moves it."
        scene.outcome = (outcome, forces.stability == "stable")
    try:
        diagram = cremona(truss, forces)
    except GeometryError as error:
        diagram = None
        scene.outcome = (f"The truss has no diagram: {error.cause}.", False)

    figure = Figure("truss", f"The truss: {in_words(scene, bridge, loads)}", options.lengths(preferred_size=175.0))
    draw_truss(options, figure, bridge, forces, diagram, with_loads=False)
    _add_joint_handles(scene, figure, truss)
    shown = shown_loads(scene, bridge, loads)
    for each in shown:
        _draw_load(scene, figure, bridge, diagram, each, shown)
    _read(scene, truss, forces)
    if diagram is None:
        scene.arrange([figure], None)
        return
    reciprocal = Figure("diagram", "Its forces", options.forces(preferred_size=160.0))
    draw_force_diagram(reciprocal, diagram, forces.tensions)
    bars = range(len(truss.bars))
    pairs = [f"bar-{bar}" for bar in bars]
    figure.segments(truss.points[truss.bar_ends], pens.POINTED_AT, pairs)
    reciprocal.segments(diagram.points[[diagram.spaces_beside(bar) for bar in bars]], pens.POINTED_AT, pairs)
    scene.arrange([figure], reciprocal)


def _written_names(scene: Scene) -> list[str]:
    """Of the joints, as the file spells them."""
    return list(value_along(scene.state.file.tables, ("truss", "joints")))


def _add_joint_handles(scene: Scene, figure: Figure, truss: Truss) -> None:
    for index, written in enumerate(_written_names(scene)):
        x = scene.file_field("x", ("truss", "joints", written, 1))
        y = scene.file_field("y", ("truss", "joints", written, 2))
        label = f"Joint {truss.joint_names[index]}"
        scene.add_handle(f"joint-{index + 1}", label, figure, truss.points[index], {x: RIGHT, y: UP}, "form")


def _draw_load(
    scene: Scene,
    figure: Figure,
    bridge: TrussBridge,
    diagram: Cremona | None,
    shown: ShownLoad,
    among: Sequence[ShownLoad],
) -> None:
    truss = bridge.truss
    load = shown.load
    force = array(load.vector)
    if load.joint is None:
        assert load.bar is not None and load.at is not None
        start, end = truss.points[[truss.joint_index(name) for name in load.bar]]
        point = start + load.at * (end - start)
        pulls = False
    else:
        joint = truss.joint_index(load.joint)
        point = truss.points[joint]
        pulls = _is_outside_ahead(diagram, joint, force)
        if shown.number is not None:  # its arrow must not turn over under the hand
            pulls = scene.steady_choice(f"pulls {shown.number}", pulls)
    arrow = LoadArrow(force, arrow_scale(scene, among, is_spread=False), point, pulls=pulls)
    draw_arrow(scene, figure, arrow, is_crowded=len(among) > ALWAYS_WRITTEN)
    if shown.number is None:
        return
    if load.joint is not None:
        scene.handles.append(_joint_of_load(scene, figure, truss, shown, arrow))
    else:
        at = scene.file_field("at", (*shown.path, "at"), NUMBER, limits=(0.0, 1.0))
        along = end - start
        scene.add_handle(f"load-{shown.number}", shown.label, figure, point, {at: along / dot(along, along)})
    add_size_handle(scene, figure, arrow, shown.path, shown.label, FORCE, ("down", "right"), swings=True)


def _is_outside_ahead(diagram: Cremona | None, joint: int, force: Array) -> bool:
    """Whether a load at this joint points out of the truss, so that its arrow is drawn as pulling."""
    for each in diagram.external_forces if diagram else ():
        if each.joint == joint and not each.is_reaction:
            return bool(dot(each.outward, force) > 0)
    return False


def _joint_of_load(scene: Scene, figure: Figure, truss: Truss, shown: ShownLoad, arrow: LoadArrow) -> Handle:
    """The load goes to the joint that is nearest."""

    def values_after(move: Move) -> list[float]:
        return [float(norm(truss.points - (arrow.point + move.by)).argmin())]

    def on_joint(values: Sequence[float]) -> State:
        return scene.state.changed({(*shown.path, "joint"): _written_names(scene)[int(values[0])]})

    return Handle(
        name=f"load-{shown.number}",
        label=shown.label,
        fields=[scene.view_field("", truss.joint_index(shown.load.joint or ""), NUMBER)],
        with_values=on_joint,
        figure=figure.name,
        point=arrow.point,
        offset=ALONG_ARROW * arrow.outward,
        values_after=values_after,
        is_rounded=False,
    )


def _read(scene: Scene, truss: Truss, forces: TrussForces) -> None:
    greatest = float(np.abs(forces.tensions).max())
    for joint, direction in truss.reaction_components:
        way = "right" if direction[0] else "up"
        scene.read(f"{truss.joint_names[joint]} {way}", float(forces.reactions[joint] @ direction), FORCE, greatest)
    for bar, tension in enumerate(forces.tensions[:MOST_BARS_READ].tolist()):
        scene.read(f"Tension {truss.bar_name(bar)}", tension, FORCE, greatest)
