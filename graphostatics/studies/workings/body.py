"""The workings of a wall, an abutment or a pier: the forces above one joint, their resultant, and the limit."""

import math
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np
from msgspec import structs

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator, column_heading
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.substructure.body import body_figure, draw_arch_stub
from graphostatics.figures.workings.body import JointForce, draw_joint_force, draw_pressure
from graphostatics.figures.workings.places import Place
from graphostatics.figures.workings.scene import BodyLine, draw_body_line, scene_figure
from graphostatics.geometry.plane import DOWN, RIGHT, Array, array, extent
from graphostatics.locale import Message
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.substructure import forces as symbols
from graphostatics.methods.substructure.abutment import bare_ring_thrust_line
from graphostatics.methods.substructure.bed_joints import NORMAL_FORCE
from graphostatics.methods.substructure.joint_limits import LimitName
from graphostatics.structures.quantities import FORCE, LENGTH, MOMENT, STRESS
from graphostatics.studies.substructure.bodies import LIMIT_NAMES, LIMITS_ABOVE_BASE, BodyCase, BodyLoads, CheckedBody
from graphostatics.studies.working import Working
from graphostatics.studies.workings import broken_base
from graphostatics.studies.workings.calculation import SMALL_SHARE, Calculation, digits_for, table_of
from graphostatics.studies.workings.scenes import centres_of_pressure, elastic_scene, line_caption

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase

STUB_LENGTH = 0.25  # of a piece of a ring, as a share of the body's extent
NO_FORCE = 1e-9  # of the greatest

TITLES: dict[LimitName, Message] = {
    "tipping": Message("Tipping"),
    "sliding": Message("Sliding on the base"),
    "ground pressure": Message("Pressure on the ground"),
    "back pressure": Message("Pressure on the back face"),
    "bed joints": Message("Opening of the bed joints"),
    "compression": Message("Compression in the bed joints"),
}
RULES: dict[LimitName, Message] = {
    "tipping": Message("The body tips once the resultant reaches an edge of its base."),
    "sliding": Message("The body slides once the force along its base exceeds the friction times the normal force."),
    "ground pressure": Message("The ground takes no tension. The pressure at the edge is held against that allowed."),
    "back pressure": Message("The back face must take what the friction on the base leaves of the force along it."),
    "bed joints": Message("The bed joints take no tension, so the resultant must stay within each of them."),
    "compression": Message("The bed joints take no tension. The pressure at the edge is held against that allowed."),
}
TOP_FORCE_NAMES = {
    symbols.ARCH: Message("the arch"),
    symbols.LEFT_ARCH: Message("the arch at the left"),
    symbols.RIGHT_ARCH: Message("the arch at the right"),
    symbols.EARTH: Message("the fill over it"),
    symbols.ROAD_LOAD: Message("the loads over it"),
}


def _worst_joint(loads: BodyLoads, name: LimitName) -> JointForce:
    analysis = loads.analysis
    limit = next(limit for limit in analysis.limits if limit.name == name)
    forces = analysis.joint_forces(loads.factors, loads.top_forces)[limit.joints]
    lengths = analysis.checked_joints.lengths[limit.joints]
    worst = int(np.argmax(limit.utilisation(forces[:, NORMAL_FORCE], forces[:, limit.effect], lengths)))
    return JointForce(analysis.checked_joints, int(limit.joints[worst]), *forces[worst].tolist())


def _forces_above(say: Translator, loads: BodyLoads, joint: int) -> dict[str, Array]:
    """N, T and M on a joint from each of their causes, by its name."""
    analysis = loads.analysis
    joints = analysis.checked_joints
    forces = {say(TOP_FORCE_NAMES[force.symbol]): joints.forces(force.components)[joint] for force in loads.top_forces}
    factors = structs.replace(loads.factors, back_force=0.0)
    bare = analysis.joint_forces(structs.replace(factors, is_backfilled=False))[joint]
    with_earth = analysis.joint_forces(structs.replace(factors, surcharge=0.0))[joint]
    with_surcharge = analysis.joint_forces(factors)[joint]
    is_buoyed = analysis.body.water_level > joints.ends[joint, :, 1].min()
    forces[say("its weight, less the lift of the water") if is_buoyed else say("its weight")] = bare
    forces[say("the earth")] = with_earth - bare
    forces[say("the surcharge")] = with_surcharge - with_earth
    forces[say("the ground on the back face")] = analysis.joint_forces(loads.factors)[joint] - with_surcharge
    greatest = max(float(np.abs(force).max()) for force in forces.values())
    return {name: force for name, force in forces.items() if np.abs(force).max() >= NO_FORCE * greatest}


