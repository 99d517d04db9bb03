"""The scene of a line of one's own in a masonry ring, with the joints that cannot bear it."""

import numpy as np

from graphostatics.board.scene import UNBOUNDED
from graphostatics.board.scenes.arch_shape import add_shape_handles
from graphostatics.board.scenes.arch_stage import ArchStage
from graphostatics.board.scenes.limits import draw_collapsed_row, factored_loads, offer_limits, shortfall
from graphostatics.board.scenes.line_handles import add_point_handles, add_pole_handle
from graphostatics.board.scenes.loading import in_words
from graphostatics.board.scenes.reactions import read_reactions
from graphostatics.board.scenes.ring_line import draw_funicular, draw_red_joints, stretches_in_words
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.pressure_line import draw_pressure_line, eccentricity_figure
from graphostatics.figures.masonry.construction import MOST_STONES_DRAWN, MOST_STONES_WITH_FORCES, gathered_loads
from graphostatics.figures.masonry.mechanism import draw_dashed_blocks
from graphostatics.figures.parts.abscissa import Abscissa
from graphostatics.geometry.plane import Array, Mask, ends_of_runs, merged, xy
from graphostatics.methods.arch.pressure_line import PressureLine, pressure_line
from graphostatics.methods.masonry.trial_line import LinePoint, TrialLine, points_on_axis, trial_line
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.masonry_joints import built_hinges, lost_depths, stone_joints
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.quantities import NUMBER

DRAWN_EVERY = 8  # of the ring's close joints, so many apart make the line look smooth
LINE_PEN = pens.THRUST.but(weight=0.5)


def trial_scene(stage: ArchStage) -> None:
    scene = stage.scene
    view = scene.view
    scene.heading = "A thrust line in the ring"
    loads = factored_loads(stage)
    offer_limits(stage, loads)
    if view.mechanism and stage.row:
        draw_collapsed_row(stage, loads, view.mechanism)
        return

    case = stage.case_under(loads)
    stage.figure.caption = f"Your own line: {in_words(scene, stage.study.structure, loads)}"
    if stage.row:
        stage.figure.caption += f"; span {stage.index + 1} on firm springings"
    if view.passive:
        case += Case("", [], placed_forces=[view.passive])
        stage.figure.caption += "; with the fill's resistance"
    points = _line_points(stage)
    trial = trial_line(stage.stonework_under(case), points)

    pressure = _draw_ring(stage, trial)
    if view.mechanism:
        draw_dashed_blocks(stage.figure, view.mechanism.moved(), [hinge.point for hinge in view.mechanism.hinges])
    stage.draw_loads(range(stage.index, stage.index + 1))
    add_point_handles(stage, points)
    add_pole_handle(stage, trial, points)
    add_shape_handles(stage, thickness_alone=True)

    read_reactions(scene, trial.line)
    friction = trial.friction_needed
    scene.read("Friction needed", friction if np.isfinite(friction) else None, NUMBER, like=1.0, absent=UNBOUNDED)
    scene.outcome = _outcome(stage, trial)
    along = ShiftedAbscissa(stage.figure, stage.shift.item(0))
    enlarged = eccentricity_figure(scene.options, along, [pressure], [LINE_PEN], step=0, hatched=False)
    if stage.bridge.arch.lost_mortar:
        _draw_bearing_faces(enlarged, along, trial)
    scene.arrange([stage.figure, enlarged], stage.forces)


class ShiftedAbscissa(Abscissa):
    """For a ring that stands at this x in its figure."""

    def __init__(self, above: Figure, start: float) -> None:
        super().__init__(above)
        self._start = start

    def __call__(self, x: Array) -> Array:
        return x + self._start


def _line_points(stage: ArchStage) -> list[LinePoint]:
    """Those of the view, but always through the hinges that were built."""
    on_axis = points_on_axis(stage.bridge)
    hinged = built_hinges(stage.bridge)
    chosen = stage.scene.view.line_points or on_axis
    points = [fixed if fixed.station in hinged else own for fixed, own in zip(on_axis, chosen, strict=True)]
    are_in_order = points[0].station < points[1].station < points[2].station
    return points if are_in_order else on_axis


def _drawn_joints(bridge: ArchBridge, most_stones: int) -> Array:
    between_stones = stone_joints(bridge)
    if between_stones is None or len(between_stones) > most_stones:
        return bridge.drawn_stations
    return between_stones


def _draw_ring(stage: ArchStage, trial: TrialLine) -> PressureLine:
    bridge = stage.bridge
    joints = _drawn_joints(bridge, MOST_STONES_DRAWN)
    figure = stage.ring_figure(stage.index, joints, stands_alone=True)
    loading = gathered_loads(trial.line, _drawn_joints(bridge, MOST_STONES_WITH_FORCES))
    draw_funicular(stage, figure, trial.line, loading)

    stations = trial.ring.stations
    if not bridge.arch.voussoirs:
        load_x, _ = trial.line.case.forces("x")
        kinks = stations[np.searchsorted(stations[:-1], bridge.axis.station(load_x))[:, None] - (0, 1)].ravel()
        stations = merged(stations[::DRAWN_EVERY], stations[-1:], kinks, apart=0.0)
    pressure = pressure_line(trial.line, bridge.ring, stations)
    draw_pressure_line(figure, pressure, elevation.clip_window(bridge), LINE_PEN)
    draw_red_joints(figure, bridge, trial.ring.stations, trial.excess > 0, joints)
    stage.figure.include(figure, stage.shift)
    return pressure


def _draw_bearing_faces(enlarged: Figure, along: Abscissa, trial: TrialLine) -> None:
    """Where mortar is lost, the line must keep so far from a face."""
    whole = trial.ring.bridge.ring.joints(trial.ring.stations)
    at_extrados, at_intrados = lost_depths(trial.ring.bridge, trial.ring.stations)
    x = along(whole.points[:, 0])
    for lost, face in ((at_extrados, whole.above - at_extrados), (at_intrados, at_intrados - whole.below)):
        for start, stop in ends_of_runs(lost > 0).reshape(-1, 2):
            enlarged.line(xy(x, face)[start:stop], pens.OUTLINE.but(colour="brown"))


def _outcome(stage: ArchStage, trial: TrialLine) -> tuple[str, bool]:
    def where(fails: Mask) -> str:
        x = stage.bridge.axis.point(trial.ring.stations)[:, 0]
        runs = ends_of_runs(fails).reshape(-1, 2)
        return stretches_in_words(stage, [x[[start, stop - 1]].tolist() for start, stop in runs])

    if trial.is_outside.any():
        return f"The line leaves the ring at x = {where(trial.is_outside)}.", False
    if (trial.excess > 0).any():
        return f"The line is in the ring, but the stone crushes at x = {where(trial.excess > 0)}.", False
    limits = stage.study.structure.limits
    friction = limits.friction if limits else None
    if friction and trial.friction_needed > friction:
        return f"The line stays in the ring, but a joint slides: the friction is only {friction:g}.", False
    if part := shortfall(stage):
        return f"The line stays in the ring, but under {part}.", False
    if stage.row:
        return f"The line stays in the ring of span {stage.index + 1}, if the piers stand firm.", True
    return "The line stays in the ring.", True
