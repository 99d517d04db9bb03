"""The rings to which lost mortar and the cracked analysis do not apply."""

from typing import TYPE_CHECKING

from graphostatics.errors import InputError

if TYPE_CHECKING:
    from graphostatics.structures.arch.bridge import ArchBridge

REDISTRIBUTE = "stresses.redistribute"

# The size of a search, as `_size_of_search` counts it.
GREATEST_SEARCH = 12_500
PLAIN_JOINTS = 60
MOST_POINT_LOADS = 500  # that get joints of their own
OUTLINE_WEIGHT = 6


def require_ring_fit_for_stresses(bridge: "ArchBridge") -> None:
    """Raises an InputError for the first fault."""
    if bridge.arch.lost_mortar and bridge.arch.reinforcement:
        cause = "a ring with steel has no joints to lose mortar from"
        raise InputError(cause, 'Remove "lost_mortar" or "reinforcement".', "arch.lost_mortar")
    if bridge.stresses.redistribute:
        refusal = refusal_to_redistribute(bridge)
        if refusal:
            raise refusal


def refusal_to_redistribute(bridge: "ArchBridge") -> InputError | None:
    """Why the forces of this ring cannot be found with its joints cracked; None if they can."""
    if bridge.arch.reinforcement:
        cause = "the cracked ring is one of masonry or plain concrete, and this one has steel"
        return InputError(cause, 'Remove this key, or "reinforcement".', REDISTRIBUTE)
    for key in ("area", "inertia"):
        if getattr(bridge.arch, key) is not None:
            cause = f"a stated {key} does not say what is left of a cracked section"
            return InputError(
                cause, f'Describe the section by "thickness" or "section", without "{key}".', REDISTRIBUTE
            )
    if bridge.takes_tension:
        return InputError("a ring that takes tension does not crack", 'Remove this key, or "tension".', REDISTRIBUTE)
    if bridge.viaduct:
        cause = "in a viaduct the piers crack too, and the cracked ring does not model that"
        return InputError(cause, "Remove this key. [limits] says whether the row stands.", REDISTRIBUTE)
    if bridge.is_staged:
        cause = "how a ring cracks depends on what each of its stages had to carry, and that is not modelled"
        return InputError(cause, "Remove this key. [limits] says whether the finished ring stands.", REDISTRIBUTE)
    if not bridge.is_loaded:
        return InputError("the arch carries nothing", 'Add "unit_weight" to [arch], or loads.', REDISTRIBUTE)
    size = _size_of_search(bridge)
    if size > GREATEST_SEARCH:
        cause = f"the search for the worst loads has the size {size}, and the limit is {GREATEST_SEARCH}"
        return InputError(cause, "Give fewer combinations in one file, or fewer point loads.", REDISTRIBUTE)
    return None


def _size_of_search(bridge: "ArchBridge") -> int:
    """The situations times the joints, with more for a section whose cracks have no closed form."""
    point_loads = len({load.x for load in bridge.loads if load.x is not None})
    loaded_joints = min(point_loads, MOST_POINT_LOADS) if bridge.panel_points is None else len(bridge.panel_points)
    weight = OUTLINE_WEIGHT if bridge.arch.section else 1
    return (1 + len(bridge.combinations)) * (PLAIN_JOINTS + loaded_joints) * weight
