"""The workings of the limit checks under standing loads: the least thickness, and the least friction.

A search finds the best thrust line. What can be redone by hand is what that line asks of its worst joint.
"""

import math

import numpy as np

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import column_heading
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.places import Place
from graphostatics.figures.workings.scene import BodyLine, Scene, scene_figure
from graphostatics.geometry.plane import Array, Indices, norm, normal
from graphostatics.methods.arch.pressure_line import PressureLine
from graphostatics.methods.masonry.hinges import HINGE_GAP, LIGHTLY_PRESSED, SIGNS
from graphostatics.methods.masonry.joint_forces import M, N, Q
from graphostatics.methods.masonry.joint_limits import SLIDING_OUTWARDS, JointLimits
from graphostatics.methods.masonry.least_masonry import LEAST_STEP, NO_FORCE, THICKEST, THINNEST
from graphostatics.methods.masonry.limit_states import LimitResult, LimitStates
from graphostatics.methods.masonry.linear_program import Equilibrium
from graphostatics.methods.member.thrust_line import JointForces
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.quantities import FORCE, LENGTH, MOMENT, STRESS
from graphostatics.studies.phrases import describe_loads
from graphostatics.studies.working import Working
from graphostatics.studies.workings.calculation import SMALL_SHARE, Calculation, table_of
from graphostatics.studies.workings.mechanism import hinge_names, span_beside
from graphostatics.studies.workings.scenes import as_drawn, bare_figure, centres_of_pressure, with_remark_on_factors
from graphostatics.tables import Table

MOST_TOUCHES = 8
AS_BAD = 1e-5  # a joint that asks for less than the worst by this share is as bad


