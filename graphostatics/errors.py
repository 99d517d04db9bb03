"""The errors and warnings that users see."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

MOST_SUGGESTED = 40


class GraphostaticsError(Exception):
    """A fault that the user can mend. Its message names the place, the cause and the remedy.

    Attributes:
        cause: What is wrong.
        remedy: What to do about it.
        key: The key of the structure file that is at fault, such as "arch.rise"; or empty.
        source: The file, with the line if that is known; or empty.

    Examples:
        >>> try:
        ...     gs.build({"beam": {"spans": [-6]}})
        ... except gs.GraphostaticsError as error:
        ...     print(error.key)
        beam.spans[1]
    """

    def __init__(self, cause: str, remedy: str = "", key: str = "", source: str = "") -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy
        self.key = key
        self.source = source
        self.value = ""

    def __str__(self) -> str:
        return f"{place_of(self)}{self.cause}. {self.remedy}".rstrip()


def place_of(error: GraphostaticsError) -> str:
    """The file, the key and its value, as they stand before the cause."""
    key = f"{error.key} = {error.value}" if error.value else error.key
    return "".join(f"{part}: " for part in (error.source, key) if part)


class InputError(GraphostaticsError, ValueError):
    """A file, a value or a structure that cannot be used as given."""


class GeometryError(GraphostaticsError, ValueError):
    """A construction that has no answer, such as the crossing of parallel lines."""


class OutputError(GraphostaticsError):
    """A plate or a table that cannot be written."""


class GraphostaticsWarning(UserWarning):
    """Something that was used as given, but deserves a second look."""


_collected: ContextVar[list[str] | None] = ContextVar("warnings", default=None)


def warn(message: str) -> None:
    collected = _collected.get()
    if collected is None:
        warnings.warn(message, GraphostaticsWarning, stacklevel=3)
    elif message not in collected:
        collected.append(message)


@contextmanager
def warnings_collected() -> Iterator[list[str]]:
    """Of this thread alone, which the standard library's own catcher cannot promise."""
    collected: list[str] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)


def suggest(word: str, known: Iterable[str]) -> str:
    """The remedy for a name that is not among the known ones."""
    from difflib import get_close_matches

    names = {name.lower(): name for name in known}
    nearest = get_close_matches(word.lower()[:100], names, n=1)
    if nearest:
        return f'Did you mean "{names[nearest[0]]}"?'
    listed = [f'"{name}"' if "," in name else name for name in names.values()][:MOST_SUGGESTED]
    if len(names) > MOST_SUGGESTED:
        listed.append("…")
    return f"Use one of: {', '.join(listed)}."
