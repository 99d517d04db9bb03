"""The figure of the truss itself: its bars, supports and external forces, and its spaces in Bow's notation."""

from collections.abc import Sequence

import numpy as np
import shapely

from graphostatics.drawing import lettering, pens, symbols
from graphostatics.drawing.figure import Figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import DOWN, LEFT, RIGHT, UP, Array, array, dot, norm, normal, running_sum, unit
from graphostatics.methods.truss.cremona import Cremona
from graphostatics.methods.truss.external_forces import ExternalForce, forces_at_joints
from graphostatics.methods.truss.joint_by_joint import TrussForces
from graphostatics.structures.truss import BarLoad, Truss, TrussBridge
from graphostatics.structures.truss_mechanism import AT_REST

ZERO_FORCE_BAR = pens.THIN_CURVE.but(linetype="short", colour="grey")
IMAGINARY_BAR = pens.LOAD.but(weight=0.25, linetype="dashed")
MOVED_BAR = pens.THIN_CURVE.but(linetype="dotted", colour="red")
DRAWN_STEP = 0.16  # of a bar's length: the most by which one of its ends is drawn moved

# With more than these, a label that finds no room is left out.
MANY_JOINTS = 24
MANY_FORCES = 14
MOST_BAR_LOADS = 30  # that are drawn

# In millimetres.
ARROW_LENGTH = 10.0
ARROW_GAP = 1.0
ARROW_GAP_UNDER_SUPPORT = 6.5


def draw_bars(figure: Figure, segments: Array, tensions: Array, compression_weight: float) -> None:
    """Tension thin, compression heavy, and a bar without force dashed."""
    figure.segments(segments[tensions > 0], pens.TENSION.but(weight=0.25))
    figure.segments(segments[tensions < 0], pens.COMPRESSION.but(weight=compression_weight))
    figure.segments(segments[tensions == 0], ZERO_FORCE_BAR)


def draw_truss(
    options: PlateOptions,
    figure: Figure,
    bridge: TrussBridge,
    forces: TrussForces,
    diagram: Cremona | None,
    with_loads: bool = True,
) -> None:
    """Without a diagram, the spaces are not named."""
    truss = bridge.truss
    is_crowded = len(truss.joints) > MANY_JOINTS
    draw_bars(figure, truss.points[truss.bar_ends], forces.tensions, compression_weight=0.7)
    if truss.mechanism:
        _draw_movement(figure, truss, truss.mechanism.typical_movement)
    figure.dots(truss.points, radius=0.7)
    _draw_supports(figure, truss)
    for joint, name in enumerate(truss.joints):
        side = _side_for_name(truss, joint)
        figure.label(name, truss.points[joint], side, size=lettering.SMALL, optional=is_crowded, clear=1.3)

    figure.step = 1
    external_forces = diagram.external_forces if diagram else list(forces_at_joints(truss, forces))
    _draw_external_forces(options, figure, truss, external_forces, with_loads)
    for load in bridge.bar_loads(forces.case)[:MOST_BAR_LOADS] if with_loads else ():
        _draw_bar_load(options, figure, truss, load)

    if diagram:
        figure.step = 2
        name_spaces(figure, diagram, is_crowded)


def name_spaces(figure: Figure, diagram: Cremona, is_crowded: bool) -> None:
    """With the imaginary joints between them."""
    figure.dots(diagram.imaginary_joints, radius=0.35, fill="ink")
    for space, border in enumerate(diagram.borders):
        name_space = _name_outer_space if diagram.is_outer(space) else _name_inner_space
        name_space(figure, lettering.italic(diagram.space_name(space)), border, is_crowded)


def _draw_movement(figure: Figure, truss: Truss, movement: Array) -> None:
    """The bars of a mechanism, after a small step."""
    at_ends = movement[truss.bar_ends]
    shares_of_bars = norm(at_ends).max(axis=1) / norm(truss.bar_vectors)
    moves = shares_of_bars > AT_REST * shares_of_bars.max()
    moved = truss.points[truss.bar_ends] + at_ends * DRAWN_STEP / shares_of_bars.max()
    figure.segments(moved[moves], MOVED_BAR)


