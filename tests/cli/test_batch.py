"""Many files, processes, watching and starters."""

import csv
import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from helpers import ROOT, Sheet

import graphostatics as gs

FORCES = "[forces]\n[[loads]]\nx = 0\ndown = {}\n[[loads]]\nx = 3\ndown = 2\n"
ARCH = '[arch]\nsupports = "three-hinged"\nthickness = 0.5\nunit_weight = {}\npoints = "survey.csv"\n'


@pytest.fixture
def inventory(tmp_path):
    files = {
        "north/mill.toml": FORCES.format(1),
        "south/Mill.toml": FORCES.format(5),
        "bad.toml": FORCES.format("'much'"),
        "weir.toml": "title = '=weir'\n" + ARCH.format(2.2),
        "survey.csv": "x,y\n0,0\n5,2\n10,0\n",
    }
    for name, text in files.items():
        (tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "in" / name).write_text(text)
    return tmp_path / "in"


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_bad_file_is_named_the_rest_go_on_and_namesakes_stay_apart(run, inventory, tmp_path):
    status, _, err = run("draw", "in", "in/weir.toml", "-o", "one", "--summary", "all.csv")
    assert status == 2
    assert "bad.toml:4" in err
    assert "1 of 4 files failed" in err
    written = contents(tmp_path / "one")
    assert {"north/mill-resultant.svg", "south/Mill-resultant.svg", "weir-thrust-line.svg"} <= written.keys()
    rows = list(csv.DictReader((tmp_path / "all.csv").read_text("utf-8-sig").splitlines()))
    assert [bool(row["error"]) for row in rows] == [True, False, False, False]
    weir = rows[-1]
    assert weir["title"] == "'=weir"
    assert weir["span"] == "10.0"
    assert "t/m3" in weir["warnings"]
    status, _, _ = run("draw", "in", "-o", "two", "--jobs", "2")
    assert status == 2
    assert contents(tmp_path / "two") == written


def test_many_files_give_one_json_list(run, inventory):
    _, out, _ = run("solve", "in", "--json")
    results = json.loads(out)
    assert ["error" in entry for entry in results] == [True, False, False, False]
    assert results[2]["resultant"]["down"] == 7


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_any_executor_gives_the_same_outcomes(inventory, tmp_path, pool):
    with pool(2) as executor:
        assert list(gs.solve_files(inventory, executor=executor)) == list(gs.solve_files([inventory]))
        outcomes = gs.draw_files(inventory, tmp_path / "out", plates=["resultant"], executor=executor, paper="A4")
    assert [len(outcome.written) for outcome in outcomes] == [0, 1, 1, 0]
    (plate,) = outcomes[1].written
    assert sorted(Sheet(plate.read_bytes()).size) == [210, 297]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def heed_ctrl_c():
    """A shell starts its background jobs with Ctrl-C ignored, and the command would inherit that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def start_command(folder, *arguments):
    """All that it prints goes to the file "log" in the folder."""
    command = [sys.executable, "-m", "graphostatics", *arguments]
    with (folder / "log").open("w") as log:
        return subprocess.Popen(
            command, cwd=folder, stdout=log, stderr=log, start_new_session=True, preexec_fn=heed_ctrl_c
        )


posix = pytest.mark.skipif(os.name != "posix", reason="sends a signal to a process group")


@posix
def test_watch_redraws_on_each_save_and_survives_a_bad_one(inventory):
    process = start_command(inventory, "draw", "weir.toml", "--watch", "--plate", "thrust-line")
    plate = inventory / "weir-thrust-line.svg"
    log = inventory / "log"
    try:
        wait_until(plate.exists)
        first = plate.read_bytes()
        (inventory / "weir.toml").write_text("[arch")
        wait_until(lambda: "not valid TOML" in log.read_text())
        assert plate.read_bytes() == first
        (inventory / "weir.toml").write_text(ARCH.format(20))
        wait_until(lambda: plate.read_bytes() != first)
        (inventory / "survey.csv").write_text("x,y\n0,0\n6,2\n12,0\n")
        wait_until(lambda: b"span 12 m" in plate.read_bytes())
    finally:
        process.send_signal(signal.SIGINT)
    assert process.wait(30) == 130
    assert "Traceback" not in log.read_text()


@posix
def test_ctrl_c_leaves_only_whole_files(tmp_path):
    for number in range(400):
        (tmp_path / f"{number}.toml").write_text(FORCES.format(number + 1))
    process = start_command(tmp_path, "draw", ".", "-o", "out", "--jobs", "2")
    wait_until(lambda: list(tmp_path.glob("out/*.svg")))
    os.killpg(process.pid, signal.SIGINT)
    assert process.wait(60) == 130
    assert "Traceback" not in (tmp_path / "log").read_text()
    for name, content in contents(tmp_path / "out").items():
        assert name.endswith(".svg")
        assert content.endswith(b"</svg>\n")


@pytest.mark.sweep
@pytest.mark.parametrize("kind", sorted(path.stem for path in (ROOT / "graphostatics" / "starters").glob("*.toml")))
def test_each_starter_runs_without_a_warning(run, tmp_path, kind):
    status, _, _ = run("new", kind, "-o", "mine.toml")
    assert status == 0
    _, printed, _ = run("new", kind)
    assert printed == (tmp_path / "mine.toml").read_text("utf-8")
    status, _, _ = run("new", kind, "-o", "mine.toml")
    assert status == 2  # the file is there already
    status, out, err = run("draw", "mine.toml")
    assert status == 0
    assert "warning" not in err
    for name in out.split():
        assert Sheet((tmp_path / name).read_bytes()).faults() == [], name
