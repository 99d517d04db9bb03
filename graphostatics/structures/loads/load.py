"""One entry of [[loads]]: a point load, a spread load, or a restraint such as a change of temperature."""

from functools import cached_property
from typing import Annotated, Literal

from msgspec import field, structs

from graphostatics.errors import InputError
from graphostatics.structures.quantities import (
    LINE_LOAD,
    LOAD,
    MOMENT,
    NUMBER,
    Abscissa,
    Bounds,
    Entries,
    Level,
    Offset,
    Temperature,
)
from graphostatics.structures.structure import Part, attributes_by_key

DEAD = "dead"  # the case of the self-weight, and of every load that names no other

# The keys of a load, by what they describe.
PLACES = ("x", "y", "from", "joint", "bar")
FORCES = ("down", "right", "moment")
THERMAL = ("temperature", "gradient", "core_temperature")
STRAINS = (*THERMAL, "shrinkage")
LOCKED_IN_STRAINS = ("core_temperature", "shrinkage")  # they lock stresses into a section that is free to move
RESTRAINTS = (*STRAINS, "spread", "settlement")

SHARES_TOLERANCE = 0.011  # so that three layers of 0.33 make up the depth

Shrinkage = Annotated[float, NUMBER, Bounds(least=-0.01, most=0.01)]
Share = Annotated[float, NUMBER, Bounds(above=0, most=1)]
Intensity = Annotated[float, LINE_LOAD]
Component = Annotated[float, LOAD] | tuple[Intensity, Intensity]
Vector = tuple[float, float]  # (right, up)


