"""Reading a structure file, and saying where in it an error lies."""

import copy
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from graphostatics.errors import GraphostaticsError, InputError, place_of
from graphostatics.files.decoding import Decoder
from graphostatics.files.key_paths import (
    Changes,
    KeyPath,
    errors_under,
    line_of,
    look_up,
    names_a_file,
    value_at,
    with_changes,
)
from graphostatics.files.text import decoded, read_bytes
from graphostatics.files.units import stress_unit
from graphostatics.locale import Message
from graphostatics.structures.structure import Structure, Units
from graphostatics.structures.workload import require_bearable_workload

S = TypeVar("S", bound=Structure)
FORMAT = 1
LARGEST_FILE = 3_000_000  # bytes
MOST_VALUES = 150_000
LONGEST_QUOTE = 60  # characters of a value or a line in a message
LONGEST_QUOTED_LIST = 4  # entries
# The usual slips in a line of TOML: the pattern that shows each, and its remedy.
SYNTAX_REMEDIES = {
    r"[“”„‘’]": 'Use straight quotes: "text".',
    r"=\s*-?\d+,\d": "Write decimals with a point.",
    r"=\s*-?[\d.]+\s*[A-Za-z°%]": 'Put a number with a unit in quotes: "30 GPa".',
    r"=\s*[A-Za-z]": "Put text in quotes.",
    r"\\": "Put text with a backslash in single quotes.",
}


class StructureFile:
    """The tables of a file as they were written, and where they came from."""

    def __init__(self, tables: Mapping[str, Any], path: Path | None = None, text: str = "") -> None:
        self.tables = tables
        self.path = path
        self.text = text
        self.content = b""  # from which the text was read
        self.encoding = "utf-8"
        self.notes: list[str] = []
        self.inputs = [path] if path else []  # the files that no output may replace
        self.named_contents: dict[Path, bytes] = {}  # of the files that it names, as they were read
        self._reading_warnings: list[str] = []  # of the bytes, and of the files that it names
        self._value_warnings: list[str] = []
        self._resolved_tables = tables  # with the contents of other files in place of their names
        self._origins: dict[str, list[str | int]] = {}  # as in References

    @classmethod
    def read(cls, path: Path) -> "StructureFile":
        return cls.of_content(read_bytes(path, LARGEST_FILE), path)

    @classmethod
    def of_content(cls, content: bytes, path: Path) -> "StructureFile":
        text = decoded(content, path, _declared_encoding(content))
        value_count = text.content.count(",") + text.content.count("=")
        if value_count > MOST_VALUES:
            remedy = "Put the points or the loads in a table file."
            raise InputError(f"the file holds more than {MOST_VALUES:,} values", remedy, source=str(path))
        try:
            tables = tomllib.loads(text.content)
        except (ValueError, RecursionError) as error:
            raise _syntax_error(error, path, text.content) from None
        file = cls(tables, path, text.content)
        file.content = content
        file.encoding = text.encoding
        if text.guessed_encoding:
            remedy = Message(', or begin it with a line such as "# coding: cp1250"')
            file._reading_warnings += text.encoding_warnings(str(tables), path, remedy)
        return file

    @property
    def warnings(self) -> list[str]:
        return self._reading_warnings + self._value_warnings

    @property
    def resolved_tables(self) -> Mapping[str, Any]:
        """Once it is built, with the contents of other files in place of their names."""
        return self._resolved_tables

    def changed(self, changes: Changes) -> "StructureFile":
        """A copy of a file that has been built, with other values. The files that it names are not read again."""
        file = copy.copy(self)
        file.tables = with_changes(self.tables, changes)
        file._resolved_tables = with_changes(
            self._resolved_tables, {self._resolved_path(path): value for path, value in changes.items()}
        )
        file._value_warnings = []
        return file

    def _resolved_path(self, path: KeyPath) -> KeyPath:
        if path[0] != "loads" or "loads" not in self._origins:
            return path
        return ("loads", self._origins["loads"].index(path[1]) + 1, *path[2:])

    def number_of_load(self, index: int) -> int | None:
        """Under which the structure's load with this index stands in the file; None if it comes from another."""
        origin = self._origins["loads"][index] if "loads" in self._origins else index + 1
        return origin if isinstance(origin, int) else None

    def require_known_format(self) -> None:
        written = look_up(self.tables, "format")
        if written is None:
            return
        with errors_under("format"):
            version = Decoder(Units()).value(int, written)
        if version > FORMAT:
            raise InputError(f"this release reads formats up to {FORMAT}", "Upgrade graphostatics.", "format")
        if version < 1:
            raise InputError("there is no such format", f"Write format = {FORMAT}.", "format")

    def build(self, kind: type[S]) -> S:
        """The structure that the file describes, with the points and loads of the files that it names."""
        units = self._units()
        if self._names_other_files() and not self.named_contents:
            self._read_references(kind, units)
        decoder = Decoder(units)
        structure = decoder.part(kind, self._resolved_tables)
        require_bearable_workload(structure)
        for key_path, warning in decoder.warnings:
            place = place_of(self._located(InputError(warning, key=key_path)))
            self._value_warnings.append(Message("{place}{warning}", place=place, warning=warning))
        if self.path is None:
            self.tables = _plain_copy(self.tables)  # the caller may go on to change them
        return structure

    def _units(self) -> Units:
        """They are read first, since every other value is converted to them."""
        written = look_up(self.tables, "units")
        if written is None:
            return Units()
        with errors_under("units"):
            units: Units = Decoder(Units()).value(Units, written)
            if units.stress:
                with errors_under("stress"):
                    stress_unit(units)  # refuses what is no unit of stress
        return units

    def _names_other_files(self) -> bool:
        arch = look_up(self.tables, "arch")
        if isinstance(arch, Mapping) and names_a_file(look_up(arch, "points")):
            return True
        loads = look_up(self.tables, "loads")
        if isinstance(loads, list):
            return any(map(names_a_file, loads))
        return names_a_file(loads)

    def _read_references(self, kind: type[Structure], units: Units) -> None:
        from graphostatics.files.references import References

        references = References(self.path.parent if self.path else Path(), units)
        try:
            self._resolved_tables = references.resolved(self.tables, kind)
        finally:
            self.inputs += references.paths
        self.named_contents = references.contents
        self._origins = references.origins
        self._reading_warnings += references.warnings
        self.notes += references.notes

    @contextmanager
    def locating_errors(self) -> Iterator[None]:
        """Adds the file, the line and the written value to any error raised inside.

        An overflow, a division by zero or a singular matrix becomes an InputError.
        """
        try:
            with np.errstate(over="raise", invalid="raise", divide="raise"):
                yield
        except GraphostaticsError as error:
            self._located(error)
            raise
        except (ArithmeticError, np.linalg.LinAlgError) as error:
            cause = "the values are so far out of proportion that the structure cannot be computed"
            raise self._located(InputError(cause, "Check their exponents and units.")) from error

    def _located(self, error: GraphostaticsError) -> GraphostaticsError:
        """The same error, with its source and its value filled in."""
        if error.source:
            return error
        error.value = _quoted(value_at(self._resolved_tables, error.key))
        self._trace_to_origin(error)
        if not error.source:
            line = line_of(self.text, error.key)
            error.source = f"{self.path}:{line}" if line else str(self.path or "")
        return error

    def _trace_to_origin(self, error: GraphostaticsError) -> None:
        """In a list that other files have filled, an entry is named as the user knows it, not by its new number."""
        entry = re.fullmatch(r"([\w.]+)\[(\d+)\](.*)", error.key)
        if not entry:
            return
        list_key, number, inner_key = entry.groups()
        if list_key not in self._origins:
            return
        origin = self._origins[list_key][int(number) - 1]
        if isinstance(origin, str):
            error.source = origin
            error.key = list_key + inner_key
        else:
            error.key = f"{list_key}[{origin}]{inner_key}"


