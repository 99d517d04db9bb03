"""What is not checked on an arch because the file leaves it out, or because no key can ask for it."""

from graphostatics.drawing.translator import Translator
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.loads.cases import FORCES
from graphostatics.studies.phrases import listed
from graphostatics.studies.verdict import Omission, needs_key, not_offered


def not_asked_for(say: Translator, bridge: ArchBridge) -> list[Omission]:
    found = []
    if not bridge.is_loaded:
        found.append(needs_key(say, say("the ring under any load"), "arch.unit_weight"))
    elif not bridge.traffic:
        found.append(needs_key(say, say("moving loads"), "[traffic]"))
    if bridge.is_masonry and not bridge.limits:
        found.append(needs_key(say, say("collapse and sliding of the ring"), "[limits]"))
    if bridge.viaduct:
        found.append(not_offered(say, say("the collapse of the row as a whole")))
        found += _on_other_spans(say, bridge)
    if bridge.arch.tie:
        found.append(not_offered(say, say("the supports")))
    elif len(bridge.abutments) < 2:
        subject = say("the other abutment")
        found.append(needs_key(say, subject if bridge.abutments else say("the abutments"), "[abutment]"))
    if bridge.bearers is not None:
        found.append(not_offered(say, say("the deck and its columns or hangers")))
    return [*found, not_offered(say, say("buckling and snap-through"))]


def _on_other_spans(say: Translator, bridge: ArchBridge) -> list[Omission]:
    passing = [name for name in bridge.case_names if name not in bridge.permanent]
    names = [f'"{name}"' for name in passing if bridge.cases[name].has((*FORCES, "spread", "settlement"))]
    if not (names and bridge.viaduct):
        return []
    subject = say("{names} on another span than {span}", names=listed(names), span=bridge.viaduct.loaded_index + 1)
    return [Omission(subject, say("viaduct.loaded says which it is"))]
