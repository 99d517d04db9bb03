"""Print the results of structure files."""

import argparse
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from graphostatics.api.batch import Outcome, Task, ToldOutcome, summary_text
from graphostatics.cli.batch import add_batch_flags, are_several, run_batch
from graphostatics.cli.console import as_json
from graphostatics.files.inventory import structure_files
from graphostatics.files.spreadsheets import spreadsheets
from graphostatics.studies import tabulator_for


def add_arguments(command: argparse.ArgumentParser) -> None:
    add_batch_flags(command)
    command.add_argument("--json", action="store_true", help="print JSON alone; for several files, a list")
    command.add_argument("--csv", type=Path, metavar="DIR", help="also write each table as DIR/<file stem>-<table>.csv")


def run(options: argparse.Namespace) -> int:
    paths = structure_files(options.files)
    several = are_several(options, paths)
    prints_text = not options.json and not (several and options.summary)

    def show(outcome: Outcome) -> None:
        if several and options.json:
            _print_list_entry(outcome, paths)
        elif outcome.results and options.json:
            print(as_json(outcome.results))
        elif isinstance(outcome, ToldOutcome):
            print(f"== {outcome.path}\n{outcome.text}\n" if several else outcome.text)

    task = Task(
        options.csv or Path(),
        solve=True,
        tabulate=_csv_files if options.csv else None,
        tell=summary_text if prints_text else None,
    )
    return run_batch(options, task, paths, show)


def _print_list_entry(outcome: Outcome, paths: Sequence[Path]) -> None:
    """The JSON list is printed entry by entry, so that no results pile up in memory."""
    entry = {"file": str(outcome.path)} | (outcome.results or {"error": outcome.error})
    opening = "[" if outcome.path == paths[0] else ","
    closing = " ]" if outcome.path == paths[-1] else ""
    print(f"{opening} {as_json(entry)}{closing}")


def _csv_files(results: Mapping[str, Any]) -> dict[str, bytes]:
    tables = spreadsheets(tabulator_for(results), results)
    return {f"{name}.csv": content for name, content in tables.items()}
