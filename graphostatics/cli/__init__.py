"""The command `graphostatics`."""

import argparse
import os
import sys
from collections.abc import Sequence

from graphostatics.cli import board, check, compare, draw, figures, new, report, schema, solve
from graphostatics.cli.console import BAD_INPUT, DONE, INTERRUPTED, print_message, warnings_shown
from graphostatics.errors import GraphostaticsError
from graphostatics.progress import progress_shown
from graphostatics.version import VERSION

# A command is a module with `add_arguments` and `run`. Its docstring is its help text.
COMMANDS = (check, draw, solve, report, board, compare, figures, new, schema)


def parser() -> argparse.ArgumentParser:
    root = argparse.ArgumentParser(
        prog="graphostatics", description="Graphic statics: a structure file in, its construction plates out."
    )
    root.add_argument("--version", action="version", version=f"%(prog)s {VERSION}")
    commands = root.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in COMMANDS:
        name = module.__name__.removeprefix(f"{__name__}.")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return root


def main(arguments: Sequence[str] | None = None) -> int:
    options = parser().parse_args(arguments)
    if hasattr(sys.stdout, "reconfigure"):  # a narrow console must not stop the results at a ² or a σ
        sys.stdout.reconfigure(errors="replace")
    status = DONE
    try:
        with warnings_shown(), progress_shown(is_wanted=sys.stderr.isatty()):
            status = options.run(options)
        sys.stdout.flush()
    except GraphostaticsError as error:
        print_message("error", error)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python flushes once more at exit, which must not fail too.
        devnull = os.open(os.devnull, os.O_WRONLY)
        os.dup2(devnull, sys.stdout.fileno())
    return status
