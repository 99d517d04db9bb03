"""Moving every x and y in a table of the file, or in a record of the results. Their type hints say which they are."""

import copy
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, NamedTuple, TypeVar, get_args

from msgspec import Struct, structs

from graphostatics.structures.quantities import Position

T = TypeVar("T")


class Move(NamedTuple):
    """What becomes of each x, and of each y."""

    x: Callable[[float], float]
    y: Callable[[float], float]

    def of(self, value: T) -> T:
        """A copy of a table or a record, with all that it holds moved. Unlike `replaced`, it is not validated anew."""
        moved: T = self._moved(value, positions=())
        return moved

    def of_fields(self, described: type[Struct], fields: Mapping[str, Any]) -> dict[str, Any]:
        """The same for the fields of one that is still to be built."""
        positions = positions_by_field(described)
        return {name: self._moved(value, positions[name]) for name, value in fields.items()}

    def _moved(self, value: Any, positions: tuple[Position, ...]) -> Any:
        if isinstance(value, Struct):
            moved = copy.copy(value)
            for name, field in self.of_fields(type(value), structs.asdict(value)).items():
                structs.force_setattr(moved, name, field)
            return moved
        if isinstance(value, dict):
            return {name: self._moved(entry, positions) for name, entry in value.items()}
        if isinstance(value, list):
            return [self._moved(entry, positions) for entry in value]
        if not positions:
            return value
        if isinstance(value, tuple):  # a point
            return tuple(self._moved(entry, (position,)) for entry, position in zip(value, positions, strict=True))
        if isinstance(value, int | float):
            return self.x(value) if positions == (Position.X,) else self.y(value)
        return value


@cache
def positions_by_field(described: type[Struct]) -> dict[str, tuple[Position, ...]]:
    """What the numbers in each field are: x, y, both for a point, or neither."""
    return {field.name: _positions_in(field.type) for field in structs.fields(described)}


def _positions_in(hint: Any) -> tuple[Position, ...]:
    if isinstance(hint, Position):
        return (hint,)
    nested = [position for argument in get_args(hint) for position in _positions_in(argument)]
    return tuple(dict.fromkeys(nested))
