"""The limit analysis of a dome by lunes (Heyman, "On shell solutions for masonry domes", 1967).

The dome stands if a surface of thrust lies in the masonry and needs no hoop tension. Its least thickness is that of the
same dome built thinner about its middle surface: the weights and their centroids are those of the thinner dome.
"""

import math
from collections.abc import Callable

from msgspec import Struct, structs

from graphostatics.methods.dome.lune import Lune, lune_of
from graphostatics.methods.dome.thread import LuneLine, failing_hinges, greatest_line, least_line
from graphostatics.structures.dome import Dome

THINNEST = 1e-4  # a dome that may shrink below this share has a surface of thrust for its middle surface
SHARE_TOLERANCE = 1e-8  # relative


class DomeLimits(Struct, frozen=True, eq=False):
    lune: Lune
    least: LuneLine | None  # None if no line fits
    greatest: LuneLine | None
    thickness_share: float  # the least that holds a line: 0 if any will do, and infinite if none
    thinnest: LuneLine | None  # in the lune of that thickness, if it has one


def dome_limits(dome: Dome) -> DomeLimits:
    lune = lune_of(dome)
    least, greatest = extreme_lines(lune)
    share, thinnest = least_share(lambda share: lune_of(dome, share), dome.greatest_share)
    return DomeLimits(lune, least, greatest, share, thinnest)


def extreme_lines(lune: Lune) -> tuple[LuneLine | None, LuneLine | None]:
    """Those of the least and of the greatest thrust; none if no line fits."""
    if failing_hinges(lune):
        return None, None
    least = least_line(lune)
    return least, greatest_line(lune, least.thrust)


def least_share(lune_at: Callable[[float], Lune], greatest_share: float) -> tuple[float, LuneLine | None]:
    """The least share of the thickness that holds a line, and that line with the hinges of its mechanism.

    The share is 0 if any will do, and infinite if none will. There is no such line then.
    """
    if failing_hinges(lune_at(1.0)):
        too_thin = 1.0
        enough = greatest_share
        if failing_hinges(lune_at(enough)):
            return math.inf, None
    else:
        too_thin = THINNEST
        enough = 1.0
        if not failing_hinges(lune_at(too_thin)):
            return 0.0, None
    while enough > too_thin * (1 + SHARE_TOLERANCE):
        share = math.sqrt(too_thin * enough)
        if failing_hinges(lune_at(share)):
            too_thin = share
        else:
            enough = share
    line = least_line(lune_at(enough))
    return enough, structs.replace(line, hinges=failing_hinges(lune_at(too_thin)))
