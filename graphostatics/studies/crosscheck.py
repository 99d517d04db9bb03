"""How far a plate's numbers differ from those of the analytical route."""

import numpy as np
from numpy.typing import ArrayLike

from graphostatics.crosschecks import traffic as stepping
from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import Array
from graphostatics.methods.traffic.influence_line import InfluenceLine
from graphostatics.methods.traffic.moving_load import MovingLoad

TOLERABLE = 1e-3  # the two routes agree far better than this when all is well


def relative_difference(found: ArrayLike, analysed: ArrayLike, least: float = 0.0) -> float:
    """As a share of the greatest analysed value, or of `least` where all of them are smaller."""
    gap = float(np.abs(np.subtract(found, analysed)).max(initial=0))
    size = max(float(np.abs(analysed).max(initial=0)), least)
    return float(gap / size) if size else float(gap > 0)


def lines_difference(line: InfluenceLine, x: Array, y: Array, least: float = 0.0) -> float:
    """In their areas, and in their ordinates at the construction's own points, but for those on a jump."""
    length = x[-1] - x[0]
    is_clear = np.convolve(np.diff(line.x) < 1e-6 * length, (1, 1)) == 0
    ordinates = relative_difference(line.y[is_clear], np.interp(line.x[is_clear], x, y), least)
    return max(
        ordinates, relative_difference([line.area(1), line.area(-1)], stepping.areas(x, y), 0.2 * least * length)
    )


def extreme_difference(found: float, x: Array, y: Array, moving_load: MovingLoad, sign: int, least: float) -> float:
    """The greatest or least effect of the traffic, against that of stepping it over the analysed line."""
    return relative_difference(
        found, sign * stepping.greatest(x, sign * y, moving_load.train, moving_load.dispersal), least
    )


def agreement(say: Translator, numbers: str, difference: float) -> str:
    percent = "< " + say.short(0.001) if difference < 1e-5 else say.number(100 * difference, digits=2)
    text = say("Check: construction and analysis differ by {percent}~% in {numbers}.", percent=percent, numbers=numbers)
    too_much = say(" That is too much: do not rely on them.")
    return text + too_much * bool(difference > TOLERABLE)


def disagreement(say: Translator, plate: str, difference: float) -> str:
    """The warning that the two routes differ too much."""
    return say(
        'on the plate "{plate}", the construction and the analytical check differ by {percent:.2g} %. '
        "Look for a rough axis or a sudden change of section.",
        plate=plate,
        percent=100 * difference,
    )
