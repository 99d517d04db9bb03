"""What every study says of its traffic: what was assumed, and which parts of a standard were left out."""

import math
from typing import TYPE_CHECKING, cast

from graphostatics.drawing.translator import Translator, formula
from graphostatics.structures.loads.cases import Loaded
from graphostatics.structures.structure import Structure
from graphostatics.structures.traffic import EffectiveWidth, Traffic
from graphostatics.structures.vehicles import CS454, WIDEST_BOGIE
from graphostatics.studies.verdict import Omission

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge
    from graphostatics.structures.beam.beam import BeamBridge
    from graphostatics.structures.suspension import SuspensionBridge

LONGEST_FOR_BOGIES = 20.0  # metres: CS 454, 7.3.4, asks for more than the bogies on a longer arch


def traffic_of(structure: Structure) -> Traffic | None:
    traffic: Traffic | None = getattr(structure, "traffic", None)
    return traffic


def has_named_vehicles(structure: Structure) -> bool:
    traffic = traffic_of(structure)
    return traffic is not None and any(vehicle.name for vehicle in traffic.load_models(structure.units))


def asks_for_rating(structure: Structure) -> bool:
    """Whether the whole set of CS 454 crosses an arch."""
    traffic = traffic_of(structure)
    return traffic is not None and CS454 in traffic.models and traffic.at is None and _as_arch(structure) is not None


def _as_arch(structure: Structure) -> "ArchBridge | None":
    """Without importing the arch, which other structures do not need."""
    return cast("ArchBridge", structure) if hasattr(structure, "arch") else None


def stretch_in_words(say: Translator, structure: Structure) -> str:
    """Such as "from x = 2 m to x = 8 m"; empty unless the traffic is kept off some of the structure."""
    traffic = traffic_of(structure)
    kept_to = traffic.kept_to(_ends_of_road(structure)) if traffic and traffic.names_places else None
    if kept_to is None:
        return ""
    given = structure.datum.x(kept_to.edges).tolist()
    places = [f"{formula('$x$')} = {say.short(x, digits=10)} {structure.units.length}" for x in given]
    if math.isinf(kept_to.start):
        return say("left of {place}", place=places[0])
    if math.isinf(kept_to.end):
        return say("right of {place}", place=places[0])
    return say("from {start} to {end}", start=places[0], end=places[1])


def _ends_of_road(structure: Structure) -> tuple[float, float]:
    bridge = _as_arch(structure)
    if bridge is None:
        return cast("BeamBridge | SuspensionBridge", structure).ends
    if bridge.viaduct is None:
        return 0.0, bridge.span
    from graphostatics.structures.substructure.viaduct import RowLayout

    return 0.0, RowLayout(bridge, bridge.viaduct).length


def warnings(say: Translator, structure: Structure) -> list[str]:
    if not isinstance(structure, Loaded) or not structure.has_traffic:
        return []
    for name, factors in structure.combinations.items():
        if "traffic" in factors and not structure.means_traffic("traffic"):
            warning = say(
                'in the combination "{name}", "traffic" is the case of that name, and [traffic] takes no part. '
                "To give the moving loads that factor, rename the case.",
                name=name,
            )
            return [warning]
    return []


def notes(say: Translator, structure: Structure) -> list[str]:
    traffic = traffic_of(structure)
    if traffic is None:
        return []
    notes = _bogie_notes(say, traffic)
    bridge = _as_arch(structure)
    if bridge and (traffic.effective_width or traffic.has_cs454):
        notes.append(_width_note(say, bridge, traffic.effective_width))
    stretch = stretch_in_words(say, structure)
    if stretch:
        notes.append(say("The traffic is kept to the stretch {stretch}.", stretch=stretch))
    if bridge and bridge.viaduct:
        number = bridge.viaduct.loaded_index + 1
        if traffic.at is not None:
            notes.append(say("The train's place counts along the row. The arch alone stands for span {n}.", n=number))
        elif stretch:
            notes.append(say("That counts along the row. The arch alone stands for span {n}.", n=number))
    return notes


