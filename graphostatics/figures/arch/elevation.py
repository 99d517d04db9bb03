"""An arch seen from the side: ring, joints, kern, fill and supports."""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.options import PlateOptions, thinned
from graphostatics.figures.parts.polygons import draw_within
from graphostatics.geometry.plane import Array, Line, array, dot, merged, normal, segments_of, unit, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Loading

SMOOTH = 128  # pieces that make a drawn curve look round
ENDS = array([0.0, 1.0])


def smooth_stations(bridge: ArchBridge, upto: float = 1.0) -> Array:
    stations = bridge.ring.clear_of_corners(bridge.axis.divided(SMOOTH, bridge.breaks))
    return stations[stations <= upto + 1e-9]


def top_of(bridge: ArchBridge, x: Array) -> Array:
    """The height of the road, or of the extrados where there is none."""
    if bridge.fill:
        return bridge.road(x)
    if bridge.arch.columns:
        return np.full(np.shape(x), deck_level(bridge))
    return np.interp(x, *bridge.ring.joints(smooth_stations(bridge)).extrados.T)


def window_of(bridge: ArchBridge, room: float = 1.0) -> Array:
    """The box to which lines that stray from the arch are cut."""
    joints = bridge.ring.joints(smooth_stations(bridge))
    points = np.vstack([joints.extrados, joints.intrados])
    spare = room * array([0.04 * bridge.span, 0.05 * bridge.span + 0.25 * np.ptp(points[:, 1])])
    return array([points.min(axis=0) - spare, points.max(axis=0) + spare])


def draw_arch(
    figure: Figure,
    bridge: ArchBridge,
    upto: float = 1.0,
    fill: bool = True,
    kern: bool = True,
    cuts: Array | None = None,
    supports: Sequence[int] = (0, 1),
) -> None:
    """The whole arch, or its left part up to a station. `cuts` are joints to draw in place of the usual ones."""
    cuts = bridge.drawn_stations if cuts is None else cuts
    smooth = bridge.ring.joints(smooth_stations(bridge, upto))
    drawn = bridge.ring.joints(cuts[cuts <= upto + 1e-9])
    figure.line(np.vstack([smooth.extrados, smooth.intrados[::-1]]), pens.OUTLINE, closed=True)
    figure.segments(np.stack([drawn.intrados, drawn.extrados], axis=1)[1:-1], pens.JOINT)
    for distance in (smooth.upper_kern, smooth.lower_kern) if kern else ():
        figure.line(smooth.at(distance), pens.KERN)
    if not kern:
        figure.line(smooth.points, pens.AXIS)
    if fill and bridge.fill:
        back = smooth.extrados
        road = xy(back[:, 0], top_of(bridge, back[:, 0]))
        figure.hatch(np.vstack([back, road[::-1]]), spacing=2.4)
        figure.line(road, pens.OUTLINE)
        for boundary in bridge.fill.boundaries(road[:, 1], back[:, 1])[1:-1]:
            apart = (boundary > back[:, 1]) & (boundary < road[:, 1])
            figure.segments(segments_of(xy(back[:, 0], boundary))[apart[:-1] | apart[1:]], pens.JOINT.but(weight=0.25))
        strips = np.stack([drawn.extrados, xy(drawn.extrados[:, 0], top_of(bridge, drawn.extrados[:, 0]))], axis=1)
        figure.segments(strips, pens.JOINT)
    for end in (each for each in supports if each <= upto):
        _draw_support(figure, bridge, end)
    _draw_deck(figure, bridge, upto)
    if bridge.hinge is not None:
        figure.symbol(bridge.axis.point(bridge.hinge), symbols.hinge())


def _draw_support(figure: Figure, bridge: ArchBridge, end: int) -> None:
    joint = bridge.ring.joints(array([end]))
    inner, outer = joint.intrados[0], joint.extrados[0]
    if bridge.arch.tie and not bridge.clamped:
        figure.symbol(joint.points[0], symbols.pin(rolls=bool(end)), [(0, -5)])
        return
    if _draw_yielding(figure, bridge, end, inner, outer):
        return
    size, outward = 0.03 * bridge.span, 2 * end - 1
    far, bottom = outer[0] + outward * size, min(inner[1], outer[1]) - size
    block = array([(inner[0], bottom), inner, outer, (far, outer[1]), (far, bottom)])
    figure.hatch(block, 90 + 45 * outward, 0.9, pens.HATCH.but(colour="ink"))
    figure.line(block[:4], pens.OUTLINE)
    figure.reach(block)
    if not bridge.clamped:
        figure.symbol(joint.points[0], symbols.hinge())


def _draw_yielding(figure: Figure, bridge: ArchBridge, end: int, inner: Array, outer: Array) -> bool:
    """A swaying abutment or a footing on springs, if this end has one."""
    arch, outward, at = bridge.arch, 2 * end - 1, bridge.axis.point(float(end))
    sways = [each for each in arch.sways if each.side in (None, ("left", "right")[end])]
    if not (sways or arch.footing or arch.springing_stiffness):
        return False
    half = abs(outer[0] - inner[0]) / 2 + 0.01 * bridge.span
    base = xy(at[0], at[1] - sum(each.height for each in sways))
    waist = [base - (outward * half, 0), base + (outward * half, 0)] if sways else []
    if arch.footing:
        base, half = base + (outward * arch.footing.out, -arch.footing.down), (arch.footing.length or 2 * half) / 2
    base[1] = min(base[1], inner[1] - 0.005 * bridge.span)
    sole = [base - (outward * half, 0), base + (outward * half, 0)]
    top = [xy(waist[1][0], outer[1]), outer, inner, xy(waist[0][0], inner[1])] if sways else [outer, inner]
    figure.line([*sole, *waist[1:], *top, *waist[:1]], pens.OUTLINE, closed=True)
    if arch.footing or arch.springing_stiffness:
        for share in (0.1, 0.5, 0.9):
            figure.symbol(sole[0] + share * (sole[1] - sole[0]), symbols.spring(), [(0, -5)])
    else:
        figure.symbol(base, symbols.ground(9.0))
    if not bridge.clamped:
        figure.symbol(at, symbols.hinge())
    return True


