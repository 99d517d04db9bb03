"""The flags that override a file's [drawing]."""

import argparse
from typing import Any

from graphostatics.locale import ENGLISH, LANGUAGES

DRAWING_KEYS = ("paper", "orientation", "style", "language", "scale", "force_scale", "cases", "section")


def add_drawing_flags(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("drawing (these override the file's [drawing])")
    group.add_argument("--paper", help="A4, A3, A2, A1, A0 or Letter; by default A3, or larger if need be")
    group.add_argument("--orientation", help="landscape (default) or portrait")
    group.add_argument("--style", help="ink (default) or colour")
    group.add_argument("--language", help=f"{' or '.join(LANGUAGES)}; {ENGLISH} by default")
    group.add_argument("--scale", type=_denominator, metavar="1:N", help="fix the scale of lengths")
    group.add_argument("--force-scale", metavar="FORCE", help="fix the force that 1 cm stands for")
    group.add_argument(
        "--case", action="append", dest="cases", metavar="NAME", help="draw this case on its own; may be repeated"
    )
    group.add_argument("--section", metavar="X", help="the section whose influence lines are drawn")


def _denominator(scale: str) -> str:
    return scale.removeprefix("1:")


def drawing_options(options: argparse.Namespace) -> dict[str, Any]:
    """The keys of [drawing] for which a flag was given."""
    return {key: getattr(options, key) for key in DRAWING_KEYS if getattr(options, key) is not None}
