"""The scene of a reinforced section: its sizes can be dragged, and its neutral axis and its stresses follow."""

from graphostatics.board.scene import Scene
from graphostatics.figures.concrete.neutral_axis import bending_figures, section_scales
from graphostatics.figures.concrete.section import draw_neutral_axis, section_figure
from graphostatics.geometry.plane import DOWN, RIGHT, UP, Array, xy
from graphostatics.methods.concrete.bending import Limit
from graphostatics.structures.quantities import AREA, LENGTH, MOMENT, STRESS
from graphostatics.studies.concrete.study import ConcreteStudy


def concrete_scene(scene: Scene, study: ConcreteStudy) -> None:
    topic = study.concrete
    section = topic.section_at(0.0)
    scales = section_scales(scene.options, rows=1)
    figure = section_figure(scene.options, "section", "The section", section, scales.lengths, whole=True)
    scene.heading = "Neutral axis and stresses"
    if topic.without_steel:
        scene.outcome = ("A moment stretches a face that has no steel.", False)
    if topic.worst_moments:
        demand = max(topic.worst_moments, key=lambda demand: abs(demand.value))
        draw_neutral_axis(scene.options, figure, demand.bending.cracked)
        funicular, stresses, _, areas = bending_figures(scene.options, figure, demand, scales)
        scene.figures = [figure, funicular, stresses, areas]
        row = f"{figure.name} {funicular.name} {stresses.name}"
        scene.arrangements = [f"{row} / {areas.name} {areas.name} {areas.name}"]
        scene.read("Moment", demand.value, MOMENT)
        scene.read("Neutral axis", demand.bending.cracked.neutral_axis, LENGTH)
        scene.read("Concrete", demand.stress(Limit.COMPRESSION), STRESS)
        scene.read("Steel", demand.stress(Limit.STEEL), STRESS)
    else:
        scene.arrange([figure], None)
    scene.read("Steel at the bottom", section.bottom.area, AREA)
    scene.read("Steel at the top", section.top.area, AREA)

    def add_handle(name: str, label: str, path: tuple[str, ...], x: float, y: float, gain: Array) -> None:
        field = scene.file_field(label.lower(), ("concrete", *path))
        scene.add_handle(name, label, figure, xy(x, y), {field: gain}, "form")

    half_width = section.width / 2
    middle_of_web = -(section.depth + section.flange_thickness) / 2
    add_handle("width", "Width", ("width",), half_width, middle_of_web, 2 * RIGHT)
    add_handle("cover", "Cover", ("cover",), -half_width, -section.effective_depth, UP)
    if study.structure.concrete.depth is None:
        scene.notes.append("The depth is found from the moments, so it cannot be dragged.")
    else:
        add_handle("depth", "Depth", ("depth",), 0.0, -section.depth, DOWN)
    if section.flange_thickness:
        edge = section.flange_width / 2
        add_handle("flange-width", "Flange", ("flange", "width"), edge, 0.0, 2 * RIGHT)
        add_handle("flange-thickness", "Slab", ("flange", "thickness"), -edge, -section.flange_thickness, DOWN)
