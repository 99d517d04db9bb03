"""Places and arrangements of loads, in words."""

from collections.abc import Sequence

from graphostatics.drawing.translator import Translator
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.traffic.moving_load import Position
from graphostatics.structures.loads.cases import DEAD, SURCHARGE, TRAFFIC, Loaded

MOST_LISTED = 6


def listed(names: Sequence[str], joint: str = ", ") -> str:
    return joint.join([*names[:MOST_LISTED], *["…"] * (len(names) > MOST_LISTED)])


def at(say: Translator, symbol: str, value: float, unit: str, like: float) -> str:
    return say("at {place}", place=say.equals(symbol, round(value / like, 6) * like, unit, like))


def loads_of(say: Translator, structure: Loaded, arrangement: Arrangement, position: str = "") -> str:
    """Such as "uls: 1.35 dead + 1.5 traffic"."""
    traffic = say("traffic") + f" ({position})" * bool(position)
    own_names = {TRAFFIC: traffic, SURCHARGE: say("surcharge")}
    terms = [
        f"{say.short(factor)} " * (factor != 1) + own_names.get(name, say.case(name))
        for name, factor in arrangement.factors.items()
        if name != DEAD or name in structure.case_names
    ]
    return f"{arrangement.situation}: " * bool(arrangement.situation) + (" + ".join(terms) or say.case(DEAD))


def loads_and_position(say: Translator, structure: Loaded, arrangement: Arrangement, ends: tuple[float, float]) -> str:
    """Axles that are well off the stretch between `ends` are not named."""
    where = _position(say, arrangement.position, ends, structure.units.length) if arrangement.position else ""
    return loads_of(say, structure, arrangement, where)


def _position(say: Translator, position: Position, ends: tuple[float, float], unit: str) -> str:
    start, end = ends
    length = end - start
    longest = max((b - a for a, b in position.stretches.tolist()), default=0.0)

    def number(x: float) -> str:
        return say.number(x, length)

    axles = [number(x) for x in sorted(position.axles.tolist()) if start - 0.1 * length <= x <= end + 0.1 * length]
    stretches = [
        say("{a} to {b}", a=number(a), b=number(b))
        for a, b in position.stretches.tolist()
        if b - a > 0.02 * longest  # a sliver at a springing adds nothing
    ]
    parts = []
    if axles:
        parts.append(say("axles at {x} {unit}", x=listed(axles, "; "), unit=unit))
    if stretches:
        parts.append(say("uniform from {x} {unit}", x=listed(stretches, "; "), unit=unit))
    return ", ".join(parts)
