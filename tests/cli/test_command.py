"""The commands draw and solve on a single file."""

import json

import pytest
from helpers import PLATES

ARCH = '[arch]\nsupports = "three-hinged"\nthickness = 0.5\n'
PARABOLA = ARCH + 'shape = "parabola"\nspan = 10\nrise = 2\n'


def test_draw_writes_every_plate_that_applies(run, tmp_path):
    status, out, err = run("draw", PLATES / "hillside-arch.toml", "-o", "new/folder")
    written = {path.name for path in (tmp_path / "new/folder").iterdir()}
    assert (status, err) == (0, "")
    assert {"hillside-arch-thrust-line.svg", "hillside-arch-elastic-weights.svg"} <= written
    assert len(out.splitlines()) == len(written)


def test_solve_prints_tables_or_json_alone(run):
    _, as_json, _ = run("solve", PLATES / "chauderon.toml", "--json")
    thrust = json.loads(as_json)["cases"]["live"]["reactions"]["left"]["H"]
    _, text, _ = run("solve", PLATES / "chauderon.toml")
    assert "H [t]" in text
    assert f"{thrust:.3f}" in text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (PARABOLA.replace("rise = 2", "rise = 0"), "bad.toml:6: arch.rise = 0: an arch with no rise"),
        (ARCH + "points = [[0, 0], [5, 0], [10, 0]]", "no rise"),
        (PARABOLA + "hinge_x = 10", "in line with the springings"),
        (
            PARABOLA + "[[loads]]\nx = 1\ndown = 1\n[[loads]]\nx = 12\ndown = 1",
            ":11: loads[2].x = 12: the load lies off the span",
        ),
        (PARABOLA.replace("parabola", "circle").replace("0.5", "8"), "thicker (8) than its radius (7.25)"),
        (PARABOLA.replace("parabola", "circle").replace("rise = 2", "rise = 6"), "overhangs"),
        (PARABOLA + "unit_wieght = 3", 'Did you mean "unit_weight"?'),
        (PARABOLA + "[combinations]\nall = { wind = 1 }", 'no load has the case "wind"'),
        ("[forces]\npole = [0, 3]\n[[loads]]\nx = 0\ndown = 1", "off the load line"),
        ("title = 'nothing'", "describes no structure"),
    ],
)
def test_an_impossible_structure_exits_2_and_writes_nothing(run, tmp_path, text, words):
    (tmp_path / "bad.toml").write_text(text)
    status, out, err = run("draw", "bad.toml", "-o", "out")
    assert (status, out) == (2, "")
    assert words in err
    assert [path.name for path in tmp_path.iterdir()] == ["bad.toml"]


@pytest.mark.parametrize("flags", [("--plate", "thrust"), ("-f", "svg,jpg"), ("--paper", "A9"), ("--case", "snow")])
def test_a_wrong_flag_exits_2_and_writes_nothing(run, tmp_path, flags):
    status, _, _ = run("draw", PLATES / "hillside-arch.toml", *flags)
    assert status == 2
    assert not list(tmp_path.iterdir())
