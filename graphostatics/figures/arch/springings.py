"""Draws what an arch stands on: a firm abutment, a bearing, or a yielding abutment (Melan, Abb. 22)."""

from graphostatics.drawing import pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.geometry.plane import Array, array, xy
from graphostatics.structures.arch.bridge import ArchBridge

LEFT_END = 0  # the stations of the two springings
RIGHT_END = 1
BLOCK_SIZE = 0.03  # of the span: how far a firm abutment is drawn beyond the springing joint
ROOM_BELOW = [(0, -5)]  # millimetres, for a bearing or a spring
SPRING_PLACES = (0.1, 0.5, 0.9)  # shares of the base


def draw_support(figure: Figure, bridge: ArchBridge, end: int) -> None:
    """The support at station 0 or 1."""
    arch = bridge.arch
    joint = bridge.ring.joints(array([end]))
    springing = joint.points[0]
    if arch.tie and not bridge.clamped:
        figure.symbol(springing, symbols.pin(rolls=end == RIGHT_END), ROOM_BELOW)
        return

    side = "left" if end == LEFT_END else "right"
    outward = -1 if end == LEFT_END else 1
    intrados = joint.intrados[0]
    extrados = joint.extrados[0]
    sway_heights = [sway.height for sway in arch.sways if sway.side in (None, side)]
    if sway_heights or arch.footing or arch.springing_stiffness:
        _draw_yielding_abutment(figure, bridge, springing, intrados, extrados, outward, sway_heights)
    else:
        _draw_firm_abutment(figure, intrados, extrados, outward, BLOCK_SIZE * bridge.span)
    if not bridge.clamped:
        figure.symbol(springing, symbols.hinge())


def _draw_firm_abutment(figure: Figure, intrados: Array, extrados: Array, outward: int, size: float) -> None:
    """A hatched block behind the springing joint, with no outline at its back or its bottom."""
    back = extrados[0] + outward * size
    bottom = min(intrados[1], extrados[1]) - size
    face = [xy(intrados[0], bottom), intrados, extrados, xy(back, extrados[1])]
    block = array([*face, xy(back, bottom)])
    figure.hatch(block, angle=90 + 45 * outward, spacing=0.9, pen=pens.HATCH.but(colour="ink"))
    figure.line(face, pens.OUTLINE)
    figure.reserve_room(block)


def _draw_yielding_abutment(
    figure: Figure,
    bridge: ArchBridge,
    springing: Array,
    intrados: Array,
    extrados: Array,
    outward: int,
    sway_heights: list[float],
) -> None:
    """A shaft that sways, a footing, or a shaft on a footing; on springs if the ground or the springing yields."""
    footing = bridge.arch.footing
    half_width = abs(extrados[0] - intrados[0]) / 2 + 0.01 * bridge.span
    shaft_foot = xy(springing[0], springing[1] - sum(sway_heights))
    if sway_heights:
        front, back = _front_and_back(shaft_foot, half_width, outward)
        top_of_back = xy(back[0], extrados[1])
        top_of_front = xy(front[0], intrados[1])
        upper_outline = [back, top_of_back, extrados, intrados, top_of_front, front]
    else:
        upper_outline = [extrados, intrados]

    base_x, base_y = shaft_foot
    if footing:
        base_x += outward * footing.out
        base_y -= footing.down
        if footing.length:
            half_width = footing.length / 2
    base_middle = xy(base_x, min(base_y, intrados[1] - 0.005 * bridge.span))  # always below the joint
    base_front, base_back = _front_and_back(base_middle, half_width, outward)
    figure.line([base_front, base_back, *upper_outline], pens.OUTLINE, closed=True)

    if footing or bridge.arch.springing_stiffness:
        for share in SPRING_PLACES:
            figure.symbol(base_front + share * (base_back - base_front), symbols.spring(), ROOM_BELOW)
    else:
        figure.symbol(base_middle, symbols.ground(width=9.0))


def _front_and_back(middle: Array, half_width: float, outward: int) -> tuple[Array, Array]:
    """The ends of a horizontal line: that towards the opening of the arch, and that away from it."""
    to_back = (outward * half_width, 0)
    return middle - to_back, middle + to_back