def body_working(options: PlateOptions, body: CheckedBody, case: BodyCase, limit: LimitName) -> Working:
    say = options.say
    has_back_face = case.line_of_resistance.has_back_face
    if has_back_face and limit in ("sliding", "back pressure"):
        return _along_broken_base(options, body, case, limit)
    loads = case.loads_for(limit)
    joint = _worst_joint(loads, limit)
    analysis = loads.analysis
    foundation = analysis.body.foundation
    utilisation = case.line_of_resistance.worst_joints[limit].utilisation
    is_pressure = limit in ("ground pressure", "compression")
    sheet = Calculation(options)
    if is_pressure and joint.N > 0:
        sheet.digits = digits_for(joint.length / 2 - abs(joint.M) / joint.N, of=joint.length / 2)

    sheet.add(say(RULES[limit]))
    if has_back_face:
        broken_base.state_back_face(sheet, case)
        broken_base.work_out_back_force(sheet, case, limit)
    if limit in LIMITS_ABOVE_BASE:
        height = float(joint.joints.levels[joint.number])
        meaning = say("Height of the worst joint over the base")
        sheet.given("h", meaning, height, LENGTH, like=10 * extent(analysis.body.outline))
    if limit == "sliding":
        sheet.given("μ", say("Friction on the base"), foundation.friction or 0.0)
    else:
        meaning = say("Length of the joint") if limit in LIMITS_ABOVE_BASE else say("Length of the base")
        sheet.given("b", meaning, joint.length, LENGTH)
    if is_pressure:
        allowable = foundation.allowable if limit == "ground pressure" else body.masonry_strength
        sheet.given("w", say("Width"), analysis.body.width, LENGTH)
        sheet.given("σₐ", say("Allowable stress"), allowable or 0.0, STRESS)

    _add_up(sheet, _forces_above(say, loads, joint.number), joint, along_base=limit == "sliding")
    if joint.N <= 0:
        sheet.unbounded(say("The joint has no compression: what lies above it lifts off."))
    elif limit == "sliding":
        sheet.conclude("|{T}|/({μ}·{N})", utilisation)
    else:
        sheet.derive("e", "{M}/{N}", joint.M / joint.N, LENGTH, like=SMALL_SHARE * joint.length)
        if is_pressure:
            _work_out_pressure(sheet, joint, utilisation)
        else:
            sheet.conclude("|{e}|/({b}/2)", utilisation)
    return sheet.working(say(TITLES[limit]), _figure(options, body, case, loads, joint, is_pressure), say(body.part))


def _along_broken_base(options: PlateOptions, body: CheckedBody, case: BodyCase, limit: LimitName) -> Working:
    """The forces are added up without that on the back face."""
    say = options.say
    joint = _worst_joint(case.loads, limit)
    sheet = Calculation(options)
    sliding = say("The body slides once the force along its base exceeds what the friction and the back face can take.")
    sheet.add(sliding if limit == "sliding" else say(RULES[limit]))
    broken_base.state_back_face(sheet, case)
    _add_up(sheet, _forces_above(say, case.loads, joint.number), joint, along_base=True)
    broken_base.work_out_on_ground(sheet, case, limit)
    return sheet.working(say(TITLES[limit]), _figure(options, body, case, case.loads, joint, False), say(body.part))


def _add_up(sheet: Calculation, forces: Mapping[str, Array], joint: JointForce, along_base: bool) -> None:
    """The table of the forces; then N, and either T `along_base` or else M."""
    say = sheet.say
    units = sheet.options.units
    normal_forces, shear_forces, moments = array(list(forces.values())).T.tolist()
    force = max(map(abs, normal_forces + shear_forces))
    moment = max(*map(abs, moments), SMALL_SHARE * force * joint.length)
    moment_that_counts = max(abs(joint.M), SMALL_SHARE * abs(joint.N) * joint.length)
    sheet.digits = max(sheet.digits, digits_for(joint.N, of=force), digits_for(moment_that_counts, of=moment))
    columns = {
        say("From"): list(forces),
        column_heading("$N$ᵢ", units.force): sheet.column(normal_forces, force),
        column_heading("$T$ᵢ", units.force): sheet.column(shear_forces, force),
        column_heading("$M$ᵢ", units.moment): sheet.column(moments, moment),
    }
    sheet.add(
        say(
            "These forces act on it, with their factors: $N$ square to it, $T$ along it to the right, and $M$ "
            "clockwise about its middle."
        )
    )
    sheet.add(table_of("", columns))
    sheet.total("N", "$N$ᵢ", normal_forces, FORCE, force)
    if along_base:
        sheet.total("T", "$T$ᵢ", shear_forces, FORCE, force)
    else:
        sheet.total("M", "$M$ᵢ", moments, MOMENT, moment)


