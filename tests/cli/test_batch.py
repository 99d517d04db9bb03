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
    for name, text in {
        "north/mill.toml": FORCES.format(1),
        "south/Mill.toml": FORCES.format(5),
        "bad.toml": FORCES.format("'much'"),
        "weir.toml": "title = '=weir'\n" + ARCH.format(2.2),
        "survey.csv": "x,y\n0,0\n5,2\n10,0\n",
    }.items():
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
    assert {"north/mill-resultant.svg", "south/Mill-resultant.svg", "weir-thrust-line.svg"} <= set(
        contents(tmp_path / "one")
    )
    rows = list(csv.DictReader((tmp_path / "all.csv").read_text("utf-8-sig").splitlines()))
    assert [bool(row["error"]) for row in rows] == [True, False, False, False]
    assert (rows[3]["title"], rows[3]["span"], "t/m3" in rows[3]["warnings"]) == ("'=weir", "10.0", True)
    assert run("draw", "in", "-o", "two", "--jobs", "2")[0] == 2
    assert contents(tmp_path / "one") == contents(tmp_path / "two")


def test_many_files_give_one_json_list(run, inventory):
    results = json.loads(run("solve", "in", "--json")[1])
    assert ["error" in each for each in results] == [True, False, False, False]
    assert results[2]["resultant"]["down"] == 7


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_any_executor_gives_the_same_outcomes(inventory, tmp_path, pool):
    with pool(2) as executor:
        assert list(gs.solve_files(inventory, executor=executor)) == list(gs.solve_files([inventory]))
        drawn = gs.draw_files(inventory, tmp_path / "out", plates=["resultant"], executor=executor, paper="A4")
    assert [len(each.written) for each in drawn] == [0, 1, 1, 0]
    assert sorted(Sheet(drawn[1].written[0].read_bytes()).size) == [210, 297]


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def started(folder, *arguments):
    with (folder / "log").open("w") as log:
        command = [sys.executable, "-m", "graphostatics", *arguments]
        # A shell starts its background jobs deaf to Ctrl-C, and the command would inherit that.
        hearing = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
        return subprocess.Popen(command, cwd=folder, stdout=log, stderr=log, start_new_session=True, preexec_fn=hearing)


posix = pytest.mark.skipif(os.name != "posix", reason="sends a signal to a process group")


@posix
def test_watch_redraws_on_each_save_and_survives_a_bad_one(inventory):
    process = started(inventory, "draw", "weir.toml", "--watch", "--plate", "thrust-line")
    plate, log = inventory / "weir-thrust-line.svg", inventory / "log"
    try:
        until(plate.exists)
        first = plate.read_bytes()
        (inventory / "weir.toml").write_text("[arch")
        until(lambda: "not valid TOML" in log.read_text())
        assert plate.read_bytes() == first
        (inventory / "weir.toml").write_text(ARCH.format(20))
        until(lambda: plate.read_bytes() != first)
        (inventory / "survey.csv").write_text("x,y\n0,0\n6,2\n12,0\n")
        until(lambda: b"span 12 m" in plate.read_bytes())
    finally:
        process.send_signal(signal.SIGINT)
    assert process.wait(30) == 130
    assert "Traceback" not in log.read_text()


@posix
def test_ctrl_c_leaves_only_whole_files(tmp_path):
    for number in range(400):
        (tmp_path / f"{number}.toml").write_text(FORCES.format(number + 1))
    process = started(tmp_path, "draw", ".", "-o", "out", "--jobs", "2")
    until(lambda: list(tmp_path.glob("out/*.svg")))
    os.killpg(process.pid, signal.SIGINT)
    assert process.wait(60) == 130
    assert "Traceback" not in (tmp_path / "log").read_text()
    assert all(
        name.endswith(".svg") and text.endswith(b"</svg>\n") for name, text in contents(tmp_path / "out").items()
    )


@pytest.mark.parametrize("kind", sorted(path.stem for path in (ROOT / "graphostatics" / "starters").glob("*.toml")))
def test_each_starter_runs_without_a_warning(run, tmp_path, kind):
    assert run("new", kind, "-o", "mine.toml")[0] == 0
    assert run("new", kind)[1] == (tmp_path / "mine.toml").read_text("utf-8")
    assert run("new", kind, "-o", "mine.toml")[0] == 2
    status, out, err = run("draw", "mine.toml")
    assert (status, "warning" in err) == (0, False)
    assert [Sheet((tmp_path / name).read_bytes()).faults() for name in out.split()] == [[]] * len(out.split())
