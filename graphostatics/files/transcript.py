"""The input as it was given, for a report to quote."""

import hashlib
from pathlib import Path
from pprint import pformat
from typing import NamedTuple

from graphostatics.errors import InputError
from graphostatics.files.structure_file import StructureFile
from graphostatics.files.text import decoded

LINE_LENGTH = 100  # of the keys that were given in Python
LARGEST_QUOTED = 10_000  # bytes of a named file
NOT_QUOTED = (".dxf", ".xlsx", ".xlsm")


class NamedFile(NamedTuple):
    """A table or a drawing that the structure file names."""

    name: str  # from the folder of the structure file
    size: int  # in bytes
    checksum: str  # SHA-256
    text: str  # empty unless it is short, and plain text


def transcript(file: StructureFile) -> str:
    """The text of the file; or, where there is none, the keys as they would be written in Python."""
    if file.path:
        return file.text.removesuffix("\n")
    return pformat(file.tables, width=LINE_LENGTH, compact=True, sort_dicts=False)


def named_files(file: StructureFile) -> list[NamedFile]:
    folder = file.path.parent if file.path else Path()
    named = []
    for path, content in file.named_contents.items():
        name = path.relative_to(folder) if path.is_relative_to(folder) else path
        checksum = hashlib.sha256(content).hexdigest()
        named.append(NamedFile(name.as_posix(), len(content), checksum, _quoted(content, path)))
    return named


def _quoted(content: bytes, path: Path) -> str:
    if len(content) > LARGEST_QUOTED or path.suffix.lower() in NOT_QUOTED:
        return ""
    try:
        text = decoded(content, path)
    except InputError:  # it was read in an encoding that the structure file names
        return ""
    return "" if text.guessed_encoding else text.content.removesuffix("\n")
