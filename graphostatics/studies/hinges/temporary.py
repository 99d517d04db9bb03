"""The temporary hinges of a fixed arch, which are those of a three-hinged arch under `arch.hinged_for` alone."""

from functools import cached_property

from graphostatics.methods.loads.arrangement import loads_in
from graphostatics.structures.arch.bridge import ArchBridge
from graphostatics.structures.hinges import with_open_hinges
from graphostatics.structures.loads.situations import Situation, situations
from graphostatics.studies.arch.study import ArchStudy


class WhileHinged(ArchStudy):
    def __init__(self, finished: ArchBridge) -> None:
        super().__init__(with_open_hinges(finished))
        self._hinged_cases = finished.arch.hinged_cases

    @cached_property
    def situations(self) -> list[Situation]:
        while_hinged = []
        for situation in situations(self.structure):
            later = [name for name in loads_in(situation) if name not in self._hinged_cases]
            always = {name: factor for name, factor in situation.always.items() if name not in later}
            while_hinged.append(Situation(situation.name, always, situation.without(later).groups))
        return while_hinged
