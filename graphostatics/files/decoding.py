"""From the tables of a structure file to structures, by the type hints of their classes.

msgspec's own conversion would stop at the first fault with the type's name. Users need the key, the value, the
nearest known word and the unit, so the hints are walked here.
"""

import math
import operator
import re
from collections.abc import Mapping, Sequence
from enum import Enum
from functools import cache
from typing import Any, Literal, NamedTuple, TypeVar, get_args, get_origin

import numpy as np

from graphostatics.errors import InputError, suggest
from graphostatics.files.hints import (
    Key,
    Marks,
    keys_of,
    resolved_dimension,
    split_annotated,
    union_members,
)
from graphostatics.files.key_paths import joined_path, normalised_key
from graphostatics.files.units import conversion_factor, quantity
from graphostatics.locale import Message
from graphostatics.structures import quantities
from graphostatics.structures.quantities import Bounds, Dimension, Entries, UsualRange
from graphostatics.structures.structure import Part, Units

P = TypeVar("P", bound=Part)
LARGEST_NUMBER = 1e24
SMALLEST_NUMBER = 1e-24  # apart from zero
LONGEST_TEXT = 300
MOST_WARNINGS = 10
UNBOUNDED = Bounds()
# Control characters, surrogates and the two non-characters that XML forbids.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class KeyWarning(NamedTuple):
    key_path: str
    message: str


class Decoder:
    """Checks values against their hints and converts them to the file's units. It collects warnings on the way.

    `enclosing` is always the dimension of the enclosing key, which some keys inherit.
    """

    def __init__(self, units: Units) -> None:
        self.units = units
        self.warnings: list[KeyWarning] = []

    def part(self, part: type[P], table: Mapping[str, Any], enclosing: Dimension | None = None) -> P:
        keys = keys_of(part)
        values = _values_by_key(table, keys)
        if "from" in values or "to" in values:  # a distributed load
            enclosing = quantities.LINE_LOAD
        arguments = {}
        for name, value in values.items():
            key = keys[name]
            arguments[key.attribute] = self._value_under(name, key.hint, value, enclosing)
        return part.from_given(**arguments)

    def value(self, hint: Any, value: Any, enclosing: Dimension | None = None) -> Any:
        if isinstance(value, np.ndarray | np.generic):
            value = value.tolist()
        kind, arguments, marks = _target_type(hint, value)
        dimension = resolved_dimension(marks.get(Dimension), enclosing)
        if kind in (list, tuple, dict):
            return self._collection(kind, arguments, value, marks.get(Entries, Entries()))
        if kind is Literal:
            _refuse_key_as_choice(hint, value)
            return _choice(value, arguments)
        if kind is str:
            return checked_text(value)
        if kind is bool:
            return value
        if kind in (int, float):
            number = self._number(kind, value, dimension or quantities.NUMBER, marks.get(Bounds, UNBOUNDED))
            has_unit = isinstance(value, str)
            if UsualRange in marks and dimension and not has_unit:
                self._warn_if_unlikely(number, dimension, marks[UsualRange])
            return number
        return self.part(kind, value, dimension)

    def _value_under(self, key: str, hint: Any, value: Any, enclosing: Dimension | None = None) -> Any:
        """As `value`, with `key` put before the key path of its error and of its warnings."""
        first_new = len(self.warnings)
        try:
            return self.value(hint, value, enclosing)
        except InputError as error:
            error.key = joined_path(key, error.key)
            raise
        finally:
            if len(self.warnings) > first_new:
                self.warnings[first_new:] = [
                    KeyWarning(joined_path(key, key_path), message) for key_path, message in self.warnings[first_new:]
                ]

    def _collection(self, kind: type, hints: tuple[Any, ...], values: Any, entries: Entries) -> Any:
        if kind is tuple and len(values) != len(hints):
            cause = "there is one value here" if len(values) == 1 else f"there are {len(values)} values here"
            raise InputError(cause, f"Give exactly {len(hints)}.")
        _require_count(len(values), entries)
        if kind is dict:
            _, value_hint = hints
            return self._named_values(value_hint, values)
        if kind is tuple:
            return tuple(self._entries(hints, values))
        (entry_hint,) = hints
        coordinates = _bare_coordinates(entry_hint, values)
        if coordinates is not None:
            return coordinates
        return self._entries([entry_hint] * len(values), values)

    def _entries(self, hints: Sequence[Any], values: Sequence[Any]) -> list[Any]:
        return [self._value_under(f"[{index + 1}]", hints[index], value) for index, value in enumerate(values)]

    def _named_values(self, hint: Any, table: Mapping[Any, Any]) -> dict[str, Any]:
        """A table whose keys are names of the user's choosing, such as those of the combinations."""
        decoded = {}
        for written, value in table.items():
            name = self._value_under(str(written), str, str(written))
            if name in decoded:
                raise InputError("this name is given twice", "Rename one of them.", name)
            decoded[name] = self._value_under(name, hint, value)
        return decoded

    def _number(self, kind: type, value: Any, dimension: Dimension, bounds: Bounds) -> float:
        number = quantity(value, dimension, self.units) if isinstance(value, str) else value
        if not abs(number) < math.inf:  # math.isfinite would overflow on a huge integer
            raise InputError("this is not a finite number", f"Give {dimension.name}.")
        if not _is_in_proportion(number):
            raise InputError("this is out of all proportion to a structure", "Check its exponent and its unit.")
        if kind is int and number != int(number):
            raise InputError("this is not a whole number", "Round it.")
        _require_within(float(number), bounds, dimension)
        return kind(number)

    def _warn_if_unlikely(self, number: float, dimension: Dimension, likely: UsualRange) -> None:
        """A bare number outside its usual range was probably meant in another unit."""
        si_value = number * self.units.in_si(dimension)
        if si_value == 0 or likely.least <= si_value <= likely.most or len(self.warnings) >= MOST_WARNINGS:
            return
        plausible_units = [
            unit
            for unit in likely.units
            if likely.least <= si_value * conversion_factor(unit, dimension, self.units) <= likely.most
        ]
        remedy = Message("Check its unit.")
        if plausible_units:
            remedy = Message('Did you mean "{value}"?', value=f"{number:g} {plausible_units[0]}")
        message = Message(
            "this is read as {number:g} {unit}, which is unusually {amiss}. {remedy} "
            "A value with its unit draws no warning.",
            number=number,
            unit=self.units.name(dimension),
            amiss=Message("low") if si_value < likely.least else Message("high"),
            remedy=remedy,
        )
        self.warnings.append(KeyWarning(key_path="", message=message))


