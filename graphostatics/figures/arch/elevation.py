"""Draws an arch in elevation, as in Melan's Abb. 7: ring, joints, kern, fill, deck, loads and dimensions.

`upto` is the station at which the drawing ends: 1 for the whole arch, 0.5 for its left half.
"""

from collections.abc import Sequence

import numpy as np

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.figures.arch import detail
from graphostatics.figures.arch.springings import LEFT_END, RIGHT_END, draw_support
from graphostatics.figures.parts.options import PlateOptions, thinned_indices
from graphostatics.figures.parts.polygons import draw_clipped_segments
from graphostatics.geometry.plane import Array, Line, array, dot, merged, normal, segments_of, unit, xy
from graphostatics.methods.member.elastic_weights import ElasticWeights
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.arch.ring import Joints
from graphostatics.structures.loads.loading import Loading

SMOOTH_PIECES = 128  # make a drawn curve look round
ENDS = array([0.0, 1.0])  # the stations of the springings
DECK_CLEARANCE = 0.012  # of the span: the height of a deck on columns above the highest point of the ring
SMALL_ARROW = 3.5  # mm, on a small arch
MOST_KINKS = 200  # with so many point loads, a curve looks smooth again


def stations_upto(stations: Array, upto: float) -> Array:
    return stations[stations <= upto + 1e-9]


def smooth_stations(bridge: ArchBridge, upto: float = 1.0) -> Array:
    """Enough stations to draw the ring as a curve."""
    stations = bridge.axis.divided(SMOOTH_PIECES, bridge.breaks)
    return stations_upto(bridge.ring.clear_of_corners(stations), upto)


def stations_with_loads(bridge: ArchBridge, loaded: Array, upto: float = 1.0) -> Array:
    """Smooth stations, with one at and one just after each `loaded` station, where curves have their kinks."""
    kinks = array([])
    if len(loaded) < MOST_KINKS:
        kinks = np.clip(np.concatenate([loaded, loaded + 1e-7]), 0, 1)
    return stations_upto(merged(smooth_stations(bridge), kinks), upto)


def _deck_level(bridge: ArchBridge) -> float:
    return float(bridge.summit[1] + DECK_CLEARANCE * bridge.span)


def top_level(bridge: ArchBridge, x: Array) -> Array:
    """The height at each x of the road, of the deck on columns, or of the extrados where there is neither."""
    if bridge.fill:
        return bridge.road_level(x)
    if bridge.arch.columns:
        return np.full(np.shape(x), _deck_level(bridge))
    return _height_of(bridge.ring.joints(smooth_stations(bridge)).extrados, x)


def _height_of(face: Array, x: Array) -> Array:
    face_x, face_y = face.T
    return np.interp(x, face_x, face_y)


def clip_window(bridge: ArchBridge, room: float = 1.0) -> Array:
    """The box to which lines that stray from the arch are clipped. `room` is a factor on its margin."""
    joints = bridge.ring.joints(smooth_stations(bridge))
    outline = np.vstack([joints.extrados, joints.intrados])
    height = np.ptp(outline[:, 1])
    margin = room * array([0.04 * bridge.span, 0.05 * bridge.span + 0.25 * height])
    return array([outline.min(axis=0) - margin, outline.max(axis=0) + margin])


def outline_of(joints: Joints) -> Array:
    """The polygon around the ring between the first and the last joint."""
    return np.vstack([joints.extrados, joints.intrados[::-1]])


def joint_segments(joints: Joints) -> Array:
    """Each joint from the intrados to the extrados, as (n, 2, 2)."""
    return np.stack([joints.intrados, joints.extrados], axis=1)


