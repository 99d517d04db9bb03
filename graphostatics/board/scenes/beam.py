"""The scene of a beam: its funicular and closing line from poles that can be dragged, and an influence line."""

import math
from collections.abc import Sequence

from graphostatics.board.scene import Action, Scene
from graphostatics.board.scenes.loading import chosen_loads, in_words
from graphostatics.board.scenes.loads import LoadRow, Track, shown_loads
from graphostatics.board.scenes.section import chosen_effect, draw_section, influence_figure, section_x
from graphostatics.board.scenes.traffic import draw_traffic, offer_worst_positions
from graphostatics.board.state import State
from graphostatics.drawing.figure import Figure
from graphostatics.errors import GeometryError
from graphostatics.figures.beam.construction import BeamConstruction
from graphostatics.figures.beam.girder import beam_figure
from graphostatics.figures.beam.moments import MOST_REACTIONS, construction_figures
from graphostatics.figures.beam.supports import support_name
from graphostatics.figures.member.reactions import Rounding
from graphostatics.geometry.plane import ORIGIN, RIGHT, UP, array, xy
from graphostatics.methods.beam.beam import JUST_LEFT, JUST_RIGHT, BeamState, beam_state
from graphostatics.methods.beam.peaks import BeamCurves
from graphostatics.methods.traffic.envelope import factored_traffic_case
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.structures.quantities import FORCE, MOMENT
from graphostatics.studies.beam.reactions import OF_SUPPORTS, nearest_support
from graphostatics.studies.beam.study import BeamStudy

MOST_POLES = 6  # that have handles
LEAST_POLE_DISTANCE = 0.1  # of the present one: so near can one drag bring the pole to the load line


def beam_scene(scene: Scene, study: BeamStudy) -> None:
    beam = study.structure
    left_end, right_end = beam.ends
    scene.heading = "Reactions and moments"
    loads = chosen_loads(scene, beam, study.moving_load, beam.ends)
    case = beam.combined("", loads.factors) + factored_traffic_case(loads, study.moving_load, right_end, left_end)
    track = Track(ORIGIN, left_end, right_end)
    x = beam.snapped(array([section_x(scene, track, beam.beam.spans[0])])).item()
    moments = BeamCurves(beam_state(beam, case)).moments()
    state = beam_state(beam, case, extra_cuts=array([x, *moments.places[moments.crests()]]))

    figure = beam_figure(scene.options, beam, f"The beam: {in_words(scene, beam, loads)}", preferred_size=235.0)
    height = LoadRow(scene, figure, track).draw(shown_loads(scene, beam, loads))
    if study.moving_load:
        draw_traffic(scene, figure, track, height, study.moving_load, loads.position, beam.ends)
    draw_section(scene, figure, track, x, xy(x, 0.0), xy(x, 0.0))
    effects = [effect for effect in study.influence_effects if effect != "M_fixing" or beam.is_fixed.any()]
    effect = chosen_effect(scene, effects)
    line, of_support = _influence_line(study, effect, x)
    if study.moving_load:
        offer_worst_positions(scene, study.moving_load, line, beam.ends)
    influence = influence_figure(scene, figure, effect, line, loads.position, of_support)

    rounding = Rounding(force=float(abs(state.reactions).max()), moment=float(abs(moments.values).max()))
    _read(scene, state, x, rounding)
    if rounding.force or rounding.moment:
        funicular, forces = _construct(scene, figure, state, rounding)
        scene.arrange([figure, funicular, influence], forces)
    else:
        scene.arrange([figure, influence], None)


def _influence_line(study: BeamStudy, effect: str, x: float) -> tuple[InfluenceLine, str]:
    """That of a reaction is for the support nearest to the section, which the words with it name."""
    beam = study.structure
    if effect not in OF_SUPPORTS:
        return study.influence_line(effect, x), ""
    nearest = nearest_support(beam, effect, x)
    return study.influence_line(effect, beam.supports.item(nearest)), f" at {support_name(nearest)}"


def _read(scene: Scene, state: BeamState, x: float, rounding: Rounding) -> None:
    beam = state.beam
    for index in beam.bearing[:MOST_REACTIONS].tolist():
        scene.read(f"Reaction {support_name(index)}", state.reactions.item(index), FORCE, rounding.force)
        if beam.is_fixed[index]:
            moment = state.fixing_moments.item(index)
            scene.read(f"Fixing moment {support_name(index)}", moment, MOMENT, rounding.moment)
    left_end, _ = beam.ends
    side = JUST_LEFT if x > left_end else JUST_RIGHT
    scene.read("Q at E", state.shear(array([x]), side).item(), FORCE, rounding.force)
    scene.read("M at E", state.moment(array([x])).item(), MOMENT, rounding.moment)


def _construct(scene: Scene, elevation: Figure, state: BeamState, rounding: Rounding) -> tuple[Figure, Figure]:
    """The view holds the pole distance and the slope of the base line. Neither changes a moment."""
    if scene.view.pole:
        construction = BeamConstruction(state, *scene.view.pole)
        scene.actions.append(Action("usual-pole", "Usual poles", lambda: scene.state.viewed(pole=None)))
    else:
        usual = BeamConstruction(state).pole_distance
        construction = BeamConstruction(state, scene.steady("pole distance", usual, within=1.5))
    funicular, forces = construction_figures(scene.options, elevation, construction, rounding)
    for index in range(min(len(construction.poles), MOST_POLES)):
        _add_pole_handle(scene, forces, construction, index)
    return funicular, forces


def _add_pole_handle(scene: Scene, forces: Figure, construction: BeamConstruction, index: int) -> None:
    """All the poles move together, so that the spans' funiculars keep one base line."""
    pole = construction.poles[index]
    H, up = pole.tolist()
    is_listed = index == 0
    distance_label, height_label = ("distance H", "height") if is_listed else ("", "")
    distance = scene.view_field(distance_label, H, FORCE, limits=(LEAST_POLE_DISTANCE * H, math.inf))
    height = scene.view_field(height_label, up, FORCE)

    def with_pole(values: Sequence[float]) -> State:
        new_distance, new_height = values
        if new_distance <= 0:
            raise GeometryError("the pole must lie to the right of the load line", "Give a distance over 0.")
        tilt = (construction.tilt * H + new_height - up) / new_distance
        return scene.state.viewed(pole=(new_distance, tilt))

    name = "pole" if is_listed else f"pole-{index + 1}"
    scene.add_handle(name, "Pole", forces, pole, {distance: RIGHT, height: UP}, "pole", ORIGIN, with_pole)
