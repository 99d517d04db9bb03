"""Where an arch's moments are drawn, so that their labels are the peaks that the results give."""

from graphostatics.figures.arch.elevation import stations_upto, stations_with_loads
from graphostatics.geometry.plane import Array, merged
from graphostatics.methods.member.peaks import moment_peak_stations
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.structures.arch.bridge import ArchBridge


def stations_with_peaks(bridge: ArchBridge, line: ThrustLine, upto: float = 1.0) -> Array:
    """Enough for a smooth curve up to a station, with its kinks and the true peaks of the moment among them."""
    load_x, _ = line.case.forces("x")
    kink_x = load_x if bridge.panel_points is None else bridge.panel_points
    smooth = stations_with_loads(bridge, bridge.axis.station(kink_x))
    return stations_upto(merged(smooth, moment_peak_stations(line)), upto)
