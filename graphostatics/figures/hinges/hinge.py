"""One hinge to scale (Melan, Abb. 112, 115 and 131), and the pressure in it.

The hinge is drawn with its face level. The intrados is at the left. Below lies the support, or at the crown the
left half.
"""

import math

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.scales import Scale
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, LEFT, ORIGIN, RIGHT, UP, Array, array, unit, xy
from graphostatics.locale import Message
from graphostatics.methods.hinges.bearing import Bearing
from graphostatics.structures.hinges import HingePlace

DETAIL_SIZE = 70.0  # mm, by preference
CURVE_POINTS = 49
RING_SHOWN = 0.35  # of its thickness, beyond the hinge and its block
RELIEF = 0.25  # the least slope at which a body falls away beside its face
SHELL_GAP = 0.15  # of a pin's diameter: by so much each shell stops short of its middle
BLOCK_FOOT = 0.3  # of its height
OVERRUN = 1.2  # of the base line, beyond the contact
ROOM_FOR_SIZES = 14.0  # mm
CAPTIONS: dict[HingePlace, Message] = {
    "left": Message("Left springing"),
    "crown": Message("Crown"),
    "right": Message("Right springing"),
}


def detail_scale(options: PlateOptions) -> Scale:
    units = options.units
    return Scale(options.say("Hinges"), units.length, DETAIL_SIZE, metres=units.metres, least_size=30.0)


def small_length(options: PlateOptions, symbol: str, length: float) -> str:
    """Such as "λ = 42.0 mm"."""
    unit_name, size = options.units.movement
    return options.say.equals(symbol, length / size, unit_name, digits=3)


def hinge_figure(options: PlateOptions, bearing: Bearing, scale: Scale, force: Array) -> Figure:
    """`force` is the N and Q that are drawn."""
    say = options.say
    depth = bearing.site.depth
    figure = Figure(bearing.site.place, say(CAPTIONS[bearing.site.place]), scale)
    upper, lower = _faces(bearing)
    block = bearing.made.block
    reach = max(np.abs(upper[:, 1]).max(), np.abs(lower[:, 1]).max(), block.height if block else 0.0)
    end = reach + RING_SHOWN * depth
    _draw_half(figure, bearing, upper, end)
    _draw_half(figure, bearing, lower, -end)
    figure.line(xy(0.0, array([-end, end])), pens.AXIS)
    figure.dimension((-depth / 2, -end), (depth / 2, -end), options.length("$d$", depth), offset=-6.0)
    figure.label(say("intrados"), (-depth / 2, end), UP, size=lettering.SMALL, optional=True)
    _draw_insert(options, figure, bearing)

    figure.step = 1
    N, Q = force.tolist()
    # What the upper part puts on the lower one. Q pushes the right part towards the extrados.
    sideways = Q if bearing.site.place == "right" else -Q
    direction = unit(xy(sideways, -N)) if N or Q else DOWN
    is_pressed = abs(Q) < N
    on_line_of_action = direction * end / direction[1] if is_pressed else ORIGIN
    figure.line([ORIGIN, on_line_of_action], pens.CONSTRUCTION)
    figure.force(on_line_of_action, direction, pens.RESULTANT, options.force("$R$", math.hypot(N, Q)), length=11.0)
    figure.reserve_room((0.0, end), offset=(0, 17))
    return figure


def _faces(bearing: Bearing) -> tuple[Array, Array]:
    """Of the upper and of the lower body, from left to right."""
    made = bearing.made
    half = bearing.body_width / 2
    if made.radius:
        x = np.linspace(-0.5, 0.5, CURVE_POINTS) * bearing.face_width
        convex = xy(x, _sagitta(made.radius, x))
        concave = xy(x, _sagitta(made.socket_radius, x) if made.socket_radius else 0.0)
        # A block's flanks run to its base, and a stone's to the faces of the ring.
        flank = half - x[-1]
        upper = _with_flanks(bearing, convex, convex[-1, 1] + flank)
        lower = _with_flanks(bearing, concave, concave[-1, 1] - RELIEF * flank)
        return upper, lower
    if made.diameter:
        radius = made.diameter / 2
        x = np.linspace(-1, 1, CURVE_POINTS) * radius * math.sqrt(1 - (2 * SHELL_GAP) ** 2)
        shell = xy(x, radius - _sagitta(radius, x))
        upper = _with_flanks(bearing, shell, shell[-1, 1] + RELIEF * (half - x[-1]))
    else:
        assert made.thickness is not None
        upper = xy(array([-half, half]), made.thickness / 2)
    return upper, upper * (1, -1)


def _sagitta(radius: float, x: Array) -> Array:
    return radius - np.sqrt(radius**2 - x**2)


