"""What a stage is called, on a plate, in the results and in the verdict."""

from graphostatics.locale import Message
from graphostatics.structures.arch.stage import BareRibs, FirstLayers, Stage, WholeRing


def stage_name(stage: Stage) -> Message:
    if isinstance(stage, BareRibs):
        return Message("bare ribs")
    if isinstance(stage, FirstLayers):
        return Message("layer 1") if stage.count == 1 else Message("layers 1 to {last}", last=stage.count)
    assert isinstance(stage, WholeRing)
    return Message("finished arch") if stage.is_finished else Message("hinged ring")