def deck_level(bridge: ArchBridge) -> float:
    return float(bridge.summit[1] + 0.012 * bridge.span)


def _draw_deck(figure: Figure, bridge: ArchBridge, upto: float) -> None:
    """The tie, the hangers, and the columns with their deck."""
    arch, chord = bridge.arch, Line.through(bridge.axis.start, bridge.axis.end)
    ends = array([0.0, bridge.axis.point(upto)[0]])
    smooth = bridge.ring.joints(smooth_stations(bridge))
    if arch.tie or arch.hangers:
        figure.line(xy(ends, chord.height(ends)), pens.OUTLINE.but(weight=0.5))
    if arch.columns and not bridge.fill:
        figure.line(xy(ends, deck_level(bridge)), pens.OUTLINE.but(weight=0.5))
    for given, face in (
        (arch.hangers, smooth.intrados),
        (arch.columns and [0, *arch.columns, bridge.span], smooth.extrados),
    ):
        x = array([each for each in given or () if each <= ends[1] * (1 + 1e-9)])
        far = chord.height(x) if given is arch.hangers else top_of(bridge, x)
        figure.segments(np.stack([xy(x, np.interp(x, *face.T)), xy(x, far)], axis=1), pens.OUTLINE.but(weight=0.25))


def name_points(figure: Figure, bridge: ArchBridge, whole: bool = True) -> None:
    figure.label("A", bridge.axis.start, (1, -0.6), clear=1.6)
    if whole:
        figure.label("B", bridge.axis.end, (-1, -0.6), clear=1.6)
    if bridge.hinge is not None:
        figure.label("C", bridge.ring.joints(array([bridge.hinge])).intrados, (0, -1) if whole else (1, -1), clear=1.4)


def number_points(figure: Figure, points: Array, ways: Array, clear: float = 0.9) -> None:
    for i in thinned(len(points), 22):
        figure.label(str(i), points[i], ways[i], size=lettering.SMALL, optional=True, clear=clear)


def draw_dimensions(
    figure: Figure, bridge: ArchBridge, options: PlateOptions, half: bool = False, rise: bool = True
) -> None:
    """The span below whatever has been drawn, and the rise over the chord."""
    a, b = bridge.axis.start, bridge.axis.end
    crown = bridge.axis.point(bridge.axis.station(bridge.span / 2) if bridge.hinge is None else bridge.hinge)
    foot = xy(crown[0], Line.through(a, b).height(crown[0]))
    lowest = float(figure.bounds[0, 1])
    text = options.given("$l$/2", bridge.span / 2) if half else options.given("$l$", bridge.span)
    figure.dimension(a, foot if half else b, text, -6.0, at=lowest)
    if rise:
        figure.line([a, foot if half else b], pens.AXIS)
        figure.dimension(foot, crown, options.length("$f$", crown[1] - foot[1], bridge.span / 10), 9.0 * half, axis=1)


def draw_loads(figure: Figure, bridge: ArchBridge, loading: Loading, names: list[str], corners: Array) -> None:
    """Each force as an arrow on the arch's back, with its line of action on to its corner of the funicular."""
    ways, joints = unit(loading.vectors), bridge.ring.joints(loading.stations)
    facing = -dot(ways, normal(joints.tangents))
    heads = (
        loading.points
        - ways * (np.where(facing >= 0, joints.above, joints.below) / np.maximum(np.abs(facing), 0.4))[:, None]
    )
    down = ways[:, 1] < (-0.3 if bridge.fill else -0.999999)
    lift = (top_of(bridge, loading.points[:, 0]) - loading.points[:, 1]) / np.where(down, ways[:, 1], 1.0)
    down &= np.abs(lift * ways[:, 0]) < 0.04 * bridge.span  # or its arrow would stand far from its voussoir
    heads = np.where(down[:, None], loading.points + ways * lift[:, None], heads)
    window = window_of(bridge)
    window[1, 1] = max(window[1, 1], heads[:, 1].max(initial=0))
    draw_within(figure, np.stack([heads, corners], axis=1), window, pens.ACTION)
    dense = len(ways) > 30
    for head, way, name in zip(heads, ways, names, strict=True):
        figure.force(
            head,
            way,
            pens.LOAD.but(weight=0.25) if dense else pens.LOAD,
            name,
            5.0 if dense else 7.0 if len(ways) > 6 else 11.0,
        )


def stations_with_loads(bridge: ArchBridge, loaded: Array, upto: float = 1.0) -> Array:
    """Smooth stations, with one just before and one just after each point load, where curves have their kinks."""
    near = np.clip(np.concatenate([loaded, loaded + 1e-7]), 0, 1) if len(loaded) < 200 else ()
    stations = merged(smooth_stations(bridge), near)
    return stations[stations <= upto + 1e-9]


def draw_ellipse(figure: Figure, weights: ElasticWeights, options: PlateOptions) -> None:
    """Melan's Abb. 14."""
    angles = np.linspace(0, 2 * np.pi, 96, endpoint=False)
    rim = weights.centre + xy(np.cos(angles), np.sin(angles)) @ weights.ellipse
    figure.line(rim, pens.CONSTRUCTION, closed=True)
    name = options.say("ellipse of elasticity")
    figure.label(name, rim[[80, 64, 84]], (0, -1), size=lettering.SMALL, optional=True)
