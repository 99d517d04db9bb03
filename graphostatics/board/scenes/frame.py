"""The scene of a frame: its thrust line and moments, its force polygon, and an influence line of its beam."""

from collections.abc import Sequence

from msgspec import structs

from graphostatics.board.scene import Action, Scene
from graphostatics.board.scenes.loading import chosen_loads, in_words
from graphostatics.board.scenes.loads import LoadRow, Track, shown_loads
from graphostatics.board.scenes.reactions import read_reactions, read_section
from graphostatics.board.scenes.section import chosen_effect, draw_section, influence_figure, section_x
from graphostatics.board.state import State
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.frame.influence_lines import division_stations
from graphostatics.figures.frame.moments import moment_figure
from graphostatics.figures.parts.polygons import NO_NUMBERS, draw_load_line, draw_rays, draw_sides
from graphostatics.geometry.plane import DOWN, LEFT, ORIGIN, array, xy
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.frame.portal import CLEAR_OF_CORNER
from graphostatics.structures.quantities import FORCE
from graphostatics.studies.frame import FrameStudy

FRAME_SIZE = 190.0  # mm, by preference
AROUND_FRAME = 0.2  # of the span: so far the funicular is drawn


def frame_scene(scene: Scene, study: FrameStudy) -> None:
    frame = study.structure
    options = scene.options
    scene.heading = "Thrust line and moments"
    loads = chosen_loads(scene, frame)
    elastic = study.thrust_line_under(frame.combined("", loads.factors))
    line = _with_chosen_pole(scene, study, elastic)
    caption = f"{'Moments of a trial pole' if line is not elastic else 'Moments'}: {in_words(scene, frame, loads)}"
    greatest = scene.steady("moments", float(abs(line.joints(frame.fine_stations).M).max()))
    lengths = options.lengths(FRAME_SIZE)
    figure = moment_figure(
        options, "frame", caption, lengths, options.moments(), frame, line, 0, with_loads=False, scaled_for=greatest
    )
    read_reactions(scene, line)

    shown = shown_loads(scene, frame, loads)
    height = frame.frame.height
    beam = Track(xy(0.0, height), 0.0, frame.span)
    for track in (beam, Track(ORIGIN, 0.0, height, "left"), Track(xy(frame.span, 0.0), 0.0, height, "right")):
        LoadRow(scene, figure, track, keys=("down", "right")).draw(shown)

    x = section_x(scene, beam, frame.span)
    draw_section(scene, figure, beam, x, beam.point(x), beam.point(x))
    left_corner, right_corner = frame.axis.corners
    on_beam = frame.station(array(x)).clip(left_corner + CLEAR_OF_CORNER, right_corner - CLEAR_OF_CORNER)
    read_section(scene, line, float(on_beam))
    del scene.plate_options["section"]  # a frame's plates show no section
    effect = chosen_effect(scene, study.influence_effects)
    influence_line = study.influence_line(effect, x)
    influence = influence_figure(scene, figure, effect, influence_line, None, ", for a load on the beam")
    forces = _construct(scene, study, figure, line, elastic) if line.has_thrust else None
    scene.arrange([figure, influence], forces)


def _with_chosen_pole(scene: Scene, study: FrameStudy, elastic: ThrustLine) -> ThrustLine:
    """The view holds what is added to the left reaction, along the axes through the elastic centre."""
    if scene.view.pole is None or not elastic.has_thrust:
        return elastic
    reaction = elastic.reaction
    for redundant, added in zip(study.weights.redundants.values(), scene.view.pole, strict=False):
        reaction += redundant.unit_state * added
    scene.outcome = ("This pole is in equilibrium with the loads, but the feet would have to move.", False)
    scene.actions.append(Action("elastic-pole", "Elastic pole", lambda: scene.state.viewed(pole=None)))
    return structs.replace(elastic, reaction=reaction)


def _construct(scene: Scene, study: FrameStudy, figure: Figure, line: ThrustLine, elastic: ThrustLine) -> Figure:
    frame = study.structure
    funicular = line.funicular(frame.loading(line.case, division_stations(frame)))
    margin = AROUND_FRAME * frame.span
    window = array([(-margin / 2, -margin / 4), (frame.span + margin / 2, frame.frame.height + margin)])
    figure.reserve_room(window)
    draw_sides(figure, funicular, "true", (frame.axis.start, frame.axis.end), pens.THIN_STRING, NO_NUMBERS, window)
    forces = Figure("forces", "Force polygon", scene.options.forces(preferred_size=140.0))
    draw_load_line(forces, funicular.polygon, funicular.pole)
    draw_rays(forces, funicular, "true")

    H, V = line.reaction.vector.tolist()
    gains = {scene.view_field("H", H, FORCE): LEFT}
    if frame.clamped:
        gains[scene.view_field("V", V, FORCE)] = DOWN

    def with_pole(values: Sequence[float]) -> State:
        added_H, added_V = (array([*values, V][:2]) - elastic.reaction.vector).tolist()
        return scene.state.viewed(pole=(added_H, added_V))

    scene.add_handle("pole", "Pole", forces, funicular.pole, gains, "pole", ORIGIN, with_pole)
    return forces
