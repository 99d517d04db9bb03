"""What `draw` and `solve` share: many files, processes, progress, and the summary."""

import argparse
import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

from graphostatics.api import batch
from graphostatics.cli.console import BAD_INPUT, DONE, complain
from graphostatics.errors import InputError, OutputError
from graphostatics.files.findings import VERDICT_COLUMNS, verdict_cells
from graphostatics.files.inventory import SUMMARY_COLUMNS, summary_cells
from graphostatics.files.output import write_all
from graphostatics.files.spreadsheets import as_csv

if TYPE_CHECKING:
    from concurrent.futures import Executor


def add_batch_flags(command: argparse.ArgumentParser) -> None:
    command.add_argument("files", nargs="+", type=Path, metavar="FILE", help="structure files, or folders of them")
    command.add_argument("-j", "--jobs", type=int, default=1, metavar="N", help="processes to work in (default: 1)")
    command.add_argument("--summary", type=Path, metavar="OUT.csv", help="also write one line of results a file")


def _deaf() -> None:
    """On Ctrl-C a worker finishes its file, and the main process gives it no other."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def _workers(jobs: int) -> Iterator["Executor | None"]:
    if jobs <= 1:
        yield None
        return
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    executor = ProcessPoolExecutor(min(jobs, 2 * (os.cpu_count() or 1), 61), initializer=_deaf)
    try:
        yield executor
    except BrokenExecutor:
        raise OutputError("a worker process was killed, perhaps for lack of memory", "Use fewer jobs.") from None
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def _progress(total: int) -> Iterator[Callable[[], AbstractContextManager[object]]]:
    """Gives a function that counts one file, and makes room for its messages."""
    if total < 2 or not sys.stderr.isatty():
        yield nullcontext
        return
    from tqdm import tqdm

    tqdm.monitor_interval = 0  # its thread must not be there when the workers fork
    with tqdm(total=total, unit="file", leave=False) as bar:

        def count() -> AbstractContextManager[object]:
            bar.update()
            return bar.external_write_mode()

        yield count


def tell(outcome: batch.Outcome) -> None:
    for kind, messages in (("note", outcome.notes), ("warning", outcome.warnings)):
        for message in messages:
            complain(message if message.startswith(str(outcome.path)) else f"{outcome.path}: {message}", kind)
    if outcome.error:
        complain(outcome.error)


def work_through(
    options: argparse.Namespace, task: batch.Task, paths: Sequence[Path], show: Callable[[batch.Outcome], None]
) -> int:
    if options.jobs < 1:
        raise InputError(f"there cannot be {options.jobs} jobs", "Give 1 or more.", "--jobs")
    if options.summary and options.summary.suffix.lower() != ".csv":
        raise InputError("the summary is a CSV file", "End its name with .csv.", source=str(options.summary))
    rows = [["file", "error", *SUMMARY_COLUMNS, "warnings", *VERDICT_COLUMNS]]
    inputs: list[Path] = []
    failed = 0
    with _workers(min(options.jobs, len(paths))) as executor, _progress(len(paths)) as count:
        for outcome in batch.run(task, paths, executor):
            with count():
                tell(outcome)
                show(outcome)
            failed += bool(outcome.error)
            if options.summary:
                inputs += outcome.inputs
                said = " ".join(outcome.warnings)
                results = outcome.results
                rows.append(
                    [str(outcome.path), outcome.error or "", *summary_cells(results), said, *verdict_cells(results)]
                )
    if options.summary:
        write_all({options.summary: as_csv(rows)}, inputs)
    if failed and len(paths) > 1:
        complain(f"{failed} of {len(paths)} files failed")
    return BAD_INPUT if failed else DONE
