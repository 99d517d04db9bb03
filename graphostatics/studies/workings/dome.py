"""The workings of a dome's checks: by lunes, and as a membrane. Forces are those of a lune of one radian."""

import math

import numpy as np

from graphostatics.figures.masonry.mechanism import HINGE_LETTERS
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.figures.workings.dome import dome_figure
from graphostatics.figures.workings.places import Place
from graphostatics.geometry.plane import Array, normal
from graphostatics.locale import Message
from graphostatics.methods.dome.joint_demands import KERN, JointDemands
from graphostatics.methods.dome.limit_lines import DomeLimits
from graphostatics.methods.dome.membrane import Membrane
from graphostatics.methods.dome.thread import LuneLine
from graphostatics.structures.dome import Dome
from graphostatics.structures.quantities import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS
from graphostatics.studies.dome.checks import DomeLimit, JointCheck
from graphostatics.studies.working import Working
from graphostatics.studies.workings.calculation import SMALL_SHARE, Calculation, digits_for

TITLES: dict[DomeLimit, Message] = {
    "sliding": Message("Sliding in the dome"),
    "crushing": Message("Crushing in the dome"),
    "compression": Message("Compression in the dome"),
    "tension": Message("Tension in the dome"),
}
RULES: dict[DomeLimit, Message] = {
    "sliding": Message("A joint slides once its shear exceeds the friction times its normal force."),
    "crushing": Message("The stress, even over a zone about the thrust line, is held against the strength."),
    "compression": Message("The greatest compression at a face is held against the allowable stress."),
    "tension": Message("The greatest tension in the hoops is held against the allowable stress."),
}


def _outwards(dome: Dome, station: float) -> Array:
    return normal(dome.meridian.tangent(station))


def _place(options: PlateOptions, dome: Dome, station: float) -> Place:
    point = dome.meridian.point(station)
    text = options.length("$y$", options.datum.y(float(point[1])), dome.span)
    return Place(point, text, -_outwards(dome, station))


def thickness_working(options: PlateOptions, dome: Dome, lunes: DomeLimits) -> Working:
    say = options.say
    title = say("Thrust line within the dome")
    sheet = Calculation(options)
    sheet.add(
        say(
            "The dome stands if a thrust line stays in each lune and needs no hoop tension. A search found the "
            "thinnest dome of this shape that holds one, under its own weight."
        )
    )
    share = lunes.thickness_share
    line = lunes.thinnest
    if share == math.inf:
        sheet.unbounded(say("No thickness would hold such a line."))
        return sheet.working(title, dome_figure(options, say("The dome"), dome, line=None))

    thickness, _ = dome.end_thicknesses
    sheet.given("t", say("Thickness at the top"), thickness, LENGTH)
    sheet.given("t₁", say("That of the thinnest dome"), share * thickness, LENGTH)
    points = lunes.lune.middle
    places = []
    if line:
        _confirm_hinges(sheet, dome, line)
        points = line.points
        for letter, hinge in zip(HINGE_LETTERS, line.hinges, strict=False):
            outwards = _outwards(dome, line.lune.stations[hinge.joint])
            side = outwards if hinge.face == "extrados" else -outwards
            places.append(Place(line.points[hinge.joint], letter, side, is_hinge=True))
    sheet.conclude("{t₁}/{t}", share)
    return sheet.working(title, dome_figure(options, say("The thrust line of the thinnest dome"), dome, points, places))


def _confirm_hinges(sheet: Calculation, dome: Dome, line: LuneLine) -> None:
    """Three hinges make a mechanism if both blocks between them need the same thrust."""
    say = sheet.say
    lune = line.lune
    hinges = []
    for hinge in line.hinges:
        face = lune.extrados if hinge.face == "extrados" else lune.intrados
        hinges.append((sheet.options.datum.y(float(face[hinge.joint, 1])), float(lune.moments(face)[hinge.joint])))
    drops = -np.diff([y for y, _ in hinges])
    if len(hinges) < 3 or not drops.all():
        return
    sheet.digits = digits_for(float(np.abs(drops).min()), of=max(abs(y) for y, _ in hinges))
    for letter, index, (y, moment) in zip(HINGE_LETTERS, "₁₂₃", hinges, strict=False):
        sheet.given(
            f"y{index}", say("Height of its hinge {letter}", letter=letter), y, LENGTH, like=SMALL_SHARE * dome.rise
        )
        meaning = say("Moment about {letter} of the weights above it, in a lune of one radian", letter=letter)
        sheet.given(f"M{index}", meaning, moment, MOMENT)
    sheet.add(say("Its lunes are on the point of turning, since both blocks between the hinges need the same thrust:"))
    upper, lower = np.diff([moment for _, moment in hinges]) / drops
    sheet.derive("H₁", "({M₂} − {M₁})/({y₁} − {y₂})", upper, FORCE)
    sheet.derive("H₂", "({M₃} − {M₂})/({y₂} − {y₃})", lower, FORCE)


def _give_limit(sheet: Calculation, name: DomeLimit, limit: float) -> str:
    """Gives the expression for it."""
    if name == "crushing":
        sheet.given("f", sheet.say("Strength in compression"), limit, STRESS)
        return "{f}"
    sheet.given("σₐ", sheet.say("Allowable stress"), limit, STRESS)
    return "{σₐ}"


