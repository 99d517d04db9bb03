"""The constructions on reinforced concrete against Melan's formulas.

Each function gives the greatest relative difference, or None if there was nothing to compare.
"""

from collections.abc import Sequence

from msgspec import structs

from graphostatics.crosschecks.concrete import analysed, slab_formulas
from graphostatics.geometry.plane import array
from graphostatics.methods.concrete.bending import Bending, Limit
from graphostatics.methods.concrete.charts import flange_ratio, slab_factors, steel_on_flange_rays, steel_percentage
from graphostatics.methods.concrete.demand import Demand
from graphostatics.methods.concrete.design import Design, SteelAreas
from graphostatics.structures.concrete.section import SAGGING, TENSION_SHARE, Steel
from graphostatics.studies.crosscheck import relative_difference


def _greatest(pairs: Sequence[tuple[float, float]]) -> float | None:
    """Of pairs of a constructed and an analysed value."""
    return max((relative_difference(*pair) for pair in pairs), default=None)


def of_sections(bendings: Sequence[Bending]) -> float | None:
    pairs = []
    for bending in bendings:
        cracked = analysed(bending.section, bending.sense)
        with_tension = analysed(bending.section, bending.sense, TENSION_SHARE)
        pairs += [
            (bending.cracked.neutral_axis, cracked.neutral_axis),
            (bending.cracked.inertia, cracked.inertia),
            (bending.lever_arm, cracked.lever_arm),
            (bending.stress(Limit.COMPRESSION), cracked.concrete),
            (bending.stress(Limit.STEEL), cracked.steel),
            (bending.with_tension.neutral_axis, with_tension.neutral_axis),
            (bending.stress(Limit.TENSION), with_tension.tension),
        ]
    return _greatest(pairs)


def of_slab_chart(design: Design) -> float | None:
    k = design.allowable.ratio
    steel, depth = slab_factors(design.section, array(k))
    by_formulas = slab_formulas(design.section.modular_ratio, k)
    return _greatest(list(zip((float(steel), float(depth)), by_formulas, strict=True)))


def of_flange_chart(demand: Demand) -> float | None:
    """The ray for the k that the formulas give must pass through the section's point."""
    section = structs.replace(demand.bending.section, top=Steel())
    by_formulas = analysed(section, SAGGING)
    on_ray = steel_on_flange_rays(section, array(by_formulas.steel / by_formulas.concrete), flange_ratio(section))
    return relative_difference(on_ray, steel_percentage(section, section.bottom.area))


def of_design(design: Design) -> float | None:
    """Each choice of steel must just reach an allowable stress; at the crossing, under both moments."""

    def utilisations(steel: SteelAreas) -> list[float]:
        by_moment = []
        for sense, moment in design.moments.items():
            unit = analysed(steel.in_section(design.section), sense)
            by_moment.append(
                abs(moment) * max(unit.concrete / design.allowable.concrete, unit.steel / design.allowable.steel)
            )
        return by_moment

    reached = [max(utilisations(design.least)), max(utilisations(design.equal))]
    if design.crossing:
        reached += utilisations(design.crossing)
    return _greatest([(1.0, utilisation) for utilisation in reached])


def of_resistances(bendings: Sequence[Bending]) -> float | None:
    """Each must just reach an allowable stress."""
    pairs = []
    for bending in bendings:
        concrete = bending.concrete
        cracked = analysed(bending.section, bending.sense)
        stresses = [
            (cracked.concrete, concrete.allowable),
            (cracked.steel, concrete.allowable_steel),
            (analysed(bending.section, bending.sense, TENSION_SHARE).tension, concrete.allowable_tension),
        ]
        pairs.append((bending.resistance, min(allowable / stress for stress, allowable in stresses if allowable)))
    return _greatest(pairs)


def of_shears(demands: Sequence[Demand]) -> float | None:
    """In the shear that concrete and stirrups carry by eq. 16; and the stirrups that are needed must just do."""
    pairs = []
    for demand in demands:
        bending = demand.bending
        concrete = bending.concrete
        if not bending.has_steel:
            continue
        z = analysed(bending.section, bending.sense).lever_arm
        z = min(z, concrete.lever_arm or z)
        of_concrete = z * concrete.width * (concrete.allowable_shear or 0.0)
        of_unit_stirrups = z * (concrete.allowable_stirrups or 0.0)
        carried = 1 / bending.utilisation(Limit.SHEAR, demand.stirrups)
        pairs.append((carried, of_concrete + of_unit_stirrups * demand.stirrups))
        if of_unit_stirrups:
            pairs.append((abs(demand.value), of_concrete + of_unit_stirrups * bending.stirrups_needed(demand.value)))
    return _greatest(pairs)
