"""Messages on standard error, and the exit statuses."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

from graphostatics.errors import warnings_collected

DONE = 0
DIFFERENT = 1  # compare found a difference
NOT_SHOWN_TO_HOLD = 1  # check found a verdict that does not hold, or none
BAD_INPUT = 2
INTERRUPTED = 130  # by Ctrl-C, as shells count it


def print_message(level: Literal["error", "warning", "note"], message: object) -> None:
    print(f"{level}: {message}", file=sys.stderr)


@contextmanager
def warnings_shown() -> Iterator[None]:
    """Prints the warnings at the end, even after an error."""
    with warnings_collected() as collected:
        try:
            yield
        finally:
            for message in collected:
                print_message("warning", message)


def as_json(value: object) -> str:
    import json

    return json.dumps(value, indent=2, allow_nan=False)
