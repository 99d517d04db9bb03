"""What the board shows of one state: figures and numbers, and the handles and controls that lead to other states."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from msgspec import Struct

from graphostatics.api.options import plate_options_for
from graphostatics.board.handles import UNLIMITED, Field, Handle, Limits, Shape, in_proportion
from graphostatics.board.state import State
from graphostatics.drawing.figure import Figure
from graphostatics.errors import InputError
from graphostatics.files.key_paths import KeyPath, value_along
from graphostatics.files.units import conversion_factor, quantity, unit_of
from graphostatics.geometry.plane import ORIGIN, Array, Point, array
from graphostatics.structures.quantities import LENGTH, Dimension
from graphostatics.structures.structure import Structure

UNBOUNDED = "no bound"  # in place of a reading


def gone() -> InputError:
    """For a handle or a control that the page shows, but that the scene no longer has."""
    return InputError("that is no longer on the board", "Try again.")


class Choice(Struct, frozen=True, eq=False):
    name: str
    label: str
    options: Sequence[str]
    chosen: int
    with_option: Callable[[int], State]


class Action(Struct, frozen=True, eq=False):
    name: str
    label: str
    run: Callable[[], State]  # it changes the view alone
    is_slow: bool = False  # it is then run in another process


class Reading(Struct, frozen=True):
    """A result that follows the drag."""

    label: str
    value: float | None  # None where there is none
    text: str
    unit: str


class Scene:
    """A function in `scenes/` fills it. Its words are English, and its scales are free.

    Args:
        state: What is shown.
        structure: That of the state.
        earlier: The steady values of the scene before this one.
        is_moving: Whether a drag is under way.

    Attributes:
        anchor: The point of the first figure that keeps its place on the sheet while the shape changes.
        notes: Sentences on what cannot be dragged, and why.
        outcome: A sentence on the line that is shown, and whether that is good news.
        plate_options: Those by which the structure's plates follow the view.
    """

    def __init__(self, state: State, structure: Structure, earlier: Mapping[str, float], is_moving: bool) -> None:
        self.state = state
        self.view = state.view
        self.units = structure.units
        self.options = plate_options_for(structure, {"language": "en"}).with_free_scales()
        self.heading = ""
        self.figures: list[Figure] = []
        self.arrangements: list[str] = []
        self.anchor: Array = ORIGIN
        self.handles: list[Handle] = []
        self.choices: list[Choice] = []
        self.actions: list[Action] = []
        self.readings: list[Reading] = []
        self.notes: list[str] = []
        self.outcome: tuple[str, bool] | None = None
        self.plate_options: dict[str, Any] = {}
        self.steady_values: dict[str, float] = {}
        self._earlier = earlier
        self._is_moving = is_moving

    def steady(self, name: str, value: float, within: float = 1.0) -> float:
        """A size that must not jump under the hand. At rest it is kept while the new one is `within` times it."""
        earlier = self._earlier.get(name)
        if earlier and (self._is_moving or earlier / within <= value <= earlier * within):
            value = earlier
        self.steady_values[name] = value
        return value

    def steady_choice(self, name: str, choice: bool) -> bool:
        """One that is kept until the drag ends."""
        return self.steady(name, 1.0 if choice else -1.0) > 0

    def arrange(self, column: Sequence[Figure], beside: Figure | None) -> None:
        """The first figure with the diagrams under it, and a force polygon beside them or, on a tall screen, below."""
        names = [figure.name for figure in column]
        self.figures = list(column)
        if beside is None:
            self.arrangements = [" / ".join(names)]
            return
        self.figures.insert(1, beside)
        self.arrangements = [" / ".join(f"{name} {beside.name}" for name in names), " / ".join([*names, beside.name])]

    def action(self, name: str) -> Action:
        for action in self.actions:
            if action.name == name:
                return action
        raise gone()

    def read(
        self, label: str, value: float | None, dimension: Dimension, like: float = 0.0, absent: str = "none"
    ) -> None:
        text = absent if value is None else self.options.say.number(value, like)
        unit = "" if value is None else self.units.name(dimension)
        self.readings.append(Reading(label, None if value is None else float(value), text, unit))

    def view_field(self, label: str, value: float, dimension: Dimension = LENGTH, limits: Limits = UNLIMITED) -> Field:
        unit = self.units.name(dimension)
        return Field(label=label, value=float(value), dimension=dimension, unit=unit, limits=limits)

    def has(self, path: KeyPath) -> bool:
        """Whether the file itself gives this value."""
        return value_along(self.state.file.tables, path) is not None

    def file_field(self, label: str, path: KeyPath, dimension: Dimension = LENGTH, limits: Limits = UNLIMITED) -> Field:
        """With the value as the user counts it; 0 if the file gives none."""
        written = value_along(self.state.file.tables, path) or 0.0
        original = value_along(self.state.source.tables, path)
        unit = unit_of(original)
        return Field(
            label=label,
            value=quantity(written, dimension, self.units) if isinstance(written, str) else float(written),
            dimension=dimension,
            unit=unit or self.units.name(dimension),
            unit_size=conversion_factor(unit, dimension, self.units) if unit else 1.0,
            path=path,
            original=original,
            limits=limits,
        )

    def changed(self, fields: Sequence[Field], values: Sequence[float]) -> State:
        """The state with these values in the file."""
        changes = {}
        for field, value in zip(fields, values, strict=True):
            if value != field.value:
                changes[field.path] = field.written(value)
        return self.state.changed(changes)

    def add_handle(
        self,
        name: str,
        label: str,
        figure: Figure,
        point: Point,
        gains: Mapping[Field, Point],
        shape: Shape = "place",
        offset: Point = ORIGIN,
        with_values: Callable[[Sequence[float]], State] | None = None,
        on_sheet: bool = False,
    ) -> None:
        """One whose fields each grow by a gain (right, up) times the move. By default they are values of the file.

        The move counts in the figure's units, or in millimetres `on_sheet`.
        """
        fields = list(gains)
        handle = Handle(
            name=name,
            label=label,
            fields=fields,
            with_values=with_values or (lambda values: self.changed(fields, values)),
            figure=figure.name,
            point=array(point),
            offset=array(offset),
            shape=shape,
            values_after=in_proportion(fields, list(gains.values()), on_sheet),
        )
        self.handles.append(handle)
