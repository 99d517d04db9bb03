"""The ribs of a centring as simple beams under the pressure curve (Melan, § 31, Abb. 239).

1. Cut the ring over a rib into strips. Each presses with its greatest pressure n, times the spacing of the frames.
2. Lay those forces off square to the rib, and draw their funicular.
3. Its closing line parts them into the loads on the two joints, and its ordinates are the moments.

n is the pressure under the stone that was set last. A ring that is begun at several places has it at all of them.
"""

import numpy as np
from msgspec import Struct

from graphostatics.geometry.funicular import ForcePolygon, Funicular, Resultant
from graphostatics.geometry.plane import ORIGIN, Array, dot, unit, xy
from graphostatics.methods.masonry.centring import greatest_pressure
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.centring.frame import CentringFrame

STRIPS = 400  # on each rib


class LoadedRib(Struct, frozen=True, eq=False):
    """Distances count along the rib from its left end."""

    length: float
    distances: Array  # of the strips
    strip_loads: Array
    moments: Array  # under each strip
    on_left: float  # what it puts on that end
    on_right: float

    @property
    def moment(self) -> float:
        return float(self.moments.max())

    @property
    def line_loads(self) -> Array:
        """Each strip's load, over its share of the rib's length."""
        return self.strip_loads * STRIPS / self.length


def loaded_ribs(bridge: ArchBridge, frame: CentringFrame, friction_angle: float, spacing: float) -> list[LoadedRib]:
    ribs = []
    for index in range(len(frame.ribs)):
        cuts = np.linspace(frame.stations[index], frame.stations[index + 1], STRIPS + 1)
        middles = (cuts[:-1] + cuts[1:]) / 2
        # A stone weighs by its length on the axis, which is more than it covers of the intrados.
        strip_lengths = np.diff(cuts) * bridge.axis.length
        strip_loads = greatest_pressure(bridge, middles, friction_angle) * strip_lengths * spacing

        left, right = frame.segments[index]
        length = float(frame.lengths[index])
        distances = dot(bridge.ring.joints(middles).intrados - left, unit(right - left))
        ribs.append(_simple_beam(length, distances.clip(0, length), strip_loads))
    return ribs


def _simple_beam(length: float, distances: Array, loads: Array) -> LoadedRib:
    if not loads.any():  # friction holds the stones near a steep springing
        return LoadedRib(length, distances, loads, np.zeros_like(loads), on_left=0.0, on_right=0.0)
    points = xy(distances, 0.0)
    polygon = ForcePolygon.of(points, xy(0.0, -loads))
    left, right = polygon.funicular().reactions(ORIGIN, (length, 0.0))
    moments = Funicular(polygon, Resultant.at(ORIGIN, left)).about(points, slice(1, None))
    return LoadedRib(length, distances, loads, moments, on_left=float(left[1]), on_right=float(right[1]))


def joint_loads(ribs: list[LoadedRib]) -> Array:
    """On the left springing, each joint and the right springing."""
    loads = np.zeros(len(ribs) + 1)
    loads[:-1] += [rib.on_left for rib in ribs]
    loads[1:] += [rib.on_right for rib in ribs]
    return loads