def draw_arch(
    figure: Figure,
    bridge: ArchBridge,
    upto: float = 1.0,
    fill: bool = True,
    kern: bool = True,
    cuts: Array | None = None,
    supports: Sequence[int] = (LEFT_END, RIGHT_END),
) -> None:
    """The ring with its joints, its kern or else its axis, and its fill, supports, deck and hinge.

    `cuts` are the stations of joints to draw in place of the usual ones.
    """
    figure.origin = bridge.datum
    if cuts is None:
        cuts = bridge.drawn_stations
    ring = bridge.ring.joints(smooth_stations(bridge, upto))
    joints = bridge.ring.joints(stations_upto(cuts, upto))
    with detail.lighter_if_ring_is_narrow(figure, bridge):
        figure.line(outline_of(ring), pens.OUTLINE, closed=True)
        inner_joints = joint_segments(joints)[1:-1]
        figure.segments(inner_joints, pens.JOINT)
    with detail.if_ring_is_wide(figure, bridge):
        if kern:
            figure.line(ring.at(ring.upper_kern), pens.KERN)
            figure.line(ring.at(ring.lower_kern), pens.KERN)
        else:
            figure.line(ring.points, pens.AXIS)
    if fill:
        _draw_fill(figure, bridge, ring.extrados, joint_tops=joints.extrados)
    for end in supports:
        if end <= upto:
            draw_support(figure, bridge, end)
    _draw_deck(figure, bridge, upto)
    if bridge.hinge is not None:
        figure.symbol(bridge.axis.point(bridge.hinge), symbols.hinge())


def _draw_fill(figure: Figure, bridge: ArchBridge, extrados: Array, joint_tops: Array) -> None:
    """The hatched fill up to the road, the boundaries of its layers, and the vertical strip over each voussoir."""
    if not bridge.fill:
        return
    x, extrados_y = extrados.T
    road_y = top_level(bridge, x)
    road = xy(x, road_y)
    figure.hatch(np.vstack([extrados, road[::-1]]), spacing=2.4)
    figure.line(road, pens.OUTLINE)
    for boundary_y in bridge.fill.boundaries(road_y, extrados_y)[1:-1]:
        in_fill = (boundary_y > extrados_y) & (boundary_y < road_y)
        either_end_in_fill = in_fill[:-1] | in_fill[1:]
        figure.segments(segments_of(xy(x, boundary_y))[either_end_in_fill], pens.JOINT.but(weight=0.25))
    strip_x = joint_tops[:, 0]
    strip_tops = xy(strip_x, top_level(bridge, strip_x))
    with detail.if_large(figure, bridge):
        figure.segments(np.stack([joint_tops, strip_tops], axis=1), pens.JOINT)


def _draw_deck(figure: Figure, bridge: ArchBridge, upto: float) -> None:
    """The tie, the hangers, and the columns with their deck."""
    arch = bridge.arch
    chord = Line.through(bridge.axis.start, bridge.axis.end)
    last_x = bridge.axis.point(upto)[0]
    ends = array([0.0, last_x])
    deck_pen = pens.OUTLINE.but(weight=0.5)
    if arch.tie or arch.hangers:
        figure.line(xy(ends, chord.height(ends)), deck_pen)
    if arch.columns and not bridge.fill:
        figure.line(xy(ends, _deck_level(bridge)), deck_pen)

    if not (arch.hangers or arch.columns):
        return
    ring = bridge.ring.joints(smooth_stations(bridge))
    if arch.hangers:
        x = _x_upto(arch.hangers, last_x)
        _draw_verticals(figure, x, _height_of(ring.intrados, x), chord.height(x))
    if arch.columns:
        x = _x_upto([0, *arch.columns, bridge.span], last_x)
        _draw_verticals(figure, x, _height_of(ring.extrados, x), top_level(bridge, x))


def _x_upto(places: Sequence[float], last_x: float) -> Array:
    return array([x for x in places if x <= last_x * (1 + 1e-9)])


def _draw_verticals(figure: Figure, x: Array, ring_y: Array, deck_y: Array) -> None:
    figure.segments(np.stack([xy(x, ring_y), xy(x, deck_y)], axis=1), pens.OUTLINE.but(weight=0.25))


def name_points(figure: Figure, bridge: ArchBridge, whole: bool = True) -> None:
    """Letters the springings A and B and the hinge C; without B unless the `whole` arch is drawn."""
    figure.label("A", bridge.axis.start, toward=(1, -0.6), clear=1.6)
    if whole:
        figure.label("B", bridge.axis.end, toward=(-1, -0.6), clear=1.6)
    if bridge.hinge is not None:
        under_hinge = bridge.ring.joints(array([bridge.hinge])).intrados
        figure.label("C", under_hinge, toward=(0, -1) if whole else (1, -1), clear=1.4)


