"""The kinds of number in a structure file. The reader converts and checks each by its annotations."""

from enum import Enum
from typing import Annotated

from msgspec import Struct


class Dimension(Struct, frozen=True):
    """A physical dimension: its name in messages, and the exponent of each base quantity."""

    name: str
    force: int = 0
    length: int = 0
    angle: int = 0
    temperature: int = 0


class Bounds(Struct, frozen=True):
    """The values that make physical sense. `above` and `below` exclude the limit; `least` and `most` include it."""

    above: float | None = None
    least: float | None = None
    below: float | None = None
    most: float | None = None


class UsualRange(Struct, frozen=True):
    """The usual range of a value, in newtons and metres. A bare number outside it draws a warning."""

    least: float
    most: float
    units: tuple[str, ...] = ()  # in which such a number may have been meant


class FromFile(Struct, frozen=True):
    """A list that may be read from another file."""


class Position(Enum):
    """Marks a number that says where something is, and so depends on the origin."""

    X = "x"
    Y = "y"


MOST_POINTS = 50_000
MOST_LOADS = 20_000


class Entries(Struct, frozen=True):
    """How many entries a list or a table may have."""

    least: int = 0
    most: int = MOST_POINTS


NUMBER = Dimension("a plain number")
LENGTH = Dimension("a length", length=1)
AREA = Dimension("an area", length=2)
INERTIA = Dimension("a moment of inertia", length=4)
FORCE = Dimension("a force", force=1)
LINE_LOAD = Dimension("a force per length", force=1, length=-1)
MOMENT = Dimension("a moment", force=1, length=1)
STRESS = Dimension("a force per area", force=1, length=-2)
UNIT_WEIGHT = Dimension("a force per volume", force=1, length=-3)
ANGLE = Dimension("an angle", angle=1)
TEMPERATURE = Dimension("a change of temperature", temperature=1)
EXPANSION = Dimension("a strain per kelvin", temperature=-1)
# Stand-ins that the reader resolves: the dimension of the enclosing key, and a force that may be spread.
INHERITED = Dimension("that of the enclosing key")
LOAD = Dimension("a force, or with from and to a force per length")

POSITIVE = Bounds(above=0)
NOT_NEGATIVE = Bounds(least=0)

Number = Annotated[float, NUMBER]
Abscissa = Annotated[float, LENGTH, Position.X]
Level = Annotated[float, LENGTH, Position.Y]
Offset = Annotated[float, LENGTH]  # a length of either sign that does not depend on the origin
Size = Annotated[float, LENGTH, POSITIVE, UsualRange(least=1e-4, most=2500, units=("m", "mm"))]
Distance = Annotated[float, LENGTH, NOT_NEGATIVE]
Area = Annotated[float, AREA, POSITIVE]
Inertia = Annotated[float, INERTIA, POSITIVE]
Modulus = Annotated[float, STRESS, POSITIVE, UsualRange(least=1e8, most=1e12, units=("GPa", "MPa", "kPa", "Pa"))]
Strength = Annotated[float, STRESS, POSITIVE, UsualRange(least=2e4, most=2e9, units=("MPa", "kPa", "Pa"))]
FrictionAngle = Annotated[float, ANGLE, Bounds(least=0, below=90), UsualRange(least=2, most=60, units=("rad",))]
UnitWeight = Annotated[
    float, UNIT_WEIGHT, NOT_NEGATIVE, UsualRange(least=3e3, most=1.2e5, units=("kN/m3", "t/m3", "kg/m3", "N/m3"))
]
Friction = Annotated[float, NUMBER, Bounds(above=0, most=3)]
Temperature = Annotated[float, TEMPERATURE]
Expansion = Annotated[float, EXPANSION, Bounds(least=0, below=1e-2), UsualRange(least=1e-6, most=5e-5)]
Place = tuple[Abscissa, Level]
Pair = tuple[Offset, Offset]  # a point in coordinates of its own, such as a corner of a cross-section
Sections = Annotated[list[Abscissa], Entries(most=5_000)]  # the x of each
