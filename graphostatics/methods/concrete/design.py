"""The steel and the depth that moments need (Melan, § 15, eq. 2 and 3; Abb. 38 and 96).

1. Choose how the steel is shared between the faces: a ray from the origin of Abb. 96.
2. For any depth x of the neutral axis, the static moments then give the steel, and the allowable stresses the moment.
   Both grow with x. Lower the axis until the moment is carried.
3. All the rays give the moment's curve. Steel that lies beyond the curves of both senses carries both moments.
"""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from msgspec import Struct, structs

from graphostatics.errors import InputError
from graphostatics.geometry.plane import Array, Mask, Numbers, array
from graphostatics.structures.concrete.concrete import Concrete
from graphostatics.structures.concrete.section import HOGGING, SAGGING, ConcreteSection, Steel

HALVINGS = 34
RAYS = 257  # in each round of a search among them
ROUNDS = 4
SAME_STEEL = 1e-5  # curves that are nearer than this share cross
MOST_DOUBLINGS = 200


class Allowable(NamedTuple):
    concrete: float
    steel: float

    @property
    def ratio(self) -> float:
        """Melan's k."""
        return self.steel / self.concrete


class SteelAreas(NamedTuple):
    bottom: float
    top: float

    def in_section(self, section: ConcreteSection) -> ConcreteSection:
        return structs.replace(section, bottom=Steel(self.bottom), top=Steel(self.top))


def _least(is_enough: Callable[[Array], Mask], low: Array, high: Array) -> Array:
    """By halving, and on the side that is enough."""
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        enough = is_enough(middle)
        low = np.where(enough, low, middle)
        high = np.where(enough, middle, high)
    return high


class CompressionZone:
    """The concrete above a neutral axis at the depth x, in one sense of bending."""

    def __init__(self, section: ConcreteSection, sense: int) -> None:
        self._turned = section.turned(sense)
        self._depth = section.depth

    def moments(self, x: Array) -> tuple[Array, Array]:
        """Its static moment and its moment of inertia, both about that axis."""
        area, first, second, _ = np.moveaxis(self._turned.concrete_moments(0.0, x / self._depth), -1, 0)
        return area * x - first, area * x * x - 2 * first * x + second


def steel_on_rays(section: ConcreteSection, allowable: Allowable, moment: Numbers, top_shares: Array) -> Array:
    """The least steel at both faces together that carries a moment, where the top has each share of it.

    Several moments must have the same sign. The steel is infinite where the stretched face has no share.
    """
    sense = SAGGING if np.max(moment) > 0 else HOGGING
    zone = CompressionZone(section, sense)
    n = section.modular_ratio
    compressed_share = top_shares if sense == SAGGING else 1 - top_shares
    stretched_share = 1 - compressed_share
    steel_centroid = compressed_share * section.cover + stretched_share * section.effective_depth

    def steel_and_moment(x: Array) -> tuple[Array, Array]:
        static_moment, concrete_inertia = zone.moments(x)
        steel = static_moment / (n * (steel_centroid - x))
        to_stretched = section.effective_depth - x
        to_compressed = np.where(compressed_share > 0, np.abs(x - section.cover), 0.0)
        steel_inertia = n * steel * (stretched_share * to_stretched**2 + compressed_share * to_compressed**2)
        steepest = np.minimum(allowable.concrete / x, allowable.steel / (n * np.maximum(to_stretched, to_compressed)))
        return steel, steepest * (concrete_inertia + steel_inertia)

    deepest = steel_centroid + np.zeros_like(moment)
    x = _least(lambda x: steel_and_moment(x)[1] >= np.abs(moment), np.zeros_like(deepest), deepest)
    is_carried = (x < deepest) & (stretched_share > 0)
    steel, _ = steel_and_moment(np.where(is_carried, x, deepest / 2))
    return np.where(is_carried, steel, np.inf)


def balanced_axis(section: ConcreteSection, k: Numbers) -> Numbers:
    """The depth of the neutral axis at which the stretched steel has k times the stress of the concrete."""
    return section.effective_depth * section.modular_ratio / (section.modular_ratio + k)


