"""The scene of an arch: its elastic thrust line with the force polygon, and an influence line under it."""

from collections.abc import Sequence

from graphostatics.board.scene import Choice, Scene
from graphostatics.board.scenes.arch_shape import add_shape_handles
from graphostatics.board.scenes.arch_stage import ArchStage
from graphostatics.board.scenes.loading import in_words
from graphostatics.board.scenes.masonry import trial_scene
from graphostatics.board.scenes.reactions import read_reactions, read_section
from graphostatics.board.scenes.ring_line import draw_funicular, draw_red_joints, stretches_in_words
from graphostatics.board.scenes.section import chosen_effect, draw_section, influence_figure, section_x
from graphostatics.board.scenes.traffic import offer_worst_positions
from graphostatics.board.state import State
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch.pressure_line import draw_line_with_centres, smooth_pressure_line
from graphostatics.figures.arch.thrust.pole_finding import drawn_loading
from graphostatics.geometry.plane import array, xy
from graphostatics.methods.member.influence import EFFECTS
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.studies.arch.study import ArchStudy

LINES = ("elastic", "your own")


def arch_scene(scene: Scene, study: ArchStudy) -> None:
    bridge = study.structure
    is_masonry = bool(bridge.limits or (bridge.is_masonry and bridge.cases))
    is_trial = is_masonry and scene.view.is_trial

    def with_line(index: int) -> State:
        return scene.state.viewed(is_trial=bool(index), factor=1.0, passive=None)

    if is_masonry:
        scene.choices.append(Choice("line", "Thrust line", LINES, int(is_trial), with_line))
    stage = ArchStage(scene, study)
    if is_trial:
        trial_scene(stage)
    else:
        _elastic_scene(stage, is_masonry)


def _elastic_scene(stage: ArchStage, is_masonry: bool) -> None:
    scene = stage.scene
    scene.heading = "Thrust line"
    stage.figure.caption = f"Elastic thrust line: {in_words(scene, stage.study.structure, stage.loads)}"
    lines = stage.elastic_lines()
    outside = {}
    for index in stage.neighbourhood:
        ring = stage.ring_figure(index)
        outside[index] = _draw_line(stage, ring, index, lines[index], is_masonry)
        stage.figure.include(ring, stage.shift_of(index))
    spans = [str(index + 1) for index, stretches in outside.items() if stretches]
    if spans:
        where = f"in span {', '.join(spans)}" if stage.row else f"at x = {stretches_in_words(stage, outside[0])}"
        scene.outcome = (f"The elastic line leaves the ring {where}.", False)
    stage.draw_piers(stage.neighbourhood)
    line = lines[stage.index]
    if stage.row:
        stage.forces.caption += f" of span {stage.index + 1}"
        scene.notes.append(f"A value that span {stage.index + 1} takes from [arch] changes all spans that do so.")
    read_reactions(scene, line)
    scene.notes.append("On the line, a red dot lies outside the kern, and a cross outside the ring.")
    stage.draw_loads(stage.neighbourhood)
    add_shape_handles(stage)
    influence = _influence(stage, line)
    scene.arrange([stage.figure, influence], stage.forces if line.has_thrust else None)


def _draw_line(
    stage: ArchStage, figure: Figure, index: int, line: ThrustLine, is_masonry: bool
) -> Sequence[Sequence[float]]:
    """Into the figure of one ring; that with the handles gets its construction. Gives where it leaves the masonry."""
    if not line.has_thrust:
        return []
    bridge = stage.ring(index)
    pressure = smooth_pressure_line(bridge, line)
    if index == stage.index:
        draw_funicular(stage, figure, line, drawn_loading(bridge, line))
    draw_line_with_centres(figure, bridge, line, pressure)
    if not (is_masonry and pressure.outside_ring.any()):
        return []
    stations = bridge.axis.station(pressure.joints.points[:, 0])
    draw_red_joints(figure, bridge, stations, pressure.outside_ring, bridge.drawn_stations)
    return pressure.stretches(pressure.outside_ring)


def _influence(stage: ArchStage, line: ThrustLine) -> Figure:
    scene = stage.scene
    bridge = stage.bridge
    x = section_x(scene, stage.track, bridge.span)
    station = float(bridge.axis.station(x))
    joint = bridge.ring.joints(array([station]))
    point = joint.points[0] + stage.shift
    under = xy(point[0], joint.intrados[0, 1])
    draw_section(scene, stage.figure, stage.track, x, point, under)
    read_section(scene, line, station)

    effect = chosen_effect(scene, EFFECTS)
    influence = stage.arches.spans[stage.index].influence if stage.arches else stage.study.influence
    whole = influence.line(effect, station)
    if stage.moving_load:
        offer_worst_positions(scene, stage.moving_load, whole, stage.ends)
    first, *_ = stage.neighbourhood
    last = stage.neighbourhood[-1]
    shown = whole.between(stage.shift_of(first).item(0), stage.shift_of(last).item(0) + stage.ring(last).span)
    return influence_figure(scene, stage.figure, effect, shown, stage.loads.position)
