"""Messages on standard error, and the exit statuses."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from graphostatics.errors import warnings_collected

DONE, DIFFERENT, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130


def complain(message: object, kind: str = "error") -> None:
    print(f"{kind}: {message}", file=sys.stderr)


@contextmanager
def warnings_shown() -> Iterator[None]:
    with warnings_collected() as collected:
        try:
            yield
        finally:
            for message in collected:
                complain(message, "warning")


def as_json(value: object) -> str:
    import json

    return json.dumps(value, indent=2, allow_nan=False)
