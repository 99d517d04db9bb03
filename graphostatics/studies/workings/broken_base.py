"""The workings of an abutment with a broken base: the force on its back face, its sliding, and the pressure there."""

import math

from graphostatics.methods.substructure.joint_limits import LimitName
from graphostatics.structures.quantities import AREA, FORCE, STRESS
from graphostatics.studies.substructure.bodies import BodyCase
from graphostatics.studies.substructure.broken_base import analysis_of
from graphostatics.studies.workings.calculation import Calculation, digits_for


def state_back_face(sheet: Calculation, case: BodyCase) -> None:
    """Begins each such working. A small R₂ is the difference of great forces, which then need more digits."""
    say = sheet.say
    analysis = analysis_of(case)
    thrust = analysis.thrust_under(case.loads.top_forces, case.loads.factors)
    sheet.digits = max(sheet.digits, digits_for(float(thrust.friction_first), of=float(thrust.thrust)))
    sheet.given("μ", say("Friction on the base"), analysis.back.friction)
    sheet.given("F", say("Area of the back face"), analysis.back.area, AREA)
    sheet.given("σ₂", say("Allowable pressure on the back face"), analysis.back.allowable, STRESS)
    sheet.given("E", say("Push of the earth on the back face"), analysis.earth_on_back(case.loads.factors), FORCE)


def work_out_on_ground(sheet: Calculation, case: BodyCase, limit: LimitName) -> None:
    """Sliding, or the pressure on the back face, once N and T have been added up without R₂."""
    say = sheet.say
    analysis = analysis_of(case)
    thrust = analysis.thrust_under(case.loads.top_forces, case.loads.factors)
    worst = case.line_of_resistance.worst_joints[limit]
    if limit == "back pressure":
        if not worst.back_force:
            sheet.add(say("The back face need take nothing but the earth's push."))
            sheet.conclude("{E}/({F}·{σ₂})", worst.utilisation)
            return
        rest = "|{T}| − {μ}·{N}" if thrust.friction > 0 else "|{T}|"
        sheet.derive("R₂", rest, worst.back_force, FORCE)
        sheet.derive("σ", "({E} + {R₂})/{F}", float(analysis.back_pressure(thrust.reserve, worst.back_force)), STRESS)
        sheet.conclude("{σ}/{σ₂}", worst.utilisation)
    elif worst.utilisation == math.inf:
        sheet.unbounded(say("The joint has no compression: what lies above it lifts off."))
    elif thrust.resistance > thrust.friction:
        sheet.add(say("The force pushes towards the back face, which resists too."))
        sheet.conclude("|{T}|/({μ}·{N} + {σ₂}·{F} − {E})", worst.utilisation)
    else:
        sheet.add(say("The back face is no help here."))
        sheet.conclude("|{T}|/({μ}·{N})", worst.utilisation)


def work_out_back_force(sheet: Calculation, case: BodyCase, limit: LimitName) -> None:
    """The R₂ with which the base or a bed joint is judged."""
    say = sheet.say
    thrust = analysis_of(case).thrust_under(case.loads.top_forces, case.loads.factors)
    back_force = case.line_of_resistance.worst_joints[limit].back_force
    normal_force = case.line_of_resistance.base.N
    sheet.given("N₀", say("All the loads, square to the base"), normal_force, FORCE)
    sheet.given("T₀", say("All the loads, along it towards the back"), float(thrust.thrust), FORCE)
    if back_force not in (float(thrust.friction_first), float(thrust.back_first)):
        sheet.add(
            say(
                "Loads between those that were tried are worse than either limiting case of these. To cover them, the "
                "back face is given the force below."
            )
        )
        sheet.given("R₂", say("Force on the back face"), back_force, FORCE)
    elif not back_force:
        sheet.add(say("In the limiting case that is worse here, the back face takes nothing."))
    elif back_force == thrust.friction_first:
        sheet.add(say("The worse limiting case here is that in which the friction takes all that it can."))
        sheet.derive("R₂", "{T₀} − {μ}·{N₀}" if normal_force > 0 else "{T₀}", back_force, FORCE)
    else:
        sheet.add(say("The worse limiting case here is that in which the back face takes all that it may."))
        sheet.derive("R₂", "{T₀}" if back_force == thrust.thrust else "{σ₂}·{F} − {E}", back_force, FORCE)
