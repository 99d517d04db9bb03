"""The base class of the topics. To say more about an arch, subclass `Topic` and add it to `topics_of`."""

import weakref
from typing import TYPE_CHECKING

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.translator import Translator
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.results.arch.arch import ArchResults
from graphostatics.studies.study import Plates
from graphostatics.studies.verdict import Check, Omission

if TYPE_CHECKING:
    from graphostatics.studies.arch.base import ArchBase


class Topic:
    """One subject of an arch's study, such as its stresses or its abutments, with its own results, checks and plates.

    Override the hooks that apply; `ArchStudy` joins what all its topics return. The constructions that topics share
    are on `self.study`. Keep a topic's own in a `cached_property`, so that it is carried out only if it is needed.
    """

    def __init__(self, study: "ArchBase") -> None:
        # A weak reference leaves no cycle, so that a run over many files frees each arch at once.
        self.study: ArchBase = weakref.proxy(study)
        self.bridge = study.structure

    def add_results(self, results: ArchResults, say: Translator) -> None:
        """Sets the fields of `results` that belong to this topic, and returns nothing."""

    def plates(self) -> Plates:
        """Returns, for the name of each of its plates, the function that draws it. Nothing is drawn yet."""
        return {}

    def differences(self) -> dict[str, float]:
        """Returns how far the construction differs from the analytical route, by the name of the plate.

        Each difference is a share of the greatest result. A plate without an analytical route is left out.
        """
        return {}

    def checks(self, say: Translator) -> list[Check]:
        """Returns a check for each limit, under the loads of `study.situations` that are worst for it.

        A plate that shows a check belongs in `ArchBase.plates_with_verdict`, so that it carries the verdict.
        """
        return []

    def unchecked_overview(self, options: PlateOptions) -> Figure | None:
        """Returns the picture of an arch that has no check, if this topic has one to give."""
        return None

    def omissions(self, say: Translator) -> list[Omission]:
        """Returns what this topic did not check, though a reader of the verdict might think so."""
        return []

    def notes(self, say: Translator) -> list[str]:
        """Returns sentences on what was done to the input. They stand in the results and on every plate."""
        return []

    def result_notes(self, say: Translator) -> list[str]:
        """Returns sentences on how to read the results. They follow the notes there, and stand on no plate."""
        return []

    def warnings(self, say: Translator) -> list[str]:
        """Returns sentences on results that are not to be trusted. It is called for every plate, so keep it quick."""
        return []
