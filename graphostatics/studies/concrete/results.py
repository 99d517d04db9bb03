"""From the constructions on reinforced concrete to their records."""

from collections.abc import Mapping, Sequence

from msgspec import UNSET

from graphostatics.methods.concrete.bars import EndedBars
from graphostatics.methods.concrete.bending import Limit
from graphostatics.methods.concrete.demand import Demand
from graphostatics.methods.concrete.design import Design, SteelAreas
from graphostatics.methods.concrete.stirrups import StirrupZone
from graphostatics.results.concrete import (
    Needed,
    NeededBars,
    NeededStirrup,
    SectionInBending,
    SectionInShear,
    SteelAtFaces,
    SteelChoices,
)
from graphostatics.structures.concrete.section import SAGGING


def in_bending(demand: Demand) -> SectionInBending:
    x = UNSET if demand.x is None else demand.x
    bending = demand.bending
    if not bending.has_steel:
        return SectionInBending(x=x, M=demand.value)
    return SectionInBending(
        x=x,
        M=demand.value,
        neutral_axis=bending.cracked.neutral_axis,
        inertia=bending.cracked.inertia,
        stress_concrete=demand.stress(Limit.COMPRESSION),
        stress_steel=abs(demand.value) * bending.steel_stress + 0.0,
        stress_tension=demand.stress(Limit.TENSION),
    )


def in_shear(demand: Demand) -> SectionInShear:
    bending = demand.bending
    found = SectionInShear(
        x=UNSET if demand.x is None else demand.x,
        Q=demand.value,
        lever_arm=bending.lever_arm_in_shear,
        stress_shear=demand.stress(Limit.SHEAR),
    )
    if bending.concrete.allowable_shear and bending.concrete.allowable_stirrups:
        found.stirrups_needed = max(bending.stirrups_needed(demand.value), 0.0)
    return found


def needed(design: Design) -> Needed:
    def at_faces(steel: SteelAreas) -> SteelAtFaces:
        return SteelAtFaces(bottom=steel.bottom, top=steel.top)

    crossing = at_faces(design.crossing) if design.crossing else UNSET
    steel = SteelChoices(least=at_faces(design.least), equal=at_faces(design.equal), crossing=crossing)
    return Needed(depth=design.section.depth, effective_depth=design.section.effective_depth, steel=steel)


def needed_bars(ended: Mapping[int, Sequence[EndedBars]]) -> list[NeededBars]:
    return [
        NeededBars(
            face="bottom" if sense == SAGGING else "top",
            number=number,
            area=bars.lot.steel.area,
            M=sense * bars.bending.resistance,
            start=start,
            end=end,
        )
        for sense, of_face in ended.items()
        for number, bars in enumerate(of_face, 1)
        for start, end in bars.stretches
    ]


def needed_stirrups(zones: Sequence[StirrupZone]) -> list[NeededStirrup]:
    """From left to right."""
    pairs = [
        pair for zone in zones for pair in zip(zone.stirrups.tolist(), zone.stirrup_spacings.tolist(), strict=True)
    ]
    return [NeededStirrup(x=x, spacing=spacing) for x, spacing in sorted(pairs)]
