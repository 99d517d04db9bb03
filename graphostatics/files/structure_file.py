"""Reading a structure file, and finding a fault's place in it."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from graphostatics.errors import GraphostaticsError, InputError, place_of
from graphostatics.files.decoding import Decoder, entry, names_a_file, shown, tidy, within
from graphostatics.files.text import decoded, read_bytes
from graphostatics.files.units import stress_unit
from graphostatics.locale import Message
from graphostatics.structures.structure import Structure, Units

S = TypeVar("S", bound=Structure)
FORMAT = 1
LARGEST_FILE, MOST_VALUES = 3_000_000, 150_000


class StructureFile:
    """The tables of a file as they were written, and where they came from."""

    def __init__(self, tables: Mapping[str, Any], path: Path | None = None, text: str = "") -> None:
        self.tables, self.path, self.text = tables, path, text
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self.inputs = [path] if path else []  # the files that no output may replace
        self._filled, self._places = tables, dict[str, list[str | int]]()

    @classmethod
    def read(cls, path: Path) -> "StructureFile":
        content = read_bytes(path, LARGEST_FILE)
        declared = re.match(rb"#[^\n]{0,20}coding[:=] ?([\w-]+)", content)
        text = decoded(content, path, declared[1].decode() if declared else None)
        if text.content.count(",") + text.content.count("=") > MOST_VALUES:
            remedy = "Put the points or the loads in a table file."
            raise InputError(f"the file holds more than {MOST_VALUES:,} values", remedy, source=str(path))
        try:
            file = cls(tomllib.loads(text.content), path, text.content)
        except (ValueError, RecursionError) as error:
            raise _syntax_error(error, path, text.content) from None
        if text.guessed_encoding:
            file.warnings += text.encoding_warnings(
                str(file.tables), path, Message(', or begin it with a line such as "# coding: cp1250"')
            )
        return file

    def get(self, name: str, default: Any = None) -> Any:
        return entry(self.tables, name, default)

    def require_known_format(self) -> None:
        with within("format"):
            version = 1 if (given := self.get("format")) is None else Decoder(Units()).value(int, given)
        if version > FORMAT:
            raise InputError(f"this release reads formats up to {FORMAT}", "Upgrade graphostatics.", "format")
        if version < 1:
            raise InputError("there is no such format", f"Write format = {FORMAT}.", "format")

    def build(self, kind: type[S]) -> S:
        with within("units"):
            units = Units() if (given := self.get("units")) is None else Decoder(Units()).value(Units, given)
            if units.stress:
                with within("stress"):
                    stress_unit(units)
        arch, loads = self.get("arch"), self.get("loads")
        named = [
            entry(arch, "points") if isinstance(arch, Mapping) else None,
            *(loads if isinstance(loads, list) else [loads]),
        ]
        if any(map(names_a_file, named)):
            self._read_references(kind, units)
        decoder = Decoder(units)
        structure = decoder.part(kind, self._filled)
        for key, warning in decoder.warnings:
            place = place_of(self._placed(InputError(warning, key=key)))
            self.warnings.append(Message("{place}{warning}", place=place, warning=warning))
        return structure

    def _read_references(self, kind: type[Structure], units: Units) -> None:
        from graphostatics.files.references import References

        references = References(self.path.parent if self.path else Path())
        try:
            self._filled = references.filled_in(self.tables, kind, units)
        finally:
            self.inputs += references.paths
        self._places = references.places
        self.warnings += references.warnings
        self.notes += references.notes

    @contextmanager
    def placing_faults(self) -> Iterator[None]:
        """Adds the file, the line and the written value to any fault raised inside."""
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                yield
        except GraphostaticsError as error:
            self._placed(error)
            raise
        except (ArithmeticError, np.linalg.LinAlgError) as error:
            cause = "the values are so far out of proportion that the structure cannot be computed"
            raise self._placed(InputError(cause, "Check their exponents and units.")) from error

    def _placed(self, error: GraphostaticsError) -> GraphostaticsError:
        if error.source:
            return error
        error.value = _written(self._filled, _steps(error.key))
        listed = re.fullmatch(r"([\w.]+)\[(\d+)\](.*)", error.key)
        if listed and listed[1] in self._places:
            place = self._places[listed[1]][int(listed[2]) - 1]
            if isinstance(place, str):
                error.source, error.key = place, listed[1] + listed[3]
                return error
            error.key = f"{listed[1]}[{place}]{listed[3]}"
        line = _line_of(self.text, _steps(error.key))
        error.source = f"{self.path}:{line}" if line else str(self.path or "")
        return error


def _steps(key: str) -> list[Any]:
    return [int(n) if n else name for n, name in re.findall(r"\[(\d+)\]|([^.\[]+)", key)]


def _written(value: Any, steps: list[Any]) -> str:
    for step in steps:
        if isinstance(step, int):
            value = value[step - 1] if isinstance(value, list | np.ndarray) and 0 < step <= len(value) else None
        else:
            value = entry(value, step) if isinstance(value, Mapping) else None
    return "" if value is None else shown(value)


def _line_of(text: str, steps: list[Any]) -> int | None:
    """The line of the table or key that shares the longest start with the steps. tomllib keeps no positions."""
    wanted = [tidy(step) if isinstance(step, str) else step for step in steps]
    table: list[Any] = []
    counts: dict[str, int] = {}
    best, found = 0, None
    for number, line in enumerate(text.split("\n"), 1):
        if header := re.match(r"\s*(\[\[?)\s*([A-Za-z_][\w. -]*)\]", line):
            here = table = [tidy(name) for name in header[2].split(".")]
            if header[1] == "[[":
                counts[header[2]] = counts.get(header[2], 0) + 1
                table.append(counts[header[2]])
        elif key := re.match(r"""\s*["']?([\w. -]{1,80}?)["']?\s*=""", line):
            here = table + [tidy(name) for name in key[1].split(".")]
        else:
            continue
        depth = min(len(here), len(wanted))
        if depth > best and here[:depth] == wanted[:depth]:
            best, found = depth, number
    return found


def _syntax_error(error: Exception, path: Path, text: str) -> InputError:
    place = re.search(r" \(at line (\d+), column \d+\)", str(error))
    if not place:
        cause = "its brackets nest too deeply" if isinstance(error, RecursionError) else str(error)
        return InputError(f"this is not valid TOML: {cause}", "Close each quote and bracket.", source=str(path))
    line = text.split("\n")[int(place[1]) - 1].strip()
    remedies = (
        (r"[“”„‘’]", 'Use straight quotes: "text".'),
        (r"=\s*-?\d+,\d", "Write decimals with a point."),
        (r"=\s*-?[\d.]+\s*[A-Za-z°%]", 'Put a number with a unit in quotes: "30 GPa".'),
        (r"=\s*[A-Za-z]", "Put text in quotes."),
        (r"\\", "Put text with a backslash in single quotes."),
    )
    remedy = next((words for sign, words in remedies if re.search(sign, line[:200])), "Write key = value, once a key.")
    cause = str(error).replace(place[0], "")
    return InputError(f"this is not valid TOML ({cause}): {line[:60]}", remedy, source=f"{path}:{place[1]}")
