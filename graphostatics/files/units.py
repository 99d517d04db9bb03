"""Quantities that carry their own unit, such as "30 GPa"."""

import math
import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from graphostatics.errors import InputError, suggest
from graphostatics.structures import quantities
from graphostatics.structures.quantities import Dimension
from graphostatics.structures.structure import METRES, NEWTONS, Units

LONGEST_UNIT = 40  # characters
# By the file's unit of force. With any other, stresses are shown in MPa.
USUAL_STRESS_UNITS = {"lb": "psi", "kip": "ksi", "t": "kg/cm2", "kg": "kg/cm2"}


class _Exponents(NamedTuple):
    """A dimension as powers of the four base dimensions."""

    force: int = 0
    length: int = 0
    angle: int = 0
    temperature: int = 0

    @classmethod
    def of(cls, dimension: Dimension) -> "_Exponents":
        return cls(dimension.force, dimension.length, dimension.angle, dimension.temperature)


class _Unit(NamedTuple):
    size: float  # in newtons, metres, degrees and kelvin
    exponents: _Exponents

    def times(self, other: "_Unit", power: int) -> "_Unit":
        """This unit multiplied by a power of another."""
        exponents = [a + power * b for a, b in zip(self.exponents, other.exponents, strict=True)]
        return _Unit(self.size * other.size**power, _Exponents(*exponents))


def _units_of(dimension: Dimension, sizes: Mapping[str, float]) -> dict[str, _Unit]:
    return {name: _Unit(size, _Exponents.of(dimension)) for name, size in sizes.items()}


_PSI = NEWTONS["lb"] / METRES["in"] ** 2
_PSF = NEWTONS["lb"] / METRES["ft"] ** 2
_FORCES = NEWTONS | {
    "kgf": NEWTONS["kg"],
    "kp": NEWTONS["kg"],
    "tf": NEWTONS["t"],
    "Mp": NEWTONS["t"],
    "lbf": NEWTONS["lb"],
    "lbs": NEWTONS["lb"],
    "kips": NEWTONS["kip"],
    "GN": 1e9,
}
_STRESSES = {
    "Pa": 1.0,
    "kPa": 1e3,
    "MPa": 1e6,
    "GPa": 1e9,
    "psi": _PSI,
    "ksi": 1e3 * _PSI,
    "psf": _PSF,
    "ksf": 1e3 * _PSF,
}
_UNITS = {
    **_units_of(quantities.LENGTH, METRES | {"dm": 0.1, "km": 1e3, "yd": 0.9144}),
    **_units_of(quantities.FORCE, _FORCES),
    **_units_of(quantities.STRESS, _STRESSES),
    **_units_of(quantities.MOMENT, {f"{force}m": NEWTONS[force] for force in ("N", "kN", "MN", "t")}),
    **_units_of(quantities.UNIT_WEIGHT, {"pcf": _PSF / METRES["ft"]}),
    **_units_of(quantities.ANGLE, {"deg": 1.0, "°": 1.0, "gon": 0.9, "rad": math.degrees(1)}),
    **_units_of(quantities.TEMPERATURE, {"K": 1.0, "°C": 1.0, "°F": 5 / 9}),
    **_units_of(quantities.NUMBER, {"%": 0.01, "‰": 0.001, "1": 1.0}),
}
# Case matters only where it tells milli from mega.
_BY_LOWER_CASE = {name.lower(): name for name in _UNITS if not name.startswith("M")} | {"mpa": "MPa"}
_NAMED_DIMENSIONS = [value for value in vars(quantities).values() if isinstance(value, Dimension)]
_NUMBER_AND_UNIT = re.compile(r"([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)\s*(.*)", re.DOTALL)
_FACTOR = re.compile(r"(?P<name>[A-Za-z°%‰]+|1)\^?(?P<power>-?\d)?")


def _normalised(text: str) -> str:
    """With plain digits for superscripts, a hyphen for the minus sign, and the degree sign for its look-alike."""
    return unicodedata.normalize("NFKC", text.replace("º", "°")).replace("−", "-").strip()


