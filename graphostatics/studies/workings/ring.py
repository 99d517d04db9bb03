"""The workings of a ring's joints and stresses, and of its tie."""

import math
from typing import TYPE_CHECKING

from msgspec import structs

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.joint import joint_figure
from graphostatics.figures.workings.places import Place
from graphostatics.figures.workings.scene import scene_figure
from graphostatics.geometry.plane import UP
from graphostatics.locale import Message
from graphostatics.methods.arch.joint_stresses import LOCKED_BOTTOM, LOCKED_TOP
from graphostatics.methods.arch.stresses import Measure
from graphostatics.methods.loads.arrangement import Arrangement
from graphostatics.structures.quantities import FORCE, LENGTH, STRESS
from graphostatics.studies.arch.ring_checks import LIMIT_NAMES, SpanCheck
from graphostatics.studies.working import Working
from graphostatics.studies.workings.calculation import Calculation
from graphostatics.studies.workings.joint import JointCalculation
from graphostatics.studies.workings.scenes import elastic_scene, joint_place, line_caption, with_remark_on_factors

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase

TITLES: dict[Measure, Message] = {
    "opening": Message("Opening of the joints"),
    "compression": Message("Compression in the ring"),
    "tension": Message("Tension in the ring"),
    "steel": Message("Stress in the steel"),
}
RULES: dict[Measure, Message] = {
    "opening": Message(
        "The joints take no tension. One counts as open right through once its force is 29/30 of the way from the "
        "centroid to a face."
    ),
    "compression": Message("The greatest compression at a face is held against the allowable stress."),
    "tension": Message("The greatest tension at a face of the uncracked section is held against the allowable stress."),
    "steel": Message("The greatest stress in the steel of the cracked section is held against the allowable stress."),
}


def ring_working(options: PlateOptions, study: "ArchBase", check: SpanCheck, allowable: float | None) -> Working:
    """`allowable` is None for the opening of the joints."""
    say = options.say
    sheet = Calculation(options)
    sheet.add(f"{say(RULES[check.measure])} {_source_of_forces(say, study)}")
    title = say(TITLES[check.measure])
    part = study.ring_name(say, check.span) if study.structure.viaduct else ""
    if not _stands(study, check.peak.arrangement):
        sheet.unbounded(say("Under these loads no thrust line fits in the ring, however its joints open."))
        return sheet.working(title, ring_overview(options, study, check), part)

    joint = JointCalculation(sheet, check.peak.stresses)
    if allowable is None or check.utilisation == math.inf:
        _work_out_opening(joint, check)
        return sheet.working(title, ring_overview(options, study, check), part)

    joint.give_forces()
    sheet.given("σₐ", say("Allowable stress"), allowable, STRESS)
    is_cracked = check.measure == "steel" or (check.measure == "compression" and joint.cracked_section_governs)
    if check.measure == "steel":
        joint.steel_stress()
        sheet.conclude("|{σ}|/{σₐ}", check.utilisation)
    else:
        _work_out_edge_stress(joint, check, is_cracked)
    caption = say("The joint at {x}", x=_abscissa(options, study, check))
    if not is_cracked and check.peak.stresses.effects[0, [LOCKED_TOP, LOCKED_BOTTOM]].any():
        caption += say("; what is locked in is drawn true only at the faces")
    return sheet.working(title, joint_figure(options, caption, check.peak.stresses, is_cracked), part)


def _abscissa(options: PlateOptions, study: "ArchBase", check: SpanCheck) -> str:
    """Of the joint, on its own span."""
    arch = study.arches.spans[check.span].bridge
    return options.say.place("$x$", arch.datum.x(check.peak.x), options.units.length, arch.span)


def _source_of_forces(say: Translator, study: "ArchBase") -> str:
    if study.structure.stresses.redistribute:
        return say(
            "The forces are those of the cracked ring, at the worst joint under the worst loads that were found."
        )
    return say("The forces are those of the elastic, uncracked ring, at the worst joint under its worst loads.")


def _stands(study: "ArchBase", arrangement: Arrangement) -> bool:
    return not study.structure.stresses.redistribute or study.cracked_search.line_under(arrangement).stands


def _work_out_opening(joint: JointCalculation, check: SpanCheck) -> None:
    """Also for a stress that has no bound, since its joint is open."""
    sheet = joint.sheet
    say = sheet.say
    joint.give_forces()
    if joint.opening == math.inf:
        sheet.unbounded(say("The joint has no compression, and masonry cannot carry its force."))
    elif joint.N == 0:
        sheet.add(say("No joint carries any force."))
        sheet.conclude("0", check.utilisation)
    elif check.measure == "opening":
        to_face = joint.eccentricity()
        if abs(joint.M) > joint.N * joint.to_nearer_face:
            sheet.add(say("The thrust line lies outside the ring here."))
        sheet.conclude(f"|{{e}}|/(29/30·{to_face})", check.utilisation)
    else:
        to_face = joint.eccentricity()
        sheet.derive("e₁", f"29/30·{to_face}", joint.opening_eccentricity, LENGTH, like=joint.depth)
        sheet.unbounded(
            say("As |$e$| is not less than $e$₁, the joint is open right through and has no stress to give.")
        )


def _work_out_edge_stress(joint: JointCalculation, check: SpanCheck, is_cracked: bool) -> None:
    sheet = joint.sheet
    in_tension = check.measure == "tension"
    if is_cracked:
        joint.cracked_compression()
    else:
        joint.uncracked_stress(least=in_tension)
    expression = "−{σ}/{σₐ}" if in_tension else "{σ}/{σₐ}"
    if check.utilisation == 0:
        sheet.add(sheet.say("No joint has a stress of this sign under any of the loads."))
        expression = "0/{σₐ}"
    sheet.conclude(expression, check.utilisation)


def ring_overview(options: PlateOptions, study: "ArchBase", check: SpanCheck) -> Figure:
    """The thrust line under the check's loads, and its joint."""
    arrangement = check.peak.arrangement
    is_cracked = study.structure.stresses.redistribute and _stands(study, arrangement)
    lines = [study.cracked_search.line_under(arrangement).line] if is_cracked else []
    scene = elastic_scene(study, arrangement, check.span, lines)
    text = f"{options.say(LIMIT_NAMES[check.measure])}, {_abscissa(options, study, check)}"
    if check.peak.stresses.N[0] < 0:
        text += options.say(": no compression, so no line")
    place = joint_place(scene.stonework, check.span, check.peak, text)
    caption = line_caption(options.say, study.structure, arrangement, is_cracked)
    return scene_figure(options, caption, structs.replace(scene, places=[place]))


def tie_working(options: PlateOptions, study: "ArchBase", push: float, arrangement: Arrangement) -> Working:
    say = options.say
    bridge = study.structure
    sheet = Calculation(options)
    sheet.add(say("A tie can only pull. Its least force was sought under all the loads."))
    sheet.given("Z", say("Force in the tie, positive in tension"), -push, FORCE)
    sheet.unbounded(say("The tie would have to push. It goes slack, and the forces that were found are not true."))

    middle = (bridge.axis.start + bridge.axis.end) / 2
    place = Place(middle, options.force("$Z$", -push), UP)
    scene = structs.replace(elastic_scene(study, arrangement, span=0, lines=[None]), places=[place])
    caption = with_remark_on_factors(say, say("The loads under which the tie goes slack"), arrangement)
    return sheet.working(say("Slack tie"), scene_figure(options, caption, scene))
