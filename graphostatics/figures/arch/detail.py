"""How much of an arch's detail a figure has room for. Each function gives a context for `with`."""

from contextlib import AbstractContextManager

from graphostatics.drawing.figure import Figure
from graphostatics.geometry.plane import array
from graphostatics.structures.arch.bridge import ArchBridge

SMALL_ARCH = 125.0  # mm along the axis: a shorter arch has no room for numbers, marks and auxiliary lines
NARROW_RING = 3.5  # mm at the crown: a narrower ring would be black with its kern and its centres of pressure


def if_large(figure: Figure, bridge: ArchBridge) -> AbstractContextManager[None]:
    return figure.only_where(bridge.axis.length, at_least=SMALL_ARCH)


def if_small(figure: Figure, bridge: ArchBridge) -> AbstractContextManager[None]:
    return figure.only_where(bridge.axis.length, below=SMALL_ARCH)


def if_ring_is_wide(figure: Figure, bridge: ArchBridge) -> AbstractContextManager[None]:
    return figure.only_where(_crown_thickness(bridge), at_least=NARROW_RING)


def lighter_if_ring_is_narrow(figure: Figure, bridge: ArchBridge) -> AbstractContextManager[None]:
    return figure.lighter_where(_crown_thickness(bridge), below=NARROW_RING)


def _crown_thickness(bridge: ArchBridge) -> float:
    return float(bridge.ring.thickness(array(0.5)))
