"""Errors, warnings of unlikely values, limits, and a fuzz of the readers."""

import copy
import math
import random
import tomllib
from functools import partial

import pytest
from helpers import ROOT, arch, numbers
from hypothesis import given, settings
from hypothesis import strategies as st

import graphostatics as gs
from graphostatics.files.units import quantity
from graphostatics.structures import quantities
from graphostatics.structures.structure import Units

STARTERS = sorted((ROOT / "graphostatics" / "starters").glob("*.toml"))
ARCH = '[arch]\nsupports = "fixed"\nshape = "circle"\nspan = 10\nrise = 3\nthickness = 0.5\n'
POINTS = '[arch]\nsupports = "fixed"\nthickness = 0.5\nunit_weight = 20\npoints = '


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ARCH + "modulus = nan", "bad.toml:7: arch.modulus = nan: this is not a finite number"),
        (ARCH + "width = inf", "not a finite number"),
        (ARCH + 'modulus = "30 kN"', 'arch.modulus = "30 kN": kN measures a force, but this is a force per area'),
        (ARCH + '[limits]\ntilt = "0.15 g"', "this is a plain number. Leave the unit out."),
        (ARCH.replace("circle", "elipse"), 'Did you mean "ellipse"?'),
        (ARCH.replace("circle", "pointed"), 'add a "radius" over 5.667'),
        (ARCH + "fit = 'circle'", "this key belongs to points"),
        (POINTS + "[[0, 0], [4, 2], [3, 3], [9, 0]]", "arch.points[3] = [3, 3]: the axis doubles back"),
        (POINTS + "'lost.csv'", "there is no file lost.csv"),
        ("format = 2\n[dome]", "format = 2: this release reads formats up to 1. Upgrade"),
        (ARCH + "modulus = 30 GPa", "Put a number with a unit in quotes"),
        (ARCH + "divisions = 100000", "Give at most 1000"),
        (ARCH + f"sections = {[1] * 5001}", "Give at most 5,000"),
        (POINTS + str([[0, 0]] * 80_000), "more than 150,000 values"),
        (ARCH + "#" * 3_000_000, "larger than 3 MB"),
    ],
    ids=lambda text: text[-30:],
)
def test_the_message_names_place_cause_and_remedy(run, tmp_path, text, words):
    (tmp_path / "bad.toml").write_text(text)
    status, out, err = run("solve", "bad.toml")
    assert (status, out) == (2, "")
    assert words in err


def test_a_table_past_the_limit_is_refused(run, tmp_path):
    (tmp_path / "arch.toml").write_text(POINTS + "'long.csv'")
    (tmp_path / "long.csv").write_text("x,y\n" + "1,1\n" * 60_000)
    _, _, err = run("solve", "arch.toml")
    assert "more than 50,000 rows" in err


def test_no_output_replaces_a_table_that_is_read(run, tmp_path):
    (tmp_path / "arch.toml").write_text(POINTS + "'arch-sections.csv'")
    survey = "x,y\n0,0\n5,2\n10,0\n"
    (tmp_path / "arch-sections.csv").write_text(survey)
    for flags in (("--csv", "."), ("--summary", "arch-sections.csv")):
        status, _, err = run("solve", "arch.toml", *flags)
        assert status == 2
        assert "would overwrite an input" in err
    assert (tmp_path / "arch-sections.csv").read_text() == survey
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"modulus": 30}, r'arch.modulus = 30: this is read as 30 kN/m².*"30 GPa"'),
        ({"modulus": 30_000}, '"30000 MPa"'),
        ({"unit_weight": 2.4}, '"2.4 t/m3"'),
        ({"unit_weight": 2400}, '"2400 kg/m3"'),
        ({"span": 20_000, "rise": 400}, '"20000 mm"'),
    ],
)
def test_a_value_that_suggests_another_unit_draws_a_warning(keys, words):
    with pytest.warns(gs.GraphostaticsWarning, match=words):
        arch(**keys).solve()


def test_a_value_with_its_unit_draws_none():
    assert arch(modulus="30 kPa", unit_weight="0.3 kN/m3").solve()["warnings"] == []


