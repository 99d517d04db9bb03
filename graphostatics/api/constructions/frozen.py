"""What keeps the parts of a construction from being changed."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import FrozenInstanceError
from typing import Generic, TypeVar

import numpy as np

from graphostatics.errors import GeometryError
from graphostatics.geometry.funicular import ForcePolygon, Funicular
from graphostatics.geometry.plane import Array, array

K = TypeVar("K")
V = TypeVar("V")


class ReadOnly(Mapping[K, V], Generic[K, V]):
    """A mapping that cannot be changed. Unlike the standard library's, it can be sent to another process."""

    def __init__(self, entries: Mapping[K, V]) -> None:
        self._entries = dict(entries)

    def __getitem__(self, key: K) -> V:
        return self._entries[key]

    def __iter__(self) -> Iterator[K]:
        return iter(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __repr__(self) -> str:
        return repr(self._entries)


class Frozen:
    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"cannot assign to {name!r} in a construction")

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError(f"cannot delete {name!r} in a construction")


class FrozenFunicular(Frozen, Funicular):
    pass


class FrozenForcePolygon(Frozen, ForcePolygon):
    @property
    def names(self) -> list[str]:  # type: ignore[override]
        return list(vars(self)["names"])


def frozen_array(values: object) -> Array:
    copy = array(values).copy()
    copy.flags.writeable = False
    return copy


def freeze(value: object) -> None:
    """In place, with all that it holds. That must be the construction's own, and no model's."""
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
    elif isinstance(value, Funicular):
        with suppress(GeometryError):  # they are found on first use, and may lie at infinity
            freeze(value.corners)
        freeze(tuple(vars(value).values()))
        object.__setattr__(value, "__class__", FrozenFunicular)
    elif isinstance(value, ForcePolygon):
        freeze(tuple(vars(value).values()))
        object.__setattr__(value, "__class__", FrozenForcePolygon)
    elif isinstance(value, Mapping):
        freeze(tuple(value.values()))
    elif isinstance(value, tuple):
        for entry in value:
            freeze(entry)
