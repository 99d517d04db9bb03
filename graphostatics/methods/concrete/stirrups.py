"""The places of the stirrups, or of the bars that are bent up (Melan, § 13, eq. 16 and Abb. 32).

1. Wherever the concrete alone cannot take the shear, find the spacing λ at which the stirrups take the rest.
2. Plot it half above and half below the beam's axis.
3. From the axis at the end with the greater shear, run at 45° to the lower curve. A stirrup stands there. Go up it to
   the upper curve, run down at 45° again, and so on.

No spacing is greater than the depth, or a crack could pass between two stirrups.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, array, ends_of_runs, merged

CURVE_POINTS = 400
MOST_STIRRUPS = 5000


class StirrupZone(NamedTuple):
    """A stretch of one span that needs stirrups. Its x run from the end with the greater shear."""

    x: Array
    spacings: Array  # λ at each x
    stirrups: Array  # the x of each
    stirrup_spacings: Array  # λ at each of those


def stirrup_zones(x: Array, needed: Array, supports: Array, area: float, depth: float) -> list[StirrupZone]:
    """`needed` is the stirrups' area per length at each x, negative where none are. `area` is that of one."""
    if np.trapezoid(needed.clip(min=0), x) > MOST_STIRRUPS * area:
        cause = f"the shear would need over {MOST_STIRRUPS} stirrups of this area"
        raise InputError(cause, "Check its unit, and those of the loads.", "beam.concrete.stirrups")
    zones = []
    for left, right in pairwise(supports.tolist()):
        in_span = (left < x) & (x < right)
        span_x = x[in_span]
        span_needed = needed[in_span]
        for first, after in ends_of_runs(span_needed > 0).reshape(-1, 2).tolist():
            start = _zero_between(span_x, span_needed, first - 1) if first else left
            end = _zero_between(span_x, span_needed, after - 1) if after < len(span_x) else right
            close_x = merged(np.linspace(start, end, CURVE_POINTS), span_x[first:after], apart=0.0)
            close_needed = np.interp(close_x, span_x, span_needed)
            spacings = area / np.maximum(close_needed, area / depth)
            way = 1 if close_needed[0] >= close_needed[-1] else -1
            zones.append(_stepped_off(close_x[::way], spacings[::way]))
    return zones


def _zero_between(x: Array, values: Array, point: int) -> float:
    """Between a point and the next."""
    share = values[point] / (values[point] - values[point + 1])
    return float(x[point] + share * (x[point + 1] - x[point]))


def _stepped_off(x: Array, spacings: Array) -> StirrupZone:
    run = np.abs(x - x[0])
    length = run.item(-1)
    # A line at 45° through a point of the lower curve cuts the axis λ/2 before that point.
    on_axis = run - spacings / 2
    places = []
    covered = 0.0
    while covered < length:
        (beyond,) = np.nonzero(on_axis >= covered)
        if not len(beyond):  # the line leaves the zone: one more stirrup takes what is left
            places.append((covered + length) / 2)
            break
        pair = slice(beyond[0] - 1, beyond[0] + 1)
        place = float(np.interp(covered, on_axis[pair], run[pair]))
        places.append(place)
        covered = place + float(np.interp(place, run, spacings)) / 2
    way = np.sign(x[-1] - x[0])
    return StirrupZone(x, spacings, x[0] + way * array(places), np.interp(places, run, spacings))