class _TomlType(Enum):
    """The types of value in a structure file, as a remedy names them."""

    LIST = "a list in [ ]"
    TABLE = "a table of keys"
    TEXT = "text in quotes"
    NUMBER = "a number"
    BOOLEAN = "true or false"


class _TargetType(NamedTuple):
    """A hint taken apart: `Annotated[list[float], Entries()]` is a list, of float, with one mark."""

    kind: Any
    arguments: tuple[Any, ...]
    marks: Marks


# By the hint's id and the value's type, as hashing a hint takes as long as taking it apart.
# The hint is stored too, so that no other object can get its id.
_TARGET_TYPES: dict[tuple[int, type], tuple[Any, _TargetType]] = {}


def _target_type(hint: Any, value: Any) -> _TargetType:
    """The type that the value is decoded to."""
    cache_key = (id(hint), type(value))
    if cache_key not in _TARGET_TYPES:
        bare, marks = split_annotated(_matching_member(hint, value))
        _TARGET_TYPES[cache_key] = (hint, _TargetType(get_origin(bare) or bare, get_args(bare), marks))
    _, target = _TARGET_TYPES[cache_key]
    return target


def _matching_member(hint: Any, value: Any) -> Any:
    """The first member of a union that takes this type of value."""
    members = union_members(hint)
    for toml_type in _toml_types_of_value(value):
        for member in members:
            if _toml_type_of_hint(member) is toml_type:
                return member
    allowed = dict.fromkeys(_toml_type_of_hint(member) for member in members)
    wanted = " or ".join(toml_type.value for toml_type in allowed)
    if isinstance(value, Mapping) and _TomlType.LIST in allowed:
        wanted += "; a list of tables has double brackets, as in [[loads]]"
    raise InputError("this is the wrong kind of value", f"Give {wanted}.")


def _toml_types_of_value(value: Any) -> list[_TomlType]:
    """What the value can be read as, the likeliest first."""
    if isinstance(value, str):
        return [_TomlType.TEXT, _TomlType.NUMBER]  # a number with its unit is in quotes
    if isinstance(value, Mapping):
        return [_TomlType.TABLE]
    if isinstance(value, bool):
        return [_TomlType.BOOLEAN]
    if isinstance(value, int | float):
        return [_TomlType.NUMBER]
    if isinstance(value, list | tuple):
        return [_TomlType.LIST]
    return []