@lru_cache(maxsize=256)
def _parse(text: str) -> _Unit:
    """A product of units, such as "kN/m^2". All that follows a slash is in the denominator."""
    unit = _UNITS["1"]
    for slashes_before, product in enumerate(text.replace("**", "^").split("/")):
        sign = -1 if slashes_before else 1
        for word in re.findall(r"[^\s*·⋅]+", product):
            factor, power = _parse_factor(word)
            unit = unit.times(factor, sign * power)
            if not 1e-60 < unit.size < 1e60:  # long before it could overflow
                raise InputError("this is no unit of a structure", 'Write it like "24 kN/m3".')
    return unit


def _parse_factor(word: str) -> tuple[_Unit, int]:
    """One unit and its power, such as "cm2"."""
    if match := _FACTOR.fullmatch(word):
        written = match["name"]
        name = written if written in _UNITS else _BY_LOWER_CASE.get(written.lower())
        if name:
            return _UNITS[name], int(match["power"] or 1)
    raise InputError(f'"{word}" is not a known unit', suggest(word, _UNITS))


def _dimension_name(exponents: _Exponents) -> str:
    for dimension in _NAMED_DIMENSIONS:
        if _Exponents.of(dimension) == exponents:
            return dimension.name
    return "another kind of quantity"


def conversion_factor(unit: str, dimension: Dimension, units: Units) -> float:
    """The conversion factor from `unit` to the file's units. The unit must be of that dimension."""
    if len(unit) > LONGEST_UNIT:
        raise InputError("this is too long for a unit", 'Write it like "24 kN/m3".')
    text = _normalised(unit)
    if dimension is quantities.MOMENT:
        text = text.removesuffix("/rad")  # the stiffness of a rotational spring
    try:
        size, exponents = _parse(text)
    except InputError:
        if dimension is not quantities.NUMBER:
            raise
        raise InputError(f'"{unit}" is not a known unit, and this is {dimension.name}', "Leave the unit out.") from None
    if exponents != _Exponents.of(dimension):
        example = units.name(dimension)
        remedy = f"Use a unit such as {example}." if example else "Leave the unit out."
        raise InputError(f"{unit} measures {_dimension_name(exponents)}, but this is {dimension.name}", remedy)
    return size / units.in_si(dimension)


def quantity(text: str, dimension: Dimension, units: Units) -> float:
    """A number with its unit, in the file's units."""
    match = _NUMBER_AND_UNIT.fullmatch(_normalised(text))
    if not match:
        remedy = f'Give {dimension.name}, such as 2.5 or "2.5 {units.name(dimension)}".'
        raise InputError("this is not a number", remedy)
    number, unit = match.groups()
    if re.match(r"[,'’]\d|\d{3}\b", unit):  # the digits go on, as in "1,5 m" or "1 500 m"
        cause = "a comma or a gap in a number can mean decimals or thousands"
        raise InputError(cause, "Write it with a decimal point alone.")
    if not unit:
        return float(number)
    return float(number) * conversion_factor(unit, dimension, units)


def unit_of(value: object) -> str:
    """That which a value carries, as "40 cm" does; empty for a bare number."""
    match = _NUMBER_AND_UNIT.fullmatch(value.replace("−", "-").strip()) if isinstance(value, str) else None
    return match[2] if match else ""


def stress_unit(units: Units) -> tuple[str, float]:
    """The name of the unit in which stresses are shown, and its size in the file's units."""
    unit = units.stress or USUAL_STRESS_UNITS.get(units.force, "MPa")
    printed_name = unit.replace("^2", "²").replace("2", "²")
    return printed_name, conversion_factor(unit, quantities.STRESS, units)


def is_unit(text: str) -> bool:
    """Whether the text is a unit with a dimension; "%" is not."""
    if len(text) > LONGEST_UNIT:
        return False
    try:
        return any(_parse(_normalised(text)).exponents)
    except InputError:
        return False