def _with_flanks(bearing: Bearing, face: Array, level: float) -> Array:
    """The face, led on to this level at the edges of its body. A block keeps a foot there."""
    if block := bearing.made.block:
        highest = (1 - BLOCK_FOOT) * block.height
        level = min(max(level, -highest), highest)
    half = bearing.body_width / 2
    return np.vstack([(-half, level), face, (half, level)])


def _draw_half(figure: Figure, bearing: Bearing, face: Array, end: float) -> None:
    """The body behind a face, as far as the level `end`, where the ring is broken off."""
    half = bearing.site.depth / 2
    ring_face = face
    if block := bearing.made.block:
        base = math.copysign(block.height, end)
        outline = np.vstack([face, (block.width / 2, base), (-block.width / 2, base)])
        figure.line(outline, pens.OUTLINE, closed=True)
        figure.hatch(outline, angle=math.copysign(45, -end), spacing=0.8)
        ring_face = xy(array([-half, half]), base)
    ring = np.vstack([(-half, end), ring_face, (half, end)])
    figure.line(ring, pens.OUTLINE)
    figure.line(ring[[0, -1]], pens.KERN)
    figure.hatch(ring, angle=math.copysign(45, end), spacing=2.4)


def _draw_insert(options: PlateOptions, figure: Figure, bearing: Bearing) -> None:
    """The contact, the lead or the pin, and its sizes beside the ring."""
    made = bearing.made
    half = min(bearing.contact_width, bearing.body_width) / 2
    if made.radius:
        x = np.linspace(-1, 1, CURVE_POINTS) * min(half, bearing.face_width / 2)
        figure.line(xy(x, _sagitta(made.radius, x)), pens.COMPRESSION)
        socket = options.stated_length("$r$₂", made.socket_radius) if made.socket_radius else options.say("flat")
        sizes = [options.stated_length("$r$₁", made.radius), socket]
    elif made.thickness:
        corners = array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (half, made.thickness / 2)
        figure.line(corners, pens.OUTLINE, closed=True, fill="ink")
        sizes = [options.say("lead"), small_length(options, "$t$", made.thickness)]
    else:
        angles = np.linspace(0, 2 * np.pi, CURVE_POINTS)
        figure.line(half * xy(np.cos(angles), np.sin(angles)), pens.OUTLINE, closed=True, fill="paper")
        sizes = [options.say("pin"), small_length(options, "$λ$", 2 * half)]
    beside = xy(bearing.site.depth / 2, 0.0)
    for text, lift in zip(sizes, (2.2, -2.2), strict=True):
        figure.label(text, beside, RIGHT, offset=(0, lift), size=lettering.SMALL, clear=1.5)
    figure.reserve_room(beside, ROOM_FOR_SIZES * RIGHT)
    figure.reserve_room(-beside, ROOM_FOR_SIZES * LEFT)  # which keeps the caption over the axis


def pressure_figure(options: PlateOptions, bearing: Bearing, widths: Scale, stresses: Scale) -> Figure:
    """The pressure over the contact. Dashed, where the turns move that of a rolling hinge."""
    say = options.say
    figure = Figure(f"{bearing.site.place}-pressure", say("Its pressure"), widths, stresses)
    figure.step = 2
    shares = np.sin(np.linspace(-np.pi / 2, np.pi / 2, CURVE_POINTS))
    half = bearing.contact_width / 2
    base = xy(half * shares, 0.0)
    tips = xy(half * shares, bearing.pressures(shares))
    curve = np.vstack([base[0], tips, base[-1]])
    figure.line(curve, pens.CURVE)
    figure.hatch_ordinates(base, tips, tips[:, 1], signs=False)
    unit_name, size = options.stress
    figure.label(say.equals("$σ$", bearing.pressure / size, unit_name, digits=3), (0.0, bearing.pressure), UP)
    figure.reserve_room((0.0, bearing.pressure), offset=(0, 5))
    figure.dimension(base[0], base[-1], small_length(options, "$λ$", bearing.contact_width), offset=-6.0)

    travel = bearing.travel if bearing.is_rolling else 0.0
    figure.line(xy(array([-1.0, 1.0]) * (OVERRUN * half + travel), 0.0), pens.BASE)
    if bearing.turns and travel:
        figure.step = 3
        # A joint that opens at the intrados bears nearer the extrados.
        side = RIGHT if bearing.turns.widest.value > 0 else LEFT
        figure.line(curve + travel * side, pens.THIN_CURVE.but(linetype="dashed"))
        shoulder = xy(travel + half * math.sqrt(0.5), 0.0) * side + xy(0.0, bearing.pressure * math.sqrt(0.5))
        figure.label(small_length(options, "$w$", travel), shoulder, side + UP / 2, size=lettering.SMALL)
        figure.reserve_room(shoulder, ROOM_FOR_SIZES * side)
        figure.reserve_room(shoulder * (-1, 1), -ROOM_FOR_SIZES * side)
    return figure
