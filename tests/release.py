"""What a release gives for its own files. `python tests/release.py FOLDER` stores it beside each file in FOLDER."""

import json
import math
import sys
from pathlib import Path

import graphostatics as gs

RELEASED = Path(__file__).parent / "released"
MOST_ROWS = 6


def by_path(results, path="", most_rows=None):
    """Each value under its dotted path. Of a long list, `most_rows` keeps a few rows, spread over its length."""
    if not (isinstance(results, dict | list) and results):
        return {path: results}
    if isinstance(results, dict):
        entries = results.items()
    else:
        stride = math.ceil(len(results) / most_rows) if most_rows else 1
        entries = list(enumerate(results))[::stride]
    found = {}
    for key, value in entries:
        found |= by_path(value, f"{path}.{key}" if path else key, most_rows)
    return found


def figure_names(model):
    return {name: [figure.name for figure in model.plate(name).figures] for name in model.plate_names}


def store(path):
    model = gs.load(path)
    results = by_path(model.solve(), most_rows=MOST_ROWS)
    rounded = {key: float(f"{value:.8g}") if isinstance(value, float) else value for key, value in results.items()}
    pinned = {"plates": figure_names(model), "results": rounded}
    path.with_suffix(".json").write_text(json.dumps(pinned, indent=0, ensure_ascii=False) + "\n", "utf-8")


if __name__ == "__main__":
    for file in sorted(Path(sys.argv[1]).rglob("*.toml")):
        store(file)
