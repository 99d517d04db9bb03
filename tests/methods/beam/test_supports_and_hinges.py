"""Beams with fixed, free and sprung supports, hinges, loads that vary and couples."""

import re

import numpy as np
import pytest
from boards import board_of, choose, readings
from helpers import Sheet, column, dead, spread, verdict
from pytest import approx
from stiffness_method import made_up_beam, solved

import graphostatics as gs
from graphostatics.figures.beam.construction import BeamConstruction

EJ = 2e4
SPRING = {"spring": 3000}


def beam(spans, supports, loads=(), tables=None, **beam_keys):
    beam_table = {"spans": spans, "supports": supports, "inertia": 1e-4, "modulus": 2e8, "divisions": 2, **beam_keys}
    return gs.build({"beam": beam_table, "loads": list(loads), **(tables or {})})


@pytest.mark.parametrize(
    ("supports", "intensities", "sense"), [(["fixed", "free"], [6, 0], -1), (["free", "fixed"], [0, 6], 1)]
)
def test_a_cantilever_under_a_triangle_either_way_round(supports, intensities, sense):
    case = dead(beam([5], supports, [spread(0, 5, intensities)]))
    fixed, free = case["supports"][::-sense]
    assert (fixed["V"], fixed["M"], fixed["M_fixing"]) == approx((15, -25, 25 * sense))  # ql/2 and ql²/6
    assert (free["V"], free["M"], free["M_fixing"]) == (0, 0, 0)
    assert case["peaks"]["greatest"]["deflection"] == approx(6 * 5**4 / 30 / EJ, rel=1e-10)


def test_the_true_peaks_under_a_triangle():
    peak = dead(beam([9], ["simple", "simple"], [spread(0, 9, [0, 4])]))["peaks"]["greatest"]
    assert (peak["M"], peak["x_at_M"]) == approx((4 * 81 / (9 * 3**0.5), 9 / 3**0.5), rel=1e-10)
    share = (1 - (8 / 15) ** 0.5) ** 0.5
    assert peak["x_at_deflection"] == approx(9 * share, rel=1e-6)
    assert peak["deflection"] == approx(4 * 9**4 * share * (7 - 10 * share**2 + 3 * share**4) / 360 / EJ, rel=1e-10)


def test_a_varying_load_is_exact_between_the_points_of_a_coarse_mesh(monkeypatch):
    monkeypatch.setattr("graphostatics.methods.beam.beam.CASE_PIECES", 1)
    curves = beam([1], ["fixed", "fixed"], [spread(0, 1, [0, 120])])._study.envelopes.curves["dead"]
    x = np.array([0.0, 0.11, 0.53, 0.9])
    assert curves.shear_at(x, side=1) == approx(18 - 60 * x**2, rel=1e-11)
    assert curves.moment_at(x) == approx(-4 + 18 * x - 20 * x**3, rel=1e-11)
    assert curves.deflection_at(x) * EJ == approx(2 * x**2 - 3 * x**3 + x**5, rel=1e-11)


def test_the_shear_peaks_where_a_load_changes_its_sign():
    model = beam([7], ["free", "fixed"], [spread(0, 7, [-10, 11])])
    peak = dead(model)["peaks"]["greatest"]
    assert (peak["Q"], peak["x_at_Q"]) == approx((50 / 3, 10 / 3), rel=1e-10)
    assert "16.67 kN" in str(model.findings())


def test_a_couple_makes_the_moment_jump():
    case = dead(beam([10], ["simple", "simple"], [{"x": 0.1 + 0.2, "moment": 50}], sections=[0.3]))
    (section,) = case["sections"]
    assert (section["M"], section["M_right"]) == approx((-1.5, 48.5))
    assert (case["peaks"]["least"]["M"], case["peaks"]["greatest"]["M"]) == approx((-1.5, 48.5))
    assert case["peaks"]["greatest"]["x_at_M"] == section["x"]


def test_a_couple_beside_a_hinge_turns_its_own_part():
    def reactions(x):
        return column(dead(beam([10], ["fixed", "simple"], [{"x": x, "moment": 12}], hinges=[4]))["supports"], "V")

    assert reactions(3.999) == approx([0, 0])
    assert reactions(4.001) == approx([-2, 2])


def test_a_spring_shares_the_load_by_its_stiffness():
    _, prop = dead(beam([4], ["fixed", SPRING], [spread(0, 4, 8)]))["supports"]
    assert prop["V"] == approx(12 / (1 + 3 * EJ / (3000 * 4**3)))


def test_a_settlement_without_a_number_is_that_of_the_last_support_that_bears():
    case = dead(beam([4, 2], ["fixed", "fixed", "free"], [{"settlement": 0.01}]))
    assert column(case["supports"], "M_fixing") == approx([-6 * EJ * 0.01 / 16] * 2 + [0])
    assert case["sections"][-1]["deflection"] == approx(0.01)