@cache
def _toml_type_of_hint(hint: Any) -> _TomlType:
    bare, _ = split_annotated(hint)
    kind = get_origin(bare) or bare
    if kind in (list, tuple):
        return _TomlType.LIST
    if kind is dict or (isinstance(kind, type) and issubclass(kind, Part)):
        return _TomlType.TABLE
    if kind in (Literal, str):
        return _TomlType.TEXT
    return _TomlType.BOOLEAN if kind is bool else _TomlType.NUMBER


def _values_by_key(table: Mapping[str, Any], keys: Mapping[str, Key]) -> dict[str, Any]:
    """The table with its keys spelt as the part spells them. None may be unknown, repeated or missing."""
    values = {}
    for written, value in table.items():
        name = normalised_key(str(written))
        if name not in keys:
            raise InputError("this key is unknown here", suggest(name, keys), str(written))
        if name in values:
            raise InputError("this key is given twice", "Remove one of them.", str(written))
        values[name] = value
    for name, key in keys.items():
        if key.required and name not in values:
            toml_type = _toml_type_of_hint(union_members(key.hint)[0])
            raise InputError(f'the key "{name}" is missing', f"Add it, as {toml_type.value}.")
    return values


def _require_count(count: int, entries: Entries) -> None:
    if not entries.least <= count <= entries.most:
        bound = f"at least {entries.least}" if count < entries.least else f"at most {entries.most:,}"
        raise InputError(f"there are {count:,} entries here", f"Give {bound}.")


def _is_in_proportion(number: float) -> bool:
    return number == 0 or SMALLEST_NUMBER <= abs(number) <= LARGEST_NUMBER


def _require_within(number: float, bounds: Bounds, dimension: Dimension) -> None:
    conditions = (
        ("more than", operator.gt, bounds.above),
        ("at least", operator.ge, bounds.least),
        ("less than", operator.lt, bounds.below),
        ("at most", operator.le, bounds.most),
    )
    for relation, holds, bound in conditions:
        if bound is None or holds(number, bound):
            continue
        cause = "this is outside the range that the key allows"
        if bound == 0 and number <= 0:
            cause = f"{dimension.name} cannot be {'negative' if number else 'zero'} here"
        raise InputError(cause, f"Give {relation} {bound:g}.")


def _bare_coordinates(entry_hint: Any, values: Sequence[Any]) -> list[Any] | None:
    """A fast path for long lists of coordinates or points without units.

    It gives None for any other list, and for one with a fault, which decoding entry by entry then names.
    """
    if entry_hint in (quantities.Abscissa, quantities.Offset) and all(map(_is_bare_number, values)):
        return [float(value) for value in values]
    if entry_hint in (quantities.Place, quantities.Pair) and all(map(_is_bare_point, values)):
        return [(float(x), float(y)) for x, y in values]
    return None


def _is_bare_number(value: Any) -> bool:
    return type(value) in (int, float) and _is_in_proportion(value)


def _is_bare_point(value: Any) -> bool:
    if type(value) not in (list, tuple) or len(value) != 2:
        return False
    x, y = value
    return _is_bare_number(x) and _is_bare_number(y)


def _refuse_key_as_choice(hint: Any, value: str) -> None:
    """Such as "spring", where a table with that key is another way to give the value."""
    name = normalised_key(value)
    for member in union_members(hint):
        if isinstance(member, type) and issubclass(member, Part) and name in keys_of(member):
            raise InputError("this choice needs a value", f"Write it as {{ {name} = … }}.")


def _choice(value: str, choices: tuple[str, ...]) -> str:
    for choice in choices:
        if normalised_key(value) == choice.lower():
            return choice
    raise InputError("this is not one of the choices", suggest(value, choices))


def checked_text(value: str) -> str:
    """The text on one line, with single spaces. It is refused if a plate could not letter it."""
    text = " ".join(value.split())
    if len(text) > LONGEST_TEXT:
        raise InputError("this text is too long for a plate", f"Give at most {LONGEST_TEXT} characters.")
    if _UNPRINTABLE.search(text):
        raise InputError("this text holds a control character", "Remove it; in TOML, write a backslash as \\\\.")
    return text
