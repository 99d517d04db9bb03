"""The scene of a suspension bridge: its cable as a funicular, the girder's moments, and an influence line."""

from graphostatics.board.scene import Scene
from graphostatics.board.scenes.loading import chosen_loads, in_words
from graphostatics.board.scenes.loads import LoadRow, Track, shown_loads
from graphostatics.board.scenes.section import chosen_effect, draw_section, influence_figure, section_x
from graphostatics.board.scenes.traffic import draw_traffic, offer_worst_positions
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import formula
from graphostatics.figures.parts.diagrams import diagram_under, draw_diagram
from graphostatics.figures.suspension import (
    LOAD_LEVEL,
    bridge_figure,
    cable_heights,
    draw_cable_funicular,
    tower_height,
)
from graphostatics.geometry.plane import DOWN, array, xy
from graphostatics.methods.suspension.envelope import state_under
from graphostatics.methods.suspension.peaks import girder_moments
from graphostatics.structures.quantities import FORCE, LENGTH, MOMENT
from graphostatics.studies.suspension import LEAST_SLACK_POINTS, SuspensionStudy


def suspension_scene(scene: Scene, study: SuspensionStudy) -> None:
    bridge = study.structure
    options = scene.options
    span = bridge.suspension.span
    scene.heading = "Cable and stiffening girder"
    loads = chosen_loads(scene, bridge, study.moving_load, bridge.ends)
    state = state_under(bridge, study.moving_load, loads)
    if len(state.slack_hangers) >= LEAST_SLACK_POINTS:
        scene.outcome = ("Under these loads some hangers would have to push, so the results are not true.", False)

    figure = bridge_figure(options, bridge, f"The cable: {in_words(scene, bridge, loads)}", cable_pen=pens.THIN_CURVE)
    forces = Figure("forces", "The hangers' forces in the main span", options.forces(preferred_size=110.0))
    draw_cable_funicular(options, figure, forces, state)
    track = Track(xy(0.0, LOAD_LEVEL * tower_height(bridge)), *bridge.ends)
    height = LoadRow(scene, figure, track).draw(shown_loads(scene, bridge, loads))
    if study.moving_load:
        draw_traffic(scene, figure, track, height, study.moving_load, loads.position, bridge.ends)
    scene.anchor = xy(0.0, tower_height(bridge))
    lowest = xy(span / 2, cable_heights(bridge, array(span / 2)))
    scene.add_handle("sag", "Cable", figure, lowest, {scene.file_field("sag", ("suspension", "sag")): DOWN}, "form")

    curve = girder_moments(state)
    moments = diagram_under(figure, "moments", formula("Moment $M$ of the girder"), options.moments())
    draw_diagram(moments, curve.places, curve.values, options.say)
    x = section_x(scene, track, span)
    draw_section(scene, figure, track, x, xy(x, 0.0), xy(x, 0.0))
    effect = chosen_effect(scene, ("M", "H"))
    line = state.influence_line(effect, x)
    if study.moving_load:
        offer_worst_positions(scene, study.moving_load, line, bridge.ends)
    influence = influence_figure(scene, figure, effect, line, loads.position, ", for a small load on top of these")
    scene.arrange([figure, moments, influence], forces)

    at_section = state.response(array([x]))
    scene.read("H", state.H, FORCE)
    scene.read("H added", state.H_added, FORCE, state.H / 100)
    scene.read("M at E", at_section.moments.item(), MOMENT, 1e-6 * state.H * bridge.length)
    scene.read("Deflection at E", at_section.deflections.item(), LENGTH, 1e-4 * bridge.length)
