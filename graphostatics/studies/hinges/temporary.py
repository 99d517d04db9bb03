"""The temporary hinges of a fixed arch, which are those of a three-hinged arch under `arch.hinged_for` alone."""

from functools import cached_property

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
        return [situation.with_only(self._hinged_cases) for situation in situations(self.structure)]
