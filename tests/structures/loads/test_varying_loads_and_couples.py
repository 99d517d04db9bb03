"""Loads that vary linearly, and couples, on arches."""

import numpy as np
import pytest
from helpers import CLASSICAL, SUPPORTS, Sheet, arch, column, dead, masonry, spread, utilisations
from pytest import approx

import graphostatics as gs

SECTIONS = [0, 3, 7.5, 12, 17, 20]


def reactions(model):
    found = dead(model)["reactions"]
    return [found[side][key] for side in ("left", "right") for key in "HVM"]


def test_a_triangular_load_on_three_hinges():
    found = dead(arch("three-hinged", [spread(0, 20, [0, 6])], sections=[5]))
    left = found["reactions"]["left"]
    assert (left["V"], left["H"]) == approx((6 * 20 / 6, 6 * 400 / 16 / 4))
    # Its even part bends no parabola, and its odd part bends each half as a simple beam.
    assert found["sections"][0]["M"] == approx(-3 * 10**2 / 16)


@pytest.mark.parametrize("supports", SUPPORTS)
@pytest.mark.parametrize("deck", [{}, {"columns": [4, 9, 15]}], ids=["ring", "deck"])
def test_a_varying_load_is_the_limit_of_fine_steps(supports, deck):
    edges = np.linspace(2, 17, 151)
    shares = (np.arange(150) + 0.5) / 150
    steps = [spread(*edges[i : i + 2], 9 - 12 * share, right=2 * share) for i, share in enumerate(shares)]
    stepped = arch(supports, steps, **deck)
    varying = arch(supports, [spread(2, 17, [9, -3], right=[0, 2])], **deck)
    assert reactions(varying) == approx(reactions(stepped), rel=3e-4, abs=3e-3)


def test_a_couple_on_the_end_of_a_two_hinged_parabola():
    for x, sagging in ((0, 50), (20, -50)):
        left = dead(arch("two-hinged", [{"x": x, "moment": 50}], **CLASSICAL))["reactions"]["left"]
        assert (left["H"], left["V"]) == approx((5 * sagging / (8 * 4), -50 / 20), rel=3e-5)


def test_a_couple_on_a_fixed_parabola_gives_the_slope_of_the_influence_line():
    share = 0.3017
    slope = 15 / 4 / 4 * 2 * share * (1 - share) * (1 - 2 * share)  # of H = 15 l ξ²(1 − ξ)² / 4f
    found = dead(arch("fixed", [{"x": 20 * share, "moment": 50}], **CLASSICAL))
    assert found["reactions"]["left"]["H"] == approx(50 * slope, rel=3e-5)


def test_the_peaks_lie_on_either_side_of_a_couple():
    found = dead(arch("three-hinged", [{"x": 5, "moment": 80}], sections=[5]))
    # V = −4 and H = 10 leave −20 − 30 before it.
    assert found["sections"][0]["M"] == approx(-50)
    assert (found["peaks"]["least"]["M"], found["peaks"]["greatest"]["M"]) == approx((-50, 30))


def test_the_peak_of_an_envelope_lies_just_beyond_a_couple():
    tables = {"traffic": {"axles": [10], "at": 10}, "combinations": {"all": {"dead": 1, "traffic": 1}}}
    peaks = arch("three-hinged", [{"x": 5, "moment": 80}], tables).solve()["envelopes"]["all"]["peaks"]
    # The axle on the crown hogs the quarter point, so it is left off for the greatest moment.
    assert (peaks["least"]["M"], peaks["greatest"]["M"]) == approx((-50 - 10 * 20 / 16, 30), rel=1e-4)


def test_a_couple_on_a_deck_loads_the_columns_beside_it():
    deck = {"columns": [4, 9, 15], "sections": SECTIONS}
    couple = arch("fixed", [{"x": 5, "moment": 50}], **deck)
    pair = arch("fixed", [{"x": 4, "down": -10}, {"x": 9, "down": 10}], **deck)
    assert column(dead(couple)["sections"], "M") == approx(column(dead(pair)["sections"], "M"))


@pytest.mark.parametrize("stones", [{}, {"voussoirs": 21}], ids=["smooth", "stones"])
def test_the_verdict_mirrors_with_a_couple_and_a_varying_load(stones):
    tables = {"limits": {}, "stresses": {"allowable": 4000}, "traffic": {"axles": [40]}}
    loads = [{"x": 3.3, "moment": 25}, spread(0, 12, [0, 8])]
    mirrored = [{"x": 8.7, "moment": -25}, spread(0, 12, [8, 0])]
    found = utilisations(masonry(loads, tables, **stones))
    assert found == approx(utilisations(masonry(mirrored, tables, **stones)), rel=1e-3)


def test_the_plate_shows_both():
    loads = [spread(0, 20, 30), spread(0, 10, [6, 0], case="snow"), {"x": 14, "moment": -35, "case": "snow"}]
    sheet = Sheet(arch("fixed", loads).plate("thrust-line").render())
    assert sheet.faults() == []
    assert {"II: 6 … 0 kN/m", "II: 35 kN·m"} <= set(sheet.texts)


