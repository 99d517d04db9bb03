"""Places and arrangements of loads, in words."""

from collections.abc import Sequence

from graphostatics.drawing.translator import Translator
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.traffic.position import Position
from graphostatics.structures.loads.cases import SURCHARGE, TRAFFIC, Loaded
from graphostatics.structures.loads.load import DEAD

MOST_LISTED = 6
AXLE_MARGIN = 0.1  # of the structure's length: an axle farther off it than this is not named
SHORTEST_STRETCH = 0.02  # of the longest loaded stretch: a sliver at a springing adds nothing, and is not named


def listed(names: Sequence[str], separator: str = ", ") -> str:
    """The first few names, with an ellipsis for any others."""
    shown = list(names[:MOST_LISTED])
    if len(names) > MOST_LISTED:
        shown.append("…")
    return separator.join(shown)


def at(say: Translator, symbol: str, value: float, unit: str, like: float) -> str:
    """A place, such as "at x = 3.00 m". It gets as many decimals as the length `like` would, say the span.

    An x or a y of the statics goes through the structure's datum first.
    """
    without_noise = round(value / like, 6) * like
    return say("at {place}", place=say.place(symbol, without_noise, unit, like))


def describe_loads(say: Translator, structure: Loaded, arrangement: Arrangement, position: str = "") -> str:
    """The loads, such as "uls: 1.35 dead + 1.5 traffic". `position` is put in brackets behind the traffic."""
    terms = []
    for name, factor in arrangement.factors.items():
        if name == DEAD and name not in structure.case_names:
            continue
        term = _load_name(say, name, position)
        if factor != 1:
            term = f"{say.short(factor)} {term}"
        terms.append(term)
    loads = " + ".join(terms) or say.case(DEAD)
    if arrangement.situation:
        return f"{arrangement.situation}: {loads}"
    return loads


def _load_name(say: Translator, name: str, position: str) -> str:
    if name == TRAFFIC:
        traffic = say("traffic")
        return f"{traffic} ({position})" if position else traffic
    if name == SURCHARGE:
        return say("surcharge")
    if name == "traffic":  # a case, which is not to be taken for the moving loads
        return f'"{name}"'
    return say.case(name)


def describe_loads_and_position(
    say: Translator, structure: Loaded, arrangement: Arrangement, ends: tuple[float, float]
) -> str:
    """The loads, and where the traffic stands on a structure whose `ends` are at these x."""
    if not arrangement.position:
        return describe_loads(say, structure, arrangement)
    position = _position_text(say, structure, arrangement.position, ends)
    return describe_loads(say, structure, arrangement, position)


def _position_text(say: Translator, structure: Loaded, position: Position, ends: tuple[float, float]) -> str:
    """Such as "HL-93 tandem: axles at 3.00; 4.20 m, uniform from 0 to 7.50 m"."""
    start, end = ends
    length = end - start
    unit = structure.units.length
    parts = []

    def shown(x: float) -> str:
        return say.coordinate(structure.datum.x(x), length)

    margin = AXLE_MARGIN * length
    near_axles = [x for x in position.axles.tolist() if start - margin <= x <= end + margin]
    axles = [shown(x) for x in sorted(near_axles)]
    if axles:
        parts.append(say("axles at {x} {unit}", x=listed(axles, separator="; "), unit=unit))

    loaded = position.spread_loads(start, end)
    longest = max((right - left for left, right in loaded), default=0.0)
    stretches = []
    for left, right in sorted(loaded):
        if right - left > SHORTEST_STRETCH * longest:
            stretches.append(say("{a} to {b}", a=shown(left), b=shown(right)))
    if stretches:
        parts.append(say("uniform from {x} {unit}", x=listed(stretches, separator="; "), unit=unit))
    where = ", ".join(parts)
    return f"{say.text(position.vehicle)}: {where}" if position.vehicle and where else where
