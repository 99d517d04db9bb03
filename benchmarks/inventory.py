"""A thousand different arches, each drawn as its plate `thrust-line` and solved for the summary."""

import contextlib
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.timing import Row, shown

COUNT = 1000


def _write(folder: Path) -> None:
    chance = np.random.default_rng(1)
    for number in range(COUNT):
        span = round(chance.uniform(4, 40), 1)
        (folder / f"{number:04}.toml").write_text(
            f'title = "Bridge {number}"\n[arch]\nshape = "circle"\nspan = {span}\nunit_weight = 23\n'
            f'supports = "{chance.choice(["fixed", "two-hinged", "three-hinged"])}"\n'
            f"rise = {span * chance.uniform(0.12, 0.5):.2f}\nthickness = {0.3 + 0.03 * span:.2f}\n"
            f"[fill]\ndepth = {chance.uniform(0.3, 1.5):.2f}\nunit_weight = 18\n"
        )


class _Run:
    """The command, paused except in its own turns, so that a machine whose speed drifts slows both runs alike."""

    def __init__(self, folder: Path, jobs: int) -> None:
        import psutil

        out = folder / f".out{jobs}"
        flags = ["--plate", "thrust-line", "-o", str(out), "--summary", str(out / "all.csv"), "--jobs", str(jobs)]
        command = [sys.executable, "-m", "graphostatics", "draw", str(folder), *flags]
        self.process = psutil.Popen(command, stdout=subprocess.DEVNULL)
        self.jobs = jobs
        self.seconds, self.sizes = 0.0, list[float]()  # the resident MB of its largest process
        self.process.suspend()

    def turn(self) -> None:
        import psutil

        start = time.perf_counter()
        for each in (self.process, *self.process.children()):
            each.resume()
        with contextlib.suppress(psutil.TimeoutExpired):
            if self.process.wait(2 / self.jobs):
                raise RuntimeError("the command failed")
        with contextlib.suppress(psutil.NoSuchProcess):
            self.process.suspend()
            family = [self.process, *self.process.children()]
            for each in family[1:]:
                each.suspend()
            self.sizes.append(max(each.memory_info().rss for each in family) / 1e6)
        self.seconds += time.perf_counter() - start


def figures() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        _write(Path(folder))
        one, two = (_Run(Path(folder), jobs) for jobs in (1, 2))
        while running := [each for each in (one, two) if each.process.poll() is None]:
            for each in running:
                each.turn()
    measured = f"{shown(two.seconds)} against {shown(one.seconds)}"
    yield f"{COUNT:,} arches, two jobs against one", measured, f"{one.seconds / two.seconds:.2f} times as fast"
    for name, sizes in (("one job", one.sizes), ("two jobs", two.sizes)):
        early = max(sizes[: len(sizes) // 4])
        late = max(sizes)
        yield f"The largest process, {name}", f"{early:.0f} MB after a quarter, {late:.0f} MB by the end", ""
