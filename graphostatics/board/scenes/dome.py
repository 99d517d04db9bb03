"""The scene of a dome: its section can be dragged, and its limit lines or its membrane's force polygon follow."""

import math

from graphostatics.board.handles import OFF_FACE
from graphostatics.board.scene import UNBOUNDED, Scene
from graphostatics.drawing.figure import Figure
from graphostatics.figures.dome.lunes import lunes_plate
from graphostatics.figures.dome.membrane import membrane_plate
from graphostatics.files.key_paths import KeyPath
from graphostatics.geometry.plane import RIGHT, UP, array, normal, xy
from graphostatics.methods.dome.limit_lines import DomeLimits, extreme_lines
from graphostatics.methods.dome.lune import lune_of
from graphostatics.structures.arch.ring import Taper
from graphostatics.structures.dome import Dome
from graphostatics.structures.quantities import FORCE, LINE_LOAD
from graphostatics.studies.dome.study import DomeStudy

HAUNCH = 0.55  # the station of the handle of an even thickness


def dome_scene(scene: Scene, study: DomeStudy) -> None:
    dome = study.structure.dome
    figure = _draw_lune(scene, dome) if study.structure.is_masonry else _draw_membrane(scene, study)
    scene.notes.append("The force polygon is that of one lune. The readings of H count per length of the base.")
    crown = xy(0.0, dome.rise)
    figure.reserve_room(crown)
    scene.add_handle("crown", "Crown", figure, crown, {scene.file_field("rise", ("dome", "rise")): UP}, "form")
    span = scene.file_field("span", ("dome", "span"))
    scene.add_handle("springing", "Base", figure, dome.meridian.end, {span: 2 * RIGHT}, "form")
    path = ("dome", "thickness")
    if isinstance(dome.thickness, Taper):
        _add_thickness_handle(scene, figure, dome, "crown", "at the top", (*path, "crown"), station=0.0)
        _add_thickness_handle(scene, figure, dome, "springing", "at the base", (*path, "springing"), station=1.0)
    else:
        _add_thickness_handle(scene, figure, dome, "ring", "of the shell", path, HAUNCH)


def _draw_lune(scene: Scene, dome: Dome) -> Figure:
    """Without the thinnest dome, whose search is slow and stands in the findings."""
    lune = lune_of(dome)
    least, greatest = extreme_lines(lune)
    plate = lunes_plate(scene.options, dome, DomeLimits(lune, least, greatest, math.inf, thinnest=None), agreement="")
    figure, _, _, forces = plate.figures
    scene.heading = plate.heading
    scene.arrange([figure], forces)
    scene.outcome = ("A thrust line fits in the dome.", True) if least else ("No thrust line fits in the dome.", False)
    scene.read("Least H", least.thrust / dome.base_radius if least else None, LINE_LOAD)
    most = greatest.thrust / dome.base_radius if greatest else None
    scene.read("Greatest H", most, LINE_LOAD, absent=UNBOUNDED if least else "none")
    scene.read("Weight", math.tau * lune.weights.item(-1), FORCE)
    return figure


def _draw_membrane(scene: Scene, study: DomeStudy) -> Figure:
    dome = study.structure.dome
    membrane = study.membrane
    plate = membrane_plate(scene.options, dome, membrane, agreement="")
    figure, forces, *_ = plate.figures
    scene.heading = plate.heading
    scene.arrange([figure], forces)
    V = membrane.weights.item(-1) / dome.base_radius
    scene.read("H at the base", membrane.thrusts.item(-1) / dome.base_radius, LINE_LOAD, V)
    scene.read("V at the base", V, LINE_LOAD)
    scene.read("Ring tension", membrane.thrusts.item(-1), FORCE, membrane.weights.item(-1))
    return figure


def _add_thickness_handle(
    scene: Scene, figure: Figure, dome: Dome, name: str, label: str, path: KeyPath, station: float
) -> None:
    (extrados,), _ = dome.faces(array([station]))
    outward = normal(dome.meridian.tangent(station))
    gains = {scene.file_field(label, path): 2 * outward}
    scene.add_handle(f"thickness-{name}", "Thickness", figure, extrados, gains, "form", OFF_FACE * outward)
