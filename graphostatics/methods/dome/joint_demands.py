"""What a thrust line asks of a dome's joints, in friction and in stress, and a line that asks little.

By the safe theorem any line in the masonry will do. Those tried are the lines of least thrust in a middle share of the
joints, from the narrowest that holds a line up to the whole. A line that asks less may exist, which errs on the safe
side.
"""

from collections.abc import Callable

import numpy as np
from msgspec import Struct

from graphostatics.geometry.plane import Array, Mask, clockwise_moment, dot, norm
from graphostatics.methods.arch.joint_stresses import OPEN_ECCENTRICITY
from graphostatics.methods.dome.limit_lines import THINNEST, least_share
from graphostatics.methods.dome.lune import RINGS, Lune
from graphostatics.methods.dome.membrane import Membrane
from graphostatics.methods.dome.thread import LuneLine, failing_hinges, least_line
from graphostatics.structures.dome import Dome

TRIED_SHARES = 7  # in each round, between the neighbours of the best so far
ROUNDS = 3
KERN = 1 / 3  # of the way from the middle of a joint to a face
SHORTEST_TOP_COURSE = 10 / RINGS  # of the meridian


class JointDemands(Struct, frozen=True, eq=False):
    """At each joint below the top course. A stress is infinite where the line leaves it no room."""

    stations: Array
    friction: Array  # shear over compression
    edge_stress: Array  # elastic, without tension
    block_stress: Array  # even over a block about the line
    # What these come from:
    line: LuneLine
    normal_forces: Array
    shears: Array
    eccentricities: Array
    widths: Array
    hoop_forces: Array  # of the membrane, per length


def demands_of(dome: Dome, line: LuneLine, membrane: Membrane) -> JointDemands:
    """The top course, a keystone or the curb of the oculus, is left out: it is at least as long as it is thick."""
    lune = line.lune
    top_thickness, _ = dome.end_thicknesses
    top_course = np.clip(top_thickness / dome.meridian.length, SHORTEST_TOP_COURSE, 1.0)
    joints = (lune.stations >= top_course) & (lune.middle[:, 0] >= top_thickness * np.sin(dome.slope(lune.stations)))
    stations = lune.stations[joints]
    points = line.points[joints]
    middle = lune.middle[joints]
    tangents = dome.meridian.tangent(stations)
    normal_forces = dot(line.forces[joints], tangents)
    shears = np.abs(clockwise_moment(line.forces[joints], tangents))

    thicknesses = dome.thickness_at(stations)
    widths = np.minimum(points[:, 0], middle[:, 0])
    hoop_forces = np.interp(stations, membrane.stations, membrane.hoop_forces)
    mean_stress = np.maximum(_ratio(normal_forces, widths), hoop_forces) / thicknesses
    eccentricities = norm(points - middle)
    to_face = eccentricities / (thicknesses / 2)
    block_stress = _ratio(mean_stress, 1 - to_face)
    edge_stress = np.where(to_face <= KERN, mean_stress * (1 + to_face / KERN), 4 / 3 * block_stress)
    edge_stress[to_face > OPEN_ECCENTRICITY] = np.inf  # open right through, as in an arch
    friction = _ratio(shears, normal_forces)
    return JointDemands(
        stations, friction, edge_stress, block_stress, line, normal_forces, shears, eccentricities, widths, hoop_forces
    )


def _ratio(numerators: Array, denominators: Array) -> Array:
    """Infinite where the denominator is not positive."""
    return np.divide(numerators, denominators, out=np.full(len(numerators), np.inf), where=denominators > 0)


def _is_near_axis(lune: Lune) -> Mask:
    """Whether each joint is wider in plan than its middle is far from the axis, as under an apex."""
    return lune.middle[:, 0] < 2 * (lune.extrados[:, 0] - lune.middle[:, 0])


def _middle_part(lune: Lune, share: float) -> Lune:
    """Near the axis the weights lie far outside the middle surface, so the joints there stay whole."""
    return lune.narrowed(np.where(_is_near_axis(lune), 1.0, share))


def least_demands(
    dome: Dome, lune: Lune, membrane: Membrane, utilisation: Callable[[JointDemands], float]
) -> JointDemands | None:
    """Those of the tried line whose utilisation is least. None if no line lies in the masonry."""
    if failing_hinges(lune):
        return None
    narrowest, _ = least_share(lambda share: _middle_part(lune, share), greatest_share=1.0)
    narrowest = max(narrowest, THINNEST)
    widest = 1.0
    for _ in range(ROUNDS):
        shares = np.linspace(narrowest, widest, TRIED_SHARES)
        tried = [demands_of(dome, least_line(_middle_part(lune, share)), membrane) for share in shares]
        best = int(np.argmin([utilisation(demands) for demands in tried]))
        narrowest = shares[max(best - 1, 0)]
        widest = shares[min(best + 1, TRIED_SHARES - 1)]
    return tried[best]