def _work_out_pressure(sheet: Calculation, joint: JointForce, utilisation: float) -> None:
    say = sheet.say
    e = abs(joint.M) / joint.N
    if utilisation == math.inf:
        sheet.unbounded(
            say("As |$e$| is not less than $b$/2, the resultant misses the joint, and no pressure holds it.")
        )
        return
    if e <= joint.length / 6:
        sheet.add(say("The resultant lies in the middle third, so the whole joint bears."))
        sheet.derive("σ", "{N}/({b}·{w})·(1 + 6·|{e}|/{b})", joint.pressure, STRESS)
    else:
        sheet.add(
            say(
                "The force lies outside the middle third, at $c$ from the face. So the joint cracks, and bears on "
                "a depth of 3·$c$."
            )
        )
        sheet.derive("c", "{b}/2 − |{e}|", joint.length / 2 - e, LENGTH, like=SMALL_SHARE * joint.length)
        sheet.derive("σ", "2·{N}/(3·{w}·{c})", joint.pressure, STRESS)
    sheet.conclude("{σ}/{σₐ}", utilisation)


def _line_of(loads: BodyLoads) -> BodyLine:
    """Through all the joints that are checked."""
    analysis = loads.analysis
    normal_forces, _, moments = analysis.joint_forces(loads.factors, loads.top_forces).T
    middles = analysis.checked_joints.ends.mean(axis=1)
    centres = centres_of_pressure(middles, analysis.body.base_direction, normal_forces, moments)
    return BodyLine(analysis.body.outline, centres)


def _caption(say: Translator, case: BodyCase) -> str:
    return say("The thrust line: {case}", case=case.verdict_name(say))


def _figure(
    options: PlateOptions, body: CheckedBody, case: BodyCase, loads: BodyLoads, joint: JointForce, is_pressure: bool
) -> Figure:
    earth = loads.analysis.earth if loads.factors.is_backfilled else None
    if earth and not loads.factors.surcharge:
        earth = structs.replace(earth, surcharge=0.0)
    caption = options.say("The thrust line") if body.springings else _caption(options.say, case)
    figure = body_figure(options.with_free_scales(), case.line_of_resistance, caption, earth)
    stub_length = min(STUB_LENGTH * extent(loads.analysis.body.outline), case.line_of_resistance.base_length)
    for bridge, end, point in body.springings:
        draw_arch_stub(figure, bridge, end, point, stub_length)
    draw_body_line(figure, _line_of(loads))
    if is_pressure:
        draw_pressure(options, figure, joint)
    draw_joint_force(options, figure, joint)
    return figure


def body_overview(
    options: PlateOptions,
    study: "ArchBase",
    case: BodyCase,
    limit: LimitName,
    origin: Array,
    span: int,
    abutments: Mapping[int, Array],
) -> Figure:
    """The arches, and the body whose `origin` lies there in the row. A stage of building has only the ring `span`."""
    spans = study.arches.spans
    lines: Sequence[ThrustLine | None] = [case.cracked_line] if case.cracked_line else []
    if case.arrangement is None:
        lines = [bare_ring_thrust_line(each) if index == span else None for index, each in enumerate(spans)]
    scene = elastic_scene(study, case.arrangement or Arrangement("", {}), span, lines)

    line = _line_of(case.loads_for(limit))
    joint = _worst_joint(case.loads_for(limit), limit)
    centre = joint.ends.mean(axis=0)
    if joint.N > 0:
        e = np.clip(joint.M / joint.N, -joint.length / 2, joint.length / 2)
        centre = centre + e * joint.joints.body.base_direction
    place = Place(origin + centre, options.say(LIMIT_NAMES[limit]), RIGHT if limit in LIMITS_ABOVE_BASE else DOWN)
    body_line = BodyLine(origin + line.outline, origin + line.centres)
    scene = structs.replace(scene, places=[place], body_lines=[body_line], abutments=abutments)
    caption = _caption(options.say, case)
    if case.arrangement:
        caption = line_caption(options.say, study.structure, case.arrangement, case.cracked_line is not None)
    return scene_figure(options, caption, scene)