def draw_dimensions(
    figure: Figure, bridge: ArchBridge, options: PlateOptions, half: bool = False, rise: bool = True
) -> None:
    """The span l, or half of it, below whatever has been drawn; and the rise f over the chord."""
    a = bridge.axis.start
    b = bridge.axis.end
    crown_station = bridge.axis.station(bridge.span / 2) if bridge.hinge is None else bridge.hinge
    crown = bridge.axis.point(crown_station)
    under_crown = xy(crown[0], Line.through(a, b).height(crown[0]))
    if half:
        chord_end = under_crown
        span_text = options.stated_length("$l$/2", bridge.span / 2)
    else:
        chord_end = b
        span_text = options.stated_length("$l$", bridge.span)
    lower_left, _ = figure.bounds
    figure.dimension(a, chord_end, span_text, offset=-6.0, at=float(lower_left[1]))
    if rise:
        figure.line([a, chord_end], pens.AXIS)
        rise_text = options.length("$f$", crown[1] - under_crown[1], bridge.span / 10)
        figure.dimension(under_crown, crown, rise_text, offset=9.0 if half else 0.0, axis=1)


def draw_loads(figure: Figure, bridge: ArchBridge, loading: Loading, names: list[str], corners: Array) -> None:
    """Each force as an arrow on the arch's back, with its line of action on to its corner of the funicular."""
    directions = unit(loading.vectors)
    heads = _arrow_heads(bridge, loading, directions)
    low, high = clip_window(bridge)
    high[1] = max(high[1], heads[:, 1].max(initial=0))
    lines_of_action = np.stack([heads, corners], axis=1)

    # The more forces there are, the slighter their arrows. Lengths are in millimetres.
    pen = pens.LOAD
    if len(heads) > 30:
        pen = pens.LOAD.but(weight=0.25)
        length = 5.0
    elif len(heads) > 6:
        length = 7.0
    else:
        length = 11.0
    with detail.if_large(figure, bridge):
        draw_clipped_segments(figure, lines_of_action, array([low, high]), pens.LINE_OF_ACTION)
        for head, direction, name in zip(heads, directions, names, strict=True):
            figure.force(head, direction, pen, name, length)
    with detail.if_small(figure, bridge):
        for index in thinned_indices(len(heads)):
            name = names[index] if index in (0, len(heads) - 1) else ""
            figure.force(heads[index], directions[index], pens.LOAD.but(weight=0.18), name, SMALL_ARROW)


def _arrow_heads(bridge: ArchBridge, loading: Loading, directions: Array) -> Array:
    """Where each line of action enters the bridge: at the top for a weight, and otherwise at a face of the ring."""
    points = loading.points
    joints = bridge.ring.joints(loading.stations)
    inward_cosine = -dot(directions, normal(joints.tangents))  # positive for a force that presses on the extrados
    depth = np.where(inward_cosine >= 0, joints.above, joints.below)
    back_to_face = depth / np.maximum(np.abs(inward_cosine), 0.4)  # limited for a force that grazes the face
    on_face = points - directions * back_to_face[:, None]

    x, y = points.T
    rightward, upward = directions.T
    least_downward = 0.3 if bridge.fill else 0.999999  # earth pressure tilts the weights of a fill
    is_weight = upward < -least_downward
    to_top = (top_level(bridge, x) - y) / np.where(is_weight, upward, 1.0)
    on_top = points + directions * to_top[:, None]
    is_near_voussoir = np.abs(to_top * rightward) < 0.04 * bridge.span
    return np.where((is_weight & is_near_voussoir)[:, None], on_top, on_face)


def draw_ellipse(figure: Figure, weights: ElasticWeights, options: PlateOptions) -> None:
    """The ellipse of elasticity about the elastic centre (Melan, Abb. 14)."""
    angles = np.linspace(0, 2 * np.pi, 96, endpoint=False)
    unit_circle = xy(np.cos(angles), np.sin(angles))
    rim = weights.centre + unit_circle @ weights.ellipse
    figure.line(rim, pens.CONSTRUCTION, closed=True)
    underside = rim[[80, 64, 84]]  # at 300°, 240° and 315°
    figure.label(options.say("ellipse of elasticity"), underside, toward=(0, -1), size=lettering.SMALL, optional=True)
