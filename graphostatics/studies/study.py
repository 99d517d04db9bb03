"""What a kind of structure must offer."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import ClassVar, Generic, TypeAlias, TypeVar

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array
from graphostatics.results.record import Record
from graphostatics.structures.loads.cases import TRAFFIC, Loaded
from graphostatics.structures.loads.situations import alternatives
from graphostatics.structures.structure import Structure
from graphostatics.studies.crosscheck import TOLERABLE, agreement, disagreement
from graphostatics.studies.phrases import listed
from graphostatics.studies.verdict import Check, Omission, Verdict

S = TypeVar("S", bound=Structure)
Plates: TypeAlias = dict[str, Callable[[PlateOptions], Plate]]


class Study(ABC, Generic[S]):
    """One structure under study. Each construction is carried out once, when it is first needed."""

    description: ClassVar[type[Structure]]
    record: ClassVar[type[Record]]  # of its results
    concluding: ClassVar[tuple[str, ...]] = ()  # the plates that hold a check, and so carry the verdict

    def __init__(self, structure: S) -> None:
        self.given = structure  # as the file has it
        self.structure = structure
        self._differing: dict[str, float] = {}

    @abstractmethod
    def results(self, say: Translator) -> Record:
        """An instance of `record`."""

    @abstractmethod
    def plates(self) -> Plates:
        """Those that apply, by name."""

    @abstractmethod
    def caption(self, say: Translator) -> str:
        """The structure in a line, for the title block."""

    def checks(self, say: Translator) -> list[Check]:
        return []

    def omissions(self, say: Translator) -> list[Omission]:
        return []

    def verdict(self, say: Translator) -> Verdict:
        return Verdict(say, self.checks(say), [*self.omissions(say), *self._kept_apart(say)])

    def _kept_apart(self, say: Translator) -> list[Omission]:
        """Cases that the file does not join are taken one at a time."""
        if not isinstance(self.structure, Loaded):
            return []
        subjects = []
        for group in alternatives(self.structure):
            names = [f'"{name}"' for name in group if name != TRAFFIC]
            names += [say("the traffic")] * (TRAFFIC in group)
            words = {"names": listed(names[:-1]), "last": names[-1]}
            subjects.append(say("{names} and {last} acting together", **words))
        elsewhere = say(", but in a combination") * bool(self.structure.combinations)
        remedy = say('they are taken as alternatives; to join a case, name it in [cases] as "variable" or "permanent"')
        return [Omission(subject + elsewhere, remedy) for subject in subjects]

    @abstractmethod
    def differences(self) -> dict[str, float]:
        """For each plate that has an analytical route: how far that differs, as a share of the greatest result."""

    def note_difference(self, plate: str, difference: float) -> None:
        """Only what has been worked out is warned of: one plate must not wait for all the others."""
        if difference > TOLERABLE:
            self._differing[plate] = max(difference, self._differing.get(plate, 0.0))

    def agreement(self, options: PlateOptions, plate: str, numbers: str, difference: float) -> str:
        """The plate's remark on which of its numbers were found twice."""
        self.note_difference(plate, difference)
        return agreement(options.say, numbers, difference)

    def full_size(self, options: PlateOptions) -> Figure:
        """The structure in its own coordinates."""
        return next(iter(self.plates().values()))(options).figures[0]

    @property
    def origin(self) -> tuple[float, float]:
        """Where the origin lies in the user's site coordinates."""
        return 0.0, 0.0

    def influence_table(self, effect: str, sections: Array, positions: Array) -> Array:
        raise InputError("this kind of structure has no table of influence lines", "Use an arch or a beam.")

    @staticmethod
    def require_on_span(x: Array, span: float, start: float = 0.0) -> None:
        if len(x) and not start - 1e-9 * span <= x.min() <= x.max() <= span * (1 + 1e-9):
            raise InputError(
                "a section or a position lies off the span", f"Give values from {start + 0.0:.10g} to {span:.10g}."
            )

    def notes(self, say: Translator) -> list[str]:
        """What was done to the input that a reader of the results must know."""
        return []

    def warnings(self, say: Translator) -> list[str]:
        unlikely = [say.text(warning) for warning in self.structure.warnings()]
        differing = [disagreement(say, plate, difference) for plate, difference in self._differing.items()]
        return unlikely + differing
