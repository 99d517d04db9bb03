"""Print the results of structure files."""

import argparse
from pathlib import Path

from graphostatics.api.batch import Outcome, Task
from graphostatics.api.model import Model
from graphostatics.cli.console import as_json
from graphostatics.cli.many import add_batch_flags, work_through
from graphostatics.files.inventory import structure_files
from graphostatics.files.spreadsheets import spreadsheets
from graphostatics.studies import tabulator_for


def add_arguments(command: argparse.ArgumentParser) -> None:
    add_batch_flags(command)
    command.add_argument("--json", action="store_true", help="print JSON alone; for several files, a list")
    command.add_argument("--csv", type=Path, metavar="DIR", help="also write each table as DIR/<file stem>-<table>.csv")


def _spreadsheets(model: Model) -> dict[str, bytes]:
    results = model.solve()
    return {f"{name}.csv": text for name, text in spreadsheets(tabulator_for(results), results).items()}


def run(options: argparse.Namespace) -> int:
    paths = structure_files(options.files)
    several = len(options.files) > 1 or paths != options.files

    def show(outcome: Outcome) -> None:
        results = outcome.results
        if options.json and several:
            entry = {"file": str(outcome.path)} | (results or {"error": outcome.error})
            print("[" if outcome.path == paths[0] else ",", as_json(entry), *["]"] * (outcome.path == paths[-1]))
        elif results and options.json:
            print(as_json(results))
        elif results and not (several and options.summary):
            print(f"== {outcome.path}\n" * several + tabulator_for(results).text(results) + "\n" * several)

    task = Task(options.csv or Path(), _spreadsheets if options.csv else None, solve=True)
    return work_through(options, task, paths, show)
