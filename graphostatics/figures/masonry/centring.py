"""The plate `centring`: the pressure of the voussoirs on the centring (Melan, Abb. 237 and 238).

a. The left half of the ring, set up to the crown, with the forces on each stone.
b. Their force plan.
c. The greatest pressure at each place, laid off from the intrados.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import OverlayScale
from graphostatics.drawing.translator import column_heading
from graphostatics.figures.arch import elevation
from graphostatics.figures.arch.elevation import joint_segments, outline_of
from graphostatics.figures.parts.arrangements import beside_force_polygon
from graphostatics.figures.parts.options import MELAN, PlateOptions, thinned_indices
from graphostatics.figures.parts.polygons import draw_load_line, force_names
from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import DOWN, Array, merged, norm, normal, running_sum, segments_of, unit, xy
from graphostatics.methods.masonry.centring import Stones, greatest_pressure, stones_on_centring
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table

HALF_RING_SIZE = 250.0  # mm, by preference
OUTLINE_POINTS = 65
FIRST_CROWN = 0.1  # of the axis: a highest point that lies before this is no crown
LAST_CROWN = 0.95  # nor is one beyond this; the stones are then set up to here
SHORTEST_STONE = 0.3  # of a voussoir: a shorter piece at the crown is joined to the stone below
NO_FORCE = 1e-9  # of the heaviest stone: a smaller N is not drawn
ORDINATE_ROOM = 0.55  # of the rise, or of a quarter of the span if that is less
MOST_ROWS = 12
LAYOUTS = [
    *beside_force_polygon("stones", "forces", "pressure"),
    "stones forces / pressure pressure",
    "stones forces forces / pressure pressure #",
]


def centring_plate(options: PlateOptions, bridge: ArchBridge, friction_angle: float, remarks: Sequence[str]) -> Plate:
    crown = _crown_station(bridge)
    is_below_crown = bridge.drawn_stations < crown - SHORTEST_STONE / bridge.arch.divisions
    cuts = merged(bridge.drawn_stations[is_below_crown], [crown])
    stones = stones_on_centring(bridge, cuts, friction_angle)

    half_ring = _half_ring_figure(options, bridge, crown, cuts)
    force_plan = _force_plan(options, half_ring, stones)
    pressure = _pressure_figure(options, half_ring, bridge, friction_angle)
    return Plate(
        options.say("Pressure on the centring"),
        [half_ring, force_plan, pressure],
        LAYOUTS,
        steps=_steps(options, friction_angle),
        tables=[_table(options, stones)],
        remarks=remarks,
        source=MELAN + "237, 238",
    )


def _crown_station(bridge: ArchBridge) -> float:
    """Up to which the stones are set: the highest point of the axis."""
    x, y = bridge.axis.samples.T
    highest = float(bridge.axis.station(x[y.argmax()]))
    return highest if FIRST_CROWN < highest < LAST_CROWN else LAST_CROWN


def _half_ring_figure(options: PlateOptions, bridge: ArchBridge, crown: float, cuts: Array) -> Figure:
    figure = Figure("stones", options.say("One half, set up to the crown"), options.lengths(HALF_RING_SIZE))
    figure.origin = options.datum
    smooth = bridge.ring.joints(bridge.ring.clear_of_corners(np.linspace(0, crown, OUTLINE_POINTS)))
    figure.line(outline_of(smooth), pens.OUTLINE, closed=True)
    figure.segments(joint_segments(bridge.ring.joints(cuts)), pens.JOINT)
    figure.line(smooth.intrados, pens.MEMBER)  # the centring
    return figure


def _force_plan(options: PlateOptions, half_ring: Figure, stones: Stones) -> Figure:
    """The weights G and the forces N form two chains from the origin, and each D closes them. Marks the stones too."""
    plan = Figure("forces", options.say("Force plan"), options.forces())
    load_line = ForcePolygon.of(stones.centroids, xy(0.0, -stones.weights))
    centring_chain = -running_sum(stones.centring_forces)
    weight_names = force_names(load_line, "G")
    centring_names = force_names(load_line, "N")
    bed_names = force_names(load_line, "D")

    half_ring.step = plan.step = 1
    half_ring.dots(stones.centroids, radius=0.3, fill="ink")
    draw_load_line(plan, load_line, centring_chain[-1], weight_names)
    for centroid, name in zip(stones.centroids, weight_names, strict=True):
        half_ring.force(centroid, DOWN, pens.LOAD, name, length=13.0)

    half_ring.step = plan.step = 2
    plan.segments(np.stack([load_line.vertices[1:], centring_chain[1:]], axis=1), pens.RAY)
    arrow_pen = pens.RESULTANT.but(weight=0.35)
    for stone, (head, tail) in enumerate(segments_of(centring_chain)):
        plan.label_along(bed_names[stone], load_line.vertices[stone + 1], tail, optional=True)
        if norm(head - tail) > NO_FORCE * stones.weights.max():
            plan.arrow(tail, head, arrow_pen)
            plan.label_along(centring_names[stone], tail, head, side=-1, optional=True, pen=pens.RESULTANT)
            half_ring.force(stones.contact_points[stone], unit(head - tail), arrow_pen, centring_names[stone])
    return plan


def _pressure_figure(options: PlateOptions, half_ring: Figure, bridge: ArchBridge, friction_angle: float) -> Figure:
    say = options.say
    figure = Figure("pressure", say("The greatest pressure $n$ at each place"), half_ring.scales[0])
    elevation.draw_arch(figure, bridge, fill=False, kern=False)
    elevation.draw_dimensions(figure, bridge, options, rise=False)

    stations = elevation.smooth_stations(bridge)
    joints = bridge.ring.joints(stations)
    inwards = -normal(joints.tangents)
    pressures = greatest_pressure(bridge, stations, friction_angle)
    greatest = float(pressures.max())
    room = ORDINATE_ROOM * min(float(np.ptp(joints.points[:, 1])), bridge.span / 4)
    scale = options.ordinates(say("Pressure"), f"{options.units.force}/{options.units.length}²")

    def tips_of(ordinates: Array) -> Array:
        return joints.intrados + inwards * ordinates[:, None]

    def draw_ordinates(overlay: Figure, unit_length: float) -> None:
        tips = tips_of(pressures * unit_length)
        is_pressed = pressures > 0
        if is_pressed.any():
            # The curve runs on to the next joint on either side, where it meets the intrados.
            is_on_curve = np.convolve(is_pressed, [1, 1, 1], "same") > 0
            overlay.line(tips[is_on_curve], pens.CURVE)
            overlay.segments(np.stack([joints.intrados, tips], axis=1)[is_pressed], pens.HATCH)
        peak = int(pressures.round(9).argmax())
        quarter_points = {len(pressures) // 4, 3 * len(pressures) // 4}
        for index in sorted({peak, *quarter_points}):
            text = say.number(pressures[index], greatest, digits=3) if pressures[index] else ""
            overlay.label(text, tips[index], inwards[index], size=lettering.SMALL)

    figure.step = 3
    figure.reserve_room(tips_of(pressures * room / (greatest or 1.0)))
    figure.overlay(OverlayScale(scale, greatest, room), draw_ordinates)
    return figure


def _table(options: PlateOptions, stones: Stones) -> Table:
    """G, N and D of each stone, or of every few where there are many."""
    listed = thinned_indices(len(stones.weights), MOST_ROWS)
    bed_forces = norm(stones.bed_forces)
    greatest = float(bed_forces.max())
    numbers = [str(stone + 1) for stone in listed]
    G = options.column(stones.weights[listed], greatest)
    N = options.column(norm(stones.centring_forces)[listed], greatest)
    D = options.column(bed_forces[listed], greatest)
    force_headings = [column_heading(symbol, options.units.force) for symbol in ("$G$", "$N$", "$D$")]
    return Table("", [options.say("Stone"), *force_headings], list(zip(numbers, G, N, D, strict=True)))


def _steps(options: PlateOptions, friction_angle: float) -> list[str]:
    say = options.say
    return [
        say("Lay off the weights $G$, from the stone that was set last (b)."),
        say(
            "Resolve each, with the force from the stone above, into $N$ normal to the centring and $D$ on its bed. "
            "$D$ leans at the friction angle $φ$ = {angle}°, or passes the edge of the joint where the stone would "
            "tip.",
            angle=say.short(friction_angle),
        ),
        say(
            "Each place is pressed most while its own stone is the last: $n$ = $γd$·cos($α$ + $φ$)/cos~$φ$, with $α$ "
            "the slope (c)."
        ),
    ]