def _draw_supports(figure: Figure, truss: Truss) -> None:
    middle_x, _ = truss.points.mean(axis=0)
    for name, kind in truss.supports.items():
        x, y = truss.joints[name]
        towards_ground = DOWN
        if kind == "side-roller":
            towards_ground = RIGHT if x > middle_x else LEFT
        figure.symbol((x, y), symbols.pin(towards_ground, rolls=kind != "pin"), [towards_ground * 6])


def _side_for_name(truss: Truss, joint: int) -> Array:
    """The direction from a joint into the widest angle between its bars."""
    starts, ends = truss.bar_ends.T
    leaving = truss.bar_vectors[starts == joint]
    arriving = truss.bar_vectors[ends == joint]
    dx, dy = np.vstack([leaving, -arriving]).T
    if not len(dx):  # a pin that stands alone
        return UP
    angles = np.sort(np.arctan2(dy, dx))
    gaps = np.diff(angles, append=angles[0] + 2 * np.pi)
    widest = int(gaps.round(6).argmax())
    share = 0.25 if gaps[widest] > 2.5 else 0.5  # the middle of a wide angle is kept for the joint's force
    angle = angles[widest] + gaps[widest] * share
    return array([np.cos(angle), np.sin(angle)])


def _draw_external_forces(
    options: PlateOptions, figure: Figure, truss: Truss, forces: Sequence[ExternalForce], with_loads: bool
) -> None:
    """Each as an arrow that points at its joint, or away from it where the outside lies ahead."""
    greatest = max((float(norm(force.vector)) for force in forces), default=0.0)
    is_crowded = len(forces) > MANY_FORCES
    for force in forces:
        if force.has_imaginary_bar:
            figure.line([truss.points[force.joint], force.point], IMAGINARY_BAR)
        if not (with_loads or force.is_reaction):
            continue

        direction = unit(force.vector)
        points_away = dot(direction, force.outward) > 0
        side = direction if points_away else -direction
        is_at_support = not force.has_imaginary_bar and truss.joint_names[force.joint] in truss.supports
        is_below = dot(side, DOWN) > 0.5
        near_end = side * (ARROW_GAP_UNDER_SUPPORT if is_at_support and is_below else ARROW_GAP)
        far_end = near_end + side * ARROW_LENGTH
        tail, head = (near_end, far_end) if points_away else (far_end, near_end)
        pen = pens.RESULTANT if force.is_reaction else pens.LOAD.but(weight=0.5)
        room_for_text = far_end + 4 * side
        figure.symbol(force.point, symbols.arrow(tail, head, pen), [room_for_text])

        text = options.say.number(float(norm(force.vector)), greatest, digits=3 if is_crowded else 4)
        figure.label(text, force.point, side, offset=far_end, size=lettering.SMALL, pen=pen, optional=is_crowded)


def _draw_bar_load(options: PlateOptions, figure: Figure, truss: Truss, load: BarLoad) -> None:
    """Dashed and in brackets, since the joints' loads already hold it."""
    start, _ = truss.bar_ends[load.bar]
    point = truss.points[start] + load.share * truss.bar_vectors[load.bar]
    direction = load.vector if load.vector.any() else DOWN
    text = f"({options.say.short(float(norm(load.vector)))})"
    figure.force(point, direction, pens.LOAD.but(weight=0.25, linetype="short"), text)


def _name_inner_space(figure: Figure, name: str, border: Array, is_crowded: bool) -> None:
    region = shapely.make_valid(shapely.Polygon(border))
    inside = region.centroid if region.contains(region.centroid) else region.representative_point()
    figure.label(name, inside.coords[0], offset=(0, -1.2), clear=0.0, optional=is_crowded)


def _name_outer_space(figure: Figure, name: str, border: Array, is_crowded: bool) -> None:
    """Beside the bar that lies halfway along its border."""
    sides = np.diff(border, axis=0)
    distances = running_sum(norm(sides))
    halfway = 0.499 * distances[-1]  # just short of it, since a symmetric border has a corner there
    middle = int(np.searchsorted(distances, halfway).clip(1, len(sides))) - 1
    outward = normal(unit(sides[middle]))
    anchors = border[middle] + np.outer((0.5, 0.35, 0.65), sides[middle])
    figure.label(name, anchors, outward, size=lettering.LARGE, clear=3.5, optional=is_crowded)
    figure.reserve_room(border[middle], outward * 5)