@pytest.mark.parametrize(
    ("load", "keys", "words"),
    [
        ({"x": 10, "moment": 5}, {"supports": "three-hinged"}, "a hinge cannot take a couple"),
        ({"x": 10, "moment": 5}, {"hinged_for": ["dead"]}, "a hinge cannot take a couple"),
        ({"x": 20, "moment": 5}, {"supports": "two-hinged", "tables": {"limits": {}}}, "a hinge cannot take"),
        ({"x": 4, "moment": 5}, {"columns": [4, 9]}, "hinged over each column"),
        ({"x": 4, "moment": 5}, {"shape": "thrust-line"}, "no axis can follow"),
        ({"x": 4, "moment": 5}, {"tables": {"limits": {"spreading": True}}}, "great movements"),
        ({"x": 4, "down": [1, 2]}, {}, "only a spread load can have two values"),
        ({"from": 0, "to": 4, "down": [1]}, {}, "there is one value here"),
        ({"from": 0, "to": 4, "moment": 5}, {}, "a couple acts at one place"),
    ],
)
def test_what_has_no_meaning_is_refused(load, keys, words):
    with pytest.raises(gs.InputError, match=words):
        arch(loads=[load], unit_weight=20, **keys)


def test_a_later_couple_may_stand_where_a_temporary_hinge_was():
    loads = [{"x": 10, "moment": 50, "case": "mast"}]
    tables = {"hinges": {"kind": "pin", "diameter": 0.1}}
    staged = arch("fixed", loads, tables, unit_weight=20, hinged_for=["dead"]).solve()["cases"]["mast"]
    plain = arch("fixed", loads).solve()["cases"]["mast"]
    assert staged["reactions"]["left"] == approx(plain["reactions"]["left"], rel=1e-4, abs=1e-4)


@pytest.mark.parametrize("x", [8, 16], ids=["crown", "springing"])
def test_a_couple_is_refused_on_a_hinge_of_a_shorter_span(x):
    viaduct = {"spans": [{}, {"span": 16}, {}], "pier": {"height": 6, "thickness": 2}}
    loads = [{"x": x, "moment": 5, "case": "mast"}]
    with pytest.raises(gs.InputError, match="on a hinge of another span"):
        arch("three-hinged", loads, {"viaduct": viaduct, "limits": {}}, unit_weight=20).solve()


@pytest.mark.parametrize(("x", "side", "sagging"), [(0, "left", -50), (20, "right", 50)])
def test_a_couple_on_a_fixed_springing_goes_straight_into_the_abutment(x, side, sagging):
    results = arch("fixed", [{"x": x, "moment": 50, "case": "mast"}], unit_weight=20, modulus=1e7).solve()
    assert results["cases"]["mast"]["reactions"][side]["M"] == approx(sagging, rel=1e-6)
    assert results["warnings"] == []


def test_an_entry_may_give_the_size_of_every_load_in_its_table(tmp_path):
    table = tmp_path / "drifts.csv"
    table.write_text("from,to\n0,6\n10,16\n")
    tabled = arch("fixed", [{"file": str(table), "down": [6, 0]}])
    assert reactions(tabled) == approx(reactions(arch("fixed", [spread(0, 6, [6, 0]), spread(10, 16, [6, 0])])))


def test_a_table_has_a_column_for_couples_and_may_still_have_comments(tmp_path):
    ring = "[arch]\nsupports = 'three-hinged'\nshape = 'parabola'\nspan = 20\nrise = 4\nthickness = 0.6\n"
    (tmp_path / "arch.toml").write_text(f"loads = 'loads.csv'\n{ring}")
    (tmp_path / "loads.csv").write_text("x,moment [N m]\n5,80000\n")
    assert dead(gs.load(tmp_path / "arch.toml"))["reactions"]["left"]["V"] == approx(-4)
    (tmp_path / "loads.csv").write_text("x,down,comment\n5,80,a lorry\n")
    with pytest.warns(gs.GraphostaticsWarning, match="no keys of a load: comment"):
        assert dead(gs.load(tmp_path / "arch.toml"))["reactions"]["left"]["V"] == approx(60)


PORTAL = "span = 6\nheight = 3\nsupports = 'hinged'\nbeam = { inertia = 1 }\nposts = { inertia = 1 }"


@pytest.mark.parametrize("structure", ["[beam]\nspans = [6]", f"[frame]\n{PORTAL}"], ids=["beam", "portal"])
def test_a_column_of_members_may_be_the_users_own(structure, tmp_path):
    (tmp_path / "file.toml").write_text(f"loads = 'loads.csv'\n{structure}")
    (tmp_path / "loads.csv").write_text("member,x,down\nB1,2,30\n")
    with pytest.warns(gs.GraphostaticsWarning, match="no keys of a load: member"):
        assert dead(gs.load(tmp_path / "file.toml"))["peaks"]["greatest"]["Q"] == approx(20)


def test_a_frame_along_points_reads_the_column_of_members(tmp_path):
    frame = "points = [[0, 0], [0, 3], [6, 3], [6, 0]]\nsupports = ['hinged', 'roller']\ninertia = 1"
    (tmp_path / "file.toml").write_text(f"loads = 'loads.csv'\n[frame]\n{frame}")
    (tmp_path / "loads.csv").write_text("member,y,right\n3,2,30\n")
    assert dead(gs.load(tmp_path / "file.toml"))["reactions"]["right"]["V"] == approx(10)


def test_under_a_varying_load_the_train_is_tried_on_both_halves():
    tables = {"limits": {}, "traffic": {"axles": [40]}}
    rising, falling = (masonry([spread(0, 12, down)], tables) for down in ([0, 20], [20, 0]))
    assert utilisations(rising)["ring, collapse"] == approx(utilisations(falling)["ring, collapse"], rel=1e-3)
