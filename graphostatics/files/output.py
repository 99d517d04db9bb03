"""Writing files whole or not at all."""

import contextlib
import os
import stat
from collections.abc import Iterable, Mapping
from pathlib import Path

from graphostatics.errors import OutputError

WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def write_all(files: Mapping[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    """Writes a temporary file beside each target, and renames them once all are written. Never replaces an input."""
    existing_inputs = [path for path in inputs if path.exists()]
    temporaries = {}
    path = Path()  # the one at hand, which an error names
    try:
        for path, content in files.items():
            if path.is_dir():
                raise OutputError("a folder has this name", "Choose another name.", source=str(path))
            if path.exists() and any(map(path.samefile, existing_inputs)):
                raise OutputError("this would overwrite an input", "Choose another name.", source=str(path))
            path.parent.mkdir(parents=True, exist_ok=True)
            temporaries[path] = _temporary_beside(path)
            temporaries[path].write_bytes(content)
        for path, temporary in temporaries.items():
            temporary.replace(path)
    except OSError as error:
        raise OutputError(f"cannot write it: {error.strerror}", "Choose another place.", source=str(path)) from None
    finally:
        for temporary in temporaries.values():
            with contextlib.suppress(OSError):
                temporary.unlink()


def rewrite(path: Path, content: bytes) -> None:
    """Gives a user's own file new content, whole or not at all. It keeps its permissions, and a link stays one."""
    target = path.resolve()
    temporary = _temporary_beside(target)
    try:
        before = target.stat() if target.exists() else None
        if before and not (os.access(target, os.W_OK) and before.st_mode & WRITABLE):
            raise OutputError("it is read-only", "Allow writing to it.", source=str(path))
        with temporary.open("xb") as file:
            if before:
                _give_rights(temporary, before)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())  # or a power cut could leave the new name on no content
        temporary.replace(target)
    except OSError as error:
        remedy = "Make room, or allow writing to its folder."
        raise OutputError(f"cannot write it: {error.strerror}", remedy, source=str(path)) from None
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def _temporary_beside(path: Path) -> Path:
    return path.with_name(f".{os.urandom(8).hex()}.part")


def _give_rights(path: Path, like: os.stat_result) -> None:
    """The group and the owner too, as far as this user may set them."""
    if hasattr(os, "chown"):
        with contextlib.suppress(OSError):
            os.chown(path, -1, like.st_gid)
            os.chown(path, like.st_uid, -1)
    path.chmod(stat.S_IMODE(like.st_mode))
