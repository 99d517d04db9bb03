"""The base class of all studies. A new kind of structure subclasses `Study` and adds a line to `KINDS`."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, Generic, Self, TypeAlias, TypeVar

from graphostatics.drawing.figure import Figure
from graphostatics.drawing.plate import Plate
from graphostatics.drawing.translator import Translator
from graphostatics.errors import InputError
from graphostatics.figures.parts.options import PlateOptions
from graphostatics.geometry.plane import Array
from graphostatics.progress import tracked
from graphostatics.results.record import Record
from graphostatics.structures.loads.cases import SPAN_ROUND_OFF, TRAFFIC, Loaded
from graphostatics.structures.loads.situations import alternatives
from graphostatics.structures.structure import Structure, replaced
from graphostatics.structures.vehicles import CS454_CLASSES
from graphostatics.studies import traffic
from graphostatics.studies.crosscheck import TOLERABLE_DIFFERENCE, agreement_remark, disagreement_warning
from graphostatics.studies.phrases import listed
from graphostatics.studies.verdict import Check, Omission, Rating, Verdict

if TYPE_CHECKING:
    from graphostatics.methods.traffic.influence_line import InfluenceLine

S = TypeVar("S", bound=Structure)
Plates: TypeAlias = dict[str, Callable[[PlateOptions], Plate]]  # for each plate's name, the function that draws it


class Study(ABC, Generic[S]):
    """Ties one structure's constructions to its results, its plates and its verdict.

    A subclass sets the class variables and writes `results`, `plates`, `caption` and `differences`. The other hooks,
    from `checks` to `influence_line`, have defaults. A hook that is given `say` passes all its words through that.

    Keep each construction in a `cached_property`, so that it is carried out once, and only if it is needed.
    """

    structure_class: ClassVar[type[Structure]]  # the class that the file is read into
    results_class: ClassVar[type[Record]]  # the class of the results
    influence_effects: ClassVar[tuple[str, ...]] = ()  # those that `influence_line` takes
    plates_with_verdict: ClassVar[tuple[str, ...]] = ()  # the names of the plates that show a check

    def __init__(self, structure: S) -> None:
        self.input_structure = structure  # as the file has it
        self.structure = structure  # as it is analysed: a study that finds the form replaces it
        self._excessive_differences: dict[str, float] = {}  # by plate

    @abstractmethod
    def results(self, say: Translator) -> Record:
        """Returns the structure's own results, as a `results_class`. The caller adds the verdict and the rest."""

    @abstractmethod
    def plates(self) -> Plates:
        """Returns the plates that apply to this structure, without drawing any. The first is the default plate."""

    @abstractmethod
    def caption(self, say: Translator) -> str:
        """Returns one line for the title block, such as "Fixed arch, span 20 m"."""

    @abstractmethod
    def differences(self) -> dict[str, float]:
        """Returns how far the construction differs from the analytical route, by the name of the plate.

        Each difference is a share of the greatest result. A plate without an analytical route is left out, but there
        must be at least one entry.
        """

    def checks(self, say: Translator) -> list[Check]:
        """Returns a check for each limit of each part, under the worst loads for it. With none, there is no verdict."""
        return []

    def omissions(self, say: Translator) -> list[Omission]:
        """Returns what was not checked, though a reader of the verdict might think so."""
        return []

    def notes(self, say: Translator) -> list[str]:
        """Returns sentences on what was done to the input. They stand in the results and on every plate."""
        return []

    def result_notes(self, say: Translator) -> list[str]:
        """Returns sentences on how to read the results. They follow the notes there, and stand on no plate."""
        return []

    def warnings(self, say: Translator) -> list[str]:
        """Returns sentences on unlikely input, and on results that are not to be trusted. An override adds to these."""
        unlikely_input = [say.text(warning) for warning in self.structure.warnings()]
        disagreements = [
            disagreement_warning(say, plate, difference) for plate, difference in self._excessive_differences.items()
        ]
        return unlikely_input + traffic.warnings(say, self.structure) + disagreements

    def full_size(self, options: PlateOptions) -> Figure:
        """Returns the structure in its own coordinates, for export at 1:1. By default, the first plate's figure a."""
        return self._first_figure(options)

    def full_size_soffit(self, options: PlateOptions) -> Figure:
        """Returns the unrolled soffit of a skew barrel, for export at 1:1."""
        raise InputError("this structure has no skew soffit to unroll", "Add [skew] to an arch.")

    def unchecked_overview(self, options: PlateOptions) -> Figure:
        """Returns the structure with its loads and its most telling line. By default, the first plate's figure a."""
        return self._first_figure(options)

    def _first_figure(self, options: PlateOptions) -> Figure:
        draw_first_plate = next(iter(self.plates().values()))
        return draw_first_plate(options).figures[0]

    @property
    def origin(self) -> tuple[float, float]:
        """The user's site coordinates of the point x = 0, y = 0."""
        return 0.0, 0.0

    def influence_table(self, effect: str, sections: Array, positions: Array) -> Array:
        """Returns an effect's ordinates, with a row for each section's x and a column for each x of the unit load."""
        remedy = "Model.influence_line gives them one by one." if self.influence_effects else "Use an arch or a beam."
        raise InputError("this kind of structure has no table of influence lines", remedy)

    def influence_line(self, effect: str, section: float) -> "InfluenceLine":
        """Returns the line of one of `influence_effects` at the section with that x of the statics."""
        raise NotImplementedError

    @property
    def lacks_ring_check(self) -> bool:
        """Whether the checks of an arch's centring or hinges would stand for a ring that has none."""
        return False

    def verdict(self, say: Translator) -> Verdict:
        checks = self.checks(say)
        omissions = [*self.omissions(say), *self._uncombined_cases(say), *traffic.omissions(say, self.structure)]
        rating = None
        if traffic.asks_for_rating(self.structure):
            if any(check.bears_traffic for check in checks) and not self.lacks_ring_check:
                rating = self._rating(say)
            else:
                omissions.append(Omission(say("which class may cross"), say("that needs a limit to be checked")))
        names_loads = traffic.has_named_vehicles(self.structure)
        return Verdict(say, checks, omissions, rating, names_loads, lacks_ring=self.lacks_ring_check)

    def overview(self, options: PlateOptions) -> Figure:
        """The structure with the thrust line of the governing check, under the loads of that check."""
        options = options.with_free_scales()
        governing = Verdict(options.say, self.checks(options.say), omissions=[]).governing
        if governing is None:
            return self.unchecked_overview(options)
        if governing.overview:
            return governing.overview(options)
        return governing.working(options).figure or self.unchecked_overview(options)

    def all_notes(self, say: Translator) -> list[str]:
        """The study's own notes, and those on the traffic."""
        return [*self.notes(say), *traffic.notes(say, self.structure)]

    def _rating(self, say: Translator) -> Rating:
        governing_checks = {}
        for level in tracked(CS454_CLASSES, "Rating the classes"):
            study = self._studies_by_class.get(level.model, self)
            checks = [check for check in study.checks(say) if check.bears_traffic]
            governing = Verdict(say, checks, omissions=[]).governing
            assert governing is not None
            governing_checks[say.text(level.name)] = governing
            if governing.holds:  # each class covers the lighter ones
                break
        return Rating(say, governing_checks)

    @cached_property
    def _studies_by_class(self) -> dict[str, Self]:
        """The structure with one class of CS 454 as its only traffic, by its model; none for the file's own traffic.

        Classes with the same vehicles share a study.
        """
        stated = traffic.traffic_of(self.structure)
        assert stated is not None
        studies: dict[str, Self] = {}
        for level in CS454_CLASSES:
            alike = next(other for other in CS454_CLASSES if other.vehicles == level.vehicles)
            alone = replaced(stated, model=level.model, vehicles=None, hb_units=None)
            if alike is not level:
                studies[level.model] = studies[alike.model]
            elif stated.vehicles or stated.models != alone.models:
                studies[level.model] = type(self)(replaced(self.structure, traffic=alone))
        return studies

    def _uncombined_cases(self, say: Translator) -> list[Omission]:
        """An omission for each group of cases that might act together, but are taken one at a time."""
        if not isinstance(self.structure, Loaded):
            return []
        remedy = say('they are taken as alternatives; to join a case, name it in [cases] as "variable" or "permanent"')
        omissions = []
        for group in alternatives(self.structure):
            names = [f'"{name}"' for name in group if name != TRAFFIC]
            if TRAFFIC in group:
                names.append(say("the traffic"))
            subject = say("{names} and {last} acting together", names=listed(names[:-1]), last=names[-1])
            joining = [
                name for name in self.structure.combinations if len(self.structure.factors(name).keys() & group) > 1
            ]
            if joining:
                subject += say(", except in {combinations}", combinations=listed(joining))
            omissions.append(Omission(subject, remedy))
        return omissions

    def agreement_remark(self, options: PlateOptions, plate: str, numbers: str, difference: float) -> str:
        """The plate's remark on how far the two routes differ in `numbers`. Too great a difference is warned of too."""
        self.note_difference(plate, difference)
        return agreement_remark(options.say, numbers, difference)

    def note_difference(self, plate: str, difference: float) -> None:
        """Keeps too great a difference for `warnings`, which thus need not work out those of all the other plates."""
        if difference > TOLERABLE_DIFFERENCE:
            earlier = self._excessive_differences.get(plate, 0.0)
            self._excessive_differences[plate] = max(difference, earlier)

    @staticmethod
    def require_on_span(x: Array, span: float, start: float = 0.0) -> None:
        """Raises an InputError unless every x lies from `start` to `span`."""
        if not len(x):
            return
        lowest = start - SPAN_ROUND_OFF * span
        highest = span * (1 + SPAN_ROUND_OFF)
        if not lowest <= x.min() <= x.max() <= highest:
            remedy = f"Give values from {start + 0.0:.10g} to {span:.10g}."  # adding 0.0 turns −0 into 0
            raise InputError("a section or a position lies off the span", remedy)
