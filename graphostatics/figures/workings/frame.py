"""A frame with its moments and reactions, and every one of its loads."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.frame.loads import draw_loads, name_restraints
from graphostatics.figures.frame.moments import moment_figure
from graphostatics.figures.parts.loads import STRIP_PEN, draw_couples, intensity_text
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.forces import MOST_LABELLED, draw_forces, total_text
from graphostatics.figures.workings.loads import draw_case_above, room_of
from graphostatics.geometry.plane import LEFT, RIGHT, norm
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.frame.outline import BY_X, Route
from graphostatics.structures.frame.placing import forces_by_route
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.spread_loads import SpreadLoads

ARROWS_PER_POST = 9  # of a spread load
ARROW_LENGTH = 5.0  # millimetres


def frame_with_moments(options: PlateOptions, caption: str, frame: PortalFrame, line: ThrustLine) -> Figure:
    figure = moment_figure(
        options, "frame", caption, options.lengths(), options.moments(), frame, line, step=1, with_loads=False
    )
    room = room_of(figure)
    by_route = forces_by_route(frame.outline, line.case)
    placed_by_x = [each for route, _, case in by_route if _is_on_beam(frame, route) for each in case.loads]
    x = frame.outline.points[:, 0]
    draw_case_above(options, figure, Case("", placed_by_x), (float(x.min()), float(x.max())))
    for route, post, case in by_route:
        if route.along == BY_X:
            if not _is_on_beam(frame, route):
                draw_loads(options, figure, frame, case)
            continue
        y, forces = case.forces("y", post)
        draw_forces(options, figure, frame.axis.point(route.station(y)), forces, room)
        y, moments = case.couples("y", post)
        draw_couples(options, figure, frame.axis.point(route.station(y)), moments)
        bands = case.spread_loads(post).summed(*route.ends)
        if len(bands):
            _draw_along_post(options, figure, frame, route, bands)
    name_restraints(options, figure, frame, line.case)
    return figure


def _is_on_beam(frame: PortalFrame, route: Route) -> bool:
    return route.along == BY_X and route.members[0] in frame.outline.beam.members


def _draw_along_post(
    options: PlateOptions, figure: Figure, frame: PortalFrame, post: Route, bands: SpreadLoads
) -> None:
    """A row of arrows for each stretch. The values stand outside the frame."""
    outwards = LEFT if post.stations[0] < post.stations[-1] else RIGHT
    bottom, top = post.ends

    def write(text: str, y: float) -> None:
        point = frame.axis.point(post.station(y))
        figure.label(text, point, outwards, offset=ARROW_LENGTH * outwards, size=lettering.SMALL, pen=pens.LOAD)
        figure.reserve_room(point, offset=(ARROW_LENGTH + lettering.width(text, lettering.SMALL)) * outwards)

    is_crowded = len(bands) > MOST_LABELLED
    for start, end, (first, last) in zip(bands.starts, bands.ends, bands.intensities, strict=True):
        count = max(1, round(ARROWS_PER_POST * (end - start) / (top - bottom)))
        for share in (np.arange(count) + 0.5) / count:
            vector = first + share * (last - first)
            length = ARROW_LENGTH * float(norm(vector) / max(norm(first), norm(last)))
            if length:
                figure.force(
                    frame.axis.point(post.station(start + share * (end - start))), vector, STRIP_PEN, "", length
                )
        if not is_crowded:
            write(intensity_text(options, first, last), (start + end) / 2)
    if is_crowded:
        write(total_text(options, bands), (bands.starts[0] + bands.ends[-1]) / 2)
