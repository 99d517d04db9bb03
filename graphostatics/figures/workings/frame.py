"""A frame with its moments and reactions, and every one of its loads."""

from graphostatics.drawing.figure import Figure
from graphostatics.figures.frame.moments import moment_figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.loads import draw_case_above
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.outline import BY_X
from graphostatics.structures.frame.placing import route_of
from graphostatics.structures.loads.cases import Case


def frame_with_moments(options: PlateOptions, caption: str, frame: PortalFrame, line: ThrustLine) -> Figure:
    """The loads over the beam are drawn as on a girder, where a train has room, unless other members lie there too."""
    outline = frame.outline
    routes = [route_of(outline, load) if load.is_force else None for load, _ in line.case.loads]
    overhead = {route for route in routes if route and route.along == BY_X and route is not outline.floor}
    if not all(route.members[0] in outline.beam.members for route in overhead):
        overhead = set()
    on_beam = [each for each, route in zip(line.case.loads, routes, strict=True) if route in overhead]
    others = [each for each, route in zip(line.case.loads, routes, strict=True) if route not in overhead]
    figure = moment_figure(
        options, "frame", caption, options.lengths(), options.moments(), frame, line, 1, drawn_loads=Case("", others)
    )
    draw_case_above(options, figure, Case("", on_beam), frame.ends)
    return figure
