"""From the tables of a structure file to structures, by the type hints of their classes.

msgspec's own conversion would stop at the first fault with the type's name. Users need the key, the value, the
nearest known word and the unit, so the hints are walked here.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

import numpy as np
from msgspec import NODEFAULT, Struct

from graphostatics.errors import InputError, suggest
from graphostatics.files.units import factor_of, quantity
from graphostatics.locale import Message
from graphostatics.structures import quantities
from graphostatics.structures.quantities import Bounds, Dimension, Entries, Likely
from graphostatics.structures.structure import Part, Units

P = TypeVar("P", bound=Part)
LARGEST, SMALLEST = 1e24, 1e-24
LONGEST_TEXT = 300
MOST_WARNINGS = 10
ANY = Bounds()
_READINGS: dict[tuple[int, type], tuple[Any, tuple[Any, tuple[Any, ...], dict[type, Any]]]] = {}


class Key(Struct, frozen=True):
    attribute: str
    hint: Any
    default: Any

    @property
    def required(self) -> bool:
        return self.default is NODEFAULT


@cache
def keys_of(part: type[Part]) -> dict[str, Key]:
    hints = get_type_hints(part, include_extras=True)
    names, defaults = part.__struct_fields__, part.__struct_defaults__
    defaults = (NODEFAULT,) * (len(names) - len(defaults)) + defaults
    rows = zip(part.__struct_encode_fields__, names, defaults, strict=True)
    return {key: Key(name, hints[name], default) for key, name, default in rows}


@cache
def unwrapped(hint: Any) -> tuple[Any, dict[type, Any]]:
    """A hint without its marks, and the marks by their class."""
    if get_origin(hint) is Annotated:
        bare, *marks = get_args(hint)
        return bare, {type(mark): mark for mark in marks}
    return hint, {}


@cache
def options_of(hint: Any) -> list[Any]:
    if get_origin(hint) in (Union, UnionType):
        return [option for option in get_args(hint) if option is not NoneType]
    return [hint]


def dimension_of(hint: Any) -> Dimension | None:
    """The first that the hint or anything in it carries."""
    for option in options_of(hint):
        bare, marks = unwrapped(option)
        found = marks.get(Dimension) or next(filter(None, map(dimension_of, get_args(bare))), None)
        if found:
            return found
    return None


@cache
def choices_of(hint: Any) -> list[str]:
    """The words that the hint, or anything in it, allows."""
    choices: list[str] = []
    for option in options_of(hint):
        bare, _ = unwrapped(option)
        if get_origin(bare) is Literal:
            choices += get_args(bare)
        else:
            choices += [choice for inner in get_args(bare) for choice in choices_of(inner)]
    return choices


@contextmanager
def within(key: str) -> Iterator[None]:
    """Puts `key` before the key of any fault found inside."""
    try:
        yield
    except InputError as error:
        error.key = error.key if error.source else _joined(key, error.key)
        raise


def _joined(key: str, inner: str) -> str:
    return key + ("" if not inner or inner.startswith("[") else ".") + inner


def tidy(word: str) -> str:
    return word.strip().lower()


def entry(table: Mapping[str, Any], name: str, default: Any = None) -> Any:
    """Whatever its key's letter case."""
    if name in table:
        return table[name]
    name = tidy(name)
    return next((value for key, value in table.items() if tidy(str(key)) == name), default)


def names_a_file(value: Any) -> bool:
    return isinstance(value, str | Path) or (isinstance(value, Mapping) and entry(value, "file") is not None)


@cache
def _shape(hint: Any) -> type:
    bare = unwrapped(hint)[0]
    kind = get_origin(bare) or bare
    if kind in (list, tuple):
        return list
    if kind is dict or (isinstance(kind, type) and issubclass(kind, Part)):
        return dict
    return str if kind in (Literal, str) else float


def _describe(hint: Any) -> str:
    bare = unwrapped(hint)[0]
    if bare is bool:
        return "true or false"
    return {list: "a list in [ ]", dict: "a table of keys", str: "text in quotes", float: "a number"}[_shape(hint)]


