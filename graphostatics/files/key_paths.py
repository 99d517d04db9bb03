"""Key paths such as `loads[2].x`: building them, and finding their value and their line in a structure file.

Keys match in any letter case. The entries of a list are counted from 1.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from graphostatics.errors import InputError

Step: TypeAlias = str | int  # the key of a table, or the number of a list's entry


def normalised_key(word: str) -> str:
    """A key or a choice in the form in which it is compared."""
    return word.strip().lower()


def look_up(table: Mapping[str, Any], key: str) -> Any:
    """The value under a key, however the table spells it; None if it is absent."""
    if key in table:
        return table[key]
    normalised = normalised_key(key)
    for written, value in table.items():
        if normalised_key(str(written)) == normalised:
            return value
    return None


def names_a_file(value: Any) -> bool:
    """Whether the value is a file's name, or a table with the key `file`."""
    if isinstance(value, Mapping):
        return look_up(value, "file") is not None
    return isinstance(value, str | Path)


def joined_path(outer: str, inner: str) -> str:
    if not inner or inner.startswith("["):
        return outer + inner
    return f"{outer}.{inner}"


@contextmanager
def errors_under(key: str) -> Iterator[None]:
    """Puts `key` before the key path of an error raised inside, unless the error lies in another file."""
    try:
        yield
    except InputError as error:
        if not error.source:
            error.key = joined_path(key, error.key)
        raise


def _steps(key_path: str) -> list[Step]:
    """The steps of "loads[2].x" are "loads", 2 and "x"."""
    numbers_or_keys = re.findall(r"\[(\d+)\]|([^.\[]+)", key_path)
    return [int(number) if number else key for number, key in numbers_or_keys]


def value_at(tables: Mapping[str, Any], key_path: str) -> Any:
    """None if the path leads nowhere."""
    value: Any = tables
    for step in _steps(key_path):
        if isinstance(step, str) and isinstance(value, Mapping):
            value = look_up(value, step)
        elif isinstance(step, int) and isinstance(value, list | np.ndarray) and 0 < step <= len(value):
            value = value[step - 1]
        else:
            return None
    return value


def line_of(text: str, key_path: str) -> int | None:
    """The line of the table or key that comes closest to the path. It is searched for, as tomllib keeps no lines."""
    wanted = [normalised_key(step) if isinstance(step, str) else step for step in _steps(key_path)]
    best_depth = 0
    best_line = None
    for line_number, steps in _paths_by_line(text):
        depth = min(len(steps), len(wanted))
        if depth > best_depth and steps[:depth] == wanted[:depth]:
            best_depth = depth
            best_line = line_number
    return best_line


def _paths_by_line(text: str) -> Iterator[tuple[int, list[Step]]]:
    """The number and the path of each line of TOML that opens a table or sets a key."""
    table: list[Step] = []
    entries_seen: Counter[str] = Counter()  # of each [[list of tables]]
    for line_number, line in enumerate(text.split("\n"), 1):
        if header := re.match(r"\s*(\[\[?)\s*([A-Za-z_][\w. -]*)\]", line):
            brackets, name = header.groups()
            table = _dotted_steps(name)
            if brackets == "[[":
                entries_seen[name] += 1
                table.append(entries_seen[name])
            yield line_number, table
        elif assignment := re.match(r"""\s*["']?(?P<key>[\w. -]{1,80}?)["']?\s*=""", line):
            yield line_number, table + _dotted_steps(assignment["key"])


def _dotted_steps(dotted_key: str) -> list[Step]:
    return [normalised_key(key) for key in dotted_key.split(".")]
