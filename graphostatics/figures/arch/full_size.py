"""An arch with its thrust lines and nothing else, to be laid over a survey."""

from collections.abc import Sequence

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch import pressure_line as pressure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.arch.pressure_line import pressure_line
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge


def full_size_arch(options: PlateOptions, bridge: ArchBridge, lines: Sequence[ThrustLine]) -> Figure:
    figure, window = Figure("arch", "", options.lengths()), elevation.window_of(bridge)
    elevation.draw_arch(figure, bridge)
    figure.line(bridge.axis.point(elevation.smooth_stations(bridge)), pens.AXIS)
    for index, line in enumerate(lines):
        stations = elevation.stations_with_loads(bridge, bridge.axis.station(line.case.forces("x")[0]))
        found, pen = pressure_line(line, bridge.ring, stations), pens.THRUST.nth(index).but(weight=0.5)
        pressure.draw_pressure_line(figure, found, window, pen)
        at = found.centres[len(stations) * (index + 1) // (len(lines) + 1)].clip(*window)
        figure.label(options.say.case(line.case.name), at, (0, -1), size=lettering.SMALL, pen=pen)
    elevation.draw_dimensions(figure, bridge, options, rise=False)
    return figure
