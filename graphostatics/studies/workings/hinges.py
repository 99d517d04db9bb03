"""The workings of the hinges' checks."""

import math
from typing import TYPE_CHECKING

from msgspec import structs

from graphostatics.drawing.figure import Figure
from graphostatics.figures.hinges.hinge import detail_scale, hinge_figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.places import Place
from graphostatics.figures.workings.scene import scene_figure
from graphostatics.geometry.plane import DOWN, xy
from graphostatics.locale import Message
from graphostatics.methods.hinges.bearing import HERTZ, Bearing
from graphostatics.methods.loads.governing import Governing
from graphostatics.structures.hinges import Hinges
from graphostatics.structures.quantities import FORCE, LENGTH, LINE_LOAD, STRESS
from graphostatics.studies.hinges.checks import LIMIT_NAMES, HingeCheck, Limit
from graphostatics.studies.working import Working
from graphostatics.studies.workings.calculation import DIGITS, Calculation, digits_for
from graphostatics.studies.workings.scenes import elastic_scene, line_caption

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase

NO_SHEAR = 1e-6  # of the force
TITLES: dict[Limit, Message] = {
    "parting": Message("A hinge that is pulled apart"),
    "pressure": Message("Pressure in a hinge"),
    "sliding": Message("Sliding in a hinge"),
    "contact": Message("Contact of a rolling hinge"),
    "gap": Message("The open joint beside the lead"),
    "block": Message("Bending of a hinge's block"),
}


def hinge_working(options: PlateOptions, check: HingeCheck) -> Working:
    bearing = check.bearing
    made = bearing.made
    digits = digits_for(made.socket_radius - made.radius, made.radius) if made.radius and made.socket_radius else DIGITS
    sheet = Calculation(options, digits)
    work_out = {
        "parting": _parting,
        "pressure": _pressure,
        "sliding": _sliding,
        "contact": _contact,
        "gap": _gap,
        "block": _block,
    }[check.limit]
    work_out(sheet, bearing, check.utilisation)
    found = bearing.forces.steepest if check.limit in ("parting", "sliding") else bearing.forces.greatest
    figure = hinge_figure(options, bearing, detail_scale(options), found.effects)
    return sheet.working(options.say(TITLES[check.limit]), figure)


def _give_forces(sheet: Calculation, found: Governing) -> None:
    N, Q = found.effects.tolist()
    size = math.hypot(N, Q)
    sheet.given("N", sheet.say("Force square to the hinge's face"), N, FORCE, like=size)
    sheet.given("Q", sheet.say("Force along that face"), Q, FORCE, like=size if abs(Q) < NO_SHEAR * size else 0.0)


def _line_force(sheet: Calculation, bearing: Bearing) -> None:
    _give_forces(sheet, bearing.forces.greatest)
    sheet.given("l", sheet.say("Length on which the hinge bears"), bearing.length, LENGTH)
    sheet.derive("P", "√({N}² + {Q}²)/{l}", bearing.line_force, LINE_LOAD)


def _curvature(made: Hinges) -> str:
    return "(1/{r₁} − 1/{r₂})" if made.socket_radius else "(1/{r₁})"


def _hertz_pressure(sheet: Calculation, bearing: Bearing) -> None:
    say = sheet.say
    made = bearing.made
    assert made.radius is not None
    assert made.modulus is not None
    sheet.given("E", say("Modulus of the faces"), made.modulus, STRESS)
    sheet.given("r₁", say("Radius of the convex face"), made.radius, LENGTH)
    if made.socket_radius:
        sheet.given("r₂", say("Radius of the concave face"), made.socket_radius, LENGTH)
    sheet.derive("σ", f"{say.short(HERTZ, DIGITS)}·√({{P}}·{{E}}·{_curvature(made)})", bearing.pressure, STRESS)


def _parting(sheet: Calculation, bearing: Bearing, _utilisation: float) -> None:
    sheet.add(sheet.say("A hinge holds only while it is pressed together."))
    _give_forces(sheet, bearing.forces.steepest)
    sheet.unbounded(sheet.say("Under these loads it is not."))