class Decoder:
    def __init__(self, units: Units) -> None:
        self.units = units
        self.warnings: list[tuple[str, str]] = []  # each with its key

    def part(self, part: type[P], table: Mapping[str, Any], dimension: Dimension | None = None) -> P:
        keys, given = keys_of(part), {}
        for written, value in table.items():
            name = tidy(str(written))
            if name not in keys:
                raise InputError("this key is unknown here", suggest(name, keys), str(written))
            if name in given:
                raise InputError("this key is given twice", "Remove one of them.", str(written))
            given[name] = value
        for name, key in keys.items():
            if key.required and name not in given:
                raise InputError(f'the key "{name}" is missing', f"Add it, as {_describe(options_of(key.hint)[0])}.")
        if "from" in given or "to" in given:
            dimension = quantities.LINE_LOAD
        values = {}
        for name, value in given.items():
            values[keys[name].attribute] = self._inside(name, keys[name].hint, value, dimension)
        return part(**values)

    def _inside(self, key: str, hint: Any, value: Any, outer: Dimension | None = None) -> Any:
        before = len(self.warnings)
        try:
            return self.value(hint, value, outer)
        except InputError as error:
            error.key = _joined(key, error.key)
            raise
        finally:
            if len(self.warnings) > before:
                self.warnings[before:] = [(_joined(key, inner), warning) for inner, warning in self.warnings[before:]]

    def value(self, hint: Any, value: Any, outer: Dimension | None = None) -> Any:
        if isinstance(value, np.ndarray | np.generic):
            value = value.tolist()
        kind, inner, marks = self._reading(hint, value)
        dimension = marks.get(Dimension)
        if dimension in (quantities.INHERITED, quantities.LOAD):
            dimension = outer or quantities.FORCE
        if kind in (list, tuple, dict):
            return self._collection(kind, inner, value, marks.get(Entries, Entries()))
        if kind is Literal:
            return _choice(value, inner)
        if kind is str:
            return checked_text(value)
        if kind is bool:
            return value
        if kind in (int, float):
            number = self._number(kind, value, dimension or quantities.NUMBER, marks.get(Bounds, ANY))
            if Likely in marks and dimension and not isinstance(value, str) and len(self.warnings) < MOST_WARNINGS:
                self.warnings += [("", warning) for warning in _unlikely(number, dimension, marks[Likely], self.units)]
            return number
        return self.part(kind, value, dimension)

    @classmethod
    def _reading(cls, hint: Any, value: Any) -> tuple[Any, tuple[Any, ...], dict[type, Any]]:
        """The kind, the arguments and the marks of the hint's option that suits the value's type."""
        if (key := (id(hint), type(value))) not in _READINGS:  # hashing a hint takes as long as reading it
            bare, marks = unwrapped(cls._option(hint, value))
            _READINGS[key] = hint, (get_origin(bare) or bare, get_args(bare), marks)
        return _READINGS[key][1]

    @staticmethod
    def _option(hint: Any, value: Any) -> Any:
        options = options_of(hint)
        shapes: tuple[type, ...] = ()
        if isinstance(value, str):
            shapes = (str, float)
        elif isinstance(value, Mapping | list | tuple | int | float):
            shapes = (dict,) if isinstance(value, Mapping) else (float,) if isinstance(value, int | float) else (list,)
        for shape in shapes:
            for option in options:
                if _shape(option) is shape and isinstance(value, bool) == (unwrapped(option)[0] is bool):
                    return option
        wanted = " or ".join(dict.fromkeys(map(_describe, options)))
        if isinstance(value, Mapping) and any(_shape(each) is list for each in options):
            wanted += "; a list of tables has double brackets, as in [[loads]]"
        raise InputError("this is the wrong kind of value", f"Give {wanted}.")

    def _collection(self, kind: type, hints: tuple[Any, ...], values: Any, entries: Entries) -> Any:
        if kind is tuple and len(values) != len(hints):
            raise InputError(f"there are {len(values)} values here", f"Give exactly {len(hints)}.")
        if not entries.least <= len(values) <= entries.most:
            bound = f"at least {entries.least}" if len(values) < entries.least else f"at most {entries.most:,}"
            raise InputError(f"there are {len(values):,} entries here", f"Give {bound}.")
        if kind is dict:
            decoded = {}
            for name, value in values.items():
                if (key := self._inside(str(name), str, str(name))) in decoded:
                    raise InputError("this name is given twice", "Rename one of them.", key)
                decoded[key] = self._inside(key, hints[-1], value)
            return decoded
        if kind is list and (plain := _plain(hints[0], values)) is not None:
            return plain
        return kind(self._inside(f"[{i + 1}]", hints[i if kind is tuple else 0], each) for i, each in enumerate(values))

    def _number(self, kind: type, value: Any, dimension: Dimension, bounds: Bounds) -> float:
        number = quantity(value, dimension, self.units) if isinstance(value, str) else value
        if not abs(number) < math.inf:
            raise InputError("this is not a finite number", f"Give {dimension.name}.")
        if number and not SMALLEST <= abs(number) <= LARGEST:
            raise InputError("this is out of all proportion to a structure", "Check its exponent and its unit.")
        if kind is int and number != int(number):
            raise InputError("this is not a whole number", "Round it.")
        for words, bound, holds in (
            ("more than", bounds.above, float.__gt__),
            ("at least", bounds.least, float.__ge__),
            ("less than", bounds.below, float.__lt__),
            ("at most", bounds.most, float.__le__),
        ):
            if bound is not None and not holds(float(number), float(bound)):
                cause = f"{dimension.name} cannot be {'negative' if number else 'zero'} here"
                cause = cause if bound == 0 and number <= 0 else "this is outside the range that the key allows"
                raise InputError(cause, f"Give {words} {bound:g}.")
        return kind(number)


