"""The workings of ribs and layers: while they stand alone, and with the stresses of all the stages summed."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
from msgspec import structs

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.lettering import subscript
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.stages.elevation import draw_stage, draw_stage_line
from graphostatics.figures.stages.joint import draw_diagrams, gap_between, joint_diagrams, joint_scales
from graphostatics.figures.stages.names import stage_name
from graphostatics.figures.workings.places import Place, draw_place
from graphostatics.geometry.plane import array, normal
from graphostatics.methods.arch.joint_stresses import EFFECT_COUNT, JointStresses
from graphostatics.methods.member.thrust_line import ThrustLine
from graphostatics.methods.stages.cracked_layers import LOWER, CrackedLayers
from graphostatics.methods.stages.layers import LayeredStresses
from graphostatics.methods.stages.lines import is_loaded, stage_of
from graphostatics.methods.stages.stresses import added_stresses
from graphostatics.structures.arch.stage import BareRibs, FirstLayers, PartOfRing, Stage, stages_of
from graphostatics.structures.quantities import AREA, FORCE, INERTIA, LENGTH, MOMENT, STRESS
from graphostatics.studies.arch.ring_checks import LIMIT_NAMES, SpanCheck
from graphostatics.studies.working import Working
from graphostatics.studies.workings.calculation import SMALL_SHARE, Calculation, digits_for
from graphostatics.studies.workings.joint import SAME_STRESS
from graphostatics.studies.workings.ring import RULES, TITLES, ring_overview, ring_working

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase


def summed_working(options: PlateOptions, study: "ArchBase", check: SpanCheck, allowable: float | None) -> Working:
    """Of a ring on ribs or in layers, at the end of the stage that the check belongs to."""
    say = options.say
    stresses = check.peak.stresses
    if not isinstance(stresses, LayeredStresses):
        working = ring_working(options, study, check, allowable)
        rule = say("The ribs keep the stress that they took alone, and the concrete is spared it: both are locked in.")
        return structs.replace(working, blocks=[working.blocks[0], rule, *working.blocks[1:]])
    layer_count = len(stresses.heights)
    if layer_count == 1 or allowable is None or check.utilisation in (0, math.inf):
        return ring_working(options, study, _in_one_piece(check), allowable)

    lines = study.stage_lines_under(check.peak.arrangement)
    if isinstance(stages_of(study.structure)[layer_count - 1], FirstLayers):  # the ring is not complete yet
        lines = lines[:layer_count]
    sheet = Calculation(options)
    sheet.add(f"{say(RULES[check.measure])} {say('The faces of every layer count.')}")
    sheet.given("σₐ", say("Allowable stress"), allowable, STRESS)
    in_tension = check.measure == "tension"
    cracked = stresses.cracked
    if not in_tension and cracked and cracked.compression[0] > stresses.faces.max() * (1 + SAME_STRESS):
        _work_out_cracked_layers(sheet, stresses, cracked)
    else:
        _work_out_sum(sheet, check, stresses, lines, in_tension)
    sheet.conclude("−{σ}/{σₐ}" if in_tension else "{σ}/{σₐ}", check.utilisation)
    return sheet.working(say(TITLES[check.measure]), _joint_figure(options, check, lines))


def stage_working(
    options: PlateOptions, study: "ArchBase", stage: Stage, check: SpanCheck, allowable: float | None, part: str
) -> Working:
    """Of a stage before the last."""
    if isinstance(stage, BareRibs):
        assert allowable is not None
        working = _bare_ribs_working(options, study, stage, check, allowable)
    elif study.structure.is_built_in_parts:
        working = summed_working(options, study, check, allowable)
    else:
        working = ring_working(options, study, check, allowable)
    figure = working.figure
    if allowable is None or check.utilisation == math.inf or isinstance(stage, BareRibs):
        figure = stage_overview(options, study, stage, check)
    return Working(f"{options.say(TITLES[check.measure])} ({part})", working.blocks, figure)


def stage_overview(options: PlateOptions, study: "ArchBase", stage: Stage, check: SpanCheck) -> Figure:
    """What carries at the end of a stage, with the line of all that it then has."""
    if study.structure.viaduct:
        return ring_overview(options, study, check)
    say = options.say
    bridge = study.structure
    caption = say("The thrust line at the end of the stage: {stage}", stage=say(stage_name(stage)))
    figure = Figure("structure", caption, options.with_free_scales().lengths())
    draw_stage(figure, stage, with_fill=not isinstance(stage, PartOfRing))
    lines = study.stage_lines_under(check.peak.arrangement)
    draw_stage_line(figure, stage, lines[: stages_of(bridge).index(stage) + 1])
    joint = check.peak.stresses.joints
    text = f"{say(LIMIT_NAMES[check.measure])}, {options.abscissa(check.peak.x, bridge.span)}"
    ends = np.vstack([joint.intrados, joint.extrados])
    draw_place(figure, Place(joint.points[0], text, -normal(joint.tangents[0]), joint=ends))
    return figure


def _in_one_piece(check: SpanCheck) -> SpanCheck:
    """Where the layers make no difference: to the opening of a joint, and in the first layer alone."""
    stresses = check.peak.stresses
    effects = stresses.effects[:, :EFFECT_COUNT]
    whole = JointStresses(stresses.joints, stresses.sections, stresses.offsets, stresses.takes_tension, effects)
    return structs.replace(check, peak=structs.replace(check.peak, stresses=whole))


def _joint_figure(options: PlateOptions, check: SpanCheck, lines: Sequence[ThrustLine]) -> Figure:
    diagrams = joint_diagrams(options, lines, check.peak)
    caption = options.say("The joint at {x}", x=options.abscissa(check.peak.x, lines[0].member.span))
    figure = Figure("joint", caption, *joint_scales(options, len(diagrams)))
    draw_diagrams(options, figure, diagrams, check.peak.stresses, gap_between(diagrams, check.peak.stresses))
    return figure


def _bare_ribs_working(
    options: PlateOptions, study: "ArchBase", stage: BareRibs, check: SpanCheck, allowable: float
) -> Working:
    say = options.say
    steel = study.structure.arch.reinforcement
    assert steel is not None
    stations = array([check.peak.station])
    of_ribs, *_ = study.stage_lines_under(check.peak.arrangement)
    added = added_stresses(of_ribs, stations)
    chord = int(np.abs(added.steel[0]).argmax())
    between_chords = stage.bridge.ring.thickness(stations).item() - 2 * steel.cover
    axial = added.N.item()

    sheet = Calculation(options)
    sheet.add(say("Under the wet concrete, the two chords of the ribs carry alone. Buckling is not checked."))
    sheet.given("N", say("Normal force, positive in compression"), axial, FORCE)
    meaning = say("Moment about the centroid, positive where it presses the extrados")
    sheet.given("M", meaning, added.M.item(), MOMENT, like=SMALL_SHARE * abs(axial) * between_chords)
    sheet.given("Fₒ", say("Steel at the extrados"), steel.top, AREA)
    sheet.given("Fᵤ", say("Steel at the intrados"), steel.bottom, AREA)
    sheet.given("h", say("Distance between the chords"), between_chords, LENGTH)
    sheet.given("σₐ", say("Allowable stress"), allowable, STRESS)
    bending = ("+ {M}/({h}·{Fₒ})", "− {M}/({h}·{Fᵤ})")[chord]
    sheet.derive("σ", f"{{N}}/({{Fₒ}} + {{Fᵤ}}) {bending}", added.steel.item(chord), STRESS)
    sheet.conclude("|{σ}|/{σₐ}", check.utilisation)
    return sheet.working("", None)


def _work_out_sum(
    sheet: Calculation, check: SpanCheck, stresses: LayeredStresses, lines: Sequence[ThrustLine], least: bool
) -> None:
    """At the face that has the greatest summed stress, or the `least`."""
    say = sheet.say
    (faces,) = stresses.faces
    layer, face = divmod(int(faces.argmin() if least else faces.argmax()), 2)
    stress = faces.item(layer, face)
    greatest = float(np.abs(faces).max())
    small_stress = SMALL_SHARE * greatest
    above_intrados = stresses.heights.item(layer, face) * stresses.joints.thickness.item()
    _name_face(sheet, layer, face)

    terms = {}
    for number, line in enumerate(lines, 1):
        stage = stage_of(line)
        if (isinstance(stage, FirstLayers) and stage.count <= layer) or not is_loaded(line):
            continue
        added = added_stresses(line, array([check.peak.station]))
        joint = added.joints
        assert joint is not None
        i = subscript(number)
        axial = added.N.item()
        moment = added.M.item()
        area = joint.area.item()
        inertia = joint.inertia.item()
        depth = joint.thickness.item()
        arm = above_intrados - joint.below.item()
        small_force = SMALL_SHARE * max(abs(axial), abs(moment) / depth)
        name = say(stage_name(stage))
        sheet.given(f"N{i}", say("Normal force that is added: {stage}", stage=name), axial, FORCE, small_force)
        sheet.given(f"M{i}", say("Moment about the centroid"), moment, MOMENT, small_force * depth)
        sheet.given(f"F{i}", say("Area of all that bears"), area, AREA)
        sheet.given(f"J{i}", say("Its moment of inertia"), inertia, INERTIA)
        sheet.given(f"a{i}", say("From the centroid up to that face"), arm, LENGTH, SMALL_SHARE * depth)
        added_stress = axial / area + moment * arm / inertia
        sheet.derive(f"σ{i}", f"{{N{i}}}/{{F{i}}} + {{M{i}}}·{{a{i}}}/{{J{i}}}", added_stress, STRESS, small_stress)
        terms[f"σ{i}"] = added_stress
    locked_in = stress - sum(terms.values())
    if abs(locked_in) > SAME_STRESS * greatest or not terms:
        terms["σ₀"] = locked_in
        sheet.given("σ₀", say("Stress that is locked in at that face"), locked_in, STRESS, greatest)
    sheet.derive("σ", " + ".join(f"{{{symbol}}}" for symbol in terms), stress, STRESS, small_stress)


def _name_face(sheet: Calculation, layer: int, face: int) -> None:
    if face == LOWER:
        sheet.add(sheet.say("At the lower face of layer {number}:", number=layer + 1))
    else:
        sheet.add(sheet.say("At the upper face of layer {number}:", number=layer + 1))


def _work_out_cracked_layers(sheet: Calculation, stresses: LayeredStresses, cracked: CrackedLayers) -> None:
    """As a cracked section into whose layers the planes of their closing are locked."""
    say = sheet.say
    stack = cracked.stack
    depth = stresses.sections.depth.item()
    layer, face = divmod(int(cracked.faces[0].argmax()), 2)
    of_layers = stack.stiffnesses(stack.zones(cracked.plane))[0]
    (unit_area, first_moment), (_, second_moment) = of_layers.sum(axis=0).tolist()
    centroid = first_moment / unit_area
    area = unit_area * depth
    inertia = (second_moment - first_moment * centroid) * depth**3
    spared, spared_about_top = np.einsum("lij,lj->i", of_layers, stack.closing_planes[0]).tolist()
    locked_force = -spared * depth
    locked_moment = (spared_about_top - spared * centroid) * depth**2
    face_depth = stack.depths.item(layer, face)
    locked_stress = -float(stack.closing_planes[0, layer] @ (1.0, face_depth))
    axial = stresses.N.item()
    whole_centroid = stresses.joints.above.item()
    moment = stresses.M.item() + axial * (centroid * depth - whole_centroid) - locked_moment

    sheet.digits = digits_for(math.sqrt(inertia / area), of=10 * depth)
    sheet.add(
        say(
            "Only the compressed zones bear; they were found by trial. Each layer lacks the plane of stress that the "
            "joint had when it was closed, which is locked in."
        )
    )
    sheet.given("N", say("Normal force, positive in compression"), axial, FORCE)
    meaning = say("Moment about the centroid, positive where it presses the extrados")
    sheet.given("M", meaning, stresses.M.item(), MOMENT)
    sheet.given("s", say("From the upper face to the centroid of all the layers"), whole_centroid, LENGTH)
    sheet.given("F′", say("Area of all that bears"), area, AREA)
    sheet.given("s′", say("From the upper face to its centroid"), centroid * depth, LENGTH)
    sheet.given("J′", say("Its moment of inertia"), inertia, INERTIA)
    sheet.given("N₀", say("Force that is locked into those zones"), locked_force, FORCE)
    sheet.given("M₀", say("Its moment about that centroid"), locked_moment, MOMENT)
    sheet.derive("M′", "{M} + {N}·({s′} − {s}) − {M₀}", moment, MOMENT, like=SMALL_SHARE * abs(axial) * depth)
    _name_face(sheet, layer, face)
    sheet.given("z", say("From the upper face to that face"), face_depth * depth, LENGTH)
    sheet.given("σ₀", say("Stress that is locked in at that face"), locked_stress, STRESS)
    sheet.derive("σ", "({N} − {N₀})/{F′} + {M′}·({s′} − {z})/{J′} + {σ₀}", cracked.compression.item(), STRESS)