def balanced_steel(section: ConcreteSection, sense: int, k: Array, compressed: Numbers = 0.0) -> Array:
    """The stretched steel that puts the axis there, beside so much compressed steel (eq. 2)."""
    x = array(balanced_axis(section, k))
    static_moment, _ = CompressionZone(section, sense).moments(x)
    return (static_moment / section.modular_ratio + compressed * (x - section.cover)) / (section.effective_depth - x)


def balanced_modulus(section: ConcreteSection, sense: int, k: Array) -> Array:
    """The moment over the concrete's stress, with that steel and none in compression (eq. 3)."""
    x = array(balanced_axis(section, k))
    static_moment, inertia = CompressionZone(section, sense).moments(x)
    return (inertia + static_moment * (section.effective_depth - x)) / x


def balanced_depth(concrete: Concrete, allowable: Allowable, moments: Mapping[int, float]) -> float:
    """The least at which no moment needs compressed steel, or more stretched steel than can be fully used."""
    shallowest = max(2 * concrete.cover, concrete.flange.thickness if concrete.flange else 0.0)
    sizes = np.abs(list(moments.values()))

    def is_enough(depth: Array) -> Mask:
        section = concrete.plain_section(float(depth))
        carried = [allowable.concrete * balanced_modulus(section, sense, array(allowable.ratio)) for sense in moments]
        return np.asarray((array(carried) >= sizes).all())

    low = array(shallowest * (1 + 1e-6))
    if is_enough(low):
        raise InputError("the moments need no more depth than the cover and any flange take", 'Give the "depth".')
    for _ in range(MOST_DOUBLINGS):
        if is_enough(2 * low):
            break
        low = 2 * low
    return float(_least(is_enough, low, 2 * low))


class Design(Struct, frozen=True, eq=False):
    """Ways to reinforce a section for its moments."""

    section: ConcreteSection  # without steel
    allowable: Allowable
    moments: Mapping[int, float]  # the greatest of each sense that occurs, with its sign
    least: SteelAreas  # the least steel in all
    equal: SteelAreas  # the same at both faces
    crossing: SteelAreas | None  # where the curves of opposite moments cross, so that each uses the section fully


def design(concrete: Concrete, moments: Mapping[int, float]) -> Design:
    assert concrete.allowable is not None
    assert concrete.allowable_steel is not None
    allowable = Allowable(concrete.allowable, concrete.allowable_steel)
    section = concrete.plain_section(concrete.depth or balanced_depth(concrete, allowable, moments))

    def for_each_moment(top_shares: Array) -> Array:
        return array([steel_on_rays(section, allowable, moment, top_shares) for moment in moments.values()])

    def on_ray(top_share: float) -> SteelAreas:
        steel = float(for_each_moment(array([top_share])).max())
        return SteelAreas(bottom=steel * (1 - top_share), top=steel * top_share)

    def nearest_crossing(top_shares: Array) -> int:
        """The curve of the sagging moment is the inner one at first, and the outer one at last."""
        steel = dict(zip(moments, for_each_moment(top_shares), strict=True))
        return int(np.argmax(steel[SAGGING] > steel[HOGGING]))

    def crossing() -> SteelAreas | None:
        """The curve of a slight moment may lie within the other throughout."""
        top_share = _best_ray(nearest_crossing)
        one, other = for_each_moment(array([top_share])).ravel().tolist()
        do_cross = math.isfinite(one) and math.isclose(one, other, rel_tol=SAME_STEEL)
        return on_ray(top_share) if do_cross else None

    equal = on_ray(0.5)
    if not np.isfinite(equal).all():
        raise InputError("no steel could carry these moments in this section", "Check their unit, and its sizes.")
    least = on_ray(_best_ray(lambda top_shares: int(for_each_moment(top_shares).max(axis=0).argmin())))
    return Design(section, allowable, moments, least, equal, crossing() if len(moments) > 1 else None)


def _best_ray(best_of: Callable[[Array], int]) -> float:
    """The top's share of the steel. Each round looks closer, between the neighbours of the best ray so far."""
    low, high = 0.0, 1.0
    for _ in range(ROUNDS):
        top_shares = np.linspace(low, high, RAYS)
        best = best_of(top_shares)
        low = top_shares.item(max(best - 1, 0))
        high = top_shares.item(min(best + 1, RAYS - 1))
    return top_shares.item(best)
