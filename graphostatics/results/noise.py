"""Rounding noise in the results, such as a y of 3e−16 at a springing, is set to zero.

A number is noise only beside what is typical of its own structure: the greatest of its dimension, or what the greatest
force gives with the structure's length. So the file's units do not matter.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from graphostatics.results.keys import Key
from graphostatics.structures.quantities import FORCE, LENGTH, NUMBER, Dimension

NOISE = 1e-12


class _Column(NamedTuple):
    """Numbers under one key."""

    name: str
    dimension: Dimension
    places: list[tuple[Any, Any]]  # each a dict or a list, and the key or the index in it

    @property
    def values(self) -> list[float]:
        return [holder[place] for holder, place in self.places]


def zero_the_noise(results: dict[str, Any], root: Key) -> None:
    """Changes plain results in place. `root` tells the dimension of each key."""
    columns = list(_columns("", root, [([results], 0)]))
    typical = _typical_sizes(columns)
    for column in columns:
        noise = NOISE * typical[column.dimension]
        for holder, place in column.places:
            if abs(holder[place]) <= noise:
                holder[place] = 0.0


def _columns(name: str, key: Key, places: list[tuple[Any, Any]]) -> Iterator[_Column]:
    """Of all the numbers at or below these places, which have the same key."""
    if not places:
        return
    values = [holder[place] for holder, place in places]
    if key.json_type == "number":
        yield _Column(name, key.dimension, [at for at, value in zip(places, values, strict=True) if value is not None])
    elif key.entry:
        entries = [(value, place) for value in values if value for place in _places_in(value)]
        yield from _columns(name, key.entry, entries)
    for inner_name, inner in key.keys.items():
        yield from _columns(inner_name, inner, [(value, inner_name) for value in values if inner_name in (value or ())])


def _places_in(entries: dict[str, Any] | list[Any]) -> list[Any]:
    return list(entries if isinstance(entries, dict) else range(len(entries)))


def _typical_sizes(columns: list[_Column]) -> dict[Dimension, float]:
    greatest: dict[Dimension, float] = defaultdict(float)
    for column in columns:
        greatest[column.dimension] = max(greatest[column.dimension], max(map(abs, column.values), default=0.0))

    length = _length_of_structure(columns)
    typical = {}
    for dimension, size in list(greatest.items()):
        of_force = greatest[FORCE] * length**dimension.length if dimension.force == 1 and length else 0.0
        typical[dimension] = max(size, of_force)
    return typical | {LENGTH: length, NUMBER: 1.0}


def _length_of_structure(columns: list[_Column]) -> float:
    """Not just any length: an eccentricity may have no bound, and the origin may lie far off."""
    lengths = [0.0]
    for column in columns:
        values = column.values
        if values and column.dimension == LENGTH:
            if column.name in ("x", "y"):
                lengths.append(max(values) - min(values))
            elif column.name == "span":
                lengths.append(max(values))
    return max(lengths)
