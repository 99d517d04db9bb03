"""Noticing that a file has been saved."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, TypeAlias


class Stamp(NamedTuple):
    """What changes when a file is saved."""

    modified: int  # nanoseconds
    size: int
    inode: int


Stamps: TypeAlias = dict[Path, Stamp | None]  # None for a missing file


def stamp_of(path: Path) -> Stamp | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return Stamp(status.st_mtime_ns, status.st_size, status.st_ino)


def stamps_of(paths: Iterable[Path]) -> Stamps:
    return {path: stamp_of(path) for path in paths}