@pytest.mark.parametrize("seed", range(30))
def test_made_up_beams_agree_with_the_stiffness_method(seed):
    tables = made_up_beam(seed)
    expected = solved(tables)
    if expected is None:
        with pytest.raises(gs.InputError, match=r"can turn about|can drop"):
            gs.build(tables)
        return
    model = gs.build(tables)
    results = model.solve()
    case = results["cases"]["dead"]
    for rows, left_out in ((case["supports"], {"x", "M"}), (case["sections"], {"x"})):
        for key in rows[0].keys() - left_out:
            noise = 1e-6 * np.abs(expected[key]).max() + 1e-9
            assert column(rows, key) == approx(expected[key], abs=noise), key
    for check in results["check"]["plates"]:
        assert check["difference"] < (1e-4 if check["plate"] == "influence-lines" else 1e-7), check

    x = tables["beam"]["sections"]
    load_x = x[len(x) // 3]
    expected = solved(tables | {"loads": [{"x": load_x, "down": 1}]})
    kinds = np.array(tables["beam"]["supports"])
    support_x = column(case["supports"], "x")
    for effect, places, chosen in (
        ("V", support_x, kinds != "free"),
        ("M_fixing", support_x, kinds == "fixed"),
        ("M", np.array(x), slice(None)),
    ):
        ordinates = model.influence_lines(effect, places[chosen], [load_x])[:, 0]
        assert ordinates == approx(expected[effect][chosen], abs=2e-4, rel=1e-4), effect


@pytest.mark.parametrize(
    ("spans", "supports", "hinges", "movement"),
    [
        ([6], ["simple", "free"], [], "from x = 0 to 6 can turn about the support at x = 0"),
        ([6], ["free", SPRING], [], "from x = 0 to 6 can turn about the support at x = 6"),
        ([6], ["free", "free"], [], "nothing holds the beam, so it can drop"),
        ([6], ["fixed", "free"], [4], "from x = 4 to 6 can turn about the hinge at x = 4"),
        ([6], ["free", "fixed"], [4], "from x = 0 to 4 can turn about the hinge at x = 4"),
        ([6, 2], ["simple", "simple", "free"], [6], "from x = 6 to 8 can turn about the support at x = 6"),
        ([6, 2], ["fixed", "simple", "free"], [5.999999], "from x = 5.999999 to 8 can turn"),
        ([9, 9], ["simple"] * 3, [3, 12], "0 to 3 can turn about the support at x = 0, and the beam up to x = 18"),
        ([9, 9], ["fixed", "simple", "simple"], [2, 4, 6], "hinge at x = 2, and the beam up to x = 6 follows"),
    ],
)
def test_the_error_names_the_movement(spans, supports, hinges, movement):
    with pytest.raises(gs.InputError, match=movement):
        beam(spans, supports, hinges=hinges)


@pytest.mark.parametrize(
    ("keys", "loads", "message"),
    [
        ({"supports": ["fixed"]}, [], "beam.supports.*2 ends, but this list has 1"),
        ({"supports": ["fixed", SPRING]}, [], r'supports\[2\].*Add "modulus" and "inertia"'),
        ({"supports": ["fixed", {"spring": 0}]}, [], "cannot be zero"),
        ({"supports": ["fixed", "fixed"], "hinges": [6]}, [], "hinge lies on a fixed support"),
        ({"supports": ["fixed", "fixed"], "hinges": [3]}, [{"x": 3, "moment": 1}], r"loads\[1\].x.*on a hinge"),
        ({"supports": ["fixed", "free"]}, [{"support": 2, "settlement": 0.1}], "this point is free"),
        ({}, [{"x": x, "moment": 1} for x in np.linspace(0, 6, 201)], "more than 200 places"),
    ],
)
def test_bad_input_is_refused(keys, loads, message):
    with pytest.raises(gs.InputError, match=message):
        gs.build({"beam": {"spans": [6], **keys}, "loads": loads})


def test_the_lines_of_a_propped_cantilever_s_reactions():
    model = beam([8], ["fixed", "simple"])
    a = np.array([2.0, 5.0])
    assert model.influence_line("V", 8)(a) == approx(a**2 * (24 - a) / (2 * 8**3))
    assert model.influence_line("M_fixing", 0)(a) == approx(-a * (8 - a) * (16 - a) / (2 * 8**2))
    with pytest.raises(gs.InputError, match=r"no support at x = 3.*nearest is at 0"):
        model.influence_line("V", 3)
    with pytest.raises(gs.InputError, match="no fixed support at x = 8"):
        model.influence_lines("M_fixing", [8], [1])


def test_the_envelopes_take_the_worse_side_of_a_fixed_support():
    tables = {"traffic": {"axles": [10], "uniform": 2}}
    model = beam([2, 3], ["free", "fixed", "free"], tables=tables, sections=[2])
    envelope = model.solve()["envelope"]
    assert envelope["sections"][0]["M_min"] == approx(-39, rel=1e-5)  # on the longer arm
    assert (envelope["peaks"]["least"]["M"], envelope["peaks"]["least"]["x_at_M"]) == (approx(-39, rel=1e-5), 2)
    _, fixed, _ = envelope["supports"]
    assert (fixed["V_max"], fixed["M_fixing_max"], fixed["M_fixing_min"]) == approx((20, 24, -39), rel=1e-5)
    assert re.search(r"fixing moment .* −39.00 kN·m", model.findings())


def test_a_combination_peaks_beside_a_couple():
    tables = {"traffic": {"axles": [10]}, "combinations": {"all": {"dead": 1, "traffic": 1}}}
    model = beam([10], ["simple", "simple"], [{"x": 3.3, "moment": 100}], tables, sections=[5])
    peaks = model.solve()["envelopes"]["all"]["peaks"]
    assert (peaks["greatest"]["M"], peaks["greatest"]["x_at_M"]) == approx((67 + 3.3 * 6.7, 3.3), rel=1e-6)
    assert peaks["least"]["M"] == approx(-33)
    assert "89.11 kN·m" in model.findings()


def test_a_jump_of_the_moment_does_not_mix_the_shears_of_its_two_sides():
    """Right of the support at 12 the cases give the greater shear, and left of it the traffic."""
    tables = made_up_beam(4) | {"traffic": {"axles": [30]}, "combinations": {"all": {"dead": 1, "traffic": 1}}}
    tables["beam"]["sections"] = [6, 12, 14]
    envelope = gs.build(tables).solve()["envelopes"]["all"]
    assert envelope["peaks"]["greatest"]["Q"] == approx(column(envelope["sections"], "Q_max").max(), rel=1e-5)


def test_the_drawn_sides_jump_by_a_couple_and_touch_the_true_curve():
    loads = [spread(-2, 8, [3, 9]), {"x": -1, "moment": 20}, {"x": 0, "moment": 5}, {"x": 4, "moment": -30}]
    state = beam([8], ["simple", "fixed"], loads, overhangs=[2, 0])._study.states["dead"]
    construction = BeamConstruction(state)
    sides, _ = construction.sides(0, construction.span_funicular(0, slice(0, None)), -2, 8)
    true_heights = construction.tilt * state.drawn_x - construction.simple_moments / construction.pole_distance
    gaps = (sides[1:, 0] - sides[:-1, 1])[:, 1] * construction.pole_distance
    assert gaps[np.abs(gaps) > 1e-9] == approx([-20, -5, 30])
    for x in (-1, 0, 4, 8):
        (side,) = sides[sides[:, 1, 0] == x]
        assert side[1, 1] == approx(true_heights[state.drawn_x == x].item())


def test_the_plate_writes_both_sides_of_a_jump_and_the_fixing_moment():
    model = beam([4], ["fixed", "free"], [{"x": 4, "down": 10}, {"x": 1, "moment": 15}])
    sheet = Sheet(model.plate("moments").render())
    assert {"−55.00", "−45.00", "−30.00", "15 kN·m", "Fixing moments, clockwise, kN·m"} <= set(sheet.texts)
    assert sheet.faults() == []


def test_the_plates_write_a_settlement_and_a_force_at_a_couple():
    loads = [{"x": 4, "down": 7}, {"x": 4, "moment": 15}, {"settlement": 0.02}]
    model = beam([4], ["fixed", "free"], loads)
    for name in ("moments", "deflection"):
        assert {"7", "15 kN·m", "settlement 0.02 m"} <= set(Sheet(model.plate(name).render()).texts)


def test_the_board_reads_the_fixing_moment_and_shows_its_line(tmp_path):
    board = board_of(tmp_path, 'loads = [{ x = 0, down = 3 }]\nbeam = { spans = [4], supports = ["free", "fixed"] }')
    assert readings(board) == approx({"Reaction B": 3, "Fixing moment B": 12, "Q at E": -3, "M at E": -3})
    choose(board, "effect", "the fixing moment")
    assert "Influence line of the fixing moment at B" in "".join(board.picture.layers.values())


def test_the_verdict_names_the_fixing_and_the_anchorage_as_not_checked():
    """A load on the overhang of a propped cantilever lifts its fixed end with 3·P·a/2l."""
    model = beam([6, 2], ["fixed", "simple", "free"], [{"x": 8, "down": 10}])
    not_checked = " ".join(verdict(model)["not_checked"])
    assert "Whether the fixed supports can take their moments" in not_checked
    assert "support 1, which lifts with 5.000 kN" in not_checked
