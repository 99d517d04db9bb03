"""What every structure file may hold, whatever it describes."""

import re
from functools import cache
from typing import TYPE_CHECKING, Annotated, Any, Literal, Self, TypeVar

from msgspec import Struct, field, structs

from graphostatics.locale import LANGUAGES
from graphostatics.structures.datum import UNMOVED, Datum
from graphostatics.structures.positions import Move
from graphostatics.structures.quantities import FORCE, LENGTH, NUMBER, POSITIVE, Abscissa, Dimension, Entries

# The size of each unit of length in metres, and of each unit of force in newtons.
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
NEWTONS = {
    "N": 1.0,
    "kN": 1e3,
    "MN": 1e6,
    "kg": 9.80665,
    "t": 9806.65,
    "lb": 4.4482216152605,
    "kip": 4448.2216152605,
}
SUPERSCRIPTS = {1: "", 2: "²", 3: "³", 4: "⁴"}

Paper = Literal["A4", "A3", "A2", "A1", "A0", "Letter"]
Orientation = Literal["landscape", "portrait"]
Style = Literal["ink", "colour"]
if TYPE_CHECKING:  # the languages are known only at run time
    Language = str
else:
    Language = Literal[LANGUAGES]
P = TypeVar("P", bound="Part")


class Part(Struct, frozen=True, dict=True, eq=False, kw_only=True, forbid_unknown_fields=True):
    """A table of the structure file. Its docstring describes each key, for the JSON Schema too."""

    @classmethod
    def from_given(cls, **keys: Any) -> Self:
        """From values whose x and y count as the user's do. Once built, a structure counts them as the statics does."""
        return cls(**keys)


@cache
def attributes_by_key(described: type[Struct]) -> dict[str, str]:
    """The name that each key has in Python, where "from" is not allowed."""
    return {info.encode_name: info.name for info in structs.fields(described)}


def key_descriptions(described: type[Struct]) -> dict[str, str]:
    """What each key means: the lines "key: meaning" in the docstrings of a class and of its bases."""
    bases_first = reversed(described.__mro__)
    classes = [base for base in bases_first if base.__module__.startswith("graphostatics.")]
    docstrings = "\n".join(base.__doc__ or "" for base in classes)
    return dict(re.findall(r"(?m)^\s*(\w+): (.+)$", docstrings))


def replaced(part: P, **keys: object) -> P:
    """A copy of a table with some values replaced. It is validated like a new one."""
    values = structs.asdict(part) | keys
    return type(part)(**values)


class Units(Part, frozen=True, kw_only=True):
    """The units of bare numbers and of results.

    length: Of coordinates and sizes.
    force: Of loads; kg and t are weights.
    stress: In which plates and tables show stresses, such as MPa or kg/cm2.
    """

    length: Literal["m", "cm", "mm", "ft", "in"] = "m"
    force: Literal["N", "kN", "MN", "kg", "t", "lb", "kip"] = "kN"
    stress: str | None = None

    def in_si(self, dimension: Dimension) -> float:
        """One of the file's units of that dimension, in newtons and metres."""
        return NEWTONS[self.force] ** dimension.force * METRES[self.length] ** dimension.length

    def name(self, dimension: Dimension) -> str:
        """The symbol of the file's unit of that dimension, such as kN/m²."""
        if dimension.angle:
            return "°"
        if dimension.temperature:
            return "K" if dimension.temperature > 0 else "1/K"
        if not dimension.length:
            return self.force if dimension.force else ""
        length = self.length + SUPERSCRIPTS[abs(dimension.length)]
        if not dimension.force:
            return length
        operator = "·" if dimension.length > 0 else "/"
        return self.force + operator + length

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"

    @property
    def movement(self) -> tuple[str, float]:
        """The unit in which deflections are shown, inches or millimetres, and its size in the unit of length."""
        name = "in" if self.length in ("ft", "in") else "mm"
        return name, METRES[name] / self.metres

    @property
    def metres(self) -> float:
        """The file's unit of length, in metres."""
        return self.in_si(LENGTH)


class DrawingKeys(Part, frozen=True, kw_only=True):
    """How the plates are drawn. The command's flags override these keys.

    paper: The sheet; when absent, A3 or the next size that holds the plate.
    orientation: Of the sheet; when absent, landscape.
    style: Black ink, or colour.
    language: Of the lettering.
    scale: Fixes the scale of lengths: 100 for 1:100.
    force_scale: Fixes the scale of forces: the force that one centimetre stands for.
    cases: The cases and combinations to draw, each on its own.
    section: The x of the section whose influence lines are drawn.
    """

    paper: Paper | None = None
    orientation: Orientation | None = None
    style: Style = "ink"
    language: Language = "en"
    scale: Annotated[float, NUMBER, POSITIVE] | None = None
    force_scale: Annotated[float, FORCE, POSITIVE] | None = None
    cases: Annotated[list[str], Entries(least=1, most=5)] | None = None
    section: Abscissa | None = None


class Structure(Part, frozen=True, kw_only=True):
    """A structure file.

    format: The version of the file format.
    title: Lettered in the title block.
    units: The units of bare numbers and of results.
    drawing: How the plates are drawn.
    """

    format: int = 1
    title: str = ""
    units: Units = field(default_factory=Units)
    drawing: DrawingKeys = field(default_factory=DrawingKeys)

    @property
    def datum(self) -> Datum:
        """From where the user counts x and y."""
        return UNMOVED

    def as_given(self, part: P) -> P:
        """The structure or one of its tables, with each x and y as the user counts. The copy is only to be read."""
        return Move(self.datum.x, self.datum.y).of(part)

    def in_statics(self, part: P) -> P:
        """A table that the user gives later, such as options of [drawing], with each x and y as the statics counts."""
        return part

    def warnings(self) -> list[str]:
        """Warnings about values that are possible but unlikely."""
        return []
