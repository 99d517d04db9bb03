"""A frame with its moments and reactions, and every one of its loads."""

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.frame.moments import moment_figure
from graphostatics.figures.parts.loads import intensity_text
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.forces import MOST_LABELLED, draw_forces, total_text
from graphostatics.figures.workings.loads import draw_case_above, room_of
from graphostatics.geometry.plane import LEFT, RIGHT, Array, xy
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.frame import PortalFrame
from graphostatics.structures.loads.spread_loads import SpreadLoads

ARROWS_PER_POST = 9  # of a spread load
ARROW_LENGTH = 5.0  # millimetres


def frame_with_moments(options: PlateOptions, caption: str, frame: PortalFrame, line: ThrustLine) -> Figure:
    figure = moment_figure(
        options, "frame", caption, options.lengths(), options.moments(), frame, line, step=1, with_loads=False
    )
    room = room_of(figure)
    draw_case_above(options, figure, line.case, (0.0, frame.span))
    for post, x, outwards in (("left", 0.0, LEFT), ("right", frame.span, RIGHT)):
        y, forces = line.case.forces("y", post)
        draw_forces(options, figure, xy(x, y), forces, room)
        bands = line.case.spread_loads(post).summed(0.0, frame.frame.height)
        if len(bands.starts):
            _draw_along_post(options, figure, bands, x, frame.frame.height, outwards)
    return figure


def _draw_along_post(
    options: PlateOptions, figure: Figure, bands: SpreadLoads, x: float, height: float, outwards: Array
) -> None:
    """A row of arrows for each stretch. The values stand outside the frame."""

    def write(text: str, y: float) -> None:
        figure.label(text, (x, y), outwards, offset=ARROW_LENGTH * outwards, size=lettering.SMALL, pen=pens.LOAD)
        figure.reserve_room((x, y), offset=(ARROW_LENGTH + lettering.width(text, lettering.SMALL)) * outwards)

    is_crowded = len(bands.starts) > MOST_LABELLED
    for start, end, vector in zip(bands.starts, bands.ends, bands.at_starts, strict=True):
        count = max(1, round(ARROWS_PER_POST * (end - start) / height))
        for y in start + (np.arange(count) + 0.5) / count * (end - start):
            figure.force((x, y), vector, pens.LOAD.but(weight=0.25), length=ARROW_LENGTH)
        if not is_crowded:
            write(intensity_text(options, vector), (start + end) / 2)
    if is_crowded:
        write(total_text(options, bands), (bands.starts[0] + bands.ends[-1]) / 2)
