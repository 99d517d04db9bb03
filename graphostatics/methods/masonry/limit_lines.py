"""The thrust lines that just stay in the ring: those of the least and the greatest thrust, and of the thinnest ring.

They follow from the safe theorem of limit analysis. For each of them:

1. The linear program gives the left reaction of the line.
2. Where that line touches a face, the joint is a hinge.
3. The line is drawn as the funicular through three of the hinges, as on a three-hinged arch (Melan, § 3).
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.errors import GeometryError
from graphostatics.geometry.funicular import ForcePolygon, Resultant
from graphostatics.geometry.plane import Array, array, merged, norm
from graphostatics.methods.masonry.linear_program import JOINTS, NOISE, SAME_STATION, H, ThrustLineProgram, evaluate
from graphostatics.methods.member.thrust_line import ThrustLine, sides_at
from graphostatics.methods.peaks import first_greatest
from graphostatics.results.masonry import Face
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import Case

TOUCHING = 1e-6  # of the greatest normal force: a condition that comes so near to zero binds
LIGHTLY_PRESSED = 1e-4  # of the greatest normal force: a joint that carries less is no hinge
HINGE_GAP = 12  # joints that touch a face make one hinge, unless they lie more joints apart than this

THICKEST = 10.0  # a ring that must grow more than this is no longer the same arch
THINNEST = 1e-4  # a ring that may shrink below this share has the thrust line for its axis
MOST_THINNINGS = 40
NO_FORCE = 1e-12  # of the total load
UNBOUNDED_THRUST = 1e4  # times the total load: the line is straight

MOST_FRICTION = 100.0
FRICTION_TOLERANCE = 2e-4  # relative


class Hinge(Struct, frozen=True, eq=False):
    station: float
    point: Array
    face: Face  # extrados, intrados, or axis for a hinge that was built


class LimitLine(Struct, frozen=True, eq=False):
    """A thrust line that touches the faces of the ring."""

    line: ThrustLine
    hinges: Sequence[Hinge]  # from left to right
    friction_needed: float  # the greatest shear over normal force
    sliding_x: float  # of the joint that needs it
    difference: float  # between the drawn reaction and the program's own, over the greatest normal force

    @property
    def thrust(self) -> float:
        """The horizontal thrust H."""
        return float(self.line.reaction.vector[0])


class LimitLines(Struct, frozen=True, eq=False):
    """A line is None where it does not exist, or its thrust has no bound."""

    least: LimitLine | None
    greatest: LimitLine | None
    thinnest: LimitLine | None
    thickness_share: float  # of the thickness that the thinnest ring keeps; infinite if no ring would do
    fits: bool  # some line stays in the ring
    stands_with_friction: bool  # some line stays in the ring without sliding


def limit_lines(bridge: ArchBridge, case: Case, friction: float | None) -> LimitLines:
    """The three limit lines of a standing load."""
    program = ThrustLineProgram(bridge, case)
    least = program.least_thrust()
    greatest = program.greatest_thrust()
    thickness_share, unknowns = _thinnest_ring(program)
    thinnest = None
    # The thinnest ring may hold nothing but a straight line, whose thrust has no bound.
    if THINNEST < thickness_share < np.inf and abs(unknowns[H]) < UNBOUNDED_THRUST:
        thinnest = limit_line(program, unknowns, thickness_share)
    return LimitLines(
        least=None if least.unknowns is None else limit_line(program, least.unknowns),
        greatest=None if greatest.unknowns is None else limit_line(program, greatest.unknowns),
        thinnest=thinnest,
        thickness_share=thickness_share,
        fits=least.stands,
        stands_with_friction=least.stands and program.fits(friction=friction),
    )


def limit_line(program: ThrustLineProgram, unknowns: Array, thickness_share: float = 1.0) -> LimitLine:
    """Draws the line that the program has found, through its hinges. Without three to fix it, it is taken as it is."""
    bridge = program.bridge
    case = program.standing + program.moving * program.load_factor(unknowns)
    normal_forces = evaluate(program.N, unknowns)
    greatest_normal_force = float(np.abs(normal_forces).max()) or 1.0

    # How far the line lies beyond each face: zero at a hinge, and negative elsewhere.
    excess = evaluate(program.conditions(thickness_share), unknowns).reshape(2, -1) / greatest_normal_force
    is_pressed = normal_forces > LIGHTLY_PRESSED * normal_forces.max()
    hinges = _hinges(program, np.where(is_pressed, excess, -np.inf), thickness_share)

    solved_reaction = program.left_reaction(unknowns)
    drawn_reaction = _reaction_through_hinges(bridge, case, hinges, program.stations) or solved_reaction
    mismatch = float(norm(drawn_reaction.vector - solved_reaction.vector))

    friction_needed = np.abs(evaluate(program.Q, unknowns)) / np.maximum(normal_forces, NOISE)
    sliding_joint = first_greatest(friction_needed)
    return LimitLine(
        line=ThrustLine(bridge, case, drawn_reaction, {}),
        hinges=hinges,
        friction_needed=float(friction_needed[sliding_joint]),
        sliding_x=float(program.joints.points[sliding_joint, 0]),
        difference=mismatch / (program.standing_total * greatest_normal_force),
    )


def _hinges(program: ThrustLineProgram, excess: Array, thickness_share: float) -> list[Hinge]:
    """Those at which the line touches a face, and those that were built, from left to right."""
    beyond_extrados, beyond_intrados = excess
    places: list[tuple[int, Face]] = []
    places += [(joint, "extrados") for joint in _touching_joints(beyond_extrados)]
    places += [(joint, "intrados") for joint in _touching_joints(beyond_intrados)]
    places += [(joint, "axis") for joint in program.built_hinges]

    joints = program.joints
    points_on = {
        "extrados": joints.at(thickness_share * joints.above),
        "intrados": joints.at(-thickness_share * joints.below),
        "axis": joints.points,
    }
    stations = program.stations.tolist()
    return [Hinge(stations[joint], points_on[face][joint], face) for joint, face in sorted(places)]


def _touching_joints(excess: Array) -> list[int]:
    """The line grazes a face over several neighbouring joints. Of each such group, the one that comes nearest."""
    touching = np.flatnonzero(excess > -TOUCHING)
    if not len(touching):
        return []
    group_starts = np.flatnonzero(np.diff(touching) > HINGE_GAP) + 1
    rounded = excess.round(12)  # so that noise does not choose between equals
    return [int(group[np.argmax(rounded[group])]) for group in np.split(touching, group_starts)]


def _reaction_through_hinges(
    bridge: ArchBridge, case: Case, hinges: Sequence[Hinge], stations: Array
) -> Resultant | None:
    """The left reaction of the funicular through the first, the middle and the last hinge, if these fix one."""
    if len(hinges) < 3:
        return None
    first = hinges[0]
    middle = hinges[(len(hinges) - 1) // 2]
    last = hinges[-1]
    cuts = merged(bridge.axis.divided(JOINTS, bridge.breaks), stations, apart=SAME_STATION)
    loading = bridge.loading(case, cuts)
    polygon = ForcePolygon.of(loading.points, loading.vectors)
    hinge_stations = array([first.station, middle.station, last.station])
    first_side, middle_side, last_side = sides_at(loading, hinge_stations).tolist()
    try:
        # Each pair of hinges confines the pole to a line parallel to their chord.
        left_pole_line = polygon.pole_line(first.point, middle.point, first_side, middle_side)
        right_pole_line = polygon.pole_line(middle.point, last.point, middle_side, last_side)
        pole = left_pole_line.meet(right_pole_line)
    except GeometryError:
        return None
    force_at_first_hinge = Resultant.at(first.point, polygon.vertices[first_side] - pole)
    loads_before_it = polygon.resultant(0, first_side)
    return force_at_first_hinge + loads_before_it * -1


def least_thickness_share(program: ThrustLineProgram) -> float:
    """The least share of the ring's thickness that still holds a line. Infinite if no ring would do."""
    thickness_share, _ = _thinnest_ring(program)
    return thickness_share