def _plain(hint: Any, values: Sequence[Any]) -> list[Any] | None:
    """Long lists of bare coordinates or pairs, checked all at once. None sends them the slow way, to their fault."""
    pairs = hint == quantities.Pair and all(type(each) in (list, tuple) and len(each) == 2 for each in values)
    if not pairs and hint != quantities.Coordinate:
        return None
    flat = [number for pair in values for number in pair] if pairs else values
    if not all(type(each) in (int, float) and (not each or SMALLEST <= abs(each) <= LARGEST) for each in flat):
        return None
    return [(float(x), float(y)) for x, y in values] if pairs else [float(each) for each in values]


def _unlikely(number: float, dimension: Dimension, likely: Likely, units: Units) -> Iterator[str]:
    size = number * units.in_si(dimension)
    if size and not likely.least <= size <= likely.most:
        meant = [u for u in likely.units if likely.least <= size * factor_of(u, dimension, units) <= likely.most]
        remedy = Message("Check its unit.")
        if meant:
            remedy = Message('Did you mean "{value}"?', value=f"{number:g} {meant[0]}")
        yield Message(
            "this is read as {number:g} {unit}, which is unusually {amiss}. {remedy} "
            "A value with its unit draws no warning.",
            number=number,
            unit=units.name(dimension),
            amiss=Message("low") if size < likely.least else Message("high"),
            remedy=remedy,
        )


def _choice(value: str, choices: tuple[str, ...]) -> str:
    for choice in choices:
        if tidy(value) == choice.lower():
            return choice
    raise InputError("this is not one of the choices", suggest(value, choices))


def checked_text(value: str) -> str:
    text = " ".join(value.split())
    if len(text) > LONGEST_TEXT:
        raise InputError("this text is too long for a plate", f"Give at most {LONGEST_TEXT} characters.")
    if any(ord(c) < 32 or 0xD800 <= ord(c) < 0xE000 or ord(c) in (0x7F, 0xFFFE, 0xFFFF) for c in text):
        raise InputError("this text holds a control character", "Remove it; in TOML, write a backslash as \\\\.")
    return text


def shown(value: Any) -> str:
    """A value as a message quotes it; nothing for a whole table or a long list."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping) or (isinstance(value, list) and len(value) > 4):
        return ""
    import json

    text = f"{value:.12g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 60 else text[:57] + "..."
