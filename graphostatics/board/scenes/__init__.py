"""The scene of each kind of structure."""

from collections.abc import Callable, Mapping
from typing import Any

from graphostatics.api.model import Model
from graphostatics.board.scene import Scene
from graphostatics.board.scenes.arch import arch_scene
from graphostatics.board.scenes.beam import beam_scene
from graphostatics.board.scenes.concrete import concrete_scene
from graphostatics.board.scenes.dome import dome_scene
from graphostatics.board.scenes.forces import forces_scene
from graphostatics.board.scenes.frame import frame_scene
from graphostatics.board.scenes.suspension import suspension_scene
from graphostatics.board.scenes.truss import truss_scene
from graphostatics.board.scenes.wall import wall_scene
from graphostatics.board.state import State

# By the keys of `studies.KINDS`: a function that fills a scene from that kind's study.
SCENES: dict[str, Callable[[Scene, Any], None]] = {
    "arch": arch_scene,
    "frame": frame_scene,
    "beam": beam_scene,
    "truss": truss_scene,
    "suspension": suspension_scene,
    "wall": wall_scene,
    "dome": dome_scene,
    "concrete": concrete_scene,
    "forces": forces_scene,
}


def scene_of(state: State, model: Model, earlier: Mapping[str, float], is_moving: bool = False) -> Scene:
    """`model` is that of the state's file. The rest is as for `Scene`."""
    with state.file.locating_errors():
        scene = Scene(state, model._structure, earlier, is_moving)
        SCENES[model._kind](scene, model._study)
    return scene
