"""The faults that lie between the tables of an arch's file. Each table checks its own keys itself."""

from typing import TYPE_CHECKING

import numpy as np

from graphostatics.errors import InputError
from graphostatics.structures.arch.stress_validation import require_ring_fit_for_stresses
from graphostatics.structures.hinges import require_hinges_fit_for_arch
from graphostatics.structures.loads.cases import require_within
from graphostatics.structures.loads.load import LOCKED_IN_STRAINS, RESTRAINTS, THERMAL
from graphostatics.structures.stages import WITH_CROWN_HINGE

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge

LEVEL_TOLERANCE = 2e-3  # of the span: levels that differ by less are the same
SECTIONS_IN_RING = 130  # about as many as the checks place the traffic for


def require_consistent_tables(bridge: "ArchBridge") -> None:
    """Raises an InputError for the first fault."""
    _require_places_within_span(bridge)
    _require_material_for_restraints(bridge)
    if bridge.traffic and bridge.traffic.dispersal and not bridge.fill:
        raise InputError("there is no fill to spread the axles", "Add [fill], or remove the key.", "traffic.dispersal")
    if bridge.stresses.allowable_steel and not bridge.arch.reinforcement:
        raise InputError("the ring has no steel", 'Add "reinforcement" to [arch].', "stresses.allowable_steel")
    _require_loads_for_limits_and_centring(bridge)
    require_hinges_fit_for_arch(bridge)
    _require_consistent_substructure(bridge)
    _require_arch_fit_for_viaduct(bridge)
    _require_road_above_ring(bridge)
    _require_traffic_fit_for_bridge(bridge)
    if bridge.is_built_in_parts:
        from graphostatics.structures.arch.stage_validation import require_consistent_stages

        require_consistent_stages(bridge)
    require_ring_fit_for_stresses(bridge)


def require_use_for_hinges(bridge: "ArchBridge") -> None:
    """Only of a file's own arch: the bare rings that are made from it have neither its loads nor its ribs."""
    arch = bridge.arch
    of_ribs = bridge.ribs.supports if bridge.ribs else None
    if arch.hinged_for:
        from graphostatics.structures.arch.stage_validation import require_hinged_cases

        require_hinged_cases(bridge)
    elif arch.hinge_x is not None and arch.hinge is None and of_ribs not in WITH_CROWN_HINGE:
        raise InputError(f"a {arch.supports} arch has no crown hinge", "Remove the key.", "arch.hinge_x")


def _require_places_within_span(bridge: "ArchBridge") -> None:
    bridge.require_loads_within(bridge.span, tolerance=bridge.arch.span_tolerance)
    require_within(bridge.drawing.section, bridge.span, "drawing.section", "the section", datum=bridge.datum)
    for number, x in enumerate(bridge.stresses.joints or (), 1):
        require_within(x, bridge.span, f"stresses.joints[{number}]", "the joint", datum=bridge.datum)


def _require_material_for_restraints(bridge: "ArchBridge") -> None:
    # A three-hinged arch follows any restraint freely, but may lock stresses in.
    causing_stress = LOCKED_IN_STRAINS if bridge.is_determinate else RESTRAINTS
    bridge.require_value_for_loads(causing_stress, bridge.modulus, "arch.modulus")
    if bridge.modulus:
        bridge.require_value_for_loads(THERMAL, bridge.arch.expansion, "arch.expansion")


def _require_loads_for_limits_and_centring(bridge: "ArchBridge") -> None:
    if bridge.limits:
        if not bridge.cases:
            raise InputError("the arch carries nothing", 'Add "unit_weight" to [arch], or loads.', "limits")
        if bridge.limits.case not in bridge.envelopes:
            bridge.case(bridge.limits.case, "limits.case")  # refuses a name that is no case
        bridge.limits.require_free_supports(has_tie=bool(bridge.arch.tie), is_in_row=bool(bridge.viaduct))
    if bridge.centring and not bridge.arch.unit_weight:
        raise InputError("a weightless ring does not press", 'Add "unit_weight" to [arch].', "centring")


def _require_consistent_substructure(bridge: "ArchBridge") -> None:
    if bridge.backfill and not bridge.abutment:
        raise InputError("there is no abutment for it to press on", "Add [abutment], or remove it.", "backfill")
    lists_two_abutments = isinstance(bridge.abutment, list) and len(bridge.abutment) == 2
    if lists_two_abutments and len(bridge.abutments) != 2:
        raise InputError("two abutments must stand on two sides", 'Give each its "side".', "abutment")
    for key in ("abutment", "viaduct"):
        if getattr(bridge, key) and bridge.arch.tie:
            raise InputError("with a tie, nothing below takes the thrust", f"Remove the tie, or [{key}].", key)


def _require_arch_fit_for_viaduct(bridge: "ArchBridge") -> None:
    if not bridge.viaduct:
        return
    for key in ("sway", "footing", "springing_stiffness"):
        if getattr(bridge.arch, key):
            raise InputError("in a viaduct the piers say how the springings yield", "Remove it.", f"arch.{key}")
    _, right_springing_level = bridge.axis.end
    if abs(right_springing_level) > LEVEL_TOLERANCE * bridge.span + bridge.arch.span_tolerance:
        raise InputError("the springings of a row must be level", "Use an arch with level springings.", "viaduct")
    if bridge.viaduct.pier.modulus and not bridge.modulus:
        raise InputError("the pier's modulus needs the arch's", 'Add "modulus" to [arch].', "viaduct.pier.modulus")


def _require_road_above_ring(bridge: "ArchBridge") -> None:
    """A level road clears the ring by its depth; one with slope or camber may not."""
    fill = bridge.fill
    if fill is None or not (fill.slope or fill.camber):
        return
    x, extrados_levels = bridge.ring.joints(np.linspace(0, 1, 129)).extrados.T
    overlap = extrados_levels - bridge.road_level(x)
    if overlap.max() > LEVEL_TOLERANCE * bridge.span:
        place = bridge.datum.quoted_x(x[overlap.argmax()], bridge.span)
        raise InputError(
            f"the road cuts {overlap.max():.3g} into the ring at x = {place}",
            "Give more depth, or less slope or camber.",
            "fill.depth",
        )


def _require_traffic_fit_for_bridge(bridge: "ArchBridge") -> None:
    traffic = bridge.traffic
    if traffic is None or not (traffic.names_places or traffic.has_endless_train):
        return
    from graphostatics.structures.substructure.viaduct import RowLayout  # which itself builds arches

    row = RowLayout(bridge, bridge.viaduct) if bridge.viaduct else None
    length = row.length if row else bridge.span
    traffic.require_standing_on(bridge.units, (0.0, length), row.dispersal if row else bridge.dispersal, bridge.datum)
    if bridge.arch.shape == "thrust-line":
        traffic.require_spread_loads_anywhere(bridge.units, (0.0, length))
    if traffic.has_endless_train:
        section_count = len(bridge.section_stations) + SECTIONS_IN_RING * (len(row.arches) if row else 1)
        traffic.require_bounded_search(bridge.units, length, section_count)
