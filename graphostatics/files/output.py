"""Writing files whole or not at all."""

import contextlib
import os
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
