"""The table [concrete] of a section under given moments, and [beam.concrete], which has the same keys for it."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, TypeVar

from msgspec import field

from graphostatics.errors import InputError
from graphostatics.structures.concrete.section import SENSES, STRETCHED_FACE, ConcreteSection, Steel
from graphostatics.structures.quantities import (
    AREA,
    FORCE,
    MOMENT,
    NOT_NEGATIVE,
    NUMBER,
    Abscissa,
    Area,
    Bounds,
    Entries,
    Size,
    Strength,
)
from graphostatics.structures.structure import Part, Structure

MOST_STEEL = 0.25  # of the concrete's area, at one face or in stirrups: more is a slip of the unit
MOST_LOADS_SEARCHED = 500  # on a beam: so many get sections of their own, from the heaviest down
SEARCHED_IN_SPAN = 150
SEARCHED_AT_JUMP = 4


class Flange(Part, frozen=True, kw_only=True):
    """The slab on top of a T-beam.

    width: As far as it acts with this web, which it includes.
    thickness: Of the slab.
    """

    width: Size
    thickness: Size


class AlongBeam(Part, frozen=True, kw_only=True):
    """Steel that may lie in a stretch of a beam alone.

    from: In a beam: the x from which they act, fully anchored; its left end when absent.
    to: The x up to which they do; its right end when absent.
    """

    start: Abscissa | None = field(default=None, name="from")
    end: Abscissa | None = field(default=None, name="to")

    def __post_init__(self) -> None:
        if self.start is not None and self.end is not None and self.end <= self.start:
            raise InputError(f"the stretch ends before it begins, at {self.start:g}", 'Make "to" the greater.', "to")

    def lies_at(self, x: float) -> bool:
        return (self.start is None or self.start <= x) and (self.end is None or x <= self.end)


class Bars(AlongBeam, frozen=True, kw_only=True):
    """Equal round bars near one face.

    count: How many there are.
    diameter: Of each.
    """

    count: Annotated[int, Bounds(least=1, most=1000)]
    diameter: Size

    @property
    def area_of_one(self) -> float:
        return math.pi * self.diameter**2 / 4


class Stirrups(AlongBeam, frozen=True, kw_only=True):
    """Equal stirrups, or bars that are bent up at 45°.

    area: Of all the legs of one stirrup, or of the bars that are bent up at one place.
    spacing: From one to the next. Without it, the check does not count them, and a beam only finds their places.
    """

    area: Area
    spacing: Size | None = None


SteelAtFace = Annotated[float, AREA, NOT_NEGATIVE] | Bars | Annotated[list[Bars], Entries(least=1, most=50)]
A = TypeVar("A", bound=AlongBeam)


def _as_list(steel: float | A | list[A] | None) -> Sequence[A]:
    if isinstance(steel, list):
        return steel
    return [steel] if isinstance(steel, AlongBeam) else []


class Concrete(Part, frozen=True, kw_only=True):
    """A slab, a rectangle or a T-beam of reinforced concrete, by the allowable-stress rules of 1911.

    width: Of the web, or of the strip of slab.
    depth: From face to face. When absent, it is found together with the steel.
    flange: Makes it a T-beam.
    cover: From each face to the middle of its steel.
    bottom: The steel near the underside: an area, bars, or a list of bars. Without this and `top`, both are found.
    top: That near the upper face.
    stirrups: One kind, or a list of kinds, which add up where they overlap.
    modular_ratio: The steel's modulus over the concrete's.
    lever_arm: For the shear, wherever it is less than that of the cracked section.
    allowable: The allowable compression of the concrete.
    allowable_steel: The allowable stress of the bars.
    allowable_tension: That of the concrete in tension, where it counts with 0.4 of its modulus.
    allowable_shear: The shear stress that the concrete takes; the stirrups take the rest.
    allowable_stirrups: The allowable stress of the stirrups.
    allowable_bond: Between the concrete and the stretched bars.
    """

    width: Size
    depth: Size | None = None
    flange: Flange | None = None
    cover: Size
    bottom: SteelAtFace | None = None
    top: SteelAtFace | None = None
    stirrups: Stirrups | Annotated[list[Stirrups], Entries(least=1, most=50)] | None = None
    modular_ratio: Annotated[float, NUMBER, Bounds(least=1, most=100)] = 15.0
    lever_arm: Size | None = None
    allowable: Strength | None = None
    allowable_steel: Strength | None = None
    allowable_tension: Strength | None = None
    allowable_shear: Strength | None = None
    allowable_stirrups: Strength | None = None
    allowable_bond: Strength | None = None

    def __post_init__(self) -> None:
        if self.flange and self.flange.width <= self.width:
            raise InputError("the flange is no wider than the web", "Give its whole width.", "flange.width")
        if self.depth is not None:
            self._check_sizes(self.depth)
        elif self.has_steel:
            raise InputError("steel is given, but no depth", 'Add "depth"; or remove the steel to have both found.')
        is_left_open = self.bottom is None and self.top is None
        if not (self.has_steel or (is_left_open and self.can_be_designed)):
            remedy = 'Give "bottom" or "top". To have it found, give "allowable" and "allowable_steel" instead.'
            raise InputError("there is no steel", remedy)
        if self.stirrups and not (self.allowable_shear and self.allowable_stirrups):
            remedy = 'Add "allowable_shear" and "allowable_stirrups".'
            raise InputError("the stirrups share the shear with the concrete", remedy, "stirrups")
        for stirrups in self.all_stirrups:
            if stirrups.area > MOST_STEEL * self.width * (stirrups.spacing or self.width):
                remedy = 'Check the unit of their area, as in "2 cm2".'
                raise InputError("they would fill over a quarter of the web", remedy, "stirrups")
        if self.allowable_bond:
            self._require_diameters()

    def _check_sizes(self, depth: float) -> None:
        if 2 * self.cover >= depth:
            raise InputError("the steel would lie beyond the middle", f"Give less than {depth / 2:g}.", "cover")
        if self.flange and self.flange.thickness >= depth:
            raise InputError("the flange leaves no web", f"Give less than {depth:g}.", "flange.thickness")
        if self.lever_arm and self.lever_arm > depth - self.cover:
            raise InputError("this reaches beyond the steel", f"Give less than {depth - self.cover:g}.", "lever_arm")
        if any(stirrups.spacing and stirrups.spacing > depth for stirrups in self.all_stirrups):
            remedy = f"Leave out those whose spacing is over the depth, {depth:g}."
            raise InputError("a crack at 45° would pass between two stirrups", remedy, "stirrups")
        for sense in SENSES:
            face = STRETCHED_FACE[sense]
            if any(bars.diameter > 2 * self.cover for bars in self.bars(sense)):
                remedy = 'Check the unit of their diameter, as in "20 mm", and the cover.'
                raise InputError("the bars would stand out of the concrete", remedy, face)
            if max(self.steel(sense, x).area for x in self._starts) > MOST_STEEL * self.plain_section(depth).area:
                raise InputError("this is over a quarter of the section", 'Check its unit, as in "20 cm2".', face)

    def _require_diameters(self) -> None:
        for sense in SENSES:
            if self._given_steel(sense) and not self.bars(sense):
                remedy = 'Give them as { count = 6, diameter = "20 mm" }, or remove "allowable_bond".'
                raise InputError("the bond depends on the size of the bars", remedy, STRETCHED_FACE[sense])

    @property
    def _starts(self) -> list[float]:
        """The x at which the steel may be at its most."""
        return [-math.inf, *(steel.start for _, steel in self.keyed_steel() if steel.start is not None)]

    @property
    def has_steel(self) -> bool:
        """Whether the file gives it. Otherwise it is to be found."""
        return bool(self.bottom or self.top)

    @property
    def can_be_designed(self) -> bool:
        return bool(self.allowable and self.allowable_steel)

    @property
    def all_stirrups(self) -> Sequence[Stirrups]:
        return _as_list(self.stirrups)

    def _given_steel(self, sense: int) -> float | Bars | list[Bars] | None:
        return self.bottom if STRETCHED_FACE[sense] == "bottom" else self.top

    def bars(self, sense: int) -> Sequence[Bars]:
        """Those that this sense of bending stretches; none if the file gives only their area."""
        return _as_list(self._given_steel(sense))

    def steel(self, sense: int, x: float) -> Steel:
        """That at x which this sense of bending stretches."""
        given = self._given_steel(sense)
        if isinstance(given, int | float):
            return Steel(float(given))
        present = [bars for bars in self.bars(sense) if bars.lies_at(x)]
        area = math.fsum(bars.count * bars.area_of_one for bars in present)
        return Steel(area, max((bars.diameter for bars in present), default=0.0))

    def stirrups_per_length(self, x: float) -> float:
        """Their area at x, over their spacing."""
        return math.fsum(each.area / each.spacing for each in self.all_stirrups if each.spacing and each.lies_at(x))

    def plain_section(self, depth: float) -> ConcreteSection:
        """Without steel."""
        flange_width = self.flange.width if self.flange else self.width
        flange_thickness = self.flange.thickness if self.flange else 0.0
        return ConcreteSection(self.width, depth, flange_width, flange_thickness, self.cover, self.modular_ratio)

    def searched_sections(self, support_count: int, load_count: int) -> int:
        """About so many sections of a beam are searched for its checks, its bars and its stirrups."""
        jumps = min(load_count, MOST_LOADS_SEARCHED) + len(list(self.keyed_positions()))
        return SEARCHED_IN_SPAN * support_count + SEARCHED_AT_JUMP * jumps

    def keyed_steel(self) -> Iterator[tuple[str, AlongBeam]]:
        """Each set of bars or stirrups, with its key in the table."""
        for key, given in (("bottom", self.bottom), ("top", self.top), ("stirrups", self.stirrups)):
            if isinstance(given, list):
                yield from ((f"{key}[{number}]", steel) for number, steel in enumerate(given, 1))
            elif isinstance(given, AlongBeam):
                yield key, given

    def keyed_positions(self) -> Iterator[tuple[str, float]]:
        """Each x at which steel begins or ends, with its key in the table."""
        for key, steel in self.keyed_steel():
            if steel.start is not None:
                yield f"{key}.from", steel.start
            if steel.end is not None:
                yield f"{key}.to", steel.end


class LoadedConcrete(Concrete, frozen=True, kw_only=True):
    """A cross-section of reinforced concrete under given moments, by the allowable-stress rules of 1911.

    moments: Each acts on its own, on the whole width; positive where it stretches the underside.
    shears: Each may act with any of the moments.
    """

    moments: Annotated[list[Annotated[float, MOMENT]], Entries(least=1, most=100)]
    shears: Annotated[list[Annotated[float, FORCE]], Entries(most=100)] = field(default_factory=list)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not any(self.moments):
            raise InputError("all the moments are zero", "Give at least one that bends the section.", "moments")
        for key, _ in self.keyed_positions():
            raise InputError("a section alone has no x", "Remove the key, or describe a [beam].", key)


class ConcreteStructure(Structure, frozen=True, kw_only=True):
    """A cross-section of reinforced concrete.

    concrete: The section, its allowable stresses and its moments.
    """

    concrete: LoadedConcrete
