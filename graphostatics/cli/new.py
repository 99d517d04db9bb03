"""Print a commented starter file, or write it."""

import argparse
from pathlib import Path

from graphostatics.cli.console import DONE
from graphostatics.errors import InputError, OutputError, suggest
from graphostatics.files.output import write_all

STARTERS = Path(__file__).parent.parent / "starters"


def _starters() -> dict[str, Path]:
    """By the kind of structure."""
    return {path.stem: path for path in sorted(STARTERS.glob("*.toml"))}


def add_arguments(command: argparse.ArgumentParser) -> None:
    kinds = ", ".join(sorted(_starters()))
    command.add_argument("kind", metavar="KIND", help=f"one of: {kinds}")
    command.add_argument("-o", "--output", type=Path, metavar="FILE", help="write it to this new file")


def run(options: argparse.Namespace) -> int:
    starters = _starters()
    kind = options.kind.lower()
    if kind not in starters:
        raise InputError(f'there is no starter for "{options.kind}"', suggest(options.kind, starters))
    content = starters[kind].read_bytes()
    if options.output is None:
        print(content.decode(), end="")
        return DONE
    if options.output.exists():
        raise OutputError("this file is there already", "Choose another name.", source=str(options.output))
    write_all({options.output: content})
    print(options.output)
    return DONE
