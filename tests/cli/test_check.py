"""The command `check`: its statuses, and its list of many files."""

import csv
import os
import re
import subprocess
import sys

import pytest
from helpers import ROOT, gallery_model

import graphostatics as gs

WALL = """wall = {{ height = 3, top_width = 1.5, base_width = 1.5, unit_weight = {weight}, friction = {friction} }}
backfill = {{ unit_weight = 18, friction_angle = 30 }}
"""
# The earth pushes with 27 kN and the wall weighs 90 kN, so it needs a friction of 0.3.
FILES = {
    "a-sound.toml": WALL.format(weight=20, friction=0.6),
    "b-tight.toml": WALL.format(weight=20, friction=0.4),
    "c-beam.toml": "beam = { spans = [6] }\nloads = [{ x = 2, down = 30 }]",
    "d-slides.toml": WALL.format(weight=20, friction=0.2999),
    "e-light.toml": WALL.format(weight=2, friction=0.6),
    "f-bad.toml": "beam = { spans = [-6] }",
}


@pytest.fixture(autouse=True)
def files(tmp_path):
    (tmp_path / "in").mkdir()
    for name, text in FILES.items():
        (tmp_path / "in" / name).write_text(text)


@pytest.mark.parametrize(
    ("names", "status"), [("a", 0), ("ab", 0), ("c", 1), ("d", 1), ("ac", 1), ("da", 1), ("f", 2), ("dfa", 2)]
)
def test_the_status_is_that_of_the_worst_file(run, names, status):
    paths = [f"in/{name}" for letter in names for name in FILES if name.startswith(letter)]
    assert run("check", *paths)[0] == status


def test_one_file_gives_its_findings_and_solve_ends_with_them(run, tmp_path):
    _, out, err = run("check", "in/a-sound.toml")
    model = gs.load(tmp_path / "in" / "a-sound.toml")
    assert (out, err) == (f"{model.findings()}\n", "")
    assert "Governing: wall, sliding; utilisation 0.50." in out

    status, solved, _ = run("solve", "in/a-sound.toml")
    ending = solved.split("\n\n")[-1]
    assert (status, solved) == (0, f"{model.summary()}\n")
    assert ending.split() == out.split()
    assert ending.startswith("Verdict: holds in all that was checked. Governing: wall, sliding; utilisation 0.50.\n")


def test_a_warning_is_printed_once_and_an_error_alone(run):
    _, out, err = run("check", "in/e-light.toml")
    assert (out.count("Warning: "), err) == (1, "")
    _, out, err = run("check", "in/f-bad.toml")
    assert (out, err.startswith("error: "), "beam.spans[1]" in err) == ("", True, True)


@pytest.mark.parametrize("jobs", [1, 2])
def test_many_files_give_a_line_each_with_the_worst_first(run, tmp_path, jobs):
    status, out, err = run("check", "in", "--jobs", jobs, "--summary", "all.csv")
    rows = [re.split(r"  +", line.replace(os.sep, "/")) for line in out.splitlines()]
    assert [row[:2] for row in rows] == [
        ["BAD INPUT", "in/f-bad.toml"],
        ["FAILS", "in/e-light.toml"],
        ["FAILS", "in/d-slides.toml"],
        ["NO VERDICT", "in/c-beam.toml"],
        ["holds", "in/b-tight.toml"],
        ["holds", "in/a-sound.toml"],
    ]
    assert rows[1][2].endswith("3 checks fail; 4 not checked; 1 warning")
    assert rows[2][2] == "1.01 wall, sliding; 4 not checked"
    assert rows[4][2] == "0.75 wall, sliding; 4 not checked"
    assert (status, len(err.splitlines())) == (2, 1)
    summary = csv.DictReader((tmp_path / "all.csv").read_text("utf-8-sig").splitlines())
    assert [row["holds"] for row in summary] == ["True", "True", "", "False", "False", ""]


def test_a_reader_that_has_gone_does_not_make_a_failure_pass(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "graphostatics", "check", tmp_path / "in" / "d-slides.toml"]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, cwd=ROOT, check=False)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


def test_the_readme_shows_what_check_prints_of_the_starter():
    (sample,) = re.findall(r"(?ms)^```text\n(Verdict:.*?)\n```", (ROOT / "README.md").read_text("utf-8"))
    assert sample == gallery_model(ROOT / "graphostatics" / "starters" / "arch.toml").findings()
