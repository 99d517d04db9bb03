"""Say whether structures hold, and why."""

import argparse
from contextlib import suppress

from graphostatics.api.batch import Outcome, Task, ToldOutcome, findings_text
from graphostatics.cli.batch import add_batch_flags, are_several, run_batch
from graphostatics.cli.console import DONE, NOT_SHOWN_TO_HOLD, print_message
from graphostatics.files.inventory import structure_files


def add_arguments(command: argparse.ArgumentParser) -> None:
    add_batch_flags(command)
    command.epilog = (
        "One file gives its findings; several give one line each, the worst first. The exit status is 0 if every "
        "verdict holds, 1 if one does not or nothing could be checked, and 2 on bad input."
    )


def run(options: argparse.Namespace) -> int:
    from graphostatics.files.standings import Standing, standing_of, standings_text

    paths = structure_files(options.files)
    several = are_several(options, paths)
    standings: list[Standing] = []
    findings: list[str] = []

    def keep(outcome: Outcome) -> None:
        """The notes and the warnings are part of the findings, so only an error is a message."""
        if outcome.error:
            print_message("error", outcome.error)
        standings.append(standing_of(outcome.path, outcome.results, outcome.error))
        if isinstance(outcome, ToldOutcome):
            findings.append(outcome.text)

    task = Task(solve=True, tell=None if several else findings_text)
    status = run_batch(options, task, paths, keep, prints_messages=False)
    with suppress(BrokenPipeError):  # a reader that has gone must not turn the status into 0
        for text in [standings_text(standings)] if several else findings:
            print(text)
    if status == DONE and not all(standing.holds for standing in standings):
        return NOT_SHOWN_TO_HOLD
    return status
