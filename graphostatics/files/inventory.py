"""Many structure files: finding them, naming their outputs, and one line of results for each."""

import os
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from graphostatics.errors import InputError
from graphostatics.tables import without_noise

# The columns of the summary, with the path to each in the results.
SUMMARY_COLUMNS = {
    "title": "title",
    "kind": "kind",
    "length_unit": "units.length",
    "force_unit": "units.force",
    "span": "geometry.span",
    "rise": "geometry.rise",
    "H_dead": "cases.dead.reactions.left.H",
    "H_traffic": "envelope.H_max",
    "utilisation": "stresses.utilisation",
    "stresses_hold": "stresses.holds",
    "H_min": "limits.H_min",
    "H_max": "limits.H_max",
    "thickness_factor": "limits.thickness_factor",
    "collapse_factor": "limits.collapse.factor",
    "earth_pressure": "earth_pressure.force",
    "difference": "check.difference",
}


def structure_files(paths: Iterable[str | PathLike[str]] | str | PathLike[str]) -> list[Path]:
    """Each file once, in the order given. A folder stands for the .toml files in and under it."""
    if isinstance(paths, str | PathLike):
        paths = [paths]
    by_real_path: dict[str, Path] = {}
    for path in map(Path, paths):
        files = _files_under(path) if os.path.isdir(path) else [path]  # noqa: PTH112 (never raises)
        if not files:
            raise InputError("this folder holds no .toml file", "Check the path.", source=str(path))
        for file in files:
            by_real_path.setdefault(os.path.realpath(file), file)
    return list(by_real_path.values())


def _files_under(folder: Path) -> list[Path]:
    files = []
    for parent, subfolders, names in os.walk(folder):
        subfolders[:] = [name for name in subfolders if not name.startswith(".")]  # the walk skips the others
        files += [Path(parent, name) for name in names if _is_structure_file(name)]
    return sorted(files)


def _is_structure_file(name: str) -> bool:
    return name.lower().endswith(".toml") and not name.startswith(".") and name != "pyproject.toml"


def output_stems(paths: Sequence[Path]) -> list[Path]:
    """How each file's outputs begin. Files of one name keep the folders that tell them apart, or else get a number.

    Names are compared without their letter case, as some file systems do.
    """
    folders_by_name = defaultdict(list)
    for path in paths:
        folders_by_name[path.stem.casefold()].append(_folders(path))
    common_depths = {name: _common_depth(folders) for name, folders in folders_by_name.items()}
    stems = []
    taken: set[str] = set()
    for path in paths:
        depth = common_depths[path.stem.casefold()]
        stem = Path(*_folders(path)[depth:], path.stem)
        if str(stem).casefold() in taken:
            stem = _numbered(stem, taken, file_names=folders_by_name.keys())
        taken.add(str(stem).casefold())
        stems.append(stem)
    return stems


def _folders(path: Path) -> tuple[str, ...]:
    """The folders between the root and the file."""
    return path.resolve().parts[1:-1]


def _common_depth(folder_lists: Sequence[tuple[str, ...]]) -> int:
    """How many folders from the root are the same in all."""
    depth = 0
    for folders_at_depth in zip(*folder_lists, strict=False):
        if len(set(folders_at_depth)) > 1:
            break
        depth += 1
    return depth


def _numbered(stem: Path, taken: Collection[str], file_names: Collection[str]) -> Path:
    """The first of stem-2, stem-3, … that is neither taken nor another file's own name."""
    number = 2
    while True:
        numbered = stem.with_name(f"{stem.name}-{number}")
        if str(numbered).casefold() not in taken and numbered.name.casefold() not in file_names:
            return numbered
        number += 1


def summary_cells(results: Mapping[str, Any] | None) -> list[Any]:
    """The cells under SUMMARY_COLUMNS; None where the results have no such value."""
    cells = []
    for key_path in SUMMARY_COLUMNS.values():
        value: Any = results
        for key in key_path.split("."):
            value = value.get(key) if value else None
        cells.append(without_noise(value) if isinstance(value, float) else value)
    return cells
