"""Warnings about a centring whose stresses may hold, but which should not be built as it is."""

from collections.abc import Iterator

from graphostatics.drawing.translator import Translator
from graphostatics.geometry.plane import norm
from graphostatics.methods.centring.sizes import CentringSizes
from graphostatics.methods.peaks import first_greatest
from graphostatics.structures.quantities import LENGTH

# Melan's limits, in metres.
THINNEST_LAGGING = 0.04
WIDEST_SPAN_ON_WEDGES = 20.0
ROUND_OFF = 1e-3


def centring_warnings(say: Translator, sizes: CentringSizes) -> list[str]:
    return [*_buckling_warnings(say, sizes), *_lagging_warnings(say, sizes), *_wedge_warnings(say, sizes)]


def _buckling_warnings(say: Translator, sizes: CentringSizes) -> Iterator[str]:
    """No check, since the file says nothing of a strut's shape or its bracing."""
    area = sizes.centring.strut_area
    if not (area and len(sizes.strut_forces)):
        return
    shares = sizes.shares_of_euler_load(area)
    if shares.max() > 1:
        frame = sizes.forces.frame
        yield say(
            "the centring's strut {bar} buckles unless it is braced: it carries {times} times Euler's load for a "
            "square timber. Brace the struts both ways, or give more centring.strut_area.",
            bar=frame.bar_name(len(frame.ribs) + first_greatest(shares)),
            times=say.short(float(shares.max()), digits=3),
        )


def _lagging_warnings(say: Translator, sizes: CentringSizes) -> Iterator[str]:
    lagging = sizes.centring.lagging
    if lagging and lagging.depth * sizes.units.in_si(LENGTH) < THINNEST_LAGGING * (1 - ROUND_OFF):
        yield say("the lagging is thinner than Melan's 4~cm, and may sag too much whatever its stress.")


def _wedge_warnings(say: Translator, sizes: CentringSizes) -> Iterator[str]:
    lowering = sizes.centring.lowering
    frame = sizes.forces.frame
    left, right = frame.points[frame.feet[:2]]
    span = norm(right - left) * sizes.units.in_si(LENGTH)
    if lowering and lowering.kind == "wedges" and span > WIDEST_SPAN_ON_WEDGES * (1 + ROUND_OFF):
        yield say("wedges jolt the ring as they are struck, so Melan keeps them to spans of about 20~m.")
