"""The text of a structure file, cut before each heading. Each passage is TOML on its own."""

import tomllib
from collections import Counter
from typing import Any, NamedTuple

from graphostatics.files.key_paths import KeyPath, normalised_key


class Passage(NamedTuple):
    text: str
    path: KeyPath  # of its table in the whole file
    own_path: KeyPath  # of that table in the passage alone


def passages_of(text: str) -> list[Passage]:
    """The first has the keys above the first heading, and may be empty."""
    passages = []
    entries_seen: Counter[KeyPath] = Counter()  # of each list of tables
    lines: list[str] = []
    path: KeyPath = ()
    own_path: KeyPath = ()
    for line in (each + "\n" for each in text.split("\n")):
        heading = _parsed(line) if line.lstrip().startswith("[") else None
        # What looks like a heading may stand in a list or a string, which is then still open.
        if heading and _parsed("".join(lines)) is not None:
            passages.append(Passage("".join(lines), path, own_path))
            lines = []
            own_path = _path_of(heading)
            path = _in_whole_file(own_path, entries_seen)
        lines.append(line)
    return [*passages, Passage("".join(lines).removesuffix("\n"), path, own_path)]


def _parsed(text: str) -> dict[str, Any] | None:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return None


def _path_of(heading: dict[str, Any]) -> KeyPath:
    """Such as ("loads", 1) for [[loads]]."""
    ((key, inner),) = heading.items()
    if isinstance(inner, list):
        return normalised_key(key), 1
    return (normalised_key(key), *_path_of(inner)) if inner else (normalised_key(key),)


def _in_whole_file(own_path: KeyPath, entries_seen: Counter[KeyPath]) -> KeyPath:
    """A heading under a list of tables means its latest entry. One that begins an entry is counted."""
    path: KeyPath = ()
    for step in own_path:
        if isinstance(step, int):
            entries_seen[path] += 1
        elif entries_seen[path]:
            path += (entries_seen[path],)
        path += (entries_seen[path] if isinstance(step, int) else step,)
    return path