def finite_or_refused(make_model, drawn=False):
    """Whether all the results are finite, or else the error has a cause and a remedy."""
    try:
        model = make_model()
        results = numbers(model.solve())
        plate = model.plate(model.plate_names[-1]).render() if drawn else b""
    except gs.GraphostaticsError as error:
        return bool(error.cause and error.remedy)
    plate_has_nan = b"nan" in plate.replace(b"inan", b"")  # but not that of a word such as "dominant"
    return all(map(math.isfinite, results)) and not plate_has_nan


def slots(container):
    """Each table or list, however deep, with each of its keys or indices."""
    entries = container.items() if isinstance(container, dict) else enumerate(container)
    for key, value in entries:
        yield container, key
        if isinstance(value, dict | list):
            yield from slots(value)


ODD = [0, -1, 1e-20, 1e20, 1e300, math.nan, math.inf, True, "", "x", "1 m", "3 kN", [], [0], [[0, 0]], {}, 10**400]


def spoil_one_value(tables, rng):
    container, key = rng.choice(list(slots(tables)))
    if isinstance(container[key], float) and rng.random() < 0.6:
        container[key] *= rng.choice([-1, 0, 1e-9, 1e-3, 0.1, 10, 1e3, 1e9])
    elif rng.random() < 0.2:
        del container[key]
    else:
        container[key] = rng.choice(ODD)


@pytest.mark.sweep
@pytest.mark.filterwarnings("ignore::graphostatics.GraphostaticsWarning")
@pytest.mark.parametrize("path", STARTERS, ids=lambda path: path.stem)
def test_fuzzed_structures(path):
    rng = random.Random(1)
    starter = tomllib.loads(path.read_text("utf-8"))
    if path.stem == "assessment":
        starter["traffic"]["model"] = "CS 454 3 t"  # one axle, and no rating
    for trial in range(40):
        tables = copy.deepcopy(starter)
        in_full = trial % 8 == 0
        if not in_full:  # the searches for the worst traffic take longer than all the rest
            tables.pop("limits", None)
            if path.stem in ("viaduct", "assessment"):
                tables.pop("traffic")
                tables.pop("combinations", None)
        spoil_one_value(tables, rng)
        assert finite_or_refused(partial(gs.build, tables), drawn=in_full), tables


STRAY_BYTES = [*(bytes([byte]) for byte in b'\0\xff\n\r\t ;,."#[]=-e19'), b"", b"\xff\xfe"]


def with_stray_bytes(original, rng):
    content = bytearray(original)
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(content))
        stray = rng.choice(STRAY_BYTES)
        end = start + rng.randint(0, 2)
        content[start:end] = stray
    return content


@pytest.mark.filterwarnings("ignore::graphostatics.GraphostaticsWarning")
@pytest.mark.parametrize("name", ["arch.toml", "survey.csv", "loads.csv"])
def test_fuzzed_bytes(tmp_path, name):
    files = {
        "arch.toml": f"loads = 'loads.csv'\n{POINTS}'survey.csv'\n".encode(),
        "survey.csv": b"x [m];y [m]\n0;0\n2,5;1,5\n5;2\n7,5;1,5\n10;0\n",
        "loads.csv": b"case,x,down\nlive,2.5,10\n",
    }
    for file_name, content in files.items():
        (tmp_path / file_name).write_bytes(content)
    rng = random.Random(2)
    for _ in range(120):
        content = with_stray_bytes(files[name], rng)
        (tmp_path / name).write_bytes(content)
        assert finite_or_refused(partial(gs.load, tmp_path / "arch.toml")), content


@settings(max_examples=200)
@given(st.text("0123456789.,eE+-− /^*·²³mkNGPa°%t", max_size=14) | st.text(max_size=6))
def test_fuzzed_quantities(text):
    try:
        assert not math.isnan(quantity(text, quantities.STRESS, Units()))
    except gs.InputError as error:
        assert error.remedy


def test_a_spring_without_its_stiffness_is_told_how_to_give_it():
    with pytest.raises(gs.InputError, match=r"Write it as \{ spring = … \}"):
        gs.build({"beam": {"spans": [5], "supports": ["simple", "spring"]}})