class StandingLineWorkings:
    """`part` names a span of a viaduct that is checked on firm springings."""

    def __init__(
        self, options: PlateOptions, bridge: ArchBridge, states: LimitStates, result: LimitResult, part: str
    ) -> None:
        self._options = options
        self._say = options.say
        self._sheet = Calculation(options)
        self._result = result
        self._part = part
        self._loads = describe_loads(options.say, bridge, result.arrangement)
        self._program = states.program_under(result.arrangement.factors)
        self._assembly = self._program.assembly
        self._drawn = states.stonework_under(as_drawn(result.arrangement.factors))

    def thickness(self) -> Working:
        say = self._say
        sheet = self._sheet
        title = say("Thrust line within the masonry")
        sheet.add(
            say(
                "Masonry stands if some thrust line of its loads stays within it (the safe theorem). A search found "
                "the line that needs the least share of the thickness, and that share is the utilisation."
            )
        )
        share, line = self._program.thinnest
        if line is None:
            reason = say("No line would fit even in masonry {times} times as thick.", times=say.short(THICKEST))
            return self._unbounded(title, reason)

        forces = self._forces(line)
        is_loaded = np.hypot(line.forces[:, N], line.forces[:, M]) >= NO_FORCE
        if not is_loaded.any():
            return self._unloaded(title)
        excess = JointLimits(self._assembly, thickness_share=share).excess(line.forces)
        needed = np.where(is_loaded, share + excess / np.where(is_loaded, line.forces[:, N], 1.0), -np.inf)
        touches = self._worst_joints(needed.max(axis=0), line)
        faces = needed.argmax(axis=0)
        if share > THINNEST and len(touches) > 1:
            sheet.add(self._touch_table(touches, forces, faces))

        worst = touches[0]
        face = int(faces[worst])
        to_face = self._to_faces[face, worst]
        e = SIGNS[face] * forces[worst, M] / forces[worst, N]
        length = SMALL_SHARE * to_face
        sheet.add(say("In the joint A:"))
        sheet.given("N", say("Normal force, positive in compression"), forces[worst, N], FORCE)
        moment = SIGNS[face] * forces[worst, M]
        meaning = say("Moment about the axis, positive towards the face that governs")
        sheet.given("M", meaning, moment, MOMENT, like=length * forces[worst, N])
        sheet.given("a", say("From the axis to that face"), to_face, LENGTH)
        expression = "{eₐ}/{a}"
        if self._assembly.stonework.strength:
            self._crushed_zone(worst, forces[worst, N], needed[face, worst] * to_face - e)
            expression = "({eₐ} + {c})/{a}"
        sheet.derive("eₐ", "{M}/{N}", e, LENGTH, like=length)
        sheet.conclude(expression, self._result.utilisation)

        places = [
            Place(self._centre(joint, forces), name, SIGNS[faces[joint]] * self._direction(joint), is_hinge=True)
            for name, joint in zip(hinge_names(len(touches)), touches, strict=True)
        ]
        caption = say("The line that needs the least thickness, under {loads}", loads=self._loads)
        return sheet.working(title, self._figure(caption, forces, places, worst), self._part)

    def _crushed_zone(self, joint: int, normal_force: float, distance: float) -> None:
        """c: the `distance` from a face to the centroid of the zone that carries the force at the full strength."""
        say = self._say
        sheet = self._sheet
        assembly = self._assembly
        strength = assembly.stonework.strength
        assert strength is not None
        member = int(assembly.part_of_joint[joint])
        widths = [ring.bridge.arch.width for ring in assembly.rings] + [pier.body.width for pier in assembly.piers]
        sheet.given("f", say("Strength in compression"), strength, STRESS)
        if math.isclose(distance, normal_force / (2 * strength * widths[member]), rel_tol=AS_BAD):
            sheet.given("b", say("Width"), widths[member], LENGTH)
            sheet.add(say("The force must keep half the depth of its crushed zone, $c$, from the face."))
            sheet.derive("c", "{N}/(2·{f}·{b})", distance, LENGTH)
        else:
            sheet.given("c", say("From the face to the centroid of the zone that carries $N$ at $f$"), distance, LENGTH)

    def sliding(self, friction: float) -> Working:
        say = self._say
        sheet = self._sheet
        title = say("Sliding in the joints")
        sheet.add(
            say(
                "A joint slides once its shear exceeds the friction times its normal force. Of all the thrust lines "
                "that stay in the masonry, a search found the one that needs the least friction."
            )
        )
        utilisation = self._result.utilisation
        line = self._line_needing(utilisation * friction) if utilisation < math.inf else None
        if line is None:
            return self._unbounded(title, say("No thrust line stays in the masonry, however great the friction."))

        forces = self._forces(line)
        is_pressed = forces[:, N] > NO_FORCE * self._assembly.unit_force
        if not is_pressed.any():
            return self._unloaded(title)
        shares = self._assembly.friction_shares
        needed = np.abs(forces[:, Q]) / np.where(is_pressed, forces[:, N], np.inf)
        worst = self._worst_joints(needed / shares, line)[0]
        normal_force, shear, _ = forces[worst].tolist()
        sheet.add(say("In the joint A:"))
        sheet.given("N", say("Normal force, positive in compression"), normal_force, FORCE)
        sheet.given("Q", say("Shear force"), shear, FORCE, like=SMALL_SHARE * normal_force)
        sheet.given("μ", say("Friction in that joint"), friction * shares[worst])
        sheet.conclude("|{Q}|/({μ}·{N})", utilisation)

        point = self._assembly.point_of(worst)
        x = self._options.abscissa(float(point[0]), self._assembly.stonework.length)
        caption = say("The line that needs the least friction, under {loads}", loads=self._loads)
        place = Place(point, f"A: {x}", -self._direction(worst))
        return sheet.working(title, self._figure(caption, forces, [place], worst), self._part)

    def _line_needing(self, friction: float) -> Equilibrium | None:
        """The search keeps only the least friction. This is a line that manages with it."""
        _, thinnest = self._program.thinnest
        weights = np.zeros((SLIDING_OUTWARDS + 2, self._assembly.joint_count))
        weights[SLIDING_OUTWARDS:] = np.maximum(thinnest.forces[:, N], NO_FORCE) if thinnest else 1.0
        friction = max(friction, LEAST_STEP)
        return self._program.most_central_line(JointLimits(self._assembly, friction), weights, friction, near=thinnest)

    def _unbounded(self, title: str, reason: str) -> Working:
        self._sheet.unbounded(reason)
        return self._without_line(title)

    def _unloaded(self, title: str) -> Working:
        self._sheet.add(self._say("No joint carries any force."))
        self._sheet.conclude("0", self._result.utilisation)
        return self._without_line(title)

    def _without_line(self, title: str) -> Working:
        figure = bare_figure(self._options, self._drawn, self._result.arrangement, self._loads)
        return self._sheet.working(title, figure, self._part)

    def _forces(self, line: Equilibrium) -> Array:
        """N, Q and M of each joint, in the file's units."""
        return line.forces * self._assembly.unit_force * (1.0, 1.0, self._assembly.unit_length)

    @property
    def _to_faces(self) -> Array:
        """By face and joint."""
        return np.array([self._assembly.to_extrados, self._assembly.to_intrados]) * self._assembly.unit_length

    def _direction(self, joint: int) -> Array:
        """Along the joint, towards the extrados."""
        member = int(self._assembly.part_of_joint[joint])
        own = joint - self._assembly.parts[member].joints.start
        return normal(self._assembly.members[member].joints.tangents[own])

    def _centre(self, joint: int, forces: Array) -> Array:
        return self._assembly.point_of(joint) + forces[joint, M] / forces[joint, N] * self._direction(joint)

    def _worst_joints(self, demands: Array, line: Equilibrium) -> list[int]:
        """From left to right, those that keep the line from being any better. Of neighbours, only one is named."""
        worst = float(demands.max())
        is_pressed = line.forces[:, N] > LIGHTLY_PRESSED * line.forces[:, N].max()
        as_bad = [joint for joint in line.binding_joints.tolist() if demands[joint] >= worst * (1 - AS_BAD)]
        joints: list[int] = []
        for joint in sorted(joint for joint in as_bad if is_pressed[joint]):
            gap = norm(self._assembly.point_of(joint) - self._assembly.point_of(joints[-1])) if joints else np.inf
            if gap > HINGE_GAP * self._assembly.unit_length:
                joints.append(joint)
        return joints[:MOST_TOUCHES] or [int(demands.argmax())]

    def _touch_table(self, joints: list[int], forces: Array, faces: Indices) -> Table:
        say = self._say
        sheet = self._sheet
        datum = self._options.datum
        units = self._options.units
        length = self._assembly.stonework.length
        x, y = np.array([self._centre(joint, forces) for joint in joints]).T
        to_faces = self._to_faces[faces[joints], joints]
        eccentricities = np.array(SIGNS)[faces[joints]] * forces[joints, M] / forces[joints, N]
        columns = {
            say("Joint"): hinge_names(len(joints)),
            column_heading("$x$", units.length): self._options.coordinates(datum.x(x), length),
            column_heading("$y$", units.length): self._options.coordinates(datum.y(y), length),
            column_heading("$N$", units.force): sheet.column(forces[joints, N].tolist(), like=0.0),
            column_heading("$e$ₐ", units.length): sheet.column(eccentricities.tolist(), float(to_faces.max())),
            column_heading("$a$", units.length): sheet.column(to_faces.tolist(), like=0.0),
        }
        return table_of(
            say("Where the line needs all of that share; $e$ₐ counts towards the face that governs"), columns
        )

    def _figure(self, caption: str, forces: Array, places: list[Place], worst: int) -> Figure:
        assembly = self._assembly

        def line_in(index: int) -> PressureLine:
            joints = assembly.rings[index].joints
            return PressureLine(joints, JointForces(joints.points, *forces[assembly.parts[index].joints].T))

        body_lines = []
        for pier, part in zip(assembly.piers, assembly.pier_parts, strict=True):
            normal_forces, _, moments = forces[part.joints].T
            centres = centres_of_pressure(pier.joints.points, normal(pier.joints.tangents), normal_forces, moments)
            body_lines.append(BodyLine(pier.origin + pier.body.outline, pier.origin + centres))
        span = span_beside(assembly.stonework, int(assembly.part_of_joint[worst]))
        scene = Scene(stonework=self._drawn, line_in=line_in, span=span, places=places, body_lines=body_lines)
        caption = with_remark_on_factors(self._say, caption, self._result.arrangement)
        return scene_figure(self._options, caption, scene)
