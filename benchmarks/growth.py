"""Ten times the divisions, loads or surveyed points, with the same sections: reading, solving and all the plates."""

import tempfile
import tracemalloc
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import graphostatics as gs
from benchmarks.timing import Row, medians, shown

ARCH = '[arch]\nsupports = "fixed"\nthickness = 0.8\nunit_weight = 23\nmodulus = 1e7\nsections = [0, 7.5, 15]\n'
SHAPE = 'shape = "parabola"\nspan = 30\nrise = 6\n'
SIZES = {"divisions": 100, "loads": 2_000, "points": 5_000}


def _file(folder: Path, what: str, count: int) -> Path:
    x = np.linspace(0, 30, count)
    table = folder / f"{what}{count}.csv"
    path = folder / f"{what}{count}.toml"
    if what == "divisions":
        path.write_text(f"{ARCH}{SHAPE}divisions = {count}")
    elif what == "loads":
        np.savetxt(
            table, np.column_stack([x, (2 + np.sin(x)) * 300 / count]), "%.9f", ",", header="x,down", comments=""
        )
        path.write_text(f'loads = "{table.name}"\n{ARCH}{SHAPE}')
    else:
        np.savetxt(table, np.column_stack([x, x * (30 - x) * 6 / 225]), "%.9f", ",", header="x,y", comments="")
        path.write_text(f'{ARCH}points = "{table.name}"')
    return path


def _work(path: Path) -> None:
    model = gs.load(path)
    model.solve()
    for name in model.plate_names:
        model.plate(name).render()


def _peak(path: Path) -> float:
    """Of what Python and numpy allocate, in MB."""
    tracemalloc.start()
    _work(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def figures() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        for what, count in SIZES.items():
            paths = [_file(Path(folder), what, each) for each in (count, 10 * count)]
            (few, many) = medians(*(partial(_work, path) for path in paths), rounds=3)
            (small, large) = map(_peak, paths)
            measured = f"{shown(few)} to {shown(many)}; {small:.3g} to {large:.3g} MB"
            yield (
                f"From {count:,} to {10 * count:,} {what}",
                measured,
                f"time {many / few:.1f}, memory {large / small:.1f}",
            )
