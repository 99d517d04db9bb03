"""Trusses that are mechanisms: solved where their loads leave them at rest, and refused where they do not."""

import numpy as np
import pytest
from boards import board_of, readings
from helpers import PLATES, Sheet, column, dead, gallery_model, verdict
from pytest import approx

import graphostatics as gs

pytestmark = pytest.mark.filterwarnings("ignore:.*the truss is a mechanism")

CHAIN = PLATES / "bar-chain.toml"
QUEEN_POST = {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "E": [4, 3], "F": [8, 3]}
TRIANGLE = {"A": [0, 0], "B": [4, 0], "C": [2, 2]}


def truss(joints, bars, loads, supports, **tables):
    table = {"joints": joints, "bars": [list(bar) for bar in bars.split()], "supports": supports}
    return gs.build({"truss": table, "loads": loads, **tables})


def down(*sizes, at, **keys):
    return [{"joint": joint, "down": size, **keys} for joint, size in zip(at, sizes, strict=True)]


def queen_post(loads, **tables):
    return truss(QUEEN_POST, "AB BC CD AE EF FD BE CF", loads, {"A": "pin", "D": "roller"}, **tables)


def test_a_hanging_chain_has_the_pull_of_its_funicular():
    results = gallery_model(CHAIN).solve()
    case = results["cases"]["dead"]
    assert column(case["bars"], "tension") == approx(np.hypot(30, [28, 18, 2, 17, 27]), rel=3e-4)
    assert case["mechanism"] == {"equilibrium": "stable", "unbalanced": approx(0.0136, rel=0.01)}
    assert results["check"]["difference"] < 1e-9
    assert "0.014 kN at a joint is left unbalanced" in results["warnings"][0]


@pytest.mark.parametrize(("sag", "equilibrium"), [(3, "stable"), (-3, "unstable")])
def test_a_chain_turned_over_has_the_opposite_forces_and_is_unstable(sag, equilibrium):
    joints = {"A": [0, 0], "B": [4, -sag], "C": [8, -sag], "D": [12, 0]}
    model = truss(joints, "AB BC CD", down(9, 9, at="BC"), {"A": "pin", "D": "pin"})
    assert column(dead(model)["bars"], "tension") == approx(np.sign(sag) * np.array([15, 12, 15]))
    assert dead(model)["mechanism"] == {"equilibrium": equilibrium, "unbalanced": 0}
    (warning,) = model.solve()["warnings"]
    assert f'under "dead" is {equilibrium}' in warning
    assert "Any other load moves it: B down" in warning
    diagram = model.cremona("dead")
    left, right = diagram.spaces["B", "C"]
    assert diagram.points[right] - diagram.points[left] == approx([4 * sag, 0])


def test_each_case_of_a_queen_post_truss_has_its_own_stability():
    """The tie's pull steadies it by just as much as the struts' push upsets it, if the loads hang from the tie."""
    cases = queen_post([*down(9, 9, at="BC"), *down(6, 6, at="EF", case="snow")]).solve()["cases"]
    assert column(cases["dead"]["bars"], "tension") == approx([12, 12, 12, -15, -12, -15, 9, 9])
    assert [case["mechanism"]["equilibrium"] for case in cases.values()] == ["neutral", "unstable"]


def test_a_case_that_does_work_on_the_movement_is_named_with_it():
    words = r'folds at B, C, E, F; under the case "drift", B moves down, C moves up, E moves down and to the right'
    with pytest.raises(gs.InputError, match=words):
        queen_post([*down(9, 9, at="BC"), *down(6.05, 6, at="EF", case="drift")])


def test_a_combination_in_which_only_the_rounding_is_left_is_refused():
    loads = [*down(9, 9.001, at="BC"), *down(-9, -9, at="BC", case="lift")]
    with pytest.raises(gs.InputError, match='under the combination "both"'):
        queen_post(loads, combinations={"both": {"dead": 1, "lift": 1}})


def test_no_rounding_excuses_a_push_along_rollers():
    rollers = {"A": "roller", "B": "roller"}
    assert dead(truss(TRIANGLE, "AB BC CA", down(10, at="C"), rollers))["mechanism"]["equilibrium"] == "neutral"
    with pytest.raises(gs.InputError, match=r"move as a whole; .* A moves to the right"):
        truss(TRIANGLE, "AB BC CA", down(10, at="C", right=1e-4), rollers)


