"""The plate `centring` (Melan, Abb. 237 and 238)."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens
from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.scales import OverlayScale
from graphostatics.drawing.translator import formula
from graphostatics.figures.arch import elevation
from graphostatics.figures.parts.options import MELAN, PlateOptions, thinned
from graphostatics.figures.parts.polygons import draw_load_line, force_names
from graphostatics.geometry.funicular import ForcePolygon
from graphostatics.geometry.plane import DOWN, Array, array, merged, norm, normal, running_sum, segments_of, unit, xy
from graphostatics.methods.masonry.centring import Stones, greatest_pressure, stones
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.tables import Table


def centring_plate(options: PlateOptions, bridge: ArchBridge, friction_angle: float, remarks: Sequence[str]) -> Plate:
    say, top = options.say, float(bridge.axis.station(bridge.axis.samples[bridge.axis.samples[:, 1].argmax(), 0]))
    top = top if 0.1 < top < 0.95 else 0.95
    cuts = merged(bridge.drawn_stations[bridge.drawn_stations < top - 0.3 / bridge.arch.divisions], [top])
    found = stones(bridge, cuts, friction_angle)
    half = Figure("stones", say("One half, set up to the crown"), options.lengths(250.0))
    smooth = bridge.ring.joints(bridge.ring.clear_of_corners(np.linspace(0, top, 65)))
    drawn = bridge.ring.joints(cuts)
    half.line(np.vstack([smooth.extrados, smooth.intrados[::-1]]), pens.OUTLINE, closed=True)
    half.segments(np.stack([drawn.intrados, drawn.extrados], axis=1), pens.JOINT)
    half.line(smooth.intrados, pens.MEMBER)
    forces = _force_plan(options, half, found)
    numbers = thinned(len(found.weights), 12)
    columns = (found.weights, norm(found.normals), norm(found.beds))
    cells = [options.column(each[numbers], float(norm(found.beds).max())) for each in columns]
    headings = [say("Stone"), *(f"{formula(symbol)}\n{options.units.force}" for symbol in ("$G$", "$N$", "$D$"))]
    return Plate(
        say("Pressure on the centring"),
        [half, forces, _pressure(options, half, bridge, friction_angle)],
        [
            "stones forces / pressure pressure",
            "stones forces forces / pressure pressure #",
            "stones forces / pressure #",
        ],
        _steps(options, friction_angle),
        [Table("", headings, list(zip([str(i + 1) for i in numbers], *cells, strict=True)))],
        remarks,
        MELAN + "237, 238",
    )


def _force_plan(options: PlateOptions, half: Figure, found: Stones) -> Figure:
    forces = Figure("forces", options.say("Force plan"), options.forces(95.0))
    polygon = ForcePolygon.of(found.centroids, xy(0.0, -found.weights))
    chain, names = -running_sum(found.normals), {letter: force_names(polygon, letter) for letter in "GND"}
    half.step = forces.step = 1
    half.dots(found.centroids, 0.3, fill="ink")
    draw_load_line(forces, polygon, chain[-1], names["G"])
    for centroid, name in zip(found.centroids, names["G"], strict=True):
        half.force(centroid, DOWN, pens.LOAD, name, 13.0)
    half.step = forces.step = 2
    forces.segments(np.stack([polygon.vertices[1:], chain[1:]], axis=1), pens.RAY)
    for index, (head, tail) in enumerate(segments_of(chain)):
        forces.label_along(names["D"][index], polygon.vertices[index + 1], tail, optional=True)
        if norm(head - tail) > 1e-9 * found.weights.max():
            forces.arrow(tail, head, pens.RESULTANT.but(weight=0.35))
            forces.label_along(names["N"][index], tail, head, -1, optional=True, pen=pens.RESULTANT)
            half.force(found.seats[index], unit(head - tail), pens.RESULTANT.but(weight=0.35), names["N"][index])
    return forces


def _pressure(options: PlateOptions, leader: Figure, bridge: ArchBridge, friction_angle: float) -> Figure:
    say, stations = options.say, elevation.smooth_stations(bridge)
    figure = Figure("pressure", say("The greatest pressure $n$ at each place"), leader.scales[0])
    elevation.draw_arch(figure, bridge, fill=False, kern=False)
    elevation.draw_dimensions(figure, bridge, options, rise=False)
    joints, values = bridge.ring.joints(stations), greatest_pressure(bridge, stations, friction_angle)
    name = f"{options.units.force}/{options.units.length}²"
    overlay = OverlayScale(
        options.ordinates(say("Pressure"), name),
        float(values.max()),
        0.55 * min(float(np.ptp(joints.points[:, 1])), bridge.span / 4),
    )
    figure.step, inward = 3, -normal(joints.tangents)

    def draw(part: Figure, length: float) -> None:
        tips: Array = joints.intrados + inward * (values * length)[:, None]
        pressed = np.flatnonzero(np.convolve(values > 0, [1, 1, 1], "same"))
        if len(pressed):
            part.line(tips[pressed], pens.CURVE)
            part.segments(np.stack([joints.intrados, tips], axis=1)[values > 0], pens.HATCH)
        for index in sorted({int(values.round(9).argmax()), len(values) // 4, 3 * len(values) // 4}):
            part.label(
                say.number(values[index], values.max(), 3) * bool(values[index]),
                tips[index],
                inward[index],
                size=lettering.SMALL,
            )

    figure.reach(array(joints.intrados + inward * (values * overlay.room / (overlay.largest or 1.0))[:, None]))
    figure.ride(overlay, draw)
    return figure


def _steps(options: PlateOptions, friction_angle: float) -> list[str]:
    say = options.say
    return [
        say("Lay off the weights $G$, from the stone that was set last (b)."),
        say(
            "Resolve each, with the force from the stone above, into $N$ normal to the centring and $D$ on its bed. "
            "$D$ "
            "leans at the friction angle $φ$ = {angle}°, or passes the edge of the joint where the stone would tip.",
            angle=say.short(friction_angle),
        ),
        say(
            "Each place is pressed most while its own stone is the last: $n$ = $γd$·cos($α$ + $φ$)/cos~$φ$, with $α$ "
            "the slope (c)."
        ),
    ]