def _bogie_notes(say: Translator, traffic: Traffic) -> list[str]:
    sentences = []
    if traffic.lift_off:
        sentences.append(say("Lift-off: a bogie's outer axles carry 1.5 and 0.5 times their load, either way round."))
    if traffic.critical_axle_factor:
        factor = say.short(traffic.critical_axle_factor)
        sentences.append(say("A single axle, or the worst of a bogie, counts {factor} times.", factor=factor))
    others = [model for model in traffic.models if not model.startswith(CS454)]
    if sentences and others:
        sentences.append(say("That does not apply to {models}.", models=", ".join(others)))
    return [" ".join(sentences)] if sentences else []


def _width_note(say: Translator, bridge: "ArchBridge", stated: EffectiveWidth | None) -> str:
    from graphostatics.structures.arch.effective_width import shared_width

    unit = bridge.units.length
    strip = f"{say.short(bridge.arch.width)} {unit}"
    if stated is None:
        return say("No effective width is given, so the strip of {strip} has no help from beside it.", strip=strip)
    width = shared_width(bridge, stated)
    return say(
        "Effective width {effective}~{unit}: track {track} + {beside} + least cover {cover}, and at most {at_most}. "
        "The strip of {strip} takes {share} times the traffic.",
        effective=say.short(width.effective),
        unit=unit,
        track=say.short(width.track),
        beside=say.short(width.beside_wheels),
        cover=say.short(width.cover),
        at_most=say.short(width.at_most),
        strip=strip,
        share=say.short(width.share, digits=3),
    )


def omissions(say: Translator, structure: Structure) -> list[Omission]:
    traffic = traffic_of(structure)
    if traffic is None:
        return []
    omissions = []
    if traffic.at is not None:
        omissions.append(Omission(say("the train at any other place"), say("remove traffic.at")))
    if stretch := stretch_in_words(say, structure):
        subject = say("traffic off its stretch, which lies {stretch}", stretch=stretch)
        omissions.append(Omission(subject, say("remove traffic.from and traffic.to")))
    as_own_vehicle = say("give that under [[traffic.vehicles]]")
    if {"HL-93", "HL-93 truck"} & set(traffic.models) and _has_inner_support(structure):
        omissions.append(Omission(say("the two trucks of HL-93 over an inner support"), as_own_vehicle))
    if not traffic.has_cs454:
        return omissions

    if any(vehicle.is_bogie and vehicle.widest_spacing for vehicle in traffic.load_models(structure.units)):
        widest = say.short(WIDEST_BOGIE)
        subject = say("bogies with more than {widest}~m between two axles", widest=widest)
        omissions.append(Omission(subject, as_own_vehicle))
        if traffic.lift_off is None:
            omissions.append(Omission(say("lift-off"), say("give traffic.lift_off, as true or false")))
    bridge = _as_arch(structure)
    if bridge is None:
        omissions.append(Omission(say("the loading of CS~454 for other structures than arches"), as_own_vehicle))
    elif _longest_span(bridge) * bridge.units.metres > LONGEST_FOR_BOGIES:
        subject = say("the ALL model 2 of CS~454, for spans over {span}~m", span=say.short(LONGEST_FOR_BOGIES))
        omissions.append(Omission(subject, as_own_vehicle))
    return omissions


def _has_inner_support(structure: Structure) -> bool:
    """A pier, or a support that a girder runs on beyond."""
    if bridge := _as_arch(structure):
        return bridge.viaduct is not None
    girder = cast("BeamBridge | SuspensionBridge", structure)
    left_end, right_end = girder.ends
    return any(left_end < x < right_end for x in girder.supports)


def _longest_span(bridge: "ArchBridge") -> float:
    if bridge.viaduct is None:
        return bridge.span
    return max(table.span or bridge.span for table in bridge.viaduct.span_tables)
