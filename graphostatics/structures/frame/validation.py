"""What the tables of a frame's file must agree on."""

from typing import TYPE_CHECKING

from graphostatics.errors import InputError
from graphostatics.structures.frame.placing import members_under, require_valid_place, section_route
from graphostatics.structures.loads.load import RESTRAINTS, THERMAL, Load
from graphostatics.structures.traffic import Traffic

if TYPE_CHECKING:
    from graphostatics.structures.frame.portal import PortalFrame

SEARCHED_IN_MEMBER = 90  # about as many times the traffic is placed for each member, as for one effect at a section


def require_consistent_tables(structure: "PortalFrame") -> None:
    frame = structure.frame
    for number, x in enumerate(frame.sections or (), 1):
        section_route(structure.outline, structure.datum, x, f"frame.sections[{number}]")
    for key, load in structure.keyed_loads():
        require_valid_place(structure.outline, structure.datum, load, key)
        if not load.is_force:
            _require_bearable_restraint(structure, load, key)
    structure.require_value_for_loads(THERMAL, frame.expansion, "frame.expansion")
    if not structure.is_determinate:
        structure.require_value_for_loads(RESTRAINTS, frame.modulus, "frame.modulus")
    if structure.traffic:
        _require_traffic_fit_for_frame(structure, structure.traffic)


def _require_bearable_restraint(structure: "PortalFrame", load: Load, key: str) -> None:
    outline = structure.outline
    if isinstance(load.shrinkage, list):
        raise InputError("a frame's members have no layers", "Give one value.", f"{key}.shrinkage")
    for name in ("spread", "settlement"):
        if structure.is_box and getattr(load, name) is not None:
            raise InputError("a closed box has no feet that could move apart", "Remove the load.", f"{key}.{name}")
    if load.gradient and not all(structure.frame.bars[member].depth for member in members_under(outline, load)):
        remedy = 'Give "depth" beside the "inertia" of each member that it acts on.'
        raise InputError("the effect of a gradient depends on the depth of the section", remedy, f"{key}.gradient")
    stretches_line = load.temperature or load.shrinkage or load.spread or (load.settlement and outline.points[-1, 1])
    if stretches_line and structure.is_held_rigidly and outline.is_straight:
        cause = f'the case "{load.case}" changes the length of a straight frame, whose force then depends on its area'
        raise InputError(cause, 'Add the key "area" to [frame].', "frame.area")


def _require_traffic_fit_for_frame(structure: "PortalFrame", traffic: Traffic) -> None:
    if structure.outline.is_folded:
        cause = "the frame runs back over itself, so the x of an axle could mean two members"
        raise InputError(cause, 'Give the vehicles as [[loads]], each with its "member".', "traffic")
    if traffic.dispersal:
        remedy = 'Remove the key, and give the length over which an axle reaches the beam as "contact".'
        raise InputError("only an arch's fill spreads the axles", remedy, "traffic.dispersal")
    if traffic.effective_width:
        remedy = 'Remove the key, and give the frame\'s share as "factor".'
        raise InputError("only an arch has an effective width", remedy, "traffic.effective_width")
    start, end = structure.outline.beam.ends
    traffic.require_standing_on(structure.units, (start, end), datum=structure.datum)
    if traffic.has_endless_train:
        traffic.require_bounded_search(structure.units, end - start, searched_sections(structure))


def searched_sections(structure: "PortalFrame") -> int:
    """How many lines the traffic is placed on: those of M, N and Q."""
    return 3 * len(structure.section_stations) + SEARCHED_IN_MEMBER * structure.outline.member_count
