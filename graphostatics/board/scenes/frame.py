"""The scene of a frame: its thrust line and moments, its force polygon, and an influence line of its beam."""

from collections.abc import Sequence

from msgspec import structs

from graphostatics.board.scene import Action, Scene
from graphostatics.board.scenes.loading import chosen_loads, in_words
from graphostatics.board.scenes.loads import LoadRow, ShownLoad, Track, shown_loads
from graphostatics.board.scenes.reactions import read_reactions, read_section
from graphostatics.board.scenes.section import chosen_effect, draw_section, influence_figure, section_x
from graphostatics.board.scenes.traffic import draw_traffic, offer_worst_positions
from graphostatics.board.state import State
from graphostatics.drawing import pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.frame.influence_lines import drawn_stations
from graphostatics.figures.frame.moments import moment_figure
from graphostatics.figures.parts.polygons import NO_NUMBERS, draw_load_line, draw_rays, draw_sides
from graphostatics.geometry.plane import DOWN, LEFT, ORIGIN, array, xy
from graphostatics.methods.frame.influence import SECTION_EFFECTS
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.traffic.envelope import factored_traffic_case
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.outline import BY_X, Route
from graphostatics.structures.frame.placing import route_of
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.quantities import FORCE, LINE_LOAD
from graphostatics.studies.frame import FrameStudy

FRAME_SIZE = 190.0  # mm, by preference
AROUND_FRAME = 0.2  # of the width: so far the funicular is drawn


def frame_scene(scene: Scene, study: FrameStudy) -> None:
    frame = study.structure
    options = scene.options
    start, end = frame.ends
    scene.heading = "Thrust line and moments"
    loads = chosen_loads(scene, frame, study.moving_load, frame.ends)
    case = frame.combined("", loads.factors) + factored_traffic_case(loads, study.moving_load, end, start)
    elastic = study.thrust_line_under(case)
    line = _with_chosen_pole(scene, study, elastic)
    caption = f"{'Moments of a trial pole' if line is not elastic else 'Moments'}: {in_words(scene, frame, loads)}"
    greatest = scene.steady("moments", float(abs(line.joints(frame.fine_stations).M).max()))
    lengths = options.lengths(FRAME_SIZE)
    no_loads = Case("", [])  # they are drawn below, with their handles
    figure = moment_figure(
        options, "frame", caption, lengths, options.moments(), frame, line, 0, drawn_loads=no_loads, scaled_for=greatest
    )
    _read_supports(scene, frame, line)

    beam = _track_of(frame, frame.outline.beam)
    height = _draw_loads(scene, figure, study, loads)
    if study.moving_load:
        draw_traffic(scene, figure, beam, height, study.moving_load, loads.position, frame.ends)

    x = section_x(scene, beam, end - start)
    station = study.station_on_beam(x)
    point = frame.axis.point(station)
    draw_section(scene, figure, beam, x, point, point)
    read_section(scene, line, station)
    if frame.is_plain_portal or frame.outline.is_folded:  # its plates show no section; or an x may not name one
        del scene.plate_options["section"]
    effect = chosen_effect(scene, SECTION_EFFECTS if frame.is_box else (*SECTION_EFFECTS, "H"))
    influence_line = study.influence_line(effect, x)
    if study.moving_load:
        offer_worst_positions(scene, study.moving_load, influence_line, frame.ends)
    influence = influence_figure(scene, figure, effect, influence_line, loads.position, ", for a load on the beam")
    forces = _construct(scene, study, figure, line, elastic) if line.has_thrust else None
    scene.arrange([figure, influence], forces)


def _read_supports(scene: Scene, frame: PortalFrame, line: ThrustLine) -> None:
    if not frame.is_box:
        read_reactions(scene, line)
        return
    left, right, _ = frame.ground_pressure(line.case)
    for side, pressure in (("left", left), ("right", right)):
        scene.read(f"Ground {side}", pressure, LINE_LOAD, 1e-3 * line.typical_moment / frame.span**2)


