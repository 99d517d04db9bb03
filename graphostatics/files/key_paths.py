"""Key paths such as `loads[2].x`: building them, and finding their value and their line in a structure file.

Keys match in any letter case. The entries of a list are counted from 1.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from graphostatics.errors import InputError

Step: TypeAlias = str | int  # the key of a table, or the number of a list's entry
KeyPath: TypeAlias = tuple[Step, ...]
Written: TypeAlias = float | str | list[float]  # a value as it stands in the file
Changes: TypeAlias = Mapping[KeyPath, Written]


def normalised_key(word: str) -> str:
    """A key or a choice in the form in which it is compared."""
    return word.strip().lower()


def look_up(table: Mapping[str, Any], key: str) -> Any:
    """The value under a key, however the table spells it; None if it is absent."""
    return table.get(spelt_as_in(table, key))


def spelt_as_in(table: Mapping[str, Any], key: str) -> str:
    """The key as the table spells it; or as it is, if the table lacks it."""
    if key in table:
        return key
    normalised = normalised_key(key)
    return next((written for written in table if normalised_key(str(written)) == normalised), key)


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
    return value_along(tables, _steps(key_path))


def value_along(tables: Mapping[str, Any], path: Sequence[Step]) -> Any:
    """None if the path leads nowhere."""
    value: Any = tables
    for step in path:
        if isinstance(step, str) and isinstance(value, Mapping):
            value = look_up(value, step)
        elif isinstance(step, int) and isinstance(value, list | np.ndarray) and 0 < step <= len(value):
            value = value[step - 1]
        else:
            return None
    return value


def path_text(path: KeyPath) -> str:
    """Such as "loads[2].x"."""
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")


def with_changes(tables: Mapping[str, Any], changes: Changes) -> Mapping[str, Any]:
    """A copy, which shares all that has not changed. The last key of a path may be new."""
    for path, value in changes.items():
        tables = _with_value(tables, path, value)
    return tables


def _with_value(outer: Any, path: KeyPath, value: Written) -> Any:
    if not path:
        return value
    step = path[0]
    if isinstance(step, int):
        entries = list(outer)
        entries[step - 1] = _with_value(entries[step - 1], path[1:], value)
        return entries
    key = spelt_as_in(outer, step)
    return {**outer, key: _with_value(outer.get(key), path[1:], value)}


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
