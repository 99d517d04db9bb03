"""The two promises: a release's files still open, and what a program read from them is still there."""

import csv
import json
from fnmatch import fnmatch

import pages
import pytest
from pytest import approx
from release import RELEASED, by_path, figure_names

import graphostatics as gs

FORMAT_1 = RELEASED / "format-1"
FILES = sorted(FORMAT_1.rglob("*.toml"))

# By file, the results that the release had wrong. They keep their keys, and other tests hold their right values.
CORRECTED = {
    # At a hinge, rounding noise placed the traffic. Load model 71 kept the axles that relieve.
    "plates/one-hinged": ["envelope.sections.*", "stresses.table.*", "stresses.utilisation"],
    "plates/viaduct": ["envelope.sections.*", "viaduct.*.dead + traffic.*"],
    # The stresses were those of one arch on firm springings, and the piers saw one position of the traffic.
    "*/viaduct": ["stresses.table.*", "viaduct.piers.*.governing", "notes"],
    # A cracked joint's worst traffic is not that of a kern point, and its worst place lay between two joints.
    "plates/best-form": ["stresses.utilisation", "stresses.governing.x"],
    "plates/rio-diamante": ["stresses.utilisation"],
    # Nothing said that its estimates of the thickness do not make a ring that holds.
    "*/best-form": ["notes"],
    # Shrinkage did not reach the steel.
    "plates/ritter-vault": [
        f"stresses.table.*.{key}" for key in ("stress_cracked", "compressed_depth", "stress_steel")
    ],
    # The search for the worst position at collapse stopped short, and so did that for the abutments.
    "starters/arch": ["stresses.utilisation", "limits.collapse.*"],
    "plates/village-bridge": ["limits.collapse.*", "limits.verdicts.*", "abutments.*.governing"],
    # An axle that spreads onto the ring from beyond a springing was sampled too coarsely, by 0.01 %.
    "*/village-bridge": ["envelope.sections.*"],
}


def name_of(path):
    return f"{path.parent.name}/{path.stem}"


def is_corrected(path, key):
    patterns = [each for files, keys in CORRECTED.items() if fnmatch(name_of(path), files) for each in keys]
    return any(fnmatch(key, pattern) for pattern in patterns)


def without_rows(key):
    """A list may have other entries now, but they have the same keys."""
    return ".".join("0" if step.isdigit() else step for step in key.split("."))


@pytest.mark.parametrize("path", FILES, ids=name_of)
def test_a_released_file_gives_its_results_plates_and_figures(path):
    pinned = json.loads(path.with_suffix(".json").read_text("utf-8"))
    model = gs.load(path)
    results = by_path(model.solve())
    keys = {without_rows(key) for key in results}
    keys |= {key.rpartition(".0")[0] for key in keys}
    assert [key for key in pinned["results"] if without_rows(key) not in keys] == []

    kept = {key: value for key, value in pinned["results"].items() if not is_corrected(path, key)}
    del kept["check.difference"]  # it measures the program, not the structure
    assert {key: results.get(key) for key in kept} == {
        key: approx(value, rel=1e-5, abs=1e-6) if isinstance(value, float) else value for key, value in kept.items()
    }

    figures = figure_names(model)
    assert next(iter(figures)) == next(iter(pinned["plates"]))
    for plate, names in pinned["plates"].items():
        assert set(names) <= set(figures[plate]), plate


def test_the_released_names_and_flags_are_all_there():
    now = pages.api().splitlines()
    commands = {line.split()[1]: set(line.split()) for line in now if line.startswith("graphostatics ")}
    for line in (FORMAT_1 / "api.txt").read_text("utf-8").splitlines():
        if line.startswith("graphostatics "):
            assert set(line.split()) <= commands[line.split()[1]]
        else:
            assert line in now


def test_the_summary_keeps_its_columns_in_their_places(run, tmp_path):
    released = (FORMAT_1 / "summary-columns.txt").read_text("utf-8").strip().split(",")
    run("solve", FORMAT_1 / "plates" / "forces.toml", "--summary", "all.csv")
    headings = next(csv.reader((tmp_path / "all.csv").read_text("utf-8-sig").splitlines()))
    assert headings[: len(released)] == released
