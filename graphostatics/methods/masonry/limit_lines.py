"""The thrust lines that just stay in the ring: those of the least and the greatest thrust, and of the thinnest ring.

They follow from the safe theorem of limit analysis. For each of them:

1. The linear program gives the left reaction of the line, and what it needs of the fill.
2. Where that line touches a face, the joint is a hinge.
3. The line is drawn as the funicular through three of the hinges, as on a three-hinged arch (Melan, § 3).
"""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from graphostatics.errors import GeometryError
from graphostatics.geometry.funicular import ForcePolygon, Resultant
from graphostatics.geometry.plane import Array, array, norm
from graphostatics.methods.masonry.hinges import HINGE_GAP, Hinge, Touches
from graphostatics.methods.masonry.joint_forces import RIGHT, N, Q
from graphostatics.methods.masonry.joint_limits import JointLimits
from graphostatics.methods.masonry.least_masonry import THINNEST, StandingProgram
from graphostatics.methods.masonry.linear_program import UNBOUNDED_THRUST, Equilibrium, ThrustLineProgram
from graphostatics.methods.masonry.mechanism import Turns
from graphostatics.methods.masonry.ring_joints import PASSIVE, REACTION, RingJoints
from graphostatics.methods.masonry.solver import NOISE
from graphostatics.methods.member.thrust_line import ThrustLine, sides_at
from graphostatics.methods.peaks import first_greatest
from graphostatics.structures.arch.masonry_joints import on_stones
from graphostatics.structures.loads.cases import Case
from graphostatics.structures.loads.loading import Loading


class LimitLine(Struct, frozen=True, eq=False):
    """A thrust line that touches the faces of a ring."""

    line: ThrustLine  # its case has the fill's resistance too
    hinges: Sequence[Hinge]  # from left to right
    friction_needed: float  # the greatest shear over normal force
    sliding_x: float  # of the joint that needs it
    difference: float  # between the drawn reaction and the program's own, over the greatest normal force
    ring: RingJoints  # the joints on which it was found
    crushed_depths: Array  # by face and joint: the depth of stone that the normal force needs; zero without crushing
    passive: Loading | None  # the forces of the fill beyond its active pressure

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


def limit_lines(program: StandingProgram, friction: float | None) -> LimitLines:
    """The three limit lines of one ring's standing load."""
    least = program.least_thrust()
    greatest = program.greatest_thrust()
    fits = least is not None or program.fits()
    thickness_share, in_thinnest = program.thinnest
    thinnest = None
    # The thinnest ring may hold nothing but a straight line, whose thrust has no bound.
    if in_thinnest and thickness_share > THINNEST and abs(in_thinnest.unknowns[RIGHT]) < UNBOUNDED_THRUST:
        thinnest = limit_line(program, in_thinnest, thickness_share)
    return LimitLines(
        least=limit_line(program, least) if least else None,
        greatest=limit_line(program, greatest) if greatest else None,
        thinnest=thinnest,
        thickness_share=thickness_share,
        fits=fits,
        stands_with_friction=fits and (not friction or program.fits(friction=friction)),
    )


def limit_line(program: ThrustLineProgram, line: Equilibrium, thickness_share: float = 1.0) -> LimitLine:
    """That of a program with one ring, with a hinge wherever it touches a face."""
    limits = JointLimits(program.assembly, thickness_share=thickness_share)
    depths = limits.crushed_depths(line.forces[:, N])
    touches = Touches.of(limits, line.forces)
    if not program.hinges_fix_the_line:
        touches = touches.only_at(line.binding_joints)
    return line_in_ring(program, line, touches, depths, index=0, turns=None)


def line_in_ring(
    program: ThrustLineProgram, line: Equilibrium, touches: Touches, depths: Array, index: int, turns: Turns | None
) -> LimitLine:
    """Draws the line that the program has found, through its hinges. Without three to fix it, it is taken as it is."""
    assembly = program.assembly
    ring = assembly.rings[index]
    part = assembly.parts[index]
    unknowns = line.unknowns[part.unknowns] * assembly.unit_force
    case = ring.standing
    if program.moving:
        case += program.moving.cases[index] * line.load_factor
    passive = None
    if ring.reserve:
        limits = np.where(ring.passive_limits > 0, ring.passive_limits, np.inf)
        passive = ring.passive_forces(unknowns[PASSIVE] / limits)
        case += Case("", [], placed_forces=[passive])
    case = on_stones(ring.bridge, case)

    gap = 0.0 if ring.bridge.arch.voussoirs else HINGE_GAP
    hinges = touches.hinges(part.joints, ring.joints, ring.stations, ("extrados", "intrados"), gap, turns)
    hinges = sorted([*hinges, *_built_hinges(ring, turns)], key=lambda hinge: (hinge.station, hinge.face))
    right, up, moment = unknowns[REACTION].tolist()
    solved_reaction = Resultant(array([right, up]), moment * assembly.unit_length)
    drawn_reaction = reaction_through_hinges(ring, case, hinges) or solved_reaction
    mismatch = float(norm(drawn_reaction.vector - solved_reaction.vector))

    forces = line.forces[part.joints]
    greatest_normal_force = float(np.abs(forces[:, N]).max()) or 1.0
    friction_needed = frictions_needed(forces)
    sliding_joint = first_greatest(friction_needed)
    return LimitLine(
        line=ThrustLine(ring.bridge, case, drawn_reaction, {}),
        hinges=hinges,
        friction_needed=float(friction_needed[sliding_joint]),
        sliding_x=float(ring.joints.points[sliding_joint, 0]),
        difference=mismatch / (assembly.unit_force * greatest_normal_force),
        ring=ring,
        crushed_depths=depths[:, part.joints],
        passive=passive,
    )


def frictions_needed(forces: Array) -> Array:
    """The shear over the normal force in each joint."""
    return np.abs(forces[:, Q]) / np.maximum(forces[:, N], NOISE)


def _built_hinges(ring: RingJoints, turns: Turns | None) -> list[Hinge]:
    hinges = []
    for joint in ring.built_hinges:
        rotation = float(turns.rotations[turns.joints == joint].sum()) if turns else 0.0
        hinges.append(Hinge(float(ring.stations[joint]), ring.joints.points[joint], "axis", rotation))
    return hinges


def reaction_through_hinges(ring: RingJoints, case: Case, hinges: Sequence[Hinge]) -> Resultant | None:
    """The left reaction of the funicular through the first, the middle and the last hinge, if these fix one."""
    hinges = list({hinge.station: hinge for hinge in hinges}.values())  # a built hinge may be crushed too
    if len(hinges) < 3:
        return None
    first = hinges[0]
    middle = hinges[(len(hinges) - 1) // 2]
    last = hinges[-1]
    loading = ring.bridge.loading(case, ring.cuts)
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
