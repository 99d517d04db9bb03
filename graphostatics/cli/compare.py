"""Compare two plates, or two folders of them."""

import argparse
from pathlib import Path
from typing import NamedTuple

from graphostatics.api.compare import compare
from graphostatics.cli.console import DIFFERENT, DONE
from graphostatics.errors import InputError
from graphostatics.files.output import write_all

FAILURES = Path("plate_failures")


class Pair(NamedTuple):
    expected: Path
    actual: Path


def add_arguments(command: argparse.ArgumentParser) -> None:
    command.add_argument("expected", type=Path, metavar="EXPECTED")
    command.add_argument("actual", type=Path, metavar="ACTUAL")
    command.add_argument(
        "--diff", type=Path, metavar="OUT.png", help=f"where the images of a difference go (default: {FAILURES}/)"
    )
    command.add_argument(
        "--tolerance", type=float, default=0.05, metavar="MM", help="how far a line may move (default: 0.05)"
    )
    command.add_argument("--geometry-only", action="store_true", help="do not compare the pixels")
    command.add_argument("--update", action="store_true", help="make the actual plates the expected ones")


def run(options: argparse.Namespace) -> int:
    if options.expected.is_dir() or options.actual.is_dir():
        pairs = _pairs_in_folders(options.expected, options.actual, updating=options.update)
    else:
        pairs = [_pair_of_files(options.expected, options.actual, updating=options.update)]
    if options.update:
        _update(pairs)
        return DONE
    failed = 0
    for expected, actual in pairs:
        differences = _differences(options, expected, actual)
        if differences:
            failed += 1
        for difference in differences:
            print(f"{actual.name}: {difference}")
    print(f"{len(pairs) - failed} of {len(pairs)} plates agree")
    return DIFFERENT if failed else DONE


def _pair_of_files(expected: Path, actual: Path, *, updating: bool) -> Pair:
    if not actual.exists():
        raise InputError("there is no such plate", "Check the path.", source=str(actual))
    if not expected.exists() and not updating:
        remedy = "Check the path, or make it with --update."
        raise InputError("the expected plate is missing", remedy, source=str(expected))
    return Pair(expected, actual)


def _pairs_in_folders(expected: Path, actual: Path, *, updating: bool) -> list[Pair]:
    """A pair for each SVG file in either folder."""
    _require_folder(actual)
    if expected.exists() or not updating:  # an update makes a missing folder
        _require_folder(expected)
    names = sorted(_plate_names(expected) | _plate_names(actual))
    if not names:
        raise InputError("neither folder holds a plate", "Give folders with SVG files.", source=str(actual))
    return [Pair(expected / name, actual / name) for name in names]


def _require_folder(path: Path) -> None:
    if not path.is_dir():
        raise InputError("this is not a folder, but the other is", "Give two plates or two folders.", source=str(path))


def _plate_names(folder: Path) -> set[Path]:
    return {path.relative_to(folder) for path in folder.rglob("*.svg")}


def _update(pairs: list[Pair]) -> None:
    from graphostatics.testing.comparison import read_plate_file

    contents = {expected: read_plate_file(actual).content for expected, actual in pairs if actual.exists()}
    write_all(contents)
    print(f"{len(contents)} updated")


def _differences(options: argparse.Namespace, expected: Path, actual: Path) -> list[str]:
    if not expected.exists():
        return ["its golden is missing; --update makes it"]
    if not actual.exists():
        return ["it is missing from the actual plates"]
    diff = _diff_path(options, actual)
    differences = compare(expected, actual, tolerance=options.tolerance, pixels=not options.geometry_only, diff=diff)
    if differences and diff.exists():
        differences.append(f"see {diff}")
    return differences


def _diff_path(options: argparse.Namespace, actual: Path) -> Path:
    """Where the image of this plate's difference goes. Each plate of a folder gets its own."""
    diff: Path = options.diff or FAILURES / f"{actual.stem}.png"
    if not options.actual.is_dir():
        return diff
    name = "-".join(actual.relative_to(options.actual).with_suffix("").parts)
    return diff.with_stem(f"{diff.stem}-{name}" if options.diff else name)