def _thinnest_ring(program: ThrustLineProgram) -> tuple[float, Array]:
    """The least share of the thickness that holds a line, and the unknowns of that line.

    The share multiplies N in the conditions, so one linear program cannot find it. Dinkelbach's iteration does: find
    the most central line of a ring, thin the ring until it touches that line, and repeat until it gets no thinner.
    """
    thickness_share = 1.0
    normal_forces = np.ones(len(program.stations))
    best_share = np.inf
    best_unknowns = np.zeros(4)
    for _ in range(MOST_THINNINGS):
        unknowns = program.most_central_line(thickness_share, normal_forces)
        if unknowns is None:
            break
        N = evaluate(program.N, unknowns)
        M = evaluate(program.M, unknowns)
        is_unloaded = np.hypot(N, M) < NO_FORCE
        if (N[~is_unloaded] <= 0).any():
            # No ring holds a line in tension. Unless a line is known already, look for one in a thicker ring.
            thickness_share *= 3
            if best_share < np.inf or thickness_share > THICKEST:
                break
            continue

        normal_forces = np.maximum(N, NOISE)
        share_by_joint = np.maximum(M / program.to_extrados, -M / program.to_intrados) / normal_forces
        thickness_share = float(share_by_joint.max())
        gain = best_share - thickness_share
        if thickness_share < best_share:
            best_share = thickness_share
            best_unknowns = unknowns
        if gain < NOISE * thickness_share or thickness_share < THINNEST:
            break
    if best_share > THICKEST:
        return np.inf, best_unknowns
    return best_share, best_unknowns


def least_friction(program: ThrustLineProgram, first_guess: float) -> float:
    """The least friction with which some line stays in the ring, by bisection. Infinite if no line fits."""
    too_little = 0.0
    enough = first_guess
    while not program.fits(friction=enough):
        too_little = enough
        enough *= 4
        if enough > MOST_FRICTION:
            return np.inf
    while enough - too_little > FRICTION_TOLERANCE * max(enough, first_guess):
        middle = (too_little + enough) / 2
        if program.fits(friction=middle):
            enough = middle
        else:
            too_little = middle
    return enough