class Load(Part, frozen=True, kw_only=True):
    """A force, a couple, a spread load or a restraint.

    case: The load case that it belongs to.
    x: Where a point load or a couple acts.
    from: Where a spread load begins.
    to: Where a spread load ends.
    down: The vertical part; per horizontal length if spread. Two values change linearly from `from` to `to`.
    right: The horizontal part, in the same way.
    moment: A couple, clockwise.
    post: The post of a frame that the load acts on.
    member: Instead: the number of the frame's member, from the left foot. A load on an upright one is placed by y.
    y: The height of a point load on a post.
    joint: The joint of a truss that the load acts on.
    bar: Instead: the two joints of the bar that it acts on.
    at: How far along that bar it acts, as a share from its first joint.
    temperature: A uniform rise of temperature.
    gradient: The top face's temperature less the bottom face's; on a frame, the outer face's less the inner's.
    core_temperature: The middle's temperature less the faces', with a parabola between them.
    shrinkage: The concrete's strain, positive when it shortens; or one a layer, from the top.
    layers: Each shrinking layer's share of the depth; equal shares when absent.
    uncracked: The share of the depth, from the top, that is whole while the concrete shrinks.
    spread: How far the supports move apart.
    settlement: How far the right support sinks.
    support: On a beam, the number of the support that sinks instead.
    """

    case: str = DEAD
    x: Abscissa | None = None
    start: Abscissa | None = field(default=None, name="from")
    end: Abscissa | None = field(default=None, name="to")
    down: Component | None = None
    right: Component | None = None
    moment: Annotated[float, MOMENT] | None = None
    post: Literal["left", "right"] | None = None
    member: Annotated[int, Bounds(least=1)] | None = None
    y: Level | None = None
    joint: str | None = None
    bar: tuple[str, str] | None = None
    at: Annotated[float, NUMBER, Bounds(least=0, most=1)] | None = None
    temperature: Temperature | None = None
    gradient: Temperature | None = None
    core_temperature: Temperature | None = None
    shrinkage: Shrinkage | Annotated[list[Shrinkage], Entries(least=1, most=20)] | None = None
    layers: list[Share] | None = None
    uncracked: Share | None = None
    spread: Offset | None = None
    settlement: Offset | None = None
    support: Annotated[int, Bounds(least=1)] | None = None

    def __post_init__(self) -> None:
        if self.case != DEAD and self.case.lower() in (DEAD, ""):
            structs.force_setattr(self, "case", DEAD)
        self._require_place_and_size()
        self._require_size_to_suit_place()
        self._require_consistent_restraint()
        if not self.stated_keys - {"post", "member"}:
            raise InputError("the load is empty", 'Give a place with "down" or "right", or remove it.')

    def _require_place_and_size(self) -> None:
        places = [key for key in PLACES if key in self.stated_keys]
        if (self.start is None) != (self.end is None):
            raise InputError("a spread load needs both of its ends", 'Give "from" and "to".')
        if len(places) > 1:
            raise InputError(f'a load cannot have both "{places[0]}" and "{places[1]}"', "Make two loads of it.")
        if self.start is not None and self.end is not None and self.end <= self.start:
            raise InputError(f"the load ends before it begins, at {self.start:.10g}", 'Make "to" the greater.', "to")
        if places and self.is_strain and not self.is_force:
            raise InputError("a temperature or a shrinkage cannot act on a stretch or a point", "Remove its place.")
        if places and not self.is_force:
            raise InputError("the load has a place but no size", 'Add "down" or "right".')
        if self.is_force and not places:
            raise InputError("the load has no place", 'Add "x", or "from" and "to"; on a truss, "joint".')
        if (self.bar is None) != (self.at is None):
            raise InputError("a load on a bar needs the bar and its place on it", 'Give "bar" and "at".')

    def _require_size_to_suit_place(self) -> None:
        if self.start is None and self.varying_keys:
            remedy = 'Give one value, or spread the load with "from" and "to".'
            raise InputError("only a spread load can have two values", remedy, self.varying_keys[0])
        if self.start is not None and self.moment is not None:
            raise InputError("a couple acts at one place", 'Make a load of its own of it, with "x".', "moment")

    def _require_consistent_restraint(self) -> None:
        if self.support and self.settlement is None:
            raise InputError("this key belongs to a settlement", 'Add "settlement", or remove it.', "support")
        if self.is_force and self.stated_keys & set(RESTRAINTS):
            raise InputError("a load is either a force or a restraint", "Make two loads of it, in one case.")
        if self.layers is not None:
            if not isinstance(self.shrinkage, list) or len(self.layers) != len(self.shrinkage):
                raise InputError("the layers do not match the shrinkages", "Give one shrinkage a layer.", "layers")
            if abs(sum(self.layers) - 1) > SHARES_TOLERANCE:
                raise InputError("the layers do not make up the depth", "Give shares that add up to 1.", "layers")
        if self.uncracked is not None and self.shrinkage is None:
            raise InputError("this key belongs to a shrinkage", 'Add "shrinkage", or remove it.', "uncracked")

    @cached_property
    def stated_keys(self) -> set[str]:
        """The keys that are given, as the file spells them; "case" is left out."""
        spellings = attributes_by_key(type(self))
        given_keys = {key for key, attribute in spellings.items() if getattr(self, attribute) is not None}
        return given_keys - {"case"}

    @property
    def varying_keys(self) -> list[str]:
        """Of "down" and "right", those that have a value for each end."""
        return [key for key in ("down", "right") if isinstance(getattr(self, key), tuple)]

    @property
    def is_force(self) -> bool:
        """Whether it is a force, a couple or a spread load, and so no restraint."""
        return self.down is not None or self.right is not None or self.moment is not None

    @property
    def is_strain(self) -> bool:
        return not self.stated_keys.isdisjoint(STRAINS)

    @property
    def vector(self) -> Vector:
        """The force, or the mean force per length."""
        return _mean(self.right), -_mean(self.down)

    @property
    def end_vectors(self) -> tuple[Vector, Vector]:
        """The force per length at `from`, and at `to`."""
        first_right, last_right = _at_ends(self.right)
        first_down, last_down = _at_ends(self.down)
        return (first_right, -first_down), (last_right, -last_down)


def _at_ends(component: Component | None) -> tuple[float, float]:
    if isinstance(component, tuple):
        return component
    return component or 0.0, component or 0.0


def _mean(component: Component | None) -> float:
    if isinstance(component, tuple):
        return sum(component) / 2
    return component or 0.0
