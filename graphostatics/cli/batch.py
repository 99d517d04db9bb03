"""What `check`, `draw` and `solve` share: many files, processes, progress, and the summary."""

import argparse
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

from graphostatics.api import batch
from graphostatics.cli.console import BAD_INPUT, DONE, print_message
from graphostatics.errors import InputError, OutputError
from graphostatics.files.inventory import SUMMARY_COLUMNS, summary_cells
from graphostatics.files.output import write_all
from graphostatics.files.spreadsheets import as_csv
from graphostatics.files.verdict_text import VERDICT_COLUMNS, verdict_cells
from graphostatics.progress import progress_bar, progress_shown

if TYPE_CHECKING:
    from concurrent.futures import Executor

SUMMARY_HEADINGS = ("file", "error", *SUMMARY_COLUMNS, "warnings", *VERDICT_COLUMNS)
MOST_WORKERS = 61  # Windows allows a pool no more


def add_batch_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument("files", nargs="+", type=Path, metavar="FILE", help="structure files, or folders of them")
    command.add_argument("-j", "--jobs", type=int, default=1, metavar="N", help="processes to work in (default: 1)")
    command.add_argument("--summary", type=Path, metavar="OUT.csv", help="also write one line of results a file")


def are_several(options: argparse.Namespace, paths: Sequence[Path]) -> bool:
    """A folder counts as several files, so that the form of the output does not depend on what it holds."""
    return len(options.files) > 1 or paths != options.files


def run_batch(
    options: argparse.Namespace,
    task: batch.Task,
    paths: Sequence[Path],
    show: Callable[[batch.Outcome], None],
    prints_messages: bool = True,
) -> int:
    """Runs the task on each file and shows its outcome. It gives the exit status."""
    if options.jobs < 1:
        raise InputError(f"there cannot be {options.jobs} jobs", "Give 1 or more.", "--jobs")
    if options.summary and options.summary.suffix.lower() != ".csv":
        raise InputError("the summary is a CSV file", "End its name with .csv.", source=str(options.summary))
    summary_rows = []
    inputs: list[Path] = []
    failed = 0
    jobs = min(options.jobs, len(paths))
    with _executor(jobs) as executor, _progress_bar(len(paths)) as file_done:
        for outcome in batch.run(task, paths, executor):
            with file_done():
                if prints_messages:
                    print_messages(outcome)
                show(outcome)
            if outcome.error:
                failed += 1
            if options.summary:
                inputs += outcome.inputs
                summary_rows.append(_summary_row(outcome))
    if options.summary:
        write_all({options.summary: as_csv([SUMMARY_HEADINGS, *summary_rows])}, inputs)
    if failed and len(paths) > 1 and prints_messages:
        print_message("error", f"{failed} of {len(paths)} files failed")
    return BAD_INPUT if failed else DONE


def print_messages(outcome: batch.Outcome) -> None:
    """A file's notes, warnings and error."""
    for note in outcome.notes:
        print_message("note", _with_path(note, outcome.path))
    for warning in outcome.warnings:
        print_message("warning", _with_path(warning, outcome.path))
    if outcome.error:
        print_message("error", outcome.error)


def _with_path(message: str, path: Path) -> str:
    return message if message.startswith(str(path)) else f"{path}: {message}"


def _summary_row(outcome: batch.Outcome) -> list[object]:
    """The cells under SUMMARY_HEADINGS."""
    return [
        str(outcome.path),
        outcome.error or "",
        *summary_cells(outcome.results),
        " ".join(outcome.warnings),
        *verdict_cells(outcome.results),
    ]


def _ignore_ctrl_c() -> None:
    """On Ctrl-C a worker finishes its file, and the main process gives it no other."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def _executor(jobs: int) -> Iterator["Executor | None"]:
    """A pool of processes; None for a single job, which runs in this one."""
    if jobs <= 1:
        yield None
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    cores = os.cpu_count() or 1
    executor = ProcessPoolExecutor(min(jobs, 2 * cores, MOST_WORKERS), initializer=_ignore_ctrl_c)
    try:
        yield executor
    except BrokenExecutor:
        raise OutputError("a worker process was killed, perhaps for lack of memory", "Use fewer jobs.") from None
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def _progress_bar(total: int) -> Iterator[Callable[[], AbstractContextManager[object]]]:
    """Gives `file_done`, which advances the bar. Within `with file_done():` the bar makes room for printing."""
    if total < 2 or not sys.stderr.isatty():
        yield nullcontext
        return
    # The work within a file shows no bar of its own beside this one. Workers that fork from here inherit that.
    with progress_shown(is_wanted=False), progress_bar(total, "Files") as bar:

        def file_done() -> AbstractContextManager[object]:
            bar.update()
            return bar.external_write_mode()

        yield file_done
