"""Writing files whole or not at all."""

import contextlib
import os
import stat
from collections.abc import Iterable, Mapping
from pathlib import Path

from graphostatics.errors import OutputError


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
            temporaries[path] = path.with_name(f".{os.urandom(8).hex()}.part")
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
    temporary = target.with_name(f".{os.urandom(8).hex()}.part")
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise OutputError("it is read-only", "Allow writing to it.", source=str(path))
        with temporary.open("xb") as file:
            if target.exists():
                temporary.chmod(stat.S_IMODE(target.stat().st_mode))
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