def _plain_copy(value: Any) -> Any:
    """Of dicts, lists, numbers and text alone, which print alike in every process."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain_copy(entry) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain_copy(entry) for entry in value]
    return str(value) if isinstance(value, Path) else value


def _declared_encoding(content: bytes) -> str | None:
    """That of a first line such as "# coding: cp1250"."""
    declaration = re.match(rb"#[^\n]{0,20}coding[:=] ?(?P<encoding>[\w-]+)", content)
    return declaration["encoding"].decode() if declaration else None


def _quoted(value: Any) -> str:
    """A value as a message quotes it; nothing for a whole table or a long list."""
    if value is None:
        return ""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping) or (isinstance(value, list) and len(value) > LONGEST_QUOTED_LIST):
        return ""
    import json

    text = f"{value:.12g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False, default=str)
    if len(text) > LONGEST_QUOTE:
        return text[: LONGEST_QUOTE - len("...")] + "..."
    return text


def _syntax_error(error: Exception, path: Path, text: str) -> InputError:
    # Before Python 3.14, tomllib tells the line in its message alone.
    position = re.search(r" \(at line (?P<line>\d+), column \d+\)", str(error))
    if not position:
        cause = "its brackets nest too deeply" if isinstance(error, RecursionError) else str(error)
        return InputError(f"this is not valid TOML: {cause}", "Close each quote and bracket.", source=str(path))
    line_number = int(position["line"])
    line = text.split("\n")[line_number - 1].strip()
    reason = str(error).replace(position.group(), "")
    cause = f"this is not valid TOML ({reason}): {line[:LONGEST_QUOTE]}"
    return InputError(cause, _syntax_remedy(line), source=f"{path}:{line_number}")


def _syntax_remedy(line: str) -> str:
    start_of_line = line[:200]
    for pattern, remedy in SYNTAX_REMEDIES.items():
        if re.search(pattern, start_of_line):
            return remedy
    return "Write key = value, once a key."
