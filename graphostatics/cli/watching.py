"""Drawing again whenever a file is saved."""

import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

from graphostatics.api.batch import Outcome, Task
from graphostatics.cli.batch import print_messages
from graphostatics.errors import InputError
from graphostatics.files.inventory import output_stems, structure_files
from graphostatics.files.stamps import Stamps, stamp_of, stamps_of

POLL_INTERVAL = 0.1  # seconds


def watch(task: Task, files_and_folders: Sequence[Path], show: Callable[[Outcome], None]) -> NoReturn:
    """Runs until Ctrl-C. The tables and drawings that a file names are watched with it."""
    paths = structure_files(files_and_folders)
    # For each structure file, the stamps of all its inputs.
    when_drawn: dict[Path, Stamps] = {}
    at_last_poll: dict[Path, Stamps] = {}
    print("Watching; Ctrl-C stops.", file=sys.stderr, flush=True)
    while True:
        for path, stem in zip(paths, output_stems(paths), strict=True):
            inputs = when_drawn.get(path, [path])
            current = stamps_of(inputs)
            has_changed = current != when_drawn.get(path)
            is_at_rest = current == at_last_poll.get(path)  # an editor may save in several writes
            if has_changed and is_at_rest:
                outcome = task(path, stem)
                # The stamps from before the drawing are kept, so that a save during it is not missed.
                when_drawn[path] = {file: current.get(file, stamp_of(file)) for file in outcome.inputs}
                print_messages(outcome)
                show(outcome)
                sys.stdout.flush()
            at_last_poll[path] = current
        time.sleep(POLL_INTERVAL)
        try:
            paths = structure_files(files_and_folders)
        except InputError:  # a folder may be empty for a moment
            paths = []
