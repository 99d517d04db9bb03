"""The workings of the checks on reinforced concrete in bending."""

from graphostatics.figures.concrete.section import draw_neutral_axis, section_figure
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.methods.concrete.bending import Limit
from graphostatics.methods.concrete.demand import Demand
from graphostatics.methods.concrete.neutral_axis import EffectiveSection
from graphostatics.results.concrete import AREA_PER_LENGTH
from graphostatics.structures.concrete.section import TENSION_SHARE
from graphostatics.structures.quantities import FORCE, INERTIA, LENGTH, MOMENT, STRESS
from graphostatics.studies.working import Working
from graphostatics.studies.workings.calculation import Calculation


def concrete_working(options: PlateOptions, limit: Limit, demand: Demand) -> Working:
    say = options.say
    bending = demand.bending
    free = options.with_free_scales()
    figure = section_figure(free, "section", say("The section"), bending.section, free.lengths(preferred_size=70.0))
    sheet = Calculation(options)
    sheet.add(say("This follows the allowable-stress rules of 1911, and not a present code."))
    if limit is Limit.SHEAR:
        _shear(sheet, demand)
    elif not bending.has_steel:
        sheet.given("M", say("Moment, positive where it sags"), demand.value, MOMENT)
        sheet.unbounded(say("The concrete takes no tension, and the face that this moment stretches has no steel."))
    else:
        effective = bending.with_tension if limit is Limit.TENSION else bending.cracked
        draw_neutral_axis(free, figure, effective)
        _stress(sheet, limit, demand, effective)
    titles = {
        Limit.COMPRESSION: say("Compression in the concrete"),
        Limit.STEEL: say("Stress in the steel"),
        Limit.TENSION: say("Tension in the concrete"),
        Limit.SHEAR: say("Shear in the web"),
        Limit.BOND: say("Bond of the bars"),
    }
    return sheet.working(titles[limit], figure)


def _stress(sheet: Calculation, limit: Limit, demand: Demand, effective: EffectiveSection) -> None:
    say = sheet.say
    bending = demand.bending
    section = bending.section
    if limit is Limit.BOND:
        sheet.given("Q", say("Shear"), demand.value, FORCE)
    else:
        sheet.given("M", say("Moment, positive where it sags"), demand.value, MOMENT)
    sheet.given("x", say("Neutral axis, from the compressed face"), effective.neutral_axis, LENGTH)
    sheet.given("J", say("Moment of inertia of the areas that act"), effective.inertia, INERTIA)
    sheet.given("n", say("Modular ratio"), section.modular_ratio)
    allowable = limit.allowable(bending.concrete)
    assert allowable is not None
    sheet.given("σₐ", say("Allowable stress"), allowable, STRESS)
    match limit:
        case Limit.COMPRESSION:
            expression = "|{M}|·{x}/{J}"
        case Limit.STEEL:
            sheet.given("h′", say("Steel, from the compressed face"), bending.steel_depth, LENGTH)
            expression = "{n}·|{M}|·|{h′} − {x}|/{J}"
        case Limit.TENSION:
            sheet.given("h", say("Depth"), section.depth, LENGTH)
            sheet.given("μ", say("Modulus in tension over that in compression"), TENSION_SHARE)
            expression = "{μ}·|{M}|·({h} − {x})/{J}"
        case _:
            sheet.given("h′", say("Steel, from the compressed face"), section.effective_depth, LENGTH)
            sheet.given(
                "δ", say("Diameter of the thickest bar"), section.stretched_steel(bending.sense).diameter, LENGTH
            )
            expression = "|{Q}|·{n}·({h′} − {x})·{δ}/(4·{J})"
    sheet.derive("σ", expression, demand.stress(limit), STRESS)
    sheet.conclude("{σ}/{σₐ}", demand.utilisation(limit))


def _shear(sheet: Calculation, demand: Demand) -> None:
    say = sheet.say
    bending = demand.bending
    concrete = bending.concrete
    assert concrete.allowable_shear is not None
    sheet.given("Q", say("Shear"), demand.value, FORCE)
    sheet.given("b", say("Width of the web"), concrete.width, LENGTH)
    sheet.given("z", say("Lever arm"), bending.lever_arm_in_shear, LENGTH)
    sheet.given("σ₁", say("Shear stress that the concrete takes"), concrete.allowable_shear, STRESS)
    resisting = "{σ₁}"
    if demand.stirrups and concrete.allowable_stirrups:
        sheet.given("σ₂", say("Allowable stress of the stirrups"), concrete.allowable_stirrups, STRESS)
        sheet.given("f", say("Area of the stirrups per length"), demand.stirrups, AREA_PER_LENGTH)
        resisting = "({σ₁} + {σ₂}·{f}/{b})"
    sheet.derive("τ", "|{Q}|/({b}·{z})", demand.stress(Limit.SHEAR), STRESS)
    sheet.conclude(f"{{τ}}/{resisting}", demand.utilisation(Limit.SHEAR))