def _track_of(frame: PortalFrame, route: Route) -> Track:
    """A level line over the route's highest point; or an upright one outside a post."""
    points = frame.axis.point(route.stations)
    start, end = route.ends
    if route.along == BY_X:
        return Track(xy(0.0, points[:, 1].max()), start, end, datum=frame.datum.origin_x)
    if route.stations[0] < route.stations[-1]:
        return Track(xy(points[:, 0].min(), 0.0), start, end, "left", frame.datum.origin_y)
    return Track(xy(points[:, 0].max(), 0.0), start, end, "right", frame.datum.origin_y)


def _draw_loads(scene: Scene, figure: Figure, study: FrameStudy, loads: Arrangement) -> float:
    """Those of the file, and those of the earth, which have no handles. Gives the height of the row over the beam."""
    frame = study.structure
    of_earth = frame.loads[len(study.input_structure.loads) :]
    shown = shown_loads(scene, study.input_structure, loads)
    shown += [ShownLoad(load, None) for load in of_earth if load.case in loads.factors]
    routes = [route_of(frame.outline, each.load) for each in shown]
    heights = {}
    for route in dict.fromkeys([frame.outline.beam, *routes]):
        track = _track_of(frame, route)
        # A row takes the loads that name its post. All the others are handed over too, as they share its scale.
        elsewhere = "right" if track.post == "left" else "left"
        sorted_out = [
            ShownLoad(structs.replace(each.load, post=track.post if own is route else elsewhere), each.number)
            for each, own in zip(shown, routes, strict=True)
        ]
        heights[route] = LoadRow(scene, figure, track, keys=("down", "right")).draw(sorted_out)
    return heights[frame.outline.beam]


def _with_chosen_pole(scene: Scene, study: FrameStudy, elastic: ThrustLine) -> ThrustLine:
    """The view holds what is added to the redundants H and X₁."""
    if scene.view.pole is None or not elastic.has_thrust or study.structure.is_determinate:
        return elastic
    reaction = elastic.reaction
    for name, added in zip(("H", "X1"), scene.view.pole, strict=True):
        if name in study.weights.redundants:
            reaction += study.weights.redundants[name].unit_state * added
    misfit = "the box would not close" if study.structure.is_box else "the feet would have to move"
    scene.outcome = (f"This pole is in equilibrium with the loads, but {misfit}.", False)
    scene.actions.append(Action("elastic-pole", "Elastic pole", lambda: scene.state.viewed(pole=None)))
    return structs.replace(elastic, reaction=reaction)


def _construct(scene: Scene, study: FrameStudy, figure: Figure, line: ThrustLine, elastic: ThrustLine) -> Figure:
    frame = study.structure
    funicular = line.funicular(frame.loading(line.case, drawn_stations(frame)))
    points = frame.outline.points
    margin = AROUND_FRAME * frame.outline.size[0]
    window = array([points.min(axis=0) - (margin / 2, margin / 4), points.max(axis=0) + (margin / 2, margin)])
    figure.reserve_room(window)
    draw_sides(figure, funicular, "true", (frame.axis.start, frame.axis.end), pens.THIN_STRING, NO_NUMBERS, window)
    forces = Figure("forces", "Force polygon", scene.options.forces(preferred_size=140.0))
    draw_load_line(forces, funicular.polygon, funicular.pole)
    draw_rays(forces, funicular, "true")

    redundants = study.weights.redundants
    H, V = line.reaction.vector.tolist()
    gains = {}
    if "H" in redundants:
        gains[scene.view_field("H", H, FORCE)] = LEFT
    if "X1" in redundants:
        gains[scene.view_field("V", V, FORCE)] = DOWN

    def with_pole(values: Sequence[float]) -> State:
        chosen = {"H": H, "V": V} | dict(zip((field.label for field in gains), values, strict=True))
        added_H, added_V = (array(list(chosen.values())) - elastic.reaction.vector).tolist()
        return scene.state.viewed(pole=(added_H, added_V - study.weights.slope * added_H))

    if gains:
        scene.add_handle("pole", "Pole", forces, funicular.pole, gains, "pole", ORIGIN, with_pole)
    return forces
