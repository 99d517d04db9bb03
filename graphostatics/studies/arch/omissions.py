"""What is not checked on an arch because the file leaves it out, or because no key can ask for it."""

from graphostatics.drawing.translator import Translator
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.load import FORCES
from graphostatics.studies.phrases import listed
from graphostatics.studies.verdict import Omission, cannot_be_checked, needs_key

ON_ONE_SPAN = (*FORCES, "spread", "settlement")  # the keys of the loads that act on a viaduct's loaded span alone


def general_omissions(say: Translator, bridge: ArchBridge) -> list[Omission]:
    """The omissions that no topic states, mostly because the topic does not apply."""
    omissions = []
    if not bridge.is_loaded:
        omissions.append(needs_key(say, say("the ring under any load"), "arch.unit_weight"))
    elif not bridge.traffic:
        omissions.append(needs_key(say, say("moving loads"), "[traffic]"))

    if bridge.is_masonry and not bridge.limits:
        omissions.append(needs_key(say, say("collapse and sliding of the ring"), "[limits]"))
        omissions.append(cannot_be_checked(say, say("rings that separate, and spandrel walls")))

    if bridge.viaduct:
        if not bridge.limits:
            omissions.append(needs_key(say, say("the collapse of the row as a whole"), "[limits]"))
        omissions += _cases_on_other_spans(say, bridge, bridge.viaduct.loaded_index)

    if bridge.arch.tie:
        omissions.append(cannot_be_checked(say, say("the supports")))
    elif not bridge.abutments:
        omissions.append(needs_key(say, say("the abutments"), "[abutment]"))
    elif len(bridge.abutments) == 1:
        omissions.append(needs_key(say, say("the other abutment"), "[abutment]"))

    if bridge.is_flooded:
        omissions.append(Omission(say("the buoyancy of the ring and its fill"), say("give it as an upward load")))
    if bridge.panel_points is not None:
        omissions.append(cannot_be_checked(say, say("the deck and its columns or hangers")))
    omissions.append(cannot_be_checked(say, say("buckling and snap-through")))
    return omissions


def _cases_on_other_spans(say: Translator, bridge: ArchBridge, loaded_index: int) -> list[Omission]:
    """One omission for all the cases that are put on a viaduct's loaded span only, if there are any."""
    names = []
    for name in bridge.case_names:
        if name not in bridge.permanent and bridge.cases[name].has(ON_ONE_SPAN):
            names.append(f'"{name}"')
    if not names:
        return []
    subject = say("{names} on another span than {span}", names=listed(names), span=loaded_index + 1)
    return [Omission(subject, say("viaduct.loaded says which it is"))]