def _sliding(sheet: Calculation, bearing: Bearing, utilisation: float) -> None:
    say = sheet.say
    assert bearing.made.friction is not None
    sheet.add(say("Friction alone must hold the force along the hinge's face (Melan, §~23)."))
    _give_forces(sheet, bearing.forces.steepest)
    sheet.given("μ", say("Coefficient of friction"), bearing.made.friction)
    is_unloaded = not bearing.friction_needed
    sheet.conclude("0/{μ}" if is_unloaded else "|{Q}|/({μ}·{N})", utilisation)


def _pressure(sheet: Calculation, bearing: Bearing, utilisation: float) -> None:
    say = sheet.say
    assert bearing.made.allowable is not None
    if bearing.is_rolling:
        sheet.add(say("The peak pressure between two cylinders is that of Hertz (Melan, eq.~32)."))
        _line_force(sheet, bearing)
        _hertz_pressure(sheet, bearing)
    else:
        sheet.add(say("The force is taken as spread evenly over the lead, or over the pin's diameter (Melan, §~23)."))
        _line_force(sheet, bearing)
        sheet.given("λ", say("Width that bears"), bearing.contact_width, LENGTH)
        sheet.derive("σ", "{P}/{λ}", bearing.pressure, STRESS)
    sheet.given("σₐ", say("Allowable stress"), bearing.made.allowable, STRESS)
    sheet.conclude("{σ}/{σₐ}", utilisation)


def _contact(sheet: Calculation, bearing: Bearing, utilisation: float) -> None:
    say = sheet.say
    sheet.add(
        say(
            "The contact must stay on the face, and within 30° of the axis. The greatest force and the greatest turn "
            "are taken together, though their loads may differ."
        )
    )
    _line_force(sheet, bearing)
    _hertz_pressure(sheet, bearing)
    sheet.derive("λ", f"{say.short(4 / math.pi, DIGITS)}·{{P}}/{{σ}}", bearing.contact_width, LENGTH)
    sheet.given("b", say("Width of the face that may bear"), bearing.face_width, LENGTH)
    if not bearing.turns:
        sheet.conclude("{λ}/{b}", utilisation)
        return
    sheet.given("φ", say("Greatest turn, in radians"), bearing.widest_turn)
    sheet.derive("w", f"{{φ}}/{_curvature(bearing.made)}", bearing.travel, LENGTH)
    sheet.conclude("(2·{w} + {λ})/{b}", utilisation)


def _gap(sheet: Calculation, bearing: Bearing, utilisation: float) -> None:
    say = sheet.say
    assert bearing.made.thickness is not None
    sheet.add(say("As the hinge turns, the edges of the joint must not touch (Melan, Abb.~112)."))
    sheet.given("φ", say("Greatest turn, in radians"), bearing.widest_turn)
    sheet.given("d", say("Thickness of the ring"), bearing.site.depth, LENGTH)
    sheet.given("t", say("Thickness of the lead"), bearing.made.thickness, LENGTH)
    sheet.conclude("{φ}·{d}/(2·{t})", utilisation)


def _block(sheet: Calculation, bearing: Bearing, utilisation: float) -> None:
    say = sheet.say
    block = bearing.made.block
    assert block is not None
    assert block.allowable is not None
    sheet.add(say("The masonry presses evenly on the block, and bends it about the hinge (Melan, Abb.~131)."))
    _line_force(sheet, bearing)
    sheet.given("b", say("Width of the block"), block.width, LENGTH)
    sheet.given("h", say("Height of the block"), block.height, LENGTH)
    sheet.derive("σ", "3·{P}·{b}/(4·{h}²)", bearing.block_stress(block), STRESS)
    sheet.given("σₐ", say("Allowable stress"), block.allowable, STRESS)
    sheet.conclude("{σ}/{σₐ}", utilisation)


def hinge_overview(options: PlateOptions, study: "ArchBase", check: HingeCheck) -> Figure:
    """The thrust line under the check's loads, and its hinge."""
    say = options.say
    span = check.bearing.span
    scene = elastic_scene(study, check.arrangement, span)
    point = scene.stonework.arches[span].axis.point(check.bearing.site.station) + xy(scene.stonework.starts[span], 0.0)
    place = Place(point, f"{say('hinges')}, {say(LIMIT_NAMES[check.limit])}", DOWN)
    caption = line_caption(say, study.structure, check.arrangement)
    return scene_figure(options, caption, structs.replace(scene, places=[place]))
