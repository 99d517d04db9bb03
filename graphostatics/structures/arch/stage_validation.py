"""The faults in how an arch is said to be built."""

from typing import TYPE_CHECKING

import numpy as np

from graphostatics.errors import InputError, suggest
from graphostatics.structures.loads.load import DEAD
from graphostatics.structures.stages import CLAMPED, WITH_CROWN_HINGE, Layers, Ribs

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge


def require_hinged_cases(bridge: "ArchBridge") -> None:
    for number, name in enumerate(bridge.arch.hinged_for, 1):
        key = f"arch.hinged_for[{number}]"
        if name in bridge.combinations:
            raise InputError(f'"{name}" is a combination', "Name those of its cases that act on the hinges.", key)
        if bridge.means_traffic(name):
            remedy = 'Remove it. For hinges that stay, give supports = "three-hinged".'
            raise InputError("the traffic comes after the hinges are closed", remedy, key)
        if name not in bridge.case_names:
            remedy = suggest(name, bridge.case_names) if bridge.case_names else 'Add "unit_weight" to [arch], or loads.'
            raise InputError(f'no load has the case "{name}"', remedy, key)


def require_consistent_stages(bridge: "ArchBridge") -> None:
    """Raises an InputError for the first fault of [ribs] or [layers]."""
    table = "ribs" if bridge.ribs else "layers"
    if bridge.ribs and bridge.layers:
        raise InputError("ribs in a ring of layers are not modelled", "Remove [ribs] or [layers].", "layers")
    if not bridge.arch.unit_weight:
        raise InputError(f"a weightless ring puts nothing on its {table}", 'Add "unit_weight" to [arch].', table)
    if bridge.viaduct:
        cause = f"what the {table} of a row carry depends on the order of its spans, which is not modelled"
        raise InputError(cause, "Give the span a file without [viaduct].", table)
    if bridge.ribs:
        _require_ribs(bridge, bridge.ribs)
    if bridge.layers:
        _require_layers(bridge, bridge.layers)
    hinged_cases = bridge.arch.hinged_cases
    if hinged_cases and DEAD not in hinged_cases:
        cause = f"the {table} carry the ring's weight first, so its hinges cannot be closed for that and open later"
        raise InputError(cause, 'Add "dead" to the list.', "arch.hinged_for")


def _require_ribs(bridge: "ArchBridge", ribs: Ribs) -> None:
    arch = bridge.arch
    steel = arch.reinforcement
    if not (steel and steel.top and steel.bottom):
        raise InputError("the ribs need two chords", 'Give "top" and "bottom" in arch.reinforcement.', "ribs")
    if ribs.supports is None:
        return
    of_ring = arch.supports_under_dead
    bridges_springings = ribs.supports in CLAMPED and of_ring not in CLAMPED
    bridges_crown = of_ring in WITH_CROWN_HINGE and ribs.supports not in WITH_CROWN_HINGE
    if bridges_springings or bridges_crown:
        cause = f"the ring takes its weight as a {of_ring} arch, and ribs cannot pass through its hinges"
        raise InputError(cause, "Remove the key, or give the ribs those hinges too.", "ribs.supports")
    if ribs.supports in WITH_CROWN_HINGE:
        arch.require_hinge_off_the_chord("ribs.supports")


def _require_layers(bridge: "ArchBridge", layers: Layers) -> None:
    arch = bridge.arch
    for key, cause in (
        ("reinforcement", "steel in a ring of layers is not modelled"),
        ("lost_mortar", "lost mortar in a ring of layers is not modelled"),
        ("area", "a stated area does not say what each layer has of it"),
        ("inertia", "a stated inertia does not say what each layer has of it"),
    ):
        if getattr(arch, key):
            raise InputError(cause, "Remove this key, or [layers].", f"arch.{key}")
    if arch.supports_under_dead == "fixed":
        return
    joint = arch.ring.joints(np.zeros(1))
    axis_level = (joint.below / joint.thickness).item()
    if layers.levels[1] <= axis_level:
        cause = "the hinges lie on the ring's axis, and the first layer does not reach up to that"
        remedy = f"Give it a share above {axis_level:.3g}, or build the ring without hinges."
        raise InputError(cause, remedy, "layers.shares")
