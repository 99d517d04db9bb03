"""An arch with its lines of pressure (Melan, § 2) and no construction, to be laid over a survey."""

from collections.abc import Sequence

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.pressure_line import draw_pressure_line, smooth_pressure_line
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge


def full_size_arch(options: PlateOptions, bridge: ArchBridge, lines: Sequence[ThrustLine]) -> Figure:
    figure = Figure("arch", "", options.lengths())
    window = elevation.clip_window(bridge)
    elevation.draw_arch(figure, bridge)
    figure.line(bridge.axis.point(elevation.smooth_stations(bridge)), pens.AXIS)
    for index, line in enumerate(lines):
        pressure = smooth_pressure_line(bridge, line)
        pen = pens.THRUST.in_series(index).but(weight=0.5)
        draw_pressure_line(figure, pressure, window, pen)
        # The names of the cases are spread evenly along the arch.
        centres = pressure.centres
        named_joint = len(centres) * (index + 1) // (len(lines) + 1)
        place = centres[named_joint].clip(*window)
        figure.label(options.say.case(line.case.name), place, toward=(0, -1), size=lettering.SMALL, pen=pen)
    elevation.draw_dimensions(figure, bridge, options, rise=False)
    return figure