def test_a_flat_chain_is_refused_with_its_movement():
    with pytest.raises(gs.InputError, match=r"folds at C; .* can be stressed with no load; C moves down"):
        truss(TRIANGLE | {"C": [2, 0]}, "AC CB", down(1, at="C"), {"A": "pin", "B": "pin"})


@pytest.mark.parametrize("seed", range(4))
def test_any_funicular_typed_to_three_digits_is_solved_but_not_under_other_loads(seed):
    random = np.random.default_rng(seed)
    x = np.cumsum([0, *random.uniform(1, 2, 5)])
    loads = random.uniform(10, 30, 4)
    moments = loads @ (x[-1] - x[1:-1]) / x[-1] * x - np.maximum(x[:, None] - x[1:-1], 0) @ loads
    pull = moments.max() / 2.5
    points = np.column_stack([x, -moments.round(9) / pull])
    joints = {name: [float(f"{each:.3g}") for each in point] for name, point in zip("ABCDEF", points, strict=True)}

    def chain(sizes):
        return truss(joints, "AB BC CD DE EF", down(*sizes.tolist(), at="BCDE"), {"A": "pin", "F": "pin"})

    assert dead(chain(loads))["supports"][1]["right"] == approx(pull, rel=0.01)
    with pytest.raises(gs.InputError, match="mechanism"):
        chain(loads * [1.3, 1, 1, 1])


def test_the_plate_and_the_board_say_how_it_stands(tmp_path):
    sheet = Sheet(gallery_model(CHAIN).plate("cremona").render())
    assert "is stable" in " ".join(sheet.texts)
    board = board_of(tmp_path, CHAIN.read_text("utf-8"))
    assert readings(board)["Tension CD"] == approx(30.07, abs=0.01)
    assert "in stable equilibrium" in board.picture.scene.outcome[0]


def test_a_pin_that_no_bar_reaches_is_drawn():
    joints = {"A": [0, 0], "B": [2, 0], "C": [2, -2]}
    model = truss(joints, "BC", [{"joint": "C", "down": 5}], {"A": "pin", "B": "pin"})
    assert {"A", "+5.000"} <= set(Sheet(model.plate("cremona").render()).texts)


def test_a_free_joint_that_no_bar_reaches_is_refused_though_it_has_no_load():
    with pytest.raises(gs.InputError, match="no bar reaches D"):
        truss(TRIANGLE | {"D": [6, 2]}, "AB BC CA", down(10, at="C"), {"A": "pin", "B": "roller"})


@pytest.mark.parametrize(("on_post", "equilibrium"), [(-1, "stable"), (0, "neutral"), (1, "unstable")])
def test_the_least_stable_of_two_movements_decides(on_post, equilibrium):
    """B hangs from the pin, and C stands on it."""
    loads = down(10, at="B") + (down(on_post, at="C") if on_post else [])
    model = truss({"A": [0, 0], "B": [0, -2], "C": [0, 2]}, "AB AC", loads, {"A": "pin"})
    assert dead(model)["mechanism"]["equilibrium"] == equilibrium
    assert any("Any other load, which moves the truss" in each for each in verdict(model)["not_checked"])


def test_no_rounding_excuses_a_load_across_a_bar_that_has_no_force():
    with pytest.raises(gs.InputError, match="C moves down"):
        truss({"A": [0, 0], "B": [0, -2], "C": [2, 0]}, "AB AC", down(10, 0.01, at="BC"), {"A": "pin"})


def test_no_rounding_excuses_a_short_hanger_that_leans_by_one_in_twenty():
    with pytest.raises(gs.InputError, match=r"they leave 0\.499 kN unbalanced"):  # 10·sin(atan 0.05)
        truss({"A": [0, 0], "B": [0.005, -0.1], "C": [100, 0]}, "AB", down(10, at="B"), {"A": "pin", "C": "pin"})


def test_whole_metres_far_from_the_origin_excuse_no_unequal_loads():
    joints = {"A": [101, 0], "B": [105, -3], "C": [109, -3], "D": [113, 0]}
    with pytest.raises(gs.InputError, match="mechanism"):
        truss(joints, "AB BC CD", down(9, 9.4, at="BC"), {"A": "pin", "D": "pin"})


def test_the_board_shows_an_unstable_equilibrium_as_failing(tmp_path):
    post = 'truss = { joints = { A = [0, 0], B = [0, 2] }, bars = [["A", "B"]], supports = { A = "pin" } }'
    words, holds = board_of(tmp_path, post + '\nloads = [{ joint = "B", down = 1 }]').picture.scene.outcome
    assert "in unstable equilibrium" in words
    assert not holds
