"""From a ring that fails an exact check to the next one to try.

Melan's moments are those of traffic on one half of the span, and he leaves out the springings of a fixed ring, its
shortening and its temperature. So a ring of his sizes mostly fails by a little, at some joint.

1. Find the depth that this joint needs for its N and M.
2. Add what it lacks to the haunch, and to the crown or the springing, each as far as it governs that joint.
3. Keep the usual form: the crown is the thinnest place, and a fixed ring grows all the way to its springings.
"""

import math
from collections.abc import Sequence

import numpy as np

from graphostatics.geometry.plane import Array, array
from graphostatics.methods.arch.joint_stresses import OPEN_ECCENTRICITY
from graphostatics.methods.arch.stresses import Peak
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Thicknesses, haunch_law_shares

AIM = 0.98  # the utilisation to aim at
STRESS_FALLS_AS = 1.7  # this power of the depth, between the 1 of a direct force and the 2 of a moment
LAYERS_STRESS_FALLS_AS = 5.0  # steeply, since their cracks close as well
FIXED_SPRINGING = 1.8  # times what it lacks: as it grows it draws more moment, which takes back nearly half the gain
LEAST_GROWTH = 1.005
MOST_GROWTH = 1.6  # in one step: beyond this, the forces would be those of another ring
LONGEST_STRIDE = 4.0
LEAST_STEPS = 50  # the greatest thickness is so many units of its last digit, or up to ten times more


def rounded_up(ring: Thicknesses) -> Thicknesses:
    """To sizes that can be typed and built, such as whole centimetres."""
    decimals = -math.floor(math.log10(max(ring) / LEAST_STEPS))
    in_steps = np.ceil(np.round(array(ring) * 10.0**decimals, 6))  # rounded, so that noise adds no step
    return Thicknesses(*(round(steps * 10.0**-decimals, decimals) for steps in in_steps.tolist()))


def next_stride(stride: float, last_utilisation: float, utilisation: float) -> float:
    """The factor on what a joint lacks. It grows while a thicker ring draws so much moment that a step gains little."""
    if math.isinf(last_utilisation):
        return 1.0
    last_lack = 1 - 1 / last_utilisation
    lack = 1 - 1 / utilisation
    return min(2 * stride, LONGEST_STRIDE) if lack > last_lack / 2 else stride


def thickened(
    ring: Thicknesses, failures: Sequence[tuple[ArchBridge, Peak, float]], is_fixed: bool, stride: float
) -> Thicknesses:
    """Each failure is an arch with that ring, the peak of one of its checks, and the utilisation there."""
    additions = [_addition(bridge, peak, utilisation, stride) for bridge, peak, utilisation in failures]
    crown, haunch, springing = (array(ring) + np.max(additions, axis=0)).tolist()
    haunch = max(haunch, crown)
    springing = max(springing, haunch if is_fixed else crown)
    return rounded_up(Thicknesses(crown, haunch, springing))


def _addition(bridge: ArchBridge, peak: Peak, utilisation: float, stride: float) -> Array:
    """To the three thicknesses: the least that gives the peak's joint its depth."""
    depth = float(peak.stresses.joints.thickness[0])
    if not bridge.is_masonry:
        growth = (utilisation / AIM) ** (1 / STRESS_FALLS_AS)
    elif bridge.layers:  # their stress does not follow from the sums of N and M
        growth = max(_depth_of_masonry(bridge, peak) / depth, (utilisation / AIM) ** (1 / LAYERS_STRESS_FALLS_AS))
    else:
        growth = _depth_of_masonry(bridge, peak) / depth
    lacking = depth * min(stride * (max(growth, LEAST_GROWTH) - 1), MOST_GROWTH - 1)
    if bridge.arch.measured != "axis":  # behind a given face, a local thickening would bend the axis as well
        return np.full(len(Thicknesses._fields), lacking)
    (shares,) = haunch_law_shares(bridge.axis)(array([peak.station]))
    gains = array([1.0, 1.0, FIXED_SPRINGING if bridge.clamped else 1.0])
    return gains * lacking * shares / (shares @ shares)


def _depth_of_masonry(bridge: ArchBridge, peak: Peak) -> float:
    """At which a joint without tension has the stress that is aimed at."""
    force = float(peak.stresses.N[0])
    if force <= 0:
        return math.inf
    eccentricity = abs(float(peak.stresses.M[0])) / force
    assert bridge.stresses.allowable is not None
    direct_depth = force / (bridge.arch.width * AIM * bridge.stresses.allowable)
    uncracked = (direct_depth + math.sqrt(direct_depth**2 + 24 * direct_depth * eccentricity)) / 2
    if uncracked >= 6 * eccentricity:
        return uncracked
    cracked = 2 * eccentricity + 4 * direct_depth / 3
    closed = 2 * eccentricity / (AIM * OPEN_ECCENTRICITY)
    return max(cracked, closed)