def membrane_working(options: PlateOptions, dome: Dome, membrane: Membrane, check: JointCheck) -> Working:
    name, limit, joint, station, utilisation = check
    say = options.say
    sheet = Calculation(options)
    sheet.add(say(RULES[name]) + " " + say("The forces are those of the uncracked shell, as a membrane."))
    thickness = float(dome.thickness_at(membrane.stations)[joint])
    radius = float(membrane.points[joint, 0])
    meridian_force = float(membrane.meridian_forces[joint])
    force = float(membrane.hoop_forces[joint])
    sheet.given("t", say("Thickness"), thickness, LENGTH)
    of_limit = _give_limit(sheet, name, limit)
    if name != "tension" and meridian_force > force:
        force = meridian_force
        sheet.given("r", say("Distance from the axis"), radius, LENGTH)
        sheet.given("G", say("Weight above, in a lune of one radian"), float(membrane.weights[joint]), FORCE)
        sheet.given("H", say("Thrust that turns it along the meridian"), float(membrane.thrusts[joint]), FORCE)
        sheet.derive("n", "√({G}² + {H}²)/{r}", force, LINE_LOAD)
    else:
        sheet.given("n", say("Hoop force per length, positive in compression"), force, LINE_LOAD)
    sheet.derive("σ", "{n}/{t}", force / thickness, STRESS)
    stress = "−{σ}" if name == "tension" else "{σ}"
    if utilisation == 0:
        sheet.add(say("No joint has a stress of this sign under any of the loads."))
        stress = "0"
    sheet.conclude(f"{stress}/{of_limit}", utilisation)
    caption = say("The membrane's forces follow the middle surface")
    figure = dome_figure(options, caption, dome, membrane.points, [_place(options, dome, station)])
    return sheet.working(say(TITLES[name]), figure)


def working_without_line(options: PlateOptions, dome: Dome, name: DomeLimit) -> Working:
    say = options.say
    sheet = Calculation(options)
    sheet.add(say(RULES[name]))
    sheet.unbounded(say("No thrust line stays in the lunes."))
    return sheet.working(say(TITLES[name]), dome_figure(options, say("The dome"), dome, line=None))


def lune_working(options: PlateOptions, dome: Dome, demands: JointDemands, check: JointCheck) -> Working:
    name, limit, joint, station, utilisation = check
    say = options.say
    sheet = Calculation(options)
    forces = say("The forces are those of a lune of one radian, on the best thrust line that a search found.")
    sheet.add(f"{say(RULES[name])} {forces}")
    normal_force = float(demands.normal_forces[joint])
    sheet.given("N", say("Normal force, positive in compression"), normal_force, FORCE)
    if name != "sliding":
        _work_out_stress(sheet, dome, demands, check)
    elif utilisation == math.inf:
        sheet.unbounded(say("The joint has no compression, and masonry cannot carry its force."))
    else:
        sheet.given("Q", say("Shear force"), float(demands.shears[joint]), FORCE, like=SMALL_SHARE * normal_force)
        sheet.given("μ", say("Friction in the joints"), limit)
        sheet.conclude("{Q}/({μ}·{N})", utilisation)
    place = _place(options, dome, station)
    figure = dome_figure(options, say("The thrust line in the lunes"), dome, demands.line.points, [place])
    return sheet.working(say(TITLES[name]), figure)


def _work_out_stress(sheet: Calculation, dome: Dome, demands: JointDemands, check: JointCheck) -> None:
    name, limit, joint, _, utilisation = check
    say = sheet.say
    thickness = float(dome.thickness_at(demands.stations)[joint])
    e = float(demands.eccentricities[joint])
    sheet.digits = digits_for(thickness / 2 - e, of=thickness / 2)
    sheet.given("t", say("Thickness"), thickness, LENGTH)
    sheet.given("e", say("From the middle of the joint to the thrust line"), e, LENGTH, like=SMALL_SHARE * thickness)
    if utilisation == math.inf:
        sheet.unbounded(say("The line leaves the joint no depth to bear on: it is open right through."))
        return

    width = float(demands.widths[joint])
    force = float(demands.normal_forces[joint]) / width
    hoop_force = float(demands.hoop_forces[joint])
    of_limit = _give_limit(sheet, name, limit)
    if hoop_force > force:
        sheet.given("n", say("Hoop force per length, which is the greater here"), hoop_force, LINE_LOAD)
    else:
        sheet.given("r", say("Width of the lune: its distance from the axis"), width, LENGTH)
        sheet.derive("n", "{N}/{r}", force, LINE_LOAD)

    if name == "crushing":
        sheet.derive("σ", "{n}/({t} − 2·{e})", float(demands.block_stress[joint]), STRESS)
    else:
        is_in_kern = e <= KERN * thickness / 2
        expression = "{n}/{t}·(1 + 6·{e}/{t})" if is_in_kern else "2·{n}/(3·({t}/2 − {e}))"
        sheet.derive("σ", expression, float(demands.edge_stress[joint]), STRESS)
    sheet.conclude(f"{{σ}}/{of_limit}", utilisation)
